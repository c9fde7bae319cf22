// SPDX-License-Identifier: GPL-2.0-only
/*
 * Borrow a panel's display and backlight from the system, and put them back as they were
 */

#include <errno.h>
#include <linux/fb.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "borrow.h"

/* Nothing in sysfs leads from a panel to its connector, so go by the type. */
static const char *choose_connector(struct connector *connector, bool edp)
{
	const char *wanted = getenv("PANEL_AUO_CONNECTOR");
	int count = find_connectors(connector, wanted ?: edp ? "eDP" : "LVDS");

	if (wanted && !count)
		return "PANEL_AUO_CONNECTOR names no eDP or LVDS connector in /sys/class/drm";

	/* One of the wrong type is for the tests to report. */
	count = count ?: find_connectors(connector, NULL);
	if (count > 1)
		return "name the panel's connector in PANEL_AUO_CONNECTOR, such as card0-LVDS-2";

	return count ? NULL : "no eDP or LVDS connector: the display driver has not bound";
}

static bool is_on(const struct borrowed_display *display)
{
	return !strcmp(read_file(display->connector.path, "enabled"), "enabled") &&
	       !strcmp(read_file(display->connector.path, "dpms"), "On");
}

static const char *become_master(struct borrowed_display *display)
{
	int ret = kms_open(&display->kms, display->connector.node, display->connector.name);

	if (ret)
		return ret == -ENODEV ? "no CRTC can drive the connector" :
					"cannot open the card in /dev/dri";

	display->was_on = is_on(display);
	display->crtc.crtc_id = display->kms.crtc;
	if (ioctl(display->kms.fd, DRM_IOCTL_SET_MASTER, NULL) ||
	    ioctl(display->kms.fd, DRM_IOCTL_MODE_GETCRTC, &display->crtc)) {
		kms_close(&display->kms);
		return "a compositor or another program holds the display";
	}

	return NULL;
}

/* Returns NULL, or why the tests cannot run. In that case nothing has been changed. */
const char *display_borrow(struct borrowed_display *display)
{
	const char *wanted = getenv("PANEL_AUO_DEVICE"), *reason;

	if (find_panel(&display->panel, wanted))
		return wanted ? "PANEL_AUO_DEVICE names no device of a panel-auo driver" :
				"no panel in datasheets.c is bound to a panel-auo driver";
	if (geteuid())
		return "must be run as root";

	reason = choose_connector(&display->connector, display->panel.sheet->edp) ?:
		 become_master(display);
	if (reason)
		return reason;

	if (find_file(display->backlight, display->panel.path, "backlight/*")) {
		display->brightness = read_number(display->backlight, "brightness");
		display->bl_power = read_number(display->backlight, "bl_power");
	}
	if (tracing_start(display->tracing))
		display->tracing[0] = '\0';

	return NULL;
}

static bool restore_mode(struct borrowed_display *display)
{
	char fb[PATH_MAX];
	bool ok;

	if (display->was_on) {
		display->crtc.set_connectors_ptr = (uintptr_t)&display->kms.connector;
		display->crtc.count_connectors = 1;
		ok = !ioctl(display->kms.fd, DRM_IOCTL_MODE_SETCRTC, &display->crtc);
	} else {
		ok = !kms_set(&display->kms, false);
	}
	kms_close(&display->kms);

	/* The last close of a card sets fbdev's mode, even if it was blanked or had none. */
	if (!display->was_on && is_on(display) &&
	    find_file(fb, display->connector.path, "device/device/graphics/fb*"))
		ok &= !write_number(fb, "blank", FB_BLANK_POWERDOWN);

	return ok;
}

/* Returns false if something could not be put back. */
bool display_restore(struct borrowed_display *display)
{
	bool ok = true;

	if (display->tracing[0])
		ok &= !rmdir(display->tracing);

	if (display->backlight[0]) {
		ok &= !write_number(display->backlight, "brightness", display->brightness);
		ok &= !write_number(display->backlight, "bl_power", display->bl_power);
	}

	return restore_mode(display) && ok;
}
