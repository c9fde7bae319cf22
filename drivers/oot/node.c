// SPDX-License-Identifier: GPL-2.0-only
/*
 * AU Optronics notebook panels: nodes that were written for another driver
 *
 * Whatever stands in the panel's node is either honoured, or named in one warning
 * that says what to write in its place. Nothing here fails the probe.
 */

#include <linux/device.h>
#include <linux/media-bus-format.h>
#include <linux/of.h>
#include <linux/string.h>

#include <video/display_timing.h>
#include <video/of_display_timing.h>

#include "panel-auo.h"

/* The lists of names end in NULL. A '*' stands for any beginning or any ending. */
#define NAMES(...) ((const char * const []) { __VA_ARGS__, NULL })

/* These are for the driver core, the boot loader or dtc. */
#define ANY_NODE NAMES("#address-cells", "#size-cells", "assigned-clock*", "bootph-*",	\
	"interrupt-parent", "linux,phandle", "name", "phandle", "pinctrl-*",		\
	"post-init-providers", "power-domain*", "reg", "secure-status", "status", "u-boot,*")

#define BL_ENABLE NAMES("backlight-enable-gpios", "backlight-enable-gpio")

#define DEFAULT_ADVICE "the driver has no use for it; remove it"

/* The first row that has the name applies. */
static const struct {
	const char * const *names;
	const char *advice;
} auo_foreign[] = {
	{ NAMES("brightness-levels", "num-interpolated-steps"),
	  "the levels are fixed; remove it, or keep the pwm-backlight and write backlight" },
	{ NAMES("default-brightness-level", "default-on"),
	  "write default-brightness, from 0 to 255" },
	{ NAMES("*-delay-ms", "*-delay-us", "*-delay"),
	  "the datasheet's delays apply; remove it, or give a slow regulator startup-delay-us" },
	{ NAMES("bus-format", "bus-width", "bpc", "*,data-mapping", "*,data-width", "lvds-format",
		"out-face"),
	  "the datasheet's depth is used; remove it, or on LVDS write data-mapping" },
	{ NAMES("data-mirror", "flip-horizontal", "flip-vertical"),
	  "the panel cannot mirror; remove it" },
	{ NAMES("dual-lvds-*"),
	  "the panel has no second LVDS channel; keep one port, without this" },
	{ NAMES("force-hpd"),
	  "write no-hpd here, and force-hpd in the host's node" },
	{ NAMES("rotate", "orientation"),
	  "write rotation, in degrees" },
	{ NAMES("display-timing*", "panel-timing*", "timing*", "native-mode", "clock-frequency"),
	  "write the mode in one panel-timing node" },
	{ NAMES("reset-gpio*"),
	  "the panel has no reset pin; remove it" },
	{ NAMES("*-supply"),
	  "write power-supply for VDD, or vled-supply for the backlight" },
	{ NAMES("*gpios", "*gpio"),
	  "write enable-gpios for a switch in VDD, or backlight-enable-gpios" },
};

static bool auo_is_one_of(const char *name, const char * const *names)
{
	size_t have = strlen(name);

	for (; *names; names++) {
		const char *pattern = *names;
		size_t len = strlen(pattern) - 1;

		if (!strcmp(name, pattern) ||
		    (pattern[len] == '*' && !strncmp(name, pattern, len)) ||
		    (pattern[0] == '*' && have >= len && !strcmp(name + have - len, pattern + 1)))
			return true;
	}

	return false;
}

static bool auo_has_any(const struct device_node *np, const char * const *names)
{
	while (*names && !of_find_property(np, *names, NULL))
		names++;

	return *names;
}

/* Warn of the property or child @name of @np, which is the panel's node or one inside it. */
static void auo_warn(struct device *dev, const struct device_node *np, const char *name,
		     const char *verdict, const char *advice)
{
	const char *parent = kbasename(np->full_name);
	char path[96];
	int len = 0;

	if (np != dev->of_node)
		len = scnprintf(path, sizeof(path), "%*pE/", (int)strlen(parent), parent);
	scnprintf(path + len, sizeof(path) - len, "%*pE", (int)strlen(name), name);

	dev_warn(dev, "%s is %s: %s\n", path, verdict, advice);
}

static void auo_warn_foreign(struct device *dev, const struct device_node *np, const char *name)
{
	unsigned int i = 0;

	if (auo_is_one_of(name, ANY_NODE))
		return;

	while (i < ARRAY_SIZE(auo_foreign) && !auo_is_one_of(name, auo_foreign[i].names))
		i++;

	auo_warn(dev, np, name, "ignored",
		 i < ARRAY_SIZE(auo_foreign) ? auo_foreign[i].advice : DEFAULT_ADVICE);
}

/* Return what to write if @prop, which we read, has not the form that we read it in. */
static const char *auo_malformed(const struct device_node *np, const struct property *prop)
{
	const char *name = prop->name;
	struct device_node *target;

	if (!strcmp(name, "no-hpd"))
		return prop->length ? "any value means true; give none, or remove it" : NULL;

	if (auo_is_one_of(name, NAMES("default-brightness", "rotation", "*-active", "*-mm",
				      "*-ms")))
		return prop->length != sizeof(u32) ? "write one number, between < and >" : NULL;

	if (auo_is_one_of(name, NAMES("data-mapping", "label", "pwm-names")))
		return of_property_count_strings(np, name) != 1 ? "write one string" : NULL;

	if (auo_is_one_of(name, NAMES("*-gpios", "*-gpio")))
		return of_count_phandle_with_args(np, name, "#gpio-cells") != 1 ?
		       "write one GPIO" : NULL;

	if (!strcmp(name, "pwms"))
		return of_count_phandle_with_args(np, name, "#pwm-cells") != 1 ?
		       "write one PWM" : NULL;

	if (auo_is_one_of(name, NAMES("*-supply", "backlight", "ddc-i2c-bus", "native-mode"))) {
		target = of_parse_phandle(np, name, 0);
		of_node_put(target);
		return !target || prop->length != sizeof(u32) ? "write one <&label>" : NULL;
	}

	return NULL;
}

/* Return true if @prop is one of those that we read, @known, and is well formed. */
static bool auo_check_property(struct device *dev, const struct device_node *np,
			       const struct property *prop, const char * const *known)
{
	const char *advice;

	if (!auo_is_one_of(prop->name, known)) {
		auo_warn_foreign(dev, np, prop->name);
		return false;
	}

	advice = auo_malformed(np, prop);
	if (advice)
		auo_warn(dev, np, prop->name, "malformed", advice);

	return !advice;
}

static void auo_check_timing_node(struct device *dev, const struct device_node *np)
{
	struct device_node *child;
	struct property *prop;

	for_each_property_of_node(np, prop)
		auo_check_property(dev, np, prop,
				   NAMES("clock-frequency", "hactive", "hfront-porch", "hsync-len",
					 "hback-porch", "vactive", "vfront-porch", "vsync-len",
					 "vback-porch", "hsync-active", "vsync-active", "de-active",
					 "pixelclk-active", "syncclk-active"));

	for_each_available_child_of_node(np, child)
		auo_warn(dev, np, child->full_name, "ignored", DEFAULT_ADVICE);
}

/* The rest of a display-timings node whose timing number @used has become the mode */
static void auo_check_timings_node(struct device *dev, const struct device_node *np,
				   unsigned int used)
{
	struct device_node *child, *native = of_parse_phandle(np, "native-mode", 0);
	struct property *prop;
	unsigned int i = 0;

	for_each_property_of_node(np, prop)
		if (auo_check_property(dev, np, prop, NAMES("native-mode")) && native->parent != np)
			auo_warn(dev, np, prop->name, "ignored",
				 "point it at a timing in the same node");
	of_node_put(native);

	for_each_child_of_node(np, child) {
		if (i++ == used)
			auo_check_timing_node(dev, child);
		else
			auo_warn(dev, np, child->full_name, "ignored",
				 "only the native mode is used; remove the others");
	}
}

/* Use the native mode of the display-timings node @np as a panel-timing would be. */
static void auo_apply_timings(struct device *dev, const struct auo_panel_desc *desc,
			      struct auo_modes *modes, const struct device_node *np)
{
	struct display_timings *timings = of_get_display_timings(dev->of_node);
	char why[AUO_REASON_SIZE] = "a property is missing or malformed";
	const struct display_timing *native;

	native = timings ? display_timings_get(timings, timings->native_mode) : NULL;
	if (native && auo_timing_is_valid(desc, native, why)) {
		auo_modes_set_timing(modes, native);
		auo_check_timings_node(dev, np, timings->native_mode);
	} else {
		dev_warn(dev, "display-timings is ignored: %s; correct it or remove it\n", why);
	}

	if (timings)
		display_timings_release(timings);
}

static void auo_check_graph(struct device *dev, const struct device_node *np)
{
	struct device_node *child;
	struct property *prop;

	for_each_property_of_node(np, prop)
		auo_check_property(dev, np, prop, NAMES("remote-endpoint"));

	for_each_available_child_of_node(np, child) {
		if ((of_node_name_eq(np, "ports") && of_node_name_eq(child, "port")) ||
		    (!of_node_name_eq(np, "endpoint") && of_node_name_eq(child, "endpoint")))
			auo_check_graph(dev, child);
		else
			auo_warn(dev, np, child->full_name, "ignored",
				 "write a port with one endpoint");
	}
}

static void auo_check_children(struct device *dev, const struct auo_panel_desc *desc,
			       struct auo_modes *modes)
{
	struct device_node *np = dev->of_node, *child;
	struct device_node *timing = of_get_child_by_name(np, "panel-timing");
	struct device_node *timings = of_get_child_by_name(np, "display-timings");

	for_each_child_of_node(np, child) {
		if (child == timing)
			auo_check_timing_node(dev, child);
		else if (!of_device_is_available(child))
			continue;
		else if (child == timings && !timing)
			auo_apply_timings(dev, desc, modes, child);
		else if (of_node_name_eq(child, "port") || of_node_name_eq(child, "ports"))
			auo_check_graph(dev, child);
		else
			auo_warn_foreign(dev, np, child->full_name);
	}

	of_node_put(timings);
	of_node_put(timing);
}

/* Sizes are rounded either way. */
static bool auo_size_agrees(const struct property *prop, u32 mm)
{
	u32 value = be32_to_cpup(prop->value);

	return value + 1 >= mm && value <= mm + 1;
}

/* Return what to write if the panel cannot take this data-mapping. */
static const char *auo_wrong_mapping(const char *mapping, const struct auo_panel_desc *desc)
{
	switch (desc->bus_format) {
	case MEDIA_BUS_FMT_RGB666_1X7X3_SPWG:
		return auo_is_one_of(mapping, NAMES("jeida-18", "jeida-24")) ? NULL :
		       "the colours would be wrong; write \"jeida-18\" or \"jeida-24\"";
	case MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA:
		return strcmp(mapping, "jeida-24") ? "the panel takes only \"jeida-24\"" : NULL;
	case MEDIA_BUS_FMT_RGB888_1X7X4_SPWG:
		return strcmp(mapping, "vesa-24") ? "the panel takes only \"vesa-24\"" : NULL;
	default:
		return "eDP has no data mapping; remove it";
	}
}

/* A backlight that names a disabled node is no backlight. */
static bool auo_has_external_backlight(const struct device_node *np)
{
	struct device_node *backlight = of_parse_phandle(np, "backlight", 0);
	bool available = of_device_is_available(backlight);

	of_node_put(backlight);

	return available;
}

/* Return what to write if @prop is well formed, but has no effect on this panel or in this node. */
static const char *auo_ineffective(const struct device_node *np, const struct property *prop,
				   const struct auo_panel_desc *desc)
{
	bool lvds = !desc->sequence[AUO_VDD_TO_HPD].t;
	bool pins = auo_has_any(np, BL_ENABLE) || auo_has_any(np, NAMES("vled-supply", "pwms"));
	bool external = auo_has_external_backlight(np);
	const char *name = prop->name;
	char plural[32];

	if (!strcmp(name, "data-mapping"))
		return auo_wrong_mapping(prop->value, desc);

	if ((!strcmp(name, "width-mm") && !auo_size_agrees(prop, desc->mode.width_mm)) ||
	    (!strcmp(name, "height-mm") && !auo_size_agrees(prop, desc->mode.height_mm)))
		return "the datasheet's size is used; remove width-mm and height-mm";

	if (auo_is_one_of(name, NAMES("hpd-gpio", "hpd-reliable-delay-ms")) && lvds)
		return "LVDS has no HPD; remove it";
	if (!strcmp(name, "no-hpd") && auo_has_any(np, NAMES("hpd-gpio")))
		return "hpd-gpio is used; remove one of them";

	if (auo_is_one_of(name, NAMES("backlight-enable-gpio", "default-brightness")) && external)
		return "backlight names another node; describe the backlight there";
	if (!strcmp(name, "backlight") && !external && !pins)
		return "that node is disabled; enable it, or write the backlight's pins here";
	if (!strcmp(name, "default-brightness") && !pins)
		return "the node has no backlight pins; write pwms, or remove it";
	if (!strcmp(name, "pwm-names") && !auo_has_any(np, NAMES("pwms")))
		return "the node has no pwms; remove it";

	snprintf(plural, sizeof(plural), "%ss", name);
	if (auo_is_one_of(name, NAMES("*-gpio")) && auo_has_any(np, NAMES(plural)))
		return "the one that ends in -gpios is used; remove this one";

	return NULL;
}

/* Call this once, when the probe can no longer be deferred. */
void auo_oot_check_node(struct device *dev, const struct auo_panel_desc *desc,
			struct auo_modes *modes)
{
	const char * const *known = NAMES("backlight", "backlight-enable-gpio",
		"backlight-enable-gpios", "compatible", "data-mapping", "ddc-i2c-bus",
		"default-brightness", "enable-gpio", "enable-gpios", "height-mm", "hpd-gpio",
		"hpd-gpios", "hpd-reliable-delay-ms", "label", "no-hpd", "power-supply",
		"pwm-names", "pwms", "rotation", "vled-supply", "width-mm");
	struct device_node *np = dev->of_node;
	struct property *prop;
	const char *advice;

	auo_check_compatible(dev, dev->driver);
	auo_rockchip_drop_logo_routes(dev);

	for_each_property_of_node(np, prop) {
		if (!auo_check_property(dev, np, prop, known))
			continue;

		advice = auo_ineffective(np, prop, desc);
		if (advice)
			auo_warn(dev, np, prop->name, "ignored", advice);
	}

	auo_check_children(dev, desc, modes);

	/* This is how a pasted pwm-backlight looks, but some boards are really wired so. */
	if (auo_has_any(np, NAMES("enable-gpios", "enable-gpio")) &&
	    auo_has_any(np, NAMES("pwms")) && !auo_has_any(np, BL_ENABLE))
		dev_info(dev, "enable-gpios switches VDD; for the backlight's pin, write backlight-enable-gpios\n");
}
