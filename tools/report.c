// SPDX-License-Identifier: GPL-2.0-only
/*
 * The judge's table
 */

#include "judge.h"

static const char *unit(enum rule rule)
{
	if (rule < NUM_INTERVALS)
		return "ms";

	return rule == PWM_HZ ? "Hz" : "%";
}

/* The result lasts until the next call. */
const char *format_limit(const struct judge *j, enum rule rule)
{
	const struct result *r = &j->results[rule];
	static char text[64];

	if (rule == VDD_TO_HPD)
		return "the panel's";
	if (rule > PWM_DUTY)
		return "always";

	if (r->max == NO_MAX)
		snprintf(text, sizeof(text), "at least %lld %s", r->min / MS, unit(rule));
	else
		snprintf(text, sizeof(text), "%lld to %lld %s", r->min / MS, r->max / MS,
			 unit(rule));

	return text;
}

/* What OUT_OF_ORDER means for a rule */
const char *format_disorder(enum rule rule)
{
	return rule == VDD_TO_HPD ? "never came" : "out of order";
}

/* The measurement that came nearest to its limit, or went furthest past it */
static long long tightest(const struct result *r)
{
	if (r->least < r->min || r->max == NO_MAX)
		return r->least;
	if (!r->min || r->max - r->most < r->least - r->min)
		return r->most;

	return r->least;
}

void judge_report(const struct judge *j, FILE *out, const char *prefix)
{
	static const char row[] = "%s%-11s %-26s %-16s %13s %6s  %s\n";

	fprintf(out, row, prefix, "T", "interval", "limit", "measured", "times", "verdict");

	for (enum rule rule = 0; rule < NUM_RULES; rule++) {
		const struct result *r = &j->results[rule];
		const char *verdict = r->broken ? "BROKEN" : "ok";
		char value[32] = "-", times[24];

		if (!r->applies)
			continue;

		if (!r->seen)
			verdict = "not seen";
		else if (tightest(r) == OUT_OF_ORDER)
			snprintf(value, sizeof(value), "%s", format_disorder(rule));
		else if (rule <= PWM_DUTY)
			snprintf(value, sizeof(value), "%.3f %-2s", tightest(r) / 1e6, unit(rule));

		snprintf(times, sizeof(times), "%lld", r->seen);
		fprintf(out, row, prefix, r->t, rule_names[rule], format_limit(j, rule), value,
			times, verdict);
	}
}
