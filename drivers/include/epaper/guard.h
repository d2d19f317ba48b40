/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands that never reach a chip, whatever asks for them. Pure. */
#ifndef EPAPER_GUARD_H
#define EPAPER_GUARD_H

#include <linux/string.h>
#include <linux/types.h>

#include "waveform.h"

#define EPAPER_OBJECT(object) { (const u8 *)&(object), sizeof(object) }
#define EPAPER_BYTES(...) \
	{ (const u8[]){ __VA_ARGS__ }, sizeof((const u8[]){ __VA_ARGS__ }) }

/**
 * struct epaper_guard - a chip's ways to its OTP and flash memory
 * @forbidden: commands that are never sent
 * @zero_only: commands that are sent only with a single zero, which closes a way
 * @mono_only: commands that harm colour chips which look the same at the pins. They are sent
 *	only once a refresh has been too quick for colour glass.
 */
struct epaper_guard {
	struct epaper_bytes forbidden;
	struct epaper_bytes zero_only;
	struct epaper_bytes mono_only;
};

#define EPAPER_ANY_WORD (-1)

/**
 * struct epaper_permit - a form of a command that a chip with packets may be sent
 * @command: not 0
 * @count: of its parameters
 * @first: the first of them, or %EPAPER_ANY_WORD
 */
struct epaper_permit {
	u16 command;
	u16 count;
	int first;
};

static inline bool epaper_permits(const struct epaper_permit *permit, u16 command,
				  const u16 *parameters, size_t count)
{
	for (; permit->command; permit++)
		if (permit->command == command && permit->count == count &&
		    (permit->first == EPAPER_ANY_WORD || permit->first == parameters[0]))
			return true;

	return false;
}

static inline bool epaper_bytes_have(struct epaper_bytes bytes, u8 value)
{
	return bytes.length && memchr(bytes.data, value, bytes.length);
}

/* @data is empty also where it is not known yet. */
static inline bool epaper_guard_allows(const struct epaper_guard *guard, u8 command,
				       struct epaper_bytes data, bool surely_mono)
{
	if (epaper_bytes_have(guard->mono_only, command))
		return surely_mono;
	if (epaper_bytes_have(guard->zero_only, command))
		return data.length == 1 && !data.data[0];

	return !epaper_bytes_have(guard->forbidden, command);
}

#endif
