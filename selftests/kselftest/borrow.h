/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Borrow a panel's display and backlight from the system, and put them back as they were
 */

#ifndef BORROW_H
#define BORROW_H

#include "board/kms.h"
#include "board/sysfs.h"

struct borrowed_display {
	struct panel_device panel;
	struct connector connector;
	char backlight[PATH_MAX];	/* empty unless the panel's driver has one */
	char tracing[PATH_MAX];		/* our trace instance; empty without tracefs */
	struct kms kms;

	/* As they were found */
	long brightness, bl_power;
	bool was_on;
	struct drm_mode_crtc crtc;
};

const char *display_borrow(struct borrowed_display *display);
bool display_restore(struct borrowed_display *display);

#endif /* BORROW_H */
