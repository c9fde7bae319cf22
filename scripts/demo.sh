#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Light each panel on the virtual board, one of each link behind a real SoC's display
# drivers, and one on a real PWM driver. Their traces and diagrams are left in build/demo.
#
# PANEL and KERNEL are as for check.sh, but the kernel is Debian 13's unless one is named.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

# show PANEL CASE NAME: run the case, save its trace as NAME.trace, and draw that. A kernel
# that lacks a driver skips the case.
show() {
	"$RIG/guest.sh" -k "$name" -o "$out" "$1" sh -c "set -o pipefail
		cd /sys/kernel/tracing && echo 1 >events/panel_auo/enable &&
		auo-selftest $1 $2 | tee /tmp/log && cp trace /out/$3.trace && cd /out &&
		{ grep -q ' # SKIP ' /tmp/log || panel-auo-verify --svg $3.svg --vcd $3.vcd $3.trace; }" \
		>"$out/$3.log" 2>&1 || { status=1 && cat "$out/$3.log"; }
	sed -n 's/^#| //p; s/^ok .* # SKIP /Left out: /p' "$out/$3.log"
	echo
}

has_link() { panels "$2" | grep -xF -- "$1" >/dev/null; }

# show_one LINKS TEST RIG WHERE: show the first chosen panel that has one of these links.
show_one() {
	local panel

	for panel in $chosen; do
		has_link "$panel" "$1" || continue
		say "Booting it with auo,$panel $4"
		show "$panel" "$2/$3" "$panel-$3"
		return
	done
}

name=${KERNEL:-6.12}
kernel=$(kernel "$name")
out=$BUILD/demo
chosen=${PANEL:-$(panels)}
lock "$out"
rm -rf "$out"
mkdir -p "$out"

# Both download and compile, so they overlap well. The image waits for the drivers.
"$RIG/soc-drivers.sh" "$name" >/dev/null &
"$RIG/guest-image.sh" "$name"
wait

status=0
for panel in $chosen; do
	say "Booting Linux $(ls "$kernel/lib/modules") with auo,$panel"
	if has_link "$panel" edp; then rig=aux; else rig=plain; fi
	show "$panel" "demo/$rig" "$panel"
done
show_one lvds demo imx8mp "behind the display drivers of the i.MX 8M Plus"
show_one edp demo rk3399 "behind the display drivers of the RK3399"
show_one 'edp lvds' real_pwm_demo rockchip "on the PWM driver of the RK3399"

[ $status = 0 ] || die "a panel did not light inside its limits"
echo "Every panel shown lit inside its limits, in virtual time. Diagrams and traces: build/demo/"
