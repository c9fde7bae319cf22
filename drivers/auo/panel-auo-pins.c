// SPDX-License-Identifier: GPL-2.0-only
/*
 * AU Optronics notebook panels: the regulators, GPIOs and PWM
 *
 * This file makes edges and reads levels. When to do so is up to the sequencer.
 */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/of.h>
#include <linux/pwm.h>
#include <linux/string_helpers.h>

#include "panel-auo-pins.h"

static struct auo_pins *to_auo_pins(struct auo_wiring *wiring)
{
	return container_of(wiring, struct auo_pins, wiring);
}

static const char *auo_property(const struct auo_pins *pins, enum auo_line line)
{
	static const char * const properties[AUO_NUM_LINES] = {
		[AUO_RAIL] = "power-supply",
		[AUO_SWITCH] = "enable-gpios",
		[AUO_VLED] = "vled-supply",
		[AUO_PWM] = "pwms",
		[AUO_BL_ENABLE] = "backlight-enable-gpios",
	};

	return line == AUO_BL_ENABLE && pins->external_backlight ? "backlight" : properties[line];
}

static bool auo_has(const struct auo_pins *pins, enum auo_line line)
{
	return pins->wiring.wired & BIT(line);
}

static int auo_set_supply(struct auo_supply *supply, bool on)
{
	return on ? auo_supply_enable(supply) : auo_supply_disable(supply);
}

/*
 * The GPIOs are requested as they are, so the first edge sets the direction. Some chips
 * ignore the value in that call for a line that is an output already.
 *
 * gpio-shared-proxy takes direction_output() as a new default, so use set_value() for
 * later edges, and to keep a line on that was found on.
 */
static int auo_set_gpio(struct auo_pins *pins, enum auo_line line, struct gpio_desc *gpio, bool on)
{
	int ret;

	if (on && pins->inherited & BIT(line) && !gpiod_set_value_cansleep(gpio, on))
		return 0;

	pins->inherited &= ~BIT(line);
	if (!(pins->outputs & BIT(line))) {
		ret = gpiod_direction_output(gpio, on);
		if (ret)
			return ret;
		pins->outputs |= BIT(line);
	}

	return gpiod_set_value_cansleep(gpio, on);
}

static int auo_drive(struct auo_pins *pins, enum auo_line line, u64 value, bool dark)
{
	switch (line) {
	case AUO_RAIL:
		return auo_set_supply(&pins->rail, value);
	case AUO_SWITCH:
		return auo_set_gpio(pins, line, pins->vdd_switch, value);
	case AUO_VLED:
		return auo_set_supply(&pins->vled, value);
	case AUO_PWM:
		return value ? auo_pwm_on(&pins->pwm, value) : auo_pwm_off(&pins->pwm, dark);
	case AUO_BL_ENABLE:
		if (!pins->external_backlight)
			return auo_set_gpio(pins, line, pins->bl_enable, value);
		return value ? backlight_enable(pins->external_backlight) :
			       backlight_disable(pins->external_backlight);
	default:
		return -EINVAL;
	}
}

static int auo_drive_or_report(struct auo_pins *pins, enum auo_line line, u64 value, bool dark)
{
	int ret;

	ret = auo_drive(pins, line, value, dark);
	if (!ret)
		return 0;

	dev_err(pins->dev, "failed to switch %s %s: %pe\n", auo_property(pins, line),
		str_on_off(value), ERR_PTR(ret));

	/* Retry once: the caller cannot undo a half-finished power-off. */
	return value ? ret : auo_drive(pins, line, 0, dark);
}

static int auo_pins_set(struct auo_wiring *wiring, enum auo_line line, bool on)
{
	struct auo_pins *pins = to_auo_pins(wiring);
	int ret;

	ret = auo_drive_or_report(pins, line, on, false);
	if (ret)
		return ret;

	/* A VLED that is shared or always on stays up, and if it is the only pin, lit. */
	if (line == AUO_VLED && !on && (wiring->wired & AUO_BACKLIGHT_LINES) == BIT(line) &&
	    auo_supply_level(&pins->vled, NULL))
		return -EBUSY;

	return 0;
}

static int auo_pins_set_pwm(struct auo_wiring *wiring, u64 duty, bool dark)
{
	return auo_drive_or_report(to_auo_pins(wiring), AUO_PWM, duty, dark);
}

static void auo_pins_release_pwm(struct auo_wiring *wiring)
{
	auo_pwm_release(&to_auo_pins(wiring)->pwm);
}

static struct auo_wave auo_pins_get_pwm(struct auo_wiring *wiring)
{
	return to_auo_pins(wiring)->pwm.wave;
}

static int auo_pins_get_supply(struct auo_wiring *wiring, enum auo_line line, struct auo_edge *edge)
{
	struct auo_pins *pins = to_auo_pins(wiring);

	return auo_supply_level(line == AUO_RAIL ? &pins->rail : &pins->vled, edge);
}

static void auo_pins_wake(struct auo_wiring *wiring, bool hibernated)
{
	struct auo_pins *pins = to_auo_pins(wiring);

	/* A GPIO controller may have been reset. */
	pins->outputs = 0;
	if (!hibernated)
		return;

	auo_pwm_forget(&pins->pwm);
	auo_supply_forget(&pins->rail);
	if (auo_has(pins, AUO_VLED))
		auo_supply_forget(&pins->vled);
}

static ktime_t auo_pins_now(struct auo_wiring *wiring)
{
	return ktime_get();
}

static ktime_t auo_pins_time_asleep(struct auo_wiring *wiring)
{
	return ktime_mono_to_any(0, TK_OFFS_BOOT);
}

/* Not fsleep(), whose slack of up to 25% would all be added to the time to light */
static void auo_pins_sleep(struct auo_wiring *wiring, u32 us)
{
	usleep_range(us, us + AUO_SLACK_US);
}

static const struct auo_wiring_ops auo_pins_ops = {
	.now = auo_pins_now,
	.time_asleep = auo_pins_time_asleep,
	.sleep = auo_pins_sleep,
	.set = auo_pins_set,
	.set_pwm = auo_pins_set_pwm,
	.release_pwm = auo_pins_release_pwm,
	.get_pwm = auo_pins_get_pwm,
	.get_supply = auo_pins_get_supply,
	.wake = auo_pins_wake,
};

/* Schedule @work whenever another consumer switches VDD's regulator. */
void auo_pins_watch_rail(struct auo_pins *pins, struct work_struct *work)
{
	auo_supply_watch(&pins->rail, work);
}

static bool auo_may_be_enabled(const struct auo_pins *pins)
{
	return !auo_has(pins, AUO_BL_ENABLE) ||
	       (pins->wiring.found_on | pins->wiring.found_unknown) & BIT(AUO_BL_ENABLE);
}

/* Return 1 for on, 0 for off, or an error if the level cannot be told. */
static int auo_read(struct auo_pins *pins, enum auo_line line)
{
	switch (line) {
	case AUO_RAIL:
		return auo_supply_read(&pins->rail);
	case AUO_SWITCH:
		return gpiod_get_value_cansleep(pins->vdd_switch);
	case AUO_VLED:
		return auo_supply_read(&pins->vled);
	case AUO_PWM:
		return auo_pwm_take_over(&pins->pwm, auo_may_be_enabled(pins));
	case AUO_BL_ENABLE:
		/* Its driver's probe may only just have put out a boot loader's picture. */
		if (pins->external_backlight)
			return backlight_get_brightness(pins->external_backlight) ? 1 : -ENODATA;
		return gpiod_get_value_cansleep(pins->bl_enable);
	default:
		return -EINVAL;
	}
}

/* The regulator core would switch an unused supply off, in an order of its own. */
static int auo_hold_if_on(struct auo_pins *pins, enum auo_line line, struct auo_supply *supply)
{
	int ret = pins->wiring.found_on & BIT(line) ? auo_supply_enable(supply) : 0;

	if (ret)
		dev_err_probe(pins->dev, ret, "failed to take over %s\n", auo_property(pins, line));

	return ret;
}

/* Read the pins into @pins->wiring, and hold the supplies that are on. */
int auo_pins_take_over(struct auo_pins *pins)
{
	struct auo_wiring *wiring = &pins->wiring;
	int line, ret;

	/* Backwards, as the backlight enable tells how far to trust the PWM. */
	for (line = AUO_NUM_LINES - 1; line >= 0; line--) {
		ret = auo_has(pins, line) ? auo_read(pins, line) : 0;
		if (ret)
			__set_bit(line, ret > 0 ? &wiring->found_on : &wiring->found_unknown);
	}

	pins->inherited = wiring->found_on;

	/* The polarity test stops the PWM, so run it only if the PWM is due to stop next. */
	if (wiring->found_unknown & BIT(AUO_PWM) &&
	    !((wiring->found_on | wiring->found_unknown) & BIT(AUO_BL_ENABLE)) &&
	    auo_pwm_refuses_polarity(&pins->pwm))
		return dev_err_probe(pins->dev, -EINVAL, "the provider of pwms cannot invert\n");

	/* The regulator knows nothing of an edge that a switch behind it made. */
	if ((wiring->found_on | wiring->found_unknown) & BIT(AUO_RAIL))
		wiring->regulator_keeps_off_time = false;

	ret = auo_hold_if_on(pins, AUO_RAIL, &pins->rail);
	if (ret)
		return ret;

	ret = auo_hold_if_on(pins, AUO_VLED, &pins->vled);
	if (ret)
		auo_supply_disable(&pins->rail);

	return ret;
}

/* Whether the backlight's pins are ours, and it is not external or absent */
bool auo_pins_have_backlight(const struct auo_pins *pins)
{
	return !pins->external_backlight && pins->wiring.wired & AUO_BACKLIGHT_LINES;
}

/* Return 1 if the node has the line, 0 if it has not, or an error. */
static int auo_request(struct auo_pins *pins, enum auo_line line)
{
	struct device *dev = pins->dev;

	switch (line) {
	case AUO_RAIL:
		return auo_supply_get(&pins->rail, dev, "power") ?: 1;
	case AUO_SWITCH:
		pins->vdd_switch = devm_gpiod_get_optional(dev, "enable", GPIOD_ASIS);
		return PTR_ERR_OR_ZERO(pins->vdd_switch) ?: !!pins->vdd_switch;
	case AUO_VLED:
		if (!of_property_present(dev->of_node, "vled-supply"))
			return 0;
		return auo_supply_get(&pins->vled, dev, "vled") ?: 1;
	case AUO_PWM:
		if (!of_property_present(dev->of_node, "pwms"))
			return 0;
		pins->pwm.device = devm_pwm_get(dev, NULL);
		return PTR_ERR_OR_ZERO(pins->pwm.device) ?: 1;
	case AUO_BL_ENABLE:
		if (pins->external_backlight)
			return 1;
		pins->bl_enable = devm_gpiod_get_optional(dev, "backlight-enable", GPIOD_ASIS);
		return PTR_ERR_OR_ZERO(pins->bl_enable) ?: !!pins->bl_enable;
	default:
		return -EINVAL;
	}
}

/* Boards that take either of two panels may describe both, with one backlight. */
static bool auo_backlight_is_shared(struct device_node *panel)
{
	struct device_node *np, *ours, *theirs;
	bool shared = false;

	ours = of_parse_phandle(panel, "backlight", 0);
	for_each_node_with_property(np, "backlight") {
		theirs = of_parse_phandle(np, "backlight", 0);
		shared |= theirs == ours && np != panel && of_device_is_available(np);
		of_node_put(theirs);
	}
	of_node_put(ours);

	return shared;
}

static int auo_get_external_backlight(struct auo_pins *pins)
{
	static const char * const excluded[] = { "vled-supply", "pwms", "backlight-enable-gpios" };
	struct device *dev = pins->dev;
	struct backlight_device *backlight;
	struct device_node *np;
	bool available;
	unsigned int i;

	/* An overlay cannot delete the property, but it can disable the node. */
	np = of_parse_phandle(dev->of_node, "backlight", 0);
	available = of_device_is_available(np);
	of_node_put(np);
	if (!available)
		return 0;

	/* Not drm_panel_of_backlight(): the sequencer must switch it outside modesets too. */
	backlight = devm_of_find_backlight(dev);
	if (IS_ERR(backlight))
		return dev_err_probe(dev, PTR_ERR(backlight), "failed to get %s\n", "backlight");

	for (i = 0; i < ARRAY_SIZE(excluded); i++)
		if (of_property_present(dev->of_node, excluded[i]))
			return dev_err_probe(dev, -EINVAL, "backlight and %s exclude each other\n",
					     excluded[i]);
	pins->external_backlight = backlight;
	pins->wiring.shared_backlight = auo_backlight_is_shared(dev->of_node);

	return 0;
}

/* Request the pins without moving any, so that a deferred probe does no harm. */
int auo_pins_get(struct auo_pins *pins, struct device *dev, const struct auo_panel_desc *desc)
{
	/* GPIOs come last: some controllers reset a line when it is freed. */
	static const enum auo_line lines[] = {
		AUO_RAIL,
		AUO_VLED,
		AUO_PWM,
		AUO_SWITCH,
		AUO_BL_ENABLE,
	};
	u32 off_us = desc->sequence[AUO_VDD_FALL].max_us + desc->sequence[AUO_OFF_TIME].min_us;
	unsigned int i;
	int ret;

	pins->dev = dev;
	pins->wiring.ops = &auo_pins_ops;

	if (!of_property_present(dev->of_node, "power-supply"))
		return dev_err_probe(dev, -EINVAL, "power-supply is missing\n");

	ret = auo_get_external_backlight(pins);
	if (ret)
		return ret;

	for (i = 0; i < ARRAY_SIZE(lines); i++) {
		ret = auo_request(pins, lines[i]);
		if (ret < 0)
			return dev_err_probe(dev, ret, "failed to get %s\n",
					     auo_property(pins, lines[i]));
		__assign_bit(lines[i], &pins->wiring.wired, ret);
	}

	pins->wiring.regulator_keeps_off_time = auo_supply_keeps_off_time(&pins->rail, off_us);

	ret = auo_has(pins, AUO_PWM) ? auo_pwm_init(&pins->pwm, dev, desc) : 0;
	if (ret)
		return ret;

	pins->wiring.pwm_period = pins->pwm.wave.period;

	return 0;
}
