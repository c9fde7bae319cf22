// SPDX-License-Identifier: GPL-2.0-only
/*
 * The virtual board: an idle state, for a kernel that has no driver for QEMU's
 *
 * Without one, suspend to idle leaves the kernel's clock running.
 */

#include <linux/cpuidle.h>
#include <linux/module.h>

#include "board.h"

static int board_idle_enter(struct cpuidle_device *dev, struct cpuidle_driver *driver, int index)
{
	wfi();

	return index;
}

/* The first state is never used for suspend. */
static struct cpuidle_driver board_idle_driver = {
	.name = "auo-board",
	.owner = THIS_MODULE,
	.states = {
		{ .name = "wait", .enter = board_idle_enter },
		{ .name = "sleep", .enter = board_idle_enter, .enter_s2idle = board_idle_enter,
		  .exit_latency = 1, .target_residency = 1 },
	},
	.state_count = 2,
};

void board_idle_init(void)
{
	if (!IS_ENABLED(CONFIG_ARM_PSCI_CPUIDLE))
		cpuidle_register(&board_idle_driver, NULL);
}
