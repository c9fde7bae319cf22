// SPDX-License-Identifier: GPL-2.0-only
/*
 * Video, which a slow instrument shows as a band of noise
 *
 * The survey gives the widths of the line when quiet and when busy. A swing is a
 * move too large for the quiet line, and video is a burst of swings both ways.
 *
 * An LVDS clock that is close to a multiple of the sample rate makes no band: the level
 * wanders, and may swing in bursts. Only the common mode then shows when there is video.
 */

#include <math.h>

#include "signal.h"

#define LVDS_FLOOR	0.6		/* half the common mode */
#define CONTRAST	3
#define LEAST_BAND	0.05		/* one leg of the weakest legal pair */
#define SURELY_QUIET	0.1
#define SURELY_BUSY	0.25
#define SURELY_FLAT	0.06		/* half of a common mode at a tenth of its scale */
#define MIN_REVERSALS	6

/*
 * The least and the greatest width that the line keeps for three windows in a row,
 * where it is between @floor and @ceiling. Returns false if it never is.
 */
static bool find_widths(const struct survey *v, double floor, double ceiling, double *quiet,
			double *busy)
{
	int size = survey_group_size(v, 16 * v->step), run = 0;
	double widths[3];

	*quiet = INFINITY;
	*busy = 0;
	for (int i = 0; i + size <= v->num_columns; i += size) {
		struct column group = survey_group(v, i, size);

		widths[run % 3] = group.max - group.min;
		run = column_mean(group) > floor && column_mean(group) < ceiling ? run + 1 : 0;
		if (run >= 3) {
			*quiet = fmin(*quiet, fmax(widths[0], fmax(widths[1], widths[2])));
			*busy = fmax(*busy, fmin(widths[0], fmin(widths[1], widths[2])));
		}
	}

	return *quiet < INFINITY;
}

/* An idle link has its common mode too, but is no wider than the line at 0 V. */
static bool is_wider_than_noise(const struct survey *v, double width)
{
	double quiet, busy;

	if (!find_widths(v, -INFINITY, LVDS_FLOOR, &quiet, &busy))
		return width > SURELY_QUIET;

	return width > fmax(2 * quiet, LEAST_BAND);
}

/*
 * An idle link keeps one level. Does the line have others, where it is narrower than @width?
 * *@idle is the part of the common mode's time for which it is so narrow.
 */
static bool wanders(const struct survey *v, double width, double *idle)
{
	int size = survey_group_size(v, 16 * v->step), narrow = 0, all = 0;
	double min = INFINITY, max = -INFINITY;

	for (int i = 0; i + size <= v->num_columns; i += size) {
		struct column group = survey_group(v, i, size);

		all += column_mean(group) > LVDS_FLOOR;
		if (group.min > LVDS_FLOOR && group.max - group.min < width) {
			min = fmin(min, column_mean(group));
			max = fmax(max, column_mean(group));
			narrow++;
		}
	}
	*idle = (double)narrow / all;

	return max - min > LEAST_BAND + fmin(width / 4, v->noise);
}

void band_start(struct signal *s, bool edp)
{
	const struct survey *v = &s->survey;
	struct band *b = &s->band;
	double quiet, busy, idle;
	bool has_level;

	has_level = !edp && find_widths(v, LVDS_FLOOR, INFINITY, &quiet, &busy);
	b->floor = has_level ? LVDS_FLOOR : -INFINITY;
	if (!has_level && !find_widths(v, -INFINITY, INFINITY, &quiet, &busy)) {
		s->notes |= BIT(UNCLEAR_BAND);
		return;
	}

	quiet = fmax(quiet, fmin(v->quantum, LEAST_BAND));
	if (busy >= LEAST_BAND && busy >= CONTRAST * quiet)
		b->threshold = fmax(fmin(3.5 * quiet, (quiet + busy) / 2), busy / 4);

	if (has_level && wanders(v, b->threshold ?: INFINITY, &idle)) {
		b->threshold = 0;
		if (v->bottom > s->pulses.low && !is_wider_than_noise(v, quiet))
			s->notes |= BIT(UNCLEAR_BAND);
	} else if (has_level && !b->threshold) {
		/* If the band comes and goes with the common mode, that is easier to time. */
		if (!is_wider_than_noise(v, quiet))
			s->notes |= BIT(UNCLEAR_BAND);
	} else if (has_level && v->bottom < s->pulses.low && idle > 0.75) {
		/* So short a band may be one edge of such a clock. */
		s->notes |= BIT(UNCLEAR_BAND);
	} else if (!b->threshold) {
		/* One width throughout: all video, or none. A short burst may have been missed. */
		b->threshold = INFINITY;
		s->starts_on = edp && quiet > fmax(SURELY_BUSY, 16 * v->quantum) &&
			       busy < 1.5 * quiet;
		/* An eDP band may be too faint to show, but an LVDS link has its common mode. */
		if (!s->starts_on && (edp || v->top - fmin(v->bottom, 0) > SURELY_FLAT ||
				      v->max > LVDS_FLOOR))
			s->notes |= BIT(SILENT);
	}
}

static long long longest_pause(const struct signal *s)
{
	return max_ns(max_ns(MS, 64 * s->survey.step), 4 * s->burst.longest_gap);
}

/*
 * The video may have begun before its first swing, and gone on after its last, for as long
 * as it ever goes without one. A first or last swing that stands apart may be something else.
 */
static void close_burst(struct signal *s, bool at_end)
{
	long long first = s->burst.first.value, last = s->burst.last.value, step = s->survey.step;
	long long blind = s->burst.longest_gap + step;
	const struct band *band = &s->band;
	struct burst *b = &s->burst;

	b->open = false;
	if (band->reversals < MIN_REVERSALS)
		return;

	if (band->second - first > blind)
		first = band->second;
	if (last - band->before_last > blind)
		last = band->before_last;

	b->first = (struct reading) { first - step / 2, first - blind, band->second };
	b->last = (struct reading) { last, min_ns(last, band->before_last) - step, last + blind };
	b->from_start = !s->num_changes && !s->starts_on && first - s->survey.first <= 2 * blind;
	signal_burst(s, !at_end || s->ns - last > 2 * blind);
}

static void swing(struct signal *s, long long ns, bool rising)
{
	struct band *band = &s->band;
	struct burst *b = &s->burst;

	if (b->open && ns - b->last.value > longest_pause(s))
		close_burst(s, false);
	if (!b->open) {
		*b = (struct burst) { .open = true, .first.value = ns, .last.value = ns };
		band->reversals = 0;
	}

	if (++b->count == 2)
		band->second = ns;
	if (b->count > 3)
		b->longest_gap = max_ns(b->longest_gap, b->last.value - band->before_last);
	band->before_last = b->last.value;
	b->last.value = ns;
	band->reversals += rising != band->rising;
	band->rising = rising;
}

void band_add(struct signal *s, long long ns, double value)
{
	struct band *b = &s->band;
	bool restart = !s->count || value < b->floor || s->value < b->floor;

	if (!restart && (value - b->min > b->threshold || b->max - value > b->threshold)) {
		swing(s, ns, value > b->max);
		restart = true;
	}

	if (restart || value < b->min)
		b->min = value;
	if (restart || value > b->max)
		b->max = value;
}

void band_finish(struct signal *s)
{
	if (s->burst.open)
		close_burst(s, true);
}
