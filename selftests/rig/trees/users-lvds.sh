# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154 # rigs-users.sh shares its variables
# The LVDS nodes of rigs-users.sh.

timing="panel-timing { $figures };"
syncs='hsync-active = <0>; vsync-active = <0>; de-active = <1>;'
own="$vdd $pins"

# A working node, and one thing added
clock=74250 flags=$FALLING user added-native "$own display-timings { native-mode = <&t1>;
	t0 { ${figures/74250000/70000000} }; LABEL_t1: t1 { $figures pixelclk-active = <0>; }; };" \
	'display-timings/t0 is ignored: only the native mode is used; remove the others'
clock=74250 user added-stray "$own display-timings { native-mode = <&vdd>; t0 { $figures }; };" \
	'display-timings/native-mode is ignored: point it at a timing in the same node'
user added-fast "$own display-timings { t0 { ${figures/74250000/90000000} }; };" \
	'display-timings is ignored: clock-frequency is 90000000, above the maximum 80000000; correct it or remove it'
user added-narrow "$own display-timings { t0 { ${figures/1366/1365} }; };" \
	'display-timings is ignored: hactive is 1365, below the minimum 1366'
user added-tall "$own display-timings { t0 { ${figures/768/769} }; };" \
	'display-timings is ignored: vactive is 769, above the maximum 768'
user added-empty "$own display-timings { };" \
	'display-timings is ignored: a property is missing or malformed; correct it or remove it'
clock=74250 user added-both "$own display-timings { t0 { ${figures/74250000/70000000} }; }; $timing" \
	"display-timings is ignored: $one_mode"
user added-spelling-switch "${own/gpios/gpio} enable-gpio = <&gpio 1 0>;"
user added-levels "$own brightness-levels = <0 128 255>; default-brightness-level = <2>;" \
	'brightness-levels is ignored: the levels are fixed; remove it, or keep the pwm-backlight and write backlight' \
	'default-brightness-level is ignored: write default-brightness, from 0 to 255'
user added-anywhere "$own $pinctrl status = \"okay\"; bootph-all; bootph-pre-ram; $size
	pwm-names = \"backlight\"; secure-status = \"disabled\"; label = \"lid\"; data-mapping = \"jeida-18\";"
user added-foreign "$own assigned-clocks = <>; assigned-clock-rates = <>; power-domains = <>; vendor,x;
	reset-gpios = <&gpio 6 0>; panel-info { bpp = <16>; };" \
	{vendor\,x,panel-info}" is ignored: $no_use" 'reset-gpios is ignored: the panel has no reset pin; remove it'

# A vendor's panel stub names a backlight, which an overlay can only disable.
stub() {
	user "$@"
	echo "&{/rigs/$1} { ${id}_stub: stub { compatible = \"pwm-backlight\"; status = \"disabled\"; }; };"
}
stub added-stub "$own backlight = <&stub>; default-brightness = <100>;"
stub added-stub-nolight "$vdd backlight = <&stub>;" \
	"backlight is ignored: that node is disabled; enable it, or write the backlight's pins here"

# Properties that count only on eDP, or only beside another
user added-beside-external-backlight-switch "$lit $switch enable-gpio = <&gpio 6 0>; hpd-gpio = <&gpio 4 0>;
	backlight-enable-gpio = <&gpio 6 0>; default-brightness = <1>; pwm-names = \"backlight\";
	hpd-reliable-delay-ms = <15>;" \
	'enable-gpio is ignored: the one that ends in -gpios is used; remove this one' \
	hpd-{gpio,reliable-delay-ms}' is ignored: LVDS has no HPD; remove it' \
	{backlight-enable-gpio,default-brightness}' is ignored: backlight names another node; describe the backlight there' \
	'pwm-names is ignored: the node has no pwms; remove it'
user added-level1-nolight "$vdd default-brightness = <1>;" \
	'default-brightness is ignored: the node has no backlight pins; write pwms, or remove it'
clock=74250 user added-malformed "power-supply = <&vdd>, <&vled>; vled-supply = <&vled>;
	pwms = <&pwm 0 1000000 0>, <&pwm 0 2000000 0>; backlight-enable-gpios = <&gpio 3 0>, <&gpio 6 0>;
	ddc-i2c-bus = \"i2c\"; default-brightness = /bits/ 8 <9>; data-mapping; width-mm;
	panel-timing { $figures pixelclk-active; pixelclock-active = <0>; };" \
	{power-supply,ddc-i2c-bus}' is malformed: write one <&label>' \
	'pwms is malformed: write one PWM' 'backlight-enable-gpios is malformed: write one GPIO' \
	{default-brightness,width-mm,panel-timing/pixelclk-active}' is malformed: write one number, between < and >' \
	'data-mapping is malformed: write one string' "panel-timing/pixelclock-active is ignored: $no_use"
user added-escape "compatible = \"auo,$panel\", \"a\\nb\\x1b[2J%s\"; $own" \
	'compatible "a\nb\e[2J%s" lets another driver take the node'

# Real boards' nodes, as someone fitting this panel would leave them: with our compatible,
# this panel's figures, and a power-supply where the original has none. A language model
# retyped them, after the trees that are named. Those with a path are Linux's, in
# arch/*/boot/dts.

# rockchip/rk3188-bqedison2qc.dts, with its own panel's size left in
clock=74250 user real-edison-external-backlight-switch "$lit $switch $pinctrl data-mapping = \"vesa-24\";
	width-mm = <261>; height-mm = <163>; $timing" "$vesa" {width,height}"-mm is ignored: $no_size"

# Toradex: freescale/imx8mm-verdin-panel-cap-touch-7inch-dsi.dtso
fallback panel-lvds
clock=74250 flags=$RISING user real-verdin-external-backlight "$both $lit $size data-mapping = \"vesa-24\";
	panel-timing { ${figures/<8>/<4 8 16>} $syncs pixelclk-active = <1>; };" "$race" "$vesa"

# nvidia/tegra30-asus-nexus7-grouper-common.dtsi
format=$JEIDA_24 user real-grouper-external-backlight "$lit $size rotation = <180>; data-mapping = \"jeida-24\";"

# ti/omap/omap4-samsung-espresso7.dts
clock=74250 flags=$((2 | 4 | 128)) user real-espresso-external-backlight "$lit $size data-mapping = \"vesa-24\";
	panel-timing { $figures $syncs pixelclk-active = <1>; syncclk-active = <0>; };" "$vesa"

# renesas/r8a774c0-ek874-idk-2121wr.dts, which has two channels
clock=74250 user real-ek874-nolight "$vdd $size $timing ports { #address-cells = <1>; #size-cells = <0>;
	port@0 { reg = <0>; dual-lvds-odd-pixels; $endpoint }; port@1 { reg = <1>; dual-lvds-even-pixels; }; };" \
	{port@0/dual-lvds-odd,port@1/dual-lvds-even}'-pixels is ignored: the panel has no second LVDS channel; keep one port, without this'

# Rockchip's kernel: the RK3566 EVB1's LVDS panel
fallback simple-panel
said=("$race")
ignored "$no_delay" "${delays[@]}"
ignored "$no_depth" bus-format
clock=74250 user real-rk3566-external-backlight "$both $lit ${delays[*]/%/ = <20>;} bus-format = <0x1010>; $size
	display-timings { native-mode = <&timing0>; LABEL_timing0: timing0 { $figures }; };" "${said[@]}"

# Rockchip's kernel: the RK3568 EVB with an RK628, whose timing has DE active low
user real-rk628-nolight "$vdd display-timings { timing0 { $figures de-active = <0>; pixelclk-active = <1>; }; };" \
	'display-timings is ignored: must be progressive, with DE active high; correct it or remove it'

# Rockchip's older kernels: the RK3288's LVDS binding, and its screen files
said=()
ignored "$no_depth" rockchip,data-{mapping,width} timing0/{lvds-format,out-face}
ignored "$no_use" rockchip,output timing0/screen-type
clock=74250 user real-rk3288-external-backlight "$lit rockchip,data-mapping = \"vesa\"; rockchip,data-width = <18>;
	rockchip,output = \"lvds\"; ports { $endpoint };
	display-timings { timing0 { screen-type = <2>; lvds-format = <3>; out-face = <1>; $figures }; };" "${said[@]}"

# Allwinner's kernel: the sunxi-lvds node of its display guide
said=()
ignored "$no_delay" power-delay-ms
ignored "$no_depth" bus-format
ignored "$no_gpio" enable0-gpios
ignored 'write power-supply for VDD, or vled-supply for the backlight' power1-supply
clock=74250 user real-sunxi-external-backlight "$lit power1-supply = <&vdd>; power-delay-ms = <10>; bus-format = <0x1011>;
	enable0-gpios = <&gpio 6 0>; display-timings { timing0 { $figures }; };" "${said[@]}"

# For the test of another driver that takes the node
fallback panel-lvds
user rival-external-backlight "$both $lit $size data-mapping = \"jeida-18\"; $timing" "$race"
