// SPDX-License-Identifier: GPL-2.0-only
/*
 * The kernel's log during a test
 */

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "harness.h"

#define LOG_WARNING	4

static struct message {
	char text[200];
	bool pending;	/* from our driver, and not yet expected */
} messages[256];
static unsigned int num_messages;
static int kmsg, reports;

void kmsg_open(void)
{
	kmsg = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);
	CHECK(kmsg >= 0);
	lseek(kmsg, 0, SEEK_END);
}

static bool has_any(const char *text, const char *const *words)
{
	while (*words && !strstr(text, *words))
		words++;

	return *words;
}

/*
 * Rockchip's debugfs is itself a consumer of every regulator, so there the core warns
 * whenever a regulator is removed, with any panel driver or none.
 */
static bool is_about_debugfs_consumer(const char *text)
{
	return strstr(text, " regulator_unregister+") &&
	       !access("/sys/kernel/debug/regulator/reg-dummy-regulator-dummy/consumers", F_OK);
}

static void kmsg_read(void)
{
	static const char *const alarms[] = { "WARNING:", "BUG:", "UBSAN:", "INFO:", NULL };
	/* The driver core, DRM and gpiolib print these under our name. */
	static const char *const not_ours[] = {
		"failed with error", "Skipping ", "setup of GPIO", NULL
	};
	char record[2048], *text;
	ssize_t len;

	while ((len = read(kmsg, record, sizeof(record) - 1)) > 0 || (len && errno == EPIPE)) {
		struct message *m;

		if (len < 0 || atoi(record) > LOG_WARNING)
			continue;

		/* A long backtrace must not push out a message that is still pending. */
		for (size_t i = 0; i < ARRAY_SIZE(messages); i++) {
			m = &messages[num_messages++ % ARRAY_SIZE(messages)];
			if (!m->pending)
				break;
		}

		record[len] = '\0';
		text = strchr(record, ';') + 1;
		snprintf(m->text, sizeof(m->text), "%.*s", (int)strcspn(text, "\n"), text);
		m->pending = !strncmp(text, "panel-auo", 9) && !has_any(m->text, not_ours) &&
			     (datasheet_edid.size || !strstr(m->text, "no valid EDID"));
		reports += has_any(m->text, alarms) && !is_about_debugfs_consumer(m->text);
	}
}

/* Expect the driver's messages that contain @text, and count them. */
int kmsg_take(const char *text)
{
	int count = 0;

	kmsg_read();
	for (size_t i = 0; i < ARRAY_SIZE(messages); i++) {
		if (messages[i].pending && strstr(messages[i].text, text)) {
			messages[i].pending = false;
			count++;
		}
	}

	return count;
}

/* Expect the kernel's warnings and bug reports so far, and count them. */
int kmsg_take_reports(void)
{
	int count;

	kmsg_read();
	count = reports;
	reports = 0;

	return count;
}

void kmsg_check(void)
{
	CHECK(!kmsg_take(""), "the driver printed something unexpected");
	CHECK(!kmsg_take_reports(), "the kernel made a report");
}

void kmsg_print(void)
{
	unsigned int i;

	kmsg_read();
	i = num_messages > ARRAY_SIZE(messages) ? num_messages - ARRAY_SIZE(messages) : 0;
	for (; i < num_messages; i++)
		printf("#   kernel: %s\n", messages[i % ARRAY_SIZE(messages)].text);
}
