# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# For the scripts that use the schemas. Source lib.sh first.

# gather_schemas DIR [FILE]...: lay DIR out like the kernel's bindings folder, with our
# schemas, those that they refer to, and any further FILEs of the kernel's. Processing
# all of the kernel's would take minutes.
gather_schemas() {
	local bindings
	bindings=${KSRC:-$(kernel source)}/Documentation/devicetree/bindings
	[ -f "$bindings/display/lvds-data-mapping.yaml" ] ||
		die "$bindings lacks schemas that ours refer to; set KSRC to the source of Linux 6.12 or later"

	mkdir -p "$1"
	(cd "$bindings" && cp --parents -t "$1" "${@:2}" display/lvds-data-mapping.yaml \
		display/panel/{panel-common,panel-timing,display-timings}.yaml)
	cp "$TOP"/dt-bindings/*.yaml "$1/display/panel"
}

# check_probe DTB: what the schemas cannot see
check_probe() { PYTHONPATH=$TOP/scripts/series python3 -B "$TOP/scripts/dtcheck.py" "$1"; }
