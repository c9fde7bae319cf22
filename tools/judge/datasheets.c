// SPDX-License-Identifier: GPL-2.0-only
/*
 * The judge's copy of the datasheets, with one entry for each panel
 *
 * An interval is { T number, least ms, most ms, us to add to the least }.
 */

#include <strings.h>

#include "judge.h"

#define VDD_3V3 .vdd_min_mv = 3000, .vdd_max_mv = 3600

#define LED(least_mv)							\
	.min_hz = 200, .max_hz = 10000, .min_duty = 5,			\
	.vled_min_mv = least_mv, .vled_max_mv = 21000

#define EDP(t12, t15, t16)			\
	.edp = true,				\
	.vdd_rise = { 1, 0, 10, 500 },		\
	.vdd_to_hpd = { 3, 0, 200 },		\
	.video_to_picture = { 7, 0, 50 },	\
	.video_to_light = { 8, 50 },		\
	.dark_to_video_off = { 9, 0 },		\
	.video_off_to_vdd_off = { 10, 0, 500 },	\
	.vdd_fall = { 11, 0, 10 },		\
	.off_time = { 12, t12 },		\
	.vled_rise = { 13, 0, 10, 500 },	\
	.vled_to_pwm = { 14, 10 },		\
	.pwm_to_enable = { 15, t15 },		\
	.disable_to_pwm_off = { 16, t16 },	\
	.pwm_off_to_vled_off = { 17, 10 },	\
	.vled_fall = { 18, 0, 10, 500 },	\
	.vled_step = { 19, 1 },			\
	.low_mv = 500,				\
	VDD_3V3

static const struct datasheet datasheets[] = {
	{
		"G156HTN01.0", EDP(500, 10, 10), LED(6000), .edid_code = 0x35ed,
		.hdisplay = 1920, .vdisplay = 1080, .width_mm = 344, .height_mm = 194, .bpc = 6,
		.min_khz = 133200, .max_khz = 160000, .min_htotal = 2020, .min_vtotal = 1100,
		.max_frame = 160000000 / 60, .min_fps = 50,
	}, {
		"B156HTN03.8", EDP(150, 10, 10), LED(6000), .edid_code = 0x38ed,
		.hdisplay = 1920, .vdisplay = 1080, .width_mm = 344, .height_mm = 194, .bpc = 6,
		.min_khz = 133200, .max_khz = 160000, .min_htotal = 2020, .min_vtotal = 1100,
		.max_frame = 160000000 / 60,
	}, {
		"B156XTK01.0", EDP(500, 0, 0), LED(5000), .edid_code = 0x10ec,
		.hdisplay = 1366, .vdisplay = 768, .width_mm = 344, .height_mm = 194, .bpc = 6,
		.min_khz = 66900, .max_khz = 80000, .min_htotal = 1416, .min_vtotal = 788,
		.max_frame = 80000000 / 60,
	}, {
		"B156XTN03.2", VDD_3V3, LED(6000), .edid_code = 0x32ec,
		.hdisplay = 1366, .vdisplay = 768, .width_mm = 344, .height_mm = 194, .bpc = 6,
		.min_khz = 65000, .max_khz = 80000, .min_htotal = 1426, .min_vtotal = 780,
		.max_frame = 80000000 / 60,
		.vdd_rise = { 1, 0, 10, 500 },
		.vdd_to_video = { 2, 0, 50 },
		.video_to_light = { 3, 200 },
		.dark_to_video_off = { 4, 200 },
		.video_off_to_vdd_off = { 5, 0, 50 },
		.vdd_fall = { 6, 0, 10 },
		.off_time = { 7, 500 },
		.vled_to_pwm = { 8, 10 },
		.pwm_to_enable = { 9, 10 },
		.disable_to_pwm_off = { 10, 10 },
		.pwm_off_to_vled_off = { 11, 10 },
		.vled_rise = { 12, 0, 10, 500 },
		.vled_step = { 13, 1 },
		.low_mv = 800,
	}, {
		"B154EW02-V6", VDD_3V3, .edid_code = 0x2674,
		.hdisplay = 1280, .vdisplay = 800, .width_mm = 331, .height_mm = 207, .bpc = 6,
		.min_khz = 50000, .max_khz = 80000, .min_htotal = 1303, .min_vtotal = 803,
		.max_htotal = 2047, .max_vtotal = 1023, .min_fps = 50,
		.vdd_rise = { 1, 0, 10, 500 },
		.vdd_to_video = { 2, 0, 50 },
		.video_off_to_vdd_off = { 3, 0, 50 },
		.off_time = { 4, 400 },
		.video_to_light = { 5, 200 },
		.dark_to_video_off = { 6, 200 },
		.vdd_fall = { 7, 0, 10 },
		.low_mv = 800,	/* it gives none, so this is the other LVDS panel's */
	},
};

/* NULL past the last */
const struct datasheet *datasheet_at(size_t index)
{
	return index < ARRAY_SIZE(datasheets) ? &datasheets[index] : NULL;
}

const struct datasheet *datasheet_find(const char *model)
{
	for (size_t i = 0; i < ARRAY_SIZE(datasheets); i++)
		if (!strcasecmp(model, datasheets[i].model))
			return &datasheets[i];

	return NULL;
}
