// SPDX-License-Identifier: GPL-2.0-only
/* probe's examination of scripted chips in virtual time, and the Inky's rule on made-up rows. */
#include <assert.h>
#include <string.h>
#include <unistd.h>

#include "inky.h"
#include "probe/examine.h"

#define US_PER_MS 1000

/**
 * struct script - a board
 * @rests_high: the level of BUSY when the chip is idle
 * @boot_ms: how long it is busy after a reset
 * @min_reset_ms: the shortest reset that it allows
 * @info: what it answers to a read of words, after the preamble and the dummy
 */
static struct script {
	bool rests_high;
	int boot_ms;
	int min_reset_ms;
	unsigned char info[4];
} script;

static struct {
	long now, reset_at, idle_at;
	bool level[PIN_COUNT];
	bool moved;
	char sent[256];
} bench;

int usleep(useconds_t us)
{
	bench.now += us;
	return 0;
}

static void work(int ms)
{
	bench.idle_at = bench.now + ms * US_PER_MS;
	bench.moved = true;
}

void wires_set(const struct wires *wires, enum pin pin, bool level)
{
	if (pin == PIN_RESET && level) {
		assert(bench.now - bench.reset_at >= script.min_reset_ms * US_PER_MS);
		work(script.boot_ms);
	} else if (pin == PIN_RESET) {
		bench.reset_at = bench.now;
	}
	bench.level[pin] = level;
}

bool wires_busy(const struct wires *wires)
{
	return (bench.now >= bench.idle_at) == script.rests_high;
}

/* Notes a command as "[04]", and data by its first four bytes. */
bool wires_transfer(const struct wires *wires, const void *out, void *in, size_t size)
{
	char *end = bench.sent + strlen(bench.sent);
	const unsigned char *byte = out;

	assert(bench.now >= bench.idle_at);
	if (bench.level[PIN_DC])
		sprintf(end, "%02x%02x:%02x%02x/%zu ", byte[0], byte[1], byte[2], byte[3], size);
	for (size_t i = 0; !bench.level[PIN_DC] && i < size; i++)
		end += sprintf(end, "[%02x]", byte[i]);

	if (in)
		memcpy((char *)in + 4, script.info, sizeof(script.info));
	/* A Solomon chip has no command 71. */
	if (script.rests_high || *byte != 0x71)
		work(50);

	return true;
}

void wires_pull_busy(const struct wires *wires, bool up)
{
}

void wires_forget_edges(const struct wires *wires)
{
	bench.moved = false;
}

bool wires_busy_leaves(const struct wires *wires, bool level, int ms)
{
	return bench.moved;
}

bool wires_busy_reaches(const struct wires *wires, bool level, int ms)
{
	for (; ms && wires_busy(wires) != level; ms--)
		usleep(US_PER_MS);

	return wires_busy(wires) == level;
}

static struct controller expect(struct script board, enum finding finding, enum family family,
				const char *sent)
{
	struct controller controller = {};

	script = board;
	memset(&bench, 0, sizeof(bench));
	assert(examine(NULL, &controller) == finding);
	assert(controller.family == family && !bench.level[PIN_POWER]);
	assert(!strcmp(bench.sent, sent));

	return controller;
}

static void test_examine(void)
{
	const char *words = "6000:0001/4 6000:0302/4 1000:0000/44 ";
	struct script large = { true, 1900, 10, { 0x07, 0x50, 0x05, 0x7c } };
	struct controller ite = expect(large, FINDING_ANSWERS, FAMILY_ITE, words);

	assert(ite.size.width == 1872 && ite.size.height == 1404);
	/* MISO is loose, or a slow chip of another family got data but no command. */
	expect((struct script){ true, 1900, 10, {} }, FINDING_MUTE, FAMILY_ITE, words);
	expect((struct script){ true, 900, 0, { 0xff, 0xff, 0xff, 0xff } }, FINDING_MUTE,
	       FAMILY_ITE, words);
	/* Whatever rests high never gets a 12, which would start a colour chip's refresh. */
	for (int ms = 1; ms < 350; ms += 20)
		expect((struct script){ true, ms }, FINDING_ANSWERS, FAMILY_ULTRACHIP, "[04]");
	expect((struct script){ false, 5 }, FINDING_ANSWERS, FAMILY_SOLOMON, "[71][12]");
}

static const struct epaper_chip old_chip, new_chip;

#define ROW(_name, _vendor, _chip, _width, _palette, ...) \
	{ .name = _name, .compatible = _vendor "," _name, .chip = &(_chip), .width = _width, \
	  .palette = EPAPER_PALETTE_##_palette, __VA_ARGS__ }

static const struct epaper_panel rows[] = {
	ROW("y", "other", new_chip, 122, YELLOW),
	ROW("small", "inky", old_chip, 104, MONO, .eeprom = EPAPER_BYTES(4)),
	ROW("small-red-hot", "inky", old_chip, 104, RED, .eeprom = EPAPER_BYTES(1)),
	ROW("small-red", "inky", old_chip, 104, RED),
	ROW("newer", "inky", new_chip, 122, MONO, .eeprom = EPAPER_BYTES(10)),
	ROW("newer-yellow", "inky", new_chip, 122, YELLOW, .eeprom = EPAPER_BYTES(12)),
	ROW("big-red", "inky", new_chip, 400, RED, .eeprom = EPAPER_BYTES(17, 18)),
	ROW("big", "inky", new_chip, 400, MONO, .eeprom = EPAPER_BYTES(17)),
	ROW("either", "inky", old_chip, 640, RED, .eeprom = EPAPER_BYTES(30),
	    .red_or_yellow = true),
};

const struct epaper_panel *catalogue_at(unsigned int index)
{
	return index < ARRAY_SIZE(rows) ? &rows[index] : NULL;
}

static void test_inky(void)
{
	static const struct {
		int variant, colours;
		const char *name;
		bool yellow;
	} cases[] = {
		{ 4, 1, "small" }, { 1, 2, "small-red-hot" }, { 4, 2, "small-red" },
		{ 10, 3, "newer-yellow" }, { 12, 1, "newer" }, { 10, 2, "newer" },
		{ 10, 255, "newer" },
		{ 17, 1, "big" }, { 17, 2, "big-red" }, { 18, 2, "big-red" }, { 30, 2, "either" },
		{ 30, 3, "either", true }, { 9, 1, "" }, { 0, 0, "" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct inky inky = { .variant = cases[i].variant, .colours = cases[i].colours };

		inky_identify(&inky);
		assert(!strcmp(inky.row ? inky.row->name : "", cases[i].name));
		assert(inky.yellow == cases[i].yellow);
	}
}

int main(void)
{
	test_examine();
	test_inky();

	return 0;
}
