// SPDX-License-Identifier: GPL-2.0-only
/*
 * AU Optronics notebook panels: the backlight class device and its curve
 */

#include <kunit/visibility.h>
#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/math64.h>
#include <linux/of.h>
#include <linux/pwm.h>

#include "panel-auo-core.h"

#define AUO_ROOT_ONE	1024ULL

static u64 auo_cube(u64 x)
{
	return x * x * x;
}

/*
 * Lightness (CIE 1976 L*) is linear in the cube root of luminance, from 1% up.
 * So levels 1 to 255 step evenly through the cube root of the duty cycle, from
 * the least that the panel allows to 100%.
 */
u64 auo_level_to_duty(const struct auo_panel_desc *desc, unsigned int level, u64 period)
{
	const u64 steps = AUO_MAX_LEVEL - 1;
	u64 root = 0;

	if (!level)
		return 0;

	/* Rounding up leaves room for the PWM driver, which rounds down. */
	while (100 * auo_cube(root) < max(desc->min_duty, 1U) * auo_cube(AUO_ROOT_ONE))
		root++;
	root = root * steps + (AUO_ROOT_ONE - root) * (level - 1);

	return mul_u64_u64_div_u64(period, auo_cube(root), auo_cube(AUO_ROOT_ONE * steps));
}
EXPORT_SYMBOL_IF_KUNIT(auo_level_to_duty);

/* The lowest level that is at least as bright as @duty */
unsigned int auo_duty_to_level(const struct auo_panel_desc *desc, u64 duty, u64 period)
{
	unsigned int level = 0;

	while (level < AUO_MAX_LEVEL && auo_level_to_duty(desc, level, period) < duty)
		level++;

	return level;
}
EXPORT_SYMBOL_IF_KUNIT(auo_duty_to_level);

static unsigned int auo_max_level(const struct auo_panel *panel)
{
	return panel->pwm ? AUO_MAX_LEVEL : 1;
}

/*
 * Not backlight_get_brightness(): that follows the console's blanking, which
 * reaches us through the host anyway and would outlast a later modeset.
 */
static int auo_backlight_update(struct backlight_device *bl)
{
	bool on = bl->props.power == BACKLIGHT_POWER_ON;

	return auo_seq_set_level(bl_get_data(bl), on ? bl->props.brightness : 0);
}

static const struct backlight_ops auo_backlight_ops = {
	.update_status = auo_backlight_update,
};

static int auo_check_pwm_period(struct auo_panel *panel)
{
	const struct auo_range *hz = &panel->desc->pwm_hz;
	u64 min = hz->max ? NSEC_PER_SEC / hz->max : 1;
	u64 max = hz->min ? NSEC_PER_SEC / hz->min : U32_MAX;
	struct pwm_args args;

	pwm_get_args(panel->pwm, &args);
	if (args.period < min || args.period > max)
		return dev_err_probe(panel->base.dev, -EINVAL,
				     "PWM period of %llu ns is outside %llu to %llu ns\n",
				     args.period, min, max);

	return 0;
}

int auo_backlight_parse(struct auo_panel *panel)
{
	struct device *dev = panel->base.dev;
	u32 max = auo_max_level(panel);

	panel->level = max;
	if (!auo_has_own_light(panel))
		return 0;

	of_property_read_u32(dev->of_node, "default-brightness", &panel->level);
	if (panel->level > max)
		return dev_err_probe(dev, -EINVAL, "default-brightness of %u is above %u\n",
				     panel->level, max);

	return panel->pwm ? auo_check_pwm_period(panel) : 0;
}

int auo_backlight_register(struct auo_panel *panel)
{
	const struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.scale = BACKLIGHT_SCALE_NON_LINEAR,
		.brightness = panel->level,
		.max_brightness = auo_max_level(panel),
	};
	struct device *dev = panel->base.dev;
	struct backlight_device *bl;

	if (!auo_has_own_light(panel))
		return 0;

	bl = devm_backlight_device_register(dev, dev_name(dev), dev, panel,
					    &auo_backlight_ops, &props);
	if (IS_ERR(bl))
		return dev_err_probe(dev, PTR_ERR(bl), "failed to register the backlight\n");

	return 0;
}
