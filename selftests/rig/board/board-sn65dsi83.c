// SPDX-License-Identifier: GPL-2.0-only
/*
 * The virtual board: a TI SN65DSI83, a bridge from MIPI DSI to LVDS, whose EN is the spare pin
 *
 * Its driver writes some thirty registers between the panel's VDD and the video,
 * so a transfer takes as long as its bits do at the bus's "clock-frequency". The
 * PLL locks at once, and the I2C controller adds nothing: real ones are slower.
 */

#include <linux/delay.h>
#include <linux/i2c.h>

#include "board.h"

#define REG_RESET	0x09
#define  SOFT_RESET	BIT(0)
#define REG_PLL_STATUS	0x0a
#define  PLL_LOCKED	BIT(7)
#define REG_PLL_ENABLE	0x0d
#define  PLL_EN		BIT(0)

static u8 regs[256];

/* Video passes from the first soft reset after the PLL has locked. */
static void board_sn65dsi83_write(u8 reg, u8 value)
{
	bool was_locked = regs[REG_PLL_ENABLE] & PLL_EN;

	regs[reg] = value;
	regs[REG_PLL_STATUS] &= ~PLL_LOCKED;
	if (regs[REG_PLL_ENABLE] & PLL_EN)
		regs[REG_PLL_STATUS] |= PLL_LOCKED;
	else if (was_locked)
		board_set_pin(PIN_BRIDGE, false);

	if (was_locked && reg == REG_RESET && value & SOFT_RESET)
		board_set_pin(PIN_BRIDGE, true);
}

/* With EN low the chip is in reset, and its outputs are off. */
void board_sn65dsi83_reset(void)
{
	board_sn65dsi83_write(REG_PLL_ENABLE, 0);
	memset(regs, 0, sizeof(regs));
}

/* A register's address, and then bytes written or a message of bytes read */
int board_sn65dsi83_xfer(struct i2c_msg *msgs, int num, u32 bus_hz)
{
	unsigned long clocks = 1, us;
	u8 reg = msgs[0].buf[0];
	int i;

	if (!board_get_pin(PIN_SPARE))
		return -ENXIO;

	/* Each message has a start, and nine clocks for its address and for each byte. */
	for (i = 0; i < num; i++)
		clocks += 1 + 9 * (1 + msgs[i].len);
	us = DIV_ROUND_UP(clocks * USEC_PER_SEC, bus_hz);
	usleep_range(us, us + 1);

	for (i = 1; i < msgs[0].len; i++)
		board_sn65dsi83_write(reg++, msgs[0].buf[i]);
	for (i = 0; num > 1 && i < msgs[1].len; i++)
		msgs[1].buf[i] = regs[reg++];

	return num;
}
