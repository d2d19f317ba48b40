// SPDX-License-Identifier: GPL-2.0-only
/* The guest's handle on the virtual board. */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "guest.h"

#define EXIT_USAGE 2
#define ONE_OR_MORE (-1)
#define BOARD_KEYS \
	"always-powered, bus-log, gpio-irq, spi-9bit, spi-max-transfer and zone-temperature"

static void do_snap(int slot, char **args)
{
	board_snap(slot, args[0]);
}

static void do_fault(int slot, char **args)
{
	board_set(slot, "fault", args[0]);
}

static void do_press(int slot, char **args)
{
	board_set(slot, "press", args[0]);
}

static void do_set(int slot, char **args)
{
	const char *refusal = board_try(slot, args[0], args[1]);

	if (refusal)
		errx(EXIT_FAILURE, "%s %s: %s%s", args[0], args[1], refusal,
		     strstr(refusal, "no such option") ? "; the board has " BOARD_KEYS : "");
}

static void do_stats(int slot, char **args)
{
	append_file(STDOUT_FILENO, text(BOARD_DIR "/%d/stats", slot));
}

static void do_settle(int slot, char **args)
{
	const char *failure = settle(slot);

	if (failure)
		errx(EXIT_FAILURE, "%s", failure);
}

static void do_plug(int slot, char **args)
{
	/* The script's name and the slot take the place of ours and of the verb. */
	args[-2] = LIB_DIR "/plug";
	args[-1] = text("%d", slot);
	execv(args[-2], args - 2);
	err(EXIT_FAILURE, "%s", args[-2]);
}

static void do_unplug(int slot, char **args)
{
	board_set(slot, "step", "detach");
}

static const struct verb {
	const char *name;
	const char *arguments;
	int count;
	void (*run)(int slot, char **args);
	const char *help;
} verbs[] = {
	{ "snap", "NAME", 1, do_snap, "write NAME.png and NAME.stats, as they are now" },
	{ "fault", "KIND", 1, do_fault, "inject a fault, or end all with \"none\"" },
	{ "set", "KEY VALUE", 2, do_set, "set an option of the model or the board" },
	{ "press", "BUTTON", 1, do_press, "press and release a button of the board, from 1 to 4" },
	{ "stats", "", 0, do_stats, "print the panel's counts" },
	{ "settle", "", 0, do_settle, "wait until the driver has nothing more to do soon" },
	{ "plug", "NAME [CHANGE]...", ONE_OR_MORE, do_plug, "swap the panel for a new one" },
	{ "unplug", "", 0, do_unplug, "remove the SPI device and the panel" },
};

static void help(void)
{
	puts("Usage: simctl [-p SLOT] VERB\n");
	for (size_t i = 0; i < ARRAY_SIZE(verbs); i++)
		printf("  %-6s %-17s %s\n", verbs[i].name, verbs[i].arguments, verbs[i].help);
	puts("\nSLOT is the chip select: 0, the default, or 1.");
	puts("CHANGE is PROP=VALUE, PROP, -PROP, --overlay=NAME|none or --set=KEY=VALUE.");
}

static const struct verb *find_verb(const char *name)
{
	const char *choices = "";

	for (size_t i = 0; i < ARRAY_SIZE(verbs); i++) {
		if (!strcmp(name, verbs[i].name))
			return &verbs[i];
		choices = text("%s %s", choices, verbs[i].name);
	}
	errx(EXIT_USAGE, "no verb \"%s\"; the verbs are%s", name, choices);
}

int main(int argc, char **argv)
{
	const struct verb *verb;
	int slot = 0, count;

	if (argc > 2 && !strcmp(argv[1], "-p")) {
		slot = !strcmp(argv[2], "1");
		if (!slot && strcmp(argv[2], "0"))
			errx(EXIT_USAGE, "no slot \"%s\"; the slots are 0 and 1", argv[2]);
		argc -= 2;
		argv += 2;
	}
	if (argc < 2 || !strcmp(argv[1], "--help") || !strcmp(argv[1], "-h")) {
		help();
		return argc < 2 ? EXIT_USAGE : EXIT_SUCCESS;
	}

	verb = find_verb(argv[1]);
	count = argc - 2;
	if (verb->count == ONE_OR_MORE ? count < 1 : count != verb->count)
		errx(EXIT_USAGE, "usage: simctl %s %s", verb->name, verb->arguments);

	verb->run(slot, argv + 2);
	return EXIT_SUCCESS;
}
