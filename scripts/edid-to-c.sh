#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Print the datasheets' EDIDs as the KUnit suite's header.

set -eu

cat <<'EOF'
/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * AU Optronics notebook panels: the EDIDs in the datasheets' appendices
 */

static const struct {
	const char *compatible;
	u8 bytes[EDID_LENGTH];
} auo_test_edids[] = {
EOF
for file in "$(dirname "$(readlink -f "$0")")"/../selftests/edid/*.hex; do
	printf '\t{ "auo,%s", {\n' "$(basename "$file" .hex)"
	xargs -n 8 <"$file" | sed -E 's/[0-9a-f]{2}/0x&,/g; s/^/\t\t/'
	printf '\t} },\n'
done
echo '};'
