// SPDX-License-Identifier: GPL-2.0-only
/*
 * A timing diagram in the manner of a datasheet: one cycle, not to scale
 *
 * Of all the cycles in a trace it shows the first that breaks a limit, or else
 * the first that shows the most intervals.
 */

#include <string.h>

#include "verify.h"

#define LEFT	90	/* where the waves begin */
#define TOP	64
#define STEP	72	/* from edge to edge */
#define ROW	46
#define SWING	26
#define SLANT	4	/* half the width of a supply's ramp */
#define LANE	50	/* a row of dimension lines */
#define LABEL	150	/* the width that a dimension's label may need */

const char *const line_labels[NUM_LINES] = { "VDD", "HPD", "Video", "VLED", "PWM", "Enable" };

static int score(const struct cycle *cycle)
{
	return cycle->broken ? NUM_RULES : __builtin_popcount(cycle->measured);
}

static void cycle_close(struct diagram *svg)
{
	if (!svg->best.num_edges || score(&svg->current) > score(&svg->best))
		svg->best = svg->current;
}

static bool rises(const struct edge *edge, enum line line)
{
	return edge->line == line && edge->on & BIT(line);
}

static int find_edge(const struct cycle *cycle, long long ns)
{
	for (int i = cycle->num_edges - 1; i >= 0; i--)
		if (cycle->edges[i].ns == ns && (cycle->edges[i].line != HPD ||
						 rises(&cycle->edges[i], HPD)))
			return i;

	return -1;
}

/* A cycle ends with the edge that begins the next: VDD's rise, or else the video's. */
void svg_add_edge(struct diagram *svg, const struct panel *panel)
{
	unsigned int before = panel->before, measured = panel->measured;
	const struct edge *edge = &panel->last;
	struct cycle *cycle = &svg->current;
	bool ends = rises(edge, VDD);

	if (edge->on == before)
		return;

	if (!cycle->num_edges)
		cycle->start = before;
	for (int i = 0; i < cycle->num_edges; i++)
		ends |= rises(edge, VIDEO) && rises(&cycle->edges[i], VIDEO);
	cycle->edges[cycle->num_edges++] = *edge;

	for (enum rule rule = 0; rule < NUM_INTERVALS; rule++) {
		const struct result *r = &panel->judge.results[rule];
		bool broken = !judge_allows(r, r->value);

		if (!(measured & BIT(rule)) || cycle->broken & BIT(rule) ||
		    (!broken && (cycle->measured & BIT(rule) || find_edge(cycle, r->from) < 0)))
			continue;

		cycle->results[rule] = *r;
		cycle->measured |= BIT(rule);
		cycle->broken |= broken << rule;
	}

	if ((ends && cycle->num_edges > 1) || cycle->num_edges == MAX_DRAWN) {
		cycle_close(svg);
		*cycle = (struct cycle) { .edges = { *edge }, .num_edges = 1, .start = before };
	}
}

/* HPD falls with VDD, so the two edges share a column. */
static int edge_x(const struct cycle *cycle, int index)
{
	int x = LEFT + STEP;

	for (int i = 0; i < index; i++) {
		const struct edge *a = &cycle->edges[i], *b = a + 1;

		if (!(a->line == HPD && !rises(a, HPD) && b->line == VDD))
			x += STEP;
	}

	return x;
}

void svg_text(FILE *out, const char *text)
{
	for (; *text; text++)
		if (strchr("<>&\"'", *text))
			fprintf(out, "&#%d;", *text);
		else
			fputc(*text, out);
}

/* From @x0 to @x1, where the line is on: pulses for PWM, an envelope for video */
static void draw_on(FILE *out, enum line line, int x0, int x1, int low)
{
	int high = low - SWING, middle = low - SWING / 2;
	int slant = line == VDD || line == VLED ? SLANT : 0;

	if (line == VIDEO) {
		fprintf(out, "H%d L%d %d H%d L%d %d L%d %d H%d L%d %d M%d %d ", x0, x0 + 8, high,
			x1 - 8, x1, middle, x1 - 8, low, x0 + 8, x0, middle, x1, middle);
	} else if (line == PWM) {
		for (int x = x0; x < x1; x += 12)
			fprintf(out, "H%d V%d H%d V%d ", x, high, x + 12 < x1 ? x + 7 : x1, low);
	} else {
		fprintf(out, "H%d L%d %d H%d L%d %d ", x0 - slant, x0 + slant, high, x1 - slant,
			x1 + slant, low);
	}
}

static void draw_wave(FILE *out, const struct cycle *cycle, enum line line, int low, int right)
{
	int rest = line == VIDEO ? low - SWING / 2 : low;
	int since = cycle->start & BIT(line) ? LEFT - STEP : 0;

	fprintf(out, "<text x='16' y='%d' font-size='14' font-weight='bold'>%s</text>\n",
		low - 8, line_labels[line]);
	fprintf(out, "<path class='wave' clip-path='url(#waves)' d='M0 %d ", rest);

	for (int i = 0; i < cycle->num_edges; i++) {
		bool on = cycle->edges[i].on & BIT(line);

		if (on && !since) {
			since = edge_x(cycle, i);
		} else if (!on && since) {
			draw_on(out, line, since, edge_x(cycle, i), low);
			since = 0;
		}
	}

	if (since)
		draw_on(out, line, since, right + STEP, low);
	fprintf(out, "H%d'/>\n", right + STEP);
}

static int wave_low(const struct judge *j, enum line line)
{
	return TOP + ROW * __builtin_popcount(j->wired & (BIT(line) - 1)) + SWING;
}

/* Draw an interval in the first lane with room, and return that lane. */
static int draw_interval(FILE *out, const struct judge *j, const struct cycle *cycle,
			 enum rule rule, int top, int *lane_ends)
{
	const struct result *r = &cycle->results[rule];
	const int ends[] = { find_edge(cycle, r->from), find_edge(cycle, r->to) };
	int x0 = ends[0] < 0 ? LEFT : edge_x(cycle, ends[0]);
	int x1 = ends[1] < 0 ? x0 : edge_x(cycle, ends[1]);
	int middle = (x0 + x1) / 2, half = (x1 - x0 > LABEL ? x1 - x0 : LABEL) / 2;
	int lane = 0, y;

	while (lane_ends[lane] > middle - half)
		lane++;
	lane_ends[lane] = middle + half;
	y = top + lane * LANE + LANE / 2;
	if (!out)
		return lane;

	for (int i = 0; i < 2; i++)
		if (ends[i] >= 0)
			fprintf(out, "<path class='guide' d='M%d %d V%d'/>\n", i ? x1 : x0,
				wave_low(j, cycle->edges[ends[i]].line) - SWING / 2, y + 5);

	fprintf(out, "<g class='%s'><path d='M%d %d H%d m-7 -3 l7 3 l-7 3 M%d %d l-7 3 l7 3'/>\n",
		cycle->broken & BIT(rule) ? "broken" : "kept", x0, y, x1, x0 + 7, y - 3);
	fprintf(out, "<text x='%d' y='%d'><tspan font-weight='bold'>%s</tspan> %s</text>\n",
		middle, y - 7, r->t, rule_names[rule]);
	fprintf(out, "<text x='%d' y='%d' font-size='10'>", middle, y + 16);
	if (r->value == OUT_OF_ORDER)
		fputs(format_reading(rule, &(struct reading) { .most = OUT_OF_ORDER }), out);
	else
		fprintf(out, "%.2f ms (%s)", r->value / 1e6, format_limit(j, rule));
	fputs("</text></g>\n", out);

	return lane;
}

/* Returns the height that they take. With no @out, that is all it does. */
static int draw_intervals(FILE *out, const struct judge *j, const struct cycle *cycle, int top)
{
	int lane_ends[NUM_INTERVALS + 1] = { 0 }, lanes = 0;

	for (enum rule rule = 0; rule < NUM_INTERVALS; rule++) {
		int lane;

		if (!(cycle->measured & BIT(rule)))
			continue;

		lane = draw_interval(out, j, cycle, rule, top, lane_ends);
		if (lane >= lanes)
			lanes = lane + 1;
	}

	return lanes * LANE;
}

void svg_write(struct diagram *svg, const struct panel *panel, FILE *out)
{
	const struct judge *j = &panel->judge;
	int top = TOP + ROW * __builtin_popcount(j->wired);
	int right, width, height;

	cycle_close(svg);
	right = edge_x(&svg->best, svg->best.num_edges - 1) + STEP / 2;
	width = right < 640 ? 680 : right + 40;
	height = top + draw_intervals(NULL, j, &svg->best, top) + 40;

	fprintf(out, "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' %s>\n",
		width, height, "font-family='Helvetica, Arial, sans-serif' font-size='11'");
	fputs("<style>path { fill: none } .wave { stroke: #000; stroke-width: 1.6 }\n"
	      ".guide { stroke: #bbb; stroke-dasharray: 3 3 } g text { text-anchor: middle }\n"
	      ".kept path { stroke: #000 } .broken path { stroke: #c00 }\n"
	      ".broken text { fill: #c00 }</style>\n", out);
	fprintf(out, "<clipPath id='waves'><rect x='%d' width='%d' height='%d'/></clipPath>\n",
		LEFT, right - LEFT, top);
	fputs("<rect width='100%' height='100%' fill='#fff'/>\n", out);
	fprintf(out, "<text x='16' y='32' font-size='17' font-weight='bold'>AUO %s %s</text>\n",
		j->sheet->model, "power on/off sequence");

	draw_intervals(out, j, &svg->best, top);
	for (enum line line = 0; line < NUM_LINES; line++)
		if (j->wired & BIT(line))
			draw_wave(out, &svg->best, line, wave_low(j, line), right);

	fprintf(out, "<text x='16' y='%d' fill='#555'>Traced on ", height - 14);
	svg_text(out, panel->dev);
	fputs(". Not to scale. Video is the host's calls, not the wire.</text>\n</svg>\n", out);
}
