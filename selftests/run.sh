#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Run every suite, or those that match a glob in $SUITES, and count the results.
#
# Each suite prints TAP, into build/logs.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/../scripts/lib.sh"

edids=${EDIDS-}
unset EDIDS T PANEL KERNEL CPUS HALF SEED STEPS CYCLES KSRC OBJ OUT
logs=$BUILD/logs
cd "$TOP"

# These meet Debian's kernel in 6.1. For 6.12 they get the small one, at half the time.
on_6_1=(g156htn01.0 b154ew02-v6)

suite() {
	case $1 in
	debug-*) KERNEL=debug PANEL=${1#debug-} HALF=1 scripts/check.sh ;;
	6.1-*) KERNEL=6.1 PANEL=${1#6.1-} scripts/check.sh ;;
	6.12-*)
		local name=6.12
		[[ " ${on_6_1[*]} " != *" ${1#6.12-} "* ]] || name=hz100
		KERNEL=$name PANEL=${1#6.12-} scripts/check.sh
		;;
	endurance) KERNEL=hz100 PANEL=b154ew02-v6 T=endurance scripts/check.sh ;;
	edids) EDIDS=${edids:-selftests/edid} PANEL=$([ -n "$edids" ] || echo b156xtn03.2) scripts/check.sh ;;
	demo) PANEL='g156htn01.0 b154ew02-v6' scripts/demo.sh && echo 'ok 1 make demo' ;;
	bench) ROUNDS=2 scripts/bench.sh hz100 && echo 'ok 1 the benchmark, and our floors, at HZ=100' ;;
	*) "selftests/host/$1.sh" ;;
	esac
}

count() { grep -cE "^ *$1 [0-9]" "$2" || :; }

# A suite that dies, or reports nothing, has failed.
run_suite() {
	local log=$logs/$1.log start=$SECONDS status=0 passed failed

	suite "$1" >"$log" 2>&1 </dev/null || status=$?
	passed=$(count ok "$log")
	if [ "$(count 'not ok' "$log")" = 0 ] && { [ $status != 0 ] || [ "$passed" = 0 ]; }; then
		echo "not ok 0 $1 ended with status $status" >>"$log"
	fi

	failed=$(count 'not ok' "$log")
	[ "$failed" = 0 ] || grep -v '^ *ok ' "$log" | tail -n 200
	printf '%-20s %4d ok, %d not ok, %3d s\n' "$1" "$passed" "$failed" $((SECONDS - start))
}

# The longest come first.
all=(debug-b156xtk01.0 series debug-b156xtn03.2 package walk build endurance lint shutdown
	"${on_6_1[@]/#/6.1-}")
for panel in $(panels); do
	all+=("6.12-$panel")
done
all+=(bindings verify bench demo edids)

suites=()
read -r -a globs <<<"${SUITES:-*}"
for name in "${all[@]}"; do
	for glob in "${globs[@]}"; do
		# shellcheck disable=SC2053 # it is meant as a glob
		[[ $name == $glob ]] && suites+=("$name") && break
	done
done
[ ${#suites[@]} -gt 0 ] || die "no suite matches '$SUITES'; there are: ${all[*]}"

rm -rf "$logs"
mkdir -p "$logs"
if [ -z "${SUITES-}" ]; then
	for name in 6.12 6.1 6.12-amd64 debug hz100 arm clang x86; do
		kernel "$name" >/dev/null
	done
fi

if [[ " ${suites[*]} " == *" package "* ]] && [ "$(id -u)" != 0 ]; then
	say "The package suite installs as root, in a mount namespace that is thrown away"
	(as_root true) || : # without root, only that suite fails
fi

# The suites compile the same few files many times over.
export PATH=/usr/lib/ccache:$PATH CCACHE_DIR=$CACHE/ccache CCACHE_MAXSIZE=1G

say "Running ${#suites[@]} suites; their logs go to build/logs"
for name in "${suites[@]}"; do
	while [ "$(jobs -pr | wc -l)" -ge "$(nproc)" ]; do
		wait -n || :
	done
	run_suite "$name" &
done
wait

cat "$logs"/*.log >"$logs/all"
failed=$(count 'not ok' "$logs/all")
echo "$(count ok "$logs/all") passed, $failed failed"
[ "$failed" = 0 ]
