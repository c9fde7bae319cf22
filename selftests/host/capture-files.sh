#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# panel-auo-verify on instruments' files: saved again, damaged, fuzzed, and through sigrok-cli.

# shellcheck source=selftests/host/verify-lib.sh
. "$(dirname "$0")/verify-lib.sh"

# through FILTER...: a power-up in $shape, passed through FILTER.
through() {
	save vdd,video,enable step=0.1 to=260
	"$verify" "${args[@]}" | grep -v = >"$tmp/reference" || :
	"$@" <"${args[-1]}" >"$tmp/filtered"
	mv "$tmp/filtered" "${args[-1]}"
}

# same_table FILTER...: with the arguments in $with, if any, in place of the probes of its lines.
same_table() {
	local more
	through "$@"
	read -ra more <<<"${with-}"
	[[ ${with-} != *--probe* ]] || args=(--model "$model" "${args[-1]}")
	ends 0 'video to light +at least 200 ms +2(19\.9|20\.0)' "${more[@]}" "${args[@]}"
	grep -v = "$tmp/report" | diff "$tmp/reference" -
}

# needs OPTIONS FILTER...: the refusal names the first of OPTIONS, and with them the file is read.
needs() {
	refused "${1%%[ =]*}" "${@:2}"
	with=$1 same_table "${@:2}"
}

# as HEADER ROW: a plain capture in another shape. ROW is for printf, where 1$ is the row's number,
# 2$ its time, and 3$ to 5$ its volts times $gain.
as() {
	printf '%b' "$1"
	perl -F, -sane 'next if $. == 1; no warnings;
		printf "$row\n", $. - 2, $F[0], map { sprintf "%g", $_ * $gain } @F[1..3]' \
		-- -row="$2" -gain="${gain:-1}"
}

# refused TEXT FILTER...: with one message, and nothing else.
refused() {
	through "${@:2}"
	ends 2 "$1" "${args[@]}"
	[ "$(wc -l <"$tmp/report")" = 1 ]
}

# wrong TEXT ARG...: the arguments come before a good capture.
wrong() {
	through cat
	ends 2 "$1" "${@:2}" "$tmp/capture"
}

with_bom() { printf '\xef\xbb\xbf' && cat; }
quoted() { sed 's/[^,]*/"&"/g'; }
quoted_commas() { quoted | tr . ,; }
padded() { awk -F, -v OFS=, '{ sub(/\r/, ""); NF = 7 } 1'; }
resaved() { perl -pe 's/(?<![\w:])[-+]?\d[\d.]*(e[-+]\d+)?/$& + 0/gie; tr/,./;,/'; }
time_last() { awk -F, -v OFS=, '{ print $2, $3, $4, $1 }'; }
with_index() { awk '{ print (NR > 1 ? NR - 2 : "") "," $0 }'; }
no_unit() { sed 's/^(ms),.*//'; }
many_channels() { perl -pe 's/$/",0" x 300/e'; }
endless_line() { head -n 5 && head -c 100000 /dev/zero | tr '\0' 1; }
late_samples() { perl -pe 'printf "%e,,,\n", $_ / 1e4 - 0.06 for $. == 3 ? 0..299 : ()'; }
swapped_rows() { sed '50 { h; d }; 51 G'; }

from_a_pipe() {
	through cat
	"$verify" "${args[@]:0:8}" - < <(cat "$tmp/capture") | grep -v = | diff "$tmp/reference" -
	"$verify" "${args[@]:0:8}" <(cat "$tmp/capture") | grep -v = | diff "$tmp/reference" -
	ends 2 'longer than 4096' "${args[@]:0:8}" <(yes | tr -d '\n')
}

# Past 1 s, five digits resolve only 100 us, but the rows are 10 us apart.
rounded_times() {
	save video,enable step=0.01 from=900 to=1300 to_video=1000 to_light="$2"
	perl -i -pe 's/^[-\d.]+/sprintf "%.4E", $&/e' "$tmp/capture"
	ends "$1" 'resolved to 10(.00.)? us' "${args[@]}"
	shows 'video to light' "$3" "$2" 0.011
	sed -i 20000,20100d "$tmp/capture"
	ends 2 'video to light .* too close to tell' "${args[@]}"
}

# stated_rate HEADER OPTION...: 200.05 ms is ok at 1 us, and too close to tell at 10 kHz.
stated_rate() {
	printf '%s\n' "$1" 'Time(s), video, enable' 0,0,0 0.01,1,0 0.21005,1,1 0.3,1,1 >"$tmp/capture"
	ends 2 'video to light .* too close to tell' --model $model "${@:2}" "$tmp/capture"
	sed -i 1d "$tmp/capture"
	ends 0 'video to light .* ok' --model $model "$tmp/capture"
}

# side_by_side SKEW: six columns for each channel. The last one's times are SKEW seconds late.
side_by_side() {
	tail -n +2 | awk -F, -v skew="$1" '{ for (i = 1; i <= 3; i++)
		printf "%s,%.9f,%s,,", NR == 1 ? "Record Length,2900,Points" : NR == 7 ? "Source,CH" i "," : ",,",
			$1 + skew * (i == 3), $(i + 1)
		print "" }'
}

# vcd STATUS TEXT CHANGES: enable is a variable of two scopes.
vcd() {
	tr @ '$' >"$tmp/capture" <<<"@timescale 1 ms @end @scope module top @end @scope module pin @end
		@var wire 1 x enable @end @upscope @end @var wire 1 e enable @end
		@var wire 1 v video @end @upscope @end @enddefinitions @end $3"
	ends "$1" "$2" --model $model --probe enable=top.enable "$tmp/capture"
}

named_after_lines() {
	through sed '1c Time (s),VDD (V),Video,enable'
	ends 0 'VDD to video .* ok' --model AUO,B156xtn03.2 "$tmp/capture"
}

by_number() {
	through as "$instek" "$pairs"
	ends 0 ' vdd=1: ' --model $model --probe vdd=1 "$tmp/capture"
}

same_names() {
	"$tmp/make-capture" plain video to=260 >"$tmp/a"
	"$tmp/make-capture" plain enable to=260 step=0.05 from=-10 >"$tmp/b"
	ends 2 "two channels are called 'CH1'" --model $model --probe video=CH1 "$tmp/a" "$tmp/b"
	ends 0 PASS --model $model --probe "video=$tmp/a:CH1" --probe "enable=$tmp/b:ch1" "$tmp"/{a,b}
	shows 'video to light' ok 220 0.05
}

one_file_short() {
	"$tmp/make-capture" keysight video to=260 >"$tmp/a"
	"$tmp/make-capture" keysight enable to=200 channel=2 >"$tmp/b"
	ends 2 'b:[0-9]+: cut short' --model $model --probe video=1 --probe enable=2 "$tmp"/{a,b}
}

# Wherever in its last row a file stops, it is refused.
cut_in_last_row() {
	local lost
	for lost in $(seq 3 25); do
		refused 'cut short' head -c -"$lost"
	done
}

sigrok_session() {
	through cat
	sigrok-cli -d demo --samples 100 -o "$tmp/it's.sr"
	cd "$tmp"
	ends 2 'sigrok-cli -i' --model $model "it's.sr"
	eval "$(sed 's/.*convert it with: //' "$tmp/report")"
	grep -q enddefinitions capture.vcd
}

keeps_the_capture() {
	through cat
	ends 2 'is the capture itself' --svg "$tmp/capture" "${args[@]}"
	ends 0 PASS "${args[@]}"
}

# same_figures TABLE ARG...: each interval of a judge's TABLE comes back, within 2 us.
same_figures() {
	local line rows=0
	"$verify" "${@:2}" >"$tmp/report" || [ $? = 2 ]
	cat "$tmp/report"
	while IFS= read -r line; do
		shows "$(xargs <<<"${line:14:26}")" '[a-z ]*' "$(tr -dc 0-9. <<<"${line:57:14}")" 0.0021
		rows=$((rows + 1))
	done < <(grep -E ' ms +[0-9]+  ok' "$1")
	[ $rows -ge 9 ]
	absent BROKEN "$tmp/report"
}

own_vcd() {
	"$verify" --vcd "$tmp/own.vcd" "$TOP/selftests/traces/$1.trace" >"$tmp/table"
	same_figures "$tmp/table" --model "$1" "$tmp/own.vcd"
	shows 'PWM duty' 'not seen'
}

through_sigrok() {
	local format
	pins_as_vcd "$1"
	for format in vcd csv csv:label=channel; do
		sigrok-cli -I vcd -i "$tmp/pins.vcd" -O $format >"$tmp/converted"
		same_figures "$tmp/pins.table" --model "$1" "$tmp/converted"
	done
}

# The seeds are tiny, and have their channels named after lines.
fuzz_captures() {
	local shape
	mkdir "$tmp/seeds"
	for shape in keysight rigol siglent mso pico-de real-vcd saleae vcd; do
		"$tmp/make-capture" $shape vdd,video,vled,pwm,enable,hpd step=4 to_light=40 dark=30 off=30 \
			lit=10 noise=0 vled_step=2 | perl -pe 'BEGIN { @n = qw(vdd video vled pwm enable hpd) }
			s/(?:CH|Channel |\b[AD]|(?<=x-axis,))([1-6])\b/$n[$1 - 1]/g; s/Kanal A/vdd/' \
			>"$tmp/seeds/$shape"
	done
	"$tmp/make-capture" tds vdd step=1 to=20 | sed s/CH1/vdd/ >"$tmp/seeds/tds"
	"$tmp/make-capture" saleae pwm hz=200 | sed 's/Channel 1/pwm/' >"$tmp/seeds/pwm"
	"$tmp/make-capture" plain vdd,video,enable step=4 to=260 >"$tmp/plain"
	as "${instek/CH1/vdd}" "$spaced" <"$tmp/plain" >"$tmp/seeds/instek"
	side_by_side 0 <"$tmp/plain" | sed 's/CH1/vdd/; s/2900/9/g' >"$tmp/seeds/side-by-side"
	iconv -t utf-16 "$tmp/seeds/saleae" >"$tmp/seeds/utf-16"
	fuzz capture 3000 "$tmp/seeds"
}

build_verify "$TOP" -O2
check "CRLF" same_table sed 's/$/\r/'
check "CR" same_table tr '\n' '\r'
check "a byte-order mark" same_table with_bom
check "UTF-16" same_table iconv -t utf-16
check "UTF-16 with no mark" same_table iconv -t utf-16be
check "tabs" same_table tr , '\t'
check "spaces after the commas" same_table sed 's/,/, /g'
check "quoted cells" same_table quoted
check "quoted decimal commas" same_table quoted_commas
check "a title, and empty rows" same_table sed '1i Board 7, power-up\n\nsep=,
	100i ,,,'
check "an empty first column" same_table sed 's/^/,/'
check "an index column" same_table with_index
check "the time in the last column" same_table time_last
check "a minus sign" same_table sed 's/-/−/g'
check "no last newline" same_table head -c -1
shape=pico-de check "Latin-1" same_table iconv -f utf-8 -t latin1
for name in keysight rigol old-rigol siglent mso tds pico; do
	shape=$name check "$name, padded by a spreadsheet" same_table padded
	shape=$name check "$name, saved again in German" same_table resaved
done
shape=real-vcd check "a VCD with a word to a line" same_table tr ' ' '\n'
shape=keysight check "empty cells in the last row" same_table sed "\$a +2.6E-01,,,"
shape=keysight check "only a time in the last row" same_table sed "\$a +2.6E-01"
shape=keysight check "empty cells in the first row" same_table sed '3i -3.01E-02,,,'
shape=pico check "a column of remarks" same_table sed '/,/s/\r/,checked/'
check "time stamps of five digits, on a good board" rounded_times 0 200.04 ok
check "time stamps of five digits, on a bad board" rounded_times 1 199.96 BROKEN
shape=pico-de check "units in Russian" same_table sed '2s/µs/мкс/; 2s/mV/мВ/g'
check "a pipe" from_a_pipe
check "channels that are named after lines" named_after_lines
check "files whose channels have one name" same_names

# shellcheck disable=SC2016 # the dollars are printf's
{
	volts='%3$s,%4$s,%5$s' timed='%2$s,%3$s,%4$s,%5$s' numbered='%1$d,%3$s,%4$s,%5$s'
	pairs='%2$s,%3$s,%2$s,%4$s,%2$s,%5$s,' spaced='%3$s, ,%4$s, ,%5$s, ,'
}
names=CH1,CH2,CH3 start='t0=-30ms\n'
for base in 'Sample Rate,10kSa/s' '# sampling_frequency (kHz) = 10' '"Time interval :",100.0uS' \
	'Sample Interval,0.1,ms' 'Sample Interval,CH1:1e-4' 'time_step_us: 100' \
	'Rate: 1 GS/s\nXIncrement,1E-4\nBaud rate,9600'; do
	check "no time, under $base" same_table as "$base\n$start$names\n" "$volts"
done
check "Rigol DHO" same_table as 'CH1V,CH2V,CH3V,t0 =-3e-02, tInc = 1e-04,\n' "$volts,,"
check "numbered rows" same_table as "dt=100us\n${start}No.,$names\n" "$numbered"
gain=1000 check "Yokogawa" same_table as "TraceName,$names\nVUnit,mV,mV,mV\nHOffset,-0.03
HResolution,1e-4,1e-4,1e-4\nHUnit,s,s,s\nTime,12:00:00,12:00:00,12:00:00\n" ",$volts"
gain=1000 check "settings below the names and units" same_table \
	as "Time,$names\ns,mV,mV,mV\nCoupling,DC,DC,AC\nOffset,0.0,0.1,0.2\n" "$timed"
instek="Source,CH1,Source,CH2,Source,CH3,\n$(printf 'Vertical Scale,0.25,%.0s' 1 2 3)
Sampling Period,1e-4\n${start}Waveform Data,,Waveform Data,,Waveform Data,\n"
check "GW Instek, Detail" same_table as "$instek" "$pairs"
check "GW Instek, by number" by_number
gain=100 check "GW Instek, Fast" same_table as "$instek" "$spaced"
gain=1000 with='--probe vdd=1 --probe video=2 --probe enable=3' check "Hantek" same_table \
	as '#timebase=200000000000(ps)\n,#voltbase=500000(uV)\n#size=2900\n' "$timed"
check "Tektronix, side by side" same_table side_by_side 0
check "spaces, under a comment" same_table as "# fs=1e4\n$start# ${names//,/ }\n" "${volts//,/ }"
check "settings to the right" same_table sed '1,2s/$/,,Probe,10X,Coupling,DC,Mode,Main/'
shape=keysight check "300 rows with only a time" same_table late_samples
check "DSView's rate" stated_rate '; Sample rate: 10 kHz'
check "a list of changes, with --rate" stated_rate '' --rate 10k
check "VCD: scopes, and pauses at the ends" vcd 0 'video to light .* 220.000 ms' \
	'#0 @dumpoff xe xv @end #5 @dumpon 0e 0v 0x @end #10 1v #20 1x #230 1e #300 @dumpoff xe xv @end #400'
check "VCD: a pause in the middle" vcd 2 'since the .dumpoff' \
	'#0 0e 0v #10 1v #20 @dumpoff @end #230 @dumpon 1e 1v @end #300'

with='--probe vdd=#2 --probe video=#3 --probe enable=#4' check "channels by column" same_table \
	sed '1s/CH./Volts/g'
check "no rate" needs '--rate 10kHz' as "$start$names\n" "$volts"
check "a rate of 10,000" needs '--rate 1e4' as "Sample rate: 10,000 Hz\n$start$names\n" "$volts"
check "a rate in ms" needs '--rate 1e4' as "Sample rate: 10 ms\n$start$names\n" "$volts"
check "a current" needs '--scale vdd=1' sed '1s/CH1/CH1 (mA)/'
check "an unknown unit of time" needs '--scale time=1' sed '1s/\[s/[min/'
shape=pico check "milliseconds with no unit" needs '--scale time=0.001' no_unit
shape=real-vcd check "a VCD with no time scale" needs '--scale time=1e-9' tail -n +2
gain=1000 with="--scale vdd=0.001 --scale video=0.001 --scale enable=1e-3" \
	check "millivolts with no unit" same_table as "Time,$names\n" "$timed"

check "an empty file" refused 'is empty' true
check "no numbers" refused 'no row of numbers' head -n 1
check "one sample" refused 'no two samples' head -n 2
check "a binary file" refused 'binary' gzip -n
check "a trace" refused 'is a trace' cat "$TOP/selftests/traces/b156xtn03.2.trace"
check "time that runs backwards" refused 'capture:51: time runs backwards' swapped_rows
check "time with no name that runs backwards" refused 'capture:52: time runs backwards' \
	sed '1c dt=1e-4\nRun 7,CH1,CH2,CH3
	50 { h; d }; 51 G'
check "text for a number" refused "capture:9: 'n/a' is not a number" sed '9s/,[^,]*/,n\/a/'
check "text for the first time" refused "capture:2: 'NaN' is not a time" sed '2s/[^,]*/NaN/'
check "no first time" refused 'capture:2: this row has no time' sed '2s/[^,]*//'
check "a value off the screen" refused 'capture:9: CH1 is off the screen' sed '9s/,[^,]*/,9.9E+37/'
check "an over-range mark" refused 'capture:9: CH1 is off the screen' sed '9s/,[^,]*/,-∞/'
check "commas for both jobs" refused 'capture:2: ambiguous' tr . ,
check "two decimal marks" refused "capture:9: '1,200' is ambiguous" sed 's/,/;/g; 9s/;[^;]*/;1,200/'
check "channels with times of their own" refused 'CH3 has times of its own' side_by_side 0.001
check "a line too long" refused 'capture:6: line longer than 4096' endless_line
check "too many channels" refused 'capture:2: more than 256 channels' many_channels
check "a file cut in its last row" cut_in_last_row
shape=mso check "fewer rows than promised" refused 'promises 2900 rows, and 2899' head -n -1
check "one of the files cut short" one_file_short
shape=real-vcd check "a VCD cut in its header" refused 'cut short' head -n 3
shape=real-vcd check "a VCD cut in a value" refused 'cut short' head -c -3
shape=real-vcd check "a VCD that runs backwards" refused 'capture:51: time runs backwards' swapped_rows
shape=real-vcd check "a VCD with an unknown id" refused "the id 'Z'" sed '20s/$/ 1Z/'
check "a sigrok session" sigrok_session

check "a wrong channel" wrong "'CH9'.* has 'CH1', 'CH2', 'CH3'" --model $model --probe vdd=CH9
check "no probes" wrong "has 'CH1'" --model $model
check "a wrong line" wrong 'LINE is vdd' --model $model --probe vcc=CH1
check "one channel for two lines" wrong 'two lines' --model $model --probe vdd=CH1 --probe pwm=CH1
check "a wrong scale" wrong 'takes a factor' --model $model --scale vdd=0
check "a wrong rate" wrong 'takes a rate' --model $model --rate 20us
check "a wrong ramp" wrong 'takes up to 1000 ms' --model $model --ramp vdd=2,0
check "a wrong model" wrong 'the models are .*B154EW02' --model b156
check "no model" wrong 'needs --model' --probe vdd=CH1
check "no options" wrong 'needs --model'
check "it does not overwrite the capture" keeps_the_capture

for name in b156xtn03.2 g156htn01.0; do
	check "$name: a trace's VCD" own_vcd $name
	check "$name: the virtual board's pins, through sigrok-cli" through_sigrok $name
done
check "fuzzing" fuzz_captures
finish
