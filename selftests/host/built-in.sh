#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# "make tree_install", and a kernel with the drivers built in.

# shellcheck source=selftests/host/tap.sh
. "$(dirname "$0")/tap.sh"

source=$(kernel source)
panels=drivers/gpu/drm/panel
version=$(<"$TOP/VERSION")

# A copy of the source made of hard links, so it is on the cache's file system.
tree=$(mktemp -d "$CACHE/built-in.XXXXXX")
trap 'rm -rf "$tmp" "$tree"' EXIT
cp -alT "$source" "$tree"

install_into() { make -s -C "$TOP" tree_install KSRC="$1"; }

upgrades() {
	install_into "$tree"
	cp -r "$tree/$panels" "$tmp/first"
	echo 0.9.0 >"$tree/$panels/panel-auo/VERSION"
	touch "$tree/$panels/panel-auo/drivers/oot/obsolete.c"
	install_into "$tree"
	diff -r "$tmp/first" "$tree/$panels"
	absent panel-auo/ "$source/$panels"/{Kconfig,Makefile}
}

builds() { "$RIG/built-in.sh" "$tree" DRM_PANEL_AUO_{EDP,LVDS} 2>&1 >"$tmp/image" | absent .; }

# lights PANEL CASE...
lights() {
	passes $(($# - 1)) "$RIG/guest.sh" -k hz100 -i "$(<"$tmp/image")" "$1" sh -exc "
		[ \$(grep -c panel_auo /proc/modules) = 0 ]
		[ \$(cat /sys/module/panel_auo_*/version | grep -cxF $version) = 3 ]
		auo-selftest $*"
}

as_modules() {
	"$tree/scripts/config" --file "$tree/out/.config" -d DRM_PANEL_AUO_EDP -m DRM_PANEL_AUO_LVDS
	kmake -C "$tree" O=out olddefconfig
	kmake -C "$tree" O=out "${WHOLE_KERNEL[@]}" $panels/panel-auo/drivers/
	diff <(grep -o 'panel-auo-[a-z]*' "$tree/out/$panels/panel-auo/drivers/modules.order") \
		<(printf 'panel-auo-%s\n' core lvds)
}

refuses_the_series() {
	install -D "$TOP/drivers/auo/Kconfig" "$tree/$panels/auo/Kconfig"
	fails_with 'has these drivers already' install_into "$tree"
}

check "a second run replaces the first copy, and adds nothing twice" upgrades
check "the kernel's make clean still works" kmake -C "$tree" O="$tmp/clean" clean
check "the kernel builds with O=, and without a warning" builds
check "built in, the driver lights an eDP panel" lights b156xtk01.0 cycle/{plain,aux} handover/booton
check "built in, the driver lights an LVDS panel" lights b156xtn03.2 cycle/plain
check "the LVDS driver alone can be a module" as_modules
check "a folder of objects is refused" fails_with 'or its O= folder' install_into "$tree/out"
check "a tree with the patch series is refused" refuses_the_series
finish
