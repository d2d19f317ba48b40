// SPDX-License-Identifier: GPL-2.0-only
/* The processor's share: commits, the engine's work, and what runs while nothing should. */
#include <glob.h>
#include <stdio.h>
#include <string.h>

#include "bench.h"

#define IDLE_MS		(3600 * 1000)
#define HOLD_MS		"3600000"
#define RENDER_MS	1000
#define COMMITS		5
#define MARGIN_NS	(20 * NS_PER_MS)

/**
 * struct activity - what the engine has done so far
 * @ns: its processor time
 * @wakeups: how often it was given the processor
 * @busy_reads: its looks at BUSY
 */
struct activity {
	long long ns;
	long long wakeups;
	long long busy_reads;
};

static char *find_engine(void)
{
	glob_t found;

	if (glob("/proc/[0-9]*", 0, NULL, &found))
		fail("cannot list the processes");
	for (char **process = found.gl_pathv; *process; process++) {
		const char *name = try_read_text(text("%s/comm", *process));

		if (name && !strcmp(name, "epaper/spi0.0"))
			return text("%s/schedstat", *process);
	}
	fail("there is no engine thread");
}

static struct activity activity(const struct panel *panel, const char *engine)
{
	struct activity now = { .busy_reads = sim_stat(panel, "busy_reads") };

	if (sscanf(read_text(engine), "%lld %*d %lld", &now.ns, &now.wakeups) != 2 || !now.wakeups)
		fail("%s has no counts", engine);
	return now;
}

static void watch_until(const struct panel *panel, const char *engine, const char *name,
			long long end)
{
	struct activity before = activity(panel, engine), after;

	sleep_until(end);
	after = activity(panel, engine);
	report(text("%s_wakeups", name), after.wakeups - before.wakeups);
	report(text("%s_reads", name), after.busy_reads - before.busy_reads);
}

/* Smooth greys, as in a photo. Every pixel differs from the last call's. */
static void draw_next_frame(struct picture *picture)
{
	static unsigned int phase;

	phase += 40;
	for (int y = 0; y < picture->height; y++)
		for (int x = 0; x < picture->width; x++)
			*pixel_at(picture, x, y) = (x + y + phase) % 256 * 0x010101;
}

static long long time_commit(struct panel *panel, struct kms *kms)
{
	long long start = client_commit(kms, panel, NULL, 0);

	return now_ns() - start;
}

/* The rate limit holds the frame back, so the engine renders it and sends nothing. */
static void take_in(struct panel *panel, struct kms *kms, const char *engine, const char *name)
{
	long long before = activity(panel, engine).ns;

	report(text("%s_commit_ns", name), time_commit(panel, kms));
	sleep_ms(RENDER_MS);
	report(text("%s_engine_ns", name), activity(panel, engine).ns - before);
}

static void start_refresh(struct panel *panel, struct kms *kms)
{
	draw_next_frame(panel->picture);
	client_commit(kms, panel, NULL, 0);
	sysfs_set(panel, "refresh", "1");
	WAIT_UNTIL(sim_stat(panel, "refreshing"));
	sleep_until(now_ns() + MARGIN_NS);
}

static void commit_while_busy(struct panel *panel, struct kms *kms)
{
	long long longest = 0;

	for (int i = 0; i < COMMITS; i++) {
		long long ns;

		draw_next_frame(panel->picture);
		ns = time_commit(panel, kms);
		longest = ns > longest ? ns : longest;
	}
	if (!sim_stat(panel, "refreshing"))
		fail("the refresh ended before the commits");
	report("busy_commit_ns", longest);
}

void bench_cost(struct panel *panel, struct kms *kms)
{
	const char *engine = find_engine();

	long_pause(panel);
	watch_until(panel, engine, "idle", now_ns() + IDLE_MS * NS_PER_MS);

	/* Only colour glass may take that long. */
	if (!has_word(sysfs_get(panel, "modes"), "partial"))
		sim_set(panel, "fault", "busy-slow=31000");
	start_refresh(panel, kms);
	report("busy_ns", sim_stat(panel, "refresh_end_ns") - now_ns());
	commit_while_busy(panel, kms);
	panel_wait(panel);
	sim_set(panel, "fault", "none");

	start_refresh(panel, kms);
	watch_until(panel, engine, "busy", sim_stat(panel, "refresh_end_ns") - MARGIN_NS);
	long_pause(panel);

	sysfs_set(panel, "min_interval_ms", HOLD_MS);
	sleep_ms(RENDER_MS);
	take_in(panel, kms, engine, "same");
	draw_next_frame(panel->picture);
	take_in(panel, kms, engine, "changed");
	sysfs_set(panel, "min_interval_ms", "0");
	panel_wait(panel);
}
