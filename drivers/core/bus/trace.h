/* SPDX-License-Identifier: GPL-2.0-only */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM epaper

#if !defined(EPAPER_BUS_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define EPAPER_BUS_TRACE_H

#include <linux/device.h>
#include <linux/tracepoint.h>

TRACE_EVENT(epaper_transfer,
	    TP_PROTO(const struct device *dev, u16 command, bool data, size_t bytes, int error),
	    TP_ARGS(dev, command, data, bytes, error),
	    TP_STRUCT__entry(__array(char, device, 16)
			     __field(u16, command)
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
	    TP_PROTO(const struct device *dev, u16 command, s64 us, bool moved, bool ended),
	    TP_ARGS(dev, command, us, moved, ended),
	    TP_STRUCT__entry(__array(char, device, 16)
			     __field(u16, command)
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
#undef TRACE_INCLUDE_FILE
#define TRACE_INCLUDE_PATH .
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
