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

/* How many columns it takes to cover @ns */
int survey_group_size(const struct survey *v, long long ns)
{
	return min_ns((ns >> v->shift) + 1, v->num_columns);
}

/* Several columns, as one */
struct column survey_group(const struct survey *v, int first, int size)
{
	struct column all = v->columns[first];

	for (const struct column *c = &v->columns[first + 1]; --size; c++)
		all = (struct column) { fminf(all.min, c->min), fmaxf(all.max, c->max),
					all.sum + c->sum, all.count + c->count };

	return all;
}

static void widen_columns(struct survey *v)
{
	for (int i = 0; i < v->num_columns; i += 2)
		v->columns[i / 2] = survey_group(v, i, min_ns(2, v->num_columns - i));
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

/* The line has had its present value until @ns. */
static void add_rest(struct survey *v, long long ns)
{
	struct rest rest = { ns - v->changed, fabs(v->moves[0]) };

	if (v->value == v->min && rest.ns > v->at_min.ns)
		v->at_min = rest;
	if (v->value == v->max && rest.ns > v->at_max.ns)
		v->at_max = rest;
}

/* Without noise, a ramp never slows by two of the converter's steps for just one sample. */
static bool stumbles(const struct survey *v, double move)
{
	double before = fabs(v->moves[1]), after = fabs(move), steps = 1.5 * v->quantum;

	return move * v->moves[1] > 0 && fmax(before, after) > steps &&
	       fmin(before, after) - v->moves[0] * copysign(1, move) > steps &&
	       fabs(v->moves[0]) < (v->max - v->min) / 4;
}

static void add_change(struct survey *v, long long ns, double value)
{
	double change = fabs(value - v->value);

	add_rest(v, ns);
	if (v->stumbles < MANY_STUMBLES)
		v->stumbles += stumbles(v, value - v->value);
	v->moves[1] = v->moves[0];
	v->moves[0] = value - v->value;

	v->between |= v->min < v->max && value != v->min && value != v->max;
	if (value < v->min) {
		v->min = value;
		v->at_min.ns = 0;
	} else if (value > v->max) {
		v->max = value;
		v->at_max.ns = 0;
	}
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

/* The greatest mean over @ns; or the least, if @sign is -1 */
double survey_extreme(const struct survey *v, long long ns, int sign)
{
	int size = survey_group_size(v, max_ns(ns, 16 * v->step));
	double extreme = -INFINITY;

	for (int i = 0; i + size <= v->num_columns; i += size)
		extreme = fmax(extreme, sign * column_mean(survey_group(v, i, size)));

	return sign * extreme;
}

/*
 * @tick: the resolution of a file that lists only changes, or else 0.
 * @may_be_dense: the file may instead be one whose every sample is a change.
 */
void survey_finish(struct survey *v, long long tick, bool may_be_dense)
{
	add_rest(v, v->last);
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
	v->bottom = survey_extreme(v, 0, -1);
	v->top = survey_extreme(v, 0, 1);
}

long long column_time(const struct survey *v, int column)
{
	return v->first + ((long long)column << v->shift);
}
