// SPDX-License-Identifier: GPL-2.0-only
/*
 * The command "save". It writes a udev rule for each panel, so that the settings are in force as
 * the driver binds. The file sorts ahead of the rules that people write, which therefore win.
 */
#include <err.h>
#include <errno.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "boot.h"
#include "commands.h"
#include "durable.h"
#include "settings.h"

#define FOLDER "/etc/udev/rules.d"
#define PREFIX "00-epaper-saved-"
#define FILE_NAME PREFIX "%s.rules"
#define HEAD \
	"# 'epaperctl save' replaces this file, and 'epaperctl save --remove' deletes it.\n" \
	"# A line with two values holds only while the overlay still gives the first.\n" \
	"SUBSYSTEM==\"spi\", KERNEL==\"%s\", ACTION==\"add|bind\", DRIVER==\"epaper*\", " \
	"ATTR{panel}==\"%s\", GOTO=\"epaper_saved\"\n" \
	"GOTO=\"epaper_saved_end\"\n" \
	"LABEL=\"epaper_saved\""

static char *rules_for(const struct panel *panel)
{
	char *text = format(HEAD, panel->spi, panel->name);

	for (const struct setting *setting = settings; setting->key; setting++) {
		const char *key = setting->key, *guard = "";
		char value[LINE_SIZE];

		if (!panel_has(panel, key))
			continue;
		if (setting->from_overlay)
			guard = format("ATTR{%s}==\"%s\", ", key, setting->from_overlay(panel));
		append(&text, "\n",
		       format("%sATTR{%s}=\"%s\"", guard, key, panel_read(panel, key, value)));
	}
	append(&text, "\n", "LABEL=\"epaper_saved_end\"\n");

	return text;
}

/* Warns of each setting that @line changes, unless it is plainly for another panel. */
static void warn_of_line(const struct panel *panel, const char *file, const char *line)
{
	if (line[strspn(line, " \t")] == '#' ||
	    (strstr(line, "KERNEL==\"spi") && !strstr(line, panel->spi) &&
	     !strstr(line, "KERNEL==\"spi*")))
		return;

	for (const struct setting *setting = settings; setting->key; setting++) {
		char *assignment = format("ATTR{%s}=\"", setting->key), now[LINE_SIZE];
		const char *value = strstr(line, assignment);

		if (value && !read_line(panel->dir, setting->key, now)) {
			value += strlen(assignment);
			value = format("%.*s", (int)strcspn(value, "\""), value);
			if (strcmp(value, now))
				warnx("%s sets %s to %s, which wins over the saved %s", file,
				      setting->key, value, now);
		}
		free(assignment);
	}
}

static void warn_of_other_rules(const struct panel *panel)
{
	glob_t found;

	system_glob(FOLDER "/*.rules", &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *path = found.gl_pathv[i];
		FILE *file = strstr(path, "/" PREFIX) ? NULL : fopen(path, "re");
		char *text = NULL, *rest;
		size_t size;

		if (!file)
			continue;
		if (getdelim(&text, &size, '\0', file) > 0 &&
		    (strstr(text, "epaper") || strstr(text, "\"spi"))) {
			while ((rest = strstr(text, "\\\n")))
				memset(rest, ' ', 2);
			for (rest = text; rest;)
				warn_of_line(panel, path, strsep(&rest, "\n"));
		}
		free(text);
		fclose(file);
	}
	globfree(&found);
}

static bool has_parameter(const struct request *setup, const char *key)
{
	/* The parameters for margins have a side's name after this. */
	const char *stem = strcmp(key, "margins") ? key : "margin";

	for (const char *const *word = setup->operand; *word; word++)
		if (strstr(*word, stem))
			return true;

	return false;
}

/* A saved value gives way to a new one in the overlay, but not if that is the old one again. */
void warn_of_saved_settings(const struct request *setup)
{
	char line[LINE_SIZE], key[LINE_SIZE], overlay[LINE_SIZE], saved[LINE_SIZE];
	glob_t found;

	system_glob(FOLDER "/" PREFIX "*.rules", &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		FILE *file = fopen(found.gl_pathv[i], "re");

		if (!file)
			continue;
		while (fgets(line, sizeof(line), file))
			if (sscanf(line, "ATTR{%[^}]}==\"%[^\"]\", ATTR{%*[^}]}=\"%[^\"]", key,
				   overlay, saved) == 3 &&
			    strcmp(overlay, saved) && has_parameter(setup, key))
				warnx("%s turns %s %s into %s at boot; see 'save --remove'",
				      found.gl_pathv[i], key, overlay, saved);
		fclose(file);
	}
	globfree(&found);
}

static _Noreturn void fail(const char *action, const char *path, int cause)
{
	errx(EXIT_FAILURE, "cannot %s %s: %s%s", action, path, strerror(cause),
	     cause == EACCES ? " (use sudo)" : "");
}

static void save(const struct panel *panel, const char *folder)
{
	char *name = format(FILE_NAME, panel->spi), *path = format("%s/%s", folder, name);
	char *text = rules_for(panel);
	int ret = durable_write(durable_open_folder(folder), name, text);

	if (ret)
		fail("write", path, -ret);
	printf("Saved the settings of %s on %s in %s.\n", panel->name, panel->spi, path);
	warn_of_other_rules(panel);
}

/* Needs no panel unless @device names one, since the panel may be gone for good. */
static void forget(const char *device, const char *folder)
{
	glob_t found;

	system_glob(format(FOLDER "/" FILE_NAME, device ? panel_find(device)->spi : "*"), &found);
	if (!found.gl_pathc) {
		puts("No settings are saved.");
		return;
	}

	for (size_t i = 0; i < found.gl_pathc; i++) {
		if (unlink(found.gl_pathv[i]))
			fail("remove", found.gl_pathv[i], errno);
		printf("Removed %s.\n", found.gl_pathv[i]);
	}
	fsync(durable_open_folder(folder));
	globfree(&found);
}

/* By itself udev looks for new rules only every few seconds. A boot reads them in any case. */
static void reload_rules(void)
{
	static char *const words[] = { "udevadm", "control", "--reload", NULL };
	pid_t child;

	if (!*system_root() && udev_is_running() &&
	    !posix_spawnp(&child, words[0], NULL, NULL, words, environ))
		waitpid(child, NULL, 0);
}

void command_save(const struct request *request)
{
	const char *device = request->option[OPTION_DEVICE];
	char *folder = format("%s" FOLDER, system_root());

	if (request->option[OPTION_REMOVE])
		forget(device, folder);
	else
		save(panel_find(device), folder);
	reload_rules();
}
