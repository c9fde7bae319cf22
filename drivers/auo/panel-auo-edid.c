// SPDX-License-Identifier: GPL-2.0-only
/*
 * AU Optronics notebook panels: reading the EDID
 *
 * An eDP panel's EDID needs VDD. A read holds a runtime PM reference, and the
 * autosuspend that follows drops VDD, unless a host has taken it over. Runtime
 * resume does not raise VDD: unprepare drops it whatever references there are,
 * and the driver core resumes a device only to unbind it. So each read asks the
 * sequencer itself.
 */

#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/of.h>
#include <linux/pm_runtime.h>

#include "panel-auo.h"

/* Long enough for the modeset that tends to follow an EDID read */
#define AUO_AUTOSUSPEND_MS	2000

static void auo_edid_power_put(struct auo_edid *edid)
{
	if (edid->seq) {
		pm_runtime_mark_last_busy(edid->dev);
		pm_runtime_put_autosuspend(edid->dev);
	}
}

/*
 * After a failure, try again only when that costs no power cycle. -EAGAIN means
 * that this is not the time. The sequencer is not locked during the read, so a
 * brightness change or a switch-off need not wait for it.
 */
static int auo_edid_power_get(struct auo_edid *edid)
{
	struct auo_seq_status status;
	int ret;

	if (!edid->seq)
		return 0;

	auo_seq_get_status(edid->seq, &status);
	if (edid->failed && !(status.on & BIT(AUO_VDD)))
		return -EAGAIN;

	if (pm_runtime_resume_and_get(edid->dev))
		return -EAGAIN;

	ret = auo_seq_update(edid->seq, AUO_WANT_AUX, 0);
	if (ret)
		auo_edid_power_put(edid);
	if (ret && ret != -EAGAIN)
		edid->failed = true;

	return ret;
}

/*
 * There is no connector yet, and drm_edid_read_base_block() gives no access to the
 * bytes of an EDID that has an extension.
 */
static void auo_edid_read_early(struct work_struct *work)
{
	struct auo_edid *edid = container_of(work, struct auo_edid, early_work);
	u8 offset;
	struct i2c_msg msgs[] = {
		{ .addr = DDC_ADDR, .len = 1, .buf = &offset },
		{ .addr = DDC_ADDR, .len = EDID_LENGTH, .flags = I2C_M_RD },
	};
	unsigned int block;

	if (auo_edid_power_get(edid))
		return;

	for (block = 0; block < ARRAY_SIZE(edid->early); block++) {
		offset = block * EDID_LENGTH;
		msgs[1].buf = edid->early[block];
		if (i2c_transfer(edid->ddc, msgs, ARRAY_SIZE(msgs)) != ARRAY_SIZE(msgs))
			break;

		edid->num_early++;
		if (!edid->early[0][offsetof(struct edid, extensions)])
			break;
	}
	auo_edid_power_put(edid);
}

/* Start to read the EDID, so that it is there by the time that a host asks. */
void auo_edid_start_read(struct auo_edid *edid)
{
	if (edid->ddc)
		schedule_work(&edid->early_work);
}

/* Wait for that read, if there is one. This needs no serializing. */
void auo_edid_finish_read(struct auo_edid *edid)
{
	flush_work(&edid->early_work);
}

static int auo_edid_copy_block(void *context, u8 *buf, unsigned int block, size_t len)
{
	struct auo_edid *edid = context;

	if (block >= edid->num_early)
		return -ENODATA;

	memcpy(buf, edid->early[block], len);

	return 0;
}

/* Return the EDID, or NULL. A good one is read only once. */
const struct drm_edid *auo_edid_read(struct auo_edid *edid, struct drm_connector *connector)
{
	auo_edid_finish_read(edid);

	/* DRM checks the early bytes, and applies any override from user space. */
	if (edid->num_early)
		edid->drm_edid = drm_edid_read_custom(connector, auo_edid_copy_block, edid);
	edid->num_early = 0;

	if (edid->drm_edid || !edid->ddc)
		return edid->drm_edid;

	if (auo_edid_power_get(edid))
		return NULL;

	edid->drm_edid = drm_edid_read_ddc(connector, edid->ddc);
	auo_edid_power_put(edid);

	if (!edid->drm_edid && !edid->failed)
		dev_warn(edid->dev, "no valid EDID, going without\n");
	edid->failed = !edid->drm_edid;

	return edid->drm_edid;
}

void auo_edid_free(struct auo_edid *edid)
{
	auo_edid_finish_read(edid);
	drm_edid_free(edid->drm_edid);
}

/* Have @seq power the reads. The device's runtime suspend must clear %AUO_WANT_AUX. */
int auo_edid_power_from(struct auo_edid *edid, struct auo_seq *seq)
{
	int ret;

	edid->seq = seq;
	pm_runtime_set_autosuspend_delay(edid->dev, AUO_AUTOSUSPEND_MS);
	pm_runtime_use_autosuspend(edid->dev);
	ret = devm_pm_runtime_enable(edid->dev);
	if (ret)
		return ret;

	/* Start the timer, for a VDD that was found on and is kept. */
	pm_runtime_get_sync(edid->dev);
	auo_edid_power_put(edid);

	return 0;
}

static void auo_put_ddc(void *ddc)
{
	i2c_put_adapter(ddc);
}

int auo_edid_init(struct auo_edid *edid, struct device *dev, struct i2c_adapter *aux_ddc)
{
	struct device_node *np;

	edid->dev = dev;
	edid->ddc = aux_ddc;
	INIT_WORK(&edid->early_work, auo_edid_read_early);

	np = of_parse_phandle(dev->of_node, "ddc-i2c-bus", 0);
	if (!np)
		return 0;

	edid->ddc = of_get_i2c_adapter_by_node(np);
	of_node_put(np);
	if (!edid->ddc)
		return dev_err_probe(dev, -EPROBE_DEFER, "failed to get %s\n", "ddc-i2c-bus");

	return devm_add_action_or_reset(dev, auo_put_ddc, edid->ddc);
}
