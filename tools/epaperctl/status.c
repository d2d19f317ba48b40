// SPDX-License-Identifier: GPL-2.0-only
/* The command "status", for people and as JSON. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <catalogue.h>

#include "activity.h"
#include "commands.h"
#include "settings.h"

#define LABEL "%-19s"

static void print_file(const struct panel *panel, const char *label, const char *name)
{
	char line[LINE_SIZE];

	printf(LABEL "%s\n", label, panel_read(panel, name, line));
}

static void print_text(const struct panel *panel, const struct activity *activity)
{
	char *state = activity_describe(activity);
	char line[LINE_SIZE];

	print_file(panel, "panel", "panel");
	print_file(panel, "controller", "controller");
	printf(LABEL "%s", "device", panel->spi);
	if (panel->fb)
		printf(" /dev/%s", panel->fb);
	if (panel->card)
		printf(" /dev/dri/%s", panel->card);
	putchar('\n');
	print_file(panel, "size", "size");
	print_file(panel, "inks", "inks");
	print_file(panel, "modes", "modes");
	print_file(panel, "owner", "owner");
	printf(LABEL "%s\n", "state", state);
	if (*panel_read(panel, "temperature", line))
		printf(LABEL "%.1f C\n", "temperature", atoi(line) / 1000.0);
	else
		printf(LABEL "unknown\n", "temperature");
	print_file(panel, "full refreshes", "full_refreshes");
	print_file(panel, "partial refreshes", "partial_refreshes");
	print_file(panel, "errors", "errors");
	print_file(panel, "last error", "last_error");
	if (panel_doubt(panel, line))
		printf(LABEL "%s\n", "doubt", line);
	if (!read_line(panel->dir, "hints", line))
		printf(LABEL "%s\n", "hints", line);

	putchar('\n');
	for (const struct setting *setting = settings; setting->key; setting++)
		if (panel_has(panel, setting->key))
			print_file(panel, setting->key, setting->key);
	free(state);
}

static void json_quote(const char *text)
{
	putchar('"');
	for (const unsigned char *c = (const unsigned char *)text; *c; c++) {
		if (*c < ' ')
			printf("\\u%04x", *c);
		else if (*c == '"' || *c == '\\')
			printf("\\%c", *c);
		else
			putchar(*c);
	}
	putchar('"');
}

/* A number as it is, NULL as null, and anything else as a string. */
static void json_value(const char *text)
{
	if (!text)
		fputs("null", stdout);
	else if (*text && !text[strspn(text, "0123456789")])
		fputs(text, stdout);
	else
		json_quote(text);
}

static void json_member(const char *key, const char *text)
{
	printf("  \"%s\": ", key);
	json_value(text);
	puts(",");
}

static void json_file(const struct panel *panel, const char *name)
{
	char line[LINE_SIZE];

	panel_read(panel, name, line);
	json_member(name, strcmp(line, "none") ? line : NULL);
}

/* Cuts @words up. */
static void json_words(const char *key, char *words)
{
	const char *separator = "";

	printf("  \"%s\": [", key);
	for (char *word = strtok(words, " "); word; word = strtok(NULL, " "), separator = ", ") {
		fputs(separator, stdout);
		json_quote(word);
	}
	puts("],");
}

static void json_list(const struct panel *panel, const char *name)
{
	char line[LINE_SIZE];

	json_words(name, panel_read(panel, name, line));
}

static void json_node(const char *key, const char *dir, const char *name)
{
	char *path = name ? format("%s/%s", dir, name) : NULL;

	json_member(key, path);
	free(path);
}

static void json_activity(const struct activity *activity)
{
	json_member("state", activity->state);

	if (strcmp(activity->next, "none")) {
		printf("  \"next\": {\"what\": \"%s\", ", activity->next);
		printf("\"ms\": %llu},\n", activity->next_ms);
	} else {
		json_member("next", NULL);
	}

	if (strcmp(activity->mode, "none")) {
		printf("  \"progress\": {\"mode\": \"%s\", ", activity->mode);
		printf("\"elapsed_ms\": %llu, \"expected_ms\": %llu},\n", activity->elapsed_ms,
		       activity->expected_ms);
	} else {
		json_member("progress", NULL);
	}
}

static void print_json(const struct panel *panel, const struct activity *activity)
{
	const struct epaper_panel *row = catalogue_find(panel->name);
	struct size size = panel_size(panel);
	char line[LINE_SIZE];

	puts("{");
	json_file(panel, "panel");
	json_words("aliases", format("%s", row ? row->aliases : ""));
	json_file(panel, "controller");
	json_member("device", panel->spi);
	json_node("fbdev", "/dev", panel->fb);
	json_node("card", "/dev/dri", panel->card);
	printf("  \"width\": %d,\n  \"height\": %d,\n", size.width, size.height);
	printf("  \"rotation\": %d,\n", panel_rotation(panel));
	json_list(panel, "inks");
	json_list(panel, "modes");
	json_list(panel, "borders");
	json_file(panel, "owner");
	json_activity(activity);
	if (*panel_read(panel, "temperature", line))
		printf("  \"temperature\": %g,\n", atoi(line) / 1000.0);
	else
		json_member("temperature", NULL);
	json_file(panel, "full_refreshes");
	json_file(panel, "partial_refreshes");
	json_file(panel, "errors");
	json_file(panel, "last_error");
	json_member("doubt", panel_doubt(panel, line));

	puts("  \"settings\": {");
	for (const struct setting *setting = settings; setting->key; setting++) {
		printf("    \"%s\": ", setting->key);
		json_value(panel_has(panel, setting->key) ? panel_read(panel, setting->key, line) :
							    NULL);
		puts(setting[1].key ? "," : "");
	}
	puts("  }\n}");
}

void command_status(const struct request *request)
{
	const struct panel *panel = panel_find(request->option[OPTION_DEVICE]);
	struct activity activity;

	activity_read(panel, &activity);
	if (request->option[OPTION_JSON])
		print_json(panel, &activity);
	else
		print_text(panel, &activity);
}
