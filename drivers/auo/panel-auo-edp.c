// SPDX-License-Identifier: GPL-2.0-only
/*
 * AU Optronics notebook panels with eDP
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>
#include <linux/media-bus-format.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/wait.h>

#include <drm/display/drm_dp_aux_bus.h>
#include <drm/display/drm_dp_helper.h>

#include "panel-auo.h"

/*
 * The rows that the datasheets share. T4 to T6 are the host's. T8 and T9 have a
 * note in place of a figure: the picture must be stable, and the light out. What
 * T13 to T20 stand for is inferred.
 */
#define AUO_EDP_COMMON_SEQUENCE						\
	/*				    T	min us	max us */	\
	[AUO_VDD_RISE]			= {  1,    500,  10000 },	\
	[AUO_VDD_TO_BLACK]		= {  2,      0, 200000 },	\
	[AUO_VDD_TO_HPD]		= {  3,      0, 200000 },	\
	[AUO_VIDEO_TO_PICTURE]		= {  7,      0,  50000 },	\
	[AUO_VIDEO_TO_LIGHT]		= {  8,  50000 },		\
	[AUO_DARK_TO_VIDEO_OFF]		= {  9,      0 },		\
	[AUO_VIDEO_OFF_TO_VDD_OFF]	= { 10,      0, 500000 },	\
	[AUO_VDD_FALL]			= { 11,      0,  10000 },	\
	[AUO_VLED_RISE]			= { 13,    500,  10000 },	\
	[AUO_VLED_TO_PWM]		= { 14,  10000 },		\
	[AUO_PWM_OFF_TO_VLED_OFF]	= { 17,  10000 },		\
	[AUO_VLED_FALL]			= { 18,    500,  10000 },	\
	[AUO_VLED_STEP_UP]		= { 19,   1000 },		\
	[AUO_VLED_STEP_DOWN]		= { 20,   1000 }

static const struct auo_panel_desc auo_b156htn03_8 = {
	.name = "B156HTN03.8",
	.product_id = 0x38ed,
	.mode = {
		.clock = 142000,
		.hdisplay = 1920,
		.hsync_start = 1920 + 108,
		.hsync_end = 1920 + 108 + 48,
		.htotal = 1920 + 108 + 48 + 24,
		.vdisplay = 1080,
		.vsync_start = 1080 + 10,
		.vsync_end = 1080 + 10 + 10,
		.vtotal = 1080 + 10 + 10 + 26,
		.width_mm = 344,
		.height_mm = 194,
		.flags = DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_NVSYNC,
	},
	/* The datasheet counts two pixels a clock. */
	.clock_khz = { 2 * 66600, 2 * 80000 },
	.htotal = { 2 * 1010 },
	.vtotal = { 1100 },
	.max_frame = 2 * 80000000 / 60,
	.bpc = 6,
	.bus_format = MEDIA_BUS_FMT_RGB666_1X18,
	.bus_flags = DRM_BUS_FLAG_DE_HIGH,
	.pwm_hz = { 200, 10000 },
	.min_duty = 5,
	.sequence = {
		AUO_EDP_COMMON_SEQUENCE,
		[AUO_OFF_TIME]			= { 12, 150000 },
		[AUO_PWM_TO_ENABLE]		= { 15,  10000 },
		[AUO_DISABLE_TO_PWM_OFF]	= { 16,  10000 },
	},
};

static const struct auo_panel_desc auo_b156xtk01_0 = {
	.name = "B156XTK01.0",
	.product_id = 0x10ec,
	.mode = {
		.clock = 77000,
		.hdisplay = 1366,
		.hsync_start = 1366 + 8,
		.hsync_end = 1366 + 8 + 10,
		.htotal = 1366 + 8 + 10 + 188,
		.vdisplay = 768,
		.vsync_start = 768 + 3,
		.vsync_end = 768 + 3 + 6,
		.vtotal = 768 + 3 + 6 + 39,
		.width_mm = 344,
		.height_mm = 194,
		.flags = DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_NVSYNC,
	},
	.clock_khz = { 66900, 80000 },
	.htotal = { 1416 },
	.vtotal = { 788 },
	.max_frame = 80000000 / 60,
	.bpc = 6,
	.bus_format = MEDIA_BUS_FMT_RGB666_1X18,
	.bus_flags = DRM_BUS_FLAG_DE_HIGH,
	.pwm_hz = { 200, 10000 },
	.min_duty = 5,
	.sequence = {
		AUO_EDP_COMMON_SEQUENCE,
		[AUO_OFF_TIME]			= { 12, 500000 },
		[AUO_PWM_TO_ENABLE]		= { 15,      0 },
		[AUO_DISABLE_TO_PWM_OFF]	= { 16,      0 },
	},
};

static const struct auo_panel_desc auo_g156htn01_0 = {
	.name = "G156HTN01.0",
	.product_id = 0x35ed,
	.mode = {
		.clock = 142000,
		.hdisplay = 1920,
		.hsync_start = 1920 + 108,
		.hsync_end = 1920 + 108 + 48,
		.htotal = 1920 + 108 + 48 + 24,
		.vdisplay = 1080,
		.vsync_start = 1080 + 10,
		.vsync_end = 1080 + 10 + 10,
		.vtotal = 1080 + 10 + 10 + 26,
		.width_mm = 344,
		.height_mm = 194,
		.flags = DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_NVSYNC,
	},
	/* The datasheet counts two pixels a clock. */
	.clock_khz = { 2 * 66600, 2 * 80000 },
	.htotal = { 2 * 1010 },
	.vtotal = { 1100 },
	.max_frame = 2 * 80000000 / 60,
	.refresh_hz = { 50 },
	.bpc = 6,
	.bus_format = MEDIA_BUS_FMT_RGB666_1X18,
	.bus_flags = DRM_BUS_FLAG_DE_HIGH,
	.pwm_hz = { 200, 10000 },
	.min_duty = 5,
	.sequence = {
		AUO_EDP_COMMON_SEQUENCE,
		[AUO_OFF_TIME]			= { 12, 500000 },
		[AUO_PWM_TO_ENABLE]		= { 15,  10000 },
		[AUO_DISABLE_TO_PWM_OFF]	= { 16,  10000 },
	},
};

static const struct of_device_id auo_edp_of_match[] = {
	{ .compatible = "auo,b156htn03.8", .data = &auo_b156htn03_8 },
	{ .compatible = "auo,b156xtk01.0", .data = &auo_b156xtk01_0 },
	{ .compatible = "auo,g156htn01.0", .data = &auo_g156htn01_0 },
	{ }
};
MODULE_DEVICE_TABLE(of, auo_edp_of_match);

#define AUO_HPD_POLL_US		200
#define AUO_HPD_MAX_RELIABLE_MS	2000

struct auo_edp {
	struct auo_panel panel;
	struct auo_link link;
	struct drm_dp_aux *aux;
	struct gpio_desc *hpd;
	bool hpd_has_irq;
	bool hpd_changed;
	wait_queue_head_t hpd_wait;
};

static struct auo_edp *to_auo_edp(struct auo_link *link)
{
	return container_of(link, struct auo_edp, link);
}

static irqreturn_t auo_edp_hpd_irq(int irq, void *data)
{
	struct auo_edp *edp = data;

	WRITE_ONCE(edp->hpd_changed, true);
	wake_up(&edp->hpd_wait);

	return IRQ_HANDLED;
}

/* Wait for the HPD GPIO to read high twice, @steady_us apart, unless that is 0. */
static int auo_edp_wait_gpio(struct auo_edp *edp, u32 timeout_us, u32 steady_us)
{
	ktime_t deadline = ktime_add_us(ktime_get(), timeout_us);
	ktime_t left;
	int ret;

	for (;;) {
		WRITE_ONCE(edp->hpd_changed, false);
		left = ktime_sub(deadline, ktime_get());

		ret = gpiod_get_value_cansleep(edp->hpd);
		if (ret > 0 && steady_us) {
			usleep_range(steady_us, steady_us + AUO_SLACK_US);
			ret = gpiod_get_value_cansleep(edp->hpd);
		}
		if (ret)
			return min(ret, 0);
		if (left <= 0)
			return -ETIMEDOUT;

		if (edp->hpd_has_irq)
			wait_event_hrtimeout(edp->hpd_wait, READ_ONCE(edp->hpd_changed), left);
		else
			usleep_range(AUO_HPD_POLL_US, AUO_HPD_POLL_US + AUO_SLACK_US);
	}
}

/* A pulse that is shorter than the margin is noise. */
static int auo_edp_wait_hpd_gpio(struct auo_link *link, u32 timeout_us)
{
	return auo_edp_wait_gpio(to_auo_edp(link), timeout_us, AUO_MARGIN_US);
}

static int auo_edp_poll_hpd_gpio(struct auo_link *link, u32 timeout_us)
{
	return auo_edp_wait_gpio(to_auo_edp(link), timeout_us, 0);
}

#ifndef auo_oot_hosts_cannot_wait
static int auo_edp_wait_hpd_host(struct auo_link *link, u32 timeout_us)
{
	struct auo_edp *edp = to_auo_edp(link);
	int ret;

	ret = edp->aux->wait_hpd_asserted(edp->aux, timeout_us);
	if (!ret)
		usleep_range(AUO_MARGIN_US, AUO_MARGIN_US + AUO_SLACK_US);

	return ret;
}
#endif /* auo_oot_hosts_cannot_wait */

static void auo_edp_set_aux_powered(struct auo_link *link, bool powered)
{
	drm_dp_dpcd_set_powered(to_auo_edp(link)->aux, powered);
}

static int auo_edp_get_hpd(struct auo_edp *edp, struct device *dev)
{
	bool no_hpd = of_property_read_bool(dev->of_node, "no-hpd");
	struct auo_link *link = &edp->link;
	u32 reliable_ms = 0;
	int irq;

	if (no_hpd && of_property_present(dev->of_node, "hpd-gpios"))
		return dev_err_probe(dev, -EINVAL, "no-hpd and hpd-gpios exclude each other\n");

	of_property_read_u32(dev->of_node, "hpd-reliable-delay-ms", &reliable_ms);
	if (reliable_ms > AUO_HPD_MAX_RELIABLE_MS)
		return dev_err_probe(dev, -EINVAL, "hpd-reliable-delay-ms of %u is above %u\n",
				     reliable_ms, AUO_HPD_MAX_RELIABLE_MS);
	link->hpd_reliable_us = reliable_ms * USEC_PER_MSEC;

	edp->hpd = devm_gpiod_get_optional(dev, "hpd", GPIOD_IN);
	if (IS_ERR(edp->hpd))
		return dev_err_probe(dev, PTR_ERR(edp->hpd), "failed to get %s\n", "hpd-gpios");

	if (!edp->hpd) {
		link->no_hpd = no_hpd;
#ifndef auo_oot_hosts_cannot_wait
		if (!no_hpd && edp->aux && edp->aux->wait_hpd_asserted)
			link->wait_hpd = auo_edp_wait_hpd_host;
#endif /* auo_oot_hosts_cannot_wait */
		return 0;
	}

	link->wait_hpd = auo_edp_wait_hpd_gpio;
	link->poll_hpd = auo_edp_poll_hpd_gpio;

	/* Without an interrupt, for whatever reason, the GPIO is polled. */
	init_waitqueue_head(&edp->hpd_wait);
	irq = gpiod_to_irq(edp->hpd);
	edp->hpd_has_irq = irq > 0 &&
		devm_request_any_context_irq(dev, irq, auo_edp_hpd_irq,
					     IRQF_TRIGGER_RISING | IRQF_TRIGGER_FALLING,
					     dev_name(dev), edp) >= 0;

	return 0;
}

static int auo_edp_probe(struct device *dev, struct drm_dp_aux *aux)
{
	struct auo_edp *edp;
	int ret;

	edp = devm_drm_panel_alloc(dev, struct auo_edp, panel.base, &auo_panel_funcs,
				   DRM_MODE_CONNECTOR_eDP);
	if (IS_ERR(edp))
		return PTR_ERR(edp);

	edp->aux = aux;
	if (aux)
		edp->link.set_aux_powered = auo_edp_set_aux_powered;

	ret = auo_edp_get_hpd(edp, dev);
	if (ret)
		return ret;

	return auo_panel_add(&edp->panel, &edp->link, aux ? &aux->ddc : NULL);
}

static int auo_edp_platform_probe(struct platform_device *pdev)
{
	return auo_edp_probe(&pdev->dev, NULL);
}

static void auo_edp_platform_shutdown(struct platform_device *pdev)
{
	auo_panel_shutdown(&pdev->dev);
}

static struct platform_driver auo_edp_platform_driver = {
	.driver = {
		.name = "panel-auo-edp",
		.of_match_table = auo_edp_of_match,
		.pm = pm_ptr(&auo_panel_pm_ops),
	},
	.probe = auo_edp_platform_probe,
	.shutdown = auo_edp_platform_shutdown,
};

static int auo_edp_aux_probe(struct dp_aux_ep_device *ep)
{
	auo_oot_hold_module(&ep->dev);
	return auo_edp_probe(&ep->dev, ep->aux);
}

static void auo_edp_aux_shutdown(struct dp_aux_ep_device *ep)
{
	auo_panel_shutdown(&ep->dev);
}

static struct dp_aux_ep_driver auo_edp_aux_driver = {
	.driver = {
		.name = "panel-auo-edp",
		.of_match_table = auo_edp_of_match,
		.pm = pm_ptr(&auo_panel_pm_ops),
	},
	.probe = auo_edp_aux_probe,
	.shutdown = auo_edp_aux_shutdown,
};

static int __init auo_edp_init(void)
{
	int ret;

	ret = platform_driver_register(&auo_edp_platform_driver);
	if (ret)
		return ret;

	auo_oot_report_rivals(&auo_edp_platform_driver.driver);
	auo_oot_forbid_unbind(&auo_edp_aux_driver.driver);
	ret = dp_aux_dp_driver_register(&auo_edp_aux_driver);
	if (ret)
		platform_driver_unregister(&auo_edp_platform_driver);

	auo_oot_report_rivals(&auo_edp_aux_driver.driver);
	return ret;
}
module_init(auo_edp_init);

static void __exit auo_edp_exit(void)
{
	dp_aux_dp_driver_unregister(&auo_edp_aux_driver);
	platform_driver_unregister(&auo_edp_platform_driver);
}
module_exit(auo_edp_exit);

MODULE_DESCRIPTION("AUO notebook panels with eDP");
MODULE_LICENSE("GPL");
