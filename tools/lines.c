// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lines of text as terminals save them: any line ending, with a byte-order mark,
 * in UTF-16, with colours. A trace is ASCII, so other characters become '?'.
 */

#include <ctype.h>

#include "verify.h"

#define ESC	0x1b

static void detect_encoding(struct reader *r)
{
	int first = getc(r->in), second = getc(r->in);

	r->pending = EOF;
	if (first == 0xff && second == 0xfe) {
		r->encoding = UTF16_LE;
	} else if (first == 0xfe && second == 0xff) {
		r->encoding = UTF16_BE;
	} else if (first == 0xef && second == 0xbb) {
		r->encoding = BYTES;
		getc(r->in);
	} else {
		r->encoding = BYTES;
		r->pending = first;
		ungetc(second, r->in);
	}
}

static int read_char(struct reader *r)
{
	int c, next;

	if (r->encoding == UNREAD)
		detect_encoding(r);

	c = r->pending == EOF ? getc(r->in) : r->pending;
	r->pending = EOF;
	if (c == EOF || r->encoding == BYTES)
		return c;

	next = getc(r->in);
	if (next == EOF)
		return '?';

	return r->encoding == UTF16_LE ? c | next << 8 : c << 8 | next;
}

enum read_result read_line(struct reader *r)
{
	size_t len = 0, taken = 0;
	bool escaped = false;
	int c;

	while ((c = read_char(r)) != EOF) {
		bool second_half = c == '\n' && r->after_cr;

		r->after_cr = c == '\r';
		if (second_half)
			continue;
		if (c == '\n' || c == '\r')
			break;
		if (++taken > MAX_LINE)
			return LINE_TOO_LONG;

		if (c == ESC || escaped)
			escaped = c > 0x7f || !isalpha(c);
		else if (c == '\t' || c == 0xa0)
			r->line[len++] = ' ';
		else if (c)
			r->line[len++] = c >= ' ' && c < 0x7f ? c : '?';
	}
	r->line[len] = '\0';

	if (c != EOF)
		return LINE;

	return len ? LINE_UNENDED : END;
}
