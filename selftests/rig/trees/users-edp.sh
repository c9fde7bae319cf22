# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154 # rigs-users.sh shares its variables
# The eDP nodes of rigs-users.sh.

hpd='hpd-gpios = <&gpio 4 0>;'

# A working node, and one thing added
user added-mapping "$vdd $pins $hpd data-mapping = \"jeida-24\";" \
	'data-mapping is ignored: eDP has no data mapping; remove it'
user added-reliable "$vdd $pins $hpd hpd-reliable-delay-ms = <15>;"
user added-spelling "$vdd $pins ${hpd/gpios/gpio}"
user added-twice "$vdd $pins ${hpd/gpios/gpio} no-hpd;" 'no-hpd is ignored: hpd-gpio is used; remove one of them'
user added-false-blind "$vdd $pins no-hpd = <0>;" \
	'no-hpd is malformed: any value means true; give none, or remove it'
clock=141000 user added-timings-aux "$vdd $pins $hpd display-timings { timing0 { $figures }; };"

# Real boards' nodes, retyped by a language model as in users-lvds.sh

# qcom/sc7180-acer-aspire1.dts
fallback edp-panel
user real-aspire1-aux-hosthpd-external-backlight "$both $lit hpd-absent-delay-ms = <200>;" \
	"$race" "hpd-absent-delay-ms is ignored: $no_delay"

# rockchip/rk3288-veyron-edp.dtsi
clock=141000 user real-veyron-hosthpd-external-backlight "$lit status = \"okay\";
	panel-timing { $figures hsync-active = <0>; vsync-active = <0>; }; ports { port { $endpoint }; };"

# For the test of another driver that takes the node
user rival-aux-external-backlight "$both $lit $hpd" "$race"
