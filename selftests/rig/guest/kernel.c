// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the running kernel has, asked of the kernel itself and not of its version
 */

#include <glob.h>
#include <string.h>
#include <unistd.h>

#include "harness.h"

bool debug_kernel;

/* Mainline's drivers that some rigs use, and that some kernels come without */
static const struct optional_driver {
	const char *compatible, *module;
	bool rival;	/* a panel's node may have this compatible after ours */
} optional_drivers[] = {
	{ "gpio-backlight", "gpio_backlight" },
	{ "lvds-encoder", "lvds-codec" },
	{ "edp-panel", "panel-edp", .rival = true },
	{ "panel-lvds", "panel-lvds", .rival = true },
};

static bool kernel_lists_module(const char *list, const char *name)
{
	return !shell("grep -qsE '(^|/)%s[.]ko' /lib/modules/*/%s", name, list);
}

/* Whether the guest has NAME.ko, loaded or not, or has that driver built in */
bool kernel_has_module(const char *name)
{
	return kernel_lists_module("modules.dep", name) ||
	       kernel_lists_module("modules.builtin", name);
}

/* Whether board/Kbuild.compat found @name in the kernel's headers */
bool kernel_has_feature(const char *name)
{
	return strstr(read_text("/sys/module/auo_board/parameters/features"), format(" %s ", name));
}

static bool rig_has_compatible(const char *rig_name, const char *compatible)
{
	const char *pattern = format(RIGS "%s/{*,*/bridge*,*/aux-bus/*}/compatible", rig_name);
	bool found = false;
	char list[256];
	glob_t files;

	if (glob(pattern, GLOB_BRACE, NULL, &files))
		return false;

	for (size_t i = 0; i < files.gl_pathc; i++)
		found |= !!memmem(list, read_file(files.gl_pathv[i], list, sizeof(list)),
				  compatible, strlen(compatible) + 1);
	globfree(&files);

	return found;
}

static const char *missing_for_aux_bus(const char *rig_name)
{
	/* Where the bus is a module, the board's has loaded it. */
	if (access("/sys/bus/dp-aux", F_OK))
		return "the kernel has no DP AUX bus";

	if (!access(format(RIGS "%s/host/sees-hpd", rig_name), F_OK) &&
	    !kernel_has_feature("wait_hpd_asserted"))
		return "the kernel's AUX channels cannot wait for HPD";

	if (access("/sys/bus/auxiliary/drivers/ti_sn65dsi86.pwm", F_OK) &&
	    rig_has_compatible(rig_name, "ti,sn65dsi86"))
		return "the kernel has no driver for the SN65DSI86's PWM";

	return NULL;
}

/* Returns why this kernel cannot run the rig, or NULL if it can. */
const char *kernel_cannot_run(const char *rig_name)
{
	const char *missing = rig_has_aux_bus(rig_name) ? missing_for_aux_bus(rig_name) : NULL;

	if (missing)
		return missing;

	/* Until Linux 6.5 it took a GPIO that was still an input for a light that is on. */
	if (rig_has_compatible(rig_name, "gpio-backlight") &&
	    !shell("grep -qs gpiod_get_direction /lib/modules/*/gpio_backlight.ko"))
		return "the kernel's gpio-backlight lights itself at probe";

	for (size_t i = 0; i < ARRAY_SIZE(optional_drivers); i++) {
		const struct optional_driver *driver = &optional_drivers[i];

		if (!rig_has_compatible(rig_name, driver->compatible) ||
		    kernel_lists_module("modules.dep", driver->module))
			continue;

		if (!kernel_has_module(driver->module))
			return format("the kernel has no %s", driver->module);
		if (driver->rival && rig_has_compatible(rig_name, format("auo,%s", panel_name)))
			return format("%s is built in, and would take the node", driver->module);
	}

	return NULL;
}
