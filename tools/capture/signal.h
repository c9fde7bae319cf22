/* SPDX-License-Identifier: GPL-2.0-only */
/* A probed line: the detectors turn its samples into changes */

#ifndef CAPTURE_SIGNAL_H
#define CAPTURE_SIGNAL_H

#include "band.h"
#include "curve.h"
#include "pulses.h"
#include "source.h"
#include "survey.h"

#define MAX_CHANGES	4096
#define SUPPLIES	(BIT(VDD) | BIT(VLED))
#define MAX_OFFSET	0.2		/* V; of a probe */
#define VDD_ABS_MAX	4.0
#define MILLION		1e6		/* the judge's figures are in millionths */

/* A supply's ramp from 10 % to 90 %, or back. For a signal, all three times are the same. */
struct change {
	bool on;
	struct reading start, middle, end;
	long long lead;			/* how long a slow fall takes from 94 % to 88 % */
	double level;			/* of a supply, on its high side */
};

/* A stretch of pulses, or of swings of the video's band, that is not yet over */
struct burst {
	bool open, from_start;
	struct reading first, last;
	long long count, longest_gap;
};

enum note {
	/* The line cannot be judged, and the capture cannot pass. */
	OFF_SCREEN,
	WRONG_SCALE,
	UNCLEAR_BAND,
	PULSES_MISSED,
	/* It is not seen to be on, but may be. */
	SILENT,

	NOISELESS,
	WEAK_HIGH,
	PWM_UNRESOLVED,
	BETWEEN_LEVELS,
	RISES_FROM_ABOVE,
	HIGH_WITHOUT_VDD,
	FALL_UNSEEN,
	PEAK_UNSEEN,
};

#define NOT_UNDERSTOOD	(BIT(SILENT) - 1)

struct signal {
	enum line line;
	struct source *source;		/* NULL if the line is not probed */
	const struct channel *channel;
	const char *name;		/* of the channel, as the user knows it */
	struct judge *judge;
	struct survey survey;

	long long ns, count;		/* the last sample of the second reading */
	double value;
	struct burst burst;
	struct pulses pulses;
	struct band band;
	struct {
		double value, least, most;
	} offset;			/* of an analog supply's probe, in V */
	long long ramp[2];		/* the longest fall and rise of a logic supply */
	bool ramps_stated;		/* by the user */

	bool starts_on, overflowed;
	unsigned int notes;
	int num_changes, judged;
	struct curve curve;
	struct change changes[MAX_CHANGES];
};

static inline bool is_analog_supply(const struct signal *s)
{
	return s->source && BIT(s->line) & SUPPLIES && !s->survey.logic;
}

/* In a trace's VCD, a supply's edge is its switch's, and lies before the ramp. */
static inline bool is_logic_supply(const struct signal *s)
{
	return s->source && BIT(s->line) & SUPPLIES && s->survey.logic && !s->source->from_trace;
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

#endif /* CAPTURE_SIGNAL_H */
