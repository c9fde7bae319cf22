#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# KERNEL= with the path of a tree. The hz100 kernel's stands for one that a user has built.

# shellcheck source=selftests/host/tap.sh
. "$(dirname "$0")/tap.sh"

built=$(realpath "$(kernel hz100)/kdir")
source=$(kernel source)
fragment=$TOP/selftests/rig/kernel/board.config

runs_demo() {
	make -s -C "$TOP" demo KERNEL="$built" PANEL=b156xtn03.2 2>&1 | tee "$tmp/log"
	grep -F "Linux $(<"$built/include/config/kernel.release")" "$tmp/log"
	grep 'Light in .* from cold' "$tmp/log"
}

expands_tilde() {
	local folder

	# shellcheck disable=SC2088 # as a shell that leaves it alone passes it on
	folder=$(XDG_CACHE_HOME=${CACHE%/*} HOME=${built%/*} kernel "~/${built##*/}")
	[ "$folder/Image" -ef "$built/arch/arm64/boot/Image" ]
}

# copy SED-SCRIPT: make $copy, the built tree as links but with that edit to its configuration.
copy() {
	copy=$(mktemp -d "$tmp/copy.XXXXXX")
	cp -as "$built/." "$copy"
	ln -sfn "$source" "$copy/source"
	sed -i "$1" "$copy/include/config/auto.conf"
}

# The folder of links that it gets would outlast the copy.
accepted() {
	local folder

	folder=$(kernel "$1")
	rm -r "$folder" "$folder.done"
}

# refused TEXT TREE: with one line, however many panels there are to run.
refused() {
	fails_with "$1" env KERNEL="$2" "$TOP/scripts/check.sh" | tee "$tmp/log"
	[ "$(wc -l <"$tmp/log")" = 1 ]
}

refused_after() {
	copy "$2"
	refused "$1" "$copy"
}

refused_without() {
	copy ''
	rm "$copy/$2"
	refused "$1" "$copy"
}

takes_either_form() {
	copy 's/^\(CONFIG_BACKLIGHT_PWM\)=m/\1=y/; s/^\(CONFIG_DRM\)=y/\1=m/; /KUNIT/d; /LVDS/d'
	accepted "$copy"
}

# As 5.15 has no panel-edp
ignores_unknown_option() {
	copy /CONFIG_DRM_PANEL_EDP=/d
	rm "$copy/source"
	mkdir -p "$copy"/drivers/gpu
	touch "$copy/Kconfig"
	accepted "$copy"

	echo 'config DRM_PANEL_EDP' >"$copy/drivers/gpu/Kconfig"
	refused 'built with CONFIG_DRM_PANEL_EDP.' "$copy"
}

notices_a_rebuild() {
	copy ''
	kernel "$copy"
	sed -i '/CONFIG_PWM=/d; /CONFIG_SUSPEND=/d' "$copy/include/config/auto.conf"
	refused 'built with CONFIG_SUSPEND CONFIG_PWM. Merge' "$copy"
}

# The options are checked before the files, so these trees need only be configured.
fragment_suffices() {
	local out=$tmp/configured

	kmake -C "$source" O="$out" KCONFIG_ALLCONFIG="$fragment" allnoconfig syncconfig
	refused 'has no arch/arm64/boot/Image' "$out"

	kmake -C "$source" O="$out" defconfig syncconfig
	refused 'must be built with CONFIG_' "$out"
	(cd "$out" && "$source/scripts/kconfig/merge_config.sh" -m .config "$fragment")
	kmake -C "$source" O="$out" olddefconfig syncconfig
	refused 'has no arch/arm64/boot/Image' "$out"
}

touch "$tmp/started"
check "make check takes a relative path" passes 4 make -s -C "$TOP" check PANEL=g156htn01.0 \
	KERNEL="$(realpath --relative-to="$TOP" "$built")" T='cycle/plain suspend_lit/aux sn65dsi86 console_blanking'
check "make demo takes a path" runs_demo
check "nothing is written to the tree" silent find "$built/.." -newer "$tmp/started"
check "~ is expanded" expands_tilde
check "a module does for a built-in, and the reverse; optional drivers may be missing" takes_either_form
check "an option that must be off is named" refused_after 'built without CONFIG_TRIM_UNUSED_KSYMS.' \
	'1a CONFIG_TRIM_UNUSED_KSYMS=y'
check "an option is not asked of a version that lacks it" ignores_unknown_option
check "a tree is checked again once it has changed, and missing options are named" notices_a_rebuild
check "a tree for another architecture is refused" refused_after 'is not for arm64' s/CONFIG_ARM64=/CONFIG_X86=/
check "a tree that is not built is refused" refused 'is not built' "$source"
check "a tree without its modules is refused" refused_without "run 'make Image modules'" Module.symvers
check "a tree that lacks one module is refused" refused_without "run 'make modules'" drivers/regulator/fixed.ko
check "a tree whose programs do not run is refused" refused_without 'does not run here' scripts/mod/modpost
check "another folder is refused" refused 'is not a kernel tree' "$TOP/docs"
check "a missing folder is refused" refused 'is not a folder' "$tmp/none"
check "the fragment suffices, on allnoconfig and merged into defconfig" fragment_suffices
finish
