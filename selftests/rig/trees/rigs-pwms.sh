# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The rigs with mainline's own PWM drivers, on the models in selftests/rig/soc.
#
# Each is named after its driver, as "rcar" is after pwm-rcar, and comes in four wirings:
# in either polarity, with every backlight pin or with the PWM alone.
#
# rigs-hosts.sh comes first, and gives the clock and the address space.

# shellcheck disable=SC2154,SC2317 # rigs.sh sets the variables, and calls has()

# controller COMPATIBLE REG CLOCK...: open the node that the driver binds to.
controller() {
	node controller "$1"
	echo "reg = <$2>;"
	clocks "${@:3}"
}

# use_pwm "NODE [CHANNEL]": give that PWM to the node that drives the backlight.
use_pwm() {
	local consumer=panel
	if $external; then consumer=backlight; fi
	echo "&${id}_$consumer { pwms = <&${id}_$1 1000000 $((inverted >> PWM & 1))>; };"
}

# pwm_rig DRIVER: print the rig that $rig names.
pwm_rig() (
	local regs='0xf3000000 0x400' provider=controller

	# These regulators leave a boot loader's picture as they find it.
	has() { [[ -$rig-fallible- == *-$1-* ]]; }

	one_rig
	echo "&{/rigs/$rig} { #address-cells = <1>; #size-cells = <1>; ranges; };"
	echo "&${id}_pwm { compatible = \"auo-soc,pwm-$1\"; reg = <$regs>; reg-names = \"pwm\";"
	echo '#address-cells = <1>; #size-cells = <1>; ranges; /delete-property/ #pwm-cells;'
	clocks pwm
	case $1 in
	bcm2835) controller brcm,bcm2835-pwm "$regs" pwm ;;
	imx27) controller fsl,imx27-pwm "$regs" ipg per ;;
	rcar) controller renesas,pwm-rcar "$regs" pwm ;;
	rockchip) controller rockchip,rk3288-pwm "$regs" pwm ;;
	sl28cpld) controller kontron,sl28cpld-pwm '0 2' pwm ;;
	stm32)
		controller st,stm32-timers "$regs" int
		provider=channels && node channels st,stm32-pwm && echo '};'
		;;
	tiehrpwm) controller ti,am3352-ehrpwm "$regs" fck tbclk ;;
	tpm) controller fsl,imx7ulp-pwm "$regs" pwm ;;
	esac
	echo '}; };'
	echo "&${id}_$provider { #pwm-cells = <3>; };"
	use_pwm "$provider 0"
)

# The bridge's driver takes the polarity from a second cell.
sn65_pwm_rig() (
	one_rig
	echo "&${id}_sn65 { #pwm-cells = <2>; };"
	use_pwm sn65
)

for wiring in '' -inverted -novled-noenable -inverted-novled-noenable; do
	for driver in bcm2835 imx27 rcar rockchip sl28cpld stm32 tiehrpwm tpm; do
		rig=$driver$wiring pwm_rig $driver
	done

	# rigs.sh has the first of these.
	if $edp && [ -n "$wiring" ]; then rig=aux-sn65-blind$wiring sn65_pwm_rig; fi
done

# pwm-gpio needs no model. It runs at 200 Hz on the spare pin.
for rig in softpwm softpwm-noenable; do
	one_rig
	echo "&${id}_pwm { compatible = \"pwm-gpio\"; gpios = <&${id}_gpio $SPARE 0>; };"
	echo "&${id}_panel { pwms = <&${id}_pwm 0 5000000 0>; };"
done
