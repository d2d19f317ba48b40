// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "choose.h"
#include "config.h"
#include "inky.h"
#include "parameters.h"
#include "rows.h"

#define I2C_IS_OFF \
	"I2C is off, so an Inky cannot name itself ('sudo raspi-config nonint do_i2c 0' turns it on)"

/* On standard error, which stays the terminal where the output is kept or dropped. */
static char *ask(const char *question, char answer[LINE_SIZE])
{
	fprintf(stderr, "%s ", question);
	if (!fgets(answer, LINE_SIZE, stdin))
		errx(EXIT_FAILURE, "no answer; nothing was changed");
	answer[strcspn(answer, "\r\n")] = '\0';

	return answer;
}

/* A number picks from the list on the screen; anything else is a new search. */
static const struct epaper_panel *ask_for_panel(struct rows rows)
{
	char answer[LINE_SIZE];

	for (;;) {
		unsigned long number;
		struct rows named;
		char *end;

		rows_print(stderr, rows, true);
		ask(rows.count ? "Type its number, or search again:" :
				 "Which panel? Type its size or any name on it, such as 7.5 or epd7in5_V2:",
		    answer);

		number = strtoul(answer, &end, 10);
		if (!*end && number >= 1 && number <= rows.count)
			return rows.row[number - 1];
		named = rows_named(answer);
		if (named.count == 1)
			return named.row[0];

		rows = rows_search(answer);
		if (!rows.count)
			fprintf(stderr, "No panel matches; %s\n", rows_advice(answer));
	}
}

static const struct epaper_panel *by_name(const char *name)
{
	struct rows rows = rows_named(name);

	return rows.count > 1 && isatty(STDIN_FILENO) ? ask_for_panel(rows) : rows_only(name);
}

static const struct epaper_panel *without_name(char **parameters)
{
	struct inky inky;
	int ret = inky_read(&inky);
	char *why;

	if (!ret && inky.row) {
		printf("The EEPROM names the panel: %s\n", inky.row->title);
		if (inky.yellow)
			append(parameters, ",", "ink=yellow");
		return inky.row;
	}

	if (!ret)
		why = format("this version does not know the Inky of variant %d", inky.variant);
	else if (ret == -ENODEV)
		why = format("no Inky's EEPROM answers");
	else if (ret == -ENOENT)
		why = format(I2C_IS_OFF);
	else
		why = format("an Inky's EEPROM cannot be read (I2C: %s)", strerror(-ret));

	if (!isatty(STDIN_FILENO))
		errx(EXIT_USAGE, "give the panel's name, which 'epaperctl panels' finds: %s", why);
	warnx("%s", why);

	return ask_for_panel((struct rows){});
}

static char *ask_for_vcom(const struct epaper_panel *row)
{
	char answer[LINE_SIZE];
	char *mv = NULL;

	if (!isatty(STDIN_FILENO))
		errx(EXIT_USAGE,
		     "%s needs vcom=, which has no safe default: it is printed on the panel's cable, and -1.53 V is vcom=1530",
		     row->name);

	while (!mv) {
		ask("Which VCOM is printed on the panel's cable, such as -1.53?", answer);
		mv = parameter_vcom(row, answer);
	}

	return format("vcom=%s", mv);
}

/* @name may be NULL. Adds to @parameters what the panel cannot do without. */
const struct epaper_panel *choose_panel(const char *name, char **parameters)
{
	const struct epaper_panel *row = name ? by_name(name) : without_name(parameters);
	char value[LINE_SIZE];

	if (row->chip->needs_vcom && !parameters_get(*parameters, "vcom", value))
		append(parameters, ",", ask_for_vcom(row));

	return row;
}

/* Returns the panel's name or NULL. Commas may part the words too, as on the finished line. */
char *choose_operands(const struct request *request, char **parameters)
{
	char *words = NULL;
	char *name;

	for (const char *const *word = request->operand; *word; word++)
		append(&words, ",", *word);

	name = strsep(&words, ",");
	*parameters = format("%s", words ?: "");

	return name;
}

void choose_console(const struct request *request, char **parameters)
{
	char value[LINE_SIZE];

	if (!parameters_get(*parameters, "console", value)) {
		if (!request->option[OPTION_CONSOLE])
			append(parameters, ",", "console=off");
	} else if (request->option[OPTION_CONSOLE] && !parameters_is_on(*parameters, "console")) {
		errx(EXIT_USAGE, "give --console or console=%s, not both", value);
	}
}
