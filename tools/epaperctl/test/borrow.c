// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "borrow.h"

/**
 * struct loan - a setting that the test needs
 * @key: its name
 * @value: for the test; NULL if each card sets its own
 * @path: of its file
 * @before: what the owner had
 */
static struct loan {
	const char *key;
	const char *value;
	char *path;
	char before[LINE_SIZE];
} loans[] = {
	{ "mode" },
	{ "invert", "0" },
	{ "dither", "none" },
	{ "min_interval_ms", "0" },
	/* No clean-up may wipe a ghost while the owner looks for it. */
	{ "full_every", "0" },
	/* After a sleep some chips cannot do a partial refresh. */
	{ "sleep_after_ms", "600000" },
};

/* Runs in a signal handler too. */
static void give_back(void)
{
	for (size_t i = ARRAY_SIZE(loans); i--;) {
		int fd = open(loans[i].path, O_WRONLY | O_TRUNC | O_CLOEXEC);

		if (fd >= 0) {
			(void)!write(fd, loans[i].before, strlen(loans[i].before));
			close(fd);
		}
	}
}

static void give_back_and_die(int number)
{
	give_back();
	signal(number, SIG_DFL);
	raise(number);
}

void borrow_settings(const struct panel *panel)
{
	static const int fatal[] = { SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM };
	struct sigaction action = { .sa_handler = give_back_and_die }, before;

	for (struct loan *loan = loans; loan < loans + ARRAY_SIZE(loans); loan++) {
		loan->path = format("%s/%s", panel->dir, loan->key);
		panel_read(panel, loan->key, loan->before);
	}

	atexit(give_back);
	sigfillset(&action.sa_mask);
	for (size_t i = 0; i < ARRAY_SIZE(fatal); i++)
		if (!sigaction(fatal[i], NULL, &before) && before.sa_handler != SIG_IGN)
			sigaction(fatal[i], &action, NULL);

	for (struct loan *loan = loans; loan < loans + ARRAY_SIZE(loans); loan++)
		if (loan->value)
			panel_write(panel, loan->key, loan->value);
}
