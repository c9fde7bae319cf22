#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# panel-auo-verify on drawn boards, through drawn instruments that have flaws.
#
#   FIRST_CAPTURE, CAPTURES   the first seed, and how many (default: 1 and 400)

# shellcheck source=selftests/host/verify-lib.sh
. "$(dirname "$0")/verify-lib.sh"

# judge_drawn COUNT MANUAL: a line for each capture, with its truth and the tool's verdict.
judge_drawn() {
	local seed truth row lines options settings report verdict first=${FIRST_CAPTURE:-1}

	while IFS='|' read -r seed truth row model shape lines options settings; do
		# shellcheck disable=SC2086 # several settings
		save "$lines" $settings
		# shellcheck disable=SC2086 # several options
		report=$("$verify" $options "${args[@]}" 2>&1) || :
		case $report in
		*PASS) verdict=PASS ;;
		*FAIL:*) verdict=FAIL ;;
		*'NO VERDICT:'*) verdict=none ;;
		*) verdict=error ;;
		esac

		# A pass says nothing of a row that is not seen, and an ok is a claim even with no pass.
		if [ "$truth" = bad ] && [[ $report =~ \ $row\ \ [^$'\n']*(\ ok|not\ seen)$'\n' ]]; then
			case $verdict${BASH_REMATCH[1]} in
			PASS*ok | none*ok) verdict=ok ;;
			PASS*) verdict=unseen ;;
			esac
		fi
		echo "$truth $verdict seed $seed, $row: $options $shape $lines$settings"
	done < <(seq "$first" $((first + $1 - 1)) |
		awk -v manual="$2" -f "$TOP/selftests/host/draw-capture.awk")
}

# at_least PERCENT PATTERN FILE
at_least() { [ $((100 * $(grep -cE "$2" "$3"))) -ge $(($1 * $(wc -l <"$3"))) ]; }

build_verify "$TOP" -O2
judge_drawn "${CAPTURES:-400}" 0 >"$tmp/flawed"
judge_drawn 100 1 >"$tmp/manual"
for list in flawed manual; do
	cut -d' ' -f1,2 "$tmp/$list" | sort | uniq -c | sed "s/^/# $list:/"
done

check "no broken limit is ok, or passes" absent -E '^bad (ok|PASS)' "$tmp/flawed"
check "no good board fails" absent -E '^good FAIL|^[a-z]* error' "$tmp/flawed" "$tmp/manual"
check "bad boards do fail" at_least 10 '^bad FAIL' "$tmp/flawed"
check "at the manual's settings, our driver passes 95 times in 100" at_least 95 '^good PASS' "$tmp/manual"
finish
