/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Parse the driver's trace events, and pass each panel's edges to its judge
 */

#ifndef TRACE_H
#define TRACE_H

#include "judge/judge.h"

#define EDGE_EVENT	"panel_auo_edge:"
#define MAX_MESSAGES	5
#define MAX_PANELS	8

struct panel {
	char dev[64];
	struct judge judge;
	bool has_took;			/* its events have that field */

	struct edge last;
	unsigned int count;		/* the driver's count at that edge */
	unsigned int before;		/* the lines that were on before it */
	unsigned int measured;		/* the rules that it gave a measurement */
};

struct trace {
	/* From the caller */
	const char *name;		/* for messages */
	const char *only;		/* the device to judge, or NULL for all */
	FILE *log;
	bool unit_failed;		/* a check of the live board did, whatever the edges */

	struct panel panels[MAX_PANELS];
	int num_panels;
	long long line;			/* its number, for messages; 0 for none */
	long long problems;		/* lost or damaged events, which may hide a fault */
	bool gave_up;			/* the rest cannot be judged */
};

void trace_problem(struct trace *trace, const char *format, ...);
struct panel *trace_add_line(struct trace *trace, char *line);

#endif /* TRACE_H */
