// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the models of display hardware share: interrupts and the frame clock
 */

#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/module.h>
#include <linux/of_platform.h>
#include <linux/property.h>
#include <linux/timer.h>

#include "soc.h"

#define SOC_NUM_IRQS	2
#define SOC_FRAME_IRQ	0
#define SOC_FRAME_RATE	60

static const struct soc_display_model *model;
static void __iomem *irq_status;
static struct irq_domain *irqs;
static struct irq_work watch;
static struct timer_list frame_timer;

static int soc_irq_map(struct irq_domain *domain, unsigned int irq, irq_hw_number_t line)
{
	irq_set_chip_and_handler(irq, &dummy_irq_chip, handle_simple_irq);

	return 0;
}

static const struct irq_domain_ops soc_irq_ops = {
	.map = soc_irq_map,
	.xlate = irq_domain_xlate_onecell,
};

static void soc_update(struct irq_work *work)
{
	model->update();
}

static void soc_frame(struct timer_list *timer)
{
	u32 cause = model->frame();

	/* RAM cannot clear a bit when 1 is written to it, so it lasts as long as the handler. */
	if (cause) {
		writel(cause, irq_status);
		generic_handle_domain_irq_safe(irqs, SOC_FRAME_IRQ);
		writel(0, irq_status);
	}
	mod_timer(timer, jiffies + HZ / SOC_FRAME_RATE);
}

static void soc_stop(void *data)
{
	unsigned int line;

	timer_shutdown_sync(&frame_timer);
	for (line = 0; line < SOC_NUM_IRQS; line++)
		irq_dispose_mapping(irq_find_mapping(irqs, line));
	irq_domain_remove(irqs);
}

/* Start the model, and create the devices that mainline's drivers bind to. */
static int soc_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	int ret;

	model = device_get_match_data(dev);
	irq_status = model->init(pdev);
	if (!irq_status)
		return -ENXIO;

	irqs = irq_domain_create_linear(dev_fwnode(dev), SOC_NUM_IRQS, &soc_irq_ops, NULL);
	if (!irqs)
		return -ENOMEM;

	timer_setup(&frame_timer, soc_frame, 0);
	mod_timer(&frame_timer, jiffies);
	ret = devm_add_action_or_reset(dev, soc_stop, NULL);
	if (ret)
		return ret;

	init_irq_work(&watch, soc_update);

	return devm_soc_watch(dev, &watch) ?: devm_of_platform_populate(dev);
}

/* The display drivers' devices are our children, so they resume after this. */
static int soc_resume(struct device *dev)
{
	board.resumed_ns = ktime_get_boottime_ns();

	return 0;
}

static const struct dev_pm_ops soc_pm_ops = {
	.resume = soc_resume,
};

static const struct of_device_id soc_of_match[] = {
	{ .compatible = "auo-soc,imx8mp", .data = &soc_imx8mp },
	{ .compatible = "auo-soc,rk3399", .data = &soc_rk3399 },
	{ }
};

static struct platform_driver soc_driver = {
	.probe = soc_probe,
	.driver = {
		.name = "auo-soc",
		.of_match_table = soc_of_match,
		.pm = &soc_pm_ops,
	},
};
module_platform_driver(soc_driver);

MODULE_DESCRIPTION("Register models of display hardware for the virtual board");
MODULE_LICENSE("GPL");
