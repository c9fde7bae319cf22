#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# kernel-tree.sh TREE: check a kernel tree that the user has built, and print a folder of
# links into it, laid out as kernel.sh does. Nothing is written to the tree.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/../../../scripts/lib.sh"

fragment=$TOP/selftests/rig/kernel/board.config

check_built() {
	local file

	[[ -f $tree/Makefile && -f $source/Kconfig ]] ||
		die "$tree is not a kernel tree, or its source is gone"
	[ -f "$config" ] ||
		die "the kernel in $tree is not built. If it was built with O=, name that folder."
	grep -qx CONFIG_ARM64=y "$config" || die "the kernel in $tree is not for arm64"
	check_options
	for file in arch/arm64/boot/Image Module.symvers modules.order modules.builtin; do
		[ -f "$tree/$file" ] || die "$tree has no $file: run 'make Image modules' there"
	done
	(cd / && "$tree/scripts/mod/modpost") &>/dev/null ||
		die "$tree/scripts/mod/modpost does not run here: build the kernel on this computer"
}

# Every option that this version has, even if the configuration hides it
known_options() {
	grep -rhsE --include='Kconfig*' '^(menu)?config ' \
		"$source"/{arch/Kconfig,arch/arm64,drivers,fs,init,kernel,lib,mm} | sed 's/^[a-z]* */CONFIG_/'
}

# A built-in will do for a module. A module will do for a built-in, unless /init needs it.
check_options() {
	local needed enabled unset unwanted problems=() fragments=$fragment

	! grep -qs '^5[.]10[.]' "$tree/include/config/kernel.release" ||
		fragments+=" and ${fragment%/*}/5.10.config"
	enabled=$(grep -vx CONFIG_BINFMT_SCRIPT=m "$config" | cut -d= -f1)
	needed=$(sed '/^# The rest is optional/q' "$fragment")
	unset=$(sed -n 's/^\(CONFIG_.*\)=.*/\1/p' <<<"$needed" | grep -vxFf <(echo "$enabled")) || :
	[ -z "$unset" ] || unset=$(grep -xFf <(known_options) <<<"$unset") || :
	unwanted=$(sed -n 's/^# \(CONFIG_.*\) is not set/\1/p' <<<"$needed" | grep -xFf <(echo "$enabled")) || :

	[ -z "$unset" ] || problems+=("with ${unset//$'\n'/ }")
	[ -z "$unwanted" ] || problems+=("${unset:+and }without ${unwanted//$'\n'/ }")
	[ ${#problems[@]} = 0 ] ||
		die "the kernel in $tree must be built ${problems[*]}. Merge $fragments into its" \
			"configuration with its scripts/kconfig/merge_config.sh, and build it again."
}

# Our compiler need not be the one that built the tree. So it gets no plugins, and its
# warnings are no errors. Naming it also leaves out a vendor's wrapper, which may want a "python".
# The guest wants plain modules, with no BTF, signature or compression.
write_makefile() {
	local clang overrides=(CONFIG_{GCC_PLUGINS,WERROR,DEBUG_INFO_BTF_MODULES,MODULE_SIG_ALL}'='
		CONFIG_MODULE_COMPRESS_{GZIP,XZ,ZSTD}'=')

	if grep -qx CONFIG_CC_IS_CLANG=y "$config"; then
		clang=$(compgen -G '/usr/lib/llvm-*/bin/ld.lld' | sort -V | tail -n 1) ||
			die "the kernel in $tree was built with clang, so its modules need clang, lld and llvm"
		overrides+=(LLVM=1 CC=clang "PATH=${clang%/*}:\$\$PATH")
	else
		overrides+=(CC=aarch64-linux-gnu-gcc)
	fi
	# shellcheck disable=SC2016 # make expands these
	printf '$(MAKECMDGOALS):\n\t@$(MAKE) -C %q %s $@\n.PHONY: $(MAKECMDGOALS)\n' \
		"$tree" "${overrides[*]}" >"$dir/kdir/Makefile"
}

link_tree() {
	local modules

	modules=$dir/lib/modules/$(<"$tree/include/config/kernel.release")
	mkdir -p "$modules" "$dir/kdir"
	ln -s "$tree/arch/arm64/boot/Image" "$dir/Image"
	ln -s "$source" "$dir/source"
	ln -st "$dir/kdir" "$tree"/{.config,Module.symvers,System.map,include}
	write_makefile

	# From 6.2 on, modules.order names the objects.
	ln -s "$tree/modules.builtin" "$modules"
	sed 's/\.k\?o$/.ko/' "$tree/modules.order" | (cd "$tree" && xargs -r realpath -qe) |
		xargs -r ln -sft "$modules" || die "$tree lacks a module: run 'make modules' there"
}

# Not every shell expands the ~ in "make KERNEL=~/linux".
tree=${1:?usage: kernel-tree.sh TREE}
[[ $tree != \~ && $tree != \~/* ]] || tree=$HOME${tree#\~}
[ -d "$tree" ] || die "$tree is not a folder"
tree=$(realpath -- "$tree")
source=$tree
[ ! -L "$tree/source" ] || source=$(realpath -m "$tree/source")
config=$tree/include/config/auto.conf
dir=$BUILD/kernels/tree-$(sha256sum <<<"$tree" | cut -c-8)

# state: what changes when the tree is built again, or our needs change
state() {
	stat -Lc '%n %s %y' "$RIG/kernel-tree.sh" "$fragment" "$config" "$dir"/{Image,lib/modules/*/*} 2>&1
}

lock "$BUILD/kernels/trees"
if [ "$(state)" != "$(cat "$dir.done" 2>/dev/null)" ]; then
	rm -rf "$dir" "$dir.done"
	check_built
	link_tree
	state >"$dir.done"
fi
echo "$dir"
