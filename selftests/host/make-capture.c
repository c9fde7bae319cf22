// SPDX-License-Identifier: GPL-2.0-only
/*
 * make-capture SHAPE LINE,... [NAME=VALUE]...: a power sequence of known truth, as an
 * instrument would save it
 *
 * Every interval is given as the datasheet means it, so the figure that goes in is the one
 * that must come out. Time 0 is where VDD first passes 10 %. Times are in ms.
 * With pins=1, the edges are instead those of two cycles in a VCD on standard input.
 */

#include <err.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "../../tools/judge/judge.h"

const char *const line_names[] = { "vdd", "hpd", "video", "vled", "pwm", "enable" };

static struct {
	const char *name;
	double value;
} settings[] = {
	/* The instrument. If @to is 0, it stops 40 ms into the next cycle. */
	{ "seed", 1 }, { "step", 0.02 }, { "from", -30 }, { "to", 0 }, { "noise", 0.5 },
	{ "offset", 0 }, { "channel", 1 }, { "ppm", 0 }, { "peak_detect", 0 },
	{ "threshold", 1.5 }, { "chatter", 0 },
	/* Its first channel: a wrong factor, and the ends of the screen */
	{ "gain", 1 }, { "top", 99 }, { "bottom", -99 },
	/* The sequence */
	{ "edp", 0 }, { "to_hpd", 60 }, { "hpd_to_video", 15 }, { "to_video", 20 },
	{ "to_light", 220 }, { "vled_to_pwm", 20 }, { "pwm_to_enable", 20 }, { "lit", 80 },
	{ "disable_to_pwm", 20 }, { "pwm_to_vled", 20 }, { "dark", 220 }, { "video_to_vdd", 20 },
	{ "off", 520 }, { "pins", 0 },
	/* The supplies. An RC ramp has a tail. VDD may be at @odd for a time after its rise. */
	{ "vdd", 3.3 }, { "vdd_rise", 2 }, { "vdd_fall", 4 }, { "rise_rc", 0 },
	{ "fall_rc", 1 }, { "odd", 0 }, { "odd_after", 1 }, { "odd_for", 0 },
	{ "vled", 12 }, { "vled_rise", 3 }, { "vled_fall", 5 }, { "vled_step", 0 },
	{ "step_to", 19 }, { "overshoot", 0.05 }, { "backfeed", 0 },
	/* The signals. @idle is the LVDS level without video, and @low is that of enable. */
	{ "hz", 1000 }, { "duty", 50 }, { "band", 0.35 }, { "idle", 0 }, { "low", 0 },
	{ "high", 3.3 }, { "hpd_gap", 0 },
	/* If the clock keeps step with the samples: their beat in Hz, and how square it is */
	{ "beat", 0 }, { "square", 1 },
};

static double *find(const char *name, size_t len)
{
	for (size_t i = 0; i < ARRAY_SIZE(settings); i++)
		if (!strncmp(name, settings[i].name, len) && !settings[i].name[len])
			return &settings[i].value;

	errx(2, "no setting is called %s", name);
}

/* Each use looks its name up only once. */
#define get(name) ({ static double *at; *(at ?: (at = find(name, sizeof(name) - 1))); })

/* A supply is on from the start of its rise to the start of its fall. */
static double on[NUM_LINES], off[NUM_LINES], pins[NUM_LINES][4], cycle, period, pulse;
static unsigned long long seed;

static void plan(void)
{
	period = 1000 / get("hz");
	pulse = period * get("duty") / 100;
	seed = get("seed") * 7919 + 88172645463325252ULL;

	on[HPD] = get("vdd_rise") + get("to_hpd");
	on[VIDEO] = get("edp") ? on[HPD] + get("hpd_to_video") : get("vdd_rise") + get("to_video");
	on[ENABLE] = on[VIDEO] + get("to_light");
	on[PWM] = on[ENABLE] - get("pwm_to_enable");
	on[VLED] = on[PWM] - get("vled_to_pwm") - get("vled_rise");

	/* The PWM ends on a whole pulse. */
	off[PWM] = get("pwm_to_enable") + get("lit") + get("disable_to_pwm");
	off[PWM] = on[PWM] + ceil(off[PWM] / period) * period + pulse;
	off[ENABLE] = off[PWM] - get("disable_to_pwm");
	off[VLED] = off[PWM] + get("pwm_to_vled");
	off[VIDEO] = off[ENABLE] + get("dark");
	off[VDD] = off[VIDEO] + get("video_to_vdd");
	off[HPD] = off[VDD] + 0.1;
	cycle = off[VDD] + get("vdd_fall") + get("off");
}

static double ramp_length(enum line line, bool rise)
{
	if (line == VDD)
		return rise ? get("vdd_rise") : get("vdd_fall");

	return line != VLED ? 0 : rise ? get("vled_rise") : get("vled_fall");
}

/* A supply's ramp passes its first 10 % some time after the switch. */
static void read_pins(void)
{
	int count[NUM_LINES] = { 0 };
	char text[128];
	double t = 0;

	while (fgets(text, sizeof(text), stdin)) {
		unsigned int line = text[1] - 'a';
		bool rise = text[0] == '1', rc = rise ? get("rise_rc") : get("fall_rc");

		if (text[0] == '#')
			t = atof(text + 1) / 1000;
		else if (text[0] != '$' && t && line < NUM_LINES && count[line] < 4)
			pins[line][count[line]++] = t + ramp_length(line, rise) *
							(rc ? log(10.0 / 9) / log(9) : 0.125);
	}
}

static double uniform(void)
{
	seed ^= seed << 13;
	seed ^= seed >> 7;
	seed ^= seed << 17;

	return (seed >> 11) / 9007199254740992.0;
}

static double gaussian(void)
{
	static double table[4096];
	double *value = &table[(int)(uniform() * ARRAY_SIZE(table))];

	if (!*value)
		*value = sqrt(-2 * log(1 - uniform())) * cos(2 * M_PI * uniform());

	return *value;
}

static double clamp(double value)
{
	return fmin(fmax(value, 0), 1);
}

/* What is left of a fall that passes 90 % at time 0, and 10 % at @length */
static double tail(double t, double length, bool rc)
{
	if (t < -length || t > 8 * length)
		return t < 0;

	return clamp(rc ? 0.9 * pow(9, -t / length) : 0.9 - 0.8 * t / length);
}

static double supply(enum line line, double t)
{
	double volts = line == VDD ? get("vdd") : get("vled");
	double floor = line == VDD ? get("backfeed") : 0, rise = ramp_length(line, true);
	double up = t - on[line], past = up - 1.125 * rise, odd = past - get("odd_after");
	double part = 1 - tail(up, rise, get("rise_rc"));

	if (line == VDD && odd > 0 && odd < get("odd_for"))
		return get("odd");
	if (!get("rise_rc") && past > 0 && past < 10)
		part += get("overshoot") * sin(past * 8) * exp(-2 * past);
	if (line == VLED && get("vled_step"))
		volts += (get("step_to") - volts) *
			 clamp(0.8 * (t - on[ENABLE] - 30) / get("vled_step"));

	return floor + (volts - floor) * part *
		       tail(t - off[line], ramp_length(line, false), get("fall_rc"));
}

static bool is_on(enum line line, double t)
{
	if (line == HPD && fabs(t - on[VIDEO]) < get("hpd_gap") / 2)
		return false;

	return t >= on[line] && t < off[line] &&
	       (line != PWM || fmod(t - on[line], period) < pulse);
}

static double video(double t)
{
	double phase = get("beat") ? get("beat") * t / 1000 + uniform() / 100 : uniform();

	return (get("edp") ? 0 : 1.2) +
	       get("band") * (clamp(0.5 + get("square") * sin(2 * M_PI * phase) / 2) - 0.5);
}

static double volts(enum line line, double t)
{
	if (get("pins")) {
		on[line] = pins[line][t > pins[VDD][2] - 20 ? 2 : 0];
		off[line] = pins[line][t > pins[VDD][2] - 20 ? 3 : 1];
	} else if (t > cycle - 20) {
		t -= floor((t + 20) / cycle) * cycle;
	}

	if (line == VDD || line == VLED)
		return supply(line, t);
	if (line == VIDEO)
		return is_on(line, t) ? video(t) : get("idle");

	return is_on(line, t) ? get("high") : line == ENABLE ? get("low") : 0;
}

/* Each pair of rows holds the least and the greatest value of its two steps. */
static double detect_peak(enum line line, double t, long row)
{
	double sign = row % 2 ? 1 : -1, step = get("step"), peak = -INFINITY;
	int looks = line == PWM ? 4 + 4 * step / fmin(pulse, period / 10) : 4;

	for (int i = 0; i <= looks; i++)
		peak = fmax(peak, sign * volts(line, t + step * (2.0 * i / looks - row % 2)));

	return sign * peak;
}

/* Through a comparator, or through an 8-bit converter with @noise steps of noise */
static double sample(enum line line, long row, bool logic, bool first)
{
	double lsb = (line == VLED ? 25.6 : line == VIDEO ? 2.56 : 5.12) / 256;
	double t = (get("from") + row * get("step")) * (1 + get("ppm") / 1e6);
	double value = get("peak_detect") ? detect_peak(line, t, row) : volts(line, t);

	if (logic && line == VIDEO)
		return value != get("idle");
	if (logic)
		return value + get("chatter") * gaussian() > get("threshold");

	value = lsb * round((value + get("offset")) / lsb + get("noise") * gaussian()) + 0.0;

	return first ? get("gain") * fmin(fmax(value, get("bottom")), get("top")) : value;
}

/*
 * In @header, a part in braces is repeated for each channel. # is the channel's number,
 * ~ its letter and ! its VCD id. @F is the first time, @S the step and @N the rows.
 */
static const struct shape {
	const char *name, *header, *time, *value, *end;
	double per_ms, per_volt;	/* 0 per ms: the rows are numbered */
	bool logic, changes_only, decimal_comma;
} shapes[] = {
	{ "keysight", "x-axis{,#}\nsecond{,Volt}\n", "%+.8E", ",%+.6E", "\n", .001, 1 },
	{ "rigol", "X{,CH#},Start,Increment,\r\nSequence{,Volt},@F,@S\r\n", "%.0f", ",%.2e",
	  ",\r\n", 0, 1 },
	{ "old-rigol", "X{,CH#},\r\nSecond{,Volt},\r\n", "%.7e", ",%.5e", ",\r\n", .001, 1 },
	{ "siglent", "Record Length,Analog:@N\nSample Interval,CH1:@S\nVertical Units,CH1:V\n"
	  "Vertical Scale,CH1:1.00\nVertical Offset,CH1:0.00\nHorizontal Units,us\n"
	  "Horizontal Scale,100000\nModel Number,SDS1104X-E\nSource{,CH#}\nSecond{,Volt}\n",
	  "%.9f", ",%.5f", "\n", .001, 1 },
	{ "mso", "Model,MSO4104\r\nFirmware Version,2.68\r\n\r\nPoint Format{,Y}\r\n"
	  "Horizontal Units{,S}\r\nSample Interval{,@S}\r\nRecord Length{,@N}\r\n"
	  "Probe Attenuation{,10}\r\nVertical Units{,V}\r\nVertical Scale{,1}\r\n,,\r\nLabel{,}\r\n"
	  "TIME{,CH#}\r\n", "%.6e", ",%g", "\r\n", .001, 1 },
	{ "tds", "", "%17.12f", ",%10.5f", ",\r\n", .001, 1 },
	{ "pico", "Time{,Channel ~}\r\n(ms){,(V)}\r\n\r\n", "%.8f", ",%.8f", "\r\n", 1, 1 },
	{ "pico-de", "Zeit{;Kanal ~}\r\n(\xc2\xb5s){;(mV)}\r\n\r\n", "%.5f", ";%.5f", "\r\n",
	  1e3, 1e3, .decimal_comma = true },
	{ "plain", "Time [s]{,CH#}\n", "%.9f", ",%.2f", "\n", .001, 1 },
	{ "real-vcd", "$timescale 1 ns $end\n{$var real 64 ! A# $end\n}$enddefinitions $end\n",
	  "#%.0f", " r%g %c", "\n", 1e6, 1, .changes_only = true },
	{ "saleae", "Time [s]{,Channel #}\n", "%.9f", ",%.0f", "\n", .001, 1, true, true },
	{ "logic", "Time [s]{,D#}\n", "%.9f", ",%.0f", "\n", .001, 1, true },
	{ "vcd", "$timescale 1 us $end\n$scope module top $end\n{$var wire 1 ! D# $end\n}"
	  "$upscope $end\n$enddefinitions $end\n", "#%.0f", "\n%.0f%c", "\n", 1e3, 1, true, true },
};

static const struct shape *shape;
static enum line lines[NUM_LINES];
static int num_lines;
static long rows;

static void print_template(const char *text, int channel)
{
	for (; *text && *text != '}'; text++) {
		if (*text == '{') {
			for (int i = 0; i < num_lines; i++)
				print_template(text + 1, get("channel") + i);
			text = strchr(text, '}');
		} else if (*text == '@' && *++text == 'N') {
			printf("%ld", rows);
		} else if (text > shape->header && text[-1] == '@') {
			printf("%e", (*text == 'F' ? get("from") : get("step")) / 1000);
		} else if (*text == '#') {
			printf("%d", channel);
		} else if (*text == '~' || *text == '!') {
			putchar((*text == '~' ? '@' : ' ') + channel);
		} else {
			putchar(*text);
		}
	}
}

/* A converter has few values, and printing each anew would take most of the time. */
static void print_number(const char *format, double value, int id)
{
	static struct {
		double value;
		char text[40];
	} cache[NUM_LINES + 1][256], *c;

	c = &cache[id ? id % NUM_LINES : NUM_LINES][(unsigned char)(long long)(value * 101)];
	if (!c->text[0] || c->value != value) {
		c->value = value;
		snprintf(c->text, sizeof(c->text), format, value, id);
		if (shape->decimal_comma && strchr(c->text, '.'))
			*strchr(c->text, '.') = ',';
	}
	fputs(c->text, stdout);
}

/* A Tektronix TDS has its settings beside the first samples. */
static void print_setting(long row)
{
	if (!row)
		printf("Record Length,%e,,", (double)rows);
	else if (row == 1)
		printf("Sample Interval,%e,,", get("step") / 1000);
	else if (row == 6)
		printf("Source,CH%.0f,,", get("channel"));
	else
		fputs(row == 7 ? "Vertical Units,V,," : ",,,", stdout);
}

static void print_rows(void)
{
	double from = get("from"), step = get("step"), values[NUM_LINES], last[NUM_LINES];
	bool vcd = shape->header[0] == '$';
	int id = ' ' + get("channel");

	for (long row = 0; row < rows; row++) {
		double t = from + row * step;

		for (int i = 0; i < num_lines; i++)
			values[i] = sample(lines[i], row, shape->logic, !i);
		if (shape->changes_only && row && row < rows - 1 &&
		    !memcmp(values, last, num_lines * sizeof(*last)))
			continue;

		if (!*shape->header)
			print_setting(row);
		t -= vcd ? from : 0;
		print_number(shape->time, shape->per_ms ? t * shape->per_ms : row, 0);
		for (int i = 0; i < num_lines; i++)
			if (!vcd || !row || values[i] != last[i])
				print_number(shape->value, values[i] * shape->per_volt, id + i);
		fputs(shape->end, stdout);
		memcpy(last, values, num_lines * sizeof(*last));
	}
}

int main(int argc, char **argv)
{
	for (size_t i = 0; argc > 2 && i < ARRAY_SIZE(shapes); i++)
		if (!strcmp(argv[1], shapes[i].name))
			shape = &shapes[i];
	if (!shape)
		errx(2, "usage: make-capture SHAPE LINE,... [NAME=VALUE]...");

	for (char *name = strtok(argv[2], ","); name; name = strtok(NULL, ","))
		for (enum line line = 0; line < NUM_LINES && num_lines < NUM_LINES; line++)
			if (!strcmp(name, line_names[line]))
				lines[num_lines++] = line;
	for (int i = 3; i < argc; i++)
		*find(argv[i], strcspn(argv[i], "=")) = atof((strchr(argv[i], '=') ?: "=1") + 1);

	plan();
	if (get("pins"))
		read_pins();
	rows = lround(((get("to") ?: cycle + 40) - get("from")) / get("step"));
	print_template(shape->header, 0);
	print_rows();

	return fflush(stdout) != 0;
}
