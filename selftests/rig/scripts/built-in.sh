#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# built-in.sh TREE [OPTION]...: build the hz100 kernel from TREE with each OPTION, such as
# DRM_PANEL_AUO_EDP, built in. Print the image, for "guest.sh -k hz100 -i".
#
# TREE is a patched copy of the source, made with "cp -al". It starts from hz100's objects, in
# TREE/out, so only what the patches and options change is compiled.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/../../../scripts/lib.sh"

[ $# -ge 1 ] || die "usage: built-in.sh TREE [OPTION]..."
tree=$(realpath "$1")
out=$tree/out
shift

[ -d "$out" ] || cp -a "$(kernel hz100)/tree/out" "$out"
for option; do
	"$tree/scripts/config" --file "$out/.config" --enable "$option"
done
kmake -C "$tree" O=out olddefconfig >&2
for option; do
	grep -qx "CONFIG_$option=y" "$out/.config" || die "the kernel did not take $option"
done
kmake -C "$tree" O=out "${WHOLE_KERNEL[@]}" Image >&2
cp "$out/arch/arm64/boot/Image" "$out/Image"
echo "$out/Image"
