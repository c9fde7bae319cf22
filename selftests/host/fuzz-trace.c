// SPDX-License-Identifier: GPL-2.0-only
/*
 * libFuzzer's way into the trace reader, the judge and both diagrams
 */

#include <stdlib.h>

#include "../../tools/verify.h"

int LLVMFuzzerTestOneInput(const unsigned char *data, size_t size)
{
	FILE *in = fmemopen((void *)data, size, "r");
	static struct trace trace;
	static FILE *sink;

	if (!in)
		return 0;

	sink = sink ?: fopen("/dev/null", "w");
	trace = (struct trace) { .name = "fuzz", .vcd_path = "/dev/null", .log = sink };
	trace_read(&trace, in);
	fclose(in);

	for (int i = 0; i < trace.num_panels; i++)
		svg_write(&trace.panels[i], sink);
	if (trace_report(&trace, sink) == PASSED && !trace.num_panels)
		abort();

	return 0;
}
