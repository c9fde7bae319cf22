/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The top of a CSV file, while its shape is worked out
 */

#ifndef CSV_HEADER_H
#define CSV_HEADER_H

#include "source.h"

#define MAX_HEADER	200		/* lines before the first sample */
#define MAX_BESIDE	32		/* rows of samples that may have settings beside them */

struct row {
	char text[MAX_LINE + 1];
	char *cells[MAX_CELLS];		/* past @count, they are empty */
	int count;
};

/* The numbers in one column of the first rows */
struct trend {
	int count, rises, falls;
	double first, last;
};

struct header {
	char separator;
	char lines[MAX_HEADER + MAX_BESIDE][MAX_LINE + 1];
	int count, kept;		/* lines: above the samples; with their first rows */
	long long numbers[MAX_HEADER];	/* of those above, as empty ones are left out */
	long long first_line;		/* of the samples */
	struct trend trends[MAX_CELLS];	/* empty for a column that holds no samples */
	int first, width;		/* the columns that hold them */

	int columns[MAX_CELLS], channels;
	struct row above, names, units, other;
};

enum word {
	STEP_KEY, RATE_KEY, START_KEY, LENGTH_KEY, NAMES_KEY, UNITS_KEY, DIVISION_KEY, OTHER_KEY,
	IN_COUNTS, IN_MILLIVOLTS, TIME_NAME, INDEX_NAME, CHANNEL_NAME, NO_UNIT, OTHER_UNIT,
	CLOCK, GROUPED, BAD_TIME, NUM_WORDS
};

/* csv-scan.c */
void split(struct row *row, const char *line, char separator);
bool is_number(char *cell);
bool find_samples(struct source *s, struct header *h);

/* csv-settings.c */
char *match(enum word word, const char *text);
bool header_has(struct header *h, enum word word);
void read_time_base(struct csv *csv, struct header *h);
char *channel_setting(struct header *h, enum word key, int channel);

#endif /* CSV_HEADER_H */
