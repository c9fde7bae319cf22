// SPDX-License-Identifier: GPL-2.0-only
/*
 * NXP i.MX 8M Plus: an LCDIF, with the LVDS bridge (LDB) and the MIPI DSI host
 */

#include "soc.h"

#define LCDIF_DISP_PARA		0x010
#define  LCDIF_DISP_ON		BIT(31)
#define LCDIF_INT_STATUS	0x024
#define LCDIF_INT_ENABLE	0x028
#define  LCDIF_VS_BLANK		BIT(2)
#define LCDIF_LAYER_CTRL	0x214
#define  LCDIF_SHADOW_LOAD	BIT(30)

/* In the media block's control registers */
#define LDB_CTRL		0x05c
#define LVDS_CTRL		0x128
#define  LDB_CH0_ENABLE		BIT(0)	/* in both */

#define DSIM_STATUS		0x004
#define  DSIM_PLL_STABLE	BIT(31)
#define  DSIM_CLOCK_STOPPED	BIT(8)
#define  DSIM_DATA_STOPPED	GENMASK(3, 0)
#define DSIM_RESOLUTION		0x020
#define  DSIM_VIDEO_ON		BIT(31)

static void __iomem *media, *lcdif, *dsim;

static void imx8mp_update(void)
{
	bool scanning = soc_test(lcdif + LCDIF_DISP_PARA, LCDIF_DISP_ON);
	bool lvds = soc_test(media + LDB_CTRL, LDB_CH0_ENABLE) &&
		    soc_test(media + LVDS_CTRL, LDB_CH0_ENABLE);
	bool dsi = soc_test(dsim + DSIM_RESOLUTION, DSIM_VIDEO_ON);

	board_set_pin(PIN_STREAM, scanning && (lvds || dsi));
}

static u32 imx8mp_frame(void)
{
	if (!soc_test(lcdif + LCDIF_DISP_PARA, LCDIF_DISP_ON))
		return 0;

	soc_assign(lcdif + LCDIF_LAYER_CTRL, LCDIF_SHADOW_LOAD, false);

	return readl(lcdif + LCDIF_INT_ENABLE) & LCDIF_VS_BLANK;
}

static void __iomem *imx8mp_init(struct platform_device *pdev)
{
	media = devm_soc_map(pdev, "media");
	lcdif = devm_soc_map(pdev, "lcdif");
	dsim = devm_soc_map(pdev, "dsim");
	if (!media || !lcdif || !dsim)
		return NULL;

	/* The driver spins on these without sleeping, so they are always ready. */
	writel(DSIM_PLL_STABLE | DSIM_CLOCK_STOPPED | DSIM_DATA_STOPPED, dsim + DSIM_STATUS);

	return lcdif + LCDIF_INT_STATUS;
}

const struct soc_display_model soc_imx8mp = {
	.init = imx8mp_init,
	.update = imx8mp_update,
	.frame = imx8mp_frame,
};
