// SPDX-License-Identifier: GPL-2.0-only
/*
 * The words that instruments use in a CSV file, and the settings that those words name
 */

#include <err.h>
#include <math.h>
#include <regex.h>
#include <string.h>

#include "csv-header.h"

#define AFTER_UNIT	" \t,;|\")]:="
#define MAX_STEP	0.1		/* s; anything longer is not in seconds */

/* "Sample rate" may stand anywhere, but "rate" must begin a cell, unlike that of "Baud rate". */
#define KEY(phrases, words)	"((^|[^a-z])(" phrases ")|(^|[\t,;|#\"]) *(" words "))"
/* What leads from a key to its number, as in " (Hz) = ", "_us: " or ",CH1:" */
#define TO_NUMBER		"( *[([][^])]*[])]|( in |[ _])([kmg]?hz|[mun]?s))?" \
				"[\t \",;|:=(]*([a-z]+[0-9]*: *)?[-+.0-9]"
/* A key that fills its cell, or has its first value in it */
#define LIST(words)		"^[#; ]*(" words ")( \\([0-9/]*\\))? *([:=] *|$)"
#define SAMPLE			"(sampl(e|ing)|acq(uisition)?|horizontal|time|[htx])[ _-]?"

static const char *const patterns[NUM_WORDS] = {
	[STEP_KEY] = KEY(SAMPLE "(interval|period|inc(r|rement)?|step|resolution|spacing|delta)|"
			 "sampl(e|ing)[ _]?time|time( per |/)(sample|point)|delta[ _]?(t|x|time)",
			 "incr?(ement)?|interval|step( size)?|spacing|delta|d[tx]|ts") TO_NUMBER,
	[RATE_KEY] = KEY("(sampl(e|ing)?|acq(uisition)?)[ _-]?(rate|freq(uency)?|clock)|"
			 "samples per second", "s?rate|fs|sampling|abtastrate") TO_NUMBER,
	[START_KEY] = KEY("x[ _]?(org|origin|zero|start)|hoffset", "start( time)?|[tx]0") TO_NUMBER,
	[LENGTH_KEY] = "^[;#\" ]*record length" TO_NUMBER,
	[NAMES_KEY] = LIST("sources?|channels?( data)?|(trace|channel|signal)[ _]?names?"),
	[UNITS_KEY] = LIST("((vertical|channel|[vy])[ _]?)?units?"),
	[DIVISION_KEY] = LIST("vertical scale"),
	[OTHER_KEY] = "=|^data:$|^(horizontal|time|[hx])[ _]?units?",
	[IN_COUNTS] = "^\"?waveform data",		/* GW Instek, if the rows have no time */
	[IN_MILLIVOLTS] = "#voltbase=[0-9]+\\(uV\\)",	/* Hantek */
	[TIME_NAME] = "^[#% ]*(time|t|x|x-axis|time ?stamp|zeit|temps|tiempo|tempo)$",
	[INDEX_NAME] = "^(sequence|samples?|index)$",
	[CHANNEL_NAME] = "^(ch|chan|channel|[acd]) ?[0-9]+",
	[NO_UNIT] = "^(logic|value|-|)$",
	[OTHER_UNIT] = "^([mu]?a|amps?|amperes?|w|kv|div|db)$",
	[CLOCK] = "[0-9]:[0-9][0-9]|[0-9]{4}[-/][0-9]|[0-9][-/][0-9]{4}",
	[GROUPED] = "^[1-9][0-9]{0,2}[,.' ][0-9]{3}($|[,.'][0-9]| *[^0-9ekmg ])",
	[BAD_TIME] = "^(nan|n/a|inf(inity)?|#.*[!?]|[-+.0-9].*|.* [-+]?[0-9]+\\.[0-9]+)$",
};

/* Returns the end of the first match, or NULL. */
char *match(enum word word, const char *text)
{
	static regex_t compiled[NUM_WORDS];
	static bool ready[NUM_WORDS];
	regmatch_t found;

	if (!ready[word] && regcomp(&compiled[word], patterns[word], REG_EXTENDED | REG_ICASE))
		errx(NO_VERDICT, "out of memory");
	ready[word] = true;

	return regexec(&compiled[word], text, 1, &found, 0) ? NULL : (char *)text + found.rm_eo;
}

bool header_has(struct header *h, enum word word)
{
	for (int i = 0; i < h->count; i++)
		if (match(word, h->lines[i]))
			return true;

	return false;
}

/* The unit that @text begins with, or 0 */
static double unit_at(const char *text, enum word key)
{
	char word[32];

	snprintf(word, sizeof(word), "%.*s", (int)strcspn(text, AFTER_UNIT), text);

	return parse_unit(word, key == RATE_KEY ? 'H' : 's');
}

/* In seconds or Hz, or else NAN. The unit may follow the number or end the key. */
static double read_number(enum word key, char *line, char separator)
{
	char *text = match(key, line), *end;
	struct number n;
	double unit;

	if (!text)
		return NAN;
	text--;
	end = parse_number(text, separator != ',' || text[-1] == '"', &n);
	if (!end || (key == RATE_KEY && match(GROUPED, text)))
		return NAN;

	unit = key == LENGTH_KEY ? 1 : unit_at(end + strspn(end, " \t,;|\"(["), key);
	if (unit)
		return n.value * unit;
	if (!strchr("\t,;|\")", end[strspn(end, " ")]))
		return NAN;

	while (text > line && strchr(AFTER_UNIT, text[-1]))
		text--;
	while (text > line && !strchr("([ _", text[-1]))
		text--;

	return n.value * (unit_at(text, key) ?: 1);
}

/* A step wins over a rate, which may be the converter's and not the file's. */
static void read_line(struct csv *csv, char *line)
{
	double step = read_number(STEP_KEY, line, csv->separator);
	double rate = read_number(RATE_KEY, line, csv->separator);
	double start = read_number(START_KEY, line, csv->separator);
	double length = read_number(LENGTH_KEY, line, csv->separator);

	if (step > 0 && step <= MAX_STEP)
		csv->period = step;
	if (rate >= 1 / MAX_STEP && !csv->period)
		csv->period = 1 / rate;
	if (fabs(start) < MAX_SECONDS)
		csv->start = start;
	if (fabs(length) < 1e15)
		csv->promised = length;
}

void read_time_base(struct csv *csv, struct header *h)
{
	char line[2 * MAX_NAME];

	for (int i = 0; i < h->kept; i++)
		read_line(csv, h->lines[i]);

	/* A value may stand below its key. */
	for (int i = 1; i < h->count; i++) {
		split(&h->above, h->lines[i - 1], h->separator);
		split(&h->other, h->lines[i], h->separator);
		for (int j = 0; j < h->above.count; j++) {
			sprintf(line, "%.99s=\"%.99s", h->above.cells[j], h->other.cells[j]);
			read_line(csv, line);
		}
	}
}

/*
 * A channel's value from the last row that has one for each, as in "Source,CH1,CH2" or
 * "Source,CH1,,Source,CH2"; or else "". It lasts until @h->other is used again.
 */
char *channel_setting(struct header *h, enum word key, int channel)
{
	for (int i = h->kept - 1; i >= 0; i--) {
		char *first = "", *own = "";
		bool listing = false;
		int count = 0;

		/* sigrok's comments have commas, whatever its rows have. */
		split(&h->other, h->lines[i], *h->lines[i] == ';' ? ',' : h->separator);
		for (int j = 0; j < h->other.count; j++) {
			char *after_key = match(key, h->other.cells[j]);
			char *value = after_key ?: h->other.cells[j];

			listing |= !!after_key;
			if (!listing || !*value)
				continue;
			first = count ? first : value;
			own = count++ == channel ? value : own;
			listing = i < h->count;
		}
		if (count == h->channels)
			return own;
		if (count == 1 && key == UNITS_KEY)
			return first;
	}

	return "";
}
