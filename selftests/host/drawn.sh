#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Boards drawn from a seed, each run with mainline's drivers and with ours.
#
#   SEED   the first board's number (default 1)
#   COUNT  how many, for each panel (default 18)
#   PANEL  the panels (default: one of each link)
#   KERNEL as for make check (default: newest)

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/../../scripts/lib.sh"

BATCH=50 # boards to a boot, as a larger device tree slows every probe
seed=${SEED:-1} count=${COUNT:-18} status=0

[[ $seed$count =~ ^[0-9]+$ ]] || die "SEED and COUNT must be numbers, not '$seed' and '$count'"
seed=$((10#$seed)) count=$((10#$count))
scratch
grep -q ^CONFIG_DRM_PANEL_EDP= "$(kernel "${KERNEL:-newest}")/kdir/.config" || export PANEL_SIMPLE=true
for panel in ${PANEL:-g156htn01.0 b156xtn03.2}; do
	for ((first = seed, left = count; left > 0; first += BATCH, left -= BATCH)); do
		"$TOP/selftests/rig/trees/rigs.sh" "$panel" $first $((left < BATCH ? left : BATCH)) \
			>"$tmp/rigs.dtsi"
		RIGS_DTSI=$tmp/rigs.dtsi "$RIG/guest.sh" -k "${KERNEL:-newest}" -t 3600 "$panel" sh -c "
			modprobe -aq pwm_bl panel-edp panel-lvds panel-simple gpio-shared-proxy
			auo-selftest $panel drawn" | tee -a "$tmp/log" || status=1
	done
done

sed -En "s|^not ok [0-9]+ ([^ ]+) drawn/drawn([0-9]+).*|# replay: ${KERNEL:+KERNEL=$KERNEL }PANEL=\1 SEED=\2 COUNT=1 $0|p" \
	"$tmp/log"

# About one board in eight defeats mainline's drivers. Half of them means a fault in the rig.
if [ "$(grep -c 'SKIP.*mainline' "$tmp/log")" -gt $(($(grep -c '^ok' "$tmp/log") / 2 + 2)) ]; then
	echo "not ok 0 mainline's drivers managed no stage on too many boards"
	status=1
fi
exit $status
