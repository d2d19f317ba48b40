/* SPDX-License-Identifier: GPL-2.0-only */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM epaper

#if !defined(EPAPER_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define EPAPER_TRACE_H

#include <linux/device.h>
#include <linux/tracepoint.h>

#include "plan.h"

TRACE_DEFINE_ENUM(EPAPER_DO_NOTHING);
TRACE_DEFINE_ENUM(EPAPER_DO_REFRESH);
TRACE_DEFINE_ENUM(EPAPER_DO_POWER_OFF);
TRACE_DEFINE_ENUM(EPAPER_DO_SLEEP);
TRACE_DEFINE_ENUM(EPAPER_MODE_FULL);
TRACE_DEFINE_ENUM(EPAPER_MODE_FAST);
TRACE_DEFINE_ENUM(EPAPER_MODE_PARTIAL);
TRACE_DEFINE_ENUM(EPAPER_MODE_GREY);

TRACE_EVENT(epaper_plan,
	    TP_PROTO(const struct device *dev, const struct epaper_plan *plan,
		     const struct epaper_situation *situation),
	    TP_ARGS(dev, plan, situation),
	    TP_STRUCT__entry(__array(char, device, 16)
			     __field(int, action)
			     __field(int, mode)
			     __field(s64, in_ms)
			     __field(int, changed)
			     __field(int, window)),
	    TP_fast_assign(strscpy(__entry->device, dev_name(dev), sizeof(__entry->device));
			   __entry->action = plan->action;
			   __entry->mode = plan->mode;
			   __entry->in_ms = plan->action == EPAPER_DO_NOTHING ? 0 :
					    max(plan->at - situation->now, 0LL);
			   __entry->changed = situation->changed;
			   __entry->window = situation->window;),
	    TP_printk("%s %s in_ms=%lld mode=%s changed=%d window=%d", __entry->device,
		      __print_symbolic(__entry->action,
				       { EPAPER_DO_NOTHING, "nothing" },
				       { EPAPER_DO_REFRESH, "refresh" },
				       { EPAPER_DO_POWER_OFF, "power-off" },
				       { EPAPER_DO_SLEEP, "sleep" }),
		      __entry->in_ms,
		      __print_symbolic(__entry->mode,
				       { EPAPER_MODE_FULL, "full" },
				       { EPAPER_MODE_FAST, "fast" },
				       { EPAPER_MODE_PARTIAL, "partial" },
				       { EPAPER_MODE_GREY, "grey" }),
		      __entry->changed, __entry->window)
);

TRACE_EVENT(epaper_transfer,
	    TP_PROTO(const struct device *dev, u8 command, bool data, size_t bytes, int error),
	    TP_ARGS(dev, command, data, bytes, error),
	    TP_STRUCT__entry(__array(char, device, 16)
			     __field(u8, command)
			     __field(bool, data)
			     __field(size_t, bytes)
			     __field(int, error)),
	    TP_fast_assign(strscpy(__entry->device, dev_name(dev), sizeof(__entry->device));
			   __entry->command = command;
			   __entry->data = data;
			   __entry->bytes = bytes;
			   __entry->error = error;),
	    TP_printk("%s command=%02x data=%d bytes=%zu error=%d", __entry->device,
		      __entry->command, __entry->data, __entry->bytes, __entry->error)
);

TRACE_EVENT(epaper_busy,
	    TP_PROTO(const struct device *dev, u8 command, s64 us, bool moved, bool ended),
	    TP_ARGS(dev, command, us, moved, ended),
	    TP_STRUCT__entry(__array(char, device, 16)
			     __field(u8, command)
			     __field(s64, us)
			     __field(bool, moved)
			     __field(bool, ended)),
	    TP_fast_assign(strscpy(__entry->device, dev_name(dev), sizeof(__entry->device));
			   __entry->command = command;
			   __entry->us = us;
			   __entry->moved = moved;
			   __entry->ended = ended;),
	    TP_printk("%s command=%02x us=%lld moved=%d ended=%d", __entry->device,
		      __entry->command, __entry->us, __entry->moved, __entry->ended)
);

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH .
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
