// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading a value change dump: a sample for each time stamp
 */

#include <math.h>
#include <string.h>

#include "source.h"

/* Returns NULL at the end. The word lasts until the next call. */
static char *next_word(struct source *s)
{
	char *word = s->vcd.rest, *end;

	while (word && (unsigned char)*word <= ' ')
		word = *word ? word + 1 : input_line(&s->in);
	s->vcd.rest = word;
	if (!word)
		return NULL;

	for (end = word; (unsigned char)*end > ' ';)
		end++;
	s->vcd.rest = end + !!*end;
	*end = '\0';

	return word;
}

/* Gather the words up to $end, as many as fit. */
static bool read_section(struct source *s, char text[MAX_LINE])
{
	size_t len = 0;
	char *word;

	*text = '\0';
	while ((word = next_word(s)) && strcmp(word, "$end"))
		if (len + strlen(word) + 2 < MAX_LINE)
			len += sprintf(text + len, "%s%s", len ? " " : "", word);

	return word || input_fail(&s->in, "cut short: a section has no $end");
}

static int find_id(const struct source *s, const char *id)
{
	if (*id > 0 && !id[1])
		return s->vcd.by_char[*id & 0x7f] - 1;

	for (int i = 0; i < s->num_channels; i++)
		if (!strcmp(s->channels[i].id, id))
			return i;

	return -1;
}

/* "wire 1 ! Channel 0", in a @scope such as "\ntop\npanel" */
static bool add_variable(struct source *s, const char *text, const char *scope)
{
	char type[16], bits[16], id[16], full_name[2 * MAX_LINE];
	size_t inner = (strrchr(scope, '\n') ?: scope) - scope;
	struct channel *channel;
	int name = 0;

	if (sscanf(text, "%15s %15s %15s %n", type, bits, id, &name) != 3 || !name || !text[name])
		return input_fail(&s->in, "a $var needs a type, a size, an id and a name");

	snprintf(full_name, sizeof(full_name), "%s.%s", scope, text + name);
	while (strchr(full_name, '\n'))
		*strchr(full_name, '\n') = '.';
	channel = source_add_channel(s, text + name, full_name + 1, full_name + 1 + inner);
	if (!channel)
		return false;

	strcpy(channel->id, id);
	channel->scale = !strncmp(type, "real", 4) || !strcmp(bits, "1");
	if (*id > 0 && !id[1] && !s->vcd.by_char[*id & 0x7f])
		s->vcd.by_char[*id & 0x7f] = s->num_channels;

	/* Several variables may share an id. The first has the values. */
	channel->index = find_id(s, id);

	return true;
}

static void read_timescale(struct source *s, char *text)
{
	struct number count;
	char *unit = parse_number(text, false, &count);

	if (unit)
		s->vcd.scale = count.value * parse_unit(unit + (*unit == ' '), 's') * 1e9;
}

/* @line is the file's first. */
bool vcd_read_header(struct source *s, char *line)
{
	char keyword[32] = "", figure[32], text[MAX_LINE], scope[MAX_LINE] = "", *word, *space;
	double rate = 0;

	s->vcd.rest = line;
	while (strcmp(keyword, "$enddefinitions")) {
		word = next_word(s);
		if (!word)
			return input_fail(&s->in, "cut short before $enddefinitions");
		if (*word != '$')
			return input_fail(&s->in, "'%.40s' comes before $enddefinitions", word);

		snprintf(keyword, sizeof(keyword), "%s", word);
		if (!read_section(s, text))
			return false;

		space = strchr(text, ' ');
		if (!strcmp(keyword, "$var") && !add_variable(s, text, scope))
			return false;
		if (!strcmp(keyword, "$scope") && strlen(scope) + strlen(text) + 1 < MAX_LINE)
			strcat(strcat(scope, "\n"), space ? space + 1 : text);
		if (!strcmp(keyword, "$upscope") && *scope)
			*strrchr(scope, '\n') = '\0';
		if (!strcmp(keyword, "$timescale"))
			read_timescale(s, text);
		if (strcmp(keyword, "$comment"))
			continue;

		/* sigrok's time scale may be finer than its samples. */
		if (sscanf(text, "Acquisition with %*s channels at %31[0-9. kMG]", figure) == 1)
			rate = parse_rate(figure);
		s->from_trace |= !strncmp(text, "AUO ", 4) && datasheet_find(text + 4);
	}

	s->vcd.scale = s->time_unit * 1e9 ?: s->vcd.scale;
	if (!(s->vcd.scale > 0 && s->vcd.scale <= 1e12))
		return input_fail(&s->in, "ambiguous: no $timescale; give --scale time=SECONDS");
	rate = s->rate ?: rate;
	s->tick = fmax(1, round(fmax(s->vcd.scale, rate ? 1e9 / rate : 0)));

	return true;
}

/* "1!", "b1 !" or "r3.3 !" */
static bool read_change(struct source *s, char *word)
{
	char kind = *word | 0x20, bit = *word, *id = word + 1, *end;
	double value = NAN;
	struct number n;
	int index;

	if (kind == 'r') {
		end = parse_number(word + 1, true, &n);
		if (end && !*end)
			value = n.value;
	} else if (kind == 'b') {
		bit = word[strlen(word) - 1];
	} else if (kind != 's' && !strchr("01xXzZuU-", bit)) {
		return input_fail(&s->in, "'%.40s' is neither a time nor a value", word);
	}
	if (kind != 'r' && strchr("01zZ", bit))
		value = bit == '1';
	if (kind == 'r' || kind == 'b' || kind == 's')
		id = next_word(s);

	if (!id || !*id)
		return input_fail(&s->in, "cut short: a value has no variable");
	index = find_id(s, id);
	if (index < 0)
		return input_fail(&s->in, "no $var has the id '%.40s'", id);
	value *= s->channels[index].scale;
	value = fabs(value) > MAX_VOLTS ? NAN : value;
	if (isnan(value) && !isnan(s->values[index]) && s->channels[index].factor)
		return input_fail(&s->in, "%s loses its value", s->channels[index].name);
	s->values[index] = value;

	return true;
}

static bool read_time(struct source *s, char *word)
{
	struct number stamp;
	char *end = parse_number(word + 1, false, &stamp);

	if (!end || *end)
		return input_fail(&s->in, "'%.40s' is not a time%s", word,
				  s->in.unended ? "; the file is cut short" : "");

	return source_set_time(s, stamp.value * s->vcd.scale, &s->vcd.next_ns);
}

/* Nothing is known after $dumpoff, so a capture can begin with a pause or end with one. */
static bool pause_dump(struct source *s)
{
	long long line = s->in.line;
	char text[MAX_LINE], *word;

	if (!s->rows) {
		for (int i = 0; i < s->num_channels; i++)
			s->values[i] = NAN;
		return read_section(s, text);
	}

	while ((word = next_word(s)))
		if (!strcmp(word, "$dumpon"))
			return input_fail(&s->in, "nothing is known since the $dumpoff; %s %lld",
					  "judge what came before with head -n", line);

	return true;
}

/* A sample is whole when the next time stamp comes. */
bool vcd_next(struct source *s)
{
	struct vcd *vcd = &s->vcd;
	char text[MAX_LINE], *word;

	if (vcd->ended)
		return false;

	s->ns = vcd->next_ns;
	while ((word = next_word(s))) {
		if (*word == '#') {
			if (!read_time(s, word))
				return false;
			if (vcd->has_time && vcd->next_ns > s->ns)
				return true;
			vcd->has_time = true;
			s->ns = vcd->next_ns;
		} else if (*word != '$') {
			if (!read_change(s, word))
				return false;
		} else if (!strcmp(word, "$dumpoff") && !pause_dump(s)) {
			return false;
		} else if (!strcmp(word, "$comment") && !read_section(s, text)) {
			return false;
		}
	}
	vcd->ended = true;

	return vcd->has_time && !s->in.failed;
}
