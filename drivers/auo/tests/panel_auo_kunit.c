// SPDX-License-Identifier: GPL-2.0-only
/*
 * KUnit tests for the AUO notebook panels: descriptors, mode choice and the
 * brightness curve. Each case runs for every panel that the drivers match.
 */

#include <kunit/test.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include <video/display_timing.h>

#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_edid.h>
#include <drm/drm_kunit_helpers.h>

#include "../panel-auo.h"
#include "panel_auo_edids.h"

#define PERIOD	((u64)NSEC_PER_MSEC)

struct auo_test {
	struct drm_device drm;
	struct drm_connector connector;
	const struct auo_panel_desc *desc;
	const struct drm_edid *edid;
	struct auo_modes modes;
};

static const struct drm_connector_funcs auo_test_connector_funcs = {
	.reset = drm_atomic_helper_connector_reset,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

KUNIT_DEFINE_ACTION_WRAPPER(auo_test_free_edid, drm_edid_free, const struct drm_edid *);

/* A panel's modes, and a connector for them */
static struct auo_test *auo_test_new(struct kunit *test, const struct of_device_id *id)
{
	struct device *dev = test->priv;
	struct auo_test *t;

	t = drm_kunit_helper_alloc_drm_device(test, dev, struct auo_test, drm,
					      DRIVER_MODESET | DRIVER_ATOMIC);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, t);
	KUNIT_ASSERT_EQ(test, 0, drmm_connector_init(&t->drm, &t->connector,
						     &auo_test_connector_funcs,
						     DRM_MODE_CONNECTOR_eDP, NULL));
	t->desc = id->data;
	auo_modes_init(&t->modes, dev, t->desc);

	return t;
}

/* False if we have no EDID for this panel */
static bool auo_test_plug(struct kunit *test, struct auo_test *t, const struct of_device_id *id)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(auo_test_edids); i++) {
		if (strcmp(auo_test_edids[i].compatible, id->compatible))
			continue;

		t->edid = drm_edid_alloc(auo_test_edids[i].bytes, EDID_LENGTH);
		KUNIT_ASSERT_EQ(test, 0, kunit_add_action_or_reset(test, auo_test_free_edid,
								   (void *)t->edid));
		KUNIT_ASSERT_TRUE(test, drm_edid_valid(t->edid));
	}

	return t->edid;
}

/* Add the modes, and return the only preferred one. */
static struct drm_display_mode *auo_test_modes(struct kunit *test, struct auo_test *t, int *count)
{
	struct drm_display_mode *mode, *preferred = NULL;

	mutex_lock(&t->drm.mode_config.mutex);
	*count = auo_modes_add(&t->modes, &t->connector, t->edid);
	mutex_unlock(&t->drm.mode_config.mutex);

	list_for_each_entry(mode, &t->connector.probed_modes, head) {
		if (mode->type & DRM_MODE_TYPE_PREFERRED) {
			KUNIT_EXPECT_NULL(test, preferred);
			preferred = mode;
		}
	}
	KUNIT_ASSERT_NOT_NULL(test, preferred);
	KUNIT_EXPECT_EQ(test, t->connector.display_info.bpc, t->desc->bpc);

	return preferred;
}

static int auo_test_timing(struct auo_test *t, u32 khz, u32 htotal, u32 vtotal)
{
	const struct drm_display_mode *mode = &t->desc->mode;
	const struct display_timing timing = {
		.pixelclock.typ = khz * 1000,
		.hactive.typ = mode->hdisplay,
		.hsync_len.typ = htotal - mode->hdisplay,
		.vactive.typ = mode->vdisplay,
		.vsync_len.typ = vtotal - mode->vdisplay,
	};

	return auo_modes_set_timing(&t->modes, &timing);
}

/* Define a case that runs its body once for each panel. */
#define AUO_TEST(name)								\
	static void name##_one(struct kunit *test, const struct of_device_id *id,	\
			       const struct auo_panel_desc *desc);		\
	static void name(struct kunit *test)					\
	{									\
		auo_test_each(test, "panel-auo-edp", name##_one);		\
		auo_test_each(test, "panel-auo-lvds", name##_one);		\
	}									\
	static void name##_one(struct kunit *test, const struct of_device_id *id,	\
			       const struct auo_panel_desc *desc)

static void auo_test_each(struct kunit *test, const char *name,
			  void (*run)(struct kunit *test, const struct of_device_id *id,
				      const struct auo_panel_desc *desc))
{
	struct device_driver *driver = driver_find(name, &platform_bus_type);
	const struct of_device_id *id;

	KUNIT_ASSERT_NOT_NULL_MSG(test, driver, "%s is not loaded", name);
	for (id = driver->of_match_table; id->data; id++) {
		kunit_info(test, "%s\n", id->compatible);
		run(test, id, id->data);
	}
}

AUO_TEST(descriptor_is_named_as_its_compatible)
{
	KUNIT_EXPECT_EQ(test, 0, strcasecmp(id->compatible + strlen("auo,"), desc->name));
}

AUO_TEST(descriptor_is_the_datasheet_edid)
{
	struct auo_test *t = auo_test_new(test, id);
	struct drm_edid_product_id product;
	struct drm_display_mode *mode;
	int count;

	if (!auo_test_plug(test, t, id))
		return;

	drm_edid_get_product_id(t->edid, &product);
	KUNIT_EXPECT_EQ(test, le16_to_cpu(product.product_code), desc->product_id);

	mode = auo_test_modes(test, t, &count);
	KUNIT_EXPECT_TRUE(test, drm_mode_equal(mode, &desc->mode));
	KUNIT_EXPECT_LE(test, abs(mode->width_mm - desc->mode.width_mm), 1);
	KUNIT_EXPECT_LE(test, abs(mode->height_mm - desc->mode.height_mm), 1);
	KUNIT_EXPECT_FALSE(test, t->modes.other_panel);
}

AUO_TEST(sequence_has_each_t_number_once)
{
	static const enum auo_interval needed[] = {
		AUO_VDD_RISE, AUO_VIDEO_TO_LIGHT, AUO_DARK_TO_VIDEO_OFF,
		AUO_VIDEO_OFF_TO_VDD_OFF, AUO_VDD_FALL, AUO_OFF_TIME,
	};
	unsigned int i;
	u32 seen = 0;

	for (i = 0; i < ARRAY_SIZE(needed); i++)
		KUNIT_EXPECT_NE(test, desc->sequence[needed[i]].t, 0);

	for (i = 0; i < AUO_NUM_INTERVALS; i++) {
		const struct auo_limit *limit = &desc->sequence[i];

		KUNIT_EXPECT_FALSE(test, limit->t && seen & BIT(limit->t));
		KUNIT_EXPECT_FALSE(test, limit->max_us && limit->max_us < limit->min_us);
		seen |= BIT(limit->t);
	}
}

/* The sequencer would not obey one. */
AUO_TEST(sequence_has_no_maximum_between_backlight_pins)
{
	KUNIT_EXPECT_EQ(test, desc->sequence[AUO_VLED_TO_PWM].max_us, 0);
	KUNIT_EXPECT_EQ(test, desc->sequence[AUO_PWM_TO_ENABLE].max_us, 0);
	KUNIT_EXPECT_EQ(test, desc->sequence[AUO_DISABLE_TO_PWM_OFF].max_us, 0);
	KUNIT_EXPECT_EQ(test, desc->sequence[AUO_PWM_OFF_TO_VLED_OFF].max_us, 0);
}

AUO_TEST(without_edid_the_descriptor_gives_60_hz)
{
	struct drm_display_mode *mode;
	int count;

	mode = auo_test_modes(test, auo_test_new(test, id), &count);
	KUNIT_EXPECT_EQ(test, count, 1);
	KUNIT_EXPECT_TRUE(test, drm_mode_equal(mode, &desc->mode));
	KUNIT_EXPECT_EQ(test, drm_mode_vrefresh(mode), 60);
}

AUO_TEST(panel_timing_beats_the_edid)
{
	const struct drm_display_mode *native = &desc->mode;
	struct auo_test *t = auo_test_new(test, id);
	int count;

	auo_test_plug(test, t, id);
	KUNIT_ASSERT_EQ(test, 0, auo_test_timing(t, native->clock - 1, native->htotal,
						 native->vtotal));
	KUNIT_EXPECT_EQ(test, auo_test_modes(test, t, &count)->clock, native->clock - 1);
	KUNIT_EXPECT_EQ(test, count, 1);
}

AUO_TEST(panel_timing_is_held_to_each_limit)
{
	u32 slow = desc->clock_khz.min, fast = desc->clock_khz.max;
	u32 h = desc->htotal.min, v = desc->vtotal.min;
	u32 frame = desc->max_frame ?: U32_MAX;
	u32 wide = min_t(u32, desc->htotal.max ?: U16_MAX, frame / v);
	u32 tall = min_t(u32, desc->vtotal.max ?: U16_MAX, frame / h);
	struct auo_test *t = auo_test_new(test, id);

	KUNIT_ASSERT_GT(test, fast, slow);
	KUNIT_EXPECT_EQ(test, 0, auo_test_timing(t, fast, h, v));
	KUNIT_EXPECT_EQ(test, -EINVAL, auo_test_timing(t, fast + 1, h, v));
	KUNIT_EXPECT_EQ(test, -EINVAL, auo_test_timing(t, slow - 1, h, v));
	KUNIT_EXPECT_EQ(test, -EINVAL, auo_test_timing(t, fast, h - 1, v));
	KUNIT_EXPECT_EQ(test, -EINVAL, auo_test_timing(t, fast, h, v - 1));
	KUNIT_EXPECT_EQ(test, -EINVAL, auo_test_timing(t, fast, wide + 1, v));
	KUNIT_EXPECT_EQ(test, -EINVAL, auo_test_timing(t, fast, h, tall + 1));
	if (fast * 1000 / h / tall >= desc->refresh_hz.min)
		KUNIT_EXPECT_EQ(test, 0, auo_test_timing(t, fast, h, tall));

	/* The slowest clock and the longest line: too slow if there is a least rate */
	KUNIT_EXPECT_EQ(test, desc->refresh_hz.min ? -EINVAL : 0,
			auo_test_timing(t, slow, wide, v));
}

AUO_TEST(levels_rise_through_the_duty_range)
{
	u64 duty, last = 0;
	unsigned int level;

	KUNIT_EXPECT_EQ(test, auo_level_to_duty(desc, 0, PERIOD), 0);
	for (level = 1; level <= AUO_MAX_LEVEL; level++, last = duty) {
		duty = auo_level_to_duty(desc, level, PERIOD);
		KUNIT_ASSERT_GT(test, duty, last);
		KUNIT_ASSERT_GE(test, duty * 100, desc->min_duty * PERIOD);
	}
	KUNIT_EXPECT_EQ(test, last, PERIOD);
}

AUO_TEST(a_duty_cycle_gives_back_its_level)
{
	unsigned int level;

	for (level = 0; level <= AUO_MAX_LEVEL; level += 15)
		KUNIT_ASSERT_EQ(test, level,
				auo_duty_to_level(desc, auo_level_to_duty(desc, level, PERIOD),
						  PERIOD));
	KUNIT_EXPECT_EQ(test, auo_duty_to_level(desc, 1, PERIOD), 1);
}

static int auo_test_init(struct kunit *test)
{
	test->priv = drm_kunit_helper_alloc_device(test);

	return PTR_ERR_OR_ZERO(test->priv);
}

static struct kunit_case auo_test_cases[] = {
	KUNIT_CASE(descriptor_is_named_as_its_compatible),
	KUNIT_CASE(descriptor_is_the_datasheet_edid),
	KUNIT_CASE(sequence_has_each_t_number_once),
	KUNIT_CASE(sequence_has_no_maximum_between_backlight_pins),
	KUNIT_CASE(without_edid_the_descriptor_gives_60_hz),
	KUNIT_CASE(panel_timing_beats_the_edid),
	KUNIT_CASE(panel_timing_is_held_to_each_limit),
	KUNIT_CASE(levels_rise_through_the_duty_range),
	KUNIT_CASE(a_duty_cycle_gives_back_its_level),
	{ }
};

static struct kunit_suite auo_test_suite = {
	.name = "panel_auo",
	.init = auo_test_init,
	.test_cases = auo_test_cases,
};

kunit_test_suite(auo_test_suite);

MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
MODULE_SOFTDEP("pre: panel-auo-edp panel-auo-lvds");
MODULE_DESCRIPTION("KUnit tests for AUO notebook panels");
MODULE_LICENSE("GPL");
