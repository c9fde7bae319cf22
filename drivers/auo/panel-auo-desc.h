/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * AU Optronics notebook panels: a datasheet's figures, and the brightness curve
 */

#ifndef PANEL_AUO_DESC_H
#define PANEL_AUO_DESC_H

#include <linux/types.h>

#include <drm/drm_modes.h>

#define AUO_MAX_LEVEL	255

/**
 * enum auo_interval - the rows of a datasheet's power sequence table
 * @AUO_VDD_RISE: VDD from 10% to 90%. Software can only allow for a ramp.
 * @AUO_VDD_TO_BLACK: eDP: until the panel shows black by itself. Nothing
 *	waits for it, as the light waits for the host's picture.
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
 *
 * The sequencer keeps every minimum, and warns of a host that exceeds a maximum. The
 * ramps and VLED's steps are up to the board. No AUO datasheet has a maximum between the
 * backlight's pins, so there is no code for one, and the KUnit tests refuse it.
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
 * @clock_khz: The range of the pixel clock. It must have a maximum.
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

u64 auo_level_to_duty(const struct auo_panel_desc *desc, unsigned int level, u64 period);
unsigned int auo_duty_to_level(const struct auo_panel_desc *desc, u64 duty, u64 period);

#endif /* PANEL_AUO_DESC_H */
