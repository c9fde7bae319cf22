// SPDX-License-Identifier: GPL-2.0-only
/*
 * Pass the judge the changes of all the lines, in order
 *
 * Unlike a trace, a capture has only some of the lines, starts and stops anywhere, and
 * cannot always tell which of two changes came first.
 */

#include <math.h>

#include "capture.h"

#define TIME_BASE_PPM	100
#define SIGNALS		(BIT(HPD) | BIT(VIDEO) | BIT(PWM) | BIT(ENABLE))

static const struct reading holds, fails = { OUT_OF_ORDER, OUT_OF_ORDER, OUT_OF_ORDER };
static const struct reading may_fail = { 0, OUT_OF_ORDER, 0 };

/* The judge takes VDD and video for wired. These rules count only if they are probed. */
static const unsigned int needs[NUM_RULES] = {
	[VDD_TO_HPD] = BIT(VDD),
	[HPD_TO_VIDEO] = BIT(VIDEO),
	[VDD_TO_VIDEO] = BIT(VDD) | BIT(VIDEO),
	[VIDEO_TO_LIGHT] = BIT(VIDEO),
	[DARK_TO_VIDEO_OFF] = BIT(VIDEO),
	[VIDEO_OFF_TO_VDD_OFF] = BIT(VDD) | BIT(VIDEO),
	[VIDEO_NEEDS_VDD] = BIT(VDD) | BIT(VIDEO),
	[BACKLIGHT_NEEDS_VDD] = BIT(VDD),
};

/* A line that is on while another is off breaks a rule, whenever that began. */
static const struct {
	enum line line, other;
	enum rule rule;
} dependencies[] = {
	{ VIDEO, VDD, VIDEO_NEEDS_VDD },
	{ PWM, VDD, BACKLIGHT_NEEDS_VDD },
	{ ENABLE, VDD, BACKLIGHT_NEEDS_VDD },
	{ PWM, VLED, VLED_TO_PWM },
	{ ENABLE, PWM, PWM_TO_ENABLE },
	{ ENABLE, VLED, VLED_TO_ENABLE },
	{ LIGHT, VIDEO, VIDEO_TO_LIGHT },
};

static void add_range(struct judge *j, enum rule id, long long min, long long max)
{
	j->results[id] = (struct result) { .applies = max, .min = min, .max = max };
}

static void add_ramp(struct judge *j, enum rule id, const struct figure *row)
{
	if (!row->t)
		return;

	add_range(j, id, figure_min(row), row->max_ms ? row->max_ms * MS : NO_MAX);
	sprintf(j->results[id].t, id == VLED_STEP_TIME ? "T%d, T%d" : "T%d", row->t, row->t + 1);
}

/* The table for the lines in @wired. The detectors need it for their own ramps and pulses. */
void changes_init_judge(const struct capture *c, struct judge *j, unsigned int wired)
{
	const struct datasheet *s = c->sheet;
	bool from_trace = c->sources[0].from_trace;

	/* A trace's VCD is judged as the trace was. */
	judge_init(j, s, wired | BIT(VDD) | BIT(VIDEO) | (from_trace ? 0 : WITH_RAMPS), false);
	j->ppm = from_trace ? 0 : TIME_BASE_PPM;

	j->results[VDD_TO_HPD].min = figure_min(&s->vdd_to_hpd);
	j->results[VDD_TO_HPD].max = s->vdd_to_hpd.max_ms * MS;
	add_range(j, SIGNALS_NEED_VDD, 0, NO_MAX);
	add_ramp(j, VDD_RISE_TIME, &s->vdd_rise);
	add_ramp(j, VDD_FALL_TIME, &s->vdd_fall);
	add_range(j, VDD_LEVEL, s->vdd_min_mv * 1000LL, s->vdd_max_mv * 1000LL);
	add_range(j, VDD_PEAK, 0, VDD_ABS_MAX * MILLION);
	/* Off is below 10 % of the nominal level. */
	add_range(j, VDD_OFF_LEVEL, 0, (s->vdd_min_mv + s->vdd_max_mv) * 1000LL / 20);
	if (wired & BIT(VLED)) {
		add_ramp(j, VLED_RISE_TIME, &s->vled_rise);
		add_ramp(j, VLED_FALL_TIME, &s->vled_fall);
		add_ramp(j, VLED_STEP_TIME, &s->vled_step);
		add_range(j, VLED_LEVEL, s->vled_min_mv * 1000LL, s->vled_max_mv * 1000LL);
	}
}

static const struct change *next_change(const struct capture *c, enum line line)
{
	const struct signal *s = &c->signals[line];

	return c->seen & BIT(line) && s->judged < s->num_changes ? &s->changes[s->judged] : NULL;
}

static bool overlap(const struct change *a, const struct change *b)
{
	return a->middle.least <= b->middle.most && b->middle.least <= a->middle.most;
}

/*
 * The line that changes next, or NUM_LINES. Changes that may have come either way round go
 * in the legal order, and the interval between them is then too close to tell, or too short.
 */
static enum line next_line(const struct capture *c)
{
	const struct change *first = NULL, *change;
	enum line found = NUM_LINES;

	for (enum line line = 0; line < NUM_LINES; line++) {
		change = next_change(c, line);
		if (change && (!first || change->middle.value < first->middle.value)) {
			first = change;
			found = line;
		}
	}

	for (int i = 0; first && i < NUM_LINES; i++) {
		enum line line = first->on ? i : NUM_LINES - 1 - i;

		change = next_change(c, line);
		if (change && change->on == first->on && overlap(change, first))
			return line;
	}

	return found;
}

static struct reading relative(struct reading when, long long ns)
{
	return (struct reading) { when.value - ns, when.least - ns, when.most - ns };
}

/* Each line has had its first level since the capture began, or for longer. */
static void judge_start(struct capture *c)
{
	unsigned int on = ~c->seen & BIT(VDD);
	struct judge *j = &c->judge;
	const struct change *change;

	for (enum line line = 0; line < NUM_LINES; line++) {
		on |= (c->seen & BIT(line)) * c->signals[line].starts_on;
		for (; (change = next_change(c, line)) && change->middle.value < c->first;
		     c->signals[line].judged++)
			on ^= BIT(line);
	}

	judge_resume(j, on);
	j->known = ~0U;
	for (enum line line = 0; line <= LIGHT; line++) {
		j->changed[line] = c->first;
		j->end[line].least = -FOREVER;
	}

	for (size_t i = 0; i < ARRAY_SIZE(dependencies); i++)
		if (j->on & BIT(dependencies[i].line) && !(j->on & BIT(dependencies[i].other)))
			judge_measure(j, dependencies[i].rule, c->first, c->first, fails);
}

/* Check a maximum: the edge that should follow @line's last has not come by @now. */
static void check_waiting(struct judge *j, enum rule id, enum line line, long long now)
{
	struct reading waited = judge_elapsed(j, line, now);

	waited.most = FOREVER;
	judge_measure(j, id, now - waited.value, now, waited);
}

static void check_hpd_came(struct judge *j, long long now)
{
	if (j->on & BIT(VDD) && !(j->on & BIT(HPD)) && j->changed[HPD] <= j->changed[VDD])
		check_waiting(j, VDD_TO_HPD, VDD, now);
}

/* HPD means nothing until VDD is up, and only its first coming is timed. */
static bool is_hpd_noise(const struct judge *j, const struct edge *edge)
{
	return !(j->on & BIT(VDD)) || j->had_video ||
	       judge_elapsed(j, VDD, edge->ns + edge->start.least).least < 0;
}

static void judge_change(struct capture *c, enum line moved, const struct change *change)
{
	long long ns = change->middle.value;
	struct judge *j = &c->judge;
	struct edge edge = {
		.ns = ns,
		.line = moved,
		.on = (j->on & ~BIT(LIGHT)) ^ BIT(moved),
		.start = relative(change->start, ns),
		.end = relative(change->end, ns),
	};

	if (moved == VDD && !change->on)
		check_hpd_came(j, change->start.least);

	if (moved == HPD && change->on && is_hpd_noise(j, &edge))
		judge_move(j, HPD, &edge);
	else
		judge_edge(j, &edge);

	if (moved == VDD && change->on && j->on & BIT(VIDEO)) {
		judge_measure(j, VDD_TO_VIDEO, ns, ns, fails);
		j->had_video = true;
	}
}

/* A signal's change that may lie on either side of one of VDD's */
static void check_ties(struct capture *c, enum line moved, const struct change *change)
{
	for (size_t i = 0; i < ARRAY_SIZE(dependencies); i++) {
		enum line signal = dependencies[i].line;
		const struct change *other;

		if (dependencies[i].other != VDD || (moved != VDD && moved != signal))
			continue;

		other = next_change(c, moved == VDD ? signal : VDD);
		if (other && other->on == change->on && overlap(change, other))
			judge_measure(&c->judge, dependencies[i].rule, change->middle.value,
				      change->middle.value, may_fail);
	}
}

/* A signal's mean, in each column of its outline that lies between @from and @to */
static void check_low(struct capture *c, struct signal *s, long long from, long long to)
{
	const struct survey *v = &s->survey;
	double limit = v->logic ? 0 : c->sheet->low_mv / 1000.0, highest = -1;
	double doubt = v->logic ? 0 : fmax(v->quantum / 2 + v->noise, MAX_OFFSET);
	int size = survey_group_size(v, 8 * v->step);
	bool seen = false;

	for (int i = 0; i + size <= v->num_columns; i += size) {
		if (column_time(v, i) >= from && column_time(v, i + size) <= to) {
			highest = fmax(highest, column_mean(survey_group(v, i, size)));
			seen = true;
		}
	}
	if (!seen)
		return;

	if (highest + doubt > limit)
		s->notes |= BIT(HIGH_WITHOUT_VDD);
	judge_measure(&c->judge, SIGNALS_NEED_VDD, from, to,
		      highest - doubt > limit ? fails : highest + doubt > limit ? may_fail : holds);
}

/* VDD has been off until @to. An eDP lane is AC-coupled, so its level means nothing. */
static void check_signals_low(struct capture *c, long long to)
{
	unsigned int lines = c->seen & SIGNALS & ~(c->sheet->edp ? BIT(VIDEO) : 0);
	const struct judge *j = &c->judge;
	long long from = j->changed[VDD] + j->end[VDD].value;

	/* HPD is the panel's own, and sinks with VDD. */
	if (from > c->first)
		from += c->sheet->vdd_fall.max_ms * MS;

	for (enum line line = 0; line < NUM_LINES; line++)
		if (lines & BIT(line))
			check_low(c, &c->signals[line], from, to);
}

static void judge_end(struct capture *c)
{
	struct judge *j = &c->judge;

	check_hpd_came(j, c->last);
	if (!(j->on & BIT(VDD)))
		check_signals_low(c, c->last);
	else if (!(j->on & BIT(VIDEO)) && j->had_video)
		check_waiting(j, VIDEO_OFF_TO_VDD_OFF, VIDEO, c->last);
	else if (!(j->on & BIT(VIDEO)))
		check_waiting(j, VDD_TO_VIDEO, VDD, c->last);
}

/* Add the rows that the probes cannot show, as not seen. */
static void complete_table(struct capture *c)
{
	unsigned int lines = (BIT(NUM_LINES) - 1) & ~c->absent, last = BIT(ENABLE);
	struct judge whole;

	/* The last line to come on makes the light. An earlier one cannot prove it early. */
	while (c->absent & last)
		last >>= 1;

	changes_init_judge(c, &whole, lines);
	for (enum rule rule = 0; rule < NUM_RULES; rule++) {
		struct result *r = &c->judge.results[rule];
		bool of_light = rule == VIDEO_TO_LIGHT || rule == DARK_TO_VIDEO_OFF;

		if (!r->applies || needs[rule] & ~c->seen) {
			*r = whole.results[rule];
		} else if (of_light && !(c->seen & last) &&
			   (r->broken || r->too_close || c->signals[PWM].pulses.may_hide)) {
			*r = whole.results[rule];
			c->light_unknown = true;
		}
	}
}

static void widen(struct reading *when, long long ns)
{
	when->least -= ns;
	when->most += ns;
}

/* Under peak detection, a sample may stand one step from its time. */
static void allow_for_peak_detection(struct capture *c)
{
	struct signal *const end = c->signals + NUM_LINES;
	bool found = false;

	for (struct signal *s = c->signals; s < end; s++)
		found |= s->pulses.peak_detected;

	for (struct signal *s = c->signals; found && s < end; s++) {
		for (int i = 0; i < s->num_changes; i++) {
			widen(&s->changes[i].start, s->survey.step);
			widen(&s->changes[i].middle, s->survey.step);
			widen(&s->changes[i].end, s->survey.step);
		}
	}
}

void changes_judge(struct capture *c)
{
	enum line line;

	allow_for_peak_detection(c);
	judge_start(c);
	while ((line = next_line(c)) < NUM_LINES) {
		const struct change *change = next_change(c, line);

		if (change->middle.value > c->last)
			break;
		c->signals[line].judged++;

		if (line == VDD && change->on)
			check_signals_low(c, min_ns(2 * change->middle.least - change->end.value,
						    change->start.least));
		check_ties(c, line, change);
		judge_change(c, line, change);
	}
	judge_end(c);
	complete_table(c);
	blind_spots_correct(c);
}
