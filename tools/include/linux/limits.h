/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SHIM_LINUX_LIMITS_H
#define SHIM_LINUX_LIMITS_H

#include_next <linux/limits.h>
#include <limits.h>
#include <stdint.h>

#define U8_MAX ((u8)UINT8_MAX)
#define U16_MAX ((u16)UINT16_MAX)
#define U32_MAX ((u32)UINT32_MAX)
#define S64_MAX ((s64)INT64_MAX)

#endif
