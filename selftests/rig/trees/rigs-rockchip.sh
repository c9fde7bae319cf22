# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154 # rigs.sh shares its variables
# Trees as Rockchip's own kernel has them, for test-rockchip.c. No driver binds to the
# nodes that are added here, and the virtual host stands in for Rockchip's.

# logo_route NAME STATUS [OUTPUT]
logo_route() { echo "route-$1 { status = \"$2\"; ${3:+connect = <&${id}_$3>;} };"; }

# logo_rig RIG: a route to the rig's host, and three that the driver must leave alone.
logo_rig() {
	local rig=$1

	one_rig
	echo "&{/rigs/$rig} { vop { #address-cells = <1>; #size-cells = <0>;"
	port vp0 host_out 0
	port vp1 hdmi_in 1
	echo '}; hdmi {'
	port hdmi_in vp1
	echo '}; display-subsystem { compatible = "rockchip,display-subsystem"; route {'
	logo_route hdmi okay vp1
	logo_route empty okay
	logo_route off disabled vp0
	logo_route panel okay vp0
	echo '}; }; };'
}

# rockchip_edp_rig RIG: the host is Rockchip's by name, and the panel has no no-hpd.
rockchip_edp_rig() {
	local rig=$1

	one_rig
	echo "&${id}_host { compatible = \"auo-board,host\", \"rockchip,rk3568-edp\"; };"
	echo "&${id}_panel { /delete-property/ no-hpd; };"
}

logo_rig logo
logo_rig logo-patched
logo_rig logo-upstream
if $edp; then
	logo_rig logo-aux
	rockchip_edp_rig rkedp
	rockchip_edp_rig rkedp-blind
	rockchip_edp_rig rkedp-hosthpd

	# For test-verify.c: the panel's port lies in a ports node, as on the RK3288 Chromebooks.
	rig=rk3399-ports soc_rig
	echo '/delete-node/ &{/rigs/rk3399-ports/panel/port};'
	echo "&rk3399_ports_panel { ports { $(id=rk3399_ports port panel_in host_out) }; };"
else
	logo_rig logo-codec
fi
