/* SPDX-License-Identifier: GPL-2.0-only */
/* Cutting a text into words, whatever its encoding, line ends, comments and punctuation. */
#ifndef EPAPERCTL_WAVEFORM_SCANNER_H
#define EPAPERCTL_WAVEFORM_SCANNER_H

#include "../util.h"

#define NAME_SIZE 96

/**
 * struct scanner - a place in a text
 * @text: a copy as ASCII, in lower case, with '\n' line ends and without comments
 * @at: the next character
 * @line: of @word, counted from 1
 * @depth: how many brackets are open
 * @arrays: goes up with each declaration, and each outermost bracket
 * @open_comment: the line of a comment that never ends, or 0
 * @condition: the line of the first #if or the like inside brackets, or 0
 * @name: the newest declaration, up to its size or value
 * @word: the newest; cut short if need be
 */
struct scanner {
	char *text;
	const char *at;
	int line;
	int depth;
	int arrays;
	int open_comment;
	int condition;
	char name[NAME_SIZE];
	char word[48];
};

void scanner_start(struct scanner *scanner, struct bytes text);
bool scanner_next(struct scanner *scanner);
char scanner_peek(const struct scanner *scanner);
bool scanner_skip_declaration(struct scanner *scanner);
void scanner_end(struct scanner *scanner);

#endif
