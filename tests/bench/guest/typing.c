// SPDX-License-Identifier: GPL-2.0-only
/* How long each key takes to reach the glass, at ten keys a second on the console. */
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "bench.h"
#include "vt.h"

#define KEYS		60
#define KEY_NS		(100 * NS_PER_MS)
#define CURSOR_ROWS	2
#define PROMPT		"$ "
/* The high voltage is off by then, and the chip still awake. */
#define SHORT_PAUSE_MS	3000

/**
 * struct film - the glass after each refresh
 * @sequence: the driver's file, which signals each step of the engine
 * @count: the refreshes so far
 * @glass: what each one left
 * @at: when its BUSY ended
 */
struct film {
	struct pollfd sequence;
	int count;
	struct picture *glass[KEYS];
	long long at[KEYS];
};

/* Our priority lets us look between the engine's signal and its next refresh. */
static void film_until(struct film *film, const struct panel *panel, long long end,
		       long long since)
{
	for (long long left; (left = end - now_ns()) > 0;) {
		struct timespec timeout = { left / NS_PER_S, left % NS_PER_S };
		char line[64];
		long long ended;

		if (ppoll(&film->sequence, 1, &timeout, NULL) <= 0)
			continue;
		if (pread(film->sequence.fd, line, sizeof(line), 0) < 0)
			fail("cannot read the sequence: %m");

		ended = sim_stat(panel, "refresh_end_ns");
		if (ended > now_ns() || film->count == KEYS ||
		    ended <= (film->count ? film->at[film->count - 1] : since))
			continue;
		film->glass[film->count] = glass_read(panel);
		film->at[film->count++] = ended;
	}
}

/* Without the rows of the cursor, which stays on a character in the last column. */
static struct rect cell_of(const struct picture *picture, int key)
{
	int fd = open("/dev/tty0", O_RDONLY | O_NOCTTY | O_CLOEXEC);
	int index = strlen(PROMPT) + key, width, height;
	struct winsize size;

	if (fd < 0 || ioctl(fd, TIOCGWINSZ, &size))
		fail("cannot get the terminal's size: %m");
	close(fd);
	width = picture->width / size.ws_col;
	height = picture->height / size.ws_row;
	return RECT(index % size.ws_col * width, index / size.ws_col * height, width,
		    height - CURSOR_ROWS);
}

static bool same_in(const struct picture *a, const struct picture *b, struct rect area)
{
	for (int y = area.y; y < area.y + area.height; y++)
		if (memcmp(pixel_at(a, area.x, y), pixel_at(b, area.x, y),
			   area.width * sizeof(*a->pixels)))
			return false;
	return true;
}

static void report_keys(const struct film *film, struct picture *text_typed, const char *name,
			long long start)
{
	long long slowest = 0, lost = 0;

	for (int key = 0; key < KEYS; key++) {
		struct rect cell = cell_of(text_typed, key);
		int i = 0;

		while (i < film->count && !same_in(film->glass[i], text_typed, cell))
			i++;
		if (i == film->count)
			lost++;
		else if (film->at[i] - (start + key * KEY_NS) > slowest)
			slowest = film->at[i] - (start + key * KEY_NS);
	}
	report(text("%s_ns", name), slowest);
	report(text("%s_lost", name), lost);
}

static void type_keys(struct panel *panel, const char *name)
{
	struct film film = {
		.sequence = { open(sysfs_path(panel, "sequence"), O_RDONLY | O_CLOEXEC), POLLPRI },
	};
	long long start = now_ns();

	for (int key = 0; key < KEYS; key++) {
		film_until(&film, panel, start + key * KEY_NS, start);
		vt_type('a' + key % 26);
	}
	film_until(&film, panel, now_ns() + 60 * NS_PER_S, start);
	close(film.sequence.fd);

	vt_render(panel->picture, true);
	report_keys(&film, panel->picture, name, start);
	while (film.count)
		free(film.glass[--film.count]);
}

static void show_prompt(const struct panel *panel)
{
	vt_reset();
	vt_print(PROMPT);
	sysfs_set(panel, "refresh", "1");
	panel_wait(panel);
}

void bench_typing(struct panel *panel)
{
	show_prompt(panel);
	sleep_ms(SHORT_PAUSE_MS);
	type_keys(panel, "typing");

	show_prompt(panel);
	long_pause(panel);
	type_keys(panel, "typing_asleep");
	vt_reset();
}
