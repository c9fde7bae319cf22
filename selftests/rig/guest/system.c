// SPDX-License-Identifier: GPL-2.0-only
/*
 * Failure, time, files, commands and sleep
 */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "harness.h"

void fail(const char *file, int line, const char *condition, const char *fmt, ...)
{
	va_list args;

	printf("# %s:%d: expected %s\n#   ", file, line, condition);
	va_start(args, fmt);
	vprintf(fmt, args);
	va_end(args);
	putchar('\n');
	exit(1);
}

/* The result is never freed, as each test has a process of its own. */
char *format(const char *fmt, ...)
{
	va_list args;
	char *text;

	va_start(args, fmt);
	CHECK(vasprintf(&text, fmt, args) >= 0);
	va_end(args);

	return text;
}

/* A number from the environment */
long option(const char *name, long fallback)
{
	const char *text = getenv(name);
	char *end;
	long value;

	if (!text || !*text)
		return fallback;

	value = strtol(text, &end, 0);
	if (*end || value < 0)
		errx(1, "%s must be a number, not '%s'", name, text);

	return value;
}

static long long clock_ns(clockid_t clock)
{
	struct timespec t;

	clock_gettime(clock, &t);

	return t.tv_sec * SECOND + t.tv_nsec;
}

long long now(void)
{
	return clock_ns(CLOCK_BOOTTIME);
}

void sleep_ns(long long ns)
{
	struct timespec t = { ns / SECOND, ns % SECOND };

	while (ns > 0 && nanosleep(&t, &t))
		;
}

/* Returns 0 or an errno. */
int try_write(const char *path, const char *fmt, ...)
{
	int fd = open(path, O_WRONLY | O_TRUNC), ret;
	char text[1024];
	va_list args;

	if (fd < 0)
		return errno;

	va_start(args, fmt);
	vsnprintf(text, sizeof(text), fmt, args);
	va_end(args);
	ret = write(fd, text, strlen(text)) < 0 ? errno : 0;
	close(fd);

	return ret;
}

/* Returns how much was read, which is 0 if there is no such file. */
size_t read_file(const char *path, void *buffer, size_t size)
{
	FILE *file = fopen(path, "r");

	if (!file)
		return 0;

	size = fread(buffer, 1, size, file);
	fclose(file);

	return size;
}

/* The result lasts until the thread's next call. */
const char *read_text(const char *path)
{
	static __thread char text[65536];

	CHECK(!access(path, F_OK), "%s: %s", path, strerror(errno));
	text[read_file(path, text, sizeof(text) - 1)] = '\0';

	return text;
}

long long read_number(const char *path)
{
	return strtoll(read_text(path), NULL, 0);
}

/* The first path that matches, or "" */
const char *find_path(const char *pattern)
{
	glob_t found;

	return glob(pattern, GLOB_BRACE, NULL, &found) ? "" : found.gl_pathv[0];
}

int shell(const char *fmt, ...)
{
	char command[512];
	va_list args;

	va_start(args, fmt);
	vsnprintf(command, sizeof(command), fmt, args);
	va_end(args);

	return system(command);
}

/* Returns the exit status. What it printed is in REPORT. */
int run_tool(const char *arguments)
{
	int status = shell("panel-auo-verify %s >/tmp/report 2>&1", arguments);

	CHECK(WIFEXITED(status) && WEXITSTATUS(status) <= 2, "the tool crashed:\n%s", REPORT);

	return WEXITSTATUS(status);
}

/* Switch the events in a folder of events/ on, with an empty trace, or off. */
void trace_events(const char *folder, bool on)
{
	if (on)
		WRITE(TRACING "trace", "\n");
	WRITE(format(TRACING "events/%s/enable", folder), "%d", on);
}

/* Suspend to idle until the alarm. The kernel's monotonic clock must stop meanwhile. */
int try_suspend(int seconds)
{
	long long asleep = now() - clock_ns(CLOCK_MONOTONIC);
	int error;

	WRITE(RTC "wakealarm", "0");
	WRITE(RTC "wakealarm", "+%d", seconds);
	error = try_write("/sys/power/state", "freeze");

	asleep = now() - clock_ns(CLOCK_MONOTONIC) - asleep;
	CHECK(error || asleep > SECOND, "the clock stopped for only %lld ms", asleep / MS);

	return error;
}
