#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# bench.sh [KERNEL]...: measure our modules and mainline's on the virtual board.
#
# The table and the chart, which are for the first kernel, go to build/bench with the
# guests' logs. ROUNDS is 10 by default. It fails if mainline has overtaken us, or
# breaks a limit with our patches.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

[ $# -gt 0 ] || set -- newest hz100
out=$BUILD/bench
scratch
mkdir -p "$out" "$tmp/root"

# The guest's part, for PANEL, OUR-RIG and MAINLINE-RIG. As shipped, panel-edp warns of
# each panel; with the tables series it must not.
cat >"$tmp/root/bench" <<'EOS'
set -e
auo-selftest $1 bench/$2
rmmod panel-auo-edp panel-auo-lvds
modprobe -a pwm_bl panel-lvds panel-edp panel-simple
auo-selftest $1 bench/$3
dmesg -c >/dev/null
rmmod panel-edp
insmod /patched/panel-edp.ko
auo-selftest $1 bench/$3-tuned
rmmod pwm_bl panel-simple
insmod /patched/pwm_bl.ko
insmod /patched/panel-simple.ko
auo-selftest $1 bench/$3-mended
! dmesg | grep 'Unknown panel'
EOS

# measure KERNEL PANEL OUR-RIG MAINLINE-RIG
measure() {
	local log=$out/$1-$2-$3.log hz

	hz=$(sed -n 's/^CONFIG_HZ=//p' "$(kernel "$1")/kdir/.config")
	say "Measuring auo,$2 on the rig $3 at HZ=$hz"
	"$RIG/guest.sh" -k "$1" -r "$tmp/root" "$2" \
		env ROUNDS="${ROUNDS-}" sh /bench "${@:2}" >"$log" || { cat "$log" && die "the run failed"; }
	[ "$(grep -c '^#| ' "$log")" = 4 ] || die "$log lacks a result"
	sed -n "s/^#| /$hz /p" "$log" >>"$out/results"
}

# size_kb FILE...: code and data together
size_kb() { aarch64-linux-gnu-size -t "$@" | awk 'END { printf "%.0f", $4 / 1024 }'; }

sizes() {
	local ours=$BUILD/guest/$1/drivers/panel-auo patched=$BUILD/patched/$1

	echo "Our modules take $(size_kb "$ours"-{core,edp}.ko) KiB of code and data for eDP and" \
		"$(size_kb "$ours"-{core,lvds}.ko) KiB for LVDS. With the patches, mainline's take" \
		"$(size_kb "$patched"/{pwm_bl,panel-edp}.ko) and" \
		"$(size_kb "$patched"/{pwm_bl,panel-simple}.ko) KiB."
}

: >"$out/results"

for name; do
	[[ $name != 5.10 && $name != 6.1 && $name != 6.12 ]] ||
		die "the series are made from the newest source, so use newest or hz100, not $name"
	"$RIG/bench-modules.sh" "$name" "$tmp/root/patched"

	for panel in $(panels); do
		[ -f "$TOP/selftests/edid/$panel.hex" ] || continue
		rig=off-on-delay-noddc
		if panels edp | grep -xF "$panel" >/dev/null; then rig=aux-off-on-delay; fi
		measure "$name" "$panel" $rig mainline-off-on-delay
	done
	[ "$name" != newest ] || measure newest g156htn01.0 rk3399-aux-off-on-delay rk3399-aux-mainline-off-on-delay
done

{
	awk -v chart="$out/chart.svg" -f "$RIG/bench.awk" "$out/results"
	sizes "$1"
} | tee "$out/table.md"
