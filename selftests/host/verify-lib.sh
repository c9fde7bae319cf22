# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# For the suites that give panel-auo-verify traces and captures.

# shellcheck source=selftests/host/tap.sh
. "$(dirname "${BASH_SOURCE[0]}")/tap.sh"

verify=$tmp/panel-auo-verify model=b156xtn03.2 shape=plain

# build_verify TREE CFLAG: that tree's tool, and the maker of captures.
build_verify() {
	quietly make -C "$1/tools" OUT="$tmp" CFLAGS="$2 -Werror -ftrivial-auto-var-init=pattern"
	quietly gcc -O2 -Wall -Werror -o "$tmp/make-capture" "$TOP/selftests/host/make-capture.c" -lm
}

# fuzz trace|capture RUNS SEEDS
fuzz() {
	cd "$TOP"
	sources 'tools/*.c' | grep -vE '/(main\.c|board/)' |
		xargs clang -Itools -g -O1 -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all \
			-DFUZZ="fuzz_$1" -o "$tmp/fuzz" selftests/host/fuzz.c
	mkdir "$tmp/corpus"
	"$tmp/fuzz" -seed=1 -runs="${FUZZ_RUNS:-$2}" -timeout=60 -artifact_prefix="$BUILD/" "$tmp/corpus" "$3"
}

# trace_halt KERNEL PANEL CASE [PATTERN]: the case halts with the pins off, and with no message
# but those of the host that PATTERN matches. The board's edges go to $tmp/pins.trace, as the
# driver would have traced them.
trace_halt() {
	# Nothing is left to read the kernel's log, so its warnings go to the console.
	"$RIG/guest.sh" -k "$1" "$2" sh -c "dmesg -n 5; auo-selftest $2 $3" | tee "$tmp/log" || :
	grep -q 'auo-board: halted on=0x00' "$tmp/log"
	grep -vE "${4:-^$}" "$tmp/log" | absent -E 'WARNING:|BUG:|UBSAN:|Skipping|panel-auo.*:'

	# The judge wants no HPD from LVDS.
	sed -n 's/.*auo-board: //p' "$tmp/log" | awk '
		BEGIN { split("vdd hpd video vled pwm enable", names) }
		$1 == "panel" { model = $2; wired = $3; edp = int(wired / 2) % 2 }
		$1 == "edge" && (edp || $3 != 1) {
			printf "panel_auo_edge: dev=pins model=%s count=%d ns=%s line=%s", model, n++, $2, names[$3 + 1]
			printf " on=%x wired=%x", edp ? $4 : $4 - int($4 / 2) % 2 * 2, wired
			printf " duty=%d period=%d blind=0\n", $5, $6
		}' >"$tmp/pins.trace"
}

# pins_as_vcd PANEL: two cycles on the virtual board, in $tmp/pins.vcd, and their $tmp/pins.table.
pins_as_vcd() {
	trace_halt newest "$1" halt_power_off/plain
	"$verify" --vcd "$tmp/pins.vcd" "$tmp/pins.trace" | tee "$tmp/pins.table"
}

# shift_from LINE NTH MS: move the NTH edge of LINE, and all after it, by MS.
shift_from() {
	perl -pe 'BEGIN { ($line, $nth, $ms) = splice @ARGV }
		$nth-- if / line=$line /; s/ ns=\K(\d+)/$1 + $ms * 1e6/e if $nth <= 0' -- "$@"
}

channel_name() {
	local letters=_ABCDEF
	case $shape in
	keysight) echo "$1" ;;
	pico) echo "Channel ${letters:$1:1}" ;;
	pico-de) echo "Kanal ${letters:$1:1}" ;;
	saleae) echo "Channel $1" ;;
	real-vcd) echo "A$1" ;;
	logic | vcd) echo "D$1" ;;
	*) echo "CH$1" ;;
	esac
}

# save LINE,... SETTING...: make a capture in $shape, and set $args to judge it as $model.
save() {
	local line n=0
	args=(--model "$model")
	for line in ${1//,/ }; do
		n=$((n + 1))
		args+=(--probe "$line=$(channel_name $n)")
		[ "$shape" = tds ] || continue
		"$tmp/make-capture" tds "$line" channel=$n "${@:2}" >"$tmp/capture$n"
		args+=("$tmp/capture$n")
	done
	if [ "$shape" != tds ]; then
		"$tmp/make-capture" "$shape" "$@" >"$tmp/capture"
		args+=("$tmp/capture")
	fi
}

# ends STATUS TEXT ARG...
ends() {
	local status=0
	"$verify" "${@:3}" >"$tmp/report" 2>&1 || status=$?
	grep -v 'not seen' "$tmp/report"
	[ $status = "$1" ]
	grep -qE -- "$2" "$tmp/report"
	[ "$1" = 0 ] || absent PASS "$tmp/report"
}

# shows ROW VERDICT [FIGURE TOLERANCE]
shows() {
	echo "expecting $*"
	awk -v row=" $1  " -v verdict="  $2$" -v truth="${3-}" -v tolerance="${4-}" '
		index($0, row) && $0 ~ verdict {
			error = substr($0, 58, 14) - truth
			found = truth == "" || (error <= tolerance && -error <= tolerance)
		}
		END { exit !found }' "$tmp/report"
}

# judges STATUS LINES SETTING...: a capture of those lines of $model, in $shape.
judges() {
	save "$2" edp="$(panels edp | grep -cxF "$model" || :)" "${@:3}"
	ends "$1" . "${args[@]}"
}

# limit ROW LINES SETTING TOLERANCE GOOD BAD [SETTING]...: both sides of a limit, where a value
# on the limit itself has no verdict. GOOD and BAD are equally far from it.
limit() {
	judges 0 "$2" "$3=$5" "${@:7}"
	shows "$1" ok "$5" "$4"
	judges 1 "$2" "$3=$6" "${@:7}"
	shows "$1" BROKEN "$6" "$4"
	[ "$(grep -c BROKEN "$tmp/report")" = 1 ]
	[ "$(grep -c "^Near .* ms, $1: " "$tmp/report")" = 1 ]
	judges 2 "$2" "$3=$(awk "BEGIN { print ($5 + $6) / 2 }")" "${@:7}"
	shows "$1" 'too close to tell'
}
