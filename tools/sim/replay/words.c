// SPDX-License-Identifier: GPL-2.0-only
/* Reads the words of a recording's line, and complains with its place. */
#include <ctype.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "replay.h"

__printf(2, 0)
static void complain(const struct player *p, const char *format, va_list args)
{
	fprintf(stderr, "%s:%u: ", p->path, p->line);
	vfprintf(stderr, format, args);
	fputc('\n', stderr);
}

noreturn void bad_input(const struct player *p, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	complain(p, format, args);
	va_end(args);
	exit(EXIT_BAD_INPUT);
}

void mismatch(struct player *p, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	complain(p, format, args);
	va_end(args);
	p->failures++;
}

void report_rule(void *player, bool violation, const char *rule, const char *detail)
{
	const struct player *p = player;

	fprintf(stderr, "%s:%u: %s %s: %s\n", p->path, p->line,
		violation ? "violation" : "warning", rule, detail);
}

bool parse_decimal(const char *text, uint32_t min, uint32_t max, uint32_t *result)
{
	char *end;
	unsigned long long number = strtoull(text, &end, 10);

	*result = number;
	return isdigit((unsigned char)*text) && !*end && number >= min && number <= max;
}

/* Recordings have millions of short words, on which the C library's functions are slow. */
static bool is_space(char c)
{
	return c == ' ' || c == '\t' || c == '\r';
}

static unsigned int hex_digit(char c)
{
	return (c & 0xf) + (c > '9') * 9;
}

char *next_word(struct player *p)
{
	char *word = p->words, *end;

	while (is_space(*word))
		word++;
	if (!*word || *word == '#')
		return NULL;
	for (end = word; *end && !is_space(*end); end++)
		;
	if (*end)
		*end++ = '\0';
	p->words = end;
	return word;
}

char *need_word(struct player *p, const char *what)
{
	char *word = next_word(p);

	if (!word)
		bad_input(p, "%s is missing", what);
	return word;
}

uint32_t need_number(struct player *p, uint32_t min, uint32_t max)
{
	const char *word = need_word(p, "a number");
	uint32_t number;

	if (!parse_decimal(word, min, max, &number))
		bad_input(p, "'%.20s' is not a number from %u to %u", word, min, max);
	return number;
}

uint8_t parse_byte(struct player *p, const char *word, uint32_t *repeats)
{
	if (repeats)
		*repeats = 1;
	if (!isxdigit((unsigned char)word[0]) || !isxdigit((unsigned char)word[1]) ||
	    (word[2] && !(repeats && word[2] == '*' &&
			  parse_decimal(word + 3, 1, MOST_REPEATS, repeats))))
		bad_input(p, "'%.20s' is not a byte of two hex digits", word);
	return hex_digit(word[0]) << 4 | hex_digit(word[1]);
}
