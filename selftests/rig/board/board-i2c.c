// SPDX-License-Identifier: GPL-2.0-only
/*
 * The virtual board: an I2C bus with the panel's DDC and the DSI bridges on it
 */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/of.h>

#include "board.h"
#include "board-compat.h"

#define SN65DSI83_ADDR	0x2c
#define SN65DSI86_ADDR	0x2d

static int board_i2c_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int num)
{
	u32 hz = I2C_MAX_STANDARD_MODE_FREQ;
	int i, ret = 0;

	of_property_read_u32(adapter->dev.of_node, "clock-frequency", &hz);
	if (msgs[0].addr == SN65DSI83_ADDR)
		return board_sn65dsi83_xfer(msgs, num, hz);
	if (msgs[0].addr == SN65DSI86_ADDR)
		return board_sn65_xfer(msgs, num);

	for (i = 0; i < num && !ret; i++)
		ret = board_sink_ddc(&msgs[i]);

	return ret ?: num;
}

static u32 board_i2c_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C;
}

static const struct i2c_algorithm board_i2c_algorithm = {
	.master_xfer = board_i2c_xfer,
	.functionality = board_i2c_functionality,
};

static int board_i2c_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct i2c_adapter *adapter;

	adapter = devm_kzalloc(dev, sizeof(*adapter), GFP_KERNEL);
	if (!adapter)
		return -ENOMEM;

	strscpy(adapter->name, "auo-board", sizeof(adapter->name));
	adapter->owner = THIS_MODULE;
	adapter->algo = &board_i2c_algorithm;
	adapter->dev.parent = dev;
	adapter->dev.of_node = dev->of_node;

	return devm_i2c_add_adapter(dev, adapter);
}

BOARD_DRIVER(i2c);
