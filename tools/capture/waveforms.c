// SPDX-License-Identifier: GPL-2.0-only
/*
 * A capture drawn to scale: the waveforms with their thresholds, each interval's tightest
 * measurement below them, and a close-up of each kind of ramp
 */

#include <math.h>

#include "capture.h"

#define WIDTH		1100
#define LEFT		120
#define SPAN		900		/* of the waveforms */
#define TOP		56
#define LANE		84
#define SWING		64
#define BAR		20		/* a row for an interval */
#define INSET		300
#define INSET_HEIGHT	120
#define INSET_ROW	190
#define INSETS		3		/* in a row */

/* A rectangle of the picture, and the times and values that its sides stand for */
struct frame {
	double x, y, width, height;
	long long from, to;
	double low, high;
};

static double to_x(const struct frame *f, long long ns)
{
	return f->x + f->width * fmin(fmax((double)(ns - f->from) / (f->to - f->from), 0), 1);
}

static double to_y(const struct frame *f, double value)
{
	return f->y + f->height * fmin(fmax((f->high - value) / (f->high - f->low), 0), 1);
}

static const char *class_of(const struct result *r)
{
	return r->broken ? "broken" : r->too_close ? "close" : "kept";
}

static void shade(FILE *out, const struct frame *f, long long from, long long to)
{
	fprintf(out, "<rect class='on' x='%.1f' y='%.1f' width='%.1f' height='%.1f'/>\n",
		to_x(f, from), f->y, fmax(to_x(f, to) - to_x(f, from), 0), f->height);
}

static void draw_threshold(FILE *out, const struct frame *f, double volts, const char *what)
{
	if (volts < f->low || volts > f->high)
		return;

	fprintf(out, "<path class='limit' d='M%.1f %.1f h%.1f'/>", f->x, to_y(f, volts), f->width);
	fprintf(out, "<text class='small' x='%.1f' y='%.1f'>%s%.2f V</text>\n", f->x + f->width + 4,
		to_y(f, volts) + 3, what, volts);
}

static void draw_label(FILE *out, const struct judge *j, enum rule id, double x, double y,
		       const char *anchor)
{
	const struct result *r = &j->results[id];

	fprintf(out, "<text x='%.1f' y='%.1f' text-anchor='%s'><tspan font-weight='bold'>%s %s:",
		x, y, anchor, r->t, rule_names[id]);
	fprintf(out, "</tspan> %s (%s)</text>", format_reading(id, &tightest(r)->reading),
		format_limit(j, id));
}

/* The outline's upper edge from left to right, and its lower edge back again */
static void draw_outline(FILE *out, const struct frame *f, const struct survey *v)
{
	fputs("<path class='wave' d='M", out);
	for (int i = 0; i < 2 * v->num_columns; i++) {
		bool back = i >= v->num_columns;
		int column = back ? 2 * v->num_columns - 1 - i : i;

		fprintf(out, "%.1f %.1f ", to_x(f, column_time(v, column)),
			to_y(f, back ? v->columns[column].min : v->columns[column].max));
	}
	fputs("Z'/>\n", out);
}

static double part_of(const struct signal *s, const struct change *ramp, double part)
{
	return s->offset.value + part * (ramp->level - s->offset.value);
}

static void draw_lane(FILE *out, struct frame f, const struct signal *s)
{
	const struct survey *v = &s->survey;
	long long since = f.from;
	bool on = s->starts_on;

	f.low = s->band.threshold ? v->min : fmin(v->min, 0);
	f.high = fmax(v->max, f.low + (s->band.threshold ? 0.1 : 1));

	/* Shade the time for which the line was taken as on. */
	for (int i = 0; i <= s->num_changes; i++, on = !on) {
		long long until = i < s->num_changes ? s->changes[i].middle.value : f.to;

		if (on)
			shade(out, &f, since, until);
		since = until;
	}

	fprintf(out, "<text x='16' y='%.1f' font-size='14' font-weight='bold'>%s</text>", f.y + 24,
		line_labels[s->line]);
	fprintf(out, "<text class='small' x='16' y='%.1f'>", f.y + 38);
	svg_text(out, s->name);
	fputs("</text>\n", out);
	draw_outline(out, &f, v);
	if (v->logic)
		return;

	fprintf(out, "<text class='small' x='16' y='%.1f'>%.2f to %.2f V</text>\n", f.y + 51,
		v->min, v->max);
	if (is_analog_supply(s) && s->num_changes) {
		draw_threshold(out, &f, part_of(s, s->changes, 0.1), "10%: ");
		draw_threshold(out, &f, part_of(s, s->changes, 0.9), "90%: ");
	} else if (!is_analog_supply(s) && !s->band.threshold) {
		draw_threshold(out, &f, s->pulses.low, "low: ");
		draw_threshold(out, &f, s->pulses.high, "high: ");
	}
}

static void draw_axis(FILE *out, const struct frame *f)
{
	double tick = pow(10, floor(log10(fmax((f->to - f->from) / 8.0, 1))));
	long long step;

	step = tick * ((f->to - f->from) / tick > 40 ? 5 : (f->to - f->from) / tick > 16 ? 2 : 1);
	fprintf(out, "<path stroke='#000' d='M%.1f %.1f h%.1f'/>\n", f->x, f->y, f->width);
	for (long long ns = f->from / step * step; ns <= f->to; ns += step) {
		if (ns < f->from)
			continue;
		fprintf(out, "<path stroke='#000' d='M%.1f %.1f v4'/>", to_x(f, ns), f->y);
		fprintf(out, "<text class='small' x='%.1f' y='%.1f' %s>%g</text>\n", to_x(f, ns),
			f->y + 15, "text-anchor='middle'", ns / 1e6);
	}
	fprintf(out, "<text class='small' x='%.1f' y='%.1f'>ms</text>\n", f->x + f->width + 24,
		f->y + 15);
}

/* The label goes beside the bar, or above one that leaves no room. */
static void draw_interval(FILE *out, const struct frame *f, const struct judge *j, enum rule rule)
{
	const struct finding *found = tightest(&j->results[rule]);
	double x0 = to_x(f, min_ns(found->from, found->to));
	double x1 = to_x(f, max_ns(found->from, found->to));

	fprintf(out, "<g class='%s'>", class_of(&j->results[rule]));
	if (rule < NUM_INTERVALS)
		fprintf(out, "<path class='guide' d='M%.1f %d V%.1f M%.1f %d V%.1f'/>", x0, TOP,
			f->y, x1, TOP, f->y);
	fprintf(out, "<path d='M%.1f %.1f v8 m0 -4 H%.1f m0 -4 v8'/>", x0, f->y - 4, x1);

	if (x1 < WIDTH - 400)
		draw_label(out, j, rule, x1 + 6, f->y + 4, "start");
	else if (x0 > 400)
		draw_label(out, j, rule, x0 - 6, f->y + 4, "end");
	else
		draw_label(out, j, rule, (x0 + x1) / 2, f->y - 3, "middle");
	fputs("</g>\n", out);
}

/* A step is no change of the line, so its thresholds are read off the curve. */
static void draw_ramp_thresholds(FILE *out, const struct frame *f, const struct signal *s,
				 const struct finding *ramp)
{
	long long window = max_ns((ramp->to - ramp->from) / 8, s->curve.grain);

	for (const struct change *c = s->changes; c < s->changes + s->num_changes; c++) {
		if (c->start.value == ramp->from) {
			draw_threshold(out, f, part_of(s, c, 0.1), "");
			draw_threshold(out, f, part_of(s, c, 0.9), "");
			return;
		}
	}

	draw_threshold(out, f, curve_mean(&s->curve, ramp->from, window), "");
	draw_threshold(out, f, curve_mean(&s->curve, ramp->to, window), "");
}

static void draw_inset(FILE *out, struct frame f, const struct capture *c, enum rule rule)
{
	const struct signal *s = &c->signals[rule < VLED_RISE_TIME ? VDD : VLED];
	const struct finding *found = tightest(&c->judge.results[rule]);
	long long margin = max_ns((found->to - found->from) / 2, 4 * s->curve.grain), window;

	f.from = max_ns(min_ns(found->from, found->to) - margin, s->survey.first);
	f.to = max_ns(min_ns(found->to + margin, s->survey.last), f.from + 1);
	f.low = fmin(s->survey.min, 0);
	f.high = fmax(s->survey.max, f.low + 0.1);
	window = max_ns((f.to - f.from) / INSET, s->curve.grain);

	shade(out, &f, found->from, found->to);
	fputs("<path stroke='#036' d='M", out);
	for (int i = 0; i <= INSET; i++) {
		long long ns = f.from + (double)(f.to - f.from) * i / INSET;
		double volts = curve_mean(&s->curve, ns, window);

		fprintf(out, "%.1f %.1f ", to_x(&f, ns), to_y(&f, volts));
	}
	fputs("'/>\n", out);

	draw_ramp_thresholds(out, &f, s, found);
	fprintf(out, "<g class='%s'>", class_of(&c->judge.results[rule]));
	draw_label(out, &c->judge, rule, f.x, f.y - 10, "start");
	fprintf(out, "</g><text class='small' x='%.1f' y='%.1f'>%.3f to %.3f ms</text>\n", f.x,
		f.y + f.height + 14, f.from / 1e6, f.to / 1e6);
}

static bool is_ramp(enum rule rule)
{
	return rule >= VDD_RISE_TIME && rule <= VLED_STEP_TIME;
}

static bool has_bar(const struct judge *j, enum rule rule)
{
	const struct result *r = &j->results[rule];

	return r->seen && !is_ramp(rule) && (rule_unit(rule) || r->broken || r->too_close);
}

static int find_height(const struct capture *c)
{
	int height = TOP + 60, insets = 0;

	for (enum line line = 0; line < NUM_LINES; line++)
		height += c->signals[line].source ? LANE : 0;
	for (enum rule rule = 0; rule < NUM_RULES; rule++) {
		height += has_bar(&c->judge, rule) * BAR;
		insets += is_ramp(rule) && c->judge.results[rule].seen;
	}

	return height + (insets + INSETS - 1) / INSETS * INSET_ROW;
}

void waveforms_write(const struct capture *c, FILE *out)
{
	struct frame f = { LEFT, TOP, SPAN, SWING, c->first, c->last };
	const struct judge *j = &c->judge;
	int insets = 0;

	fprintf(out, "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' %s>\n", WIDTH,
		find_height(c), "font-family='Helvetica, Arial, sans-serif' font-size='11'");
	fputs("<style>path { fill: none } .wave { fill: #036; stroke: #036; stroke-width: .8 }\n"
	      ".on { fill: #e6f0fa } .small { font-size: 10px; fill: #555 }\n"
	      ".limit { stroke: #290; stroke-dasharray: 5 4; stroke-width: .8 }\n"
	      ".kept path { stroke: #000 } .close path { stroke: #b60 } .close text { fill: #b60 }\n"
	      ".broken path { stroke: #c00 } .broken text { fill: #c00 }\n"
	      ".guide { stroke-opacity: .25; stroke-dasharray: 2 3 }</style>\n", out);
	fputs("<rect width='100%' height='100%' fill='#fff'/>\n", out);
	fprintf(out, "<text x='16' y='32' font-size='17' font-weight='bold'>AUO %s %s</text>\n",
		c->sheet->model, "power sequence, as captured");

	for (const struct signal *s = c->signals; s < c->signals + NUM_LINES; s++) {
		if (s->source) {
			draw_lane(out, f, s);
			f.y += LANE;
		}
	}
	draw_axis(out, &f);

	f.y += 40;
	for (enum rule rule = 0; rule < NUM_RULES; rule++) {
		if (has_bar(j, rule)) {
			draw_interval(out, &f, j, rule);
			f.y += BAR;
		}
	}

	for (enum rule rule = 0; rule < NUM_RULES; rule++) {
		int x = 16 + insets % INSETS * (INSET + 60), y = 34 + insets / INSETS * INSET_ROW;
		struct frame inset = { x, f.y + y, INSET, INSET_HEIGHT };

		if (is_ramp(rule) && j->results[rule].seen) {
			draw_inset(out, inset, c, rule);
			insets++;
		}
	}
	fputs("</svg>\n", out);
}
