#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# One panel of each link on mainline's own PWM drivers, in every wiring.

# shellcheck source=selftests/host/tap.sh
. "$(dirname "$0")/tap.sh"

tests=(real_pwm_{dims,sleeps_and_reloads,handover})

# cases KERNEL PANEL PATTERN...: none of their drivers may be missing.
cases() {
	KERNEL=$1 PANEL=$2 T=${*:3} "$TOP/scripts/check.sh" | tee "$tmp/log" &&
		absent 'SKIP the kernel' "$tmp/log"
}

status=0
cases newest b156htn03.8 "${tests[@]}" real_pwm_{cannot_invert,ends_late} || status=1
cases 6.12 b156xtn03.2 "${tests[@]}" real_pwm_{cannot_invert,ends_late} || status=1
cases 6.12 b156xtk01.0 "${tests[@]/%//*sn65*}" || status=1
cases debug b156xtn03.2 "${tests[@]/%//imx27}" || status=1
exit $status
