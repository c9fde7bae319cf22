#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# initramfs-hooks.sh [ROOT]: install a hook for each initramfs generator that ROOT has.

set -eu
root=${1-}

# hook GENERATOR FOLDER FILE
hook() {
	[ -d "$root$2" ] || return 0
	install -D -m 755 "$(dirname "$0")/../packaging/initramfs/$1.sh" "$root$2/$3"
	echo "Installed $root$2/$3. Make the initramfs again to put the modules in it."
}

hook initramfs-tools /usr/share/initramfs-tools/hooks panel-auo
hook dracut /usr/lib/dracut/modules.d 50panel-auo/module-setup.sh
