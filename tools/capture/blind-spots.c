// SPDX-License-Identifier: GPL-2.0-only
/*
 * The judge takes the changes that were seen for all that there were. This corrects its
 * table for what the instrument cannot have seen.
 */

#include "capture.h"
#include "supply.h"

#define LONGEST_VDD_TO_VIDEO	(50 * MS)

static void withdraw(struct result *r)
{
	r->seen = 0;
	r->broken = 0;
	r->too_close = 0;
}

/* The longest time for which a line is on */
static long long time_on(const struct capture *c, enum line line)
{
	const struct signal *s = &c->signals[line];
	long long since = c->first, longest = 0;

	for (int i = 0; i <= s->num_changes; i++) {
		long long until = i < s->num_changes ? s->changes[i].middle.value : c->last;

		if (s->starts_on != i % 2)
			longest = max_ns(longest, until - since);
		since = until;
	}

	return longest;
}

/* A line that shows nothing is not understood, if the others say that it was due. */
static void check_silence(struct capture *c)
{
	struct signal *video = &c->signals[VIDEO], *pwm = &c->signals[PWM];

	if (video->notes & BIT(SILENT) &&
	    (time_on(c, ENABLE) || time_on(c, PWM) || time_on(c, VDD) > LONGEST_VDD_TO_VIDEO))
		video->notes |= BIT(UNCLEAR_BAND);
	if (pwm->notes & BIT(SILENT) && (time_on(c, ENABLE) || c->signals[VLED].num_changes > 1))
		pwm->notes |= BIT(PULSES_MISSED);
}

/*
 * Pulses that keep step with the samples come and go, so the PWM may have been on for longer
 * than it seems. That can only mend its rows with enable, and only break the others.
 */
static void allow_for_hidden_pulses(struct capture *c)
{
	unsigned int needs_pwm_on = BIT(PWM_TO_ENABLE) | BIT(DISABLE_TO_PWM_OFF);
	unsigned int needs_pwm_off = BIT(VLED_TO_PWM) | BIT(PWM_OFF_TO_VLED_OFF);

	/* The PWM makes the light's edges if there is no enable, or if it seems out of order. */
	if (c->absent & BIT(ENABLE) || judge_broken(&c->judge) & needs_pwm_on)
		needs_pwm_off |= BIT(VIDEO_TO_LIGHT) | BIT(DARK_TO_VIDEO_OFF);

	for (enum rule rule = 0; rule < NUM_INTERVALS; rule++) {
		struct result *r = &c->judge.results[rule];

		if (r->seen && BIT(rule) & (r->broken ? needs_pwm_on : needs_pwm_off)) {
			withdraw(r);
			c->signals[PWM].notes |= BIT(PULSES_MISSED);
		}
	}
}

/*
 * On a logic channel, not even a stated ramp tells when a fall began. A row that ends there
 * is left out if it holds for an RC tail and a usual threshold, which is a part @usual down.
 */
static void allow_for_fall(struct capture *c, enum line supply, enum rule id, double usual)
{
	struct result *r = &c->judge.results[id];
	struct signal *s = &c->signals[supply];

	if (is_logic_supply(s) && s->ramps_stated && r->too_close && !r->broken &&
	    r->least - usual * s->ramp[false] >= r->min && r->highest.reading.most <= r->max) {
		withdraw(r);
		s->notes |= BIT(FALL_UNSEEN);
	}
}

/* A supply that leaves the screen is at least as high as the screen's top. */
static void judge_clipped(struct capture *c, enum line supply, enum rule id)
{
	const struct signal *s = &c->signals[supply];
	double top, doubt = MAX_OFFSET + s->survey.quantum + s->survey.noise;

	if (!(s->notes & BIT(OFF_SCREEN)))
		return;

	top = survey_extreme(&s->survey, SMOOTHING, 1);
	judge_measure(&c->judge, id, c->first, c->last,
		      (struct reading) { top * MILLION, (top - doubt) * MILLION, FOREVER });
}

void blind_spots_correct(struct capture *c)
{
	check_silence(c);
	if (c->signals[PWM].pulses.may_hide)
		allow_for_hidden_pulses(c);
	allow_for_fall(c, VDD, VIDEO_OFF_TO_VDD_OFF, 1.0 / 3);
	allow_for_fall(c, VLED, PWM_OFF_TO_VLED_OFF, 3.0 / 4);
	allow_for_fall(c, VLED, DISABLE_TO_VLED_OFF, 3.0 / 4);
	judge_clipped(c, VDD, VDD_LEVEL);
	judge_clipped(c, VLED, VLED_LEVEL);
}
