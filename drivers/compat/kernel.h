/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Today's API on other kernels: all that is not DRM's
 */

#ifndef AUO_COMPAT_KERNEL_H
#define AUO_COMPAT_KERNEL_H

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/of_device.h>
#include <linux/pm_runtime.h>
#include <linux/pwm.h>
#include <linux/string_helpers.h>

#ifdef HAVE_UNQUOTED_NAMESPACES
#undef MODULE_IMPORT_NS
#define MODULE_IMPORT_NS(string) MODULE_INFO(import_ns, string)
#endif

#ifndef BACKLIGHT_POWER_ON
#define BACKLIGHT_POWER_ON 0
#endif

#ifndef HAVE_pwm_apply_might_sleep
#define pwm_apply_might_sleep pwm_apply_state
#endif

#ifndef HAVE_pwmchip_parent
#define pwmchip_parent(chip) ((chip)->dev)
#endif

#ifndef HAVE_pwm_get_state_hw
static inline int pwm_get_state_hw(struct pwm_device *pwm, struct pwm_state *state)
{
	if (!IS_ENABLED(CONFIG_PWM) || !pwm->chip->ops->get_state)
		return -EOPNOTSUPP;

#ifdef HAVE_VOID_PWM_GET_STATE
	pwm->chip->ops->get_state(pwm->chip, pwm, state);

	return 0;
#else
	return pwm->chip->ops->get_state(pwm->chip, pwm, state);
#endif
}
#endif

/* Here only setting the direction can report a fault. These kernels have no shared GPIOs. */
#ifdef HAVE_VOID_GPIO_SET
static inline int auo_compat_gpio_set(struct gpio_desc *gpio, int value)
{
	int ret = gpiod_direction_output(gpio, value);

	if (!ret)
		gpiod_set_value_cansleep(gpio, value);

	return ret;
}

#define gpiod_set_value_cansleep auo_compat_gpio_set
#endif

#ifndef HAVE_of_property_present
#define of_property_present of_property_read_bool
#endif

#ifndef HAVE_str_on_off
static inline const char *str_on_off(bool on)
{
	return on ? "on" : "off";
}
#endif

#ifndef SYSTEM_SLEEP_PM_OPS
#define SYSTEM_SLEEP_PM_OPS(down, up) \
	.suspend = down, .freeze = down, .poweroff = down, .resume = up, .thaw = up, .restore = up,
#endif

#ifndef HAVE_pm_runtime_resume_and_get
static inline int pm_runtime_resume_and_get(struct device *dev)
{
	int ret = pm_runtime_get_sync(dev);

	if (ret < 0)
		pm_runtime_put_noidle(dev);

	return min(ret, 0);
}
#endif

#ifndef HAVE_devm_pm_runtime_enable
static inline void auo_compat_runtime_disable(void *dev)
{
	pm_runtime_dont_use_autosuspend(dev);
	pm_runtime_disable(dev);
}

static inline int devm_pm_runtime_enable(struct device *dev)
{
	pm_runtime_enable(dev);

	return devm_add_action_or_reset(dev, auo_compat_runtime_disable, dev);
}
#endif

#endif /* AUO_COMPAT_KERNEL_H */
