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
touched=(MAINTAINERS Kbuild "$dir"/{Kconfig,Makefile,panel-edp.c} "$bindings"/panel-{lvds,simple}.yaml
	drivers/video/backlight/pwm_bl.c "$all_bindings/leds/backlight/pwm-backlight.yaml"
	tools/testing/selftests/Makefile include/drm/drm_{of,panel}.h include/linux/{module,pwm_backlight}.h)
out=$tmp/out
export GIT_AUTHOR_NAME='A. Tester' GIT_AUTHOR_EMAIL=tester@example.org

# series TREE OUT [SERIES]...
series() { python3 -B "$TOP/scripts/series" "$@"; }

# patches FOLDER...: the series without their cover letters
patches() { find "$@" -name '*.patch' ! -name '0000-*' | sort; }

# apply TREE [OPTION]: the patches that stdin names.
apply() { xargs -d '\n' -n1 patch -s -d "$1" -p1 --fuzz=0 --no-backup-if-mismatch "${@:2}" -i; }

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
	[ "$(find "$out/lvds-binding" -type f | wc -l)" = 1 ]
}

origin_is_declared() {
	local patch
	for patch in $(patches "$out"); do
		sed '/^---$/q' "$patch" | git interpret-trailers --parse | grep -qx 'Assisted-by: LLM'
	done
	[ "$(grep -l '^Language models wrote' "$out"/*/0000-* "$out"/lvds-binding/* | wc -l)" = 4 ]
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
	patches "$tmp"/from-git/{backlight,driver,tables} | xargs "${git[@]}" am
}

# alternatives APPLIED REFUSED
alternatives() {
	small_tree "$1"
	patches "$out/$1" | apply "$tmp/$1"
	fails_with "$2/ is its alternative" series "$tmp/$1" "$tmp/after-$1" "$2" backlight
	[ ! -e "$tmp/after-$1/$2" ] && [ -d "$tmp/after-$1/backlight" ]
}

misfit() {
	small_tree misfit
	sed -i /EDP_PANEL_ENTRY/d "$tmp/misfit/$dir/panel-edp.c"
	fails_with "$dir/panel-edp.c does not fit" series "$tmp/misfit" "$tmp/none" tables
	[ ! -e "$tmp/none/tables" ]
}

left_out() {
	mkdir "$tmp/copy"
	(cd "$TOP" && cp -r --parents drivers/auo scripts/series selftests/edid "$tmp/copy")
	rm "$tmp/copy/selftests/edid/g156htn01.0.hex"
	sed -i 's/{ 12, 150000 }/{ 12, 501000 }/' "$tmp/copy/drivers/auo/panel-auo-edp.c"
	TOP=$tmp/copy series "$source" "$tmp/fewer" tables 2>"$tmp/log"
	grep 'leaves out the G156HTN01.0: .*EDID' "$tmp/log"
	grep 'leaves out the B156HTN03.8: .*delays' "$tmp/log"
	absent -E '^\+.*(G156HTN01|B156HTN03)' "$tmp"/fewer/tables/*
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
	silent kmake -C "$plain/kdir" M="$1" W=1 "${WHOLE_KERNEL[@]}" CONFIG_DRM_PANEL_{LVDS,SIMPLE}= \
		CONFIG_DRM_PANEL_AUO_{CORE,EDP,LVDS,KUNIT_TEST}=m \
		CFLAGS_pwm_bl.o="-include $tree/include/linux/pwm_backlight.h" "${@:2}"
}

older_tree() {
	local old=$tmp/old
	small_tree old
	sed -i '/devm_drm_panel_add(/d' "$old/include/drm/drm_panel.h"
	sed -i /drm_of_get_panel_orientation/d "$old/include/drm/drm_of.h"
	sed -i 's/import_ns, ns/import_ns, __stringify(ns)/' "$old/include/linux/module.h"
	series "$old" "$tmp/from-old" driver
	absent -rE 'devm_drm_panel_add|drm_of_get_panel_orientation|MODULE_IMPORT_NS\("' "$tmp/from-old"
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
	local small
	small=$(mktemp -d -p "$tmp")

	use_dt_schema
	(cd "$tree" && cp --parents -t "$small" Makefile "$all_bindings"/{Makefile,.yamllint} \
		"$all_bindings"/{display/lvds{,-data-mapping},leds/backlight/{common,pwm-backlight}}.yaml \
		"$bindings"/{panel-{common,lvds,timing},display-timings}.yaml)
	find "$tree/$bindings" -name 'auo,*' -newer "$tmp/before" -exec cp -t "$small/$bindings" {} +
	ln -s "$source"/{arch,include,scripts,tools} "$small"

	silent make -s -C "$small" O=out ARCH=arm64 DT_SCHEMA_FILES="$1" \
		dt_binding_check
	[ "$(find "$small/out" -name '*.example.dtb' | wc -l)" = "$2" ]
}

tables_are_modest() {
	absent -E '^\+.*(\.compatible|struct panel_delay)' "$out"/{tables,lvds-binding}/*
	grep -oP '^ {10}- \Kauo,.*' "$tree/$bindings/panel-lvds.yaml" | sort -c
	sed -n "/EDP_PANEL_ENTRY.*'A', 'U', 'O'/s/.*\(0x....\).*/\1/p" "$tree/$dir/panel-edp.c" |
		grep -C1 -E '0x(10ec|35ed|38ed)' | grep 0x | sort -c
}

# passes COUNT COMMAND...: that many cases ran and passed.
passes() {
	"${@:2}" | tee "$tmp/log"
	[ "$(grep -c '^ok [^#]*$' "$tmp/log")" = "$1" ]
}

# with_pwm_bl CASE...: on the newest kernel, which has the real PWM drivers.
with_pwm_bl() {
	local patched
	patched=$("$RIG/bench-modules.sh" newest)
	install -D "$patched/pwm_bl.ko" "$tmp/pwm_bl/pwm_bl.ko"
	"$RIG/guest.sh" -r "$tmp/pwm_bl" g156htn01.0 sh -ec "
		modprobe -aq pwm-bcm2835 pwm-imx27 pwm-imx-tpm pwm-rcar pwm-rockchip pwm-sl28cpld \
			stm32-timers pwm-stm32 pwm-tiehrpwm auo-soc-pwm
		insmod /pwm_bl.ko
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
	diff -rB -x '*.mod.c' -x '*.o' -x '.*' "$tmp/wanted" "$tree/$dir/auo"
	[ "$(grep -c "^F:.$dir/auo/" "$tree/MAINTAINERS")" = 1 ]

	absent -rE 'auo[-_]oot|compat\.h|LINUX_VERSION|HAVE_|Out of tree|get_timings' "$out/driver"
	absent -rE 'device_link|module_(get|put)|suppress_bind_attrs' "$out/driver"
	absent -rE 'for_each_property_of_node|brightness-levels|display-timings' "$out/driver"
	absent -E '^\+ +(pwms|vled-supply|backlight-enable-gpios):' \
		<(sed -n '/^+++ .*b154ew02/,/^diff/p' "$out"/driver/0001-*)
}

# try_patches PANEL NUMBER:CASE...: run each case on the modules of that patch, in place of ours.
try_patches() {
	# shellcheck disable=SC2016 # the guest expands these
	"$RIG/guest.sh" -k hz100 -r "$tmp/root" "$1" sh -ec '
		for pair; do
			rmmod $(grep -oE "^panel_auo_(edp|lvds)" /proc/modules) panel_auo_core
			for module in /driver/${pair%:*}/panel-auo-*.ko; do insmod $module; done
			auo-selftest $0 ${pair#*:}
		done' "$@"
}

kselftest_builds() {
	make -s -C "$tree/tools/testing/selftests" TARGETS=drivers/panel-auo O="$tmp/kselftest" \
		ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- USERCFLAGS=-Werror
	find "$tmp/kselftest" -name test-panel-auo | grep .
}

# Kconfig finds the folder, and the eDP driver selects all that it needs.
configures() {
	mkdir "$tmp/config"
	cat "$plain/kdir/.config" - <<<CONFIG_DRM_PANEL_AUO_EDP=y >"$tmp/config/.config"
	silent kmake -C "$tree" O="$tmp/config" olddefconfig
	[ "$(grep -cE '^CONFIG_DRM_(PANEL_AUO_(CORE|EDP)|DISPLAY_DP_AUX_BUS)=y' "$tmp/config/.config")" = 3 ]
}

# A copy of the source made of hard links, so it is on the cache's file system.
tree=$(mktemp -d "$plain/series.XXXXXX")
trap 'rm -rf "$tmp" "$tree"' EXIT
cp -alT "$source" "$tree"

check "make series leaves the tree alone, and the LVDS binding has no cover letter" generate
check "every patch and letter declares its origin, and nothing is signed" origin_is_declared
check "it works on a git checkout, and git am takes it" git_checkout
check "it refuses driver/ for a tree with lvds-binding/" alternatives lvds-binding driver
check "it refuses lvds-binding/ for a tree with driver/" alternatives driver lvds-binding
check "a tree that does not fit is named" misfit
check "an eDP panel with no EDID or with longer delays is left out of tables/" left_out
check "it does not overwrite an edited series" edits_are_kept
check "it follows 6.12's API, and says when a tree is too old" older_tree

check "lvds-binding: it applies alone, and passes checkpatch" steps lvds-binding
check "tables: each patch applies, passes checkpatch and builds" steps tables $dir
check "tables, lvds-binding: no new compatible or delays, and all sorted" tables_are_modest
check "backlight: each patch applies, passes checkpatch and builds" \
	steps backlight drivers/video/backlight CONFIG_BACKLIGHT_GPIO=
check "backlight, lvds-binding: dt_binding_check" binding_check pwm-backlight:panel-lvds 1
check "backlight: brightness 0, suspend and handover, on nine real PWM drivers too" \
	passes 15 with_pwm_bl pwm_bl_{order,does_not_flash,handover}
check "backlight: shutdown" powers_off mended 'enable pwm vled'
check "backlight: shutdown without a supply" powers_off mended-novled 'enable pwm'

patches "$out/lvds-binding" | apply "$tree" -R || :
check "driver: each patch applies, passes checkpatch and builds" steps driver $dir CONFIG_DRM_PANEL_EDP=
check "driver: it ends as drivers/auo, with nothing that is for out of tree only" is_the_driver
check "driver: the core's patch alone lights an LVDS panel" passes 1 try_patches b156xtn03.2 0002:cycle/plain
check "driver: dt_binding_check" binding_check /auo, 3
check "driver: the kselftest builds in the tree" kselftest_builds
check "driver: Kconfig offers it" configures
finish
