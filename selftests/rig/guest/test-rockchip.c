// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the probe does for the hosts in Rockchip's own kernel. The trees are in
 * trees/rigs-rockchip.sh, and a parameter says which kernel to take this one for.
 */

#include <linux/media-bus-format.h>

#include "harness.h"

#define PARAMETERS	"/sys/module/panel_auo_core/parameters/"

enum kernel { MAINLINE, ROCKCHIP, ROCKCHIP_PATCHED };

static void set_parameters(enum kernel kernel)
{
	WRITE(PARAMETERS "rockchip_kernel", "%d", kernel != MAINLINE);
	WRITE(PARAMETERS "rockchip_logo", "%d", kernel == ROCKCHIP_PATCHED);
}

static void probe_as(enum kernel kernel)
{
	set_parameters(kernel);
	rig_up();
	set_parameters(MAINLINE);
}

/* Rockchip's kernel skips a route without this property. */
static bool connected(const char *route)
{
	return *find_path(format(RIGS "%s/display-subsystem/route/route-%s/connect", rig.name,
				 route));
}

TEST(logo_route_is_dropped, "logo edp:logo-aux", 0)
{
	CHECK(connected("panel"));
	probe_as(ROCKCHIP);
	CHECK(!connected("panel") && connected("hdmi") && connected("off"));
	CHECK(kmsg_take("boot logo route route-panel is ignored") == 1);
	display_on();
}

/* Behind a bridge, the host has no panel of its own to pass on. */
TEST(logo_route_is_kept, "lvds:logo-codec logo-patched logo-upstream", 0)
{
	probe_as(rig_has("upstream") ? MAINLINE : rig_has("patched") ? ROCKCHIP_PATCHED : ROCKCHIP);
	CHECK(connected("panel"));
}

/* This host starts its video as soon as prepare returns. */
TEST(rockchip_edp_without_hpd, "edp:rkedp-blind", 0)
{
	knob("hpd_us", latest_hpd() / US - 1);
	probe_as(ROCKCHIP);
	let_cool();
	display_on();
	CHECK(rig.rose[VIDEO] >= rig.rose[HPD]);
}

/* With hpd-gpios, behind a host that is not Rockchip's, and on mainline */
TEST(rockchip_edp_with_hpd, "edp:rkedp edp:hosthpd edp:rkedp-hosthpd", 0)
{
	probe_as(rig_has("rkedp-hosthpd") ? MAINLINE : ROCKCHIP);
	CHECK((host_info("bus_format") == MEDIA_BUS_FMT_RGB666_1X24_CPADHI) ==
	      (sheet->bpc == 6 && !rig_has("hosthpd")));
	let_cool();
	check_prompt("light", display_on(), floor_cold());
}
