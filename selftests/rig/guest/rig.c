// SPDX-License-Identifier: GPL-2.0-only
/*
 * Putting a rig together, and passing the edges at its pins to the judge
 */

#include <arpa/inet.h>
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/reboot.h>
#include <termios.h>
#include <unistd.h>

#include "harness.h"

#define SN65_BRIDGE	"/sys/bus/auxiliary/drivers/ti_sn65dsi86.bridge/"

_Static_assert((int)SIG_VDD == VDD && (int)SIG_ENABLE == ENABLE, "the judge's lines come first");

static const char *const providers[] = {
	"gpio", "pwm", "parent", "vdd", "vled", "spare", "backlight", "dsi", "i2c",
};

/* fw_devlink keeps the panel waiting until it has seen the other end of the graph. */
static const char *const display_nodes[] = { "host", "bus", "codec", "panel" };

struct rig rig = { .kms.fd = -1 };
char *skip_reason;

/* Returns the length of one of the rig's properties, or 0 if it has none. */
size_t rig_property(const char *name, void *value, size_t size)
{
	return read_file(format(RIGS "%s/%s", rig.name, name), value, size);
}

void knob(const char *name, long long value)
{
	WRITE(format(BOARD "%s", name), "%lld", value);
}

long long counter(const char *name)
{
	return read_number(format(BOARD "%s", name));
}

long long host_info(const char *key)
{
	const char *line = read_text(BOARD "info");
	size_t len = strlen(key);

	while (*line && (strncmp(line, key, len) || line[len] != '='))
		line = strchr(line, '\n') + 1;
	CHECK(*line, "the host knows no %s", key);

	return atoll(line + len + 1);
}

static void rig_take(const struct board_edge *e, bool judged)
{
	struct edge edge = { e->ns, e->signal, e->on, e->duty, e->period };
	struct judge before;

	if ((e->on ^ rig.on) & BIT(e->signal)) {
		(e->on & BIT(e->signal) ? rig.rose : rig.fell)[e->signal] = e->ns;
		rig.counts[e->signal]++;
	}
	rig.on = e->on;
	rig.duty = e->duty;
	rig.period = e->period;
	rig.recent[rig.num_edges++ % ARRAY_SIZE(rig.recent)] = *e;
	if (!judged || e->signal >= NUM_LINES)
		return;

	/* A boot loader's edge starts intervals, but breaks no limit of ours. */
	if (e->preset)
		before = rig.judge;
	judge_edge(&rig.judge, &edge);
	if (e->preset)
		memcpy(rig.judge.results, before.results, sizeof(before.results));
}

static void rig_drain(bool judged)
{
	static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
	static int fd;
	struct board_edge edges[32];
	ssize_t len;

	pthread_mutex_lock(&lock);
	fd = fd ?: open(BOARD "edges", O_RDONLY);
	while ((len = read(fd, edges, sizeof(edges))) > 0)
		for (size_t i = 0; i < len / sizeof(*edges); i++)
			rig_take(&edges[i], judged);
	pthread_mutex_unlock(&lock);
}

/* Catch up with the pins, and return the signals that are on. */
unsigned int rig_sync(void)
{
	if (rig.has_pwm_model)
		sleep_ns(MS);
	rig_drain(true);

	return rig.on;
}

/* By whole words, as has() in trees/rigs.sh */
bool rig_has(const char *option)
{
	char name[256], word[64];

	snprintf(name, sizeof(name), "-%s-", rig.name);
	snprintf(word, sizeof(word), "-%s-", option);

	return strstr(name, word);
}

/* Whether a host or a bridge in the rig called @name has an aux-bus node */
bool rig_has_aux_bus(const char *name)
{
	return *find_path(format(RIGS "%s/{*,*/*,*/*/*}/aux-bus", name));
}

static bool vdd_always_on(void)
{
	return (rig_has("alwayson") || rig_has("nogpio")) && !rig_has("switch");
}

/* What a boot loader did is not judged. */
void rig_preset(unsigned int pins)
{
	knob("preset", pins);
	sleep_ns(pins ? 2 * HPD_DELAY : 0);
	rig_drain(false);
	judge_resume(&rig.judge, rig.on);
	rig.num_edges = 0;
	memset(rig.counts, 0, sizeof(rig.counts));
}

/* Set the knobs in a list such as "pwm_steps=32 preset=3", before any device is added. */
void rig_habits(const char *habits)
{
	unsigned int preset = 0;
	int value, len;
	char name[32];

	for (; sscanf(habits, " %31[a-z_]=%i%n", name, &value, &len) == 2; habits += len) {
		if (strcmp(name, "preset"))
			knob(name, value);
		else
			preset = value;
	}
	CHECK(!*habits, "no knob is set by '%s'", habits);
	rig_preset(preset);
}

/*
 * The judge allows for a ramp's maximum, which runs from 10% to 90%. The pins here are the
 * switches, and a straight ramp takes an eighth longer from there.
 */
static void allow_for_straight_ramp(enum rule rule, const struct figure *ramp)
{
	if (rig.judge.results[rule].applies)
		rig.judge.results[rule].min += ramp->max_ms * MS / 8;
}

void rig_select(const char *name)
{
	unsigned int pins, wired = BIT(VDD) | BIT(VIDEO);

	rig = (struct rig) { .name = name, .kms.fd = -1 };
	WRITE(BOARD "rig", "%s", name);
	edid_plug(&datasheet_edid);

	CHECK(rig_property("wired", &pins, sizeof(pins)));
	pins = ntohl(pins);
	wired |= sheet->edp << HPD | !!(pins & BIT(PIN_VLED)) << VLED |
		 !!(pins & BIT(PIN_PWM)) << PWM | !!(pins & BIT(PIN_ENABLE)) << ENABLE;
	judge_init(&rig.judge, sheet, wired, false);
	allow_for_straight_ramp(VDD_TO_VIDEO, &sheet->vdd_rise);
	allow_for_straight_ramp(OFF_TIME, &sheet->vdd_fall);
	allow_for_straight_ramp(VLED_TO_PWM, &sheet->vled_rise);
	allow_for_straight_ramp(VLED_TO_ENABLE, &sheet->vled_rise);
	if ((wired & LIGHT_LINES) == BIT(VLED))
		allow_for_straight_ramp(DARK_TO_VIDEO_OFF, &sheet->vled_fall);
	rig_preset(0);

	if (vdd_always_on()) {
		/* It is the board that keeps VDD on without video. */
		rig.excused = VDD_MAXIMA;
		rig.stuck = BIT(VDD) | BIT(HPD);
		rig.on |= BIT(VDD);
		judge_resume(&rig.judge, rig.on);
	} else {
		/* For all that the driver knows, VDD has only just fallen. */
		rig.judge.known = BIT(VDD);
		rig.judge.changed[VDD] = now();
	}
}

/* Judge what has happened so far, and begin again on a board that is off. */
void rig_restart(void)
{
	rig_finish();
	rig_select(rig.name);
}

/* A rig need not have every node. */
void rig_add(const char *node)
{
	int error = try_write(BOARD "add", "%s", node);

	CHECK(!error || error == ENOENT, "%s: %s", node, strerror(error));
}

void rig_del(const char *node)
{
	try_write(BOARD "del", "%s", node);
}

void rig_add_providers(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(providers); i++)
		rig_add(providers[i]);
}

void rig_add_display(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(display_nodes); i++)
		rig_add(display_nodes[i]);
}

void rig_add_all(void)
{
	rig_add_providers();
	rig_add_display();
}

void rig_open(void)
{
	CHECK(!kms_open(&rig.kms, find_path("/dev/dri/card*"), NULL), "the host has not bound");
}

/* Add the host and the panel if they are not there, open the card, and ask for the modes. */
void rig_connect(void)
{
	rig_add_display();
	rig_open();
	CHECK(!kms_probe(&rig.kms));
	rig_sync();
}

/* Everything that comes before a modeset */
void rig_up(void)
{
	rig_add_providers();
	rig_connect();
}

void rig_remove_display(void)
{
	kms_close(&rig.kms);
	rig_del("touch");
	for (size_t i = 0; i < ARRAY_SIZE(display_nodes); i++)
		rig_del(display_nodes[i]);
	rig_del("twin");
}

void rig_remove(void)
{
	rig_remove_display();
	rig_del("twin-vdd");
	rig_del("sharer");
	rig_del("voter");

	/* Left to itself, ti-sn65dsi86 would remove the panel before the bridge that uses it. */
	try_write(SN65_BRIDGE "unbind", "%s", basename(find_path(SN65_BRIDGE "*.bridge.*")));

	for (size_t i = ARRAY_SIZE(providers); i--;)
		rig_del(providers[i]);
}

bool rig_is_lit(void)
{
	return (rig_sync() & rig.judge.wired) == rig.judge.wired;
}

bool rig_is_dark(void)
{
	rig_sync();

	return !(rig.judge.on & BIT(LIGHT));
}

bool rig_is_off(void)
{
	return !(rig_sync() & ~rig.stuck);
}

void rig_check(void)
{
	CHECK(rig_is_off());
	CHECK(!(judge_broken(&rig.judge) & ~rig.excused));
	CHECK(!counter("aux_unpowered"));
	kmsg_check();
}

void rig_finish(void)
{
	rig_remove();
	rig_check();
}

/* What the test has done so far is still judged. */
void skip(const char *reason)
{
	rig_finish();
	snprintf(skip_reason, REASON_SIZE, "%s", reason);
	exit(0);
}

/* This does not return. The board prints the edges that are left, for the host to judge. */
void rig_halt(int command)
{
	printf("auo-board: panel %s %u\n", sheet->model, rig.judge.wired);
	tcdrain(STDOUT_FILENO);
	sleep_ns(20 * MS);
	knob("dump", 1);
	CHECK(!reboot(command));
}

void rig_print(void)
{
	long long i = rig.num_edges - (long long)ARRAY_SIZE(rig.recent);

	if (!rig.judge.sheet)
		return;

	for (i = i < 0 ? 0 : i; i < rig.num_edges; i++) {
		const struct board_edge *e = &rig.recent[i % ARRAY_SIZE(rig.recent)];

		printf("#   %12.3f ms %s %s", e->ns / 1e6,
		       e->signal < NUM_LINES ? line_names[e->signal] : "touch",
		       e->on & BIT(e->signal) ? "on" : "off");
		if (e->signal == SIG_PWM && e->duty)
			printf(", %u of %u ns", e->duty, e->period);
		putchar('\n');
	}
	judge_report(&rig.judge, stdout, "#   ");
}

bool panel_is_bound(void)
{
	return *find_path("/sys/kernel/debug/panel-auo/*/state");
}

/* Take a reference, as a host does. "call_held_panel" drops it. */
void hold_panel(const char *node)
{
	int error = try_write(BOARD "hold_panel", "%s", node);

	if (error == EOPNOTSUPP)
		skip("this kernel does not count references to a panel");
	CHECK(!error);
}

const char *backlight_file(const char *name)
{
	return find_path(format("/sys/class/backlight/*/%s", name));
}
