// SPDX-License-Identifier: GPL-2.0-only
/* Prints the driver's rows as JSON, for tools/catalogue/generate and the tests. */

#include <stdio.h>

#include "catalogue.h"

static void put_text(const char *key, const char *text)
{
	printf("\"%s\": \"", key);
	for (; *text; text++)
		printf(*text == '"' ? "\\%c" : "%c", *text);
	printf("\", ");
}

static void put_times(const char *key, const struct epaper_panel *panel)
{
	int mode;

	printf("\"%s\": [", key);
	for (mode = 0; panel && mode < EPAPER_MODE_COUNT; mode++)
		printf("%s%u", mode ? ", " : "",
		       panel->profile[mode] ? panel->profile[mode]->busy_ms : 0);
	printf("], ");
}

static void put_panel(const struct epaper_panel *panel)
{
	struct epaper_wiring wiring = catalogue_wiring(panel);
	const struct epaper_chip *chip = panel->chip;

	printf("{");
	put_text("name", panel->name);
	put_text("family", catalogue_family_of(panel)->name);
	put_text("compatible", panel->compatible);
	put_text("title", panel->title);
	put_text("aliases", panel->aliases);
	put_text("vendor", chip->vendor);
	put_text("chip", chip->limits->chip);
	put_times("times", panel);
	put_times("new_glass_times", panel->new_glass);
	printf("\"width\": %u, \"height\": %u, \"width_mm\": %u, \"height_mm\": %u, ",
	       panel->width, panel->height, panel->width_mm, panel->height_mm);
	printf("\"palette\": %d, \"red_or_yellow\": %d, \"has_sensor\": %d, ", panel->palette,
	       panel->red_or_yellow, panel->has_sensor);
	printf("\"may_hide_busy\": %d, \"needs_vcom\": %d, \"busy_high\": %d, \"max_hz\": %u, ",
	       !!epaper_unseen_ms(panel), chip->needs_vcom, chip->busy_high, chip->max_write_hz);
	printf("\"reset\": %u, \"dc\": %u, \"busy\": %u, \"power\": %u, \"cs\": [%u, %u], ",
	       wiring.reset, wiring.dc, wiring.busy, wiring.power, wiring.cs[0], wiring.cs[1]);
	printf("\"pull\": %d, \"hz\": %u}", wiring.pull, wiring.hz);
}

int main(void)
{
	unsigned int i;

	for (i = 0; catalogue_at(i); i++) {
		puts(i ? "," : "[");
		put_panel(catalogue_at(i));
	}
	puts("\n]");

	return 0;
}
