// SPDX-License-Identifier: GPL-2.0-only
/*
 * A panel's life, on a rig with any habits: light, dim, share, sleep and reload
 *
 * Each stage lights the panel and puts it out, and says whether that worked. With our
 * drivers it must also keep every limit, unless the board prevents that and mainline's
 * drivers break it too, or the manual states it as a cost of our design.
 */

#include <string.h>

#include "harness.h"

#define PWM_ORDER	(BIT(VLED_TO_PWM) | BIT(PWM_TO_ENABLE) | BIT(DISABLE_TO_PWM_OFF) | \
			 BIT(PWM_OFF_TO_VLED_OFF) | BIT(BACKLIGHT_NEEDS_VDD))
#define LIGHT_ORDER	(BIT(VIDEO_TO_LIGHT) | BIT(DARK_TO_VIDEO_OFF))

/* The first thing that went wrong in this stage */
static const char *trouble;

/* The rules that mainline's drivers kept in each stage, if they have run and it worked */
static unsigned int mainline_kept[NUM_STAGES];
static unsigned int mainline_left_on;

/* The boot loader left a shared, active-low GPIO on, so any consumer can switch it off. */
static bool found_shared_low;
static bool found_enabled;

#define EXPECT(condition)	((void)((condition) || (trouble = trouble ?: #condition)))

/* Our driver leaves a PWM running at 0 if it is inverted, or has no enable pin behind it. */
static bool ticks_when_off(void)
{
	return counter("pwm_least_ns") && !rig_has("mainline") && !rig_has("pwm-backlight") &&
	       (rig_has("inverted") || !(rig.judge.wired & BIT(ENABLE)));
}

/* Those ticks are a stated cost. */
static bool is_dark(void)
{
	return rig_is_dark() || (ticks_when_off() && rig.duty == counter("pwm_least_ns"));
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
	found_enabled = rig.on & BIT(ENABLE);

	EXPECT(host_binds());
	EXPECT(lights());
	add_neighbours();
	sleep_ns(SECOND);
	EXPECT(rig_is_lit());
	EXPECT(goes_out());
}

static bool pwm_hides_rounding(void)
{
	return counter("pwm_steps") && counter("unreadable") & BIT(PIN_PWM);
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
	       (light == BIT(PWM) && ticks_when_off());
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
			mainline_kept[stage] = ~judge_broken(&rig.judge);

			/* After a boot loader's light, it has yet to start the PWM. */
			if (!rig.judge.results[VLED_TO_PWM].seen)
				mainline_kept[stage] &= ~BIT(VLED_TO_PWM);

			/* A PWM that stays active has no edges to judge, and is in no order. */
			if (rig.on & BIT(PWM))
				mainline_kept[stage] &= ~PWM_ORDER;
		} else {
			printf("# mainline fails at %s: %s\n", stages[stage].name, trouble);
		}
		forget_broken_limits();
	}

	rig_remove();
	mainline_left_on = rig_sync();

	return worked;
}

/* Whether the board has neither an enable pin nor a switched VLED */
static bool pwm_is_only_pin(void)
{
	return !(rig.judge.wired & (BIT(VLED) | BIT(ENABLE))) || rig_has("fixedvled");
}

/* Whether the PWM's pin is active while it is disabled or reset, and this stage has it so */
static bool pwm_rests_active(enum stage stage)
{
	bool inverted = rig_has("inverted"), high = counter("pwm_rests_high");
	bool reset = stage == BOOT || (stage == SLEEP && counter("pwm_resets_in_sleep"));
	bool disabled = counter("pwm_refuses_zero") || counter("pwm_least_ns") ||
			rig_has("pwm-backlight") || (!inverted && !pwm_is_only_pin()) ||
			(stage >= SLEEP && !counter("pwm_has_no_pm"));

	/* From reset it has normal polarity. */
	return (reset && high != inverted) ||
	       (disabled && (inverted ? counter("pwm_rests_low") : high));
}

/* The limits that a PWM breaks if its pin is active when it was asked to be off */
static unsigned int rules_of_leak(void)
{
	if (!(rig.judge.wired & BIT(PWM)))
		return 0;

	return PWM_ORDER | BIT(PWM_DUTY) | (rig.judge.wired & BIT(ENABLE) ? 0 : LIGHT_ORDER);
}

/* The limits that the board breaks, and that the trace cannot show as broken */
static unsigned int hidden_board_faults(enum stage stage)
{
	unsigned int rules = pwm_rests_active(stage) ? rules_of_leak() : 0;

	if (pwm_hides_rounding())
		rules |= BIT(PWM_DUTY);

	/* A shared backlight that is on at probe may be the other panel's, and stays on. */
	if (stage == BOOT && rig_has("twin") && found_enabled)
		rules |= BIT(BACKLIGHT_NEEDS_VDD);

	/* pwm-backlight starts its PWM before its supply, and stops it after. */
	if (rig_has("pwm-backlight"))
		rules |= BIT(VLED_TO_PWM) | BIT(PWM_OFF_TO_VLED_OFF) |
			 (counter("pwm_least_ns") ? rules_of_leak() : 0);

	return rules;
}

/* The limits that we break though mainline may not: see "Costs" in docs/panels.md. */
static unsigned int stated_costs(enum stage stage)
{
	bool probes = stage == BOOT || stage == RELOAD;

	if (stage == BOOT && found_shared_low)
		return VDD_MAXIMA | BIT(VIDEO_NEEDS_VDD) | BIT(BACKLIGHT_NEEDS_VDD);

	/* A backlight that cannot read its GPIO says that it is on, so the panel seems lit. */
	if (probes && rig_has("external-backlight") &&
	    counter("unreadable") & BIT(PIN_ENABLE) && (rig.stuck & BIT(VDD) || rig_has("booton")))
		return BIT(VIDEO_TO_LIGHT);

	/* One that cannot be read is started at 0 by a probe, so that it can be stopped. */
	if (probes && counter("pwm_least_ns") && counter("unreadable") & BIT(PIN_PWM))
		return rules_of_leak();

	/* One that is disabled while VLED is off pulses only into a panel that has VDD. */
	if (ticks_when_off() && !rig_has("inverted") && !pwm_is_only_pin())
		return rules_of_leak() & ~BIT(BACKLIGHT_NEEDS_VDD);

	return ticks_when_off() ? rules_of_leak() : 0;
}

/* The limits that the board breaks, and that the trace must show as broken */
static unsigned int visible_board_faults(enum stage stage)
{
	/* VDD is on without video for longer than the panel allows. */
	if (rig.stuck & BIT(VDD) || stage == SHARE)
		return VDD_MAXIMA;

	return rig_has("slowestrail") ? BIT(VDD_TO_VIDEO) : 0;
}

static unsigned int excused(enum stage stage)
{
	unsigned int board = hidden_board_faults(stage) | visible_board_faults(stage);

	return (board & ~mainline_kept[stage]) | stated_costs(stage);
}

/* With our drivers, the stages in @needed must work. Returns panel-auo-verify's status. */
int run_life_cycle(unsigned int needed)
{
	unsigned int visible = 0;
	int verdict;

	found_shared_low = rig_has("proxy") && rig_has("inverted") &&
			   kernel_has_module("gpio-shared-proxy") &&
			   counter("pins") & BIT(rig_has("switch") ? PIN_SWITCH : PIN_ENABLE);
	if (found_shared_low)
		needed &= ~BIT(BOOT);

	trace_events("panel_auo", true);
	for (enum stage stage = 0; stage < NUM_STAGES; stage++) {
		const char *name = stages[stage].name;
		unsigned int broken;

		CHECK(run_stage(stage) || !(needed & BIT(stage)), "at %s: %s", name, trouble);

		/* As when pwm-backlight cannot probe. The pins are then the boot loader's. */
		if (!needed && !panel_is_bound()) {
			rig.excused = ~0;
			rig.stuck = ~0;
			skip("no panel driver can probe on this board, not even mainline's");
		}

		broken = judge_broken(&rig.judge);
		visible |= broken & ~hidden_board_faults(stage) & ~stated_costs(stage);
		if (broken & mainline_kept[stage] & stated_costs(stage))
			printf("# a stated cost at %s\n", name);

		broken &= ~excused(stage);
		CHECK(!broken, "at %s: %s%s", name, rule_names[__builtin_ctz(broken)],
		      broken & -broken & mainline_kept[stage] ? ", which mainline keeps" : "");
		forget_broken_limits();
	}

	trace_events("panel_auo", false);
	verdict = run_tool(format("--panel %s " TRACING "trace",
				  rig_has("aux") ? "aux-host" : "panel"));
	CHECK(verdict == 1 || !visible, "the pins broke \"%s\", and yet:\n%s",
	      rule_names[__builtin_ctz(visible)], REPORT);

	/* What is left is the removal. */
	rig.excused = excused(RELOAD);
	if (pwm_rests_active(RELOAD) || stated_costs(SLEEP) & BIT(BACKLIGHT_NEEDS_VDD))
		rig.stuck |= BIT(PWM);

	/* A shared GPIO goes back to its default when it is freed. */
	if (found_shared_low) {
		rig.stuck |= rig_has("switch") ? BIT(VDD) | BIT(HPD) : BIT(ENABLE);
		rig.excused |= stated_costs(BOOT) | BIT(PWM_TO_ENABLE) | BIT(VLED_TO_ENABLE) |
			       BIT(VIDEO_TO_LIGHT);
	}

	/* pwm-backlight makes "on" the default of a shared GPIO that it finds on. */
	if (rig_has("pwm-backlight") && rig_has("proxy") && mainline_left_on & BIT(ENABLE)) {
		rig.stuck |= mainline_left_on & LIGHT_LINES;
		rig.excused |= LIGHT_ORDER;
	}

	return verdict;
}
