#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The modules build, without a warning, for each architecture, compiler and kind of kernel.

# shellcheck source=selftests/host/tap.sh
. "$(dirname "$0")/tap.sh"

arm64=(ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu-)

# builds NAME KDIR MAKE-ARG...: from nothing, into $tmp/NAME.
builds() {
	make -s -C "$TOP" KDIR="$2" OBJ="$tmp/$1" W=1 "${@:3}" >"$tmp/log" 2>&1 ||
		{ cat "$tmp/log" && false; }
	absent -E '(warning|error):' "$tmp/log"
	ls "$tmp/$1"/panel-auo-{core,edp,lvds}.ko
}

# builds_for KERNEL MAKE-ARG...
builds_for() { builds "$1" "$(kernel "$1")/kdir" "${@:2}"; }

# copy_headers KERNEL: set $kdir and $include to a copy of Debian's, for "sed -i" to change.
copy_headers() {
	local from copy

	copy=$(mktemp -d -p "$tmp")/headers
	from=$(kernel "$1")/usr/src
	cp -rs "$from" "$copy"
	sed -i "s|$from|$copy|" "$copy"/*/Makefile
	kdir=$(echo "$copy"/*-arm64)
	include=$(echo "$copy"/*-common/include)
}

# As drm-misc-next has it
without_get_timings() {
	copy_headers newest
	sed -i '/(\*get_timings)/,/;/d' "$include/drm/drm_panel.h"
	builds no-timings "$kdir" "${arm64[@]}"
	grep -- -DLACK_PANEL_FUNCS "$tmp/no-timings/auo/.panel-auo-drm.o.cmd" | absent HAVE_get_timings
}

# As in 6.18, where DRM allocates the panel, but the driver has to remove it
without_devm_panel_add() {
	copy_headers newest
	sed -i '/devm_drm_panel_add(/d' "$include/drm/drm_panel.h"
	sed -i s/drm_of_get_panel_orientation/of_drm_get_panel_orientation/ "$include/drm/drm_of.h"
	builds no-devm-add "$kdir" "${arm64[@]}" "$unlinked"
	nm -uj "$tmp"/no-devm-add/*.ko >"$tmp/symbols"
	grep -x __devm_drm_panel_alloc "$tmp/symbols"
	grep -x drm_panel_remove "$tmp/symbols"
}

# 5.10 without what its stable updates brought, and with the AUX bus where 5.15 has it
early_aux_bus() {
	copy_headers 5.10
	sed -i -E 's/of_property_present|devm_pm_runtime_enable|pm_runtime_resume_and_get/&_gone/' \
		"$include"/linux/{of,pm_runtime}.h
	cp "$(kernel 6.1)"/usr/src/*-common/include/drm/display/drm_dp_aux_bus.h "$include/drm"
	sed -i '$a #define CONFIG_DRM_DP_AUX_BUS 1' "$kdir/include/generated/autoconf.h"
	builds early "$kdir" "${arm64[@]}" "$unlinked"
	nm -u "$tmp/early/panel-auo-edp.ko" | grep dp_aux_dp_driver_register
}

rockchip_detected() {
	absent -e -DROCKCHIP_KERNEL "$tmp/5.10/oot/.rockchip.o.cmd"
	copy_headers 5.10
	install -D /dev/null "$include/linux/rockchip/cpu.h"
	env "${arm64[@]}" "$TOP/scripts/modules.sh" "$kdir" "$tmp/rockchip" oot/rockchip.o
	grep -qe -DROCKCHIP_KERNEL "$tmp/rockchip/oot/.rockchip.o.cmd"
}

# The compiler calls these for arithmetic, and the kernel has only some of them.
no_missing_helpers() {
	local helper

	nm -uj "$tmp"/arm/*.ko >"$tmp/symbols"
	while read -r helper; do
		grep -wF "$helper" "$(kernel source)"/arch/arm/kernel/{armksyms,unwind}.c
	done < <(grep ^__aeabi "$tmp/symbols")
}

lvds_needs_no_displayport() {
	local obj=$tmp/6.1
	modinfo -F depends "$obj/panel-auo-edp.ko" | grep drm_dp_aux_bus
	modinfo -F depends "$obj"/panel-auo-{core,lvds}.ko | absent -E 'dp_aux|display_helper'
}

# The package suite runs the generators.
installs_hooks() {
	mkdir -p "$tmp/root/usr/share/initramfs-tools/hooks"
	builds_for 5.10 "${arm64[@]}" INSTALL_MOD_PATH="$tmp/root" modules_install
	[ -x "$tmp/root/usr/share/initramfs-tools/hooks/panel-auo" ] && [ ! -e "$tmp/root/usr/lib/dracut" ]
}

make_with() { make -s -C "$TOP" OBJ="$tmp/obj" "$@"; }

no_aux_bus() {
	absent AUX_BUS= "$(kernel x86)/kdir/.config"
	nm -u "$tmp/x86/panel-auo-edp.ko" >"$tmp/symbols"
	grep platform_driver_register "$tmp/symbols"
	absent -E 'dp_aux|drm_dp' "$tmp/symbols"
}

# As when a tree is copied with its build/ folder
follows_the_sources() {
	local obj=$tmp/copied link=(env MAKE=true "$TOP/scripts/modules.sh" "$(kernel x86)/kdir")

	"${link[@]}" "$obj" modules
	touch "$obj/auo/panel-auo-seq.o"
	mkdir "$obj/other"
	ln -s /dev/null "$obj/other/not-ours.h"
	cp -r "$TOP/drivers" "$tmp/copy"
	rm "$tmp/copy/auo/panel-auo.h"
	SRC=$tmp/copy "${link[@]}" "$obj" modules
	[ "$obj/auo/panel-auo-seq.c" -ef "$tmp/copy/auo/panel-auo-seq.c" ]
	[ -L "$obj/other/not-ours.h" ]
	[ ! -e "$obj/auo/panel-auo-seq.o" ] && [ ! -e "$obj/auo/panel-auo.h" ]
}

help_is_whole() {
	diff <(sed -n 's/^\.PHONY: //p' "$TOP/Makefile" | xargs -n 1) <(make_with help | cut -d' ' -f1)
}

# A kernel that is only prepared has no list of symbols to link against.
unlinked=KBUILD_MODPOST_WARN=1
check "32-bit arm" builds_for arm ARCH=arm CROSS_COMPILE=arm-linux-gnueabihf- $unlinked
check "32-bit arm needs no 64-bit division" no_missing_helpers
check "x86-64" builds_for x86 ARCH=x86_64 CROSS_COMPILE=x86_64-linux-gnu- $unlinked
check "arm64 with clang" builds_for clang ARCH=arm64 LLVM=-19 $unlinked
check "arm64 on 6.1, with sparse" builds_for 6.1 "${arm64[@]}" C=1
check "arm64 on 5.10, installed with a hook for the system's initramfs" installs_hooks
check "Rockchip's kernel is detected, and no other" rockchip_detected
check "an early 5.10, and the AUX bus of 5.15" early_aux_bus
check "the panel API of 6.18" without_devm_panel_add
check "a kernel without get_timings" without_get_timings
check "an LVDS board loads no DisplayPort code" lvds_needs_no_displayport
check "missing headers are named" fails_with linux-headers- make_with KDIR="$tmp/nothing"
check "an unconfigured tree is named" fails_with modules_prepare make_with KDIR="$(kernel source)"
check "a missing option is named" fails_with 'Enable CONFIG_OF ' \
	make_with KDIR="$(kernel 6.12-amd64)/kdir"
check "without an AUX bus, eDP is a platform driver" no_aux_bus
check "a copied tree builds its own sources" follows_the_sources
check "make help lists every target" help_is_whole
finish
