// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a user has on a real board: trace events, debugfs and panel-auo-verify
 */

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "harness.h"

#define DEBUGFS		"/sys/kernel/debug/panel-auo/panel/"
#define VERDICT_COLUMN	25
#define EDID_CODE	10
#define EDID_VBLANK	60
#define EDID_VSYNC	64

/* Every traced edge is at the pins, in the same order and at the same time. */
static void check_against_pins(const char *trace)
{
	long long pin = 0, ns;
	unsigned int on;
	char line[8];

	CHECK(rig.num_edges <= (long long)ARRAY_SIZE(rig.recent));
	for (; (trace = strstr(trace, " ns=")); trace++) {
		const struct board_edge *e;

		CHECK(sscanf(trace, " ns=%lld line=%7s on=%x", &ns, line, &on) == 3);
		if (!strcmp(line, "hpd"))
			continue;

		do
			e = &rig.recent[pin++];
		while (e->signal == HPD);
		CHECK(!strcmp(line, line_names[e->signal]) && !((on ^ e->on) & ~BIT(HPD)),
		      "%s at %lld", line, ns);
		check_prompt(line, llabs(ns - e->ns), 0);
	}

	while (pin < rig.num_edges)
		CHECK(rig.recent[pin++].signal == HPD, "an edge was not traced");
}

#define WIRINGS	"plain noenable external-backlight nolight edp:aux-blind edp:hosthpd"

TEST(pins_confirm_trace, WIRINGS, NEEDS_EDID)
{
	rig_add_all();

	/* On an AUX bus the probe makes edges, which come before the trace. */
	let_cool();
	rig_sync();
	rig.num_edges = 0;
	CHECK(!run_tool("--cycle --save /tmp/trace"), "%s", REPORT);
	CHECK(strstr(REPORT, "\nPASS\n"));
	CHECK(!*find_path(TRACING "instances/*"));

	rig_sync();
	check_against_pins(read_text("/tmp/trace"));
	CHECK(strstr(read_text("/tmp/trace"), "panel_auo_wait: dev="));
	CHECK(!sheet->edp || strstr(read_text("/tmp/trace"), "interval=T3 "));
}

/* The connector is named as in /sys/class/drm. */
TEST(verify_always_on_vdd, "alwayson", NEEDS_EDID)
{
	rig_add_all();
	CHECK(run_tool("--cycle --connector $(ls /sys/class/drm | grep card.-)") == !sheet->edp,
	      "%s", REPORT);
}

TEST(verify_without_hpd, "edp:plain", 0)
{
	rig.excused = HOST_CARRIES_ON;
	knob("hpd_us", 0);
	rig_add_all();
	CHECK(run_tool("--cycle") == 1 && strstr(REPORT, "never came"));
	CHECK(kmsg_take("no HPD") == 3);
}

/* Run --cycle. @rows has a letter for each check: "o" for ok, "n" for not seen, "F" for FAILED. */
static void expect_unit(const char *rows)
{
	load_host(false);
	rig_add_all();
	CHECK(run_tool("--cycle") == !!strchr(rows, 'F'), "%s", REPORT);
	for (char *line = strstr(REPORT, "the panel answers"); *rows; line = strchr(line, '\n') + 1)
		CHECK(line && line[VERDICT_COLUMN] == *rows++, "%s", REPORT);
}

/* The virtual host has no AUX device in /dev, and so stands for a kernel without them. */
TEST(unit_passes, "plain twin-external-backlight edp:aux noddc", NEEDS_EDID)
{
	expect_unit(format("%s%so", rig_has("noddc") ? "nn" : "oo", sheet->edp ? "n" : ""));
}

TEST(unit_behind_host, "lvds:imx8mp edp:rk3399 edp:rk3399-aux edp:aux-sn65-blind", ON_REQUEST)
{
	expect_unit(!sheet->edp ? "ooo" : rig_has("aux") ? "oooo" : "onoo");
}

TEST(unit_with_dead_cable, "edp:aux-sn65-blind", ON_REQUEST)
{
	rig.excused = BIT(VIDEO_TO_LIGHT);
	knob("hpd_us", 0);
	expect_unit("FFFo");
	CHECK(kmsg_take("no valid EDID"));
}

TEST(unit_with_dead_lane, "edp:rk3399-ports edp:aux-sn65-blind", ON_REQUEST)
{
	rig.excused = BIT(VIDEO_TO_LIGHT);
	knob("dead_lanes", BIT(0));
	expect_unit(rig_has("aux") ? "ooFo" : "onFo");
}

TEST(unit_with_empty_ddc, "plain edp:aux", NEEDS_EDID)
{
	edid_plug(&(struct edid) { .size = 0 });
	expect_unit(sheet->edp ? "FFno" : "FFo");
	CHECK(kmsg_take("no valid EDID"));
}

/* With a panel-timing, the mode does not give the other panel away. */
TEST(unit_with_another_panel, "plain timing", NEEDS_EDID)
{
	struct edid edid;

	CHECK(edid_load(&edid, sheet->vdisplay == 800 ? "/edid/b156xtn03.2.hex" :
							"/edid/b154ew02-v6.hex"));
	edid_plug(&edid);
	expect_unit(format("oF%s%s", sheet->edp ? "n" : "", rig_has("timing") ? "o" : "F"));
	CHECK(kmsg_take("EDID is of"));
}

/* Two lines too few pass if the panel asks for them, and not if it has another product code. */
TEST(unit_with_its_own_mode, "plain", NEEDS_EDID)
{
	struct edid edid = datasheet_edid;

	edid.bytes[EDID_VBLANK] = sheet->min_vtotal - sheet->vdisplay - 2;
	edid.bytes[EDID_VSYNC] = 0x01;
	for (int other = 0; other <= 1; other++) {
		edid.bytes[EDID_CODE] += other;
		edid_fix_checksum(&edid);
		edid_plug(&edid);
		expect_unit(format(other ? "oF%sF" : "oo%so", sheet->edp ? "n" : ""));
		CHECK(kmsg_take("EDID is of") == other);
		rig_restart();
	}
}

/* The frame that is scanned out has a white edge, and a row with each level of each colour. */
static void check_picture(void)
{
	struct drm_mode_crtc crtc = { .crtc_id = rig.kms.crtc };
	struct drm_mode_map_dumb map = { 0 };
	struct drm_mode_fb_cmd fb = { 0 };
	__u64 levels[3] = { 0 };
	__u32 *frame;

	CHECK(!ioctl(rig.kms.fd, DRM_IOCTL_MODE_GETCRTC, &crtc));
	fb.fb_id = crtc.fb_id;
	CHECK(!ioctl(rig.kms.fd, DRM_IOCTL_MODE_GETFB, &fb));
	map.handle = fb.handle;
	CHECK(!ioctl(rig.kms.fd, DRM_IOCTL_MODE_MAP_DUMB, &map));
	frame = mmap(NULL, fb.pitch * fb.height, PROT_READ, MAP_SHARED, rig.kms.fd, map.offset);

	for (__u32 y = 0, *pixels = frame; y < fb.height; y++, pixels += fb.pitch / 4) {
		CHECK(pixels[0] == 0xffffff && pixels[fb.width - 1] == 0xffffff);
		CHECK(!pixels[1] == (y && y < fb.height - 1));
		for (__u32 x = 0; x < fb.width; x += 8)
			for (int i = 0; i < 3; i++)
				if (!(pixels[x] & ~(0xff << 8 * i)))
					levels[i] |= 1ULL << (pixels[x] >> (8 * i + 2));
	}
	munmap(frame, fb.pitch * fb.height);
	CHECK(!~(levels[0] & levels[1] & levels[2]));
}

/* Ctrl-C comes in the second round of steps. The external backlight is only on or off. */
TEST(unit_holds_picture, "plain external-backlight", NEEDS_EDID)
{
	static const int steps[] = { 255, 191, 127, 63, 1, 255 };
	int before = rig_has("plain") ? 77 : 0, status;
	pid_t tool;

	rig_add_all();
	CHECK(!set_brightness(before));
	tool = fork();
	if (!tool)
		execl("/bin/sh", "sh", "-c", "exec panel-auo-verify --cycle --hold 60 >/tmp/report",
		      NULL);

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		int level = before ? steps[i] : 1;

		for (int polls = 0; read_number(backlight_file("brightness")) != level; polls++) {
			CHECK(polls < 50, "the brightness never was %d", level);
			sleep_ns(200 * MS);
		}
	}
	rig_open();
	check_picture();

	CHECK(rig_is_lit() && !kill(tool, SIGINT) && wait(&status) == tool);
	CHECK(!status && now() - rig.rose[VDD] < 9 * SECOND, "%s", REPORT);
	CHECK(read_number(backlight_file("brightness")) == before);
}

TEST(verify_says_why_not, "plain", 0)
{
	CHECK(run_tool("--cycle") == 2 && strstr(REPORT, "no eDP or LVDS"));
	rig_up();
	CHECK(run_tool("--cycle") == 2 && strstr(REPORT, "compositor"));
}

TEST(debugfs, "extras", 0)
{
	const struct figure *off = &sheet->off_time;

	rig_up();
	display_on();
	CHECK(strstr(read_text(DEBUGFS "state"), "label: lid\\n<b>\nstate: enabled\nlevel: 100\n"));
	CHECK(strstr(read_text(DEBUGFS "state"), "\nenable: on for "));
	display_off();
	CHECK(strstr(read_text(DEBUGFS "state"), "\nvdd: off for "));

	CHECK(strstr(read_text(DEBUGFS "limits"), format("T%d off time: at least %d us\n",
							 off->t, off->min_ms * 1000)));
	CHECK(strstr(read_text(DEBUGFS "limits"), format("\nclock: %d to %d kHz\n", sheet->min_khz,
							 sheet->max_khz)));
}
