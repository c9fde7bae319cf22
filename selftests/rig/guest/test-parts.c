// SPDX-License-Identifier: GPL-2.0-only
/*
 * What real providers do that an ideal one would not, and parts that are shared
 *
 * These are the cases that the drawn boards and the real PWM drivers do not reach. Those
 * run only on new kernels, so the PWM's read-back has cases here for the older ones too.
 */

#include <pthread.h>
#include <string.h>

#include "harness.h"

#define EVERY_STAGE	(BIT(NUM_STAGES) - 1)
#define VERIFY_FAILS	1

/* The panel must get through all of life.c on these rigs, with these knobs. */
#define HABIT(id, rigs, habits)				\
	static const char id##_habits[] = habits;	\
	TEST(id, rigs, 0)				\
	{						\
		rig_habits(id##_habits);		\
		run_life_cycle(EVERY_STAGE);		\
	}

#define WRITE_ONLY_PWM	"unreadable=0x80 "

_Static_assert(BIT(PIN_PWM) == 0x80, "WRITE_ONLY_PWM");

HABIT(pwm_refuses_zero, "noenable", WRITE_ONLY_PWM "pwm_refuses_zero=1")
HABIT(pwm_needs_restart, "switch-inverted", "pwm_resets_in_sleep=1 pwm_needs_restart=1")
HABIT(pwm_has_32_steps, "plain", "pwm_steps=32")
HABIT(pwm_dies_if_freed, "plain", WRITE_ONLY_PWM "pwm_dies_if_freed=1")
HABIT(pwm_pulses_at_zero, "plain", WRITE_ONLY_PWM "pwm_least_ns=30")
HABIT(pwm_hides_its_pulses, "plain", "pwm_least_ns=30 pwm_reads_back_zero=1")
HABIT(pwm_rests_lit, "novled-noenable noenable-fixedvled", "pwm_rests_high=1 pwm_has_no_pm=1")
HABIT(rail_cut_in_sleep, "edp:alwayson-blind edp:aux-alwayson-hosthpd", "rail_off_in_sleep=1")
HABIT(gpio_resets_in_sleep, "fallible-switch", "gpio_resets_in_sleep=1")
HABIT(hpd_spikes_as_vdd_rises, "edp:plain", "glitch_at_us=1000 glitch_us=5000")
HABIT(hpd_spikes_late, "edp:reliable edp:aux-hosthpd-reliable", "glitch_at_us=9000 glitch_us=5000")
HABIT(rail_is_shared, "shared", "")
HABIT(backlight_is_shared, "twin-external-backlight", "")

/* Its leak while the panel is on is a stated cost, but it must end with VDD. */
TEST(pwm_that_pulses_is_stopped, "noenable novled-noenable switch-inverted", 0)
{
	/* VLED alone is reason to stop it, so there it need not own up. */
	rig_habits(format("pwm_least_ns=30 pwm_reads_back_zero=%d", !strcmp(rig.name, "noenable")));
	rig_up();
	display_on();
	display_off();
	excuse_removal();
}

/* The other consumer comes when the panel is lit, and must not get a vote for off. */
TEST(gpio_is_shared, "proxy booton-proxy-switch", 0)
{
	if (shell("modprobe -q gpio-shared-proxy"))
		skip("the kernel has no gpio-shared-proxy");
	if (rig_has("booton"))
		rig_preset(LIT_PINS);
	run_life_cycle(EVERY_STAGE);
}

TEST(rail_is_too_slow, "lvds:slowestrail", 0)
{
	CHECK(run_life_cycle(EVERY_STAGE) == VERIFY_FAILS);
	/* One for each of the two probes */
	CHECK(kmsg_take("from VDD to video") == 2);
}

TEST(rail_cannot_fall, "nogpio alwayson", 0)
{
	run_life_cycle(EVERY_STAGE);
	CHECK(!strstr(read_text(TRACING "trace"), " line=vdd "));
	check_prompt("light", display_on(), floor_light());
}

static void *leave_later(void *delay)
{
	sleep_ns(*(long long *)delay);
	rig_del("sharer");

	return NULL;
}

/*
 * The rail's other consumer lets go before, between and after our calls, of 2 ms each.
 * Between them, it is the regulator's off-on-delay-us that keeps the off time.
 */
TEST(rail_falls_as_we_take_it, "shared-off-on-delay", 0)
{
	need_room_before_video(25 * MS);
	rig.excused = VDD_MAXIMA;
	rig_up();
	display_on();
	knob("slow_us", 2000);
	for (long long delay = 5 * MS; delay < 15 * MS; delay += (debug_kernel ? 2 : 1) * MS) {
		pthread_t thread;

		rig_add("sharer");
		display(false);
		CHECK(!pthread_create(&thread, NULL, leave_later, &delay));
		sleep_ns(10 * MS);
		display_on();
		pthread_join(thread, NULL);
		CHECK(!rig.judge.results[OFF_TIME].broken, "it left after %lld ms", delay / MS);
	}
}
