/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Find the panel and its connector in sysfs, and trace it in tracefs
 */

#ifndef SYSFS_H
#define SYSFS_H

#include <limits.h>

#include "judge/judge.h"

#define TRACEFS		"/sys/kernel/tracing"

struct panel_device {
	char path[PATH_MAX];
	const struct datasheet *sheet;
};

struct connector {
	char path[PATH_MAX];
	int card;
	char node[32];		/* the card's, in /dev/dri */
	char name[32];		/* such as "eDP-1" */
};

const char *join(const char *dir, const char *name);
const char *read_file(const char *dir, const char *name);
int write_file(const char *dir, const char *name, const char *text);

int find_panel(struct panel_device *panel, const char *wanted);
int find_connectors(struct connector *first, const char *wanted);
int tracing_start(char instance[PATH_MAX]);

#endif /* SYSFS_H */
