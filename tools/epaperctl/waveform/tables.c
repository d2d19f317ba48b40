// SPDX-License-Identifier: GPL-2.0-only
/*
 * A table that is shifted by a byte, or sent to the wrong register, can mark glass for good. So
 * only zeros at an array's end are ever added or dropped, and whatever is in doubt is refused.
 */
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "tables.h"

/* The order of an UltraChip part's tables */
enum { VCOM, WW, BW, WB, BB, TRANSITION_TABLES };

static size_t without_zeros(struct epaper_bytes bytes)
{
	while (bytes.length && !bytes.data[bytes.length - 1])
		bytes.length--;

	return bytes.length;
}

static bool are_alike(const struct array *a, const struct array *b)
{
	size_t used = without_zeros(a->bytes);

	return used == without_zeros(b->bytes) && !memcmp(a->bytes.data, b->bytes.data, used);
}

static size_t count_tables(const struct epaper_limits *chip)
{
	size_t count = 0;

	while (chip->luts && chip->luts[count].length)
		count++;

	return count;
}

static size_t tail_length(const struct epaper_limits *chip)
{
	size_t length = 0;

	for (const struct epaper_lut_tail *value = chip->tail; value && value->length; value++)
		length += value->length;

	return length;
}

static void add_table(struct tables *tables, struct epaper_bytes bytes, size_t length)
{
	memcpy(tables->data + tables->length, bytes.data, MIN(bytes.length, length));
	tables->length += length;
}

/* Takes the bytes as they stand, if the chip does. */
static bool add_exact(struct tables *tables, const struct array *all,
		      const struct epaper_limits *chip, struct text_error *error)
{
	const char *why = chip->check(EPAPER_FIELD_LUT, all->bytes);

	add_table(tables, all->bytes, all->bytes.length);

	return !why || text_fail(error, all->line, "%s (%zu are given)", why, all->bytes.length);
}

static bool fail_command(const struct array *array, struct text_error *error)
{
	return text_fail(error, array->line,
			 "this array starts with %02X, the command for its table, which would shift the table by a byte: delete it",
			 array->bytes.data[0]);
}

/* Whether @bytes are all of @chip's only table, and then at most its tail and zeros. */
static bool fills(const struct epaper_limits *chip, struct epaper_bytes bytes)
{
	size_t table = chip->luts->length, with_tail = table + tail_length(chip);

	return bytes.length >= table &&
	       without_zeros(bytes) <= (bytes.length >= with_tail ? with_tail : table);
}

static bool ends_with_tail(const struct epaper_limits *chip, struct epaper_bytes bytes)
{
	const u8 *at;

	if (!chip->tail || bytes.length < tail_length(chip))
		return false;

	at = bytes.data + bytes.length - tail_length(chip);
	for (const struct epaper_lut_tail *value = chip->tail; value->length; value++) {
		if (chip->check(value->field, (struct epaper_bytes){ at, value->length }))
			return false;
		at += value->length;
	}

	return true;
}

/* In a table of sections, a byte that is missing anywhere but at the end moves all later ones. */
static bool check_short(const struct array *array, const struct epaper_limits *chip,
			struct text_error *error)
{
	size_t length = array->bytes.length, wanted = chip->luts->length;

	for (const struct epaper_limits *other = NULL; (other = next_chip(other));)
		if (count_tables(other) == 1 && fills(other, array->bytes))
			return text_fail(error, array->line,
					 "lut must have %zu bytes; these %zu look like a table for the %s",
					 wanted, length, other->chip);
	if (ends_with_tail(chip, array->bytes))
		return text_fail(error, array->line,
				 "this array ends with voltages, so %zu bytes are missing before them",
				 wanted + tail_length(chip) - length);

	snprintf(error->warning, sizeof(error->warning),
		 "line %d: added %zu zeros to the array's end; if bytes are missing anywhere else, do not use the file",
		 array->line, wanted - length);

	return true;
}

static bool add_only_table(struct tables *tables, const struct paste *paste,
			   const struct epaper_limits *chip, struct text_error *error)
{
	const struct array *array = paste->count == 1 ? paste->array : &paste->all;
	struct epaper_bytes bytes = array->bytes;
	size_t length = chip->luts->length;

	if (bytes.data[0] == chip->luts->reg && bytes.length != length &&
	    bytes.length != length + tail_length(chip))
		return fail_command(array, error);

	if (fills(chip, bytes)) {
		if (without_zeros(bytes) > length)
			tables->tail = bytes.data + length;
	} else if (!array->bracketed || bytes.length > length || 2 * bytes.length <= length) {
		return add_exact(tables, &paste->all, chip, error);
	} else if (!check_short(array, chip, error)) {
		return false;
	}
	add_table(tables, bytes, length);

	return true;
}

static bool add_array(struct tables *tables, const struct array *array,
		      const struct epaper_lut *lut, struct text_error *error)
{
	size_t length = array->bytes.length, used = without_zeros(array->bytes);
	size_t group = lut->group ?: lut->length;

	if (array->bytes.data[0] == lut->reg &&
	    (length == lut->length + 1U || length % group == 1 || used % group == 1))
		return fail_command(array, error);
	if (used > lut->length)
		return text_fail(error, array->line,
				 "table %02X has %d bytes, but byte %zu of this array is not zero",
				 lut->reg, lut->length, used);
	if (length != lut->length && length % group && used % group)
		return text_fail(error, array->line,
				 "this array's %zu bytes end in the middle of a group of %zu: one is missing or extra, or it is for another chip",
				 length, group);
	add_table(tables, array->bytes, lut->length);

	return true;
}

/* Whether @word stands in the name between underscores or the like. */
static bool is_named(const struct array *array, const char *word)
{
	char words[NAME_SIZE];

	for (size_t i = 0; i < sizeof(words); i++)
		words[i] = array->name[i] && strchr("_:.", array->name[i]) ? ' ' : array->name[i];

	return is_word_of(word, words);
}

/* Returns the array whose name has the register, like lut_22_bw or lut_R22; or NULL. */
static const struct array *array_for(const struct paste *paste, const struct epaper_lut *lut)
{
	char word[sizeof("r00")];

	snprintf(word, sizeof(word), "r%02x", lut->reg);
	for (size_t i = 0; i < paste->count; i++)
		if (is_named(&paste->array[i], word) || is_named(&paste->array[i], word + 1))
			return &paste->array[i];

	return NULL;
}

/*
 * Waveshare's drivers send the "wb" and "bb" of some full refreshes each to the other's register.
 * A full refresh is one that takes black and white to white alike.
 */
static bool may_be_swapped(const struct paste *paste)
{
	const struct array *array = paste->array;

	return paste->count == TRANSITION_TABLES && is_named(&array[WB], "wb") &&
	       is_named(&array[BB], "bb") && are_alike(&array[WW], &array[BW]) &&
	       !are_alike(&array[WB], &array[BB]);
}

static bool add_arrays(struct tables *tables, const struct paste *paste,
		       const struct epaper_lut *luts, struct text_error *error)
{
	const struct array *named[MAX_ARRAYS];
	unsigned int taken = 0;
	bool by_name;

	for (size_t i = 0; i < paste->count; i++) {
		named[i] = array_for(paste, &luts[i]);
		if (named[i])
			taken |= 1U << (named[i] - paste->array);
	}
	by_name = taken == (1U << paste->count) - 1;

	if (!by_name && may_be_swapped(paste) && !(named[WB] && named[BB]))
		return text_fail(error, paste->array[WB].line,
				 "some vendors' drivers send wb to %02X and bb to %02X, and some swap them: see which yours does, then put the arrays in that order and name them lut_%02X and lut_%02X",
				 luts[WB].reg, luts[BB].reg, luts[WB].reg, luts[BB].reg);

	for (size_t i = 0; i < paste->count; i++) {
		const struct array *array = by_name ? named[i] : &paste->array[i];

		if (named[i] && named[i] != array)
			return text_fail(error, named[i]->line,
					 "this array is named for table %02X, so it must be number %zu",
					 luts[i].reg, i + 1);
		if (!add_array(tables, array, &luts[i], error))
			return false;
	}

	return true;
}

bool tables_from_paste(struct tables *tables, const struct paste *paste,
		       const struct epaper_limits *chip, struct text_error *error)
{
	size_t count = count_tables(chip);

	*tables = (struct tables){};
	if (count == 1)
		return add_only_table(tables, paste, chip, error);
	if (paste->count == count)
		return add_arrays(tables, paste, chip->luts, error);
	if (paste->count == 1 || !chip->check(EPAPER_FIELD_LUT, paste->all.bytes))
		return add_exact(tables, &paste->all, chip, error);

	return text_fail(error, paste->all.line,
			 "lut takes %zu arrays, for tables %02X to %02X, not %zu%s", count,
			 chip->luts[0].reg, chip->luts[count - 1].reg, paste->count,
			 paste->count == count + 1 ? "; leave out the one for the border" : "");
}
