/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A panel's limits, as the judge knows them
 */

#ifndef DATASHEET_H
#define DATASHEET_H

#include <stdbool.h>
#include <stddef.h>

/* A row of a datasheet. A T number of 0 means no row, a maximum of 0 no maximum. */
struct figure {
	int t, min_ms, max_ms;
	int min_us;			/* is added to min_ms */
};

struct datasheet {
	const char *model;
	bool edp;
	int hdisplay, vdisplay, width_mm, height_mm, bpc;
	int min_khz, max_khz, min_htotal, min_vtotal;
	int edid_code, max_htotal, max_vtotal, max_frame, min_fps;	/* 0 if it gives none */
	struct figure vdd_rise, vdd_to_hpd, vdd_to_video, video_to_picture, video_to_light;
	struct figure dark_to_video_off, video_off_to_vdd_off, vdd_fall, off_time;
	struct figure vled_rise, vled_to_pwm, pwm_to_enable;
	struct figure disable_to_pwm_off, pwm_off_to_vled_off, vled_fall, vled_step;
	int min_hz, max_hz, min_duty;
	int vdd_min_mv, vdd_max_mv, vled_min_mv, vled_max_mv;
	int low_mv;			/* the most that a low input may have */
};

const struct datasheet *datasheet_at(size_t index);
const struct datasheet *datasheet_find(const char *model);

#endif /* DATASHEET_H */
