// SPDX-License-Identifier: GPL-2.0-only
/*
 * The virtual board: choosing a rig, creating its devices, and the tests' commands
 *
 * The kernels under test take no overlays. So the device tree holds every rig
 * under /rigs, where nothing is populated until a test asks.
 */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "board.h"

static struct device_node *board_rig;

static char *features = BOARD_FEATURES;
module_param(features, charp, 0444);
MODULE_PARM_DESC(features, "The names that Kbuild.compat found in the headers, between spaces");

/*
 * fw_devlink parses a node once in a boot, and drops each link as it is used. Have it
 * parse the rig again, so that every test meets the links that a real board has.
 */
static void board_reset_fw_devlink(struct device_node *np)
{
#ifdef FWNODE_FLAG_LINKS_ADDED
	struct device_node *child;

	of_fwnode_handle(np)->flags = 0;
	for_each_child_of_node(np, child)
		board_reset_fw_devlink(child);
#endif
}

static int board_select(const char *name)
{
	struct device_node *rigs = of_find_node_by_path("/rigs");
	u32 wired = 0, inverted = 0;

	of_node_put(board_rig);
	board_rig = of_get_child_by_name(rigs, name);
	of_node_put(rigs);
	if (!board_rig)
		return -ENOENT;

	board_reset_fw_devlink(board_rig);
	of_property_read_u32(board_rig, "wired", &wired);
	of_property_read_u32(board_rig, "inverted", &inverted);
	board = (struct board_knobs) { .hpd_us = 100 * USEC_PER_MSEC, .aux_us = 500 };
	board_sn65dsi83_reset();
	board_pins_reset(wired, inverted);

	return 0;
}

static int board_populate(const char *name, bool add)
{
	struct device_node *np = of_get_child_by_name(board_rig, name);
	struct platform_device *pdev;
	int i, ret = 0;

	if (!np)
		return -ENOENT;

	pdev = of_find_device_by_node(np);
	if (add && !pdev)
		ret = of_platform_device_create(np, name, NULL) ? 0 : -ENODEV;
	else if (!add && pdev)
		of_platform_device_destroy(&pdev->dev, NULL);
	platform_device_put(pdev);
	of_node_put(np);

	/* One deferred probe may set off the next. */
	for (i = 0; i < 3; i++)
		wait_for_device_probe();

	return ret;
}

static int board_add(const char *name)
{
	return board_populate(name, true);
}

static int board_del(const char *name)
{
	return board_populate(name, false);
}

/* @path starts at the rig, as in "host/aux-bus/panel". */
static int board_with_node(const char *path, int (*action)(struct device_node *np))
{
	char *full = kasprintf(GFP_KERNEL, "%pOF/%s", board_rig, path);
	struct device_node *np = full ? of_find_node_by_path(full) : NULL;
	int ret = np ? action(np) : -ENOENT;

	of_node_put(np);
	kfree(full);

	return ret;
}

static int board_preset(const char *mask)
{
	u32 pins;
	int ret;

	ret = kstrtou32(mask, 0, &pins);
	if (!ret)
		board_pins_preset(pins);

	return ret;
}

/* Each takes what is written to its file either as text, or as the path of a node. */
static struct board_command {
	const char *name;
	int (*with_text)(const char *text);
	int (*with_node)(struct device_node *np);
} board_commands[] = {
	{ "rig", board_select },
	{ "add", board_add },
	{ "del", board_del },
	{ "preset", board_preset },
	{ "edid", board_sink_set_edid },
	{ "read_dpcd", board_read_dpcd },
	{ "unbind", .with_node = board_unbind },
	{ "stop_panel", .with_node = board_stop_panel },
	{ "hold_panel", .with_node = board_hold_panel },
	{ "call_held_panel", board_call_held_panel },
};

static ssize_t board_command_write(struct file *file, const char __user *buf, size_t len,
				   loff_t *pos)
{
	const struct board_command *command = file->private_data;
	char *arg = memdup_user_nul(buf, len);
	int ret;

	if (IS_ERR(arg))
		return PTR_ERR(arg);

	if (command->with_node)
		ret = board_with_node(strim(arg), command->with_node);
	else
		ret = command->with_text(strim(arg));
	kfree(arg);

	return ret ?: len;
}

static const struct file_operations board_command_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = board_command_write,
};

DEFINE_SHOW_ATTRIBUTE(board_info);

static struct platform_driver * const board_drivers[] = {
	&board_dsi_driver,
	&board_gpio_driver,
	&board_halt_driver,
	&board_host_driver,
	&board_i2c_driver,
	&board_pwm_driver,
	&board_regulator_driver,
	&board_sharer_driver,
	&board_touch_driver,
};

/* The board stays until the guest halts, so nothing here is ever undone. */
static int __init board_init(void)
{
	struct dentry *dir;
	int i, ret;

	ret = platform_register_drivers(board_drivers, ARRAY_SIZE(board_drivers));
	if (ret)
		return ret;

	dir = debugfs_create_dir("auo-board", NULL);
	board_knobs_init(dir);
	board_pins_init(dir);
	board_sink_init();
	board_idle_init();

	debugfs_create_file("info", 0400, dir, NULL, &board_info_fops);
	for (i = 0; i < ARRAY_SIZE(board_commands); i++)
		debugfs_create_file(board_commands[i].name, 0200, dir, &board_commands[i],
				    &board_command_fops);

	return 0;
}
module_init(board_init);

MODULE_DESCRIPTION("Virtual board for testing panel drivers");
MODULE_LICENSE("GPL");
