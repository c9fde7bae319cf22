// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <strings.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "judge/judge.h"
#include "kms.h"

#define MAX_OBJECTS	32

static int kms_ioctl(const struct kms *kms, unsigned long request, void *arg)
{
	while (ioctl(kms->fd, request, arg))
		if (errno != EINTR && errno != EAGAIN)
			return -errno;

	return 0;
}

/* Take the connector if it is a panel's, with the CRTC that it has or can have. */
static int kms_try(struct kms *kms, __u32 id, const __u32 *crtcs, const char *wanted)
{
	__u32 encoders[MAX_OBJECTS] = { 0 };
	struct drm_mode_get_encoder encoder = { 0 };
	struct drm_mode_get_connector connector = {
		.connector_id = id,
		.encoders_ptr = (uintptr_t)encoders,
		.count_encoders = MAX_OBJECTS,
		/* With no room for a mode, the kernel would probe. */
		.modes_ptr = (uintptr_t)kms->modes,
		.count_modes = 1,
	};
	char name[32];
	struct stat card;

	if (kms_ioctl(kms, DRM_IOCTL_MODE_GETCONNECTOR, &connector) ||
	    (connector.connector_type != KMS_LVDS && connector.connector_type != KMS_EDP))
		return -ENODEV;

	snprintf(name, sizeof(name), "%s-%u", connector.connector_type == KMS_EDP ? "eDP" : "LVDS",
		 connector.connector_type_id);
	encoder.encoder_id = connector.encoder_id ?: encoders[0];
	if ((wanted && strcasecmp(name, wanted)) ||
	    kms_ioctl(kms, DRM_IOCTL_MODE_GETENCODER, &encoder) || !encoder.possible_crtcs ||
	    fstat(kms->fd, &card))
		return -ENODEV;

	snprintf(kms->sysfs, sizeof(kms->sysfs), "%u:%u/card*-%s", major(card.st_rdev),
		 minor(card.st_rdev), name);
	kms->connector = id;
	kms->type = connector.connector_type;
	kms->crtc = encoder.crtc_id ?: crtcs[ffs(encoder.possible_crtcs) - 1];

	return 0;
}

/* Open a card at its first eDP or LVDS connector, or the one named such as "eDP-1". */
int kms_open(struct kms *kms, const char *path, const char *connector_name)
{
	__u32 connectors[MAX_OBJECTS] = { 0 }, crtcs[MAX_OBJECTS] = { 0 };
	struct drm_mode_card_res res = {
		.connector_id_ptr = (uintptr_t)connectors,
		.count_connectors = MAX_OBJECTS,
		.crtc_id_ptr = (uintptr_t)crtcs,
		.count_crtcs = MAX_OBJECTS,
	};

	*kms = (struct kms) { .fd = open(path, O_RDWR | O_CLOEXEC) };
	if (kms->fd < 0)
		return -errno;

	if (!kms_ioctl(kms, DRM_IOCTL_MODE_GETRESOURCES, &res))
		for (int i = 0; i < MAX_OBJECTS && connectors[i]; i++)
			if (!kms_try(kms, connectors[i], crtcs, connector_name))
				return 0;

	kms_close(kms);

	return -ENODEV;
}

/* Have the kernel ask the panel for its modes, and choose the first, preferred one. */
int kms_probe(struct kms *kms)
{
	struct drm_mode_get_connector probe = { .connector_id = kms->connector };
	struct drm_mode_get_connector list = {
		.connector_id = kms->connector,
		.modes_ptr = (uintptr_t)kms->modes,
		.count_modes = ARRAY_SIZE(kms->modes),
	};
	int ret = kms_ioctl(kms, DRM_IOCTL_MODE_GETCONNECTOR, &probe) ?:
		  kms_ioctl(kms, DRM_IOCTL_MODE_GETCONNECTOR, &list);

	if (ret)
		return ret;
	if (!list.count_modes || list.count_modes > ARRAY_SIZE(kms->modes))
		return -ENODATA;

	kms->num_modes = list.count_modes;
	kms->mode = kms->modes[0];
	kms->width_mm = list.mm_width;
	kms->height_mm = list.mm_height;

	return 0;
}

/* Make a black frame buffer of the size of the mode. */
int kms_add_fb(struct kms *kms)
{
	struct drm_mode_create_dumb dumb = {
		.width = kms->mode.hdisplay,
		.height = kms->mode.vdisplay,
		.bpp = 32,
	};
	struct drm_mode_fb_cmd fb = {
		.width = dumb.width,
		.height = dumb.height,
		.bpp = 32,
		.depth = 24,
	};
	int ret = kms_ioctl(kms, DRM_IOCTL_MODE_CREATE_DUMB, &dumb);

	if (ret)
		return ret;

	fb.pitch = dumb.pitch;
	fb.handle = dumb.handle;
	ret = kms_ioctl(kms, DRM_IOCTL_MODE_ADDFB, &fb);
	kms->fb = fb.fb_id;
	kms->handle = dumb.handle;
	kms->pitch = dumb.pitch;

	return ret;
}

/* Show the frame buffer, or switch off. This returns when the whole sequence has run. */
int kms_set(struct kms *kms, bool on)
{
	struct drm_mode_crtc crtc = { .crtc_id = kms->crtc };

	if (on) {
		int ret = kms->fb ? 0 : kms_add_fb(kms);

		if (ret)
			return ret;

		crtc.set_connectors_ptr = (uintptr_t)&kms->connector;
		crtc.count_connectors = 1;
		crtc.fb_id = kms->fb;
		crtc.mode = kms->mode;
		crtc.mode_valid = 1;
	}

	return kms_ioctl(kms, DRM_IOCTL_MODE_SETCRTC, &crtc);
}

void kms_close(struct kms *kms)
{
	if (kms->fd >= 0)
		close(kms->fd);
	kms->fd = -1;
}
