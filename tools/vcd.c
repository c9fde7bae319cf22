// SPDX-License-Identifier: GPL-2.0-only
/*
 * A value change dump of every edge, for PulseView or GTKWave
 *
 * It counts microseconds, as PulseView makes a sample of every tick.
 */

#include "verify.h"

static void vcd_values(FILE *out, unsigned int lines, unsigned int on)
{
	for (enum line line = 0; line < NUM_LINES; line++)
		if (lines & BIT(line))
			fprintf(out, "%d%c\n", !!(on & BIT(line)), 'a' + line);
}

void vcd_start(FILE *out, const struct panel *panel)
{
	unsigned int wired = panel->judge.wired;

	fprintf(out, "$comment AUO %s $end\n", panel->judge.sheet->model);
	fputs("$timescale 1 us $end\n$scope module panel $end\n", out);
	for (enum line line = 0; line < NUM_LINES; line++)
		if (wired & BIT(line))
			fprintf(out, "$var wire 1 %c %s $end\n", 'a' + line, line_names[line]);
	fputs("$upscope $end\n$enddefinitions $end\n#0\n", out);
	vcd_values(out, wired, panel->last.on);
}

/* Call this before the edge becomes the panel's last. */
void vcd_edge(FILE *out, const struct panel *panel, const struct edge *edge)
{
	unsigned int changed = edge->on ^ panel->last.on;

	if (changed) {
		fprintf(out, "#%lld\n", (edge->ns - panel->origin) / US);
		vcd_values(out, changed, edge->on);
	}
}

/* A viewer shows the last edge only if time goes on after it. */
void vcd_end(FILE *out, const struct panel *panel)
{
	fprintf(out, "#%lld\n", (panel->last.ns + MS - panel->origin) / US);
}
