# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What every script needs: where things go, and how packages are fetched.

set -euo pipefail

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
BUILD=$TOP/build
CACHE=${XDG_CACHE_HOME:-$HOME/.cache}/panel-auo
export TOP BUILD CACHE LC_ALL=C PATH=$PATH:/usr/sbin:/sbin

# The variables of a calling make must not reach the kernel's.
unset MAKEFLAGS MAKELEVEL MFLAGS KDIR ARCH CROSS_COMPILE

say() { printf '== %s\n' "$*" >&2; }

die() {
	printf '%s: %s\n' "${0##*/}" "$*" >&2
	exit 1
}

# quietly COMMAND...: show the output only if the command fails.
quietly() {
	local out
	out=$("$@" 2>&1) || { printf '%s\n' "$out" | tail -n 60 >&2; return 1; }
}

as_root() {
	if [ "$(id -u)" = 0 ]; then
		"$@"
	else
		command -v sudo >/dev/null || die "this takes root, and there is no sudo"
		sudo "$@"
	fi
}

# lock PATH: keep other scripts away from PATH until this (sub)shell ends.
lock() {
	local fd
	mkdir -p "$(dirname "$1")"
	exec {fd}>"$1.lock"
	flock "$fd"
}

# steady_path DIR: set $steady to a path to DIR, in build/, that is the same from
# every clone, so that ccache knows the files. It holds until this (sub)shell ends.
steady_path() {
	steady=$CACHE/links/${1#"$BUILD"/}
	lock "$steady"
	mkdir -p "$1"
	ln -sfT "$1" "$steady"
}

# private_apt ARCH TOOL ARG...: apt for any architecture, with lists of its own.
private_apt() {
	local dir=$CACHE/apt/$1 tool=$2
	local opts=(-o "APT::Architecture=$1" -o "APT::Architectures=$1"
		-o "Dir::State=$dir" -o "Dir::State::status=/dev/null" -o "Dir::Cache=$dir"
		-o "APT::Sandbox::User=$(id -un)" -o Acquire::Languages=none -o Acquire::Retries=3)
	shift 2

	(
		lock "$dir"
		# Stale lists name kernels that the archive has dropped.
		[ -z "$(find "$dir/updated" -mmin -60 2>/dev/null)" ] || exit 0
		mkdir -p "$dir/lists/partial" "$dir/archives/partial"
		quietly apt-get "${opts[@]}" update && touch "$dir/updated"
	) || die "cannot fetch Debian's package lists"
	"$tool" "${opts[@]}" "$@"
}

# unpack ARCH DIR PACKAGE...: unpack Debian packages in DIR, installing nothing.
unpack() {
	local arch=$1 dir=$2 deb
	shift 2

	mkdir -p "$dir/debs"
	(cd "$dir/debs" && quietly private_apt "$arch" apt-get download "$@") ||
		die "cannot download $*"
	for deb in "$dir"/debs/*.deb; do
		dpkg -x "$deb" "$dir"
	done
	rm -r "$dir/debs"
}

# kernel NAME: print the folder of a kernel that scripts/kernel.sh has made ready.
kernel() { "$TOP/scripts/kernel.sh" "$1"; }

# kmake ARG...: the kernel's make, for the virtual board's architecture.
kmake() { make -s -j"$(nproc)" ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- "$@"; }

# pack_initrd ROOT FILE: index ROOT's modules, and pack it the same way every time.
pack_initrd() {
	[ ! -d "$1/lib/modules" ] || quietly depmod -b "$1" "$(ls "$1/lib/modules")"
	find "$1" -exec touch -h -d @0 {} +
	(cd "$1" && find . | sort | cpio --quiet --reproducible -R 0:0 -o -H newc) >"$2.new"
	mv "$2.new" "$2"
}

# panels [edp|lvds]: the compatibles that the drivers know, without "auo,".
# shellcheck disable=SC2120
panels() {
	local link
	for link in ${1:-edp lvds}; do
		sed -n 's/.*\.compatible = "auo,\([^"]*\)".*/\1/p' "$TOP/drivers/panel-auo-$link.c"
	done
}

# scratch: set $tmp to a folder that goes when the script ends.
scratch() {
	mkdir -p "$BUILD/tmp"
	tmp=$(mktemp -d "$BUILD/tmp/${0##*/}.XXXXXX")
	trap 'rm -rf "$tmp"' EXIT
}

# compile_dts KSRC SOURCE OUTPUT [DTC OPTION]...: as the kernel's build does it.
compile_dts() {
	cpp -nostdinc -undef -D__DTS__ -x assembler-with-cpp -I "$1/include" \
		-I "$1/arch/arm64/boot/dts" "$2" | dtc -@ "${@:4}" -O dtb -o "$3"
}
