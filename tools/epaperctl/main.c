// SPDX-License-Identifier: GPL-2.0-only
/* epaperctl's command line. */
#include <err.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "util.h"

#define TAKES(name) (1U << OPTION_##name)
#define TAKES_PICTURE \
	(TAKES(FILL) | TAKES(STRETCH) | TAKES(ROTATE) | TAKES(MODE) | TAKES(DITHER) | TAKES(NOW))
#define TAKES_WIRING \
	(TAKES(BOARD) | TAKES(GPIOCHIP) | TAKES(DC) | TAKES(RESET) | TAKES(BUSY) | TAKES(POWER))

/**
 * struct command - a row of the table of commands
 * @name: as typed
 * @synopsis: what follows the name
 * @min_operands: the fewest operands
 * @max_operands: the most
 * @options: those that it takes, beside --device
 * @run: does the work
 */
struct command {
	const char *name;
	const char *synopsis;
	int min_operands;
	int max_operands;
	unsigned int options;
	void (*run)(const struct request *request);
};

const char program_version[] = VERSION;

static void set_up(const struct request *request)
{
	command_setup(request);
	/* Another file is for another system, which has saved settings of its own. */
	if (!request->option[OPTION_CONFIG])
		warn_of_saved_settings(request);
}

static const struct command commands[] = {
	{ "status", "[--json]", 0, 0, TAKES(JSON), command_status },
	{ "show", "[OPTION]... FILE|FOLDER", 1, 1, TAKES_PICTURE, command_show },
	{ "clear", "", 0, 0, 0, command_clear },
	{ "refresh", "", 0, 0, 0, command_refresh },
	{ "wait", "", 0, 0, 0, command_wait },
	{ "set", "KEY VALUE | KEY=VALUE", 1, 3, 0, command_set },
	{ "get", "[KEY]", 0, 1, 0, command_get },
	{ "save", "[--remove]", 0, 0, TAKES(REMOVE), command_save },
	{ "console", "on|off", 1, 1, 0, command_console },
	{ "panels", "[WORD]", 0, 1, 0, command_panels },
	{ "setup", "[--console|--remove] [--config FILE] [NAME [PARAM]...]", 0, MAX_OPERANDS,
	  TAKES(CONSOLE) | TAKES(CONFIG) | TAKES(REMOVE), set_up },
	{ "overlay", "[--console] [--tree FILE] NAME [PARAM]...", 1, MAX_OPERANDS,
	  TAKES(CONSOLE) | TAKES(TREE), command_overlay },
	{ "run", "COMMAND [ARGUMENT]...", 1, 1, 0, command_run },
	{ "test", "", 0, 0, 0, command_test },
	{ "probe", "[OPTION]...", 0, 0, TAKES_WIRING, command_probe },
	{ "waveform", WAVEFORM_SYNOPSIS, 2, 3, 0, command_waveform },
};

static const struct option options[] = {
	[OPTION_DEVICE] = { "device", required_argument, NULL, 'd' },
	[OPTION_JSON] = { "json", no_argument, NULL, 0 },
	[OPTION_FILL] = { "fill", optional_argument, NULL, 0 },
	[OPTION_STRETCH] = { "stretch", no_argument, NULL, 0 },
	[OPTION_ROTATE] = { "rotate", required_argument, NULL, 0 },
	[OPTION_MODE] = { "mode", required_argument, NULL, 0 },
	[OPTION_DITHER] = { "dither", required_argument, NULL, 0 },
	[OPTION_NOW] = { "now", no_argument, NULL, 0 },
	[OPTION_BOARD] = { "board", required_argument, NULL, 0 },
	[OPTION_GPIOCHIP] = { "gpiochip", required_argument, NULL, 0 },
	[OPTION_DC] = { "dc", required_argument, NULL, 0 },
	[OPTION_RESET] = { "reset", required_argument, NULL, 0 },
	[OPTION_BUSY] = { "busy", required_argument, NULL, 0 },
	[OPTION_POWER] = { "power", required_argument, NULL, 0 },
	[OPTION_CONSOLE] = { "console", no_argument, NULL, 0 },
	[OPTION_CONFIG] = { "config", required_argument, NULL, 0 },
	[OPTION_REMOVE] = { "remove", no_argument, NULL, 0 },
	[OPTION_TREE] = { "tree", required_argument, NULL, 0 },
	{ "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },
	{}
};

static const char help[] =
	"Usage: epaperctl [-d DEVICE] COMMAND\n"
	"\n"
	"Commands:\n"
	"  status [--json]   the panel, its state, counts, last error and settings\n"
	"  show FILE         show a picture or a PDF's first page, fitted\n"
	"                    between white margins; - is standard input\n"
	"  show FOLDER       show the next picture in it\n"
	"      --fill        cover the panel, and crop the rest\n"
	"      --fill=top    likewise, but keep the top, as for a portrait\n"
	"      --stretch     cover the panel, and change the proportions\n"
	"      --rotate DEGREES   turn it clockwise: 0, 90, 180 or 270\n"
	"      --mode M, --dither D   these settings, for this picture alone\n"
	"      --now         a person asked for it, so the rate limit does not hold it\n"
	"  clear             make the glass white\n"
	"  refresh           reset the panel and redraw it, which removes ghosts\n"
	"  wait              wait until all that was drawn is on the glass\n"
	"  set KEY VALUE     change a setting: mode, dither, saturation, invert, border,\n"
	"                    animation, on_exit, full_every, min_interval_ms, max_age_s,\n"
	"                    sleep_after_ms, rotation, margins\n"
	"  get [KEY]         print a setting, or all\n"
	"  save [--remove]   bring the settings back at each boot, or no longer\n"
	"  console on|off    put the text console on this panel, or take it off\n"
	"  panels [WORD]     list the panels, or find one by 7.5, 800x480, epd7in5_V2 ...\n"
	"  setup [NAME [PARAM]...]   put the panel's overlay into config.txt\n"
	"      --console     let the text console use the panel\n"
	"      --config FILE   another file than the boot partition's\n"
	"      --remove      take it out again, for the vendor's own library\n"
	"  overlay NAME [PARAM]...   print an overlay's source, for plain Debian, Armbian\n"
	"                    and other boards; it also takes --console\n"
	"      --tree FILE   for this .dtb file, not for the running device tree\n"
	"  run COMMAND...    run a program that was written for a vendor's Python library\n"
	"  test              a test card in each mode, and a report to paste into a bug\n"
	"  probe             identify a panel that has no overlay yet, over spidev\n"
	"      --board waveshare|inky           whose pins to use\n"
	"      --dc N, --reset N, --busy N      other GPIOs\n"
	"      --power N|none, --gpiochip CHIP\n"
	"  waveform build TEXT FILE   make a waveform file for the driver\n"
	"  waveform dump FILE         print one as text\n"
	"\n"
	"Options:\n"
	"  -d, --device DEVICE   the panel, if there are several: /dev/fbN, /dev/dri/cardN,\n"
	"                        a link in /dev/epaper, a name such as spi0.0, or its own\n"
	"  -h, --help            print this text\n"
	"  -V, --version         print the version\n"
	"\n"
	"show, clear, refresh and wait return when the glass is done. See epaperctl(1).\n";

static const struct command *find_command(const char *name)
{
	char *names = NULL;

	for (size_t i = 0; name && i < ARRAY_SIZE(commands); i++)
		if (!strcmp(name, commands[i].name))
			return &commands[i];

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		append(&names, ", ", commands[i].name);
	if (!name)
		errx(EXIT_USAGE, "give a command: %s; see --help", names);
	errx(EXIT_USAGE, "unknown command '%s'; choose from %s", name, names);
}

/* Fills in the options, and returns how many other words it has put in @words. */
static int parse_options(int argc, char **argv, struct request *request, const char **words)
{
	int count = 0, index, c;

	opterr = 0;
	while ((c = getopt_long(argc, argv, "-:d:hV", options, &index)) != -1) {
		switch (c) {
		case 0:
			request->option[index] = optarg ?: "";
			break;
		case 1:
			words[count++] = optarg;
			/* The options from here on are the program's own. */
			if (count == 2 && !strcmp(words[0], "run")) {
				request->program = argv + optind - 1;
				return count;
			}
			/* A value such as -1 is for the driver to judge. */
			if (count == 2 && !strcmp(words[0], "set") && !strchr(words[1], '=') &&
			    optind < argc)
				words[count++] = argv[optind++];
			break;
		case 'd':
			request->option[OPTION_DEVICE] = optarg;
			break;
		case 'h':
			fputs(help, stdout);
			exit(EXIT_SUCCESS);
		case 'V':
			puts("epaperctl " VERSION);
			exit(EXIT_SUCCESS);
		case ':':
			errx(EXIT_USAGE, "%s needs a value; see --help", argv[optind - 1]);
		default:
			if (optopt)
				errx(EXIT_USAGE, "unknown option -%c; see --help", optopt);
			errx(EXIT_USAGE, "unknown option %s; see --help", argv[optind - 1]);
		}
	}
	while (optind < argc && !request->program) {
		if (count == 1 && !strcmp(words[0], "run"))
			request->program = argv + optind;
		words[count++] = argv[optind++];
	}

	return count;
}

int main(int argc, char **argv)
{
	const char **words = must(calloc(argc + 1, sizeof(*words)));
	struct request request = {};
	int operands = parse_options(argc, argv, &request, words) - 1;
	const struct command *command = find_command(words[0]);

	if (operands < command->min_operands || operands > command->max_operands)
		errx(EXIT_USAGE, "usage: epaperctl %s %s", command->name, command->synopsis);
	for (int id = OPTION_DEVICE + 1; id < OPTION_COUNT; id++)
		if (request.option[id] && !(command->options & 1U << id))
			errx(EXIT_USAGE, "%s does not take --%s", command->name, options[id].name);

	memcpy(request.operand, words + 1, operands * sizeof(*words));
	free(words);
	command->run(&request);
	if (fflush(stdout) || ferror(stdout))
		err(EXIT_FAILURE, "standard output");

	return EXIT_SUCCESS;
}
