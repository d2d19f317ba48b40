// SPDX-License-Identifier: GPL-2.0-only
/* The command "test": a card in each mode, what to look for, and how long each took. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "card.h"
#include "commands.h"
#include "draw.h"
#include "report.h"
#include "wait.h"

#define FOUR_GREYS "black grey5 grey10 white"
/* Batches and the room's warmth differ, so a time is remarked on only beyond this factor. */
#define TOLERANCE 2
/* A card is in plain inks and comes at once, and no clean-up wipes the ghosts that it is for. */
#define CARD_HINTS "invert=0 dither=none min_interval_ms=0 full_every=0"
/* After a sleep some chips cannot do a partial refresh, and the owner needs time to look. */
#define STAY_AWAKE "sleep_after_ms=120000"

/**
 * struct step - one card
 * @mode: in which it is shown; a panel without that mode skips it
 * @is_short: its waveform is a short one, which has no greys
 * @see: what the owner should see
 * @cure: what to do if not
 */
static const struct step {
	const char *mode;
	bool is_short;
	const char *see;
	const char *cure;
} steps[] = {
	{ "full", false,
	  "TOP reads rightly at the top, with a black corner to its left.\n"
	  "Two unbroken lines run along all four edges.",
	  "Turned: epaperctl set rotation 90, 180 or 270. Under a frame's mat:\n"
	  "  epaperctl set margins 10. To keep either: sudo epaperctl save.\n"
	  "Mirrored: give flip-horizontal.\n"
	  "Blank, shifted, cut off or negative: the overlay is for other glass; see\n"
	  "  'epaperctl panels'. Torn or noisy: shorten the wires, or give speed=2000000.\n"
	  "Yellow for red, or red for yellow: give ink=, or the other ink's overlay.\n"
	  "Faint: check the HAT's booster switch, the supply and the flat cable.\n"
	  "To give a parameter: sudo epaperctl setup NAME PARAMETER..., and reboot." },
	{ "grey", false,
	  "Each grey is even, and lighter than the one to its left.",
	  "Greys do not suit this batch of glass; the other modes do not need them." },
	/* A short waveform cannot follow greys, and a panel with one mode has ghosts too. */
	{ "full", false,
	  "The chequer has changed sides, and has left no trace in the empty box.",
	  "Run 'epaperctl refresh' a few times. If ghosts stay, check the booster\n"
	  "switch, and give vcom= the value on the panel's label." },
	{ "fast", true,
	  "After a shorter flash, black is still black, and the empty box all but clean.",
	  "Do without the short waveforms: epaperctl set mode full" },
	{ "partial", true,
	  "With no flash, only the mode's name and the boxes change.\n"
	  "A faint trace in the empty box is normal.",
	  "For strong ghosts: epaperctl set full_every 20\n"
	  "If the rest fades, or the chequer is grey: epaperctl set mode full" },
};

/**
 * struct test - how it goes
 * @panel: under test
 * @canvas: holds its turn from the first card to the last
 * @running: the step whose card is on its way, or NULL
 * @cards: how many have been begun
 * @odd_time: a refresh was far from its expected time
 * @looked: the owner has judged every card
 * @looks_wrong: and has said no to one
 */
struct test {
	const struct panel *panel;
	struct canvas canvas;
	const struct step *running;
	int cards;
	bool odd_time;
	bool looked;
	bool looks_wrong;
};

static void say(const char *label, const char *lines)
{
	while (*lines) {
		int length = strcspn(lines, "\n");

		printf("  %-8s%.*s\n", label, length, lines);
		lines += length + !!lines[length];
		label = "";
	}
	fflush(stdout);
}

static const char *inks_for(const struct panel *panel, const struct step *step,
			    char inks[LINE_SIZE])
{
	if (strstr(panel_read(panel, "inks", inks), "grey"))
		return step->is_short ? "black white" : inks;

	return strcmp(step->mode, "grey") ? inks : FOUR_GREYS;
}

static void say_inks(const char *inks)
{
	int count = 1;

	for (const char *c = inks; *c; c++)
		count += *c == ' ';
	say("", strstr(inks, "grey") ? format("A strip has %d steps from black to white.", count) :
				       format("The patches are even, in this order: %s.", inks));
}

static unsigned long count_refreshes(const struct panel *panel)
{
	char full[LINE_SIZE], partial[LINE_SIZE];

	return strtoul(panel_read(panel, "full_refreshes", full), NULL, 10) +
	       strtoul(panel_read(panel, "partial_refreshes", partial), NULL, 10);
}

static void show(const struct canvas *canvas, const struct card *card, bool stay_awake)
{
	const struct panel *panel = canvas->panel;
	unsigned long refreshes = count_refreshes(panel), errors = count_errors(panel);
	unsigned char *rgb = card_draw(card);

	canvas_show(canvas, rgb, format("mode=%s " CARD_HINTS " %s", card->title,
					stay_awake ? STAY_AWAKE : ""));
	free(rgb);

	/* An interrupted test may have left this very card. */
	if (count_refreshes(panel) == refreshes) {
		panel_write(panel, "refresh", "1");
		wait_for_glass(panel, errors, -1);
	}
}

/* Says how long the refresh took, and returns that for the report. */
static char *judge_time(struct test *test, const struct step *step)
{
	char line[LINE_SIZE], flag[LINE_SIZE];
	char *rest = panel_read(test->panel, "last_refresh", line);
	const char *mode = strsep(&rest, " "), *verdict = "ok", *cause = NULL;
	unsigned long busy = rest ? strtoul(rest, &rest, 10) : 0;
	unsigned long expected = rest ? strtoul(rest, NULL, 10) : 0;
	char *text;

	if (!read_line(test->panel->dir, "of_node/no-busy", flag)) {
		verdict = "not measured, with no-busy";
	} else if (busy * TOLERANCE < expected) {
		verdict = "too short";
		cause = "If the card is faint too, check the supply and that the overlay is right.";
	} else if (busy > expected * TOLERANCE) {
		verdict = "too long";
		cause = "Cold glass is slow, as are some batches. If it is warm, please report it.";
	}

	text = format("BUSY %lu ms, expected %lu ms: %s", busy, expected, verdict);
	if (strcmp(mode, step->mode))
		append(&text, "; ",
		       format("the driver chose a %s refresh, as it does in the cold", mode));
	say("Time:", text);
	say("", cause ?: "");
	test->odd_time |= !!cause;

	return text;
}

/* Returns the answer for the report. */
static const char *ask(struct test *test)
{
	char answer[LINE_SIZE];

	while (test->looked) {
		fputs("  Does it look like that? [y/n] ", stderr);
		test->looked = fgets(answer, sizeof(answer), stdin);
		if (test->looked && strchr("yY", *answer))
			return "; looks right";
		if (test->looked && strchr("nN", *answer)) {
			test->looks_wrong = true;
			return "; LOOKS WRONG";
		}
	}

	return "";
}

static void run_step(struct test *test, const struct step *step, const struct step *next)
{
	char inks[LINE_SIZE];
	struct card card = {
		.size = test->canvas.size,
		.title = step->mode,
		.inks = inks_for(test->panel, step, inks),
		.swapped = test->cards++ % 2,
	};
	char *time;

	printf("\nCard %d, in the mode %s\n", test->cards, step->mode);
	say("See:", step->see);
	if (step == steps || !strcmp(step->mode, "grey"))
		say_inks(card.inks);
	say("If not:", step->cure);

	test->running = step;
	show(&test->canvas, &card, test->looked && next && !strcmp(next->mode, "partial"));
	test->running = NULL;

	time = judge_time(test, step);
	report_add(step->mode, format("%s%s", time, ask(test)));
}

/* A refresh that fails ends the program, and then the report is needed most. */
static void report_at_exit(int status, void *data)
{
	const struct test *test = data;
	const char *result = test->looked ? "passed" : "no error; nobody has judged the cards";

	if (test->running) {
		report_add(test->running->mode, "not shown");
		puts("\nThe card was not shown. Documentation/troubleshooting.md has the cures.");
	}
	if (status)
		result = "FAILED";
	report_print(test->panel, format("%s%s", result,
					 test->odd_time ? "; a time is not as expected" : ""));
}

/* The next step whose mode is among @modes, or NULL */
static const struct step *step_after(const struct step *step, const char *modes)
{
	while (++step < steps + ARRAY_SIZE(steps))
		if (is_word_of(step->mode, modes))
			return step;

	return NULL;
}

void command_test(const struct request *request)
{
	static struct test test;
	char modes[LINE_SIZE];

	test.panel = panel_find(request->option[OPTION_DEVICE]);
	test.looked = isatty(STDIN_FILENO);
	panel_read(test.panel, "modes", modes);

	test.canvas = canvas_open(test.panel);
	report_begin(test.panel);
	on_exit(report_at_exit, &test);

	printf("Testing %s on %s.\n", test.panel->name, test.panel->spi);
	for (const struct step *step = steps, *next; step; step = next) {
		next = step_after(step, modes);
		run_step(&test, step, next);
	}

	if (test.looks_wrong)
		exit(EXIT_FAILURE);
}
