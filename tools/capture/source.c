// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the CSV and VCD readers share: numbers and units as instruments and spreadsheets
 * write them, channels and time
 */

#include <math.h>
#include <string.h>
#include <strings.h>

#include "source.h"

#define MINUS_SIGN	"\xe2\x88\x92"

static bool is_digit(char c)
{
	return c >= '0' && c <= '9';
}

double scale_by_ten(double value, int exponent)
{
	static const double powers[] = {
		1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
	};
	unsigned int n = exponent < 0 ? -exponent : exponent;
	double power = n < ARRAY_SIZE(powers) ? powers[n] : pow(10, n < 300 ? n : 300);

	return exponent < 0 ? value / power : value * power;
}

/*
 * Returns the end of the number, or NULL. The decimal mark may be a @comma, and goes
 * to *@mark if there is one. strtod() would take most of the time of a large capture.
 */
char *parse_number(char *text, bool comma, double *value, char *mark)
{
	bool negative = *text == '-', fraction = false, any = false;
	long long digits = 0;
	int exponent = 0;

	if (negative || *text == '+') {
		text++;
	} else if (*text == MINUS_SIGN[0] && !strncmp(text, MINUS_SIGN, 3)) {
		negative = true;
		text += 3;
	}

	for (;; text++) {
		if (is_digit(*text)) {
			any = true;
			if (digits < 100000000000000000LL)
				digits = digits * 10 + (*text - '0');
			else
				exponent++;
			exponent -= fraction;
		} else if (!fraction && (*text == '.' || (comma && *text == ','))) {
			fraction = true;
			*mark = *text;
		} else {
			break;
		}
	}
	if (!any)
		return NULL;

	if (*text == 'e' || *text == 'E') {
		int sign = *++text == '-' ? -1 : 1, n = 0;

		text += *text == '-' || *text == '+';
		if (!is_digit(*text))
			return NULL;
		for (; is_digit(*text) && n < 1000; text++)
			n = n * 10 + (*text - '0');
		exponent += sign * n;
	}

	*value = scale_by_ten(negative ? -digits : digits, exponent);

	return text;
}

/* The size of a unit such as "ms" or "Volt", in Cyrillic too, for a @base of 's' or 'V'; or 0 */
double parse_unit(const char *text, char base)
{
	static const char *const seconds[] = {
		"s", "sec", "secs", "second", "seconds", "\u0441", NULL
	};
	static const char *const volts[] = { "v", "volt", "volts", "\u0412", NULL };
	static const struct {
		const char *text;
		double per_unit;
	} prefixes[] = {
		{ "", 1 }, { "m", 1e3 }, { "milli", 1e3 }, { "u", 1e6 }, { "micro", 1e6 },
		{ "\xc2\xb5", 1e6 }, { "\xce\xbc", 1e6 }, { "\xb5", 1e6 },
		{ "n", 1e9 }, { "nano", 1e9 }, { "p", 1e12 }, { "f", 1e15 },
		{ "\u043c", 1e3 }, { "\u043c\u043a", 1e6 }, { "\u043d", 1e9 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(prefixes); i++) {
		size_t len = strlen(prefixes[i].text);

		if (strncasecmp(text, prefixes[i].text, len))
			continue;
		for (const char *const *name = base == 's' ? seconds : volts; *name; name++)
			if (!strcasecmp(text + len, *name))
				return 1 / prefixes[i].per_unit;
	}

	return 0;
}

/* In Hz, from "200 kHz" or "1000000"; or else 0 */
double parse_rate(char *text)
{
	double rate;
	char mark;

	text = parse_number(text + strspn(text, " :=,;\t\""), false, &rate, &mark);
	if (!text)
		return 0;

	text += strspn(text, " ");
	rate *= *text == 'k' ? 1e3 : *text == 'M' ? 1e6 : *text == 'G' ? 1e9 : 1;

	return rate >= 1 ? rate : 0;
}

struct channel *source_add_channel(struct source *s, const char *name, const char *full_name)
{
	struct channel *channel = &s->channels[s->num_channels];

	if (s->num_channels == MAX_CHANNELS) {
		input_fail(&s->in, "more than %d channels", MAX_CHANNELS);
		return NULL;
	}

	channel->index = s->num_channels++;
	copy_text(channel->name, MAX_NAME, name);
	copy_text(channel->full_name, MAX_NAME, full_name);
	channel->scale = 1;

	return channel;
}

/* Move the time at @to on to @ns. It may stand still, as instruments round it. */
bool source_set_time(struct source *s, double ns, long long *to)
{
	long long rounded;

	if (!(fabs(ns) <= MAX_SECONDS * 1e9))
		return input_fail(&s->in, "a time of more than %.0f s; count from the trigger",
				  MAX_SECONDS);

	rounded = ns + (ns < 0 ? -0.5 : 0.5);
	if (rounded < *to)
		return input_fail(&s->in, "time runs backwards, from %.9g s to %.9g s%s", *to / 1e9,
				  ns / 1e9, s->in.unended ? "; is the file cut short?" : "");
	*to = rounded;

	return true;
}

/* Read the header, from the top of the file. Channels that were probed stay so. */
bool source_start(struct source *s)
{
	char *line;

	if (s->in.done)
		input_rewind(&s->in);
	s->num_channels = 0;
	s->rows = 0;
	s->ns = -FOREVER;
	s->csv = (struct csv) { .scale = 1 };
	s->vcd = (struct vcd) { .next_ns = -FOREVER };
	for (int i = 0; i < MAX_CHANNELS; i++)
		s->values[i] = NAN;

	/* sigrok-cli puts a META line before either format. */
	while ((line = input_line(&s->in))) {
		if (!strncmp(line, "META samplerate", 15) && parse_rate(line + 15))
			s->csv.period = 1 / parse_rate(line + 15);
		else if (line[strspn(line, " \t")])
			break;
	}
	if (!line)
		return input_fail(&s->in, "the file is empty");

	s->is_vcd = line[strspn(line, " \t")] == '$';

	return s->is_vcd ? vcd_read_header(s, line) : csv_start(s, line);
}

/* Returns false at the end, or after a failure. */
bool source_next(struct source *s)
{
	if (!(s->is_vcd ? vcd_next(s) : csv_next(s)))
		return false;
	s->rows++;

	return true;
}
