// SPDX-License-Identifier: GPL-2.0-only
/*
 * Analog lines that cannot be judged: off the screen, or at a level that a wrong probe
 * factor or unit explains better than the board does
 */

#include <math.h>

#include "capture.h"

#define MOST_SIGNAL	15.0		/* V; ten times the weakest high is more */
#define MOST_VIDEO	8.0
#define MOST_LOW	0.5		/* V; that every panel takes as low */
#define LEAST_SWING	0.15		/* V; a tenth of the weakest high is more */
#define LEAST_CLIP	(100 * US)

/* Whether much of the line's flat parts spans three of the converter's steps */
static bool has_noise(const struct survey *v)
{
	long long samples = min_ns(max_ns((v->last - v->first) / v->step / 64, 8), 32);
	int size = survey_group_size(v, samples * v->step), noisy = 0, all = 0;

	for (int i = size; i + 2 * size <= v->num_columns; i += size) {
		struct column group = survey_group(v, i, size);
		double width = group.max - group.min;
		double slope = column_mean(survey_group(v, i + size, size)) -
			       column_mean(survey_group(v, i - size, size));

		noisy += width > 1.5 * v->quantum && fabs(slope) < width / 4;
		all += width || (group.min != (float)v->min && group.max != (float)v->max);
	}

	return noisy >= 2 && noisy >= all / 4;
}

/* Whether the line stays there for a while, with no noise on it */
static bool is_long(const struct survey *v, struct rest rest)
{
	return rest.ns >= max_ns(16 * v->step, LEAST_CLIP);
}

/* A short flat top may hide a peak, as high as the line would get at the speed that it came. */
static bool hides_peak(const struct survey *v)
{
	return v->max < VDD_ABS_MAX + MAX_OFFSET &&
	       v->max + v->at_max.jump * (v->at_max.ns / v->step - 2) > VDD_ABS_MAX;
}

static bool is_tenth(double volts, double min, double max)
{
	return volts > 0.09 * min && volts < 0.12 * max;
}

/* @min and @max: its legal levels, or 0 if the datasheet has none */
static void check_supply(struct signal *s, double min, double max)
{
	const struct survey *v = &s->survey;
	bool low = is_long(v, v->at_min), high = is_long(v, v->at_max);
	bool small = v->top < min / 2 &&
		     (is_tenth(v->top, min, max) || is_tenth(v->top - v->bottom, min, max));

	if (small || (min && v->max > 8 * min))
		s->notes |= BIT(WRONG_SCALE);
	else if (has_noise(v) ? low || high || (s->line == VDD && hides_peak(v)) :
				v->min == v->max && v->max > MAX_OFFSET)
		s->notes |= BIT(OFF_SCREEN);
	else if (low && high)	/* if both levels are off the screen, only the ramps have noise */
		s->notes |= v->stumbles == MANY_STUMBLES ? BIT(OFF_SCREEN) : BIT(NOISELESS);
}

/* A signal's level matters only in that it is high or low. */
static void check_signal(struct signal *s)
{
	const struct survey *v = &s->survey;
	double top = s->line == PWM ? fmax(v->top, v->max - 6 * v->noise - v->quantum) : v->top;
	bool small = s->line != VIDEO && v->max < s->pulses.high &&
		     (top - v->bottom > LEAST_SWING ||
		      (v->top > MAX_OFFSET + 0.05 && v->top < s->pulses.low));

	if (v->max > (s->line == VIDEO ? MOST_VIDEO : MOST_SIGNAL))
		s->notes |= BIT(WRONG_SCALE);
	else if (((small || s->line == VIDEO) && has_noise(v) && is_long(v, v->at_max)) ||
		 (v->between && v->min > fmin(MOST_LOW, s->pulses.low) && is_long(v, v->at_min)))
		s->notes |= BIT(OFF_SCREEN);
	else if (small)
		s->notes |= BIT(WRONG_SCALE);
}

void screen_check(struct signal *s, const struct datasheet *sheet)
{
	if (s->line == VDD)
		check_supply(s, sheet->vdd_min_mv / 1e3, sheet->vdd_max_mv / 1e3);
	else if (s->line == VLED)
		check_supply(s, sheet->vled_min_mv / 1e3, sheet->vled_max_mv / 1e3);
	else
		check_signal(s);

	/* The channel is inverted, or AC-coupled. */
	if (s->survey.bottom < -1)
		s->notes = BIT(WRONG_SCALE);
}
