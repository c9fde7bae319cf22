# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # rigs.sh shares its variables
# draw.sh SEED COUNT: print boards number SEED, SEED + 1 and so on, for test-drawn.c.
#
# Board 7 is two rigs: "drawn7-OPTIONS" for our drivers, and "mainline-drawn7-OPTIONS".
# Their "habits" property has the knobs to set. A board depends on its number alone.

# roll N: set $roll to a number below N. $RANDOM differs between versions of bash.
roll() {
	state=$(((state * 1103515245 + 12345) % 2 ** 31))
	roll=$(((state >> 12) % $1))
}

one_in() { roll "$1" && [ $roll = 0 ]; }

# option CHOICE..., habit CHOICE...: add one of these to the board. A "." adds nothing.
option() { roll $# && shift $roll && { [ "$1" = . ] || rig+=-$1; }; }
habit() { roll $# && shift $roll && { [ "$1" = . ] || habits+=" $1"; }; }

draw_wiring() {
	if $edp; then option . . aux aux aux-hosthpd aux-hosthpd aux-blind blind hosthpd; fi
	$edp || option . . . codec
	option . . . fallible fallible booton booton off-on-delay slowrail slowestrail alwayson nogpio
	option . . switch
	option . . . . novled nopwm noenable novled-noenable novled-noenable nopwm-noenable \
		novled-nopwm nolight external-backlight pwm-backlight pwm-backlight-novled pwm-backlight-nominal
	option . . inverted
}

draw_neighbours() {
	if has external-backlight || has pwm-backlight; then option . twin; fi
	if has switch || ! { has noenable || has nolight; }; then option . . . . proxy; fi
	if has twin || has proxy; then option . early; fi
	has alwayson || has nogpio || option . . . . shared
}

draw_pwm() {
	if has nominal; then habits+=' pwm_nominal_period=65535'; fi
	habit . . . pwm_rests_low=1 pwm_rests_high=1
	if one_in 5; then
		habits+=' pwm_has_no_pm=1'
	else
		habit . . pwm_must_stop=1
		habit . . pwm_resets_in_sleep=1 'pwm_resets_in_sleep=1 pwm_needs_restart=1'
		habit . . . pwm_dies_if_freed=1
	fi
	habit . . . pwm_refuses_zero=1 pwm_refuses_zero=1 pwm_least_ns=30
	habit . . . . pwm_steps=16 pwm_steps=32 pwm_steps=128
}

draw_hpd() {
	habit . hpd_us=30000 hpd_us=$(($(figure VDD_TO_HPD) - 10000))
	habit . . hpd_no_irq=1
	if has blind || { has hosthpd && ! has aux; }; then return; fi

	habit . . gap_at_read=1 gap_at_read=2 gap_at_read=3
	if one_in 4; then
		option reliable
		habit 'glitch_at_us=1000 glitch_us=5000' 'glitch_at_us=9000 glitch_us=5000'
	fi
	# Only a driver that makes every rise of VDD can make another.
	has alwayson || has nogpio || has booton || has shared || [[ $habits == *preset* ]] ||
		habit . . hpd_skips=1 hpd_skips=4
}

draw_boot_loader() {
	local vdd=$((1 << RAIL | 1 << SWITCH)) light=$((1 << VLED | 1 << PWM | 1 << ENABLE))
	local lit=$((vdd | light | 1 << BRIDGE | 1 << STREAM))

	# The probe of lvds-codec, or of any other regulator, would cut the picture.
	if { has booton || has fallible; } && ! has codec; then
		habit . preset=$vdd preset=$lit preset=$lit "preset=$lit preset_period_ns=50000"
	else
		habit . . . preset=$vdd preset=$((vdd | light))
	fi
}

draw_board() {
	local unreadable=0 pin

	rig=drawn$1 habits='' state=$(printf %s "$1" | cksum)
	state=${state%% *}
	draw_wiring
	draw_neighbours
	draw_boot_loader
	draw_pwm
	if $edp; then draw_hpd; fi
	for pin in $RAIL $SWITCH $VLED $ENABLE $PWM $PWM; do
		# regulator-fixed reads its GPIO, and no driver gets far if that fails.
		if one_in 8 && { has fallible || [ "$pin" != "$RAIL" ] && [ "$pin" != "$VLED" ]; }; then
			unreadable=$((unreadable | 1 << pin))
		fi
	done
	habits+=" unreadable=$unreadable"
	if has alwayson; then habit . rail_off_in_sleep=1; fi
	habit . host_sleeps_first=1
	habit . . slow_us=200 slow_us=2000
	if [[ $habits == *pwm_least_ns* ]]; then habit . pwm_reads_back_zero=1; fi
}

[[ $1$2 =~ ^[0-9]+$ ]] || die "SEED and COUNT must be numbers, not '$1' and '$2'"
[ -n "${dtd-}" ] || die "mainline's drivers need an EDID, and $panel's datasheet gives none"
for ((number = 10#$1; number < 10#$1 + 10#$2; number++)); do
	draw_board $number
	for rig in "$rig" "mainline-$rig"; do
		one_rig
		echo "&{/rigs/$rig} { habits = \"${habits# }\"; };"
	done
done
