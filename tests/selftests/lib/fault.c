// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

#include "client.h"
#include "fault.h"
#include "util.h"

#define PICTURE_FILE "/tmp/picture.bmp"
#define OUTPUT_SIZE 4096
/* The picture is due 30 s after a fault ends, and a three-colour refresh takes 16 s of them. */
#define LONGEST_RETRY_MS 10000

int run_epaperctl(const char *arguments, char **output)
{
	FILE *pipe = popen(text("exec epaperctl %s 2>&1", arguments), "re");
	int status;

	*output = allocate(OUTPUT_SIZE);
	if (!pipe || (!fread(*output, 1, OUTPUT_SIZE - 1, pipe) && ferror(pipe)))
		fail("cannot run epaperctl: %m");
	status = pclose(pipe);
	if (!WIFEXITED(status))
		fail("epaperctl %s crashed: %s", arguments, *output);
	return WEXITSTATUS(status);
}

int epaperctl_show(const struct panel *panel, char **output)
{
	picture_save_bmp(panel->picture, PICTURE_FILE);
	return run_epaperctl("show " PICTURE_FILE, output);
}

void change_a_little(const struct panel *panel)
{
	static unsigned int count;

	picture_invert(panel->picture, RECT(8 + count % 80, 8 + count / 80 % 80, 8, 8));
	count++;
}

void expect_text(const char *source, const char *content, const char *wanted)
{
	if (!strstr(content, wanted))
		fail("%s does not say \"%s\":\n%s", source, wanted, content);
}

/*
 * Not the SPI core's own line for each failed transfer, which bears the driver's name too, nor the
 * doubt that a model at a thousand times the speed rightly raises.
 */
static bool is_complaint(const char *line)
{
	return !strncmp(line, "epaper", strlen("epaper")) && !strstr(line, "SPI transfer failed") &&
	       !strstr(line, "works again") && !strstr(line, "a full refresh took");
}

void expect_one_complaint(const char *cause)
{
	char *log = kernel_log(), *rest = text("%s", log);
	int complaints = 0;

	for (const char *line; (line = strsep(&rest, "\n"));) {
		if (!is_complaint(line))
			continue;
		expect_text("the log", line, cause);
		complaints++;
	}
	if (complaints != 1)
		fail("the driver complained %d times:\n%s", complaints, log);
}

int retry_in_ms(const struct panel *panel)
{
	int ms = panel_next_in(panel, "retry");

	if (ms > LONGEST_RETRY_MS)
		fail("the next try is %d ms away", ms);
	return ms;
}

static bool is_at_rest(const struct panel *panel)
{
	return retry_in_ms(panel) < 0 && has_word("idle asleep", sysfs_get(panel, "state"));
}

void expect_recovery(const struct panel *panel)
{
	WAIT_UNTIL(is_at_rest(panel) && glass_shows(panel, panel->picture));
	WAIT_UNTIL(!sim_stat(panel, "high_voltage"));
	expect_no_violation(panel);
}
