/* SPDX-License-Identifier: GPL-2.0-only */
/* The detector for video on an analog channel */

#ifndef BAND_H
#define BAND_H

#include <stdbool.h>

struct signal;

struct band {
	double threshold;		/* of a swing; 0 if the level shows the video */
	double floor;			/* a sample below this is no part of a band */
	double min, max;		/* since the last swing */
	bool rising;
	long long second, before_last;	/* the swings next to a burst's ends */
	long long reversals;
};

void band_start(struct signal *s, bool edp);
void band_add(struct signal *s, long long ns, double value);
void band_finish(struct signal *s);

#endif /* BAND_H */
