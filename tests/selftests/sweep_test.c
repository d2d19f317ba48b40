// SPDX-License-Identifier: GPL-2.0-only
/* Fails each command of a full, a partial, a wake and a sleep sequence in turn. */
#include "lib/fault.h"
#include "lib/selftest.h"

/* The driver logs at most ten errors in 5 s. */
#define TRY_PERIOD_MS 600

enum sequence { FULL, PARTIAL, WAKE, SLEEP, SEQUENCES };

static const char * const sequence_names[] = { "full", "partial", "wake", "sleep" };

/**
 * struct sweep - one panel under test
 * @panel: between two tries it is awake, after a full refresh
 * @has_partial: it has a partial mode
 * @commands: how many each sequence sends when nothing fails
 * @tries: the faults so far
 * @told: those that epaperctl reported
 */
struct sweep {
	struct panel *panel;
	bool has_partial;
	int commands[SEQUENCES];
	int tries;
	int told;
};

PANEL_FIXTURE(sweep);

FIXTURE_VARIANT(sweep) {
	const char *name;
};

FIXTURE_VARIANT_ADD(sweep, ssd1673) { "epa122250a101a" };
FIXTURE_VARIANT_ADD(sweep, ssd1680) { "depg0213bn" };
FIXTURE_VARIANT_ADD(sweep, il91874) { "gdew027w3" };
FIXTURE_VARIANT_ADD(sweep, uc8176) { "waveshare-4in2-v1" };
FIXTURE_VARIANT_ADD(sweep, uc8159) { "htew075c21" };

static void set_mode(const struct sweep *sweep, enum sequence sequence)
{
	sysfs_set(sweep->panel, "mode", sequence != FULL && sweep->has_partial ? "auto" : "full");
}

static void show_change(const struct sweep *sweep, enum sequence sequence)
{
	set_mode(sweep, sequence);
	change_a_little(sweep->panel);
	fb_show(sweep->panel);
}

static int commands_since(const struct panel *panel, long long *before)
{
	long long start = *before;

	*before = sim_stat(panel, "commands");
	return *before - start;
}

/* Returns false if the machine stalled until the driver switched the high voltage off. */
static bool count_commands(struct sweep *sweep)
{
	const struct panel *panel = sweep->panel;
	long long before;
	bool undisturbed = true;

	show_change(sweep, FULL);
	before = sim_stat(panel, "commands");
	show_change(sweep, FULL);
	sweep->commands[FULL] = commands_since(panel, &before);

	if (sweep->has_partial) {
		show_change(sweep, PARTIAL);
		sweep->commands[PARTIAL] = commands_since(panel, &before);
		undisturbed = sim_stat(panel, "high_voltage");
	}
	panel_sleep(panel);
	sweep->commands[SLEEP] = commands_since(panel, &before);

	show_change(sweep, WAKE);
	sweep->commands[WAKE] = commands_since(panel, &before);
	if (sim_stat(panel, "partial_refreshes") > 1)
		undisturbed &= sim_stat(panel, "high_voltage");

	show_change(sweep, FULL);
	return undisturbed;
}

static void arm(const struct panel *panel, int command)
{
	sim_set(panel, "fault", text("fail-command=%d", command));
}

static void fail_while_drawing(struct sweep *sweep, enum sequence sequence, int command)
{
	const struct panel *panel = sweep->panel;
	char *output;

	set_mode(sweep, sequence);
	if (sequence == WAKE)
		panel_sleep(panel);
	change_a_little(panel);
	arm(panel, command);

	if (epaperctl_show(panel, &output)) {
		expect_text("epaperctl", output, SPI_FAILED);
		sweep->told++;
	} else {
		/* The next try was done before epaperctl got the CPU. */
		expect_glass(panel, panel->picture);
	}
	expect_recovery(panel);
}

/* The picture is right, so it is not drawn again; but the chip is no longer trusted. */
static void fail_while_resting(const struct sweep *sweep, int command)
{
	const struct panel *panel = sweep->panel;
	long long full = sim_stat(panel, "full_refreshes");

	/* A partial refresh leaves the high voltage on, so that resting has the most to do. */
	arm(panel, sweep->commands[PARTIAL] + command);
	if (sweep->has_partial)
		show_change(sweep, PARTIAL);
	panel_sleep(panel);
	expect_recovery(panel);

	show_change(sweep, PARTIAL);
	if (sim_stat(panel, "full_refreshes") != full + 1)
		fail("%lld full refreshes followed", sim_stat(panel, "full_refreshes") - full);
}

static void try_fault(struct sweep *sweep, enum sequence sequence, int command)
{
	const struct panel *panel = sweep->panel;
	int64_t next_try = now_ms() + TRY_PERIOD_MS;

	describe_step("command %d of %d of the %s sequence", command, sweep->commands[sequence],
		      sequence_names[sequence]);
	if (sequence == SLEEP)
		fail_while_resting(sweep, command);
	else
		fail_while_drawing(sweep, sequence, command);

	if (sysfs_number(panel, "errors") != ++sweep->tries)
		fail("%s errors after %d faults", sysfs_get(panel, "errors"), sweep->tries);
	expect_text("last_error", sysfs_get(panel, "last_error"), SPI_FAILED);
	expect_one_complaint(SPI_FAILED);
	WAIT_UNTIL(now_ms() >= next_try);
}

/* Tries all commands, or else the one in the middle of each sequence. */
static void run_sweep(struct panel *panel, const char *name, bool all)
{
	struct sweep sweep = { .panel = panel };
	const int *commands = sweep.commands;

	panel_plug(panel, name, "");
	panel_make_steady(panel);
	sysfs_set(panel, "dither", "none");
	sim_set(panel, "bus-log", "0");
	sweep.has_partial = has_word(sysfs_get(panel, "modes"), "partial");
	picture_test_card(panel->picture, &black_and_white, 1);
	WAIT_UNTIL(count_commands(&sweep));

	for (enum sequence sequence = FULL; sequence < SEQUENCES; sequence++)
		for (int command = 1; command <= commands[sequence]; command++)
			if (all || command == commands[sequence] / 2 + 1)
				try_fault(&sweep, sequence, command);

	if (!sweep.told)
		fail("epaperctl never failed");
	ksft_print_msg("%d faults; commands: %d full, %d partial, %d wake, %d sleep\n", sweep.tries,
		       commands[FULL], commands[PARTIAL], commands[WAKE], commands[SLEEP]);
}

TEST_F(sweep, sample)
{
	run_sweep(&self->panel, variant->name, false);
}

TEST_F(sweep, every_command)
{
	run_sweep(&self->panel, variant->name, true);
}

TEST_HARNESS_MAIN
