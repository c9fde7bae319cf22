// SPDX-License-Identifier: GPL-2.0-only
/*
 * AU Optronics notebook panels with one LVDS channel
 *
 * The datasheets give the power sequence as a numbered diagram. Which interval
 * each number stands for is inferred from the values and their notes.
 */

#include <linux/media-bus-format.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include "panel-auo.h"

static const struct auo_panel_desc auo_b154ew02_v6 = {
	.name = "B154EW02-V6",
	.product_id = 0x2674,
	.mode = {
		.clock = 71110,
		.hdisplay = 1280,
		.hsync_start = 1280 + 48,
		.hsync_end = 1280 + 48 + 32,
		.htotal = 1280 + 48 + 32 + 80,
		.vdisplay = 800,
		.vsync_start = 800 + 3,
		.vsync_end = 800 + 3 + 6,
		.vtotal = 800 + 3 + 6 + 14,
		.width_mm = 331,
		.height_mm = 207,
		.flags = DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_NVSYNC,
	},
	.clock_khz = { 50000, 80000 },
	.htotal = { 1303, 2047 },
	.vtotal = { 803, 1023 },
	.refresh_hz = { 50 },
	.bpc = 6,
	.bus_format = MEDIA_BUS_FMT_RGB666_1X7X3_SPWG,
	.bus_flags = DRM_BUS_FLAG_DE_HIGH,
	/* The lamp is a CCFL: how it is dimmed is up to the board's inverter. */
	.sequence = {
		/*				    T	min us	max us */
		[AUO_VDD_RISE]			= {  1,    500,  10000 },
		[AUO_VDD_TO_VIDEO]		= {  2,      0,  50000 },
		[AUO_VIDEO_OFF_TO_VDD_OFF]	= {  3,      0,  50000 },
		[AUO_OFF_TIME]			= {  4, 400000 },
		[AUO_VIDEO_TO_LIGHT]		= {  5, 200000 },
		[AUO_DARK_TO_VIDEO_OFF]		= {  6, 200000 },
		[AUO_VDD_FALL]			= {  7,      0,  10000 },
	},
};

static const struct auo_panel_desc auo_b156xtn03_2 = {
	.name = "B156XTN03.2",
	.product_id = 0x32ec,
	.mode = {
		.clock = 76300,
		.hdisplay = 1366,
		.hsync_start = 1366 + 8,
		.hsync_end = 1366 + 8 + 10,
		.htotal = 1366 + 8 + 10 + 174,
		.vdisplay = 768,
		.vsync_start = 768 + 3,
		.vsync_end = 768 + 3 + 1,
		.vtotal = 768 + 3 + 1 + 44,
		.width_mm = 344,
		.height_mm = 194,
		.flags = DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_NVSYNC,
	},
	.clock_khz = { 65000, 80000 },
	.htotal = { 1426 },
	.vtotal = { 780 },
	.max_frame = 80000000 / 60,
	.bpc = 6,
	.bus_format = MEDIA_BUS_FMT_RGB666_1X7X3_SPWG,
	.bus_flags = DRM_BUS_FLAG_DE_HIGH,
	.pwm_hz = { 200, 10000 },
	.min_duty = 5,
	.sequence = {
		/*				    T	min us	max us */
		[AUO_VDD_RISE]			= {  1,    500,  10000 },
		[AUO_VDD_TO_VIDEO]		= {  2,      0,  50000 },
		[AUO_VIDEO_TO_LIGHT]		= {  3, 200000 },
		[AUO_DARK_TO_VIDEO_OFF]		= {  4, 200000 },
		[AUO_VIDEO_OFF_TO_VDD_OFF]	= {  5,      0,  50000 },
		[AUO_VDD_FALL]			= {  6,      0,  10000 },
		[AUO_OFF_TIME]			= {  7, 500000 },
		[AUO_VLED_TO_PWM]		= {  8,  10000 },
		[AUO_PWM_TO_ENABLE]		= {  9,  10000 },
		[AUO_DISABLE_TO_PWM_OFF]	= { 10,  10000 },
		[AUO_PWM_OFF_TO_VLED_OFF]	= { 11,  10000 },
		[AUO_VLED_RISE]			= { 12,    500,  10000 },
		[AUO_VLED_STEP_UP]		= { 13,   1000 },
		[AUO_VLED_STEP_DOWN]		= { 14,   1000 },
	},
};

static const struct of_device_id auo_lvds_of_match[] = {
	{ .compatible = "auo,b154ew02-v6", .data = &auo_b154ew02_v6 },
	{ .compatible = "auo,b156xtn03.2", .data = &auo_b156xtn03_2 },
	{ }
};
MODULE_DEVICE_TABLE(of, auo_lvds_of_match);

static int auo_lvds_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct auo_panel *panel;

	if (of_property_present(dev->of_node, "hpd-gpios") ||
	    of_property_present(dev->of_node, "no-hpd"))
		return dev_err_probe(dev, -EINVAL, "an LVDS panel takes no hpd-gpios or no-hpd\n");

	panel = devm_drm_panel_alloc(dev, struct auo_panel, base, &auo_panel_funcs,
				     DRM_MODE_CONNECTOR_LVDS);
	if (IS_ERR(panel))
		return PTR_ERR(panel);

	return auo_panel_add(panel, NULL, NULL);
}

static void auo_lvds_shutdown(struct platform_device *pdev)
{
	auo_panel_shutdown(&pdev->dev);
}

static struct platform_driver auo_lvds_driver = {
	.driver = {
		.name = "panel-auo-lvds",
		.of_match_table = auo_lvds_of_match,
		.pm = pm_ptr(&auo_panel_pm_ops),
	},
	.probe = auo_lvds_probe,
	.shutdown = auo_lvds_shutdown,
};

static int __init auo_lvds_init(void)
{
	int ret;

	ret = platform_driver_register(&auo_lvds_driver);
	if (ret)
		return ret;

	auo_oot_report_rivals(&auo_lvds_driver.driver);
	return 0;
}
module_init(auo_lvds_init);

static void __exit auo_lvds_exit(void)
{
	platform_driver_unregister(&auo_lvds_driver);
}
module_exit(auo_lvds_exit);

MODULE_DESCRIPTION("AUO notebook panels with LVDS");
MODULE_LICENSE("GPL");
