/* SPDX-License-Identifier: GPL-2.0-only */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM epaper

#if !defined(EPAPER_ENGINE_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define EPAPER_ENGINE_TRACE_H

#include <linux/device.h>
#include <linux/tracepoint.h>

#include "plan.h"

TRACE_DEFINE_ENUM(EPAPER_DO_NOTHING);
TRACE_DEFINE_ENUM(EPAPER_DO_REFRESH);
TRACE_DEFINE_ENUM(EPAPER_DO_POWER_OFF);
TRACE_DEFINE_ENUM(EPAPER_DO_SLEEP);
TRACE_DEFINE_ENUM(EPAPER_DO_LOOK);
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
				       { EPAPER_DO_SLEEP, "sleep" },
				       { EPAPER_DO_LOOK, "look" }),
		      __entry->in_ms,
		      __print_symbolic(__entry->mode,
				       { EPAPER_MODE_FULL, "full" },
				       { EPAPER_MODE_FAST, "fast" },
				       { EPAPER_MODE_PARTIAL, "partial" },
				       { EPAPER_MODE_GREY, "grey" }),
		      __entry->changed, __entry->window)
);

#endif

#undef TRACE_INCLUDE_PATH
#undef TRACE_INCLUDE_FILE
#define TRACE_INCLUDE_PATH .
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
