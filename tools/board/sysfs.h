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
size_t read_bytes(const char *dir, const char *name, void *buffer, size_t size);
const char *read_file(const char *dir, const char *name);
int write_file(const char *dir, const char *name, const char *text);
long read_number(const char *dir, const char *name);
int write_number(const char *dir, const char *name, long value);

bool find_file(char path[PATH_MAX], const char *dir, const char *pattern);
bool find_by_phandle(char path[PATH_MAX], const struct panel_device *panel, const char *property,
		     const char *phandles);
int find_panel(struct panel_device *panel, const char *wanted);
int find_connectors(struct connector *first, const char *wanted);
int tracing_start(char instance[PATH_MAX]);

#endif /* SYSFS_H */
