/* SPDX-License-Identifier: GPL-2.0-only */
/* Whether the instrument was set so that it shows a line at all */

#ifndef SCREEN_H
#define SCREEN_H

struct datasheet;
struct signal;

void screen_check(struct signal *s, const struct datasheet *sheet);

#endif /* SCREEN_H */
