// SPDX-License-Identifier: GPL-2.0-only
/*
 * The judge's rules
 *
 * An edge is the moment that a supply is switched, so an interval that starts
 * when a ramp ends gets the slowest ramp added to its minimum. If a
 * capture shows the ramps, an interval runs from the end of one to the start of
 * the next, and nothing is added.
 */

#include <string.h>

#include "judge.h"

const char *const line_names[NUM_LINES] = { "vdd", "hpd", "video", "vled", "pwm", "enable" };

const char *const rule_names[NUM_RULES] = {
	[VDD_TO_HPD] = "VDD to HPD",
	[HPD_TO_VIDEO] = "HPD to video",
	[VDD_TO_VIDEO] = "VDD to video",
	[VLED_TO_PWM] = "VLED to PWM",
	[PWM_TO_ENABLE] = "PWM to enable",
	[VLED_TO_ENABLE] = "VLED to enable",
	[VIDEO_TO_LIGHT] = "video to light",
	[DISABLE_TO_PWM_OFF] = "enable off to PWM off",
	[PWM_OFF_TO_VLED_OFF] = "PWM off to VLED off",
	[DISABLE_TO_VLED_OFF] = "enable off to VLED off",
	[DARK_TO_VIDEO_OFF] = "dark to video off",
	[VIDEO_OFF_TO_VDD_OFF] = "video off to VDD off",
	[OFF_TIME] = "off time",
	[PWM_HZ] = "PWM frequency",
	[PWM_DUTY] = "PWM duty",
	[VIDEO_NEEDS_VDD] = "video only with VDD",
	[BACKLIGHT_NEEDS_VDD] = "PWM, enable only with VDD",
	[SIGNALS_NEED_VDD] = "signals low without VDD",
	[VDD_RISE_TIME] = "VDD rise",
	[VDD_FALL_TIME] = "VDD fall",
	[VLED_RISE_TIME] = "VLED rise",
	[VLED_FALL_TIME] = "VLED fall",
	[VLED_STEP_TIME] = "VLED step",
	[VDD_LEVEL] = "VDD level",
	[VDD_PEAK] = "VDD peak",
	[VDD_OFF_LEVEL] = "VDD while off",
	[VLED_LEVEL] = "VLED level",
};

static void set_limits(struct judge *j, enum rule id, long long min, long long max)
{
	j->results[id].applies = true;
	j->results[id].min = min * MS;
	j->results[id].max = max ? max * MS : NO_MAX;
}

/* Add @ns to a rule's minimum, in the name of a row of the datasheet. */
static void add_row(struct judge *j, enum rule id, const struct figure *row, long long ns)
{
	struct result *r = &j->results[id];
	size_t len = strlen(r->t);

	if (!row->t)
		return;

	r->applies = true;
	r->min += ns;
	r->max = NO_MAX;
	snprintf(r->t + len, sizeof(r->t) - len, "%sT%d", len ? "+" : "", row->t);
}

static void add_ramp(struct judge *j, enum rule id, const struct figure *row)
{
	if (!(j->wired & WITH_RAMPS))
		add_row(j, id, row, row->max_ms * MS);
}

static void add_wait(struct judge *j, enum rule id, const struct figure *row)
{
	add_row(j, id, row, figure_min(row));
	if (row->max_ms)
		j->results[id].max = row->max_ms * MS;
}

static void add_two_waits(struct judge *j, enum rule id, const struct figure *a,
			  const struct figure *b)
{
	add_wait(j, id, a);
	add_wait(j, id, b);
	j->results[id].max = a->max_ms && b->max_ms ? (a->max_ms + b->max_ms) * MS : NO_MAX;
}

static bool is_wired(const struct judge *j, enum line line)
{
	return j->wired & BIT(line);
}

static void init_backlight_rules(struct judge *j, const struct datasheet *s)
{
	bool vled = is_wired(j, VLED), pwm = is_wired(j, PWM), enable = is_wired(j, ENABLE);
	long long late_picture = s->video_to_picture.max_ms * MS - figure_min(&s->video_to_light);

	if (vled && !pwm && !enable)
		add_ramp(j, DARK_TO_VIDEO_OFF, &s->vled_fall);
	if (vled || pwm || enable) {
		if (late_picture > 0)
			add_row(j, VIDEO_TO_LIGHT, &s->video_to_picture, late_picture);
		add_wait(j, VIDEO_TO_LIGHT, &s->video_to_light);
		add_wait(j, DARK_TO_VIDEO_OFF, &s->dark_to_video_off);
	}

	if (vled && pwm) {
		add_ramp(j, VLED_TO_PWM, &s->vled_rise);
		add_wait(j, VLED_TO_PWM, &s->vled_to_pwm);
		add_wait(j, PWM_OFF_TO_VLED_OFF, &s->pwm_off_to_vled_off);
	}
	if (pwm && enable) {
		add_wait(j, PWM_TO_ENABLE, &s->pwm_to_enable);
		add_wait(j, DISABLE_TO_PWM_OFF, &s->disable_to_pwm_off);
	}
	/* Without a PWM, the intervals on either side of it run together. */
	if (vled && !pwm && enable) {
		add_ramp(j, VLED_TO_ENABLE, &s->vled_rise);
		add_two_waits(j, VLED_TO_ENABLE, &s->vled_to_pwm, &s->pwm_to_enable);
		add_two_waits(j, DISABLE_TO_VLED_OFF, &s->disable_to_pwm_off,
			      &s->pwm_off_to_vled_off);
	}

	if (pwm && s->max_hz) {
		set_limits(j, PWM_HZ, s->min_hz, s->max_hz);
		set_limits(j, PWM_DUTY, s->min_duty, 100);
	}
	if (pwm || enable)
		set_limits(j, BACKLIGHT_NEEDS_VDD, 0, 0);
}

/* @blind: nobody sees HPD, so video must wait until it is sure to have come. */
void judge_init(struct judge *j, const struct datasheet *s, unsigned int wired, bool blind)
{
	long long hpd_after_video = s->vdd_to_hpd.max_ms * MS - figure_min(&s->vdd_to_video);

	*j = (struct judge) { .sheet = s, .wired = wired };
	if (blind || s->vdd_to_video.t)
		add_ramp(j, VDD_TO_VIDEO, &s->vdd_rise);
	if (blind && hpd_after_video > 0)
		add_row(j, VDD_TO_VIDEO, &s->vdd_to_hpd, hpd_after_video);
	add_wait(j, VDD_TO_VIDEO, &s->vdd_to_video);

	/* A trace shows only when the driver saw HPD, so it fails only if HPD never comes. */
	if (s->edp && is_wired(j, HPD)) {
		add_row(j, VDD_TO_HPD, &s->vdd_to_hpd, 0);
		set_limits(j, HPD_TO_VIDEO, 0, 0);
		strcpy(j->results[HPD_TO_VIDEO].t, "T4-T6");
	}

	add_wait(j, VIDEO_OFF_TO_VDD_OFF, &s->video_off_to_vdd_off);
	add_ramp(j, OFF_TIME, &s->vdd_fall);
	add_wait(j, OFF_TIME, &s->off_time);
	set_limits(j, VIDEO_NEEDS_VDD, 0, 0);
	init_backlight_rules(j, s);
}

static bool is_on(const struct judge *j, enum line line)
{
	return j->on & BIT(line);
}

static unsigned int with_light(const struct judge *j, unsigned int on)
{
	unsigned int needed = j->wired & LIGHT_LINES;

	on &= j->wired;

	return needed && (on & needed) == needed ? on | BIT(LIGHT) : on;
}

/* Start, or go on after lost edges: the lines in @on are on, and no edge's time is known. */
void judge_resume(struct judge *j, unsigned int on)
{
	j->on = with_light(j, on);
	j->known = 0;
	j->awaits_hpd = false;
	j->had_video = is_on(j, VIDEO);
}

bool judge_allows(const struct result *r, long long value)
{
	return value >= r->min && value <= r->max;
}

/* The clock's error is part of each time and frequency. */
static struct reading with_clock_error(const struct judge *j, enum rule id, struct reading reading)
{
	bool timed = id <= PWM_HZ || (id >= VDD_RISE_TIME && id <= VLED_STEP_TIME);
	long long error = timed && reading.least > 0 ? reading.value / 1e6 * j->ppm : 0;

	return (struct reading) { reading.value, reading.least - error, reading.most + error };
}

/* A reading that the end of a capture cuts short can break a limit, but cannot keep one. */
unsigned int judge_measure(struct judge *j, enum rule id, long long from, long long to,
			   struct reading measured)
{
	const struct reading reading = with_clock_error(j, id, measured);
	const struct finding finding = { from, to, reading };
	struct result *r = &j->results[id];
	bool broken = reading.most < r->min || reading.least > r->max;

	if (!r->applies || (!broken && is_open_ended(&reading)))
		return 0;

	if (!r->seen || reading.value < r->least) {
		r->least = reading.value;
		r->lowest = finding;
	}
	if (!r->seen || reading.value > r->most) {
		r->most = reading.value;
		r->highest = finding;
	}
	r->seen++;
	r->broken += broken;
	r->too_close += !broken && (reading.least < r->min || reading.most > r->max);
	r->from = from;
	r->to = to;
	r->value = reading.value;

	return BIT(id);
}

static unsigned int measure(struct judge *j, enum rule id, long long from, long long to,
			    long long value)
{
	return judge_measure(j, id, from, to, (struct reading) { value, value, value });
}

/* From the end of @moved's last edge to @now */
struct reading judge_elapsed(const struct judge *j, enum line moved, long long now)
{
	const struct reading *end = &j->end[moved];
	long long ns = now - j->changed[moved];

	return (struct reading) { ns - end->value, ns - end->most, ns - end->least };
}

/* A maximum counts from the start of the call that made the edge. */
static bool is_overdue(const struct judge *j, enum rule id, enum line line, long long now)
{
	return judge_elapsed(j, line, now).most + j->start.most + j->took[line] >
	       j->results[id].max;
}

/* @line must be @on by @now. Measure for how long it has been, if that is known. */
static unsigned int since(struct judge *j, enum rule id, enum line line, bool on, long long now)
{
	struct reading reading = judge_elapsed(j, line, now);
	long long took = is_overdue(j, id, line, now) ? j->took[line] : 0;

	if (is_on(j, line) != on)
		return measure(j, id, now, now, OUT_OF_ORDER);
	if (!(j->known & BIT(line)))
		return 0;

	reading.value += j->start.value + took;
	reading.least += j->start.least + took;
	reading.most += j->start.most + took;

	return judge_measure(j, id, j->changed[line] + j->end[line].value, now + j->start.value,
			     reading);
}

static unsigned int require(struct judge *j, enum rule id, bool holds, long long now)
{
	return measure(j, id, now, now, holds ? 0 : OUT_OF_ORDER);
}

static unsigned int check_vdd(struct judge *j, bool on, long long now)
{
	unsigned int m = require(j, VIDEO_NEEDS_VDD, !is_on(j, VIDEO), now);

	m |= require(j, BACKLIGHT_NEEDS_VDD, !is_on(j, PWM) && !is_on(j, ENABLE), now);
	if (on)
		m |= since(j, OFF_TIME, VDD, false, now);
	else if (j->had_video)
		m |= since(j, VIDEO_OFF_TO_VDD_OFF, VIDEO, false, now);
	else if (is_overdue(j, VDD_TO_VIDEO, VDD, now))
		m |= since(j, VDD_TO_VIDEO, VDD, true, now);	/* video never came */
	if (!on && j->awaits_hpd && !is_on(j, HPD))
		m |= measure(j, VDD_TO_HPD, j->changed[VDD], now, OUT_OF_ORDER);

	j->awaits_hpd = false;
	j->had_video = false;
	j->vdd_moved = true;

	return m;
}

static unsigned int check_video_on(struct judge *j, long long now)
{
	unsigned int m = require(j, VIDEO_NEEDS_VDD, is_on(j, VDD), now);

	if (!is_on(j, VDD))
		return m;

	m |= since(j, HPD_TO_VIDEO, HPD, true, now);
	if (!j->had_video)
		m |= since(j, VDD_TO_VIDEO, VDD, true, now);
	else if (is_overdue(j, VIDEO_OFF_TO_VDD_OFF, VIDEO, now))
		m |= since(j, VIDEO_OFF_TO_VDD_OFF, VIDEO, false, now);	/* VDD stayed on */

	j->video_restarted |= j->had_video;
	j->had_video = true;

	return m;
}

static unsigned int check_video_off(struct judge *j, long long now)
{
	if (j->wired & LIGHT_LINES && j->known & BIT(VIDEO) && !is_on(j, LIGHT) &&
	    j->changed[LIGHT] < j->changed[VIDEO])
		j->unlit++;

	return since(j, DARK_TO_VIDEO_OFF, LIGHT, false, now);
}

static unsigned int check(struct judge *j, enum line moved, bool on, long long now)
{
	switch (moved) {
	case VDD:
		return check_vdd(j, on, now);
	case HPD:
		j->awaits_hpd = false;
		return on ? since(j, VDD_TO_HPD, VDD, true, now) : 0;
	case VIDEO:
		return on ? check_video_on(j, now) : check_video_off(j, now);
	case VLED:
		if (on)
			return 0;
		return since(j, PWM_OFF_TO_VLED_OFF, PWM, false, now) |
		       since(j, DISABLE_TO_VLED_OFF, ENABLE, false, now);
	case PWM:
		if (!on)
			return since(j, DISABLE_TO_PWM_OFF, ENABLE, false, now);
		return since(j, VLED_TO_PWM, VLED, true, now) |
		       require(j, BACKLIGHT_NEEDS_VDD, is_on(j, VDD), now);
	case ENABLE:
		if (!on)
			return 0;
		return since(j, PWM_TO_ENABLE, PWM, true, now) |
		       since(j, VLED_TO_ENABLE, VLED, true, now) |
		       require(j, BACKLIGHT_NEEDS_VDD, is_on(j, VDD), now);
	default:
		return on ? since(j, VIDEO_TO_LIGHT, VIDEO, true, now) : 0;
	}
}

/* Record a line's edge, and judge nothing. */
void judge_move(struct judge *j, enum line moved, const struct edge *edge)
{
	j->on ^= BIT(moved);
	j->known |= BIT(moved);
	j->changed[moved] = edge->ns;
	j->took[moved] = edge->took;
	j->end[moved] = edge->end;
}

/* Returns the rules that this edge gave a new measurement. */
unsigned int judge_edge(struct judge *j, const struct edge *edge)
{
	unsigned int on = with_light(j, edge->on), m = 0;
	long long now = edge->ns;

	j->start = edge->start;
	if (edge->line == PWM && on & BIT(PWM) && edge->period) {
		m |= measure(j, PWM_HZ, now, now, 1e15 / edge->period);
		m |= measure(j, PWM_DUTY, now, now, 1e8 * edge->duty / edge->period);
	}

	for (enum line line = VDD; line <= LIGHT; line++) {
		if (!((on ^ j->on) & BIT(line)))
			continue;

		m |= check(j, line, on & BIT(line), now);
		judge_move(j, line, edge);
	}

	return m;
}

unsigned int judge_broken(const struct judge *j)
{
	unsigned int rules = 0;

	for (enum rule rule = 0; rule < NUM_RULES; rule++)
		if (j->results[rule].broken)
			rules |= BIT(rule);

	return rules;
}

/* The rules that this board can show, and that the edges so far have not */
unsigned int judge_unseen(const struct judge *j)
{
	unsigned int rules = 0;

	for (enum rule rule = 0; rule < NUM_RULES; rule++)
		if (j->results[rule].applies && !j->results[rule].seen)
			rules |= BIT(rule);

	/* If VDD stayed on through a whole cycle, it is always on, and its rules cannot be seen. */
	if (j->video_restarted && !j->vdd_moved)
		rules &= ~(BIT(VDD_TO_HPD) | BIT(HPD_TO_VIDEO) | BIT(VDD_TO_VIDEO) |
			   BIT(VIDEO_OFF_TO_VDD_OFF) | BIT(OFF_TIME));

	return rules;
}

/* Whether the panel is fully lit or fully off, and not part-way through a sequence */
bool judge_settled(const struct judge *j)
{
	if (is_on(j, VIDEO))
		return is_on(j, LIGHT) || !(j->wired & LIGHT_LINES);

	return !(j->on & LIGHT_LINES) && !(is_on(j, VDD) && j->vdd_moved);
}
