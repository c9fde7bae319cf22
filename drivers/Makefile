# SPDX-License-Identifier: GPL-2.0-only
obj-$(CONFIG_DRM_PANEL_AUO_CORE) += panel-auo-core.o
panel-auo-core-y += panel-auo-backlight.o panel-auo-debug.o panel-auo-drm.o
panel-auo-core-y += panel-auo-modes.o panel-auo-pins.o panel-auo-seq.o
panel-auo-core-y += panel-auo-timings.o
CFLAGS_panel-auo-debug.o := -I$(src)
obj-$(CONFIG_DRM_PANEL_AUO_EDP) += panel-auo-edp.o
obj-$(CONFIG_DRM_PANEL_AUO_LVDS) += panel-auo-lvds.o
