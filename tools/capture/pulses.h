/* SPDX-License-Identifier: GPL-2.0-only */
/* The detector for a line that is high or low */

#ifndef PULSES_H
#define PULSES_H

#include <stdbool.h>

#define MAX_PWM_STEP	(25 * US)	/* four samples in the shortest legal period */
#define MAX_HZ_STEP	(5 * US)	/* no PWM up to 190 kHz can pass for a legal one */

struct signal;

/* PWM periods that are all alike */
struct run {
	long long from, to, count, period;
	long long high, shortest, longest;	/* the pulses' sum and extremes */
};

struct pulses {
	double low, high;		/* thresholds */
	double apparent_hz;		/* of a PWM that may be aliased */
	bool level, had_run;
	bool may_hide;			/* any number of pulses may lie between the samples */
	bool peak_detected;		/* an edge showed as three, one sample apart */
	long long edges[2];		/* the last two, the latest first */
	long long sure;			/* when the level was last beyond its threshold */
	long long between;		/* samples since then */
	long long rose, narrowest, period;
	struct run run;
};

void pulses_add(struct signal *s, long long ns, double value);
void pulses_finish(struct signal *s);

#endif /* PULSES_H */
