#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# soc-drivers.sh KERNEL: build the drivers that run on the models in selftests/rig/soc and
# that the kernel leaves out, and print the folder of their modules.
#
# They are that kernel's own source, unchanged. Debian's newest and 6.12 get display and
# PWM drivers, a user's built tree gets PWM drivers, and the other kernels get none.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/../../../scripts/lib.sh"

is_set() { grep -q "^CONFIG_$1=" "$kernel/kdir/.config"; }

# want OPTION FILE: build drivers/FILE.c, unless the kernel has it.
want() {
	is_set "$1" && return
	files+=("drivers/$2.c")
	kbuild+=("obj-m += ${2##*/}.o" "ccflags-y += -DCONFIG_$1_MODULE")
}

want_pwm_drivers() {
	want PWM_BCM2835 pwm/pwm-bcm2835
	want PWM_IMX27 pwm/pwm-imx27
	want PWM_IMX_TPM pwm/pwm-imx-tpm
	is_set PWM_RENESAS_RCAR || want PWM_RCAR pwm/pwm-rcar
	want PWM_ROCKCHIP pwm/pwm-rockchip
	want PWM_TIEHRPWM pwm/pwm-tiehrpwm
	if is_set REGMAP_MMIO; then
		want PWM_SL28CPLD pwm/pwm-sl28cpld
		want MFD_STM32_TIMERS mfd/stm32-timers
		want PWM_STM32 pwm/pwm-stm32
	fi
}

want_display_drivers() {
	files+=('drivers/gpu/drm/mxsfb/lcdif_*' drivers/gpu/drm/bridge/{fsl-ldb,samsung-dsim,ti-sn65dsi83}.c)
	kbuild+=('obj-m += imx-lcdif.o fsl-ldb.o samsung-dsim.o ti-sn65dsi83.o'
		'imx-lcdif-y := lcdif_drv.o lcdif_kms.o')
}

build() {
	printf '%s\n' "${kbuild[@]}" >"$dir/Kbuild"
	quietly kmake -C "$kernel/kdir" M="$dir" modules && echo "${files[*]}" >"$dir/files"
}

# from_debian SUITE: the source is a large download, so the modules are kept.
from_debian() {
	local package
	package=linux-source-$(cut -d. -f1,2 <<<"${release%%[+-]*}")
	want PWM_GPIO pwm/pwm-gpio
	dir=$CACHE/soc-drivers/$release-$(cksum <<<"${files[*]}" | cut -d' ' -f1)

	lock "$dir"
	[ ! -f "$dir/files" ] || return 0
	say "Building SoCs' display and PWM drivers from Debian's $package in $dir"
	rm -rf "$dir"
	unpack "$1" "$(dpkg --print-architecture)" "$dir/deb" "$package"
	tar -C "$dir" -I 'xz -T0' -xf "$dir/deb/usr/src/$package.tar.xz" --transform 's|.*/||' --wildcards \
		"${files[@]/#/*/}"
	rm -r "$dir/deb"
	build || die "Debian's drivers did not build"
}

# The other tests can do without these drivers, so a tree that cannot build them is no error.
from_tree() {
	lock "$dir"
	[ ! "$dir/files" -nt "$kernel.done" ] || [ "$(<"$dir/files")" != "${files[*]}" ] || return 0
	rm -rf "$dir"
	mkdir "$dir"
	kbuild+=("ccflags-y += -I\$(srctree)/drivers/pwm")
	{ cp "${files[@]/#/$kernel/source/}" "$dir" && build; } ||
		say "This kernel's own PWM drivers did not build, so their cases will be skipped"
}

kernel=$(kernel "${1-}")
release=$(ls "$kernel/lib/modules")
dir=$BUILD/soc-drivers/${kernel##*/}
files=() kbuild=()
want_pwm_drivers

case ${kernel##*/} in
newest) want_display_drivers && from_debian trixie-backports ;;
6.12) want_display_drivers && from_debian trixie ;;
tree-*) [ ${#files[@]} = 0 ] || from_tree ;;
esac
mkdir -p "$dir"
echo "$dir"
