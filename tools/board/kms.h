/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Just enough KMS to switch one panel on and off, without libdrm
 */

#ifndef KMS_H
#define KMS_H

#include <stdbool.h>

/* Some distributions leave these kernel headers to libdrm's package. */
#if __has_include("drm/drm.h")
#include <drm/drm.h>
#else
#include <libdrm/drm.h>
#endif

#define KMS_LVDS	7	/* DRM_MODE_CONNECTOR_LVDS */
#define KMS_EDP		14	/* DRM_MODE_CONNECTOR_eDP */

/* A cycle that shows every limit stays on and off for this long. */
#define LIT_US		300000
#define DARK_US		100000	/* less than any off time, more than LVDS may go without video */

struct kms {
	int fd;
	__u32 connector, type, crtc, fb;
	__u32 width_mm, height_mm;
	__u32 handle, pitch;		/* of the dumb buffer behind @fb */
	char sysfs[64];			/* a glob for the connector, under /sys/dev/char */
	unsigned int num_modes;
	struct drm_mode_modeinfo modes[32];
	struct drm_mode_modeinfo mode;	/* the one that kms_set() uses */
};

/* Each returns 0, or a negative errno. */
int kms_open(struct kms *kms, const char *path, const char *connector_name);
int kms_probe(struct kms *kms);
int kms_add_fb(struct kms *kms);
int kms_set(struct kms *kms, bool on);
void kms_close(struct kms *kms);

#endif /* KMS_H */
