// SPDX-License-Identifier: GPL-2.0-only
/* Searching the driver's rows, and the command "panels". */
#include <ctype.h>
#include <err.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "rows.h"
#include "setup/config.h"
#include "shops.h"

#define MAX_SUGGESTIONS 6
/* A shorter term, such as the B of a title, must be a whole word. */
#define MIN_FRAGMENT 3
/* What shops write in every product's name */
#define FILLERS \
	"epaper eink hat module display panel screen raw inch inches for raspberry pi " \
	"raspberrypi spi interface pixels resolution white with and"

/* Keeps the letters and digits, in lower case, and returns @folded. */
static char *fold(const char *text, char folded[LINE_SIZE])
{
	size_t length = 0;

	for (; *text && length < LINE_SIZE - 1; text++)
		if (isalnum((unsigned char)*text))
			folded[length++] = tolower((unsigned char)*text);
	folded[length] = '\0';

	return folded;
}

/* Folds the next word of @text, and moves past it. False at the end. */
static bool next_word(const char **text, char folded[LINE_SIZE])
{
	char word[LINE_SIZE];
	int length;

	if (sscanf(*text, "%255s%n", word, &length) != 1)
		return false;

	*text += length;
	fold(word, folded);

	return true;
}

static bool has_word(const char *text, const char *folded, bool or_part)
{
	char word[LINE_SIZE];

	while (next_word(&text, word))
		if (or_part ? !!strstr(word, folded) : !strcmp(word, folded))
			return true;

	return false;
}

static int by_name(const void *a, const void *b)
{
	return strverscmp((*(const struct epaper_panel **)a)->name,
			  (*(const struct epaper_panel **)b)->name);
}

/* @list is catalogue_at() or shops_left_out(). */
static struct rows select_from(const struct epaper_panel *(*list)(unsigned int),
			       bool (*wanted)(const struct epaper_panel *, const char *),
			       const char *word)
{
	const struct epaper_panel *row;
	struct rows rows = {};

	for (unsigned int i = 0; (row = list(i)); i++) {
		if (!wanted(row, word))
			continue;
		rows.row = must(reallocarray(rows.row, rows.count + 1, sizeof(*rows.row)));
		rows.row[rows.count++] = row;
	}
	if (rows.count)
		qsort(rows.row, rows.count, sizeof(*rows.row), by_name);

	return rows;
}

static struct rows select_rows(bool (*wanted)(const struct epaper_panel *, const char *),
			       const char *word)
{
	return select_from(catalogue_at, wanted, word);
}

static bool has_name(const struct epaper_panel *row, const char *word)
{
	char folded[LINE_SIZE];

	return has_word(row->name, fold(word, folded), false);
}

static bool has_alias(const struct epaper_panel *row, const char *word)
{
	char folded[LINE_SIZE];

	fold(word, folded);

	return has_word(row->aliases, folded, false) || has_word(shops_code(row), folded, false);
}

static bool is_called(const struct epaper_panel *row, const char *word)
{
	return has_name(row, word) || has_alias(row, word);
}

/* The row of that name, or else those that a vendor calls so; in any case and punctuation. */
struct rows rows_named(const char *word)
{
	struct rows rows;

	if (!strncmp(word, OVERLAY_PREFIX, strlen(OVERLAY_PREFIX)))
		word += strlen(OVERLAY_PREFIX);
	rows = select_rows(has_name, word);

	return rows.count ? rows : select_rows(has_alias, word);
}

/* Exits, since @name is no panel's. */
void rows_refuse(const char *name)
{
	errx(EXIT_USAGE, "unknown panel '%s'; %s", name, rows_advice(name));
}

/* Returns the one row that @name stands for, or exits. */
const struct epaper_panel *rows_only(const char *name)
{
	struct rows rows = rows_named(name);

	if (!rows.count)
		rows_refuse(name);
	if (rows.count > 1)
		errx(EXIT_USAGE, "%s stands for several panels; choose from %s", name,
		     rows_names(rows));

	return rows.row[0];
}

/* The inches in the row's title, or 0 */
static double diagonal(const struct epaper_panel *row)
{
	const char *start = strchr(row->title, '"');

	while (start && start > row->title && start[-1] != ' ')
		start--;

	return start ? atof(start) : 0;
}

static bool fits_term(const struct epaper_panel *row, const char *term)
{
	const char *unit = term + strspn(term, "0123456789.");
	char folded[LINE_SIZE];
	char *texts;
	bool fits;

	/* A dash or a comma between two words */
	if (ispunct((unsigned char)*term) && !term[1])
		return true;

	/* "8159" is part of a name, where "7.5" and "4" are inches. */
	fold(unit, folded);
	if (unit != term && strspn(term, "0123456789") < MIN_FRAGMENT &&
	    (!*folded || is_word_of(folded, "in inch inches")))
		return strtod(term, NULL) == diagonal(row);

	if (is_word_of(fold(term, folded), FILLERS) || is_word_of(folded, shops_ink_words(row)))
		return true;

	texts = format("%s %s %s %s %s %s %s", row->name, row->title, row->aliases,
		       row->chip ? row->chip->limits->chip : "", row_inks(row), shops_code(row),
		       shops_words(row));
	fits = *folded && has_word(texts, folded, strlen(folded) >= MIN_FRAGMENT);
	free(texts);

	return fits;
}

/* Reads one word, or two that shops use as one: the 6 of "Spectra 6" is not a size. */
static bool next_term(const char *words, char term[LINE_SIZE], int *length)
{
	char folded[LINE_SIZE];
	int both = 0;

	if (sscanf(words, "%255s%n", term, length) != 1)
		return false;

	if (sscanf(words, "%*s %255s%n", folded, &both) == 1 && !strchr(term, '.')) {
		char *pair = must(strndup(words, both));

		if (is_word_of(fold(pair, folded), FILLERS) || shops_is_ink_word(folded)) {
			memcpy(term, folded, LINE_SIZE);
			*length = both;
		}
		free(pair);
	}

	return true;
}

static bool fits_all(const struct epaper_panel *row, const char *words)
{
	char term[LINE_SIZE];
	int a, b, length;

	for (;; words += length) {
		/* Shops write 800 x 480 too, or use the multiplication sign. */
		if (sscanf(words, "%5d %*[xX*\xc3\x97]%5d%n", &a, &b, &length) == 2) {
			if ((a != row->width || b != row->height) &&
			    (b != row->width || a != row->height))
				return false;
		} else if (!next_term(words, term, &length)) {
			return true;
		} else if (!fits_term(row, term)) {
			return false;
		}
	}
}

/* A vendor's name is precise: who asks for epd7in5 does not have an epd7in5_V2. */
struct rows rows_search(const char *words)
{
	struct rows rows = select_rows(has_alias, words);

	if (rows.count || select_from(shops_left_out, is_called, words).count)
		return rows;

	return select_rows(fits_all, words);
}

/* Returns a remark on the panels that @words would find if the driver had them, or NULL. */
static char *left_out(const char *words)
{
	struct rows rows = select_from(shops_left_out, is_called, words);
	char *titles = NULL;

	if (!rows.count && *words && !rows_named(words).count)
		rows = select_from(shops_left_out, fits_all, words);
	for (size_t i = 0; i < rows.count; i++)
		append(&titles, " and ", format("the %s", rows.row[i]->title));

	return titles ? format("this driver leaves out %s", titles) : NULL;
}

/* How many letters must be added, dropped or changed to get from @a to @b */
static size_t edits(const char *a, const char *b)
{
	size_t length = strlen(b);
	size_t cost[LINE_SIZE];

	for (size_t j = 0; j <= length; j++)
		cost[j] = j;

	for (; *a; a++) {
		size_t both = cost[0]++;

		for (size_t j = 1; j <= length; j++) {
			size_t changed = both + (*a != b[j - 1]);

			both = cost[j];
			cost[j] = min(changed, min(cost[j], cost[j - 1]) + 1);
		}
	}

	return cost[length];
}

static size_t distance(const struct epaper_panel *row, const char *word)
{
	char folded[LINE_SIZE], name[LINE_SIZE];
	size_t least = edits(fold(word, folded), fold(row->name, name));

	/* The label on a glass goes on after its name, as in DEPG0213BNS800F13. */
	for (const char *aliases = row->aliases; next_word(&aliases, name);)
		least = min(least, strstr(folded, name) ? (size_t)2 : edits(folded, name));

	return least;
}

/* Whether @word spells out a size, as in epd7in5, that is not the row's */
static bool has_other_size(const struct epaper_panel *row, const char *word)
{
	char folded[LINE_SIZE], whole[3], part[3];
	const char *digits = folded + strcspn(fold(word, folded), "0123456789");

	return sscanf(digits, "%2[0-9]in%2[0-9]", whole, part) == 2 &&
	       atof(format("%s.%s", whole, part)) != diagonal(row);
}

static bool is_nearest(const struct epaper_panel *row, const char *word)
{
	size_t own = distance(row, word);
	const struct epaper_panel *other;

	if (own > max(strlen(word) / 4, (size_t)2) || has_other_size(row, word))
		return false;

	for (unsigned int i = 0; (other = catalogue_at(i)); i++)
		if (distance(other, word) < own)
			return false;

	return true;
}

/* Returns the first few, for a message. */
char *rows_names(struct rows rows)
{
	char *names = NULL;

	for (size_t i = 0; i < rows.count && i <= MAX_SUGGESTIONS; i++)
		append(&names, ", ", i < MAX_SUGGESTIONS ? rows.row[i]->name : "...");

	return names;
}

/* Returns what to try in place of @word, which names no panel. */
char *rows_advice(const char *word)
{
	struct rows rows = *word ? rows_search(word) : (struct rows){};

	if (!rows.count && left_out(word))
		return left_out(word);
	if (!rows.count)
		rows = select_rows(is_nearest, word);
	if (!rows.count)
		return format("'epaperctl panels' lists them all");

	return format("did you mean %s?", rows_names(rows));
}

/* For a panel that is sold with two kinds of glass: how to tell whether it takes "new-glass" */
char *row_new_glass_advice(const struct epaper_panel *row)
{
	const char *sign = "Documentation/panels.md has the name that is printed on it";

	if (strstr(row->aliases, "epd7in5_V2_old"))
		sign = "it is made since late 2023, and does not need epd7in5_V2_old";

	return format("newer glass has more modes with the parameter new-glass: %s", sign);
}

const char *row_inks(const struct epaper_panel *row)
{
	switch (row->palette) {
	case EPAPER_PALETTE_MONO:
		return "black";
	case EPAPER_PALETTE_GREY:
		return "4 greys";
	case EPAPER_PALETTE_GREY16:
		return "16 greys";
	case EPAPER_PALETTE_RED:
		return row->red_or_yellow ? "red|yellow" : "red";
	case EPAPER_PALETTE_YELLOW:
		return "yellow";
	case EPAPER_PALETTE_FOUR:
		return "4 colours";
	case EPAPER_PALETTE_SIX:
		return "6 colours";
	case EPAPER_PALETTE_SEVEN:
		return "7 colours";
	}

	return "";
}

void rows_print(FILE *out, struct rows rows, bool numbered)
{
	int name_width = 0;

	for (size_t i = 0; i < rows.count; i++)
		name_width = max_t(int, name_width, strlen(rows.row[i]->name));

	for (size_t i = 0; i < rows.count; i++) {
		const struct epaper_panel *row = rows.row[i];

		if (numbered)
			fprintf(out, "%3zu  ", i + 1);
		fprintf(out, "%-*s  %4ux%-4u  %-10s  %s", name_width, row->name, row->width,
			row->height, row_inks(row), row->title);
		fprintf(out, *row->aliases ? " (%s)" : "%s", row->aliases);
		fprintf(out, *shops_code(row) ? ", %s" : "%s", shops_code(row));
		fprintf(out, *shops_words(row) ? ", also sold as %s\n" : "%s\n", shops_words(row));
	}
}

void command_panels(const struct request *request)
{
	const char *words = request->operand[0] ?: "";
	struct rows rows = rows_search(words);

	if (!rows.count)
		errx(EXIT_FAILURE, "no panel matches '%s'; %s", words, rows_advice(words));

	rows_print(stdout, rows, false);
	fflush(stdout);
	if (left_out(words))
		warnx("%s", left_out(words));
}
