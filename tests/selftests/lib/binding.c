// SPDX-License-Identifier: GPL-2.0-only
#include <glob.h>
#include <stdlib.h>
#include <string.h>

#include "binding.h"
#include "util.h"

#define KMEMLEAK "/sys/kernel/debug/kmemleak"
/* kmemleak spares anything younger than 5 s. */
#define KMEMLEAK_AGE_MS 5500

char *driver_folder(const struct panel *panel)
{
	char *folder = realpath(sysfs_path(panel, "driver"), NULL);

	if (!folder)
		fail("spi0.%d has no driver", panel->slot);
	return folder;
}

void driver_do(const struct panel *panel, const char *folder, const char *action)
{
	write_text(text("%s/%s", folder, action), text("spi0.%d", panel->slot));
}

void expect_safe(const struct panel *panel)
{
	if (sim_stat(panel, "refreshing") || sim_stat(panel, "high_voltage") ||
	    !sim_stat(panel, "asleep"))
		fail("the panel is not at rest:\n%s", sim_file(panel, "stats"));
	expect_no_violation(panel);
}

static bool any_file_says(const char *pattern, const char *wanted)
{
	bool said = false;
	glob_t found;

	if (glob(pattern, 0, NULL, &found))
		fail("there is no %s", pattern);
	for (size_t i = 0; i < found.gl_pathc && !said; i++) {
		char *content = try_read_text(found.gl_pathv[i]);

		said = content && strstr(content, wanted);
		free(content);
	}
	globfree(&found);
	return said;
}

void expect_released(const struct panel *panel)
{
	static const char * const files[] = { "driver", "graphics", "hwmon", "state", NULL };
	static const char * const pins[] = { "|busy", "|reset", "|dc", "|enable", NULL };
	glob_t found;

	for (const char * const *file = files; *file; file++)
		if (exists(sysfs_path(panel, *file)))
			fail("the device still has its \"%s\"", *file);
	if (!glob(sysfs_path(panel, "drm/card*"), 0, NULL, &found))
		fail("the card is still there");
	for (const char * const *pin = pins; *pin; pin++)
		if (any_file_says("/sys/kernel/debug/gpio", *pin))
			fail("the %s line is still taken", *pin + 1);
	if (any_file_says("/proc/interrupts", "epaper-busy"))
		fail("the interrupt is still taken");
	WAIT_UNTIL(!any_file_says("/proc/[0-9]*/comm", "epaper/"));
}

void expect_no_leak(void)
{
	char *report;

	sleep_ms(KMEMLEAK_AGE_MS);
	/* An object is reported once two scans have found it unchanged. */
	write_text(KMEMLEAK, "scan");
	write_text(KMEMLEAK, "scan");
	report = read_text(KMEMLEAK);
	if (*report)
		fail("kmemleak reports:\n%.8000s", report);
}
