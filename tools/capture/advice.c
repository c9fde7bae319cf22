// SPDX-License-Identifier: GPL-2.0-only
/*
 * A capture's report: the table, what to do about it, and the verdict
 */

#include <math.h>

#include "capture.h"
#include "logic-supply.h"

#define OUR_PINS	"give the pins to the panel's node, so that one driver orders them"
#define THE_HOST	"see the host's section in docs/hosts.md"
#define SLOWER		"use a slower switch, or a soft start"
#define FASTER		"use a faster switch; startup-delay-us only keeps the later intervals"
#define DISCHARGE	"add a discharge resistor, or use a switch that discharges its output"
#define REGULATOR	"check the regulator"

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
	[VDD_LEVEL] = { "check the regulator, its load, the cable, and whether a signal feeds VDD",
			REGULATOR },
	[VDD_PEAK] = { NULL, "this can destroy the panel; check the regulator, and its overshoot" },
	[VDD_OFF_LEVEL] = { NULL, "a signal feeds VDD backwards, or the probe has an offset" },
	[VLED_LEVEL] = { REGULATOR, REGULATOR },
};

/* The ramps that each interval begins or ends on */
static const struct {
	enum line supply;
	bool rise, fall;
} ramps[NUM_RULES] = {
	[VDD_TO_VIDEO] = { VDD, .rise = true },
	[VIDEO_OFF_TO_VDD_OFF] = { VDD, .fall = true },
	[OFF_TIME] = { VDD, .rise = true, .fall = true },
	[VLED_TO_PWM] = { VLED, .rise = true },
	[VLED_TO_ENABLE] = { VLED, .rise = true },
	[PWM_OFF_TO_VLED_OFF] = { VLED, .fall = true },
	[DISABLE_TO_VLED_OFF] = { VLED, .fall = true },
};

static void print_probes(const struct capture *c, FILE *out)
{
	fprintf(out, "AUO %s, from %.3f to %.3f ms\n", c->sheet->model, c->first / 1e6,
		c->last / 1e6);

	for (const struct signal *s = c->signals; s < c->signals + NUM_LINES; s++) {
		if (!s->source)
			continue;

		fprintf(out, "  %s=%s: ", line_names[s->line], s->name);
		if (s->survey.logic)
			fputs("logic", out);
		else
			fprintf(out, "%.2f to %.2f V", s->survey.min, s->survey.max);
		fprintf(out, ", resolved to %.10g us\n", s->survey.step / 1e3);
	}
	fputc('\n', out);
}

/* Returns false if no ramp on a logic channel can settle the row. */
static bool print_ramp_needed(const struct capture *c, enum rule id, FILE *out)
{
	const struct signal *s = &c->signals[ramps[id].supply];
	const struct result *r = &c->judge.results[id];
	bool rise = ramps[id].rise, fall = ramps[id].fall;
	double excess = (r->min - r->lowest.reading.least) / logic_supply_reach(s, rise);
	double needed = rise * s->ramp[true] + fall * s->ramp[false] - excess;

	if (!is_logic_supply(s) || excess <= 0 || needed < 10 * US)
		return false;

	fprintf(out, "it holds if %s's %s at most %.2f ms. ", line_labels[s->line],
		rise && fall ? "rise and fall together take" : rise ? "rise takes" : "fall takes",
		floor(needed / 1e4) / 100);
	fprintf(out, "State its ramps with --ramp %s=RISE,FALL.\n", line_names[s->line]);

	return true;
}

static void print_advice(const struct capture *c, enum rule id, FILE *out)
{
	const struct result *r = &c->judge.results[id];
	const struct finding *worst = tightest(r);
	const struct reading *reading = &worst->reading;
	bool high = advice[id].too_high && (reading->value > r->max || !advice[id].too_low);

	if (!r->broken && !r->too_close)
		return;

	fprintf(out, "Near %.1f ms, %s: ", worst->to / 1e6, rule_names[id]);
	if (r->broken)
		fprintf(out, "%s.\n", high ? advice[id].too_high : advice[id].too_low);
	else if (!rule_unit(id) || reading->most == OUT_OF_ORDER)
		fputs("the capture does not resolve it.\n", out);
	else if (!print_ramp_needed(c, id, out))
		fprintf(out, "the capture puts it anywhere from %.3f to %.3f %s.\n",
			reading->least / 1e6, reading->most / 1e6, rule_unit(id));

	if (!r->broken && id == DISABLE_TO_PWM_OFF)
		fputs("A PWM may stop unseen between two pulses: capture at full brightness.\n",
		      out);
}

static void print_scale(const struct signal *s, FILE *out)
{
	const struct survey *v = &s->survey;
	double most = fmax(v->max, -v->min);

	fprintf(out, "%s lies between %.2f and %.2f V, and is not judged. ", line_labels[s->line],
		v->min, v->max);
	if (v->bottom < -1 && v->max < -5 * v->min && most < 30)
		fputs("Set the channel to DC coupling, and not inverted.\n", out);
	else
		fprintf(out, "If %s, give --scale %s=%s.\n",
			most > 250 ? "the file's unit is mV" : "the probe's factor is set wrongly",
			line_names[s->line], most > 250 ? "0.001" : most > 5 ? "0.1" : "10");
}

static bool has_close_row(const struct judge *j)
{
	for (enum rule rule = 0; rule < NUM_RULES; rule++)
		if (j->results[rule].too_close)
			return true;

	return false;
}

/* What a note says of its line, if it needs no figure */
static const char *const remarks[] = {
	[OFF_SCREEN] = "goes off the screen, and is not judged. "
		       "Move it, or use more volts a division",
	[UNCLEAR_BAND] = "has no clear band. Check the probe's factor, "
			 "and use fewer volts a division, no averaging, or another sample rate",
	[NOISELESS] = "has no noise, so the tool cannot tell whether it is off the screen",
	[SILENT] = "is not seen to come on",
	[RISES_FROM_ABOVE] = "rises from above 10 %, so that rise cannot be timed",
	[HIGH_WITHOUT_VDD] = "is not surely low while VDD is off",
	[FALL_UNSEEN] = "shows the start of its fall only on an oscilloscope. "
			"The row that ends there is left out, and may be broken",
	[PEAK_UNSEEN] = "may peak between two samples. Sample every 200 us or less",
};

static void print_notes(const struct capture *c, const struct signal *s, FILE *out)
{
	const char *label = line_labels[s->line];

	for (enum note note = 0; note < ARRAY_SIZE(remarks); note++)
		if (s->notes & BIT(note) && remarks[note])
			fprintf(out, "%s %s.\n", label, remarks[note]);
	if (s->notes & BIT(WRONG_SCALE))
		print_scale(s, out);
	if (s->offset.most - s->offset.least > MAX_OFFSET / 4 && has_close_row(&c->judge))
		fprintf(out, "The probe on %s may be up to %.2f V out. %s\n", label,
			fmax(s->offset.most, -s->offset.least),
			"Zero it, and capture the supply while it is off too.");
	if (c->seen & BIT(s->line) && !s->num_changes)
		fprintf(out, "%s is %s throughout.\n", label, s->starts_on ? "on" : "off");
	if (s->notes & BIT(WEAK_HIGH))
		fprintf(out, "%s reaches only %.2f V, which is too low for a high level.\n", label,
			s->survey.max);
	if (s->notes & BIT(BETWEEN_LEVELS))
		fprintf(out, "%s stays between %g and %g V, which is neither low nor high.\n",
			label, s->pulses.low, s->pulses.high);
	if (s->pulses.apparent_hz)
		fprintf(out, "The PWM looks like %.0f Hz, but so may a faster one.\n",
			s->pulses.apparent_hz);
	if (s->notes & (BIT(PWM_UNRESOLVED) | BIT(PULSES_MISSED)))
		fprintf(out, "The PWM is not resolved. Sample every %lld us or less, %s\n",
			MAX_HZ_STEP / US, "and twice in each pulse, without peak detection.");
	if (s->survey.last - s->survey.first > 1.01 * (c->last - c->first))
		fprintf(out, "%s goes beyond the other lines, and is cut to fit.\n", label);
}

static bool breaks_ramp(const struct capture *c, const struct signal *s)
{
	const struct result *r = c->judge.results;
	const struct result *rise = &r[s->line == VDD ? VDD_RISE_TIME : VLED_RISE_TIME];
	const struct result *fall = &r[s->line == VDD ? VDD_FALL_TIME : VLED_FALL_TIME];

	return (rise->applies && s->ramp[true] > rise->max) ||
	       (fall->applies && s->ramp[false] > fall->max);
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
		if (s->notes & NOT_UNDERSTOOD)
			return "a probed line could not be judged";
		if (is_logic_supply(s) && breaks_ramp(c, s))
			return "a stated ramp is slower than the datasheet allows";
	}

	if (has_close_row(&c->judge))
		return "the capture cannot resolve a limit";

	/* A panel that is only ever off shows nothing. */
	for (enum rule rule = 0; rule < NUM_RULES; rule++)
		measured |= c->judge.results[rule].seen && rule_unit(rule) &&
			    rule != VDD_OFF_LEVEL && rule != VDD_PEAK;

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
		print_advice(c, rule, out);
		unseen += j->results[rule].applies && !j->results[rule].seen;
	}
	for (const struct signal *s = c->signals; s < c->signals + NUM_LINES; s++)
		if (s->source)
			print_notes(c, s, out);
	if (has_close_row(j) && !is_logic_supply(&c->signals[VDD]))
		fputs("More points, or fewer volts a division, narrow each range.\n", out);
	if (c->light_unknown)
		fputs("The light's rows need a probe on enable, or --probe enable=none.\n", out);
	if (unseen)
		fprintf(out, "The verdict leaves out %d of the rows.\n", unseen);

	return print_verdict(judge_broken(j), why_no_pass(c), out);
}
