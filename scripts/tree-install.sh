#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# tree-install.sh KSRC: add the drivers to a kernel's source tree, or replace an earlier copy.
#
# Files are replaced and never written to, so the tree may be made of hard links.

# shellcheck disable=SC2034 # lib.sh reads it
on_host=1
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

panels=drivers/gpu/drm/panel
ours=$panels/panel-auo

# Not every shell expands the ~ in "make KSRC=~/linux".
tree=${1-}
tree=${tree/#\~\//$HOME/}
[ -f "$tree/$panels/panel-simple.c" ] ||
	die "set KSRC to a kernel's source tree, not its headers or its O= folder"
cd "$tree"
[ ! -f $panels/auo/Kconfig ] || die "$tree has these drivers already, in $panels/auo"
grep -q ^endmenu $panels/Kconfig || die "$tree/$panels/Kconfig has no menu to add the drivers to"

rm -rf $ours
copy_drivers "$PWD/$ours"

# The KUnit suites are left out. Before 6.10, the AUX bus's option had another name.
sed -e '/^config .*KUNIT/,$d' -e '/select DRM_DISPLAY_DP_AUX_BUS/a\\tselect DRM_DP_AUX_BUS' \
	"$TOP/drivers/auo/Kconfig" | sed '${/^$/d}' >$ours/Kconfig

grep -qF $ours/ $panels/Kconfig ||
	sed -i -z "s|\(.*\n\)endmenu|\1source \"$ours/Kconfig\"\n\nendmenu|" $panels/Kconfig
grep -qF panel-auo/ $panels/Makefile ||
	sed -i "\$a obj-\$(CONFIG_DRM_PANEL_AUO_CORE) += panel-auo/drivers/" $panels/Makefile

say "$tree/$ours has version $(<"$TOP/VERSION"). Enable DRM_PANEL_AUO_EDP or DRM_PANEL_AUO_LVDS."
