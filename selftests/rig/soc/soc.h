/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Models of real hardware, for mainline's drivers to run on unchanged
 *
 * Calls go one way: soc-main.c to the SoCs and soc-pwm.c to its models, then soc-regs.c,
 * then the virtual board. That has one set of pins, so there is one device of each kind.
 */

#ifndef SOC_H
#define SOC_H

#include <linux/io.h>
#include <linux/irq_work.h>
#include <linux/mod_devicetable.h>
#include <linux/platform_device.h>

#include "board.h"

/**
 * struct soc_display_model - what a SoC's display hardware does
 * @init: Map the registers. Return the one with the interrupt's status, or NULL.
 * @update: React to the registers, which a driver may have written. Called in interrupt context.
 * @frame: A frame period has passed. Return the status bits of the interrupt to raise, or 0.
 */
struct soc_display_model {
	void __iomem *(*init)(struct platform_device *pdev);
	void (*update)(void);
	u32 (*frame)(void);
};

extern const struct soc_display_model soc_imx8mp, soc_rk3399;

/**
 * struct soc_pwm_model - what a PWM controller does
 * @output: Return the wave that the registers make, or a disabled state if the
 *	pin is not driven. @clocked is false while the controller is runtime
 *	suspended. Called in interrupt context.
 * @boot: Start a wave of 1 kHz that is high for @percent, as a boot loader would.
 */
struct soc_pwm_model {
	struct pwm_state (*output)(void __iomem *regs, bool clocked);
	void (*boot)(void __iomem *regs, unsigned int percent);
};

extern const struct of_device_id soc_pwm_models[];

void __iomem *devm_soc_map(struct platform_device *pdev, const char *name);
int devm_soc_watch(struct device *dev, struct irq_work *work);

static inline bool soc_test(void __iomem *reg, u32 bits)
{
	return (readl(reg) & bits) == bits;
}

static inline void soc_assign(void __iomem *reg, u32 bits, bool set)
{
	writel(set ? readl(reg) | bits : readl(reg) & ~bits, reg);
}

#endif /* SOC_H */
