#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Judge a large capture, and have sigrok-cli merely read the same file.
#
#   POINTS  the sizes, in rows (default: 2400000 24000000)
#
# The file is one cycle of an LVDS panel on three analog channels: 27 bytes a row, in build/.
# The figures are CPU time, which a busy machine changes least.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

scratch
mkdir -p "$BUILD"
capture=$BUILD/bench-capture.csv

# measure COMMAND...: print its CPU time and its peak memory.
measure() {
	command time -f '%U %S %M' -o "$tmp/time" "$@" >"$tmp/output" 2>&1 ||
		{ cat "$tmp/output" >&2 && die "$1 failed"; }
	awk '{ printf " | %.2f s, %.1f MB", $1 + $2, $3 / 1024 }' "$tmp/time"
}

quietly make -C "$TOP/tools" OUT="$tmp"
quietly gcc -O2 -o "$tmp/make-capture" "$TOP/selftests/host/make-capture.c" -lm

say "Captures: panel-auo-verify judges, and $(sigrok-cli --version | sed -n 1p) reads"
echo '| rows | file | panel-auo-verify | sigrok-cli |'
echo '|---|---|---|---|'
for points in ${POINTS:-2400000 24000000}; do
	"$tmp/make-capture" plain vdd,video,enable to=1170 \
		step="$(awk "BEGIN { print 1200 / $points }")" >"$capture"
	printf '| %d | %d MB' "$points" $(($(stat -c %s "$capture") >> 20))
	measure "$tmp/panel-auo-verify" --model b156xtn03.2 --probe vdd=CH1 --probe video=CH2 \
		--probe enable=CH3 "$capture"
	grep -qE 'off time .* (519\.9|520\.0).* ok' "$tmp/output" || die "the off time is wrong"
	# Its fastest way: it skips the time column, and with -O null it would print each sample.
	measure sigrok-cli -I "csv:column_formats=-,3a:samplerate=$((points * 10 / 12))" -i "$capture" \
		-O wav -o /dev/null
	echo ' |'
	rm "$capture"
done
