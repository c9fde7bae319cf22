#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# rigs.sh PANEL: print the device tree of every way that the tests wire PANEL.
# rigs.sh PANEL SEED COUNT: print that many drawn boards instead; see draw.sh.
#
# A rig's name is its options, joined by "-". With none ("plain") the panel is a
# platform device with a DDC bus, fixed regulators, every backlight pin and, for
# eDP, an HPD GPIO. The driver must refuse the rigs whose names begin with "bad".
# These options are the less obvious:
#
#   blind, hosthpd  HPD is not wired, or only the host sees it
#   codec, sn65     an lvds-codec or an SN65DSI86 lies between the host and the panel
#   switch          enable-gpios switches VDD too
#   fallible        the regulators can be made to fail, and leave their pins alone at probe
#   shared, proxy   another consumer has VDD's regulator, or one of the panel's GPIOs
#   twin, early     an idle panel names the same backlight; the neighbours probe first
#   mainline        mainline's panel and backlight drivers take the place of ours

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/../../../scripts/lib.sh"

panel=$1
simple=${PANEL_SIMPLE:-false} # true gives mainline's rigs a panel of panel-simple's, for 5.10
RAIL=0 SWITCH=1 VLED=2 ENABLE=3 HPD=4 BRIDGE=5 SPARE=6 PWM=7 STREAM=8 # enum board_pin

rigs=(plain novled nopwm noenable nopwm-noenable novled-noenable nolight external-backlight noddc
	switch switch-inverted alwayson alwayson-switch slowestrail nogpio parent extras
	fallible fallible-switch noenable-fixedvled shared{,-off-on-delay} twin-external-backlight
	proxy booton{,-external-backlight,-switch-inverted,-proxy-switch}
	off-on-delay{,-released,-short,-fallible}
	bad-{nosupply,twolights,rotation,level,noperiod,slowpwm,fastpwm})
if grep -qxF -- "$panel" <<<"$(panels edp)"; then
	edp=true link=edp
	rigs+=(blind hosthpd reliable alwayson-blind bad-{twohpds,lateglitch}
		aux{,-hosthpd,-blind,-fallible-hosthpd,-hosthpd-reliable,-sn65-blind,-off-on-delay}
		aux-alwayson-hosthpd aux-booton{,-nolight,-hosthpd-nolight}
		booton-{nolight,nopwm-noenable,novled-nopwm,blind-nolight})
else
	edp=false link=lvds
	rigs+=(codec bad-hpd bad-blind)
fi

# The panel's descriptor, and then the rows that it has in common with others
driver=$TOP/drivers/auo/panel-auo-$link.c
symbol=$(sed -n "s/.*\"auo,$panel\", .data = &\(\w*\).*/\1/p" "$driver" | grep .) ||
	die "no panel is called '$panel'"
descriptor=$(sed -n "/^static.* $symbol = /,/^};/p" "$driver" && sed -n '/^#define/,/^$/p' "$driver")

# The rigs that spell out a mode take it from the datasheet's EDID.
if [ -f "$TOP/selftests/edid/$panel.hex" ]; then
	read -r -d '' -a edid < <(sed -E 's/[0-9a-f]{2}/0x&/g' "$TOP/selftests/edid/$panel.hex") || :
	dtd=("${edid[@]:54:18}")
	rigs+=(timing bad-timing-fastclock bad-timing-incomplete)
fi

has() { [[ -$rig- == *-$1-* ]]; }
wire() { wired=$((wired | 1 << $1)); }

# gpio PROPERTY PIN
gpio() {
	wire "$2"
	echo "$1 = <&${id}_gpio $2 $((inverted >> $2 & 1))>;"
}

# node NAME COMPATIBLE: open a node.
node() { echo "${id}_${1//-/_}: $1 { compatible = \"$2\";"; }

# port HERE THERE [NUMBER]
port() {
	echo "port${3:+@$3} { ${3:+reg = <$3>;}"
	echo "${id}_$1: endpoint { remote-endpoint = <&${id}_$2>; }; };"
}

# ports HERE:THERE:NUMBER...
ports() {
	local link
	echo 'ports { #address-cells = <1>; #size-cells = <0>;'
	for link; do
		# shellcheck disable=SC2086 # three words
		port ${link//:/ }
	done
	echo '};'
}

# regulator NAME PIN
regulator() {
	if has fallible || [ "$1" = parent ]; then
		node "$1" auo-board,regulator
		echo "pin = <$2>;"
		wire "$2"
	elif has nogpio && [ "$1" = vdd ]; then
		node "$1" regulator-fixed
	elif { has alwayson && [ "$1" = vdd ]; } || { has fixedvled && [ "$1" = vled ]; }; then
		node "$1" regulator-fixed
		echo 'regulator-always-on;'
	else
		node "$1" regulator-fixed
		gpio gpio "$2"
		echo 'enable-active-high;'
	fi
	if has booton; then echo 'regulator-boot-on;'; fi
	if has parent && [ "$1" = vdd ]; then echo "vin-supply = <&${id}_parent>;"; fi
	if has slowrail && [ "$1" = vdd ]; then echo 'startup-delay-us = <15000>;'; fi
	if has slowestrail && [ "$1" = vdd ]; then
		# Longer than an LVDS panel may wait for video
		local limit=50000
		$edp || limit=$(figure VDD_TO_VIDEO)
		echo "startup-delay-us = <$((limit + 20000))>;"
	fi
	if has off-on-delay && [ "$1" = vdd ]; then
		local us=$(($(figure VDD_FALL) + $(figure OFF_TIME)))
		# 1.1.0 advised that figure, which is the least that the driver accepts.
		if has short; then us=$((us - 1)); elif ! has released; then us=$((us + 2000)); fi
		echo "off-on-delay-us = <$us>;"
	fi
	echo "regulator-name = \"$1\"; };"
}

# pwm_hz 1|2 FALLBACK: the panel's least or greatest frequency, if it sets one.
pwm_hz() { sed -En "s/.*pwm_hz = \{ ([0-9]+), ([0-9]+).*/\\$1/p" <<<"$descriptor" | grep -m1 . || echo "$2"; }

pwms() {
	local period=1000000
	if has noperiod; then period=0; fi
	if has slowpwm; then period=$((10 ** 9 / $(pwm_hz 1 100) + 1)); fi
	if has fastpwm; then period=$((10 ** 9 / $(pwm_hz 2 100000) - 1)); fi
	if has nominal; then period=65535; fi

	# pwm-backlight must have a PWM, even one that goes nowhere.
	has nopwm || wire $PWM
	if has sn65; then
		echo "pwms = <&${id}_sn65 $period>;"
	else
		echo "pwms = <&${id}_pwm 0 $period $((inverted >> PWM & 1))>;"
	fi
}

# The EDID's first mode
timing() {
	local clock=$(((dtd[0] | dtd[1] << 8) * 10000))
	local hblank=$((dtd[3] | (dtd[4] & 15) << 8)) vblank=$((dtd[6] | (dtd[7] & 15) << 8))
	if has fastclock; then clock=2000000000; fi

	echo "panel-timing { clock-frequency = <$clock>;"
	has incomplete || echo "hactive = <$((dtd[2] | dtd[4] >> 4 << 8))>;"
	echo "hfront-porch = <$((dtd[8]))>; hsync-len = <$((dtd[9]))>;"
	echo "hback-porch = <$((hblank - dtd[8] - dtd[9]))>;"
	echo "vactive = <$((dtd[5] | dtd[7] >> 4 << 8))>;"
	echo "vfront-porch = <$((dtd[10] >> 4))>; vsync-len = <$((dtd[10] & 15))>;"
	echo "vback-porch = <$((vblank - (dtd[10] >> 4) - (dtd[10] & 15)))>; };"
}

# figure INTERVAL: the last figure in that row of the panel's descriptor, in us.
figure() {
	sed -n "/\[AUO_$1\]/ { s/.* \([0-9]*\) }.*/\1/p; q }" <<<"$descriptor" | grep . || echo 0
}

backlight() {
	if has pwm-backlight || { has mainline && ! has external-backlight; }; then
		node backlight pwm-backlight
		pwms
		has noenable || gpio enable-gpios $ENABLE
		has novled || echo "power-supply = <&${id}_vled>;"
		echo 'brightness-levels = <0 255>; num-interpolated-steps = <255>;'
		echo 'default-brightness-level = <255>;'
		if has pwm-backlight; then echo 'post-pwm-on-delay-ms = <10>; pwm-off-delay-ms = <10>;'; fi
	else
		node backlight gpio-backlight
		gpio gpios $ENABLE
		if has booton; then echo 'default-on;'; fi
	fi
	echo '};'
}

# panel_node PEER
panel_node() {
	local compatible=auo,$panel
	if has mainline && $edp; then compatible='edp-panel'; fi
	if has mainline && ! $edp; then compatible='panel-lvds'; fi
	if has mainline && $simple; then compatible=$($edp && echo boe,nv133fhm-n61 || echo auo,g156xtn01); fi

	node panel "$compatible"
	has nosupply || echo "power-supply = <&${id}_vdd>;"
	if has switch; then gpio enable-gpios $SWITCH; fi
	if has blind || has twohpds; then echo 'no-hpd;'; fi
	if has hpd || { $edp && ! has blind && ! has hosthpd; }; then gpio hpd-gpios $HPD; fi
	if has reliable; then echo 'hpd-reliable-delay-ms = <15>;'; fi
	if has lateglitch; then echo 'hpd-reliable-delay-ms = <2001>;'; fi
	$aux || has noddc || echo "ddc-i2c-bus = <&${id}_i2c>;"

	if $external; then echo "backlight = <&${id}_backlight>;"; fi
	if has twolights; then pwms; fi
	if ! $external && ! has nolight; then
		has novled || echo "vled-supply = <&${id}_vled>;"
		has nopwm || pwms
		has noenable || gpio backlight-enable-gpios $ENABLE
	fi

	if has extras; then
		printf '%s\n' 'rotation = <90>; label = "lid\n<b>"; default-brightness = <100>;'
	fi
	if has rotation; then echo 'rotation = <45>;'; fi
	if has level; then echo 'default-brightness = <256>;'; fi
	if [ "$compatible" = panel-lvds ]; then
		# It demands these. No test looks at what it makes of them.
		echo 'data-mapping = "jeida-18"; width-mm = <344>; height-mm = <194>;'
	fi
	if has timing || [ "$compatible" = panel-lvds ]; then timing; fi
	port panel_in "$1"
	echo '};'
}

sn65() {
	echo "${id}_sn65: bridge@2d { compatible = \"ti,sn65dsi86\"; reg = <0x2d>;"
	echo '#pwm-cells = <1>; clocks = <&refclk>; clock-names = "refclk";'
	ports bridge_in:host_out:0 bridge_out:panel_in:1
	echo 'aux-bus {'
	panel_node bridge_out
	echo '}; };'
}

host() {
	node host auo-board,host
	if has hosthpd; then echo 'sees-hpd;'; fi
	if has sn65; then
		echo "bridge = <&${id}_sn65>; };"
		node dsi auo-board,dsi
		port host_out bridge_in
	elif has codec; then
		port host_out bridge_in
		echo '};'
		node codec lvds-encoder
		echo "powerdown-gpios = <&${id}_gpio $BRIDGE 1>;"
		ports bridge_in:host_out:0 bridge_out:panel_in:1
	else
		port host_out panel_in
		if $aux; then echo 'aux-bus {' && panel_node host_out && echo '};'; fi
	fi
	echo '};'
}

# Others that use the panel's parts
neighbours() {
	if [ "$rig" = plain ] || [ "$rig" = aux ] || has shared; then
		node sharer auo-board,sharer && echo "power-supply = <&${id}_vdd>; };"
	fi
	if [ "$rig" = plain ]; then
		node touch auo-board,touch && echo "panel = <&${id}_panel>; };"
	fi
	if has proxy; then
		node voter auo-board,sharer
		if has switch; then gpio enable-gpios $SWITCH; else gpio enable-gpios $ENABLE; fi
		echo '};'
	fi
	if has twin; then
		# A second panel that no host uses. Mainline's can be any that needs no AUX bus.
		node twin-vdd regulator-fixed && echo 'regulator-name = "twin"; };'
		if has mainline; then node twin auo,g070vvn01; else node twin "auo,$panel"; fi
		echo "power-supply = <&${id}_twin_vdd>; backlight = <&${id}_backlight>; };"
	fi
}

one_rig() {
	id=${rig//-/_} wired=0 inverted=0 aux=false external=false
	if has inverted; then inverted=$((1 << SWITCH | 1 << ENABLE | 1 << PWM)); fi
	if has aux || { has mainline && $edp && ! $simple; }; then aux=true; fi
	if has backlight || has twolights || has mainline; then external=true; fi
	if has nolight; then external=false; fi
	if has codec || has sn65; then wire $BRIDGE; fi

	# Nodes first: they work out what is wired.
	echo "&{/rigs} { $rig {"
	node gpio auo-board,gpio && echo 'gpio-controller; #gpio-cells = <2>; };'
	node pwm auo-board,pwm && echo '#pwm-cells = <3>; };'
	node i2c auo-board,i2c && echo '#address-cells = <1>; #size-cells = <0>;'
	if has sn65; then sn65; fi
	echo '};'
	if has parent; then regulator parent $RAIL && regulator vdd $SWITCH; else regulator vdd $RAIL; fi
	has novled || has nolight || has external-backlight || regulator vled $VLED
	if has booton; then regulator spare $SPARE; fi
	if $external; then backlight; fi
	host
	if has codec; then panel_node bridge_out; elif ! $aux; then panel_node host_out; fi
	neighbours
	echo '}; };'
	echo "&{/rigs/$rig} { wired = <$wired>; inverted = <$inverted>; };"
}

echo '/ { rigs { };'
echo 'refclk: refclk { compatible = "fixed-clock"; #clock-cells = <0>;'
echo 'clock-frequency = <19200000>; }; };'
if [ $# -gt 1 ]; then
	# shellcheck source=selftests/rig/trees/draw.sh
	. "$(dirname "$0")/draw.sh" "$2" "$3"
	exit
fi

for rig in "${rigs[@]}"; do
	one_rig
done

# Each of these prints a further family of rigs, with the functions above.
for family in hosts pwms mainline rockchip users; do
	# shellcheck source=/dev/null
	. "$(dirname "$0")/rigs-$family.sh"
done
