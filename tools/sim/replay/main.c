// SPDX-License-Identifier: GPL-2.0-only
/* epaper-replay: plays a bus recording into a controller model. */
#include <err.h>
#include <errno.h>
#include <getopt.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "replay.h"

/* Every chip can take it. */
#define DEFAULT_HZ 4000000

static const char usage[] =
	"usage: epaper-replay --panel NAME --out DIR [OPTION]... RECORDING\n"
	"       epaper-replay --panel NAME --settings | --stats [OPTION]... RECORDING\n"
	"       epaper-replay --list | --glass\n"
	"  --settings         print each refresh: line, step, kind and settings\n"
	"  --stats            print the final stats\n"
	"  --glass            print each panel: name, family, and whose glass it is\n"
	"  --model KEY=VALUE  set an option of the model; repeatable\n"
	"  --strict           tolerate none of the peers' quirks\n"
	"  --hz N             use this SPI clock, whatever the recording says\n";

struct arguments {
	const char *panel;
	const char *out;
	const char **settings;
	bool strict;
	bool stats;
};

static void list_panels(void)
{
	const struct sim_panel *panel;
	unsigned int i;

	for (i = 0; (panel = sim_panel_at(i)); i++)
		printf("%s %u %u\n", panel->name, panel->width, panel->height);
}

static void list_glass(void)
{
	const struct sim_panel *panel;
	unsigned int i;

	for (i = 0; (panel = sim_panel_at(i)); i++)
		printf("%s %s %s\n", panel->name, sim_family_name(panel),
		       panel->same_as ? panel->same_as : panel->name);
}

static void parse_arguments(int argc, char **argv, struct arguments *args, struct player *p)
{
	static const struct option options[] = {
		{ "panel", required_argument, NULL, 'p' },
		{ "out", required_argument, NULL, 'o' },
		{ "model", required_argument, NULL, 'm' },
		{ "hz", required_argument, NULL, 'z' },
		{ "strict", no_argument, NULL, 's' },
		{ "list", no_argument, NULL, 'l' },
		{ "glass", no_argument, NULL, 'g' },
		{ "settings", no_argument, NULL, 't' },
		{ "stats", no_argument, NULL, 'c' },
		{ "help", no_argument, NULL, 'h' },
		{}
	};
	const char **setting = args->settings;
	int option;

	while ((option = getopt_long(argc, argv, "h", options, NULL)) != -1) {
		switch (option) {
		case 'p':
			args->panel = optarg;
			break;
		case 'o':
			args->out = optarg;
			break;
		case 'm':
			*setting++ = optarg;
			break;
		case 'z':
			if (!parse_decimal(optarg, 1, UINT32_MAX, &p->hz))
				errx(EXIT_BAD_INPUT, "--hz takes hertz, such as 4000000");
			p->hz_fixed = true;
			break;
		case 's':
			args->strict = true;
			break;
		case 'l':
			list_panels();
			exit(EXIT_SUCCESS);
		case 'g':
			list_glass();
			exit(EXIT_SUCCESS);
		case 't':
			p->tells_settings = true;
			break;
		case 'c':
			args->stats = true;
			break;
		case 'h':
			fputs(usage, stdout);
			exit(EXIT_SUCCESS);
		default:
			fputs(usage, stderr);
			exit(EXIT_BAD_INPUT);
		}
	}
	if (!args->panel || optind != argc - 1 ||
	    (args->out ? !*args->out : !p->tells_settings && !args->stats))
		errx(EXIT_BAD_INPUT, "give --panel NAME, --out DIR and one recording; see --help");
	p->path = argv[optind];
}

static const struct sim_panel *find_panel(const char *name)
{
	const struct sim_panel *panel = sim_panel_find(name);
	unsigned int i;

	if (panel)
		return panel;
	fprintf(stderr, "epaper-replay: no panel '%s'; there are", name);
	for (i = 0; (panel = sim_panel_at(i)); i++)
		fprintf(stderr, " %s", panel->name);
	fputc('\n', stderr);
	exit(EXIT_BAD_INPUT);
}

static void make_model(struct player *p, const struct arguments *args)
{
	void *memory = malloc(sim_model_size(p->panel));
	const char **setting;

	if (!memory)
		err(EXIT_FAILURE, "malloc");
	p->settings = args->settings;
	p->model = sim_model_init(memory, p->panel, report_rule, p);
	apply_setting(p, args->strict ? "replay=0" : "replay=1");
	for (setting = args->settings; *setting; setting++) {
		const char *error = apply_setting(p, *setting);

		if (error)
			errx(EXIT_BAD_INPUT, "--model %s: %s", *setting, error);
	}
}

static void make_folder(const char *folder)
{
	char *path = strdupa(folder);
	char *slash = path;

	do {
		slash = strchr(slash + 1, '/');
		if (slash)
			*slash = '\0';
		if (mkdir(path, 0777) && errno != EEXIST)
			err(EXIT_BAD_INPUT, "%s", path);
		if (slash)
			*slash = '/';
	} while (slash);
}

static const char *path_in(const char *folder, const char *name)
{
	static char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", folder, name);
	return path;
}

static void write_text(const char *path, const char *text)
{
	FILE *file = fopen(path, "w");

	if (!file || fputs(text, file) == EOF || fclose(file))
		err(EXIT_FAILURE, "%s", path);
}

static void print_stats(FILE *file, const struct sim_panel *panel, const struct sim_stats *stats)
{
	unsigned int i;

	fprintf(file,
		"full_refreshes %u\npartial_refreshes %u\nbytes %ju\nviolations %u\n"
		"high_voltage %d\nasleep %d\nfast_refreshes %u\ngrey_refreshes %u\n"
		"warnings %u\nresets %u\nborder %s\nwaveform_us %ju\n"
		"inks %s\nflashes %u\nflashed_pixels %ju\n",
		stats->full_refreshes, stats->partial_refreshes, (uintmax_t)stats->bytes,
		stats->violations, stats->high_voltage, stats->asleep, stats->fast_refreshes,
		stats->grey_refreshes, stats->warnings, stats->resets, sim_ink_name(stats->border),
		(uintmax_t)stats->waveform_ns / 1000, sim_inks_name(panel->inks), stats->flashes,
		(uintmax_t)stats->flashed_pixels);
	for (i = SIM_INIT; sim_has_packets(panel) && i < SIM_WAVEFORM_COUNT; i++)
		fprintf(file, "%s_refreshes %u\n", sim_waveform_name(i), stats->waveforms[i]);
}

static void write_stats(const char *path, const struct sim_panel *panel,
			const struct sim_stats *stats)
{
	FILE *file = fopen(path, "w");

	if (!file)
		err(EXIT_FAILURE, "%s", path);
	print_stats(file, panel, stats);
	if (fclose(file))
		err(EXIT_FAILURE, "%s", path);
}

/* Nothing is written until the whole recording has proved readable. */
static bool replay(struct player *p, const struct arguments *args)
{
	const char *out = args->out;
	char *text = load_recording(p->path);
	size_t bus_size, steps_size;
	struct sim_stats stats;
	char *bus = NULL, *steps;

	p->bus = out ? open_memstream(&bus, &bus_size) : NULL;
	p->steps = open_memstream(&steps, &steps_size);
	if ((out && !p->bus) || !p->steps)
		err(EXIT_FAILURE, "open_memstream");
	play(p, text);
	if (out)
		fclose(p->bus);
	fclose(p->steps);
	sim_get_stats(p->model, p->now, &stats);
	if (!stats.bytes && !stats.resets && !p->expects && !stats.violations)
		errx(EXIT_BAD_INPUT, "%s: the recording holds no traffic", p->path);

	if (out) {
		make_folder(out);
		write_glass(path_in(out, "glass.png"), p->panel, sim_glass(p->model, p->now));
		write_stats(path_in(out, "stats"), p->panel, &stats);
		write_text(path_in(out, "bus.txt"), bus);
		write_text(path_in(out, "steps"), steps);
	}
	if (args->stats)
		print_stats(stdout, p->panel, &stats);
	else if (!p->tells_settings)
		printf("%s: %u refreshes, %u pictures compared, %u mismatches, %u rules broken\n",
		       p->path, p->refreshes, p->expects, p->failures, stats.violations);
	free(steps);
	free(bus);
	free(text);
	return !p->failures && !stats.violations;
}

int main(int argc, char **argv)
{
	struct arguments args = { .settings = calloc(argc, sizeof(*args.settings)) };
	struct player player = { .hz = DEFAULT_HZ };
	bool passed;

	if (!args.settings)
		err(EXIT_FAILURE, "calloc");
	parse_arguments(argc, argv, &args, &player);
	player.panel = find_panel(args.panel);
	make_model(&player, &args);
	passed = replay(&player, &args);
	free(player.model);
	free(args.settings);
	return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
