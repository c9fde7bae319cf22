/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Check the panel that is fitted to this unit, as far as the board's wiring shows it
 */

#ifndef UNIT_H
#define UNIT_H

#include "kms.h"
#include "sysfs.h"

enum unit_check { UNIT_ANSWERS, UNIT_EDID, UNIT_LINK, UNIT_MODE, NUM_UNIT_CHECKS };

struct unit {
	struct unit_row {
		enum { UNIT_NOT_SEEN, UNIT_OK, UNIT_FAILED } verdict;
		char found[96];		/* empty if the check does not apply */
	} rows[NUM_UNIT_CHECKS];
	bool failed;
};

void unit_check(struct unit *unit, const struct panel_device *panel, const struct kms *kms);
void unit_report(const struct unit *unit, FILE *out, const char *prefix);

#endif /* UNIT_H */
