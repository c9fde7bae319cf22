#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Light each panel on the virtual board, and leave its trace and diagrams in build/demo.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

out=$BUILD/demo
rm -rf "$out"
mkdir -p "$out"
"$TOP/scripts/guest-image.sh" 6.12

status=0
for panel in ${PANEL:-$(panels)}; do
	say "Booting Debian's arm64 6.12 kernel with auo,$panel"
	"$TOP/scripts/guest.sh" -o "$out" "$panel" sh -c "auo-selftest $panel demo && cd /out &&
		panel-auo-verify --svg $panel.svg --vcd $panel.vcd $panel.trace" \
		>"$out/$panel.log" 2>&1 || { status=1 && cat "$out/$panel.log"; }
	sed -n 's/^#| //p' "$out/$panel.log"
	echo
done

[ $status = 0 ] || die "a panel did not light inside its limits"
echo "Every panel lit inside its limits, in virtual time. Diagrams and traces: build/demo/"
