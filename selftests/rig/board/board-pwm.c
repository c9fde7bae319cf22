// SPDX-License-Identifier: GPL-2.0-only
/*
 * The virtual board: a PWM that sleeps, and must not be used while suspended
 *
 * It does just as it is asked, but for the habits that a test switches on.
 */

#include <linux/math64.h>
#include <linux/module.h>

#include "board.h"
#include "board-compat.h"

static bool suspended, stalled;

static void board_pwm_rescale(struct pwm_state *state, u32 period)
{
	state->duty_cycle = div64_u64(state->duty_cycle * period, state->period ?: 1);
	state->period = period;
}

static int board_pwm_apply(struct pwm_chip *chip, struct pwm_device *pwm,
			   const struct pwm_state *state)
{
	struct pwm_state made = *state;
	int ret = board_call(CALL_PWM);

	WARN(suspended, "the PWM is used while suspended\n");
	if (ret)
		return ret;
	if (board.pwm_refuses_zero && state->enabled && !state->duty_cycle)
		return -EINVAL;
	if (board.pwm_nominal_period && state->period != board.pwm_nominal_period)
		return -EINVAL;

	if (board.pwm_nominal_period)
		board_pwm_rescale(&made, NSEC_PER_MSEC);
	if (board.pwm_steps) {
		u32 period = made.period;

		board_pwm_rescale(&made, board.pwm_steps);
		board_pwm_rescale(&made, period);
	}
	made.duty_cycle = max_t(u64, made.duty_cycle, board.pwm_least_ns);

	/* Such drivers go by the core's record of the last state. */
	stalled &= pwm->state.enabled;
	made.enabled &= !stalled;
	board_set_pwm(&made);

	return 0;
}

static void board_pwm_reset(bool stall)
{
	board_set_pwm(&(struct pwm_state) { });
	stalled = stall;
}

static void board_pwm_free(struct pwm_chip *chip, struct pwm_device *pwm)
{
	if (board.pwm_dies_if_freed && pwm->state.enabled)
		board_pwm_reset(true);
}

static int board_pwm_get_state(struct pwm_chip *chip, struct pwm_device *pwm,
			       struct pwm_state *state)
{
	board_get_pwm(state);
	if (board.pwm_reads_back_zero && state->duty_cycle <= board.pwm_least_ns)
		state->duty_cycle = 0;
	if (board.pwm_nominal_period)
		board_pwm_rescale(state, board.pwm_nominal_period);

	return 0;
}

#ifdef HAVE_void_pwm_get_state
static void board_pwm_get_state_void(struct pwm_chip *chip, struct pwm_device *pwm,
				     struct pwm_state *state)
{
	board_pwm_get_state(chip, pwm, state);
}

#define board_pwm_get_state board_pwm_get_state_void
#endif

static const struct pwm_ops board_pwm_ops = {
	.apply = board_pwm_apply,
	.free = board_pwm_free,
	.get_state = board_pwm_get_state,
};

static const struct pwm_ops board_pwm_write_only_ops = {
	.apply = board_pwm_apply,
	.free = board_pwm_free,
};

static int board_pwm_suspend(struct device *dev)
{
	struct pwm_state state;

	board_get_pwm(&state);
	if (board.pwm_must_stop && state.enabled)
		return -EBUSY;
	suspended = true;

	return 0;
}

static int board_pwm_resume(struct device *dev)
{
	if (board.pwm_resets_in_sleep)
		board_pwm_reset(board.pwm_needs_restart);
	suspended = false;

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(board_pwm_pm_ops, board_pwm_suspend, board_pwm_resume);

static int board_pwm_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct pwm_chip *chip;

	chip = devm_pwmchip_alloc(dev, 1, 0);
	if (IS_ERR(chip))
		return PTR_ERR(chip);
	chip->ops = board.unreadable & BIT(PIN_PWM) ? &board_pwm_write_only_ops : &board_pwm_ops;
	dev->driver->pm = board.pwm_has_no_pm ? NULL : &board_pwm_pm_ops;
	stalled = false;

	return devm_pwmchip_add(dev, chip);
}

BOARD_DRIVER(pwm);
