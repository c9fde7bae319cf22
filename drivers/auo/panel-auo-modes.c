// SPDX-License-Identifier: GPL-2.0-only
/*
 * AU Optronics notebook panels: modes from the device tree, EDID or descriptor
 */

#include <kunit/visibility.h>
#include <linux/device.h>
#include <linux/math64.h>
#include <linux/media-bus-format.h>
#include <linux/of.h>
#include <linux/string.h>

#include <video/display_timing.h>
#include <video/of_display_timing.h>
#include <video/videomode.h>

#include <drm/drm_edid.h>
#include <drm/drm_of.h>

#include "panel-auo.h"

static bool auo_in_range(char *why, const char *name, u64 value, u64 min, u64 max)
{
	if (value < min)
		snprintf(why, AUO_REASON_SIZE, "%s is %llu, below the minimum %llu",
			 name, value, min);
	else if (value > max)
		snprintf(why, AUO_REASON_SIZE, "%s is %llu, above the maximum %llu",
			 name, value, max);

	return value >= min && value <= max;
}

/* Whether the datasheet allows the typical values of @timing. If not, @why says why. */
bool auo_timing_is_valid(const struct auo_panel_desc *desc, const struct display_timing *timing,
			 char why[AUO_REASON_SIZE])
{
	const struct drm_display_mode *native = &desc->mode;
	u64 htotal, vtotal;
	struct videomode vm;

	videomode_from_timing(timing, &vm);
	if (vm.flags & (DISPLAY_FLAGS_INTERLACED | DISPLAY_FLAGS_DOUBLESCAN |
			DISPLAY_FLAGS_DOUBLECLK | DISPLAY_FLAGS_DE_LOW)) {
		strscpy(why, "must be progressive, with DE active high", AUO_REASON_SIZE);
		return false;
	}

	htotal = (u64)vm.hactive + vm.hfront_porch + vm.hsync_len + vm.hback_porch;
	vtotal = (u64)vm.vactive + vm.vfront_porch + vm.vsync_len + vm.vback_porch;

	return auo_in_range(why, "hactive", vm.hactive, native->hdisplay, native->hdisplay) &&
	       auo_in_range(why, "vactive", vm.vactive, native->vdisplay, native->vdisplay) &&
	       auo_in_range(why, "clock-frequency", vm.pixelclock,
			    desc->clock_khz.min * 1000ULL, desc->clock_khz.max * 1000ULL) &&
	       auo_in_range(why, "the horizontal total", htotal,
			    desc->htotal.min, desc->htotal.max ?: U16_MAX) &&
	       auo_in_range(why, "the vertical total", vtotal,
			    desc->vtotal.min, desc->vtotal.max ?: U16_MAX) &&
	       auo_in_range(why, "the product of the totals", htotal * vtotal,
			    0, desc->max_frame ?: U32_MAX) &&
	       auo_in_range(why, "the frame rate", div64_u64(vm.pixelclock, htotal * vtotal),
			    desc->refresh_hz.min, desc->refresh_hz.max ?: U16_MAX);
}

/* Make @timing the one mode, if the datasheet allows it. */
int auo_modes_set_timing(struct auo_modes *modes, const struct display_timing *timing)
{
	const struct auo_panel_desc *desc = modes->desc;
	char why[AUO_REASON_SIZE];
	struct videomode vm;

	if (!auo_timing_is_valid(desc, timing, why))
		return dev_err_probe(modes->dev, -EINVAL, "panel-timing: %s\n", why);

	videomode_from_timing(timing, &vm);
	modes->preferred = (struct drm_display_mode) {
		.width_mm = desc->mode.width_mm,
		.height_mm = desc->mode.height_mm,
	};
	drm_display_mode_from_videomode(&vm, &modes->preferred);
	modes->dt_flags = vm.flags;
	modes->from_dt = true;

	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(auo_modes_set_timing);

void auo_modes_init(struct auo_modes *modes, struct device *dev, const struct auo_panel_desc *desc)
{
	modes->dev = dev;
	modes->desc = desc;
	modes->bus_format = desc->bus_format;
	drm_mode_init(&modes->preferred, &desc->mode);
}
EXPORT_SYMBOL_IF_KUNIT(auo_modes_init);

/* Apply the node's data-mapping and panel-timing. */
int auo_modes_parse(struct auo_modes *modes)
{
	struct device *dev = modes->dev;
	struct display_timing timing;
	int ret;

	/* The first three pairs of jeida-24 are those of jeida-18, and some hosts have no other. */
	if (modes->bus_format == MEDIA_BUS_FMT_RGB666_1X7X3_SPWG &&
	    drm_of_lvds_get_data_mapping(dev->of_node) == MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA)
		modes->bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA;

	ret = of_get_display_timing(dev->of_node, "panel-timing", &timing);
	if (ret == -ENOENT)
		return 0;
	if (ret)
		return dev_err_probe(dev, ret,
				     "panel-timing: a property is missing or malformed\n");

	return auo_modes_set_timing(modes, &timing);
}

/* Another panel may fit the same connector, and need a longer off time. */
static void auo_check_edid(struct auo_modes *modes, const struct drm_edid *edid,
			   const struct drm_display_mode *mode)
{
	const struct auo_panel_desc *desc = modes->desc;
	struct drm_edid_product_id id;
	char vendor[4];

	drm_edid_get_product_id(edid, &id);
	drm_edid_decode_mfg_id(be16_to_cpu(id.manufacturer_name), vendor);

	modes->other_size = strcmp(vendor, "AUO") || mode->hdisplay != desc->mode.hdisplay ||
			    mode->vdisplay != desc->mode.vdisplay;
	if (modes->other_panel ||
	    (!modes->other_size && le16_to_cpu(id.product_code) == desc->product_id))
		return;

	modes->other_panel = true;
	dev_warn(modes->dev,
		 "EDID is of %s 0x%04x (%ux%u), not of AUO %s (%ux%u); keeping the longest off time\n",
		 vendor, le16_to_cpu(id.product_code), mode->hdisplay, mode->vdisplay,
		 desc->name, desc->mode.hdisplay, desc->mode.vdisplay);
}

/*
 * The EDID's first mode is the preferred one, whatever its flags say. With a
 * panel-timing, its modes serve only to tell which panel is fitted.
 */
static int auo_add_edid_modes(struct auo_modes *modes, struct drm_connector *connector,
			      const struct drm_edid *edid)
{
	struct drm_display_mode *mode, *first, *next;
	int count;

	count = drm_edid_connector_add_modes(connector);
	if (count <= 0)
		return 0;

	first = list_first_entry(&connector->probed_modes, struct drm_display_mode, head);
	auo_check_edid(modes, edid, first);

	if (modes->from_dt) {
		list_for_each_entry_safe(mode, next, &connector->probed_modes, head) {
			list_del(&mode->head);
			drm_mode_destroy(connector->dev, mode);
		}
		return 0;
	}

	list_for_each_entry(mode, &connector->probed_modes, head)
		mode->type &= ~DRM_MODE_TYPE_PREFERRED;
	first->type |= DRM_MODE_TYPE_PREFERRED;
	drm_mode_copy(&modes->preferred, first);

	return count;
}

static int auo_add_fixed_mode(struct auo_modes *modes, struct drm_connector *connector)
{
	struct drm_display_mode *mode;

	mode = drm_mode_duplicate(connector->dev, &modes->preferred);
	if (!mode)
		return 0;

	mode->type = DRM_MODE_TYPE_DRIVER | DRM_MODE_TYPE_PREFERRED;
	drm_mode_set_name(mode);
	drm_mode_probed_add(connector, mode);

	return 1;
}

int auo_modes_add(struct auo_modes *modes, struct drm_connector *connector,
		  const struct drm_edid *edid)
{
	struct drm_display_info *info = &connector->display_info;
	const struct auo_panel_desc *desc = modes->desc;
	struct videomode vm = { .flags = modes->dt_flags };
	int count = 0;

	if (edid) {
		drm_edid_connector_update(connector, edid);
		count = auo_add_edid_modes(modes, connector, edid);
	}
	if (!count)
		count = auo_add_fixed_mode(modes, connector);

	/* An EDID rounds the size to centimetres, and may give no depth. */
	if (!modes->other_size || !info->width_mm) {
		info->width_mm = desc->mode.width_mm;
		info->height_mm = desc->mode.height_mm;
	}
	info->bpc = desc->bpc;
	drm_bus_flags_from_videomode(&vm, &info->bus_flags);
	info->bus_flags |= desc->bus_flags;
	drm_display_info_set_bus_formats(info, &modes->bus_format, 1);

	return count;
}
EXPORT_SYMBOL_IF_KUNIT(auo_modes_add);
