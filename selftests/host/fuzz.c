// SPDX-License-Identifier: GPL-2.0-only
/*
 * libFuzzer's way into the readers of traces and captures, and all that follows them
 *
 * FUZZ is the function to try: fuzz_trace or fuzz_capture.
 */

#include <stdlib.h>
#include <string.h>

#include "../../tools/capture/capture.h"

/* Clearing the large arrays would take most of the time, and nothing reads past their counts. */
static void reset(struct capture *c)
{
	for (struct signal *s = c->signals; s < c->signals + NUM_LINES; s++)
		memset(s, 0, (char *)s->curve.points - (char *)s);
	memset(c->sources, 0, sizeof(c->sources[0]));
	c->seen = 0;
	c->light_unknown = false;
}

static void fuzz_capture(FILE *in, size_t size, FILE *sink)
{
	static struct capture capture;
	size_t panels = 1;

	while (datasheet_at(panels))
		panels++;
	reset(&capture);
	capture.sheet = datasheet_at(size % panels);
	capture.log = sink;
	capture.num_sources = 1;
	input_open(&capture.sources[0].in, "fuzz", in, sink);
	if (!capture_judge(&capture))
		return;

	waveforms_write(&capture, sink);
	if (capture_report(&capture, sink) == PASSED && capture.sources[0].in.failed)
		abort();
}

static void fuzz_trace(FILE *in, size_t size, FILE *sink)
{
	struct trace_file file = { .in.from_terminal = true, .vcd.path = "/dev/null" };

	input_open(&file.in, "fuzz", in, sink);
	trace_read(&file);
	if (file.trace.num_panels)
		svg_write(&file.svg, file.trace.panels, sink);
	if (trace_report(&file.trace, sink) == PASSED && (!file.trace.num_panels || file.in.failed))
		abort();
}

int LLVMFuzzerTestOneInput(const unsigned char *data, size_t size)
{
	FILE *in = fmemopen((void *)data, size, "r");
	static FILE *sink;

	sink = sink ?: fopen("/dev/null", "w");
	if (in) {
		FUZZ(in, size, sink);
		fclose(in);
	}

	return 0;
}
