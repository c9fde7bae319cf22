// SPDX-License-Identifier: GPL-2.0-only
/*
 * AU Optronics notebook panels: what the hosts in Rockchip's own kernel assume
 *
 * They were written for that kernel's panel-simple, and for no other panel driver.
 */

#include <linux/device.h>
#include <linux/media-bus-format.h>
#include <linux/moduleparam.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/string.h>

#include "panel-auo.h"

static bool rockchip_kernel = __is_defined(ROCKCHIP_KERNEL);
module_param(rockchip_kernel, bool, 0644);
MODULE_PARM_DESC(rockchip_kernel, "This is Rockchip's kernel (default: detected by the build)");

static bool rockchip_logo;
module_param(rockchip_logo, bool, 0644);
MODULE_PARM_DESC(rockchip_logo,
		 "Keep the boot logo; only for a kernel that is patched to hand it to any panel");

/* Return true if @panel is on the AUX bus of @host, or next to it in the graph. */
static bool auo_is_host_of(struct device_node *host, const struct device_node *panel)
{
	bool found = of_node_name_eq(panel->parent, "aux-bus") && panel->parent->parent == host;
	struct device_node *endpoint, *remote;

	for_each_endpoint_of_node(host, endpoint) {
		remote = of_graph_get_remote_port_parent(endpoint);
		found |= remote == panel;
		of_node_put(remote);
	}

	return found;
}

/* A route names an output of the video processor, whose other end is the host. */
static bool auo_route_leads_to(const struct device_node *route, const struct device_node *panel)
{
	struct device_node *output = of_parse_phandle(route, "connect", 0);
	struct device_node *host = output ? of_graph_get_remote_port_parent(output) : NULL;
	bool found = of_device_is_available(host) && auo_is_host_of(host, panel);

	of_node_put(host);
	of_node_put(output);

	return found;
}

/*
 * To take over the boot logo, a host passes its panel to panel_simple_loader_protect(),
 * which takes it for a struct panel_simple and oopses. Newer trees skip a panel that is
 * not theirs, and so would run the display without having prepared or enabled it.
 *
 * A route that has no "connect" is left out. Failing the probe would be as safe, but
 * would keep the whole display subsystem from binding, HDMI too.
 *
 * Call this before the panel is added, as the host cannot bind until then.
 */
void auo_rockchip_drop_logo_routes(struct device *dev)
{
	struct device_node *subsystem, *routes, *route;
	char name[64];

	if (!rockchip_kernel || rockchip_logo)
		return;

	for_each_compatible_node(subsystem, NULL, "rockchip,display-subsystem") {
		routes = of_get_child_by_name(subsystem, "route");
		for_each_available_child_of_node(routes, route) {
			if (!auo_route_leads_to(route, dev->of_node))
				continue;

			of_remove_property(route, of_find_property(route, "connect", NULL));
			snprintf(name, sizeof(name), "%*pE", (int)strlen(route->full_name),
				 route->full_name);
			dev_warn(dev, "boot logo route %s is ignored: Rockchip's kernel may oops; give it status = \"disabled\"\n",
				 name);
		}
		of_node_put(routes);
	}
}

static const struct of_device_id auo_rockchip_edp_hosts[] = {
	{ .compatible = "rockchip,rk3288-dp" },
	{ .compatible = "rockchip,rk3399-edp" },
	{ .compatible = "rockchip,rk3568-edp" },
	{ .compatible = "rockchip,rk3576-edp" },
	{ .compatible = "rockchip,rk3588-edp" },
	{ }
};

static void auo_adapt_to_edp_host(struct auo_link *link, struct auo_modes *modes)
{
	/*
	 * Where mainline's Analogix driver waits for HPD, Rockchip's looks once, straight after
	 * prepare, and reports no panel. So if we cannot see HPD, wait as for no-hpd.
	 */
	if (!link->wait_hpd)
		link->no_hpd = true;

	/*
	 * In newer trees it takes the depth from the bus format, and sends 8 bits for
	 * RGB666_1X18. Older ones treat the two formats alike.
	 */
	if (modes->bus_format == MEDIA_BUS_FMT_RGB666_1X18)
		modes->bus_format = MEDIA_BUS_FMT_RGB666_1X24_CPADHI;
}

void auo_oot_check_link(struct device *dev, struct auo_link *link)
{
	struct auo_panel *panel = dev_get_drvdata(dev);
	struct device_node *host;

	if (!rockchip_kernel || !link)
		return;

	for_each_matching_node(host, auo_rockchip_edp_hosts)
		if (of_device_is_available(host) && auo_is_host_of(host, dev->of_node))
			auo_adapt_to_edp_host(link, &panel->modes);
}
