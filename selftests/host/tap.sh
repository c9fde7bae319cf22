# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# For the tests that run on the host: each "check" prints a line of TAP.

# shellcheck source=scripts/lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/../../scripts/lib.sh"

scratch
checks=0 failures=0 overlay=''

# check NAME COMMAND...: COMMAND runs in a subshell that stops at its first failure.
check() {
	local name=$1 status
	shift
	checks=$((checks + 1))

	set +e
	(
		set -eE
		trap 'echo "${BASH_SOURCE[0]##*/}:$LINENO: $BASH_COMMAND"' ERR
		"$@"
	) >"$tmp/check.log" 2>&1
	status=$?
	set -e

	if [ $status = 0 ]; then
		echo "ok $checks $name"
	else
		tail -n 60 "$tmp/check.log" | sed 's/^/# /'
		echo "not ok $checks $name"
		failures=$((failures + 1))
	fi
}

finish() {
	echo "1..$checks"
	[ $failures = 0 ]
}

# silent COMMAND...: it succeeds, and prints nothing.
silent() {
	local out status=0
	out=$("$@" 2>&1) || status=$?
	echo "$out"
	[ $status = 0 ] && [ -z "$out" ]
}

# fails_with TEXT COMMAND...
fails_with() {
	local out status=0
	out=$("${@:2}" 2>&1) || status=$?
	echo "$out"
	[ $status != 0 ] && grep -qF -- "$1" <<<"$out"
}

# passes COUNT COMMAND...: that many of the guest's cases ran and passed. $tmp/log has the output.
passes() {
	"${@:2}" | tee "$tmp/log"
	[ "$(grep -c '^ok [^#]*$' "$tmp/log")" = "$1" ]
}

# runs KERNEL PANEL CASE...: each passes, on one boot. $overlay is laid over the guest's.
runs() { passes $(($# - 2)) "$RIG/guest.sh" -k "$1" -r "$overlay" "$2" auo-selftest "${@:2}"; }

# absent GREP-ARG...: unlike "! grep", this stops a check.
absent() { if grep "$@"; then return 1; fi; }

# sources GLOB...: the project's files, whether or not git has them yet.
sources() {
	local glob
	for glob; do
		(cd "$TOP" && find . \( -name build -o -name .git \) -prune -o \
			-type f -path "./$glob" ! -name '*.mod.c' -printf '%P\n')
	done | sort
}
