// SPDX-License-Identifier: GPL-2.0-only
/*
 * Hosts and clients with ways of their own: the board's host plays some, and the rest are real
 */

#include <errno.h>
#include <string.h>
#include <sys/ioctl.h>

#include "harness.h"

static int read_dpcd(void)
{
	return try_write(BOARD "read_dpcd", "0");
}

/* Tegra's SOR reads the DPCD before prepare, and its AUX block is the rail's other consumer. */
TEST(aux_follows_vdd, "edp:aux", 0)
{
	if (!kernel_has_feature("drm_dp_dpcd_set_powered"))
		skip("the kernel cannot refuse AUX transfers while VDD is off");

	rig_up();
	let_cool();
	CHECK(read_dpcd() == EBUSY);

	rig_add("sharer");
	let_cool();
	CHECK(!read_dpcd());
	display_on();
	display(false);
	CHECK(!read_dpcd());

	rig_del("sharer");
	sleep_ns(MS);
	CHECK(read_dpcd() == EBUSY);
}

/* A debug kernel's checkers add to the time that it took. */
static int take_overrun(const char *interval, const struct figure *limit)
{
	return kmsg_take(format("%s ms from %s, but T%d allows %d ms",
				debug_kernel ? "" : format("took %d", 2 * limit->max_ms),
				interval, limit->t, limit->max_ms));
}

/* The host's delays bring each interval to just under twice its maximum. */
TEST(slow_host_is_named_once, "plain", 0)
{
	const struct figure *on = &sheet->vdd_to_video, *off = &sheet->video_off_to_vdd_off;

	rig.excused = VDD_MAXIMA;
	if (!sheet->edp)
		knob("video_on_delay_us", (2 * on->max_ms * MS - least(VDD_TO_VIDEO)) / US - 900);
	knob("video_off_delay_us", (2 * off->max_ms * MS - least(VIDEO_OFF_TO_VDD_OFF)) / US - 900);
	rig_up();
	for (int i = 0; i < 2; i++) {
		display_on();
		display_off();
	}

	CHECK(take_overrun("video off to VDD off", off) == 1);
	CHECK(sheet->edp || take_overrun("VDD to video", on) == 1);
}

/* Whether VDD is on for the first read's sake, or always */
TEST(edid_retried_while_vdd_is_on, "edp:plain edp:aux edp:alwayson", NEEDS_EDID)
{
	edid_plug(&(struct edid) { });
	rig_up();
	CHECK(kmsg_take("no valid EDID") == 1);
	sleep_ns((rig_has("alwayson") ? 4 : 1) * SECOND);

	edid_plug(&datasheet_edid);
	CHECK(!kms_probe(&rig.kms) && counter("edid_reads") == 1);
	let_cool();
	CHECK(rig_is_off() && rig.counts[VDD] == (rig_has("alwayson") ? 0 : 2));
}

/* The panel sits on the bridge's AUX bus. test-real-pwm.c tries the bridge's PWM. */
TEST(sn65dsi86, "edp:aux-sn65-blind", 0)
{
	rig_up();
	CHECK(counter("edid_reads") == !!datasheet_edid.size && host_info("bpc") == sheet->bpc);
	display_on();
	display_off();

	/* DRM calls the panel's debugfs hook for a host that uses drm_bridge_connector. */
	CHECK(strstr(read_text(find_path("/sys/kernel/debug/dri/*/eDP-1/panel/state")),
		     sheet->model));
}

TEST(modetest, "plain", 0)
{
	rig_up();
	run_modetest("auo-board");
	CHECK(rig_is_off() && rig.counts[ENABLE] == 2);

	CHECK(!ioctl(rig.kms.fd, DRM_IOCTL_SET_MASTER, NULL));
	display_on();
	CHECK(!ioctl(rig.kms.fd, DRM_IOCTL_DROP_MASTER, NULL));
	CHECK(!shell("modetest -M auo-board -w %u:DPMS:3 >/dev/null", rig.kms.connector));
	CHECK(rig_is_off());
	CHECK(!shell("modetest -M auo-board -w %u:DPMS:0 >/dev/null", rig.kms.connector));
	CHECK(rig_is_lit());
}

TEST(console_blanking, "plain", 0)
{
	knob("console", 1);
	rig_add_all();
	sleep_ns(SECOND);
	CHECK(rig_is_lit() && rig.counts[VDD] == 1);

	for (int i = 0; i < 3; i++) {
		WRITE(FB_BLANK, "%d", i % 2 ? 0 : 4);
		CHECK(i % 2 ? rig_is_lit() : rig_is_off());
	}

	/* A blanked console does not keep the next client dark. */
	rig_open();
	CHECK(!kms_probe(&rig.kms));
	display_on();
}
