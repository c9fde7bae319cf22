// SPDX-License-Identifier: GPL-2.0-only
/*
 * Mainline's drivers with our patches. selftests/host/series.sh loads them, and the
 * real PWM drivers.
 */

#include <string.h>
#include <sys/reboot.h>

#include "harness.h"

#define MENDED		"mainline-mended"
#define ALL_PINS	"mainline-off-on-delay-mended"
#define HALF		128

static bool is_lit(void)
{
	return !(~rig_sync() & rig.judge.wired & LIGHT_LINES);
}

/* There is no host to switch it off first, so pwm_bl's own callbacks find it lit. */
static void light_up(void)
{
	rig.excused = BIT(BACKLIGHT_NEEDS_VDD) | BIT(VIDEO_TO_LIGHT);
	rig.has_pwm_model = rig_has("with");
	rig_add_providers();
	CHECK(!set_brightness(HALF));
	WRITE(backlight_file("bl_power"), "0");
	CHECK(is_lit());
}

static void go_dark_and_sleep(void)
{
	CHECK(!set_brightness(0));
	CHECK(!(rig_sync() & BIT(VLED)) && !is_lit());
	CHECK(!set_brightness(HALF));
	CHECK(is_lit());

	knob("pwm_must_stop", !rig_has("with"));
	suspend_for(3);
	CHECK(is_lit());
}

/* The judge checks the order and the delays. pwm-rcar refuses a duty cycle of 0. */
TEST(pwm_bl_order, ALL_PINS " " MENDED "-novled " MENDED "-with-*", ON_REQUEST)
{
	light_up();
	go_dark_and_sleep();
	rig_del("backlight");
	CHECK(rig_is_off());

	CHECK(rig.judge.results[DISABLE_TO_PWM_OFF].seen == 3);
	CHECK(rig.judge.results[PWM_OFF_TO_VLED_OFF].seen == (rig_has("novled") ? 0 : 3));
}

/*
 * With no enable pin, a disabled PWM that rests high would be full brightness. So would
 * a duty cycle of 0 where the levels descend.
 */
TEST(pwm_bl_does_not_flash, MENDED "-noenable " MENDED "-descending", ON_REQUEST)
{
	bool descending = rig_has("descending");
	long long first;

	light_up();
	knob("pwm_rests_high", !descending);
	first = rig.num_edges;
	go_dark_and_sleep();

	CHECK(rig.num_edges - first <= (long long)ARRAY_SIZE(rig.recent));
	for (long long i = first; i < rig.num_edges; i++) {
		const struct board_edge *e = &rig.recent[i % ARRAY_SIZE(rig.recent)];

		CHECK(!(e->on & BIT(VLED)) || e->duty != (descending ? 0 : e->period),
		      "a flash at %lld ns", e->ns);
	}

	knob("pwm_rests_high", 0);
	rig.excused = ~0;
}

/* With no other pin, the PWM runs on at brightness 0, and must do so at the dark end. */
TEST(pwm_bl_dark_descending, MENDED "-descending-novled-noenable", ON_REQUEST)
{
	light_up();
	CHECK(!set_brightness(0));
	CHECK(is_lit() && rig.duty == rig.period);
	rig.excused = ~0;
}

/* As on Renesas' Salvator: the brightest level is a duty cycle of 0, which pwm-rcar refuses. */
TEST(pwm_bl_refused_level, MENDED "-descending-*with-rcar", ON_REQUEST)
{
	light_up();
	CHECK(!set_brightness(0) && !set_brightness(255));
	CHECK((rig.judge.wired & LIGHT_LINES & ~rig_sync()) == BIT(PWM), "the PWM stayed dark");
	rig.excused = ~0;
}

/* A backlight that the boot loader left lit keeps its supply and enable through the probe. */
TEST(pwm_bl_handover, MENDED "-booton", ON_REQUEST)
{
	rig_preset(BIT(PIN_RAIL) | BIT(PIN_VLED) | BIT(PIN_PWM) | BIT(PIN_ENABLE));
	rig_add_providers();
	CHECK(is_lit() && !rig.counts[VLED] && !rig.counts[ENABLE]);
	rig.excused = ~0;

	/* With no panel driver, nothing else would switch VDD off. */
	rig_remove();
	rig_preset(0);
}

/* This does not return. The board prints the edges, and series.sh checks them. */
TEST(pwm_bl_shutdown, ALL_PINS " " MENDED "-novled", ON_REQUEST)
{
	light_up();
	rig_halt(RB_POWER_OFF);
}

/* The judge excuses nothing here, and an unknown panel's warning would fail it too. */
TEST(mainline_keeps_limits, ALL_PINS " lvds:" MENDED "-ddc", ON_REQUEST)
{
	struct drm_mode_modeinfo mode = edid_mode(&datasheet_edid, 0);

	knob("host_sleeps_first", 1);
	rig_add_providers();
	let_cool();
	probe_to_light();
	CHECK(rig.kms.mode.clock == mode.clock && host_info("bpc") == sheet->bpc);
	CHECK(!memcmp(&rig.kms.mode.hdisplay, &mode.hdisplay,
		      offsetof(typeof(mode), vscan) - offsetof(typeof(mode), hdisplay)));

	CHECK(!set_brightness(1));
	display_off();
	display_on();
	suspend_for(3);
	CHECK(rig_is_lit());
	display_off();
	CHECK(!judge_unseen(&rig.judge));
}

/* Only off-on-delay-us keeps the first off time, counted from the regulator's registration. */
TEST(regulator_after_sleep, ALL_PINS, ON_REQUEST)
{
	suspend_for(3);
	rig_restart();
	rig_add_providers();
	probe_to_light();
	CHECK(rig.judge.results[OFF_TIME].seen == 1);
	CHECK(!rig.judge.results[OFF_TIME].broken, "the sleep counted as off time");
}
