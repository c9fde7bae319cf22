# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The rigs with mainline's panel and backlight drivers, for the benchmark and for the
# tests of the patch series. Their delays allow for the same ramps as our drivers do.
#
#   mainline-off-on-delay         no delay but VDD's off-on-delay-us
#   mainline-off-on-delay-tuned   the best delays that today's bindings can give
#   mainline-off-on-delay-mended  the set-up of dt-bindings/mainline, for a kernel with our patches
#   off-on-delay-noddc            our LVDS driver, with no EDID to read, as panel-lvds reads none
#
# After "mainline-mended", "-novled" or "-noenable" leaves that pin out of the backlight's node,
# "-descending" gives it brightness levels that fall, and "-with-rcar" that real PWM driver.
# Only with "-ddc" does panel-simple get a DDC bus.

# shellcheck disable=SC2154 # rigs.sh sets the variables

ms() { echo $(($(figure "$1") / 1000)); }

# after RAMP [INTERVAL]: in us from the switch. The datasheet gives a ramp from 10% to 90%.
after() { echo $(($(figure "$1") * 9 / 8 + $(figure "${2-}"))); }

mainline_delays() {
	local on=PWM_TO_ENABLE off=DISABLE_TO_PWM_OFF startup=startup-delay-us

	# Beside a real PWM the regulator is the board's own, and no regulator-fixed.
	if has with; then startup='regulator-enable-ramp-delay'; fi

	if has mended && ! has novled && [ "$(figure VLED_TO_PWM)" != 0 ]; then
		echo "&${id}_vled { $startup = <$(after VLED_RISE VLED_TO_PWM)>; };"
		# The PWM may finish its period of 1 ms.
		echo "&${id}_backlight { post-pwm-off-delay-ms = <$(($(ms PWM_OFF_TO_VLED_OFF) + 1))>; };"
	fi
	# panel-lvds has no delays, so the regulator and the backlight make them all.
	if has tuned && ! $edp; then
		on=VIDEO_TO_LIGHT off=DARK_TO_VIDEO_OFF
		echo "&${id}_vdd { startup-delay-us = <$(after VDD_RISE)>; };"
	fi
	echo "&${id}_backlight { post-pwm-on-delay-ms = <$(ms $on)>; pwm-off-delay-ms = <$(ms $off)>; };"
}

use_panel_simple() {
	echo "&${id}_panel { compatible = \"auo,${panel%%[.-]*}\";"
	printf '/delete-property/ %s;\n' data-mapping width-mm height-mm
	has ddc || echo '/delete-property/ ddc-i2c-bus;'
	echo '/delete-node/ panel-timing; };'
}

# mainline_rig [COMMAND]...: COMMAND prints the rig, if one_rig will not do.
mainline_rig() {
	"${@:-one_rig}"
	id=${rig//-/_}
	if has tuned || has mended; then mainline_delays; fi
	if has mended && ! $edp; then use_panel_simple; fi
	if has descending; then echo "&${id}_backlight { brightness-levels = <255 0>; };"; fi
	if has off-on-delay-mended || has ddc; then echo "&${id}_backlight { brightness-levels = <13 255>; };"; fi
}

# panel-lvds needs the mode in the tree, and that comes from the datasheet's EDID.
if [ -f "$TOP/selftests/edid/$panel.hex" ]; then
	for rig in mainline-off-on-delay{,-tuned,-mended} \
		mainline-mended-{novled,noenable,descending{,-novled-noenable},booton}; do
		mainline_rig
	done
	if $edp; then
		for rig in rk3399-aux-mainline-off-on-delay{,-tuned,-mended}; do
			mainline_rig soc_rig
		done
		for driver in bcm2835 imx27 rcar rockchip sl28cpld stm32 tiehrpwm tpm; do
			rig=mainline-mended-with-$driver mainline_rig pwm_rig $driver
		done
		for rig in mainline-mended-descending{,-novled-noenable}-with-rcar; do
			mainline_rig pwm_rig rcar
		done
		rig=mainline-mended-with-sn65-blind mainline_rig sn65_pwm_rig
	else
		rig=mainline-mended-ddc mainline_rig
	fi
fi
if ! $edp; then
	rig=off-on-delay-noddc one_rig
	echo '&off_on_delay_noddc_panel { /delete-property/ ddc-i2c-bus; };'
fi
