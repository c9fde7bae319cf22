/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Fake pins, clock, panel and host for the AUO sequencer's KUnit tests. Every edge
 * is checked against the descriptor as it is made.
 */

#ifndef PANEL_AUO_FAKE_H
#define PANEL_AUO_FAKE_H

#include <kunit/test.h>
#include <linux/prandom.h>

#include "../panel-auo-seq.h"

#define FAKE_PERIOD	NSEC_PER_MSEC
#define FAKE_PERIOD_US	1000
#define FAKE_LIGHT	AUO_NUM_LINES	/* on when every wired backlight line is */

enum fake_link {
	FAKE_LVDS,
	FAKE_HPD_GPIO,
	FAKE_HPD_FROM_HOST,
	FAKE_NO_HPD,
	FAKE_HOST_WAITS,
	FAKE_NUM_LINKS
};

struct fake_setup {
	enum fake_link link;
	unsigned long lines;
	struct auo_panel_desc desc;
	u32 hpd_us;			/* from VDD */
};

struct fake {
	struct kunit *test;
	struct device *dev;
	const char *what;		/* for messages */
	const struct auo_panel_desc *desc;
	struct auo_wiring wiring;
	struct auo_link link;
	struct auo_seq seq;
	enum fake_link link_type;

	ktime_t now;
	ktime_t time_asleep;
	unsigned long on;		/* at the pins; AUO_RAIL is the regulator's output */
	ktime_t since[AUO_NUM_LINES + 1];
	struct auo_wave wave;
	bool pwm_may_be_disabled;	/* and so may rest active */
	u32 startup_us;			/* the call that raises the rail returns this much later */
	u32 hpd_us;			/* from VDD */
	unsigned int power_ups;
	unsigned int good_power_up;	/* before this one, HPD does not come */
	bool others_backlight;		/* another panel has lit it */
	struct auo_edge rail_event;	/* the last that the regulator reported */
	bool rail_unknown;
	bool rail_shared;		/* another consumer keeps it on */
	bool rail_blips;		/* it switches it on and off as our next wait ends */
	bool aux_powered;
	bool suspended;			/* the backlight's providers are */
	unsigned int calls;
	unsigned int fail_at;		/* this switch-on or HPD wait fails, counting from 1 */
	unsigned long stuck;		/* lines that will not go off, and so spoil the order */
};

#define FAKE_EXPECT(fake_ptr, condition)					\
	do {									\
		const struct fake *__f = (fake_ptr);				\
										\
		KUNIT_EXPECT_TRUE_MSG(__f->test, condition, "%s", __f->what);	\
	} while (0)

/* Up to 200 ms. No two of a descriptor's are alike, so that a wait for the wrong row shows. */
static u32 fake_draw_us(struct rnd_state *rnd, unsigned int index)
{
	return (1 + prandom_u32_state(rnd) % 200) * USEC_PER_MSEC + index;
}

/* Draw every figure. A maximum leaves room for the other rows' waits that fall within it. */
static void fake_draw_panel(struct fake_setup *setup, struct rnd_state *rnd)
{
	struct auo_limit *row = setup->desc.sequence;
	unsigned int i;
	u32 rise_us;

	setup->desc.name = "drawn";
	setup->desc.min_duty = 1 + prandom_u32_state(rnd) % 20;
	for (i = 0; i < AUO_NUM_INTERVALS; i++) {
		row[i].t = i + 1;
		row[i].min_us = fake_draw_us(rnd, i);
		row[i].max_us = row[i].min_us + fake_draw_us(rnd, AUO_NUM_INTERVALS);
	}

	/* HPD comes at either end of its row, after the slowest rise. */
	rise_us = row[AUO_VDD_RISE].max_us * 9 / 8;
	setup->hpd_us = rise_us + (prandom_u32_state(rnd) % 2 ? row[AUO_VDD_TO_HPD].max_us :
								row[AUO_VDD_TO_HPD].min_us);

	row[AUO_VDD_TO_VIDEO].max_us += rise_us;
	if (setup->link != FAKE_LVDS)
		row[AUO_VDD_TO_VIDEO].max_us += row[AUO_VDD_TO_HPD].max_us;
}

static u32 fake_min(struct fake *f, enum auo_interval interval)
{
	return f->desc->sequence[interval].min_us;
}

static u32 fake_max(struct fake *f, enum auo_interval interval)
{
	return f->desc->sequence[interval].max_us;
}

/* A straight ramp takes an eighth longer from the switch than from 10%. */
static u32 fake_ramp_us(struct fake *f, enum auo_interval ramp)
{
	return fake_max(f, ramp) * 9 / 8;
}

static u32 fake_off_us(struct fake *f)
{
	return fake_ramp_us(f, AUO_VDD_FALL) + fake_min(f, AUO_OFF_TIME);
}

/* From video until the light may come on */
static u32 fake_picture_us(struct fake *f)
{
	return max(fake_min(f, AUO_VIDEO_TO_LIGHT), fake_max(f, AUO_VIDEO_TO_PICTURE));
}

static bool fake_has(struct fake *f, enum auo_line line)
{
	return f->wiring.wired & BIT(line);
}

static bool fake_is_on(struct fake *f, unsigned int line)
{
	return f->on & BIT(line);
}

/* Whether @line is @on, and has been for @us and the margin */
static bool fake_held(struct fake *f, unsigned int line, bool on, u32 us)
{
	return fake_is_on(f, line) == on && ktime_us_delta(f->now, f->since[line]) >= us + 500;
}

static void fake_pass(struct fake *f, u32 us)
{
	f->now = ktime_add_us(f->now, us);
}

static bool fake_hpd(struct fake *f)
{
	return fake_held(f, AUO_VDD, true, f->hpd_us) && f->power_ups >= f->good_power_up;
}

static void fake_move(struct fake *f, unsigned int line, bool on)
{
	if (on != fake_is_on(f, line)) {
		f->on ^= BIT(line);
		f->since[line] = f->now;
	}
}

static bool fake_makes_vdd(struct fake *f)
{
	return fake_is_on(f, AUO_RAIL) && (!fake_has(f, AUO_SWITCH) || fake_is_on(f, AUO_SWITCH));
}

static bool fake_makes_light(struct fake *f)
{
	unsigned long lines = f->wiring.wired & AUO_BACKLIGHT_LINES;

	return lines && (f->on & lines) == lines;
}

static void fake_check_vdd(struct fake *f, bool on)
{
	u32 video_us = fake_min(f, AUO_VIDEO_OFF_TO_VDD_OFF);

	FAKE_EXPECT(f, !(f->on & AUO_BACKLIGHT_LINES));
	if (on)
		FAKE_EXPECT(f, fake_held(f, AUO_VDD, false, fake_off_us(f)));
	else if (fake_is_on(f, AUO_VIDEO))
		FAKE_EXPECT(f, fake_held(f, FAKE_LIGHT, false, fake_min(f, AUO_DARK_TO_VIDEO_OFF)));
	else
		FAKE_EXPECT(f, fake_held(f, AUO_VIDEO, false, video_us));
}

/* Without a PWM, the intervals on either side of it run together. */
static void fake_check_backlight_on(struct fake *f, enum auo_line line)
{
	u32 vled_us = fake_ramp_us(f, AUO_VLED_RISE) + fake_min(f, AUO_VLED_TO_PWM);
	u32 pwm_us = line == AUO_BL_ENABLE ? fake_min(f, AUO_PWM_TO_ENABLE) : 0;

	FAKE_EXPECT(f, fake_is_on(f, AUO_VDD));
	if (line == AUO_VLED && !fake_has(f, AUO_BL_ENABLE))
		FAKE_EXPECT(f, !f->pwm_may_be_disabled);
	if (line != AUO_VLED && fake_has(f, AUO_VLED))
		FAKE_EXPECT(f, fake_held(f, AUO_VLED, true, vled_us + pwm_us));
	if (line == AUO_BL_ENABLE && fake_has(f, AUO_PWM))
		FAKE_EXPECT(f, fake_held(f, AUO_PWM, true, FAKE_PERIOD_US + pwm_us));
}

static void fake_check_backlight_off(struct fake *f, enum auo_line line)
{
	u32 pwm_us = line == AUO_VLED ? fake_min(f, AUO_PWM_OFF_TO_VLED_OFF) : FAKE_PERIOD_US;
	u32 enable_us = fake_min(f, AUO_DISABLE_TO_PWM_OFF);

	if (line != AUO_BL_ENABLE && fake_has(f, AUO_BL_ENABLE))
		FAKE_EXPECT(f, fake_held(f, AUO_BL_ENABLE, false, enable_us + pwm_us));
	if (line == AUO_VLED && fake_has(f, AUO_PWM))
		FAKE_EXPECT(f, fake_held(f, AUO_PWM, false, pwm_us));
}

static void fake_edge(struct fake *f, enum auo_line line, bool on)
{
	if (on == fake_is_on(f, line))
		return;

	if (BIT(line) & AUO_BACKLIGHT_LINES && on)
		fake_check_backlight_on(f, line);
	else if (BIT(line) & AUO_BACKLIGHT_LINES && !f->stuck)
		fake_check_backlight_off(f, line);
	if (line == AUO_RAIL)
		f->rail_event = (struct auo_edge) { f->now };
	fake_move(f, line, on);

	if (fake_makes_vdd(f) != fake_is_on(f, AUO_VDD) && !f->stuck)
		fake_check_vdd(f, fake_makes_vdd(f));
	f->power_ups += fake_makes_vdd(f) && !fake_is_on(f, AUO_VDD);
	fake_move(f, AUO_VDD, fake_makes_vdd(f));

	if (fake_makes_light(f) && !fake_is_on(f, FAKE_LIGHT))
		FAKE_EXPECT(f, fake_held(f, AUO_VIDEO, true, fake_picture_us(f)));
	fake_move(f, FAKE_LIGHT, fake_makes_light(f));
}

static int fake_set(struct auo_wiring *wiring, enum auo_line line, bool on)
{
	struct fake *f = container_of(wiring, struct fake, wiring);
	bool raises_rail = line == AUO_RAIL && on && !fake_is_on(f, line);

	FAKE_EXPECT(f, fake_has(f, line));
	FAKE_EXPECT(f, !(f->others_backlight && line == AUO_BL_ENABLE));
	FAKE_EXPECT(f, !(f->suspended && BIT(line) & AUO_BACKLIGHT_LINES));
	if (on ? ++f->calls == f->fail_at : f->stuck & BIT(line))
		return -EIO;

	if (line == AUO_RAIL && f->rail_unknown) {
		f->rail_unknown = false;
		f->rail_event = (struct auo_edge) { f->now };
	}
	fake_edge(f, line, on || (line == AUO_RAIL && f->rail_shared));

	if (raises_rail) {
		fake_pass(f, f->startup_us);
		f->rail_event = (struct auo_edge) { f->now, f->startup_us * NSEC_PER_USEC };
	}

	return 0;
}

static int fake_set_pwm(struct auo_wiring *wiring, u64 duty, bool dark)
{
	struct fake *f = container_of(wiring, struct fake, wiring);
	unsigned long others = wiring->wired & (BIT(AUO_VLED) | BIT(AUO_BL_ENABLE));
	int ret;

	FAKE_EXPECT(f, !dark || others & ~f->on);
	f->pwm_may_be_disabled = dark;
	ret = fake_set(wiring, AUO_PWM, duty);
	if (!ret)
		f->wave = (struct auo_wave) { duty, FAKE_PERIOD };

	return ret;
}

static void fake_release_pwm(struct auo_wiring *wiring)
{
	struct fake *f = container_of(wiring, struct fake, wiring);

	FAKE_EXPECT(f, !fake_is_on(f, AUO_PWM) && !f->suspended);
}

static int fake_get_supply(struct auo_wiring *wiring, enum auo_line line, struct auo_edge *edge)
{
	struct fake *f = container_of(wiring, struct fake, wiring);

	*edge = f->rail_event;

	return line == AUO_RAIL && f->rail_unknown ? -EINVAL : fake_is_on(f, line);
}

static struct auo_wave fake_get_pwm(struct auo_wiring *wiring)
{
	return container_of(wiring, struct fake, wiring)->wave;
}

static void fake_wake(struct auo_wiring *wiring, bool hibernated)
{
	container_of(wiring, struct fake, wiring)->rail_unknown |= hibernated;
}

static ktime_t fake_time_asleep(struct auo_wiring *wiring)
{
	return container_of(wiring, struct fake, wiring)->time_asleep;
}

static ktime_t fake_now(struct auo_wiring *wiring)
{
	return container_of(wiring, struct fake, wiring)->now;
}

static void fake_sleep(struct auo_wiring *wiring, u32 us)
{
	struct fake *f = container_of(wiring, struct fake, wiring);

	fake_pass(f, us);
	if (f->rail_blips) {
		f->rail_blips = false;
		fake_edge(f, AUO_RAIL, true);
		fake_edge(f, AUO_RAIL, false);
	}
}

static const struct auo_wiring_ops fake_ops = {
	.now = fake_now,
	.time_asleep = fake_time_asleep,
	.sleep = fake_sleep,
	.set = fake_set,
	.set_pwm = fake_set_pwm,
	.release_pwm = fake_release_pwm,
	.get_pwm = fake_get_pwm,
	.get_supply = fake_get_supply,
	.wake = fake_wake,
};

static void fake_await_hpd(struct fake *f)
{
	f->now = max(f->now, ktime_add_us(f->since[AUO_VDD], f->hpd_us + AUO_MARGIN_US));
}

static int fake_wait_hpd(struct auo_link *link, u32 timeout_us)
{
	struct fake *f = container_of(link, struct fake, link);
	ktime_t deadline = ktime_add_us(f->now, timeout_us + AUO_MARGIN_US);

	FAKE_EXPECT(f, f->aux_powered);
	FAKE_EXPECT(f, fake_held(f, AUO_VDD, true, fake_ramp_us(f, AUO_VDD_RISE)));
	FAKE_EXPECT(f, fake_held(f, AUO_VDD, true, fake_min(f, AUO_VDD_TO_HPD)));
	FAKE_EXPECT(f, fake_held(f, AUO_VDD, true, link->hpd_reliable_us));

	/* On few wirings, as this prints a message. */
	if (!(f->wiring.wired & BIT(AUO_PWM)) && fake_has(f, AUO_VLED) && ++f->calls == f->fail_at)
		return -EIO;

	fake_await_hpd(f);
	if (fake_hpd(f) && f->now <= deadline)
		return 0;

	f->now = deadline;

	return -ETIMEDOUT;
}

static int fake_poll_hpd(struct auo_link *link, u32 timeout_us)
{
	struct fake *f = container_of(link, struct fake, link);

	return fake_hpd(f) ? 0 : -ETIMEDOUT;
}

static void fake_set_aux_powered(struct auo_link *link, bool powered)
{
	container_of(link, struct fake, link)->aux_powered = powered;
}

/* Long after boot, with the lines in @on switched on long ago */
static void fake_init(struct fake *f, const struct fake_setup *setup, unsigned long on)
{
	enum fake_link link = setup->link;

	*f = (struct fake) {
		.test = f->test,
		.dev = f->dev,
		.what = f->what,
		.desc = &setup->desc,
		.wiring.ops = &fake_ops,
		.wiring.wired = setup->lines,
		.wiring.pwm_period = setup->lines & BIT(AUO_PWM) ? FAKE_PERIOD : 0,
		.link.set_aux_powered = fake_set_aux_powered,
		.link.no_hpd = link == FAKE_NO_HPD,
		.link_type = link,
		.hpd_us = setup->hpd_us,
		.now = ktime_set(100, 0),
		.on = on & (setup->lines | BIT(AUO_VIDEO)),
	};

	if (link == FAKE_HPD_GPIO || link == FAKE_HPD_FROM_HOST)
		f->link.wait_hpd = fake_wait_hpd;
	if (link == FAKE_HPD_GPIO)
		f->link.poll_hpd = fake_poll_hpd;

	f->on |= fake_makes_vdd(f) << AUO_VDD | fake_makes_light(f) << FAKE_LIGHT;
	f->wave = (struct auo_wave) { fake_is_on(f, AUO_PWM) ? FAKE_PERIOD / 2 : 0, FAKE_PERIOD };
}

/* Start the sequencer, which cannot read the lines in @unknown. */
static void fake_probe(struct fake *f, unsigned long unknown)
{
	f->wiring.found_unknown = f->wiring.wired & unknown;
	f->wiring.found_on = f->wiring.wired & f->on & ~unknown;
	f->rail_unknown = unknown & BIT(AUO_RAIL);
	f->rail_event = (struct auo_edge) { f->now };

	auo_seq_init(&f->seq, f->dev, f->desc, &f->wiring,
		     f->link_type == FAKE_LVDS ? NULL : &f->link, AUO_MAX_LEVEL);
}

static struct auo_seq_status fake_status(struct fake *f)
{
	struct auo_seq_status status;

	auo_seq_get_status(&f->seq, &status);

	return status;
}

/* The rest are the calls of panel-auo-drm.c, with what the host and the system do around them. */

static int fake_prepare(struct fake *f)
{
	return auo_seq_update(&f->seq, AUO_HAS_HOST | AUO_WANT_PREPARED, AUO_WANT_BOOT_VDD);
}

static int fake_enable(struct fake *f)
{
	u32 us = fake_ramp_us(f, AUO_VDD_RISE) + fake_min(f, AUO_VDD_TO_VIDEO);

	FAKE_EXPECT(f, fake_held(f, AUO_VDD, true, us));
	if (f->link_type == FAKE_HOST_WAITS)
		fake_await_hpd(f);
	FAKE_EXPECT(f, f->link_type == FAKE_LVDS || fake_hpd(f));
	fake_move(f, AUO_VIDEO, true);

	return auo_seq_update(&f->seq, AUO_WANT_PICTURE, 0);
}

static void fake_disable(struct fake *f)
{
	u32 us = fake_min(f, AUO_DARK_TO_VIDEO_OFF);

	FAKE_EXPECT(f, !auo_seq_update(&f->seq, AUO_HAS_HOST, AUO_WANT_PICTURE));
	if ((f->wiring.wired & AUO_BACKLIGHT_LINES) == BIT(AUO_VLED))
		us += fake_ramp_us(f, AUO_VLED_FALL);
	if (fake_is_on(f, AUO_VIDEO))
		FAKE_EXPECT(f, fake_held(f, FAKE_LIGHT, false, us));
	fake_move(f, AUO_VIDEO, false);
}

static void fake_unprepare(struct fake *f)
{
	FAKE_EXPECT(f, !auo_seq_update(&f->seq, AUO_HAS_HOST,
				       AUO_WANT_PREPARED | AUO_WANT_BOOT_VDD));
}

/* Sleep for @ms, of which the RTC makes 2 s more. The host may resume before fake_resume(). */
static void fake_suspend(struct fake *f, u32 ms, bool hibernate)
{
	unsigned int line;

	FAKE_EXPECT(f, !auo_seq_update(&f->seq, AUO_WANT_SUSPENDED, 0));
	f->suspended = true;
	f->time_asleep = ktime_add_ms(f->time_asleep, ms + 2 * MSEC_PER_SEC);
	for (line = 0; line <= FAKE_LIGHT; line++)
		f->since[line] = ktime_sub_ms(f->since[line], ms);

	/* A PMIC has cut a rail that was on, or a boot loader has had it on. */
	fake_pass(f, 1);
	if (fake_is_on(f, AUO_VDD) ? !fake_is_on(f, AUO_VIDEO) : hibernate)
		f->since[AUO_VDD] = f->now;
	auo_seq_wake(&f->seq, hibernate);
}

static int fake_resume(struct fake *f)
{
	f->suspended = false;

	return auo_seq_update(&f->seq, 0, AUO_WANT_SUSPENDED);
}

#endif /* PANEL_AUO_FAKE_H */
