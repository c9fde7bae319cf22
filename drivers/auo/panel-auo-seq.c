// SPDX-License-Identifier: GPL-2.0-only
/*
 * AU Optronics notebook panels: the power sequencer
 *
 *           prepare   enable             disable            unprepare
 *            ________________________________________________
 * VDD    ___/                                                \___________
 *                    _____________________________________
 * video  ___________/                                     \______________
 *                     _______________________________
 * VLED   ____________/                               \___________________
 *                         _______________________
 * PWM    ________________|||||||||||||||||||||||||_______________________
 *                                ________
 * enable _______________________/        \_______________________________
 *
 *                   |<- video ->|        |<-  dark to  ->|    |<- off
 *                     to light              video off            time
 *
 * Each caller sets or clears its bits of enum auo_want, and auo_seq_update() brings the
 * pins to what is then wanted. Every wait is a deadline from a recorded edge, so waits
 * overlap. We cannot know when an edge reached the panel, so each deadline has a margin.
 */

#include <kunit/visibility.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "panel-auo-seq.h"

#define CREATE_TRACE_POINTS
#include "panel_auo_trace.h"

/* To DisplayPort, a gap in HPD of up to 2 ms is an interrupt and no unplug. */
#define AUO_HPD_IRQ_US		2000

/* Some panels start only after a power cycle. Every fifth try allows for one that is slow. */
#define AUO_POWER_TRIES		5
#define AUO_LATE_HPD_US		(1800 * USEC_PER_MSEC)

/* Where the CPU's timer stops in sleep, the time asleep comes from an RTC in whole seconds. */
#define AUO_RTC_ERROR_NS	(2LL * NSEC_PER_SEC)

#define AUO_POWER_LINES		(BIT(AUO_RAIL) | BIT(AUO_SWITCH))
#define AUO_WANT_VDD		(AUO_WANT_AUX | AUO_WANT_PREPARED | AUO_WANT_BOOT_VDD)

static bool auo_is_wired(const struct auo_seq *seq, enum auo_line line)
{
	return seq->status.wired & BIT(line);
}

static bool auo_is_on(const struct auo_seq *seq, enum auo_line line)
{
	return seq->status.on & BIT(line);
}

static bool auo_any_may_be_on(const struct auo_seq *seq, unsigned long lines)
{
	return (seq->status.on | seq->status.unknown) & lines;
}

static bool auo_is_switched_off(const struct auo_seq *seq, enum auo_line line)
{
	return auo_is_wired(seq, line) && !auo_any_may_be_on(seq, BIT(line));
}

static ktime_t auo_since(const struct auo_seq *seq, enum auo_line line)
{
	return seq->status.edges[line].time;
}

/* The line that makes the light: the last of the three that the board wires */
static enum auo_line auo_light_line(const struct auo_seq *seq)
{
	unsigned long lines = seq->status.wired & AUO_BACKLIGHT_LINES;

	return lines ? __fls(lines) : AUO_BL_ENABLE;
}

static ktime_t auo_now(struct auo_seq *seq)
{
	return seq->wiring->ops->now(seq->wiring);
}

/* Wait until @us and the margin have passed since @from. @interval is for the trace. */
static void auo_wait(struct auo_seq *seq, ktime_t from, enum auo_interval interval, u32 us)
{
	ktime_t left = ktime_sub(ktime_add_us(from, us + AUO_MARGIN_US), auo_now(seq));

	if (left > 0) {
		us = DIV_ROUND_UP_ULL(left, NSEC_PER_USEC);
		trace_panel_auo_wait(seq, seq->desc->sequence[interval].t, us);
		seq->wiring->ops->sleep(seq->wiring, us);
	}
}

static void auo_wait_min(struct auo_seq *seq, ktime_t from, enum auo_interval interval)
{
	auo_wait(seq, from, interval, seq->desc->sequence[interval].min_us);
}

/* When a supply's slowest ramp ends. Datasheets count from 10%, and we from the switch. */
static ktime_t auo_ramp_end(const struct auo_seq *seq, enum auo_line line, enum auo_interval ramp)
{
	return ktime_add_us(auo_since(seq, line), seq->desc->sequence[ramp].max_us * 9 / 8);
}

static void auo_begin_host_interval(struct auo_seq *seq, enum auo_interval interval,
				    enum auo_line from)
{
	seq->host_interval = interval;
	seq->host_since = ktime_sub(auo_since(seq, from), seq->status.edges[from].took);
}

/* We cannot hurry a host that exceeds a maximum, so warn once. */
static void auo_end_host_interval(struct auo_seq *seq)
{
	enum auo_interval interval = seq->host_interval;
	const struct auo_limit *limit = &seq->desc->sequence[interval];
	u64 us = seq->host_since ? ktime_us_delta(auo_now(seq), seq->host_since) : 0;

	seq->host_since = 0;
	if (!limit->max_us || us <= limit->max_us ||
	    __test_and_set_bit(interval, &seq->status.overruns))
		return;

	dev_warn(seq->dev, "it took %llu ms from %s, but T%u allows %u ms\n",
		 DIV_ROUND_UP_ULL(us, 1000),
		 interval == AUO_VDD_TO_VIDEO ? "VDD to video" : "video off to VDD off",
		 limit->t, limit->max_us / 1000);
}

static void auo_trace_edge(struct auo_seq *seq, enum auo_line line, struct auo_edge edge)
{
	if (BIT(line) & seq->status.wired & AUO_CONNECTOR_LINES)
		trace_panel_auo_edge(seq, seq->edge_count++, &edge, line);
}

/* A line whose level was unknown may only just have changed. */
static void auo_record_edge(struct auo_seq *seq, enum auo_line line, bool on, struct auo_edge edge)
{
	struct auo_seq_status *status = &seq->status;

	if (__test_and_clear_bit(line, &status->unknown))
		status->edges[line] = edge;

	if (on != auo_is_on(seq, line)) {
		__change_bit(line, &status->on);
		status->edges[line] = edge;
		auo_trace_edge(seq, line, edge);
	}
}

static struct auo_edge auo_edge_from(struct auo_seq *seq, ktime_t start)
{
	ktime_t now = auo_now(seq);

	return (struct auo_edge) { now, ktime_sub(now, start) };
}

static void auo_record(struct auo_seq *seq, enum auo_line line, bool on)
{
	auo_record_edge(seq, line, on, (struct auo_edge) { auo_now(seq) });
}

static bool auo_must_drive(const struct auo_seq *seq, enum auo_line line)
{
	return (seq->status.unknown | seq->stale) & BIT(line);
}

/* Switch a line, if the board has it and it is not so already. */
static int auo_set(struct auo_seq *seq, enum auo_line line, bool on)
{
	ktime_t start = auo_now(seq);
	int ret;

	if (!auo_is_wired(seq, line) || (on == auo_is_on(seq, line) && !auo_must_drive(seq, line)))
		return 0;

	ret = seq->wiring->ops->set(seq->wiring, line, on);
	__assign_bit(line, &seq->stale, ret);
	if (!ret)
		auo_record_edge(seq, line, on, auo_edge_from(seq, start));

	return ret;
}

/* The same for the PWM. With a @level of 0, @dark says that another pin holds the light off. */
static int auo_set_pwm(struct auo_seq *seq, unsigned int level, bool dark)
{
	u64 duty = auo_level_to_duty(seq->desc, level, seq->wiring->pwm_period);
	struct auo_wave old = seq->wave;
	ktime_t start = auo_now(seq);
	struct auo_edge edge;
	int ret;

	if (!auo_is_wired(seq, AUO_PWM) ||
	    (duty == seq->duty && dark == seq->dark && !auo_must_drive(seq, AUO_PWM)))
		return 0;

	ret = seq->wiring->ops->set_pwm(seq->wiring, duty, dark);
	__assign_bit(AUO_PWM, &seq->stale, ret);
	seq->duty = duty;
	seq->dark = dark;

	/* A call that failed may have got part of the way. */
	seq->wave = seq->wiring->ops->get_pwm(seq->wiring);
	edge = auo_edge_from(seq, start);
	if (seq->wave.duty && auo_is_on(seq, AUO_PWM) && memcmp(&old, &seq->wave, sizeof(old)))
		auo_trace_edge(seq, AUO_PWM, edge);
	if (!ret || seq->wave.duty)
		auo_record_edge(seq, AUO_PWM, seq->wave.duty, edge);

	return ret;
}

/* A VLED that is shared or always on stays up when we let go of it. */
static bool auo_is_held_dark(struct auo_seq *seq)
{
	struct auo_edge edge;

	return auo_is_switched_off(seq, AUO_BL_ENABLE) ||
	       (auo_is_wired(seq, AUO_VLED) &&
		!seq->wiring->ops->get_supply(seq->wiring, AUO_VLED, &edge));
}

static void auo_set_aux_powered(struct auo_seq *seq, bool powered)
{
	if (seq->link && seq->link->set_aux_powered)
		seq->link->set_aux_powered(seq->link, powered);
}

/* Return 1 if VDD reaches the panel, 0 if not, or an error if unknown. @edge says since when. */
static int auo_get_vdd(struct auo_seq *seq, struct auo_edge *edge)
{
	int rail = seq->wiring->ops->get_supply(seq->wiring, AUO_RAIL, edge);
	bool switched_off = auo_is_switched_off(seq, AUO_SWITCH);

	if (switched_off || auo_since(seq, AUO_SWITCH) > edge->time)
		*edge = seq->status.edges[AUO_SWITCH];
	if (switched_off || !rail)
		return 0;

	return seq->status.unknown & BIT(AUO_SWITCH) ? -ENODATA : rail;
}

/* A shared rail does not fall when we let go of it, and may move at any time. */
static void auo_follow_vdd(struct auo_seq *seq)
{
	struct auo_edge edge;
	int vdd;

	vdd = auo_get_vdd(seq, &edge);
	if (vdd < 0 || (vdd == auo_is_on(seq, AUO_VDD) && !auo_must_drive(seq, AUO_VDD) &&
			edge.time <= auo_since(seq, AUO_VDD)))
		return;

	auo_record_edge(seq, AUO_HPD, false, edge);
	auo_record_edge(seq, AUO_VDD, vdd, edge);
	seq->status.edges[AUO_VDD] = edge;
	if (vdd)
		seq->regulator_keeps_off_time = false;
	auo_set_aux_powered(seq, vdd);
}

/* Return -ETIMEDOUT if HPD is on a GPIO, and is low for longer than an interrupt. */
static int auo_poll_hpd(struct auo_seq *seq)
{
	struct auo_link *link = seq->link;

	return link && link->poll_hpd ? link->poll_hpd(link, AUO_HPD_IRQ_US) : 0;
}

/* Wait for as long as the datasheet allows HPD to take, and @extra_us more. */
static int auo_wait_hpd(struct auo_seq *seq, u32 extra_us)
{
	const struct auo_limit *limit = &seq->desc->sequence[AUO_VDD_TO_HPD];
	int ret;

	trace_panel_auo_wait(seq, limit->t, limit->max_us + extra_us);
	ret = seq->link->wait_hpd(seq->link, limit->max_us + extra_us);
	if (!ret)
		auo_record(seq, AUO_HPD, true);

	return ret;
}

static void auo_wait_picture(struct auo_seq *seq, enum auo_line from)
{
	const struct auo_limit *rows = seq->desc->sequence;

	auo_wait(seq, auo_since(seq, from), AUO_VIDEO_TO_LIGHT,
		 max(rows[AUO_VIDEO_TO_LIGHT].min_us, rows[AUO_VIDEO_TO_PICTURE].max_us));
}

/* A panel that has dropped HPD shows nothing that should be lit, until HPD is back. */
static int auo_recover_hpd(struct auo_seq *seq)
{
	int ret;

	ret = auo_poll_hpd(seq);
	if (!ret)
		return 0;

	auo_record(seq, AUO_HPD, false);
	if (ret == -ETIMEDOUT)
		ret = auo_wait_hpd(seq, 0);
	if (ret) {
		dev_err(seq->dev, "lost HPD, staying dark: %pe\n", ERR_PTR(ret));
		return ret;
	}

	dev_warn(seq->dev, "HPD fell and came back; hpd-reliable-delay-ms may be too short\n");
	auo_wait_picture(seq, AUO_HPD);

	return 0;
}

/* Brightness 0 moves only the light line, so that no change of level waits. */
static int auo_apply_level(struct auo_seq *seq)
{
	unsigned int level = READ_ONCE(seq->status.level);
	enum auo_line light = auo_light_line(seq);

	if (light == AUO_PWM)
		return auo_set_pwm(seq, level, false);

	return (level ? auo_set_pwm(seq, level, false) : 0) ?: auo_set(seq, light, level);
}

static int auo_backlight_on(struct auo_seq *seq)
{
	const struct auo_limit *rows = seq->desc->sequence;
	enum auo_line light = auo_light_line(seq);
	int ret;

	if (auo_is_wired(seq, AUO_VLED) && light != AUO_VLED) {
		/* A disabled PWM may rest active, and VLED would then light the panel. */
		if (light == AUO_PWM && !auo_is_on(seq, AUO_VLED))
			auo_set_pwm(seq, 0, false);

		ret = auo_set(seq, AUO_VLED, true);
		if (ret)
			return ret;

		/* Without a PWM, the intervals on either side of it run together. */
		auo_wait(seq, auo_ramp_end(seq, AUO_VLED, AUO_VLED_RISE), AUO_VLED_TO_PWM,
			 rows[AUO_VLED_TO_PWM].min_us +
			 (auo_is_wired(seq, AUO_PWM) ? 0 : rows[AUO_PWM_TO_ENABLE].min_us));
	}

	if (auo_is_wired(seq, AUO_PWM) && light != AUO_PWM) {
		ret = auo_set_pwm(seq, max(READ_ONCE(seq->status.level), 1U), false);
		if (ret)
			return ret;

		/* The first pulse may come a period after the call. */
		auo_wait_min(seq, ktime_add_ns(auo_since(seq, AUO_PWM), seq->wave.period),
			     AUO_PWM_TO_ENABLE);
	}

	auo_wait_picture(seq, AUO_VIDEO);

	return auo_recover_hpd(seq) ?: auo_apply_level(seq);
}

/* A shared backlight may be lighting the other panel. */
static bool auo_backlight_is_ours(const struct auo_seq *seq)
{
	return !seq->wiring->shared_backlight ||
	       (seq->status.wanted & AUO_HAS_HOST && auo_is_on(seq, AUO_BL_ENABLE));
}

/* A line that is stuck does not stop the others. */
static void auo_backlight_off(struct auo_seq *seq)
{
	const struct auo_limit *rows = seq->desc->sequence;
	ktime_t disabled;

	if (auo_backlight_is_ours(seq))
		auo_set(seq, AUO_BL_ENABLE, false);
	disabled = auo_since(seq, AUO_BL_ENABLE);

	/* At a low duty cycle, the last pulse may end a period before the call. */
	if (auo_any_may_be_on(seq, BIT(AUO_PWM)))
		auo_wait_min(seq, ktime_add_ns(disabled, seq->wave.period), AUO_DISABLE_TO_PWM_OFF);
	auo_set_pwm(seq, 0, auo_is_held_dark(seq));

	if (auo_any_may_be_on(seq, BIT(AUO_VLED))) {
		auo_wait_min(seq, ktime_add_us(disabled, rows[AUO_DISABLE_TO_PWM_OFF].min_us),
			     AUO_PWM_OFF_TO_VLED_OFF);
		auo_wait_min(seq, auo_since(seq, AUO_PWM), AUO_PWM_OFF_TO_VLED_OFF);
	}
	auo_set(seq, AUO_VLED, false);

	/* Now VLED holds the light off, so the PWM may be disabled. */
	auo_set_pwm(seq, 0, auo_is_held_dark(seq));
}

/* Wait until the light has been out for long enough that the video may stop. */
static void auo_wait_dark(struct auo_seq *seq)
{
	ktime_t dark = KTIME_MAX;
	enum auo_line line;

	if (auo_is_switched_off(seq, AUO_VLED))
		dark = auo_ramp_end(seq, AUO_VLED, AUO_VLED_FALL);
	for (line = AUO_PWM; line <= AUO_BL_ENABLE; line++)
		if (auo_is_switched_off(seq, line))
			dark = min(dark, auo_since(seq, line));

	/* Lines that are stuck or absent leave no edge to count from. */
	if (dark == KTIME_MAX)
		dark = auo_is_on(seq, AUO_VIDEO) && auo_backlight_is_ours(seq) ? auo_now(seq) : 0;

	auo_wait_min(seq, dark, AUO_DARK_TO_VIDEO_OFF);
}

static void auo_video_off(struct auo_seq *seq)
{
	if (!auo_is_on(seq, AUO_VIDEO))
		return;

	auo_wait_dark(seq);
	auo_record(seq, AUO_VIDEO, false);
	auo_begin_host_interval(seq, AUO_VIDEO_OFF_TO_VDD_OFF, AUO_VIDEO);
}

static void auo_vdd_off(struct auo_seq *seq)
{
	if (auo_any_may_be_on(seq, BIT(AUO_VDD)) && auo_any_may_be_on(seq, AUO_POWER_LINES)) {
		/* A boot loader's video may be running, or the host's only just have stopped. */
		auo_wait_dark(seq);
		auo_wait_min(seq, auo_now(seq), AUO_VIDEO_OFF_TO_VDD_OFF);
	}

	auo_end_host_interval(seq);
	auo_set(seq, AUO_SWITCH, false);
	auo_set(seq, AUO_RAIL, false);
	auo_follow_vdd(seq);
	auo_set_aux_powered(seq, auo_any_may_be_on(seq, BIT(AUO_VDD)));
}

/* The part of the last system sleep for which VDD was surely off */
static ktime_t auo_time_off_asleep(struct auo_seq *seq)
{
	ktime_t slept = ktime_sub(seq->wiring->ops->time_asleep(seq->wiring), seq->asleep_before);

	if (auo_since(seq, AUO_VDD) >= seq->woke)
		return 0;

	return max_t(ktime_t, slept - AUO_RTC_ERROR_NS, 0);
}

/* Another consumer may switch the rail while we wait. */
static void auo_wait_off_time(struct auo_seq *seq)
{
	ktime_t fell;

	while (!auo_is_on(seq, AUO_VDD)) {
		fell = auo_since(seq, AUO_VDD);
		auo_wait(seq, auo_ramp_end(seq, AUO_VDD, AUO_VDD_FALL) - auo_time_off_asleep(seq),
			 AUO_OFF_TIME, seq->off_us);

		auo_follow_vdd(seq);
		if (auo_since(seq, AUO_VDD) == fell)
			break;
	}
}

static int auo_vdd_on(struct auo_seq *seq)
{
	ktime_t last_edge;
	int ret;

	/* gpio-shared-proxy takes the first level as its default, so drive it off first. */
	if (!auo_any_may_be_on(seq, BIT(AUO_VDD)))
		auo_set(seq, AUO_SWITCH, false);

	if (!seq->regulator_keeps_off_time)
		auo_wait_off_time(seq);

	last_edge = auo_since(seq, AUO_VDD);
	ret = auo_set(seq, AUO_RAIL, true) ?: auo_set(seq, AUO_SWITCH, true);
	auo_follow_vdd(seq);
	if (!ret && auo_since(seq, AUO_VDD) != last_edge)
		auo_begin_host_interval(seq, AUO_VDD_TO_VIDEO, AUO_VDD);

	return ret;
}

/* Wait until the panel can take video and, if @aux, answer on AUX. */
static int auo_wait_ready(struct auo_seq *seq, bool aux, u32 late_hpd_us)
{
	const struct auo_limit *hpd = &seq->desc->sequence[AUO_VDD_TO_HPD];
	ktime_t risen = auo_ramp_end(seq, AUO_VDD, AUO_VDD_RISE);

	auo_wait_min(seq, risen, AUO_VDD_TO_VIDEO);
	if (!seq->link || auo_is_on(seq, AUO_HPD))
		return 0;

	auo_wait(seq, auo_since(seq, AUO_VDD), AUO_VDD_RISE,
		 max(hpd->min_us, seq->link->hpd_reliable_us));
	if (auo_is_wired(seq, AUO_HPD))
		return auo_wait_hpd(seq, late_hpd_us);

	/* With no-hpd, wait the datasheet's maximum. If HPD goes to the host, the host waits. */
	if (aux || seq->link->no_hpd)
		auo_wait(seq, risen, AUO_VDD_TO_HPD, hpd->max_us);

	return 0;
}

static void auo_report_no_hpd(struct auo_seq *seq, int error)
{
	const struct auo_limit *rows = seq->desc->sequence;
	u32 us = max3(rows[AUO_VDD_RISE].max_us * 9 / 8, rows[AUO_VDD_TO_HPD].min_us,
		      seq->link->hpd_reliable_us);

	dev_err(seq->dev, "no HPD within %u ms of VDD: %pe\n",
		(us + rows[AUO_VDD_TO_HPD].max_us) / 1000, ERR_PTR(error));
}

/*
 * Raise VDD and wait for the panel. Unless VDD is @in_use, cycle it until HPD comes.
 * Once all the tries have failed, there may be no panel, so make only one at each call:
 * some hosts call at every detect, under DRM's locks.
 */
static int auo_power_up(struct auo_seq *seq, bool aux, bool in_use)
{
	bool last_try;
	int ret;

	for (;;) {
		ret = auo_vdd_on(seq);
		if (ret)
			return ret;

		last_try = in_use || seq->hpd_timeouts % AUO_POWER_TRIES == AUO_POWER_TRIES - 1;
		ret = auo_wait_ready(seq, aux, last_try ? AUO_LATE_HPD_US : 0);
		if (ret != -ETIMEDOUT || in_use)
			break;

		/* Without HPD, a boot loader's picture only seemed to be there. */
		seq->status.wanted &= ~(AUO_WANT_BOOT_VDD | AUO_WANT_PICTURE);
		if (++seq->hpd_timeouts >= AUO_POWER_TRIES)
			break;

		if (!(seq->status.wanted & AUO_WANT_ASLEEP))
			auo_backlight_off(seq);
		auo_video_off(seq);
		auo_vdd_off(seq);
	}

	if (ret) {
		auo_report_no_hpd(seq, ret);
		return ret;
	}

	if (seq->hpd_timeouts)
		dev_info(seq->dev, "HPD came only at power-up %u\n", seq->hpd_timeouts + 1);
	seq->hpd_timeouts = 0;

	return 0;
}

/* Drop the bits that the others rule out. */
static unsigned int auo_resolve(unsigned int wanted)
{
	if (wanted & AUO_WANT_REMOVED)
		wanted &= ~AUO_WANT_VDD;
	if (wanted & AUO_WANT_ASLEEP)
		wanted &= ~(AUO_WANT_AUX | AUO_WANT_BOOT_VDD);
	if (!(wanted & (AUO_WANT_PREPARED | AUO_WANT_BOOT_VDD)))
		wanted &= ~AUO_WANT_PICTURE;

	return wanted;
}

static bool auo_wants_light(unsigned int wanted)
{
	return wanted & AUO_WANT_LIGHT && !(wanted & AUO_WANT_ASLEEP);
}

/* Switch off what is not wanted, from the top. @was is what was wanted before this update. */
static void auo_go_down(struct auo_seq *seq, unsigned int was)
{
	unsigned int wanted = seq->status.wanted;

	if (!auo_wants_light(wanted) && !(was & wanted & AUO_WANT_ASLEEP))
		auo_backlight_off(seq);

	if (!(wanted & AUO_WANT_VIDEO))
		auo_video_off(seq);

	if (!(wanted & AUO_WANT_VDD)) {
		/* VDD must fall within T10, so let an EDID read finish one transfer and no more. */
		if (was & (AUO_WANT_PREPARED | AUO_WANT_VIDEO))
			auo_set_aux_powered(seq, false);
		auo_vdd_off(seq);
	}

	/* The next probe will know only the descriptor's off time. */
	if (wanted & AUO_WANT_REMOVED && seq->off_us > seq->desc->sequence[AUO_OFF_TIME].min_us)
		auo_wait_off_time(seq);

	if (wanted & ~was & AUO_WANT_PWM_RELEASED && auo_is_wired(seq, AUO_PWM))
		seq->wiring->ops->release_pwm(seq->wiring);
}

/* Switch on what is @asked for, from the bottom. On failure, stop wanting what failed. */
static int auo_go_up(struct auo_seq *seq, unsigned int was, unsigned int asked)
{
	unsigned int *wanted = &seq->status.wanted;
	bool aux = asked & AUO_WANT_AUX;
	bool in_use = was & AUO_WANT_PREPARED || (aux && was & AUO_WANT_VIDEO);
	int ret = 0;

	if (asked & (AUO_WANT_AUX | AUO_WANT_PREPARED))
		ret = auo_power_up(seq, aux, in_use);
	if (ret) {
		*wanted &= ~(AUO_WANT_AUX | (AUO_WANT_PREPARED & ~was) | (AUO_WANT_LIGHT & asked));
		return ret;
	}

	if (*wanted & AUO_WANT_VIDEO) {
		auo_end_host_interval(seq);
		auo_record(seq, AUO_VIDEO, true);
	}

	if (!auo_wants_light(*wanted))
		return 0;

	/* A level that fails leaves the panel lit as it was. */
	if (!(asked & AUO_WANT_LIGHT)) {
		auo_apply_level(seq);
		return 0;
	}

	ret = auo_backlight_on(seq);
	if (ret)
		*wanted &= ~AUO_WANT_LIGHT;

	return ret;
}

/**
 * auo_seq_update - change what is wanted, and bring the pins to it
 * @seq: The sequencer.
 * @set: The bits of &enum auo_want to set.
 * @clear: The bits to clear.
 *
 * With no bits, this catches up with the probe, a brightness write or another consumer
 * of VDD's regulator. It sleeps until the pins are there. Switching off never fails.
 *
 * Return: 0, or an error that has been reported. If another bit rules @set out, there is
 * no report, and the error is -EAGAIN for an EDID read and -EIO for a host.
 */
int auo_seq_update(struct auo_seq *seq, unsigned int set, unsigned int clear)
{
	struct auo_seq_status *status = &seq->status;
	unsigned int was, wanted;
	int ret;

	guard(mutex)(&seq->lock);

	was = status->wanted;
	wanted = auo_resolve((was | set) & ~clear);
	if (set & ~wanted)
		return set & AUO_WANT_AUX ? -EAGAIN : -EIO;
	if (was & AUO_WANT_REMOVED || (was & AUO_WANT_ASLEEP && wanted == was))
		return 0;

	if (wanted & ~was & AUO_WANT_ASLEEP)
		seq->asleep_before = seq->wiring->ops->time_asleep(seq->wiring);

	/* Controllers may have been reset in sleep, so go through every step again. */
	if (was & ~wanted & AUO_WANT_ASLEEP) {
		seq->stale = seq->wiring->wired;
		set |= wanted & (AUO_WANT_PREPARED | AUO_WANT_LIGHT);
		auo_backlight_off(seq);
	}

	/* User space may have blanked an external backlight that was found on. */
	if (set & AUO_WANT_LIGHT)
		seq->stale |= seq->wiring->wired & BIT(AUO_BL_ENABLE);

	status->wanted = wanted;
	auo_follow_vdd(seq);
	auo_go_down(seq, was);
	ret = auo_go_up(seq, was, set);

	/* VDD must not linger for AUX once there has been video. */
	if (status->wanted & (AUO_WANT_PREPARED | AUO_WANT_VIDEO))
		status->wanted &= ~AUO_WANT_AUX;

	if (ret) {
		status->wanted = auo_resolve(status->wanted);
		auo_go_down(seq, wanted);

		/* After a failed enable, DRM lets the video stop with no call to disable. */
		if (set & AUO_WANT_VIDEO)
			auo_wait_dark(seq);
	}

	return ret;
}
EXPORT_SYMBOL_IF_KUNIT(auo_seq_update);

/*
 * Set the brightness without waiting for a sequence. One that is under way lights the
 * panel at this level. It may be past that point, so on -EAGAIN call auo_seq_update() soon.
 */
int auo_seq_set_level(struct auo_seq *seq, unsigned int level)
{
	int ret;

	WRITE_ONCE(seq->status.level, level);
	if (!mutex_trylock(&seq->lock))
		return -EAGAIN;

	ret = auo_wants_light(seq->status.wanted) ? auo_apply_level(seq) : 0;
	mutex_unlock(&seq->lock);

	return ret;
}
EXPORT_SYMBOL_IF_KUNIT(auo_seq_set_level);

void auo_seq_set_off_time(struct auo_seq *seq, u32 us)
{
	guard(mutex)(&seq->lock);

	seq->off_us = us;
}

/* If VDD is off, wait until it may rise, for a successor that will not know when it fell. */
void auo_seq_wait_off_time(struct auo_seq *seq)
{
	guard(mutex)(&seq->lock);

	if (!(seq->status.wanted & AUO_WANT_REMOVED))
		auo_wait_off_time(seq);
}
EXPORT_SYMBOL_IF_KUNIT(auo_seq_wait_off_time);

/* Note what may have happened to the pins in system sleep. Call this before any host resumes. */
void auo_seq_wake(struct auo_seq *seq, bool hibernated)
{
	struct auo_seq_status *status = &seq->status;

	guard(mutex)(&seq->lock);

	auo_follow_vdd(seq);
	seq->woke = auo_now(seq);
	seq->regulator_keeps_off_time = false;
	seq->wiring->ops->wake(seq->wiring, hibernated);

	/* A boot loader has had the pins. */
	if (hibernated) {
		status->unknown |= (seq->wiring->wired | BIT(AUO_VDD)) & ~status->on;
		auo_set_aux_powered(seq, true);
	}

	/* A PMIC may cut even an always-on rail in sleep, and sends no event. */
	if (auo_any_may_be_on(seq, BIT(AUO_VDD))) {
		auo_record(seq, AUO_HPD, false);
		status->edges[AUO_VDD] = (struct auo_edge) { seq->woke };
	}
}
EXPORT_SYMBOL_IF_KUNIT(auo_seq_wake);

void auo_seq_get_status(struct auo_seq *seq, struct auo_seq_status *status)
{
	guard(mutex)(&seq->lock);

	if (!(seq->status.wanted & AUO_WANT_REMOVED))
		auo_follow_vdd(seq);
	*status = seq->status;
}
EXPORT_SYMBOL_IF_KUNIT(auo_seq_get_status);

/* Keep the boot loader's duty cycle, unless that or its period is out of bounds. */
static void auo_inherit_picture(struct auo_seq *seq)
{
	struct auo_seq_status *status = &seq->status;
	const struct auo_wave *wave = &seq->wave;
	u64 period = seq->wiring->pwm_period;

	status->wanted |= AUO_WANT_PICTURE;
	status->on |= BIT(AUO_VIDEO);
	seq->stale &= ~BIT(AUO_BL_ENABLE);
	status->level = period ? auo_duty_to_level(seq->desc, wave->duty, wave->period) : 1;

	seq->duty = auo_level_to_duty(seq->desc, status->level, period);
	if (wave->period == period && 100 * wave->duty >= seq->desc->min_duty * period)
		seq->stale &= ~BIT(AUO_PWM);
}

/**
 * auo_seq_init - start from the pins as they were found
 * @seq: The sequencer, zeroed.
 * @dev: The device to name in messages and trace events.
 * @desc: The panel's figures.
 * @wiring: Its pins, and the clock.
 * @link: Its HPD and AUX, or NULL for LVDS.
 * @level: The brightness, unless the panel is found lit.
 *
 * This moves no pin. Call auo_seq_update() soon after.
 */
void auo_seq_init(struct auo_seq *seq, struct device *dev, const struct auo_panel_desc *desc,
		  struct auo_wiring *wiring, struct auo_link *link, unsigned int level)
{
	unsigned long backlight = wiring->wired & AUO_BACKLIGHT_LINES;
	struct auo_seq_status *status = &seq->status;
	int vdd;

	mutex_init(&seq->lock);
	seq->dev = dev;
	seq->desc = desc;
	seq->wiring = wiring;
	seq->link = link;
	seq->stale = wiring->wired;
	seq->wave = wiring->ops->get_pwm(wiring);
	seq->off_us = desc->sequence[AUO_OFF_TIME].min_us;
	seq->regulator_keeps_off_time = wiring->regulator_keeps_off_time;

	status->level = level;
	status->wired = wiring->wired | BIT(AUO_VDD) | BIT(AUO_VIDEO);
	if (link && link->wait_hpd)
		status->wired |= BIT(AUO_HPD);
	status->on = wiring->found_on;
	status->unknown = wiring->found_unknown;

	/* VDD may only just have risen or fallen. */
	status->edges[AUO_SWITCH].time = auo_now(seq);
	vdd = auo_get_vdd(seq, &status->edges[AUO_VDD]);
	auo_set_aux_powered(seq, vdd);
	if (!vdd)
		return;

	__set_bit(AUO_VDD, vdd > 0 ? &status->on : &status->unknown);

	/* With HPD low there is no picture. The panel may be starting, so keep VDD for a while. */
	if (auo_poll_hpd(seq) == -ETIMEDOUT) {
		status->wanted = vdd > 0 ? AUO_WANT_AUX : 0;
		return;
	}

	/* A switch that cannot be read must be driven off first, in case it is shared. */
	if (status->unknown & BIT(AUO_SWITCH))
		return;

	/* regulator-boot-on and a pull-up look the same, so HPD is still to be waited for. */
	if (!(backlight & ~(status->on | status->unknown)))
		status->wanted = AUO_WANT_BOOT_VDD;
	if (vdd > 0 && !(backlight & ~status->on))
		auo_inherit_picture(seq);
}
EXPORT_SYMBOL_IF_KUNIT(auo_seq_init);
