// SPDX-License-Identifier: GPL-2.0-only
/*
 * Probing, unbinding, sleep and shutdown
 */

#include <sched.h>
#include <string.h>
#include <sys/reboot.h>
#include <unistd.h>

#include "harness.h"

static int drive(const char *file, const char *driver, const char *device)
{
	return try_write(format("/sys/bus/platform/drivers/%s/%s", driver, file), "%s", device);
}

static bool host_is_bound(void)
{
	return *find_path("/dev/dri/card*");
}

TEST(probe_is_quick_and_quiet, "plain", 0)
{
	long long start;

	rig_add_providers();
	rig_add("host");
	start = now();
	rig_add("panel");
	check_prompt("the probe, and the host's", now() - start, (debug_kernel ? 70 : 3) * MS);
	let_cool();
	CHECK(panel_is_bound() && !rig.num_edges);
}

TEST(each_provider_last, "fallible-switch external-backlight edp:aux", 0)
{
	static const char *const nodes[] = { "gpio", "pwm", "vdd", "vled", "backlight", "i2c" };

	for (size_t last = 0; last < ARRAY_SIZE(nodes); last++) {
		const char *unused = rig_has("aux") ? "backlight i2c" :
				     rig_has("external-backlight") ? "pwm vled" : "backlight";

		if (strstr(unused, nodes[last]))
			continue;

		rig_add_display();
		for (size_t i = 1; i < ARRAY_SIZE(nodes); i++)
			rig_add(nodes[(last + i) % ARRAY_SIZE(nodes)]);
		CHECK(!panel_is_bound(), "without %s", nodes[last]);

		rig_add(nodes[last]);
		rig_connect();
		display_on();
		rig_remove();
	}
}

/* As udev would: by the device's modalias alone */
TEST(reload_by_modalias, "plain edp:aux", 0)
{
	for (int i = 0; i < 2; i++) {
		CHECK(!shell("for m in edp lvds core; do rmmod panel-auo-$m; done 2>/dev/null"));
		rig_add_all();
		CHECK(!shell("modprobe $(sed -n s/^MODALIAS=//p /sys/bus/%s/uevent)",
			     rig_has("aux") ? "dp-aux/devices/*" : "platform/devices/panel"));
		CHECK(sheet->edp || access("/sys/module/panel_auo_edp", F_OK));
		rig_connect();
		display_on();
		kms_close(&rig.kms);
		rig_del("host");
	}
	CHECK(!shell("modprobe -a panel-auo-edp panel-auo-lvds"));
}

/* The console keeps the panel lit. The host must be made to let go first. */
TEST(unbind_under_host, "plain lvds:codec", 0)
{
	long long time_to_light = MAX(SECOND, floor_again() + 250 * MS);

	knob("console", 1);
	rig_add_all();
	sleep_ns(time_to_light);
	CHECK(rig_is_lit());

	CHECK(!drive("unbind", panel_driver(), "panel"));
	CHECK(rig_is_off() && !host_is_bound() && !*backlight_file("brightness"));
	CHECK(!drive("bind", panel_driver(), "panel"));
	sleep_ns(time_to_light);
	CHECK(rig_is_lit());

	CHECK(!shell("rmmod %s", panel_driver()));
	CHECK(rig_is_off() && !host_is_bound());
	CHECK(!shell("modprobe %s", panel_driver()));
	sleep_ns(time_to_light);
	CHECK(rig_is_lit());
}

TEST(no_unbind_under_aux_bus, "edp:aux", 0)
{
	rig_up();
	display_on();
	CHECK(access("/sys/bus/dp-aux/drivers/panel-auo-edp/unbind", F_OK));
	CHECK(shell("rmmod panel-auo-edp 2>/dev/null") && panel_is_bound() && rig_is_lit());

	kms_close(&rig.kms);
	CHECK(!drive("unbind", "auo-board-host", "host") && rig_is_off());
	CHECK(!read_number("/sys/module/panel_auo_edp/refcnt"));
	CHECK(!drive("bind", "auo-board-host", "host"));
	rig_connect();
	display_on();
}

/* The host is registered before our providers, so by default it would sleep after them. */
TEST(suspend_lit, "plain edp:aux", 0)
{
	long long duty;

	rig_add("host");
	rig_up();
	display_on();
	CHECK(!set_brightness(1));
	rig_sync();
	duty = rig.duty;

	suspend_for(4);
	CHECK(rig_is_lit() && rig.duty == duty && rig.rose[VDD] - rig.fell[VDD] > SECOND);
	check_prompt("light after resume", light_time() - counter("resumed_ns"), floor_cold());
}

/* hibernate.sh stops the kernel's timer in sleep, so that the RTC must time it. */
TEST(suspend_timed_by_rtc, "plain", ON_REQUEST | OWN_BOOT)
{
	long long second, off;

	rig_up();
	display_on();

	/* After the time has been set, the kernel has no earlier reading to refine the RTC's by. */
	CHECK(!shell("date -s 2027-01-01 >/dev/null"));

	/* Go to sleep 50 ms before the RTC's next second, and be woken by that. */
	second = read_number(RTC "since_epoch");
	while (read_number(RTC "since_epoch") == second)
		sleep_ns(MS);
	WRITE(RTC "wakealarm", "+2");
	sleep_ns(2 * SECOND - floor_off() - 50 * MS);
	display_off();
	WRITE("/sys/power/state", "freeze");

	display_on();
	off = counter("vdd_off_us") * US;
	CHECK(rig.rose[VDD] - rig.fell[VDD] > off + SECOND / 2, "no clock gained on %lld ms",
	      off / MS);
	CHECK(off >= least(OFF_TIME), "VDD was off for %lld ms", off / MS);
}

/*
 * An early host behind a bridge. Its driver is loaded last, so no deferred probe
 * moves it. If it slept last, the GPIO expander could no longer switch VDD off.
 */
TEST(suspend_with_early_host_and_bridge, "edp:aux-sn65-blind", 0)
{
	knob("gpio_sleeps", 1);
	WRITE("/sys/bus/platform/drivers_autoprobe", "0");
	rig_add("host");
	WRITE("/sys/bus/platform/drivers_autoprobe", "1");
	rig_add_providers();
	CHECK(!drive("bind", "auo-board-host", "host"));
	rig_connect();
	display_on();

	suspend_for(4);
	CHECK(rig_is_lit() && !counter("asleep"));
}

/* The rail's event queues a work item, and at this priority it cannot run before the unbind. */
TEST(no_work_after_removal, "plain", 0)
{
	rig.excused = BIT(VDD_TO_VIDEO);
	rig_up();
	kms_close(&rig.kms);
	rig_del("host");
	let_cool();
	rig_add("sharer");
	let_cool();

	trace_events("workqueue/workqueue_execute_start", true);
	CHECK(!sched_setscheduler(0, SCHED_FIFO, &(struct sched_param) { 1 }));
	CHECK(!drive("unbind", "auo-board-sharer", "sharer"));
	CHECK(!drive("unbind", panel_driver(), "panel"));
	WRITE(TRACING "trace_marker", "unbound");
	let_cool();
	trace_events("workqueue/workqueue_execute_start", false);
	CHECK(!strstr(strstr(read_text(TRACING "trace"), ": unbound"), " auo_"));
}

TEST(follower, "plain", 0)
{
	if (!kernel_has_feature("drm_panel_follower"))
		skip("the kernel has no panel followers");

	rig_up();
	rig_add("touch");
	CHECK(!(rig_sync() & BIT(SIG_TOUCH)), "an EDID read is not for followers");

	for (int i = 0; i < 2; i++) {
		display_on();
		CHECK(rig.rose[SIG_TOUCH] > rig.rose[sheet->edp ? HPD : VDD]);
		CHECK(rig.rose[SIG_TOUCH] < rig.rose[VIDEO]);
		display_off();
		CHECK(rig.fell[SIG_TOUCH] > rig.fell[VIDEO] && rig.fell[SIG_TOUCH] < rig.fell[VDD]);
	}
}

/* The board's record ends with two whole cycles, of which the halt ends the second. */
static void halt_with(int command)
{
	rig_up();
	let_cool();
	/* Not display_on(), which would take the edges out of the record */
	for (int i = 0; i < 3; i++) {
		sleep_ns(20 * MS);
		CHECK(!kms_set(&rig.kms, !(i % 2)));
	}
	rig_halt(command);
}

TEST(halt_power_off, "plain edp:aux", ON_REQUEST)
{
	halt_with(RB_POWER_OFF);
}

TEST(halt_reboot, "plain edp:aux", ON_REQUEST)
{
	halt_with(RB_AUTOBOOT);
}

/* No host will switch off the VDD that the EDID read has left on. */
TEST(halt_after_edid_read, "edp:plain edp:aux", ON_REQUEST)
{
	rig_up();
	CHECK(rig.on & BIT(VDD));
	rig_halt(RB_POWER_OFF);
}
