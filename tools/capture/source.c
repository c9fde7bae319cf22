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

/* Append the digits at @text to *@digits, as far as they fit. Returns their end. */
static char *add_digits(char *text, long long *digits, int *dropped)
{
	for (; is_digit(*text); text++) {
		if (*digits < 100000000000000000LL)
			*digits = *digits * 10 + (*text - '0');
		else
			++*dropped;
	}

	return text;
}

/*
 * Returns the end of the number, or NULL. The decimal mark may be a @comma. strtod() would
 * take most of the time of a large capture.
 */
char *parse_number(char *text, bool comma, struct number *n)
{
	bool negative = *text == '-';
	long long digits = 0;
	int exponent = 0;
	char *start, *mark;

	if (negative || *text == '+') {
		text++;
	} else if (*text == MINUS_SIGN[0] && !strncmp(text, MINUS_SIGN, 3)) {
		negative = true;
		text += 3;
	}

	start = text;
	text = add_digits(text, &digits, &exponent);
	n->mark = *text == '.' || (comma && *text == ',') ? *text : 0;
	mark = text;
	if (n->mark) {
		text = add_digits(mark + 1, &digits, &exponent);
		exponent -= text - mark - 1;
	}
	if (text - start == !!n->mark)
		return NULL;

	if (*text == 'e' || *text == 'E') {
		int sign = *++text == '-' ? -1 : 1, power = 0;

		text += *text == '-' || *text == '+';
		if (!is_digit(*text))
			return NULL;
		for (; is_digit(*text) && power < 1000; text++)
			power = power * 10 + (*text - '0');
		exponent += sign * power;
	}

	n->value = scale_by_ten(negative ? -digits : digits, exponent);
	n->exponent = exponent;
	n->tail = text - mark;

	return text;
}

/* "Hz", "kSa/s", "Msps" or a bare "M". No rate is in millihertz. */
static double parse_hertz(const char *text)
{
	static const char *const names[] = { "hz", "s/s", "sa/s", "sps", "samples/s" };
	double size = !*text ? 1 : strchr("kK", *text) ? 1e3 : strchr("mM", *text) ? 1e6 :
		      strchr("gG", *text) ? 1e9 : 1;

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (!strcasecmp(size > 1 ? text + 1 : text, names[i]))
			return size;

	return size > 1 && !text[1] ? size : 0;
}

/* The size of a unit such as "ms" or "Volt", in Cyrillic too, or 0. @base is 's', 'V' or 'H'. */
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

	if (base == 'H')
		return parse_hertz(text);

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
	struct number rate;

	text = parse_number(text, false, &rate);
	if (text && text[strspn(text, " ")])
		rate.value *= parse_hertz(text + strspn(text, " "));

	return text && rate.value >= 1 && rate.value <= 1e12 ? rate.value : 0;
}

struct channel *source_add_channel(struct source *s, const char *name, const char *full_name,
				   const char *alias)
{
	struct channel *channel = &s->channels[s->num_channels];

	if (s->num_channels == MAX_CHANNELS) {
		input_fail(&s->in, "more than %d channels", MAX_CHANNELS);
		return NULL;
	}

	channel->column = s->num_channels;
	channel->index = s->num_channels++;
	copy_text(channel->name, MAX_NAME, name);
	copy_text(channel->full_name, MAX_NAME, full_name);
	copy_text(channel->alias, MAX_NAME, alias);

	return channel;
}

/* Move the time at @to on to @ns. It may stand still, as instruments round it. */
bool source_set_time(struct source *s, double ns, long long *to)
{
	long long rounded;

	if (!(fabs(ns) <= MAX_SECONDS * 1e9))
		return input_fail(&s->in, "a time of more than %.0f s; count from the trigger, %s",
				  MAX_SECONDS, "or give its unit with --scale time=SECONDS");

	rounded = ns + (ns < 0 ? -0.5 : 0.5);
	if (rounded < *to)
		return input_fail(&s->in, "time runs backwards, from %.9g s to %.9g s%s", *to / 1e9,
				  ns / 1e9, s->in.unended ? "; is the file cut short?" : "");
	*to = rounded;

	return true;
}

/* Make @line the next to be read. */
void source_seek(struct source *s, long long line)
{
	input_rewind(&s->in);
	while (s->in.line + 1 < line && input_line(&s->in))
		;
}

/* Read the header, from the top of the file. Channels that were probed stay so. */
bool source_start(struct source *s)
{
	char *line;

	source_seek(s, 1);
	s->num_channels = 0;
	s->rows = 0;
	s->ns = -FOREVER;
	s->csv = (struct csv) { 0 };
	s->vcd = (struct vcd) { .next_ns = -FOREVER };
	for (int i = 0; i < MAX_CHANNELS; i++)
		s->values[i] = NAN;

	/* sigrok-cli puts a META line before either format. */
	do {
		line = input_line(&s->in);
		if (!line)
			return input_fail(&s->in, "the file is empty");
	} while (!strncmp(line, "META ", 5) || !line[strspn(line, " \t")]);

	s->is_vcd = line[strspn(line, " \t")] == '$';
	if (!(s->is_vcd ? vcd_read_header(s, line) : csv_start(s)))
		return false;

	for (struct channel *c = s->channels; c < s->channels + s->num_channels; c++)
		if (c->factor)
			c->scale = (c->scale ?: 1) * c->factor;

	return true;
}

/* Returns false at the end, or after a failure. */
bool source_next(struct source *s)
{
	if (!(s->is_vcd ? vcd_next(s) : csv_next(s)))
		return false;
	s->rows++;

	return true;
}
