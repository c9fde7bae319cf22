/* SPDX-License-Identifier: GPL-2.0-only */
/* The detector for a supply on a logic channel */

#ifndef LOGIC_SUPPLY_H
#define LOGIC_SUPPLY_H

#include <stdbool.h>

struct signal;

double logic_supply_reach(const struct signal *s, bool on);
void logic_supply_add(struct signal *s, long long ns, double value);
void logic_supply_finish(struct signal *s);

#endif /* LOGIC_SUPPLY_H */
