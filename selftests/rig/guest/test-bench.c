// SPDX-License-Identifier: GPL-2.0-only
/*
 * The measurements behind scripts/bench.sh, for our drivers and mainline's
 */

#include <sys/resource.h>

#include "harness.h"

static void keep_worst(long long *worst, long long value)
{
	*worst = MAX(*worst, value);
}

static long long wakeups(void)
{
	struct rusage usage;

	getrusage(RUSAGE_THREAD, &usage);

	return usage.ru_nvcsw;
}

/* Each round starts a millisecond further into the 10 ms of the slowest tick. */
static void settle(int round)
{
	let_cool();
	sleep_ns(10 * MS - now() % (10 * MS) + round * MS);
}

static const char *drivers(void)
{
	if (!rig_has("mainline"))
		return "ours";

	return rig_has("mended") ? "mended" : rig_has("tuned") ? "tuned" : "shipped";
}

/* Our drivers must come first in a boot: their fast start is for a system that has not slept. */
TEST(bench, "lvds:off-on-delay-noddc lvds:off-on-delay edp:aux-off-on-delay "
	    "edp:rk3399-aux-off-on-delay *mainline-off-on-delay *mainline-off-on-delay-tuned "
	    "*mainline-off-on-delay-mended", ON_REQUEST)
{
	long long boot, cold = 0, again = 0, resume = 0, off = 0, woken = 0;
	bool ours = !rig_has("mainline"), real_host = rig_has("rk3399");
	/* panel-edp cuts VDD before the RK3399's drivers sleep, and is dark after the resume. */
	bool can_sleep = ours || !real_host;

	load_host(false);
	/* panel-edp under an AUX bus cannot sleep in order with a host that goes after it. */
	knob("host_sleeps_first", 1);

	/* The regulators have been there for longer than the off time. */
	rig_add_providers();
	settle(0);
	boot = probe_to_light();
	display(false);

	for (int round = 0; round < option("ROUNDS", 10); round++) {
		long long start, before;

		settle(round);
		before = wakeups();
		keep_worst(&cold, display_on());
		start = display(false);
		keep_worst(&woken, wakeups() - before);

		while (rig_sync() & BIT(VDD) && now() - start < 2 * SECOND)
			sleep_ns(100 * US);
		CHECK(rig_is_off());
		keep_worst(&off, rig.fell[VDD] - start);
		keep_worst(&again, display_on());

		if (can_sleep) {
			suspend_for(5);
			CHECK(rig_is_lit());
			keep_worst(&resume, light_time() - counter("resumed_ns"));
		}
		display(false);
	}

	printf("#| %s %s %s %g %g %g %.1f %.1f %.1f %.1f %.1f %lld %d", sheet->model,
	       real_host ? "RK3399" : "-", drivers(),
	       floor_cold() / 1e6, floor_again() / 1e6, floor_off() / 1e6,
	       boot / 1e6, cold / 1e6, again / 1e6, can_sleep ? resume / 1e6 : -1,
	       off / 1e6, woken, ours ? 0 : kmsg_take_reports());
	for (enum rule rule = 0; rule < NUM_RULES; rule++)
		if (judge_broken(&rig.judge) & BIT(rule))
			printf(" %s", rule < NUM_INTERVALS ? rig.judge.results[rule].t : "other");
	putchar('\n');

	if (!ours) {
		rig.excused = ~0;
	} else if (!real_host) {
		check_prompt("light from cold", cold, floor_cold());
		check_prompt("light after a switch-off", again, floor_again());
		check_prompt("light after resume", resume, floor_cold());
		check_prompt("switching off", off, floor_off());
	}
}
