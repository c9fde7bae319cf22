#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# bench.sh [KERNEL]...: measure our modules and mainline's on the virtual board.
#
# The table, the chart and the guests' logs go to build/bench. ROUNDS is 10 by default.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

[ $# -gt 0 ] || set -- 6.12 hz100
out=$BUILD/bench
mkdir -p "$out"
source=$(kernel source)
scratch

# Mainline's two drivers with the tables series, to build as outside modules
tables_sources() {
	local dir=drivers/gpu/drm/panel file

	GIT_AUTHOR_NAME=bench GIT_AUTHOR_EMAIL=bench@example.org \
		quietly python3 -B "$TOP/scripts/series" "$source" "$tmp/series"
	mkdir -p "$tmp/src" "$out/src"
	cp "$source/$dir"/panel-{edp,simple}.c "$tmp/src"
	cat "$tmp"/series/tables/*-drm-*.patch | patch -s -d "$tmp/src" -p5
	echo 'obj-m := panel-edp.o panel-simple.o' >"$tmp/src/Kbuild"
	for file in "$tmp"/src/*; do
		cmp -s "$file" "$out/src/${file##*/}" || cp "$file" "$out/src"
	done
}

# The guest's part. As shipped, panel-edp warns of each panel; with the tables it must not.
guest_script() {
	cat <<'EOF'
set -e
auo-selftest $1 bench/plain bench/aux
rmmod panel-auo-edp panel-auo-lvds
modprobe -a pwm_bl panel-lvds panel-edp panel-simple
auo-selftest $1 bench/mainline bench/mainline-dtonly
dmesg -c >/dev/null
rmmod panel-edp panel-simple
insmod /tables/panel-edp.ko
insmod /tables/panel-simple.ko
auo-selftest $1 bench/mainline-tables tables_nameless_unit
! dmesg | grep 'Unknown panel'
EOF
}

# size_kb FILE...: code and data together
size_kb() { aarch64-linux-gnu-size -t "$@" | awk 'END { printf "%.0f", $4 / 1024 }'; }

# sizes KERNEL: a row of what each choice loads, for eDP and for LVDS.
sizes() {
	local ours=$BUILD/guest/$1/drivers/panel-auo tables=$out/$1 shipped

	shipped=$(echo "$BUILD/guest/$1"/root/lib/modules/*)
	echo "ours $(size_kb "$ours"-{core,edp}.ko) $(size_kb "$ours"-{core,lvds}.ko)"
	echo "mainline $(size_kb "$shipped"/{pwm_bl,panel-edp}.ko)" \
		"$(size_kb "$shipped"/{pwm_bl,panel-lvds}.ko)"
	echo "mainline-tables $(size_kb "$shipped/pwm_bl.ko" "$tables/panel-edp.ko")" \
		"$(size_kb "$shipped/pwm_bl.ko" "$tables/panel-simple.ko")"
}

tables_sources
mkdir -p "$tmp/root/tables"
guest_script >"$tmp/root/bench"
: >"$out/results"

for name; do
	kdir=$(kernel "$name")/kdir
	hz=$(sed -n 's/^CONFIG_HZ=//p' "$kdir/.config")
	SRC=$out/src ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- MAKEFLAGS=-j$(nproc) \
		quietly "$TOP/scripts/modules.sh" "$kdir" "$out/$name" modules
	cp "$out/$name"/*.ko "$tmp/root/tables"

	for panel in $(panels); do
		[ -f "$TOP/selftests/edid/$panel.hex" ] || continue
		say "Measuring auo,$panel at HZ=$hz"
		log=$out/$name-$panel.log
		"$TOP/scripts/guest.sh" -k "$name" -r "$tmp/root" "$panel" \
			env ROUNDS="${ROUNDS-}" sh /bench "$panel" >"$log" ||
			{ cat "$log" && die "the run failed"; }
		sed -n "s/^#| /$hz /p" "$log" >>"$out/results"
	done
done

sizes "$1" >"$out/sizes"
awk -v chart="$out/chart.svg" -f "$TOP/scripts/bench.awk" "$out/results" "$out/sizes" |
	tee "$out/table.md"
