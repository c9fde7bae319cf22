// SPDX-License-Identifier: GPL-2.0-only
/*
 * The limits that a stage of life.c may break: those that the board causes and mainline's
 * drivers break too, and those that the manual states as costs of our design
 */

#include "harness.h"

#define PWM_ORDER	(BIT(VLED_TO_PWM) | BIT(PWM_TO_ENABLE) | BIT(DISABLE_TO_PWM_OFF) | \
			 BIT(PWM_OFF_TO_VLED_OFF) | BIT(BACKLIGHT_NEEDS_VDD))
#define LIGHT_ORDER	(BIT(VIDEO_TO_LIGHT) | BIT(DARK_TO_VIDEO_OFF))

/* The rules that mainline's drivers kept in each stage, if they have run and it worked */
static unsigned int mainline_kept[NUM_STAGES];
static unsigned int mainline_left_on;

/* The boot loader left a shared, active-low GPIO on, so any consumer can switch it off. */
static bool found_shared_low;

/* The signals that were on just before the panel's probe */
static unsigned int found_on;

void note_mainline_stage(enum stage stage)
{
	mainline_kept[stage] = ~judge_broken(&rig.judge);

	/* After a boot loader's light, it has yet to start the PWM. */
	if (!rig.judge.results[VLED_TO_PWM].seen)
		mainline_kept[stage] &= ~BIT(VLED_TO_PWM);

	/* A PWM that stays active has no edges to judge, and is in no order. */
	if (rig.on & BIT(PWM))
		mainline_kept[stage] &= ~PWM_ORDER;
}

void note_mainline_removal(void)
{
	mainline_left_on = rig_sync();
}

void note_pins_at_probe(void)
{
	found_on = rig.on;
}

/* Call this before any device is added. */
bool note_shared_low(void)
{
	found_shared_low = rig_has("proxy") && rig_has("inverted") &&
			   kernel_has_module("gpio-shared-proxy") &&
			   counter("pins") & BIT(rig_has("switch") ? PIN_SWITCH : PIN_ENABLE);

	return found_shared_low;
}

/*
 * Our driver runs a PWM at 0 if it is inverted, or has no enable pin behind it. Without
 * that pin, one that refuses 0 is left to rest. Either may then still be active.
 */
bool pwm_leaks_when_off(void)
{
	bool inverted = rig_has("inverted"), enable = rig.judge.wired & BIT(ENABLE);

	if (rig_has("mainline") || rig_has("pwm-backlight"))
		return false;
	if (counter("pwm_refuses_zero"))
		return !enable && counter(inverted ? "pwm_rests_low" : "pwm_rests_high");

	return counter("pwm_least_ns") && (inverted || !enable);
}

bool pwm_hides_rounding(void)
{
	return counter("pwm_steps") && counter("unreadable") & BIT(PIN_PWM);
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
			(stage >= SLEEP && !counter("pwm_has_no_pm")) ||
			(stage == SLEEP && counter("unreadable") & BIT(PIN_PWM));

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
	if (stage == BOOT && rig_has("twin") && found_on & BIT(ENABLE))
		rules |= BIT(BACKLIGHT_NEEDS_VDD);

	/* A switch that cannot be read is opened under the boot loader's video. */
	if (stage == BOOT && found_on & BIT(VIDEO) && rig_has("switch") &&
	    counter("unreadable") & BIT(PIN_SWITCH))
		rules |= BIT(VIDEO_NEEDS_VDD) | VDD_MAXIMA;

	/* Another consumer's probe has cut VDD, and the boot loader's video is still running. */
	if (stage == BOOT && found_on & BIT(VIDEO) && !(found_on & BIT(VDD)))
		rules |= BIT(VIDEO_NEEDS_VDD);

	/* Or it has only just switched the enable off, over a PWM that is still running. */
	if (stage == BOOT && rig_has("early") && found_on & BIT(PWM) && !(found_on & BIT(ENABLE)))
		rules |= BIT(DISABLE_TO_PWM_OFF);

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
	unsigned int rules = pwm_leaks_when_off() ? rules_of_leak() : 0;

	/* A PWM that is disabled while VLED is off pulses only into a panel that has VDD. */
	if (!rig_has("inverted") && !pwm_is_only_pin())
		rules &= ~BIT(BACKLIGHT_NEEDS_VDD);

	/* One that cannot be read is started at 0 by a probe, so that it can be stopped. */
	if (probes && counter("pwm_least_ns") && counter("unreadable") & BIT(PIN_PWM))
		rules |= rules_of_leak();

	/* A backlight that cannot read its GPIO says that it is on, so the panel seems lit. */
	if (probes && rig_has("external-backlight") &&
	    counter("unreadable") & BIT(PIN_ENABLE) && (rig.stuck & BIT(VDD) || rig_has("booton")))
		rules |= BIT(VIDEO_TO_LIGHT);

	/* With a backlight pin off, a boot loader's video is taken to have stopped. */
	if (stage == BOOT && found_on & BIT(VIDEO) && !rig_has("backlight") &&
	    rig.judge.wired & LIGHT_LINES & ~found_on)
		rules |= BIT(VIDEO_NEEDS_VDD) | VDD_MAXIMA;

	if (stage == BOOT && found_shared_low)
		rules |= VDD_MAXIMA | BIT(VIDEO_NEEDS_VDD) | BIT(BACKLIGHT_NEEDS_VDD);

	return rules;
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

/* Returns the broken rules that the trace must show as broken too. */
unsigned int check_stage(enum stage stage, const char *name)
{
	unsigned int broken = judge_broken(&rig.judge), faults = broken & ~excused(stage);

	if (broken & mainline_kept[stage] & stated_costs(stage))
		printf("# a stated cost at %s\n", name);
	CHECK(!faults, "at %s: %s%s", name, rule_names[__builtin_ctz(faults)],
	      faults & -faults & mainline_kept[stage] ? ", which mainline keeps" : "");

	return broken & ~hidden_board_faults(stage) & ~stated_costs(stage);
}

void excuse_removal(void)
{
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
}
