// SPDX-License-Identifier: GPL-2.0-only
/*
 * AU Optronics notebook panels: the backlight's PWM
 *
 * A provider may round a duty cycle, take it only at the end of a period, or refuse
 * one of 0, so every change is read back.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/pwm.h>

#include "panel-auo-pins.h"

/* The fewest steps in a period that we allow for, with and without reading back */
#define AUO_PWM_MIN_STEPS	8
#define AUO_PWM_BLIND_STEPS	512

static bool auo_pwm_polarity_differs(const struct auo_pwm *pwm, const struct pwm_state *state)
{
	return state->polarity != (pwm->inverted ? PWM_POLARITY_INVERSED : PWM_POLARITY_NORMAL);
}

/* Some providers refuse to change the polarity that a boot loader left running. */
static bool auo_pwm_stop_other_polarity(struct auo_pwm *pwm)
{
	struct pwm_state state;

	pwm_get_state(pwm->device, &state);
	if (!state.enabled || !auo_pwm_polarity_differs(pwm, &state))
		return false;

	state.period = pwm->period;
	state.duty_cycle = 0;
	state.enabled = false;

	return !pwm_apply_might_sleep(pwm->device, &state);
}

static int auo_pwm_apply(struct auo_pwm *pwm, u64 duty, bool enabled)
{
	struct pwm_state state;
	int ret;

	pwm_init_state(pwm->device, &state);
	state.duty_cycle = duty;
	state.enabled = enabled;
	ret = pwm_apply_might_sleep(pwm->device, &state);
	if (ret == -EBUSY && auo_pwm_stop_other_polarity(pwm))
		ret = pwm_apply_might_sleep(pwm->device, &state);
	if (ret)
		return ret;

	pwm->wave = (struct auo_wave) { duty, pwm->period };
	pwm->may_be_running = false;
	pwm->may_be_reset = false;

	return 0;
}

static int auo_pwm_stop(struct auo_pwm *pwm)
{
	return auo_pwm_apply(pwm, 0, false);
}

/* Return false if @state does not tell what the pin does. */
static bool auo_pwm_state_to_wave(const struct auo_pwm *pwm, const struct pwm_state *state,
				  struct auo_wave *wave)
{
	if (!state->enabled || !state->period || state->duty_cycle > state->period)
		return false;

	/* A boot loader or a provider may get the same wave from the other polarity. */
	*wave = (struct auo_wave) { state->duty_cycle, state->period };
	if (auo_pwm_polarity_differs(pwm, state))
		wave->duty = wave->period - wave->duty;

	return true;
}

static bool auo_pwm_read(struct auo_pwm *pwm, struct auo_wave *wave)
{
	struct pwm_state state = { };

	return !pwm_get_state_hw(pwm->device, &state) && auo_pwm_state_to_wave(pwm, &state, wave);
}

/* A reading that rounding cannot explain comes from a faulty get_state(). */
static bool auo_pwm_is_plausible(const struct auo_pwm *pwm, const struct auo_wave *wave, u64 duty)
{
	s64 error = wave->duty - min(duty, wave->period);

	return abs(error) <= pwm->period / AUO_PWM_MIN_STEPS;
}

static int auo_pwm_run(struct auo_pwm *pwm, u64 duty)
{
	struct auo_wave old = pwm->wave, wave;
	int ret;

	/* Some providers set their output up only when it goes from disabled to enabled. */
	if (pwm->may_be_reset && (!auo_pwm_read(pwm, &wave) || wave.duty != old.duty))
		auo_pwm_stop(pwm);

	ret = auo_pwm_apply(pwm, duty, true);
	if (ret)
		return ret;

	pwm->readable = auo_pwm_read(pwm, &wave);

	/* If the old duty cycle is still there, let its period end. */
	if (pwm->readable && wave.duty != duty && wave.duty == old.duty) {
		fsleep(DIV_ROUND_UP_ULL(old.period, NSEC_PER_USEC));
		pwm->readable = auo_pwm_read(pwm, &wave);
	}

	pwm->readable = pwm->readable && auo_pwm_is_plausible(pwm, &wave, duty);
	if (pwm->readable)
		pwm->wave = wave;

	return 0;
}

/* Providers round down, so 1 ns less than a duty cycle that one has made is a step less. */
static int auo_pwm_measure_step(struct auo_pwm *pwm, u64 duty)
{
	int ret;

	ret = auo_pwm_run(pwm, duty);
	if (ret)
		return ret;

	if (!pwm->readable) {
		pwm->step = pwm->period / AUO_PWM_BLIND_STEPS;
		return 0;
	}

	duty = pwm->wave.duty;
	ret = auo_pwm_run(pwm, duty - 1);
	if (ret)
		return ret;

	pwm->step = max_t(s64, duty - pwm->wave.duty, 1);

	return 0;
}

/* Run at @duty, or as much more as keeps the provider from rounding it below the minimum. */
int auo_pwm_on(struct auo_pwm *pwm, u64 duty)
{
	u64 two_steps = 2 * pwm->period / AUO_PWM_MIN_STEPS;
	struct pwm_state state;
	u64 step;
	int ret;

	if (!pwm->step && duty < two_steps && !pwm_get_state_hw(pwm->device, &state)) {
		ret = auo_pwm_measure_step(pwm, two_steps);
		if (ret)
			return ret;
	}

	step = pwm->step ?: pwm->period / AUO_PWM_BLIND_STEPS;

	return auo_pwm_run(pwm, max(duty, pwm->min_duty + step));
}

/*
 * A duty cycle of 0 may still make short pulses, even if it reads back as 0. A disabled
 * PWM may rest at either level, and if inverted it often rests active. So disable one of
 * normal polarity while another pin holds it @dark, and any other only if 0 has failed.
 */
static bool auo_pwm_must_stop(const struct auo_pwm *pwm, bool dark)
{
	return pwm->refuses_zero || (dark && !pwm->inverted) ||
	       (pwm->pulses_at_zero && (dark || !pwm->inverted));
}

int auo_pwm_off(struct auo_pwm *pwm, bool dark)
{
	u32 period_us = DIV_ROUND_UP_ULL(pwm->wave.period, NSEC_PER_USEC);
	bool was_running = pwm->wave.duty || pwm->may_be_running;
	int ret;

	/* pwm-tiehrpwm ignores a call to disable a PWM that it did not enable. */
	if (pwm->may_be_running || !auo_pwm_must_stop(pwm, dark)) {
		ret = auo_pwm_run(pwm, 0);
		if (ret && ret != -EINVAL && ret != -ERANGE)
			return ret;

		pwm->refuses_zero = ret;
		pwm->pulses_at_zero = !ret && pwm->wave.duty;
	}

	ret = auo_pwm_must_stop(pwm, dark) ? auo_pwm_stop(pwm) : 0;

	/* A provider may finish its period first, whatever get_state() says. */
	if (was_running)
		usleep_range(period_us, period_us + AUO_SLACK_US);

	return ret;
}

/*
 * A provider with power management may refuse to suspend while enabled (pwm-imx-tpm), or
 * stay dead if it is freed so (pwm-tiehrpwm). Any other keeps running at 0.
 */
void auo_pwm_release(struct auo_pwm *pwm)
{
	const struct device_driver *provider = pwmchip_parent(pwm->device->chip)->driver;

	if (provider && provider->pm)
		auo_pwm_stop(pwm);
	pwm->may_be_reset = pwm_is_enabled(pwm->device);
}

/* The only way to test for inversion is to apply it, which switches the PWM off. */
bool auo_pwm_refuses_polarity(struct auo_pwm *pwm)
{
	return pwm->inverted && auo_pwm_off(pwm, false) == -EINVAL;
}

/* A boot loader may have set the PWM up since our last call. */
void auo_pwm_forget(struct auo_pwm *pwm)
{
	pwm->may_be_running = true;
	pwm->may_be_reset = true;
}

/* Return 1 if the PWM was found on, 0 if off, or an error if that cannot be told. */
int auo_pwm_take_over(struct auo_pwm *pwm, bool may_be_lit)
{
	struct pwm_state state;

	/* The core has read it, and takes one without get_state() to be disabled. */
	pwm_get_state(pwm->device, &state);
	pwm->readable = auo_pwm_state_to_wave(pwm, &state, &pwm->wave);
	if (may_be_lit && !pwm->readable)
		pwm->may_be_running = pwm_get_state_hw(pwm->device, &state);

	return pwm->readable ? !!pwm->wave.duty : -ENODATA;
}

/* The caller has put the PWM in @pwm->device. */
int auo_pwm_init(struct auo_pwm *pwm, struct device *dev, const struct auo_panel_desc *desc)
{
	u64 min = desc->pwm_hz.max ? NSEC_PER_SEC / desc->pwm_hz.max : 1;
	u64 max = desc->pwm_hz.min ? NSEC_PER_SEC / desc->pwm_hz.min : U32_MAX;
	struct pwm_args args;

	pwm_get_args(pwm->device, &args);
	if (args.period < min || args.period > max)
		return dev_err_probe(dev, -EINVAL,
				     "PWM period of %llu ns is outside %llu to %llu ns\n",
				     args.period, min, max);

	pwm->period = args.period;
	pwm->wave.period = args.period;
	pwm->min_duty = DIV_ROUND_UP_ULL(args.period * desc->min_duty, 100);
	pwm->inverted = args.polarity == PWM_POLARITY_INVERSED;

	return 0;
}
