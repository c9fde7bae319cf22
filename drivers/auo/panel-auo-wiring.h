/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * AU Optronics notebook panels: all that the sequencer sees of pins and time
 */

#ifndef PANEL_AUO_WIRING_H
#define PANEL_AUO_WIRING_H

#include <linux/bits.h>
#include <linux/ktime.h>

/* Every minimum is kept by this much, for clocks, a pin's delay and the user's oscilloscope. */
#define AUO_MARGIN_US	500

/* How late a timer may fire. Several add up on the way to light. */
#define AUO_SLACK_US	10

/**
 * enum auo_line - the signals that are sequenced
 * @AUO_VDD: The supply at the panel: the rail, through the switch if any.
 * @AUO_HPD: HPD has been seen since VDD last rose.
 * @AUO_VIDEO: The host has called enable, and disable has not yet returned.
 * @AUO_VLED: "vled-supply".
 * @AUO_PWM: "pwms", at any duty cycle but 0.
 * @AUO_BL_ENABLE: "backlight-enable-gpios", or an external "backlight".
 * @AUO_RAIL: Our hold on "power-supply", which others may share.
 * @AUO_SWITCH: "enable-gpios".
 * @AUO_NUM_LINES: The number of lines.
 *
 * Trace events give the first six as bits of a mask, so their order is fixed.
 */
enum auo_line {
	AUO_VDD,
	AUO_HPD,
	AUO_VIDEO,
	AUO_VLED,
	AUO_PWM,
	AUO_BL_ENABLE,
	AUO_RAIL,
	AUO_SWITCH,
	AUO_NUM_LINES
};

#define AUO_CONNECTOR_LINES	GENMASK(AUO_BL_ENABLE, AUO_VDD)
#define AUO_BACKLIGHT_LINES	GENMASK(AUO_BL_ENABLE, AUO_VLED)

static inline const char *auo_line_name(enum auo_line line)
{
	static const char * const names[AUO_NUM_LINES] = {
		[AUO_VDD] = "vdd",
		[AUO_HPD] = "hpd",
		[AUO_VIDEO] = "video",
		[AUO_VLED] = "vled",
		[AUO_PWM] = "pwm",
		[AUO_BL_ENABLE] = "enable",
		[AUO_RAIL] = "rail",
		[AUO_SWITCH] = "switch",
	};

	return names[line];
}

/* What a PWM makes, in ns */
struct auo_wave {
	u64 duty;
	u64 period;
};

/**
 * struct auo_edge - when a line changed
 * @time: When the call that made the edge returned. A minimum counts from here.
 * @took: How long that call took. A maximum counts from its start.
 */
struct auo_edge {
	ktime_t time;
	ktime_t took;
};

struct auo_wiring;

/**
 * struct auo_wiring_ops - operations on pins and time
 * @now: Read CLOCK_MONOTONIC. CLOCK_BOOTTIME can jump in the middle of a sequence, when
 *	the RTC resumes.
 * @time_asleep: Return the time that the kernel thinks it has spent in system sleep.
 * @sleep: Sleep for at least @us.
 * @set: Switch a regulator, a GPIO or an external backlight. An error has been reported,
 *	except for the -EBUSY which means that another consumer keeps the light on.
 * @set_pwm: Run the PWM at @duty ns. For 0, return when its last pulse has ended; @dark
 *	then says that another pin holds the light off. An error has been reported.
 * @release_pwm: The PWM is off, and its provider is about to sleep or to free it.
 * @get_pwm: Return what the PWM makes, which need not be what it was asked for.
 * @get_supply: For %AUO_RAIL or %AUO_VLED, return 1 if the regulator is on for any
 *	consumer, 0 if it is off, or an error if nobody knows; and in @edge, since when.
 * @wake: The system has slept. This must call no provider.
 */
struct auo_wiring_ops {
	ktime_t (*now)(struct auo_wiring *wiring);
	ktime_t (*time_asleep)(struct auo_wiring *wiring);
	void (*sleep)(struct auo_wiring *wiring, u32 us);
	int (*set)(struct auo_wiring *wiring, enum auo_line line, bool on);
	int (*set_pwm)(struct auo_wiring *wiring, u64 duty, bool dark);
	void (*release_pwm)(struct auo_wiring *wiring);
	struct auo_wave (*get_pwm)(struct auo_wiring *wiring);
	int (*get_supply)(struct auo_wiring *wiring, enum auo_line line, struct auo_edge *edge);
	void (*wake)(struct auo_wiring *wiring, bool hibernated);
};

/**
 * struct auo_wiring - how a panel is wired, and how its pins were found
 * @ops: The operations.
 * @wired: The lines, as bits, that can be switched.
 * @pwm_period: What the device tree asks for, in ns, or 0 without a PWM.
 * @found_on: The lines that were on at probe.
 * @found_unknown: The lines whose level could not be told then.
 * @regulator_keeps_off_time: VDD's regulator will itself delay the first power-up.
 * @shared_backlight: Another panel has the same external backlight.
 */
struct auo_wiring {
	const struct auo_wiring_ops *ops;
	unsigned long wired;
	u64 pwm_period;
	unsigned long found_on;
	unsigned long found_unknown;
	bool regulator_keeps_off_time;
	bool shared_backlight;
};

/**
 * struct auo_link - HPD and AUX of an eDP panel
 * @wait_hpd: Wait up to @timeout_us for HPD, and then for %AUO_MARGIN_US. NULL if we
 *	cannot see HPD.
 * @poll_hpd: Wait up to @timeout_us for HPD to read high. NULL unless HPD is on a GPIO.
 * @set_aux_powered: Allow or refuse AUX transfers. NULL without an AUX bus.
 * @hpd_reliable_us: For how long after VDD rises HPD may glitch, on this board.
 * @no_hpd: The host cannot see HPD either.
 */
struct auo_link {
	int (*wait_hpd)(struct auo_link *link, u32 timeout_us);
	int (*poll_hpd)(struct auo_link *link, u32 timeout_us);
	void (*set_aux_powered)(struct auo_link *link, bool powered);
	u32 hpd_reliable_us;
	bool no_hpd;
};

#endif /* PANEL_AUO_WIRING_H */
