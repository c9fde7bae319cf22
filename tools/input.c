// SPDX-License-Identifier: GPL-2.0-only
/*
 * The lines of a trace or a capture, a block at a time: any line ending, with a
 * byte-order mark, in UTF-16, from a file or a pipe
 */

#include <ctype.h>
#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "verify.h"

#define ESC	0x1b

/* The length of the printable UTF-8 character at @c that XML allows too; or else 0 */
static int utf8_length(const unsigned char *c)
{
	int len = *c >= 0xf8 ? 0 : *c >= 0xf0 ? 4 : *c >= 0xe0 ? 3 : *c >= 0xc0 ? 2 : 0;
	static const unsigned int least[] = { 0, 0, 0xa0, 0x800, 0x10000 };
	unsigned int code = *c & 0x7f >> len;

	for (int i = 1; i < len; i++) {
		if ((c[i] & 0xc0) != 0x80)
			return 0;
		code = code << 6 | (c[i] & 0x3f);
	}
	if (code < least[len] || code > 0x10ffff || (code & ~0x7ff) == 0xd800 ||
	    (code & ~1) == 0xfffe)
		return 0;

	return len;
}

/* Make a file's text fit for a terminal and an SVG. What is not UTF-8 is taken as Latin-1. */
void copy_text(char *to, size_t size, const char *from)
{
	const unsigned char *c = (const unsigned char *)from;

	for (const char *end = to + size - 5; *c && to < end;) {
		int len = utf8_length(c);

		if (len) {
			memcpy(to, c, len);
			to += len;
		} else if (*c >= 0xa0) {
			*to++ = 0xc0 | *c >> 6;
			*to++ = 0x80 | (*c & 0x3f);
		} else {
			*to++ = *c >= ' ' && *c < 0x7f ? *c : '?';
		}
		c += len ?: 1;
	}
	*to = '\0';
}

/* Only a file's first failure is reported. Returns false. */
bool input_fail(struct input *in, const char *format, ...)
{
	char message[1024], clean[sizeof(message)];
	va_list args;

	if (in->failed)
		return false;
	in->failed = true;

	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);
	copy_text(clean, sizeof(clean), message);

	if (in->line)
		fprintf(in->log, "%s:%lld: %s\n", in->name, in->line, clean);
	else
		fprintf(in->log, "%s: %s\n", in->name, clean);

	return false;
}

/* /tmp is often held in memory, and a capture may be gigabytes. */
static FILE *create_copy(void)
{
	char path[4096];
	int fd;

	snprintf(path, sizeof(path), "%s/panel-auo-XXXXXX", getenv("TMPDIR") ?: "/var/tmp");
	fd = mkstemp(path);
	if (fd < 0)
		return tmpfile();
	unlink(path);

	return fdopen(fd, "w+");
}

static void copy_failed(struct input *in)
{
	input_fail(in, "cannot keep a copy of the pipe: %s; set TMPDIR, or name a file",
		   strerror(errno));
}

void input_open(struct input *in, const char *name, FILE *file, FILE *log)
{
	struct stat st;

	in->name = name;
	in->file = file;
	in->log = log;
	in->next = in->text;
	in->end = in->text;
	in->origin = ftello(file);
	if (!fstat(fileno(file), &st) && S_ISREG(st.st_mode))
		in->size = st.st_size;

	if (in->origin < 0 && !in->from_terminal) {
		in->copy = create_copy();
		if (!in->copy)
			copy_failed(in);
	}
}

void input_rewind(struct input *in)
{
	in->line = 0;
	if (fseeko(in->copy ?: in->file, in->copy ? 0 : in->origin, SEEK_SET))
		input_fail(in, "cannot read it again: %s", strerror(errno));

	in->size = in->at_end ? in->done : in->size;
	in->done = 0;
	in->at_end = false;
	in->encoding = UNREAD;
	in->next = in->end;
}

/* The name is quoted for a shell, as the user will paste the command. */
static void refuse_archive(struct input *in)
{
	const char *name = strcmp(in->name, "-") ? in->name : "capture.sr";
	char quoted[512] = "";
	size_t len = 0;

	for (; *name && len < sizeof(quoted) - 5; name++)
		len += sprintf(quoted + len, *name == '\'' ? "'\\''" : "%c", *name);

	input_fail(in, "this is a sigrok session; convert it with: sigrok-cli -i '%s' %s", quoted,
		   "-O vcd -o capture.vcd");
}

/* Returns the length of the byte-order mark. */
static size_t detect_encoding(struct input *in, const unsigned char *raw, size_t len)
{
	const char *suffix = strrchr(in->name, '.') ?: "";

	in->encoding = BYTES;
	if (len < 4)
		return 0;

	if (!memcmp(raw, "\027\010Dt", 4))
		input_fail(in, "this is binary; give the output of trace-cmd report");
	if (!memcmp(raw, "PK\3\4", 4)) {
		if (!strcmp(suffix, ".sr") || (len > 37 && !memcmp(raw + 30, "version", 7)))
			refuse_archive(in);
		input_fail(in, "this is a binary archive or workbook; export it as CSV or VCD");
	}

	if (!memcmp(raw, "\xff\xfe", 2) || (raw[0] && !raw[1] && raw[2] && !raw[3]))
		in->encoding = UTF16_LE;
	else if (!memcmp(raw, "\xfe\xff", 2) || (!raw[0] && raw[1] && !raw[2] && raw[3]))
		in->encoding = UTF16_BE;
	else
		return memcmp(raw, "\xef\xbb\xbf", 3) ? 0 : 3;

	return raw[0] >= 0xfe ? 2 : 0;
}

static void append_utf16(struct input *in, const unsigned char *raw, size_t len)
{
	int high = in->encoding == UTF16_LE;

	for (size_t i = 0; i + 1 < len; i += 2) {
		unsigned int c = raw[i + high] << 8 | raw[i + !high];

		if (c >= 0x800) {
			*in->end++ = 0xe0 | c >> 12;
			*in->end++ = 0x80 | (c >> 6 & 0x3f);
		} else if (c >= 0x80) {
			*in->end++ = 0xc0 | c >> 6;
		}
		*in->end++ = c < 0x80 ? c : 0x80 | (c & 0x3f);
	}
	if (len % 2)
		input_fail(in, "cut short in the middle of a character");
}

/* A pipe is read from its copy as far as that goes. */
static size_t read_chunk(struct input *in, unsigned char raw[CHUNK])
{
	size_t old = in->copy ? fread(raw, 1, CHUNK, in->copy) : 0;
	size_t len = feof(in->file) ? 0 : fread(raw + old, 1, CHUNK - old, in->file);

	if (ferror(in->file))
		input_fail(in, "cannot read: %s", strerror(errno));
	if (in->copy && len && (fwrite(raw + old, 1, len, in->copy) != len || fflush(in->copy)))
		copy_failed(in);

	return old + len;
}

static void fill(struct input *in)
{
	unsigned char raw[CHUNK];
	size_t kept = in->end - in->next, len = read_chunk(in, raw), skip = 0;
	bool first = in->encoding == UNREAD;

	in->done += len;
	in->at_end = len < CHUNK;

	in->next = memmove(in->text, in->next, kept);
	in->end = in->text + kept;
	if (first)
		skip = detect_encoding(in, raw, len);

	if (in->encoding == BYTES) {
		memcpy(in->end, raw + skip, len - skip);
		in->end += len - skip;
	} else {
		append_utf16(in, raw + skip, len - skip);
	}

	if (first)
		in->newline = memchr(in->text, '\n', in->end - in->text) ? '\n' : '\r';
}

/* Drop a terminal's colours and padding, and make any other character that is not ASCII a '?'. */
static void keep_ascii(char *to, const char *end)
{
	bool escaped = false;

	for (const char *from = to; from < end; from++) {
		unsigned char c = *from;

		if (c == ESC || escaped)
			escaped = !isalpha(c);
		else if (c == '\t' || c == '\r' || c == 0xa0)
			*to++ = ' ';
		else if (c && c != 0xc2)	/* which begins a no-break space in UTF-8 */
			*to++ = isprint(c) ? c : '?';
	}
	*to = '\0';
}

/* Returns NULL at the end, or after a failure. The line lasts until the next call. */
char *input_line(struct input *in)
{
	char *line, *end;

	while (!(end = memchr(in->next, in->newline, in->end - in->next)) && !in->at_end &&
	       in->end - in->next <= MAX_LINE + 1 && !in->failed)
		fill(in);
	if (in->failed || in->next == in->end)
		return NULL;

	line = in->next;
	in->line++;
	in->unended = !end;
	in->next = end ? end + 1 : in->end;
	end = end ?: in->end;
	while (end > line && end[-1] == '\r')
		end--;
	if (!in->from_terminal && memchr(line, '\0', end - line))
		input_fail(in, "this is binary; have the instrument save CSV or VCD");
	*end = '\0';

	if (in->from_terminal)
		keep_ascii(line, end);
	if (end - line > MAX_LINE)
		input_fail(in, "line longer than %d characters", MAX_LINE);

	return in->failed ? NULL : line;
}
