/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * AU Optronics notebook panels: the power sequencer
 */

#ifndef PANEL_AUO_SEQ_H
#define PANEL_AUO_SEQ_H

#include <linux/mutex.h>

#include "panel-auo-desc.h"
#include "panel-auo-wiring.h"

struct device;

/**
 * enum auo_want - the bits that the pins are a function of
 * @AUO_WANT_AUX: An EDID read wants VDD.
 * @AUO_WANT_PREPARED: The host wants VDD.
 * @AUO_WANT_BOOT_VDD: A boot loader's video may be running, so VDD is to stay as it
 *	was found until a host takes over.
 * @AUO_WANT_VIDEO: The host sends video, or the boot loader's picture stands.
 * @AUO_WANT_LIGHT: The backlight is to follow the brightness. A fault clears this.
 * @AUO_WANT_ASLEEP: Our device is suspended or shut down, and the backlight's providers
 *	may be too. A host that is our parent suspends after us and resumes before us.
 * @AUO_WANT_PWM_RELEASED: The PWM's provider is about to sleep, or to free it.
 * @AUO_WANT_REMOVED: The device is unbound. A host may still have a reference.
 * @AUO_HAS_HOST: A host uses this panel, so a shared backlight is its to switch off.
 */
enum auo_want {
	AUO_WANT_AUX		= BIT(0),
	AUO_WANT_PREPARED	= BIT(1),
	AUO_WANT_BOOT_VDD	= BIT(2),
	AUO_WANT_VIDEO		= BIT(3),
	AUO_WANT_LIGHT		= BIT(4),
	AUO_WANT_ASLEEP		= BIT(5),
	AUO_WANT_PWM_RELEASED	= BIT(6),
	AUO_WANT_REMOVED	= BIT(7),
	AUO_HAS_HOST		= BIT(8),
};

#define AUO_WANT_PICTURE	(AUO_WANT_VIDEO | AUO_WANT_LIGHT)
#define AUO_WANT_SUSPENDED	(AUO_WANT_ASLEEP | AUO_WANT_PWM_RELEASED)

/**
 * struct auo_seq_status - what the sequencer knows
 * @wanted: Bits of &enum auo_want.
 * @level: The brightness, from 0 to %AUO_MAX_LEVEL.
 * @wired: The lines that the board has, as bits.
 * @on: The lines that are on.
 * @unknown: The lines that could not be read, and have not been switched yet.
 * @edges: When each line last changed.
 * @overruns: The intervals, as bits, whose maximum the host has exceeded.
 */
struct auo_seq_status {
	unsigned int wanted;
	unsigned int level;
	unsigned long wired;
	unsigned long on;
	unsigned long unknown;
	struct auo_edge edges[AUO_NUM_LINES];
	unsigned long overruns;
};

/* Private to panel-auo-seq.c and its trace events */
struct auo_seq {
	struct device *dev;
	const struct auo_panel_desc *desc;
	struct auo_wiring *wiring;
	struct auo_link *link;		/* NULL for LVDS */

	struct mutex lock;		/* guards the wiring, the link and all below */
	struct auo_seq_status status;	/* except for its level */
	unsigned long stale;		/* lines to drive even if they seem to be right */
	u64 duty;			/* these two are what the PWM was last told */
	bool dark;
	struct auo_wave wave;		/* what it makes */
	u32 edge_count;
	u32 off_us;			/* the off time */
	bool regulator_keeps_off_time;	/* until VDD first rises, or the system sleeps */
	unsigned int hpd_timeouts;	/* power-ups since HPD last came */
	ktime_t asleep_before;		/* the time asleep, as the last system sleep began */
	ktime_t woke;			/* when that sleep ended */
	enum auo_interval host_interval; /* a maximum that is up to the host... */
	ktime_t host_since;		/* ...and when it began, or 0 */
};

void auo_seq_init(struct auo_seq *seq, struct device *dev, const struct auo_panel_desc *desc,
		  struct auo_wiring *wiring, struct auo_link *link, unsigned int level);
int auo_seq_update(struct auo_seq *seq, unsigned int set, unsigned int clear);
int auo_seq_set_level(struct auo_seq *seq, unsigned int level);
void auo_seq_set_off_time(struct auo_seq *seq, u32 us);
void auo_seq_wait_off_time(struct auo_seq *seq);
void auo_seq_wake(struct auo_seq *seq, bool hibernated);
void auo_seq_get_status(struct auo_seq *seq, struct auo_seq_status *status);

#endif /* PANEL_AUO_SEQ_H */
