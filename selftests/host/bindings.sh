#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The schemas, the virtual board's panel nodes, the overlays and "make dtcheck".

# shellcheck source=selftests/host/tap.sh
. "$(dirname "$0")/tap.sh"
# shellcheck source=scripts/schemas.sh
. "$TOP/scripts/schemas.sh"

use_dt_schema
source=$(kernel source)
bindings=Documentation/devicetree/bindings
schema=$tmp/out/$bindings/processed-schema.json

# The kernel's own target, in a tree of links that has only the schemas we need
binding_check() {
	local tree=$tmp/linux

	gather_schemas "$tree/$bindings" Makefile .yamllint display/dp-aux-bus.yaml \
		display/bridge/ti,sn65dsi86.yaml input/elan,ekth6915.yaml media/video-interfaces.yaml \
		input/{input,touchscreen/touchscreen}.yaml regulator/{fixed-,}regulator.yaml
	cp "$source/Makefile" "$tree"
	ln -s "$source"/{arch,include,scripts,tools} "$tree"

	silent make -s -C "$tree" O="$tmp/out" ARCH=arm64 PYTHON3='python3 -B' \
		DT_SCHEMA_FILES=/auo, dt_binding_check
	[ "$(find "$tmp/out" -name 'auo,*.example.dtb' | wc -l)" = 3 ]
}

compatibles_agree() {
	diff <(panels | sort) <(grep -ohP '^ +(-|const:) auo,\K\S+' "$TOP"/dt-bindings/*.yaml | sort -u)
}

# A node is to be valid unless the driver refuses it, or has something to say about it.
# A schema cannot tell that a backlight is disabled.
validate_rigs() {
	local panel rig

	# dt-validate names only the node, so each panel node takes its rig's name.
	for panel in $(panels); do
		{ echo '/dts-v1/;' && "$TOP/selftests/rig/trees/rigs.sh" "$panel"; } | dtc -q -O dts |
			awk '/^\t\t[^\t].* \{$/ { rig = $(NF - 1) } { sub(/: panel \{/, ": " rig "-panel {"); print }
				$1 == "messages" { print "^" rig "-panel " >>warned }' warned="$tmp/warned" |
			dtc -q -o "$tmp/named-$panel.dtb"
	done
	dt-validate -l /auo, -s "$schema" "$tmp"/named-*.dtb >"$tmp/rigs.log" 2>&1
	grep -oP '\.dtb: \K.*' "$tmp/rigs.log" | grep -vE '^bad-|^added-stub-.*False schema' | absent -vf "$tmp/warned"
	for rig in readme example example-aux inverter; do
		cat "$tmp"/named-*.dtb | grep -ac "released-$rig-panel"
	done
}

# faults DTB: what dtcheck.py says against it
faults() { { check_probe "$1" >/dev/null; } 2>&1; }

# dtcheck refuses each rig that the guest's tests see the driver refuse, and passes each
# that the driver takes without a warning.
agrees_with_driver() {
	local file

	for file in "$tmp"/named-*.dtb; do
		ROCKCHIP_LOGO=1 SHARED_GPIOS=1 faults "$file" | grep -v ': warning: ' >"$tmp/probe.log" || :
		sed 's|^[^:]*/||; s/:/ /' "$tmp/probe.log" | { grep -vf "$tmp/warned" || :; } |
			absent -vE '^(\S*\bbad|(rcar|sl28cpld)-inverted)-'
		{
			cut -d/ -f3 "$tmp/probe.log"
			grep -v 'False schema' "$tmp/rigs.log" | grep -oP "${file##*/}: \K\S+(?=-panel )"
		} >"$tmp/refused"
		# The inverter's PWM has no limits.
		[[ $file != *-b154ew02-v6.dtb ]] || printf '%s\n' bad-{slow,fast}pwm >>"$tmp/refused"
		fdtget -l "$file" /rigs | grep '\bbad-' | absent -vxFf "$tmp/refused"
	done
}

refused() { grep -E "\.dtb: $1-panel .*$2" "$tmp/rigs.log"; }

# The binding without its out-of-tree paragraphs describes the B154EW02 with no inverter.
hardware_only() {
	sed '/^ *# Out of tree/,/^$/d' "$TOP/dt-bindings/auo,b154ew02-v6.yaml" |
		absent -E 'pwms|vled-supply|backlight-enable|default-brightness'
}

complaints() {
	{
		{ dt-validate -s "$schema" "$1" 2>&1 || echo "dt-validate failed"; } | sed '/panel-lvds1 .*False schema/d'
		faults "$1" | sed 's/^/probe.dtb: /' || echo "dtcheck.py failed"
		# An overlay cannot take the far end off a port that it has disabled.
		dtc -o "$tmp/graph.dtb" "$1" 2>&1 | grep graph_ | grep -v -e hdmi@3d/ -e 'Failed prerequisite' || :
	} 2>&1 | sed -n 's/^[^ ]*\.dtb: //p; t; /failed/p' | sort -u
}

# An overlay is called BOARD-MODEL.
model_of() { grep -oFf <(panels) <<<"$1"; }

# overlay NAME BASE: the board's tree must gain no complaint, and have what the panel needs.
overlay() {
	local name=$1 base=$2 merged=$tmp/$1.dtb model off_us

	model=$(model_of "$name")
	[ -f "$base.log" ] || complaints "$base" >"$base.log"
	fdtoverlay -i "$base" -o "$merged" "$BUILD/dtbs/$name.dtbo"
	complaints "$merged" | comm -13 "$base.log" - | absent .

	check_probe "$merged" | grep ' is valid$'
	off_us=$(sed -n "/ auo_${model//[.-]/_} = /,/^};/s/.*AUO_OFF_TIME.* \([0-9]*\) },/\1/p" \
		"$TOP"/drivers/auo/panel-auo-{edp,lvds}.c)
	dtc -q -O dts "$BUILD/dtbs/$name.dtbo" | grep "off-on-delay-us = <$(printf %#x $((off_us + 12000)))>"
}

on_newest() {
	local board dts

	board=${1%-"$(model_of "$1")"}
	# A Raspberry Pi's tree for arm64 only includes the one for arm.
	dts=$(find "$source"/arch/{arm,arm64}/boot/dts -name "$board.dts" -print -quit)
	[ -f "$tmp/$board.dtb" ] || compile_dts "$source" "$dts" "$tmp/$board.dtb" -q
	overlay "$1" "$tmp/$board.dtb"
}

# Of the boards in Debian's 6.12, only this one has the symbols that its overlays need.
on_6_12() {
	cp "$(find "$(kernel 6.12)/" -name imx8mp-evk.dtb)" "$tmp/6.12.dtb"
	overlay "$1" "$tmp/6.12.dtb"
}

dtcheck() { "$TOP/scripts/dtcheck.sh" "$@"; }
good=$tmp/imx8mp-evk-b156xtn03.2.dtb

# converted SOURCE: the phyBOARD-Pollux with its overlay, and then that change.
converted() {
	local board=imx8mp-phyboard-pollux-rdk

	{
		echo "#include \"freescale/$board.dts\""
		grep -v '^/[dp]' "$TOP/dt-bindings/overlays/$board-b156xtn03.2.dtso"
		echo "$1"
	} | compile_dts "$source" - "$tmp/converted.dtb" -q &&
		"${checker:-faults}" "$tmp/converted.dtb"
}

# refuses TEXT SOURCE
refuses() { check "dtcheck: $1" fails_with "$1" converted "$2"; }

warns() { converted "$2" | grep -F "warning: $1"; }

odd_name() {
	# shellcheck disable=SC2016 # none of it is to be expanded
	local name='@-a b;$(false)`false`"*.dts'

	cp "$good" "$tmp/$name"
	[ "$(make -s -C "$TOP" dtcheck DTB="$tmp/$name")" = '/panel is valid' ]
}

# route OUTPUT STATUS: the source of a boot logo route, as in Rockchip's kernel
route() {
	echo "/ { vop { compatible = \"rockchip,display-subsystem\";"
	echo "route { route-x { connect = <&$1>; status = \"$2\"; }; }; }; };"
}

cut_short() { head -c 2000 "$good" >"$tmp/short.dtb" && dtcheck "$tmp/short.dtb"; }

check "dt_binding_check" binding_check
check "the schemas list the drivers' compatibles" compatibles_agree
check "the inverter's pins stay out of the kernel's binding" hardware_only
check "the board's panel nodes are valid, released ones too" validate_rigs
check "dtcheck refuses the rigs that the driver refuses" agrees_with_driver
check "backlight with pwms is refused" refused bad-twolights 'False schema'
check "no-hpd with hpd-gpios is refused" refused bad-twohpds 'False schema'
check "vesa-24 is refused" refused real-edison-external-backlight-switch "vesa-24. is not one of"
check "data-mapping on eDP is refused" refused added-mapping data-mapping

check "make dtbs" make -s -C "$TOP" dtbs KSRC="$source"
for file in "$TOP"/dt-bindings/overlays/*.dtso; do
	file=$(basename "$file" .dtso)
	[[ $file != imx8mp-evk-* ]] || check "overlay $file on 6.12's tree" on_6_12 "$file"
	check "overlay $file" on_newest "$file"
done

check "make dtcheck passes a good tree, whatever its name" odd_name
panel='&panel_lvds1 {' okay='status = "okay";' off='{ status = "disabled"; };'
old="&backlight_lvds1 { $okay pwms = <&pwm3 0 50000 0>; enable-gpios = <&gpio2 20 1>;"
separate="$panel $(printf '/delete-property/ %s; ' vled-supply pwms backlight-enable-gpios pinctrl-0) };"
checker=dtcheck check "dtcheck: a disabled backlight is no backlight" converted ''
checker=dtcheck refuses "'panel-lvds'] is too long" "$panel compatible = \"auo,b156xtn03.2\", \"panel-lvds\"; };"
checker=dtcheck refuses "'bus-format': not for this panel" "$panel bus-format = \"1\"; };"
checker=dtcheck refuses 'has no node for' "$panel compatible = \"auo,b156xtn03.2_v1\"; };"
checker=dtcheck refuses 'is enabled; set status' "&panel_lvds1 $off"
checker=dtcheck refuses 'backlight and pwms exclude each other' "$old };"
refuses 'period of 50000 ns, outside 100000 to 5000000' "$panel pwms = <&pwm3 0 50000 0>; };"
refuses 'period of 65535 ns' "&pwm3 { compatible = \"google,cros-ec-pwm\"; };"
refuses 'pwms is inverted' "&pwm3 { compatible = \"renesas,pwm-rcar\"; }; $panel pwms = <&pwm3 0 1000000 1>; };"
refuses 'pwms is malformed' "$panel pwms = <&pwm3 0 1000000>; };"
for pin in 'PWM as pwms' 'GPIO as enable-gpios' 'pin group as pinctrl-0'; do
	refuses "same $pin of /backlight1, which keeps" "$old }; $panel /delete-property/ backlight; };"
done
refuses 'same GPIO as gpios of /soc@0' '&gpio2 { hog { gpio-hog; gpios = <3 0>, <20 0>; }; };'
refuses 'same GPIO as gpio of /regulator-lcd' "$panel enable-gpios = <&gpio1 7 0>; };"
refuses 'same GPIO as enable-gpios of /panel' "$panel enable-gpios = <&gpio2 20 0>; };"
refuses 'names line 20' '&gpio2 { ngpios = <20>; };'
refuses 'does not offer' '&gpio2 { gpio-reserved-ranges = <19 2>; };'
refuses 'pwms needs /soc@0/bus@30400000/pwm@30680000, which is disabled' "&pwm3 $off"
refuses 'pwms needs /soc@0/bus@30400000, which' "&aips2 $off"
refuses 'backlight-enable-gpios needs' "&gpio2 $off"
refuses 'ddc-i2c-bus needs' "$panel ddc-i2c-bus = <&i2c4>; };"
refuses 'vin-supply of /regulator-lcd needs /regulator-vcc-3v3-sw' "&reg_vcc_3v3_sw $off"
refuses 'leads back to /regulator-lcd' '&reg_vcc_3v3_sw { vin-supply = <&reg_lcd>; };'
refuses 'another kind of device' "$panel vled-supply = <&pwm3>; };"
refuses 'as /rails is no bus' "/ { rails { r: r { compatible = \"regulator-fixed\"; }; }; }; $panel vled-supply = <&r>; };"
refuses 'it lies in /aux-bus' "/ { aux-bus { status = \"disabled\"; p { compatible = \"auo,g156htn01.0\"; }; }; };"
refuses 'has no AUX channel' '/ { aux-bus { p { compatible = "auo,b156xtn03.2"; }; }; };'
timing="$panel panel-timing { clock-frequency = <1 76300000 2>; hactive = <1366>; vactive = <768>;"
refuses 'horizontal total is 1425, below the minimum 1426' "$timing hsync-len = <59>; }; };"
refuses 'totals is 1334000, above the maximum 1333333' "$timing hsync-len = <84>; vsync-len = <152>; }; };"
refuses 'DE active high' "$timing hsync-len = <60>; vsync-len = <12>; de-active = <0>; }; };"
check "dtcheck: a separate backlight's delays" warns '/backlight1 waits 9 ms' "$separate $old pwm-off-delay-ms = <9>; };"
check "dtcheck: a separate backlight in spec" silent converted \
	"$separate ${old/50000/100000} post-pwm-on-delay-ms = <10>; pwm-off-delay-ms = <10>; };"
check "dtcheck: only a disabled backlight" warns 'backlight names /backlight1' "$separate"
check "dtcheck: a disabled host" warns 'the video comes from' "&lvds_bridge $off"
check "dtcheck: another device at the EDID's address" warns '/soc@0/bus@30800000/i2c@30a20000/eeprom@50 has' \
	"&i2c1 { eeprom@50 { reg = <0x50>; }; }; $panel ddc-i2c-bus = <&i2c1>; };"
aux="&mipi_dsi { $okay compatible = \"rockchip,rk3399-edp\";
	aux-bus { p { compatible = \"auo,g156htn01.0\"; hpd-gpios = <&gpio1 30 0>; }; }; };"
refuses 'route-x shows a boot logo' "$(route lcdif2_to_ldb okay)"
refuses 'aux-bus/p: /vop/route/route-x shows' "$aux $(route lcdif1_to_dsim okay)"
check "dtcheck: a disabled logo route" converted "$(route lcdif2_to_ldb disabled)"
check "dtcheck: a logo route to another host" converted "&mipi_dsi { $okay }; $(route lcdif1_to_dsim okay)"
ROCKCHIP_LOGO=1 check "dtcheck: a logo route, for a patched kernel" converted "$(route lcdif2_to_ldb okay)"
check "dtcheck: hpd-gpios without force-hpd" warns "in Rockchip's kernel" "$aux $(route lcdif1_to_dsim disabled)"
check "dtcheck: an overlay" fails_with 'is an overlay' dtcheck "$BUILD/dtbs/imx8mp-evk-b156xtn03.2.dtbo"
check "dtcheck: source" fails_with 'is device tree source' dtcheck "$TOP/dt-bindings/overlays/imx8mp-evk-lvds.dtsi"
check "dtcheck: no device tree" fails_with 'is not a compiled device tree' dtcheck "$TOP/LICENSE"
check "dtcheck: a cut tree" fails_with 'cut short' cut_short
check "dtcheck: a folder" fails_with 'is a folder' dtcheck "$tmp"
check "dtcheck: no file" fails_with 'cannot read' dtcheck "$tmp/nothing"
check "dtcheck: no argument" fails_with 'DTB=board.dtb' dtcheck
finish
