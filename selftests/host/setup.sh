#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Where kernels come from, and what a system that is not Debian 13 is told.

# shellcheck source=selftests/host/tap.sh
. "$(dirname "$0")/tap.sh"

# foreign PROGRAM...: be a Fedora with an empty cache, whose only other programs do nothing.
foreign() {
	local program

	system=$(mktemp -d -p "$tmp")
	for program in bash cat dirname env flock grep id make mkdir mv realpath rm tail uname; do
		ln -s "$(command -v $program)" "$system"
	done
	for program; do
		ln -s /bin/true "$system/$program"
	done
	printf 'ID=fedora\nVERSION_ID=43\n' >"$system/os-release"
	there=(env PATH="$system" OS_RELEASE="$system/os-release" XDG_CACHE_HOME="$system/cache")
}

# told TEXT: each of the README's commands stops at this one message.
told() {
	local target

	for target in demo test; do
		fails_with "$1" "${there[@]}" make -s -C "$TOP" $target | tee "$tmp/log"
		[ "$(grep -vcE '^(make|== )' "$tmp/log")" = 1 ]
	done
}

lacks_packages() {
	foreign
	told 'install these packages first: bubblewrap'
	grep -w wget "$tmp/log"
}

lacks_namespaces() {
	foreign debootstrap fakeroot wget
	ln -s /bin/false "$system/bwrap"
	ln -s /bin/false "$system/sudo"
	told 'may not make a namespace'
}

# debootstrap_says ERROR TEXT
debootstrap_says() {
	foreign bwrap wget
	ln -s /usr/bin/env "$system/fakeroot"
	printf '#!/bin/sh\necho "E: %s"; exit 1\n' "$1" >"$system/debootstrap"
	chmod +x "$system/debootstrap"
	told "$2"
}

# This bwrap prints its arguments.
shares_paths() {
	local root

	foreign
	ln -s /bin/echo "$system/bwrap"
	root=$system/cache/panel-auo/trixie/debian
	mkdir -p "$root/etc/apt/apt.conf.d"
	touch "$root/done"
	ln -s /var/lib "$system/edids"
	"${there[@]}" KSRC=/usr/share/doc EDIDS="$system/edids" "$TOP/scripts/kernel.sh" 6.1 | tee "$tmp/log"
	grep -F -- '--dev-bind /usr/share/doc /usr/share/doc ' "$tmp/log"
	grep -F -- '--dev-bind /var/lib /var/lib ' "$tmp/log"
	grep -F "bash $TOP/scripts/kernel.sh 6.1" "$tmp/log"
	absent -E -- '--dev-bind /(etc|usr|var) ' "$tmp/log"
}

# with_sources LINE...: make these apt's only sources, as on a machine that has not updated.
with_sources() {
	printf '%s\n' "$@" >"$tmp/sources.list"
	printf 'Dir::%s "%s";\n' Etc::sourcelist "$tmp/sources.list" Etc::sourceparts /dev/null \
		State::lists "$tmp" >"$tmp/apt.conf"
	export APT_CONFIG=$tmp/apt.conf DEBIAN_MIRROR=
}

mirror_from_apt() {
	with_sources 'deb file:/security trixie-security main' 'deb file:/vendor trixie tools' \
		'deb file:/mirror trixie main'
	[ "$(mirror)" = file:/mirror/ ]
	[ "$(DEBIAN_MIRROR=file:/other mirror)" = file:/other ]
}

no_mirror() {
	with_sources
	XDG_CACHE_HOME=$tmp/cache fails_with 'set DEBIAN_MIRROR=' kernel newest
}

empty_mirror() {
	XDG_CACHE_HOME=$tmp/cache DEBIAN_MIRROR=file:$tmp/empty \
		fails_with "cannot fetch Debian's trixie-backports from file:$tmp/empty" kernel source
}

newest_by_number() {
	local number

	number=$(basename "$(kernel newest)"/lib/modules/* | grep -oE '^[0-9]+\.[0-9]+')
	[ "$(kernel "$number")" = "$(kernel newest)" ]
	fails_with "no kernel is called '4.19'" kernel 4.19
}

check "the packages to install are named together" lacks_packages
check "a system without namespaces is told what will do" lacks_namespaces
check "a debootstrap that is too old is named" debootstrap_says 'No such script: trixie' 'know trixie'
check "a missing keyring is named" debootstrap_says 'Keyring-based check was requested' archive-keyring
check "an old keyring is named" debootstrap_says 'Release signed by unknown key' archive-keyring
check "a script starts again in Debian 13, which sees the user's paths" shares_paths
check "the mirror is apt's, or DEBIAN_MIRROR" mirror_from_apt
check "without either, the variable is named" no_mirror
check "a mirror that lacks a suite is named" empty_mirror
check "the newest kernel answers to its number" newest_by_number
finish
