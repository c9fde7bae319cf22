// SPDX-License-Identifier: GPL-2.0-only
/*
 * A panel's life, on a rig with any habits: light, dim, share, sleep and reload
 *
 * Each stage lights the panel and puts it out, and says whether that worked. With our
 * drivers it must also keep every limit that excuses.c has no excuse for.
 */

#include <string.h>

#include "harness.h"

/* The first thing that went wrong in this stage */
static const char *trouble;

#define EXPECT(condition)	((void)((condition) || (trouble = trouble ?: #condition)))

/* The light of such a PWM is a stated cost. */
static bool is_dark(void)
{
	return rig_is_dark() || (pwm_leaks_when_off() &&
				 rig.duty == (counter("pwm_least_ns") ?: rig.period));
}

static bool lights(void)
{
	return !kms_set(&rig.kms, true) && rig_is_lit();
}

static bool goes_out(void)
{
	return !kms_set(&rig.kms, false) && is_dark() && !(rig.on & BIT(VDD) & ~rig.stuck);
}

static bool host_binds(void)
{
	rig_add_display();

	return !kms_open(&rig.kms, find_path("/dev/dri/card*"), NULL) && !kms_probe(&rig.kms);
}

static void add_neighbours(void)
{
	rig_add("twin-vdd");
	rig_add("twin");
	if (kernel_has_module("gpio-shared-proxy"))
		rig_add("voter");
}

static void forget_broken_limits(void)
{
	rig_sync();
	for (enum rule rule = 0; rule < NUM_RULES; rule++)
		rig.judge.results[rule].broken = 0;
}

static void boot(void)
{
	if (rig_has("pwm-backlight"))
		CHECK(!shell("modprobe pwm_bl"));
	rig_add_providers();
	if (rig_has("early"))
		add_neighbours();

	/* What happened before the panel's probe is not its driver's fault. */
	forget_broken_limits();
	note_pins_at_probe();

	EXPECT(host_binds());
	EXPECT(lights());
	add_neighbours();
	sleep_ns(SECOND);
	EXPECT(rig_is_lit());
	EXPECT(goes_out());
}

static void dim(void)
{
	EXPECT(lights());
	if (*backlight_file("brightness")) {
		int max = read_number(backlight_file("max_brightness"));
		bool has_least = !rig_has("mainline") && !rig_has("pwm-backlight") &&
				 !pwm_hides_rounding();

		/* Level 1 may be no light, unless the driver keeps the panel's least duty. */
		set_brightness(has_least ? 1 : (max + 1) / 2);
		EXPECT(rig_is_lit());
		set_brightness(0);
		EXPECT(is_dark());
		set_brightness(max - max / 3);
		EXPECT(rig_is_lit());
	}
	EXPECT(goes_out());
}

static void share(void)
{
	if (!rig_has("shared"))
		return;

	EXPECT(lights());
	rig_add("sharer");
	EXPECT(!kms_set(&rig.kms, false) && is_dark());
	rig_del("sharer");
	EXPECT(lights());
	EXPECT(goes_out());
}

static bool sleeps_in_the_dark(void)
{
	unsigned int light = rig.judge.wired & LIGHT_LINES;

	return !light || (counter("asleep") & light) != light ||
	       (light == BIT(PWM) && pwm_leaks_when_off());
}

static void sleep_twice(void)
{
	long long duty;

	EXPECT(lights());
	duty = rig.duty;
	EXPECT(!try_suspend(4));
	EXPECT(rig_is_lit() && rig.duty == duty);
	EXPECT(sleeps_in_the_dark());
	EXPECT(goes_out());

	EXPECT(!try_suspend(4));
	EXPECT(sleeps_in_the_dark() && is_dark());
	EXPECT(lights());
	EXPECT(goes_out());
}

static void reload(void)
{
	struct judge before;

	EXPECT(lights());
	rig_remove_display();
	rig_del("backlight");
	EXPECT(is_dark());

	/* What the backlight's own probe does is not the fault of the panel's driver. */
	before = rig.judge;
	rig_add("backlight");
	rig_sync();
	memcpy(rig.judge.results, before.results, sizeof(before.results));

	EXPECT(host_binds());
	EXPECT(lights());
	EXPECT(goes_out());
}

static const struct {
	const char *name;
	void (*run)(void);
} stages[NUM_STAGES] = {
	[BOOT] = { "boot", boot },
	[DIM] = { "dim", dim },
	[SHARE] = { "share", share },
	[SLEEP] = { "sleep", sleep_twice },
	[RELOAD] = { "reload", reload },
};

static bool run_stage(enum stage stage)
{
	trouble = NULL;
	stages[stage].run();
	rig_sync();

	return !trouble;
}

/* Returns the stages that worked. */
unsigned int live_with_mainline(void)
{
	unsigned int worked = 0;

	for (enum stage stage = 0; stage < NUM_STAGES; stage++) {
		if (stage == SHARE && !rig_has("shared"))
			continue;

		if (run_stage(stage)) {
			worked |= BIT(stage);
			note_mainline_stage(stage);
		} else {
			printf("# mainline fails at %s: %s\n", stages[stage].name, trouble);
		}
		forget_broken_limits();
	}

	rig_remove();
	note_mainline_removal();

	return worked;
}

/* With our drivers, the stages in @needed must work. Returns panel-auo-verify's status. */
int run_life_cycle(unsigned int needed)
{
	unsigned int visible = 0;
	int verdict;

	if (note_shared_low())
		needed &= ~BIT(BOOT);

	trace_events("panel_auo", true);
	for (enum stage stage = 0; stage < NUM_STAGES; stage++) {
		const char *name = stages[stage].name;

		CHECK(run_stage(stage) || !(needed & BIT(stage)), "at %s: %s", name, trouble);

		/* As when pwm-backlight cannot probe. The pins are then the boot loader's. */
		if (!needed && !panel_is_bound()) {
			rig.excused = ~0;
			rig.stuck = ~0;
			skip("no panel driver can probe on this board, not even mainline's");
		}

		visible |= check_stage(stage, name);
		forget_broken_limits();
	}

	trace_events("panel_auo", false);
	verdict = run_tool(format("--panel %s " TRACING "trace",
				  rig_has("aux") ? "aux-host" : "panel"));
	CHECK(verdict == 1 || !visible, "the pins broke \"%s\", and yet:\n%s",
	      rule_names[__builtin_ctz(visible)], REPORT);

	excuse_removal();

	return verdict;
}
