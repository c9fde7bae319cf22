// SPDX-License-Identifier: GPL-2.0-only
/*
 * A line that is high or low. It is on from its first pulse to its last. For the PWM,
 * each run of periods that are alike gives a frequency and a duty.
 */

#include <math.h>
#include <stdlib.h>

#include "signal.h"

#define HPD_INTERRUPT	(2 * MS)	/* a shorter gap is a request, and no loss of HPD */
#define SPIKE		(20 * US)
#define SLOWEST_EDGE	(10 * MS)
#define PWM_GAP		(5500 * US)	/* more than the longest legal period */
#define PWM_LONG_GAP	(140 * MS)	/* less than any off time */
#define LOCKING_STEP	(75 * US)	/* slower samples may keep step with a legal PWM */
#define FULL_DUTY	(100 * MILLION)

static long long to_hz(double period)
{
	return 1e9 * MILLION / fmax(period, 1);
}

static long long to_duty(double high, double period)
{
	return fmin(fmax(FULL_DUTY * high / period, 0), FULL_DUTY);
}

static void measure_run(struct signal *s)
{
	const struct run *r = &s->pulses.run;
	double step = s->survey.step, period = fmax(r->to - r->from, 1) / r->count;
	double slack = 1.5 * step / r->count;
	bool constant = r->longest - r->shortest < 2 * step;
	struct reading hz = { to_hz(period), to_hz(period + slack), to_hz(period - slack) };
	struct reading duty = {
		to_duty(constant ? (double)r->high / r->count : r->shortest, period),
		to_duty((constant ? r->longest : r->shortest) - step, period + slack),
		to_duty(r->shortest + step, fmax(period - slack, 1)),
	};

	/* Peak detection adds pulses, so a PWM that looks too fast may not be. */
	if (s->pulses.peak_detected) {
		s->notes |= BIT(PWM_UNRESOLVED);
		if (hz.value > s->judge->results[PWM_HZ].max)
			judge_measure(s->judge, PWM_HZ, r->from, r->to,
				      (struct reading) { hz.value, 0, hz.value });
		return;
	}

	/* Missed pulses and aliasing can only make a PWM look slower than it is. */
	if (step > MAX_HZ_STEP || r->shortest < 1.5 * step || period - r->longest < step / 2) {
		hz.most = FOREVER;
		s->notes |= BIT(PWM_UNRESOLVED);
		s->pulses.apparent_hz = hz.value / MILLION;
	}
	judge_measure(s->judge, PWM_HZ, r->from, r->to, hz);

	if (step > MAX_PWM_STEP)
		return;
	/* The shortest legal pulse is 5 us. If that can be missed, the period may be shorter. */
	if (r->shortest < 1.5 * step && step > 5 * US)
		duty.most = FULL_DUTY;
	judge_measure(s->judge, PWM_DUTY, r->from, r->to, duty);
}

/* Ignore a single odd period between runs: the brightness changed in it. */
static void close_run(struct signal *s, bool last)
{
	struct pulses *p = &s->pulses;

	if (p->run.count > 1 || (p->run.count && last && !p->had_run)) {
		measure_run(s);
		p->had_run = true;
	}
	p->run.count = 0;
}

static void pwm_period(struct signal *s, long long rose, long long fell, long long next)
{
	long long period = next - rose, high = fell - rose;
	struct run *r = &s->pulses.run;

	if (r->count && llabs(period - r->period) > 1.5 * s->survey.step + r->period / 100)
		close_run(s, false);
	if (!r->count)
		*r = (struct run) { .from = rose, .period = period, .shortest = high };

	r->to = next;
	r->high += high;
	r->shortest = min_ns(r->shortest, high);
	r->longest = max_ns(r->longest, high);
	if (++r->count > 1)
		s->pulses.period = period;
}

/* Slow samples may all fall on the pulses, and a trace's VCD has no pulses at all. */
static void pwm_steady(struct signal *s, long long from, long long to)
{
	if (s->survey.step <= MAX_PWM_STEP && !s->source->from_trace)
		judge_measure(s->judge, PWM_DUTY, from, to,
			      (struct reading) { FULL_DUTY, FULL_DUTY, FULL_DUTY });
	s->pulses.had_run = true;
}

/* Whether pulses may have fallen between the samples */
static bool may_miss_pulses(const struct signal *s)
{
	return s->survey.step > MAX_PWM_STEP || s->pulses.narrowest < 1.5 * s->survey.step;
}

/* The line is off once it has been low for longer than this. */
static long long longest_pause(const struct signal *s)
{
	long long high = s->burst.last.value - s->pulses.rose;
	long long clock = max_ns(MS, 32 * s->survey.step);

	switch (s->line) {
	case HPD:
		return HPD_INTERRUPT;
	case VIDEO:
		/* A logic analyser may show the clock itself, aliased. */
		return s->survey.logic && high < clock ? clock : 2 * s->survey.step;
	case PWM:
		if (may_miss_pulses(s) || (!s->pulses.period && high < PWM_LONG_GAP))
			return PWM_LONG_GAP;
		return max_ns(PWM_GAP, 2 * s->pulses.period);
	default:
		return s->pulses.peak_detected ? 1.5 * s->survey.step : 0;
	}
}

/* How far the true ends of a burst may lie beyond the pulses that were seen */
static long long blind_time(const struct signal *s)
{
	const struct burst *b = &s->burst;

	if (s->line == VIDEO)
		return b->longest_gap;
	if (s->line != PWM || !may_miss_pulses(s))
		return 0;

	return b->count < 3 && s->pulses.narrowest < 1.5 * s->survey.step ? PWM_LONG_GAP :
									    b->longest_gap;
}

/* @at_end: the capture ends here, perhaps only between two pulses. */
static void close_burst(struct signal *s, bool at_end)
{
	long long pause = s->line == HPD ? 0 : 1.25 * s->burst.longest_gap + s->survey.step;
	long long blind = blind_time(s);
	struct burst *b = &s->burst;
	bool ended;

	/* A gap of missed pulses is no sign that the PWM runs on beyond the capture. */
	if (s->line == PWM && blind)
		pause = min_ns(pause, PWM_GAP + s->survey.step);
	ended = !at_end || (!s->pulses.level && s->ns - b->last.value > pause);

	if (b->longest_gap && !s->num_changes && !s->starts_on)
		b->from_start |= b->first.value - s->survey.first < pause;
	b->first.least -= blind;
	b->last.most += blind;

	/* If a gap is much longer than the period, the first or last pulse may be a glitch. */
	if (s->line == PWM && s->pulses.period && !blind &&
	    b->longest_gap > max_ns(PWM_GAP, 2 * s->pulses.period)) {
		b->first.most += b->longest_gap;
		b->last.least -= b->longest_gap;
	}
	signal_burst(s, ended);

	if (s->line == PWM) {
		/* It may have been stopped at any time before its next pulse was due. */
		if (ended && !blind)
			s->changes[s->num_changes - 1].start.most += b->longest_gap;
		/* Wide pulses that come again and again show how long it can hide for. */
		s->pulses.may_hide |= (s->survey.step > LOCKING_STEP && b->count < 4) ||
				      s->pulses.narrowest < 1.5 * s->survey.step;
		close_run(s, true);
		s->pulses.had_run = false;
	}
	b->open = false;
}

static void rise(struct signal *s, struct reading when)
{
	struct burst *b = &s->burst;
	struct pulses *p = &s->pulses;

	if (b->open && when.value - b->last.value > longest_pause(s))
		close_burst(s, false);

	if (!b->open) {
		*b = (struct burst) { .open = true, .from_start = !s->count, .first = when };
		p->narrowest = FOREVER;
		p->period = 0;
	} else {
		b->longest_gap = max_ns(b->longest_gap, when.value - b->last.value);
		if (s->line == PWM && p->rose > s->survey.first)
			pwm_period(s, p->rose, b->last.value, when.value);
	}
	b->count++;
	p->rose = when.value;
}

/* A pulse that the start of the capture cuts short says nothing of the others' width. */
static void fall(struct signal *s, struct reading when)
{
	struct pulses *p = &s->pulses;

	if (p->rose > s->survey.first)
		p->narrowest = min_ns(p->narrowest, when.value - p->rose);
	s->burst.last = when;
}

/* The PWM has been high from its last rise to @to. */
static void check_steady(struct signal *s, long long to)
{
	long long high = to - s->pulses.rose;

	if (s->line == PWM && high > (s->burst.count == 1 ? PWM_GAP : PWM_LONG_GAP) &&
	    (high > PWM_LONG_GAP || s->pulses.level))
		pwm_steady(s, s->pulses.rose, to);
}

/* Note a line that stayed between the thresholds for longer than a spike. */
static void check_between(struct signal *s)
{
	if (s->line != VIDEO && s->pulses.between > max_ns(2, SPIKE / s->survey.step))
		s->notes |= BIT(BETWEEN_LEVELS);
}

/* Peak detection saves the least and the greatest value of each two steps, in a fixed order. */
static void check_peak_detection(struct signal *s, long long ns)
{
	struct pulses *p = &s->pulses;

	if (!s->survey.logic && p->edges[1] && ns - p->edges[1] < 2.5 * s->survey.step)
		p->peak_detected = true;
	p->edges[1] = p->edges[0];
	p->edges[0] = ns;
}

void pulses_add(struct signal *s, long long ns, double value)
{
	struct pulses *p = &s->pulses;
	struct reading when = { ns, ns, ns };
	bool level = value >= p->high;

	if (!s->count) {
		level = value > (p->low + p->high) / 2;
	} else if (!level && value > p->low) {
		p->between++;
		return;
	} else if (level != p->level) {
		when.least = min_ns(p->sure, ns - s->survey.step);
		when.value = when.least + (ns - when.least) / 2;
		check_peak_detection(s, ns);
	}

	if (level == p->level || ns - p->sure > SLOWEST_EDGE)
		check_between(s);
	p->between = 0;

	if (level && !p->level) {
		rise(s, when);
		p->level = true;
	} else if (!level && p->level) {
		p->level = false;
		fall(s, when);
		check_steady(s, when.value);
	}
	p->sure = ns;
}

void pulses_finish(struct signal *s)
{
	check_between(s);
	if (s->pulses.level)
		check_steady(s, s->ns);
	if (s->burst.open)
		close_burst(s, true);
}
