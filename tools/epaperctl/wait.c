// SPDX-License-Identifier: GPL-2.0-only
/* Waiting for the glass, and the commands "wait" and "refresh". */
#include <err.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <unistd.h>

#include "activity.h"
#include "commands.h"
#include "wait.h"

#define TICK_MS 250
/* Anything shorter is over before a message about it has been read. */
#define LONG_MS 1000
#define ERASE_LINE "\r\033[K"

/**
 * struct sequence - the sysfs file of that name
 * @fd: open, so that it can be polled
 * @asked: the newest request
 * @done: the request that the glass has reached
 */
struct sequence {
	int fd;
	unsigned int asked;
	unsigned int done;
};

/**
 * struct meter - what the user has been told while waiting
 * @terminal: standard error is one
 * @drawn: a line of progress is on it
 * @explained: the rate limit has been mentioned
 */
struct meter {
	bool terminal;
	bool drawn;
	bool explained;
};

unsigned long count_errors(const struct panel *panel)
{
	char line[LINE_SIZE];

	return strtoul(panel_read(panel, "errors", line), NULL, 10);
}

/* Reading also arms the next poll(). */
static bool sequence_read(struct sequence *sequence)
{
	char line[LINE_SIZE] = "";
	char *rest;

	if (pread(sequence->fd, line, sizeof(line) - 1, 0) < 0)
		return false;

	sequence->asked = strtoull(line, &rest, 10);
	sequence->done = strtoull(rest, NULL, 10);

	return true;
}

/* Tells whether the rate limit holds the frame. */
static bool meter_update(struct meter *meter, const struct panel *panel)
{
	struct activity activity;
	bool held;
	char *text;

	activity_read(panel, &activity);
	held = activity_rate_limited(&activity) && activity.next_ms >= LONG_MS;
	text = activity_describe(&activity);

	if (meter->terminal && (meter->drawn || held || activity.expected_ms >= LONG_MS)) {
		fprintf(stderr, ERASE_LINE "%s", text);
		meter->drawn = true;
	} else if (held && !meter->explained) {
		warnx("%s", text);
		meter->explained = true;
	}
	free(text);

	return held;
}

/**
 * wait_for_glass() - return once all that was drawn is on the glass
 * @panel: the panel
 * @errors_before: a failure since this count is fatal
 * @turn: the locked node, or -1. It is unlocked while the rate limit holds the picture: a newer
 *	one should then replace it, or else programs would queue up for hours.
 */
void wait_for_glass(const struct panel *panel, unsigned long errors_before, int turn)
{
	char *path = format("%s/sequence", panel->dir);
	struct meter meter = { .terminal = isatty(STDERR_FILENO) };
	struct sequence sequence = {};
	char cause[LINE_SIZE];
	unsigned int target;
	bool bound, done;

	panel_write(panel, "sync", "1");
	sequence.fd = open_device(path, O_RDONLY, "video");
	bound = sequence_read(&sequence);
	target = sequence.asked;

	for (;;) {
		struct pollfd change = { .fd = sequence.fd, .events = POLLPRI };

		/* The counters may wrap. */
		done = bound && (int)(sequence.done - target) >= 0;
		if (done || !bound || count_errors(panel) != errors_before)
			break;

		if (meter_update(&meter, panel) && turn >= 0)
			flock(turn, LOCK_UN);
		poll(&change, 1, TICK_MS);
		bound = sequence_read(&sequence);
	}

	if (meter.drawn)
		fputs(ERASE_LINE, stderr);
	if (!bound)
		errx(EXIT_FAILURE, "%s: the driver has let go of the panel", panel->spi);
	if (!done)
		errx(EXIT_FAILURE, "%s: the refresh failed: %s", panel->spi,
		     panel_read(panel, "last_error", cause));
	close(sequence.fd);
	free(path);
}

void command_wait(const struct request *request)
{
	const struct panel *panel = panel_find(request->option[OPTION_DEVICE]);

	wait_for_glass(panel, count_errors(panel), -1);
}

void command_refresh(const struct request *request)
{
	const struct panel *panel = panel_find(request->option[OPTION_DEVICE]);
	unsigned long errors = count_errors(panel);

	if (panel_write(panel, "refresh", "1"))
		errx(EXIT_FAILURE, "%s: nothing has been drawn yet; use 'show' or 'clear'",
		     panel->spi);
	wait_for_glass(panel, errors, -1);
}
