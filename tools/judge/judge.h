/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The judge: edges in, intervals and verdicts out, in constant memory
 *
 * It has its own copy of the datasheets, and never reads the driver's tables.
 */

#ifndef JUDGE_H
#define JUDGE_H

#include <stdbool.h>
#include <stdio.h>

#include "datasheet.h"

#define ARRAY_SIZE(a)	(sizeof(a) / sizeof((a)[0]))
#define BIT(n)		(1U << (n))
#define US		1000LL
#define MS		1000000LL

/* The bits of the trace events' masks, and last the light that they make */
enum line { VDD, HPD, VIDEO, VLED, PWM, ENABLE, NUM_LINES, LIGHT = NUM_LINES };

#define LIGHT_LINES	(BIT(VLED) | BIT(PWM) | BIT(ENABLE))
#define WITH_RAMPS	BIT(LIGHT + 1)	/* beside the wired lines: edges come with their ramps */

/* The best guess at a figure, and the range that it surely lies in */
struct reading {
	long long value, least, most;
};

/* The bound of a reading whose other edge lies outside a capture */
#define FOREVER		0x1000000000000000LL

struct edge {
	long long ns;
	enum line line;
	unsigned int on;		/* every line, after the edge */
	long long duty, period;		/* of a PWM edge, in ns */
	long long took;			/* the call that made it began this much before @ns */
	struct reading start, end;	/* of a captured edge's ramp, from @ns */
};

enum rule {
	VDD_TO_HPD,
	HPD_TO_VIDEO,
	VDD_TO_VIDEO,
	VLED_TO_PWM,
	PWM_TO_ENABLE,
	VLED_TO_ENABLE,
	VIDEO_TO_LIGHT,
	DISABLE_TO_PWM_OFF,
	PWM_OFF_TO_VLED_OFF,
	DISABLE_TO_VLED_OFF,
	DARK_TO_VIDEO_OFF,
	VIDEO_OFF_TO_VDD_OFF,
	OFF_TIME,
	NUM_INTERVALS,
	PWM_HZ = NUM_INTERVALS,
	PWM_DUTY,
	VIDEO_NEEDS_VDD,
	BACKLIGHT_NEEDS_VDD,
	/* Only a capture shows these. */
	SIGNALS_NEED_VDD,
	VDD_RISE_TIME,
	VDD_FALL_TIME,
	VLED_RISE_TIME,
	VLED_FALL_TIME,
	VLED_STEP_TIME,
	VDD_LEVEL,
	VDD_PEAK,
	VDD_OFF_LEVEL,
	VLED_LEVEL,
	NUM_RULES
};

/* Values are in millionths of the rule's unit: for an interval, in ns. */
#define OUT_OF_ORDER	(-1LL)
#define NO_MAX		0x4000000000000000LL

struct finding {
	long long from, to;
	struct reading reading;
};

struct result {
	bool applies;
	char t[16];			/* such as "T11+T12" */
	long long min, max;		/* the limits, with the slowest ramps */
	long long seen, broken, too_close;
	long long least, most;
	struct finding lowest, highest;	/* where those two were seen */
	long long from, to, value;	/* the latest */
};

struct judge {
	const struct datasheet *sheet;
	unsigned int wired, on;
	int ppm;			/* how far the clock may be off */
	unsigned int known;		/* the lines whose last edge was seen */
	long long changed[LIGHT + 1], took[LIGHT + 1];
	struct reading end[LIGHT + 1];	/* of each line's last edge */
	struct reading start;		/* of the edge being judged */
	bool had_video;			/* since VDD rose */
	bool awaits_hpd;		/* the trace shows the driver waiting for HPD */
	bool vdd_moved, video_restarted;
	long long unlit;		/* stretches of video that were never lit */
	struct result results[NUM_RULES];
};

static inline long long min_ns(long long a, long long b)
{
	return a < b ? a : b;
}

static inline long long max_ns(long long a, long long b)
{
	return a > b ? a : b;
}

static inline long long figure_min(const struct figure *row)
{
	return row->min_ms * MS + row->min_us * US;
}

static inline bool is_open_ended(const struct reading *reading)
{
	return reading->most - reading->least > FOREVER / 2;
}

extern const char *const line_names[NUM_LINES];
extern const char *const rule_names[NUM_RULES];

/* judge.c */
void judge_init(struct judge *j, const struct datasheet *sheet, unsigned int wired, bool blind);
void judge_resume(struct judge *j, unsigned int on);
unsigned int judge_edge(struct judge *j, const struct edge *edge);
void judge_move(struct judge *j, enum line moved, const struct edge *edge);
unsigned int judge_measure(struct judge *j, enum rule id, long long from, long long to,
			   struct reading reading);
struct reading judge_elapsed(const struct judge *j, enum line moved, long long now);
bool judge_allows(const struct result *r, long long value);
unsigned int judge_broken(const struct judge *j);
unsigned int judge_unseen(const struct judge *j);
bool judge_settled(const struct judge *j);

/* report.c */
const char *rule_unit(enum rule rule);
const struct finding *tightest(const struct result *r);
const char *format_reading(enum rule rule, const struct reading *reading);
const char *format_limit(const struct judge *j, enum rule rule);
void judge_report(const struct judge *j, FILE *out, const char *prefix);

#endif /* JUDGE_H */
