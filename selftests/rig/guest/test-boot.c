// SPDX-License-Identifier: GPL-2.0-only
/*
 * From the probe to light, and the off time when it is left to the regulator
 */

#include "harness.h"

/* Without regulator-boot-on, the regulator's own probe switches VDD off. */
static void check_off_time_after_cut(void)
{
	rig_restart();
	rig_preset(BIT(PIN_RAIL));
	rig_add_providers();
	CHECK(!(rig_sync() & BIT(VDD)));
	probe_to_light();
	CHECK(rig.judge.results[OFF_TIME].seen == 1 && !rig.judge.results[OFF_TIME].broken);
}

static void check_off_time_across_reload(void)
{
	long long seen = rig.judge.results[OFF_TIME].seen;

	kms_close(&rig.kms);
	rig_del("host");
	CHECK(!shell("rmmod %s && modprobe %s", panel_driver(), panel_driver()));
	probe_to_light();
	CHECK(rig.judge.results[OFF_TIME].seen == seen + 1 && !rig.judge.results[OFF_TIME].broken);
}

/* A regulator core that counts in jiffies does not count from a regulator's registration. */
static bool kernel_keeps_off_time(void)
{
	return !kernel_has_feature("last_off_jiffy");
}

/* The driver relies on the regulator only if the system has not slept yet. */
TEST(boot_to_light, "off-on-delay off-on-delay-released edp:aux-off-on-delay", BEFORE_SLEEP)
{
	long long took;

	/* That tree's delay allows 10 ms for VDD's fall, and the board is taken at its word. */
	if (rig_has("released"))
		rig.judge.results[OFF_TIME].min -= sheet->vdd_fall.max_ms * MS / 8;

	/* A host that adds nothing, not even the EDID's time on the wire */
	knob("instant_bus", 1);
	rig_add_providers();
	let_cool();
	took = probe_to_light();
	printf("# light %.2f ms after the probe began\n", took / 1e6);
	if (kernel_keeps_off_time())
		check_prompt("light from the probe", took,
			     floor_cold() + (debug_kernel ? 70 : 4) * MS);
	else
		CHECK(took >= floor_again());

	check_off_time_across_reload();
	if (!rig_has("released"))
		check_off_time_after_cut();
}

/* The regulator core would count this sleep as off time. */
TEST(boot_after_sleep, "off-on-delay edp:aux-off-on-delay", 0)
{
	suspend_for(4);
	check_off_time_after_cut();
}

/* A delay that is too short, and one that the regulator's driver ignores */
TEST(boot_keeps_the_safe_wait, "off-on-delay-short off-on-delay-fallible", BEFORE_SLEEP)
{
	rig_add_providers();
	let_cool();
	CHECK(probe_to_light() >= floor_again());
	check_off_time_across_reload();
}
