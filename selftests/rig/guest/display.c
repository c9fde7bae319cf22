// SPDX-License-Identifier: GPL-2.0-only
/*
 * Switching the display, and the least time that the datasheet allows for it
 */

#include <string.h>
#include <sys/ioctl.h>

#include "harness.h"

/* Returns the time of the request. */
long long display(bool on)
{
	long long start = now();
	int ret = kms_set(&rig.kms, on);

	CHECK(!ret, "the modeset failed with %d", ret);
	rig_sync();

	return start;
}

/* Returns the time from the request to light. */
long long display_on(void)
{
	long long start = display(true);

	CHECK(rig_is_lit());

	return light_time() - start;
}

void display_off(void)
{
	display(false);
	CHECK(rig_is_off());
}

/* Returns the time from the creation of the panel, which on an AUX bus is the host's doing. */
long long probe_to_light(void)
{
	long long start;

	if (!rig_has_aux_bus(rig.name))
		rig_add("host");
	start = now();
	rig_connect();
	display_on();

	return light_time() - start;
}

/* The card is open and the panel off. modetest shows its picture until its input ends. */
void run_modetest(const char *driver)
{
	long long start = now();
	const char *listing;

	CHECK(!ioctl(rig.kms.fd, DRM_IOCTL_DROP_MASTER, NULL));
	CHECK(!shell("modetest -M %s -c >/tmp/report", driver));
	listing = REPORT;
	CHECK(strstr(listing, sheet->edp ? "\tconnected\teDP-" : "\tconnected\tLVDS-"));
	CHECK(strstr(listing, rig.kms.mode.name) && strstr(listing, "preferred"), "%s", listing);

	CHECK(!shell("sleep 2 | modetest -M %s -F plain -s %u:%s >/tmp/report 2>&1", driver,
		     rig.kms.connector, rig.kms.mode.name), "%s", REPORT);
	rig_sync();
	CHECK(rig.rose[ENABLE] > start, "%s", REPORT);
}

/* Outlast the VDD that an EDID read leaves on, and the off time after it. */
void let_cool(void)
{
	sleep_ns(3 * SECOND + MAX(least(OFF_TIME), SECOND));
	rig_sync();
}

long long light_time(void)
{
	return rig.judge.changed[LIGHT];
}

/* The judge's minimum for an interval, with the slowest ramps */
long long least(enum rule rule)
{
	return rig.judge.results[rule].min;
}

/* For a test whose board takes @delay longer than it must from VDD to video */
void need_room_before_video(long long delay)
{
	const struct result *r = &rig.judge.results[VDD_TO_VIDEO];

	if (r->applies && r->min + delay > r->max)
		skip("this panel has no room for a slow part between VDD and video");
}

/* From VDD until HPD is sure to have come */
long long latest_hpd(void)
{
	return sheet->vdd_rise.max_ms * MS * 9 / 8 + sheet->vdd_to_hpd.max_ms * MS;
}

/* From video to light. The backlight's pins come up meanwhile. */
long long floor_light(void)
{
	long long steps = least(VLED_TO_PWM) + least(PWM_TO_ENABLE) + least(VLED_TO_ENABLE);

	return MAX(steps, least(VIDEO_TO_LIGHT));
}

long long floor_cold(void)
{
	return MAX(sheet->edp ? HPD_DELAY : 0, least(VDD_TO_VIDEO)) + floor_light();
}

long long floor_again(void)
{
	return least(OFF_TIME) + floor_cold();
}

/* From the request until VDD is off. The last pulse ends within a period of the call. */
long long floor_off(void)
{
	long long period = rig.judge.wired & BIT(PWM) ? rig.period : 0;
	long long steps = least(DISABLE_TO_PWM_OFF) + least(PWM_OFF_TO_VLED_OFF) +
			  least(DISABLE_TO_VLED_OFF) + period;

	return MAX(steps, least(DARK_TO_VIDEO_OFF)) + period + least(VIDEO_OFF_TO_VDD_OFF);
}

/*
 * Within 2 ms of the floor. The judge sees to it that no limit is cut
 * short. A debug kernel's checkers take virtual time of their own.
 */
void check_prompt(const char *what, long long took, long long floor)
{
	CHECK(took <= floor + (debug_kernel ? 30 : 2) * MS, "%s took %.3f ms; the floor is %g",
	      what, took / 1e6, floor / 1e6);
}

/* Returns 0 or an errno. */
int set_brightness(int level)
{
	return try_write(backlight_file("brightness"), "%d", level);
}
