#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# A new panel is three edits. This makes them, in a copy of the tree, for an invented panel
# of each link, and everything else must find the two by itself.
#
# T chooses other guest tests, as for "make check". T='*' is all of them.

# shellcheck source=selftests/host/verify-lib.sh
. "$(dirname "$0")/verify-lib.sh"

edp=a133edp01.0 lvds=a121lvds-v1
copy=$tmp/tree

# insert before|after TEXT FILE: put stdin beside the one line that has TEXT.
insert() {
	local line
	line=$(grep -nF -- "$2" "$copy/$3" | cut -d: -f1)
	[ "$1" = after ] || line=$((line - 1))
	sed -i "${line}r /dev/stdin" "$copy/$3"
}

# add_panel LINK PANEL SCHEMA: stdin has its power sequence, as "INTERVAL T MIN_US MAX_MS".
add_panel() {
	local driver=drivers/auo/panel-auo-$1.c symbol=auo_${2//[.-]/_} name t min max rows='' limits=''

	while read -r name t min max; do
		rows+=$'\n\t\t'"[AUO_$name] = { $t, $min${max:+, ${max}000} },"
		limits+=".${name,,} = { $t, $((min / 1000)), ${max:-0}, $((min % 1000)) }, "
	done

	insert before "auo_$1_of_match[] = {" "$driver" <<END
static const struct auo_panel_desc $symbol = {
	.name = "${2^^}",
	.product_id = 0x1a33,
	.mode = {
		.clock = $khz,
		.hdisplay = $h,
		.hsync_start = $h + 40, .hsync_end = $h + 120, .htotal = $h + 200,
		.vdisplay = $v,
		.vsync_start = $v + 2, .vsync_end = $v + 6, .vtotal = $v + 50,
		.width_mm = $width, .height_mm = $height,
	},
	.clock_khz = { $khz - 5000, $khz + 7000 }, .htotal = { $h + 90 }, .vtotal = { $v + 9 },
	.bpc = $bpc, .bus_format = MEDIA_BUS_FMT_$format, .bus_flags = DRM_BUS_FLAG_DE_HIGH,
	.pwm_hz = { $min_hz, $max_hz }, .min_duty = $duty,
	.sequence = {$rows
	},
};

END
	insert after "auo_$1_of_match[] = {" "$driver" <<<"	{ .compatible = \"auo,$2\", .data = &$symbol },"
	insert before "      - auo,$3" dt-bindings/auo,"$3".yaml <<<"      - auo,$2"
	insert after 'datasheets[] = {' tools/judge/datasheets.c <<END
	{
		"${2^^}", VDD_3V3, .edp = $is_edp, .low_mv = 600, $limits
		.hdisplay = $h, .vdisplay = $v, .width_mm = $width, .height_mm = $height, .bpc = $bpc,
		.min_khz = $khz - 5000, .max_khz = $khz + 7000, .min_htotal = $h + 90, .min_vtotal = $v + 9,
		.min_hz = $min_hz, .max_hz = $max_hz, .min_duty = $duty,
	},
END
}

add_edp() {
	local h=1600 v=900 khz=102600 width=293 height=165 bpc=6 format=RGB666_1X18
	local is_edp=true min_hz=250 max_hz=8000 duty=8

	add_panel edp $edp g156htn01.0 <<END
VDD_RISE 1 700 8
VDD_TO_HPD 3 2000 170
VDD_TO_VIDEO 4 7000
VIDEO_TO_PICTURE 7 0 50
VIDEO_TO_LIGHT 8 30000
DARK_TO_VIDEO_OFF 9 45000
VIDEO_OFF_TO_VDD_OFF 10 6000 400
VDD_FALL 11 1000 12
OFF_TIME 12 300000
VLED_RISE 13 800 9
VLED_TO_PWM 14 11000
PWM_TO_ENABLE 15 14000
DISABLE_TO_PWM_OFF 16 16000
PWM_OFF_TO_VLED_OFF 17 18000
VLED_FALL 18 2000 13
END
}

add_lvds() {
	local h=800 v=600 khz=39000 width=246 height=185 bpc=8 format=RGB888_1X7X4_SPWG
	local is_edp=false min_hz=150 max_hz=20000 duty=2

	add_panel lvds $lvds b156xtn03.2 <<END
VDD_RISE 1 600 9
VDD_TO_VIDEO 2 5000 60
VIDEO_TO_LIGHT 3 150000
VLED_RISE 4 900 7
VLED_TO_PWM 5 12000
PWM_TO_ENABLE 6 8000
DISABLE_TO_PWM_OFF 7 6000
PWM_OFF_TO_VLED_OFF 8 13000
DARK_TO_VIDEO_OFF 9 110000
VIDEO_OFF_TO_VDD_OFF 10 4000 45
VDD_FALL 11 0 11
OFF_TIME 12 1000000
END
}

in_copy() { make -s -C "$copy" KERNEL=newest "$@"; }

three_edits() {
	mkdir "$tmp/before"
	tar -cC "$TOP" --exclude=./build --exclude=./.git . | tar -xC "$tmp/before"
	cp -a "$tmp/before" "$copy"
	add_edp
	add_lvds
	diff -rq "$tmp/before" "$copy" >"$tmp/changed" || :
	diff <(sed 's|^Files .*/tree/||' "$tmp/changed") - <<'END'
drivers/auo/panel-auo-edp.c differ
drivers/auo/panel-auo-lvds.c differ
dt-bindings/auo,b156xtn03.2.yaml differ
dt-bindings/auo,g156htn01.0.yaml differ
tools/judge/datasheets.c differ
END
}

guest_tests() {
	in_copy check PANEL="$1" T="${T:-cycle hpd_* levels_* modes_* refused rail_* unbind_*}" | tee "$tmp/log"
	grep -qx "ok [0-9]* $1 cycle/plain" "$tmp/log"
}

demo() {
	in_copy demo PANEL="$edp $lvds" | tee "$tmp/log"
	grep 'A133EDP01.0 on eDP: 1600x900 .* 6 bits' "$tmp/log"
	grep 'A121LVDS-V1 on LVDS: 800x600 .* 8 bits' "$tmp/log"
}

kselftest() {
	local panel
	in_copy kselftest ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- KSRC="$source" OUT="$tmp/root/kselftest"
	for panel in $edp $lvds; do
		RIG=$copy/selftests/rig/scripts overlay=$tmp/root runs newest "$panel" kselftest_passes/noddc
	done
}

nodes_are_valid() {
	dtc -q -o "$tmp/board.dtb" <<END
/dts-v1/;
/ {
	vdd: regulator { };
	edp { compatible = "auo,$edp"; power-supply = <&vdd>; no-hpd; width-mm = <293>; height-mm = <165>; };
	lvds { compatible = "auo,$lvds"; power-supply = <&vdd>; data-mapping = "vesa-24"; };
};
END
	[ "$(in_copy dtcheck DTB="$tmp/board.dtb" | grep -c ' is valid$')" = 2 ]
	fdtput "$tmp/board.dtb" /lvds no-hpd
	fails_with "'no-hpd': not for this panel" in_copy dtcheck DTB="$tmp/board.dtb"
}

series() {
	GIT_AUTHOR_NAME='A. Tester' GIT_AUTHOR_EMAIL=tester@example.org \
		in_copy series KSRC="$source" OUT="$tmp/series" 2>"$tmp/log"
	grep -r "^+.*compatible = \"auo,$edp\"" "$tmp/series/driver"
	grep -r "^+.*compatible = \"auo,$lvds\"" "$tmp/series/driver"
	grep 'leaves out the A121LVDS V1: .*video off to VDD off' "$tmp/log"
}

# early PANEL ROW LINE NTH: in the demo's trace, that edge comes 0.2 ms too early for the row.
early() {
	local trace=$copy/build/demo/$1.trace ms
	ms=$("$verify" "$trace" | sed -nE "s/.*$2 +(at least )?([0-9.]+) .* ([0-9.]+) ms .*/\2 \3/p" |
		awk '{ print $1 - $2 - 0.2 }')
	shift_from "$3" "$4" "$ms" <"$trace" >"$tmp/trace"
	ends 1 "$2 .*BROKEN" "$tmp/trace"
}

minima_in_traces() {
	early $lvds 'VDD to video' video 1
	early $lvds 'VLED to PWM' pwm 1
	early $lvds 'video to light' enable 1
	early $lvds 'enable off to PWM off' pwm 2
	early $lvds 'PWM off to VLED off' vled 2
	early $lvds 'dark to video off' video 2
	early $lvds 'video off to VDD off' vdd 2
	early $lvds 'off time' vdd 3
	early $edp 'T7.T8 *video to light' enable 1
	early $edp 'PWM to enable' enable 1
	early $edp 'VDD to video' hpd 3

	# Video may come back at once while VDD stays on.
	sed '/^#/d; / count=1[4-7] /d' "$copy/build/demo/$edp.trace" | perl -pe 's/ count=\K\d+/$n++/e' |
		shift_from video 3 -415 >"$tmp/trace"
	ends 0 PASS "$tmp/trace"
}

minima_in_captures() {
	local model=$lvds TOP=$copy
	limit 'VDD to video' vdd,video to_video 0.05 5.3 4.7 to=50 off=1020
	limit 'video off to VDD off' vdd,video video_to_vdd 0.05 4.3 3.7 off=1020
	model=$edp
	limit 'VDD to video' vdd,video to_hpd 0.05 7.3 6.7 hpd_to_video=0 to=50
	limit 'VDD to HPD' vdd,hpd to_hpd 0.05 2.3 1.7 to=50
	limit 'dark to video off' video,enable dark 0.1 46 44
	limit 'VDD fall' vdd vdd_fall 0.1 1.2 0.8
}

# This spoils the copy, so it comes last.
compatible_is_taken() {
	sed -i "s/auo,$lvds/auo,g156han04/" "$copy/drivers/auo/panel-auo-lvds.c"
	fails_with 'panel_simple also matches auo,g156han04' in_copy check PANEL=g156han04 | tee "$tmp/log"
	[ "$(grep -cvE '^(==|make)' "$tmp/log")" = 1 ]
}

source=$(kernel source)

check "three edits for each panel" three_edits
check "eDP: the guest tests" guest_tests $edp
check "LVDS: the guest tests" guest_tests $lvds
check "the demo" demo
check "the kselftest" kselftest
check "the schemas" nodes_are_valid
check "the patch series" series
build_verify "$copy" -O0
check "the judge holds a trace to each minimum" minima_in_traces
check "and a capture to those that are 0 for the real panels" minima_in_captures
check "a compatible that mainline has too gets one message" compatible_is_taken
finish
