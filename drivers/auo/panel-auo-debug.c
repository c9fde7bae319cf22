// SPDX-License-Identifier: GPL-2.0-only
/*
 * AU Optronics notebook panels: debugfs
 */

#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/seq_file.h>
#include <linux/string_helpers.h>

#include "panel-auo.h"

static struct dentry *auo_debugfs_root;

/* Who holds the panel */
static const char *auo_holder(unsigned int wanted)
{
	if (wanted & AUO_WANT_REMOVED)
		return "removed";
	if (wanted & AUO_WANT_PREPARED)
		return wanted & AUO_WANT_LIGHT ? "enabled" : "prepared";

	return wanted & AUO_WANT_VIDEO ? "inherited" : "idle";
}

/* The same, with more words for a panel that is idle */
static const char *auo_activity(const struct auo_seq_status *status)
{
	if (status->wanted & (AUO_WANT_REMOVED | AUO_WANT_PREPARED | AUO_WANT_VIDEO))
		return auo_holder(status->wanted);
	if (status->wanted & AUO_WANT_AUX)
		return status->wired & ~status->on & BIT(AUO_HPD) ? "found powering" : "aux only";

	return status->wanted & AUO_WANT_BOOT_VDD ? "found" : "off";
}

static int auo_state_show(struct seq_file *m, void *data)
{
	const struct auo_debug *debug = m->private;
	struct auo_seq_status status;
	unsigned int line;

	auo_seq_get_status(debug->seq, &status);

	seq_printf(m, "model: %s (0x%04x)\n", debug->desc->name, debug->desc->product_id);
	if (debug->label)
		seq_printf(m, "label: %*pE\n", (int)strlen(debug->label), debug->label);
	seq_printf(m, "state: %s\n", auo_holder(status.wanted));
	seq_printf(m, "level: %u\n", status.level);

	for_each_set_bit(line, &status.wired, AUO_NUM_LINES)
		seq_printf(m, "%s: %s for %lld ms\n", auo_line_name(line),
			   status.unknown & BIT(line) ? "unknown" :
							str_on_off(status.on & BIT(line)),
			   ktime_ms_delta(ktime_get(), status.edges[line].time));
	seq_printf(m, "sequencer: %s%s\n", status.wanted & AUO_WANT_ASLEEP ? "suspended " : "",
		   auo_activity(&status));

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
	const struct auo_debug *debug = m->private;
	const struct auo_panel_desc *desc = debug->desc;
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

void auo_debugfs_create_files(struct auo_debug *debug, struct dentry *dir)
{
	debugfs_create_file("state", 0444, dir, debug, &auo_state_fops);
	debugfs_create_file("limits", 0444, dir, debug, &auo_limits_fops);
}

static void auo_debugfs_remove(void *dir)
{
	debugfs_remove_recursive(dir);
}

/* The files go in a directory of our own too: they are of most use when no host binds. */
int auo_debugfs_add(struct auo_debug *debug, struct device *dev,
		    const struct auo_panel_desc *desc, struct auo_seq *seq)
{
	struct dentry *dir = debugfs_create_dir(dev_name(dev), auo_debugfs_root);

	debug->desc = desc;
	debug->seq = seq;
	of_property_read_string(dev->of_node, "label", &debug->label);
	auo_debugfs_create_files(debug, dir);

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
