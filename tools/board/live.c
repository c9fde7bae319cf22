// SPDX-License-Identifier: GPL-2.0-only
/*
 * Cycle the display with the test picture, check the unit, and trace that in a buffer of our own
 */

#include <err.h>
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/mount.h>
#include <unistd.h>

#include "unit.h"
#include "verify.h"

static volatile sig_atomic_t interrupted;
static char instance[PATH_MAX];
static FILE *trace;

static void interrupt(int signal)
{
	interrupted = 1;
}

static void remove_instance(void)
{
	if (trace)
		fclose(trace);
	rmdir(instance);
}

static void start_tracing(void)
{
	int ret;

	if (access(TRACEFS "/instances", F_OK) && mount("tracefs", TRACEFS, "tracefs", 0, NULL))
		err(NO_VERDICT, "cannot mount %s (it takes root, and CONFIG_EVENT_TRACING)",
		    TRACEFS);

	ret = tracing_start(instance);
	if (ret == -ENOENT)
		errx(NO_VERDICT, "no panel_auo trace events: load panel-auo-edp or panel-auo-lvds");
	if (ret)
		errx(NO_VERDICT, "cannot trace in %s: %s", instance, strerror(-ret));
	atexit(remove_instance);
}

static FILE *open_trace(void)
{
	FILE *events = fopen(join(instance, "trace"), "r");

	if (!events)
		err(NO_VERDICT, "cannot read the trace in %s", instance);

	return events;
}

static void open_display(struct kms *kms, const char *card, const char *connector)
{
	struct connector first;
	int ret;

	if (!card && find_connectors(&first, connector)) {
		card = first.node;
		connector = first.name;
	}

	ret = card ? kms_open(kms, card, connector) : -ENODEV;
	if (ret == -ENODEV)
		errx(NO_VERDICT, "no %s connector on %s", connector ?: "eDP or LVDS",
		     card ?: "any card");
	if (ret)
		errx(NO_VERDICT, "%s: %s", card, strerror(-ret));
	if (ioctl(kms->fd, DRM_IOCTL_SET_MASTER, NULL))
		err(NO_VERDICT, "cannot take over the display (is a compositor running?)");
}

static int add_picture(struct kms *kms)
{
	int ret = kms_add_fb(kms);
	struct drm_mode_map_dumb map = { .handle = kms->handle };
	size_t size = (size_t)kms->pitch * kms->mode.vdisplay;
	void *pixels;

	if (ret || ioctl(kms->fd, DRM_IOCTL_MODE_MAP_DUMB, &map))
		return ret ?: -errno;

	pixels = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, kms->fd, map.offset);
	if (pixels == MAP_FAILED)
		return -errno;

	picture_draw(pixels, kms->mode.hdisplay, kms->mode.vdisplay, kms->pitch / 4);

	return munmap(pixels, size);
}

/* Nothing in sysfs leads from a connector to its panel, so take the one that got video last. */
static bool find_cycled_panel(struct panel_device *panel)
{
	FILE *events = open_trace();
	char line[512], device[64] = "";

	while (fgets(line, sizeof(line), events))
		if (!device[0] || strstr(line, " line=video "))
			sscanf(strstr(line, EDGE_EVENT) ?: "", EDGE_EVENT " dev=%63s", device);
	fclose(events);

	return device[0] && !find_panel(panel, device);
}

/* A step a second, from the brightest to the dimmest and round again */
static void step_brightness(const struct panel_device *panel, int seconds)
{
	char backlight[PATH_MAX];
	bool found = find_file(backlight, panel->path, "backlight/*") ||
		     find_by_phandle(backlight, panel, "of_node/backlight",
				     "/sys/class/backlight/*/device/of_node/phandle");
	long max = found ? read_number(backlight, "max_brightness") : 0;
	long before = found ? read_number(backlight, "brightness") : 0;

	for (int i = 0; i < seconds && !interrupted; i++) {
		if (found && write_number(backlight, "brightness", max * (4 - i % 5) / 4 ?: 1))
			warn("cannot set the brightness in %s", backlight);
		sleep(1);
	}
	if (found && write_number(backlight, "brightness", before))
		warn("cannot put the brightness back in %s", backlight);
}

/*
 * Print the checks of the unit, and return the trace. The last cycle stays on for @hold
 * seconds more. A console comes back by itself.
 */
FILE *live_record(const char *card, const char *connector, int cycles, int hold, bool *failed)
{
	static const int signals[] = { SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM };
	struct panel_device panel;
	struct unit unit = { 0 };
	struct kms kms;
	int ret;

	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		signal(signals[i], interrupt);
	if (find_panel(&panel, NULL) == -ENXIO)
		exit(NO_VERDICT);
	open_display(&kms, card, connector);
	start_tracing();

	ret = kms_probe(&kms) ?: add_picture(&kms) ?: kms_set(&kms, false);
	while (!ret && cycles-- && !interrupted) {
		ret = kms_set(&kms, true);
		usleep(LIT_US);
		if (!ret && find_cycled_panel(&panel)) {
			/* A link may train at one power-up and not at the next. */
			if (!unit.failed)
				unit_check(&unit, &panel, &kms);
			if (!cycles && hold)
				step_brightness(&panel, hold);
		}
		ret = ret ?: kms_set(&kms, false);
		usleep(DARK_US);
	}
	if (ret)
		errx(NO_VERDICT, "the modeset failed: %s", strerror(-ret));

	if (write_file(instance, "tracing_on", "0"))
		err(NO_VERDICT, "cannot stop the trace in %s", instance);
	trace = open_trace();
	kms_close(&kms);
	unit_report(&unit, stdout, "");
	putchar('\n');
	*failed = unit.failed;

	return trace;
}
