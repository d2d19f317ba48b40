// SPDX-License-Identifier: GPL-2.0-only
/* From a client's commit until BUSY ends, and the bytes that it takes. */
#include "bench.h"

#define SMALL_WIDTH	32
#define SMALL_HEIGHT	16
#define CLOCK_TICKS	5
#define MINUTE_NS	(60 * NS_PER_S)
#define LOOK_MS		250

/**
 * struct update - what one commit led to
 * @ns: from the commit until the last refresh's BUSY ended
 * @bytes: all that was sent for it, also after the refresh
 * @refreshes: of any kind
 * @flashes: the full ones among them
 */
struct update {
	long long ns;
	long long bytes;
	long long refreshes;
	long long flashes;
};

static struct update counts(const struct panel *panel)
{
	return (struct update){
		.ns = sim_stat(panel, "refresh_end_ns"),
		.bytes = sim_stat(panel, "bytes"),
		.refreshes = sim_refreshes(panel),
		.flashes = sim_stat(panel, "full_refreshes"),
	};
}

/* Inverts @areas. With @hurry the client waits as epaperctl does, which skips the settling. */
static struct update change(struct panel *panel, struct kms *kms, const struct rect *areas,
			    unsigned int count, bool hurry)
{
	struct update before = counts(panel), after;
	long long start;

	for (unsigned int i = 0; i < count; i++)
		picture_invert(panel->picture, areas[i]);
	start = client_commit(kms, panel, areas, count);
	while (!hurry && sim_refreshes(panel) == before.refreshes && now_ns() < start + MINUTE_NS)
		sleep_ms(LOOK_MS);
	panel_wait(panel);
	expect_glass(panel, panel->picture);

	after = counts(panel);
	return (struct update){
		after.ns - start, after.bytes - before.bytes, after.refreshes - before.refreshes,
		after.flashes - before.flashes
	};
}

static void report_update(const struct panel *panel, const char *name, struct update update)
{
	report(text("%s_ns", name), update.ns);
	report(text("%s_bytes", name), update.bytes);
	report(text("%s_refreshes", name), update.refreshes);
	report(text("%s_flashes", name), update.flashes);
	report(text("%s_waveform_ns", name), sim_stat(panel, "waveform_ns"));
}

/* Once as a client that waits, and once as one that leaves the driver to settle. */
static void measure(struct panel *panel, struct kms *kms, const char *name, struct rect area,
		    bool from_sleep)
{
	if (from_sleep)
		long_pause(panel);
	report(text("%s_hurried_ns", name), change(panel, kms, &area, 1, true).ns);
	if (from_sleep)
		long_pause(panel);
	report_update(panel, name, change(panel, kms, &area, 1, false));
}

static void minute_clock(struct panel *panel, struct kms *kms, struct rect digits)
{
	long long start = now_ns();
	struct update tick;

	for (int i = 1; i <= CLOCK_TICKS; i++) {
		sleep_until(start + i * MINUTE_NS);
		tick = change(panel, kms, &digits, 1, false);
	}
	report_update(panel, "clock", tick);
}

void bench_latency(struct panel *panel, struct kms *kms)
{
	const struct picture *picture = panel->picture;
	/* On whole bytes, as the peers' changes are. */
	const struct rect small = { 64, 96, SMALL_WIDTH, SMALL_HEIGHT };
	const struct rect corners[] = {
		{ 0, 0, SMALL_WIDTH, SMALL_HEIGHT },
		{
			(picture->width - SMALL_WIDTH) / 8 * 8, picture->height - SMALL_HEIGHT,
			SMALL_WIDTH, SMALL_HEIGHT
		},
	};

	picture_test_card(panel->picture, &black_and_white, 1);
	client_commit(kms, panel, NULL, 0);
	panel_wait(panel);

	measure(panel, kms, "full", whole(picture), true);
	measure(panel, kms, "wake", small, true);
	change(panel, kms, &small, 1, true);
	measure(panel, kms, "warm", small, false);
	report_update(panel, "corners", change(panel, kms, corners, 2, false));
	minute_clock(panel, kms, small);
}
