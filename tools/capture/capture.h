/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * From an instrument's samples to a verdict
 *
 * The files are read twice. The first reading surveys each probed line: its range, its
 * noise and its sampling. The second turns the samples into changes, each with the range
 * of time that it surely lies in, and those go to the judge.
 */

#ifndef CAPTURE_H
#define CAPTURE_H

#include <time.h>

#include "signal.h"

#define MAX_FILES	NUM_LINES

struct capture {
	/* From the caller */
	const struct datasheet *sheet;
	const char *probes[NUM_LINES];	/* a channel's name, "none", or NULL */
	double scales[NUM_LINES];	/* what to multiply a line's samples by, or 0 */
	long long ramps[NUM_LINES][2];	/* a supply's longest fall and rise, or 0 */
	struct source sources[MAX_FILES];
	int num_sources;
	FILE *log;
	bool shows_progress;

	struct signal signals[NUM_LINES];
	unsigned int seen, absent;	/* lines: whose changes are known; that the board lacks */
	struct timespec started;
	long long first, last;		/* the time that every line covers */
	bool light_unknown, progress_shown;
	struct judge judge;
};

/* capture.c */
bool capture_judge(struct capture *c);

/* probes.c */
bool probes_connect(struct capture *c);

/* screen.c */
void screen_check(struct signal *s, const struct datasheet *sheet);

/* changes.c */
void changes_init_judge(const struct capture *c, struct judge *j, unsigned int wired);
void changes_judge(struct capture *c);

/* blind-spots.c */
void blind_spots_correct(struct capture *c);

/* advice.c */
enum status capture_report(const struct capture *c, FILE *out);

/* waveforms.c */
void waveforms_write(const struct capture *c, FILE *out);

#endif /* CAPTURE_H */
