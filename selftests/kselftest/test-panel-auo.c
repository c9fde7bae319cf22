// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tests for an AU Optronics notebook panel on a real board
 *
 * They need root and a display that no compositor holds, and switch that display
 * off and on. The first panel found is tested. On a board with more, set
 * PANEL_AUO_DEVICE to its device's name and PANEL_AUO_CONNECTOR to its connector's
 * name in /sys/class/drm.
 *
 * The limits come from the datasheets and never from the driver. The edges come
 * from the driver's trace events, so ramps and voltages are not seen, and the
 * video's edges are the display driver's calls.
 */

#include "board/unit.h"
#include "borrow.h"
#include "trace/trace.h"

#include <fcntl.h>
#include <linux/fb.h>
#include <signal.h>
#include <sys/prctl.h>

#include "kselftest_harness.h"

#define MAX_LEVEL	255
#define POLL_US		10000
#define TIMEOUT_US	3000000

static struct borrowed_display display;
static const struct datasheet *sheet;

FIXTURE(connector) {
};

FIXTURE_SETUP(connector)
{
	ASSERT_EQ(0, kms_probe(&display.kms));
}

FIXTURE_TEARDOWN(connector)
{
}

TEST_F(connector, one_preferred_mode)
{
	int preferred = 0;

	for (unsigned int i = 0; i < display.kms.num_modes; i++)
		preferred += !!(display.kms.modes[i].type & DRM_MODE_TYPE_PREFERRED);

	EXPECT_EQ(1, preferred);
}

/* The panel answers, has the model's EDID and a trained link, and its mode is in range. */
TEST_F(connector, unit)
{
	struct unit unit;

	ASSERT_EQ(0, kms_set(&display.kms, true));
	usleep(LIT_US);
	unit_check(&unit, &display.panel, &display.kms);
	unit_report(&unit, stderr, "# ");
	EXPECT_FALSE(unit.failed);
}

TEST_F(connector, size)
{
	EXPECT_GE(1, abs(sheet->width_mm - (int)display.kms.width_mm));
	EXPECT_GE(1, abs(sheet->height_mm - (int)display.kms.height_mm));
}

/* DRM does not show a bus format to user space. The link and the depth are what it shows. */
TEST_F(connector, link)
{
	EXPECT_EQ(sheet->edp ? KMS_EDP : KMS_LVDS, display.kms.type);
}

TEST_F(connector, depth)
{
	char debugfs[PATH_MAX], expected[32];

	snprintf(debugfs, sizeof(debugfs), "/sys/kernel/debug/dri/%d/%s", display.connector.card,
		 display.connector.name);
	if (access(join(debugfs, "output_bpc"), F_OK))
		SKIP(return, "debugfs is not mounted, or the kernel has no output_bpc in it");

	snprintf(expected, sizeof(expected), "Maximum: %d", sheet->bpc);
	EXPECT_STREQ(expected, read_file(debugfs, "output_bpc"));
}

/* The panel starts lit at full brightness, and the judge sees every edge from there on. */
FIXTURE(panel) {
	long max_level;		/* 0 if the panel's driver has no backlight */
};

/* Each test has a process, and so a copy of these, of its own. */
static FILE *trace_pipe;
static struct trace trace = { .name = "trace" };

/* Judge the edges that have been traced so far. */
static const struct judge *read_trace(void)
{
	char line[512];

	clearerr(trace_pipe);
	while (fgets(line, sizeof(line), trace_pipe)) {
		line[strcspn(line, "\n")] = '\0';
		trace_add_line(&trace, line);
	}

	return &trace.panels->judge;
}

/* Returns false if the panel has not become lit, or dark, in time. */
static bool wait_for_light(bool lit)
{
	for (int waited = 0; waited < TIMEOUT_US; waited += POLL_US) {
		const struct judge *judge = read_trace();
		/* If the driver has no backlight pin, the video is all that there is to see. */
		enum line line = judge->wired & LIGHT_LINES ? LIGHT : VIDEO;

		if (trace.num_panels && !!(judge->on & BIT(line)) == lit)
			return true;
		usleep(POLL_US);
	}

	return false;
}

static int set_level(long level)
{
	return write_number(display.backlight, "brightness", level);
}

static int set_power(long power)
{
	return write_number(display.backlight, "bl_power", power);
}

FIXTURE_SETUP(panel)
{
	if (!display.tracing[0])
		SKIP(return, "no panel_auo events in /sys/kernel/tracing; is tracefs mounted?");

	/* DRM cannot switch off a boot loader's picture until it has set a mode itself. */
	ASSERT_EQ(0, kms_probe(&display.kms));
	ASSERT_EQ(0, kms_set(&display.kms, true));
	ASSERT_EQ(0, kms_set(&display.kms, false));

	if (display.backlight[0]) {
		self->max_level = read_number(display.backlight, "max_brightness");
		ASSERT_EQ(0, set_level(self->max_level));
		ASSERT_EQ(0, set_power(FB_BLANK_UNBLANK));
	}

	trace.only = strrchr(display.panel.path, '/') + 1;
	trace.log = stderr;
	ASSERT_EQ(0, write_file(display.tracing, "trace", ""));
	trace_pipe = fopen(join(display.tracing, "trace_pipe"), "r");
	ASSERT_NE(NULL, trace_pipe);
	ASSERT_EQ(0, fcntl(fileno(trace_pipe), F_SETFL, O_NONBLOCK));

	ASSERT_EQ(0, kms_set(&display.kms, true));
	ASSERT_TRUE(wait_for_light(true))
		TH_LOG("the panel did not light; see the kernel's log");
}

FIXTURE_TEARDOWN(panel)
{
	fclose(trace_pipe);
}

/* No edge so far was lost, and none broke a limit. */
static void expect_limits_held(struct __test_metadata *_metadata)
{
	const struct judge *judge = read_trace();

	EXPECT_EQ(0, trace.problems);
	EXPECT_EQ(0, judge_broken(judge))
		judge_report(judge, stderr, "# ");
}

TEST_F(panel, power_sequence)
{
	const struct judge *judge;

	/* Off, on and off again shows every interval, the off time too. */
	for (int i = 0; i < 3; i++) {
		bool on = i % 2;

		usleep(on ? DARK_US : LIT_US);
		ASSERT_EQ(0, kms_set(&display.kms, on));
		ASSERT_TRUE(wait_for_light(on));
	}
	usleep(DARK_US);

	judge = read_trace();
	judge_report(judge, stderr, "# ");
	if (!judge->vdd_moved)
		TH_LOG("VDD never moved, so its own limits were not seen");

	EXPECT_EQ(0, trace.problems);
	EXPECT_EQ(0, judge_broken(judge));
	EXPECT_EQ(0, judge_unseen(judge));
	EXPECT_TRUE(judge_settled(judge));
}

#define NO_BACKLIGHT	"the panel's driver has no backlight device on this board"

/* The judge holds every level to the datasheet's frequency and duty cycle. */
TEST_F(panel, backlight_range)
{
	const struct edge *last = &trace.panels->last;
	bool has_pwm = read_trace()->wired & BIT(PWM);
	long long duty = 0, least = 0;

	if (!self->max_level)
		SKIP(return, NO_BACKLIGHT);

	ASSERT_EQ(has_pwm ? MAX_LEVEL : 1, self->max_level);
	EXPECT_EQ(-EINVAL, set_level(self->max_level + 1));

	for (long level = 1; level <= self->max_level; level++) {
		ASSERT_EQ(0, set_level(level));
		ASSERT_EQ(level, read_number(display.backlight, "actual_brightness"));
		ASSERT_TRUE(wait_for_light(true));
		ASSERT_LE(duty, last->duty)
			TH_LOG("level %ld is darker than the one below it", level);
		duty = last->duty;
		least = least ?: duty;
	}

	if (has_pwm) {
		EXPECT_GT(last->period * (sheet->min_duty + 5) / 100, least);
		EXPECT_EQ(last->period, duty);
	}
	expect_limits_held(_metadata);
}

TEST_F(panel, backlight_goes_dark)
{
	if (!self->max_level)
		SKIP(return, NO_BACKLIGHT);

	ASSERT_EQ(0, set_level(0));
	EXPECT_TRUE(wait_for_light(false));
	ASSERT_EQ(0, set_level(1));
	EXPECT_TRUE(wait_for_light(true));

	ASSERT_EQ(0, set_power(FB_BLANK_POWERDOWN));
	EXPECT_TRUE(wait_for_light(false));
	ASSERT_EQ(0, set_power(FB_BLANK_UNBLANK));
	EXPECT_TRUE(wait_for_light(true));

	expect_limits_held(_metadata);
}

TEST_F(panel, no_light_without_video)
{
	if (!self->max_level)
		SKIP(return, NO_BACKLIGHT);

	ASSERT_EQ(0, kms_set(&display.kms, false));
	ASSERT_EQ(0, set_level(0));
	ASSERT_EQ(0, set_level(self->max_level));
	usleep(LIT_US);

	expect_limits_held(_metadata);
	EXPECT_EQ(0, read_trace()->on & LIGHT_LINES);
}

/* Hold back the signals that would end the program before it has put things back. */
static void block_signals(sigset_t *signals)
{
	static const int fatal[] = { SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM };
	struct sigaction action;

	sigemptyset(signals);
	sigaddset(signals, SIGCHLD);
	for (size_t i = 0; i < ARRAY_SIZE(fatal); i++)
		if (!sigaction(fatal[i], NULL, &action) && action.sa_handler != SIG_IGN)
			sigaddset(signals, fatal[i]);
	sigprocmask(SIG_BLOCK, signals, NULL);
}

/*
 * The harness runs in a child, so that this process can put things back however the
 * tests end. A test has a process group of its own, and outlives a harness that
 * is killed. It is left to finish, or it could undo the restoring.
 */
static int run_harness(int argc, char **argv, const sigset_t *signals)
{
	int status = 0, signal;
	pid_t harness;

	prctl(PR_SET_CHILD_SUBREAPER, 1);
	fflush(stdout);
	harness = fork();
	if (harness < 0)
		return KSFT_FAIL;
	if (!harness) {
		sigprocmask(SIG_UNBLOCK, signals, NULL);
		exit(test_harness_run(argc, argv));
	}

	do {
		sigwait(signals, &signal);
		if (signal != SIGCHLD)
			kill(harness, SIGKILL);
	} while (!waitpid(harness, &status, WNOHANG));

	while (wait(NULL) > 0)
		;

	return WIFEXITED(status) ? WEXITSTATUS(status) : KSFT_FAIL;
}

int main(int argc, char **argv)
{
	const char *reason;
	sigset_t signals;
	int status;

	/* -h and -l need no panel. */
	status = test_harness_argv_check(argc, argv);
	if (status != KSFT_PASS)
		return status;
	optind = 1;

	block_signals(&signals);
	reason = display_borrow(&display);
	if (reason) {
		ksft_print_header();
		ksft_exit_skip("%s\n", reason);
	}

	sheet = display.panel.sheet;
	status = run_harness(argc, argv, &signals);
	ksft_print_msg("Panel: AUO %s at %s\n", sheet->model, display.panel.path);
	if (!display_restore(&display)) {
		ksft_print_msg("Could not put the display, backlight or tracing back\n");
		return KSFT_FAIL;
	}

	return status;
}
