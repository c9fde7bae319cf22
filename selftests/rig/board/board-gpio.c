// SPDX-License-Identifier: GPL-2.0-only
/*
 * The virtual board: a GPIO controller that sleeps, with an interrupt for HPD
 */

#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/irq.h>
#include <linux/module.h>

#include "board.h"
#include "board-compat.h"

static_assert((int)PIN_SWITCH == CALL_SWITCH && (int)PIN_HPD == CALL_HPD);

static unsigned long outputs, found_active;
static bool suspended;

static int board_gpio_call(unsigned int pin)
{
	if (board.gpio_never_sleeps)
		return 0;

	return board.gpio_sleeps && suspended ? -ESHUTDOWN : board_call((enum board_call)pin);
}

/* A line that was found active was made an output by the boot loader. */
static int board_gpio_direction(struct gpio_chip *chip, unsigned int pin)
{
	return (outputs | found_active) & BIT(pin) ? GPIO_LINE_DIRECTION_OUT :
						     GPIO_LINE_DIRECTION_IN;
}

static int board_gpio_input(struct gpio_chip *chip, unsigned int pin)
{
	return board_gpio_call(pin);
}

static void board_gpio_drive(unsigned int pin, int level)
{
	if (!board.gpio_resets_in_sleep || test_bit(pin, &outputs))
		board_set_pin(pin, level);
	if (pin == PIN_SPARE && !level)
		board_sn65dsi83_reset();
}

/* Like the SN65DSI86's, this does nothing to a line that is an output already. */
static int board_gpio_output(struct gpio_chip *chip, unsigned int pin, int level)
{
	int ret = board_gpio_call(pin);

	if (!ret && !test_and_set_bit(pin, &outputs))
		board_gpio_drive(pin, level);

	return ret;
}

static int board_gpio_get(struct gpio_chip *chip, unsigned int pin)
{
	if (board.unreadable & BIT(pin))
		return -EIO;
	if (pin == PIN_HPD)
		board_sink_hpd_read();

	return board_gpio_call(pin) ?: board_get_pin(pin);
}

#ifndef HAVE_void_gpio_set
static int board_gpio_set(struct gpio_chip *chip, unsigned int pin, int level)
{
	int ret = board_gpio_call(pin);

	if (!ret)
		board_gpio_drive(pin, level);

	return ret;
}
#else
/* This has no way to report a fault, so it is given none. */
static void board_gpio_set(struct gpio_chip *chip, unsigned int pin, int level)
{
	if (!board.gpio_never_sleeps)
		board_delay();
	if (!board.gpio_sleeps || !suspended)
		board_gpio_drive(pin, level);
}
#endif

static int board_gpio_to_irq(struct gpio_chip *chip, unsigned int pin)
{
	return pin == PIN_HPD && !board.hpd_no_irq ? board_sink_hpd_irq : -ENXIO;
}

static void board_gpio_stop_irq(void *data)
{
	WRITE_ONCE(board_sink_hpd_irq, 0);
}

static int board_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct gpio_chip *chip;
	int irq, ret;

	chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;

	irq = devm_irq_alloc_desc(dev, NUMA_NO_NODE);
	if (irq < 0)
		return irq;
	irq_set_chip_and_handler(irq, &dummy_irq_chip, handle_simple_irq);
	irq_clear_status_flags(irq, IRQ_NOREQUEST);
	WRITE_ONCE(board_sink_hpd_irq, irq);

	ret = devm_add_action_or_reset(dev, board_gpio_stop_irq, NULL);
	if (ret)
		return ret;

	outputs = 0;
	found_active = board.pins & ~BIT(PIN_HPD);
	chip->label = "auo-board";
	chip->parent = dev;
	chip->owner = THIS_MODULE;
	chip->base = -1;
	chip->ngpio = PIN_PWM;
	chip->can_sleep = !board.gpio_never_sleeps;
	chip->get_direction = board_gpio_direction;
	chip->direction_input = board_gpio_input;
	chip->direction_output = board_gpio_output;
	chip->get = board_gpio_get;
	chip->set = board_gpio_set;
	chip->to_irq = board_gpio_to_irq;

	return devm_gpiochip_add_data(dev, chip, NULL);
}

static int board_gpio_suspend(struct device *dev)
{
	suspended = true;

	return 0;
}

static int board_gpio_resume(struct device *dev)
{
	suspended = false;

	return 0;
}

/* Every rig has this device, so it stands in for the PMIC too... */
static int board_gpio_suspend_noirq(struct device *dev)
{
	board_pins_sleep(true);

	return 0;
}

static int board_gpio_resume_noirq(struct device *dev)
{
	board_pins_sleep(false);
	if (board.gpio_resets_in_sleep)
		outputs = 0;

	return 0;
}

/* ...and for the boot loader that ran before the image was loaded. */
static int board_gpio_restore_noirq(struct device *dev)
{
	board_pins_preset(board.preset_at_restore);
	msleep(MSEC_PER_SEC);
	if (board.cut_at_restore)
		board_pins_preset(0);

	return 0;
}

static const struct dev_pm_ops board_gpio_pm_ops = {
	.suspend = board_gpio_suspend,
	.resume = board_gpio_resume,
	.suspend_noirq = board_gpio_suspend_noirq,
	.resume_noirq = board_gpio_resume_noirq,
	.restore_noirq = board_gpio_restore_noirq,
};

BOARD_DRIVER(gpio, .driver.pm = &board_gpio_pm_ops);
