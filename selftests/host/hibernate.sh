#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Hibernation to a RAM disk. An image takes seconds to write, so few panels and kernels try it.
# Also a sleep that only the RTC can time, which needs a device tree of its own.

# shellcheck source=selftests/host/tap.sh
. "$(dirname "$0")/tap.sh"

# hibernate KERNEL PANEL
hibernate() {
	KERNEL=$1 PANEL=$2 T='hibernate_then_vdd_cut hibernate_then_found_lit' EDIDS='' \
		"$TOP/scripts/check.sh"
}

timed_by_rtc() {
	"$TOP/selftests/rig/trees/rigs.sh" "$2" >"$tmp/rigs.dtsi"
	echo '&{/timer} { arm,no-tick-in-suspend; };' >>"$tmp/rigs.dtsi"
	RIGS_DTSI=$tmp/rigs.dtsi "$RIG/guest.sh" -k "$1" "$2" auo-selftest "$2" suspend_timed_by_rtc
}

check "a short sleep that the RTC times, on eDP" timed_by_rtc newest g156htn01.0
check "a short sleep that the RTC times, on LVDS and 6.12" timed_by_rtc 6.12 b156xtn03.2
check "eDP" hibernate newest g156htn01.0
# Not on 5.10, whose test_resume finds its own swap device busy.
check "LVDS, on 6.12" hibernate 6.12 b156xtn03.2
finish
