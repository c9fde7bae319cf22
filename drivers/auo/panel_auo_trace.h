/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * AU Optronics notebook panels: trace events
 *
 * An edge carries its own time, a count and the state of every line, so that any
 * stretch of a trace can be judged, whatever the trace clock.
 */

#undef TRACE_SYSTEM
#define TRACE_SYSTEM panel_auo

#if !defined(PANEL_AUO_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define PANEL_AUO_TRACE_H

#include <linux/device.h>
#include <linux/timekeeping.h>
#include <linux/tracepoint.h>

#include "panel-auo-seq.h"

TRACE_EVENT(panel_auo_edge,
	    TP_PROTO(const struct auo_seq *seq, u32 count, const struct auo_edge *edge,
		     enum auo_line line),
	    TP_ARGS(seq, count, edge, line),
	    TP_STRUCT__entry(__array(char, dev, 64)
			     __array(char, model, 24)
			     __array(char, line, 8)
			     __field(u64, ns)
			     __field(u64, duty)
			     __field(u64, period)
			     __field(u32, count)
			     __field(u8, on)
			     __field(u8, wired)
			     __field(u8, blind)
			     __field(u64, took)),
	    TP_fast_assign(strscpy(__entry->dev, dev_name(seq->dev), sizeof(__entry->dev));
			   strscpy(__entry->model, seq->desc->name, sizeof(__entry->model));
			   strscpy(__entry->line, auo_line_name(line), sizeof(__entry->line));
			   __entry->ns = ktime_to_ns(ktime_mono_to_any(edge->time, TK_OFFS_BOOT));
			   __entry->duty = line == AUO_PWM ? seq->wave.duty : 0;
			   __entry->period = line == AUO_PWM ? seq->wave.period : 0;
			   __entry->count = count;
			   __entry->on = seq->status.on & AUO_CONNECTOR_LINES;
			   __entry->wired = seq->status.wired & AUO_CONNECTOR_LINES;
			   __entry->blind = seq->link && seq->link->no_hpd;
			   __entry->took = ktime_to_ns(edge->took);),
	    TP_printk("dev=%s model=%s count=%u ns=%llu line=%s on=0x%02x wired=0x%02x duty=%llu period=%llu blind=%u took=%llu",
		      __entry->dev, __entry->model, __entry->count, __entry->ns, __entry->line,
		      __entry->on, __entry->wired, __entry->duty, __entry->period, __entry->blind,
		      __entry->took)
);

TRACE_EVENT(panel_auo_wait,
	    TP_PROTO(const struct auo_seq *seq, u32 t, u32 us),
	    TP_ARGS(seq, t, us),
	    TP_STRUCT__entry(__array(char, dev, 64)
			     __field(u32, t)
			     __field(u32, us)),
	    TP_fast_assign(strscpy(__entry->dev, dev_name(seq->dev), sizeof(__entry->dev));
			   __entry->t = t;
			   __entry->us = us;),
	    TP_printk("dev=%s interval=T%u us=%u", __entry->dev, __entry->t, __entry->us)
);

#endif /* PANEL_AUO_TRACE_H */

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH .
#define TRACE_INCLUDE_FILE panel_auo_trace
#include <trace/define_trace.h>
