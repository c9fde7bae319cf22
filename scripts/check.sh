#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Run guest tests, as "make check" does. It passes these in the environment:
#
#   PANEL   the panels (default: all)
#   T       the tests, as globs (default: all)
#   KERNEL  a name that kernel.sh knows, or the path of a built tree (default: as for guest.sh)
#   EDIDS   a folder of EDIDs to try instead
#   ALONE   1 gives every case a fresh boot
#   CPUS, SEED, STEPS, CYCLES  for guest.sh and the tests that read them

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

# A file in a folder that is named after a panel is for that panel; any other is for all.
gather_edids() {
	local file owner
	rm -rf "$tmp/root/in"
	mkdir "$tmp/root/in"
	while IFS= read -r -d '' file; do
		owner=$(basename "$(dirname "$file")")
		if [ "$owner" = "$1" ] || ! panels | grep -xF -- "$owner" >/dev/null; then
			cp --backup=numbered "$file" "$tmp/root/in"
		fi
	done < <(find -L "$EDIDS" -type f \( -iname '*.hex' -o -iname '*.bin' -o -iname '*edid' \) -print0)
	[ -n "$(ls "$tmp/root/in")" ]
}

# boot PANEL NUMBER: the first boot finds out how many the cases need.
boot() {
	"$RIG/guest.sh" ${KERNEL:+-k "$KERNEL"} -c "${CPUS:-1}" -t 3600 \
		-r "$tmp/root" -o "$tmp/out" "$1" \
		env BOOT="$2" ALONE="${ALONE-}" SEED="${SEED-}" STEPS="${STEPS-}" CYCLES="${CYCLES-}" \
		auo-selftest "$1" "${patterns[@]}"
}

# A kernel that will not do is reported once, and not for each panel.
[ -z "${KERNEL-}" ] || kernel "$KERNEL" >/dev/null

scratch
mkdir "$tmp/root" "$tmp/out"
read -r -a patterns <<<"${T-}"
if [ -n "${EDIDS-}" ]; then
	[ -d "$EDIDS" ] || die "EDIDS: $EDIDS is not a folder"
	patterns=(edid_folder)
fi

status=0 ran=false
for panel in ${PANEL:-$(panels)}; do
	[ -z "${EDIDS-}" ] || gather_edids "$panel" || continue
	ran=true
	echo 1 >"$tmp/out/boots"
	for ((i = 0; i < $(<"$tmp/out/boots"); i++)); do
		boot "$panel" $i || status=1
	done
done
$ran || die "EDIDS: no *.hex, *.bin or *edid file in $EDIDS is for ${PANEL:-any panel}"
exit $status
