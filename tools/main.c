// SPDX-License-Identifier: GPL-2.0-only
/*
 * panel-auo-verify: the command line
 */

#include <err.h>
#include <getopt.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "capture/capture.h"

#define MAX_CYCLES	100
#define MAX_HOLD	3600	/* seconds, whose events still fit in the trace buffer */

enum {
	SVG, VCD, PANEL, SAVE, COUNT, HOLD, CARD, CONNECTOR, CYCLE, MODEL, PROBE, SCALE, RATE, RAMP,
	HELP, VERSION, NUM_OPTIONS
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
	{ "scale", required_argument, NULL, SCALE },
	{ "rate", required_argument, NULL, RATE },
	{ "ramp", required_argument, NULL, RAMP },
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
	"                    name in the file, #N for column N, or none for a backlight line\n"
	"                    that the board lacks\n"
	"  --scale LINE=FACTOR  multiply its samples: 0.001 for mV with no unit, 10 for a probe\n"
	"  --scale time=SECONDS  the unit of the time column: 0.001 for ms\n"
	"  --rate HZ         the sample rate, such as 50k, if the file does not give it\n"
	"  --ramp LINE=RISE[,FALL]  for vdd or vled on a logic channel: its ramps, in ms\n"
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

/* The line that "LINE=VALUE" names. Returns its value. */
static char *parse_line(int option, char *text, const char *what, enum line *line)
{
	size_t len = strcspn(text, "=");

	for (*line = 0; *line < NUM_LINES && text[len] && text[len + 1]; ++*line)
		if (!strncasecmp(text, line_names[*line], len) && !line_names[*line][len])
			return text + len + 1;

	errx(NO_VERDICT, "--%s takes LINE=%s, not '%s'; %s", options[option].name, what, text,
	     "LINE is vdd, hpd, video, vled, pwm or enable");
}

static void parse_probe(struct capture *c, char *text)
{
	enum line line;
	const char *channel = parse_line(PROBE, text, "CHANNEL", &line);

	if (c->probes[line])
		errx(NO_VERDICT, "--probe gives %s twice", line_names[line]);
	if (!strcmp(channel, "none") && !(BIT(line) & LIGHT_LINES))
		errx(NO_VERDICT, "only vled, pwm and enable can be none");
	c->probes[line] = channel;
}

static void parse_scale(struct capture *c, char *text)
{
	bool time = !strncasecmp(text, "time=", 5);
	enum line line = 0;
	char *value = time ? text + 5 : parse_line(SCALE, text, "FACTOR", &line), *end;
	double factor = strtod(value, &end);

	if (*end || !factor || !(fabs(factor) <= 1e6) || (time && factor < 0))
		errx(NO_VERDICT, "--scale takes a factor such as 0.001 or 10, not '%s'", value);

	for (int i = 0; time && i < MAX_FILES; i++)
		c->sources[i].time_unit = factor;
	if (!time)
		c->scales[line] = factor;
}

static void parse_ramp(struct capture *c, char *text)
{
	enum line line;
	char *end = parse_line(RAMP, text, "RISE[,FALL]", &line);
	double rise = strtod(end, &end), fall = *end == ',' ? strtod(end + 1, &end) : rise;

	if (line != VDD && line != VLED)
		errx(NO_VERDICT, "only vdd and vled have a --ramp");
	if (*end || !(rise > 0 && rise <= 1000 && fall > 0 && fall <= 1000))
		errx(NO_VERDICT, "--ramp takes up to 1000 ms, as in vdd=2,5; not '%s'", text);
	c->ramps[line][1] = ceil(rise * MS);
	c->ramps[line][0] = ceil(fall * MS);
}

static void set_rate(struct capture *c, char *text)
{
	if (!parse_rate(text))
		errx(NO_VERDICT, "--rate takes a rate in Hz such as 50000 or 50k, not '%s'", text);
	for (int i = 0; i < MAX_FILES; i++)
		c->sources[i].rate = parse_rate(text);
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

static enum status judge_capture(struct capture *c, const char *const *arg, char **files, int count)
{
	if (count > MAX_FILES)
		errx(NO_VERDICT, "a capture has at most %d files, one for each line", MAX_FILES);

	c->sheet = parse_model(arg[MODEL]);
	c->log = stderr;
	c->shows_progress = isatty(STDERR_FILENO);

	while (c->num_sources < count)
		open_input(&c->sources[c->num_sources++].in, *files++, arg);
	if (!capture_judge(c))
		exit(NO_VERDICT);

	if (arg[SVG]) {
		FILE *out = create(arg[SVG]);

		waveforms_write(c, out);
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
	if ((arg[PROBE] || arg[SCALE] || arg[RATE] || arg[RAMP]) && !arg[MODEL])
		errx(NO_VERDICT, "a capture needs --model, such as --model b156xtn03.2");
	if (arg[SVG] && arg[VCD] && !strcmp(arg[SVG], arg[VCD]))
		errx(NO_VERDICT, "--svg and --vcd name the same file");
}

/* It takes megabytes, which a board that only judges a trace may not have. */
static struct capture *get_capture(void)
{
	static struct capture *capture;

	capture = capture ?: calloc(1, sizeof(*capture));
	if (!capture)
		errx(NO_VERDICT, "out of memory");

	return capture;
}

int main(int argc, char **argv)
{
	const char *arg[NUM_OPTIONS] = { NULL };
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
			parse_probe(get_capture(), optarg);
		if (option == SCALE)
			parse_scale(get_capture(), optarg);
		if (option == RAMP)
			parse_ramp(get_capture(), optarg);
		if (option == RATE)
			set_rate(get_capture(), optarg);
		arg[option] = optarg ?: "";
	}

	check_options(arg);
	if (arg[MODEL] ? argc == optind : argc - optind != !arg[CYCLE]) {
		fputs(usage, stderr);
		return NO_VERDICT;
	}

	if (arg[MODEL])
		status = judge_capture(get_capture(), arg, argv + optind, argc - optind);
	else
		status = judge_trace(arg, argv[optind]);
	finish(stdout, "the report");

	return status;
}
