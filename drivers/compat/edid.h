/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Today's EDID API on other kernels
 */

#ifndef AUO_COMPAT_EDID_H
#define AUO_COMPAT_EDID_H

#include <linux/i2c.h>
#include <linux/slab.h>

#include <drm/drm_connector.h>
#include <drm/drm_edid.h>
#include <drm/drm_property.h>

/* Where struct drm_edid is missing or unfinished, a plain struct edid stands in for it. */
#ifndef HAVE_drm_edid_raw
#define drm_edid edid
#define drm_edid_raw(edid) (edid)
#define drm_edid_free kfree
#define drm_edid_read_custom drm_do_get_edid
#define drm_edid_read_ddc drm_get_edid
#endif

#ifndef HAVE_drm_edid_get_product_id
struct drm_edid_product_id {
	__be16 manufacturer_name;
	__le16 product_code;
};

static inline void drm_edid_get_product_id(const struct drm_edid *edid,
					   struct drm_edid_product_id *id)
{
	memcpy(id, (const u8 *)drm_edid_raw(edid) + offsetof(struct edid, mfg_id), sizeof(*id));
}
#endif

#ifndef HAVE_drm_edid_decode_mfg_id
/* Three letters of five bits each, in which 1 is A */
static inline void drm_edid_decode_mfg_id(u16 id, char name[4])
{
	unsigned int i;

	for (i = 0; i < 3; i++)
		name[i] = 'A' - 1 + (id >> (10 - 5 * i)) % 32;
	name[3] = '\0';
}
#endif

#ifndef HAVE_drm_edid_connector_add_modes
/* Here the update, if there is one, would add the modes as well. */
#define drm_edid_connector_update(connector, edid) \
	drm_connector_update_edid_property(connector, drm_edid_raw(edid))

static inline int drm_edid_connector_add_modes(struct drm_connector *connector)
{
	struct drm_property_blob *blob = connector->edid_blob_ptr;

	return blob ? drm_add_edid_modes(connector, blob->data) : 0;
}
#endif

#endif /* AUO_COMPAT_EDID_H */
