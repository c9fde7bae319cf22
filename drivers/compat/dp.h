/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Today's DisplayPort API on other kernels, for the eDP driver alone
 */

#ifndef AUO_COMPAT_DP_H
#define AUO_COMPAT_DP_H

#include <drm/display/drm_dp_aux_bus.h>
#include <drm/display/drm_dp_helper.h>

/* Without the AUX bus, the platform driver is all that there is. */
#if !IS_ENABLED(CONFIG_DRM_DISPLAY_DP_AUX_BUS) && !IS_ENABLED(CONFIG_DRM_DP_AUX_BUS)
static inline int auo_compat_no_aux_bus(struct dp_aux_ep_driver *driver)
{
	return 0;
}

#undef dp_aux_dp_driver_register
#define dp_aux_dp_driver_register auo_compat_no_aux_bus
#define dp_aux_dp_driver_unregister auo_compat_no_aux_bus
#endif

#if !defined(HAVE_drm_dp_dpcd_set_powered) || !IS_ENABLED(CONFIG_DRM_DISPLAY_DP_HELPER)
static inline void auo_compat_set_powered(struct drm_dp_aux *aux, bool powered)
{
}

#define drm_dp_dpcd_set_powered auo_compat_set_powered
#endif

/* The driver leaves out its use of this member of struct drm_dp_aux. */
#ifndef HAVE_wait_hpd_asserted
#define auo_oot_hosts_cannot_wait
#endif

#endif /* AUO_COMPAT_DP_H */
