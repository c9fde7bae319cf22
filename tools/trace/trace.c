// SPDX-License-Identifier: GPL-2.0-only
/*
 * Parse the driver's trace events, and pass each panel's edges to its judge
 */

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "trace.h"

#define WAIT_EVENT	"panel_auo_wait:"
#define ALL_LINES	(BIT(NUM_LINES) - 1)

struct event {
	const char *dev, *model;
	long long count, wired, blind;
	bool has_took;
	struct edge edge;
};

/* Count a problem, and print it with the number of the line if there is one. */
void trace_problem(struct trace *trace, const char *format, ...)
{
	va_list args;

	if (trace->problems++ >= MAX_MESSAGES)
		return;

	fprintf(trace->log, trace->line ? "%s:%lld: " : "%s: ", trace->name, trace->line);
	va_start(args, format);
	vfprintf(trace->log, format, args);
	va_end(args);
	fputc('\n', trace->log);
}

/* Take "key=value" from the front of *text. After a mismatch, *text is NULL. */
static const char *take(char **text, const char *key)
{
	size_t len = strlen(key);
	char *word;

	if (!*text)
		return "";

	word = *text + strspn(*text, " ");
	if (strncmp(word, key, len) || word[len] != '=') {
		*text = NULL;
		return "";
	}

	*text = word + strcspn(word, " ");
	if (**text)
		*(*text)++ = '\0';

	return word + len + 1;
}

static long long take_number(char **text, const char *key, int base, long long max)
{
	const char *word = take(text, key);
	long long value;
	char *end;

	value = strtoll(word, &end, base);
	if (end == word || *end || value < 0 || value > max) {
		*text = NULL;
		return 0;
	}

	return value;
}

/* Whether @key comes next, whole or cut short */
static bool is_next(const char *text, const char *key)
{
	size_t len;

	if (!text)
		return false;

	text += strspn(text, " ");
	len = strcspn(text, "= ");

	return len && !strncmp(text, key, len);
}

static bool parse_event(char *text, struct event *e)
{
	const char *line;

	e->dev = take(&text, "dev");
	e->model = take(&text, "model");
	e->count = take_number(&text, "count", 10, 0xffffffff);
	e->edge.ns = take_number(&text, "ns", 10, NO_MAX);
	line = take(&text, "line");
	e->edge.on = take_number(&text, "on", 16, ALL_LINES);
	e->wired = take_number(&text, "wired", 16, ALL_LINES);
	e->edge.duty = take_number(&text, "duty", 10, 0xffffffff);
	e->edge.period = take_number(&text, "period", 10, 0xffffffff);
	e->blind = take_number(&text, "blind", 10, 1);
	e->has_took = is_next(text, "took");	/* 1.0.0 has no such field */
	e->edge.took = e->has_took ? take_number(&text, "took", 10, e->edge.ns) : 0;

	for (e->edge.line = 0; e->edge.line < NUM_LINES; e->edge.line++)
		if (!strcmp(line, line_names[e->edge.line]))
			break;

	return text && strlen(e->dev) < sizeof(((struct panel *)0)->dev) &&
	       e->wired & BIT(e->edge.line) && e->wired & BIT(VDD) && e->wired & BIT(VIDEO) &&
	       !(e->edge.on & ~e->wired) && e->edge.duty <= e->edge.period;
}

/* The lines before an edge. A PWM event may be only a change of duty. */
static unsigned int state_before(const struct edge *edge)
{
	return edge->line == PWM ? edge->on | BIT(PWM) : edge->on ^ BIT(edge->line);
}

static struct panel *add_panel(struct trace *trace, const struct event *e)
{
	const struct datasheet *sheet = datasheet_find(e->model);
	struct panel *panel;

	if (!sheet) {
		trace_problem(trace, "no limits are known for the model %.24s", e->model);
		return NULL;
	}
	if (trace->num_panels == MAX_PANELS) {
		trace_problem(trace, "more than %d panels; choose one with --panel", MAX_PANELS);
		return NULL;
	}

	panel = &trace->panels[trace->num_panels++];
	strcpy(panel->dev, e->dev);
	judge_init(&panel->judge, sheet, e->wired, e->blind);
	judge_resume(&panel->judge, state_before(&e->edge));
	panel->count = e->count - 1;
	panel->has_took = e->has_took;
	panel->last = e->edge;
	panel->last.on = state_before(&e->edge);

	return panel;
}

static struct panel *get_panel(struct trace *trace, const struct event *e)
{
	for (int i = 0; i < trace->num_panels; i++)
		if (!strcmp(trace->panels[i].dev, e->dev))
			return &trace->panels[i];

	return add_panel(trace, e);
}

/* Returns NULL if the rest of the trace cannot be judged. */
static struct panel *judge_event(struct trace *trace, const struct event *e)
{
	struct panel *panel = get_panel(trace, e);
	bool follows, rebound;

	if (!panel)
		return NULL;

	if (e->edge.ns < panel->last.ns || e->wired != panel->judge.wired ||
	    datasheet_find(e->model) != panel->judge.sheet) {
		trace_problem(trace, "%s goes back in time or is rewired; is this two traces?",
			      e->dev);
		return NULL;
	}

	if (e->has_took != panel->has_took)
		trace_problem(trace, "only some events of %s have took=; is one cut off?", e->dev);
	panel->has_took |= e->has_took;

	panel->before = panel->last.on;
	follows = (panel->before ^ e->edge.on) == BIT(e->edge.line) ||
		  (panel->before == e->edge.on && e->edge.line == PWM);
	rebound = !e->count && judge_settled(&panel->judge);
	if (!follows || (e->count != panel->count + 1U && !rebound)) {
		if (!rebound)
			trace_problem(trace, "events of %s are lost before this one", e->dev);
		panel->before = state_before(&e->edge);
		judge_resume(&panel->judge, panel->before);
	}

	panel->measured = judge_edge(&panel->judge, &e->edge);
	panel->last = e->edge;
	panel->count = e->count;

	return panel;
}

/* If VDD falls while the driver waits for HPD, it has given up. */
static void read_wait(struct trace *trace, char *text)
{
	const char *dev = take(&text, "dev"), *interval = take(&text, "interval");

	for (struct panel *p = trace->panels; p < trace->panels + trace->num_panels; p++)
		if (!strcmp(p->dev, dev) && interval[0] == 'T' &&
		    strtol(interval + 1, NULL, 10) == p->judge.sheet->vdd_to_hpd.t)
			p->judge.awaits_hpd = true;
}

/* Returns the panel whose edge the line was, or NULL. The line is overwritten. */
struct panel *trace_add_line(struct trace *trace, char *line)
{
	char *edge = strstr(line, EDGE_EVENT), *wait = strstr(line, WAIT_EVENT);
	struct panel *panel = NULL;
	struct event e = { 0 };

	if (!edge) {
		if (wait)
			read_wait(trace, wait + strlen(WAIT_EVENT));
	} else if (!parse_event(edge + strlen(EDGE_EVENT), &e)) {
		trace_problem(trace, "this panel_auo_edge event is damaged or cut off");
	} else if (!trace->only || !strcmp(trace->only, e.dev)) {
		panel = judge_event(trace, &e);
		trace->gave_up |= !panel;
	}

	return panel;
}
