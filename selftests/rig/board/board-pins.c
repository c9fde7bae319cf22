// SPDX-License-Identifier: GPL-2.0-only
/*
 * The virtual board: from the pins to the panel's connector, and the record there
 *
 * The pins outlive the devices that drive them, as real ones do.
 */

#include <linux/debugfs.h>
#include <linux/kfifo.h>
#include <linux/module.h>

#include <asm/arch_timer.h>

#include "board.h"

/* These conduct if the rig does not wire them. */
#define PASS_PINS	(BIT(PIN_RAIL) | BIT(PIN_SWITCH) | BIT(PIN_BRIDGE))

void (*board_vdd_handler)(bool on);

static DEFINE_SPINLOCK(pins_lock);
static DEFINE_KFIFO(edges, struct board_edge, 4096);
static u32 wired, inverted, levels, signals, last_duty, last_period;
static struct pwm_state pwm;
static bool rail_is_cut, presetting;

/* For how much of the period the panel sees the PWM active */
static u32 board_duty(u32 period)
{
	u32 high, duty = pwm.enabled ? pwm.duty_cycle : 0;

	if (!(wired & BIT(PIN_PWM)))
		return 0;

	if (!pwm.enabled && (board.pwm_rests_high || board.pwm_rests_low))
		high = board.pwm_rests_high ? period : 0;
	else if (pwm.polarity == PWM_POLARITY_NORMAL)
		high = duty;
	else
		high = period - duty;

	return inverted & BIT(PIN_PWM) ? period - high : high;
}

static bool board_active(u32 pins)
{
	return (board.pins & pins) == pins;
}

static void board_record(void)
{
	struct board_edge edge = {
		.ns = ktime_get_boottime_ns(),
		.period = pwm.period ?: NSEC_PER_MSEC,
		.preset = presetting,
	};
	u32 now, changed;

	edge.duty = board_duty(edge.period);
	board.pins = (levels ^ inverted) | (PASS_PINS & ~wired);
	if (rail_is_cut)
		board.pins &= ~BIT(PIN_RAIL);
	now = board_active(BIT(PIN_RAIL) | BIT(PIN_SWITCH)) << SIG_VDD |
	      board_active(BIT(PIN_HPD)) << SIG_HPD |
	      board_active(BIT(PIN_STREAM) | BIT(PIN_BRIDGE)) << SIG_VIDEO |
	      board_active(BIT(PIN_VLED)) << SIG_VLED |
	      (edge.duty != 0) << SIG_PWM |
	      board_active(BIT(PIN_ENABLE)) << SIG_ENABLE |
	      board_active(BIT(PIN_TOUCH)) << SIG_TOUCH;
	changed = now ^ signals;
	if (edge.duty != last_duty || (edge.duty && edge.period != last_period))
		changed |= BIT(SIG_PWM);
	last_duty = edge.duty;
	last_period = edge.period;

	for (edge.signal = 0; edge.signal < NUM_SIGNALS; edge.signal++) {
		if (!(changed & BIT(edge.signal)))
			continue;
		signals ^= (now ^ signals) & BIT(edge.signal);
		edge.on = signals;
		WARN_ONCE(!kfifo_put(&edges, edge), "the record of edges is full\n");
	}
}

/* The CPU's counter runs through every sleep, whether or not the kernel may rely on that. */
static void board_time_vdd(bool on)
{
	static u64 fell;
	u64 now = arch_timer_read_counter();

	if (on)
		board.vdd_off_us = (now - fell) * USEC_PER_SEC / arch_timer_get_cntfrq();
	else
		fell = now;
}

/* Change the level of the pins in @mask, or the PWM. */
static void board_update(u32 mask, u32 value, const struct pwm_state *state)
{
	unsigned long flags;
	u32 changed;

	spin_lock_irqsave(&pins_lock, flags);
	changed = signals;
	if (levels & mask & ~value & BIT(PIN_SPARE))
		board.spare_fell_ns = ktime_get_boottime_ns();
	levels = (levels & ~mask) | (value & mask);
	if (state)
		pwm = *state;
	board_record();
	changed ^= signals;
	spin_unlock_irqrestore(&pins_lock, flags);

	if (changed & BIT(SIG_VDD)) {
		board_time_vdd(board_signal(SIG_VDD));
		board_vdd_handler(board_signal(SIG_VDD));
	}
}

void board_set_pin(enum board_pin pin, bool level)
{
	board_update(BIT(pin), level << pin, NULL);
}
EXPORT_SYMBOL_GPL(board_set_pin);

void board_pins_sleep(bool asleep)
{
	rail_is_cut = asleep && board.rail_off_in_sleep;
	board_update(0, 0, NULL);
	if (asleep)
		board.asleep = signals;
}

bool board_get_pin(enum board_pin pin)
{
	return READ_ONCE(levels) & BIT(pin);
}

void board_set_pwm(const struct pwm_state *state)
{
	board_update(0, 0, state);
}
EXPORT_SYMBOL_GPL(board_set_pwm);

void board_get_pwm(struct pwm_state *state)
{
	*state = pwm;
}
EXPORT_SYMBOL_GPL(board_get_pwm);

bool board_signal(enum board_signal signal)
{
	return READ_ONCE(signals) & BIT(signal);
}
EXPORT_SYMBOL_GPL(board_signal);

/* A preset PWM runs at 40%, with normal polarity however it is wired. */
void board_pins_preset(u32 pins)
{
	u32 period = board.preset_period_ns ?: NSEC_PER_MSEC;
	struct pwm_state state = {
		.period = period,
		.duty_cycle = period / 10 * (inverted & BIT(PIN_PWM) ? 6 : 4),
		.enabled = pins & wired & BIT(PIN_PWM),
	};

	pins &= (wired | BIT(PIN_STREAM)) & ~BIT(PIN_PWM);
	presetting = true;
	board_update(~(u32)BIT(PIN_HPD), pins ^ inverted, &state);
	presetting = false;
}

void board_pins_reset(u32 new_wired, u32 new_inverted)
{
	wired = new_wired;
	inverted = new_inverted;
	board_pins_preset(0);
	board_vdd_handler(board_signal(SIG_VDD));
}

static ssize_t board_edges_read(struct file *file, char __user *buf, size_t len, loff_t *pos)
{
	unsigned int copied;

	return kfifo_to_user(&edges, buf, len, &copied) ?: copied;
}

static const struct file_operations board_edges_fops = {
	.owner = THIS_MODULE,
	.read = board_edges_read,
};

/*
 * No test is left to read the record of a shutdown, so it goes to the console.
 * After a reboot, the worst boot loader raises VDD at once.
 */
static void board_dump(struct platform_device *pdev)
{
	struct board_edge edge;

	if (!board.dump)
		return;

	pr_emerg("auo-board: halted on=0x%02x\n", signals);
	if (system_state == SYSTEM_RESTART) {
		board_pins_preset(BIT(PIN_RAIL) | BIT(PIN_SWITCH));
		board_pins_preset(0);
	}

	while (kfifo_get(&edges, &edge))
		pr_emerg("auo-board: edge %lld %u %u %u %u\n",
			 edge.ns, edge.signal, edge.on, edge.duty, edge.period);
}

struct platform_driver board_halt_driver = {
	.driver.name = "auo-board-halt",
	.shutdown = board_dump,
};

void board_pins_init(struct dentry *dir)
{
	debugfs_create_file("edges", 0400, dir, NULL, &board_edges_fops);

	/* It is older than any device of a rig, and so is shut down after them. */
	platform_device_register_simple("auo-board-halt", PLATFORM_DEVID_NONE, NULL, 0);
}
