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
 * Every wait is a deadline from a recorded edge, so waits overlap and time that
 * has passed, awake or asleep, is not waited again.
 */

#include <linux/backlight.h>
#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/kernel.h>

#include "panel-auo-core.h"
#include "panel_auo_trace.h"

/* Long enough for the modeset that tends to follow an EDID read */
#define AUO_LINGER_MS	2000

static ktime_t auo_wait(struct auo_panel *panel, ktime_t from, enum auo_interval interval, u32 us)
{
	ktime_t deadline = ktime_add_us(from, us);
	ktime_t left = ktime_sub(deadline, ktime_get_boottime());

	if (left > 0) {
		us = DIV_ROUND_UP_ULL(left, NSEC_PER_USEC);
		trace_panel_auo_wait(panel, panel->desc->sequence[interval].t, us);
		usleep_range(us, us + AUO_SLACK_US);
	}

	return deadline;
}

/* Wait until an interval that began at @from has had its minimum. */
static ktime_t auo_wait_min(struct auo_panel *panel, ktime_t from, enum auo_interval interval)
{
	return auo_wait(panel, from, interval, panel->desc->sequence[interval].min_us);
}

/**
 * auo_wait_max - wait for something that the board or the panel does
 * @panel: The panel.
 * @from: When it began, in CLOCK_BOOTTIME.
 * @interval: Its row in the sequence table.
 *
 * Return: The time by which it must have ended, and which has now passed.
 */
ktime_t auo_wait_max(struct auo_panel *panel, ktime_t from, enum auo_interval interval)
{
	return auo_wait(panel, from, interval, panel->desc->sequence[interval].max_us);
}
EXPORT_SYMBOL_GPL(auo_wait_max);

static bool auo_host_holds(const struct auo_panel *panel)
{
	return panel->state == AUO_PREPARED || panel->state == AUO_ENABLED;
}

/* The line that makes the light: the last of the three that the board wires */
static enum auo_line auo_gate(const struct auo_panel *panel)
{
	if (panel->enable || !auo_has_own_light(panel))
		return AUO_ENABLE;

	return panel->pwm ? AUO_PWM : AUO_VLED;
}

/* Only the gate moves for brightness 0, so that no change of level waits. */
static int auo_light_follow_level(struct auo_panel *panel)
{
	enum auo_line gate = auo_gate(panel);
	bool lit = READ_ONCE(panel->level);
	int ret;

	if (lit && gate == AUO_ENABLE) {
		ret = auo_pins_set(panel, AUO_PWM, true);
		if (ret)
			return ret;
	}

	return auo_pins_set(panel, gate, lit);
}

/* A line that will not go off does not stop the others from doing so. */
static void auo_light_off(struct auo_panel *panel)
{
	ktime_t t = 0;

	panel->armed = false;

	auo_pins_set(panel, AUO_ENABLE, false);
	if (panel->enable && panel->on & (BIT(AUO_PWM) | BIT(AUO_VLED)))
		t = auo_wait_min(panel, panel->edge[AUO_ENABLE], AUO_DISABLE_TO_PWM_OFF);

	auo_pins_set(panel, AUO_PWM, false);
	if (panel->pwm)
		t = panel->edge[AUO_PWM];

	if (auo_is_on(panel, AUO_VLED)) {
		auo_wait_min(panel, t, AUO_PWM_OFF_TO_VLED_OFF);
		auo_pins_set(panel, AUO_VLED, false);
	}
}

static int auo_light_on(struct auo_panel *panel)
{
	enum auo_line gate = auo_gate(panel);
	ktime_t t = 0;
	int ret;

	if (panel->vled.regulator && gate != AUO_VLED) {
		ret = auo_pins_set(panel, AUO_VLED, true);
		if (ret)
			goto err;
		t = auo_wait_max(panel, panel->edge[AUO_VLED], AUO_VLED_RISE);
		t = auo_wait_min(panel, t, AUO_VLED_TO_PWM);
	}

	if (panel->pwm && gate != AUO_PWM) {
		ret = auo_pins_set(panel, AUO_PWM, true);
		if (ret)
			goto err;
		t = panel->edge[AUO_PWM];
	}

	if (panel->enable)
		auo_wait_min(panel, t, AUO_PWM_TO_ENABLE);
	auo_wait_min(panel, panel->edge[AUO_VIDEO], AUO_VIDEO_TO_LIGHT);

	ret = panel->link->check_ready ? panel->link->check_ready(panel) : 0;
	if (ret)
		goto err;

	ret = auo_light_follow_level(panel);
	if (ret)
		goto err;

	panel->armed = true;

	return 0;

err:
	auo_light_off(panel);

	return ret;
}

static void auo_go_dark(struct auo_panel *panel)
{
	if (panel->armed || panel->on & AUO_LIGHT_LINES)
		auo_light_off(panel);
}

/* Put the light out, and return when the host may stop its video. */
static void auo_video_off(struct auo_panel *panel)
{
	enum auo_line gate = auo_gate(panel);
	ktime_t dark;

	auo_go_dark(panel);
	if (!auo_is_on(panel, AUO_VIDEO))
		return;

	/* With a gate that is stuck or absent, there is no edge to go by. */
	if (auo_is_on(panel, gate) || !auo_is_wired(panel, gate))
		dark = ktime_get_boottime();
	else
		dark = panel->edge[gate];
	if (gate == AUO_VLED)
		dark = auo_wait_max(panel, dark, AUO_VLED_FALL);

	auo_wait_min(panel, dark, AUO_DARK_TO_VIDEO_OFF);
	auo_record(panel, AUO_VIDEO, false);
}

/* Another user of the rail may switch it at any time, even while we wait. */
static void auo_wait_off_time(struct auo_panel *panel)
{
	ktime_t fell;

	auo_pins_update_vdd(panel);
	while (!auo_is_on(panel, AUO_VDD)) {
		fell = panel->edge[AUO_VDD];
		auo_wait_min(panel, auo_wait_max(panel, fell, AUO_VDD_FALL), AUO_OFF_TIME);

		auo_pins_update_vdd(panel);
		if (panel->edge[AUO_VDD] == fell)
			break;
	}
}

static void auo_vdd_off(struct auo_panel *panel)
{
	if (panel->link->set_powered && auo_is_on(panel, AUO_RAIL))
		panel->link->set_powered(panel, false);

	auo_pins_set(panel, AUO_SWITCH, false);
	auo_pins_set(panel, AUO_RAIL, false);
	auo_pins_update_vdd(panel);

	/* The boot loader will not know when VDD fell. */
	if (system_state == SYSTEM_RESTART)
		auo_wait_off_time(panel);
}

static int auo_wait_ready(struct auo_panel *panel, bool aux)
{
	const struct auo_limit *hpd = &panel->desc->sequence[AUO_VDD_TO_HPD];

	if (auo_is_wired(panel, AUO_HPD) && !auo_is_on(panel, AUO_HPD))
		trace_panel_auo_wait(panel, hpd->t, hpd->max_us);

	return panel->link->wait_ready(panel, aux);
}

static int auo_vdd_on(struct auo_panel *panel, bool aux)
{
	int ret;

	cancel_delayed_work(&panel->linger_work);
	auo_wait_off_time(panel);

	ret = auo_pins_set(panel, AUO_RAIL, true);
	if (!ret && !auo_is_on(panel, AUO_SWITCH))
		ret = auo_pins_set(panel, AUO_SWITCH, true);
	auo_pins_update_vdd(panel);
	if (ret)
		return ret;

	if (panel->link->set_powered)
		panel->link->set_powered(panel, true);

	return auo_wait_ready(panel, aux);
}

/* An EDID read under way ends with its present transfer: more could outlast a maximum. */
static void auo_power_off(struct auo_panel *panel)
{
	auo_video_off(panel);
	auo_vdd_off(panel);
	panel->state = AUO_IDLE;
}

int auo_seq_prepare(struct drm_panel *base)
{
	struct auo_panel *panel = to_auo_panel(base);
	int ret;

	flush_work(&panel->tidy_work);
	guard(mutex)(&panel->lock);

	if (panel->state == AUO_REMOVED)
		return -ENODEV;
	if (auo_host_holds(panel))
		return 0;

	/* A line that stuck at the last switch-off gets another chance. */
	if (panel->state == AUO_IDLE)
		auo_go_dark(panel);

	ret = auo_vdd_on(panel, false);
	if (ret)
		auo_power_off(panel);
	else
		panel->state = AUO_PREPARED;

	return ret;
}

int auo_seq_enable(struct drm_panel *base)
{
	struct auo_panel *panel = to_auo_panel(base);
	int ret;

	guard(mutex)(&panel->lock);

	/* The panel bridge comes here even after a failed prepare. */
	if (!auo_host_holds(panel))
		return -EIO;

	auo_record(panel, AUO_VIDEO, true);

	/* If the host has resumed before us, our own resume makes the light. */
	if (!panel->armed && !(panel->asleep && auo_has_own_light(panel))) {
		ret = auo_light_on(panel);
		if (ret)
			return ret;
	}

	panel->state = AUO_ENABLED;

	return 0;
}

/*
 * Neither this nor unprepare fails: DRM would think the panel still on, and skip
 * the next modeset's call.
 */
int auo_seq_disable(struct drm_panel *base)
{
	struct auo_panel *panel = to_auo_panel(base);

	guard(mutex)(&panel->lock);

	if (auo_host_holds(panel)) {
		auo_video_off(panel);
		panel->state = AUO_PREPARED;
	}

	return 0;
}

int auo_seq_unprepare(struct drm_panel *base)
{
	struct auo_panel *panel = to_auo_panel(base);

	guard(mutex)(&panel->lock);

	if (auo_host_holds(panel))
		auo_power_off(panel);

	return 0;
}

int auo_seq_set_level(struct auo_panel *panel, unsigned int level)
{
	/* Outside the lock, so that a sequence under way lights at this level. */
	WRITE_ONCE(panel->level, level);

	guard(mutex)(&panel->lock);

	return panel->armed ? auo_light_follow_level(panel) : 0;
}

/*
 * Have VDD on for an EDID read. The read itself runs without the lock, so that
 * it does not hold up a brightness change.
 */
int auo_seq_aux_begin(struct auo_panel *panel, bool may_power)
{
	int ret = 0;

	flush_work(&panel->tidy_work);
	guard(mutex)(&panel->lock);

	if (panel->state == AUO_REMOVED || panel->asleep)
		return -EAGAIN;

	if (panel->state == AUO_IDLE) {
		if (!may_power)
			return -EAGAIN;

		ret = auo_vdd_on(panel, true);
		if (ret)
			auo_vdd_off(panel);
	} else if (!auo_is_on(panel, AUO_VIDEO)) {
		ret = auo_wait_ready(panel, true);
	}

	panel->reading = !ret;

	return ret;
}

void auo_seq_aux_end(struct auo_panel *panel)
{
	guard(mutex)(&panel->lock);

	panel->reading = false;
	if (panel->state == AUO_IDLE && auo_is_on(panel, AUO_RAIL))
		schedule_delayed_work(&panel->linger_work, msecs_to_jiffies(AUO_LINGER_MS));
}

static void auo_linger_work(struct work_struct *work)
{
	struct auo_panel *panel = container_of(work, struct auo_panel, linger_work.work);

	guard(mutex)(&panel->lock);

	if (panel->state == AUO_IDLE && !panel->reading)
		auo_vdd_off(panel);
}

/*
 * Take a panel that was not found lit to a known off state, every pin driven.
 *
 * An outside backlight is switched before taking the lock, here and below, as
 * our own backlight's lock is of the same class and nests the other way.
 */
static void auo_tidy_work(struct work_struct *work)
{
	struct auo_panel *panel = container_of(work, struct auo_panel, tidy_work);

	backlight_disable(panel->base.backlight);
	guard(mutex)(&panel->lock);

	auo_light_off(panel);
	auo_vdd_off(panel);
}

static void auo_stop_work(struct auo_panel *panel)
{
	flush_work(&panel->tidy_work);
	cancel_delayed_work_sync(&panel->linger_work);
}

/*
 * A host normally lets go before this, but not if it is our parent. Its video is
 * still running then, so VDD must stay; the light goes now, while its providers
 * are sure to be awake.
 */
void auo_seq_stop(struct auo_panel *panel, bool for_sleep)
{
	auo_stop_work(panel);
	if (READ_ONCE(panel->state) == AUO_INHERITED)
		backlight_disable(panel->base.backlight);
	guard(mutex)(&panel->lock);

	panel->asleep = true;
	if (!auo_host_holds(panel))
		auo_power_off(panel);
	else if (auo_has_own_light(panel))
		auo_go_dark(panel);

	if (for_sleep)
		auo_pins_suspend(panel);
}

void auo_seq_resume(struct auo_panel *panel)
{
	guard(mutex)(&panel->lock);

	panel->asleep = false;
	auo_pins_set(panel, AUO_PWM, false);
	if (panel->state == AUO_ENABLED && !panel->armed)
		auo_light_on(panel);
}

static void auo_seq_remove(void *data)
{
	struct auo_panel *panel = data;

	auo_stop_work(panel);
	backlight_disable(panel->base.backlight);
	guard(mutex)(&panel->lock);

	auo_power_off(panel);
	panel->state = AUO_REMOVED;
}

int auo_seq_init(struct auo_panel *panel)
{
	unsigned long light = panel->wired & AUO_LIGHT_LINES;
	int ret;

	mutex_init(&panel->lock);
	INIT_WORK(&panel->tidy_work, auo_tidy_work);
	INIT_DELAYED_WORK(&panel->linger_work, auo_linger_work);

	ret = auo_pins_adopt(panel);
	if (ret)
		return ret;

	if (auo_is_on(panel, AUO_VDD) && (panel->on & light) == light) {
		panel->state = AUO_INHERITED;
		panel->armed = true;
		panel->on |= BIT(AUO_VIDEO);
		/* With no light to go by, VDD may be all that is on. */
		if (light)
			panel->on |= BIT(AUO_HPD);
		if (auo_has_own_light(panel))
			panel->level = panel->pwm ? auo_pins_pwm_level(panel) : 1;
	} else {
		schedule_work(&panel->tidy_work);
	}

	return devm_add_action_or_reset(panel->base.dev, auo_seq_remove, panel);
}
