#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# A hook for initramfs-tools, which does not know our modules. It skips those that a kernel lacks.

[ "${1-}" != prereqs ] || exit 0

# shellcheck source=/dev/null
. /usr/share/initramfs-tools/hook-functions
manual_add_modules panel-auo-edp panel-auo-lvds
