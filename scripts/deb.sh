#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# deb.sh [tools [CROSS_COMPILE]]: make the DKMS package, or the tool's, and print its path.

# shellcheck disable=SC2034 # lib.sh reads it
on_host=1
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

add_sources() {
	local src=$root/usr/src/panel-auo-$version

	copy_drivers "$src"
	install -m 644 -t "$src" "$TOP"/{dkms.conf,Kbuild}
	mkdir -p "$root"/usr/{share/initramfs-tools/hooks,lib/dracut/modules.d}
	quietly "$TOP/scripts/initramfs-hooks.sh" "$root"
}

# add_tool CC: it is linked statically, so that the package depends on no C library.
add_tool() {
	command -v dpkg-architecture >/dev/null || die "dpkg-architecture is missing; install dpkg-dev"
	quietly make -C "$TOP/tools" CC="$1" LDFLAGS='-static -s' OUT="$tmp/tools" \
		DESTDIR="$root" PREFIX=/usr install
	gzip -9n "$root"/usr/share/man/man1/*
	arch=$(CC=$1 dpkg-architecture -q DEB_HOST_ARCH)
}

command -v dpkg-deb >/dev/null || die "dpkg-deb is missing; install dpkg"
version=$(<"$TOP/VERSION")
maintainer=$(sed -n '/^maintainers:/{n;s/^ *- //p}' "$TOP/dt-bindings/auo,notebook-common.yaml")

scratch
umask 022
root=$tmp/root
if [ "${1-}" = tools ]; then
	name=panel-auo-verify
	add_tool "${2-}gcc"
else
	name=panel-auo-dkms arch=all
	add_sources
fi

install -D -m 644 "$TOP/packaging/debian/copyright" "$root/usr/share/doc/$name/copyright"
install -D -m 644 -t "$root/DEBIAN" "$TOP/packaging/debian/$name"/*
find "$root/DEBIAN" \( -name postinst -o -name prerm \) -exec chmod 755 {} +
sed -i "s/@VERSION@/$version/g; s/@ARCH@/$arch/; s/@MAINTAINER@/$maintainer/" "$root"/DEBIAN/*

# The manual installs the package by a pattern, which an older one would match too.
rm -f "$BUILD/$name"_*_"$arch.deb"
package=$BUILD/${name}_${version}_$arch.deb
quietly dpkg-deb -Zxz --root-owner-group --build "$root" "$package"
echo "$package"
