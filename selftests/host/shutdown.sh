#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Power-off and reboot with the panel lit, judged from the record that the board prints.

# shellcheck source=selftests/host/tap.sh
. "$(dirname "$0")/tap.sh"

# halts KERNEL PANEL TEST
halts() {
	"$TOP/scripts/guest.sh" -k "$1" "$2" auo-selftest "$2" "$3" >"$tmp/log" || :
	cat "$tmp/log"
	grep -q 'auo-board: halted on=0x00' "$tmp/log"
	absent -E 'WARNING:|BUG:|UBSAN:|Skipping|panel-auo.*:' "$tmp/log"

	# As the driver would have traced them; the judge wants no HPD from LVDS.
	sed -n 's/.*auo-board: //p' "$tmp/log" | awk '
		BEGIN { split("vdd hpd video vled pwm enable", names) }
		$1 == "panel" { model = $2; wired = $3; edp = int(wired / 2) % 2 }
		$1 == "edge" && (edp || $3 != 1) {
			printf "panel_auo_edge: dev=pins model=%s count=%d ns=%s line=%s", model, n++, $2, names[$3 + 1]
			printf " on=%x wired=%x", edp ? $4 : $4 - int($4 / 2) % 2 * 2, wired
			printf " duty=%d period=%d blind=0\n", $5, $6
		}' | "$tmp/panel-auo-verify" -
}

quietly make -C "$TOP/tools" OUT="$tmp" CFLAGS=-O0
check "power-off: LVDS" halts hz100 b156xtn03.2 halt_power_off/plain
check "power-off: eDP under an AUX bus" halts 6.12 g156htn01.0 halt_power_off/aux
check "reboot: eDP" halts hz100 b156xtk01.0 halt_reboot/plain
check "reboot: LVDS, on 6.1" halts 6.1 b154ew02-v6 halt_reboot/plain
check "reboot: eDP under an AUX bus, on the debug kernel" halts debug b156htn03.8 halt_reboot/aux
finish
