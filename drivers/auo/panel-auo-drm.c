// SPDX-License-Identifier: GPL-2.0-only
/*
 * AU Optronics notebook panels: the DRM panel, the backlight device and their life cycle
 */

#include <linux/backlight.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/module.h>
#include <linux/of.h>

#include <drm/drm_of.h>

#include "panel-auo.h"

static struct auo_panel *to_auo_panel(struct drm_panel *base)
{
	return container_of(base, struct auo_panel, base);
}

/* The boot loader will not know when VDD fell. */
static void auo_panel_wait_before_reboot(struct auo_panel *panel)
{
	if (system_state == SYSTEM_RESTART)
		auo_seq_wait_off_time(&panel->seq);
}

static int auo_panel_prepare(struct drm_panel *base)
{
	return auo_seq_update(&to_auo_panel(base)->seq, AUO_HAS_HOST | AUO_WANT_PREPARED,
			      AUO_WANT_BOOT_VDD);
}

/* The panel bridge calls this even after a failed prepare, and is then refused. */
static int auo_panel_enable(struct drm_panel *base)
{
	return auo_seq_update(&to_auo_panel(base)->seq, AUO_WANT_PICTURE, 0);
}

static int auo_panel_disable(struct drm_panel *base)
{
	return auo_seq_update(&to_auo_panel(base)->seq, AUO_HAS_HOST, AUO_WANT_PICTURE);
}

static int auo_panel_unprepare(struct drm_panel *base)
{
	struct auo_panel *panel = to_auo_panel(base);

	auo_seq_update(&panel->seq, AUO_HAS_HOST, AUO_WANT_PREPARED | AUO_WANT_BOOT_VDD);
	auo_panel_wait_before_reboot(panel);

	return 0;
}

/* Of all the panels that this driver knows */
static u32 auo_longest_off_time(const struct device_driver *driver)
{
	const struct auo_panel_desc *desc;
	const struct of_device_id *id;
	u32 us = 0;

	for (id = driver->of_match_table; (desc = id->data); id++)
		us = max(us, desc->sequence[AUO_OFF_TIME].min_us);

	return us;
}

static int auo_panel_get_modes(struct drm_panel *base, struct drm_connector *connector)
{
	struct auo_panel *panel = to_auo_panel(base);
	int count;

	guard(mutex)(&panel->modes_lock);

	if (panel->removed)
		return 0;

	auo_oot_link_consumers(base->dev, connector);
	auo_oot_set_orientation(connector, panel->orientation);
	count = auo_modes_add(&panel->modes, connector, auo_edid_read(&panel->edid, connector));
	if (panel->modes.other_panel)
		auo_seq_set_off_time(&panel->seq, auo_longest_off_time(base->dev->driver));

	return count;
}

static enum drm_panel_orientation auo_panel_get_orientation(struct drm_panel *base)
{
	return to_auo_panel(base)->orientation;
}

static void auo_panel_debugfs_init(struct drm_panel *base, struct dentry *root)
{
	auo_debugfs_create_files(&to_auo_panel(base)->debug, root);
}

const struct drm_panel_funcs auo_panel_funcs = {
	.prepare = auo_panel_prepare,
	.enable = auo_panel_enable,
	.disable = auo_panel_disable,
	.unprepare = auo_panel_unprepare,
	.get_modes = auo_panel_get_modes,
	.get_timings = auo_oot_get_timings,
	.get_orientation = auo_panel_get_orientation,
	.debugfs_init = auo_panel_debugfs_init,
};
EXPORT_SYMBOL_GPL(auo_panel_funcs);

static unsigned int auo_max_level(unsigned long wired)
{
	return wired & BIT(AUO_PWM) ? AUO_MAX_LEVEL : 1;
}

/*
 * Not backlight_get_brightness(): that follows the console's blanking, which
 * reaches us through the host anyway and would outlast a later modeset.
 */
static int auo_backlight_update(struct backlight_device *bl)
{
	bool on = bl->props.power == BACKLIGHT_POWER_ON;
	struct auo_panel *panel = bl_get_data(bl);
	int ret;

	ret = auo_seq_set_level(&panel->seq, on ? bl->props.brightness : 0);
	if (ret != -EAGAIN)
		return ret;

	schedule_work(&panel->sync_work);

	return 0;
}

static const struct backlight_ops auo_backlight_ops = {
	.update_status = auo_backlight_update,
};

/* Return the level to start with, given the lines in @wired, or an error. */
static int auo_backlight_default_level(struct device *dev, unsigned long wired)
{
	u32 max = auo_max_level(wired), level = max;

	of_property_read_u32(dev->of_node, "default-brightness", &level);
	if (level > max)
		return dev_err_probe(dev, -EINVAL, "default-brightness of %u is above %u\n",
				     level, max);

	return level;
}

static int auo_backlight_register(struct device *dev, struct auo_panel *panel)
{
	struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.scale = BACKLIGHT_SCALE_NON_LINEAR,
	};
	struct auo_seq_status status;
	struct backlight_device *bl;

	auo_seq_get_status(&panel->seq, &status);
	props.brightness = status.level;
	props.max_brightness = auo_max_level(status.wired);

	bl = devm_backlight_device_register(dev, dev_name(dev), dev, panel, &auo_backlight_ops,
					    &props);
	if (IS_ERR(bl))
		return dev_err_probe(dev, PTR_ERR(bl), "failed to register the backlight\n");

	return 0;
}

static int auo_panel_suspend(struct device *dev)
{
	struct auo_panel *panel = dev_get_drvdata(dev);

	auo_edid_finish_read(&panel->edid);

	return auo_seq_update(&panel->seq, AUO_WANT_SUSPENDED, 0);
}

static int auo_panel_resume_early(struct device *dev)
{
	struct auo_panel *panel = dev_get_drvdata(dev);

	auo_seq_wake(&panel->seq, false);

	return 0;
}

static int auo_panel_restore_early(struct device *dev)
{
	struct auo_panel *panel = dev_get_drvdata(dev);

	auo_seq_wake(&panel->seq, true);

	return 0;
}

/* A backlight that fails has been reported, and is no failure of the resume. */
static int auo_panel_resume(struct device *dev)
{
	struct auo_panel *panel = dev_get_drvdata(dev);

	auo_seq_update(&panel->seq, 0, AUO_WANT_SUSPENDED);

	return 0;
}

static int auo_panel_runtime_suspend(struct device *dev)
{
	struct auo_panel *panel = dev_get_drvdata(dev);

	auo_seq_update(&panel->seq, 0, AUO_WANT_AUX);

	return 0;
}

const struct dev_pm_ops auo_panel_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(auo_panel_suspend, auo_panel_resume)
	.resume_early = auo_panel_resume_early,
	.restore_early = auo_panel_restore_early,
	.runtime_suspend = auo_panel_runtime_suspend,
};
EXPORT_SYMBOL_GPL(auo_panel_pm_ops);

/**
 * auo_panel_shutdown - switch off whatever the host will not
 * @dev: The panel's device.
 *
 * That is VDD left by an EDID read or by the boot loader. DRM's own state is
 * left to the host's drm_atomic_helper_shutdown().
 */
void auo_panel_shutdown(struct device *dev)
{
	struct auo_panel *panel = dev_get_drvdata(dev);

	auo_seq_update(&panel->seq, AUO_WANT_ASLEEP, 0);
	auo_panel_wait_before_reboot(panel);
}
EXPORT_SYMBOL_GPL(auo_panel_shutdown);

static void auo_panel_sync_work(struct work_struct *work)
{
	struct auo_panel *panel = container_of(work, struct auo_panel, sync_work);

	auo_seq_update(&panel->seq, 0, 0);
}

static void auo_panel_cancel_work(void *work)
{
	cancel_work_sync(work);
}

static void auo_panel_remove_seq(void *data)
{
	struct auo_panel *panel = data;

	auo_seq_update(&panel->seq, AUO_WANT_REMOVED | AUO_WANT_PWM_RELEASED, 0);
}

static void auo_panel_remove_modes(void *data)
{
	struct auo_panel *panel = data;

	guard(mutex)(&panel->modes_lock);

	panel->removed = true;
	auo_edid_free(&panel->edid);
}

/* Get all that may be missing or wrong, before any pin is held or moved. */
static int auo_panel_parse(struct auo_panel *panel, const struct auo_panel_desc *desc,
			   struct i2c_adapter *aux_ddc)
{
	struct device *dev = panel->base.dev;
	int ret;

	ret = drm_of_get_panel_orientation(dev->of_node, &panel->orientation);
	if (ret)
		return dev_err_probe(dev, ret, "rotation must be 0, 90, 180 or 270\n");

	auo_modes_init(&panel->modes, dev, desc);
	ret = auo_modes_parse(&panel->modes);
	if (ret)
		return ret;

	ret = auo_edid_init(&panel->edid, dev, aux_ddc);
	if (ret)
		return ret;

	return auo_pins_get(&panel->pins, dev, desc);
}

static int auo_panel_start_seq(struct auo_panel *panel, const struct auo_panel_desc *desc,
			       struct auo_link *link)
{
	bool own_backlight = auo_pins_have_backlight(&panel->pins);
	struct auo_wiring *wiring = &panel->pins.wiring;
	struct device *dev = panel->base.dev;
	int level = 1, ret;

	if (own_backlight) {
		level = auo_backlight_default_level(dev, wiring->wired);
		if (level < 0)
			return level;
	}

	ret = auo_pins_take_over(&panel->pins);
	if (ret)
		return ret;

	auo_seq_init(&panel->seq, dev, desc, wiring, link, level);
	auo_pins_watch_rail(&panel->pins, &panel->sync_work);
	ret = devm_add_action_or_reset(dev, auo_panel_remove_seq, panel);
	if (ret)
		return ret;

	ret = link ? auo_edid_power_from(&panel->edid, &panel->seq) : 0;
	if (ret)
		return ret;

	if (own_backlight)
		return auo_backlight_register(dev, panel);

	return 0;
}

/**
 * auo_panel_add - take over a panel's pins and offer it to DRM
 * @panel: The panel, allocated with &auo_panel_funcs.
 * @link: Its HPD and AUX, or NULL for LVDS.
 * @aux_ddc: The I2C adapter of the AUX bus that it is on, or NULL.
 *
 * Unless the panel is on an AUX bus, this does not power it. Unbinding undoes it all.
 *
 * Return: 0, or an error that has been reported.
 */
int auo_panel_add(struct auo_panel *panel, struct auo_link *link, struct i2c_adapter *aux_ddc)
{
	struct device *dev = panel->base.dev;
	const struct auo_panel_desc *desc = of_device_get_match_data(dev);
	int ret;

	if (!desc)
		return -ENODEV;

	dev_set_drvdata(dev, panel);
	mutex_init(&panel->modes_lock);

	/* First, so that it is cancelled after the regulator and the backlight are gone */
	INIT_WORK(&panel->sync_work, auo_panel_sync_work);
	ret = devm_add_action(dev, auo_panel_cancel_work, &panel->sync_work);
	if (ret)
		return ret;

	ret = auo_panel_parse(panel, desc, aux_ddc);
	if (ret)
		return ret;

	auo_oot_check_link(dev, link);
	ret = auo_panel_start_seq(panel, desc, link);
	if (ret)
		return ret;

	ret = auo_debugfs_add(&panel->debug, dev, desc, &panel->seq);
	if (ret)
		return ret;

	/* On unbind this waits for an EDID read, before runtime PM and the sequencer go. */
	ret = devm_add_action(dev, auo_panel_remove_modes, panel);
	if (ret)
		return ret;

	auo_oot_check_node(dev, desc, &panel->modes);

	/*
	 * An LVDS panel's EDID needs no VDD. Hosts with an AUX bus expect the read in
	 * probe, and some power AUX down afterwards.
	 */
	if (aux_ddc || !link)
		auo_edid_start_read(&panel->edid);
	if (aux_ddc)
		auo_edid_finish_read(&panel->edid);
	schedule_work(&panel->sync_work);

	return devm_drm_panel_add(dev, &panel->base);
}
EXPORT_SYMBOL_GPL(auo_panel_add);

MODULE_DESCRIPTION("Power sequencer, backlight and modes for AUO notebook panels");
MODULE_LICENSE("GPL");
