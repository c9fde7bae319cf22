// SPDX-License-Identifier: GPL-2.0-only
/*
 * The rows of a CSV file, once its shape is known
 */

#include <math.h>
#include <string.h>
#include <strings.h>

#include "source.h"

#define NO_BREAK_SPACE	"\xc2\xa0"
#define MAX_SKEW	US		/* between the times of channels side by side */
#define MAX_UNITLESS	(200 * 1000 * MS)

/* The length of the blank at @text, or 0 */
static int blank(const char *text, char separator)
{
	if (*text == ' ' || (*text == '\t' && separator != '\t'))
		return 1;

	return *text == NO_BREAK_SPACE[0] && text[1] == NO_BREAK_SPACE[1] ? 2 : 0;
}

/* Cut the next cell from *@rest, without its quotes and blanks. After the last, that is NULL. */
char *csv_cell(char **rest, char separator)
{
	char *from = *rest, *cell = from, *to = from, *end = from;
	bool quoted = false;

	while (blank(from, separator))
		from += blank(from, separator);

	while (*from && (quoted || *from != separator)) {
		int len = blank(from, separator);

		if (*from == '"' && !(quoted && from[1] == '"')) {
			quoted = !quoted;
			from++;
		} else if (len) {
			if (to > cell)
				*to++ = ' ';
			from += len;
		} else {
			from += *from == '"';
			*to++ = *from++;
			end = to;
		}
	}

	*rest = *from ? from + 1 : NULL;
	*end = '\0';

	return cell;
}

static bool is_infinity(const char *cell)
{
	cell += strspn(cell, "+-");

	return !strcmp(cell, "\u221e") || !strcasecmp(cell, "inf") || !strcasecmp(cell, "infinity");
}

/* For a cell that is not a bare number. An empty one is NAN, and so is text that is not @needed. */
static bool take_other(struct source *s, char **rest, bool needed, struct number *n)
{
	char *cell = csv_cell(rest, s->csv.separator), *end = parse_number(cell, true, n);

	if (end && !*end)
		return true;

	*n = (struct number) { is_infinity(cell) ? INFINITY : NAN };

	return !needed || !*cell || isinf(n->value) ||
	       input_fail(&s->in, "'%.40s' is not a number%s", cell,
			  s->in.unended ? "; the file is cut short" : "");
}

/* Cut the next cell from *@rest. */
static bool take_number(struct source *s, char **rest, bool needed, struct number *n)
{
	struct csv *csv = &s->csv;
	char *cell = *rest, *end = parse_number(cell, csv->separator != ',', n);

	if (end && (*end == csv->separator || !*end))
		*rest = *end ? end + 1 : NULL;
	else if (!take_other(s, rest, needed, n))
		return false;

	if (n->mark == csv->mark || !n->mark || !needed)
		return true;
	if (csv->mark)
		return input_fail(&s->in, "'%s' is ambiguous: other numbers have the %s '%c'",
				  csv_cell(&cell, csv->separator), "decimal mark", csv->mark);
	csv->mark = n->mark;

	return true;
}

/* A last line may lack its newline, but not digits that every other row has. */
static bool check_last_cell(struct source *s, const struct number *n)
{
	if (!s->rows)
		s->csv.tail = n->tail;
	if (s->in.unended && n->tail < s->csv.tail)
		return input_fail(&s->in, "cut short in the middle of a number");
	if (!isnan(n->value) && n->tail != s->csv.tail)
		s->csv.tail = -1;

	return true;
}

static bool set_time(struct source *s, const struct number *time)
{
	struct csv *csv = &s->csv;

	if (s->step)
		return source_set_time(s, s->start + s->rows * s->step, &s->ns);
	if (!source_set_time(s, (csv->start + time->value * csv->scale) * 1e9, &s->ns))
		return false;
	if (!s->is_known)
		spacing_add(&csv->spacing, s->rows, s->ns,
			    scale_by_ten(csv->scale, time->exponent + 9));

	return true;
}

/* Settings may stand to the right of the samples, but no more numbers. */
static bool check_rest(struct source *s, char *rest)
{
	struct number n;
	char *cell = "";

	while (rest && !*cell)
		cell = csv_cell(&rest, s->csv.separator);

	return !parse_number(cell, true, &n) ||
	       input_fail(&s->in, "ambiguous: more than the header's %d cells; %s", s->csv.columns,
			  "are there decimal commas?");
}

static bool read_row(struct source *s, char *rest)
{
	struct channel *channel = s->channels, *end = channel + s->num_channels;
	struct number time = { s->rows }, n = { 0 }, *last = &n;
	const char *beyond = NULL, *skewed = NULL;
	bool changed = false, filled = false, skew = false;
	struct csv *csv = &s->csv;
	char nothing[1] = "";

	for (int i = 0; i < csv->columns; i++) {
		bool is_channel = channel < end && channel->column == i;
		bool needed = is_channel ? channel->factor : i == csv->time_column;

		/* A row with only a time needs no separators. */
		if (!rest && (csv->time_column || filled || s->in.unended))
			return input_fail(&s->in, "cut short: %d cells, where the header has %d", i,
					  csv->columns);
		rest = rest ?: nothing;
		last = i == csv->time_column ? &time : &n;
		if (!take_number(s, &rest, needed, last))
			return false;

		if (is_channel) {
			double value = n.value * channel->scale, *now = &s->values[channel->index];

			if (needed && fabs(value) > MAX_VOLTS)
				beyond = channel->name;
			if (needed && skew)
				skewed = channel->name;
			filled |= !isnan(value);
			if (!csv->analog && !isnan(value)) {
				changed |= value != *now;
				csv->analog = value != 0 && value != 1;
			}
			*now = value;
			channel++;
		} else if (!needed && csv->is_time[i]) {
			skew = fabs(n.value - time.value) * csv->scale * 1e9 > MAX_SKEW;
		}
	}

	if (rest ? !check_rest(s, rest) : filled && !check_last_cell(s, last))
		return false;
	if (beyond)
		return input_fail(&s->in, "%s is off the screen", beyond);
	if (skewed)
		return input_fail(&s->in, "%s has times of its own; save it as a file of its own",
				  skewed);
	if (isnan(time.value))
		return input_fail(&s->in, "this row has no time");

	csv->repeats += !changed;

	return set_time(s, &time);
}

bool csv_is_empty(const char *line)
{
	return !line[strspn(line, " \t,;\"\x1a")];
}

static bool is_empty_or_comment(const struct csv *csv, const char *line)
{
	if (*line >= '0' && *line <= '9')
		return false;

	return *line == '#' || (*line == ';' && csv->separator != ';') || csv_is_empty(line);
}

static void check_whole(struct source *s)
{
	const struct csv *csv = &s->csv;
	const struct spacing *p = &csv->spacing;

	/* Logic analysers write a row for each change, and one at the end. */
	if (!csv->analog && csv->repeats <= 1 && csv->time_column >= 0)
		s->tick = csv->period ? ceil(csv->period * 1e9 - 0.5) ?: 1 : US;

	if (s->rows < csv->promised)
		input_fail(&s->in, "cut short: the header promises %lld rows, and %lld follow; %s",
			   csv->promised, s->rows, "if you cut it, delete its Record Length");
	else if (!csv->has_unit && p->last - p->first > MAX_UNITLESS)
		input_fail(&s->in, "ambiguous: the time has no unit, and would span %.0f s; %s",
			   (p->last - p->first) / 1e9, "give --scale time=0.001 for ms");
}

bool csv_next(struct source *s)
{
	char *line;

	while ((line = input_line(&s->in)))
		if (!is_empty_or_comment(&s->csv, line))
			return read_row(s, line);
	check_whole(s);

	return false;
}
