// SPDX-License-Identifier: GPL-2.0-only
/*
 * Check the panel that is fitted to this unit, as far as the board's wiring shows it
 */

#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "unit.h"

#define EDID_LENGTH		128
#define EDID_FIRST_TIMING	54

#define DP_DPCD_REV		0x000
#define DP_LANE_COUNT_SET	0x101
#define DP_LANE0_1_STATUS	0x202	/* four bits a lane, and then a byte for their alignment */
#define DP_CHANNEL_EQ_BITS	0x7

#define set_row(unit, check, outcome, ...) ({				\
	struct unit_row *row = &(unit)->rows[check];			\
	row->verdict = (outcome);					\
	snprintf(row->found, sizeof(row->found), __VA_ARGS__);		\
})

/*
 * Many units carry no model name, and one model ships with several clocks, so neither is
 * compared. Returns the EDID's first mode if the EDID is the model's, or else zeros.
 */
static struct drm_mode_modeinfo check_edid(struct unit *unit, const struct datasheet *sheet,
					   const unsigned char *edid)
{
	const unsigned char *timing = edid + EDID_FIRST_TIMING;
	int id = edid[8] << 8 | edid[9], code = edid[10] | edid[11] << 8;
	char vendor[4] = { '@' + (id >> 10 & 31), '@' + (id >> 5 & 31), '@' + (id & 31) };
	struct drm_mode_modeinfo mode = {
		.clock = (timing[0] | timing[1] << 8) * 10,
		.hdisplay = timing[2] | timing[4] >> 4 << 8,
		.vdisplay = timing[5] | timing[7] >> 4 << 8,
	};
	bool ok = !strcmp(vendor, "AUO") && (code == sheet->edid_code || !sheet->edid_code) &&
		  mode.hdisplay == sheet->hdisplay && mode.vdisplay == sheet->vdisplay;

	mode.htotal = mode.hdisplay + (timing[3] | (timing[4] & 15) << 8);
	mode.vtotal = mode.vdisplay + (timing[6] | (timing[7] & 15) << 8);
	if (ok) {
		set_row(unit, UNIT_EDID, UNIT_OK, "AUO 0x%04x", code);
		return mode;
	}

	set_row(unit, UNIT_EDID, UNIT_FAILED, "%s 0x%04x (%dx%d), not AUO 0x%04x (%dx%d)", vendor,
		code, mode.hdisplay, mode.vdisplay, sheet->edid_code, sheet->hdisplay,
		sheet->vdisplay);

	return (struct drm_mode_modeinfo) { 0 };
}

/* The first figure of @mode that is outside the datasheet's range, or NULL */
static const char *out_of_range(const struct datasheet *sheet, const struct drm_mode_modeinfo *mode)
{
	long long clock = mode->clock, frame = (long long)mode->htotal * mode->vtotal;

	if (mode->hdisplay != sheet->hdisplay || mode->vdisplay != sheet->vdisplay)
		return "resolution";
	if (mode->flags & (DRM_MODE_FLAG_INTERLACE | DRM_MODE_FLAG_DBLSCAN))
		return "scan";
	if (clock < sheet->min_khz || clock > sheet->max_khz)
		return "clock";
	if (mode->htotal < sheet->min_htotal || mode->htotal > (sheet->max_htotal ?: INT_MAX))
		return "total width";
	if (mode->vtotal < sheet->min_vtotal || mode->vtotal > (sheet->max_vtotal ?: INT_MAX))
		return "total height";
	if (frame > (sheet->max_frame ?: INT_MAX) || clock * 1000 < frame * sheet->min_fps)
		return "frame";

	return NULL;
}

/* The panel's own mode passes in any case: some B156XTN03.2 ask for 778 lines, and not 780. */
static void check_mode(struct unit *unit, const struct datasheet *sheet,
		       const struct drm_mode_modeinfo *mode, const struct drm_mode_modeinfo *own)
{
	const char *figure = out_of_range(sheet, mode);
	bool is_own = mode->clock == own->clock && mode->htotal == own->htotal &&
		      mode->vtotal == own->vtotal;

	set_row(unit, UNIT_MODE, is_own || !figure ? UNIT_OK : UNIT_FAILED,
		"%dx%d of %dx%d at %g MHz%s%s", mode->hdisplay, mode->vdisplay, mode->htotal,
		mode->vtotal, mode->clock / 1e3, !figure ? "" :
		is_own ? ": the EDID asks for this " : ": wrong ", figure ?: "");
}

/* The AUX channel is the panel's parent, or belongs to the device at the other end of its port. */
static int open_aux(const struct panel_device *panel)
{
	const char *endpoint = access(join(panel->path, "of_node/ports"), F_OK) ?
			       "of_node/port*/endpoint*/remote-endpoint" :
			       "of_node/ports/port*/endpoint*/remote-endpoint";
	char aux[PATH_MAX];

	if (!find_file(aux, panel->path, "../drm_dp_aux_dev/*") &&
	    !find_by_phandle(aux, panel, endpoint,
			     "/sys/class/drm_dp_aux_dev/*/device/of_node/ports/*/*/phandle"))
		return -1;

	return open(join("/dev", strrchr(aux, '/') + 1), O_RDONLY | O_CLOEXEC);
}

static void check_link(struct unit *unit, int aux)
{
	unsigned char revision, lanes, status[3];
	int locked = 0, aligned;

	if (pread(aux, &revision, 1, DP_DPCD_REV) != 1 || !revision ||
	    pread(aux, &lanes, 1, DP_LANE_COUNT_SET) != 1 ||
	    pread(aux, status, sizeof(status), DP_LANE0_1_STATUS) != sizeof(status)) {
		set_row(unit, UNIT_ANSWERS, UNIT_FAILED, "no answer on AUX");
		set_row(unit, UNIT_LINK, UNIT_FAILED, "no answer on AUX");
		return;
	}

	/* A host that trains without AUX does not write the number of lanes. */
	lanes = (lanes & 7) ?: 1;
	aligned = status[2] & 1;
	for (int lane = 0; lane < lanes; lane++)
		locked += !(~(status[0] | status[1] << 8) >> 4 * lane & DP_CHANNEL_EQ_BITS);

	set_row(unit, UNIT_ANSWERS, UNIT_OK, "on AUX");
	set_row(unit, UNIT_LINK, locked == lanes && aligned ? UNIT_OK : UNIT_FAILED,
		"%d of %d lanes locked, %s", locked, lanes, aligned ? "aligned" : "not aligned");
}

/* Call this while @kms has the panel switched on. */
void unit_check(struct unit *unit, const struct panel_device *panel, const struct kms *kms)
{
	int aux = panel->sheet->edp ? open_aux(panel) : -1;
	struct drm_mode_modeinfo own = { 0 };
	unsigned char edid[EDID_LENGTH];
	char connector[PATH_MAX];
	struct kms again = *kms;

	/* Some boards can read the EDID only now that the panel is on. */
	kms_probe(&again);

	*unit = (struct unit) { 0 };
	if (find_file(connector, "/sys/dev/char", kms->sysfs) &&
	    read_bytes(connector, "edid", edid, sizeof(edid)) == sizeof(edid)) {
		set_row(unit, UNIT_ANSWERS, UNIT_OK, "on DDC");
		own = check_edid(unit, panel->sheet, edid);
	} else if (strstr(panel->path, "/dp-aux/") ||
		   !access(join(panel->path, "of_node/ddc-i2c-bus"), F_OK)) {
		set_row(unit, UNIT_ANSWERS, UNIT_FAILED, "no valid EDID");
		set_row(unit, UNIT_EDID, UNIT_FAILED, "no valid EDID");
	} else {
		set_row(unit, UNIT_ANSWERS, UNIT_NOT_SEEN, "no aux-bus or ddc-i2c-bus");
		set_row(unit, UNIT_EDID, UNIT_NOT_SEEN, "no aux-bus or ddc-i2c-bus");
	}

	if (aux >= 0) {
		check_link(unit, aux);
		close(aux);
	} else if (panel->sheet->edp) {
		set_row(unit, UNIT_LINK, UNIT_NOT_SEEN, "no /dev/drm_dp_aux* for this panel");
	}
	check_mode(unit, panel->sheet, &kms->mode, &own);

	for (int i = 0; i < NUM_UNIT_CHECKS; i++)
		unit->failed |= unit->rows[i].verdict == UNIT_FAILED;
}

void unit_report(const struct unit *unit, FILE *out, const char *prefix)
{
	static const char *const verdicts[] = { "not seen", "ok", "FAILED" };
	static const char *const names[NUM_UNIT_CHECKS] = {
		"the panel answers", "its EDID is the model's", "the link is trained",
		"the mode is in range",
	};

	for (int i = 0; i < NUM_UNIT_CHECKS; i++)
		if (unit->rows[i].found[0])
			fprintf(out, "%s%-24s %-9s %s\n", prefix, names[i],
				verdicts[unit->rows[i].verdict], unit->rows[i].found);
}
