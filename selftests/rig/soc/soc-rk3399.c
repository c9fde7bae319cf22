// SPDX-License-Identifier: GPL-2.0-only
/*
 * Rockchip RK3399: the big VOP, and the Analogix eDP transmitter
 */

#include <linux/bitfield.h>
#include <linux/devm-helpers.h>

#include <drm/display/drm_dp_helper.h>

#include "soc.h"

#define VOP_SYS_CTRL		0x008
#define  VOP_STANDBY		BIT(22)
#define VOP_INTR_STATUS		0x288
#define  VOP_FRAME_START	BIT(0)
#define  VOP_HOLD_VALID		BIT(13)

#define EDP_VIDEO_CTL_1		0x020
#define  EDP_VIDEO_EN		BIT(7)
#define EDP_POWER_DOWN		0x12c
#define  EDP_LANE0_DOWN		BIT(0)
#define EDP_INT_STA		0x3dc
#define  EDP_REPLY_RECEIVED	BIT(1)
#define EDP_SYS_CTL_1		0x600
#define  EDP_CLOCK_DETECTED	BIT(2)
#define EDP_SYS_CTL_3		0x608
#define  EDP_HPD_STATUS		BIT(6)
#define  EDP_HPD_FORCED		GENMASK(5, 4)
#define  EDP_STREAM_VALID	BIT(2)
#define EDP_DEBUG_CTL		0x6c0
#define  EDP_PLL_LOCK		BIT(4)
#define EDP_AUX_CTL_1		0x794
#define  EDP_AUX_LENGTH		GENMASK(7, 4)	/* less one */
#define  EDP_AUX_REQUEST	GENMASK(3, 0)
#define EDP_AUX_ADDR(byte)	(0x798 + 4 * (byte))
#define EDP_AUX_CTL_2		0x7a4
#define  EDP_AUX_ADDR_ONLY	BIT(1)
#define  EDP_AUX_EN		BIT(0)
#define EDP_AUX_DATA(byte)	(0x7c0 + 4 * (byte))

static void __iomem *vop, *edp;
static struct work_struct aux_work;
static bool in_frame;

static void rk3399_aux_work(struct work_struct *work)
{
	u32 control = readl(edp + EDP_AUX_CTL_1);
	u8 data[DP_AUX_MAX_PAYLOAD_BYTES];
	struct drm_dp_aux_msg msg = {
		.request = FIELD_GET(EDP_AUX_REQUEST, control),
		.buffer = data,
	};
	unsigned int i;
	bool acked;

	/* The work is queued again for as long as a transfer lasts. */
	if (!soc_test(edp + EDP_AUX_CTL_2, EDP_AUX_EN))
		return;

	for (i = 0; i < 3; i++)
		msg.address |= readl(edp + EDP_AUX_ADDR(i)) << (BITS_PER_BYTE * i);
	if (!soc_test(edp + EDP_AUX_CTL_2, EDP_AUX_ADDR_ONLY))
		msg.size = FIELD_GET(EDP_AUX_LENGTH, control) + 1;
	for (i = 0; i < msg.size; i++)
		data[i] = readl(edp + EDP_AUX_DATA(i));

	acked = board_sink_aux(&msg) >= 0 && msg.reply == DP_AUX_NATIVE_REPLY_ACK;

	for (i = 0; i < msg.size; i++)
		writel(data[i], edp + EDP_AUX_DATA(i));

	/*
	 * The driver writes to this register before it looks for the error bit, which
	 * in RAM wipes that bit out. So a transfer fails by getting no reply.
	 */
	writel(acked ? EDP_REPLY_RECEIVED : 0, edp + EDP_INT_STA);
	writel(0, edp + EDP_AUX_CTL_2);
}

static void rk3399_update(void)
{
	bool scanning = !soc_test(vop + VOP_SYS_CTRL, VOP_STANDBY);
	bool video = scanning && soc_test(edp + EDP_VIDEO_CTL_1, EDP_VIDEO_EN) &&
		     !soc_test(edp + EDP_POWER_DOWN, EDP_LANE0_DOWN);
	bool hpd = board_signal(SIG_HPD) || soc_test(edp + EDP_SYS_CTL_3, EDP_HPD_FORCED);

	in_frame |= scanning;
	soc_assign(edp + EDP_DEBUG_CTL, EDP_PLL_LOCK, true);
	soc_assign(edp + EDP_SYS_CTL_1, EDP_CLOCK_DETECTED, scanning);
	soc_assign(edp + EDP_SYS_CTL_3, EDP_STREAM_VALID, video);
	soc_assign(edp + EDP_SYS_CTL_3, EDP_HPD_STATUS, hpd);
	board_set_pin(PIN_STREAM, video);

	if (soc_test(edp + EDP_AUX_CTL_2, EDP_AUX_EN))
		schedule_work(&aux_work);
}

/* Standby takes effect at the end of a frame, and has an interrupt of its own. */
static u32 rk3399_frame(void)
{
	if (!in_frame)
		return 0;

	in_frame = !soc_test(vop + VOP_SYS_CTRL, VOP_STANDBY);

	return in_frame ? VOP_FRAME_START : VOP_HOLD_VALID;
}

static void __iomem *rk3399_init(struct platform_device *pdev)
{
	vop = devm_soc_map(pdev, "vop");
	edp = devm_soc_map(pdev, "edp");
	if (!vop || !edp || devm_work_autocancel(&pdev->dev, &aux_work, rk3399_aux_work))
		return NULL;

	in_frame = false;
	writel(VOP_STANDBY, vop + VOP_SYS_CTRL);

	return vop + VOP_INTR_STATUS;
}

const struct soc_display_model soc_rk3399 = {
	.init = rk3399_init,
	.update = rk3399_update,
	.frame = rk3399_frame,
};
