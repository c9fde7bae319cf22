// SPDX-License-Identifier: GPL-2.0-only
/*
 * KUnit tests for the AUO notebook panels' sequencer, on fake pins and a fake clock.
 * Each case runs for every way of wiring a panel, with a descriptor drawn from a seed.
 */

#include <kunit/device.h>
#include <kunit/test.h>
#include <linux/math64.h>
#include <linux/module.h>

#include "panel_auo_fake.h"

#define VDD_LINES	(BIT(AUO_RAIL) | BIT(AUO_SWITCH))
#define LIT_LINES	(VDD_LINES | AUO_BACKLIGHT_LINES | BIT(AUO_VIDEO))
#define LONG_US		(10 * USEC_PER_SEC)

static unsigned int seed = 1;
module_param(seed, uint, 0444);
MODULE_PARM_DESC(seed, "Seed for the descriptors that are drawn");

/* Define a case that runs its body once for each wiring. */
#define SEQ_TEST(name)								\
	static void name##_one(struct fake *f, const struct fake_setup *setup);	\
	static void name(struct kunit *test)					\
	{									\
		each_setup(test->priv, name##_one);				\
	}									\
	static void name##_one(struct fake *f, const struct fake_setup *setup)

static void each_setup(struct fake *f, void (*run)(struct fake *f, const struct fake_setup *setup))
{
	struct fake_setup *setup = kunit_kzalloc(f->test, sizeof(*setup), GFP_KERNEL);
	struct rnd_state rnd;
	unsigned int pins;
	char what[32];

	KUNIT_ASSERT_NOT_NULL(f->test, setup);
	prandom_seed_state(&rnd, seed);
	for (setup->link = 0; setup->link < FAKE_NUM_LINKS; setup->link++) {
		/* Each choice of the three backlight lines, without and with a switch */
		for (pins = 0; pins < 16; pins++) {
			setup->lines = BIT(AUO_RAIL) | (pins & 7) << AUO_VLED |
				       (pins >> 3) << AUO_SWITCH;
			fake_draw_panel(setup, &rnd);
			snprintf(what, sizeof(what), "link %d, lines %#lx", setup->link,
				 setup->lines);
			f->what = what;
			run(f, setup);
		}
	}
}

static void expect_on(struct fake *f, unsigned long lines)
{
	KUNIT_EXPECT_EQ_MSG(f->test, f->on & f->wiring.wired, lines & f->wiring.wired, "%s",
			    f->what);
	if (f->link_type != FAKE_LVDS && !f->suspended)
		FAKE_EXPECT(f, f->aux_powered == fake_is_on(f, AUO_VDD));
}

/* The worst case for a probe: the backlight is on, and VDD has only just fallen. */
static void start_off(struct fake *f, const struct fake_setup *setup)
{
	fake_init(f, setup, AUO_BACKLIGHT_LINES | BIT(AUO_SWITCH));
	f->since[AUO_VDD] = f->now;
	fake_probe(f, 0);
	auo_seq_update(&f->seq, 0, 0);
	expect_on(f, 0);
}

/* Returns how long that took, in us. */
static s64 switch_on(struct fake *f)
{
	ktime_t start = f->now;

	FAKE_EXPECT(f, !fake_prepare(f) && !fake_enable(f));
	expect_on(f, LIT_LINES);

	return ktime_us_delta(f->now, start);
}

static void switch_off(struct fake *f)
{
	fake_disable(f);
	fake_unprepare(f);
}

static void start_lit(struct fake *f, const struct fake_setup *setup)
{
	start_off(f, setup);
	switch_on(f);
}

/* What the callers have asked for, and been granted */
struct walk {
	bool aux, prepared, enabled, failed;
	unsigned int level;
};

static void walk_host(struct fake *f, struct walk *w, bool up)
{
	if (up && !w->prepared) {
		w->prepared = !fake_prepare(f);
		w->aux = false;
	} else if (up && !w->enabled) {
		w->failed = fake_enable(f);
		w->enabled = true;
	} else if (w->enabled) {
		fake_disable(f);
		w->enabled = false;
	} else {
		fake_unprepare(f);
		w->prepared = false;
	}
}

static void walk_step(struct fake *f, struct walk *w, u32 dice)
{
	switch (dice % 8) {
	case 0:
		if (f->link_type != FAKE_LVDS) {
			w->aux = !auo_seq_update(&f->seq, AUO_WANT_AUX, 0);
			FAKE_EXPECT(f, !w->aux || fake_hpd(f));
			w->aux &= !w->prepared;
		}
		break;
	case 1:
		FAKE_EXPECT(f, !auo_seq_update(&f->seq, 0, AUO_WANT_AUX));
		w->aux = false;
		break;
	case 2:
		f->fail_at = 0;
		w->level = dice & 8 ? dice >> 24 : 0;
		FAKE_EXPECT(f, !auo_seq_set_level(&f->seq, w->level));
		break;
	case 3:
		if (f->suspended)
			w->failed |= !!fake_resume(f);
		else if (!w->prepared || w->enabled)
			fake_suspend(f, dice & 8 ? MSEC_PER_SEC : dice >> 24, dice & 8);
		w->aux = false;
		break;
	default:
		walk_host(f, w, dice >> 8 & 3);
	}
}

/* The fake checks each edge. One call in eight meets a provider's fault. */
SEQ_TEST(the_pins_are_what_is_wanted_after_any_calls)
{
	unsigned long light = BIT(fls(setup->lines & AUO_BACKLIGHT_LINES)) >> 1;
	struct walk w = { .level = AUO_MAX_LEVEL };
	struct rnd_state rnd;
	unsigned long lines;
	unsigned int step;

	prandom_seed_state(&rnd, seed + setup->hpd_us);
	start_off(f, setup);

	/* This host is as slow as it likes, so spare the log the warnings. */
	f->seq.status.overruns = ~0UL;
	for (step = 0; step < 200; step++) {
		u32 fault = prandom_u32_state(&rnd) % 32;

		f->fail_at = fault < 4 ? f->calls + 1 + fault : 0;
		walk_step(f, &w, prandom_u32_state(&rnd));

		lines = w.aux || w.prepared ? VDD_LINES : 0;
		if (w.enabled && !w.failed && !f->suspended)
			lines |= AUO_BACKLIGHT_LINES & ~(w.level ? 0 : light);
		expect_on(f, lines);
	}
}

/* As when a write has found the sequencer busy, and left the level to the next update */
SEQ_TEST(a_level_that_fails_leaves_the_panel_lit)
{
	if (!(setup->lines & BIT(AUO_PWM)))
		return;

	start_lit(f, setup);
	mutex_lock(&f->seq.lock);
	FAKE_EXPECT(f, auo_seq_set_level(&f->seq, 9) == -EAGAIN);
	mutex_unlock(&f->seq.lock);

	f->fail_at = f->calls + 1;
	auo_seq_update(&f->seq, 0, 0);
	expect_on(f, LIT_LINES);
	auo_seq_update(&f->seq, 0, 0);
	FAKE_EXPECT(f, f->wave.duty == auo_level_to_duty(f->desc, 9, FAKE_PERIOD));
}

SEQ_TEST(a_removed_panel_is_off_and_stays_off)
{
	start_lit(f, setup);
	FAKE_EXPECT(f, !auo_seq_update(&f->seq, AUO_WANT_REMOVED | AUO_WANT_PWM_RELEASED, 0));
	FAKE_EXPECT(f, fake_prepare(f) && auo_seq_update(&f->seq, AUO_WANT_PICTURE, 0));
	FAKE_EXPECT(f, auo_seq_update(&f->seq, AUO_WANT_AUX, 0));
	expect_on(f, 0);
}

SEQ_TEST(a_stuck_line_stops_no_other)
{
	unsigned int line;

	for_each_set_bit(line, &setup->lines, AUO_NUM_LINES) {
		start_lit(f, setup);
		f->stuck = BIT(line);
		fake_unprepare(f);
		expect_on(f, f->stuck);
		KUNIT_EXPECT_EQ(f->test, fake_status(f).on & setup->lines, f->stuck);
	}
}

/* From VDD until the host may start its video */
static u32 ready_us(struct fake *f)
{
	u32 rise_us = fake_ramp_us(f, AUO_VDD_RISE), hpd_us = f->hpd_us;

	if (f->link_type == FAKE_LVDS)
		hpd_us = 0;
	if (f->link_type == FAKE_NO_HPD)
		hpd_us = rise_us + fake_max(f, AUO_VDD_TO_HPD);

	return max(hpd_us, rise_us + fake_min(f, AUO_VDD_TO_VIDEO)) + AUO_MARGIN_US;
}

/* From video to light */
static u32 light_us(struct fake *f)
{
	bool pwm = fake_has(f, AUO_PWM), enable = fake_has(f, AUO_BL_ENABLE);
	u32 us = 0;

	if (fake_has(f, AUO_VLED) && (pwm || enable))
		us += fake_ramp_us(f, AUO_VLED_RISE) + fake_min(f, AUO_VLED_TO_PWM) + AUO_MARGIN_US;
	if (enable && (pwm || fake_has(f, AUO_VLED)))
		us += fake_min(f, AUO_PWM_TO_ENABLE) + (pwm ? FAKE_PERIOD_US + AUO_MARGIN_US : 0);

	return max(us, fake_picture_us(f) + AUO_MARGIN_US);
}

/* Switch on, and expect a wait of @off_us before VDD rises. */
static void expect_light_after(struct fake *f, u32 off_us)
{
	s64 floor_us = (off_us ? off_us + AUO_MARGIN_US : 0) + ready_us(f) + light_us(f);

	KUNIT_EXPECT_EQ_MSG(f->test, switch_on(f), floor_us, "%s", f->what);
}

SEQ_TEST(every_figure_is_obeyed_and_no_more)
{
	start_off(f, setup);
	fake_pass(f, LONG_US);
	expect_light_after(f, 0);
	switch_off(f);
	expect_light_after(f, fake_off_us(f));
	FAKE_EXPECT(f, !fake_status(f).overruns);

	switch_off(f);
	auo_seq_wait_off_time(&f->seq);
	FAKE_EXPECT(f, fake_held(f, AUO_VDD, false, fake_off_us(f)));
}

SEQ_TEST(a_sleep_counts_as_off_time_less_two_seconds)
{
	start_lit(f, setup);
	switch_off(f);
	fake_suspend(f, 1, false);
	fake_resume(f);
	expect_light_after(f, fake_off_us(f) - USEC_PER_MSEC - 1);

	/* That sleep counts for nothing after a later fall. */
	switch_off(f);
	expect_light_after(f, fake_off_us(f));
}

SEQ_TEST(the_regulator_keeps_only_the_first_off_time_and_none_after_sleep)
{
	unsigned int sleeps;

	for (sleeps = 0; sleeps < 2; sleeps++) {
		fake_init(f, setup, 0);
		f->wiring.regulator_keeps_off_time = true;
		fake_probe(f, 0);
		if (sleeps) {
			fake_suspend(f, 0, false);
			fake_resume(f);
		}
		expect_light_after(f, sleeps ? fake_off_us(f) - 1 : 0);
		switch_off(f);
		expect_light_after(f, fake_off_us(f));
	}
}

SEQ_TEST(a_handover_makes_no_edge)
{
	enum auo_line line;

	fake_init(f, setup, LIT_LINES);
	fake_probe(f, 0);
	auo_seq_update(&f->seq, 0, 0);
	switch_on(f);

	for (line = 0; line < AUO_NUM_LINES; line++)
		FAKE_EXPECT(f, !f->since[line]);
	FAKE_EXPECT(f, !fake_has(f, AUO_PWM) || f->wave.duty == FAKE_PERIOD / 2);
}

SEQ_TEST(a_boot_loaders_pwm_is_brought_into_range)
{
	static const struct auo_wave waves[] = {
		{ FAKE_PERIOD / 40, FAKE_PERIOD / 20 }, { FAKE_PERIOD / 200, FAKE_PERIOD },
	};
	unsigned int i, percent, wanted;

	for (i = 0; i < ARRAY_SIZE(waves) && setup->lines & BIT(AUO_PWM); i++) {
		fake_init(f, setup, LIT_LINES);
		f->wave = waves[i];
		fake_probe(f, 0);
		auo_seq_update(&f->seq, 0, 0);
		expect_on(f, LIT_LINES);

		wanted = i ? setup->desc.min_duty : 50;
		percent = div_u64(100 * f->wave.duty, FAKE_PERIOD);
		FAKE_EXPECT(f, f->wave.period == FAKE_PERIOD && percent == wanted);
	}
}

SEQ_TEST(a_line_that_cannot_be_read_may_be_on_or_off)
{
	unsigned int line, lit;

	for_each_set_bit(line, &setup->lines, AUO_NUM_LINES) {
		for (lit = 0; lit < 2; lit++) {
			fake_init(f, setup, lit ? LIT_LINES : 0);
			f->since[AUO_VDD] = lit ? 0 : f->now;
			fake_probe(f, BIT(line));
			auo_seq_update(&f->seq, 0, 0);
			FAKE_EXPECT(f, !(f->on & AUO_BACKLIGHT_LINES));

			switch_on(f);
			FAKE_EXPECT(f, f->power_ups == (!lit || line == AUO_SWITCH));
		}
	}
}

SEQ_TEST(the_off_time_runs_from_the_rails_last_consumer)
{
	if (setup->lines & BIT(AUO_SWITCH))
		return;

	start_lit(f, setup);
	f->rail_shared = true;
	switch_off(f);
	KUNIT_EXPECT_EQ_MSG(f->test, switch_on(f), (s64)light_us(f), "%s", f->what);

	switch_off(f);
	fake_suspend(f, 0, false);
	fake_resume(f);
	expect_light_after(f, 0);

	switch_off(f);
	fake_pass(f, LONG_US);
	f->rail_shared = false;
	fake_edge(f, AUO_RAIL, false);
	expect_light_after(f, fake_off_us(f));

	switch_off(f);
	f->rail_blips = true;
	expect_light_after(f, 2 * fake_off_us(f) + AUO_MARGIN_US);

	/* A rail that another consumer has only just raised must still rise. */
	switch_off(f);
	fake_pass(f, LONG_US);
	fake_edge(f, AUO_RAIL, true);
	expect_light_after(f, 0);

	switch_off(f);
	fake_pass(f, LONG_US);
	fake_edge(f, AUO_RAIL, true);
	fake_pass(f, LONG_US);
	FAKE_EXPECT(f, switch_on(f) <= light_us(f) + AUO_MARGIN_US);
}

/* One microsecond decides. The rail rose as the call began, so its startup delay counts. */
SEQ_TEST(a_slow_regulator_or_host_is_noticed)
{
	unsigned int late;

	if (setup->link != FAKE_LVDS || setup->lines != BIT(AUO_RAIL))
		return;

	for (late = 0; late < 2; late++) {
		start_off(f, setup);
		f->startup_us = fake_max(f, AUO_VDD_TO_VIDEO) - ready_us(f) + late;
		switch_on(f);
		FAKE_EXPECT(f, fake_status(f).overruns == late << AUO_VDD_TO_VIDEO);

		start_lit(f, setup);
		fake_disable(f);
		fake_pass(f, fake_max(f, AUO_VIDEO_OFF_TO_VDD_OFF) - AUO_MARGIN_US -
			     fake_min(f, AUO_VIDEO_OFF_TO_VDD_OFF) + late);
		fake_unprepare(f);
		FAKE_EXPECT(f, fake_status(f).overruns == late << AUO_VIDEO_OFF_TO_VDD_OFF);
	}
}

SEQ_TEST(a_picture_without_hpd_is_powered_afresh)
{
	/* Few wirings, as this prints messages. */
	if (setup->link != FAKE_HPD_FROM_HOST || setup->lines & (BIT(AUO_VLED) | BIT(AUO_PWM)))
		return;

	fake_init(f, setup, LIT_LINES);
	fake_probe(f, 0);
	f->good_power_up = 1;

	/* An EDID read is no reason to. */
	FAKE_EXPECT(f, auo_seq_update(&f->seq, AUO_WANT_AUX, 0) == -ETIMEDOUT);
	expect_on(f, LIT_LINES);

	FAKE_EXPECT(f, !fake_prepare(f) && f->power_ups == 1);
	expect_on(f, VDD_LINES);
}

SEQ_TEST(an_idle_panel_leaves_a_shared_backlight_alone)
{
	if ((setup->lines & AUO_BACKLIGHT_LINES) != BIT(AUO_BL_ENABLE))
		return;

	fake_init(f, setup, BIT(AUO_BL_ENABLE));
	f->wiring.shared_backlight = true;
	f->others_backlight = true;
	fake_probe(f, 0);
	auo_seq_update(&f->seq, 0, 0);
	fake_suspend(f, 0, false);
	fake_resume(f);
	expect_on(f, BIT(AUO_BL_ENABLE));

	/* Once a host wants this panel, the light waits for its video. */
	f->others_backlight = false;
	FAKE_EXPECT(f, !fake_prepare(f));
	expect_on(f, VDD_LINES);
}

static int auo_seq_test_init(struct kunit *test)
{
	struct fake *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);

	if (!f)
		return -ENOMEM;

	f->test = test;
	f->dev = kunit_device_register(test, "auo-seq-test");
	test->priv = f;

	return PTR_ERR_OR_ZERO(f->dev);
}

static struct kunit_case auo_seq_test_cases[] = {
	KUNIT_CASE_SLOW(the_pins_are_what_is_wanted_after_any_calls),
	KUNIT_CASE(a_level_that_fails_leaves_the_panel_lit),
	KUNIT_CASE(a_removed_panel_is_off_and_stays_off),
	KUNIT_CASE(a_stuck_line_stops_no_other),
	KUNIT_CASE(every_figure_is_obeyed_and_no_more),
	KUNIT_CASE(a_sleep_counts_as_off_time_less_two_seconds),
	KUNIT_CASE(the_regulator_keeps_only_the_first_off_time_and_none_after_sleep),
	KUNIT_CASE(a_handover_makes_no_edge),
	KUNIT_CASE(a_boot_loaders_pwm_is_brought_into_range),
	KUNIT_CASE(a_line_that_cannot_be_read_may_be_on_or_off),
	KUNIT_CASE(the_off_time_runs_from_the_rails_last_consumer),
	KUNIT_CASE(a_slow_regulator_or_host_is_noticed),
	KUNIT_CASE(a_picture_without_hpd_is_powered_afresh),
	KUNIT_CASE(an_idle_panel_leaves_a_shared_backlight_alone),
	{ }
};

static struct kunit_suite auo_seq_test_suite = {
	.name = "panel_auo_seq",
	.init = auo_seq_test_init,
	.test_cases = auo_seq_test_cases,
};

kunit_test_suite(auo_seq_test_suite);

MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
MODULE_DESCRIPTION("KUnit tests for the AUO notebook panels' sequencer");
MODULE_LICENSE("GPL");
