#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# guest-image.sh KERNEL: build build/guest/NAME/initrd, with our modules and tests. NAME is
# that of the kernel's folder.
#
# Only the parts whose sources have changed are built again. A change to the device trees
# removes rigs/ beside the image, which guest.sh fills.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/../../../scripts/lib.sh"

kernel=$(kernel "$1")
out=$BUILD/guest/${kernel##*/}
root=$out/root
release=$(ls "$kernel/lib/modules")
modules=$root/lib/modules/$release
recipes=("$RIG" "$TOP"/scripts/{lib,modules,edid-to-c}.sh "$kernel.done")
export ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu-

# The guest gets those of these that the kernel has.
mainline=(fixed gpio_backlight pwm_bl lvds-codec ti-sn65dsi86 panel-edp panel-lvds panel-simple
	rockchipdrm imx-lcdif fsl-ldb samsung-dsim ti-sn65dsi83 brd gpio-shared-proxy rtc-pl031
	pwm-{bcm2835,gpio,imx27,imx-tpm,rcar,rockchip,sl28cpld,stm32,tiehrpwm} stm32-timers)

# Busybox, and libdrm's own modetest
userland() {
	local dir=$CACHE/userland lib

	lock "$dir"
	[ ! -d "$dir/root" ] || return 0
	say "Fetching Debian's busybox and modetest for arm64 into $dir"
	rm -rf "$dir"
	unpack bookworm arm64 "$dir/all" busybox-static libdrm-tests libdrm2 libc6
	mkdir -p "$dir/new/bin" "$dir/new/lib"
	find "$dir/all" -type f -path '*/bin/*' \( -name busybox -o -name modetest \) \
		-exec cp {} "$dir/new/bin" \;
	ln -s busybox "$dir/new/bin/sh"
	for lib in ld-linux-aarch64.so.1 libc.so.6 libm.so.6 libdrm.so.2; do
		cp "$(find "$dir/all" -path "*-gnu/$lib")" "$dir/new/lib"
	done
	rm -r "$dir/all"
	mv "$dir/new" "$dir/root"
}

programs() {
	lock "$BUILD/guest/bin"
	quietly make -j"$(nproc)" -C "$TOP/selftests/rig/guest" CC=${CROSS_COMPILE}gcc OUT="$BUILD/guest/bin"
	quietly make -C "$TOP/tools" CC=${CROSS_COMPILE}gcc OUT="$BUILD/guest/bin"
}

# test_module FOLDER [PATH]...: build selftests/FOLDER against the modules built so far.
# It includes files from each PATH too.
test_module() {
	if is_stale "${1##*/}" "$TOP/selftests/$1" "${@:2}" "${recipes[@]}"; then
		SRC=$TOP/selftests/$1 KBUILD_EXTRA_SYMBOLS=$symbols MAKEFLAGS=-j$(nproc) \
			KCPPFLAGS=-I$TOP/selftests/rig/board \
			quietly "$TOP/scripts/modules.sh" "$kernel/kdir" "$out/$1" modules
		mark_built "${1##*/}"
	fi
	cp "$out/$1"/*.ko "$modules"
	symbols+=" $out/$1/Module.symvers"
}

# needed_by FILE...: the names of the modules that these link against.
needed_by() { modinfo -F depends "$@" | tr , '\n'; }

# add_mainline: copy the kernel's modules that stdin names, and all that those need.
add_mainline() {
	local name file
	while read -r name; do
		file=$(grep -m1 "/${name//[-_]/[-_]}\.ko" "$out/available") || continue
		[ ! -e "$modules/${file##*/}" ] || continue
		cp "$file" "$modules"
		needed_by "$file" | add_mainline
	done
}

# is_stale PART PATH...: whether a PATH has changed since PART was last built. If so,
# build it and then call mark_built.
is_stale() {
	[ ! -f "$out/$1.built" ] || [ -n "$(find "${@:2}" -newer "$out/$1.built" -print -quit)" ] || return
	rm -f "$out/$1.built" "$out/initrd"
	touch "$out/$1.started"
}

mark_built() { mv "$out/$1.started" "$out/$1.built"; }

# Ours go in the way that a user's do.
build_drivers() {
	local kunit=

	# The suites need KUnit's own devices, which are younger than KUnit.
	if grep -qw kunit_device_register "$kernel/kdir/Module.symvers" &&
		grep -q ^CONFIG_DRM_KUNIT_TEST_HELPERS= "$kernel/kdir/.config"; then
		kunit=1
	fi
	rm -rf "$out/installed"
	quietly make -j"$(nproc)" -C "$TOP" KDIR="$kernel/kdir" OBJ="$out/drivers" AUO_KUNIT=$kunit \
		INSTALL_MOD_PATH="$out/installed" INSTALL_MOD_STRIP=1 modules_install
	grep -q 'of:.*auo,.* panel_auo_' "$out/installed/lib/modules/$release/modules.alias" ||
		die "make modules_install left the modules out of modules.alias"
}

fill_modules() {
	local ours soc_drivers

	rm -rf "$root/lib/modules"
	if is_stale drivers "$TOP"/{drivers,Kbuild,Makefile,VERSION,selftests/edid} "${recipes[@]}"; then
		build_drivers
		mark_built drivers
	fi
	cp -r "$out/installed/." "$root"
	symbols=$out/drivers/Module.symvers

	test_module rig/board
	soc_drivers=$("$RIG/soc-drivers.sh" "$1")
	find "$soc_drivers" -name '*.ko' -exec cp {} "$modules" \;
	# The models of display hardware are only for the kernels that get its drivers.
	DISPLAY_MODELS=$([ -f "$soc_drivers/imx-lcdif.ko" ] || [ "$1" = debug ] && echo m || echo n) \
		test_module rig/soc "$TOP/selftests/rig/board"

	find "$kernel/lib/modules/" -name '*.ko*' >"$out/available"
	mapfile -t ours < <(find "$modules" -name '*.ko*')
	{ printf '%s\n' "${mainline[@]}" && needed_by "${ours[@]}"; } | add_mainline
	[ ! -f "$kernel/lib/modules/$release/modules.builtin" ] ||
		cp "$kernel/lib/modules/$release/modules.builtin" "$modules"
	find "$root" -name '*.ko.xz' -exec unxz {} +
	find "$root" -name '*.ko' -exec ${CROSS_COMPILE}strip --strip-debug {} +
}

fill_programs() {
	(userland)
	(programs)
	cp -a "$CACHE/userland/root/." "$root"
	cp "$BUILD"/guest/bin/{auo-selftest,panel-auo-verify} "$root/bin"
	rm -rf "$root/edid"
	cp -r "$TOP/selftests/rig/guest/init" "$TOP/selftests/edid" "$root"
}

lock "$out"
mkdir -p "$root"
if is_stale rigs "$TOP"/{drivers,selftests/{edid,rig/trees}}; then
	rm -rf "$out/rigs"
	mark_built rigs
fi
if is_stale programs "$TOP"/{tools,VERSION,selftests/{edid,rig/{board,guest}}} "${recipes[@]}"; then
	say "Building the tests"
	fill_programs
	mark_built programs
fi
if is_stale modules "$TOP"/{drivers,Kbuild,Makefile,VERSION,selftests/{edid,rig/{board,soc}}} \
	"${recipes[@]}"; then
	say "Building the modules for the $1 kernel"
	fill_modules "$1"
	mark_built modules
fi
[ -f "$out/initrd" ] || pack_initrd "$root" "$out/initrd"
