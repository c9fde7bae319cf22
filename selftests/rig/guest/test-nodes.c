// SPDX-License-Identifier: GPL-2.0-only
/*
 * Panel nodes as people write them. The nodes, and what each is to bring about,
 * are in trees/rigs-users.sh, for only a few of the panels.
 */

#include <arpa/inet.h>
#include <string.h>
#include <sys/wait.h>

#include "harness.h"

/* Each message comes once. rig_finish() fails on any other. */
static void take_messages(void)
{
	char messages[2048];
	size_t len = rig_property("messages", messages, sizeof(messages));

	for (const char *text = messages; text < messages + len; text += strlen(text) + 1)
		CHECK(kmsg_take(text) == 1, "%s", text);
}

TEST(nodes, "released-* added-* real-*", 0)
{
	unsigned int mode[3];

	rig_up();
	CHECK(rig_property("mode", mode, sizeof(mode)) == sizeof(mode));
	CHECK(rig.kms.modes[0].clock == ntohl(mode[0]), "%u kHz", rig.kms.modes[0].clock);
	CHECK(host_info("bus_format") == ntohl(mode[1]), "%#llx", host_info("bus_format"));
	CHECK(host_info("bus_flags") == ntohl(mode[2]), "%#llx", host_info("bus_flags"));
	CHECK(host_info("bpc") == sheet->bpc);
	display_on();
	take_messages();
}

/* The probe is deferred several times while the providers come. */
TEST(node_warnings_come_once, "added-levels*", 0)
{
	rig_add_display();
	rig_add_providers();
	CHECK(panel_is_bound());
	take_messages();
}

TEST(another_driver_takes_the_node, "rival-*", 0)
{
	const char *rival = sheet->edp ? "panel-edp" : "panel-lvds";
	const char *holder = sheet->edp ? "panel-simple-dp-aux" : "panel-lvds";
	struct edid known = datasheet_edid;

	/* panel-edp prints a backtrace for a product code that is not in its table. */
	memcpy(known.bytes + 10, "\x62\x10", 2);
	edid_fix_checksum(&known);
	edid_plug(&known);

	/* Loaded while the device waits for its supply, we can only warn of the race. */
	CHECK(!shell("rmmod %s && modprobe %s", panel_driver(), rival));
	rig_add_display();
	CHECK(!shell("modprobe %s", panel_driver()));
	take_messages();

	CHECK(!shell("rmmod %s", panel_driver()));
	rig_add_providers();
	CHECK(!shell("modprobe %s", panel_driver()) && !panel_is_bound());
	CHECK(kmsg_take(format(": %s has taken the node, and does not keep the datasheet's delays: "
			       "keep only \"auo,%s\" in compatible", holder, panel_name)) == 1);

	CHECK(run_tool("--cycle") == 2);
	CHECK(strstr(REPORT, format("is bound to %s, and not to %s", holder, panel_driver())),
	      "%s", REPORT);

	rig.excused = ~0U;
	rig_remove();
	CHECK(!shell("rmmod %s", rival));
}

static int count_hints(void)
{
	return WEXITSTATUS(shell("exit $(dmesg | grep -c 'enable-gpios switches VDD')"));
}

TEST(enable_gpios_beside_pwms, "switch", 0)
{
	int before = count_hints();

	rig_up();
	CHECK(count_hints() == before);
	rig_finish();
	rig_select("pasted-switch-noenable");
	rig_up();
	CHECK(count_hints() == before + 1);
}

/* The GPIO wins, so the trace must not ask the judge for the wait of no-hpd. */
TEST(hpd_gpio_beside_no_hpd, "added-twice*", NEEDS_EDID)
{
	rig_add_all();
	take_messages();
	CHECK(!run_tool("--cycle"), "%s", REPORT);
}
