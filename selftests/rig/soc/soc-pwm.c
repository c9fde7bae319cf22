// SPDX-License-Identifier: GPL-2.0-only
/*
 * A PWM controller on the virtual board's PWM pin, for mainline's driver to run on
 *
 * The driver binds to this device's child. The controller is reset in every sleep.
 * A wave that does not last until the next context switch is not seen: that is a
 * few microseconds, and far less than a period.
 */

#include <linux/clk.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/pm_runtime.h>
#include <linux/property.h>
#include <linux/regmap.h>

#include "soc.h"

#define SOC_PWM_REGS_SIZE	0x100

static const struct soc_pwm_model *model;
static struct platform_device *controller;
static struct irq_work watch;
static void __iomem *regs;
static bool clock_left_on;	/* by the boot loader, so that runtime PM does not stop it */

static void soc_pwm_update(struct irq_work *work)
{
	bool active = controller && !pm_runtime_suspended(&controller->dev);
	struct pwm_state state = model->output(regs, active || clock_left_on);

	board_set_pwm(&state);
}

static void soc_pwm_release(void *data)
{
	platform_device_put(controller);
	controller = NULL;
	board_set_pwm(&(struct pwm_state) { });
}

static const struct regmap_config soc_pwm_regmap = {
	.reg_bits = 8,
	.val_bits = 8,
	.max_register = SOC_PWM_REGS_SIZE - 1,
};

static int soc_pwm_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct device_node *child;
	struct pwm_state preset;
	struct clk *clk;
	int ret;

	model = device_get_match_data(dev);
	regs = devm_soc_map(pdev, "pwm");
	if (!regs)
		return -ENXIO;

	/*
	 * A PWM is left enabled where that keeps the panel dark. Hold the clock for good, or
	 * its core would warn when the rig is taken down and pwm-rockchip unprepares it.
	 */
	clk = devm_clk_get(dev, NULL);
	ret = PTR_ERR_OR_ZERO(clk) ?: clk_prepare(clk);
	if (ret)
		return ret;

	/* pwm-sl28cpld is a cell of an MFD, and takes its registers from its parent. */
	if (IS_ENABLED(CONFIG_REGMAP_MMIO)) {
		ret = PTR_ERR_OR_ZERO(devm_regmap_init_mmio(dev, regs, &soc_pwm_regmap));
		if (ret)
			return ret;
	}

	board_get_pwm(&preset);
	clock_left_on = preset.enabled;
	if (preset.enabled)
		model->boot(regs, pwm_get_relative_duty_cycle(&preset, 100));

	ret = devm_add_action_or_reset(dev, soc_pwm_release, NULL);
	if (ret)
		return ret;

	init_irq_work(&watch, soc_pwm_update);
	soc_pwm_update(&watch);
	ret = devm_soc_watch(dev, &watch) ?: devm_of_platform_populate(dev);
	if (ret)
		return ret;

	child = of_get_next_child(dev->of_node, NULL);
	controller = of_find_device_by_node(child);
	of_node_put(child);

	return 0;
}

static int soc_pwm_reset(struct device *dev)
{
	memset_io(regs, 0, SOC_PWM_REGS_SIZE);

	return 0;
}

static const struct dev_pm_ops soc_pwm_pm_ops = {
	.suspend_noirq = soc_pwm_reset,
};

static struct platform_driver soc_pwm_driver = {
	.probe = soc_pwm_probe,
	.driver = {
		.name = "auo-soc-pwm",
		.of_match_table = soc_pwm_models,
		.pm = &soc_pwm_pm_ops,
	},
};
module_platform_driver(soc_pwm_driver);

MODULE_DESCRIPTION("Register models of PWM controllers for the virtual board");
MODULE_LICENSE("GPL");
