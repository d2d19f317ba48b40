// SPDX-License-Identifier: GPL-2.0-only
/*
 * What an uploaded LUT does to the ink, and how long it takes.
 *
 * Ink is a darkness between two stops. Ten frames at full voltage take it from
 * one stop to the other; with that figure, every known waveform of these chips
 * gives the shades that it gives on glass.
 */
#include "ssd16xx.h"

enum level { GROUND, VSH1, VSL, VSH2 };

#define FULL_STEP		3
#define WEAK_STEP		1
#define DARKEST			(10 * FULL_STEP)
#define WHITE_UP_TO		(1 * FULL_STEP)
#define LIGHT_UP_TO		(5 * FULL_STEP)
#define DARK_UP_TO		(8 * FULL_STEP)

#define FRAME_62_HZ_US		16075
#define FRAME_50_HZ_US		20000
/* A rate code counts in 25 Hz; with its top bit set, in 15 Hz. */
#define RATE_SLOW_STEPS		BIT(3)
#define RATE_STEPS		0x7

#define SSD1673_FRAMES		0x1f
#define SSD1683_FRAMES		0x3f

/* All three layouts come down to groups of two repeated pairs of phases. */
struct pair {
	uint8_t level[2];
	uint8_t frames[2];
	uint16_t runs;
};

struct group {
	struct pair pairs[2];
	uint16_t runs;
	uint32_t frame_us;
};

struct ink {
	int darkness;
	enum level last_drive;
};

static uint32_t frame_time(uint8_t rate)
{
	unsigned int hz = (rate & RATE_STEPS) * (rate & RATE_SLOW_STEPS ? 15 : 25);

	return hz ? 1000000 / hz : 0;
}

static bool ssd1673_group(const struct ssd_registers *regs, unsigned int row, unsigned int index,
			  struct group *group)
{
	const struct ssd1673_lut *lut = (const void *)regs->lut;
	unsigned int a = 2 * index, b = a + 1;

	if (b >= ARRAY_SIZE(lut->levels))
		return false;
	*group = (struct group){
		.pairs[0] = {
			{ lut->levels[a] >> 2 * row & 3, lut->levels[b] >> 2 * row & 3 },
			{ lut->times[a] & SSD1673_FRAMES, lut->times[b] & SSD1673_FRAMES },
			(lut->times[a] >> 5 | lut->times[b] >> 5 << 3) + 1,
		},
		.runs = 1,
		.frame_us = ssd_runs_at_50_hz(regs) ? FRAME_50_HZ_US : FRAME_62_HZ_US,
	};
	return true;
}

static bool ssd1680_group(const struct ssd_registers *regs, unsigned int row, unsigned int index,
			  struct group *group)
{
	const struct ssd1680_lut *lut = (const void *)regs->lut;
	const struct ssd1680_group *times;
	uint8_t levels;

	if (index >= ARRAY_SIZE(lut->groups))
		return false;
	times = &lut->groups[index];
	levels = lut->levels[row][index];
	*group = (struct group){
		.pairs = {
			{ { levels >> 6, levels >> 4 & 3 }, { times->a, times->b },
			  times->repeat_ab + 1 },
			{ { levels >> 2 & 3, levels & 3 }, { times->c, times->d },
			  times->repeat_cd + 1 },
		},
		.runs = times->repeat + 1,
		.frame_us = frame_time(lut->rates[index / 2] >> (index % 2 ? 0 : 4)),
	};
	return true;
}

static struct pair ssd1683_pair(uint8_t first, uint8_t second, uint8_t runs)
{
	return (struct pair){
		{ first >> 6, second >> 6 },
		{ first & SSD1683_FRAMES, second & SSD1683_FRAMES },
		runs,
	};
}

static bool ssd1683_group(const struct ssd_registers *regs, unsigned int row, unsigned int index,
			  struct group *group)
{
	const struct ssd1683_lut *lut = (const void *)regs->lut;
	const struct ssd1683_group *cell;

	if (index >= ARRAY_SIZE(lut->tables[0]))
		return false;
	cell = &lut->tables[SSD_ROWS - row][index];
	group->pairs[0] = ssd1683_pair(cell->a, cell->b, cell->runs_ab);
	group->pairs[1] = ssd1683_pair(cell->c, cell->d, cell->runs_cd);
	group->runs = cell->runs;
	group->frame_us = frame_time(lut->rate);
	return true;
}

/* Returns false beyond the last group. */
static bool get_group(struct sim_model *m, unsigned int row, unsigned int index,
		      struct group *group)
{
	if (ssd_is(m, SSD1673))
		return ssd1673_group(ssd_regs(m), row, index, group);
	if (ssd_is(m, SSD1683))
		return ssd1683_group(ssd_regs(m), row, index, group);
	return ssd1680_group(ssd_regs(m), row, index, group);
}

static uint32_t group_frames(const struct group *group)
{
	const struct pair *pair;
	uint32_t frames = 0;

	for (pair = group->pairs; pair < group->pairs + 2; pair++)
		frames += (pair->frames[0] + pair->frames[1]) * pair->runs;
	return frames * group->runs;
}

static void drive(struct ink *ink, enum level level, int frames)
{
	static const int steps[] = { [VSH1] = FULL_STEP, [VSL] = -FULL_STEP, [VSH2] = WEAK_STEP };

	if (level == GROUND || !frames)
		return;
	ink->last_drive = level;
	ink->darkness += steps[level] * frames;
	if (ink->darkness < 0)
		ink->darkness = 0;
	if (ink->darkness > DARKEST)
		ink->darkness = DARKEST;
}

/* After DARKEST runs of anything the ink has settled, so further runs are skipped. */
static void run_group(struct ink *ink, const struct group *group)
{
	const struct pair *pair;
	unsigned int run, i;

	for (run = 0; run < group->runs && run < DARKEST; run++) {
		for (pair = group->pairs; pair < group->pairs + 2; pair++) {
			for (i = 0; i < pair->runs && i < DARKEST; i++) {
				drive(ink, pair->level[0], pair->frames[0]);
				drive(ink, pair->level[1], pair->frames[1]);
			}
		}
	}
}

static enum sim_ink run_row(struct sim_model *m, unsigned int row, bool on_white)
{
	struct ink ink = { .darkness = on_white ? 0 : DARKEST };
	struct group group;
	unsigned int i;

	for (i = 0; get_group(m, row, i, &group); i++)
		run_group(&ink, &group);

	if (ssd_glass(m)->red && ink.last_drive == VSH2)
		return m->options.yellow ? SIM_YELLOW : SIM_RED;
	if (ink.darkness <= WHITE_UP_TO)
		return SIM_WHITE;
	if (ink.darkness <= LIGHT_UP_TO)
		return SIM_LIGHT;
	return ink.darkness <= DARK_UP_TO ? SIM_DARK : SIM_BLACK;
}

/* A waveform is partial if it leaves some pixel's ink to depend on what was there. */
static enum sim_refresh_kind classify(const struct ssd_waveform *waveform)
{
	enum sim_refresh_kind kind = SIM_FULL;
	unsigned int row;

	for (row = 0; row < SSD_ROWS; row++) {
		uint8_t ink = waveform->ink[row][0];

		if (ink != waveform->ink[row][1])
			return SIM_PARTIAL;
		if (ink == SIM_DARK || ink == SIM_LIGHT)
			kind = SIM_GREY;
	}
	return kind;
}

/* Returns false if a group has frames but no frame rate. */
static bool time_rows(struct sim_model *m, uint64_t *longest_us)
{
	struct group group;
	unsigned int row, i;

	for (row = 0; row < SSD_ROWS; row++) {
		uint64_t us = 0;

		for (i = 0; get_group(m, row, i, &group); i++) {
			if (group_frames(&group) && !group.frame_us)
				return false;
			us += (uint64_t)group_frames(&group) * group.frame_us;
		}
		if (us > *longest_us)
			*longest_us = us;
	}
	return true;
}

const char *ssd_decode_lut(struct sim_model *m, struct ssd_waveform *waveform)
{
	bool has_rates, moves_ink = false;
	unsigned int row;
	uint64_t us = 0;

	for (row = 0; row < SSD_ROWS; row++) {
		waveform->ink[row][0] = run_row(m, row, false);
		waveform->ink[row][1] = run_row(m, row, true);
		moves_ink |= waveform->ink[row][0] != SIM_BLACK ||
			     waveform->ink[row][1] != SIM_WHITE;
	}
	has_rates = time_rows(m, &us);
	waveform->kind = classify(waveform);
	waveform->ns = SIM_US(us) + SIM_MS(ssd_chip(m)->lut_overhead_ms);

	if (!has_rates)
		return "a group has no frame rate";
	return moves_ink ? NULL : "it moves no ink";
}
