/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * An instrument's file as a source of samples. It knows nothing of panels.
 */

#ifndef SOURCE_H
#define SOURCE_H

#include "verify.h"

#define MAX_CHANNELS	256
#define MAX_NAME	128
#define MAX_CELLS	(MAX_CHANNELS + 8)
#define MAX_SECONDS	1e8
#define MAX_VOLTS	1e6		/* instruments write 9.9e37 for "off the screen" */

struct number {
	double value;
	char mark;			/* its decimal mark, or 0 */
	int tail;			/* the characters from that to its end */
	int exponent;			/* its last digit is worth 10 to this power */
};

struct channel {
	char name[MAX_NAME];
	char full_name[MAX_NAME];	/* with its unit, or all its scopes */
	char alias[MAX_NAME];		/* the word above it, or with only its own scope */
	double scale;			/* to volts; 0 if it holds neither volts nor one bit */
	double factor;			/* from the user, once it is probed */
	int index;			/* of its value in a sample */
	int column;			/* from 0; in a VCD, its place among the variables */
	char id[16];			/* VCD */
};

/* Whether time stamps with few digits could be those of evenly spaced rows */
struct spacing {
	double least, most;		/* the steps that every stamp so far allows, in ns */
	struct {
		long long row, ns;
		double place;		/* what its last digit is worth, in ns */
	} finest;			/* the stamp that the others are measured from */
	long long first, last, longest;	/* @longest: between two stamps */
	double sum, moment;		/* for a least-squares fit */
};

struct csv {
	char separator, mark;
	int columns, time_column;	/* -1: the rows are counted */
	bool is_time[MAX_CELLS];	/* side by side, each channel has such a column */
	double start, scale;		/* from the time column to seconds */
	double period;			/* of the samples in seconds, if the header says */
	bool has_unit, analog;
	long long promised;		/* rows, if the header says */
	long long repeats;
	int tail;			/* of every row's last number; -1 if they differ */
	struct spacing spacing;
};

struct vcd {
	char *rest;			/* of the line */
	double scale;			/* from a time stamp to ns */
	long long next_ns;
	bool has_time, ended;
	short by_char[128];		/* 1 + the channel, for each id of one character */
};

struct source {
	struct input in;
	double rate, time_unit;		/* from the user, in Hz and s; or else 0 */
	struct channel channels[MAX_CHANNELS];
	int num_channels;
	bool is_vcd;
	struct csv csv;
	struct vcd vcd;

	/* The present sample. A channel that has none is NAN. */
	long long ns, rows;
	double values[MAX_CHANNELS];

	/* Known once the file has been read */
	long long tick;			/* if it lists only changes: their resolution, in ns */
	bool is_known;
	double start, step;		/* in ns, if they replace rounded time stamps */
	bool from_trace;		/* our own VCD, where the PWM is only on or off */
};

/* source.c */
void source_seek(struct source *s, long long line);
bool source_start(struct source *s);
bool source_next(struct source *s);
double scale_by_ten(double value, int exponent);
char *parse_number(char *text, bool comma, struct number *n);
double parse_unit(const char *text, char base);
double parse_rate(char *text);
struct channel *source_add_channel(struct source *s, const char *name, const char *full_name,
				   const char *alias);
bool source_set_time(struct source *s, double ns, long long *to);

/* spacing.c */
void spacing_add(struct spacing *p, long long row, long long ns, double place);
bool source_retime(struct source *s);

/* csv-header.c */
bool csv_start(struct source *s);

/* csv.c */
char *csv_cell(char **rest, char separator);
bool csv_is_empty(const char *line);
bool csv_next(struct source *s);

/* vcd-read.c */
bool vcd_read_header(struct source *s, char *line);
bool vcd_next(struct source *s);

#endif /* SOURCE_H */
