#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Power-off and reboot with the panel powered, judged from the record that the board prints.

# shellcheck source=selftests/host/verify-lib.sh
. "$(dirname "$0")/verify-lib.sh"

halts() {
	trace_halt "$@"
	ends 0 PASS "$tmp/pins.trace"
}

# This host breaks "VDD to video" whatever the panel's driver does, but nothing else.
halts_behind_slow_host() {
	trace_halt "$@" 'took .* from VDD to video'
	ends 1 'VDD to video.*BROKEN' "$tmp/pins.trace"
	grep -v 'VDD to video' "$tmp/report" | absent BROKEN
}

build_verify "$TOP" -O0
check "power-off: LVDS" halts hz100 b156xtn03.2 halt_power_off/plain
check "power-off: eDP under an AUX bus" halts newest g156htn01.0 halt_power_off/aux
check "reboot: eDP" halts hz100 b156xtk01.0 halt_reboot/plain
check "reboot: LVDS, on 6.1" halts 6.1 b154ew02-v6 halt_reboot/plain
check "reboot: eDP under an AUX bus, on the debug kernel" halts debug b156htn03.8 halt_reboot/aux
for rig in plain aux; do
	check "power-off straight after an EDID read: $rig" trace_halt hz100 g156htn01.0 halt_after_edid_read/$rig
done

# behind KERNEL ORDER: each of these first uses the console, blanking, modetest and suspend.
behind() {
	local test=host_reboot_$2 name="reboot on $1, with our modules loaded $2, behind" rig

	for rig in imx8mp sn65dsi83-100k; do
		check "$name $rig" halts "$1" b156xtn03.2 "$test/$rig"
	done
	rig=imx8mp-sn65dsi83-400k
	check "$name $rig" halts_behind_slow_host "$1" b156xtn03.2 "$test/$rig"

	if [ "$1" = 6.12 ]; then
		check "$name rk3399" halts "$1" b156xtk01.0 "$test/rk3399" 'Skipping disable'
		return
	fi
	for rig in rk3399 rk3399-aux; do
		check "$name $rig" halts "$1" b156xtk01.0 "$test/$rig"
	done
}

behind newest first
behind newest last
behind 6.12 last
finish
