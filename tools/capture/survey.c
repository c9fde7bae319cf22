// SPDX-License-Identifier: GPL-2.0-only
/*
 * The first look at a line: its range, its noise, its sampling and its outline
 */

#include <math.h>

#include "survey.h"
#include "judge/judge.h"

static long long gcd(long long a, long long b)
{
	return b ? gcd(b, a % b) : a;
}

static void widen_columns(struct survey *v)
{
	for (int i = 0; i < v->num_columns; i++) {
		struct column *to = &v->columns[i / 2], from = v->columns[i];

		if (i % 2)
			*to = (struct column) { fminf(to->min, from.min), fmaxf(to->max, from.max),
						to->sum + from.sum, to->count + from.count };
		else
			*to = from;
	}
	v->num_columns = (v->num_columns + 1) / 2;
	v->shift++;
}

/* A column begins with the value that the last one ended on. */
static void add_to_column(struct survey *v, long long ns, double value)
{
	struct column *column;

	while ((ns - v->first) >> v->shift >= MAX_COLUMNS)
		widen_columns(v);
	while (v->num_columns <= (ns - v->first) >> v->shift)
		v->columns[v->num_columns++] = (struct column) { v->value, v->value, v->value, 1 };

	column = &v->columns[v->num_columns - 1];
	if (value < column->min)
		column->min = value;
	if (value > column->max)
		column->max = value;
	column->sum += value;
	column->count++;
}

static void add_change(struct survey *v, long long ns, double value)
{
	double change = fabs(value - v->value);

	v->between |= v->min < v->max && value != v->min && value != v->max;
	if (value < v->min)
		v->min = value;
	if (value > v->max)
		v->max = value;
	if (!v->quantum || change < v->quantum)
		v->quantum = change;
	v->travel += change;

	if (ns > v->changed)
		v->quickest = min_ns(v->quickest, ns - v->changed);
	v->changed = ns;
}

void survey_add(struct survey *v, long long ns, double value)
{
	long long gap = ns - v->last;

	if (!v->count++) {
		v->first = ns;
		v->changed = ns;
		v->value = value;
		v->min = value;
		v->max = value;
		v->shortest = FOREVER;
		v->quickest = FOREVER;
	} else if (!gap) {
		v->rounded = true;
	} else if (gap != v->grid) {
		v->shortest = min_ns(v->shortest, gap);
		v->longest = max_ns(v->longest, gap);
		v->grid = v->grid == 1 ? 1 : gcd(gap, v->grid);
	}

	if (value != v->value)
		add_change(v, ns, value);
	add_to_column(v, ns, value);
	v->value = value;
	v->last = ns;
}

/*
 * @tick: the resolution of a file that lists only changes, or else 0.
 * @may_be_dense: the file may instead be one whose every sample is a change.
 */
void survey_finish(struct survey *v, long long tick, bool may_be_dense)
{
	v->logic = !v->between && (v->min == 0 || v->min == 1) && (v->max == 0 || v->max == 1);
	v->held = tick && (!may_be_dense || v->count < 16 || v->longest > 1.1 * v->shortest);

	if (!v->held)
		v->step = max_ns(v->longest, 1) * (v->rounded ? 2 : 1);
	else if (v->between)
		v->step = max_ns(tick, min_ns(v->quickest, MS));
	else
		v->step = may_be_dense ? min_ns(tick, v->shortest) : tick;

	/* Two samples of Gaussian noise differ by 1.13 times its r.m.s. on average. */
	v->noise = v->travel / 1.13 / (v->held ? (v->last - v->first) / v->step + 1 : v->count);

	/* With only two values, the least change is the edge and not the converter's step. */
	if (!v->between)
		v->quantum = 0;
	v->quantum = fmin(v->quantum, fmax(fabs(v->min), fabs(v->max)) / 16);
}

long long column_time(const struct survey *v, int column)
{
	return v->first + ((long long)column << v->shift);
}
