// SPDX-License-Identifier: GPL-2.0-only
/*
 * Boards that trees/draw.sh drew: whatever works with mainline's drivers must with ours
 */

#include <string.h>
#include <sys/klog.h>

#include "harness.h"

#define KLOG_CLEAR	5

static void select_with_habits(const char *name)
{
	rig_select(name);
	rig_habits(strdup(read_text(format(RIGS "%s/habits", name))));
}

TEST(drawn, "drawn*", ON_REQUEST)
{
	const char *ours = rig.name;
	unsigned int worked;
	int verdict;

	printf("# %s: %s\n", ours, read_text(format(RIGS "%s/habits", ours)));
	select_with_habits(format("mainline-%s", ours));
	worked = live_with_mainline();

	/* panel-edp warns of a panel that it does not know. Our log starts here. */
	klogctl(KLOG_CLEAR, NULL, 0);
	kmsg_open();
	select_with_habits(ours);
	verdict = run_life_cycle(worked);
	if (rig_has("slowestrail"))
		kmsg_take("from VDD to video");

	if (!worked)
		skip("mainline's drivers managed no stage, so there is nothing to compare");
	printf("# mainline passed stages 0x%x; verify gave %d\n", worked, verdict);
}
