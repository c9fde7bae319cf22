// SPDX-License-Identifier: GPL-2.0-only
/*
 * The two readings of a capture's files, which pass each line's samples to the detector
 * that suits it
 */

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "capture.h"
#include "logic-supply.h"
#include "supply.h"

#define PROGRESS_ROWS	65536

/* The panels take 0.5 or 0.8 V as low. A high of 1.8 V is too little, but shows the order. */
#define SIGNAL_LOW	0.8
#define SIGNAL_HIGH	1.5
#define SIGNAL_ENOUGH	2.25

#define LVDS_LOW	0.4
#define LVDS_HIGH	0.7

/* A finer curve would only hold more noise: no ramp may take under 500 us. */
#define MIN_GRAIN	(10 * US)

/* Returns false if the samples cannot show when the line is on. */
static bool signal_start(struct signal *s, const struct capture *c)
{
	const struct survey *v = &s->survey;

	s->curve.grain = max_ns(v->step, MIN_GRAIN);
	s->pulses.low = v->logic ? 0 : s->line == VIDEO ? LVDS_LOW : SIGNAL_LOW;
	s->pulses.high = v->logic ? 1 : s->line == VIDEO ? LVDS_HIGH : SIGNAL_HIGH;

	/* Every ramp that a datasheet limits has the same maximum. */
	s->ramps_stated = c->ramps[s->line][true];
	for (int on = 0; on < 2; on++)
		s->ramp[on] = c->ramps[s->line][on] ?: c->sheet->vdd_rise.max_ms * MS;

	if (!v->logic)
		screen_check(s, c->sheet);
	if (s->notes || BIT(s->line) & SUPPLIES)
		return !(s->notes & NOT_UNDERSTOOD);

	if (s->line == VIDEO) {
		if (!v->logic)
			band_start(s, c->sheet->edp);
		else if (!v->max && !s->source->from_trace)
			s->notes |= BIT(SILENT);
		return !s->notes;
	}

	if (v->max > SIGNAL_HIGH && v->max < SIGNAL_ENOUGH)
		s->notes |= BIT(WEAK_HIGH);
	if (s->line == PWM && v->step > MAX_PWM_STEP)
		s->notes |= BIT(PWM_UNRESOLVED);

	/* The samples may miss every pulse. */
	if (s->line == PWM && v->step > MAX_HZ_STEP && v->max < s->pulses.high) {
		s->notes |= BIT(SILENT);
		return false;
	}

	return true;
}

static void add_sample(struct signal *s, long long ns, double value)
{
	if (is_analog_supply(s))
		curve_add(&s->curve, ns, value);
	else if (is_logic_supply(s))
		logic_supply_add(s, ns, value);
	else if (s->band.threshold)
		band_add(s, ns, value);
	else
		pulses_add(s, ns, value);

	s->ns = ns;
	s->value = value;
	s->count++;
}

static void signal_add(struct signal *s, long long ns, double value)
{
	/* Where only changes are listed, the old value held until the sample before this one. */
	if (s->survey.held && s->count && ns - s->survey.step > s->ns)
		add_sample(s, ns - s->survey.step, s->value);
	add_sample(s, ns, value);
}

static void signal_finish(struct signal *s)
{
	if (is_analog_supply(s)) {
		curve_finish(&s->curve);
		supply_measure(s);
	} else if (is_logic_supply(s)) {
		logic_supply_finish(s);
	} else if (s->band.threshold) {
		band_finish(s);
	} else {
		pulses_finish(s);
	}
}

static void show_progress(struct capture *c, const struct input *in, bool second)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	if (now.tv_sec - c->started.tv_sec + (now.tv_nsec - c->started.tv_nsec) / 1e9 < 1)
		return;

	/* The cursor stays at the left, so that a message overwrites this. */
	fprintf(c->log, "\033[K%s: %lld %s\r", second ? "measuring" : "reading",
		in->size ? 100 * in->done / in->size : in->done >> 20, in->size ? "%" : "MB");
	c->progress_shown = true;
}

static bool read_samples(struct capture *c, struct source *source, bool second)
{
	struct signal *signals[NUM_LINES];
	int count = 0;

	if (!source_start(source))
		return false;

	for (enum line line = 0; line < NUM_LINES; line++)
		if (c->signals[line].source == source && c->seen & BIT(line))
			signals[count++] = &c->signals[line];
	for (int i = 0; i < count && !second; i++)
		memset(&signals[i]->survey, 0, sizeof(struct survey));

	while (source_next(source)) {
		for (int i = 0; i < count; i++) {
			double value = source->values[signals[i]->channel->index];

			if (isnan(value))
				continue;
			if (second)
				signal_add(signals[i], source->ns, value);
			else
				survey_add(&signals[i]->survey, source->ns, value);
		}
		if (c->shows_progress && source->rows % PROGRESS_ROWS == 0)
			show_progress(c, &source->in, second);
	}

	if (c->progress_shown)
		fputs("\033[K", c->log);

	return !source->in.failed;
}

/* A VCD's time scale may be far finer than its samples, whose spacing an analog channel shows. */
static long long find_tick(const struct capture *c, const struct source *source)
{
	for (const struct signal *s = c->signals; s < c->signals + NUM_LINES; s++)
		if (s->source == source && source->is_vcd && s->survey.between)
			return max_ns(source->tick, min_ns(s->survey.grid, MS));

	return source->tick;
}

/* Files that start together, at the same rate, are one acquisition and must end together. */
static bool is_cut_short(const struct survey *a, const struct survey *b)
{
	return !a->held && !b->held && llabs(a->first - b->first) <= a->step &&
	       llabs(a->step - b->step) <= a->step / 100 && a->last + 2 * a->step < b->last;
}

static bool finish_surveys(struct capture *c)
{
	struct signal *const end = c->signals + NUM_LINES;

	c->first = -FOREVER;
	c->last = FOREVER;
	for (struct signal *s = c->signals; s < end; s++) {
		if (!s->source)
			continue;
		if (s->survey.first == s->survey.last)
			return input_fail(&s->source->in, "%s has no two samples to time",
					  s->channel->name);

		survey_finish(&s->survey, find_tick(c, s->source), !s->source->is_vcd);
		c->first = max_ns(c->first, s->survey.first);
		c->last = min_ns(c->last, s->survey.last);
		if (c->first >= c->last)
			return input_fail(&s->source->in, "%s shares no time with the others",
					  s->channel->name);
	}

	for (struct signal *s = c->signals; s < end; s++)
		for (struct signal *other = c->signals; other < end; other++)
			if (s->source && other->source && s->source != other->source &&
			    is_cut_short(&s->survey, &other->survey))
				return input_fail(&s->source->in, "cut short: %s is longer",
						  other->source->in.name);

	return true;
}

static bool finish_signals(struct capture *c)
{
	for (struct signal *s = c->signals; s < c->signals + NUM_LINES; s++) {
		if (!s->source || !(c->seen & BIT(s->line)))
			continue;

		/* A file that is still being written may not read the same twice. */
		if (s->ns != s->survey.last)
			return input_fail(&s->source->in, "the file changed while it was read");
		signal_finish(s);
		if (s->overflowed)
			return input_fail(&s->source->in, "%s has over %d cycles; is it %s?",
					  s->channel->name, MAX_CHANGES / 2, line_names[s->line]);
	}

	return true;
}

/* Returns false, after one message, if there is nothing to report. */
bool capture_judge(struct capture *c)
{
	struct source *const end = c->sources + c->num_sources;

	clock_gettime(CLOCK_MONOTONIC, &c->started);
	for (struct source *s = c->sources; s < end; s++)
		if (!source_start(s))
			return false;
	if (!probes_connect(c))
		return false;

	for (struct source *s = c->sources; s < end; s++) {
		do {
			if (!read_samples(c, s, false))
				return false;
		} while (source_retime(s));
	}
	if (!finish_surveys(c))
		return false;

	for (struct signal *s = c->signals; s < c->signals + NUM_LINES; s++)
		if (s->source && !signal_start(s, c))
			c->seen &= ~BIT(s->line);
	changes_init_judge(c, &c->judge, c->seen);

	for (struct source *s = c->sources; s < end; s++)
		if (!read_samples(c, s, true))
			return false;
	if (!finish_signals(c))
		return false;

	changes_judge(c);

	return true;
}
