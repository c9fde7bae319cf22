// SPDX-License-Identifier: GPL-2.0-only
/*
 * A supply's whole waveform in constant memory
 *
 * What is kept is the integral of the voltage. When the room runs out, points go from
 * where that is a straight line, so the flat parts are averaged and the ramps stay.
 */

#include <math.h>
#include <stdlib.h>

#include "curve.h"
#include "judge/judge.h"

static double area_between(const struct point *a, const struct point *b, long long ns)
{
	return a->area + (b->area - a->area) * (ns - a->ns) / (b->ns - a->ns);
}

/* How far @p is from the line between its neighbours */
static double bend(const struct point *before, const struct point *p, const struct point *after)
{
	return fabs(area_between(before, after, p->ns) - p->area);
}

static void thin_out(struct curve *c)
{
	struct point *p = c->points;

	for (c->error = c->error ?: 1;; c->error *= 2) {
		int kept = 1;

		for (int i = 1; i < c->count; i++) {
			if (i + 1 < c->count && bend(&p[kept - 1], &p[i], &p[i + 1]) < c->error)
				i++;
			p[kept++] = p[i];
		}
		c->count = kept;
		if (kept < MAX_POINTS * 3 / 4)
			return;
	}
}

static void add_point(struct curve *c, long long ns, double area)
{
	if (c->count == MAX_POINTS)
		thin_out(c);
	c->points[c->count++] = (struct point) { ns, area };
}

/* A sample stands for the time from half-way to the last one until half-way to the next. */
void curve_add(struct curve *c, long long ns, double value)
{
	long long half = (ns - c->ns) / 2, middle = c->ns + half;

	if (!c->count) {
		add_point(c, ns, 0);
	} else {
		/* So that a held value lasts to its end, and is not averaged with the next */
		if (half > c->grain) {
			add_point(c, c->ns + c->grain / 2, c->area + c->value * (c->grain / 2));
			middle = ns - c->grain / 2;
		}
		c->area += c->value * (middle - c->ns);
		if (middle - c->points[c->count - 1].ns > c->grain * 3 / 4)
			add_point(c, middle, c->area);
		c->area += value * (ns - middle);
	}
	c->ns = ns;
	c->value = value;
}

void curve_finish(struct curve *c)
{
	if (c->ns > c->points[c->count - 1].ns)
		add_point(c, c->ns, c->area);
}

/* The point that begins the stretch with @ns in it */
static const struct point *find(const struct curve *c, long long ns)
{
	int low = 0, high = c->count - 1;

	while (high - low > 1) {
		int middle = (low + high) / 2;

		if (c->points[middle].ns <= ns)
			low = middle;
		else
			high = middle;
	}

	return &c->points[low];
}

static double area_at(const struct curve *c, long long ns)
{
	const struct point *p = find(c, ns);

	return area_between(p, p + 1, ns);
}

/* The mean over a @window around @ns, as far as the capture has it */
double curve_mean(const struct curve *c, long long ns, long long window)
{
	long long first = c->points[0].ns, last = c->points[c->count - 1].ns;
	long long from = min_ns(max_ns(ns - window / 2, first), last - 1);
	long long to = max_ns(min_ns(ns + window / 2, last), from + 1);

	return (area_at(c, to) - area_at(c, from)) / (to - from);
}

/* The next time after @ns, on the way to @limit, where the mean over @window is worth a look */
long long curve_next(const struct curve *c, long long ns, long long limit, long long window)
{
	const struct point *p = find(c, ns);
	long long stride = window / 2;

	if (ns - p[0].ns >= window && p[1].ns - ns >= window)
		stride = max_ns(stride, (limit > ns ? p[1].ns - ns : ns - p[0].ns) - window);

	return limit > ns ? min_ns(ns + stride, limit) : max_ns(ns - stride, limit);
}
