// SPDX-License-Identifier: GPL-2.0-only
/*
 * AU Optronics notebook panels: the DRM panel and its life cycle
 */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>

#include <drm/drm_device.h>
#include <drm/drm_of.h>

#include "panel-auo-core.h"

/*
 * The host, and any bridge in between, keep pointers to the panel and switch it
 * off for sleep and shutdown. As our consumers they are unbound, suspended and
 * shut down before us. get_modes() is the first call that names the host.
 *
 * The driver core refuses a link from our own parent, which is as it should be.
 */
static void auo_link_consumers(struct device *dev, struct device *host)
{
	struct platform_device *bridge;
	struct device_node *np;

	device_link_add(host, dev, DL_FLAG_AUTOPROBE_CONSUMER);

	np = of_graph_get_remote_node(dev->of_node, -1, -1);
	bridge = np ? of_find_device_by_node(np) : NULL;
	of_node_put(np);
	if (bridge) {
		device_link_add(&bridge->dev, dev, DL_FLAG_AUTOPROBE_CONSUMER);
		platform_device_put(bridge);
	}
}

static int auo_get_modes(struct drm_panel *base, struct drm_connector *connector)
{
	struct auo_panel *panel = to_auo_panel(base);

	auo_link_consumers(base->dev, connector->dev->dev);
	auo_modes_read_edid(panel, connector);

	return auo_modes_add(panel, connector);
}

static enum drm_panel_orientation auo_get_orientation(struct drm_panel *base)
{
	return to_auo_panel(base)->orientation;
}

const struct drm_panel_funcs auo_panel_funcs = {
	.prepare = auo_seq_prepare,
	.enable = auo_seq_enable,
	.disable = auo_seq_disable,
	.unprepare = auo_seq_unprepare,
	.get_modes = auo_get_modes,
	.get_orientation = auo_get_orientation,
	.get_timings = auo_get_timings,
};
EXPORT_SYMBOL_GPL(auo_panel_funcs);

static int auo_panel_suspend(struct device *dev)
{
	auo_seq_stop(dev_get_drvdata(dev), true);

	return 0;
}

static int auo_panel_resume(struct device *dev)
{
	auo_seq_resume(dev_get_drvdata(dev));

	return 0;
}

EXPORT_GPL_SIMPLE_DEV_PM_OPS(auo_panel_pm_ops, auo_panel_suspend, auo_panel_resume);

/**
 * auo_panel_shutdown - switch off whatever the host will not
 * @dev: The panel's device.
 *
 * That is VDD left by an EDID read or by the boot loader. DRM's own state is
 * left to the host's drm_atomic_helper_shutdown().
 */
void auo_panel_shutdown(struct device *dev)
{
	auo_seq_stop(dev_get_drvdata(dev), false);
}
EXPORT_SYMBOL_GPL(auo_panel_shutdown);

static void auo_panel_remove(void *base)
{
	drm_panel_remove(base);
}

/**
 * auo_panel_add - take over a panel's pins and offer it to DRM
 * @panel: The panel, allocated with &auo_panel_funcs.
 *
 * This neither powers the panel nor waits for it. Unbinding undoes it all.
 *
 * Return: 0, or an error that has been reported.
 */
int auo_panel_add(struct auo_panel *panel)
{
	struct device *dev = panel->base.dev;
	int ret;

	dev_set_drvdata(dev, panel);
	of_property_read_string(dev->of_node, "label", &panel->label);

	ret = drm_of_get_panel_orientation(dev->of_node, &panel->orientation);
	if (ret)
		return dev_err_probe(dev, ret, "rotation must be 0, 90, 180 or 270\n");

	ret = auo_modes_init(panel);
	if (ret)
		return ret;

	ret = auo_pins_get(panel);
	if (ret)
		return ret;

	ret = auo_backlight_parse(panel);
	if (ret)
		return ret;

	ret = auo_seq_init(panel);
	if (ret)
		return ret;

	ret = auo_backlight_register(panel);
	if (ret)
		return ret;

	ret = auo_debugfs_add(panel);
	if (ret)
		return ret;

	drm_panel_add(&panel->base);

	return devm_add_action_or_reset(dev, auo_panel_remove, &panel->base);
}
EXPORT_SYMBOL_GPL(auo_panel_add);

MODULE_DESCRIPTION("Power sequencer, backlight and modes for AUO notebook panels");
MODULE_LICENSE("GPL");
