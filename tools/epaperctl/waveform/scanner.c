// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "scanner.h"

#define OPENING "{[("
#define CLOSING "}])"
#define SEPARATORS "\n ,;:=\"'\\" OPENING CLOSING
#define LETTERS "abcdefghijklmnopqrstuvwxyz"

#define DOS_END_OF_FILE 0x1a
#define NO_BREAK_SPACE 0xa0
#define MINUS_SIGN 0x2212
#define BYTE_ORDER_MARK 0xfeff

enum encoding {
	UTF8,
	UTF16_LITTLE,
	UTF16_BIG,
};

/* Without a mark, UTF-16 shows by the zero half of its first character. */
static enum encoding encoding_of(struct bytes text)
{
	const unsigned char *first = text.data;

	if (text.size < 2)
		return UTF8;
	if ((first[0] == 0xff && first[1] == 0xfe) || (first[0] && !first[1]))
		return UTF16_LITTLE;
	if ((first[0] == 0xfe && first[1] == 0xff) || (!first[0] && first[1]))
		return UTF16_BIG;

	return UTF8;
}

/* A byte that starts no sequence stands for itself, as it does in Latin-1. */
static unsigned int take_utf8(struct bytes *rest)
{
	unsigned int c = rest->data[0];
	size_t length = (c & 0xe0) == 0xc0 ? 2 : (c & 0xf0) == 0xe0 ? 3 : 1;

	for (size_t i = 1; i < length; i++)
		if (i >= rest->size || (rest->data[i] & 0xc0) != 0x80)
			length = 1;

	if (length > 1)
		c &= 0x7f >> length;
	for (size_t i = 1; i < length; i++)
		c = c << 6 | (rest->data[i] & 0x3f);
	rest->data += length;
	rest->size -= length;

	return c;
}

static unsigned int take_character(struct bytes *rest, enum encoding encoding)
{
	const unsigned char *unit = rest->data;

	if (encoding == UTF8 || rest->size < 2)
		return take_utf8(rest);

	rest->data += 2;
	rest->size -= 2;

	return encoding == UTF16_BIG ? unit[0] << 8 | unit[1] : unit[1] << 8 | unit[0];
}

static char to_ascii(unsigned int c)
{
	switch (c) {
	case '\r':
	case '\n':
		return '\n';
	case '\t':
	case '\f':
	case DOS_END_OF_FILE:
	case NO_BREAK_SPACE:
	case BYTE_ORDER_MARK:
		return ' ';
	case MINUS_SIGN:
		return '-';
	default:
		return c >= ' ' && c <= '~' ? tolower(c) : '?';
	}
}

static char *decode(struct bytes text)
{
	enum encoding encoding = encoding_of(text);
	char *ascii = must(calloc(1, text.size + 1));
	unsigned int previous = 0;
	size_t length = 0;

	while (text.size) {
		unsigned int c = take_character(&text, encoding);

		if (c != '\n' || previous != '\r')
			ascii[length++] = to_ascii(c);
		previous = c;
	}

	return ascii;
}

static bool is_condition(const char *text)
{
	char word[sizeof("#ifndef ")];

	snprintf(word, sizeof(word), "%.*s", (int)strspn(text, "#" LETTERS), text);

	return is_word_of(word, "#if #ifdef #ifndef #elif #else");
}

static void blank_comments(struct scanner *scanner)
{
	const char *comment_end = scanner->text;
	int line = 1, braces = 0;

	for (char *at = scanner->text; *at; at++) {
		if (at >= comment_end && (*at == '#' || !strncmp(at, "//", 2))) {
			comment_end = strchrnul(at, '\n');
			if (braces > 0 && !scanner->condition && is_condition(at))
				scanner->condition = line;
		} else if (at >= comment_end && !strncmp(at, "/*", 2)) {
			comment_end = strstr(at + 2, "*/");
			if (!comment_end) {
				scanner->open_comment = line;
				return;
			}
			comment_end += 2;
		}

		if (*at == '\n')
			line++;
		else if (at < comment_end)
			*at = ' ';
		braces += (*at == '{') - (*at == '}');
	}
}

void scanner_start(struct scanner *scanner, struct bytes text)
{
	*scanner = (struct scanner){ .text = decode(text), .line = 1 };
	scanner->at = scanner->text;
	blank_comments(scanner);
}

/* Returns false at the end of the text. */
bool scanner_next(struct scanner *scanner)
{
	int line = scanner->line;
	size_t length;

	for (; *scanner->at; scanner->at++) {
		char c = *scanner->at;

		if (c == '\n')
			line++;
		else if (strchr(OPENING, c))
			scanner->arrays += !scanner->depth++;
		else if (strchr(CLOSING, c))
			scanner->depth -= scanner->depth > 0;
		/* The b of Python's b"\x00" is no digit. */
		else if (!strchr(SEPARATORS, c) && strncmp(scanner->at, "b\"", 2) &&
			 strncmp(scanner->at, "b'", 2))
			break;
	}

	length = strcspn(scanner->at, SEPARATORS);
	snprintf(scanner->word, sizeof(scanner->word), "%.*s", (int)length, scanner->at);
	scanner->at += length;
	if (length)
		scanner->line = line;

	return length;
}

/* The next character that is not a space. */
char scanner_peek(const struct scanner *scanner)
{
	return scanner->at[strspn(scanner->at, " ")];
}

/* Skips to the value if the line goes on like "name[159] = {", "name = bytes([" or "name =". */
bool scanner_skip_declaration(struct scanner *scanner)
{
	const char *value = scanner->at + strcspn(scanner->at, "=\n");

	if (*value != '=')
		return false;

	value += 1 + strspn(value + 1, " ");
	if (value[strspn(value, LETTERS)] == '(')
		value += strspn(value, LETTERS);
	if (!strchr(OPENING "\n\\\"'", value[*value == 'b']))
		return false;

	snprintf(scanner->name, sizeof(scanner->name), "%s%.*s", scanner->word,
		 (int)strcspn(scanner->at, "[="), scanner->at);
	scanner->arrays++;
	scanner->at = value;

	return true;
}

void scanner_end(struct scanner *scanner)
{
	free(scanner->text);
}
