#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# modules.sh KDIR OBJ TARGET: run the kernel's make on drivers/, with products in OBJ.
#
# Kbuild before 6.13 writes beside the sources, so it is given links to them.

set -eu
kdir=$1 obj=$2 target=$3
src=$(cd "${SRC:-$(dirname "$0")/../drivers}" && pwd)

if [ ! -f "$kdir/Makefile" ]; then
	echo "No kernel headers in $kdir. Install them (on Debian: linux-headers-$(uname -r))," \
		"or set KDIR to a built kernel tree." >&2
	exit 1
fi

# Yocto keeps the kernel's products apart from its sources, and names their folder in O.
kdir=$(cd "$kdir" && pwd -P)
built=$(cd "$kdir" && realpath -m "${O:-${KBUILD_OUTPUT:-.}}")
if [ ! -f "$built/include/config/auto.conf" ]; then
	echo "The kernel in $built is not built. Configure it and run 'make' there:" \
		"'make modules_prepare' leaves no Module.symvers to link against." >&2
	exit 1
fi

mkdir -p "$obj"
obj=$(cd "$obj" && pwd)

# find_sources PATH...
find_sources() { find "$@" \( -name '*.[ch]' -o -name 'Kbuild*' -o -name Makefile \) ! -name '*.mod.c'; }

# Kbuild cannot always tell that its objects are another kernel's, or another copy's.
files=$(cd "$src" && find_sources . | LC_ALL=C sort)
if [ "$(cat "$obj/kdir" 2>/dev/null)" != "$built $src $files" ]; then
	[ ! -L "$obj/compat" ] || rm "$obj/compat" # as 1.0.0 linked it
	for folder in $(echo "$files" | xargs dirname | sort -u); do
		mkdir -p "$obj/$folder"
		rm -f "$obj/$folder"/*.o "$obj/$folder"/*.ko
		find_sources "$obj/$folder" -maxdepth 1 -type l | xargs -r -d '\n' rm
	done
	echo "$built $src $files" >"$obj/kdir"
fi
for file in $files; do
	[ -e "$obj/$file" ] || { mkdir -p "$obj/${file%/*}" && ln -sf "$src/${file#./}" "$obj/$file"; }
done

root=${INSTALL_MOD_PATH:+$(realpath -m "$INSTALL_MOD_PATH")}
"${MAKE:-make}" -C "$kdir" M="$obj" INSTALL_MOD_PATH="$root" "$target"

# With MODLIB, as from Yocto, the modules have not gone into $root.
[ "$target" = modules_install ] && [ -z "${MODLIB-}" ] || exit 0

# Kbuild skips depmod where there is no System.map, as in a distribution's headers.
if [ ! -f "$built/System.map" ]; then
	release=$(cut -d'"' -f2 "$built/include/generated/utsrelease.h")
	PATH=$PATH:/sbin "${DEPMOD:-depmod}" -b "${root:-/}" "$release"
fi
"$(dirname "$0")/initramfs-hooks.sh" "$root"
