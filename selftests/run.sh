#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Run every suite, or those that match a glob in $SUITES, and count the results.
#
# Each suite prints TAP, into build/logs.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/../scripts/lib.sh"

edids=${EDIDS-}
unset EDIDS T PANEL KERNEL CPUS ALONE BOOT SEED COUNT STEPS CYCLES KSRC OBJ OUT
logs=$BUILD/logs
cd "$TOP"

# The debug kernel is slow, so its LVDS panel leaves out what its eDP panel has run.
lvds_only='cycle/plain */codec */bad-hpd */bad-blind *nodes* edid_read_needs_no_vdd'

# KERNEL-PANEL is every guest test on that kernel and panel.
suite() {
	case $1 in
	debug-b156xtn03.2) KERNEL=debug PANEL=b156xtn03.2 T=$lvds_only scripts/check.sh ;;
	newest-* | [0-9]*-* | debug-*) KERNEL=${1%%-*} PANEL=${1#*-} scripts/check.sh ;;
	endurance) KERNEL=hz100 PANEL=b154ew02-v6 T=endurance scripts/check.sh ;;
	edids) EDIDS=${edids:-selftests/edid} PANEL=$([ -n "$edids" ] || echo b156xtn03.2) scripts/check.sh ;;
	demo) PANEL='g156htn01.0 b154ew02-v6' scripts/demo.sh && echo 'ok 1 make demo' ;;
	bench) ROUNDS=2 scripts/bench.sh hz100 && echo 'ok 1 the benchmark, and our floors, at HZ=100' ;;
	*) "selftests/host/$1.sh" ;;
	esac
}

# count LOG...: set $passed, $failed and $skipped.
count() {
	read -r passed failed skipped < <(awk '
		/^ *not ok [0-9]/ { failed++ }
		/^ *ok [0-9]/ { if (/ # SKIP/) skipped++; else passed++ }
		END { print passed + 0, failed + 0, skipped + 0 }' "$@")
}

# cpu_seconds PID: what that shell's children have used, once it has waited for them.
cpu_seconds() { awk -v hz="$(getconf CLK_TCK)" '{ print int(($16 + $17) / hz) }' "/proc/$1/stat"; }

# A suite that dies, or passes nothing, has failed.
run_suite() {
	local log=$logs/$1.log start=$SECONDS status=0 shell=$BASHPID

	suite "$1" >"$log" 2>&1 </dev/null || status=$?
	count "$log"
	if [ "$failed" = 0 ] && { [ $status != 0 ] || [ "$passed" = 0 ]; }; then
		echo "not ok 0 $1 ended with status $status, and $passed passed" >>"$log"
		failed=1
	fi

	[ "$failed" = 0 ] || grep -v '^ *ok ' "$log" | tail -n 200
	printf '%-20s %4d ok, %d not ok, %3d skipped, %4d s, %4d s of CPU\n' "$1" \
		"$passed" "$failed" "$skipped" $((SECONDS - start)) "$(cpu_seconds "$shell")"
}

# Long suites come first, so that no core is left waiting at the end.
all=(debug-{b156xtk01.0,b156xtn03.2} endurance bench)
for script in selftests/host/*.sh; do
	[ ! -x "$script" ] || all+=("$(basename "$script" .sh)")
done
# Each panel and each kernel runs every case, but not each pair of them.
all+=(newest-{g156htn01.0,b156xtn03.2} 6.12-b156htn03.8 6.1-g156htn01.0 5.10-{b156xtk01.0,b154ew02-v6})
for panel in $(panels); do
	[[ "${all[*]} " == *"-$panel "* ]] || all+=("newest-$panel")
done
all+=(demo edids)

# The other pairs run only when SUITES asks for them.
for panel in ${SUITES:+$(panels)}; do
	for name in {newest,6.12,6.1,5.10}-"$panel"; do
		[[ " ${all[*]} " == *" $name "* ]] || all+=("$name")
	done
done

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
	for name in newest 6.12 6.1 5.10 source; do
		kernel "$name" >/dev/null
	done
	# Two at a time, as configuring and linking use only one core.
	printf '%s\n' debug arm clang x86 hz100 | xargs -n1 -P2 scripts/kernel.sh >/dev/null
fi

say "Running ${#suites[@]} suites; their logs go to build/logs"
for name in "${suites[@]}"; do
	while [ "$(jobs -pr | wc -l)" -ge "$(nproc)" ]; do
		wait -n || :
	done
	run_suite "$name" &
done
wait

cat "$logs"/*.log >"$logs/all"
count "$logs/all"
echo "That took $SECONDS s, and $(cpu_seconds $$) s of CPU"
echo "$passed passed, $failed failed, $skipped skipped"
[ "$failed" = 0 ]
