#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The two patch series: they apply, build at each step, pass the kernel's checks and boot.

# shellcheck source=selftests/host/tap.sh
. "$(dirname "$0")/tap.sh"

source=$(kernel source)
plain=$(kernel hz100)
dir=drivers/gpu/drm/panel
bindings=Documentation/devicetree/bindings/display/panel
touched=(MAINTAINERS Kbuild "$dir"/{Kconfig,Makefile,panel-edp.c,panel-simple.c}
	"$bindings/panel-simple.yaml" include/drm/drm_{of,panel}.h include/linux/module.h)
export GIT_AUTHOR_NAME='A. Tester' GIT_AUTHOR_EMAIL=tester@example.org

series() { make -s -C "$TOP" series KSRC="$1" OUT="$2"; }

generate() {
	touch "$tmp/before"
	series "$source" "$tmp/out"
	find "$source" -newer "$tmp/before" | absent .
	grep -q '^+M:.A. Tester <tester@example.org>' "$tmp"/out/driver/0001-*
	grep -q '^+  - A. Tester <tester@example.org>' "$tmp"/out/driver/0001-*
	absent -rE 'Signed-off-by|compat\.h|LINUX_VERSION|HAVE_|\*\*\*' "$tmp/out"
}

# small_tree NAME: the files that the generator looks at.
small_tree() {
	mkdir "$tmp/$1"
	(cd "$source" && cp --parents "${touched[@]}" "$tmp/$1")
}

git_checkout() {
	local name git=(git -C "$tmp/git" -c user.name=test -c user.email=test@example.org)
	small_tree git
	"${git[@]}" init -q
	"${git[@]}" add -A
	"${git[@]}" commit -qm base
	series "$tmp/git" "$tmp/from-git"
	silent "${git[@]}" status --short --ignored
	for name in tables driver; do
		"${git[@]}" am "$tmp/from-git/$name"/000[1-9]-*
	done
}

misfit() {
	small_tree misfit
	sed -i /EDP_PANEL_ENTRY/d "$tmp/misfit/$dir/panel-edp.c"
	fails_with "$dir/panel-edp.c does not fit" series "$tmp/misfit" "$tmp/none"
	[ ! -e "$tmp/none/tables" ] && [ -d "$tmp/none/driver" ]
}

edits_are_kept() {
	series "$tmp/newer" "$tmp/from-newer"
	echo 'My own words' >>"$tmp/from-newer/driver/0000-cover-letter.patch"
	fails_with 'differs from the new series' series "$tmp/newer" "$tmp/from-newer"
	grep 'My own words' "$tmp/from-newer/driver/0000-cover-letter.patch"
}

# The changes of API between 6.12 and drm-misc-next
newer_tree() {
	small_tree newer
	echo drm_of_get_panel_orientation >>"$tmp/newer/include/drm/drm_of.h"
	sed -i '/(\*get_timings)/d' "$tmp/newer/include/drm/drm_panel.h"
	sed -i 's/import_ns, __stringify(ns)/import_ns, ns/' "$tmp/newer/include/linux/module.h"
	series "$tmp/newer" "$tmp/from-newer"
	grep -rq drm_of_get_panel_orientation "$tmp/from-newer/driver"
	grep -rq 'MODULE_IMPORT_NS("' "$tmp/from-newer/driver"
	absent -rE 'get_timings|auo-timings|of_drm_get_panel_orientation' "$tmp/from-newer/driver"
}

# In the patched tree, where the compatibles are documented
checkpatch() {
	cd "$tree"
	silent scripts/checkpatch.pl --strict --quiet --terse --no-summary --no-signoff \
		--ignore FILE_PATH_CHANGES "$tmp/out/$1"/000[1-9]-*
}

# A linked copy of the plain kernel, kept between runs, with its objects once in m/ for
# modules and once in y/ for built-in drivers. Its patched files are put back each time.
tree=$plain/series
prepare_tree() {
	if [ ! "$tree/ready" -nt "$plain.done" ]; then
		rm -rf "$tree"
		cp -al "$source" "$tree"
		cp -a "$plain/tree/out" "$tree/m"
		cp -a "$plain/tree/out" "$tree/y"
		touch "$tree/ready"
	fi
	rm -f "$tree/$dir"/panel?auo{[-_][b-z]*,.h} "$tree/$bindings"/auo,{notebook,g156htn,b156xtn}*
	(cd "$source" && cp --parents --remove-destination "${touched[@]:0:7}" "$tree")
}

# configure VALUE: "m" or "y" for the drivers
configure() {
	{
		cat "$plain/kdir/.config"
		printf "CONFIG_DRM_PANEL_AUO_%s=$1\n" EDP LVDS
		echo CONFIG_DRM_PANEL_AUO_KUNIT_TEST=m
	} >"$tree/$1/.config"
	kmake -C "$tree" O="$1" syncconfig </dev/null
}

# Each patch applies without fuzz, and what it touches then builds without a warning.
steps() {
	local patch objects
	prepare_tree
	configure m
	for patch in "$tmp/out/$1"/000[1-9]-*; do
		patch -d "$tree" -p1 --fuzz=0 --no-backup-if-mismatch <"$patch"
		mapfile -t objects < <(sed -n "s|^+++ b/\($dir/.*\)\.c$|\1.o|p" "$patch")
		[ ${#objects[@]} -gt 0 ] || continue

		! grep -q '^+++ .*/Kconfig' "$patch" || configure m
		# The core has no user yet in the patch that brings it.
		kmake -C "$tree" O=m W=1 C=1 CONFIG_DRM_PANEL_AUO_CORE=m "${objects[@]}" \
			>"$tmp/log" 2>&1 || { cat "$tmp/log" && false; }
		absent -E "panel-.*(warning|error):" "$tmp/log"
	done
}

tables_schema() {
	local all=$tmp/simple/display
	mkdir -p "$all/panel"
	cp "$tree/$bindings"/{panel-{simple,common,timing},display-timings}.yaml "$all/panel"
	cp "$tree/$bindings/../lvds-data-mapping.yaml" "$all"
	yamllint --strict -c "$tree/$bindings/../../.yamllint" "$all/panel/panel-simple.yaml"
	silent dt-doc-validate -u "$tmp/simple" "$all/panel/panel-simple.yaml"
	grep -oP '^      - \Kauo,.*' "$all/panel/panel-simple.yaml" | sort -c
	sed -n "/EDP_PANEL_ENTRY.*'A', 'U', 'O'/s/.*\(0x....\).*/\1/p" "$tree/$dir/panel-edp.c" |
		grep -C1 -E '0x(10ec|35ed|38ed)' | grep 0x | sort -c
}

driver_docs() {
	silent "$tree/scripts/kernel-doc" -none -Wall "$tree/$dir"/panel?auo{[-_][b-z]*,.h}
	make_schema "$tmp/schema.json" "$tree/$bindings"
}

# boots VALUE: on the guest's root, with this build's modules in place of the image's.
boots() {
	local root=$tmp/root-$1 base=$BUILD/guest/hz100/root modules
	modules=$root/lib/modules/$(ls "$plain/lib/modules")

	if [ "$1" = y ]; then
		configure y
		kmake -C "$tree" O=y Image modules
		[ "$(grep -c 'panel-auo-[cel]' "$tree/y/modules.builtin")" = 3 ]
	else
		kmake -C "$tree" O=m W=1 modules
		[ "$(grep -c 'panel-auo-[cel]' "$tree/m/modules.order")" = 3 ]
	fi

	"$TOP/scripts/guest-image.sh" hz100
	mkdir -p "$modules"
	cp "$tree/$1/modules.builtin" "$base"/lib/modules/*/auo-board.ko "$modules"
	sed "s|^|$tree/$1/|; s/o$/ko/" "$tree/$1/modules.order" |
		grep -Ff <(find "$base" -name '*.ko' -printf '/%f\n') | xargs cp -t "$modules"
	"$TOP/scripts/guest.sh" -k hz100 -i "$tree/$1/arch/arm64/boot/Image" -r "$root" \
		b156htn03.8 auo-selftest b156htn03.8 cycle/plain cycle/aux kunit | tee "$tmp/log"
	[ "$(grep -c '^ok' "$tmp/log")" = 3 ]
}

lock "$tree"
check "make series leaves the tree alone, and signs nothing" generate
check "it works on a git checkout, and git am takes it" git_checkout
check "a tree that does not fit is named" misfit
check "it follows a newer tree's API" newer_tree
check "it does not overwrite an edited series" edits_are_kept
check "tables: each patch applies and builds" steps tables
check "tables: checkpatch" checkpatch tables
check "tables: the schema is valid, and all is sorted" tables_schema
check "driver: each patch applies and builds" steps driver
check "driver: checkpatch" checkpatch driver
check "driver: kernel-doc and the schemas" driver_docs
check "driver: boots as modules" boots m
check "driver: boots built in" boots y
finish
