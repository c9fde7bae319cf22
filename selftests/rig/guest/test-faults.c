// SPDX-License-Identifier: GPL-2.0-only
/*
 * Providers that fail, and an HPD that misbehaves
 */

#include <stdlib.h>
#include <time.h>

#include "harness.h"

static const char *const causes[NUM_CALLS] = {
	[CALL_RAIL] = "power-supply",
	[CALL_SWITCH] = "enable-gpios",
	[CALL_VLED] = "vled-supply",
	[CALL_ENABLE] = "backlight-enable-gpios",
	[CALL_HPD] = "HPD",
	[CALL_PWM] = "pwms",
	[CALL_I2C] = "EDID",
	[CALL_AUX] = "EDID",
};

/* The probe met the fault, and bound all the same. */
static bool fault_in_probe;

/* The regulator core reads each regulator 30 s after boot, and would use up our fault. */
static void outlast_regulator_cleanup(void)
{
	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &(struct timespec) { .tv_sec = 35 }, NULL);
}

static void add_display_and_retry(void)
{
	rig_add_display();
	fault_in_probe = counter("faults") && panel_is_bound();
	if (!panel_is_bound()) {
		CHECK(rig_is_off());
		knob("fail_sticks", 0);
		rig_del("host");
		rig_del("panel");
	}
	rig_connect();
}

/* Returns false once @call lies beyond the last that a panel's life makes. */
static bool live_with_fault(int call, bool sticks)
{
	outlast_regulator_cleanup();
	rig_restart();
	rig.excused = HOST_CARRIES_ON;
	rig_add_providers();
	knob("fail_at", counter("calls") + call);
	knob("fail_sticks", sticks);

	add_display_and_retry();
	display(true);
	CHECK(sticks || rig_is_lit() || !(rig.on & LIGHT_LINES), "call %d", call);
	CHECK(!set_brightness(77) || counter("faults"));
	display(false);
	knob("fail_at", 0);
	CHECK(rig.judge.results[VIDEO_NEEDS_VDD].broken <= !!counter("faults"), "call %d", call);

	return counter("faults");
}

static int take_cause(void)
{
	int kind = counter("fault_kind");

	return kmsg_take(causes[kind]) + (kind == CALL_HPD ? kmsg_take("hpd-gpios") : 0);
}

TEST(each_call_fails_once, "fallible-switch edp:aux-fallible-hosthpd", NEEDS_EDID)
{
	unsigned int kinds = 0;
	int unreported = 0;

	for (int call = 1; live_with_fault(call, false); call++) {
		int kind = counter("fault_kind"), messages = take_cause();

		/* DRM itself tries a failed EDID transfer again, and a level need not be read. */
		CHECK(messages == 1 || (!messages && (kind >= CALL_I2C || fault_in_probe)),
		      "call %d", call);
		unreported += !messages && kind < CALL_I2C;
		CHECK(rig_is_off(), "call %d", call);
		display_on();
		display_off();
		kinds |= BIT(kind);

		/* A read's many transfers are all alike, and slow under the checkers. */
		if (debug_kernel && kind == CALL_AUX)
			call += 3;
	}

	CHECK(__builtin_popcount(kinds) == 5 + sheet->edp + !rig_has("aux"), "0x%x", kinds);
	CHECK(unreported == 3 + rig_has("switch"), "the probe reads one level of each line");
}

/* A stuck line may spoil the order, but it neither keeps the light on nor loses a count. */
TEST(each_call_keeps_failing, "fallible-switch edp:aux-fallible-hosthpd", NEEDS_EDID)
{
	unsigned int power = BIT(PIN_RAIL) | (rig_has("switch") ? BIT(PIN_SWITCH) : 0);
	int call;

	for (call = 1; live_with_fault(call, true); call += debug_kernel ? 3 : 1) {
		int kind = counter("fault_kind");

		/* DRM ignores the result of the AUX transfer that closes a read. */
		CHECK(take_cause() || (kind == CALL_AUX && counter("faults") == 1),
		      "call %d", call);
		CHECK(!(rig.judge.on & BIT(LIGHT)), "call %d", call);
		/* Only a switch can cut off a rail that is stuck on. */
		CHECK(!(rig.on & BIT(VDD)) || (kind == CALL_RAIL && !rig_has("switch")),
		      "call %d", call);
		if (kind == CALL_ENABLE || kind == CALL_PWM)
			rig.excused |= BIT(DISABLE_TO_PWM_OFF) | BIT(PWM_OFF_TO_VLED_OFF) |
				       BIT(BACKLIGHT_NEEDS_VDD);

		knob("fail_sticks", 0);
		display_on();
		display_off();
		CHECK(!(counter("pins") & power), "call %d", call);
	}

	CHECK(call > 10, "a panel's life makes more calls than %d", call - 1);
}

/* That call is the rail's. The panel must say so once, and light again. */
static void fail_last_call_of_switch_off(void)
{
	long long calls;

	outlast_regulator_cleanup();
	rig_up();
	display_on();
	calls = counter("calls");
	display_off();
	calls = counter("calls") - calls;

	display_on();
	knob("fail_at", counter("calls") + calls);
	display_off();
	CHECK(counter("fault_kind") == CALL_RAIL && kmsg_take("power-supply off") == 1);
	display_on();
	display_off();
}

/* Here the regulator core keeps our count, though the rail has fallen. */
TEST(rail_falls_and_fails, "fallible-switch", 0)
{
	knob("fail_acts", 1);
	fail_last_call_of_switch_off();
}

/*
 * The regulator core has dropped our count by the time that it returns this error.
 * It keeps its own on the parent for good, and would warn of that on removal,
 * so the rig is left standing.
 */
TEST(parent_rail_sticks, "parent", OWN_BOOT)
{
	fail_last_call_of_switch_off();
	rig_check();
	exit(0);
}

static void check_recovers(const char *message)
{
	CHECK(kmsg_take(message) == 1);
	display_off();
	knob("hpd_us", HPD_DELAY / US);
	knob("glitch_us", 0);
	display_on();
	display_off();
}

/* Each of five tries follows a full off time. The last waits for as long as panel-edp's. */
TEST(hpd_late_or_never, "edp:plain edp:aux-hosthpd", 0)
{
	/* The wait for HPD comes after the one minimum, and the switch-off after the other. */
	long long extra = sheet->vdd_to_video.min_ms * MS + least(VIDEO_OFF_TO_VDD_OFF);
	long long late = 1800 * MS;
	long long start, edges;

	rig_up();
	let_cool();
	edges = rig.counts[VDD];
	knob("hpd_us", (latest_hpd() + 40 * MS) / US);
	display_on();
	CHECK(rig.counts[VDD] == edges + 9);
	display_off();

	rig.excused = HOST_CARRIES_ON;
	let_cool();
	knob("hpd_us", 0);
	start = display(true);
	CHECK(rig.on == BIT(VIDEO) && !set_brightness(200) && rig_sync() == BIT(VIDEO));
	CHECK(rig.counts[VDD] == edges + 20);
	check_prompt("a try", (rig.rose[VDD] - start) / 4,
		     latest_hpd() + extra + least(OFF_TIME));
	check_prompt("the last try", rig.fell[VDD] - rig.rose[VDD], latest_hpd() + late + extra);
	CHECK(kmsg_take("no HPD within") == 1);

	/* There may be no panel, so each modeset now makes one try. A slow one is still found. */
	knob("hpd_us", (latest_hpd() + 40 * MS) / US);
	for (int try = 1; try <= 5; try++) {
		display_off();
		let_cool();
		edges = rig.counts[VDD];
		start = display(true);
		check_prompt("a later try", now() - start, try < 5 ? latest_hpd() + extra : SECOND);
		CHECK(rig.counts[VDD] == edges + 1 + (try < 5) && rig_is_lit() == (try == 5));
	}
	CHECK(kmsg_take("no HPD within") == 4);

	/* HPD has been seen, so there are five tries again. */
	display_off();
	display_on();
}

TEST(hpd_never_for_edid, "edp:aux", NEEDS_EDID)
{
	knob("hpd_us", 0);
	rig_up();
	CHECK(!kms_probe(&rig.kms) && rig_is_off() && rig.counts[VDD] == 10);
	let_cool();

	/* A later read takes hold of the rail. A leaked reference would keep it on for good. */
	knob("hpd_us", HPD_DELAY / US);
	rig_add("sharer");
	CHECK(!kms_probe(&rig.kms) && counter("edid_reads") == 1);
	rig_del("sharer");
	let_cool();
	CHECK(rig_is_off());
	check_recovers("no HPD within");
}

static long long light_with_glitch(long long at, long long length)
{
	let_cool();
	knob("glitch_at_us", at / US);
	knob("glitch_us", length / US);

	return display(true);
}

TEST(hpd_glitches, "edp:plain", 0)
{
	for (int polled = 0; polled < 2; polled++) {
		long long start;

		knob("hpd_no_irq", polled);
		rig_up();

		/* Noise before HPD is ignored. */
		start = light_with_glitch(20 * MS, 200 * US);
		CHECK(rig_is_lit() && light_time() - start >= floor_cold());
		display_off();

		/* So is an interrupt pulse as the light is due. */
		light_with_glitch(floor_cold(), 1500 * US);
		CHECK(rig_is_lit());
		display_off();

		/* After a pulse too long to tell from HPD, the light waits for the real one. */
		start = light_with_glitch(20 * MS, 5 * MS);
		CHECK(rig_is_lit() && light_time() - start >= HPD_DELAY + least(VIDEO_TO_LIGHT));
		check_recovers("HPD fell and came back");

		/* A panel that has lost HPD is never lit. */
		light_with_glitch(HPD_DELAY + floor_light() / 2, SECOND);
		CHECK(!(rig.on & LIGHT_LINES) && rig.rose[ENABLE] < rig.rose[VDD]);
		check_recovers("lost HPD");
		rig_remove();
	}
}
