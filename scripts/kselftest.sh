#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# kselftest.sh KSRC OUT: build the kselftest with KSRC's framework, and install it in OUT.
#
# KSRC is only read. An empty one means the source that kernel.sh fetches. ARCH and
# CROSS_COMPILE come from the environment. The program is static, to run on any board.

arch=${ARCH-} cross=${CROSS_COMPILE-}

on_host=1
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

[ $# = 2 ] || die "usage: kselftest.sh KSRC OUT"
ksrc=${1:-$(kernel source)} out=$2
selftests=tools/testing/selftests target=drivers/panel-auo

[ -f "$ksrc/$selftests/lib.mk" ] ||
	die "KSRC: $ksrc has no $selftests; give a kernel's source, not its headers"
grep -q test_harness_argv_check "$ksrc/$selftests/kselftest_harness.h" ||
	die "KSRC: the harness in $ksrc is too old; use 6.12 or later, whatever the board runs"
command -v rsync >/dev/null || die "the kernel's install target needs rsync"

# Not below build/: the kernel's makefiles cannot take a path with a space in it.
tree=$(mktemp -d)
trap 'rm -rf "$tree"' EXIT

# The kernel's framework, and our folder where the patch series puts it
mkdir -p "$tree/$selftests/$target"
(cd "$ksrc" && cp -rL --parents scripts/subarch.include \
	"$selftests"/{Makefile,lib.mk,run_kselftest.sh,kselftest,kselftest*.h} "$tree")
cp "$TOP"/selftests/kselftest/* "$tree/$selftests/$target"
grep -oE '\w+/[a-z-]+\.[ch]\b' "$TOP/selftests/kselftest/Makefile" |
	(cd "$TOP/tools" && xargs cp --parents -t "$tree/$selftests/$target")

quietly make -C "$tree/$selftests" install TARGETS=$target INSTALL_PATH="$tree/install" \
	${arch:+ARCH="$arch"} CROSS_COMPILE="$cross" USERLDFLAGS='-static -s' \
	USERCFLAGS="-D_GNU_SOURCE= -I$tree/$selftests ${USERCFLAGS-}" ||
	die "the kselftest did not build; it needs ${cross}gcc, and drm.h (Debian's libdrm-dev)"

mkdir -p "$out"
cp -r "$tree/install/." "$out"
say "Copy $out to the board, and run its run_kselftest.sh as root"
