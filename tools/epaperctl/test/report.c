// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <endian.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "commands.h"
#include "report.h"
#include "settings.h"
#include "setup/config.h"

/* What says nothing that the report lacks */
#define DULL_PROPERTIES "name compatible reg phandle status"
/* The controller, the pin and the flags */
#define GPIO_CELLS 3

static char *lines;

void report_add(const char *label, const char *text)
{
	char *line = format("%-12s%s", label, text && *text ? text : "unknown");

	append(&lines, "\n", line);
	free(line);
}

static void add_system(void)
{
	char *release = format("%s/etc/os-release", system_root());
	char line[LINE_SIZE], name[LINE_SIZE] = "";
	FILE *file = fopen(release, "re");
	struct utsname kernel;

	read_line(system_root(), "sys/firmware/devicetree/base/model", line);
	report_add("board", line);

	while (file && fgets(line, sizeof(line), file))
		if (sscanf(line, "PRETTY_NAME=\"%255[^\"]", name) == 1)
			break;
	if (file)
		fclose(file);
	report_add("system", format("%s, %zu-bit", *name ? name : "unknown", 8 * sizeof(long)));

	uname(&kernel);
	report_add("kernel", format("%s %s", kernel.release, kernel.machine));
}

/* The lines of all panels, since one's pins may be in another's way */
static void add_config(void)
{
	char *path = config_find();
	struct config config;

	if (!path || access(path, R_OK))
		return;

	config_load(&config, path);
	config_for_each(line, &config)
		if (line->overlay &&
		    !strncmp(line->overlay, OVERLAY_PREFIX, strlen(OVERLAY_PREFIX)))
			report_add("config.txt",
				   format("%s %s", line->overlay, config_parameters(line)));
}

static char *describe_property(const char *path)
{
	uint32_t cells[LINE_SIZE / sizeof(uint32_t)] = {};
	const char *name = basename(path), *text = (char *)cells;
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	ssize_t size = read(fd, cells, sizeof(cells) - 1);
	bool is_gpio = strstr(name, "-gpios");
	char *values = NULL;

	close(fd);
	if (size <= 0)
		return format("%s", name);
	if (isprint((unsigned char)*text))
		return format("%s=%s", name, text);

	for (size_t i = is_gpio; i < size / sizeof(*cells); i += is_gpio ? GPIO_CELLS : 1)
		append(&values, ",", format("%d", (int32_t)be32toh(cells[i])));

	return format("%s=%s", name, values ?: "");
}

/* From the running device tree, which shows what has reached the driver */
static void add_parameters(const struct panel *panel)
{
	char *pattern = format("/sys/bus/spi/devices/%s/of_node/*", panel->spi);
	char *list = NULL;
	glob_t found;

	system_glob(pattern, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		if (!is_word_of(basename(found.gl_pathv[i]), DULL_PROPERTIES))
			append(&list, " ", describe_property(found.gl_pathv[i]));
	globfree(&found);
	report_add("parameters", list);
}

/* Notes how things stand, while the driver surely has the panel. */
void report_begin(const struct panel *panel)
{
	char line[LINE_SIZE], size[LINE_SIZE];
	char *list = NULL;

	report_add("epaperctl", program_version);
	add_system();
	report_add("overlay", format(OVERLAY_PREFIX "%s on %s (%s, %s)", panel->name, panel->spi,
				     panel_read(panel, "controller", line),
				     panel_read(panel, "size", size)));
	add_config();
	add_parameters(panel);

	for (const struct setting *setting = settings; setting->key; setting++)
		if (!read_line(panel->dir, setting->key, line))
			append(&list, " ", format("%s=%s", setting->key, line));
	report_add("settings", list);
}

/* It cannot fail, not even where the driver has let go of the panel. */
void report_print(const struct panel *panel, const char *result)
{
	char line[LINE_SIZE], cause[LINE_SIZE];

	read_line(panel->dir, "temperature", line);
	report_add("temperature", *line ? format("%.1f C", atoi(line) / 1000.0) : NULL);
	read_line(panel->dir, "errors", line);
	read_line(panel->dir, "last_error", cause);
	report_add("errors", atoi(line) ? format("%s since the driver started; the last: %s", line,
						 cause) : line);
	report_add("result", result);

	printf("\nTo report a fault, or a panel that works, paste this:\n\n```\n%s\n```\n", lines);
}
