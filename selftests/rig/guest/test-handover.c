// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the boot loader leaves behind
 */

#include "harness.h"

/* The regulator core cleans up once, 30 s after boot, so this test needs a fresh one. */
TEST(handover_through_cleanup, "booton", OWN_BOOT)
{
	rig_preset(LIT_PINS);
	rig_up();
	CHECK(counter("pins") & BIT(PIN_SPARE));
	sleep_ns(35 * SECOND);
	CHECK(!(counter("pins") & BIT(PIN_SPARE)), "the clean-up has not run");

	display_on();
	CHECK(!rig.num_edges);
	display_off();
}

TEST(handover, "booton booton-external-backlight booton-switch-inverted "
	       "edp:aux-fallible-hosthpd", 0)
{
	long long start, duty;

	rig_preset(LIT_PINS);
	rig_up();
	start = display(true);
	check_prompt("the first modeset", now() - start, least(VDD_TO_VIDEO));
	CHECK(rig_is_lit() && !rig.num_edges);

	duty = rig.duty;
	display_off();
	display_on();
	CHECK(rig.duty >= duty && rig.duty <= duty * 1.012, "%lld, then %lld", duty, rig.duty);
}

TEST(handover_of_blanked_backlight, "booton-external-backlight", 0)
{
	rig_preset(LIT_PINS);
	rig_up();
	WRITE(backlight_file("bl_power"), "4");
	CHECK(!rig_is_lit());
	display_on();
}

TEST(handover_past_deferred_probe, "booton", 0)
{
	rig_preset(LIT_PINS);
	rig_add_display();

	/* Use up fw_devlink's link to the PWM, which would keep the probe from running at all. */
	rig_add("pwm");
	rig_del("pwm");

	rig_add("gpio");
	rig_add("vdd");
	rig_add("vled");
	rig_add("i2c");
	CHECK(!panel_is_bound());
	rig_up();
	CHECK(!set_brightness(255) && rig_is_lit() && rig.num_edges == 1);
	display_on();
}

/* With no host to do it, the panel still goes down in order for sleep. */
TEST(handover_then_suspend, "booton booton-external-backlight", 0)
{
	/* Nobody stops the boot loader's video. */
	rig.excused = VIDEO_STAYS_ON;
	rig_preset(LIT_PINS);
	rig_up();
	suspend_for(4);
	CHECK(rig_sync() == BIT(VIDEO));
	rig_preset(0);
	display_on();
}

/* The firmware left the panel off, but regulator-boot-on and a pull-up make it look lit. */
TEST(only_seems_lit, "edp:booton-nolight edp:booton-nopwm-noenable edp:booton-novled-nopwm "
		     "edp:booton-blind-nolight edp:aux-booton-nolight "
		     "edp:aux-booton-hosthpd-nolight", NEEDS_EDID)
{
	let_cool();
	knob("preset", BIT(PIN_ENABLE));
	rig_add_providers();

	/* Up to here it is the board that lights the panel without video. */
	rig_sync();
	rig.judge.results[VIDEO_TO_LIGHT].broken = 0;
	rig.judge.results[BACKLIGHT_NEEDS_VDD].broken = 0;

	rig_add_display();
	sleep_ns(20 * MS);
	CHECK(!(rig_sync() & LIGHT_LINES));
	rig_up();
	display_on();
	CHECK(counter("edid_reads") == 1 && rig.counts[VDD] == 1);
	CHECK(rig.rose[VIDEO] > rig.rose[HPD]);
}

/* A panel that is seen to be partly off goes down, in order. One that is off gets no pulse. */
static void start_from(unsigned int preset, unsigned int unreadable, bool modeset_at_once)
{
	long long steps = least(DISABLE_TO_PWM_OFF) + least(PWM_OFF_TO_VLED_OFF) +
			  least(VIDEO_OFF_TO_VDD_OFF);

	rig_restart();
	rig_preset(preset);
	knob("unreadable", unreadable);
	rig_add_all();
	if (!modeset_at_once) {
		sleep_ns(steps + 8 * MS);
		CHECK(rig_is_off(), "from 0x%x", preset);
		CHECK(unreadable || !(counter("pins") & VDD_PINS), "from 0x%x", preset);
		CHECK(preset || !rig.num_edges, "pins 0x%x made a pulse", unreadable);
	}
	rig_connect();
	display_on();
	display_off();
}

/* A picture that cannot be confirmed goes dark, but VDD stays on under its video. */
static void start_from_picture(unsigned int unreadable)
{
	rig_restart();
	rig_preset(LIT_PINS);
	knob("unreadable", unreadable);
	rig_up();
	let_cool();
	CHECK(!(rig.on & LIGHT_LINES), "with pins 0x%x", unreadable);
	display_on();
	CHECK(!rig.counts[VDD], "with pins 0x%x", unreadable);
	display_off();
}

TEST(unreadable_line, "fallible-switch fallible", 0)
{
	for (unsigned int pin = 1; pin <= BIT(PIN_PWM); pin <<= 1) {
		if (pin & (rig_has("switch") ? VDD_PINS | LIGHT_PINS : BIT(PIN_RAIL))) {
			start_from(0, pin, false);
			if (pin != BIT(PIN_SWITCH))
				start_from_picture(pin);
		}
	}

	/* With no picture to keep, a rail or switch that cannot be read is switched off. */
	start_from(VDD_PINS, BIT(rig_has("switch") ? PIN_SWITCH : PIN_RAIL), false);
}

TEST(half_lit, "fallible-switch", 0)
{
	static const unsigned int states[] = {
		VDD_PINS, LIGHT_PINS, BIT(PIN_RAIL), BIT(PIN_SWITCH), BIT(PIN_ENABLE),
		VDD_PINS | BIT(PIN_VLED) | BIT(PIN_PWM), BIT(PIN_RAIL) | LIGHT_PINS,
	};

	for (size_t i = 0; i < 2 * ARRAY_SIZE(states); i += debug_kernel ? 3 : 1)
		start_from(states[i / 2], 0, i % 2);
}

/* The gap falls on each read of HPD in turn, from the probe to the second light. */
TEST(hpd_gap_is_no_loss, "edp:booton edp:aux-booton", 0)
{
	int read = 0;

	do {
		rig_restart();
		rig_preset(LIT_PINS);
		knob("gap_at_read", ++read);
		rig_up();
		sleep_ns(SECOND);
		display_on();
		CHECK(rig.num_edges == rig.counts[HPD], "read %d disturbed the picture", read);
		display_off();
		display_on();
		CHECK(rig.counts[VDD] == 2, "read %d cost a power cycle", read);
	} while (!counter("gap_at_read"));

	CHECK(read > 3);
}

TEST(host_stops_handed_over_picture, "booton booton-external-backlight", 0)
{
	rig_preset(LIT_PINS);
	rig_up();
	WRITE(BOARD "stop_panel", "panel");
	CHECK(rig_is_off());
	display_on();
}

/* The image goes to a RAM disk and is loaded again at once. Meanwhile a boot loader "runs". */
static void hibernate(unsigned int preset)
{
	CHECK(!shell("modprobe brd rd_nr=1 rd_size=131072"));
	CHECK(!shell("mkswap /dev/ram0 >/dev/null && swapon /dev/ram0"));
	WRITE("/sys/power/resume", "1:0");
	WRITE("/sys/power/disk", "test_resume");

	knob("preset_at_restore", preset);
	WRITE("/sys/power/state", "disk");
	CHECK(!shell("swapoff /dev/ram0"));
}

/* In the kernel that loads the image, the probe of regulator-fixed cuts VDD. */
TEST(hibernate_then_vdd_cut, "plain", ON_REQUEST)
{
	rig_up();
	display_on();
	knob("cut_at_restore", 1);
	hibernate(LIT_PINS);
	CHECK(rig_is_lit() && rig.counts[VDD] == 5);
	check_prompt("light", light_time() - counter("resumed_ns"), floor_again());
}

/* Here nothing cuts it, so the restored kernel finds the backlight on. */
TEST(hibernate_then_found_lit, "fallible", ON_REQUEST)
{
	/* The boot loader's video has stopped, and no driver of ours was there to see it. */
	rig.excused = BIT(VDD_TO_VIDEO);
	rig_up();
	for (int on = 0; on < 2; on++) {
		display(on);
		hibernate(LIT_PINS & ~BIT(PIN_STREAM));
		let_cool();
		CHECK(on ? rig_is_lit() : rig_is_off());
	}
}
