/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SHIM_LINUX_MINMAX_H
#define SHIM_LINUX_MINMAX_H

#include <linux/types.h>

/* Linux 6.1 refuses operands of different types, so the host does too. */
#define __pick(a, op, b, x, y) ({		\
	__auto_type x = (a);			\
	__auto_type y = (b);			\
	(void)(&x == &y);			\
	x op y ? x : y;				\
})
#define __paste(a, b) a##b
#define __local(name, n) __paste(name, n)
#define __pick_once(a, op, b) __pick(a, op, b, __local(__x, __COUNTER__), __local(__y, __COUNTER__))

#define min(a, b) __pick_once(a, <, b)
#define max(a, b) __pick_once(a, >, b)
#define min3(a, b, c) min(min(a, b), c)
#define max3(a, b, c) max(max(a, b), c)
#define clamp(value, low, high) min(max(value, low), high)
#define min_t(type, a, b) min((type)(a), (type)(b))
#define max_t(type, a, b) max((type)(a), (type)(b))
#define clamp_t(type, value, low, high) min_t(type, max_t(type, value, low), high)
#define swap(a, b) do { typeof(a) __was = (a); (a) = (b); (b) = __was; } while (0)

#endif
