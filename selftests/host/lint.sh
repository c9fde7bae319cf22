#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Linters and type checkers, and that the docs keep up with the code.

# shellcheck source=selftests/host/tap.sh
. "$(dirname "$0")/tap.sh"

source=$(kernel source)
cd "$TOP"

# checkpatch IGNORED GLOB...: leaves out the paths that match $except.
checkpatch() {
	# From elsewhere, as it leaves a cache file where it runs.
	cd "$tmp"
	# It looks in a tree for mixed-case names and compatibles. The series suite gives it a real one.
	mkdir -p include Documentation/devicetree/bindings
	touch Documentation/devicetree/bindings/vendor-prefixes.yaml
	sources "${@:2}" | grep -v "${except:-^$}" | sed "s|^|$TOP/|" | xargs -d '\n' "$source/scripts/checkpatch.pl" --no-tree --root . \
		--strict --quiet --terse --no-summary --show-types --ignore "UNDOCUMENTED_DT_STRING,$1" --file
}

each() { sources "$1" | xargs "${@:2}"; }

shell_scripts() {
	sources '*.sh' .ci/run dkms.conf selftests/rig/guest/init | xargs shellcheck -x
}

# The words of each message that the modules print, between its conversions
messages_documented() {
	local words
	perl -0ne 'print "$1\n" while /\bdev_(?:err|warn|info)\w*\([^";]*"([^"]*)\\n"/g' drivers/{auo,oot}/*.c |
		sed -E 's/%[0-9l]*(pe|[sdux])/\n/g' | grep '[a-zA-Z].*[a-zA-Z]' >"$tmp/words"
	[ "$(wc -l <"$tmp/words")" -gt 20 ]
	while IFS= read -r words; do
		grep -qF -- "$words" docs/verify.md || { echo "missing: $words" && false; }
	done <"$tmp/words"
}

# anchors PAGE: the ids that its headings get
anchors() { sed -n 's/^#\+ //p' "$1" | tr 'A-Z ' 'a-z-' | tr -cd 'a-z0-9_\n-'; }

links_resolve() {
	local page file anchor
	for page in $(sources '*.md'); do
		while IFS='#' read -r file anchor; do
			file=$(dirname "$page")/${file:-${page##*/}}
			[ -e "$file" ] || echo "$page: there is no $file"
			[ -z "$anchor" ] || grep -qxF -- "$anchor" <(anchors "$file") || echo "$page: $file has no #$anchor"
		done < <(grep -oP '\]\(\K[^):]+(?=\))' "$page" || :)
	done
}

spdx_everywhere() {
	sources '*.[ch]' '*.sh' '*.py' '*.awk' '*.yaml' '*.dts?' '*Makefile' '*Kbuild*' '*Kconfig' \
		'*.config' | xargs grep -L SPDX-License-Identifier | absent .
}

except=compat check "checkpatch: drivers and board" silent checkpatch CAMELCASE \
	'drivers/*.[ch]' 'selftests/rig/'{board,soc}'/*.[ch]' '*.dts?'
# A stand-in must take the form of what it replaces, and the types of an older kernel.
check "checkpatch: compatibility headers" silent checkpatch \
	CAMELCASE,COMPLEX_MACRO,CONST_STRUCT,MACRO_ARG_REUSE,MACRO_ARG_UNUSED '*compat*.h'
# User space has none of the kernel's helpers, and needs a volatile flag for its signals.
check "checkpatch: user space" silent checkpatch \
	ARRAY_SIZE,PREFER_DEFINED_ATTRIBUTE_MACRO,STRCPY,VOLATILE,CAMELCASE,AVOID_EXTERNS,SPLIT_STRING \
	'tools/*.[ch]' 'selftests/kselftest/*.[ch]' 'selftests/rig/guest/*.[ch]' 'selftests/host/*.c'
check "kernel-doc" silent each 'drivers/*.[ch]' "$source/scripts/kernel-doc" -none -Wall
check "shellcheck" shell_scripts
check "yamllint" each '*.yaml' yamllint --strict \
	-c "$source/Documentation/devicetree/bindings/.yamllint"
check "flake8" each '*.py' /usr/bin/flake8 --max-line-length 100
check "mypy" each '*.py' /usr/bin/mypy --strict --cache-dir "$BUILD/mypy"
check "SPDX lines" spdx_everywhere
check "every message is in the troubleshooting page" messages_documented
check "the docs' links and anchors resolve" silent links_resolve
finish
