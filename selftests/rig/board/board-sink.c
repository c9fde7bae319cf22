// SPDX-License-Identifier: GPL-2.0-only
/*
 * The virtual board: the panel's side of HPD, AUX and DDC
 */

#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/wait.h>

#include <drm/drm_edid.h>

#include "board.h"
#include "board-compat.h"

#define DDC_BYTE_US	90
#define HPD_GAP_US	1000

int board_sink_hpd_irq;

static DECLARE_WAIT_QUEUE_HEAD(hpd_wait);
static struct hrtimer hpd_timer;
static ktime_t powered_at;
static u32 gap_at_us, skipped;
static u8 edid[2 * EDID_LENGTH], edid_offset;
static u8 lane_count, locked_lanes;
static size_t edid_len;

static void board_sink_set_hpd(bool level)
{
	int irq = READ_ONCE(board_sink_hpd_irq);

	if (level == board_get_pin(PIN_HPD))
		return;

	board_set_pin(PIN_HPD, level);
	if (irq)
		generic_handle_irq_safe(irq);
	wake_up(&hpd_wait);
}

/* HPD toggles at each of these times from VDD. */
static enum hrtimer_restart board_sink_hpd_timer(struct hrtimer *timer)
{
	u32 glitch_at = board.glitch_us ? board.glitch_at_us : 0;
	const u32 toggles[] = {
		board.hpd_us,
		glitch_at, glitch_at + board.glitch_us,
		gap_at_us, gap_at_us ? gap_at_us + HPD_GAP_US : 0,
	};
	s64 now = ktime_us_delta(hrtimer_get_expires(timer), powered_at);
	u32 next = U32_MAX;
	bool level = false;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(toggles); i++) {
		if (toggles[i] > now)
			next = min(next, toggles[i]);
		else if (toggles[i])
			level = !level;
	}
	board_sink_set_hpd(level);

	if (next == U32_MAX)
		return HRTIMER_NORESTART;
	hrtimer_set_expires(timer, ktime_add_us(powered_at, next));

	return HRTIMER_RESTART;
}

/* A lane locks as soon as the host uses it. Returns true if all did. */
bool board_sink_train(u8 lanes)
{
	lane_count = lanes;
	locked_lanes = (BIT(lanes) - 1) & ~board.dead_lanes;

	return hweight8(locked_lanes) == lanes;
}

static void board_sink_power(bool on)
{
	hrtimer_cancel(&hpd_timer);
	board_sink_set_hpd(false);
	board_sink_train(0);
	if (!on || skipped++ < board.hpd_skips)
		return;

	skipped = 0;
	gap_at_us = 0;
	powered_at = ktime_get();
	hrtimer_start(&hpd_timer, powered_at, HRTIMER_MODE_ABS);
}

/* The worst time for the panel to raise an interrupt is just as HPD is read. */
void board_sink_hpd_read(void)
{
	if (!board_get_pin(PIN_HPD) || !board.gap_at_read || --board.gap_at_read)
		return;

	hrtimer_cancel(&hpd_timer);
	board_sink_set_hpd(false);
	gap_at_us = ktime_us_delta(ktime_get(), powered_at);
	hrtimer_start(&hpd_timer, ktime_add_us(powered_at, gap_at_us), HRTIMER_MODE_ABS);
}

int board_sink_wait_hpd(unsigned long us)
{
	if (wait_event_hrtimeout(hpd_wait, board_signal(SIG_HPD), ns_to_ktime(us * NSEC_PER_USEC)))
		return -ETIMEDOUT;

	return 0;
}

/* An EEPROM that stops answering where its contents end */
static bool board_sink_eeprom(unsigned int address, bool read, u8 *buf, size_t len)
{
	if (address != DDC_ADDR || !edid_len)
		return false;

	if (!read) {
		if (len)
			edid_offset = buf[0];
		return true;
	}

	if (edid_offset + len > edid_len)
		return false;

	if (len)
		memcpy(buf, edid + edid_offset, len);
	edid_offset += len;
	if (len && edid_offset == EDID_LENGTH)
		board.edid_reads++;

	return true;
}

int board_sink_ddc(struct i2c_msg *msg)
{
	int ret = board_call(CALL_I2C);

	if (ret)
		return ret;

	if (!board.instant_bus)
		fsleep((msg->len + 1) * DDC_BYTE_US);

	return board_sink_eeprom(msg->addr, msg->flags & I2C_M_RD, msg->buf, msg->len) ? 0 : -ENXIO;
}

static u8 board_sink_dpcd(unsigned int address)
{
	switch (address) {
	case DP_DPCD_REV:
		return DP_DPCD_REV_11;
	case DP_MAX_LINK_RATE:
		return DP_LINK_BW_2_7;
	case DP_MAX_LANE_COUNT:
		return 2;
	case DP_LANE_COUNT_SET:
		return lane_count;
	case DP_LANE0_1_STATUS:
		return (locked_lanes & BIT(0) ? DP_CHANNEL_EQ_BITS : 0) |
		       (locked_lanes & BIT(1) ? DP_CHANNEL_EQ_BITS << 4 : 0);
	case DP_LANE_ALIGN_STATUS_UPDATED:
		return locked_lanes ? DP_INTERLANE_ALIGN_DONE : 0;
	default:
		return 0;
	}
}

ssize_t board_sink_aux(struct drm_dp_aux_msg *msg)
{
	bool read = msg->request & DP_AUX_I2C_READ;
	u8 *buf = msg->buffer;
	int ret = board_call(CALL_AUX);
	size_t i;

	if (ret)
		return ret;

	if (!board.instant_bus)
		fsleep(board.aux_us);
	if (!board_signal(SIG_VDD))
		board.aux_unpowered++;
	if (!board_signal(SIG_HPD))
		return -ETIMEDOUT;

	msg->reply = DP_AUX_NATIVE_REPLY_ACK;
	if (msg->request & DP_AUX_NATIVE_WRITE) {
		for (i = 0; i < msg->size; i++) {
			if (read)
				buf[i] = board_sink_dpcd(msg->address + i);
			else if (msg->address + i == DP_LANE_COUNT_SET)
				board_sink_train(buf[i] & DP_LANE_COUNT_MASK);
		}
	} else if (!board_sink_eeprom(msg->address, read, buf, msg->size)) {
		msg->reply = DP_AUX_I2C_REPLY_NACK;
		return 0;
	}

	return msg->size;
}
EXPORT_SYMBOL_GPL(board_sink_aux);

int board_sink_set_edid(const char *hex)
{
	edid_len = min(strlen(hex) / 2, sizeof(edid));

	return hex2bin(edid, hex, edid_len);
}

void board_sink_init(void)
{
	hrtimer_setup(&hpd_timer, board_sink_hpd_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	board_vdd_handler = board_sink_power;
}
