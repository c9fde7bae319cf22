// SPDX-License-Identifier: GPL-2.0-only
/*
 * Recover the times of evenly spaced rows from time stamps with too few digits
 *
 * With five digits, the stamps after 1 s move in steps of 100 us, however fast the sampling.
 */

#include <math.h>

#include "source.h"

void spacing_add(struct spacing *p, long long row, long long ns, double place)
{
	double rows = row - p->finest.row, span = ns - p->finest.ns;
	double error = place + p->finest.place + 1;

	if (!row) {
		*p = (struct spacing) { .most = FOREVER, .first = ns };
	} else {
		if (span - error > p->least * rows)
			p->least = (span - error) / rows;
		if (span + error < p->most * rows)
			p->most = (span + error) / rows;
		if (ns - p->last > p->longest)
			p->longest = ns - p->last;
	}
	if (!row || place < p->finest.place)
		p->finest = (typeof(p->finest)) { row, ns, place };

	p->sum += ns - p->first;
	p->moment += (double)row * (ns - p->first);
	p->last = ns;
}

/* After a whole reading: returns true if the next one will have better times. */
bool source_retime(struct source *s)
{
	const struct spacing *p = &s->csv.spacing;
	double n = s->rows, middle = (n - 1) / 2, step;

	s->is_known = true;
	if (s->step || s->tick || p->least > p->most || p->first == p->last)
		return false;

	/* The fit errs by about (longest / span)^2, which must be under 100 ppm. */
	step = (p->moment - middle * p->sum) / (n * (n * n - 1) / 12);
	if (p->longest <= 1.1 * step || p->longest >= (p->last - p->first) / 100)
		return false;
	s->step = step;
	s->start = p->first + p->sum / n - middle * step;

	return true;
}
