/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * AU Optronics notebook panels: what the eDP and LVDS drivers share
 *
 * Calls go down this list and never up:
 *
 *   edp, lvds                      descriptors, probe, HPD
 *   drm                            the DRM panel, the backlight device and their life cycle
 *   modes, edid, debug
 *   seq                            what is wanted, and the order and time of each edge
 *   pins, pwm, supply              edges and levels, behind struct auo_wiring
 *   curve                          brightness levels
 */

#ifndef PANEL_AUO_H
#define PANEL_AUO_H

#include <linux/mutex.h>
#include <linux/pm.h>
#include <linux/workqueue.h>

#include <video/display_timing.h>

#include <drm/drm_connector.h>
#include <drm/drm_edid.h>
#include <drm/drm_panel.h>

#include "panel-auo-pins.h"
#include "panel-auo-seq.h"

#define AUO_REASON_SIZE	96

struct dentry;

/* Only panel-auo-modes.c writes this. The caller serializes all calls. */
struct auo_modes {
	struct device *dev;
	const struct auo_panel_desc *desc;
	struct drm_display_mode preferred;
	u32 bus_format;
	enum display_flags dt_flags;
	bool from_dt;
	bool other_panel;	/* the EDID is not the descriptor's... */
	bool other_size;	/* ...and not even of its vendor and resolution */
};

bool auo_timing_is_valid(const struct auo_panel_desc *desc, const struct display_timing *timing,
			 char why[AUO_REASON_SIZE]);
void auo_modes_init(struct auo_modes *modes, struct device *dev, const struct auo_panel_desc *desc);
int auo_modes_parse(struct auo_modes *modes);
int auo_modes_set_timing(struct auo_modes *modes, const struct display_timing *timing);
int auo_modes_add(struct auo_modes *modes, struct drm_connector *connector,
		  const struct drm_edid *edid);

/* Private to panel-auo-edid.c. The caller serializes all calls. */
struct auo_edid {
	struct device *dev;
	struct i2c_adapter *ddc;
	struct auo_seq *seq;			/* NULL unless a read needs VDD */
	struct work_struct early_work;
	u8 early[2][EDID_LENGTH];		/* as read before there is a connector */
	unsigned int num_early;
	const struct drm_edid *drm_edid;
	bool failed;
};

int auo_edid_init(struct auo_edid *edid, struct device *dev, struct i2c_adapter *aux_ddc);
int auo_edid_power_from(struct auo_edid *edid, struct auo_seq *seq);
void auo_edid_start_read(struct auo_edid *edid);
void auo_edid_finish_read(struct auo_edid *edid);
const struct drm_edid *auo_edid_read(struct auo_edid *edid, struct drm_connector *connector);
void auo_edid_free(struct auo_edid *edid);

/* Private to panel-auo-debug.c */
struct auo_debug {
	const struct auo_panel_desc *desc;
	struct auo_seq *seq;
	const char *label;
};

int auo_debugfs_add(struct auo_debug *debug, struct device *dev,
		    const struct auo_panel_desc *desc, struct auo_seq *seq);
void auo_debugfs_create_files(struct auo_debug *debug, struct dentry *dir);

/* Private to panel-auo-drm.c. A host's reference can make this outlive the device. */
struct auo_panel {
	struct drm_panel base;
	enum drm_panel_orientation orientation;
	struct auo_pins pins;
	struct auo_seq seq;
	struct work_struct sync_work;
	struct auo_debug debug;

	struct mutex modes_lock;	/* guards all below; taken before the sequencer's */
	struct auo_modes modes;
	struct auo_edid edid;
	bool removed;
};

extern const struct drm_panel_funcs auo_panel_funcs;
extern const struct dev_pm_ops auo_panel_pm_ops;

int auo_panel_add(struct auo_panel *panel, struct auo_link *link, struct i2c_adapter *aux_ddc);
void auo_panel_shutdown(struct device *dev);

#endif /* PANEL_AUO_H */
