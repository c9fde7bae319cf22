/* SPDX-License-Identifier: GPL-2.0-only */
/* What the first reading of a file finds out about a line */

#ifndef SURVEY_H
#define SURVEY_H

#include <stdbool.h>

#define MAX_COLUMNS	2048
#define MANY_STUMBLES	3

struct column {
	float min, max;
	double sum;
	long long count;
};

/* The longest stay at the least or the greatest value, and the change that began it */
struct rest {
	long long ns;
	double jump;
};

struct survey {
	long long count, first, last;
	long long shortest, longest;	/* time between samples */
	long long grid;			/* which all those times are a multiple of */
	long long changed, quickest;	/* the last change of value; the least time between two */
	double value, min, max;
	double quantum, travel;		/* the least change of value; the sum of them all */
	double moves[2];		/* the last two changes, the latest first */
	int stumbles;			/* signs of noise on a ramp, up to MANY_STUMBLES */
	struct rest at_min, at_max;
	bool rounded;			/* some samples have the same time */
	bool between;			/* it has more than two values */

	/* The whole line in outline */
	struct column columns[MAX_COLUMNS];
	int num_columns, shift;		/* a column is 1 << @shift ns wide */

	/* From survey_finish() */
	bool logic, held;		/* only 0 and 1; only changes are listed */
	long long step;			/* the resolution */
	double noise;			/* r.m.s. */
	double bottom, top;		/* the least and the greatest mean of some samples */
};

static inline double column_mean(struct column column)
{
	return column.sum / column.count;
}

int survey_group_size(const struct survey *v, long long ns);
struct column survey_group(const struct survey *v, int first, int size);
double survey_extreme(const struct survey *v, long long ns, int sign);
void survey_add(struct survey *v, long long ns, double value);
void survey_finish(struct survey *v, long long tick, bool may_be_dense);
long long column_time(const struct survey *v, int column);

#endif /* SURVEY_H */
