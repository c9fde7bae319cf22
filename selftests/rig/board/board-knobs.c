// SPDX-License-Identifier: GPL-2.0-only
/*
 * The virtual board: the knobs, and the delay or fault that they put in a provider's call
 */

#include <linux/debugfs.h>
#include <linux/delay.h>

#include "board.h"

struct board_knobs board;
EXPORT_SYMBOL_GPL(board);

static DEFINE_SPINLOCK(board_call_lock);

void board_delay(void)
{
	might_sleep();
	if (board.slow_us)
		usleep_range(board.slow_us, board.slow_us + 1);
}

/* Every provider comes here first, and fails its call if told to. */
int board_call(enum board_call kind)
{
	bool fail;

	if (kind != CALL_I2C && kind != CALL_AUX)
		board_delay();

	spin_lock(&board_call_lock);
	fail = ++board.calls == board.fail_at ||
	       (board.fail_sticks && board.faults && kind == board.fault_kind);
	if (fail) {
		board.faults++;
		board.fault_kind = kind;
	}
	spin_unlock(&board_call_lock);

	return fail ? -EIO : 0;
}

void board_knobs_init(struct dentry *dir)
{
#define KNOB(name) debugfs_create_u32(#name, 0600, dir, &board.name)
#include "board-knobs.h"
	debugfs_create_u64("resumed_ns", 0400, dir, &board.resumed_ns);
	debugfs_create_u64("spare_fell_ns", 0400, dir, &board.spare_fell_ns);
}
