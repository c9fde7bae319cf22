/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * AU Optronics notebook panels: what the eDP and LVDS drivers share
 */

#ifndef PANEL_AUO_H
#define PANEL_AUO_H

#include <linux/atomic.h>
#include <linux/bits.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/pm.h>
#include <linux/workqueue.h>

#include <drm/drm_connector.h>
#include <drm/drm_modes.h>
#include <drm/drm_panel.h>

struct auo_panel;
struct display_timing;
struct drm_edid;
struct gpio_desc;
struct i2c_adapter;
struct pwm_device;
struct regulator;

/* How late a timer may fire. Several add up on the way to light. */
#define AUO_SLACK_US	20

/**
 * enum auo_interval - the rows of a datasheet's power sequence table
 * @AUO_VDD_RISE: VDD from 10% to 90%. Software can only allow for a ramp.
 * @AUO_VDD_TO_BLACK: eDP: until the panel shows black by itself.
 * @AUO_VDD_TO_HPD: eDP: until the panel raises HPD and answers on AUX.
 * @AUO_VDD_TO_VIDEO: LVDS: until the host's video. The maximum keeps the
 *	liquid crystal from standing undriven.
 * @AUO_VIDEO_TO_PICTURE: eDP: until the panel shows the host's video.
 * @AUO_VIDEO_TO_LIGHT: Until the picture is fit to be seen.
 * @AUO_DARK_TO_VIDEO_OFF: From the light going out to the end of the video.
 * @AUO_VIDEO_OFF_TO_VDD_OFF: From there until VDD begins to fall.
 * @AUO_VDD_FALL: VDD from 90% to 10%.
 * @AUO_OFF_TIME: From there until VDD may rise again.
 * @AUO_VLED_RISE: The backlight's supply from 10% to 90%.
 * @AUO_VLED_TO_PWM: From there to the first PWM pulse.
 * @AUO_PWM_TO_ENABLE: From there to the backlight enable.
 * @AUO_DISABLE_TO_PWM_OFF: From the end of the enable to the last pulse.
 * @AUO_PWM_OFF_TO_VLED_OFF: From there until VLED begins to fall.
 * @AUO_VLED_FALL: VLED from 90% to 10%.
 * @AUO_VLED_STEP_UP: VLED's step when a mains adapter is plugged in.
 * @AUO_VLED_STEP_DOWN: And its step back.
 * @AUO_NUM_INTERVALS: The number of rows.
 */
enum auo_interval {
	AUO_VDD_RISE,
	AUO_VDD_TO_BLACK,
	AUO_VDD_TO_HPD,
	AUO_VDD_TO_VIDEO,
	AUO_VIDEO_TO_PICTURE,
	AUO_VIDEO_TO_LIGHT,
	AUO_DARK_TO_VIDEO_OFF,
	AUO_VIDEO_OFF_TO_VDD_OFF,
	AUO_VDD_FALL,
	AUO_OFF_TIME,
	AUO_VLED_RISE,
	AUO_VLED_TO_PWM,
	AUO_PWM_TO_ENABLE,
	AUO_DISABLE_TO_PWM_OFF,
	AUO_PWM_OFF_TO_VLED_OFF,
	AUO_VLED_FALL,
	AUO_VLED_STEP_UP,
	AUO_VLED_STEP_DOWN,
	AUO_NUM_INTERVALS
};

/**
 * struct auo_limit - one row of a power sequence table
 * @t: The datasheet's T number, or 0 if it has no such row.
 * @min_us: The least time.
 * @max_us: The most time, or 0 if there is no maximum.
 */
struct auo_limit {
	u32 t;
	u32 min_us;
	u32 max_us;
};

/**
 * struct auo_range - what a datasheet allows for a figure
 * @min: The least value.
 * @max: The greatest value, or 0 if there is no maximum.
 */
struct auo_range {
	u32 min;
	u32 max;
};

/**
 * struct auo_panel_desc - the figures from a panel's datasheet
 * @name: The model.
 * @product_id: The product code in its EDID. Other models may share it.
 * @mode: The first mode of that EDID, with the size of the active area.
 * @clock_khz: The range of the pixel clock.
 * @htotal: The range of the pixels in a line, with blanking.
 * @vtotal: The range of the lines in a frame, with blanking.
 * @max_frame: The most pixels in a frame, with blanking, or 0 for no maximum.
 * @refresh_hz: The range of the frame rate.
 * @bpc: Bits per colour.
 * @bus_format: A MEDIA_BUS_FMT_* code.
 * @bus_flags: DRM_BUS_FLAG_* bits.
 * @pwm_hz: The range of the dimming frequency.
 * @min_duty: The least duty cycle, in percent.
 * @sequence: The power sequence table.
 */
struct auo_panel_desc {
	const char *name;
	u16 product_id;
	struct drm_display_mode mode;
	struct auo_range clock_khz;
	struct auo_range htotal;
	struct auo_range vtotal;
	u32 max_frame;
	struct auo_range refresh_hz;
	u32 bpc;
	u32 bus_format;
	u32 bus_flags;
	struct auo_range pwm_hz;
	u32 min_duty;
	struct auo_limit sequence[AUO_NUM_INTERVALS];
};

/**
 * struct auo_link - how eDP and LVDS differ to the sequencer
 * @wait_ready: Wait until a powered panel can take the host's video or, with
 *	@aux set, an EDID read.
 * @check_ready: Optional. Fail if the panel has gone since @wait_ready.
 * @set_powered: Optional. Hear that VDD has been switched.
 * @edid_needs_vdd: The EDID has no supply pin of its own.
 *
 * The calls are made under the sequencer's lock, and report their own errors.
 */
struct auo_link {
	int (*wait_ready)(struct auo_panel *panel, bool aux);
	int (*check_ready)(struct auo_panel *panel);
	void (*set_powered)(struct auo_panel *panel, bool powered);
	bool edid_needs_vdd;
};

/**
 * enum auo_line - the signals whose state the sequencer keeps
 * @AUO_VDD: The supply at the panel: the rail, through the switch if any.
 * @AUO_HPD: The panel has been seen, or must by now be, ready.
 * @AUO_VIDEO: The host has called enable, and disable has not yet returned.
 * @AUO_VLED: "vled-supply".
 * @AUO_PWM: "pwms", at any duty cycle but 0.
 * @AUO_ENABLE: "backlight-enable-gpios", or a "backlight" as a whole.
 * @AUO_RAIL: Our hold on "power-supply", which others may share.
 * @AUO_SWITCH: "enable-gpios".
 * @AUO_NUM_LINES: The number of lines.
 *
 * Trace events give the first six as bits of a mask, so their order is fixed.
 */
enum auo_line {
	AUO_VDD,
	AUO_HPD,
	AUO_VIDEO,
	AUO_VLED,
	AUO_PWM,
	AUO_ENABLE,
	AUO_RAIL,
	AUO_SWITCH,
	AUO_NUM_LINES
};

/**
 * enum auo_state - who holds the panel
 * @AUO_IDLE: Nobody. VDD is off, or lingers after an EDID read.
 * @AUO_INHERITED: The boot loader left it lit, and no host has taken over.
 * @AUO_PREPARED: A host, without video.
 * @AUO_ENABLED: A host, with video.
 * @AUO_REMOVED: Nobody ever again, though a host may still have a reference.
 */
enum auo_state {
	AUO_IDLE,
	AUO_INHERITED,
	AUO_PREPARED,
	AUO_ENABLED,
	AUO_REMOVED,
};

/**
 * struct auo_supply - a regulator and its last edges, whoever made them
 * @regulator: NULL if the board has none.
 * @notifier: Hears of the edges.
 * @rose: When it last came on, in CLOCK_BOOTTIME.
 * @fell: When it last went off.
 */
struct auo_supply {
	struct regulator *regulator;
	struct notifier_block notifier;
	atomic64_t rose;
	atomic64_t fell;
};

struct auo_panel {
	struct drm_panel base;

	/* Set by the eDP or LVDS driver before auo_panel_add() */
	const struct auo_panel_desc *desc;
	const struct auo_link *link;
	struct i2c_adapter *ddc;
	unsigned long wired;		/* the lines that this board has */
	bool blind;			/* "no-hpd" */

	const char *label;
	enum drm_panel_orientation orientation;
	struct auo_supply rail;
	struct auo_supply vled;
	struct gpio_desc *vdd_switch;
	struct gpio_desc *enable;
	struct pwm_device *pwm;

	/* Modes, under the host's mode_config.mutex */
	struct drm_display_mode mode;	/* the preferred one */
	bool mode_from_dt;
	const struct drm_edid *edid;
	bool edid_failed;
	bool edid_foreign;

	unsigned int level;		/* the brightness asked for */
	struct work_struct tidy_work;
	struct delayed_work linger_work;

	struct mutex lock;		/* guards the pins and all below */
	enum auo_state state;
	bool armed;			/* the light may follow @level */
	bool asleep;			/* our providers may be suspended */
	bool reading;			/* VDD is to linger for an EDID read */
	unsigned long on;		/* the lines that are on */
	ktime_t edge[AUO_NUM_LINES];	/* when each last changed */
	u32 edge_count;
};

static inline bool auo_is_wired(const struct auo_panel *panel, enum auo_line line)
{
	return panel->wired & BIT(line);
}

static inline bool auo_is_on(const struct auo_panel *panel, enum auo_line line)
{
	return panel->on & BIT(line);
}

extern const struct drm_panel_funcs auo_panel_funcs;
extern const struct dev_pm_ops auo_panel_pm_ops;

int auo_panel_add(struct auo_panel *panel);
void auo_panel_shutdown(struct device *dev);
ktime_t auo_wait_max(struct auo_panel *panel, ktime_t from, enum auo_interval interval);
void auo_record(struct auo_panel *panel, enum auo_line line, bool on);

#endif /* PANEL_AUO_H */
