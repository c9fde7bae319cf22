#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Run guest tests, as "make check" does. It passes these in the environment:
#
#   PANEL   the panels (default: all)      T       the tests, as globs (default: all)
#   KERNEL  6.12, 6.1, debug or hz100      EDIDS   a folder of EDIDs to try instead
#   CPUS, HALF, SEED, STEPS, CYCLES        for guest.sh and the tests that read them

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

# A file in a folder that is named after a panel is for that panel; any other is for all.
gather_edids() {
	local file owner
	rm -rf "$tmp/in"
	mkdir "$tmp/in"
	while IFS= read -r -d '' file; do
		owner=$(basename "$(dirname "$file")")
		if [ "$owner" = "$1" ] || ! panels | grep -xF -- "$owner" >/dev/null; then
			cp --backup=numbered "$file" "$tmp/in"
		fi
	done < <(find -L "$EDIDS" -type f \( -iname '*.hex' -o -iname '*.bin' -o -iname '*edid' \) -print0)
	[ -n "$(ls "$tmp/in")" ]
}

scratch
read -r -a patterns <<<"${T-}"
if [ -n "${EDIDS-}" ]; then
	[ -d "$EDIDS" ] || die "EDIDS: $EDIDS is not a folder"
	patterns=(edid_folder)
fi

status=0 ran=false
for panel in ${PANEL:-$(panels)}; do
	[ -z "${EDIDS-}" ] || gather_edids "$panel" || continue
	ran=true
	"$TOP/scripts/guest.sh" -k "${KERNEL:-6.12}" -c "${CPUS:-1}" -t 3600 -r "$tmp" "$panel" \
		env HALF="${HALF-}" SEED="${SEED-}" STEPS="${STEPS-}" CYCLES="${CYCLES-}" \
		auo-selftest "$panel" "${patterns[@]}" || status=1
done
$ran || die "EDIDS: no *.hex, *.bin or *edid file in $EDIDS is for ${PANEL:-any panel}"
exit $status
