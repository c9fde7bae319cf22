#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# One panel of each link behind mainline's own display drivers. shutdown.sh reboots them.
# That builds every part of the rig, so the order of its calls is checked here too.

# shellcheck source=selftests/host/tap.sh
. "$(dirname "$0")/tap.sh"

lvds=b156xtn03.2 edp=b156xtk01.0

# try KERNEL PANEL TEST RIG...: the figures that a test prints are kept.
try() {
	local rig
	for rig in "${@:4}"; do
		check "$3/$rig on $1" runs "$1" "$2" "$3/$rig"
		grep "^# $rig: " "$tmp/log" || :
	done
}

# one_way FOLDER OBJECTS: tsort fails if the files of selftests/rig/FOLDER use each other in a circle.
one_way() {
	basename -s .c "$TOP/selftests/rig/$1"/*.c | sed 's/$/.o/' | (cd "$2" && xargs nm -AgP) >"$tmp/symbols"
	awk 'NR == FNR { if ($3 != "U") home[$2] = $1; next }
		$3 == "U" && $2 in home { print $1, home[$2] }' "$tmp/symbols" "$tmp/symbols" | tsort
}

bridges=(sn65dsi83-400k imx8mp-sn65dsi83-400k)
for test in host_reload_first host_reload_last; do
	try newest $lvds $test imx8mp "${bridges[@]}"
	try newest $edp $test rk3399 rk3399-aux
	try 6.12 $lvds $test imx8mp
	try 6.12 $edp $test rk3399
done
try debug $lvds host_reload_last imx8mp
try 6.12 $lvds host_reload_first "${bridges[@]}"
try newest $lvds host_vdd_to_video sn65dsi83-100k "${bridges[@]}"
try newest $edp host_boot_to_light rk3399-aux rk3399-aux-off-on-delay
check "calls go one way in the board" one_way board "$BUILD/guest/newest/rig/board"
check "calls go one way in the models" one_way soc "$BUILD/guest/newest/rig/soc"
check "calls go one way in the guest" one_way guest "$BUILD/guest/bin"
finish
