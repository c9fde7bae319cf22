#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# panel-auo-verify on seeded waveforms of known truth: what it measures, and how it judges.

# shellcheck source=selftests/host/verify-lib.sh
. "$(dirname "$0")/verify-lib.sh"

# holds STATUS ROW VERDICT LINES SETTING...
holds() {
	judges "$1" "${@:4}"
	shows "$2" "$3"
}

# lasting ROW LINES SETTING...: the capture ends while a maximum is running out.
lasting() {
	holds 1 "$1" BROKEN "${@:2}"
	grep -E "$1 .* > [0-9]" "$tmp/report"
}

pwm_frequency() {
	judges 0 pwm step=0.004 from=280.3 to=300
	shows 'PWM frequency' ok 1000 0.4
}

# Every row of a good board, with the figures that went in
all_figures() {
	local lines=vdd,video,vled,pwm,enable
	[ "$model" = b156xtn03.2 ] || lines+=,hpd
	judges 0 $lines vled_step=2 "$@"
	grep -v 'PWM frequency' "$tmp/report" | absent 'not seen'
	shows 'VLED to PWM' ok 20 0.1
	shows 'PWM to enable' ok 20 0.02
	shows 'video to light' ok 220 0.1
	shows 'enable off to PWM off' ok 20 0.02
	shows 'PWM off to VLED off' ok 20 0.04
	shows 'dark to video off' ok 220 0.1
	shows 'video off to VDD off' ok 20 0.1
	shows 'off time' ok 520 0.1
	shows 'PWM duty' ok 50 2
	shows 'VDD rise' ok 2 0.05
	shows 'VDD fall' ok 4 0.1
	shows 'VLED rise' ok 3 0.1
	shows 'VLED step' ok 2 0.1
	shows 'VDD level' ok 3.3 0.01
	shows 'VLED level' ok 19 0.1
	pwm_frequency
}

# Edges as a logic analyser sees them: a supply's is at 1.5 V.
logic_figures() {
	judges 0 vdd,video,vled,pwm,enable
	shows 'VDD to video' ok 21.11 0.02
	shows 'VLED to PWM' ok 22.91 0.02
	shows 'video to light' ok 220 0.02
	shows 'off time' ok 523.64 0.02
	shows 'VDD rise' 'not seen'
	shows 'VDD level' 'not seen'
	holds 1 'VDD to video' BROKEN vdd,video to_video=-1.5
	pwm_frequency
}

stated_ramps() {
	holds 2 'VDD to video' 'too close to tell' vdd,video to_video=5 video_to_vdd=0.6
	grep "VDD's rise takes at most 6.0[89] ms" "$tmp/report"
	ends 2 'VDD to video .* too close' --ramp vdd=6.2,4 "${args[@]}"
	ends 2 'VDD to video .* ok' --ramp vdd=6,12 "${args[@]}"
	grep 'stated ramp is slower' "$tmp/report"
	ends 0 'video off to VDD off .* not seen' --ramp vdd=2,4 "${args[@]}"
	save vdd,video video_to_vdd=-0.3
	ends 2 'video off to VDD off .* too close' --ramp vdd=2,4 "${args[@]}"
}

chatter() {
	holds 0 'off time' ok vdd,video step=0.005 vdd_rise=9 vdd_fall=9 chatter=0.05
	holds 1 'off time' BROKEN vdd odd=0 odd_after=20 odd_for=1
}

# says STATUS TEXT LINES SETTING...
says() {
	judges "$1" "${@:3}"
	grep -F -- "$2" "$tmp/report"
}

# our_driver MODEL: the virtual board's edges, on the fastest and the slowest ramps
our_driver() {
	local model=$1 lines=vdd,video,vled,pwm,enable ramp rc to settings
	pins_as_vcd "$1"
	grep -q ' hpd ' "$tmp/pins.vcd" && lines+=,hpd
	to=$(($(tail -n 1 "$tmp/pins.vcd" | tr -d '#') / 1000 + 20))

	for rc in 0 1; do
		for ramp in 0.65 9 9.5 10; do
			settings=(pins from=-20 to="$to" step=$((to + 20))e-5 duty=100 {rise,fall}_rc="$rc"
				{vdd,vled}_{rise,fall}"=$ramp")
			echo "${settings[*]}"
			# A ramp of 10 ms is itself too close to tell.
			judges "$([ $ramp = 10 ] && echo 2 || echo 0)" $lines "${settings[@]}" <"$tmp/pins.vcd"
			grep -E ' ms .*(to tell|not seen)$' "$tmp/report" | absent -vE 'rise|fall|step'
		done
	done
}

# No stretch of a good sequence breaks a limit, wherever it starts or stops.
any_stretch() {
	local edge
	for edge in -0.2 0.5 1.5 2.2 3 21.9 200 203 222.3 330 343.1 363 365 563 582.8 583.5 586 590; do
		for window in "from=$edge to=700" "from=-30 to=$edge"; do
			echo "$window"
			# shellcheck disable=SC2086 # two settings
			save vdd,video,vled,pwm,enable $window
			"$verify" "${args[@]}" >"$tmp/report" || [ $? = 2 ] || { cat "$tmp/report" && false; }
		done
	done
}

back_fed() {
	lasting 'VDD fall' vdd backfeed=0.5 from=500 to=800
	lasting 'VDD fall' vdd vdd_fall=400 from=500 to=680
	holds 1 'VDD fall' BROKEN vdd backfeed=2
	holds 1 'off time' BROKEN vdd backfeed=0.5
	holds 1 'VDD while off' BROKEN vdd backfeed=0.5 to=100
	shows 'VDD rise' 'not seen'
	grep 'rises from above 10' "$tmp/report"
}

# The PWM comes up inside "video to light", so only a board with no enable line is judged by it.
light_without_enable() {
	holds 0 'video to light' 'not seen' video,pwm pwm_to_enable=180
	ends 1 'video to light .* BROKEN' --probe enable=none "${args[@]}"
}

# A tail is a fall that has not ended, and no level.
slow_tails() {
	lasting 'VDD fall' vdd vdd_fall=1800 from=400 to=680
	shows 'VDD level' ok
	model=g156htn01.0 lasting 'VLED fall' vled vled=19 vled_fall=900 from=290 to=640 lit=200
	shows 'VLED level' ok
	holds 0 'VLED level' ok vled vled_fall=900 from=240 to=750 lit=200
	holds 1 'PWM off to VLED off' BROKEN vled,pwm vled=19 vled_fall=900 pwm_to_vled=-50 lit=200 \
		from=240 to=620
}

drawn() {
	save vdd,video,vled,enable vdd_fall=14
	sed -i '1s/CH1/<b>\&\xff'"'"'/' "$tmp/capture"
	ends 1 FAIL --model "$model" --probe "vdd=<b>&ÿ'" --probe video=CH2 --svg "$tmp/out.svg" \
		"$tmp/capture"
	xmllint --xpath 'string(/)' "$tmp/out.svg" >"$tmp/text"
	grep -F "<b>&ÿ'" "$tmp/text"
	grep -E '90%: 2\.97 V' "$tmp/text"
	grep -E 'T2 VDD to video: (19\.9|20\.0)' "$tmp/text"
	grep "class='broken'.*VDD fall" "$tmp/out.svg"
}

# Two million rows come through a pipe, to a tool that may map only 32 MB.
streams() {
	"$tmp/make-capture" plain vdd step=0.02 to=40000 |
		(ulimit -v 32768 && "$verify" --model "$model" --probe vdd=CH1 -) | tee "$tmp/report"
	shows 'VDD rise' ok 2 0.05
	grep -E 'off time .* 36  ok' "$tmp/report"
}

build_verify "$TOP" -O2
for shape in keysight rigol old-rigol siglent mso tds pico pico-de real-vcd; do
	check "every figure, LVDS, $shape" all_figures
	model=g156htn01.0 check "every figure, eDP, $shape" all_figures seed=2
done
for shape in saleae logic vcd; do
	check "every figure, $shape" logic_figures
done
shape=saleae check "ramps that a logic analyser does not show" stated_ramps
shape=saleae check "a ramp that chatters is one edge, and a drop-out two" chatter

shape=plain
for model in b156xtn03.2 b156xtk01.0; do
	check "$model: VDD rise, least" limit 'VDD rise' vdd vdd_rise 0.03 0.6 0.4 to=50
	check "$model: VDD rise, most" limit 'VDD rise' vdd vdd_rise 0.1 9.6 10.4 to=50
	check "$model: VDD fall" limit 'VDD fall' vdd vdd_fall 0.2 9.4 10.6
	check "$model: VDD level, least" limit 'VDD level' vdd vdd 0.03 3.05 2.95 to=50
	check "$model: VDD level, most" limit 'VDD level' vdd vdd 0.03 3.55 3.65 to=50
	check "$model: off time" limit 'off time' vdd off 0.1 500.5 499.5
	check "$model: VLED rise, least" limit 'VLED rise' vled vled_rise 0.03 0.6 0.4
	check "$model: VLED rise, most" limit 'VLED rise' vled vled_rise 0.1 9.5 10.5
	check "$model: VLED level, most" limit 'VLED level' vled vled 0.15 20.7 21.3
	check "$model: VLED step up" limit 'VLED step' vled vled_step 0.05 1.2 0.8
	check "$model: VLED step down" limit 'VLED step' vled vled_step 0.05 1.2 0.8 vled=19 step_to=9
	check "$model: VLED to PWM" limit 'VLED to PWM' vled,pwm vled_to_pwm 0.05 10.2 9.8
	check "$model: PWM off to VLED off" limit 'PWM off to VLED off' vled,pwm pwm_to_vled 0.05 10.2 9.8
	check "$model: PWM frequency, least" limit 'PWM frequency' pwm hz 0.1 201 199 \
		step=0.004 from=280 to=330
	check "$model: PWM frequency, most" limit 'PWM frequency' pwm hz 3 9950 10050 \
		step=0.004 from=280 to=330
	check "$model: PWM duty" limit 'PWM duty' pwm duty 0.5 6 4 step=0.005 from=150 to=450
	check "$model: video off to VDD off, least" holds 1 'video off to VDD off' BROKEN vdd,video \
		video_to_vdd=-0.6
done

model=b156xtn03.2
check "LVDS: VDD to video, most" limit 'VDD to video' vdd,video to_video 0.05 49.7 50.3
check "LVDS: VDD to video, least" limit 'VDD to video' vdd,video to_video 0.05 0.3 -0.3
check "LVDS: video to light" limit 'video to light' video,enable to_light 0.02 200.1 199.9
check "LVDS: PWM to enable" limit 'PWM to enable' pwm,enable pwm_to_enable 0.02 10.1 9.9
check "LVDS: enable off to PWM off" limit 'enable off to PWM off' pwm,enable disable_to_pwm 0.02 10.6 9.4
check "LVDS: dark to video off" limit 'dark to video off' video,enable dark 0.02 200.1 199.9
check "LVDS: video off to VDD off" limit 'video off to VDD off' vdd,video video_to_vdd 0.05 49.7 50.3
check "LVDS: VLED level, least" limit 'VLED level' vled vled 0.15 6.3 5.7
check "LVDS: video on an idle common mode" limit 'video to light' video,enable to_light 0.1 201 199 idle=1.2
model=b154ew02-v6 check "B154EW02: off time" limit 'off time' vdd off 0.1 400.5 399.5
model=b156htn03.8 check "B156HTN03.8: off time" limit 'off time' vdd off 0.1 150.5 149.5
model=b156xtk01.0 check "B156XTK01.0: VLED level, least" limit 'VLED level' vled vled 0.15 5.3 4.7

model=g156htn01.0
check "eDP: VDD to HPD" limit 'VDD to HPD' vdd,hpd to_hpd 0.05 199.7 200.3
check "eDP: HPD to video" holds 1 'HPD to video' BROKEN hpd,video hpd_to_video=-1
check "eDP: video to light" limit 'video to light' video,enable to_light 0.1 51 49
check "eDP: dark to video off" holds 1 'dark to video off' BROKEN video,enable dark=-1
check "eDP: video off to VDD off" limit 'video off to VDD off' vdd,video video_to_vdd 0.1 499 501
check "eDP: VLED fall, least" limit 'VLED fall' vled vled_fall 0.05 0.65 0.35
check "eDP: VLED fall, most" limit 'VLED fall' vled vled_fall 0.3 9 11
check "eDP: an interrupt on HPD is no edge" holds 0 'HPD to video' ok vdd,hpd,video hpd_gap=1
check "eDP: HPD that never comes" lasting 'VDD to HPD' vdd,hpd to_hpd=400 to=300
check "eDP: a longer gap in HPD is a loss" holds 1 'HPD to video' BROKEN vdd,hpd,video hpd_gap=3
check "eDP: 0.75 V is not low" holds 1 'signals low without VDD' BROKEN vdd,enable low=0.75
check "eDP: a faint band" says 2 'no clear band' video,vdd,enable band=0.03
check "eDP: a band lost in noise" holds 2 'video to light' 'not seen' vdd,video,enable band=0.1 noise=4

model=b156xtn03.2
check "a good sequence, cut anywhere" any_stretch
check "half a cycle on three channels" holds 0 'dark to video off' ok vdd,video,enable from=300 to=700
check "a VDD that is fed backwards" back_fed
check "video that never comes" lasting 'VDD to video' vdd,video to_video=400 to=100
check "VDD that stays on" lasting 'video off to VDD off' vdd,video video_to_vdd=400 from=500 to=700
check "video before VDD" holds 1 'VDD to video' BROKEN vdd,video to_video=-10
check "light before the capture, and before video" holds 1 'video to light' BROKEN video,enable \
	to_light=-10 from=15 to=50
check "a common mode while VDD is off" holds 1 'signals low without VDD' BROKEN vdd,video idle=1.2
check "enable at 1 V while VDD is off" holds 1 'signals low without VDD' BROKEN vdd,enable low=1
check "enable high throughout" holds 1 'enable only with VDD' BROKEN vdd,enable low=3.3 to=-5
check "PWM before VDD" holds 1 'enable only with VDD' BROKEN vdd,pwm duty=100 pwm_to_enable=250 to=50
check "PWM after VDD" holds 1 'enable only with VDD' BROKEN vdd,pwm disable_to_pwm=260 from=300 to=700
check "video and VDD in one sample" holds 1 'video only with VDD' 'too close to tell' vdd,video \
	to_video=-1 step=0.5 to=100
check "a brown-out after a slow rise" holds 1 'VDD level' BROKEN vdd vdd_rise=9 odd=2.4 odd_for=15 to=80
check "a dip" holds 1 'VDD level' BROKEN vdd odd=2.93 odd_after=100 odd_for=2 to=400
check "a surge" holds 1 'VDD level' BROKEN vdd odd=3.7 odd_after=100 odd_for=2 to=400
check "ringing" holds 0 'VDD level' ok vdd odd=3.85 odd_after=0 odd_for=1.5 to=50
check "a surge that outlasts ringing" holds 1 'VDD level' BROKEN vdd odd=3.85 odd_after=0 odd_for=4 to=50
check "a dip that is too deep for ringing" holds 1 'VDD level' BROKEN vdd odd=2.4 odd_after=0 to=50 odd_for=1.5
check "the absolute maximum" holds 1 'VDD peak' BROKEN vdd odd=4.2 odd_after=0 odd_for=0.1 to=50
check "5 V, clipped at 3.54 V" says 2 'off the screen' vdd vdd=5 top=3.54 to=80
check "5 V, clipped at 4 V" holds 1 'VDD level' BROKEN vdd vdd=5 top=4 to=80
check "a clipped bottom in few points" says 2 'off the screen' vdd bottom=0.65 step=3
check "a short peak, clipped" says 2 'off the screen' vdd odd=5 odd_for=1.2 top=3.5 step=0.1
check "clipped at both ends" says 2 'off the screen' vdd vdd=5 top=3.54 bottom=0.1
check "a peak in one slow sample" holds 2 'VDD peak' 'too close to tell' vdd odd=4.05 odd_for=0.5 step=0.5 noise=2
check "a dip that noise may hide" holds 2 'VDD level' 'too close to tell' vdd odd=3.04 odd_after=50 \
	odd_for=9 step=2 noise=2
check "a line without noise is not clipped" says 0 'has no noise' vdd noise=0 overshoot=0
check "VDD at a tenth" says 2 '--scale vdd=10' vdd,video gain=0.1
check "VDD ten times over" says 2 '--scale vdd=0.1' vdd,video gain=10
check "VDD that swings below 0 V" says 2 'DC coupling' vdd offset=-1.3 vdd=5
check "VDD in mV" says 2 'unit is mV' vdd gain=1000
check "an early light at a tenth" says 2 '--scale enable=10' enable,video,vdd gain=0.1 to_light=20
check "video at a tenth" says 2 'no clear band' video,vdd,enable gain=0.1
check "a negative offset is corrected" limit 'VDD fall' vdd vdd_fall 0.1 9.4 10.6 offset=-0.2
check "a positive offset may be the board's" says 2 'Zero it' vdd vdd_fall=8 offset=0.2
check "the time base" holds 2 'video to light' 'too close to tell' video,enable to_light=200.015 \
	step=0.002 to=230
check "a clock in step with the samples" holds 0 'video to light' ok video,enable beat=20 square=5
check "a PWM in step with the samples" says 2 'PWM is not resolved' pwm,enable hz=1003 duty=20 step=2
check "a PWM that may hide after VLED" says 2 'PWM is not resolved' pwm,vled duty=100 step=0.1
check "a hidden PWM does not make an early light late" holds 2 'video to light' 'not seen' \
	pwm,video,enable to_light=190 hz=5005 duty=20 step=0.2 from=-30.1
check "a slow PWM cannot hide" holds 1 'PWM to enable' BROKEN pwm,enable hz=250 pwm_to_enable=-9 step=0.2
check "peak detection" holds 2 'PWM duty' 'not seen' pwm hz=8000 peak_detect step=0.02
check "a signal that is neither low nor high" holds 2 'VDD rise' ok vdd,video,enable high=1.3
check "a common mode with no clock" holds 2 'video to light' 'not seen' vdd,video,enable band=0
check "a weak clock on a noisy common mode" holds 2 'video to light' 'not seen' video,enable,vled \
	idle=1.2 band=0.1 noise=2
check "supplies that sink slowly" slow_tails
check "45 kHz that looks like 5" holds 0 'PWM frequency' 'not seen' pwm hz=45000
check "1.8 V signals" holds 0 'PWM to enable' ok pwm,enable high=1.8
check "channels that never move" holds 2 'VDD rise' 'not seen' vdd,video,enable from=700 to=900
check "a glimpse of VDD is no level" holds 2 'VDD level' 'not seen' vdd from=50 to=50.1 step=0.001
check "a steady PWM" holds 0 'PWM frequency' 'not seen' pwm,enable duty=100
check "a PWM that the sampling aliases" holds 0 'PWM duty' 'not seen' pwm,enable hz=20000 step=0.101
check "a PWM that may have stopped between two pulses" says 2 'at full brightness' pwm,enable \
	disable_to_pwm=9.7
check "a pulse of one sample" holds 2 'PWM duty' 'too close to tell' pwm duty=2
check "a screen's 1200 points" holds 2 'VDD rise' 'too close to tell' vdd,video,enable step=1 vdd_rise=0.3
check "the light without its enable line" light_without_enable
check "the picture" drawn
check "it streams" streams
check "LVDS: our driver, on every legal ramp" our_driver b156xtn03.2
check "eDP: our driver, on every legal ramp" our_driver g156htn01.0
finish
