# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The rigs with mainline's own display drivers, on the models in selftests/rig/soc and board.
#
#   imx8mp                 LCDIF and the LVDS bridge
#   sn65dsi83-100k, -400k  that bridge and its I2C rate, behind a host that adds no delay
#   imx8mp-sn65dsi83-400k  the same bridge behind LCDIF and the SoC's DSI host
#   rk3399, rk3399-aux     VOP and eDP, with the panel at the root or on the AUX bus
#
# With "-off-on-delay", VDD's regulator has an off-on-delay-us that covers the off time.
#
# A whole SoC is the rig's "host" node. Its registers lie in RAM that the kernel is
# not given, which ends at 4 GiB.

# shellcheck disable=SC2154,SC2317 # rigs.sh sets the variables, and calls host()

# clocks NAME...: the models have no use for a rate, so one clock serves for all.
clocks() {
	local name names='' phandles=''
	for name; do
		names+=${names:+, }\"$name\" phandles+=" &soc_clock"
	done
	echo "clocks = <$phandles>; clock-names = $names;"
}

# soc COMPATIBLE: open the node. It is the interrupt controller and the syscon too.
soc() {
	echo "${id}_host: host { compatible = \"auo-soc,$1\", \"syscon\";"
	echo 'interrupt-controller; #interrupt-cells = <1>;'
	echo '#address-cells = <1>; #size-cells = <1>; ranges;'
}

sn65dsi83() {
	local hz=400000
	if has 100k; then hz=100000; fi

	wire "$BRIDGE"
	node bus auo-board,i2c
	echo "clock-frequency = <$hz>; #address-cells = <1>; #size-cells = <0>;"
	echo "${id}_bridge: bridge@2c { compatible = \"ti,sn65dsi83\"; reg = <0x2c>;"
	gpio enable-gpios "$SPARE"
	ports bridge_in:dsi_out:0 host_out:panel_in:2
	echo '}; };'
}

imx8mp() {
	soc imx8mp
	echo 'reg = <0xf2ec0000 0x1000>, <0xf2e80000 0x1000>, <0xf2e60000 0x1000>;'
	echo 'reg-names = "media", "lcdif", "dsim";'

	# They are removed in this order too. Mainline's drivers survive no other.
	node lcdif fsl,imx8mp-lcdif
	echo 'reg = <0xf2e80000 0x1000>; interrupts = <0>;'
	clocks pix axi disp_axi
	port lcdif_out next_in
	echo '};'

	if has sn65dsi83; then
		sn65dsi83
		node dsim fsl,imx8mp-mipi-dsim
		echo 'reg = <0xf2e60000 0x400>; interrupts = <1>;'
		echo 'samsung,pll-clock-frequency = <24000000>;'
		echo 'samsung,esc-clock-frequency = <20000000>;'
		clocks bus_clk sclk_mipi
		ports next_in:lcdif_out:0 dsi_out:bridge_in:1
	else
		node ldb fsl,imx8mp-ldb
		clocks ldb
		ports next_in:lcdif_out:0 host_out:panel_in:1
	fi
	echo '}; };'
}

rk3399() {
	soc rk3399
	echo 'reg = <0xff770000 0x10000>, <0xff900000 0x2000>, <0xff970000 0x8000>;'
	echo 'reg-names = "grf", "vop", "edp";'

	node reset snps,dw-high-reset
	echo 'reg = <0xff760000 4>; #reset-cells = <1>; };'

	node vop rockchip,rk3399-vop-big
	echo 'reg = <0xff900000 0x2000>; interrupts = <0>;'
	clocks aclk_vop dclk_vop hclk_vop
	echo "resets = <&${id}_reset 0>, <&${id}_reset 1>; reset-names = \"ahb\", \"dclk\";"
	echo "${id}_vop_port: $(port vop_out edp_in) };"

	node edp rockchip,rk3399-edp
	echo "reg = <0xff970000 0x8000>; interrupts = <1>; rockchip,grf = <&${id}_host>;"
	clocks dp pclk grf
	echo "resets = <&${id}_reset 2>; reset-names = \"dp\";"
	ports edp_in:vop_out:0 host_out:panel_in:1
	if $aux; then echo 'aux-bus {' && panel_node host_out && echo '};'; fi
	echo '};'

	node drm rockchip,display-subsystem
	echo "ports = <&${id}_vop_port>; }; };"
}

# soc_rig: print the rig that $rig names. Any options of rigs.sh may follow the host.
soc_rig() (
	host() {
		if has rk3399; then
			rk3399
		elif has imx8mp; then
			imx8mp
		else
			node host auo-board,host && echo "bridge = <&${id}_bridge>; };"
			node dsi auo-board,dsi && port dsi_out bridge_in && echo '};'
			sn65dsi83
		fi
	}

	one_rig
	echo "&{/rigs/$rig} { #address-cells = <1>; #size-cells = <1>; ranges; };"
	if has sn65dsi83; then echo "&${id}_bridge_in { data-lanes = <1 2 3 4>; };"; fi
	# As on the real board, HPD goes to the SoC, and the EDID can be read only over AUX.
	if has rk3399; then
		echo "&${id}_panel { /delete-property/ hpd-gpios; /delete-property/ ddc-i2c-bus; };"
	fi
)

echo '/ { soc_clock: soc-clock { compatible = "fixed-clock"; #clock-cells = <0>;'
echo 'clock-frequency = <75000000>; }; };'
echo '&{/rigs} { #address-cells = <1>; #size-cells = <1>; ranges = <0 0 0 0xffffffff>; };'
if $edp; then
	rigs=(rk3399 rk3399-aux rk3399-off-on-delay rk3399-aux-off-on-delay)
else
	rigs=(imx8mp imx8mp-off-on-delay sn65dsi83-100k sn65dsi83-400k imx8mp-sn65dsi83-400k)
fi
for rig in "${rigs[@]}"; do
	soc_rig
done
