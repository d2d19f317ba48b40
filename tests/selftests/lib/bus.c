// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>

#include "bus.h"
#include "util.h"

static bool starts_with(const char *line, const char *word)
{
	return !strncmp(line, word, strlen(word));
}

char *bus_data(const struct panel *panel, uint8_t command)
{
	char *wanted = text("\ncmd %02X", command), *newest = NULL, *data = " ";

	for (char *at = sim_file(panel, "bus"); (at = strstr(at, wanted)); at++)
		newest = at;
	if (!newest)
		return "never";

	strtok(newest, "\n");
	for (char *line; (line = strtok(NULL, "\n")) && !starts_with(line, "cmd ");)
		if (starts_with(line, "data ") || starts_with(line, "bytes "))
			data = text("%s%s", data[1] ? data : "", strchr(line, ' '));
	return data + 1;
}
