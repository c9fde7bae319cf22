/* SPDX-License-Identifier: GPL-2.0-only */
/* The detector for an analog supply */

#ifndef SUPPLY_H
#define SUPPLY_H

#define SMOOTHING	(5 * MS)	/* for a level that no overshoot is part of */

struct signal;

void supply_measure(struct signal *s);

#endif /* SUPPLY_H */
