#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The kselftest: built and installed by the kernel's makefiles, and run on the virtual board.
#
# The cases are in selftests/rig/guest/test-kselftest.c. The checks of a unit, which it shares
# with --cycle, are run behind mainline's display drivers here too.

# shellcheck source=selftests/host/tap.sh
. "$(dirname "$0")/tap.sh"

overlay=$tmp/root installed=$tmp/root/kselftest

builds() {
	USERCFLAGS=-Werror ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- \
		"$TOP/scripts/kselftest.sh" "$(kernel source)" "$installed"
	[ "$(cat "$installed/kselftest-list.txt")" = drivers/panel-auo:test-panel-auo ]
	ls "$installed"/drivers/panel-auo/{config,settings}
}

check "it builds and installs" builds
check "headers for KSRC are refused" fails_with "not its headers" \
	"$TOP/scripts/kselftest.sh" "$TOP/drivers" "$tmp/unused"
check "it skips, and says why" runs newest b154ew02-v6 kselftest_passes/noddc kselftest_skips/plain
check "it puts back what it changed" runs newest b156xtk01.0 \
	kselftest_{restores,leaves_it_off,interrupted}/plain
check "it fails on a broken limit, and on another panel" runs newest b156xtn03.2 \
	kselftest_fails_on_sequence/alwayson kselftest_fails_on_another_panel/plain
check "it fails on a panel that stays dark" runs newest g156htn01.0 kselftest_fails_without_hpd/plain
check "it passes with other wirings, and after a boot loader's picture" runs newest b156htn03.8 \
	kselftest_passes/{nopwm,novled-noenable,external-backlight,nolight,aux-blind,booton}
check "it passes behind the i.MX 8M Plus's drivers, as does a good unit" runs newest b156xtn03.2 \
	{kselftest_restores,unit_behind_host}/imx8mp
check "it passes behind the RK3399's drivers" runs newest g156htn01.0 kselftest_restores/rk3399-aux
check "a good eDP unit passes, and a dead cable or lane fails" runs newest g156htn01.0 \
	unit_behind_host/{rk3399,rk3399-aux,aux-sn65-blind} unit_with_dead_cable/aux-sn65-blind \
	unit_with_dead_lane/{rk3399-ports,aux-sn65-blind}
check "the same program passes on 5.10" runs 5.10 b156xtk01.0 kselftest_restores/plain
finish
