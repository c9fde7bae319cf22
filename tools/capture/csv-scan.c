// SPDX-License-Identifier: GPL-2.0-only
/*
 * Find a CSV file's samples: their separator, their first line and their columns
 */

#include <string.h>

#include "csv-header.h"

#define SEPARATORS	"\t;,| "
#define LOOK_AHEAD	1000		/* rows */

void split(struct row *row, const char *line, char separator)
{
	char *rest = strcpy(row->text, line);

	row->count = 0;
	for (int i = 0; i < MAX_CELLS; i++) {
		row->cells[i] = rest ? csv_cell(&rest, separator) : "";
		if (*row->cells[i])
			row->count = i + 1;
	}
}

/* Returns false if @cell is no number. */
static bool trend_add(struct trend *t, char *cell)
{
	struct number n;
	char *end = parse_number(cell, true, &n);

	if (!end || *end)
		return false;
	if (!t->count++) {
		t->first = n.value;
		t->last = n.value;
	}
	t->rises += n.value > t->last;
	t->falls += n.value < t->last;
	t->last = n.value;

	return true;
}

bool is_number(char *cell)
{
	return trend_add(&(struct trend) { 0 }, cell);
}

/* Returns how many numbers the row has, if it begins with one and they outnumber its words. */
static int count_samples(struct row *row)
{
	int numbers = 0, words = 0;

	for (int i = 0; i < row->count && (numbers || !words); i++) {
		if (is_number(row->cells[i]))
			numbers++;
		else
			words += !!*row->cells[i];
	}

	return numbers > words ? numbers : 0;
}

/* As count_samples(), with the first separator that finds any */
static int find_separator(struct header *h, const char *line)
{
	for (const char *c = SEPARATORS; *c; c++) {
		if (!strchr(line, *c))
			continue;
		split(&h->other, line, *c);
		h->separator = *c;
		if (count_samples(&h->other) > (*c == ' '))
			return count_samples(&h->other);
	}
	h->separator = ',';
	split(&h->other, line, ',');

	return count_samples(&h->other);
}

/*
 * Keep the lines above the samples. Lone numbers are the times of rows before the
 * acquisition began, unless they go down as well as up, or nothing else follows.
 */
static bool read_header(struct source *s, struct header *h)
{
	struct trend lone = { 0 };
	char *line, separator = 0;

	source_seek(s, 1);
	while (h->count < MAX_HEADER && lone.falls < 2 && (line = input_line(&s->in))) {
		int numbers = find_separator(h, line);

		if (strstr(line, "panel_auo_edge:"))
			return input_fail(&s->in, "this is a trace, which takes no --model");
		if (line[strcspn(line, "\1\2\3\4\5\6\7\10\16\17\20\21\22\23\24\25\26\27")])
			return input_fail(&s->in, "this is binary; have the instrument save CSV");

		if (numbers > 1 || (numbers && !lone.count)) {
			h->first_line = s->in.line;
			separator = h->separator;
		}
		if (numbers > 1)
			return true;

		if (numbers) {
			trend_add(&lone, h->other.cells[h->other.count - 1]);
		} else if (!csv_is_empty(line)) {
			h->numbers[h->count] = s->in.line;
			strcpy(h->lines[h->count++], line);
			lone = (struct trend) { 0 };
		}
	}
	h->separator = separator;

	return lone.count > 1 || input_fail(&s->in, "no row of numbers up to this line; %s",
					    "have the instrument save bare numbers as CSV");
}

/* A column holds samples if most of the first rows have a number in it. */
static void look_ahead(struct source *s, struct header *h)
{
	int most = 0;
	char *line;

	source_seek(s, h->first_line);
	h->kept = h->count;
	for (int row = 0; row < LOOK_AHEAD && (line = input_line(&s->in)); row++) {
		if (row < MAX_BESIDE)
			strcpy(h->lines[h->kept++], line);
		split(&h->other, line, h->separator);
		for (int i = 0; i < h->other.count; i++)
			if (trend_add(&h->trends[i], h->other.cells[i]))
				most += h->trends[i].count > most;
	}

	for (int i = MAX_CELLS - 1; i >= 0; i--) {
		if (2 * h->trends[i].count <= most) {
			h->trends[i] = (struct trend) { 0 };
			continue;
		}
		h->first = i;
		h->width = h->width ?: i + 1;
	}
}

/* Samples with a setting beside them were taken for a line of the header. */
static bool is_samples(struct header *h, const char *line)
{
	split(&h->other, line, h->separator);
	for (int i = h->first; i < h->width; i++)
		if (h->trends[i].count && !is_number(h->other.cells[i]))
			return false;

	/* One column is too little for a setting's name and value. */
	return h->first != 1;
}

bool find_samples(struct source *s, struct header *h)
{
	if (!read_header(s, h))
		return false;

	look_ahead(s, h);
	while (h->count && is_samples(h, h->lines[h->count - 1]))
		h->first_line = h->numbers[--h->count];
	s->in.line = h->first_line;

	return !s->in.failed;
}
