// SPDX-License-Identifier: GPL-2.0-only
/*
 * An analog supply's ramps, steps and levels
 *
 * A ramp runs between 10 % and 90 % of the level that the supply settles at. Its
 * crossings are sought outward from its middle, on a moving mean much shorter than
 * the ramp. The same search, at thresholds moved by what the noise and the converter's
 * steps leave open, gives each crossing's bounds.
 */

#include <math.h>
#include <stdlib.h>

#include "signal.h"
#include "supply.h"

#define LEAST_ON	1.0		/* V; a steady supply below this is off */
#define LEAST_SWING	0.25		/* V; so that a wrong probe factor shows as a level */
#define LEAST_STEP	0.1		/* of the level */
#define LONGEST_RAMP	(10 * MS)
#define LEAST_STEADY	(200 * US)	/* a shorter stretch has no level */
#define LONGEST_WAIT	(300 * MS)	/* to tell a new level from a slow tail */
#define RINGING		(2 * MS)	/* after a rise, the level may be 1/9 out for this long */
#define LEAST_FEED	0.45		/* V; this much on a supply that is off is no offset */

struct level {
	double volts, doubt;
	bool settled;
};

/* A move between two levels, known to be under way at @anchor, and to lie within the limits */
struct ramp {
	long long anchor, earliest, latest, window;
	double low, high, doubt;
	double lower, higher;		/* by how much @low may be so */
	bool rising;
};

static double mean(const struct signal *s, long long ns, long long window)
{
	return curve_mean(&s->curve, ns, window);
}

static double mean_between(const struct signal *s, long long a, long long b)
{
	return mean(s, a + (b - a) / 2, max_ns(llabs(b - a), s->curve.grain));
}

static double noise(const struct signal *s, long long window)
{
	window = max_ns(window, s->curve.grain);

	return 3 * s->survey.noise / sqrt((double)window / s->survey.step) +
	       2 * s->curve.error / window;
}

/* How far a mean over @window may be from the truth */
static double doubt(const struct signal *s, long long window)
{
	return noise(s, window) + s->survey.quantum / 2;
}

/* The highest or lowest of many such means has more of the noise in it. */
static double extreme_doubt(const struct signal *s, long long window)
{
	return doubt(s, window) + noise(s, window) / 2;
}

/* A window that is much shorter than any limit, and long enough to average out noise */
static long long noise_window(const struct signal *s)
{
	return max_ns(250 * US, 8 * s->survey.step);
}

/* When the mean over @window is highest; or lowest, if @sign is -1 */
static long long find_extreme(const struct signal *s, long long from, long long to,
			      long long window, int sign)
{
	double extreme = -INFINITY;
	long long at = from;

	for (long long ns = from; ns < to; ns = curve_next(&s->curve, ns, to, window)) {
		double value = sign * mean(s, ns, window);

		if (value > extreme) {
			extreme = value;
			at = ns;
		}
	}

	return at;
}

/* The first level that the supply keeps, going from @from towards @limit */
static struct level settle(const struct signal *s, long long from, long long limit, long long unit)
{
	long long most = max_ns(llabs(limit - from) / 4, 1), sign = limit < from ? -1 : 1;

	for (unit = min_ns(unit, most);; unit = min_ns(unit + unit / 4 + 1, most)) {
		double near = mean_between(s, from + sign * 2 * unit, from + sign * 3 * unit);
		double far = mean_between(s, from + sign * 3 * unit, from + sign * 4 * unit);
		bool settled = fabs(far - near) < fabs(far) / 100 + 2 * noise(s, unit);

		if (settled || unit == most)
			return (struct level) { far, fabs(far - near), settled };
	}
}

/* When the ramp passes @volts. If it never does, this is the limit of the search. */
static long long passage(const struct signal *s, const struct ramp *r, double volts)
{
	double value = mean(s, r->anchor, r->window);
	bool below = value < volts;
	long long ns = r->anchor, limit = below == r->rising ? r->latest : r->earliest;

	while (ns != limit) {
		long long next = curve_next(&s->curve, ns, limit, r->window);
		double then = mean(s, next, r->window);

		if (below ? then >= volts : then < volts)
			return ns + (long long)((next - ns) * (volts - value) / (then - value));
		ns = next;
		value = then;
	}

	return limit;
}

static struct reading crossing(const struct signal *s, const struct ramp *r, double part)
{
	double volts = r->low + part * (r->high - r->low);
	double margin = doubt(s, r->window) + r->doubt;
	long long a = passage(s, r, volts - margin - (1 - part) * r->lower);
	long long b = passage(s, r, volts + margin + (1 - part) * r->higher);
	/* Between two samples, only a ramp of many samples can be taken for a straight line. */
	long long slack = s->curve.grain / (r->window > s->curve.grain ? 2 : 1);

	return (struct reading) {
		passage(s, r, volts), min_ns(a, b) - slack, max_ns(a, b) + slack,
	};
}

static void trace_ramp(const struct signal *s, struct ramp *r, struct change *c)
{
	long long middle, half = FOREVER;

	r->window = s->curve.grain;
	middle = passage(s, r, (r->low + r->high) / 2);
	for (int tenths = 1; tenths <= 9; tenths += 8)
		half = min_ns(half, llabs(passage(s, r, r->low + tenths * (r->high - r->low) / 10) -
					  middle));
	r->window = max_ns(r->window, half / 4);

	c->start = crossing(s, r, r->rising ? 0.1 : 0.9);
	c->middle = crossing(s, r, 0.5);
	c->end = crossing(s, r, r->rising ? 0.9 : 0.1);
	c->level = r->high;
	if (middle == r->earliest || middle == r->latest)
		c->middle = (struct reading) { r->anchor, r->anchor, r->anchor };

	/* The ramp may go on beyond the capture. */
	if (c->start.value == s->survey.first)
		c->start.least = c->start.value - FOREVER;
	if (c->end.value == s->survey.last)
		c->end.most = c->end.value + FOREVER;
}

static void measure_ramp(struct signal *s, enum rule id, const struct change *c, bool whole)
{
	judge_measure(s->judge, id, c->start.value, c->end.value, (struct reading) {
		max_ns(c->end.value - c->start.value, 0),
		max_ns(c->end.least - c->start.most, 0),
		whole ? c->end.most - c->start.least : FOREVER,
	});
}

/*
 * The supply has sunk from @level at *@ns, taking @took for the last part. That is a fall,
 * unless it settles above @floor or soon comes back. If so, move *@ns on to there.
 */
static bool is_fall(const struct signal *s, long long *ns, long long took, double level,
		    double floor)
{
	long long wait = max_ns(min_ns(4 * took, LONGEST_WAIT), 4 * noise_window(s));
	long long last = s->survey.last, window = noise_window(s) / 2;
	double lowest = level;

	for (long long t = *ns; t < last; t = curve_next(&s->curve, t, last, window)) {
		long long part = (t - *ns) / 4;
		double value = mean(s, t, window);
		bool back = value > lowest + level / 10;

		if (value < floor || (back && t - *ns > LONGEST_RAMP))
			break;
		if (back || (t - *ns > wait && mean_between(s, t - 2 * part, t - part) -
					       mean_between(s, t - part, t) < level / 100)) {
			*ns = t;
			return false;
		}
		lowest = fmin(lowest, value);
	}

	return true;
}

/* Follow a supply that is on from *@ns to the start of its fall. */
static bool find_fall(struct signal *s, long long *ns, double floor)
{
	long long last = s->survey.last, window = noise_window(s) / 2, from = *ns, high = *ns;
	double level = 0;

	while (*ns < last) {
		double value;

		*ns = curve_next(&s->curve, *ns, last, window);
		value = mean(s, *ns, window);
		if (*ns - from > 2 * SMOOTHING)
			level = fmax(level, mean(s, *ns - SMOOTHING / 2, SMOOTHING));
		if (value > 0.94 * level)
			high = *ns;
		if (value > floor && value > 0.88 * level - noise(s, window))
			continue;

		if (value > floor && !is_fall(s, ns, *ns - high, level, floor)) {
			from = *ns;
			level = 0;
			continue;
		}

		signal_change(s, false, (struct reading) { *ns, *ns, *ns })->lead = *ns - high;
		return true;
	}

	return false;
}

/* Follow a supply that is off from *@ns until it is above @on, and not only on its tail. */
static bool find_rise(struct signal *s, long long *ns, double on)
{
	long long last = s->survey.last, window = noise_window(s) / 2;
	double lowest = mean(s, *ns, window);

	while (*ns < last) {
		double value;

		*ns = curve_next(&s->curve, *ns, last, window);
		value = mean(s, *ns, window);
		lowest = fmin(lowest, value);
		if (value > on && value > 1.1 * lowest + 2 * noise(s, window))
			return signal_change(s, true, (struct reading) { *ns, *ns, *ns });
	}

	return false;
}

/*
 * The probe's offset shows while the supply is long off. Below 0 V it can be nothing else,
 * but above, a signal may be feeding the supply backwards.
 */
static void find_offset(struct signal *s)
{
	long long first = s->survey.first, last = s->survey.last, ns, next, time = 0;
	long long window = max_ns(min_ns((last - first) / 64, SMOOTHING), noise_window(s));
	double lowest = mean(s, find_extreme(s, first, last, window, -1), window), area = 0, off;

	for (ns = first; ns < last; ns = next) {
		next = curve_next(&s->curve, ns, last, window);
		if (mean(s, ns, window) <= lowest + 2 * doubt(s, window)) {
			area += mean(s, ns, window) * (next - ns);
			time += next - ns;
		}
	}
	off = area / time;

	if (off > LEAST_ON || time < 2 * window) {
		s->offset.most = fmin(off, MAX_OFFSET);
		s->offset.least = fmin(off, -MAX_OFFSET);
		s->offset.value = fmin(off, 0);
	} else if (off < LEAST_FEED) {
		s->offset.most = fmin(off, MAX_OFFSET);
		s->offset.least = fmin(off, 0);
		s->offset.value = s->offset.most;
	}
}

/* Note roughly when the supply goes on and off, as the middle of each change. */
static void find_changes(struct signal *s)
{
	long long ns, first = s->survey.first, last = s->survey.last;
	long long window = max_ns(noise_window(s), SMOOTHING);
	double top = mean(s, find_extreme(s, first, last, window, 1), window);
	double bottom = mean(s, find_extreme(s, first, last, window, -1), window);

	if (top < LEAST_ON &&
	    (top - bottom < LEAST_SWING + 2 * doubt(s, window) || bottom > top / 10))
		return;

	/* VLED may step from its least level to its greatest, and is on at both. */
	if (s->line == VLED)
		top = fmin(top, 5);

	ns = first;
	s->starts_on = mean(s, first, noise_window(s) / 2) > 0.7 * top;
	for (bool on = s->starts_on; ns < last; on = !on)
		if (on ? !find_fall(s, &ns, 0.65 * top) : !find_rise(s, &ns, 0.8 * top))
			break;
}

/* @earliest and @latest are the neighbouring changes, or the ends of the capture. */
static void measure_change(struct signal *s, struct change *c, long long earliest, long long latest)
{
	struct ramp r = { c->middle.value, earliest, latest, .rising = c->on };
	long long far = c->on ? latest : earliest;
	bool cut = far == s->survey.first || far == s->survey.last;
	enum rule rise = s->line == VDD ? VDD_RISE_TIME : VLED_RISE_TIME;
	enum rule fall = s->line == VDD ? VDD_FALL_TIME : VLED_FALL_TIME;
	struct level level;

	/* Keep clear of the next ramp, and look further back for the level of a slow fall. */
	level = settle(s, r.anchor, cut ? far : far - (far - r.anchor) / 4,
		       max_ns(LONGEST_RAMP, c->lead));
	r.high = level.volts;
	r.low = s->offset.value;
	r.lower = r.low - s->offset.least;
	r.higher = s->offset.most - r.low;
	r.doubt = level.settled || !cut ? level.doubt : 0;
	trace_ramp(s, &r, c);

	if (cut && !level.settled && c->on)
		c->end.most = c->end.value + FOREVER;
	else if (cut && !level.settled)
		c->start.least = c->start.value - FOREVER;

	/* It never fell to 10 %: the off time is 0, and the rise cannot be timed. */
	if (c->on && c->start.value == earliest) {
		if (c > s->changes)
			c->start.value = c[-1].end.value;
		c->start.most = max_ns(c->start.most, c->start.value);
		s->notes |= BIT(RISES_FROM_ABOVE);
		return;
	}

	measure_ramp(s, c->on ? rise : fall, c, c->on || c->end.value != latest);
}

/* What @volts at the probe say of the supply itself */
static struct reading to_reading(const struct signal *s, double volts, double margin)
{
	return (struct reading) { fmax(volts - s->offset.value, 0) * MILLION,
				  fmax(volts - s->offset.most - margin, 0) * MILLION,
				  fmax(volts - s->offset.least + margin, 0) * MILLION };
}

static enum rule level_rule(const struct signal *s, bool on)
{
	return s->line == VLED ? VLED_LEVEL : on ? VDD_LEVEL : VDD_OFF_LEVEL;
}

/* The lowest and the highest of a stretch, if they may leave the range */
static void measure_extremes(struct signal *s, bool on, long long from, long long to, bool ringing)
{
	const struct result *r = &s->judge->results[level_rule(s, on)];
	long long window = max_ns(500 * US, 4 * s->survey.step);

	for (int sign = -1; sign <= 1 && to - from > window; sign += 2) {
		long long at = find_extreme(s, from + window / 2, to - window / 2, window, sign);
		struct reading extreme = to_reading(s, mean(s, at, window),
						    extreme_doubt(s, window));

		if (ringing ? extreme.most < r->min * 8 / 9 || extreme.least > r->max * 10 / 9 :
			      extreme.least < r->min || extreme.most > r->max)
			judge_measure(s->judge, level_rule(s, on), at, at, extreme);
	}
}

static void measure_level(struct signal *s, bool on, long long from, long long to)
{
	long long window = min_ns(to - from, max_ns(20 * MS, 64 * s->survey.step));

	if (to - from < LEAST_STEADY)
		return;

	window = max_ns(window, s->curve.grain);
	judge_measure(s->judge, level_rule(s, on), from, to,
		      to_reading(s, mean(s, from + (to - from) / 2, window), doubt(s, window)));
	measure_extremes(s, on, from, to, false);
}

/*
 * A single sample may be the probe's own spike, so only two in a row can break the limit.
 * Slow samples cannot show that it holds, and one of them may be all that shows of a peak.
 */
static void measure_peak(struct signal *s)
{
	const struct survey *v = &s->survey;
	long long window = 2 * s->curve.grain, at = find_extreme(s, v->first, v->last, window, 1);
	bool slow = v->step > LEAST_STEADY;
	double top = mean(s, at, window), spike = v->max + (slow ? 3 : -6) * v->noise;
	struct reading peak = to_reading(s, top, extreme_doubt(s, window));

	peak.most = to_reading(s, fmax(top + noise(s, window), spike), v->quantum / 2).most;
	if (!slow || peak.most > VDD_ABS_MAX * MILLION)
		judge_measure(s->judge, VDD_PEAK, at, at, peak);
	else
		s->notes |= BIT(PEAK_UNSEEN);
}

/* VLED's steps while it is on, and its level between them */
static void measure_steps(struct signal *s, long long from, long long to)
{
	long long window = max_ns(s->curve.grain, noise_window(s) / 4), since = from;
	double level = mean(s, from, noise_window(s));

	for (long long ns = from; ns < to; ns = curve_next(&s->curve, ns, to, window)) {
		struct ramp r = { ns, since, to };
		struct level before, after;
		struct change step;

		if (fabs(mean(s, ns, window) - level) < LEAST_STEP * level + doubt(s, window))
			continue;

		before = settle(s, ns, since, MS);
		after = settle(s, ns, to, MS);
		r.rising = after.volts > before.volts;
		r.low = fmin(before.volts, after.volts);
		r.high = fmax(before.volts, after.volts);
		r.doubt = fmax(before.doubt, after.doubt);
		level = after.volts;

		/* Otherwise it came back, as from a dip under load. */
		if (r.high - r.low > LEAST_STEP * r.low / 2 + 2 * doubt(s, MS)) {
			trace_ramp(s, &r, &step);
			measure_ramp(s, VLED_STEP_TIME, &step, step.end.value < to);
			measure_level(s, true, since, max_ns(step.start.value, since));
			since = max_ns(ns, step.end.value);
		}
		ns = min_ns(max_ns(ns, since) + MS, to);
	}
	measure_level(s, true, since, to);
}

/* A capture may begin or end on a ramp. Returns where the supply can be taken as steady. */
static long long steady_from(const struct signal *s, long long end, long long other)
{
	long long reach = min_ns(llabs(other - end), LONGEST_RAMP), window = noise_window(s);
	long long inner = other < end ? end - reach : end + reach;
	double value = mean(s, end, window);

	if (fabs(value - mean(s, inner, window)) < fabs(value) / 50 + 0.01 + 3 * doubt(s, window))
		return end;

	return inner;
}

/*
 * When a rise has stopped ringing. A tail also gets twice the time that an RC curve takes
 * from 90 % to the least legal level.
 */
static long long end_of_ringing(const struct signal *s, const struct change *rise, long long to)
{
	long long end = rise->end.value, length = end - rise->start.value;
	double least = s->judge->results[level_rule(s, true)].min / MILLION + s->offset.most;
	double spare = (rise->level - least - 2 * doubt(s, noise_window(s))) / rise->level;
	double tail = spare > 0 ? fmin(2 * log(0.1 / spare) / log(9), 2) : 2;

	return end + 2 * s->curve.grain +
	       max_ns(length / 8 + min_ns(RINGING, (to - end) / 2), tail * length);
}

/* The stretch between two changes, either of which may be NULL, without their tails */
static void measure_stretch(struct signal *s, bool on, const struct change *a,
			    const struct change *b)
{
	long long from = s->survey.first, to = s->survey.last, grain = s->curve.grain;

	if ((a && is_open_ended(&a->end)) || (b && on && is_open_ended(&b->start)))
		return;

	if (b)
		to = b->middle.value - 2 * grain -
		     (b->on ? 2 * (b->end.value - b->middle.value) :
			      3 * (b->middle.value - b->start.value) / 2);
	if (b && b->lead > LONGEST_RAMP && b->end.value - b->start.value > LONGEST_RAMP)
		to = min_ns(to, b->start.value - 2 * b->lead);
	if (a && on) {
		from = end_of_ringing(s, a, to);
		if (from < to)
			measure_extremes(s, on, a->end.value + grain, from, true);
	} else if (a) {
		from = a->end.value + 2 * grain + a->end.value - a->start.value;
		from = max_ns(from, min_ns(a->end.value + SMOOTHING, from + (to - from) / 2));
	}
	if (!a && from < to)
		from = steady_from(s, from, to);
	if (!b && from < to)
		to = steady_from(s, to, from);
	if (from >= to)
		return;

	if (s->line == VDD)
		measure_level(s, on, from, to);
	else if (on)
		measure_steps(s, from, to);
}

void supply_measure(struct signal *s)
{
	long long earliest = s->survey.first;
	struct change *c = s->changes;
	int count;

	find_offset(s);
	find_changes(s);
	if (s->line == VDD)
		measure_peak(s);
	count = s->overflowed ? 0 : s->num_changes;

	for (int i = 0; i < count; i++) {
		long long anchor = c[i].middle.value;

		measure_change(s, &c[i], earliest,
			       i + 1 < count ? c[i + 1].middle.value : s->survey.last);
		earliest = anchor;
	}

	for (int i = 0; i <= count; i++)
		measure_stretch(s, s->starts_on ^ (i % 2), i ? &c[i - 1] : NULL,
				i < count ? &c[i] : NULL);
}
