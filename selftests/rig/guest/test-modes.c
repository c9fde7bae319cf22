// SPDX-License-Identifier: GPL-2.0-only
/*
 * Modes, the EDID, and device trees that the driver must refuse
 */

#include <glob.h>
#include <linux/media-bus-format.h>
#include <pthread.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>

#include "harness.h"

#define BUS_FLAG_DE_HIGH	2
#define ORIENTATION_RIGHT_UP	3

static bool same_timing(const struct drm_mode_modeinfo *a, const struct drm_mode_modeinfo *b)
{
	return a->clock == b->clock &&
	       a->hdisplay == b->hdisplay && a->hsync_start == b->hsync_start &&
	       a->hsync_end == b->hsync_end && a->htotal == b->htotal &&
	       a->vdisplay == b->vdisplay && a->vsync_start == b->vsync_start &&
	       a->vsync_end == b->vsync_end && a->vtotal == b->vtotal;
}

/* These are the datasheet's, whatever the mode. */
static void check_connector(void)
{
	static const int formats[2][2] = {
		{ MEDIA_BUS_FMT_RGB666_1X7X3_SPWG, MEDIA_BUS_FMT_RGB888_1X7X4_SPWG },
		{ MEDIA_BUS_FMT_RGB666_1X18, MEDIA_BUS_FMT_RGB888_1X24 },
	};

	CHECK(rig.kms.type == (sheet->edp ? KMS_EDP : KMS_LVDS));
	CHECK(host_info("bpc") == sheet->bpc && host_info("bus_flags") == BUS_FLAG_DE_HIGH);
	CHECK(host_info("bus_format") == formats[sheet->edp][sheet->bpc == 8]);
}

/* So is this, unless the EDID is another panel's. */
static void check_size(void)
{
	CHECK((int)rig.kms.width_mm == sheet->width_mm, "%u", rig.kms.width_mm);
	CHECK((int)rig.kms.height_mm == sheet->height_mm, "%u", rig.kms.height_mm);
}

static void check_preferred(struct drm_mode_modeinfo wanted)
{
	const struct drm_mode_modeinfo *mode = rig.kms.modes;

	CHECK(same_timing(mode, &wanted), "got %s at %u kHz", mode->name, mode->clock);
	CHECK(mode->flags == wanted.flags);
	for (unsigned int i = 0; i < rig.kms.num_modes; i++)
		CHECK(!(mode[i].type & DRM_MODE_TYPE_PREFERRED) == !!i, "mode %u", i);

	check_connector();
	CHECK(host_info("clock") == wanted.clock * 1000LL && host_info("htotal") == wanted.htotal);
	CHECK(host_info("clock_min") < host_info("clock_max"));
	CHECK(host_info("htotal_min") <= wanted.htotal);
	CHECK(host_info("htotal_min") > wanted.hdisplay);
}

static bool connector_carries(const struct edid *edid)
{
	struct edid got;

	return edid_load(&got, find_path("/sys/class/drm/card*-*/edid")) &&
	       got.size == edid->size && !memcmp(got.bytes, edid->bytes, got.size);
}

static void up_with(const struct edid *edid)
{
	rig_restart();
	edid_plug(edid);
	rig_up();
}

TEST(modes_without_edid, "plain", 0)
{
	up_with(&(struct edid) { });
	kmsg_take("no valid EDID");
	check_connector();
	check_size();
	CHECK(!strcmp(rig.kms.mode.name, format("%dx%d", sheet->hdisplay, sheet->vdisplay)));
	CHECK(host_info("htotal_min") >= sheet->min_htotal);
	CHECK(host_info("htotal_min") < sheet->min_htotal + 3, "each of three parts rounds up");
}

TEST(modes_from_edid, "plain edp:aux edp:hosthpd", NEEDS_EDID)
{
	struct drm_mode_modeinfo second = edid_mode(&datasheet_edid, 1);

	rig_up();
	CHECK(!kms_probe(&rig.kms) && counter("edid_reads") == 1);
	check_preferred(edid_mode(&datasheet_edid, 0));
	check_size();
	CHECK(connector_carries(&datasheet_edid));
	CHECK(rig.kms.num_modes == 1U + !!second.clock);
	CHECK(!second.clock || same_timing(&rig.kms.modes[1], &second));
}

TEST(edid_with_extension, "plain edp:aux-hosthpd", NEEDS_EDID)
{
	struct edid edid = datasheet_edid;

	/* An empty CTA block */
	edid.bytes[EDID_SIZE - 2] = 1;
	edid_fix_checksum(&edid);
	memcpy(edid.bytes + EDID_SIZE, "\x02\x03", 2);
	edid.bytes[2 * EDID_SIZE - 1] = -5;
	edid.size = 2 * EDID_SIZE;
	edid_plug(&edid);

	/* mtk_dp learns of the sink as we wait for HPD, and powers AUX down after our probe. */
	knob("aux_only_in_probe", 1);
	rig_up();
	CHECK(connector_carries(&edid) && counter("edid_reads") == 1);
	display_on();
	CHECK(rig.counts[VDD] == 1);
	display_off();
	display_on();
}

TEST(modes_despite_bad_edid, "plain edp:aux", NEEDS_EDID)
{
	struct edid bad[] = { { }, datasheet_edid, datasheet_edid, { .size = EDID_SIZE } };

	bad[1].size = EDID_SIZE / 2;
	bad[2].bytes[54] ^= 0x40;

	for (size_t i = 0; i < ARRAY_SIZE(bad); i++) {
		long long edges;

		up_with(&bad[i]);
		let_cool();
		edges = rig.num_edges;
		CHECK(!kms_probe(&rig.kms) && rig_is_off() && rig.num_edges == edges);
		CHECK(kmsg_take("no valid EDID") == 1, "bad EDID %zu", i);

		check_preferred(edid_mode(&datasheet_edid, 0));
		check_size();
		CHECK(rig.kms.num_modes == 1 && !connector_carries(&bad[i]));
		display_on();
	}

	/* One that comes good is picked up when that costs nothing. */
	edid_plug(&datasheet_edid);
	CHECK(!kms_probe(&rig.kms) && connector_carries(&datasheet_edid));
}

TEST(modes_from_another_panel, "plain", NEEDS_EDID)
{
	struct edid sibling = datasheet_edid, vendor = datasheet_edid, size = datasheet_edid;

	/* Another product code and clock, EDID 1.3, and no mode marked preferred */
	sibling.bytes[10]++;
	sibling.bytes[55]--;
	sibling.bytes[19] = 3;
	sibling.bytes[20] = 0x80;
	sibling.bytes[24] &= ~2;
	edid_fix_checksum(&sibling);
	up_with(&sibling);
	check_preferred(edid_mode(&sibling, 0));
	check_size();
	CHECK(!kms_probe(&rig.kms) && kmsg_take("keeping the longest off time") == 1);

	memcpy(vendor.bytes + 8, "\x30\xe4", 2);
	edid_fix_checksum(&vendor);
	up_with(&vendor);
	CHECK(!kms_probe(&rig.kms) && kmsg_take(format("EDID is of LGD 0x%02x%02x ",
						       vendor.bytes[11], vendor.bytes[10])) == 1);

	size.bytes[56] += 16;
	edid_fix_checksum(&size);
	up_with(&size);
	CHECK(kmsg_take(sheet->model) == 1);
	check_preferred(edid_mode(&size, 0));
}

/* The G156HTN01.0 has the B156HTN03.8's connector and resolution, but not its off time. */
TEST(second_source, "edp:plain edp:aux", 0)
{
	const struct datasheet *fitted = datasheet_find("g156htn01.0");
	struct edid edid;

	if (fitted == sheet)
		skip("this is the panel that is fitted");

	CHECK(edid_load(&edid, "/edid/g156htn01.0.hex"));
	up_with(&edid);
	CHECK(kmsg_take("not of AUO") == 1);
	rig.judge.results[OFF_TIME].min += (fitted->off_time.min_ms - sheet->off_time.min_ms) * MS;

	/* The second time, a new probe must not cut the off time short. */
	for (int i = 0; i < 2; i++) {
		display_on();
		display_off();
	}
	rig_remove_display();
	rig_connect();
	display_on();
	CHECK(kmsg_take("not of AUO") == 1);
}

TEST(edid_folder, "plain", ON_REQUEST)
{
	glob_t files;

	CHECK(!glob("/in/*", 0, NULL, &files), "there are no EDIDs");
	for (size_t i = 0; i < files.gl_pathc; i++) {
		const char *name = files.gl_pathv[i] + strlen("/in/");
		struct edid edid;

		printf("# %s\n", name);
		CHECK(edid_load(&edid, files.gl_pathv[i]), "%s is not a raw or hex EDID", name);
		up_with(&edid);
		check_preferred(edid_mode(&edid, 0));
		kmsg_take("EDID is of");
		display_on();
	}
}

TEST(rotation, "extras", 0)
{
	rig_up();
	CHECK(host_info("orientation") == ORIENTATION_RIGHT_UP);
}

/* The read starts at the probe, and the host finds it done. */
TEST(edid_read_needs_no_vdd, "lvds:plain", NEEDS_EDID)
{
	long long start;

	rig_add_all();
	rig_open();
	sleep_ns(16 * MS);

	start = now();
	CHECK(!kms_probe(&rig.kms));
	check_prompt("asking for the modes", now() - start, 0);
	CHECK(counter("edid_reads") == 1 && rig_is_off() && !rig.num_edges);
}

static void *probe_modes(void *data)
{
	struct kms kms = rig.kms;

	CHECK(!kms_probe(&kms));

	return NULL;
}

/* The driver's probe may read the EDID, so have none there at that time. */
static void light_before_probing(void)
{
	edid_plug(&(struct edid) { });
	rig_add_all();
	sleep_ns(20 * MS);
	edid_plug(&datasheet_edid);
	rig_open();
	rig.kms.mode = edid_mode(&datasheet_edid, 0);
	display_on();
}

/*
 * Nothing unbinds the host first here, so its read is still under way. Its reference then keeps
 * the panel's memory, but not its device, pins or EDID.
 */
TEST(removal_waits_for_edid_read, "edp:aux", NEEDS_EDID)
{
	pthread_t thread;

	light_before_probing();
	hold_panel("host/aux-bus/panel");
	/* Nobody stops the host's video either. */
	rig.excused = VIDEO_STAYS_ON;
	knob("aux_us", 20000);

	CHECK(!pthread_create(&thread, NULL, probe_modes, NULL));
	sleep_ns(30 * MS);
	CHECK(!counter("edid_reads"), "the read was already over");
	WRITE(BOARD "unbind", "host/aux-bus/panel");
	CHECK(counter("edid_reads") == 1);
	pthread_join(thread, NULL);

	rig_remove_display();
	WRITE(BOARD "call_held_panel", "all");
}

/* Only a commit that does not block can run beside a probe for modes. */
static void display_off_without_waiting(void)
{
	struct drm_set_client_cap atomic = { DRM_CLIENT_CAP_ATOMIC, 1 };
	struct drm_mode_get_property active = { };
	__u64 off = 0;
	__u32 one = 1;
	struct drm_mode_atomic commit = {
		.flags = DRM_MODE_ATOMIC_NONBLOCK | DRM_MODE_ATOMIC_ALLOW_MODESET,
		.count_objs = 1,
		.objs_ptr = (uintptr_t)&rig.kms.crtc,
		.count_props_ptr = (uintptr_t)&one,
		.props_ptr = (uintptr_t)&active.prop_id,
		.prop_values_ptr = (uintptr_t)&off,
	};

	for (__u32 id = 1; id < 100 && strcmp(active.name, "ACTIVE"); id++) {
		active = (struct drm_mode_get_property) { .prop_id = id };
		ioctl(rig.kms.fd, DRM_IOCTL_MODE_GETPROPERTY, &active);
	}
	CHECK(!ioctl(rig.kms.fd, DRM_IOCTL_SET_CLIENT_CAP, &atomic));
	CHECK(!ioctl(rig.kms.fd, DRM_IOCTL_MODE_ATOMIC, &commit));
}

/* The read begins while the host stops its video, and must not leave VDD on. */
TEST(switch_off_during_edid_read, "edp:aux", NEEDS_EDID)
{
	if (!kernel_has_feature("drm_dp_dpcd_set_powered"))
		skip("the kernel cannot refuse AUX transfers while VDD is off");

	light_before_probing();
	knob("slow_us", 1000);
	display_off_without_waiting();
	sleep_ns(MS);
	CHECK(!kms_probe(&rig.kms));
	sleep_ns(100 * MS);
	CHECK(rig_is_off() && rig.counts[VDD] == 2 && kmsg_take("no valid EDID") <= 1);
	CHECK(rig.fell[VDD] - rig.fell[VIDEO] > 1500 * US, "no transfer was under way");

	display_on();
	CHECK(!kms_probe(&rig.kms) && connector_carries(&datasheet_edid));
}

/* trees/rigs.sh gives each of these a mistake. */
TEST(refused, "bad-*", 0)
{
	const char *period = format(" ns is outside %lld to %lld ns", SECOND / (sheet->max_hz ?: 1),
				    SECOND / (sheet->min_hz ?: 1));
	const char *const reasons[][2] = {
		{ "nosupply", "power-supply is missing" },
		{ "twolights", "backlight and pwms exclude each other" },
		{ "rotation", "rotation must be 0, 90, 180 or 270" },
		{ "level", "default-brightness of 256 is above 255" },
		{ "noperiod", "PWM period of 0 ns is outside" },
		{ "slowpwm", period },
		{ "fastpwm", period },
		{ "twohpds", "no-hpd and hpd-gpios exclude each other" },
		{ "lateglitch", "hpd-reliable-delay-ms of 2001 is above 2000" },
		{ "hpd", "an LVDS panel takes no hpd-gpios or no-hpd" },
		{ "blind", "an LVDS panel takes no hpd-gpios or no-hpd" },
		{ "fastclock", "clock-frequency is 2000000000, above the maximum" },
		{ "incomplete", "panel-timing: a property is missing" },
	};
	size_t i = 0;

	while (!rig_has(reasons[i][0]))
		i++;

	rig_add_all();
	if (reasons[i][1] == period && !sheet->max_hz) {
		CHECK(panel_is_bound(), "any period may suit an inverter");
		return;
	}
	CHECK(!panel_is_bound() && kmsg_take(reasons[i][1]) == 1);
	CHECK(rig_is_off() && !rig.num_edges);
}
