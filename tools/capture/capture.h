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

#include "source.h"

#define MAX_FILES	NUM_LINES
#define MAX_CHANGES	4096
#define MAX_COLUMNS	2048
#define MAX_POINTS	131072
#define MAX_PWM_STEP	(25 * US)	/* four samples in the shortest legal period */
#define MAX_HZ_STEP	(5 * US)	/* no PWM up to 190 kHz can pass for a legal one */

#define SUPPLIES	(BIT(VDD) | BIT(VLED))
#define MILLION		1e6		/* the judge's figures are in millionths */

struct column {
	float min, max;
	double sum;
	long long count;
};

struct survey {
	long long count, first, last;
	long long shortest, longest;	/* time between samples */
	long long grid;			/* which all those times are a multiple of */
	long long changed, quickest;	/* the last change of value; the least time between two */
	double value, min, max;
	double quantum, travel;		/* the least change of value; the sum of them all */
	bool rounded;			/* some samples have the same time */
	bool between;			/* it has more than two values */

	/* The whole line in outline */
	struct column columns[MAX_COLUMNS];
	int num_columns, shift;		/* a column is 1 << @shift ns wide */

	/* From survey_finish() */
	bool logic, held;		/* only 0 and 1; only changes are listed */
	long long step;			/* the resolution */
	double noise;			/* r.m.s. */
};

/* A supply's voltage as its integral, from which any mean follows */
struct curve {
	int count;
	long long grain;		/* the least time between points */
	double area, error;		/* so far; the most that thinning has lost, in V ns */
	long long ns;
	double value;
	struct point {
		long long ns;
		double area;
	} points[MAX_POINTS];
};

/* A supply's ramp from 10 % to 90 %, or back. For a signal, all three times are the same. */
struct change {
	bool on;
	struct reading start, middle, end;
	long long lead;			/* how long a slow fall takes from 94 % to 88 % */
	double level;			/* of a supply, on its high side */
};

/* PWM periods that are all alike */
struct run {
	long long from, to, count, period;
	long long high, shortest, longest;	/* the pulses' sum and extremes */
};

/* A stretch of pulses, or of swings of the video's band, that is not yet over */
struct burst {
	bool open, from_start;
	struct reading first, last;
	long long count, longest_gap;
};

struct pulses {
	double low, high;		/* thresholds */
	double apparent_hz;		/* of a PWM that may be aliased */
	bool level, had_run;
	long long sure;			/* when the level was last beyond its threshold */
	long long between;		/* samples since then */
	long long rose, narrowest, period;
	struct run run;
};

struct band {
	double threshold;		/* of a swing; 0 if the level shows the video */
	double floor;			/* a sample below this is no part of a band */
	double min, max;		/* since the last swing */
	bool rising;
	long long second, before_last;	/* the swings next to a burst's ends */
	long long reversals;
};

enum note {
	NEVER_CHANGES,
	WEAK_HIGH,
	PWM_UNRESOLVED,
	BETWEEN_LEVELS,
	RISES_FROM_ABOVE,
	UNCLEAR_BAND,
	HIGH_WITHOUT_VDD,
};

struct signal {
	enum line line;
	struct source *source;		/* NULL if the line is not probed */
	const struct channel *channel;
	struct judge *judge;
	struct survey survey;

	long long ns, count;		/* the last sample of the second reading */
	double value;
	struct burst burst;
	struct pulses pulses;
	struct band band;

	bool starts_on, overflowed;
	unsigned int notes;
	int num_changes, judged;
	struct curve curve;
	struct change changes[MAX_CHANGES];
};

struct capture {
	/* From the caller */
	const struct datasheet *sheet;
	const char *probes[NUM_LINES];	/* a channel's name, "none", or NULL */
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

static inline bool is_analog_supply(const struct signal *s)
{
	return s->source && BIT(s->line) & SUPPLIES && !s->survey.logic;
}

static inline long long min_ns(long long a, long long b)
{
	return a < b ? a : b;
}

static inline long long max_ns(long long a, long long b)
{
	return a > b ? a : b;
}

/* Past the limit, the last change is overwritten, and the capture will be refused. */
static inline struct change *signal_change(struct signal *s, bool on, struct reading when)
{
	if (s->num_changes == MAX_CHANGES)
		s->overflowed = true;
	else
		s->num_changes++;
	s->changes[s->num_changes - 1] = (struct change) { on, when, when, when };

	return &s->changes[s->num_changes - 1];
}

/* The line was on for the present burst, which has @ended or else outlasts the capture. */
static inline void signal_burst(struct signal *s, bool ended)
{
	struct burst *b = &s->burst;

	if (b->from_start)
		s->starts_on = true;
	else
		signal_change(s, true, b->first);
	if (ended)
		signal_change(s, false, b->last);
}

/* capture.c */
bool capture_judge(struct capture *c);

/* probes.c */
bool probes_connect(struct capture *c);

/* survey.c */
void survey_add(struct survey *v, long long ns, double value);
void survey_finish(struct survey *v, long long tick, bool may_be_dense);
long long column_time(const struct survey *v, int column);

/* curve.c */
void curve_add(struct curve *c, long long ns, double value);
void curve_finish(struct curve *c);
double curve_mean(const struct curve *c, long long ns, long long window);
long long curve_next(const struct curve *c, long long ns, long long limit, long long window);

/* supply.c */
void supply_measure(struct signal *s);

/* pulses.c */
void pulses_add(struct signal *s, long long ns, double value);
void pulses_finish(struct signal *s);

/* band.c */
void band_start(struct signal *s, bool edp);
void band_add(struct signal *s, long long ns, double value);
void band_finish(struct signal *s);

/* changes.c */
void changes_prepare(struct capture *c);
void changes_judge(struct capture *c);

/* advice.c */
enum status capture_report(const struct capture *c, FILE *out);

/* waveforms.c */
void plot_write(const struct capture *c, FILE *out);

#endif /* CAPTURE_H */
