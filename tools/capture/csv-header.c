// SPDX-License-Identifier: GPL-2.0-only
/*
 * What each column of a CSV file is: the time or a channel, with its name and unit
 *
 * Most files have a row of names just above the samples, and perhaps one of units between.
 * In others, those rows are further up, or they are settings with a value for each channel.
 */

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "csv-header.h"

#define COUNTS_PER_DIVISION	25

struct label {
	char name[MAX_NAME], unit[MAX_NAME];
};

/* "Time [ms]", "(mV)", "C1 in V" or "CH1V". Any word in brackets counts as a unit. */
static struct label split_label(const char *text)
{
	size_t len = strlen(text), end = len, start;
	bool brackets = len && strchr(")]", text[len - 1]);
	const char *stuck = match(CHANNEL_NAME, text);
	struct label label;

	end -= brackets;
	for (start = end; start && !strchr(brackets ? "([" : " _/", text[start - 1]);)
		start--;
	if (stuck && parse_unit(stuck, 'V'))
		start = stuck - text;
	snprintf(label.unit, MAX_NAME, "%.*s", (int)(end - start), text + start);
	if (!strncasecmp(label.unit, "unit: ", 6))
		memmove(label.unit, label.unit + 6, MAX_NAME - 6);

	if (brackets || parse_unit(label.unit, 's') || parse_unit(label.unit, 'V')) {
		while (start && strchr("([ _/", text[start - 1]))
			start--;
		len = start > 3 && !strncmp(text + start - 3, " in", 3) ? start - 3 : start;
	} else {
		*label.unit = '\0';
	}
	snprintf(label.name, MAX_NAME, "%.*s", (int)len, text);

	return label;
}

/* A row of units overrides the unit in a name. */
static struct label read_label(struct header *h, int column)
{
	struct label label = split_label(h->names.cells[column]);
	const char *below = h->units.cells[column];
	struct label unit = split_label(below);

	if (!*unit.unit && match(TIME_NAME, below))
		return unit;
	if (!match(NO_UNIT, below))
		snprintf(label.unit, MAX_NAME, "%s", *unit.unit ? unit.unit : below);

	return label;
}

static bool is_time(struct label label)
{
	return parse_unit(label.unit, 's') || match(TIME_NAME, label.name);
}

/* Whether units outnumber the other words */
static bool has_units(struct row *row)
{
	int lead = 0;

	for (int i = 0; i < row->count; i++) {
		char *cell = row->cells[i];

		if (!*cell || is_number(cell) || !strcasecmp(cell, "value"))
			continue;
		if (match(NO_UNIT, cell) || !strcasecmp(cell, "sequence") ||
		    !*split_label(cell).name)
			lead++;
		else if (!match(OTHER_UNIT, cell) && strcasecmp(cell, "samples"))
			lead--;
	}

	return lead > 0;
}

/* Split line @i, unless it is plainly a setting. */
static void split_heading(struct header *h, struct row *row, int i)
{
	const char *line = i < 0 ? "" : h->lines[i];

	split(row, h->separator == ' ' ? line + strspn(line, "#%") : line, h->separator);
	if (match(RATE_KEY, row->cells[0]) || match(STEP_KEY, row->cells[0]) ||
	    match(UNITS_KEY, row->cells[0]) || match(OTHER_KEY, row->cells[0]) ||
	    match(CLOCK, row->cells[1]) ||
	    (is_number(row->cells[1]) && strpbrk(row->cells[1], ".,eE")))
		split(row, "", h->separator);
}

static void take_rows_above(struct header *h)
{
	split_heading(h, &h->units, h->count - 1);
	if (!has_units(&h->units))
		split(&h->units, "", h->separator);
	split_heading(h, &h->above, h->count - 1 - !!h->units.count);
	split_heading(h, &h->names, h->count - 1 - !!h->units.count);
}

/* For a column that no label calls the time. A supply's ramp may only ever rise, too. */
static bool runs_like_time(const struct trend *t, double period)
{
	if (t->count > 2 && t->rises >= 0.9 * (t->count - 1))
		return true;
	if (period)
		return !t->falls && t->rises > 1 &&
		       fabs((t->last - t->first) / (t->count - 1) / period - 1) < 0.5;

	return t->count < 3 || t->rises > 1 + 8 * t->falls;
}

static int find_time(struct header *h, double period)
{
	struct label first = read_label(h, h->first);

	if (h->width == h->first + 1)
		return -1;
	for (int i = h->first; i < h->width; i++)
		if (h->trends[i].count && is_time(read_label(h, i)))
			return i;

	if (match(INDEX_NAME, first.name) || match(INDEX_NAME, first.unit))
		return h->first;

	return !parse_unit(first.unit, 'V') && runs_like_time(&h->trends[h->first], period) ?
	       h->first : -1;
}

/* Channels that were saved side by side each have a time of their own. */
static bool repeats_time(struct header *h, int time, int column)
{
	const struct trend *a = &h->trends[time], *b = &h->trends[column];

	if (*h->names.cells[column])
		return !strcmp(h->names.cells[column], h->names.cells[time]);

	return (h->first > 1 && !b[-1].count) ||
	       fabs(b->first - a->first) + fabs(b->last - a->last) < (a->last - a->first) / 100;
}

/* A channel that the time's row names may have no samples yet. */
static void find_channels(struct csv *csv, struct header *h)
{
	int time = csv->time_column;
	bool named = time >= 0 && is_time(read_label(h, time));

	for (int i = h->first; i < MAX_CELLS - 1; i++) {
		named &= i < h->width || (*h->names.cells[i] && !strchr(h->names.cells[i], '=') &&
					  !strpbrk(h->units.cells[i], "0123456789"));
		if (!h->trends[i].count && !(named && *h->names.cells[i]))
			continue;
		csv->is_time[i] = i == time || (time >= 0 && i > time && repeats_time(h, time, i));
		if (!csv->is_time[i])
			h->columns[h->channels++] = i;
		csv->columns = i + 1;
	}
}

/* Whether a row has a different name for each channel, and shows that they are names */
static bool has_names(struct header *h, struct row *row, int time)
{
	bool usual = h->channels > 1;

	for (int i = 0; i < h->channels; i++) {
		const char *cell = row->cells[h->columns[i]];

		if (!*split_label(cell).name)
			return false;
		for (int j = 0; j < i; j++)
			if (!strcmp(cell, row->cells[h->columns[j]]))
				return false;
		usual &= !!match(CHANNEL_NAME, cell);
	}

	return usual || (time >= 0 && is_time(split_label(row->cells[time])));
}

/* Take the nearest rows that have names and units. Returns false if none has names. */
static bool find_rows(struct header *h, int time)
{
	bool found = false;

	for (int i = h->count - 1; i >= 0; i--) {
		split_heading(h, &h->other, i);
		if (!h->units.count && time >= 0 && has_units(&h->other) &&
		    is_time(split_label(h->other.cells[time]))) {
			split_heading(h, &h->units, i);
		} else if (!found && has_names(h, &h->other, time)) {
			split_heading(h, &h->names, i);
			found = true;
		}
	}

	return found;
}

static bool scale_time(struct source *s, struct header *h)
{
	struct csv *csv = &s->csv;
	int time = csv->time_column < 0 ? h->first : csv->time_column;
	const struct trend *t = &h->trends[time];
	struct label label = read_label(h, time);
	double unit = s->time_unit ?: parse_unit(label.unit, 's');
	bool by_ones = csv->period && t->rises && t->last - t->first == t->count - 1;

	if (csv->time_column < 0 ||
	    (!unit && (by_ones || match(INDEX_NAME, *label.unit ? label.unit : label.name)))) {
		csv->scale = csv->period;
		csv->has_unit = true;
		return csv->period || input_fail(&s->in, "the rows have no time, and %s",
						 "no header gives their rate; give --rate HZ");
	}

	csv->start = 0;
	csv->scale = unit ?: 1;
	csv->has_unit = unit;

	return unit || !*label.unit ||
	       input_fail(&s->in, "the time's unit, '%s', is not s, ms, us or ns; %s", label.unit,
			  "give its length with --scale time=SECONDS");
}

/* The volts in a value of 1; or else 0 */
static double find_scale(struct source *s, struct header *h, int index, const char *unit)
{
	bool surely_unit = *unit && *h->units.cells[h->columns[index]];
	struct number division;

	unit = *unit ? unit : channel_setting(h, UNITS_KEY, index);
	if (!parse_unit(unit, 'V') && (surely_unit || match(OTHER_UNIT, unit)))
		return 0;
	if (s->csv.time_column >= 0 || !header_has(h, IN_COUNTS))
		return parse_unit(unit, 'V') ?: header_has(h, IN_MILLIVOLTS) ? 0.001 : 1;

	return parse_number(channel_setting(h, DIVISION_KEY, index), true, &division) ?
	       division.value / COUNTS_PER_DIVISION : 0;
}

static bool add_channels(struct source *s, struct header *h)
{
	bool has_row = find_rows(h, s->csv.time_column);
	int named = h->names.count > h->units.count ? h->names.count : h->units.count;

	/* Any numbers beyond the names will be refused, as they may be decimals. */
	if ((named > h->first + 1 || (named == 1 && h->channels == 2 && h->width == 2)) &&
	    named < s->csv.columns && !*channel_setting(h, NAMES_KEY, 0))
		s->csv.columns = named;

	for (int i = 0; i < h->channels && h->columns[i] < s->csv.columns; i++) {
		int column = h->columns[i];
		struct label label = read_label(h, column);
		struct label above = split_label(h->above.cells[column]);
		const char *name = has_row ? "" : channel_setting(h, NAMES_KEY, i);
		struct channel *channel;

		if (!*above.name)
			sprintf(above.name, "%d", i + 1);
		channel = source_add_channel(s, *name ? name : has_row ? label.name : above.name,
					     h->names.cells[column], above.name);
		if (!channel)
			return false;
		channel->column = column;
		channel->scale = find_scale(s, h, i, label.unit);
	}

	return true;
}

/* A first row with a bad time must not pass for a line of the header. */
static bool check_row_above(struct source *s, struct header *h)
{
	split(&h->other, h->count ? h->lines[h->count - 1] : "", h->separator);
	if (!match(BAD_TIME, h->other.cells[0]) || !is_number(h->other.cells[1]))
		return true;
	s->in.line--;

	return input_fail(&s->in, "'%.40s' is not a time, and the row is no header",
			  h->other.cells[0]);
}

/* Leaves the file at its first row of samples. */
bool csv_start(struct source *s)
{
	struct header *h = calloc(1, sizeof(*h));
	struct csv *csv = &s->csv;

	if (!h)
		return input_fail(&s->in, "out of memory");

	if (find_samples(s, h) && check_row_above(s, h)) {
		csv->separator = h->separator;
		read_time_base(csv, h);
		take_rows_above(h);
		if (s->rate)
			csv->period = 1 / s->rate;
		csv->time_column = find_time(h, csv->period);
		find_channels(csv, h);
		if (add_channels(s, h) && scale_time(s, h))
			source_seek(s, h->first_line);
	}
	free(h);

	return !s->in.failed;
}
