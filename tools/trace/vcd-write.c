// SPDX-License-Identifier: GPL-2.0-only
/*
 * A value change dump of every edge, for PulseView or GTKWave
 *
 * It counts microseconds, as PulseView makes a sample of every tick.
 */

#include "verify.h"

static void write_values(FILE *out, unsigned int lines, unsigned int on)
{
	for (enum line line = 0; line < NUM_LINES; line++)
		if (lines & BIT(line))
			fprintf(out, "%d%c\n", !!(on & BIT(line)), 'a' + line);
}

static void write_header(FILE *out, const struct panel *panel)
{
	unsigned int wired = panel->judge.wired;

	fprintf(out, "$comment AUO %s $end\n", panel->judge.sheet->model);
	fputs("$timescale 1 us $end\n$scope module panel $end\n", out);
	for (enum line line = 0; line < NUM_LINES; line++)
		if (wired & BIT(line))
			fprintf(out, "$var wire 1 %c %s $end\n", 'a' + line, line_names[line]);
	fputs("$upscope $end\n$enddefinitions $end\n#0\n", out);
	write_values(out, wired, panel->before);
}

/* Write the panel's last edge. The first creates the file, and returns false if it cannot. */
bool vcd_add_edge(struct vcd_writer *vcd, const struct panel *panel)
{
	const struct edge *edge = &panel->last;

	if (vcd->path && !vcd->started) {
		vcd->started = true;
		vcd->out = fopen(vcd->path, "w");
		if (!vcd->out)
			return false;

		vcd->origin = edge->ns - MS;
		vcd->on = panel->before;
		write_header(vcd->out, panel);
	}

	if (vcd->out && edge->on != vcd->on) {
		fprintf(vcd->out, "#%lld\n", (edge->ns - vcd->origin) / US);
		write_values(vcd->out, edge->on ^ vcd->on, edge->on);
		vcd->on = edge->on;
	}

	return true;
}

/* Returns false after a write error. */
bool vcd_close(struct vcd_writer *vcd, const struct panel *panel)
{
	if (!vcd->out)
		return true;

	/* A viewer shows the last edge only if time goes on after it. */
	fprintf(vcd->out, "#%lld\n", (panel->last.ns + MS - vcd->origin) / US);

	return !(ferror(vcd->out) | fclose(vcd->out));
}
