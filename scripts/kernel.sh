#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Fetch or build a kernel into the cache, once, and print its folder.
#
#   newest                  the newest arm64 kernel in Debian's backports; or its number
#   6.12, 6.1, 5.10         the arm64 kernels of Debian 13, 12 and 11
#   6.12-amd64              Debian 13's headers alone, for a PC
#   source                  the newest kernel's source, to be left unchanged
#   debug, hz100            built from that source and selftests/rig/kernel/*.config
#   arm, clang, x86         only prepared from it, to compile against
#   a path                  a tree that the user has built, by way of kernel-tree.sh
#
# A kernel's folder holds Image, kdir/ to build against, and lib/modules/.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

declare -A suites=([newest]=trixie-backports [6.12]=trixie [6.1]=bookworm [5.10]=bullseye)
host_arch=$(dpkg --print-architecture)

# depends SUITE ARCH PACKAGE PATTERN: those of the package's dependencies that match.
depends() {
	in_suite "$1" "$2" apt-cache depends "$3" |
		awk -v re="$4" '/Depends:/ { gsub(/[<>]/, "", $2); if ($2 ~ re) print $2 }'
}

# debian SUITE ARCH
debian() {
	local suite=$1 arch=$2 headers release common kbuild parts

	# The meta-packages stay; the numbered ones come and go.
	headers=$(depends "$suite" "$arch" "linux-headers-$arch" '^linux-headers-[0-9]')
	[ -n "$headers" ] || die "Debian's $suite offers no kernel for $arch at present"
	release=${headers#linux-headers-}
	common=$(depends "$suite" "$arch" "$headers" -common)
	kbuild=$(depends "$suite" "$arch" "$headers" kbuild)

	say "Fetching Debian's Linux $release into $dir"
	unpack "$suite" "$arch" "$dir" "$headers" "$common"
	unpack "$suite" "$host_arch" "$dir" "$kbuild"
	ln -s "usr/src/$headers" "$dir/kdir"
	sed -i "s|/usr/src/|$dir&|" "$dir/kdir/Makefile"
	# With these, a module build wants pahole.
	rm -f "$dir/kdir/vmlinux"
	sed -i /CONFIG_PAHOLE_VERSION/s/=.*/=0/ "$dir/kdir/include/config/auto.conf"
	# The headers ask for the very gcc that built them.
	sed -i 's/gcc-[0-9]*$/gcc/' "$dir/kdir/.kernelvariables"
	[ "$arch" = arm64 ] || return 0

	# Newer images come in parts.
	parts=$(depends "$suite" "$arch" "linux-image-$release" '^linux-(base|binary|modules)-[0-9]')
	# shellcheck disable=SC2086 # a list of names
	unpack "$suite" "$arch" "$dir" "linux-image-$release" $parts
	[ -d "$dir/lib/modules" ] || ln -s usr/lib "$dir/lib"
	mv "$(find "$dir" -type f -name 'vmlinuz*')" "$dir/Image"
}

source_tree() {
	local package

	package=$(depends "${suites[newest]}" "$host_arch" linux-source '^linux-source-' | sed -n 1p)
	say "Fetching Debian's $package into $dir"
	unpack "${suites[newest]}" "$host_arch" "$dir/deb" "$package"
	tar -C "$dir" --strip-components=1 -I 'xz -T0' -xf "$dir/deb/usr/src/$package.tar.xz"
	rm -r "$dir/deb"
}

# The objects go in a folder just below a linked copy of the source. Kbuild then
# records relative paths, so that a patched copy need not build them again.
from_source() {
	local source out=$dir/tree/out option

	source=$(kernel source)
	say "Building the $name kernel in $dir (several minutes, once)"
	if [ ! -L "$dir/kdir" ]; then
		rm -rf "$dir/tree"
		cp -al "$source" "$dir/tree"
		mkdir "$out"
		ln -s tree/out "$dir/kdir"
	fi
	cat "${configs[@]}" >"$out/wanted.config"
	quietly kmake -C "$dir/tree" O=out KCONFIG_ALLCONFIG="$out/wanted.config" allnoconfig
	while read -r option; do
		grep -qx "$option" "$out/.config" || die "the $name kernel did not take $option"
	done < <(grep ^CONFIG "$out/wanted.config")
	quietly kmake -C "$dir/tree" O=out "${WHOLE_KERNEL[@]}" Image modules
	quietly kmake -C "$dir/tree" O=out "${WHOLE_KERNEL[@]}" INSTALL_MOD_PATH="$dir" modules_install
	cp "$out/arch/arm64/boot/Image" "$dir/Image"
}

# prepared MAKE-ARG...
prepared() {
	local make=(make -s -j"$(nproc)" -C "$(kernel source)" O="$dir/kdir" "$@")

	say "Preparing the $name kernel in $dir"
	cat "${configs[@]}" >"$dir/wanted.config"
	quietly "${make[@]}" KCONFIG_ALLCONFIG="$dir/wanted.config" allnoconfig
	quietly "${make[@]}" modules_prepare
}

name=${1-}
known='try newest, 6.12, 6.1, 5.10, debug, hz100, or the path of a built tree, such as ./linux'
configs=()
dir=$CACHE/kernels/$name
recipe=$name
case $name in
*/* | '~' | . | ..) exec "$RIG/kernel-tree.sh" "$name" ;;
newest | 6.12 | 6.1 | 5.10) maker=(debian "${suites[$name]}" arm64) ;;
6.12-amd64) maker=(debian trixie amd64) ;;
[0-9]*)
	dir=$(kernel newest)
	release=$(ls "$dir/lib/modules")
	[[ $release == "$name"[.+-]* ]] || die "no kernel is called '$name'; $known. The newest is $release"
	echo "$dir"
	exit
	;;
source) maker=(source_tree) ;;
debug | hz100)
	maker=(from_source)
	configs=("$TOP/selftests/rig/kernel/"{board,"$name"}.config)
	recipe+=" ${WHOLE_KERNEL[*]}"
	;;
arm)
	maker=(prepared ARCH=arm CROSS_COMPILE=arm-linux-gnueabihf-)
	configs=("$TOP/selftests/rig/kernel/"{board,arm}.config)
	;;
clang) maker=(prepared ARCH=arm64 LLVM=-19) configs=("$TOP/selftests/rig/kernel/board.config") ;;
x86)
	maker=(prepared ARCH=x86_64 CROSS_COMPILE=x86_64-linux-gnu-)
	configs=("$TOP/selftests/rig/kernel/x86.config")
	;;
*)
	[ -d "$name" ] || die "no kernel is called '$name'; $known"
	exec "$RIG/kernel-tree.sh" "$name"
	;;
esac
[ ${#configs[@]} = 0 ] || recipe+=" $(grep -h ^CONFIG "${configs[@]}" | sort | sha256sum)"

lock "$dir"
if [ "$(cat "$dir.done" 2>/dev/null)" != "$recipe" ] || [ ! -d "$dir" ]; then
	rm -f "$dir.done"
	[ -d "$dir/tree" ] || rm -rf "$dir" # a build can be taken up again
	mkdir -p "$dir"
	"${maker[@]}"
	echo "$recipe" >"$dir.done"
fi
echo "$dir"
