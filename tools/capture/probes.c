// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which channel of which file is on which line
 */

#include <ctype.h>
#include <string.h>

#include "capture.h"

#define MAX_LISTED	32

/* Neither case nor spaces count. */
static bool same_name(const char *a, const char *b)
{
	for (;; a++, b++) {
		a += strspn(a, " ");
		b += strspn(b, " ");
		if (tolower((unsigned char)*a) != tolower((unsigned char)*b))
			return false;
		if (!*a)
			return true;
	}
}

/* @name may be FILE:CHANNEL, for files whose channels have the same name. */
static bool is_called(const struct source *s, const struct channel *channel, const char *name,
		      bool by_column)
{
	size_t len = strlen(s->in.name);
	char column[16];

	if (!strncmp(name, s->in.name, len) && name[len] == ':')
		name += len + 1;
	sprintf(column, "#%d", channel->column + 1);
	if (by_column)
		return !strcmp(name, column);

	return *name && (same_name(channel->name, name) || same_name(channel->full_name, name) ||
			 same_name(channel->alias, name));
}

static bool list_channels(const struct capture *c)
{
	for (const struct source *s = c->sources; s < c->sources + c->num_sources; s++) {
		fprintf(c->log, "%s%s has", s > c->sources ? "; " : "", s->in.name);
		for (int i = 0; i < s->num_channels && i < MAX_LISTED; i++)
			fprintf(c->log, "%s '%s'", i ? "," : "", s->channels[i].name);
		if (s->num_channels > MAX_LISTED)
			fprintf(c->log, " and %d more", s->num_channels - MAX_LISTED);
		if (!s->num_channels)
			fputs(" no channel", c->log);
		else
			fprintf(c->log, " (or by column, as in --probe vdd=#%d)",
				s->channels->column + 1);
	}
	fputc('\n', c->log);

	return false;
}

static bool connect(struct capture *c, enum line to, struct source *s, struct channel *channel)
{
	struct channel *holder = &s->channels[channel->index];
	struct signal *signal = &c->signals[to];

	/* A VCD may have one variable under several names. */
	if (signal->source == s && signal->channel->index == channel->index)
		return true;
	if (holder->factor && !c->probes[to])
		return true;

	if (signal->source)
		fprintf(c->log, "two channels are called '%s'; use --probe %s=%s%s#%d%s\n",
			channel->name, line_names[to], c->num_sources > 1 ? s->in.name : "",
			c->num_sources > 1 ? ":" : "", channel->column + 1,
			s->is_vcd ? " or SCOPE.CHANNEL" : "");
	else if (holder->factor)
		fprintf(c->log, "channel '%s' is given for two lines\n", channel->name);
	else if (!channel->scale && s->is_vcd)
		fprintf(c->log, "channel '%s' holds neither volts nor one bit\n", channel->name);
	else if (!channel->scale && !c->scales[to])
		fprintf(c->log, "channel '%s' holds neither volts nor one bit; %s %s=FACTOR\n",
			channel->name, "make volts of it with --scale", line_names[to]);
	else
		c->seen |= BIT(to);
	if (signal->source || !(c->seen & BIT(to)))
		return false;

	holder->factor = c->scales[to] ?: 1;
	signal->line = to;
	signal->source = s;
	signal->channel = channel;
	signal->name = same_name(channel->alias, c->probes[to] ?: "#") && !s->is_vcd ?
		       channel->alias : channel->name;
	signal->judge = &c->judge;

	return true;
}

static bool find(struct capture *c, enum line line)
{
	const char *name = c->probes[line] ?: line_names[line];

	if (!strcmp(name, "none")) {
		c->absent |= BIT(line);
		return true;
	}

	/* A channel may be called "#1" wherever it stands. */
	for (int by_column = 0; by_column <= 1 && !c->signals[line].source; by_column++)
		for (struct source *s = c->sources; s < c->sources + c->num_sources; s++)
			for (int i = 0; i < s->num_channels; i++)
				if (is_called(s, &s->channels[i], name, by_column) &&
				    !connect(c, line, s, &s->channels[i]))
					return false;

	if (c->signals[line].source || (!c->probes[line] && !c->scales[line]))
		return true;

	fprintf(c->log, "no channel is called '%s': ", name);
	return list_channels(c);
}

/* A channel that is named after a line is on it, unless it was given for another. */
bool probes_connect(struct capture *c)
{
	for (int given = 1; given >= 0; given--)
		for (enum line line = 0; line < NUM_LINES; line++)
			if (!!c->probes[line] == given && !find(c, line))
				return false;
	if (c->seen)
		return true;

	fputs("say which channel is on which line, as in --probe vdd=CHANNEL: ", c->log);
	return list_channels(c);
}
