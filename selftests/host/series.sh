#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The patch series: they apply, build at each step, pass the kernel's checks and run.

# shellcheck source=selftests/host/tap.sh
. "$(dirname "$0")/tap.sh"

source=$(kernel source)
plain=$(kernel hz100)
dir=drivers/gpu/drm/panel
all_bindings=Documentation/devicetree/bindings
bindings=$all_bindings/display/panel
touched=(MAINTAINERS Kbuild "$dir"/{Kconfig,Makefile,panel-{edp,simple}.c} "$bindings/panel-simple.yaml"
	drivers/{video/backlight/pwm_bl,regulator/core}.c "$all_bindings/leds/backlight/pwm-backlight.yaml"
	tools/testing/selftests/Makefile include/drm/drm_{of,panel}.h include/linux/pwm_backlight.h)
out=$tmp/out
export GIT_AUTHOR_NAME='A. Tester' GIT_AUTHOR_EMAIL=tester@example.org

# series TREE OUT [SERIES]...
series() { python3 -B "$TOP/scripts/series" "$@"; }

# patches FOLDER...: the series without their cover letters
patches() { find "$@" -name '*.patch' ! -name '0000-*' | sort; }

# apply TREE: the patches that stdin names.
apply() { xargs -d '\n' -n1 patch -s -d "$1" -p1 --fuzz=0 --no-backup-if-mismatch -i; }

# small_tree NAME: the files that the generator looks at.
small_tree() {
	mkdir "$tmp/$1"
	(cd "$source" && cp --parents "${touched[@]}" "$tmp/$1")
}

generate() {
	touch "$tmp/before"
	make -s -C "$TOP" series KSRC="$source" OUT="$out"
	find "$source" -newer "$tmp/before" | absent .
	grep -q '^+M:.A. Tester <tester@example.org>' "$out"/driver/0001-*
	grep -q '^+  - A. Tester <tester@example.org>' "$out"/driver/0001-*
	grep -L '^Subject: .RFC PATCH' "$out"/driver/* | absent .
}

origin_is_declared() {
	local patch
	for patch in $(patches "$out"); do
		sed '/^---$/q' "$patch" | git interpret-trailers --parse | grep -qx 'Assisted-by: LLM'
	done
	for patch in "$out"/*/; do grep -l '^Language models wrote' "$patch"000[01]-*; done
	absent -rE 'Signed-off-by|\*\*\*' "$out"
}

git_checkout() {
	local git=(git -C "$tmp/git" -c user.name=test -c user.email=test@example.org)
	small_tree git
	"${git[@]}" init -q
	"${git[@]}" add -A
	"${git[@]}" commit -qm base
	series "$tmp/git" "$tmp/from-git"
	silent "${git[@]}" status --short --ignored
	patches "$tmp/from-git" | xargs "${git[@]}" am
	series "$tmp/git" "$tmp/again" regulator 2>&1 | grep 'does not need regulator/'
}

misfit() {
	small_tree misfit
	sed -i /EDP_PANEL_ENTRY/d "$tmp/misfit/$dir/panel-edp.c"
	fails_with "$dir/panel-edp.c does not fit" series "$tmp/misfit" "$tmp/none" tables backlight
	[ ! -e "$tmp/none/tables" ] && [ -d "$tmp/none/backlight" ]
}

left_out() {
	mkdir "$tmp/copy"
	(cd "$TOP" && cp -r --parents drivers/auo scripts/series selftests/edid "$tmp/copy")
	rm "$tmp/copy/selftests/edid/g156htn01.0.hex"
	sed -i 's/{ 12, 150000 }/{ 12, 501000 }/' "$tmp/copy/drivers/auo/panel-auo-edp.c"
	sed -i 's/"auo,b154ew02-v6"/"auo,b154ew02"/' "$tmp/copy/drivers/auo/panel-auo-lvds.c"
	TOP=$tmp/copy series "$source" "$tmp/fewer" tables 2>"$tmp/log"
	grep 'leaves out the G156HTN01.0: .*EDID' "$tmp/log"
	grep 'leaves out the B156HTN03.8: .*delays' "$tmp/log"
	grep 'leaves out the B154EW02 V6: .*revision' "$tmp/log"
	absent -iE '^\+.*(G156HTN01|B156HTN03|B154EW02)' "$tmp"/fewer/tables/*
	grep '^+.*B156XTK01' "$tmp"/fewer/tables/*
}

edits_are_kept() {
	cp -r "$out" "$tmp/edited"
	series "$source" "$tmp/edited" tables
	echo 'My own words' >>"$tmp/edited/tables/0000-cover-letter.patch"
	fails_with 'differs from the new series' series "$source" "$tmp/edited" tables
	grep 'My own words' "$tmp/edited/tables/0000-cover-letter.patch"
}

# build FOLDER [ARG]...: with no warning. pwm_bl.c must see the patched header, and not $plain's.
build() {
	silent kmake -C "$plain/kdir" M="$1" W=1 "${WHOLE_KERNEL[@]}" CONFIG_DRM_PANEL_LVDS= \
		CONFIG_DRM_PANEL_AUO_{CORE,EDP,LVDS,KUNIT_TEST}=m \
		CFLAGS_pwm_bl.o="-include $tree/include/linux/pwm_backlight.h" "${@:2}"
}

older_tree() {
	local old=$tmp/old
	small_tree old
	sed -i '/devm_drm_panel_add(/d' "$old/include/drm/drm_panel.h"
	sed -i /drm_of_get_panel_orientation/d "$old/include/drm/drm_of.h"
	series "$old" "$tmp/from-old" driver
	absent -rE 'devm_drm_panel_add|drm_of_get_panel_orientation' "$tmp/from-old"
	patches "$tmp/from-old" | apply "$old"
	build "$old/$dir/auo" KCPPFLAGS=-Dof_drm_get_panel_orientation=drm_of_get_panel_orientation \
		panel-auo-drm.o

	sed -i /devm_drm_panel_alloc/d "$old/include/drm/drm_panel.h"
	fails_with 'the tree is too old for driver/' series "$old" "$tmp/from-older" driver
}

# steps SERIES [FOLDER [ARG]...]: each patch applies to $tree without fuzz and passes checkpatch
# there, and FOLDER then builds. The source has no history in which checkpatch could find a commit.
steps() {
	local patch objects=$tmp/objects/$1 kept
	for patch in $(patches "$out/$1"); do
		echo "$patch"
		apply "$tree" <<<"$patch"
		(cd "$tree" && silent scripts/checkpatch.pl --strict --quiet --terse --no-summary \
			--no-signoff --ignore FILE_PATH_CHANGES,UNKNOWN_COMMIT_ID --show-types "$patch")
		grep -q "^+++ b/${2-none}/" "$patch" || continue

		build "$tree/$2" MO="$objects" "${@:3}" modules
		find "$tree/$2" -name 'panel?auo*.h' -exec "$tree/scripts/kernel-doc" -none -Wall -Werror {} +
		kept=$tmp/root/$1/$(basename "$patch" | cut -d- -f1)
		mkdir -p "$kept"
		find "$objects" -name '*.ko' -exec cp -t "$kept" {} +
	done
}

# binding_check PATTERN EXAMPLES: the kernel's own target, on some schemas of $tree. It is
# given only those and what they refer to, as processing all of the kernel's takes minutes.
binding_check() {
	local small=$tmp/schemas

	rm -rf "$small" && mkdir "$small"
	use_dt_schema
	(cd "$tree" && cp --parents -t "$small" Makefile "$all_bindings"/{Makefile,.yamllint} \
		"$all_bindings"/{display/lvds-data-mapping,leds/backlight/{common,pwm-backlight}}.yaml \
		"$all_bindings"/regulator/{fixed-,}regulator.yaml \
		"$bindings"/{panel-{common,edp,simple,timing},display-timings}.yaml)
	find "$tree/$bindings" -name 'auo,*' -newer "$tmp/before" -exec cp -t "$small/$bindings" {} +
	ln -s "$source"/{arch,include,scripts,tools} "$small"

	silent make -s -C "$small" O=out ARCH=arm64 DT_SCHEMA_FILES="$1" \
		dt_binding_check
	[ "$(find "$small/out" -name '*.example.dtb' | wc -l)" = "$2" ]
}

# properties DTB LABEL: what that node has, less the numbers of phandles and pins.
properties() {
	local node name
	node=$(fdtget "$1" /__symbols__ "$2")
	for name in $(fdtget -p "$1" "$node" | sort); do
		case $name in
		phandle) ;;
		*-supply | *gpio* | pwms | backlight) echo "$name" ;;
		*) echo "$name $(fdtget "$1" "$node" "$name")" ;;
		esac
	done
}

# example LINK PANEL: it is valid by the last binding_check's schemas, and is the rig that we boot.
example() {
	local node
	cat >"$tmp/example.dts" <<END
/dts-v1/;
/ {
	gpio1: gpio { gpio-controller; #gpio-cells = <2>; };
	pwm0: pwm { #pwm-cells = <3>; };
	edp: host { port { host_out: endpoint { remote-endpoint = <&panel_in>; }; }; };
};
#include "$TOP/dt-bindings/mainline/$1.dtsi"
END
	compile_dts "$source" "$tmp/example.dts" "$tmp/example.dtb"
	use_dt_schema
	dt-validate -m -s "$tmp/schemas/out/$all_bindings/processed-schema.json" "$tmp/example.dtb" 2>&1 |
		sed '/example.dtb: \/: /d; /root-node.yaml/d' | absent .

	{ echo '/dts-v1/;' && "$TOP/selftests/rig/trees/rigs.sh" "$2"; } | dtc -q -@ -o "$tmp/rigs.dtb"
	for node in vdd vled backlight panel; do
		properties "$tmp/example.dtb" $node >"$tmp/wanted.txt"
		properties "$tmp/rigs.dtb" mainline_off_on_delay_mended_$node | diff "$tmp/wanted.txt" -
	done
}

tables_are_modest() {
	absent -F -e 'struct panel_delay' -f <(panels | sed 's/^/auo,/') <(grep -h '^+' "$out"/tables/*)
	grep -oP '^ {6}- \Kauo,.*' "$tree/$bindings/panel-simple.yaml" | sort -c
	sed -n "/EDP_PANEL_ENTRY.*'A', 'U', 'O'/s/.*\(0x....\).*/\1/p" "$tree/$dir/panel-edp.c" |
		grep -C1 -E '0x(10ec|35ed|38ed)' | grep 0x | sort -c
}

# patched KERNEL PANEL COMMAND [OPTION]...: run it with the patched modules. The options are guest.sh's.
patched() {
	"$RIG/bench-modules.sh" "$1" "$tmp/root/patched"
	"$RIG/guest.sh" -k "$1" -r "$tmp/root" "${@:4}" "$2" sh -ec "
		modprobe -a panel-edp panel-simple
		rmmod panel-edp panel-simple
		for module in /patched/*; do insmod \$module; done
		$3"
}

# with_pwm_bl CASE...: on the newest kernel, which has the real PWM drivers.
with_pwm_bl() {
	patched newest g156htn01.0 "
		rmmod panel-edp
		modprobe -aq pwm-bcm2835 pwm-imx27 pwm-imx-tpm pwm-rcar pwm-rockchip pwm-sl28cpld \
			stm32-timers pwm-stm32 pwm-tiehrpwm auo-soc-pwm
		auo-selftest g156htn01.0 $*"
}

# powers_off RIG PINS: the backlight's pins fall in this order, at least 10 ms apart.
powers_off() {
	with_pwm_bl "pwm_bl_shutdown/*$1" | tee "$tmp/log" || :
	grep -q 'auo-board: halted on=0x00' "$tmp/log"
	sed -n 's/.*auo-board: edge //p' "$tmp/log" | awk '
		BEGIN { split("vled pwm enable", names) }
		$2 >= 3 { printf "%s%s", (last ? ($1 - last >= 1e7 ? " " : " early ") : ""), names[$2 - 2]; last = $1 }' |
		grep -x "$2"
}

is_the_driver() {
	cp -r "$TOP/drivers/auo" "$tmp/wanted"
	"$TOP/scripts/edid-to-c.sh" >"$tmp/wanted/tests/panel_auo_edids.h"
	sed -i /auo_oot_/d "$tmp"/wanted/*.[ch]
	sed -i '/^static int __init/,/^module_exit/c module_platform_driver(auo_lvds_driver);' \
		"$tmp/wanted/panel-auo-lvds.c"
	diff -rB -x '*.mod.c' -x '*.o' -x '.*' "$tmp/wanted" "$tree/$dir/auo"
	[ "$(grep -c "^F:.$dir/auo/" "$tree/MAINTAINERS")" = 1 ]

	absent -rE 'auo[-_]oot|compat\.h|LINUX_VERSION|HAVE_|Out of tree|get_timings' "$out/driver"
	absent -rE 'regulator_force_disable|device_link|module_(get|put)|suppress_bind_attrs' "$out/driver"
	absent -rE 'for_each_property_of_node|brightness-levels|display-timings' "$out/driver"
	absent -w 255 <(grep '^+' "$out"/driver/0001-*)
	absent -E '^\+ +(pwms|vled-supply|backlight-enable-gpios):' \
		<(sed -n '/^+++ .*b154ew02/,/^diff/p' "$out"/driver/0001-*)
}

# The modules of the second patch take the place of ours.
core_alone() {
	"$RIG/guest.sh" -k hz100 -r "$tmp/root" b156xtn03.2 sh -ec '
		rmmod panel_auo_edp panel_auo_lvds panel_auo_core
		insmod /driver/0002/panel-auo-core.ko
		insmod /driver/0002/panel-auo-lvds.ko
		auo-selftest b156xtn03.2 cycle/plain'
}

# built_in PANEL COMMAND: on the kernel that was last built from $tree
built_in() { patched hz100 "$1" "$2" -i "$tree/out/Image"; }

mainline_keeps_limits() {
	built_in "$1" "rmmod panel_auo_edp panel_auo_lvds panel_auo_core
		auo-selftest $1 mainline_keeps_limits regulator_after_sleep" | tee "$tmp/log"
	[ "$(grep -c '^ok .*/mainline-off-on-delay-mended$' "$tmp/log")" = 2 ]
}

# KUnit is a module, so its suites are too. They are those that the series builds.
kunit() {
	# shellcheck disable=SC2016 # the guest expands these
	built_in g156htn01.0 'for module in /driver/0004/*_kunit.ko; do
			cp $module $(find /lib/modules -name ${module##*/})
		done
		auo-selftest g156htn01.0 kunit' | tee "$tmp/log"
	grep -x 'ok 1 g156htn01.0 kunit/plain' "$tmp/log"
}

# letter_is_true PANEL RIG: its row in the letter is within 1 ms of what the benchmark measures.
letter_is_true() {
	built_in "$1" "! grep panel_auo /proc/modules || exit
		auo-selftest $1 bench/$2 && auo-selftest $1 bench/mainline-off-on-delay-mended" | tee "$tmp/log"
	{ awk '$1 == "#|" { print $4 == "ours" ? $5 " " $9 : $9 }' "$tmp/log" &&
		sed -n "s/^ *${1^^}  //p" "$out"/driver/0000-*; } | xargs | tee /dev/stderr |
		awk '{ for (i = 1; i <= 3; i++) if (NF != 6 || ($i - $(i + 3)) ^ 2 > 1) exit 1 }'
}

kselftest_builds() {
	make -s -C "$tree/tools/testing/selftests" TARGETS=drivers/panel-auo O="$tmp/kselftest" \
		ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- USERCFLAGS=-Werror
	find "$tmp/kselftest" -name test-panel-auo | grep .
}

# A copy of the source made of hard links, so it is on the cache's file system.
tree=$(mktemp -d "$plain/series.XXXXXX")
trap 'rm -rf "$tmp" "$tree"' EXIT
cp -alT "$source" "$tree"

check "make series leaves the tree alone, and driver/ is an RFC" generate
check "every patch and letter declares its origin, and nothing is signed" origin_is_declared
check "it works on a git checkout, and git am takes it" git_checkout
check "a tree that does not fit is named" misfit
check "a panel that mainline's drivers cannot serve is left out of tables/" left_out
check "it does not overwrite an edited series" edits_are_kept
check "it follows an older tree's API, and says when a tree is too old" older_tree

check "tables: each patch applies, passes checkpatch and builds" steps tables $dir
check "tables: none of our compatibles, no new eDP delays, and all sorted" tables_are_modest
check "backlight: each patch applies, passes checkpatch and builds" \
	steps backlight drivers/video/backlight CONFIG_BACKLIGHT_GPIO=
check "tables, backlight: dt_binding_check" binding_check pwm-backlight:panel-simple 2
check "the eDP example" example edp g156htn01.0
check "the LVDS example" example lvds b156xtn03.2
check "backlight: brightness 0, suspend and handover, on nine real PWM drivers too" \
	passes 17 with_pwm_bl pwm_bl_{order,does_not_flash,dark_descending,refused_level,handover}
check "backlight: shutdown" powers_off mended 'enable pwm vled'
check "backlight: shutdown without a supply" powers_off mended-novled 'enable pwm'

# A newer source may not need it.
if [ -d "$out/regulator" ]; then
	check "regulator: without the patch, its test fails" fails_with 'the sleep counted as off time' \
		patched hz100 b156xtn03.2 'auo-selftest b156xtn03.2 regulator_after_sleep'
	check "regulator: it applies, and passes checkpatch" steps regulator
fi

check "a kernel links with those patches, and without driver/" "$RIG/built-in.sh" "$tree"
for panel in $(panels); do
	[ -f "$TOP/selftests/edid/$panel.hex" ] || continue
	check "mainline with the patches keeps every limit of the $panel" mainline_keeps_limits "$panel"
done

check "driver: each patch applies, passes checkpatch and builds" \
	steps driver $dir CONFIG_DRM_PANEL_{EDP,SIMPLE}=
check "driver: it ends as drivers/auo, with nothing that is for out of tree only" is_the_driver
check "driver: the core's patch alone lights an LVDS panel" passes 1 core_alone
check "driver: dt_binding_check" binding_check /auo, 3
check "driver: the kselftest builds in the tree" kselftest_builds

check "a kernel with every patch links, with driver/ built in" \
	"$RIG/built-in.sh" "$tree" DRM_PANEL_AUO_{EDP,LVDS}
check "driver: built in, it passes its KUnit suites" kunit
check "driver: built in, it lights an eDP panel as its letter says" letter_is_true g156htn01.0 aux-off-on-delay
check "driver: built in, it lights an LVDS panel as its letter says" letter_is_true b156xtn03.2 off-on-delay-noddc
finish
