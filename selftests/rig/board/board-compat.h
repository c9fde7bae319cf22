/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The virtual board: the newest kernel's API on the older ones that it boots.
 * Kbuild.compat sets the HAVE_ macros from the kernel's headers.
 */

#ifndef BOARD_COMPAT_H
#define BOARD_COMPAT_H

#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/irq.h>
#include <linux/irqdesc.h>
#include <linux/pwm.h>
#include <linux/regulator/consumer.h>

#if __has_include("linux/hex.h")
#include <linux/hex.h>
#endif

#include <drm/drm_bridge.h>
#include <drm/drm_of.h>
#include <drm/drm_panel.h>

#ifdef HAVE_of_dp_aux_populate_bus
#include <drm/display/drm_dp_aux_bus.h>
#include <drm/display/drm_dp_helper.h>
#else
#include <drm/drm_dp_helper.h>
#endif

#if defined(HAVE_drm_client_setup)
#include <drm/clients/drm_client_setup.h>
#include <drm/drm_fbdev_shmem.h>
#define BOARD_DRM_DRIVER_OPS DRM_FBDEV_SHMEM_DRIVER_OPS
#elif defined(HAVE_drm_fbdev_shmem_setup)
#include <drm/drm_fbdev_shmem.h>
#define BOARD_DRM_DRIVER_OPS .date = "0"
#define drm_client_setup(drm, format) drm_fbdev_shmem_setup(drm, 32)
#else
#ifdef HAVE_drm_fbdev_generic_setup
#include <drm/drm_fbdev_generic.h>
#else
#include <drm/drm_fb_helper.h>
#endif
#define BOARD_DRM_DRIVER_OPS .date = "0"
#define drm_client_setup(drm, format) drm_fbdev_generic_setup(drm, 32)
#endif

#ifdef HAVE_drm_panel_put
/*
 * Make sure that the lookup which found @panel has left a reference to put. Those of
 * 6.18 take none, which no header shows, so see what a second lookup does.
 */
static inline void board_own_found_panel(struct drm_panel *panel)
{
	unsigned int refs = kref_read(&panel->refcount);

	of_drm_find_panel(panel->dev->of_node);
	if (kref_read(&panel->refcount) == refs)
		drm_panel_get(panel);
	else
		drm_panel_put(panel);
}
#else
static inline void board_own_found_panel(struct drm_panel *panel)
{
}

static inline void drm_panel_put(struct drm_panel *panel)
{
}
#endif

#ifndef HAVE_drm_panel_bridge_set_orientation
#define drm_bridge_is_panel(bridge) false

static inline void drm_panel_bridge_set_orientation(struct drm_connector *connector,
						    struct drm_bridge *bridge)
{
}
#endif

#ifndef HAVE_devm_drm_of_get_bridge
static inline struct drm_bridge *devm_drm_of_get_bridge(struct device *dev, struct device_node *np,
							u32 port, u32 endpoint)
{
	struct drm_bridge *bridge;
	struct drm_panel *panel;
	int ret = drm_of_find_panel_or_bridge(np, port, endpoint, &panel, &bridge);

	if (ret)
		return ERR_PTR(ret);

	return panel ? devm_drm_panel_bridge_add(dev, panel) : bridge;
}
#endif

/* An older fsleep() may take twice as long, which would halve the speed of the board's buses. */
#ifndef HAVE_max_slack_shift
static inline void board_fsleep(unsigned long us)
{
	usleep_range(us, us + us / 4);
}

#define fsleep board_fsleep
#endif

#ifndef HAVE_hrtimer_setup
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

#ifndef HAVE_generic_handle_irq_safe
static inline void generic_handle_irq_safe(unsigned int irq)
{
	unsigned long flags;

	local_irq_save(flags);
	generic_handle_irq(irq);
	local_irq_restore(flags);
}
#endif

#ifndef DEFINE_SIMPLE_DEV_PM_OPS
#define DEFINE_SIMPLE_DEV_PM_OPS SIMPLE_DEV_PM_OPS
#endif

#ifndef HAVE_devm_pwmchip_alloc
static inline struct pwm_chip *devm_pwmchip_alloc(struct device *dev, unsigned int npwm,
						  size_t private_size)
{
	struct pwm_chip *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return ERR_PTR(-ENOMEM);

	chip->dev = dev;
	chip->base = -1;
	chip->npwm = npwm;
	chip->of_xlate = of_pwm_xlate_with_flags;
	chip->of_pwm_n_cells = 3;

	return chip;
}
#endif

#ifndef HAVE_devm_pwmchip_add
static inline void board_pwmchip_remove(void *chip)
{
	pwmchip_remove(chip);
}

static inline int devm_pwmchip_add(struct device *dev, struct pwm_chip *chip)
{
	return pwmchip_add(chip) ?: devm_add_action_or_reset(dev, board_pwmchip_remove, chip);
}
#endif

#ifndef HAVE_devm_i2c_add_adapter
static inline void board_i2c_del_adapter(void *adapter)
{
	i2c_del_adapter(adapter);
}

static inline int devm_i2c_add_adapter(struct device *dev, struct i2c_adapter *adapter)
{
	return i2c_add_adapter(adapter) ?:
	       devm_add_action_or_reset(dev, board_i2c_del_adapter, adapter);
}
#endif

#ifndef HAVE_devm_regulator_get_enable
static inline void board_regulator_release(void *regulator)
{
	regulator_disable(regulator);
}

static inline int devm_regulator_get_enable(struct device *dev, const char *id)
{
	struct regulator *regulator = devm_regulator_get(dev, id);

	return PTR_ERR_OR_ZERO(regulator) ?: regulator_enable(regulator) ?:
	       devm_add_action_or_reset(dev, board_regulator_release, regulator);
}
#endif

#endif /* BOARD_COMPAT_H */
