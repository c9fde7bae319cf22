#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# in-debian.sh [--root] COMMAND...: run a command in Debian 13.
#
# On any other system, debootstrap makes a Debian 13 in the cache. The command sees that
# one's /usr, /etc and /var, and this machine's other folders in their usual places.
# With --root it may install packages, under fakeroot, so the cache stays the user's.

on_host=1
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

root=$CACHE/debian
# In a user namespace, a real chown fails in a way that fakeroot does not hide.
export FAKEROOTDONTTRYCHOWN=1

# need PROGRAM...: apt's systems get them installed, and others are told their packages.
need() {
	local program missing=()

	for program; do
		command -v "$program" >/dev/null || missing+=("${program/bwrap/bubblewrap}")
	done
	[ ${#missing[@]} -gt 0 ] || return 0
	command -v apt-get >/dev/null || die "install these packages first: ${missing[*]}"
	apt_install as_root "${missing[@]}"
}

# share PATH...: show these of this machine's files, those that exist, in the same place.
share() {
	local path

	for path; do
		[ ! -e "$path" ] || shared+=("$path")
	done
}

# share_hidden PATH...: the same, for those that Debian's own folders would hide.
share_hidden() {
	local given path

	for given; do
		[ -e "$given" ] || continue
		for path in "$(realpath -s -- "$given")" "$(realpath -- "$given")"; do
			[[ $path != /@(etc|lib|usr|var)/* ]] || share "$path"
		done
	done
}

# choose_bwrap: set $bwrap to a form of that command which this system allows.
choose_bwrap() {
	for bwrap in bwrap 'bwrap --unshare-user' 'sudo bwrap'; do
		! $bwrap --dev-bind / / true 2>/dev/null || return 0
	done
	die "bubblewrap may not make a namespace here. For an unprivileged container, take" \
		"Debian 13, such as Docker's debian:13, which needs none."
}

# enter COMMAND...: in place of this shell.
enter() {
	local path binds=() saved

	for path in "${shared[@]}"; do
		binds+=(--dev-bind "$path" "$path")
	done
	set -- /usr/bin/env -u LD_LIBRARY_PATH -u LD_PRELOAD -u LIBRARY_PATH -u CPATH -u PERL5LIB \
		-u PYTHONHOME -u PYTHONPATH -u OS_RELEASE PATH=/usr/sbin:/usr/bin "$@"

	# Ubuntu keeps namespaces from ordinary users. There root makes one, and the command gets
	# the user's IDs and environment back.
	if [[ $bwrap == sudo* ]]; then
		saved=$(mktemp -p "$root")
		export -p >"$saved"
		# shellcheck disable=SC2016 # the inner shell expands it
		set -- /usr/bin/setpriv --reuid "$(id -u)" --regid "$(id -g)" --groups "$(id -G | tr ' ' ,)" \
			/bin/bash -c '. "$0" && rm "$0" && exec "$@"' "${saved#"$root"}" "$@"
	fi
	exec $bwrap --bind "$root" / "${binds[@]}" "$@"
}

# host_mirror: print $DEBIAN_MIRROR, or else a Debian machine's own, if debootstrap can use it.
host_mirror() {
	if [ -n "${DEBIAN_MIRROR-}" ]; then
		echo "$DEBIAN_MIRROR"
	elif grep -qsx ID=debian /etc/os-release; then
		mirror 2>/dev/null | grep -E '^https?:' || :
	fi
}

# debootstrap_failed OUTPUT
debootstrap_failed() {
	case $(grep ^E: <<<"$1") in
	*'No such script'*) die "this debootstrap does not know trixie (Debian 13); install a newer one" ;;
	*[Kk]eyring* | *'unknown key'*)
		die "debootstrap lacks the keys of Debian 13; install debian-archive-keyring" \
			"(on Fedora, debian-keyring) of 2023 or later"
		;;
	esac
	tail -n 20 <<<"$1" >&2
	die "cannot fetch Debian 13; set DEBIAN_MIRROR= to a mirror that has it"
}

bootstrap() {
	local arch log

	lock "$root"
	[ ! -f "$root/done" ] || return 0

	case $(uname -m) in
	x86_64) arch=amd64 ;;
	aarch64) arch=arm64 ;;
	*) die "this takes an x86-64 or arm64 computer" ;;
	esac

	say "Making a Debian 13 in $root (once)"
	rm -rf "$root"
	# Left to its own mirror, debootstrap uses https if it has no keys.
	! command -v apt-config >/dev/null || eval "$(apt-config shell http_proxy Acquire::http::Proxy)"
	# The first stage only unpacks. Told of LXC, neither stage needs working device nodes.
	export container=lxc http_proxy
	log=$(fakeroot debootstrap --foreign --arch=$arch --variant=minbase \
		--include=ca-certificates,fakeroot ${DEBIAN_MIRROR:+--force-check-gpg} \
		trixie "$root" ${DEBIAN_MIRROR:+"$DEBIAN_MIRROR"} 2>&1) || debootstrap_failed "$log"
	rm -rf "${root:?}"/{dev,proc}
	mkdir "$root"/{dev,proc}

	# The second stage needs Debian's fakeroot before it has installed it.
	# shellcheck disable=SC2016 # the inner shell expands it
	quietly enter env -u TMPDIR sh -ec '
		for deb in /var/cache/apt/archives/*fakeroot_*.deb; do
			dpkg-deb --fsys-tarfile "$deb" | tar -xC / --keep-directory-symlink
		done
		fakeroot-sysv /debootstrap/debootstrap --second-stage' ||
		die "debootstrap failed; see $root/debootstrap/debootstrap.log"
	getent passwd "$(id -u)" >>"$root/etc/passwd" || :
	echo force-unsafe-io >"$root/etc/dpkg/dpkg.cfg.d/panel-auo"
	touch "$root/done"
}

[ $# -gt 0 ] || die "usage: in-debian.sh [--root] COMMAND..."
if is_debian_13; then
	[ "$1" != --root ] || set -- as_root "${@:2}"
	"$@"
	exit
fi

if [ -f "$root/done" ]; then
	need bwrap
else
	need bwrap debootstrap fakeroot wget
fi
choose_bwrap
shared=()
share /dev /proc /etc/{hosts,resolv.conf}
DEBIAN_MIRROR=$(host_mirror)
export DEBIAN_MIRROR
[[ $DEBIAN_MIRROR != file:* ]] || share "${DEBIAN_MIRROR#file:}"
[ -f "$root/done" ] || (bootstrap)

# Debian's apt reaches the mirror in the way that this machine's does today.
share /etc/apt/auth.conf{,.d} /etc/ssl/certs/ca-certificates.crt
apt_network_options >"$root/apt.conf.$$"
mv "$root/apt.conf.$$" "$root/etc/apt/apt.conf.d/panel-auo"

if [ "$1" = --root ]; then
	lock "$root"
	[ -z "$DEBIAN_MIRROR" ] || echo "deb $DEBIAN_MIRROR trixie main" >"$root/etc/apt/sources.list"
	enter env -u TMPDIR fakeroot "${@:2}"
fi

for path in /*; do
	[[ $path == /@(bin|dev|etc|lib*|proc|sbin|usr|var) ]] || [ ! -d "$path" ] || share "$path"
done
share_hidden "$HOME" "$TOP" "$CACHE" "${TMPDIR-}" "${KERNEL-}" "${KERNEL:+$KERNEL/source}" \
	"${KSRC-}" "${DTB-}" "${EDIDS-}" "${OUT-}"
enter "$@"
