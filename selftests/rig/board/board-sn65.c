// SPDX-License-Identifier: GPL-2.0-only
/*
 * The virtual board: as much of a TI SN65DSI86 as mainline's driver needs, and a
 * DSI host for it to attach to
 */

#include <linux/i2c.h>

#include <drm/drm_mipi_dsi.h>

#include "board.h"
#include "board-compat.h"

#define REFCLK_KHZ	19200

#define REG_DEVICE_ID	0x00
#define REG_PLL_STATUS	0x0a
#define REG_PLL_ENABLE	0x0d
#define REG_FRAME	0x5a
#define REG_GPIO_MUX	0x5f
#define REG_AUX_WDATA	0x64
#define REG_AUX_ADDR	0x74
#define REG_AUX_LENGTH	0x77
#define REG_AUX_COMMAND	0x78
#define REG_AUX_RDATA	0x79
#define REG_LANES	0x93
#define REG_LINK_MODE	0x96
#define REG_PWM_DIVIDER	0xa0
#define REG_PWM_SCALE	0xa1
#define REG_PWM_DUTY	0xa3
#define REG_PWM_CONTROL	0xa5
#define REG_AUX_STATUS	0xf4

static u8 regs[256];

static void board_sn65_aux(u8 request)
{
	struct drm_dp_aux_msg msg = {
		.request = request,
		.address = regs[REG_AUX_ADDR] << 16 | regs[REG_AUX_ADDR + 1] << 8 |
			   regs[REG_AUX_ADDR + 2],
		.buffer = &regs[request & DP_AUX_I2C_READ ? REG_AUX_RDATA : REG_AUX_WDATA],
		.size = min_t(u8, regs[REG_AUX_LENGTH], DP_AUX_MAX_PAYLOAD_BYTES),
	};

	if (board_sink_aux(&msg) < 0)
		regs[REG_AUX_STATUS] |= BIT(3);	/* timed out */
	else if (msg.reply)
		regs[REG_AUX_STATUS] |= BIT(6);	/* refused */
}

static u64 board_sn65_ticks_to_ns(u32 ticks)
{
	return div_u64((u64)ticks * regs[REG_PWM_DIVIDER] * NSEC_PER_MSEC, REFCLK_KHZ);
}

/* The pin is not driven until GPIO4 is given to the PWM. Disabled, the PWM is taken to be low. */
static void board_sn65_pwm(void)
{
	u8 control = regs[REG_PWM_CONTROL];
	u32 scale = regs[REG_PWM_SCALE] | regs[REG_PWM_SCALE + 1] << 8;
	u32 duty = regs[REG_PWM_DUTY] | regs[REG_PWM_DUTY + 1] << 8;
	struct pwm_state state = {
		.period = board_sn65_ticks_to_ns(scale + 1),
		.duty_cycle = board_sn65_ticks_to_ns(duty),
		.polarity = control & BIT(0) ? PWM_POLARITY_INVERSED : PWM_POLARITY_NORMAL,
	};

	if (!(control & BIT(1)))
		state = (struct pwm_state) { .period = NSEC_PER_MSEC };
	state.enabled = regs[REG_GPIO_MUX] >> 6 == 2;
	board_set_pwm(&state);
}

static void board_sn65_write(u8 reg, u8 value)
{
	switch (reg) {
	case REG_PLL_ENABLE:
		regs[REG_PLL_STATUS] = (regs[REG_PLL_STATUS] & 0x7f) | (value & 1) << 7;
		break;
	case REG_FRAME:
		board_set_pin(PIN_BRIDGE, value & BIT(3));
		break;
	case REG_AUX_COMMAND:
		if (value & 1)
			board_sn65_aux(value >> 4);
		value &= ~1;
		break;
	case REG_LINK_MODE:
		/* Training ends at once: in normal mode, or with the link off. */
		value = value && board_signal(SIG_HPD) &&
			board_sink_train(regs[REG_LANES] >> 4 & 3);
		break;
	case REG_AUX_STATUS:
		value = regs[reg] & ~value;
		break;
	}

	regs[reg] = value;
	if (reg == REG_PWM_CONTROL)
		board_sn65_pwm();
}

/* The driver takes the chip's EN pin low for every sleep. */
static int board_sn65_reset(struct device *dev)
{
	if (regs[REG_GPIO_MUX])
		board_set_pwm(&(struct pwm_state) { });
	memset(regs, 0, sizeof(regs));

	return 0;
}

/* A register's address, and then bytes written or a message of bytes read */
int board_sn65_xfer(struct i2c_msg *msgs, int num)
{
	u8 reg = msgs[0].buf[0];
	int i;

	/* It is read-only, and may be read before the DSI host has probed. */
	memcpy(regs + REG_DEVICE_ID, "68ISD   ", 8);

	for (i = 1; i < msgs[0].len; i++)
		board_sn65_write(reg++, msgs[0].buf[i]);
	for (i = 0; num > 1 && i < msgs[1].len; i++)
		msgs[1].buf[i] = regs[reg++];

	return num;
}

static int board_dsi_accept(struct mipi_dsi_host *host, struct mipi_dsi_device *device)
{
	return 0;
}

static const struct mipi_dsi_host_ops board_dsi_ops = {
	.attach = board_dsi_accept,
	.detach = board_dsi_accept,
};

static void board_dsi_unregister(void *data)
{
	struct mipi_dsi_host *host = data;

	mipi_dsi_host_unregister(host);
	board_sn65_reset(host->dev);
}

static int board_dsi_probe(struct platform_device *pdev)
{
	static struct mipi_dsi_host host = { .ops = &board_dsi_ops };

	host.dev = &pdev->dev;

	return mipi_dsi_host_register(&host) ?:
	       devm_add_action_or_reset(&pdev->dev, board_dsi_unregister, &host);
}

static const struct dev_pm_ops board_dsi_pm_ops = {
	.suspend_noirq = board_sn65_reset,
};

BOARD_DRIVER(dsi, .driver.pm = &board_dsi_pm_ops);
