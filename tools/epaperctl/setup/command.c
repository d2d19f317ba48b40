// SPDX-License-Identifier: GPL-2.0-only
/* The command "setup", which puts a panel's overlay into config.txt. */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "board.h"
#include "choose.h"
#include "clashes.h"
#include "commands.h"
#include "overlay.h"
#include "rows.h"

#define ARMBIAN_SETTINGS "/boot/armbianEnv.txt"
#define NO_SELECTS "dtoverlay=spi0-0cs"
#define NO_READ_BACK "read-back cannot work on a Pi 5, whose SPI does not read on the data pin"

/* A file that --config names may be on a card for another board. */
static void check_read_back(const struct request *request, const char *parameters)
{
	if (!parameters_is_on(parameters, "read-back") || !board_is_pi5())
		return;
	if (!request->option[OPTION_CONFIG])
		errx(EXIT_USAGE, NO_READ_BACK "; leave it out");
	warnx("warning: " NO_READ_BACK);
}

/* Returns the dtoverlay line, and as many dtparam lines as the rest needs. */
static char *overlay_lines(const struct epaper_panel *row, const char *parameters)
{
	char *line = format("dtoverlay=" OVERLAY_PREFIX "%s", row->name);
	char *rest = format("%s", parameters);
	char *lines = NULL;

	for (char *item = strtok(rest, ","); item; item = strtok(NULL, ",")) {
		if (strlen(line) + strlen(",") + strlen(item) <= CONFIG_LINE_MAX) {
			append(&line, ",", item);
			continue;
		}

		append(&lines, "\n", line);
		line = format("dtparam=%s", item);
		if (strlen(line) > CONFIG_LINE_MAX)
			errx(EXIT_USAGE, "%s is too long for a line of config.txt", item);
	}
	append(&lines, "\n", line);

	return lines;
}

/* A dtparam line after an overlay may also be meant for the board, as dtparam=audio=on is. */
static void remove_overlay(struct config_line *overlay)
{
	overlay->becomes = "";

	for (struct config_line *line = overlay; (line = config_next_dtparam(line));) {
		char name[LINE_SIZE], value[LINE_SIZE];
		bool ours = false;
		char *kept = NULL;

		for (const char *list = line->value; parameters_next(&list, name, value);) {
			if (parameter_is_known(name))
				ours = true;
			else
				append(&kept, ",", *value ? format("%s=%s", name, value) : name);
		}
		if (ours)
			line->becomes = kept ? format("dtparam=%s", kept) : "";
	}
}

/* The panel takes the place of any other on its chip select, and stays below its bus's overlay. */
static void place_lines(struct config *config, const struct placement *place, char *lines)
{
	struct config_line *earlier = NULL;

	config_for_each(line, config) {
		struct placement other;

		if (line_places_panel(line, &other) && other.bus == place->bus &&
		    other.select == place->select) {
			remove_overlay(line);
			if (line->scope == SCOPE_ALL)
				earlier = line;
		} else if (place->bus && line->overlay && !strncmp(line->overlay, "spi1-", 5)) {
			earlier = NULL;
		}
	}

	if (earlier)
		earlier->becomes = lines;
	else
		config_add(config, lines);
}

/* Pimoroni's installer adds it, since their library works the chip select by hand. */
static bool restore_selects(struct config *config)
{
	bool found = false;

	config_for_each(line, config) {
		if (line->overlay && !strcmp(line->overlay, "spi0-0cs")) {
			line->becomes = format("#%s", line->text);
			found = true;
		}
	}

	return found;
}

/*
 * The owner too may have made that line a comment, and Waveshare's library fails with it. So it
 * comes back only for an Inky, or where the last change that "setup" made was to take it out.
 */
static void undo_restore_selects(struct config *config, bool inky)
{
	config_for_each(line, config) {
		char *active = line->text + 1;

		if (*line->text != '#' || strncmp(active, NO_SELECTS, strlen(NO_SELECTS)))
			continue;
		if (inky || config_backup_has(line->file, active))
			line->becomes = active;
		else
			printf("%s stays a comment: only an Inky needs it.\n", active);
	}
}

/* Takes out the overlay of the panel @name, or with NULL those of all panels. */
static void remove_panels(const char *path, const char *name)
{
	struct rows named = name ? rows_named(name) : (struct rows){};
	bool removed = false, some_stay = false, inky = false;
	struct config config;

	if (name && !named.count)
		rows_refuse(name);

	config_load(&config, path);
	config_for_each(line, &config) {
		struct placement place;
		bool goes = !name;

		if (!line_places_panel(line, &place))
			continue;
		for (size_t i = 0; i < named.count; i++)
			goes |= !strcmp(line->overlay + strlen(OVERLAY_PREFIX), named.row[i]->name);
		if (goes)
			remove_overlay(line);
		removed |= goes;
		inky |= goes && strstr(line->overlay, "inky-");
		some_stay |= !goes && !place.bus;
	}
	if (!removed) {
		printf("%s does not set up %s.\n", path, name ?: "a panel");
		return;
	}

	if (!some_stay)
		undo_restore_selects(&config, inky);
	config_save(&config);
	puts("Next: sudo reboot. With dtparam=spi=on, the vendor's library then has the panel.");
}

void command_setup(const struct request *request)
{
	const char *path = request->option[OPTION_CONFIG] ?: config_find();
	const struct epaper_panel *row;
	const struct tree *overlay;
	struct placement place;
	struct config config;
	char *parameters;
	char *name = choose_operands(request, &parameters);
	bool had_no_selects;

	if (request->option[OPTION_DEVICE])
		errx(EXIT_USAGE,
		     "setup does not take --device: a parameter such as spi0-1 places the panel");
	if (!path && !access(format("%s" ARMBIAN_SETTINGS, system_root()), F_OK))
		errx(EXIT_FAILURE,
		     "Armbian has no config.txt, and the shipped overlays do not fit it: "
		     USE_OVERLAY ", and install it with armbian-add-overlay");
	if (!path)
		errx(EXIT_FAILURE,
		     "found no config.txt in /boot/firmware or /boot: mount the boot partition, or give --config FILE; without Raspberry Pi OS, "
		     USE_OVERLAY);

	if (request->option[OPTION_REMOVE]) {
		if (*parameters || request->option[OPTION_CONSOLE])
			errx(EXIT_USAGE, "usage: epaperctl setup --remove [--config FILE] [NAME]");
		remove_panels(path, name);
		return;
	}

	config_load(&config, path);
	board_refuse_if_foreign(&config, !request->option[OPTION_CONFIG]);
	row = choose_panel(name, &parameters);
	choose_console(request, &parameters);
	overlay = overlay_load(&config, format(OVERLAY_PREFIX "%s", row->name));
	parameters = parameters_check(row, overlay, parameters);
	place = parameters_place(row, parameters);
	check_read_back(request, parameters);
	clashes_refuse_own(&config, row, parameters);

	had_no_selects = !place.bus && restore_selects(&config);
	place_lines(&config, &place, overlay_lines(row, parameters));
	if (!config_save(&config))
		printf("%s already sets up %s that way.\n", path, row->name);
	if (had_no_selects)
		puts("spi0-0cs took the chip select away. 'setup --remove' gives it back.");
	if (row->new_glass && !parameters_is_on(parameters, "new-glass"))
		printf("This is for the older glass; %s.\n", row_new_glass_advice(row));
	puts("A program that uses the vendor's Python library now needs: epaperctl run COMMAND");

	fflush(stdout);
	config_load(&config, path);
	clashes_warn(&config, row, parameters);
	overlay_warn_if_absent(&config, row->name);
	puts("Next: sudo reboot, then: epaperctl test");
}
