// SPDX-License-Identifier: GPL-2.0-only
/*
 * AU Optronics notebook panels: a regulator, and when it last moved
 *
 * Other consumers may share it, so its level comes from the regulator core's
 * events and not from our own calls.
 */

#include <linux/device.h>
#include <linux/of.h>
#include <linux/regulator/consumer.h>
#include <linux/timekeeping.h>
#include <linux/workqueue.h>

#include "panel-auo-pins.h"

static void auo_supply_record(struct auo_supply *supply, int level)
{
	spin_lock(&supply->lock);
	if (level != supply->level || !supply->edge.time) {
		supply->level = level;
		supply->edge = (struct auo_edge) { ktime_get() };
	}
	spin_unlock(&supply->lock);
}

/* Return the last level that is known, and in @edge, since when. */
int auo_supply_level(struct auo_supply *supply, struct auo_edge *edge)
{
	int level;

	spin_lock(&supply->lock);
	level = supply->level;
	if (edge)
		*edge = supply->edge;
	spin_unlock(&supply->lock);

	return level;
}

/* This runs inside any consumer's regulator call, ours too. */
static int auo_supply_notify(struct notifier_block *nb, unsigned long event, void *data)
{
	struct auo_supply *supply = container_of(nb, struct auo_supply, notifier);
	struct work_struct *work = READ_ONCE(supply->work);

	if (!(event & (REGULATOR_EVENT_ENABLE | REGULATOR_EVENT_DISABLE)))
		return NOTIFY_DONE;

	auo_supply_record(supply, !!(event & REGULATOR_EVENT_ENABLE));
	if (work && !READ_ONCE(supply->held))
		schedule_work(work);

	return NOTIFY_OK;
}

/* Schedule @work whenever another consumer switches the regulator. */
void auo_supply_watch(struct auo_supply *supply, struct work_struct *work)
{
	WRITE_ONCE(supply->work, work);
}

/* Ask the regulator for its level. */
int auo_supply_read(struct auo_supply *supply)
{
	int level = min(regulator_is_enabled(supply->regulator), 1);

	auo_supply_record(supply, level);

	return level;
}

/* If the call that began at @start raised the supply, note how early in it that may have been. */
static void auo_supply_record_took(struct auo_supply *supply, ktime_t start)
{
	ktime_t most = KTIME_MAX;

	/* The core sleeps out an off-on-delay before the edge. fsleep() may add a quarter. */
	if (supply->off_on_delay_us)
		most = (u64)supply->startup_delay_us * NSEC_PER_USEC * 5 / 4;

	spin_lock(&supply->lock);
	if (supply->edge.time > start)
		supply->edge.took = min(ktime_sub(supply->edge.time, start), most);
	spin_unlock(&supply->lock);
}

int auo_supply_enable(struct auo_supply *supply)
{
	ktime_t start = ktime_get();
	int ret;

	if (!supply->held) {
		WRITE_ONCE(supply->held, true);
		ret = regulator_enable(supply->regulator);
		if (ret) {
			WRITE_ONCE(supply->held, false);
			return ret;
		}
	}

	/* If it was on already, there was no event. */
	auo_supply_record(supply, 1);
	auo_supply_record_took(supply, start);

	return 0;
}

int auo_supply_disable(struct auo_supply *supply)
{
	int ret = 0;

	/* Only a consumer that holds a regulator can switch it off. */
	if (!supply->held && auo_supply_level(supply, NULL) < 0) {
		ret = auo_supply_read(supply);
		if (ret > 0)
			ret = auo_supply_enable(supply);
		ret = auo_oot_force_off(supply->regulator, ret);
	}

	/* qcom-rpmh-regulator gives -EINVAL until it is first switched. */
	if (!supply->held)
		return ret == -EINVAL ? 0 : ret;

	/* If it fell despite an error, its parent failed, and our count is gone. */
	ret = regulator_disable(supply->regulator);
	if (!ret || !auo_supply_level(supply, NULL))
		WRITE_ONCE(supply->held, false);

	return ret;
}

/* Take the level to be unknown, and to have just changed. */
void auo_supply_forget(struct auo_supply *supply)
{
	auo_supply_record(supply, -ENODATA);
}

/* Whether the regulator core keeps it off for @off_us, counted from its registration at first */
bool auo_supply_keeps_off_time(const struct auo_supply *supply, u32 off_us)
{
	u32 delay_us = supply->off_on_delay_us;

	auo_oot_check_off_on_delay(&delay_us);

	/*
	 * The core stamps a registration in CLOCK_MONOTONIC and compares that with
	 * CLOCK_BOOTTIME, so any earlier system sleep counts as off time.
	 */
	return delay_us >= off_us && !ktime_mono_to_any(0, TK_OFFS_BOOT);
}

/* No call tells a consumer of these, and only a fixed regulator's are in the device tree. */
static void auo_supply_parse_delays(struct auo_supply *supply, struct device *dev, const char *id)
{
	static const struct of_device_id fixed[] = {
		{ .compatible = "regulator-fixed" },
		{ .compatible = "regulator-fixed-clock" },
		{ .compatible = "regulator-fixed-domain" },
		{ }
	};
	struct device_node *np;
	char property[16];

	snprintf(property, sizeof(property), "%s-supply", id);
	np = of_parse_phandle(dev->of_node, property, 0);
	if (np && of_match_node(fixed, np)) {
		of_property_read_u32(np, "off-on-delay-us", &supply->off_on_delay_us);
		of_property_read_u32(np, "startup-delay-us", &supply->startup_delay_us);
		of_property_read_u32(np, "regulator-enable-ramp-delay", &supply->startup_delay_us);
	}
	auo_oot_ignore_false_events(&supply->notifier, np);
	of_node_put(np);
}

int auo_supply_get(struct auo_supply *supply, struct device *dev, const char *id)
{
	supply->regulator = devm_regulator_get(dev, id);
	if (IS_ERR(supply->regulator))
		return PTR_ERR(supply->regulator);

	spin_lock_init(&supply->lock);
	supply->notifier.notifier_call = auo_supply_notify;
	auo_supply_parse_delays(supply, dev, id);

	return devm_regulator_register_notifier(supply->regulator, &supply->notifier);
}
