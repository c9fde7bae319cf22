// SPDX-License-Identifier: GPL-2.0-only
/*
 * A supply on a logic channel
 *
 * The edge is where the ramp passes the analyser's threshold, so the ramp may begin up to
 * its whole length earlier, or end that much later. Noise makes a slow ramp pass the
 * threshold many times, and those edges count as one.
 */

#include "logic-supply.h"
#include "signal.h"

#define CHATTER		(3 * MS)	/* the longest pause between such edges */

/*
 * How far the edge may be from the ramp's 90 %, in lengths of the ramp. A threshold of 1 V
 * is only 5 % of the highest VLED, and an RC tail is slow to get there.
 */
double logic_supply_reach(const struct signal *s, bool on)
{
	return s->line == VDD ? 1 : on ? 17.0 / 16 : 4.0 / 3;
}

static void add_ramp(struct signal *s, bool on, struct reading first, struct reading last)
{
	struct reading when = { first.value + (last.value - first.value) / 2, first.least,
				last.most };
	long long to_90 = s->ramp[on] * logic_supply_reach(s, on), past_10 = to_90 - s->ramp[on];
	struct change *c = signal_change(s, on, when);

	c->start.least -= on ? s->ramp[on] : to_90;
	c->start.most += on ? past_10 : 0;
	c->end.least -= on ? 0 : past_10;
	c->end.most += on ? to_90 : s->ramp[on];
}

/* An even number of edges is a drop-out, unless the capture begins or ends among them. */
static void close_edges(struct signal *s, bool whole)
{
	struct burst *b = &s->burst;

	if (b->count % 2) {
		add_ramp(s, s->value, b->first, b->last);
	} else if (b->count && whole && b->first.value - s->survey.first > CHATTER) {
		add_ramp(s, !s->value, b->first, b->first);
		add_ramp(s, s->value, b->last, b->last);
	}
	b->count = 0;
}

void logic_supply_add(struct signal *s, long long ns, double value)
{
	struct burst *b = &s->burst;

	if (!s->count)
		s->starts_on = value;
	if (!s->count || value == s->value)
		return;

	if (ns - b->last.value > CHATTER)
		close_edges(s, true);
	b->last = (struct reading) { ns - s->survey.step / 2, ns - s->survey.step, ns };
	if (!b->count++)
		b->first = b->last;
}

void logic_supply_finish(struct signal *s)
{
	close_edges(s, s->ns - s->burst.last.value > CHATTER);
}
