/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The selftests that run on the virtual board
 *
 * Each test runs in a process of its own, once for each of its rigs. Afterwards
 * the rig is taken down, and the test fails if the judge found a limit broken, a
 * pin is left on, the kernel made a report, or the driver printed a message that
 * the test did not expect. No test may rely on another having run before it.
 *
 * Calls go one way: harness.c, the tests, life.c, excuses.c, display.c, kernel.c, rig.c,
 * kmsg.c, panel.c, system.c.
 */

#ifndef HARNESS_H
#define HARNESS_H

#include <stddef.h>
#include <sys/param.h>

#include "board/kms.h"
#include "judge/judge.h"
#include "../board/board-abi.h"

#define SECOND		(1000 * MS)
#define HPD_DELAY	(100 * MS)	/* unless a test sets hpd_us */
#define EDID_SIZE	128
#define REASON_SIZE	128
#define BOARD		"/sys/kernel/debug/auo-board/"
#define RIGS		"/proc/device-tree/rigs/"
#define RTC		"/sys/class/rtc/rtc0/"
#define TRACING		"/sys/kernel/tracing/"
#define FB_BLANK	"/sys/class/graphics/fb0/blank"
#define REPORT		read_text("/tmp/report")

#define VDD_PINS	(BIT(PIN_RAIL) | BIT(PIN_SWITCH))
#define LIGHT_PINS	(BIT(PIN_VLED) | BIT(PIN_PWM) | BIT(PIN_ENABLE))
#define LIT_PINS	(VDD_PINS | LIGHT_PINS | BIT(PIN_STREAM) | BIT(PIN_SPARE))

/* The host is not told of a failed prepare, and starts its video all the same. */
#define HOST_CARRIES_ON	BIT(VIDEO_NEEDS_VDD)
#define VIDEO_STAYS_ON	(BIT(VIDEO_NEEDS_VDD) | BIT(VIDEO_OFF_TO_VDD_OFF))
#define VDD_MAXIMA	(BIT(VDD_TO_VIDEO) | BIT(VIDEO_OFF_TO_VDD_OFF))

/* A case whose need is not met is reported as skipped. */
enum test_flags {
	NEEDS_EDID = 1,		/* a panel whose datasheet gives an EDID */
	ON_REQUEST = 2,		/* runs only when named in full */
	OWN_BOOT = 4,		/* needs a fresh boot, or spoils one for other tests */
	BEFORE_SLEEP = 8,	/* needs a system that has not slept, and does not sleep */
};

struct test {
	const char *name;
	const char *rigs;	/* or globs; "edp:" or "lvds:" keeps one to that link */
	enum test_flags flags;
	void (*run)(void);
};

#define TEST(id, rig_list, test_flags)						\
	static void id##_run(void);						\
	static const struct test id##_test					\
	__attribute__((used, no_reorder, section("tests"), aligned(8))) = {	\
		#id, rig_list, test_flags, id##_run				\
	};									\
	static void id##_run(void)

#define CHECK(condition, ...) \
	((condition) ? (void)0 : fail(__FILE__, __LINE__, #condition, "" __VA_ARGS__))

/* system.c */
_Noreturn void fail(const char *file, int line, const char *condition, const char *fmt, ...);
char *format(const char *fmt, ...) __attribute__((format(printf, 1, 2)));
long option(const char *name, long fallback);
long long now(void);
void sleep_ns(long long ns);
int try_write(const char *path, const char *fmt, ...);
#define WRITE(...) CHECK(!try_write(__VA_ARGS__))
size_t read_file(const char *path, void *buffer, size_t size);
const char *read_text(const char *path);
long long read_number(const char *path);
const char *find_path(const char *pattern);
int shell(const char *fmt, ...);
int run_tool(const char *arguments);
void trace_events(const char *folder, bool on);
int try_suspend(int seconds);
#define suspend_for(seconds) CHECK(!try_suspend(seconds))

/* panel.c */
struct edid {
	unsigned char bytes[2 * EDID_SIZE];
	size_t size;
};

extern const char *panel_name;
extern const struct datasheet *sheet;
extern struct edid datasheet_edid;

const char *panel_driver(void);
bool edid_load(struct edid *edid, const char *path);
void edid_fix_checksum(struct edid *edid);
void edid_plug(const struct edid *edid);
struct drm_mode_modeinfo edid_mode(const struct edid *edid, int index);

/* kmsg.c */
void kmsg_open(void);
int kmsg_take(const char *text);
int kmsg_take_reports(void);
void kmsg_check(void);
void kmsg_print(void);

/* rig.c */
struct rig {
	const char *name;
	struct judge judge;
	unsigned int excused;		/* rules that this test may break */
	unsigned int on;		/* signals */
	unsigned int stuck;		/* those that the board may keep on */
	long long num_edges, counts[NUM_SIGNALS];
	long long rose[NUM_SIGNALS], fell[NUM_SIGNALS];
	long long duty, period;
	bool has_pwm_model;		/* which sees its registers only when we sleep */
	struct board_edge recent[64];
	struct kms kms;
};

extern struct rig rig;
extern char *skip_reason;

_Noreturn void skip(const char *reason);
size_t rig_property(const char *name, void *value, size_t size);
void rig_select(const char *name);
bool rig_has(const char *option);
bool rig_has_aux_bus(const char *name);
void rig_preset(unsigned int pins);
void rig_habits(const char *habits);
void rig_restart(void);
void rig_add(const char *node);
void rig_del(const char *node);
void rig_add_providers(void);
void rig_add_display(void);
void rig_add_all(void);
void rig_open(void);
void rig_connect(void);
void rig_up(void);
void rig_remove_display(void);
void rig_remove(void);
void rig_check(void);
void rig_finish(void);
void rig_halt(int command);
void rig_print(void);
unsigned int rig_sync(void);
bool rig_is_lit(void);
bool rig_is_dark(void);
bool rig_is_off(void);
void knob(const char *name, long long value);
long long counter(const char *name);
long long host_info(const char *key);
bool panel_is_bound(void);
void hold_panel(const char *node);
const char *backlight_file(const char *name);

/* kernel.c */
extern bool debug_kernel;

bool kernel_has_module(const char *name);
bool kernel_has_feature(const char *name);
const char *kernel_cannot_run(const char *rig_name);

/* display.c */
long long display(bool on);
long long display_on(void);
void display_off(void);
long long probe_to_light(void);
void run_modetest(const char *driver);
void let_cool(void);
long long light_time(void);
long long least(enum rule rule);
void need_room_before_video(long long delay);
long long latest_hpd(void);
long long floor_light(void);
long long floor_cold(void);
long long floor_again(void);
long long floor_off(void);
void check_prompt(const char *what, long long took, long long floor);
int set_brightness(int level);

/* excuses.c */
enum stage { BOOT, DIM, SHARE, SLEEP, RELOAD, NUM_STAGES };

void note_mainline_stage(enum stage stage);
void note_mainline_removal(void);
void note_pins_at_probe(void);
bool note_shared_low(void);
bool pwm_leaks_when_off(void);
bool pwm_hides_rounding(void);
unsigned int check_stage(enum stage stage, const char *name);
void excuse_removal(void);

/* life.c */
unsigned int live_with_mainline(void);
int run_life_cycle(unsigned int stages);

/* test-hosts.c, for other tests too. It skips on a kernel that cannot run the rig. */
void load_host(bool console);

#endif /* HARNESS_H */
