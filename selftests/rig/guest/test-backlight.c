// SPDX-License-Identifier: GPL-2.0-only
/*
 * The backlight class device
 */

#include <math.h>
#include <pthread.h>
#include <string.h>

#include "harness.h"

#define PERIOD		MS
#define BL_POWER_OFF	4

/* CIE 1976 L* of the duty at the pin */
static double lightness(void)
{
	rig_sync();

	return 116 * cbrt((double)rig.duty / PERIOD) - 16;
}

TEST(levels_look_even, "plain switch-inverted", 0)
{
	double lowest, step;

	rig_up();
	display_on();
	CHECK(rig.duty == PERIOD && read_number(backlight_file("max_brightness")) == 255);
	CHECK(!strcmp(read_text(backlight_file("scale")), "non-linear\n"));

	CHECK(!set_brightness(1));
	lowest = lightness();
	CHECK(rig.duty < (sheet->min_duty ?: 1) * PERIOD / 98, "level 1 is %lld ns", rig.duty);

	step = (100 - lowest) / 254;
	for (int level = 2; level <= 255; level += debug_kernel ? 23 : 1) {
		CHECK(!set_brightness(level));
		CHECK(fabs(lightness() - lowest - (level - 1) * step) < step / 20, "at %d", level);
	}
}

TEST(change_never_waits, "plain noenable nopwm nopwm-noenable", 0)
{
	int max;

	rig_up();
	display_on();
	max = read_number(backlight_file("max_brightness"));
	CHECK(max == (rig_has("nopwm") ? 1 : 255));

	for (int i = 0; i < 6; i++) {
		const int levels[] = { 1, 0, max };
		int level = levels[i % 3];
		long long start = now();

		CHECK(!set_brightness(level));
		check_prompt("a change of brightness", now() - start, 0);
		CHECK(level ? rig_is_lit() : rig_is_dark());
	}

	WRITE(backlight_file("bl_power"), "%d", BL_POWER_OFF);
	CHECK(rig_is_dark() && !set_brightness(1) && rig_is_dark());
	WRITE(backlight_file("bl_power"), "0");
	CHECK(rig_is_lit());
}

TEST(no_light_while_off, "plain noenable nopwm-noenable external-backlight", 0)
{
	rig_up();
	let_cool();
	for (int i = 0; i < 2; i++) {
		long long edges = rig.num_edges;

		CHECK(!set_brightness(0) && !set_brightness(1));
		WRITE(backlight_file("bl_power"), "%d", BL_POWER_OFF);
		WRITE(backlight_file("bl_power"), "0");
		CHECK(rig_is_off() && rig.num_edges == edges);

		display_on();
		display_off();
	}
}

/* A panel that has long been dark need not wait "dark to video off" again. */
TEST(modeset_at_brightness_0, "plain noenable", 0)
{
	long long start;

	rig_up();
	CHECK(!set_brightness(0));
	display(true);
	CHECK(rig_is_dark() && !rig.judge.results[VIDEO_TO_LIGHT].seen);
	CHECK(!set_brightness(9) && rig_is_lit());

	CHECK(!set_brightness(0));
	sleep_ns(SECOND);
	start = display(false);
	check_prompt("switching off", now() - start,
		     PERIOD + least(PWM_OFF_TO_VLED_OFF) + least(VIDEO_OFF_TO_VDD_OFF));
}

struct timed_write {
	long long delay;
	const char *file;
	int value;
};

static void *write_later(void *data)
{
	const struct timed_write *w = data;
	long long start;

	sleep_ns(w->delay);
	start = now();
	WRITE(backlight_file(w->file), "%d", w->value);

	/* Older kernels take two calls to switch a GPIO. */
	check_prompt("a write", now() - start, 2 * counter("slow_us") * US);

	return NULL;
}

static void display_with(bool on, struct timed_write write)
{
	pthread_t thread;

	CHECK(!pthread_create(&thread, NULL, write_later, &write));
	display(on);
	pthread_join(thread, NULL);
}

TEST(write_in_mid_sequence, "plain", 0)
{
	long long step = (debug_kernel ? 70 : 20) * MS;

	rig_up();
	for (long long delay = 5 * MS; delay < floor_cold(); delay += step) {
		long long flashes = rig.counts[ENABLE];

		let_cool();
		display_with(true, (struct timed_write) { delay, "brightness", 0 });
		CHECK(rig_is_dark() && rig.counts[ENABLE] == flashes, "it flashed");
		display_with(false, (struct timed_write) { delay / 10, "brightness", 255 });
		CHECK(rig_is_off());

		display_on();
		display_with(false, (struct timed_write) { delay / 10, "brightness", 200 });
		CHECK(rig_is_off());

		let_cool();
		display_with(true, (struct timed_write) { delay, "bl_power", BL_POWER_OFF });
		CHECK(rig_is_dark());
		display_with(false, (struct timed_write) { delay, "bl_power", 0 });
		CHECK(rig_is_off());
	}
}

/* Each call takes 4 ms, so some write comes just after the sequence has read the level. */
TEST(write_as_the_light_comes_on, "plain", 0)
{
	rig_up();
	knob("slow_us", 4000);
	for (long long late = 0; late < 15 * 2 * MS; late += 2 * MS) {
		let_cool();
		display_with(true, (struct timed_write) { floor_cold() + late, "brightness", 0 });
		sleep_ns(20 * MS);
		CHECK(rig_is_dark(), "the write at %lld ms was lost", late / MS);
		display_with(false, (struct timed_write) { MS, "brightness", 255 });
	}
	CHECK(rig.counts[ENABLE] && rig.counts[ENABLE] < 2 * 15, "the writes missed that moment");
}

TEST(write_in_off_time, "plain", 0)
{
	long long duty;

	rig_up();
	CHECK(!set_brightness(77));
	display_on();
	duty = rig.duty;
	CHECK(!set_brightness(255));
	display_off();

	display_with(true, (struct timed_write) { 100 * MS, "brightness", 77 });
	CHECK(rig_is_lit() && rig.duty == duty);
}

TEST(default_brightness, "extras", 0)
{
	long long duty;

	rig_up();
	CHECK(read_number(backlight_file("brightness")) == 100);
	display_on();
	duty = rig.duty;
	CHECK(!set_brightness(100) && rig_is_lit() && rig.duty == duty && duty < PERIOD / 2);
}
