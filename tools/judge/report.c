// SPDX-License-Identifier: GPL-2.0-only
/*
 * The judge's table
 */

#include "judge.h"

/* NULL for a rule that has no figure */
const char *rule_unit(enum rule rule)
{
	switch (rule) {
	case PWM_HZ:
		return "Hz";
	case PWM_DUTY:
		return "%";
	case VIDEO_NEEDS_VDD ... SIGNALS_NEED_VDD:
		return NULL;
	case VDD_LEVEL ... VLED_LEVEL:
		return "V";
	default:
		return "ms";
	}
}

/* The result lasts until the next call. */
const char *format_limit(const struct judge *j, enum rule rule)
{
	const struct result *r = &j->results[rule];
	const char *unit = rule_unit(rule);
	static char text[64];

	if (rule == VDD_TO_HPD && r->max == NO_MAX)
		return "the panel's";
	if (!unit)
		return "always";

	if (r->max == NO_MAX)
		snprintf(text, sizeof(text), "at least %g %s", r->min / 1e6, unit);
	else
		snprintf(text, sizeof(text), "%g to %g %s", r->min / 1e6, r->max / 1e6, unit);

	return text;
}

/* The result lasts until the next call. */
const char *format_reading(enum rule rule, const struct reading *reading)
{
	static char text[32];

	if (reading->most == OUT_OF_ORDER)
		return rule == VDD_TO_HPD ? "never came" : "out of order";
	if (!rule_unit(rule))
		return "-";

	snprintf(text, sizeof(text), "%s%.3f %-2s", reading->most > FOREVER / 2 ? "> " : "",
		 reading->value / 1e6, rule_unit(rule));

	return text;
}

/* The measurement that came nearest to its limit, or went furthest past it */
const struct finding *tightest(const struct result *r)
{
	if (r->lowest.reading.most < r->min || r->max == NO_MAX)
		return &r->lowest;
	if (!r->broken && r->lowest.reading.least < r->min)
		return &r->lowest;
	if (r->min <= 0 || r->broken || r->max - r->most < r->least - r->min)
		return &r->highest;

	return &r->lowest;
}

void judge_report(const struct judge *j, FILE *out, const char *prefix)
{
	static const char row[] = "%s%-11s %-26s %-16s %13s %6s  %s\n";

	fprintf(out, row, prefix, "T", "interval", "limit", "measured", "times", "verdict");

	for (enum rule rule = 0; rule < NUM_RULES; rule++) {
		const struct result *r = &j->results[rule];
		const char *verdict = r->too_close ? "too close to tell" : "ok", *value = "-";
		char times[24];

		if (!r->applies)
			continue;

		if (r->seen)
			value = format_reading(rule, &tightest(r)->reading);
		else
			verdict = "not seen";
		if (r->broken)
			verdict = "BROKEN";

		snprintf(times, sizeof(times), "%lld", r->seen);
		fprintf(out, row, prefix, r->t, rule_names[rule], format_limit(j, rule), value,
			times, verdict);
	}
}
