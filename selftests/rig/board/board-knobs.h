/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The virtual board's knobs. Each is a member of struct board_knobs and a file in debugfs.
 */

/* Set by the tests */
KNOB(hpd_us);			/* from VDD to HPD, or 0 for never */
KNOB(glitch_at_us);		/* from VDD until HPD is inverted... */
KNOB(glitch_us);		/* ...for this long */
KNOB(hpd_skips);		/* this many power-ups bring no HPD, before each that does */
KNOB(gap_at_read);		/* HPD drops for 1 ms at this read that would find it high */
KNOB(hpd_no_irq);
KNOB(dead_lanes);		/* a mask of the eDP lanes that never lock */
KNOB(slow_us);			/* each call to a pin or the encoder sleeps this long */
KNOB(console);			/* the host sets up fbdev */
KNOB(host_sleeps_first);	/* before any device, and wakes after all, as msm does */
KNOB(fail_at);			/* this call fails, counting from 1... */
KNOB(fail_sticks);		/* ...and so does each later one of its kind */
KNOB(fail_acts);		/* a regulator that fails to go off does go off */
KNOB(gpio_sleeps);		/* its calls fail while it is suspended, as an expander's do */
KNOB(gpio_never_sleeps);	/* so that pwm-gpio can drive the spare pin */
KNOB(gpio_resets_in_sleep);	/* to inputs */
KNOB(preset_period_ns);		/* of the boot loader's PWM */
KNOB(preset_at_restore);	/* the pins that the boot loader raises after hibernation... */
KNOB(cut_at_restore);		/* ...until the kernel that loads the image lowers them */
KNOB(rail_off_in_sleep);	/* with no regulator event, as a PMIC does it */
KNOB(unreadable);		/* a mask of pins; a regulator only until it is switched */
KNOB(instant_bus);		/* AUX and DDC transfers take no time */
KNOB(aux_us);			/* or else, what an AUX transfer takes */
KNOB(aux_only_in_probe);	/* of the panel, which must wait for HPD then, as for mtk_dp */
KNOB(video_on_delay_us);	/* the host sleeps before it starts its video... */
KNOB(video_off_delay_us);	/* ...and after it has stopped it */
KNOB(dump);			/* print the edges at power-off or reboot */

/* Also set by the tests: the habits of real PWMs, each with a driver that has it */
KNOB(pwm_rests_high);		/* when it is disabled, whatever its polarity... */
KNOB(pwm_rests_low);		/* ...and likewise */
KNOB(pwm_has_no_pm);		/* its driver takes no part in system sleep: pwm-sun4i */
KNOB(pwm_must_stop);		/* or else it refuses to suspend: pwm-imx-tpm */
KNOB(pwm_resets_in_sleep);
KNOB(pwm_needs_restart);	/* after that, from disabled to enabled: pwm-rockchip */
KNOB(pwm_dies_if_freed);	/* while enabled, and then needs a restart: pwm-tiehrpwm */
KNOB(pwm_refuses_zero);		/* as the duty of an enabled state: pwm-rcar */
KNOB(pwm_least_ns);		/* its shortest pulse, even at a duty of 0: pwm-samsung */
KNOB(pwm_reads_back_zero);	/* for that pulse: pwm-meson */
KNOB(pwm_steps);		/* to a period, rounded down: pwm-sl28cpld */
KNOB(pwm_nominal_period);	/* the only one it takes; the pin's is 1 ms: pwm-cros-ec */

/* Kept by the board */
KNOB(pins);			/* the active ones */
KNOB(asleep);			/* the signals that were on in the last sleep */
KNOB(vdd_off_us);		/* the last off time, by the CPU's counter */
KNOB(calls);
KNOB(faults);
KNOB(fault_kind);
KNOB(edid_reads);
KNOB(aux_unpowered);		/* transfers made with VDD off */
