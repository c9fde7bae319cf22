// SPDX-License-Identifier: GPL-2.0-only
/*
 * AU Optronics notebook panels: the regulators, GPIOs and PWM
 *
 * This file makes edges and keeps the record of them. When to make one is for
 * the sequencer to say.
 */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/of.h>
#include <linux/pwm.h>
#include <linux/regulator/consumer.h>
#include <linux/string_helpers.h>

#include "panel-auo-core.h"
#include "panel_auo_trace.h"

static const char * const auo_properties[AUO_NUM_LINES] = {
	[AUO_RAIL] = "power-supply",
	[AUO_SWITCH] = "enable-gpios",
	[AUO_VLED] = "vled-supply",
	[AUO_PWM] = "pwms",
	[AUO_ENABLE] = "backlight-enable-gpios",
};

static void auo_trace_edge(struct auo_panel *panel, enum auo_line line, ktime_t when)
{
	struct pwm_state pwm = { };

	if (!(BIT(line) & panel->wired & AUO_PANEL_LINES))
		return;

	if (line == AUO_PWM)
		pwm_get_state(panel->pwm, &pwm);
	trace_panel_auo_edge(panel, panel->edge_count++, when, line, pwm.duty_cycle, pwm.period);
}

static void auo_record_at(struct auo_panel *panel, enum auo_line line, bool on, ktime_t when)
{
	panel->edge[line] = when;
	if (on != auo_is_on(panel, line)) {
		panel->on ^= BIT(line);
		auo_trace_edge(panel, line, when);
	}
}

/**
 * auo_record - note the state of a line, and the time if it has changed
 * @panel: The panel, locked.
 * @line: The line.
 * @on: Its state.
 */
void auo_record(struct auo_panel *panel, enum auo_line line, bool on)
{
	lockdep_assert_held(&panel->lock);

	if (on != auo_is_on(panel, line))
		auo_record_at(panel, line, on, ktime_get_boottime());
}
EXPORT_SYMBOL_GPL(auo_record);

/* This runs inside anybody's regulator call, ours too, so it takes no lock. */
static int auo_supply_notify(struct notifier_block *nb, unsigned long event, void *data)
{
	struct auo_supply *supply = container_of(nb, struct auo_supply, notifier);

	if (event & REGULATOR_EVENT_ENABLE)
		atomic64_set(&supply->rose, ktime_get_boottime());
	if (event & REGULATOR_EVENT_DISABLE)
		atomic64_set(&supply->fell, ktime_get_boottime());

	return NOTIFY_OK;
}

/*
 * Work out the state of VDD at the panel. A rail that is shared or always on
 * does not fall when we let go of it, and may fall later.
 */
void auo_pins_update_vdd(struct auo_panel *panel)
{
	ktime_t rose = atomic64_read(&panel->rail.rose);
	ktime_t fell = atomic64_read(&panel->rail.fell);
	ktime_t when;
	bool on;

	/* A regulator that only passes its parent through reports no rise. */
	if (auo_is_on(panel, AUO_RAIL) && rose <= fell) {
		rose = ktime_get_boottime();
		atomic64_set(&panel->rail.rose, rose);
	}

	if (panel->vdd_switch && !auo_is_on(panel, AUO_SWITCH)) {
		on = false;
		when = panel->edge[AUO_SWITCH];
	} else {
		on = rose > fell;
		when = max3(rose, fell, panel->edge[AUO_SWITCH]);
	}

	/* HPD does not outlive the supply that it was raised on. */
	if (when != panel->edge[AUO_VDD])
		auo_record_at(panel, AUO_HPD, false, when);
	auo_record_at(panel, AUO_VDD, on, when);
}

static int auo_set_supply(struct auo_supply *supply, bool held, bool on)
{
	if (on == held)
		return 0;

	return on ? regulator_enable(supply->regulator) : regulator_disable(supply->regulator);
}

/*
 * A regulator_disable() that fails has kept our count, unless the core got as
 * far as reporting the fall. Then it was the supply's parent that failed.
 */
static bool auo_is_released(struct auo_panel *panel, enum auo_line line, ktime_t since)
{
	if (line == AUO_RAIL)
		return atomic64_read(&panel->rail.fell) >= since;

	return line == AUO_VLED && atomic64_read(&panel->vled.fell) >= since;
}

/*
 * The GPIOs are requested as they are, and only setting the direction reports
 * errors in every kernel. Some chips ignore that call for an output, though.
 */
static int auo_set_gpio(struct gpio_desc *gpio, bool on)
{
	int ret;

	ret = gpiod_direction_output(gpio, on);
	if (!ret)
		gpiod_set_value_cansleep(gpio, on);

	return ret;
}

static int auo_set_pwm(struct auo_panel *panel, bool on)
{
	struct pwm_state state;

	/* Off is a duty cycle of 0: a disabled PWM may rest at either level. */
	pwm_init_state(panel->pwm, &state);
	state.enabled = true;
	if (on)
		state.duty_cycle = auo_level_to_duty(panel->desc,
						     max(READ_ONCE(panel->level), 1U),
						     state.period);

	return pwm_apply_might_sleep(panel->pwm, &state);
}

static int auo_drive(struct auo_panel *panel, enum auo_line line, bool on)
{
	switch (line) {
	case AUO_RAIL:
		return auo_set_supply(&panel->rail, auo_is_on(panel, line), on);
	case AUO_SWITCH:
		return auo_set_gpio(panel->vdd_switch, on);
	case AUO_VLED:
		return auo_set_supply(&panel->vled, auo_is_on(panel, line), on);
	case AUO_PWM:
		return auo_set_pwm(panel, on);
	case AUO_ENABLE:
		/* DRM switches an outside backlight; we only keep its time. */
		return panel->enable ? auo_set_gpio(panel->enable, on) : 0;
	default:
		return -EINVAL;
	}
}

/* Switch a line, if the board has it. A running PWM takes the present level. */
int auo_pins_set(struct auo_panel *panel, enum auo_line line, bool on)
{
	u64 duty = panel->pwm ? pwm_get_duty_cycle(panel->pwm) : 0;
	ktime_t start = ktime_get_boottime();
	int ret;

	if (!auo_is_wired(panel, line))
		return 0;

	ret = auo_drive(panel, line, on);
	if (ret) {
		dev_err(panel->base.dev, "failed to switch %s %s: %pe\n",
			auo_properties[line], str_on_off(on), ERR_PTR(ret));

		/* There is no backing out of a switch-off, so try once more. */
		if (on || (!auo_is_released(panel, line, start) && auo_drive(panel, line, false)))
			return ret;
	}

	/* A change of duty cycle is no edge, but the trace should show it. */
	if (line == AUO_PWM && on && auo_is_on(panel, line) &&
	    duty != pwm_get_duty_cycle(panel->pwm))
		auo_trace_edge(panel, line, ktime_get_boottime());
	auo_record(panel, line, on);

	return 0;
}

/*
 * Some PWM drivers refuse to suspend while they run, and some lose their
 * set-up if they do. Stop the PWM unless that risks lighting the panel.
 */
void auo_pins_suspend(struct auo_panel *panel)
{
	struct pwm_args args;

	if (!panel->pwm)
		return;

	pwm_get_args(panel->pwm, &args);
	if (args.polarity != PWM_POLARITY_NORMAL)
		return;

	if ((panel->enable && !auo_is_on(panel, AUO_ENABLE)) ||
	    (panel->vled.regulator && !regulator_is_enabled(panel->vled.regulator)))
		pwm_disable(panel->pwm);
}

/* The level that the PWM is running at, or 0 */
unsigned int auo_pins_pwm_level(struct auo_panel *panel)
{
	struct pwm_state state;
	struct pwm_args args;

	pwm_get_state(panel->pwm, &state);
	pwm_get_args(panel->pwm, &args);
	if (!state.enabled || !state.period)
		return 0;

	/* A boot loader may get the same wave from the other polarity. */
	if (state.polarity != args.polarity)
		state.duty_cycle = state.period - state.duty_cycle;

	return auo_duty_to_level(panel->desc, state.duty_cycle, state.period);
}

static int auo_sense(struct auo_panel *panel, enum auo_line line)
{
	switch (line) {
	case AUO_RAIL:
		return regulator_is_enabled(panel->rail.regulator);
	case AUO_SWITCH:
		return gpiod_get_value_cansleep(panel->vdd_switch);
	case AUO_VLED:
		return regulator_is_enabled(panel->vled.regulator);
	case AUO_PWM:
		return auo_pins_pwm_level(panel);
	case AUO_ENABLE:
		if (panel->base.backlight)
			return backlight_get_brightness(panel->base.backlight);
		return gpiod_get_value_cansleep(panel->enable);
	default:
		return 0;
	}
}

/*
 * Start the record from what the pins are doing, as if each had only just
 * changed. Hold the supplies that are on, or the regulator core would switch
 * them off in an order of its own.
 */
int auo_pins_adopt(struct auo_panel *panel)
{
	struct device *dev = panel->base.dev;
	ktime_t now = ktime_get_boottime();
	unsigned long found = 0;
	enum auo_line line;
	int ret;

	for (line = 0; line < AUO_NUM_LINES; line++) {
		ret = auo_is_wired(panel, line) ? auo_sense(panel, line) : 0;
		if (ret < 0)
			goto err;
		if (ret)
			found |= BIT(line);
		panel->edge[line] = now;
	}

	atomic64_set(found & BIT(AUO_RAIL) ? &panel->rail.rose : &panel->rail.fell, now);
	if (found & BIT(AUO_RAIL) && (!panel->vdd_switch || found & BIT(AUO_SWITCH)))
		found |= BIT(AUO_VDD);

	line = AUO_RAIL;
	ret = auo_set_supply(&panel->rail, false, found & BIT(line));
	if (ret)
		goto err;

	line = AUO_VLED;
	ret = auo_set_supply(&panel->vled, false, found & BIT(line));
	if (ret) {
		auo_set_supply(&panel->rail, found & BIT(AUO_RAIL), false);
		goto err;
	}

	panel->on = found;

	return 0;

err:
	return dev_err_probe(dev, ret, "failed to take over %s\n", auo_properties[line]);
}

static int auo_get_supply(struct device *dev, struct auo_supply *supply, const char *id)
{
	supply->regulator = devm_regulator_get(dev, id);
	if (IS_ERR(supply->regulator))
		return PTR_ERR(supply->regulator);

	supply->notifier.notifier_call = auo_supply_notify;

	return devm_regulator_register_notifier(supply->regulator, &supply->notifier);
}

static int auo_request(struct auo_panel *panel, enum auo_line line)
{
	struct device *dev = panel->base.dev;

	switch (line) {
	case AUO_RAIL:
		return auo_get_supply(dev, &panel->rail, "power");
	case AUO_SWITCH:
		panel->vdd_switch = devm_gpiod_get(dev, "enable", GPIOD_ASIS);
		return PTR_ERR_OR_ZERO(panel->vdd_switch);
	case AUO_VLED:
		return auo_get_supply(dev, &panel->vled, "vled");
	case AUO_PWM:
		panel->pwm = devm_pwm_get(dev, NULL);
		return PTR_ERR_OR_ZERO(panel->pwm);
	case AUO_ENABLE:
		panel->enable = devm_gpiod_get(dev, "backlight-enable", GPIOD_ASIS);
		return PTR_ERR_OR_ZERO(panel->enable);
	default:
		return -EINVAL;
	}
}

/* Request the pins without moving any, so that a deferred probe does no harm. */
int auo_pins_get(struct auo_panel *panel)
{
	/* GPIOs come last: some controllers reset a line when it is freed. */
	static const enum auo_line lines[] = {
		AUO_RAIL, AUO_VLED, AUO_PWM, AUO_SWITCH, AUO_ENABLE,
	};
	struct device *dev = panel->base.dev;
	unsigned int i;
	int ret;

	if (!of_property_present(dev->of_node, auo_properties[AUO_RAIL]))
		return dev_err_probe(dev, -EINVAL, "power-supply is missing\n");

	ret = drm_panel_of_backlight(&panel->base);
	if (ret)
		return dev_err_probe(dev, ret, "failed to get %s\n", "backlight");

	for (i = 0; i < ARRAY_SIZE(lines); i++) {
		const char *property = auo_properties[lines[i]];

		if (!of_property_present(dev->of_node, property))
			continue;

		if (panel->base.backlight && BIT(lines[i]) & AUO_LIGHT_LINES)
			return dev_err_probe(dev, -EINVAL, "backlight and %s exclude each other\n",
					     property);

		ret = auo_request(panel, lines[i]);
		if (ret)
			return dev_err_probe(dev, ret, "failed to get %s\n", property);
		panel->wired |= BIT(lines[i]);
	}

	panel->wired |= BIT(AUO_VDD) | BIT(AUO_VIDEO);
	if (panel->base.backlight)
		panel->wired |= BIT(AUO_ENABLE);

	return 0;
}
