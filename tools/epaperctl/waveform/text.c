// SPDX-License-Identifier: GPL-2.0-only
/* The parser of a waveform's text. Its functions return false once they have set the error. */
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "tables.h"

#define DIGITS "0123456789"
#define HEX_DIGITS DIGITS "abcdef"
#define NO_FIELD (-1)

/**
 * struct parser - the state between two words
 * @source: the result
 * @error: or why there is none
 * @scanner: the words
 * @entry: the open entry, or NULL
 * @entry_line: where it starts
 * @ranged: it has its temperatures
 * @field: the open field, or %NO_FIELD
 * @field_line: where that starts
 * @prefixed: it has had a byte with 0x
 * @paste: its arrays
 * @arrays: &scanner.arrays at its last byte
 */
struct parser {
	struct source *source;
	struct text_error *error;
	struct scanner scanner;
	struct epaper_waveform_entry *entry;
	int entry_line;
	bool ranged;
	int field;
	int field_line;
	bool prefixed;
	struct paste paste;
	int arrays;
};

bool text_fail(struct text_error *error, int line, const char *fmt, ...)
{
	va_list args;

	error->line = line;
	va_start(args, fmt);
	vsnprintf(error->message, sizeof(error->message), fmt, args);
	va_end(args);

	return false;
}

#define fail(parser, ...) text_fail((parser)->error, __VA_ARGS__)

/* Takes @choices, which are from malloc(). */
static bool fail_choice(struct parser *parser, const char *kind, char *choices)
{
	fail(parser, parser->scanner.line, "unknown %s '%s'; choose from %s", kind,
	     parser->scanner.word, choices);
	free(choices);

	return false;
}

static int index_of(const char *const *names, const char *word)
{
	for (int i = 0; names[i]; i++)
		if (!strcmp(names[i], word))
			return i;

	return -1;
}

static char *join(const char *const *names)
{
	char *list = NULL;

	while (*names)
		append(&list, ", ", *names++);

	return list;
}

static u8 *storage_of(const struct parser *parser, enum epaper_field field)
{
	return parser->source->storage[parser->source->file.count - 1][field];
}

static void set_field(struct parser *parser, enum epaper_field field, const u8 *data, size_t length)
{
	parser->entry->waveform.field[field] =
		(struct epaper_bytes){ memcpy(storage_of(parser, field), data, length), length };
}

static bool check_field(struct parser *parser, enum epaper_field field)
{
	struct epaper_bytes value = parser->entry->waveform.field[field];
	const char *why = parser->source->limits->check(field, value);

	return !why || fail(parser, parser->field_line, "%s", why);
}

static bool take_tail(struct parser *parser, const u8 *data)
{
	for (const struct epaper_lut_tail *value = parser->source->limits->tail; value->length;
	     value++) {
		if (parser->entry->waveform.field[value->field].length)
			return fail(parser, parser->field_line,
				    "%s is given twice: this array ends with it too",
				    field_names[value->field]);
		set_field(parser, value->field, data, value->length);
		if (!check_field(parser, value->field))
			return false;
		data += value->length;
	}

	return true;
}

static bool close_lut(struct parser *parser)
{
	struct tables tables;

	parser->paste.all = (struct array){
		.bytes = parser->entry->waveform.field[EPAPER_FIELD_LUT],
		.line = parser->field_line,
	};
	if (!tables_from_paste(&tables, &parser->paste, parser->source->limits, parser->error) ||
	    (tables.tail && !take_tail(parser, tables.tail)))
		return false;
	set_field(parser, EPAPER_FIELD_LUT, tables.data, tables.length);

	return true;
}

static bool close_field(struct parser *parser)
{
	int field = parser->field;

	parser->field = NO_FIELD;
	if (field == NO_FIELD)
		return true;
	if (!parser->entry->waveform.field[field].length)
		return fail(parser, parser->field_line, "%s has no bytes", field_names[field]);
	if (field == EPAPER_FIELD_LUT && !close_lut(parser))
		return false;

	return check_field(parser, field);
}

static bool close_entry(struct parser *parser)
{
	const struct epaper_waveform_file *file = &parser->source->file;
	const char *why;

	if (!parser->entry)
		return true;
	if (!close_field(parser))
		return false;

	why = epaper_waveform_check_entry(file, file->count - 1);

	return !why || fail(parser, parser->entry_line, "%s", why);
}

static bool parse_chip(struct parser *parser)
{
	const struct epaper_limits *chip = NULL;
	char *names = NULL;

	if (parser->source->limits)
		return fail(parser, parser->scanner.line, "a file is for one chip only");

	scanner_next(&parser->scanner);
	while ((chip = next_chip(chip))) {
		if (!strcmp(parser->scanner.word, chip->chip)) {
			parser->source->limits = chip;
			return true;
		}
	}

	while ((chip = next_chip(chip)))
		append(&names, ", ", chip->chip);

	return fail_choice(parser, "chip", names);
}

static bool parse_mode(struct parser *parser)
{
	struct epaper_waveform_file *file = &parser->source->file;
	const char *word = parser->scanner.word;
	int mode;

	if (!close_entry(parser))
		return false;
	if (file->count == EPAPER_WAVEFORM_ENTRIES)
		return fail(parser, parser->scanner.line, "a file holds at most %d entries",
			    EPAPER_WAVEFORM_ENTRIES);

	scanner_next(&parser->scanner);
	mode = strcmp(word, "gray") ? index_of(mode_names, word) : EPAPER_MODE_GREY;
	if (mode < 0)
		return fail_choice(parser, "mode", join(mode_names));

	parser->entry = &file->entry[file->count++];
	*parser->entry = (struct epaper_waveform_entry){
		.mode = mode,
		.coldest = INT8_MIN,
		.warmest = INT8_MAX,
	};
	parser->entry_line = parser->scanner.line;
	parser->ranged = false;

	return true;
}

static bool parse_degrees(struct scanner *scanner, s8 *degrees)
{
	char *end;
	long value;

	if (!scanner_next(scanner))
		return false;

	value = strtol(scanner->word, &end, 10);
	*degrees = value;

	return !*end && value >= INT8_MIN && value <= INT8_MAX;
}

static bool parse_temperature(struct parser *parser)
{
	int line = parser->scanner.line;

	if (!close_field(parser))
		return false;
	if (parser->ranged)
		return fail(parser, line, "temperature is given twice in this entry");

	parser->ranged = true;
	if (!parse_degrees(&parser->scanner, &parser->entry->coldest) ||
	    !parse_degrees(&parser->scanner, &parser->entry->warmest))
		return fail(parser, line,
			    "temperature takes the lowest and the highest in whole degrees, -128 to 127");

	return true;
}

static bool open_field(struct parser *parser, enum epaper_field field)
{
	struct epaper_bytes *value = &parser->entry->waveform.field[field];
	const struct epaper_limits *chip = parser->source->limits;

	if (!close_field(parser))
		return false;
	/* At once, so that nobody mends arrays that are of no use. */
	if (field == EPAPER_FIELD_LUT && !chip->luts)
		return fail(parser, parser->scanner.line, "%s",
			    chip->check(field, (struct epaper_bytes){ &(u8){ 0 }, 1 }));
	if (value->length)
		return fail(parser, parser->scanner.line, "%s is given twice in this entry",
			    field_names[field]);

	value->data = storage_of(parser, field);
	parser->paste.count = 0;
	parser->field = field;
	parser->field_line = parser->scanner.line;
	parser->prefixed = false;
	/* As in "lut[159] = {", where 159 is no byte. */
	if (scanner_peek(&parser->scanner) == '[')
		scanner_skip_declaration(&parser->scanner);

	return true;
}

/* Returns the digits if @word is a byte, written as 0x4a, \x4a, 4ah or 4a; else NULL. */
static const char *hex_digits(const char *word)
{
	const char *digits = word + (!strncmp(word, "0x", 2) ? 2 : *word == 'x');
	size_t count = strspn(digits, HEX_DIGITS);
	bool ends = !digits[count] || (digits == word && !strcmp(digits + count, "h"));

	return ends && count >= 1 && count <= 2 ? digits : NULL;
}

/* Counts @byte to the newest array, or starts another with it. */
static void note_byte(struct parser *parser, const u8 *byte)
{
	struct scanner *scanner = &parser->scanner;
	struct paste *paste = &parser->paste;
	bool starts = !paste->count || parser->arrays != scanner->arrays;
	struct array *array;

	parser->arrays = scanner->arrays;
	paste->count += starts;
	if (paste->count > MAX_ARRAYS)
		return;

	array = &paste->array[paste->count - 1];
	if (starts) {
		*array = (struct array){ .bytes.data = byte, .line = scanner->line };
		memcpy(array->name, scanner->name, sizeof(array->name));
		*scanner->name = '\0';
	}
	array->bytes.length++;
	array->bracketed = scanner->depth;
}

static bool add_byte(struct parser *parser, const char *digits)
{
	const char *word = parser->scanner.word;
	int line = parser->scanner.line;
	struct epaper_bytes *value;

	if (parser->field == NO_FIELD)
		return fail(parser, line, "'%s' needs a field, such as lut, before it", word);

	/* Inside an array, C and Python read 20 as decimal, while this text means hex. */
	parser->prefixed |= digits != word;
	if ((parser->prefixed || parser->scanner.depth) && !word[strspn(word, DIGITS)] &&
	    atoi(word) > 9)
		return fail(parser, line, "'%s' could be hex or decimal: write 0x%s or 0x%02X",
			    word, word, atoi(word));

	value = &parser->entry->waveform.field[parser->field];
	if (value->length == FIELD_CAPACITY)
		return fail(parser, line, "%s has too many bytes", field_names[parser->field]);
	note_byte(parser, value->data + value->length);
	storage_of(parser, parser->field)[value->length++] = strtoul(digits, NULL, 16);

	return true;
}

/* Whether the word can start a declaration. In "bb = [", it is not the byte BB. */
static bool may_be_name(const struct scanner *scanner)
{
	if (scanner->depth || strchr(DIGITS "-", *scanner->word))
		return false;

	return !hex_digits(scanner->word) || strchr("[=", scanner_peek(scanner));
}

static bool parse_word(struct parser *parser)
{
	const char *word = parser->scanner.word;
	int field = index_of(field_names, word);
	int line = parser->scanner.line;

	if (!strcmp(word, "chip"))
		return parse_chip(parser);
	if (!parser->source->limits)
		return fail(parser, line, "expected a line such as 'chip ssd1680', not '%s'", word);
	if (!strcmp(word, "mode"))
		return parse_mode(parser);
	if (!parser->entry)
		return fail(parser, line, "expected a line such as 'mode partial', not '%s'", word);
	if (!strcmp(word, "temperature"))
		return parse_temperature(parser);
	if (field >= 0)
		return open_field(parser, field);
	if (may_be_name(&parser->scanner) && scanner_skip_declaration(&parser->scanner))
		return true;
	if (hex_digits(word))
		return add_byte(parser, hex_digits(word));
	if (strchr(DIGITS "-", *word))
		return fail(parser, line, "'%s' is not a byte in hex", word);
	if (parser->scanner.depth)
		return fail(parser, line,
			    "'%s' is not a byte in hex; write a macro's value in its place", word);

	return fail(parser, line,
		    "'%s' is not a byte in hex, nor one of mode, temperature, lut, gate, source, power, vcom, rate, end, booster",
		    word);
}

static bool parse(struct parser *parser)
{
	if (parser->scanner.open_comment)
		return fail(parser, parser->scanner.open_comment, "this comment never ends");
	if (parser->scanner.condition)
		return fail(parser, parser->scanner.condition,
			    "an array cannot have #if or #else in it: keep only the branch that applies");

	while (scanner_next(&parser->scanner))
		if (!parse_word(parser))
			return false;
	if (!parser->entry)
		return fail(parser, parser->scanner.line,
			    "there is no waveform: give a chip, a mode and its values");

	/* Or a paste that was cut short would be padded. */
	if (parser->scanner.depth && parser->field == EPAPER_FIELD_LUT)
		return fail(parser, parser->scanner.line, "the last array is never closed");

	return close_entry(parser);
}

bool source_from_text(struct source *source, struct bytes text, struct text_error *error)
{
	struct parser parser = { .source = source, .error = error, .field = NO_FIELD };
	bool parsed;

	*error->warning = '\0';
	source->limits = NULL;
	source->file.count = 0;
	scanner_start(&parser.scanner, text);
	parsed = parse(&parser);
	scanner_end(&parser.scanner);

	return parsed;
}
