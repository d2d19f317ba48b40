// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <err.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "overlay.h"
#include "parameters.h"

#define LAST_GPIO 53
#define MAX_WAVEFORM_SIZE (1024 * 1024)
/* Less than this is in volts, as on a panel's cable. */
#define LEAST_MILLIVOLTS 10
/* Who gives less than this has left out a unit: a picture would take minutes or hours. */
#define LEAST_HZ 10000
/* What the driver wants to be left between two margins */
#define LEAST_PIXELS 32
#define SIDES 4

enum kind {
	KIND_SELECT,
	KIND_SWITCH,
	/* A switch whose property says that it is off */
	KIND_UNLESS,
	/* A switch for a part that only some boards have. The overlay knows which. */
	KIND_PART,
	KIND_SPEED,
	KIND_GPIO,
	KIND_PULL,
	KIND_ANGLE,
	KIND_MARGIN,
	KIND_VCOM,
	KIND_INK,
	KIND_WAVEFORM,
	KIND_NAME,
};

/* In the order of margins=TOP,RIGHT,BOTTOM,LEFT */
static const char *const sides[SIDES] = {
	"margin-top", "margin-right", "margin-bottom", "margin-left",
};

static const int spi0_selects[] = { 8, 7 };

static bool has_one_select(const struct epaper_panel *row)
{
	return !catalogue_wiring(row).cs[1];
}

/* A panel whose two selects are SPI0's own is tied to that bus. */
static bool may_move(const struct epaper_panel *row)
{
	return catalogue_wiring(row).cs[0] != spi0_selects[0];
}

static bool has_dc(const struct epaper_panel *row)
{
	return catalogue_wiring(row).dc;
}

static bool has_dc_and_one_select(const struct epaper_panel *row)
{
	return has_dc(row) && has_one_select(row);
}

static bool has_vcom(const struct epaper_panel *row)
{
	return row->chip->vcom.step_mv;
}

static bool has_ink(const struct epaper_panel *row)
{
	return row->red_or_yellow;
}

static bool has_new_glass(const struct epaper_panel *row)
{
	return row->new_glass;
}

static bool may_hide_busy(const struct epaper_panel *row)
{
	return epaper_unseen_ms(row);
}

/**
 * struct parameter - what an overlay cannot tell about one of its parameters
 * @name: as in the overlay
 * @kind: of its value
 * @applies: whether the driver takes it for a panel; NULL for all
 * @excludes: the parameter that contradicts it, or NULL
 * @property: the one of the panel's node that takes its value, or NULL
 */
static const struct parameter {
	const char *name;
	enum kind kind;
	bool (*applies)(const struct epaper_panel *row);
	const char *excludes;
	const char *property;
} parameters[] = {
	{ "spi0-0", KIND_SELECT, may_move },
	{ "spi0-1", KIND_SELECT, may_move },
	{ "spi1-0", KIND_SELECT, may_move, "read-back" },
	{ "spi1-1", KIND_SELECT, may_move, "read-back" },
	{ "spi1-2", KIND_SELECT, may_move, "read-back" },
	{ "speed", KIND_SPEED, .property = "spi-max-frequency" },
	{ "reset-gpio", KIND_GPIO },
	{ "busy-gpio", KIND_GPIO },
	{ "busy-pull", KIND_PULL },
	{ "dc-gpio", KIND_GPIO, has_dc, "3wire" },
	{ "power-gpio", KIND_GPIO, NULL, "no-power" },
	{ "no-power", KIND_SWITCH },
	{ "3wire", KIND_SWITCH, has_dc_and_one_select },
	{ "read-back", KIND_SWITCH, has_dc_and_one_select, .property = "spi-3wire" },
	{ "console", KIND_UNLESS, .property = "linux,no-console" },
	{ "rotation", KIND_ANGLE, .property = "rotation" },
	{ "rotate", KIND_ANGLE, .property = "rotation" },
	{ "margins", KIND_MARGIN },
	{ "margin-top", KIND_MARGIN, .property = "margin-top" },
	{ "margin-right", KIND_MARGIN, .property = "margin-right" },
	{ "margin-bottom", KIND_MARGIN, .property = "margin-bottom" },
	{ "margin-left", KIND_MARGIN, .property = "margin-left" },
	{ "flip-horizontal", KIND_SWITCH, .property = "flip-horizontal" },
	{ "flip-vertical", KIND_SWITCH, .property = "flip-vertical" },
	{ "vcom", KIND_VCOM, has_vcom, .property = "vcom-millivolt" },
	{ "waveform", KIND_WAVEFORM, .property = "firmware-name" },
	{ "thermal-zone", KIND_NAME, .property = "thermal-zone" },
	{ "ink", KIND_INK, has_ink, .property = "ink" },
	{ "new-glass", KIND_SWITCH, has_new_glass, .property = "new-glass" },
	{ "no-busy", KIND_SWITCH, may_hide_busy, .property = "no-busy" },
	{ "buttons", KIND_PART },
	{ "touch", KIND_PART },
	{}
};

static const struct parameter *find_parameter(const char *name)
{
	for (const struct parameter *parameter = parameters; parameter->name; parameter++)
		if (!strcmp(parameter->name, name))
			return parameter;

	return NULL;
}

bool parameter_is_known(const char *name)
{
	return find_parameter(name);
}

/* Takes the first parameter off @list. False at its end. */
bool parameters_next(const char **list, char name[LINE_SIZE], char value[LINE_SIZE])
{
	const char *item = *list + strspn(*list, ",");
	int length = strcspn(item, ",");
	int name_length = strcspn(item, ",=");
	int skipped = min(name_length + 1, length);

	snprintf(name, LINE_SIZE, "%.*s", name_length, item);
	snprintf(value, LINE_SIZE, "%.*s", length - skipped, item + skipped);
	*list = item + length;

	return length;
}

/* Whether @list has that parameter. Its last value counts. */
bool parameters_get(const char *list, const char *name, char value[LINE_SIZE])
{
	char each[LINE_SIZE], each_value[LINE_SIZE];
	bool found = false;

	while (parameters_next(&list, each, each_value)) {
		if (!strcmp(each, name)) {
			memcpy(value, each_value, LINE_SIZE);
			found = true;
		}
	}

	return found;
}

bool parameters_is_on(const char *list, const char *name)
{
	char value[LINE_SIZE];

	return parameters_get(list, name, value) && !is_word_of(value, FALSE_WORDS);
}

static char *lower(char *text)
{
	for (char *c = text; *c; c++)
		*c = tolower((unsigned char)*c);

	return text;
}

/* In decimal. The caller prints it anew, since the firmware would take 017 for octal. */
static bool is_number(const char *text, long long least, long long most, long long *number)
{
	char *end;

	*number = strtoll(text, &end, 10);

	return end != text && !*end && *number >= least && *number <= most;
}

static bool is_speed(const char *text, unsigned int most, long long *hz)
{
	char *unit;
	double number = strtod(text, &unit);

	unit = lower(format("%s", unit + strspn(unit, " ")));
	if (is_word_of(unit, "m mhz"))
		number *= 1e6;
	else if (is_word_of(unit, "k khz"))
		number *= 1e3;
	else if (*unit && strcmp(unit, "hz"))
		return false;

	if (!(number >= LEAST_HZ && number <= most))
		return false;
	*hz = number + 0.5;

	return true;
}

/* Returns the millivolts to write for what was typed; else says why not, and returns NULL. */
char *parameter_vcom(const struct epaper_panel *row, const char *typed)
{
	const struct epaper_vcom_scale *scale = &row->chip->vcom;
	char *unit;
	double number = strtod(typed, &unit);
	double mv = number < 0 ? -number : number;
	bool volts = mv < LEAST_MILLIVOLTS;

	mv = mv * (volts ? 1000 : 1) + 0.5;
	unit += strspn(unit, " ");
	if (unit != typed && (!*unit || !strcasecmp(unit, volts ? "V" : "mV")) &&
	    mv >= scale->min_mv && mv < scale->max_mv + 1)
		return format("%s%d", number < 0 && !volts ? "-" : "", (int)mv);

	warnx("vcom must be from %u to %u mV on %s, as in 1500, -1500 or -1.5V, not '%s'",
	      scale->min_mv, scale->max_mv, row->name, typed);

	return NULL;
}

/* A bad file would stop the probe. One that is missing may be copied before the reboot. */
static void check_waveform(const struct epaper_panel *row, const char *name)
{
	char *path = format("%s/lib/firmware/%s", system_root(), name);
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	struct epaper_waveform_file file;
	struct bytes bytes = {};
	const char *fault;

	if (*name == '/')
		errx(EXIT_USAGE, "waveform takes a file's name under /lib/firmware, not a path");

	if (fd < 0) {
		warn("warning: the driver will not start without %s", path);
		return;
	}

	read_input(fd, path, &bytes, MAX_WAVEFORM_SIZE);
	close(fd);
	fault = epaper_waveform_parse(&file, bytes.data, bytes.size, row->chip->limits);
	if (fault)
		errx(EXIT_FAILURE, "bad waveform file %s: %s", path, fault);
	free(bytes.data);
	free(path);
}

/* Returns the value as the firmware understands it. */
static char *checked_value(const struct epaper_panel *row, const struct parameter *parameter,
			   char *value)
{
	const char *wanted = NULL;
	long long number;

	switch (parameter->kind) {
	case KIND_SELECT:
		if (!*value || is_word_of(lower(value), TRUE_WORDS))
			return value;
		wanted = "given without a value";
		break;
	case KIND_SWITCH:
	case KIND_UNLESS:
	case KIND_PART:
		if (!*value || is_word_of(lower(value), TRUE_WORDS " " FALSE_WORDS))
			return value;
		wanted = "on or off";
		break;
	case KIND_SPEED:
		if (is_speed(value, row->chip->max_write_hz, &number))
			return format("%lld", number);
		wanted = format("a number of Hz from %u to %u, as in 2000000 or 2MHz", LEAST_HZ,
				row->chip->max_write_hz);
		break;
	case KIND_GPIO:
		if (is_number(value, 0, LAST_GPIO, &number))
			return format("%lld", number);
		wanted = "a GPIO's BCM number";
		break;
	case KIND_PULL:
		if (is_word_of(lower(value), "up down none"))
			return value;
		wanted = "up, down or none";
		break;
	case KIND_ANGLE:
		if (is_number(value, -270, 270, &number) && number % 90 == 0)
			return format("%lld", number);
		wanted = "0, 90, 180 or 270";
		break;
	case KIND_MARGIN:
		if (is_number(value, 0, UINT16_MAX, &number))
			return format("%lld", number);
		wanted = "a number of pixels";
		break;
	case KIND_VCOM:
		value = parameter_vcom(row, value);
		if (!value)
			exit(EXIT_USAGE);
		return value;
	case KIND_INK:
		if (is_word_of(lower(value), "red yellow"))
			return value;
		wanted = "red or yellow";
		break;
	case KIND_WAVEFORM:
	case KIND_NAME:
		wanted = "a name of letters, digits and ._+-/";
		for (const char *c = value; *c; c++)
			if (!isalnum((unsigned char)*c) && !strchr("._+-/", *c))
				goto refuse;
		if (!*value)
			break;
		if (parameter->kind == KIND_WAVEFORM)
			check_waveform(row, value);
		return value;
	}
refuse:
	errx(EXIT_USAGE, "%s must be %s, not '%s'", parameter->name, wanted, value);
}

static bool applies(const struct parameter *parameter, const struct epaper_panel *row,
		    const struct tree *overlay)
{
	if (parameter && parameter->kind == KIND_PART && overlay)
		return overlay_takes(overlay, parameter->name);

	return parameter && (!parameter->applies || parameter->applies(row));
}

static const struct parameter *checked_name(const struct epaper_panel *row,
					    const struct tree *overlay, const char *name)
{
	const struct parameter *parameter = find_parameter(name);
	char *names = NULL;

	if (!strcmp(name, "touch") && !strcmp(row->name, "waveshare-2in9-v2"))
		errx(EXIT_USAGE,
		     "Linux has no driver for the 2.9\" Touch HAT's sensor: leave touch out, and start Waveshare's program with 'epaperctl run'");

	if (applies(parameter, row, overlay)) {
		if (!overlay && parameter->kind == KIND_PART)
			warnx("warning: the overlay of %s is not installed, so '%s' is not checked",
			      row->name, name);
		if (overlay && !overlay_takes(overlay, name))
			errx(EXIT_FAILURE,
			     "the installed overlay of %s lacks the parameter %s: it is of another version, so install again",
			     row->name, name);
		return parameter;
	}

	for (parameter = parameters; parameter->name; parameter++)
		if (applies(parameter, row, overlay))
			append(&names, ", ", parameter->name);
	errx(EXIT_USAGE, "%s has no parameter '%s'; choose from %s", row->name, name, names);
}

/* Whether the two set the same thing */
static bool overlap(const struct parameter *a, const struct parameter *b)
{
	return a == b || (a->kind == b->kind && (a->kind == KIND_SELECT || a->kind == KIND_ANGLE));
}

static void check_agreement(const char *list)
{
	char name[LINE_SIZE], other[LINE_SIZE], value[LINE_SIZE];

	for (const char *rest = list; parameters_next(&rest, name, value);) {
		const struct parameter *parameter = find_parameter(name);

		if (parameter->excludes && parameters_is_on(list, parameter->excludes))
			errx(EXIT_USAGE, "give %s or %s, not both", name, parameter->excludes);

		for (const char *later = rest; parameters_next(&later, other, value);)
			if (overlap(parameter, find_parameter(other)))
				errx(EXIT_USAGE, "%s and %s set the same thing; give it once", name,
				     other);
	}
}

/* Turns margins=T,R,B,L into four parameters, since the firmware splits a line at each comma. */
static char *spell_margins(const char *list)
{
	char name[LINE_SIZE], value[LINE_SIZE];
	char *spelt = NULL;

	while (parameters_next(&list, name, value)) {
		char more[LINE_SIZE], unused[LINE_SIZE];
		const char *values[SIDES] = { value };
		const char *rest = list;
		long long number;
		int count = 1;

		while (!strcasecmp(name, "margins") && parameters_next(&rest, more, unused) &&
		       is_number(more, LLONG_MIN, LLONG_MAX, &number)) {
			if (count < SIDES)
				values[count] = format("%s", more);
			count++;
			list = rest;
		}

		if (count == 1)
			append(&spelt, ",", *value ? format("%s=%s", name, value) : name);
		else if (count != SIDES)
			errx(EXIT_USAGE, "margins takes one number or four: TOP,RIGHT,BOTTOM,LEFT");
		for (int side = 0; count == SIDES && side < SIDES; side++)
			append(&spelt, ",", format("%s=%s", sides[side], values[side]));
	}

	return spelt ?: format("%s", "");
}

static int number_of(const char *list, const char *name, int otherwise)
{
	char value[LINE_SIZE];

	return parameters_get(list, name, value) ? atoi(value) : otherwise;
}

/* The sides are those that the viewer sees, after the rotation. */
static void check_margins(const struct epaper_panel *row, const char *list)
{
	bool turned = number_of(list, "rotation", number_of(list, "rotate", 0)) % 180;
	int size[] = { turned ? row->width : row->height, turned ? row->height : row->width };
	char name[LINE_SIZE], value[LINE_SIZE];
	bool side_given = false;

	for (const char *rest = list; parameters_next(&rest, name, value);) {
		if (side_given && !strcmp(name, "margins"))
			errx(EXIT_USAGE, "give margins first: it would undo that of one side");
		side_given |= find_parameter(name)->kind == KIND_MARGIN;
	}

	for (size_t i = 0; i < ARRAY_SIZE(size); i++) {
		int all = number_of(list, "margins", 0);
		int hidden = number_of(list, sides[i], all) + number_of(list, sides[i + 2], all);

		if (size[i] - hidden < LEAST_PIXELS)
			errx(EXIT_USAGE,
			     "the margins take %d of the %d pixels in %s; at least %d must remain",
			     hidden, size[i], i ? "width" : "height", LEAST_PIXELS);
	}
}

/* Returns @list as it is to be written. @overlay is the panel's, or NULL if none is at hand. */
char *parameters_check(const struct epaper_panel *row, const struct tree *overlay,
		       const char *list)
{
	char name[LINE_SIZE], typed[LINE_SIZE];
	char *checked = NULL;

	list = spell_margins(list);
	while (parameters_next(&list, name, typed)) {
		const struct parameter *parameter = checked_name(row, overlay, lower(name));
		const char *value = checked_value(row, parameter, typed);

		append(&checked, ",", *value ? format("%s=%s", name, value) : name);
	}
	checked = checked ?: format("%s", "");
	check_agreement(checked);
	check_margins(row, checked);

	return checked;
}

/* Returns the names that suit @row on any board, with spaces between. */
char *parameters_portable(const struct epaper_panel *row)
{
	char *names = NULL;

	for (const struct parameter *parameter = parameters; parameter->name; parameter++)
		if (parameter->kind != KIND_SELECT && parameter->kind != KIND_PART &&
		    applies(parameter, row, NULL))
			append(&names, " ", parameter->name);

	return names;
}

/* As parameters_check(), for an overlay that holds nothing but the panel. */
char *parameters_check_portable(const struct epaper_panel *row, const char *list)
{
	char name[LINE_SIZE], value[LINE_SIZE];

	for (const char *rest = list; parameters_next(&rest, name, value);) {
		const struct parameter *parameter = find_parameter(name);

		if (parameter && parameter->kind == KIND_PART)
			errx(EXIT_USAGE,
			     "%s cannot apply: only the overlays for Raspberry Pi OS describe more than the panel",
			     name);
		if (parameter && !applies(parameter, row, NULL))
			errx(EXIT_USAGE, "%s cannot apply to %s, which takes: %s", name, row->name,
			     parameters_portable(row));
	}

	return parameters_check(row, NULL, list);
}

/* Returns NULL where the property is to be absent. */
static const char *as_source(const struct parameter *parameter, const char *value)
{
	switch (parameter->kind) {
	case KIND_SWITCH:
		return is_word_of(value, FALSE_WORDS) ? NULL : parameter->property;
	case KIND_UNLESS:
		return is_word_of(value, FALSE_WORDS) ? parameter->property : NULL;
	case KIND_ANGLE:
		return format("%s = <%d>", parameter->property, (atoi(value) + 360) % 360);
	case KIND_SPEED:
	case KIND_MARGIN:
	case KIND_VCOM:
		return format("%s = <%d>", parameter->property, abs(atoi(value)));
	default:
		return format("%s = \"%s\"", parameter->property, value);
	}
}

/* Returns the properties that a checked @list gives the panel's node, one a line, but no GPIOs. */
char *parameters_as_source(const struct epaper_panel *row, const char *list)
{
	char *all = format("speed=%u", catalogue_wiring(row).hz);
	char value[LINE_SIZE];
	char *lines = NULL;

	for (int side = 0; side < SIDES && parameters_get(list, "margins", value); side++)
		append(&all, ",", format("%s=%s", sides[side], value));
	append(&all, ",", list);

	for (const struct parameter *parameter = parameters; parameter->name; parameter++) {
		const char *line = NULL;

		if (parameter->property && parameters_get(all, parameter->name, value))
			line = as_source(parameter, value);
		if (line)
			append(&lines, "\n", line);
	}

	return lines;
}

/* @row is NULL for a panel that this version does not know, whose default pins are left out. */
struct placement parameters_place(const struct epaper_panel *row, const char *list)
{
	struct epaper_wiring wiring = row ? catalogue_wiring(row) : (struct epaper_wiring){};
	struct placement place = { .select_gpio = { NO_GPIO, NO_GPIO } };
	char name[LINE_SIZE], value[LINE_SIZE];

	for (const char *rest = list; parameters_next(&rest, name, value);) {
		const struct parameter *parameter = find_parameter(name);

		if (parameter && parameter->kind == KIND_SELECT) {
			place.bus = name[strlen("spi")] - '0';
			place.select = name[strlen("spi0-")] - '0';
		}
	}

	if (wiring.cs[1]) {
		place.select_gpio[0] = wiring.cs[0];
		place.select_gpio[1] = wiring.cs[1];
	} else if (!place.bus) {
		place.select_gpio[0] = spi0_selects[place.select];
	}

	for (enum pin pin = 0; pin < PIN_COUNT; pin++) {
		snprintf(name, sizeof(name), "%s-gpio", pin_words[pin]);
		place.gpio[pin] = parameters_get(list, name, value) ? (int)strtol(value, NULL, 0) :
								      pin_gpio(wiring, pin);
	}
	if (parameters_is_on(list, "no-power"))
		place.gpio[PIN_POWER] = NO_GPIO;
	if (parameters_is_on(list, "3wire"))
		place.gpio[PIN_DC] = NO_GPIO;

	return place;
}
