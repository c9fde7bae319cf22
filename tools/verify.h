/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * panel-auo-verify: judge a panel's power sequence from a trace or a capture
 */

#ifndef VERIFY_H
#define VERIFY_H

#include "trace/trace.h"

#define MAX_LINE	4096
#define CHUNK		32768
#define MAX_DRAWN	32

enum status { PASSED, FAILED, NO_VERDICT };
enum encoding { UNREAD, BYTES, UTF16_LE, UTF16_BE };

/* The lines of a text file, or of a pipe */
struct input {
	const char *name;
	FILE *file, *log;
	bool from_terminal;		/* so it has colours, and is read only once */
	FILE *copy;			/* of a pipe, for the second reading */
	long long origin, size, done;	/* in bytes; a pipe has no size */
	long long line;			/* the number of the last line read */
	bool unended;			/* that line had no newline */
	bool failed, at_end;
	enum encoding encoding;
	char newline;
	char *next, *end;
	char text[MAX_LINE + 2 * CHUNK];
};

/* One on-and-off cycle, as much as a diagram shows */
struct cycle {
	struct edge edges[MAX_DRAWN];
	int num_edges;
	unsigned int start;		/* the lines on before the first edge */
	unsigned int measured, broken;	/* rules */
	struct result results[NUM_INTERVALS];
};

struct diagram {
	struct cycle current, best;
};

struct vcd_writer {
	const char *path;		/* from the caller; NULL for no VCD */
	FILE *out;
	bool started;
	long long origin;		/* its time 0 */
	unsigned int on;		/* the lines, as last written */
};

/* A saved trace, with the diagrams of its first panel */
struct trace_file {
	struct input in;
	struct trace trace;
	struct diagram svg;
	struct vcd_writer vcd;
	long long promised, events;	/* by the header; since the header */
};

/* input.c */
void copy_text(char *to, size_t size, const char *from);
void input_open(struct input *in, const char *name, FILE *file, FILE *log);
void input_rewind(struct input *in);
char *input_line(struct input *in);
bool input_fail(struct input *in, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* trace/trace-file.c */
enum status print_verdict(bool broken, const char *why_no_pass, FILE *out);
void trace_read(struct trace_file *file);
enum status trace_report(const struct trace *trace, FILE *out);

/* trace/diagram.c */
extern const char *const line_labels[NUM_LINES];

void svg_text(FILE *out, const char *text);
void svg_add_edge(struct diagram *svg, const struct panel *panel);
void svg_write(struct diagram *svg, const struct panel *panel, FILE *out);

/* trace/vcd-write.c */
bool vcd_add_edge(struct vcd_writer *vcd, const struct panel *panel);
bool vcd_close(struct vcd_writer *vcd, const struct panel *panel);

/* board/live.c, board/picture.c */
FILE *live_record(const char *card, const char *connector, int cycles, int hold, bool *failed);
void picture_draw(unsigned int *pixels, int width, int height, int stride);

#endif /* VERIFY_H */
