/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * AU Optronics notebook panels: the regulators, GPIOs and PWM
 */

#ifndef PANEL_AUO_PINS_H
#define PANEL_AUO_PINS_H

#include <linux/notifier.h>
#include <linux/spinlock.h>

#include "panel-auo-desc.h"
#include "panel-auo-wiring.h"

struct backlight_device;
struct device;
struct gpio_desc;
struct pwm_device;
struct regulator;
struct work_struct;

/* Private to panel-auo-supply.c */
struct auo_supply {
	struct regulator *regulator;
	struct notifier_block notifier;
	struct work_struct *work;
	u32 off_on_delay_us;	/* these two are the regulator's own */
	u32 startup_delay_us;
	bool held;

	spinlock_t lock;	/* guards all below */
	int level;		/* 1, 0, or an error if nobody knows */
	struct auo_edge edge;
};

int auo_supply_get(struct auo_supply *supply, struct device *dev, const char *id);
bool auo_supply_keeps_off_time(const struct auo_supply *supply, u32 off_us);
int auo_supply_read(struct auo_supply *supply);
int auo_supply_level(struct auo_supply *supply, struct auo_edge *edge);
int auo_supply_enable(struct auo_supply *supply);
int auo_supply_disable(struct auo_supply *supply);
void auo_supply_watch(struct auo_supply *supply, struct work_struct *work);
void auo_supply_forget(struct auo_supply *supply);

/* Private to panel-auo-pwm.c, but for @device and @wave */
struct auo_pwm {
	struct pwm_device *device;
	u64 period;		/* from the device tree */
	u64 min_duty;		/* the panel's, in ns */
	u64 step;		/* of the provider's duty cycle in ns, or 0 until measured */
	struct auo_wave wave;	/* at the pin, as far as the provider tells */
	bool inverted;
	bool readable;		/* the provider has confirmed the last change */
	bool refuses_zero;	/* as the duty cycle of an enabled state */
	bool pulses_at_zero;	/* by its own reading */
	bool may_be_running;	/* for a boot loader, though the PWM core thinks not */
	bool may_be_reset;
};

int auo_pwm_init(struct auo_pwm *pwm, struct device *dev, const struct auo_panel_desc *desc);
int auo_pwm_take_over(struct auo_pwm *pwm, bool may_be_lit);
int auo_pwm_on(struct auo_pwm *pwm, u64 duty);
int auo_pwm_off(struct auo_pwm *pwm, bool dark);
void auo_pwm_release(struct auo_pwm *pwm);
bool auo_pwm_refuses_polarity(struct auo_pwm *pwm);
void auo_pwm_forget(struct auo_pwm *pwm);

/* Private to panel-auo-pins.c, but for @wiring */
struct auo_pins {
	struct auo_wiring wiring;

	struct device *dev;
	struct auo_supply rail;
	struct auo_supply vled;
	struct gpio_desc *vdd_switch;
	struct gpio_desc *bl_enable;
	struct backlight_device *external_backlight;
	struct auo_pwm pwm;
	unsigned long inherited;	/* the lines whose GPIO has been on since probe */
	unsigned long outputs;		/* those whose GPIO has had its direction set */
};

int auo_pins_get(struct auo_pins *pins, struct device *dev, const struct auo_panel_desc *desc);
bool auo_pins_have_backlight(const struct auo_pins *pins);
int auo_pins_take_over(struct auo_pins *pins);
void auo_pins_watch_rail(struct auo_pins *pins, struct work_struct *work);

#endif /* PANEL_AUO_PINS_H */
