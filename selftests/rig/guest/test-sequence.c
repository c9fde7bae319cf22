// SPDX-License-Identifier: GPL-2.0-only
/*
 * The power sequence and its speed, however the panel is wired
 */

#include <string.h>
#include <time.h>

#include "harness.h"

static void timed_cycles(long long extra)
{
	long long start;

	let_cool();
	check_prompt("light from cold", display_on(), floor_cold() + extra);

	start = display(false);
	CHECK(rig_is_off());
	check_prompt("switching off", rig.fell[VDD] - start, floor_off());

	check_prompt("light after a switch-off", display_on(), floor_again() + extra);
	display_off();
}

TEST(cycle, "plain novled nopwm noenable nopwm-noenable novled-noenable external-backlight switch "
	    "switch-inverted alwayson-switch lvds:codec edp:aux edp:aux-hosthpd edp:hosthpd", 0)
{
	rig_up();
	timed_cycles(0);
	CHECK(!judge_unseen(&rig.judge));
}

/* Whenever HPD comes between two polls, light is still in time. */
TEST(hpd_without_interrupt, "edp:plain", 0)
{
	knob("hpd_no_irq", 1);
	rig_up();
	for (long long late = 0; late < 250 * US; late += (debug_kernel ? 250 : 50) * US) {
		knob("hpd_us", (HPD_DELAY + late) / US);
		timed_cycles(late);
	}
}

TEST(hpd_at_its_latest, "edp:plain edp:blind edp:aux-blind edp:aux-hosthpd edp:hosthpd", 0)
{
	knob("hpd_us", latest_hpd() / US - 1);
	rig_up();
	timed_cycles(latest_hpd() - HPD_DELAY);
}

TEST(no_busy_wait, "plain", 0)
{
	long long start;
	clock_t busy;

	knob("hpd_no_irq", 1);
	rig_up();
	display_on();
	display_off();
	busy = clock();
	start = display(true);
	display(false);
	busy = clock() - busy;
	CHECK(busy * US < (now() - start) / (debug_kernel ? 5 : 100), "busy for %ld us", busy);
}

/* Whether a work item of ours, or the panel's autosuspend timer, runs in the next @ns */
static bool has_work_in(long long ns)
{
	const char *trace;

	trace_events("workqueue/workqueue_execute_start", true);
	trace_events("rpm/rpm_suspend", true);
	sleep_ns(ns);
	trace_events("workqueue/workqueue_execute_start", false);
	trace_events("rpm/rpm_suspend", false);
	trace = read_text(TRACING "trace");

	return strstr(trace, " auo_") || strstr(trace, "rpm_suspend: panel ");
}

/* The one timer is the autosuspend after an EDID read, and shows that we would see another. */
TEST(no_timer_while_idle, "plain", 0)
{
	rig_up();
	sleep_ns(MS);
	CHECK(has_work_in(4 * SECOND) == sheet->edp);

	for (int on = 1; on >= 0; on--) {
		long long calls;

		display(on);
		calls = counter("calls");
		CHECK(!has_work_in(10 * SECOND) && counter("calls") == calls);
	}
}

/* scripts/demo.sh prints the lines that begin with "#|". */
TEST(demo, "lvds:plain edp:aux lvds:imx8mp edp:rk3399", ON_REQUEST)
{
	const struct drm_mode_modeinfo *mode = &rig.kms.mode;
	long long cold, again, fell;

	load_host(false);
	rig_up();
	let_cool();
	cold = display_on();
	display_off();

	/* From VDD's fall, as the floor is: a real host returns some time after that. */
	fell = rig.fell[VDD];
	display_on();
	again = light_time() - fell;
	display_off();

	printf("#| AUO %s on %s: %s at %u Hz, %.2f MHz, %d bits a colour\n", sheet->model,
	       sheet->edp ? "eDP" : "LVDS", mode->name, mode->vrefresh, mode->clock / 1e3,
	       sheet->bpc);
	judge_report(&rig.judge, stdout, "#|   ");
	printf("#|   Light in %.2f ms from cold (floor %g), ", cold / 1e6, floor_cold() / 1e6);
	printf("%.2f ms after a switch-off (floor %g)\n", again / 1e6, floor_again() / 1e6);
}
