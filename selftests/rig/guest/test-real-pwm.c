// SPDX-License-Identifier: GPL-2.0-only
/*
 * On mainline's own PWM drivers, with the pin that their registers make
 *
 * A resistor holds the pin inactive while no controller drives it.
 * selftests/host/pwms.sh asks for these tests.
 */

#include <math.h>
#include <string.h>

#include "harness.h"

/* pwm-rcar and pwm-sl28cpld cannot invert. */
#define SOC_RIGS	"bcm2835* imx27* rockchip* stm32* tiehrpwm* tpm* rcar rcar-novled* " \
			"sl28cpld sl28cpld-novled*"
#define PWM_RIGS	SOC_RIGS " aux-sn65-blind*"

enum habit {
	UNREADABLE = BIT(0),		/* the driver cannot tell what a boot loader left */
	LOW_IF_RESET = BIT(1),
	LOW_IF_RELEASED = BIT(2),	/* it has power management, and is low if disabled */
	RESTS_LOW = LOW_IF_RESET | LOW_IF_RELEASED,
};

static const struct provider {
	const char *rig, *modules, *driver;
	int steps;	/* in a period, or 0 for so many that it does not matter */
	enum habit habits;
} providers[] = {
	{ "bcm2835", "pwm-bcm2835", "bcm2835-pwm", 0, RESTS_LOW | UNREADABLE },
	{ "imx27", "pwm-imx27", "pwm-imx27", 0, LOW_IF_RESET },
	{ "rcar", "pwm-rcar", "pwm-rcar", 585, LOW_IF_RESET | UNREADABLE },
	{ "rockchip", "pwm-rockchip", "rockchip-pwm", 0, LOW_IF_RESET },
	{ "sl28cpld", "pwm-sl28cpld", "sl28cpld-pwm", 32, LOW_IF_RESET },
	{ "sn65", "ti-sn65dsi86", "ti_sn65dsi86", 0, LOW_IF_RELEASED },
	{ "stm32", "stm32-timers pwm-stm32", "stm32-pwm", 0, 0 },
	{ "tiehrpwm", "pwm-tiehrpwm", "ehrpwm", 0, RESTS_LOW | UNREADABLE },
	{ "tpm", "pwm-imx-tpm", "imx7ulp-tpm-pwm", 0, UNREADABLE },
}, *provider;

/*
 * A controller that rests low makes an inverted PWM active. No panel driver can help
 * that while the controller is reset. Nor can it leave a PWM with power management
 * enabled: one may refuse to suspend, and another be dead after a reload. So if the
 * provider has one of @habits, excuse one rise of the pin, and no more.
 */
static void excuse_rest(enum habit habits)
{
	static const enum rule rules[] = { VLED_TO_PWM, BACKLIGHT_NEEDS_VDD, VIDEO_TO_LIGHT };

	rig_sync();
	if (!rig_has("inverted") || !(provider->habits & habits))
		return;

	for (size_t i = 0; i < ARRAY_SIZE(rules); i++) {
		struct result *r = &rig.judge.results[rules[i]];

		/* With an enable pin, it makes no light. */
		if (r->broken && (rules[i] != VIDEO_TO_LIGHT || rig_has("noenable")))
			r->broken--;
	}
}

static void check_limits(void)
{
	rig_sync();
	CHECK(!judge_broken(&rig.judge));
}

static void load_provider(void)
{
	for (provider = providers; !rig_has(provider->rig); provider++)
		;

	rig.has_pwm_model = true;
	knob("pwm_rests_high", rig_has("inverted"));
	rig_preset(0);

	/* A driver that is built in has no module. */
	shell("modprobe -aq %s", provider->modules);
	if (!*find_path(format("/sys/bus/*/drivers/%s", provider->driver)))
		skip("the kernel does not have this PWM driver");
	CHECK(!shell("modprobe auo-soc-pwm"));
}

static void add_providers(void)
{
	load_provider();
	rig_add_providers();
	excuse_rest(LOW_IF_RESET);
}

static void bring_up(void)
{
	add_providers();
	rig_up();
	let_cool();
	CHECK(rig_is_off());
	check_limits();
}

static void take_down(void)
{
	check_limits();
	rig_remove();
	excuse_rest(LOW_IF_RELEASED);
}

/* In percent */
static double pin_duty(void)
{
	rig_sync();

	return 100.0 * rig.duty / rig.period;
}

static double traced_duty(void)
{
	const char *text = read_text(TRACING "trace"), *last = NULL;
	long long duty, period;

	while ((text = strstr(text, " line=pwm ")))
		last = text++;
	CHECK(last, "the trace has no edge of the PWM");
	CHECK(sscanf(strstr(last, " duty="), " duty=%lld period=%lld", &duty, &period) == 2);

	return 100.0 * duty / period;
}

/* Returns the duty at the pin. */
static double dim_to(int level)
{
	CHECK(!set_brightness(level));
	CHECK(rig_is_lit(), "at level %d", level);

	return pin_duty();
}

static double step(void)
{
	return 100.0 / (provider->steps ?: 10000);
}

/* Where the driver cannot read its PWM back, the trace may be out by a step. */
TEST(real_pwm_dims, PWM_RIGS, ON_REQUEST)
{
	double lowest = sheet->min_duty ?: 1, last = 0;

	bring_up();
	trace_events("panel_auo", true);
	display_on();
	CHECK(pin_duty() > 99.9);

	for (int level = 1; level <= 255; level += level < 8 ? 1 : 19) {
		double duty = dim_to(level), traced = traced_duty();

		CHECK(duty >= last && duty >= sheet->min_duty, "%.3f%% at level %d", duty, level);
		CHECK(level > 1 || duty < lowest + 0.5 + step(), "%.3f%% at level 1", duty);
		CHECK(fabs(traced - duty) < (provider->habits & UNREADABLE ? step() : 0) + 0.01,
		      "%.3f%% in the trace and %.3f%% at the pin", traced, duty);
		last = duty;
	}
	trace_events("panel_auo", false);
	CHECK(last > 99.9);

	/* Level 1 as the first wave, from brightness 0 and from off */
	lowest = dim_to(1);
	CHECK(!set_brightness(0) && rig_is_dark());
	CHECK(dim_to(1) == lowest);
	display_off();
	display_on();
	CHECK(pin_duty() == lowest);
	display_off();
	take_down();
}

static void sleep_and_reset(void)
{
	check_limits();
	suspend_for(3);
	excuse_rest(RESTS_LOW);
}

/*
 * The PWM's driver stays bound, and keeps what it knows of the last consumer. Only
 * ti-sn65dsi86 has to go too, as its AUX bus holds our module.
 */
static void reload(void)
{
	check_limits();
	kms_close(&rig.kms);
	if (rig_has("aux"))
		rig_remove();
	else
		rig_del("host");

	CHECK(!shell("rmmod %s", panel_driver()));
	excuse_rest(LOW_IF_RELEASED);
	CHECK(!shell("modprobe %s", panel_driver()));
	rig_up();
}

TEST(real_pwm_sleeps_and_reloads, PWM_RIGS, ON_REQUEST)
{
	double duty;

	bring_up();
	display_on();
	duty = dim_to(100);
	for (int i = 0; i < 2; i++) {
		sleep_and_reset();
		CHECK(rig_is_lit() && pin_duty() == duty, "%.3f%%, then %.3f%%", duty, pin_duty());
	}

	CHECK(!set_brightness(0));
	sleep_and_reset();
	CHECK(rig_is_dark());
	CHECK(dim_to(100) == duty);

	display_off();
	sleep_and_reset();
	CHECK(rig_is_off());
	display_on();
	CHECK(pin_duty() == duty);

	for (int i = 0; i < 2; i++) {
		reload();
		display_on();
		CHECK(dim_to(100) == duty);
	}
	take_down();
}

/*
 * A wave that can be read back is kept. Any other is stopped, though the PWM core takes
 * it for disabled already. ti-sn65dsi86 resets its chip at probe, so it has no such case.
 */
TEST(real_pwm_handover, SOC_RIGS, ON_REQUEST)
{
	unsigned int pins = BIT(PIN_RAIL) | BIT(PIN_VLED) | BIT(PIN_PWM) | BIT(PIN_ENABLE);
	bool readable;
	double duty;

	load_provider();
	readable = !(provider->habits & UNREADABLE);

	rig_preset(pins | BIT(PIN_STREAM));
	rig_add_providers();
	duty = pin_duty();
	CHECK(duty > 35 && duty < 45, "the boot loader left %.3f%%", duty);

	rig_up();
	if (readable) {
		display_on();
		CHECK(!rig.counts[VDD] && !rig.counts[PWM] && !rig.counts[ENABLE]);
		CHECK(fabs(pin_duty() - duty) < 0.5, "%.3f%%, then %.3f%%", duty, pin_duty());
		display_off();
	} else {
		let_cool();
		CHECK(!(rig.on & LIGHT_LINES) && !rig.counts[VDD]);
	}

	display_on();
	CHECK(!readable || fabs(pin_duty() - duty) < 0.5, "%.3f%%, then %.3f%%", duty, pin_duty());
	CHECK(dim_to(255) > 99.9);
	sleep_and_reset();
	CHECK(rig_is_lit());
	take_down();
}

/* These drivers refuse every inverted state. pwm-backlight then fails its probe too. */
TEST(real_pwm_cannot_invert, "rcar-inverted* sl28cpld-inverted*", ON_REQUEST)
{
	add_providers();
	rig_add_display();
	let_cool();
	CHECK(kmsg_take("pwms") == 1 && !panel_is_bound());
	CHECK(!rig.counts[VDD] && !rig.counts[VLED] && !rig.counts[ENABLE]);
}

/*
 * pwm-gpio ends the pulse that is under way, which takes up to 4.65 ms at 200 Hz and 93%.
 * The judge is not given single pulses, so this test measures from the last one itself.
 */
TEST(real_pwm_ends_late, "softpwm softpwm-noenable", ON_REQUEST)
{
	if (shell("modprobe -q pwm-gpio"))
		skip("the kernel does not have this PWM driver");

	judge_init(&rig.judge, sheet, rig.judge.wired & ~LIGHT_LINES, false);
	knob("gpio_never_sleeps", 1);
	rig_up();
	for (long long phase = 0; phase < 10 * MS; phase += 500 * US) {
		long long last;

		/* 93%, and then the shortest pulses */
		CHECK(!set_brightness(phase < 5 * MS ? 245 : 1));
		display_on();
		sleep_ns(phase);
		display_off();

		last = counter("spare_fell_ns");
		CHECK(last > rig.rose[VLED]);
		CHECK(rig.fell[VLED] - last >= figure_min(&sheet->pwm_off_to_vled_off),
		      "%lld us", (rig.fell[VLED] - last) / US);
		CHECK(last - rig.fell[ENABLE] >= figure_min(&sheet->disable_to_pwm_off),
		      "%lld us", (last - rig.fell[ENABLE]) / US);
	}
}

TEST(real_pwm_demo, "rockchip", ON_REQUEST)
{
	double lowest;

	bring_up();
	display_on();
	lowest = dim_to(1);
	sleep_and_reset();
	CHECK(rig_is_lit() && pin_duty() == lowest);
	dim_to(255);
	display_off();

	printf("#| AUO %s on the %s driver, with the PWM read from its registers\n", sheet->model,
	       provider->modules);
	judge_report(&rig.judge, stdout, "#|   ");
	printf("#|   Brightness 1 is %.2f%% at the pin, before and after a sleep that resets it\n",
	       lowest);
}
