// SPDX-License-Identifier: GPL-2.0-only
/*
 * The kselftest, run as on a real board while the rig's judge watches the pins
 *
 * selftests/host/kselftest.sh builds it, installs it in /kselftest, and asks for these.
 */

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "harness.h"

#define RUNNER		"/kselftest/run_kselftest.sh"
#define LOG		"/tmp/kselftest.log"
#define NOBODY		65534
#define NUM_TESTS	9

/* Start the kernel's runner in a process group of its own. */
static pid_t start(uid_t user)
{
	pid_t pid;

	CHECK(!access(RUNNER, X_OK), "run this through selftests/host/kselftest.sh");
	/* The runner writes to /dev/stdout, which udev would have made. */
	CHECK(!shell("ln -sf /proc/self/fd/1 /dev/stdout; : >" LOG "; chmod 666 " LOG));
	prctl(PR_SET_CHILD_SUBREAPER, 1);

	pid = fork();
	if (!pid) {
		/* A shell that starts a job in the background has it ignore this. */
		signal(SIGINT, SIG_DFL);
		if (!setpgid(0, 0) && !setuid(user))
			execl("/bin/sh", "sh", "-c", RUNNER " 2>&1 | cat >>" LOG, NULL);
		_exit(1);
	}

	return pid;
}

/* Wait for the runner and all its descendants. */
static void finish(void)
{
	while (waitpid(-1, NULL, WNOHANG) >= 0) {
		sleep_ns(20 * MS);
		rig_sync();
	}
}

static void run(void)
{
	start(0);
	finish();
}

static void expect(const char *text)
{
	if (!strstr(read_text(LOG), text))
		shell("sed 's/^/#   /' " LOG);
	CHECK(strstr(read_text(LOG), text), "%s", text);
}

/* 5.10 shows no depth in debugfs, so that test is skipped there. */
static void expect_pass(int skips)
{
	skips += !*find_path("/sys/kernel/debug/dri/*/*/output_bpc");
	expect(format("Totals: pass:%d fail:0 xfail:0 xpass:0 skip:%d ", NUM_TESTS - skips, skips));
	expect("\nok 1 selftests: drivers/panel-auo: test-panel-auo\n");
}

static void expect_failure(const char *test)
{
	expect(format("FAIL  %s\n", test));
	expect("\nnot ok 1 selftests: drivers/panel-auo: test-panel-auo");
}

static void expect_skip(const char *reason)
{
	expect(format("# SKIP %s", reason));
	expect("\nok 1 selftests: drivers/panel-auo: test-panel-auo # SKIP");
}

static void add_rig(bool console)
{
	load_host(console);
	rig_add_all();
	sleep_ns(2 * SECOND);
}

static struct rig rig_before;
static int bl_power_before;

/* Settings that the kselftest never makes, so that it must put them back */
static void set_user_state(int bl_power)
{
	CHECK(!set_brightness(77));
	WRITE(backlight_file("bl_power"), "%d", bl_power);
	WRITE(TRACING "events/panel_auo/panel_auo_wait/enable", "1");
	sleep_ns(SECOND);
	rig_sync();
	rig_before = rig;
	bl_power_before = bl_power;
}

static void check_user_state(void)
{
	sleep_ns(SECOND);
	CHECK(rig_sync() == rig_before.on, "0x%x, and before 0x%x", rig.on, rig_before.on);
	CHECK(read_number(backlight_file("brightness")) == 77);
	CHECK(read_number(backlight_file("bl_power")) == bl_power_before);
	CHECK(!*find_path(TRACING "instances/*"));
	CHECK(read_number(TRACING "events/panel_auo/panel_auo_wait/enable") == 1);
	CHECK(read_number(TRACING "events/panel_auo/panel_auo_edge/enable") == 0);
	WRITE(TRACING "events/panel_auo/panel_auo_wait/enable", "0");
}

#define WIRINGS	"booton noddc nopwm novled-noenable external-backlight nolight edp:aux-blind"

TEST(kselftest_passes, WIRINGS, ON_REQUEST)
{
	bool console = !rig_has("booton") && !rig_has("noddc");

	if (rig_has("booton"))
		rig_preset(BIT(PIN_RAIL) | LIGHT_PINS | BIT(PIN_STREAM));
	add_rig(console);
	run();
	expect_pass(rig_has("external-backlight") || rig_has("nolight") ? 3 : 0);
	expect(format("Panel: AUO %s ", sheet->model));
	CHECK(console ? rig_is_lit() : rig_is_off());
}

TEST(kselftest_skips, "plain", ON_REQUEST)
{
	long long edges;

	run();
	expect_skip("no panel in datasheets.c is bound");

	rig_up();
	display_on();
	edges = rig.num_edges;
	run();
	expect_skip("a compositor");

	/* The kernel installs its runner for its owner alone. */
	CHECK(!shell("chmod a+x " RUNNER));
	start(NOBODY);
	finish();
	expect_skip("must be run as root");

	setenv("PANEL_AUO_CONNECTOR", "card0-HDMI-A-1", 1);
	run();
	expect_skip("PANEL_AUO_CONNECTOR names no eDP or LVDS");
	setenv("PANEL_AUO_DEVICE", "lid", 1);
	run();
	expect_skip("PANEL_AUO_DEVICE names no device");
	CHECK(rig.num_edges == edges);
}

TEST(kselftest_restores, "plain lvds:imx8mp edp:rk3399-aux", ON_REQUEST)
{
	/* A console that is lit, */
	add_rig(true);
	set_user_state(0);
	CHECK(rig_is_lit());
	run();
	expect_pass(0);
	check_user_state();
	CHECK(rig.duty == rig_before.duty);

	/* and one that is blanked, with its backlight off too */
	WRITE(FB_BLANK, "4");
	set_user_state(4);
	CHECK(rig_is_off());
	run();
	expect_pass(0);
	check_user_state();
}

/* There is an fbdev but no mode, as without fbcon. The last close of the card would set one. */
TEST(kselftest_leaves_it_off, "plain", ON_REQUEST)
{
	add_rig(true);
	rig_open();
	display_off();
	CHECK(!ioctl(rig.kms.fd, DRM_IOCTL_DROP_MASTER, NULL));
	set_user_state(0);

	start(0);
	sleep_ns(SECOND);
	CHECK(*find_path(TRACING "instances/*"));
	kms_close(&rig.kms);
	finish();
	expect_pass(0);
	check_user_state();
	CHECK(!rig.on);
}

/* As by Ctrl-C and by the runner's timeout, at a time when the test has changed everything */
TEST(kselftest_interrupted, "plain", ON_REQUEST)
{
	static const int signals[] = { SIGINT, SIGTERM };

	add_rig(true);
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++) {
		long long deadline = now() + 10 * SECOND;
		pid_t runner;

		set_user_state(4);
		runner = start(0);
		while (read_number(backlight_file("bl_power")) && now() < deadline)
			sleep_ns(20 * MS);
		CHECK(read_number(backlight_file("brightness")) == 255);
		CHECK(*find_path(TRACING "instances/*"));

		CHECK(!kill(-runner, signals[i]));
		finish();
		CHECK(!strstr(read_text(LOG), "Totals"));
		check_user_state();
	}
}

/* LVDS may not have VDD without video for long, and this board never switches it off. */
TEST(kselftest_fails_on_sequence, "lvds:alwayson", ON_REQUEST)
{
	add_rig(true);
	set_user_state(0);
	run();
	expect_failure("panel.power_sequence");
	expect("BROKEN");
	check_user_state();
}

/* Every test of the panel then ends in the middle of its set-up. */
TEST(kselftest_fails_without_hpd, "edp:plain", ON_REQUEST)
{
	rig.excused = HOST_CARRIES_ON;
	knob("hpd_us", 0);
	add_rig(false);
	set_user_state(4);
	run();
	expect_failure("panel.power_sequence");
	expect("the panel did not light");
	check_user_state();
	CHECK(!rig.on);
	CHECK(kmsg_take("HPD"));
}

TEST(kselftest_fails_on_another_panel, "plain", ON_REQUEST)
{
	struct edid edid;

	CHECK(edid_load(&edid, sheet->edp ? "/edid/b154ew02-v6.hex" : "/edid/g156htn01.0.hex"));
	edid_plug(&edid);
	add_rig(false);
	run();
	expect_failure("connector.unit");
	CHECK(kmsg_take("EDID is of"));
}
