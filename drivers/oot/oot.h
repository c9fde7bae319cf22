/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What only an out-of-tree build has. Kbuild includes this ahead of every file, and
 * the patch series leaves out each line that names an auo_oot_ function.
 */

#ifndef PANEL_AUO_OOT_H
#define PANEL_AUO_OOT_H

#include <linux/device.h>
#include <linux/module.h>
#include <linux/regulator/consumer.h>

/* Kbuild defines this for one file of each module. */
#ifdef AUO_OOT_VERSION
MODULE_VERSION(AUO_OOT_VERSION);
#endif

struct auo_link;
struct auo_modes;
struct auo_panel_desc;
struct display_timing;
struct drm_connector;
struct drm_panel;

/* links.c */
void auo_oot_link_consumers(struct device *dev, struct drm_connector *connector);
void auo_oot_hold_module(struct device *dev);

static inline void auo_oot_forbid_unbind(struct device_driver *driver)
{
	driver->suppress_bind_attrs = true;
}

/* node.c */
void auo_oot_check_node(struct device *dev, const struct auo_panel_desc *desc,
			struct auo_modes *modes);

/* rivals.c */
void auo_check_compatible(struct device *dev, const struct device_driver *driver);
void auo_oot_report_rivals(const struct device_driver *driver);

/* rockchip.c */
void auo_rockchip_drop_logo_routes(struct device *dev);
void auo_oot_check_link(struct device *dev, struct auo_link *link);

/* timings.c */
int auo_oot_get_timings(struct drm_panel *base, unsigned int num, struct display_timing *timings);

/* A regulator core that counts in jiffies does not count from the registration. */
static inline void auo_oot_check_off_on_delay(u32 *us)
{
#ifdef HAVE_last_off_jiffy
	*us = 0;
#endif
}

/*
 * No consumer holds a regulator whose is_enabled() gives this @error. To enable it, in order
 * to disable it, would put a pulse on a supply that is off.
 */
static inline int auo_oot_force_off(struct regulator *regulator, int error)
{
	return error == -EINVAL ? regulator_force_disable(regulator) : error;
}

#endif /* PANEL_AUO_OOT_H */
