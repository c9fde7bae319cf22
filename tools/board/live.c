// SPDX-License-Identifier: GPL-2.0-only
/*
 * Cycle the display, and record that in a trace buffer of our own
 */

#include <err.h>
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mount.h>
#include <unistd.h>

#include "kms.h"
#include "sysfs.h"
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

static void open_display(struct kms *kms, const char *card, const char *connector)
{
	struct connector first;
	int ret;

	if (!card && find_connectors(&first, connector))
		card = first.node;

	ret = card ? kms_open(kms, card, connector) : -ENODEV;
	if (ret == -ENODEV)
		errx(NO_VERDICT, "no %s connector on %s", connector ?: "eDP or LVDS",
		     card ?: "any card");
	if (ret)
		errx(NO_VERDICT, "%s: %s", card, strerror(-ret));
	if (ioctl(kms->fd, DRM_IOCTL_SET_MASTER, NULL))
		err(NO_VERDICT, "cannot take over the display (is a compositor running?)");
}

/* Returns the trace. A console comes back by itself. */
FILE *live_record(const char *card, const char *connector, int cycles)
{
	struct panel_device panel;
	struct kms kms;
	int ret;

	signal(SIGHUP, interrupt);
	signal(SIGINT, interrupt);
	signal(SIGPIPE, interrupt);
	signal(SIGTERM, interrupt);
	if (find_panel(&panel, NULL) == -ENXIO)
		exit(NO_VERDICT);
	open_display(&kms, card, connector);
	start_tracing();

	ret = kms_probe(&kms) ?: kms_set(&kms, false);
	while (!ret && cycles-- && !interrupted) {
		ret = kms_set(&kms, true);
		usleep(LIT_US);
		ret = ret ?: kms_set(&kms, false);
		usleep(DARK_US);
	}
	if (ret)
		errx(NO_VERDICT, "the modeset failed: %s", strerror(-ret));

	trace = fopen(join(instance, "trace"), "r");
	if (!trace || write_file(instance, "tracing_on", "0"))
		err(NO_VERDICT, "cannot read the trace in %s", instance);
	kms_close(&kms);

	return trace;
}
