#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# guest.sh [OPTION]... PANEL COMMAND...: run a command on the virtual board.
#
#   -k KERNEL  newest (the default), 6.12, 6.1, 5.10, debug, hz100, or the path of a built tree
#   -i IMAGE   boot this image from built-in.sh in its place
#   -c CPUS    1 (the default) or 2
#   -r DIR     lay DIR over the guest's root
#   -o DIR     receive what the command leaves in /out
#   -t SECS    give up after this long on the wall clock (default 900)
#
# RIGS_DTSI in the environment names a file of rigs to use in place of PANEL's own.
#
# The guest runs in virtual time: one nanosecond an instruction, and sleep is free.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/../../../scripts/lib.sh"

name=newest image='' cpus=1 overlay='' out='' timeout=900
while getopts k:i:c:r:o:t: option; do
	case $option in
	k) name=$OPTARG ;;
	i) image=$OPTARG ;;
	c) cpus=$OPTARG ;;
	r) overlay=$OPTARG ;;
	o) out=$OPTARG ;;
	t) timeout=$OPTARG ;;
	*) exit 1 ;;
	esac
done
shift $((OPTIND - 1))
[ $# -ge 2 ] || die "usage: guest.sh [OPTION]... PANEL COMMAND..."
panel=$1
shift

grep -qxF -- "$panel" <<<"$(panels)" || die "no panel is called '$panel'"
scratch
kernel=$(kernel "$name")
guest=$BUILD/guest/${kernel##*/}
"$RIG/guest-image.sh" "$name"

rival=$(awk -v alias="of:N*T*Cauo,$panel" '$2 == alias && $3 !~ /^panel_auo/ { print $3; exit }' \
	"$guest"/root/lib/modules/*/modules.alias)
[ -z "$rival" ] || die "the kernel's $rival also matches auo,$panel, and takes the node if it is" \
	"loaded first; give the panel a compatible of its own, such as one with its revision"

# Writing these takes half as long as a boot, so they are kept with the image.
rigs=${RIGS_DTSI:-$guest/rigs/$panel.dtsi}
if [ ! -f "$rigs" ]; then
	"$TOP/selftests/rig/trees/rigs.sh" "$panel" >"$tmp/rigs.dtsi"
	mkdir -p "${rigs%/*}"
	mv "$tmp/rigs.dtsi" "$rigs"
fi

# A fixed seed replays. With none at all, the kernel hashes its pool for every random number.
qemu=(qemu-system-aarch64 -M virt -seed 1 -cpu cortex-a57 -m 3072 -nodefaults
	-display none -no-reboot -icount 'shift=0,sleep=off' -rtc 'base=2026-01-01,clock=vm')

quietly "${qemu[@]}" -smp 2 -M "dumpdtb=${tmp//,/,,}/virt.dtb"
{
	# Nothing here needs PCI or virtio, and probing them takes time.
	dtc -q -O dts "$tmp/virt.dtb" | sed -E '/^\t(virtio_mmio|pcie|flash)@/,/^\t};/d'
	cat "$TOP/selftests/rig/trees/idle.dtsi" "$rigs"
	[ "$cpus" = 2 ] || echo '/delete-node/ &{/cpus/cpu@1}; /delete-node/ &{/cpus/cpu-map};'
} | dtc -q -o "$tmp/board.dtb"

mkdir "$tmp/root"
[ -z "$overlay" ] || cp -r "$overlay/." "$tmp/root"
[ -z "$image" ] || cp "${image%/*}/modules.builtin" "$tmp/root"
for word; do
	printf "'%s' " "${word//\'/\'\\\'\'}"
done >"$tmp/root/command"
pack_initrd "$tmp/root" "$tmp/extra"
cat "$guest/initrd" "$tmp/extra" >"$tmp/initrd"

# The RAM above mem= serves as the registers of the SoC models. The rest makes every
# run the same, and leaves out work that the board has no use for.
cmdline=(mem=512M loglevel=1 oops=panic panic=-1 nokaslr norandmaps cryptomgr.notests psi=0 lsm=capability
	'initcall_blacklist=jent_mod_init,bpf_tcp_ca_kfunc_init,bpf_dummy_struct_ops_init')

timeout --foreground "$timeout" "${qemu[@]}" -smp "$cpus" -serial stdio \
	-kernel "${image:-$kernel/Image}" -dtb "$tmp/board.dtb" -initrd "$tmp/initrd" \
	-append "${cmdline[*]}" </dev/null |
	tee "$tmp/console" | sed -u '/^@/d; /reboot: Power down/d; s/\r$//' ||
	die "the guest did not finish"

if [ -n "$out" ] && grep -q '^@out ' "$tmp/console"; then
	mkdir -p "$out"
	sed -n 's/^@out //p' "$tmp/console" | base64 -d | tar -xmC "$out"
fi
grep -qx '@exit 0' "$tmp/console"
