#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# dtcheck.sh DTB: check the panel's node in a compiled device tree, against our schemas and
# for whatever else would fail the probe.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=scripts/schemas.sh
. "$TOP/scripts/schemas.sh"

[ -n "${1-}" ] || die "name a compiled device tree, as in: make dtcheck DTB=board.dtb"
file=${1/#\~\//$HOME/}
name=${1//[[:cntrl:]]/?}
[ ! -d "$file" ] || die "$name is a folder; a running board has its tree in /sys/firmware/fdt"
[ -r "$file" ] || die "cannot read $name"

# The tools get a copy, as they would take some names for options or go by the suffix.
scratch
dtb=$tmp/board.dtb
cat <"$file" >"$dtb"

if [ "$(od -An -N4 -tx1 "$dtb")" != ' d0 0d fe ed' ]; then
	if grep -qaE '/dts-v1/|compatible *=' < <(tr -d '\0' <"$dtb"); then
		die "$name is device tree source; compile it, and give the .dtb"
	fi
	die "$name is not a compiled device tree"
fi
dtc -qqq -f -I dtb -O dts -o "$tmp/board.dts" "$dtb" 2>/dev/null ||
	die "$name is a device tree that is cut short or damaged"
if grep -q '^		__overlay__ {' "$tmp/board.dts"; then
	die "$name is an overlay; apply it to the board's tree with fdtoverlay, and give the result"
fi

valid=true
verdicts=$(check_probe "$dtb") || valid=false
[ -n "$verdicts" ] ||
	die "$name has no node for these panels: $(panels | sed 's/^/auo,/' | paste -sd' ')"

use_dt_schema
gather_schemas "$tmp/bindings"
quietly dt-mk-schema -j -o "$tmp/schema.json" "$tmp/bindings"

# dt-validate succeeds whatever it finds. A fault's first line has the node's compatible.
(cd "$tmp" && dt-validate -s schema.json board.dtb) >"$tmp/log" 2>&1 ||
	die "dt-validate cannot read $name: $(tail -n 1 "$tmp/log" | cat -v)"
ours="auo,($(panels | sed 's/\./[.]/' | paste -sd'|'))([^[:alnum:].-]|$)"
awk -v ours="$ours" '!/^\t/ { keep = $0 ~ ours } keep && !/^\tfrom schema/' "$tmp/log" >"$tmp/faults"

# A "False schema" is a pair of properties that exclude each other. dtcheck.py names both,
# and knows when the backlight is disabled.
sed -Ei 's/^[^ ]*board\.dtb: //; /False schema/d
	s/ do(es)? not match any of the regexes.*/: not for this panel; remove it/' "$tmp/faults"
uniq "$tmp/faults" | cat -v >&2
if ! $valid || [ -s "$tmp/faults" ]; then
	die "the panel's node in $name is not valid; see docs/board.md"
fi

echo "$verdicts"
grep -q ' is valid$' <<<"$verdicts" || die "no panel in $name is enabled; set status = \"okay\""
