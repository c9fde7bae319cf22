/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * An instrument's file as a source of samples. It knows nothing of panels.
 */

#ifndef SOURCE_H
#define SOURCE_H

#include "verify.h"

#define MAX_CHANNELS	256
#define MAX_NAME	128
#define MAX_HEADER	200		/* lines before a CSV file's first sample */
#define MAX_SECONDS	1e8

struct channel {
	char name[MAX_NAME];
	char full_name[MAX_NAME];	/* with its unit, or its scope */
	double scale;			/* to volts; 0 if it holds neither volts nor one bit */
	int index;			/* of its value in a sample */
	int column;			/* CSV */
	char id[16];			/* VCD */
	bool probed;
};

/* Whether time stamps with few digits could be those of evenly spaced rows */
struct spacing {
	double least, most;		/* the steps that every stamp so far allows, in ns */
	struct stamp {
		long long row, ns;
		double place;		/* of its last digit, in ns */
	} finest;
	long long first, last, longest;	/* @longest: between two stamps */
	double sum, moment;		/* for a least-squares fit */
};

struct csv {
	char separator, mark;
	int columns, time_column;	/* -1: the rows are counted */
	double start, scale;		/* from the time column to seconds */
	double period;			/* of the samples in seconds, if the header says */
	bool has_unit, analog;
	long long promised;		/* rows, if the header says */
	long long first_ns, repeats;
	int decimals;			/* of every row's last number; -1 if they differ */
	char *first_row;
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
	double start, step;		/* in ns, if they replace rounded time stamps */
	bool from_trace;		/* our own VCD, where the PWM is only on or off */
};

/* source.c */
bool source_start(struct source *s);
bool source_next(struct source *s);
double scale_by_ten(double value, int exponent);
char *parse_number(char *text, bool comma, double *value, char *mark);
double parse_unit(const char *text, char base);
double parse_rate(char *text);
struct channel *source_add_channel(struct source *s, const char *name, const char *full_name);
bool source_set_time(struct source *s, double ns, long long *to);

/* spacing.c */
void spacing_add(struct spacing *p, struct stamp stamp);
bool source_retime(struct source *s);

/* csv-header.c */
bool csv_start(struct source *s, char *line);

/* csv.c */
char *csv_cell(char **rest, char separator);
bool csv_next(struct source *s);

/* vcd-read.c */
bool vcd_read_header(struct source *s, char *line);
bool vcd_next(struct source *s);

#endif /* SOURCE_H */
