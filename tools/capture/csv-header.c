// SPDX-License-Identifier: GPL-2.0-only
/*
 * Work out the shape of a CSV file
 *
 * The first row of numbers shows the separator. Just above it there may be a row of
 * units, and above that a row of names. Any other line may hold a setting.
 */

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "source.h"

#define MAX_CELLS	(MAX_CHANNELS + 8)
#define SEPARATORS	"\t;,| "

struct row {
	char text[MAX_LINE + 1];
	char *cells[MAX_CELLS];		/* past @count, they are empty */
	int count;
};

struct header {
	char lines[MAX_HEADER][MAX_LINE + 1];
	int count;
	int first;			/* the first column with numbers */
	struct row data, names, units, other;
};

static void split(struct row *row, const char *line, char separator)
{
	char *rest = strcpy(row->text, line);

	row->count = 0;
	for (int i = 0; i < MAX_CELLS; i++) {
		row->cells[i] = rest ? csv_cell(&rest, separator) : "";
		if (*row->cells[i])
			row->count = i + 1;
	}
}

static bool to_number(char *cell, double *value)
{
	char mark, *end = parse_number(cell, true, value, &mark);

	return end && !*end;
}

static bool is_number(char *cell)
{
	double value;

	return to_number(cell, &value);
}

/* Whether @word is in @list, which has a '|' after each of its own */
static bool is_one_of(const char *word, const char *list)
{
	for (size_t len = strlen(word); *list; list = strchr(list, '|') + 1)
		if (!strncasecmp(word, list, len) && list[len] == '|')
			return true;

	return false;
}

/* Returns the column where a row's samples begin, or -1 if it has none. */
static int first_number(struct row *row, int least)
{
	int first = 0, numbers = 0, words = 0;

	/* A setting and its unit, and the samples beside them */
	if (!is_number(row->cells[0]) && is_number(row->cells[1]) && !is_number(row->cells[2]) &&
	    row->count == 5 && is_number(row->cells[3]) && is_number(row->cells[4]))
		return 3;

	while (first < row->count && !*row->cells[first])
		first++;
	for (int i = first; i < row->count; i++) {
		numbers += is_number(row->cells[i]);
		words += *row->cells[i] && !is_number(row->cells[i]);
	}

	return numbers >= least && numbers > words && is_number(row->cells[first]) ? first : -1;
}

static bool find_separator(struct source *s, struct header *h, const char *line)
{
	/* A lone number is a sample only if the rows need no time. */
	for (int least = 2; least >= (s->csv.period ? 1 : 2); least--) {
		for (const char *c = least == 2 ? SEPARATORS : ","; *c; c++) {
			s->csv.separator = *c;
			split(&h->data, line, *c);
			h->first = first_number(&h->data, least);
			if (h->first >= 0)
				return true;
		}
	}

	return false;
}

/* The text after @key, if that begins the line or the comment */
static char *setting(char *line, const char *key)
{
	line += strspn(line, ";#\" ");

	return strncasecmp(line, key, strlen(key)) ? NULL : line + strlen(key);
}

static void read_setting(struct csv *csv, char *line)
{
	char *rate = setting(line, "samplerate") ?: setting(line, "META samplerate");
	char *length = setting(line, "Record Length"), mark;
	double value;

	if (rate && parse_rate(rate))
		csv->period = 1 / parse_rate(rate);
	if (length && parse_number(length + strcspn(length, "0123456789"),
				   strchr(length, ';') || strchr(length, '\t'), &value, &mark) &&
	    value < 1e15)
		csv->promised = value;
}

static bool find_data(struct source *s, struct header *h, char *line)
{
	for (; line; line = input_line(&s->in)) {
		if (strstr(line, "panel_auo_edge:"))
			return input_fail(&s->in, "this is a trace, which takes no --model");
		if (line[strcspn(line, "\1\2\3\4\5\6\7\10\16\17\20\21\22\23\24\25\26\27")])
			return input_fail(&s->in, "this is binary; have the instrument save CSV");

		read_setting(&s->csv, line);
		if (find_separator(s, h, line)) {
			s->csv.first_row = line;
			return true;
		}
		if (h->count == MAX_HEADER)
			break;
		strcpy(h->lines[h->count++], line);
	}

	return input_fail(&s->in, "no row of numbers (a time, then the channels) up to this line");
}

/*
 * Copy the unit that ends a label such as "Time [ms]", "(mV)" or "C1 in V" to @unit, and
 * return the length of what comes before it. Any word in brackets counts as a unit.
 */
static size_t split_unit(const char *label, char unit[MAX_NAME])
{
	size_t len = strlen(label), end = len, start;
	bool brackets = len && strchr(")]", label[len - 1]);

	end -= brackets;
	for (start = end; start && !strchr(brackets ? "([" : " _/", label[start - 1]);)
		start--;
	snprintf(unit, MAX_NAME, "%.*s", (int)(end - start), label + start);
	if (!brackets && !parse_unit(unit, 's') && !parse_unit(unit, 'V')) {
		*unit = '\0';
		return len;
	}

	while (start && strchr("([ _/", label[start - 1]))
		start--;

	return start > 3 && !strncmp(label + start - 3, " in", 3) ? start - 3 : start;
}

/* Whether units outnumber the other words */
static bool has_units(struct row *row)
{
	char unit[MAX_NAME];
	int lead = 0;

	for (int i = 0; i < row->count; i++) {
		char *cell = row->cells[i];

		if (is_one_of(cell, "logic|sequence|-|") || (*cell && !split_unit(cell, unit)))
			lead++;
		else if (*cell && !is_number(cell) && !is_one_of(cell, "value|samples|a|ampere|"))
			lead--;
	}

	return lead > 0;
}

/* Split the nearest line above line *@at that has more than a time. */
static void row_above(struct header *h, int *at, struct row *row, char separator)
{
	split(row, "", separator);
	while (*at && row->count <= is_number(row->cells[0]))
		split(row, h->lines[--*at], separator);
}

/* A list of the channels alone, with no word for a time column */
static void take_list(struct header *h, const char *list)
{
	struct row *names = &h->names;

	split(names, list, ',');
	if (h->units.count > names->count) {
		memmove(names->cells + 1, names->cells, names->count++ * sizeof(char *));
		names->cells[0] = h->units.cells[0];
	}
}

/* Fill in @h->names and @h->units. Either may stay empty. */
static void find_labels(struct source *s, struct header *h)
{
	char separator = s->csv.separator;
	bool beside = h->first && *h->data.cells[0];
	int at = beside ? 0 : h->count;

	row_above(h, &at, &h->names, separator);
	split(&h->units, "", separator);
	if (h->names.count && !has_units(&h->names))
		return;
	if (h->names.count)
		split(&h->units, h->lines[at], separator);
	row_above(h, &at, &h->names, separator);

	/* Above a row of units, the names may be one setting among others. */
	for (int i = 0; i < h->count; i++) {
		char *list = setting(h->lines[i], "Channels (");

		if (setting(h->lines[i], "Source"))
			split(&h->names, h->lines[i], separator);
		else if (list && strchr(list, ':'))
			take_list(h, strchr(list, ':') + 1);
	}
}

/* A column's name without its unit, and that unit, from whichever row has it */
static void read_label(struct header *h, int column, char name[MAX_NAME], char unit[MAX_NAME])
{
	const char *label = h->names.cells[column], *below = h->units.cells[column];

	snprintf(name, MAX_NAME, "%.*s", (int)split_unit(label, unit), label);
	if (*below && !is_one_of(below, "logic|value|-|") && split_unit(below, unit))
		snprintf(unit, MAX_NAME, "%s", below);
}

/* Take a last column's name, such as Increment, for the name of the number below it. */
static bool take_last(struct header *h, const char *name, double *value)
{
	int last = h->names.count - 1;

	if (last < 0 || strcasecmp(h->names.cells[last], name) ||
	    !to_number(h->units.cells[last], value))
		return false;
	h->names.count--;

	return true;
}

static bool find_time(struct source *s, struct header *h)
{
	static const char counts[] = "sequence|sample|samples|index|";
	char name[MAX_NAME], unit[MAX_NAME];
	struct csv *csv = &s->csv;

	csv->time_column = -1;
	if (take_last(h, "Increment", &csv->period))
		take_last(h, "Start", &csv->start);
	csv->columns = h->names.count > h->first + 1 ? h->names.count : h->data.count;

	for (int i = csv->columns - 1; i >= h->first; i--) {
		read_label(h, i, name, unit);
		if (parse_unit(unit, 's') || is_one_of(name, "time|t|x|x-axis|"))
			csv->time_column = i;
	}
	if (csv->time_column < 0) {
		read_label(h, h->first, name, unit);
		if (csv->period && !is_one_of(name, counts)) {
			csv->scale = csv->period;
			csv->has_unit = true;
			return true;
		}
		csv->time_column = h->first;
	}

	read_label(h, csv->time_column, name, unit);
	csv->has_unit = true;
	if (parse_unit(unit, 's'))
		csv->scale = parse_unit(unit, 's');
	else if (!is_one_of(*unit ? unit : name, counts) && !(csv->period && !strcmp(name, "X")))
		csv->has_unit = false;
	else if (csv->period > 0)
		csv->scale = csv->period;
	else
		return input_fail(&s->in, "the rows are numbered, and no header gives their rate");

	if (!csv->has_unit && *unit)
		return input_fail(&s->in, "the time's unit, '%s', is not s, ms, us or ns", unit);

	return true;
}

/* With settings beside the samples, the channel's name is one of them, further down. */
static void find_name_beside(struct source *s, struct header *h, char name[MAX_NAME])
{
	const char *line = s->in.next;

	for (int i = 0; i < MAX_HEADER && line < s->in.end; i++) {
		const char *end = memchr(line, s->in.newline, s->in.end - line) ?: s->in.end;
		char text[MAX_NAME];

		snprintf(text, sizeof(text), "%.*s", (int)(end - line), line);
		split(&h->other, text, s->csv.separator);
		if (!strcasecmp(h->other.cells[0], "Source"))
			strcpy(name, h->other.cells[1]);
		line = end + 1;
	}
}

static bool add_channels(struct source *s, struct header *h)
{
	for (int i = h->first; i < s->csv.columns; i++) {
		char name[MAX_NAME], unit[MAX_NAME];
		struct channel *channel;

		if (i == s->csv.time_column)
			continue;

		read_label(h, i, name, unit);
		if (!*name)
			sprintf(name, "%d", s->num_channels + 1);
		if (h->first && *h->data.cells[0])
			find_name_beside(s, h, name);

		channel = source_add_channel(s, name, h->names.cells[i]);
		if (!channel)
			return false;
		channel->column = i;
		if (parse_unit(unit, 'V'))
			channel->scale = parse_unit(unit, 'V');
		else if (*unit && (*h->units.cells[i] || is_one_of(unit, "a|ma|ua|w|kv|div|db|")))
			channel->scale = 0;
	}

	return true;
}

/* A first row with a bad or empty time must not pass for the header, or shift the columns. */
static bool check_first_row(struct source *s, struct header *h)
{
	char *second = h->names.cells[1];

	if (!h->units.count && is_number(second) && strpbrk(second, ".,eE")) {
		s->in.line--;
		return input_fail(&s->in, "'%.40s' is not a time, and the row is no header",
				  h->names.cells[0]);
	}
	if (h->first && !*h->data.cells[0] && *h->names.cells[0])
		return input_fail(&s->in, "this row has no time");

	return true;
}

/* @line is the file's first. The first row of numbers is left for csv_next(). */
bool csv_start(struct source *s, char *line)
{
	struct header *h = calloc(1, sizeof(*h));
	bool ok;

	if (!h)
		return input_fail(&s->in, "out of memory");

	ok = find_data(s, h, line);
	if (ok) {
		find_labels(s, h);
		ok = check_first_row(s, h) && find_time(s, h) && add_channels(s, h);
	}
	free(h);

	return ok;
}
