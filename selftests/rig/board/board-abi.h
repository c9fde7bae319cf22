/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the virtual board shares with the tests, through debugfs in auo-board/:
 *
 *   rig      write a rig's name: select it, and reset the pins and knobs
 *   add      write a node of the rig: create its device, and let probes finish
 *   del      write a node of the rig: destroy its device
 *   preset   write a mask of pins: drive them, as a boot loader would
 *   edid     write the bytes that the panel is to answer with, in hex
 *   edges    read, and so consume, struct board_edge records
 *   info     read what the host has been told of the panel
 *   read_dpcd        write an address: the host reads it over AUX
 *   unbind           write a node of the rig: unbind its device, on whatever bus
 *   stop_panel       write a node of the rig: switch its panel off, as a host would
 *   hold_panel       write a node of the rig: take a reference to its panel
 *   call_held_panel  write anything: make every call to that panel, and drop it
 *
 * Each knob in board-knobs.h is a file there too.
 */

#ifndef BOARD_ABI_H
#define BOARD_ABI_H

#include <linux/types.h>

/* Those before PIN_PWM are the GPIO controller's lines. rigs.sh has a copy. */
enum board_pin {
	PIN_RAIL,
	PIN_SWITCH,
	PIN_VLED,
	PIN_ENABLE,
	PIN_HPD,
	PIN_BRIDGE,	/* a bridge passes the host's stream on */
	PIN_SPARE,	/* no panel's: an unused rail, or the SN65DSI83's enable */
	PIN_PWM,
	PIN_STREAM,
	PIN_TOUCH,
};

/* At the panel's connector, in the order of the judge's lines */
enum board_signal {
	SIG_VDD,
	SIG_HPD,
	SIG_VIDEO,
	SIG_VLED,
	SIG_PWM,
	SIG_ENABLE,
	SIG_TOUCH,
	NUM_SIGNALS
};

/* Kinds of call that can be made to fail */
enum board_call {
	CALL_RAIL,
	CALL_SWITCH,
	CALL_VLED,
	CALL_ENABLE,
	CALL_HPD,
	CALL_PWM,
	CALL_I2C,
	CALL_AUX,
	NUM_CALLS
};

struct board_edge {
	__s64 ns;	/* CLOCK_BOOTTIME */
	__u32 signal;
	__u32 on;	/* every signal, after the edge */
	__u32 duty;
	__u32 period;
	__u32 preset;	/* a boot loader made it */
};

#endif /* BOARD_ABI_H */
