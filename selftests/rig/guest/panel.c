// SPDX-License-Identifier: GPL-2.0-only
/*
 * The panel under test: its datasheet, the EDID that it answers with, and its modes
 */

#include <ctype.h>
#include <string.h>

#include "harness.h"

#define FIRST_TIMING	54
#define TIMING_SIZE	18

const char *panel_name;
const struct datasheet *sheet;
struct edid datasheet_edid;

const char *panel_driver(void)
{
	return sheet->edp ? "panel-auo-edp" : "panel-auo-lvds";
}

/* Binary, or hex digits in any layout and encoding. False unless it is whole blocks. */
bool edid_load(struct edid *edid, const char *path)
{
	static const unsigned char header[] = { 0, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0 };
	FILE *file = fopen(path, "r");
	size_t digits = 0;
	int c;

	if (!file)
		return false;

	edid->size = fread(edid->bytes, 1, sizeof(edid->bytes), file);
	if (memcmp(edid->bytes, header, sizeof(header))) {
		rewind(file);
		while ((c = getc(file)) != EOF && digits < 2 * sizeof(edid->bytes)) {
			unsigned char *byte = &edid->bytes[digits / 2];

			if (isxdigit(c)) {
				*byte = *byte << 4 | (isdigit(c) ? c - '0' : tolower(c) - 'a' + 10);
				digits++;
			}
		}
		edid->size = digits / 2;
	}
	fclose(file);

	return edid->size && !(edid->size % EDID_SIZE) &&
	       !memcmp(edid->bytes, header, sizeof(header));
}

void edid_fix_checksum(struct edid *edid)
{
	edid->bytes[EDID_SIZE - 1] = 0;
	for (int i = 0; i < EDID_SIZE - 1; i++)
		edid->bytes[EDID_SIZE - 1] -= edid->bytes[i];
}

void edid_plug(const struct edid *edid)
{
	char hex[2 * sizeof(edid->bytes) + 1] = "";

	for (size_t i = 0; i < edid->size; i++)
		sprintf(hex + 2 * i, "%02x", edid->bytes[i]);
	WRITE(BOARD "edid", "%s\n", hex);
}

/* A detailed timing; its clock is 0 if the slot holds something else. */
struct drm_mode_modeinfo edid_mode(const struct edid *edid, int index)
{
	const unsigned char *d = edid->bytes + FIRST_TIMING + index * TIMING_SIZE;
	struct drm_mode_modeinfo m = {
		.clock = (d[0] | d[1] << 8) * 10,
		.hdisplay = d[2] | d[4] >> 4 << 8,
		.vdisplay = d[5] | d[7] >> 4 << 8,
		.flags = (d[17] & 2 ? DRM_MODE_FLAG_PHSYNC : DRM_MODE_FLAG_NHSYNC) |
			 (d[17] & 4 ? DRM_MODE_FLAG_PVSYNC : DRM_MODE_FLAG_NVSYNC),
	};

	m.hsync_start = m.hdisplay + (d[8] | d[11] >> 6 << 8);
	m.hsync_end = m.hsync_start + (d[9] | (d[11] >> 4 & 3) << 8);
	m.htotal = m.hdisplay + (d[3] | (d[4] & 15) << 8);
	m.vsync_start = m.vdisplay + (d[10] >> 4 | (d[11] >> 2 & 3) << 4);
	m.vsync_end = m.vsync_start + ((d[10] & 15) | (d[11] & 3) << 4);
	m.vtotal = m.vdisplay + (d[6] | (d[7] & 15) << 8);

	return m;
}
