// SPDX-License-Identifier: GPL-2.0-only
/* The command "run", which starts a program with the Python package's import hook. */
#include <err.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "panel.h"

#define HOOK "/usr/lib/python3/dist-packages/epaperctl/hook"
/* The exit codes of a shell, for a command that cannot be run and for one that is not there */
#define EXIT_CANNOT_RUN 126
#define EXIT_NOT_FOUND 127
/* The options of sudo that take the next word */
#define SUDO_VALUES "-C -D -g -p -R -r -T -t -U -u --chdir --group --prompt --user"

/* sudo drops the environment, so this command goes in again, behind sudo's own options. */
static char **through_sudo(char **words, const struct panel *panel)
{
	const char *self = must(realpath("/proc/self/exe", NULL));
	const char *const again[] = { self, "-d", panel->spi, "run" };
	size_t own = 1, count = 0;
	char **all;

	while (words[count])
		count++;
	while (own < count && (words[own][0] == '-' || strchr(words[own], '=')))
		own += is_word_of(words[own], SUDO_VALUES) ? 2 : 1;
	if (own >= count)
		return words;

	all = must(calloc(count + ARRAY_SIZE(again) + 1, sizeof(*all)));
	memcpy(all, words, own * sizeof(*all));
	memcpy(all + own, again, sizeof(again));
	memcpy(all + own + ARRAY_SIZE(again), words + own, (count - own) * sizeof(*all));

	return all;
}

void command_run(const struct request *request)
{
	const struct panel *panel = panel_find(request->option[OPTION_DEVICE]);
	char *path = format("%s" HOOK, system_root());
	const char *others = getenv("PYTHONPATH");
	char **words = request->program;

	if (access(path, R_OK))
		err(EXIT_FAILURE, "the Python package is missing: %s", path);
	if (others && *others)
		append(&path, ":", others);
	setenv("PYTHONPATH", path, true);
	setenv("EPAPER_DEVICE", panel->spi, true);

	if (!strcmp(basename(words[0]), "sudo"))
		words = through_sudo(words, panel);
	execvp(words[0], words);
	err(errno == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN, "cannot run %s", words[0]);
}
