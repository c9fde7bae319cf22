#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# bench-modules.sh KERNEL FOLDER: build mainline's pwm_bl with the backlight series and its
# panel-edp and panel-simple with the tables series, as outside modules, and copy them to FOLDER.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/../../../scripts/lib.sh"

source=$(kernel source)
kdir=$(kernel "$1")/kdir
dir=$BUILD/patched/$1
files=(drivers/video/backlight/pwm_bl.c include/linux/pwm_backlight.h drivers/gpu/drm/panel/panel-{edp,simple}.c)
scratch

GIT_AUTHOR_NAME=bench GIT_AUTHOR_EMAIL=bench@example.org \
	quietly python3 -B "$TOP/scripts/series" "$source" "$tmp/series" backlight tables
(cd "$source" && cp --parents "${files[@]}" "$tmp")
grep -l '^+++ .*\.c$' "$tmp"/series/*/*.patch | xargs -d '\n' cat | patch -s -d "$tmp" -p1
# shellcheck disable=SC2016 # make expands it
printf '%s\n' 'obj-m := panel-edp.o panel-simple.o pwm_bl.o' \
	'CFLAGS_pwm_bl.o := -include $(src)/pwm_backlight.h' >"$tmp/Kbuild"

lock "$dir"
mkdir -p "$dir" "$2"
for file in "${files[@]}" Kbuild; do
	cmp -s "$tmp/$file" "$dir/${file##*/}" || cp "$tmp/$file" "$dir"
done
quietly kmake -C "$kdir" M="$dir" modules
cp "$dir"/*.ko "$2"
