// SPDX-License-Identifier: GPL-2.0-only
/*
 * From a saved trace to a verdict
 *
 * Whatever could hide a broken limit is a problem, and with a problem nothing
 * passes.
 */

#include <errno.h>
#include <string.h>

#include "verify.h"

#define INCOMPLETE	"the trace does not show every limit held"
#define HEADER		"entries-in-buffer/entries-written:"

/* What tracefs and trace-cmd print where their buffers have overflowed */
static bool shows_overflow(struct trace_file *file, const char *line)
{
	const char *header = strstr(line, HEADER);
	long long kept, written;

	if (header && sscanf(header + strlen(HEADER), "%18lld/%18lld", &kept, &written) == 2) {
		file->promised = kept;
		file->events = 0;
		return written > kept;
	}

	return (strstr(line, "CPU:") && (strstr(line, "[LOST ") ||
					 strstr(line, "EVENTS DROPPED]"))) ||
	       strstr(line, " buffer started ####");
}

/* Any event has a word such as "12.345678:"; a header or a console's message has not. */
static bool has_timestamp(const char *line)
{
	while ((line = strchr(line, ' '))) {
		size_t digits = strspn(++line, "0123456789.");

		if (digits && !strncmp(line + digits, ": ", 2))
			return true;
	}

	return false;
}

static void add_line(struct trace_file *file, char *line)
{
	struct trace *trace = &file->trace;

	file->events += has_timestamp(line);
	if (shows_overflow(file, line))
		trace_problem(trace, "events were lost; trace fewer, or raise buffer_size_kb");
	if (trace_add_line(trace, line) != trace->panels)
		return;

	svg_add_edge(&file->svg, trace->panels);
	if (!vcd_add_edge(&file->vcd, trace->panels))
		trace_problem(trace, "cannot write %s: %s", file->vcd.path, strerror(errno));
}

/* With no newline after it: a whole event of ours, or a shell's prompt */
static bool may_end_trace(const char *line)
{
	size_t len = strlen(line);

	while (len && line[len - 1] == ' ')
		len--;

	return strstr(line, EDGE_EVENT) || (len && strchr("#$%>", line[len - 1]));
}

static void check_panel(struct trace *trace, const struct panel *panel)
{
	unsigned int unseen = judge_unseen(&panel->judge);

	if (judge_broken(&panel->judge))
		return;

	if (!judge_settled(&panel->judge))
		trace_problem(trace, "cut off: %s ends neither lit nor off", panel->dev);
	else if (panel->judge.unlit)
		trace_problem(trace, "%s had video and no light: see its brightness, and dmesg",
			      panel->dev);
	else if (unseen)
		trace_problem(trace, "too short to show \"%s\": %s must go off, on, off and on",
			      rule_names[__builtin_ctz(unseen)], panel->dev);
}

static void check_complete(struct trace_file *file)
{
	struct trace *trace = &file->trace;

	if (file->events < file->promised)
		trace_problem(trace, "cut off: the header promises %lld events, and %lld follow",
			      file->promised, file->events);
	else if (!trace->num_panels && trace->only)
		trace_problem(trace, "no panel_auo_edge events for %s", trace->only);
	else if (!trace->num_panels)
		trace_problem(trace, "no panel_auo_edge events; enable events/panel_auo, %s",
			      "then switch the display off and on (a capture needs --model)");
	else
		for (int i = 0; i < trace->num_panels; i++)
			check_panel(trace, &trace->panels[i]);
}

void trace_read(struct trace_file *file)
{
	struct trace *trace = &file->trace;
	char *line;

	trace->name = file->in.name;
	trace->log = file->in.log;
	while (!trace->gave_up && (line = input_line(&file->in))) {
		trace->line = file->in.line;
		if (file->in.unended && !may_end_trace(line))
			trace_problem(trace, "cut off in the middle of this line");
		else
			add_line(file, line);
	}

	trace->line = 0;
	trace->problems += file->in.failed;
	if (!trace->problems)
		check_complete(file);
	if (!vcd_close(&file->vcd, trace->panels))
		trace_problem(trace, "cannot write %s: %s", file->vcd.path, strerror(errno));
	if (trace->problems > MAX_MESSAGES)
		fprintf(trace->log, "%s: and %lld more problems\n", trace->name,
			trace->problems - MAX_MESSAGES);
}

/* @why_no_pass is NULL if the input shows enough for a pass. */
enum status print_verdict(bool broken, const char *why_no_pass, FILE *out)
{
	if (broken)
		fputs("FAIL: a limit is broken\n", out);
	else if (why_no_pass)
		fprintf(out, "NO VERDICT: %s\n", why_no_pass);
	else
		fputs("PASS\n", out);

	return broken ? FAILED : why_no_pass ? NO_VERDICT : PASSED;
}

enum status trace_report(const struct trace *trace, FILE *out)
{
	bool broken = false;

	for (int i = 0; i < trace->num_panels; i++) {
		const struct panel *panel = &trace->panels[i];

		fprintf(out, "%s: AUO %s\n", panel->dev, panel->judge.sheet->model);
		judge_report(&panel->judge, out, "  ");
		if (!panel->judge.vdd_moved)
			fputs("  VDD never moved, so its own limits may be broken unseen.\n", out);
		fputc('\n', out);
		broken |= judge_broken(&panel->judge);
	}

	if (trace->num_panels)
		fputs("The video edges are the host's calls to the driver, not the wire.\n"
		      "Ramps, voltages and pins that the driver does not drive are not seen.\n",
		      out);

	if (trace->unit_failed) {
		fputs("FAIL: the unit failed a check above\n", out);
		return FAILED;
	}

	return print_verdict(broken, trace->problems ? INCOMPLETE : NULL, out);
}
