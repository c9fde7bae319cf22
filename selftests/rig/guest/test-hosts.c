// SPDX-License-Identifier: GPL-2.0-only
/*
 * Behind mainline's own display drivers, with the video seen in their registers
 *
 * The order in which modules load decides the device links, and so the order of
 * sleep, shutdown and unbinding. A test of that takes a boot of its own, on which no
 * host's driver is loaded yet. selftests/host/hosts.sh and shutdown.sh ask for them.
 */

#include <string.h>
#include <sys/reboot.h>

#include "harness.h"

#define ROCKCHIP_DP	"/sys/bus/platform/drivers/rockchip-dp/"

#define BRIDGE_RIGS	"lvds:sn65dsi83-100k lvds:sn65dsi83-400k lvds:imx8mp-sn65dsi83-400k"
#define HOST_RIGS	"lvds:imx8mp edp:rk3399 edp:rk3399-aux " BRIDGE_RIGS

enum load_order { PANEL_FIRST, PANEL_LAST };

static const char *drm_driver(void)
{
	return rig_has("rk3399") ? "rockchip" : rig_has("imx8mp") ? "imx-lcdif" : "auo-board";
}

/* The i.MX DSI host and the bridge sleep for longer, together, than the panel allows. */
static bool host_is_too_slow(void)
{
	return rig_has("imx8mp-sn65dsi83");
}

/* Load the models, and say whether the host is to light a console when it binds. */
static void real_host_prepare(bool console)
{
	if (!kernel_has_module("auo-soc"))
		skip("the models are not built for this kernel");
	if (rig_has("rk3399") && !kernel_has_module("rockchipdrm"))
		skip("the kernel has no rockchipdrm");
	CHECK(!shell("modprobe auo-soc"));

	/* Older Analogix drivers know of no AUX bus. */
	if (rig_has("rk3399-aux") && shell("grep -q 'analogix_dp[.]ko.*:.*aux_bus' %s",
					   "/lib/modules/*/modules.dep"))
		skip("this kernel's Analogix driver has no AUX bus");

	knob("console", console);
	WRITE("/sys/module/drm_kms_helper/parameters/fbdev_emulation", "%d", console);
	if (host_is_too_slow())
		rig.excused |= BIT(VDD_TO_VIDEO);
}

/* As udev would */
static void real_host_load_drivers(void)
{
	if (rig_has("rk3399"))
		CHECK(!shell("modprobe rockchipdrm"));
	if (rig_has("imx8mp"))
		CHECK(!shell("modprobe -a imx-lcdif fsl-ldb samsung-dsim"));
	if (rig_has("sn65dsi83"))
		CHECK(!shell("modprobe ti-sn65dsi83"));
}

/* Load the drivers of the rig's host, unless that is the board's own. */
void load_host(bool console)
{
	if (rig_has("imx8mp") || rig_has("rk3399") || rig_has("sn65dsi83")) {
		real_host_prepare(console);
		real_host_load_drivers();
	} else {
		knob("console", console);
	}
}

/* The driver says so once after each probe. */
static void expect_warning_of_slow_host(int times)
{
	CHECK(kmsg_take("from VDD to video, but") == (host_is_too_slow() ? times : 0));
}

static void unload_panel(void)
{
	CHECK(!shell("rmmod %s panel-auo-core", panel_driver()));
}

/* The guest starts with both loaded. */
static void unload_both_drivers(void)
{
	CHECK(!shell("rmmod panel-auo-edp panel-auo-lvds panel-auo-core"));
}

static void load_panel(void)
{
	CHECK(!shell("modprobe %s", panel_driver()));
}

static bool console_lights(void)
{
	sleep_ns(2 * SECOND);

	return rig_is_lit();
}

/* As on a real board, every device exists before the modules are loaded. */
static void boot_to_console(enum load_order order)
{
	real_host_prepare(true);
	unload_both_drivers();
	rig_add_all();

	if (order == PANEL_FIRST)
		load_panel();
	real_host_load_drivers();
	if (order == PANEL_LAST) {
		sleep_ns(100 * MS);
		CHECK(rig_is_off());
		load_panel();
	}

	CHECK(console_lights());
	CHECK(rig.counts[VDD] == 1 && rig.counts[VIDEO] == 1, "the panel was started twice");
}

static void blank(bool blanked)
{
	WRITE(FB_BLANK, "%d", blanked ? 4 : 0);
	CHECK(blanked ? rig_is_off() : rig_is_lit());
}

static void use_display(void)
{
	/* HPD may take nearly twice as long as the Analogix driver waits at one try. */
	blank(true);
	knob("hpd_us", MAX(latest_hpd() - 15 * MS, HPD_DELAY) / US);
	blank(false);
	blank(true);
	knob("hpd_us", HPD_DELAY / US);

	/* Whether the picture outlasts modetest is the host's choice. */
	rig_connect();
	run_modetest(drm_driver());
	kms_close(&rig.kms);
	blank(false);

	suspend_for(4);
	CHECK(rig_is_lit() && rig.rose[VDD] - rig.fell[VDD] > SECOND);
	CHECK(!judge_unseen(&rig.judge));
}

/* The host must let go of the panel, and come back by itself. */
static void reload(void)
{
	unload_panel();
	CHECK(rig_is_off() && !*find_path("/dev/dri/card*"));
	load_panel();
	CHECK(console_lights(), "the display did not come back");
}

/* The panel is the host's child, so our module stays for as long as the host is bound. */
static void reload_under_aux_bus(void)
{
	const char *host = basename(find_path(ROCKCHIP_DP "*.edp"));

	CHECK(shell("rmmod %s 2>/dev/null", panel_driver()) && rig_is_lit());
	WRITE(ROCKCHIP_DP "unbind", "%s", host);
	CHECK(rig_is_off());
	unload_panel();
	load_panel();
	WRITE(ROCKCHIP_DP "bind", "%s", host);
	CHECK(console_lights(), "the display did not come back");
}

/* Reload first, before any use of the display can mend the links. */
static void reload_and_use(enum load_order order)
{
	boot_to_console(order);
	for (int i = 0; i < 2; i++) {
		if (rig_has("aux"))
			reload_under_aux_bus();
		else
			reload();
	}
	use_display();
	expect_warning_of_slow_host(3);
}

TEST(host_reload_first, HOST_RIGS, ON_REQUEST | OWN_BOOT)
{
	reload_and_use(PANEL_FIRST);
}

TEST(host_reload_last, HOST_RIGS, ON_REQUEST | OWN_BOOT)
{
	reload_and_use(PANEL_LAST);
}

static void use_and_reboot(enum load_order order)
{
	boot_to_console(order);
	use_display();
	blank(true);
	expect_warning_of_slow_host(1);
	rig_check();

	/* Not blank(), which would take the edges out of the record */
	for (int i = 0; i < 3; i++)
		WRITE(FB_BLANK, "%d", i % 2 ? 4 : 0);
	CHECK(counter("pins") & BIT(PIN_ENABLE));
	rig_halt(RB_AUTOBOOT);
}

TEST(host_reboot_first, HOST_RIGS, ON_REQUEST | OWN_BOOT)
{
	use_and_reboot(PANEL_FIRST);
}

TEST(host_reboot_last, HOST_RIGS, ON_REQUEST | OWN_BOOT)
{
	use_and_reboot(PANEL_LAST);
}

/* The bridge's sleeps end on a tick if one is near, so start at each phase of a 4 ms tick. */
TEST(host_vdd_to_video, BRIDGE_RIGS, ON_REQUEST)
{
	const struct result *r = &rig.judge.results[VDD_TO_VIDEO];

	load_host(false);
	rig_up();
	for (long long phase = 0; phase < 4 * MS; phase += 250 * US) {
		sleep_ns(600 * MS - now() % (4 * MS) + phase);
		display_on();
		display_off();
	}

	printf("# %s: VDD to video takes %.1f to %.1f ms; the limit is %lld\n", rig.name,
	       r->least / 1e6, r->most / 1e6, r->max / MS);
	CHECK(r->broken == (host_is_too_slow() ? r->seen : 0), "docs/hosts.md says otherwise");
	expect_warning_of_slow_host(1);
}

/* From the start of the panel's probe until the console is lit */
static long long time_boot_to_light(void)
{
	const char *bus = rig_has("aux") ? "dp-aux" : "platform", *device;
	long long start;

	load_host(true);
	rig_add_providers();
	sleep_ns(SECOND);

	/* Let the host find the panel's device, but hold its probe back. */
	unload_both_drivers();
	rig_add_display();
	WRITE(format("/sys/bus/%s/drivers_autoprobe", bus), "0");
	load_panel();
	WRITE(format("/sys/bus/%s/drivers_autoprobe", bus), "1");

	device = find_path(format("/sys/bus/%s/devices/%s", bus, rig_has("aux") ? "*" : "panel"));
	start = now();
	WRITE(format("/sys/bus/%s/drivers_probe", bus), "%s", basename(device));
	CHECK(console_lights());

	printf("# %s: from the probe, VDD at %.1f ms, video at %.1f, light at %.1f\n", rig.name,
	       (rig.rose[VDD] - start) / 1e6, (rig.rose[VIDEO] - start) / 1e6,
	       (light_time() - start) / 1e6);

	return light_time() - start;
}

/* Only the regulator's off-on-delay-us can vouch that VDD has been off for long enough. */
TEST(host_boot_to_light, "edp:rk3399-aux edp:rk3399-aux-off-on-delay edp:rk3399-off-on-delay "
			 "lvds:imx8mp-off-on-delay", ON_REQUEST | OWN_BOOT)
{
	CHECK((time_boot_to_light() < floor_again()) == rig_has("off-on-delay"));
}
