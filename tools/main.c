// SPDX-License-Identifier: GPL-2.0-only
/*
 * panel-auo-verify: the command line
 */

#include <err.h>
#include <getopt.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "capture/capture.h"

#define MAX_CYCLES	100
#define MAX_HOLD	3600	/* seconds, whose events still fit in the trace buffer */

enum {
	SVG, VCD, PANEL, SAVE, COUNT, HOLD, CARD, CONNECTOR, CYCLE, MODEL, PROBE, HELP, VERSION,
	NUM_OPTIONS
};

static const struct option options[NUM_OPTIONS + 1] = {
	{ "svg", required_argument, NULL, SVG },
	{ "vcd", required_argument, NULL, VCD },
	{ "panel", required_argument, NULL, PANEL },
	{ "save", required_argument, NULL, SAVE },
	{ "count", required_argument, NULL, COUNT },
	{ "hold", required_argument, NULL, HOLD },
	{ "card", required_argument, NULL, CARD },
	{ "connector", required_argument, NULL, CONNECTOR },
	{ "cycle", no_argument, NULL, CYCLE },
	{ "model", required_argument, NULL, MODEL },
	{ "probe", required_argument, NULL, PROBE },
	{ "help", no_argument, NULL, HELP },
	{ "version", no_argument, NULL, VERSION },
};

static const char usage[] =
	"Usage: panel-auo-verify [OPTION]... TRACE     judge a saved trace (- for stdin)\n"
	"       panel-auo-verify [OPTION]... --cycle   test this unit, with a test picture\n"
	"       panel-auo-verify [OPTION]... --model MODEL FILE...\n"
	"                                              judge an instrument's CSV or VCD\n"
	"\n"
	"  --svg FILE        draw a timing diagram\n"
	"  --vcd FILE        write the edges for PulseView or GTKWave\n"
	"  --panel DEVICE    judge and draw only this panel\n"
	"  --version         print the version\n"
	"With --model, such as b156xtn03.2:\n"
	"  --probe LINE=CHANNEL  LINE is vdd, hpd, video, vled, pwm or enable. CHANNEL is its\n"
	"                    name in the file, or none for a backlight line that the board lacks\n"
	"With --cycle:\n"
	"  --save FILE       keep the trace\n"
	"  --count N         cycles, 2 (the default) to 100\n"
	"  --hold SECONDS    keep the picture on, and step through the brightness\n"
	"  --card PATH       such as /dev/dri/card1\n"
	"  --connector NAME  such as eDP-1; the default is the first eDP or LVDS one\n"
	"\n"
	"Exit status: 0 pass, 1 a limit was broken or a check failed, 2 no verdict.\n";

static FILE *create(const char *path)
{
	FILE *out = fopen(path, "w");

	if (!out)
		err(NO_VERDICT, "cannot write %s", path);

	return out;
}

static void finish(FILE *out, const char *path)
{
	if (ferror(out) | fclose(out))
		err(NO_VERDICT, "cannot write %s", path);
}

/* Stop if a diagram would overwrite the file that @in has open. */
static void refuse_to_overwrite(FILE *in, const char *const *arg)
{
	struct stat input, st;

	for (int option = SVG; option <= VCD; option++)
		if (arg[option] && !stat(arg[option], &st) && S_ISREG(st.st_mode) &&
		    !fstat(fileno(in), &input) && st.st_dev == input.st_dev &&
		    st.st_ino == input.st_ino)
			errx(NO_VERDICT, "%s is the %s itself; write to another file", arg[option],
			     arg[MODEL] ? "capture" : "trace");
}

static void save(FILE *in, const char *const *arg)
{
	FILE *out = create(arg[SAVE]);
	int c;

	while ((c = getc(in)) != EOF)
		putc(c, out);
	refuse_to_overwrite(out, arg);
	finish(out, arg[SAVE]);
	rewind(in);
}

static void open_input(struct input *in, const char *path, const char *const *arg)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "r") : stdin;

	if (!file)
		err(NO_VERDICT, "cannot read %s", path);
	refuse_to_overwrite(file, arg);
	input_open(in, path, file, stderr);
}

static int parse_within(const char *option, const char *text, int min, int max)
{
	char *end;
	long number = strtol(text, &end, 10);

	if (*end || end == text || number < min || number > max)
		errx(NO_VERDICT, "--%s takes %d to %d, not '%s'", option, min, max, text);

	return number;
}

static void parse_probe(const char *probes[NUM_LINES], const char *text)
{
	size_t len = strcspn(text, "=");

	for (enum line line = 0; line < NUM_LINES; line++) {
		if (strncasecmp(text, line_names[line], len) || line_names[line][len] ||
		    !text[len] || !text[len + 1])
			continue;
		if (probes[line])
			errx(NO_VERDICT, "--probe gives %s twice", line_names[line]);

		probes[line] = text + len + 1;
		if (!strcmp(probes[line], "none") && !(BIT(line) & LIGHT_LINES))
			errx(NO_VERDICT, "only vled, pwm and enable can be none");
		return;
	}

	errx(NO_VERDICT, "--probe takes LINE=CHANNEL, not '%s'; %s", text,
	     "LINE is vdd, hpd, video, vled, pwm or enable");
}

static const struct datasheet *parse_model(const char *model)
{
	const struct datasheet *sheet = datasheet_find(model + 4 * !strncasecmp(model, "auo,", 4));

	if (sheet)
		return sheet;

	fprintf(stderr, "no limits are known for '%s'; the models are", model);
	for (int i = 0; (sheet = datasheet_at(i)); i++)
		fprintf(stderr, "%s %s", i ? "," : "", sheet->model);
	fputc('\n', stderr);
	exit(NO_VERDICT);
}

static enum status judge_capture(const char *const *arg, const char *const *probes, char **files,
				 int count)
{
	struct capture *c = calloc(1, sizeof(*c));

	if (!c)
		errx(NO_VERDICT, "out of memory");
	if (count > MAX_FILES)
		errx(NO_VERDICT, "a capture has at most %d files, one for each line", MAX_FILES);

	c->sheet = parse_model(arg[MODEL]);
	c->log = stderr;
	c->shows_progress = isatty(STDERR_FILENO);
	memcpy(c->probes, probes, sizeof(c->probes));

	while (c->num_sources < count)
		open_input(&c->sources[c->num_sources++].in, *files++, arg);
	if (!capture_judge(c))
		exit(NO_VERDICT);

	if (arg[SVG]) {
		FILE *out = create(arg[SVG]);

		plot_write(c, out);
		finish(out, arg[SVG]);
	}

	return capture_report(c, stdout);
}

static enum status judge_trace(const char *const *arg, const char *path)
{
	static struct trace_file file;
	struct trace *trace = &file.trace;

	file.in.from_terminal = true;
	if (arg[CYCLE]) {
		int count = parse_within("count", arg[COUNT] ?: "2", 2, MAX_CYCLES);
		int hold = parse_within("hold", arg[HOLD] ?: "0", 0, MAX_HOLD);
		FILE *live = live_record(arg[CARD], arg[CONNECTOR], count, hold,
					 &trace->unit_failed);

		input_open(&file.in, arg[SAVE] ?: "trace", live, stderr);
		if (arg[SAVE])
			save(live, arg);
	} else {
		open_input(&file.in, path, arg);
	}

	trace->only = arg[PANEL];
	file.vcd.path = arg[VCD];
	trace_read(&file);

	if (trace->num_panels > 1 && (arg[SVG] || arg[VCD]))
		warnx("drawing %s; choose another with --panel", trace->panels[0].dev);
	if (trace->num_panels && arg[SVG]) {
		FILE *out = create(arg[SVG]);

		svg_write(&file.svg, trace->panels, out);
		finish(out, arg[SVG]);
	}

	return trace_report(trace, stdout);
}

static void check_options(const char *const *arg)
{
	for (int option = SAVE; option < CYCLE; option++)
		if (arg[option] && !arg[CYCLE])
			errx(NO_VERDICT, "--%s goes with --cycle", options[option].name);
	for (int option = VCD; option <= CYCLE; option++)
		if (arg[option] && arg[MODEL])
			errx(NO_VERDICT, "--%s does not go with --model", options[option].name);
	if (arg[PROBE] && !arg[MODEL])
		errx(NO_VERDICT, "a capture needs --model, such as --model b156xtn03.2");
	if (arg[SVG] && arg[VCD] && !strcmp(arg[SVG], arg[VCD]))
		errx(NO_VERDICT, "--svg and --vcd name the same file");
}

int main(int argc, char **argv)
{
	const char *arg[NUM_OPTIONS] = { NULL }, *probes[NUM_LINES] = { NULL };
	enum status status;
	int option;

	while ((option = getopt_long(argc, argv, "h", options, NULL)) != -1) {
		if (option == '?')
			return NO_VERDICT;
		if (option == 'h' || option == HELP)
			return fputs(usage, stdout) < 0;
		if (option == VERSION)
			return puts("panel-auo-verify " PANEL_AUO_VERSION) < 0;
		if (option == PROBE)
			parse_probe(probes, optarg);
		arg[option] = optarg ?: "";
	}

	check_options(arg);
	if (arg[MODEL] ? argc == optind : argc - optind != !arg[CYCLE]) {
		fputs(usage, stderr);
		return NO_VERDICT;
	}

	if (arg[MODEL])
		status = judge_capture(arg, probes, argv + optind, argc - optind);
	else
		status = judge_trace(arg, argv[optind]);
	finish(stdout, "the report");

	return status;
}
