// SPDX-License-Identifier: GPL-2.0-only
/*
 * AU Optronics notebook panels: debugfs and the trace events
 */

#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/string_helpers.h>

#include "panel-auo-core.h"

#define CREATE_TRACE_POINTS
#include "panel_auo_trace.h"

static struct dentry *auo_debugfs_root;

const char *auo_line_name(enum auo_line line)
{
	static const char * const names[AUO_NUM_LINES] = {
		[AUO_VDD] = "vdd",
		[AUO_HPD] = "hpd",
		[AUO_VIDEO] = "video",
		[AUO_VLED] = "vled",
		[AUO_PWM] = "pwm",
		[AUO_ENABLE] = "enable",
		[AUO_RAIL] = "rail",
		[AUO_SWITCH] = "switch",
	};

	return names[line];
}

static int auo_state_show(struct seq_file *m, void *data)
{
	static const char * const states[] = {
		[AUO_IDLE] = "idle",
		[AUO_INHERITED] = "inherited",
		[AUO_PREPARED] = "prepared",
		[AUO_ENABLED] = "enabled",
		[AUO_REMOVED] = "removed",
	};
	struct auo_panel *panel = m->private;
	enum auo_line line;

	guard(mutex)(&panel->lock);

	seq_printf(m, "model: %s (0x%04x)\n", panel->desc->name, panel->desc->product_id);
	if (panel->label)
		seq_printf(m, "label: %*pE\n", (int)strlen(panel->label), panel->label);
	seq_printf(m, "state: %s\n", states[panel->state]);
	seq_printf(m, "level: %u\n", READ_ONCE(panel->level));

	for (line = 0; line < AUO_NUM_LINES; line++)
		if (auo_is_wired(panel, line))
			seq_printf(m, "%s: %s for %lld ms\n", auo_line_name(line),
				   str_on_off(auo_is_on(panel, line)),
				   ktime_ms_delta(ktime_get_boottime(), panel->edge[line]));

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(auo_state);

static void auo_show_range(struct seq_file *m, const char *name, u32 min, u32 max, const char *unit)
{
	if (max)
		seq_printf(m, "%s: %u to %u %s\n", name, min, max, unit);
	else
		seq_printf(m, "%s: at least %u %s\n", name, min, unit);
}

static int auo_limits_show(struct seq_file *m, void *data)
{
	static const char * const names[AUO_NUM_INTERVALS] = {
		[AUO_VDD_RISE] = "VDD rise",
		[AUO_VDD_TO_BLACK] = "VDD to black video",
		[AUO_VDD_TO_HPD] = "VDD to HPD",
		[AUO_VDD_TO_VIDEO] = "VDD to video",
		[AUO_VIDEO_TO_PICTURE] = "video to picture",
		[AUO_VIDEO_TO_LIGHT] = "video to light",
		[AUO_DARK_TO_VIDEO_OFF] = "dark to video off",
		[AUO_VIDEO_OFF_TO_VDD_OFF] = "video off to VDD off",
		[AUO_VDD_FALL] = "VDD fall",
		[AUO_OFF_TIME] = "off time",
		[AUO_VLED_RISE] = "VLED rise",
		[AUO_VLED_TO_PWM] = "VLED to PWM",
		[AUO_PWM_TO_ENABLE] = "PWM to enable",
		[AUO_DISABLE_TO_PWM_OFF] = "enable off to PWM off",
		[AUO_PWM_OFF_TO_VLED_OFF] = "PWM off to VLED off",
		[AUO_VLED_FALL] = "VLED fall",
		[AUO_VLED_STEP_UP] = "VLED step up",
		[AUO_VLED_STEP_DOWN] = "VLED step down",
	};
	const struct auo_panel *panel = m->private;
	const struct auo_panel_desc *desc = panel->desc;
	unsigned int i;

	for (i = 0; i < AUO_NUM_INTERVALS; i++) {
		const struct auo_limit *limit = &desc->sequence[i];

		if (limit->t) {
			seq_printf(m, "T%u ", limit->t);
			auo_show_range(m, names[i], limit->min_us, limit->max_us, "us");
		}
	}

	auo_show_range(m, "clock", desc->clock_khz.min, desc->clock_khz.max, "kHz");
	auo_show_range(m, "horizontal total", desc->htotal.min, desc->htotal.max, "pixels");
	auo_show_range(m, "vertical total", desc->vtotal.min, desc->vtotal.max, "lines");
	if (desc->max_frame)
		auo_show_range(m, "frame", 0, desc->max_frame, "pixels");
	if (desc->refresh_hz.min)
		auo_show_range(m, "frame rate", desc->refresh_hz.min, desc->refresh_hz.max, "Hz");
	if (desc->pwm_hz.max) {
		auo_show_range(m, "PWM frequency", desc->pwm_hz.min, desc->pwm_hz.max, "Hz");
		auo_show_range(m, "PWM duty", desc->min_duty, 100, "%");
	}

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(auo_limits);

static void auo_debugfs_remove(void *dir)
{
	debugfs_remove_recursive(dir);
}

/* Not in drm_panel_funcs.debugfs_init: this is of most use when no host binds. */
int auo_debugfs_add(struct auo_panel *panel)
{
	struct device *dev = panel->base.dev;
	struct dentry *dir;

	dir = debugfs_create_dir(dev_name(dev), auo_debugfs_root);
	debugfs_create_file("state", 0444, dir, panel, &auo_state_fops);
	debugfs_create_file("limits", 0444, dir, panel, &auo_limits_fops);

	return devm_add_action_or_reset(dev, auo_debugfs_remove, dir);
}

static int __init auo_debugfs_init(void)
{
	auo_debugfs_root = debugfs_create_dir("panel-auo", NULL);

	return 0;
}
subsys_initcall(auo_debugfs_init);

static void __exit auo_debugfs_exit(void)
{
	debugfs_remove_recursive(auo_debugfs_root);
}
module_exit(auo_debugfs_exit);
