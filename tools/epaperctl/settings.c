// SPDX-License-Identifier: GPL-2.0-only
/* The commands "set" and "get". */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "panel.h"
#include "settings.h"

const struct setting settings[] = {
	{ "mode", .choices_file = "modes" },
	{ "dither", .choices = "auto, none, ordered, diffusion" },
	{ "invert", .choices = "0, 1" },
	{ "border", .choices_file = "borders" },
	{ "on_exit", .choices = "keep, clear" },
	{ "full_every", .choices = "0 to 65535" },
	{ "min_interval_ms", .choices = "auto, 0 to 86400000" },
	{ "max_age_s", .choices = "0 to 31536000" },
	{ "sleep_after_ms", .choices = "0 to 86400000" },
	{}
};

static const struct setting *find_setting(const char *key)
{
	const struct setting *setting;
	char *keys = NULL;

	for (setting = settings; setting->key; setting++)
		if (!strcmp(key, setting->key))
			return setting;

	for (setting = settings; setting->key; setting++)
		append(&keys, ", ", setting->key);
	errx(EXIT_USAGE, "unknown setting '%s'; choose from %s", key, keys);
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

void command_set(const struct request *request)
{
	const struct setting *setting = find_setting(request->operand[0]);
	const struct panel *panel = panel_find(request->option[OPTION_DEVICE]);
	const char *value = request->operand[1];

	if (panel_write(panel, setting->key, value))
		errx(EXIT_FAILURE, "%s cannot be '%s' on %s; choose from %s", setting->key, value,
		     panel->name, choices(panel, setting));
}

void command_get(const struct request *request)
{
	const char *key = request->operand[0];
	const struct setting *setting = key ? find_setting(key) : NULL;
	const struct panel *panel = panel_find(request->option[OPTION_DEVICE]);
	char line[LINE_SIZE];

	if (setting) {
		puts(panel_read(panel, setting->key, line));
		return;
	}

	for (setting = settings; setting->key; setting++)
		printf("%s %s\n", setting->key, panel_read(panel, setting->key, line));
}
