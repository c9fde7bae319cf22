// SPDX-License-Identifier: GPL-2.0-only
/*
 * Find the panel and its connector in sysfs, and trace it in tracefs
 */

#include <ctype.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "sysfs.h"

#define VENDOR	"auo,"

/* The result lasts until the next call. */
const char *join(const char *dir, const char *name)
{
	static char path[2 * PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", dir, name);

	return path;
}

/* Returns how much was read, which is 0 after an error. */
size_t read_bytes(const char *dir, const char *name, void *buffer, size_t size)
{
	FILE *file = fopen(join(dir, name), "r");

	if (!file)
		return 0;

	size = fread(buffer, 1, size, file);
	fclose(file);

	return size;
}

/* Returns the first line, or "" after an error, in zeroed memory that lasts until the next call. */
const char *read_file(const char *dir, const char *name)
{
	static char text[512];

	memset(text, 0, sizeof(text));
	read_bytes(dir, name, text, sizeof(text) - 2);
	text[strcspn(text, "\n")] = '\0';

	return text;
}

/* Returns 0 or a negative errno. */
int write_file(const char *dir, const char *name, const char *text)
{
	int fd = open(join(dir, name), O_WRONLY | O_TRUNC);
	int ret;

	if (fd < 0)
		return -errno;

	ret = write(fd, text, strlen(text)) < 0 ? -errno : 0;
	close(fd);

	return ret;
}

/* Returns -1 after an error. */
long read_number(const char *dir, const char *name)
{
	const char *text = read_file(dir, name);

	return *text ? atol(text) : -1;
}

int write_number(const char *dir, const char *name, long value)
{
	char text[24];

	snprintf(text, sizeof(text), "%ld", value);

	return write_file(dir, name, text);
}

/* Put the first match of a glob in @path, if there is one. */
bool find_file(char path[PATH_MAX], const char *dir, const char *pattern)
{
	glob_t found;

	if (glob(join(dir, pattern), 0, NULL, &found))
		return false;

	snprintf(path, PATH_MAX, "%s", found.gl_pathv[0]);
	globfree(&found);

	return true;
}

/*
 * Find the class device that the panel's @property points to. Both that and @phandles
 * are globs, the latter of the form /sys/class/CLASS/DEVICE/device/of_node/.../phandle.
 */
bool find_by_phandle(char path[PATH_MAX], const struct panel_device *panel, const char *property,
		     const char *phandles)
{
	unsigned int wanted, phandle;
	bool found = false;
	glob_t files;

	if (!find_file(path, panel->path, property) || !read_bytes("", path, &wanted, 4) ||
	    glob(phandles, 0, NULL, &files))
		return false;

	for (char **file = files.gl_pathv; *file && !found; file++) {
		found = read_bytes("", *file, &phandle, 4) && phandle == wanted;
		snprintf(path, PATH_MAX, "%.*s", (int)(strstr(*file, "/device/") - *file), *file);
	}
	globfree(&files);

	return found;
}

/* The panel that the device at @path is compatible with, or NULL */
static const struct datasheet *find_datasheet(const char *path)
{
	const char *item = read_file(path, "of_node/compatible");
	const struct datasheet *sheet = NULL;

	for (; !sheet && *item; item += strlen(item) + 1)
		if (!strncmp(item, VENDOR, strlen(VENDOR)))
			sheet = datasheet_find(item + strlen(VENDOR));

	return sheet;
}

/* Return true if the driver @ours is bound to the device at @path. If not, warn. */
static bool is_bound(char *path, const char *ours)
{
	char target[512] = "", *device = strrchr(path, '/') + 1, *driver = NULL;

	if (readlink(join(path, "driver"), target, sizeof(target) - 1) > 0)
		driver = strrchr(target, '/');
	if (driver && !strcmp(++driver, ours))
		return true;

	for (char *c = device; *c; c++)
		*c = isprint((unsigned char)*c) ? *c : '?';

	if (driver)
		warnx("%s is bound to %s, and not to %s: keep only the panel's own compatible",
		      device, driver, ours);
	else
		warnx("%s has no driver: load %s, and see dmesg and devices_deferred in debugfs",
		      device, ours);

	return false;
}

/*
 * Find the first panel that is bound to its driver, or the one whose device is called
 * @wanted. Returns 0, -ENXIO if there are panels but none is bound, or else -ENODEV.
 */
int find_panel(struct panel_device *panel, const char *wanted)
{
	int ret = -ENODEV;
	glob_t devices;

	if (glob(join("/sys/bus/*/devices", wanted ?: "*"), 0, NULL, &devices))
		return ret;

	for (char **path = devices.gl_pathv; *path; path++) {
		const struct datasheet *sheet = find_datasheet(*path);

		if (!sheet)
			continue;

		if (!is_bound(*path, sheet->edp ? "panel-auo-edp" : "panel-auo-lvds")) {
			ret = ret ? -ENXIO : 0;
		} else if (ret) {
			snprintf(panel->path, PATH_MAX, "%s", *path);
			panel->sheet = sheet;
			ret = 0;
		}
	}
	globfree(&devices);

	return ret;
}

/*
 * Count the eDP and LVDS connectors, and describe the first. Unless @wanted is NULL, only
 * those count that it names, in the manner of "card0-eDP-1", "eDP-1" or "eDP".
 */
int find_connectors(struct connector *first, const char *wanted)
{
	int count = 0;
	glob_t found;

	if (glob("/sys/class/drm/card*-*", 0, NULL, &found))
		return 0;

	for (char **path = found.gl_pathv; *path; path++) {
		const char *full_name = strrchr(*path, '/') + 1, *name = strchr(full_name, '-') + 1;
		char type[8];
		int card;

		if (sscanf(full_name, "card%d-%7[^-]", &card, type) != 2 ||
		    (strcmp(type, "eDP") && strcmp(type, "LVDS")))
			continue;
		if (wanted && strcasecmp(wanted, full_name) && strcasecmp(wanted, name) &&
		    strcasecmp(wanted, type))
			continue;
		if (count++)
			continue;

		first->card = card;
		snprintf(first->path, sizeof(first->path), "%s", *path);
		snprintf(first->node, sizeof(first->node), "/dev/dri/card%d", card);
		snprintf(first->name, sizeof(first->name), "%s", name);
	}
	globfree(&found);

	return count;
}

/*
 * Trace the driver's events in a new instance, which leaves the system's tracing as it is.
 * Returns 0 or a negative errno. rmdir() ends it.
 */
int tracing_start(char instance[PATH_MAX])
{
	int ret;

	snprintf(instance, PATH_MAX, TRACEFS "/instances/panel-auo-%d", getpid());
	if (mkdir(instance, 0700))
		return -errno;

	/* The default clock may put the events of two CPUs in the wrong order. */
	ret = write_file(instance, "trace_clock", "mono") ?:
	      write_file(instance, "events/panel_auo/enable", "1");
	if (ret)
		rmdir(instance);

	return ret;
}
