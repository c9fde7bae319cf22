#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The modules build, without a warning, for each architecture and compiler.

# shellcheck source=selftests/host/tap.sh
. "$(dirname "$0")/tap.sh"

# builds KERNEL MAKE-ARG...
builds() {
	steady_path "$BUILD/portable/$1"
	# An object that is up to date warns no more, so keep only those of a run that passed.
	rm "$steady/passed" || rm -f "$steady"/*.o
	make -s -C "$TOP" KDIR="$(kernel "$1")/kdir" OBJ="$steady" W=1 "${@:2}" >"$tmp/log" 2>&1 ||
		{ cat "$tmp/log" && false; }
	absent -E '(warning|error):' "$tmp/log"
	ls "$steady"/panel-auo-{core,edp,lvds}.ko
	touch "$steady/passed"
}

lvds_needs_no_displayport() {
	local obj=$BUILD/portable/arm
	modinfo -F depends "$obj/panel-auo-edp.ko" | grep drm_dp_aux_bus
	modinfo -F depends "$obj"/panel-auo-{core,lvds}.ko | absent -E 'dp_aux|display_helper'
}

make_with() { make -s -C "$TOP" OBJ="$tmp/obj" "$@"; }

no_aux_bus() {
	make_with -n KDIR="$(kernel x86)/kdir" CONFIG_DRM_DISPLAY_DP_AUX_BUS= >"$tmp/log" 2>&1 || :
	grep 'Leaving out panel-auo-edp: enable CONFIG_DRM_DISPLAY_DP_AUX_BUS' "$tmp/log"
}

# As when a tree is copied with its build/ folder
follows_the_sources() {
	local obj=$tmp/copied link=(env MAKE=true "$TOP/scripts/modules.sh" "$(kernel x86)/kdir")

	"${link[@]}" "$obj" modules
	touch "$obj/panel-auo-seq.o"
	cp -r "$TOP/drivers" "$tmp/copy"
	rm "$tmp/copy/panel-auo-core.h"
	SRC=$tmp/copy "${link[@]}" "$obj" modules
	[ "$obj/panel-auo-seq.c" -ef "$tmp/copy/panel-auo-seq.c" ]
	[ ! -e "$obj/panel-auo-seq.o" ] && [ ! -e "$obj/panel-auo-core.h" ]
}

help_is_whole() {
	diff <(sed -n 's/^\.PHONY: //p' "$TOP/Makefile" | xargs -n 1) <(make_with help | cut -d' ' -f1)
}

# A kernel that is only prepared has no list of symbols to link against.
unlinked=KBUILD_MODPOST_WARN=1
check "32-bit arm" builds arm ARCH=arm CROSS_COMPILE=arm-linux-gnueabihf-
check "x86-64" builds x86 ARCH=x86_64 CROSS_COMPILE=x86_64-linux-gnu- $unlinked
check "arm64 with clang" builds clang ARCH=arm64 LLVM=1 $unlinked
check "arm64 on 6.1, with sparse" builds 6.1 ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- C=1
check "an LVDS board loads no DisplayPort code" lvds_needs_no_displayport
check "missing headers are named" fails_with linux-headers- make_with KDIR="$tmp/nothing"
check "an unconfigured tree is named" fails_with modules_prepare make_with KDIR="$(kernel source)"
check "a missing option is named" fails_with 'Enable CONFIG_OF ' \
	make_with KDIR="$(kernel 6.12-amd64)/kdir"
check "without an AUX bus, eDP is left out" no_aux_bus
check "a copied tree builds its own sources" follows_the_sources
check "make help lists every target" help_is_whole
finish
