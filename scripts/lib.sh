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

# served: whether this is a system whose apt we know how to use.
served() {
	[ "$(grep -scxE 'ID=debian|VERSION_ID="1[23]"' "${OS_RELEASE:-/etc/os-release}")" = 2 ]
}

# mirror: print the Debian mirror that this machine's apt uses, or $DEBIAN_MIRROR.
mirror() {
	local uri=${DEBIAN_MIRROR-} suite

	# shellcheck disable=SC2016 # apt expands it
	local sources=(apt-get indextargets --format '$(REPO_URI)' 'Component: main')

	[ -n "$uri" ] || uri=$("${sources[@]}" 'Label: Debian' | sed -n '/^cdrom:/!p')
	# Before the first "apt-get update" there are no labels, so go by the suite's name.
	for suite in bookworm trixie stable oldstable; do
		[ -n "$uri" ] || uri=$("${sources[@]}" --no-release-info "Release: $suite")
	done
	[ -n "$uri" ] || die "apt's sources name no Debian mirror; set DEBIAN_MIRROR= to the URL of one"
	echo "${uri%%$'\n'*}"
}

# private_apt SUITE ARCH TOOL ARG...: apt for any Debian suite, with lists of its own.
private_apt() {
	local suite=$1 dir=$CACHE/apt/$1-$2 tool=$3 uri
	local opts=(-o "APT::Architecture=$2" -o "APT::Architectures=$2" -o APT::Default-Release=
		-o "Dir::Etc::sourcelist=$dir/sources.list" -o Dir::Etc::sourceparts=-
		-o Dir::Etc::preferences=/dev/null -o Dir::Etc::preferencesparts=/dev/null
		-o "Dir::State=$dir" -o Dir::State::status=/dev/null
		-o "Dir::Cache=$dir" -o Dir::Cache::pkgcache=pkgcache.bin
		-o "APT::Sandbox::User=$(id -un)" -o Acquire::Languages=none -o Acquire::Retries=3)
	shift 3

	(
		lock "$dir"
		# Stale lists name kernels that the archive has dropped.
		if [ -n "$(find "$dir/updated" -mmin -60 2>/dev/null)" ] &&
			grep -qF -- " ${DEBIAN_MIRROR-}" "$dir/sources.list"; then
			exit 0
		fi
		uri=$(mirror) || exit
		mkdir -p "$dir/lists/partial" "$dir/archives/partial"
		rm -f "$dir/updated"
		echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $uri $suite main" \
			>"$dir/sources.list"
		quietly apt-get "${opts[@]}" --error-on=any update ||
			die "cannot fetch Debian's $suite from $uri; set DEBIAN_MIRROR= to a mirror that has it"
		touch "$dir/updated"
	) || exit
	"$tool" "${opts[@]}" "$@"
}

# unpack SUITE ARCH DIR PACKAGE...: unpack Debian packages in DIR, installing nothing.
unpack() {
	local suite=$1 arch=$2 dir=$3 deb
	shift 3

	mkdir -p "$dir/debs"
	(cd "$dir/debs" && quietly private_apt "$suite" "$arch" apt-get download "$@") ||
		die "cannot download $*"
	for deb in "$dir"/debs/*.deb; do
		dpkg -x "$deb" "$dir"
	done
	rm -r "$dir/debs"
}

# wrap_on_libc ROOT SCRIPT COMMAND...: write a script that runs COMMAND on the C library
# that is unpacked in ROOT. Debian 13's programs need a newer one than Debian 12 has.
wrap_on_libc() {
	local loader
	loader=$(find "$1/usr/lib" -type f -name 'ld-linux*')
	printf '#!/bin/bash\nexec %s"$@"\n' \
		"$(printf '%q ' "$loader" --library-path "${loader%/*}" "${@:3}")" >"$2"
	chmod +x "$2"
}

# use_dt_schema: put dt-validate and its kin on the PATH. Other systems bring their own.
use_dt_schema() {
	served || return 0
	PATH=$("$TOP/scripts/dt-schema.sh"):$PATH || exit
}

# kernel NAME: print the folder of a kernel that scripts/kernel.sh has made ready.
kernel() { "$TOP/scripts/kernel.sh" "$1"; }

# kmake ARG...: the kernel's make, for the virtual board's architecture.
kmake() { make -s -j"$(nproc)" ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- "$@"; }

# More arguments for it, to build a whole kernel sooner. gcc tracks macro expansions only
# for its messages, and DRM's tests are configured only for the helpers that they select.
# shellcheck disable=SC2034
WHOLE_KERNEL=(KCFLAGS=-ftrack-macro-expansion=0 CONFIG_DRM_KUNIT_TEST=)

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
