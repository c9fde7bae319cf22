#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The modules and the tool build and install when make is called as packagers call it.

# shellcheck source=selftests/host/tap.sh
. "$(dirname "$0")/tap.sh"

cross=aarch64-linux-gnu-
recipes=$TOP/packaging/yocto/recipes-kernel/panel-auo

# installed DIR: it has the three modules, and each has the version once.
installed() {
	local name file

	for name in core edp lvds; do
		file=$(find "$1" -name "panel-auo-$name.ko*")
		diff <(modinfo -F version "$file") "$TOP/VERSION"
	done
}

# unpack_recipe NAME: copy the files that it lists, and no others, and go to them.
unpack_recipe() {
	mkdir "$tmp/$1"
	grep -ohP 'file://\K[^;]+(?=;subdir)' "$recipes"/{panel-auo.inc,"$1.bb"} |
		tar -cC "$TOP" -T - | tar -xC "$tmp/$1"
	cd "$tmp/$1"
}

# As module.bbclass. Debian's headers, like Yocto's, keep the products apart from the sources.
yocto_modules() {
	local headers release args symbols

	headers=$(kernel 6.12)/usr/src
	release=$(ls "$(kernel 6.12)/lib/modules")
	local source=("$headers"/*-common) built=$headers/linux-headers-$release
	export ARCH=arm64 CROSS_COMPILE=$cross KBUILD_OUTPUT=$built KERNEL_VERSION=$release
	args=(-s -j"$(nproc)" KERNEL_SRC="${source[0]}" O="$built" KBUILD_EXTRA_SYMBOLS=
		CC="${cross}gcc -fuse-ld=bfd" LD="${cross}ld.bfd " OBJCOPY="${cross}objcopy ")

	# It is for the image, later, to run depmod, and not for us on this machine.
	mkdir "$tmp/bin"
	printf '#!/bin/sh\necho depmod was run >&2; exit 1\n' >"$tmp/bin/depmod"
	chmod +x "$tmp/bin/depmod"
	PATH=$tmp/bin:$PATH

	unpack_recipe panel-auo
	make "${args[@]}" KERNEL_PATH="${source[0]}" KERNEL_VERSION="$release" AR="${cross}ar "
	make "${args[@]}" DEPMOD=echo MODLIB="$tmp/image/lib/modules/$release" modules_install
	installed "$tmp/image/lib/modules/$release"

	symbols=$(sed -n 's/^MODULES_MODULE_SYMVERS_LOCATION = "\(.*\)"/\1/p' "$recipes/panel-auo.bb")
	grep -w auo_panel_add "$symbols/Module.symvers"
}

yocto_tool() {
	unpack_recipe panel-auo-verify
	CFLAGS=-O0 LDFLAGS='' make -s -C tools OUT="$PWD/build" install DESTDIR="$tmp/image" PREFIX=/usr
	"$tmp/image/usr/bin/panel-auo-verify" --version | grep -wFf "$TOP/VERSION"

	make -s -f "$TOP/Makefile" tools_install OUT="$PWD/build" DESTDIR=stage
	make -s -f "$TOP/Makefile" tools_install OUT="$PWD/build" PREFIX=prefix
	ls {stage/usr/local,prefix}/{bin/panel-auo-verify,share/man/man1/panel-auo-verify.1}
}

# tool_lacks TEXT MAKE-ARG...
tool_lacks() { fails_with "$1" make -s -C "$TOP" tools OUT="$tmp/unbuilt" "${@:2}"; }

yocto_licence() { grep "md5=$(md5sum <"$TOP/LICENSE" | cut -d' ' -f1)" "$recipes/panel-auo.inc"; }

# As pkg-kernel-module.mk, which builds in a copy of the sources
buildroot_modules() {
	local copy=$tmp/buildroot target

	mkdir "$copy"
	sources Kbuild Makefile VERSION 'drivers/*.[ch]' 'drivers/*Kbuild*' 'drivers/*Makefile' |
		tar -cC "$TOP" -T - | tar -xC "$copy"
	for target in modules modules_install; do
		make -s -j"$(nproc)" -C "$(kernel 6.1)/kdir" ARCH=arm64 CROSS_COMPILE=$cross \
			INSTALL_MOD_PATH="$tmp/target" DEPMOD=true PWD="$copy/." M="$copy/." $target
	done
	installed "$tmp/target/lib/modules"

	# DKMS does this before each build.
	make -s -C "$(kernel 6.1)/kdir" ARCH=arm64 CROSS_COMPILE=$cross M="$copy" clean
	find "$copy" -name '*.o' -o -name '*.ko' | absent .
}

# Each option that the build insists on is in the fragment. The host selects DRM_PANEL.
options_suffice() {
	local option required name

	required=$(sed -z 's/.*foreach option,\([^,]*\),.*/\1/; s/\\//' "$TOP/drivers/Kbuild")
	[[ $required == *REGULATOR* ]]
	for option in $required; do
		case $option in
		DRM_PANEL) continue ;;
		VIDEOMODE_HELPERS) option=DRM_PANEL_SIMPLE ;;
		esac
		grep -x "CONFIG_$option=y" "$TOP/packaging/panel-auo.cfg"
	done
	for name in 5.10 6.1 6.12 newest; do
		grep AUX_CHARDEV "$(kernel $name)/kdir/.config" | grep -xFf "$TOP/packaging/panel-auo-verify.cfg"
	done
}

check "Yocto: the modules" yocto_modules
check "Yocto: the tool; and a relative DESTDIR or PREFIX" yocto_tool
check "Yocto: the licence's checksum" yocto_licence
check "make tools names a missing compiler" tool_lacks 'none-gcc is missing' CROSS_COMPILE=none-
check "make tools names a missing C library" tool_lacks libc6-dev-ARCH-cross CC="${cross}gcc -nostdinc"
check "Buildroot: the modules; and the kernel's own make clean" buildroot_modules
check "the kernel options suffice" options_suffice
finish
