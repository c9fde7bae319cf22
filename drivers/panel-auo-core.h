/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * AU Optronics notebook panels: between the files of the core module
 */

#ifndef PANEL_AUO_CORE_H
#define PANEL_AUO_CORE_H

#include "panel-auo.h"

/* The lines at the panel's connector, and those of its backlight */
#define AUO_PANEL_LINES	GENMASK(AUO_ENABLE, AUO_VDD)
#define AUO_LIGHT_LINES	GENMASK(AUO_ENABLE, AUO_VLED)

#define AUO_MAX_LEVEL	255

static inline struct auo_panel *to_auo_panel(struct drm_panel *base)
{
	return container_of(base, struct auo_panel, base);
}

/* Whether the light is ours to drive, and not an outside backlight or absent */
static inline bool auo_has_own_light(const struct auo_panel *panel)
{
	return panel->vled.regulator || panel->pwm || panel->enable;
}

/* panel-auo-backlight.c */
u64 auo_level_to_duty(const struct auo_panel_desc *desc, unsigned int level, u64 period);
unsigned int auo_duty_to_level(const struct auo_panel_desc *desc, u64 duty, u64 period);
int auo_backlight_parse(struct auo_panel *panel);
int auo_backlight_register(struct auo_panel *panel);

/* panel-auo-debug.c */
const char *auo_line_name(enum auo_line line);
int auo_debugfs_add(struct auo_panel *panel);

/* panel-auo-modes.c */
int auo_modes_set_timing(struct auo_panel *panel, const struct display_timing *timing);
int auo_modes_init(struct auo_panel *panel);
int auo_modes_add(struct auo_panel *panel, struct drm_connector *connector);
void auo_modes_read_edid(struct auo_panel *panel, struct drm_connector *connector);

/* panel-auo-pins.c */
int auo_pins_get(struct auo_panel *panel);
int auo_pins_adopt(struct auo_panel *panel);
int auo_pins_set(struct auo_panel *panel, enum auo_line line, bool on);
void auo_pins_update_vdd(struct auo_panel *panel);
unsigned int auo_pins_pwm_level(struct auo_panel *panel);
void auo_pins_suspend(struct auo_panel *panel);

/* panel-auo-seq.c */
int auo_seq_init(struct auo_panel *panel);
int auo_seq_prepare(struct drm_panel *base);
int auo_seq_enable(struct drm_panel *base);
int auo_seq_disable(struct drm_panel *base);
int auo_seq_unprepare(struct drm_panel *base);
int auo_seq_set_level(struct auo_panel *panel, unsigned int level);
int auo_seq_aux_begin(struct auo_panel *panel, bool may_power);
void auo_seq_aux_end(struct auo_panel *panel);
void auo_seq_stop(struct auo_panel *panel, bool for_sleep);
void auo_seq_resume(struct auo_panel *panel);

/* panel-auo-timings.c */
int auo_get_timings(struct drm_panel *base, unsigned int num, struct display_timing *timings);

#endif /* PANEL_AUO_CORE_H */
