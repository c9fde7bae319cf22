#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The Debian packages, and a clone, through the real dpkg, DKMS, mkinitramfs and dracut.
#
# They install into a folder, and need neither root nor a mount. Scripts that have the
# system's paths written into them run as copies with the folder's.

# shellcheck source=selftests/host/tap.sh
. "$(dirname "$0")/tap.sh"

old=5.10 new=newest
version=$(<"$TOP/VERSION")
root=$tmp/root

# What "make deb" gave in f06043f
released=$TOP/selftests/host/released/panel-auo-dkms_1.0.0_all.deb

for name in $old $new; do
	"$RIG/guest-image.sh" "$name"
done

# relocate FILE...: make these scripts work in $root.
relocate() {
	local paths='boot|etc|lib|sbin|usr/lib|usr/share|usr/src|var'

	sed -i -E "s#(^|[[:space:]\"'=:(-])/($paths)\\b#\\1$root/\\2#g" "$@"

	# Stop before a path that this has missed can reach the real system.
	sed "s#$root/[a-z/]*##g" "$@" | absent -E '/(lib/dkms|lib/modules|usr/src)\b'
}

# new_system KERNEL: an empty $root, with DKMS and that kernel's headers
new_system() {
	rm -rf "$root"
	mkdir -p "$root"/{bin,boot,etc/dkms,usr/src,usr/lib/dkms,var/lib/{dkms,dpkg}}
	cp "$(command -v dkms)" "$root/bin"
	cp /etc/os-release "$root/etc"
	cp /usr/lib/dkms/common.postinst "$root/usr/lib/dkms"
	relocate "$root/bin/dkms" "$root/usr/lib/dkms/common.postinst"
	printf '#!/bin/sh\necho 0\n' >"$root/bin/id"
	printf '#!/bin/sh\nexec %s -b "%s" "$@"\n' "$(command -v depmod)" "$root" >"$root/bin/depmod"
	chmod +x "$root"/bin/*
	use_system "$1"

	mkdir -p "$modules"
	ln -s "$(kernel "$1")/kdir" "$modules/build"
	touch "$root/boot/config-$release"

	# DKMS runs depmod only for a kernel that has modules of its own.
	cp "$(kernel "$1")/lib/modules/$release"/kernel/drivers/regulator/fixed.ko* "$modules"
	depmod "$release"
}

# use_system KERNEL: go on with the $root that an earlier check left.
use_system() {
	release=$(ls "$(kernel "$1")/lib/modules")
	modules=$root/lib/modules/$release
	export PATH=$root/bin:$PATH ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu-
}

dpkg_in_root() {
	dpkg --root="$root" --log=/dev/null --force-{not-root,script-chrootless,depends} "$@"
}

# The copy's files are the user's, as dpkg may be unable to give them to root.
install_package() {
	rm -rf "$tmp/package"
	dpkg-deb -R "$1" "$tmp/package"
	relocate "$tmp"/package/DEBIAN/*
	dpkg-deb -b "$tmp/package" "$tmp/package.deb"
	dpkg_in_root -i "$tmp/package.deb"
}

# installed VERSION: DKMS has that version and no other.
installed() {
	dkms status | tee "$tmp/status"
	grep "^panel-auo/$1, $release, .*: installed" "$tmp/status"
	absent -v "^panel-auo/$1," "$tmp/status"
}

up_to_date() {
	local name

	installed "$version"
	for name in core edp lvds; do
		[ "$(modinfo -b "$root" -k "$release" -F version "panel-auo-$name")" = "$version" ]
	done
}

# boots KERNEL: modprobe finds only what DKMS left, and that lights a panel.
boots() {
	local guest

	use_system "$1"
	guest=$(mktemp -d -p "$tmp")
	cp -r "$modules/updates" "$guest"
	find "$guest" -name '*.xz' -exec unxz {} +
	PATH=${PATH#*:} "$RIG/guest.sh" -k "$1" -r "$guest" b156xtk01.0 sh -exc "
		rmmod panel-auo-edp panel-auo-lvds panel-auo-core
		for file in \$(find /lib/modules -name 'panel-auo*.ko'); do
			rm \$file
			cp /updates/dkms/\${file##*/} \$file || :
		done
		modprobe -a panel-auo-edp panel-auo-lvds
		for name in core edp lvds; do
			grep -xF $version /sys/module/panel_auo_\$name/version
		done
		auo-selftest b156xtk01.0 cycle/plain"
}

# Installing the generators would bring systemd with it, so they are only unpacked.
add_generators() {
	local dir=$CACHE/initramfs

	lock "$dir"
	if [ ! -d "$dir" ]; then
		unpack trixie "$(dpkg --print-architecture)" "$dir.new" initramfs-tools-core dracut-{core,install}
		mv "$dir.new" "$dir"
	fi
	cp -r "$dir/." "$root"
	rm "$root"/usr/share/initramfs-tools/hooks/{fsck,resume} # these look at the real disks
	sed -i -E "s#/(usr/share/initramfs-tools|usr/lib/dracut)#$root&#; s#\"/(boot|lib/modules)#\"$root/\1#" \
		"$root"/usr/{sbin/mkinitramfs,share/initramfs-tools/{hook-functions,hooks/*}}
	printf 'CONFIG_%s=y\n' BLK_DEV_INITRD RD_GZIP >"$root/boot/config-$release"
}

# images_hold COUNT: each generator makes an image with that many of our modules.
images_hold() {
	local image

	TMPDIR=$tmp "$root/usr/sbin/mkinitramfs" -d "$root/etc/initramfs-tools" -m list -c gzip -l 1 \
		-o "$tmp/debian.img" "$release"
	TMPDIR=$tmp dracutbasedir=$root/usr/lib/dracut "$root/usr/bin/dracut" --force --hostonly \
		--conf /dev/null --confdir "$root/etc/dracut.conf.d" --kmoddir "$modules" --kernel-only \
		--no-early-microcode --no-compress "$tmp/dracut.img" "$release"
	for image in "$tmp"/{debian,dracut}.img; do
		zcat -f "$image" >"$tmp/cpio"
		[ "$(cpio -t <"$tmp/cpio" | sed -n '/panel-auo-.*\.ko/p' | wc -l)" = "$1" ]
	done
}

# A hook that failed for a kernel without the modules would stop that kernel's installation.
in_the_initramfs() {
	use_system $new
	grep -x 'activate-noawait update-initramfs' "$root/var/lib/dpkg/info/panel-auo-dkms.triggers"
	add_generators
	images_hold 3
	dkms uninstall "panel-auo/$version" -k "$release"
	images_hold 0
	dkms install "panel-auo/$version" -k "$release"
}

nothing_left() {
	silent dkms status
	find "$root" -name '*panel-auo*' | absent .
}

from_package() {
	new_system $new
	install_package "$(make -s -C "$TOP" deb)"
	up_to_date
}

purge() {
	use_system $new
	dpkg_in_root --purge panel-auo-dkms
	nothing_left
}

upgrade() {
	new_system $old
	install_package "$released"
	installed 1.0.0
	dpkg --compare-versions "$version" gt 1.0.0

	install_package "$(make -s -C "$TOP" deb)"
	up_to_date
	find "$root" -printf '%P\n' | absent -F 1.0.0
	[ "$(find "$root/lib" -name 'panel-auo*' | wc -l)" = 3 ]
}

from_clone() {
	new_system $old
	mkdir "$tmp/clone"
	sources '*' | tar -cC "$TOP" -T - | tar -xC "$tmp/clone" --no-same-owner
	(cd "$tmp/clone" && dkms add .)
	dkms install "panel-auo/$version" -k "$release"
	up_to_date
	dkms remove "panel-auo/$version" --all
	rm -r "$root/usr/src/panel-auo-$version"
	nothing_left
}

tool_package() {
	local package

	package=$(make -s -C "$TOP" tools_deb)
	install_package "$package"
	[ "$(dpkg-deb -f "$package" Version)" = "$version" ]
	"$root/usr/bin/panel-auo-verify" --version | grep -wF "$version"
	zgrep -q '^\.TH' "$root/usr/share/man/man1/panel-auo-verify.1.gz"

	package=$(make -s -C "$TOP" tools_deb CROSS_COMPILE=aarch64-linux-gnu-)
	[ "$(dpkg-deb -f "$package" Architecture)" = arm64 ]
}

check "the package builds for the newest kernel" from_package
check "its modules light a panel" boots $new
check "mkinitramfs and dracut take them, and do without them" in_the_initramfs
check "purging it leaves nothing" purge
check "an upgrade from 1.0.0, on 5.10, leaves nothing old" upgrade
check "the new modules load, and light a panel" boots $old
check "a clone builds, and removing it leaves nothing" from_clone
check "the tool's package" tool_package
finish
