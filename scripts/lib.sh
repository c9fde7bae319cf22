# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What every script needs: Debian 13, where things go, and how packages are fetched.

set -euo pipefail

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
BUILD=$TOP/build
RIG=$TOP/selftests/rig/scripts
CACHE=${XDG_CACHE_HOME:-$HOME/.cache}/panel-auo/trixie
export TOP BUILD RIG CACHE LC_ALL=C PATH=$PATH:/usr/sbin:/sbin

is_debian_13() {
	[ "$(grep -scxE 'ID=debian|VERSION_ID="13"' "${OS_RELEASE:-/etc/os-release}")" = 2 ]
}

# A script starts again in Debian 13, unless it has set on_host.
if [ -z "${on_host-}" ] && [ "${BASH_SOURCE[-1]}" = "$0" ] && ! is_debian_13; then
	exec "$TOP/scripts/in-debian.sh" bash "$0" "$@"
fi

# The variables of a calling make must not reach the kernel's.
unset MAKEFLAGS MAKELEVEL MFLAGS KDIR KERNEL_SRC ARCH CROSS_COMPILE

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

# apt_install AS-ROOT PACKAGE...: AS-ROOT is the command that runs another as root.
apt_install() {
	say "Installing with apt-get: ${*:2}"
	"$1" true
	quietly "$1" apt-get update || say "Going on with the package lists that there are"
	quietly "$1" env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends \
		"${@:2}" || die "apt-get could not install them"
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

# in_suite SUITE ARCH TOOL ARG...: apt-get or apt-cache for any Debian suite, by chdist.
in_suite() {
	local name=$1-$2 dir=$CACHE/chdist/$1-$2 chdist=(chdist --data-dir "$CACHE/chdist") uri

	(
		lock "$dir"
		uri=$(mirror) || exit
		# Stale lists name kernels that the archive has dropped.
		[ -z "$(find "$dir/updated" -mmin -60 2>/dev/null)" ] || [ "$(<"$dir/updated")" != "$uri" ] ||
			exit 0
		[ -d "$dir" ] || quietly "${chdist[@]}" --arch "$2" create "$name"
		rm -f "$dir/updated"
		echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $uri $1 main" \
			>"$dir/etc/apt/sources.list"
		apt_network_options >"$dir/etc/apt/apt.conf.d/network"
		quietly "${chdist[@]}" apt-get "$name" --error-on=any update ||
			die "cannot fetch Debian's $1 from $uri; set DEBIAN_MIRROR= to a mirror that has it"
		echo "$uri" >"$dir/updated"
	) || exit
	"${chdist[@]}" "$3" "$name" "${@:4}"
}

# apt_network_options: what another apt needs to reach a mirror from here, such as a proxy.
apt_network_options() {
	echo 'APT::Sandbox::User "root"; Acquire::Languages "none"; Acquire::Retries "3";'
	echo 'Dir::Etc::netrc "/etc/apt/auth.conf"; Dir::Etc::netrcparts "/etc/apt/auth.conf.d";'
	! command -v apt-config >/dev/null ||
		apt-config dump --no-empty Acquire::{http,https,Check-Date,Check-Valid-Until}
}

# unpack SUITE ARCH DIR PACKAGE...: unpack Debian packages in DIR, installing nothing.
unpack() {
	local suite=$1 arch=$2 dir=$3 deb
	shift 3

	mkdir -p "$dir/debs"
	(cd "$dir/debs" && quietly in_suite "$suite" "$arch" apt-get download "$@") ||
		die "cannot download $*"
	for deb in "$dir"/debs/*.deb; do
		dpkg -x "$deb" "$dir"
	done
	rm -r "$dir/debs"
}

# use_dt_schema: put dt-validate and its kin on the PATH, unless this machine's are to serve.
use_dt_schema() {
	local dir

	[ -z "${on_host-}" ] || return 0
	dir=$("$TOP/scripts/dt-schema.sh") || exit
	export PATH=$dir/usr/bin:$PATH PYTHONPATH=$dir/usr/lib/python3/dist-packages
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
		sed -n 's/.*\.compatible = "auo,\([^"]*\)".*/\1/p' "$TOP/drivers/auo/panel-auo-$link.c"
	done
}

# copy_drivers DIR: what Kbuild needs to build the drivers, without their tests.
copy_drivers() (
	mkdir -p "$1"
	cd "$TOP"
	find drivers -name tests -prune -o \( -name '*.[ch]' -o -name 'Kbuild*' -o -name Makefile \) \
		! -name '*.mod.c' -exec cp --parents --no-preserve=mode -t "$1" VERSION {} +
)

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
