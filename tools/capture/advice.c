// SPDX-License-Identifier: GPL-2.0-only
/*
 * A capture's report: the table, what to do about it, and the verdict
 */

#include "capture.h"

#define OUR_PINS	"give the pins to the panel's node, so that one driver orders them"
#define THE_HOST	"see the host's section in docs/hosts.md"
#define SLOWER		"use a slower switch, or a soft start"
#define FASTER		"use a faster switch; startup-delay-us only keeps the later intervals"
#define DISCHARGE	"add a discharge resistor, or use a switch that discharges its output"
#define PROBE_FACTOR	"check the probe's factor (1x, 10x) and offset, then the regulator"

static const struct {
	const char *too_low, *too_high;
} advice[NUM_RULES] = {
	[VDD_TO_HPD] = { NULL, "check HPD's wire, and VDD at the panel's connector" },
	[HPD_TO_VIDEO] = { "the host does not wait for HPD; give hpd-gpios or no-hpd" },
	[VDD_TO_VIDEO] = { "video came before VDD was up; add startup-delay-us, or " THE_HOST,
			   "video is late; shorten startup-delay-us, or " THE_HOST },
	[VLED_TO_PWM] = { "add startup-delay-us to VLED's regulator, or " OUR_PINS },
	[PWM_TO_ENABLE] = { OUR_PINS },
	[VLED_TO_ENABLE] = { "add startup-delay-us to VLED's regulator, or " OUR_PINS },
	[VIDEO_TO_LIGHT] = { "the light is early, or the host starts its video late; " THE_HOST },
	[DISABLE_TO_PWM_OFF] = { OUR_PINS },
	[PWM_OFF_TO_VLED_OFF] = { OUR_PINS },
	[DISABLE_TO_VLED_OFF] = { OUR_PINS },
	[DARK_TO_VIDEO_OFF] = { "the light is late, or the host stops its video early; " THE_HOST },
	[VIDEO_OFF_TO_VDD_OFF] = { "the host stops its video late; " THE_HOST,
				   "VDD stays on; give it a switch that nothing else holds on" },
	[OFF_TIME] = { "see that VDD discharges, and set off-on-delay-us to its fall plus this" },
	[PWM_HZ] = { "shorten the period in pwms", "lengthen the period in pwms" },
	[PWM_DUTY] = { "raise the lowest brightness level" },
	[VIDEO_NEEDS_VDD] = { "the host sends video to a panel that is off; " THE_HOST },
	[BACKLIGHT_NEEDS_VDD] = { "pull PWM and enable down, and check their polarity" },
	[SIGNALS_NEED_VDD] = { "pull the line down, or power its source down with the panel" },
	[VDD_RISE_TIME] = { SLOWER ": inrush can blow the panel's fuse", FASTER },
	[VDD_FALL_TIME] = { NULL, DISCHARGE },
	[VLED_RISE_TIME] = { SLOWER, FASTER },
	[VLED_FALL_TIME] = { "use a larger discharge resistor, or more capacitance", DISCHARGE },
	[VLED_STEP_TIME] = { "add capacitance, or regulate VLED" },
	[VDD_LEVEL] = { PROBE_FACTOR ", the cable, and whether a signal feeds VDD backwards",
			PROBE_FACTOR },
	[VDD_OFF_LEVEL] = { NULL, "a signal feeds VDD backwards, or the probe has an offset" },
	[VLED_LEVEL] = { PROBE_FACTOR, PROBE_FACTOR },
};

static void print_probes(const struct capture *c, FILE *out)
{
	fprintf(out, "AUO %s, from %.3f to %.3f ms\n", c->sheet->model, c->first / 1e6,
		c->last / 1e6);

	for (const struct signal *s = c->signals; s < c->signals + NUM_LINES; s++) {
		if (!s->source)
			continue;

		fprintf(out, "  %s=%s: ", line_names[s->line], s->channel->name);
		if (s->survey.logic)
			fputs("logic", out);
		else
			fprintf(out, "%.2f to %.2f V", s->survey.min, s->survey.max);
		fprintf(out, ", resolved to %.10g us\n", s->survey.step / 1e3);
	}
	fputc('\n', out);
}

static void print_advice(const struct result *r, enum rule id, FILE *out)
{
	const struct finding *worst = tightest(r);
	const struct reading *reading = &worst->reading;
	bool high = advice[id].too_high && (reading->value > r->max || !advice[id].too_low);

	if (!r->broken && !r->too_close)
		return;

	fprintf(out, "Near %.1f ms, %s: ", worst->to / 1e6, rule_names[id]);
	if (r->broken)
		fprintf(out, "%s.\n", high ? advice[id].too_high : advice[id].too_low);
	else if (rule_unit(id))
		fprintf(out, "the capture puts it anywhere from %.3f to %.3f %s.\n",
			reading->least / 1e6, reading->most / 1e6, rule_unit(id));
	else
		fputs("the capture does not resolve it.\n", out);

	if (!r->broken && id == DISABLE_TO_PWM_OFF)
		fputs("A PWM may stop unseen between two pulses: capture at full brightness.\n",
		      out);
}

static void print_notes(const struct capture *c, const struct signal *s, FILE *out)
{
	const char *label = line_labels[s->line];

	if (s->notes & BIT(NEVER_CHANGES))
		fprintf(out, "%s is %s throughout.\n", label, s->starts_on ? "on" : "off");
	if (s->notes & BIT(WEAK_HIGH))
		fprintf(out, "%s reaches only %.2f V, which is too low for a high level.\n", label,
			s->survey.max);
	if (s->notes & BIT(HIGH_WITHOUT_VDD))
		fprintf(out, "%s is not low while VDD is off.\n", label);
	if (s->notes & BIT(BETWEEN_LEVELS))
		fprintf(out, "%s stays between %g and %g V, which is neither low nor high.\n",
			label, s->pulses.low, s->pulses.high);
	if (s->notes & BIT(RISES_FROM_ABOVE))
		fprintf(out, "%s rises from above 10 %%, so that rise cannot be timed.\n", label);
	if (s->pulses.apparent_hz)
		fprintf(out, "The PWM looks like %.0f Hz, but so may a faster one.\n",
			s->pulses.apparent_hz);
	if (s->notes & BIT(PWM_UNRESOLVED))
		fprintf(out, "To resolve the PWM, sample every %lld us or less, %s",
			MAX_HZ_STEP / US, "and twice in each pulse.\n");
	if (s->notes & BIT(UNCLEAR_BAND))
		fputs("Video has no clear band. Use fewer volts a division, and no averaging.\n",
		      out);
	if (s->survey.last - s->survey.first > 1.01 * (c->last - c->first))
		fprintf(out, "%s goes beyond the other lines, and is cut to fit.\n", label);
}

/* Why a capture that breaks no limit cannot pass, or NULL */
static const char *why_no_pass(const struct capture *c)
{
	bool measured = false;

	for (const struct signal *s = c->signals; s < c->signals + NUM_LINES; s++) {
		if (s->notes & BIT(BETWEEN_LEVELS))
			return "the panel may take a signal for either level";
		if (s->notes & BIT(UNCLEAR_BAND))
			return "the capture does not show when there is video";
	}

	for (enum rule rule = 0; rule < NUM_RULES; rule++) {
		const struct result *r = &c->judge.results[rule];

		if (r->too_close)
			return "the capture cannot resolve a limit";
		/* A panel that is only ever off shows nothing. */
		measured |= r->seen && rule_unit(rule) && rule != VDD_OFF_LEVEL;
	}

	return measured ? NULL : "the capture shows no interval, ramp or level";
}

enum status capture_report(const struct capture *c, FILE *out)
{
	const struct judge *j = &c->judge;
	int unseen = 0;

	print_probes(c, out);
	judge_report(j, out, "  ");
	fputc('\n', out);

	for (enum rule rule = 0; rule < NUM_RULES; rule++) {
		print_advice(&j->results[rule], rule, out);
		unseen += j->results[rule].applies && !j->results[rule].seen;
	}
	for (const struct signal *s = c->signals; s < c->signals + NUM_LINES; s++)
		if (s->source)
			print_notes(c, s, out);
	if (c->light_unknown)
		fputs("The light's rows need a probe on enable, or --probe enable=none.\n", out);
	if (unseen)
		fprintf(out, "The verdict leaves out %d of the rows.\n", unseen);

	return print_verdict(judge_broken(j), why_no_pass(c), out);
}
