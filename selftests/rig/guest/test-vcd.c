// SPDX-License-Identifier: GPL-2.0-only
/*
 * The board's pins as a logic analyser would save them, and the judge's table beside them
 *
 * selftests/host/capture-files.sh takes these through sigrok-cli and panel-auo-verify,
 * and captures.sh puts the edges on ramps.
 */

#include "harness.h"

static void write_values(FILE *out, long long ns, unsigned int lines, unsigned int on)
{
	fprintf(out, "#%lld\n", ns / US);
	for (enum line line = 0; line < NUM_LINES; line++)
		if (lines & BIT(line))
			fprintf(out, "%d%c\n", !!(on & BIT(line)), 'a' + line);
}

/* The PWM is at full brightness, so it is a steady level. */
static void write_vcd(FILE *out, long long start)
{
	unsigned int on = 0;

	fputs("$timescale 1 us $end\n", out);
	for (enum line line = 0; line < NUM_LINES; line++)
		if (rig.judge.wired & BIT(line))
			fprintf(out, "$var wire 1 %c %s $end\n", 'a' + line, line_names[line]);
	fputs("$enddefinitions $end\n", out);

	write_values(out, 0, rig.judge.wired, on);
	for (const struct board_edge *e = rig.recent; e < rig.recent + rig.num_edges; e++) {
		CHECK(e->signal != PWM || !(e->on & BIT(PWM)) || e->duty == e->period);
		write_values(out, e->ns - start, (e->on ^ on) & rig.judge.wired, e->on);
		on = e->on;
	}
	write_values(out, now() - start, 0, on);
}

TEST(pins_as_vcd, "plain", ON_REQUEST)
{
	FILE *vcd = fopen("/out/pins.vcd", "w"), *table = fopen("/out/pins.table", "w");
	long long start;

	CHECK(vcd && table);
	rig_up();
	let_cool();
	CHECK(!rig.on);
	judge_init(&rig.judge, sheet, rig.judge.wired, false);
	rig.num_edges = 0;

	start = now();
	for (int i = 0; i < 2; i++) {
		sleep_ns(20 * MS);
		display_on();
		sleep_ns(20 * MS);
		display_off();
	}
	sleep_ns(20 * MS);
	rig_sync();
	CHECK(rig.num_edges <= (long long)ARRAY_SIZE(rig.recent));

	write_vcd(vcd, start);
	judge_report(&rig.judge, table, "  ");
	CHECK(!fclose(vcd) && !fclose(table));
}
