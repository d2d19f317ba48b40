// SPDX-License-Identifier: GPL-2.0-only
/* The commands "set" and "get". */
#include <ctype.h>
#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "holders.h"
#include "panel.h"
#include "rows.h"
#include "settings.h"

/* The driver refuses margins that leave less. */
#define MIN_PIXELS 32

const struct setting settings[] = {
	{ "mode", .choices_file = "modes" },
	{ "dither", .choices = "auto, none, ordered, diffusion", .on = "auto", .off = "none" },
	{ "invert", .choices = "0, 1", .on = "1", .off = "0" },
	{ "saturation", .choices = "0 to 100, or 0.0 to 1.0", .is_percentage = true },
	{ "border", .choices_file = "borders" },
	{ "animation", .choices = "rest, show", .on = "show", .off = "rest" },
	{ "on_exit", .choices = "keep, clear" },
	{ "full_every", .choices = "0 to 65535", .off = "0" },
	{ "min_interval_ms", .choices = "auto, 0 to 86400000", .off = "0" },
	{ "max_age_s", .choices = "0 to 31536000", .off = "0" },
	{ "sleep_after_ms", .choices = "0 to 86400000" },
	{ "rotation", .choices = "0, 90, 180, 270", .off = "0",
	  .from_overlay = panel_overlay_rotation },
	{ "margins", .choices = "N or TOP,RIGHT,BOTTOM,LEFT, in pixels", .off = "0",
	  .from_overlay = panel_overlay_margins },
	{}
};

/* Returns a copy of @length characters in lower case, without the spaces around them. */
static char *tidy(const char *typed, size_t length)
{
	char *word;

	while (length && isspace((unsigned char)typed[length - 1]))
		length--;
	for (; length && isspace((unsigned char)*typed); length--)
		typed++;

	word = must(strndup(typed, length));
	for (char *c = word; *c; c++)
		*c = tolower((unsigned char)*c);

	return word;
}

static const struct setting *find_setting(const char *typed, size_t length)
{
	char *key = tidy(typed, length);
	const struct setting *setting;
	char *keys = NULL;

	for (char *dash = key; (dash = strchr(dash, '-'));)
		*dash = '_';
	for (setting = settings; setting->key && strcmp(key, setting->key);)
		setting++;
	free(key);
	if (setting->key)
		return setting;

	for (setting = settings; setting->key; setting++)
		append(&keys, ", ", setting->key);
	errx(EXIT_USAGE, "unknown setting '%.*s'; choose from %s", (int)length, typed, keys);
}

static const char *choices(const struct panel *panel, const struct setting *setting)
{
	char line[LINE_SIZE];
	char *list = NULL;

	if (setting->choices)
		return setting->choices;

	panel_read(panel, setting->choices_file, line);
	for (char *word = strtok(line, " "); word; word = strtok(NULL, " "))
		append(&list, ", ", word);

	return list;
}

/* Only a point makes a fraction: 1 is what "get" prints for one per cent. */
static const char *percentage(char *word)
{
	size_t digits = strspn(word, "0123456789");
	double fraction;
	char *end;

	if (digits && !strcmp(word + digits, "%"))
		return format("%.*s", (int)digits, word);
	if (word[digits] != '.' && word[digits] != ',')
		return word;

	word[digits] = '.';
	fraction = strtod(word, &end);

	return *end || fraction > 1 ? word : format("%d", (int)(100 * fraction + 0.5));
}

/* Returns the driver's word for what was typed. */
static const char *spell(const struct setting *setting, const char *typed)
{
	char *word = tidy(typed, strlen(typed));

	if (setting->on && is_word_of(word, "on true yes 1"))
		return setting->on;
	if (setting->off && is_word_of(word, "off false no none never 0"))
		return setting->off;
	if (setting->is_percentage)
		return percentage(word);

	return is_word_of(word, "gray grayscale greyscale") ? "grey" : word;
}

static _Noreturn void refuse(const struct panel *panel, const struct setting *setting,
			     const char *typed)
{
	const struct epaper_panel *row = catalogue_find(panel->name);
	char *advice = format("%s", choices(panel, setting));
	char flag[LINE_SIZE];

	if (row && row->new_glass && !strcmp(setting->key, "mode") &&
	    is_word_of(spell(setting, typed), "fast partial grey") &&
	    read_line(panel->dir, "of_node/new-glass", flag))
		append(&advice, "; ", row_new_glass_advice(row));
	if (!strcmp(setting->key, "margins")) {
		struct size glass = panel_glass_size(panel);

		append(&advice, ", ", format("that leave at least %dx%d of the %dx%d", MIN_PIXELS,
					     MIN_PIXELS, glass.width, glass.height));
	}
	if (!strcmp(setting->key, "rotation") &&
	    is_word_of(spell(setting, typed), "0 90 180 270 -90 -180 -270"))
		errx(EXIT_FAILURE,
		     "at rotation %s the margins would leave under %d pixels; make them smaller first",
		     typed, MIN_PIXELS);
	errx(EXIT_FAILURE, "%s cannot be '%s' on %s; choose from %s", setting->key, typed,
	     panel->name, advice);
}

/* Returns the driver's word for what was typed, for a setting whose values are words. */
const char *setting_choose(const struct panel *panel, const char *key, const char *typed)
{
	const struct setting *setting = find_setting(key, strlen(key));
	const char *value = spell(setting, typed);

	if (strchr(value, ' ') ||
	    !strstr(format(" %s,", choices(panel, setting)), format(" %s,", value)))
		refuse(panel, setting, typed);

	return value;
}

static void exit_if_missing(const struct panel *panel, const struct setting *setting)
{
	if (!panel_has(panel, setting->key))
		errx(EXIT_FAILURE, "the running driver is older than the setting %s: reboot",
		     setting->key);
}

void command_set(const struct request *request)
{
	const char *const *operand = request->operand;
	const struct setting *setting;
	const struct panel *panel;
	const char *value;
	char hints[LINE_SIZE], before[LINE_SIZE], after[LINE_SIZE];
	char *line = NULL;
	size_t key_length;
	int ret;

	/* "KEY VALUE", "KEY=VALUE" and "KEY = VALUE" are the same. */
	for (int i = 0; i < MAX_OPERANDS && operand[i]; i++)
		append(&line, " ", operand[i]);
	key_length = strcspn(line, " =");
	value = line + key_length + strspn(line + key_length, " ");
	value += *value == '=';
	value += strspn(value, " ");
	if (!line[key_length] || strpbrk(value, " ="))
		errx(EXIT_USAGE, "usage: epaperctl set KEY VALUE, for one setting at a time");

	setting = find_setting(line, key_length);
	panel = panel_find(request->option[OPTION_DEVICE]);
	exit_if_missing(panel, setting);
	panel_read(panel, "size", before);
	ret = panel_write(panel, setting->key, spell(setting, value));
	if (ret == -EBUSY)
		errx(EXIT_FAILURE, "this would change the size of %s while %s; stop that first",
		     panel->spi, describe_holders(panel));
	if (ret)
		refuse(panel, setting, value);

	if (strcmp(before, panel_read(panel, "size", after)))
		warnx("the display is now %s; the glass follows with the next picture", after);
	read_line(panel->dir, "hints", hints);
	if (strstr(hints, format("%s=", setting->key)))
		warnx("the picture on the glass has its own %s; this holds from the next one",
		      setting->key);
}

void command_get(const struct request *request)
{
	const char *key = request->operand[0];
	const struct setting *setting = key ? find_setting(key, strlen(key)) : NULL;
	const struct panel *panel = panel_find(request->option[OPTION_DEVICE]);
	char line[LINE_SIZE];

	if (setting) {
		exit_if_missing(panel, setting);
		puts(panel_read(panel, setting->key, line));
		return;
	}

	for (setting = settings; setting->key; setting++)
		if (panel_has(panel, setting->key))
			printf("%s %s\n", setting->key, panel_read(panel, setting->key, line));
}
