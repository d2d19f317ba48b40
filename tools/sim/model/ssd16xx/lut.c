// SPDX-License-Identifier: GPL-2.0-only
/*
 * What an uploaded LUT does to the ink, and how long it takes.
 *
 * Ink is a darkness between two stops. Ten frames at full voltage take it from
 * one stop to the other, or fewer on quick glass, and a long shake leaves it
 * midway. With that, the known waveforms give the shades that they give on
 * glass. Only Inky's three-colour ones are beyond it.
 */
#include "lut.h"

enum level { GROUND, VSH1, VSL, VSH2 };

#define FULL_STEP		3
#define WEAK_STEP		1
#define DARKEST			(10 * FULL_STEP)
#define WHITE_UP_TO		(1 * FULL_STEP)
#define LIGHT_UP_TO		(5 * FULL_STEP)
#define DARK_UP_TO		(8 * FULL_STEP)
#define SHAKE_RUNS		16

/* A rate code counts in 25 Hz; with its top bit set, in 15 Hz. */
#define RATE_SLOW_STEPS		BIT(3)
#define RATE_STEPS		0x7

#define SSD1673_FRAMES		0x1f
#define SSD1683_FRAMES		0x3f

/* All layouts come down to groups of two repeated pairs of phases. */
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
	int step;
	int darkness;
	enum level last_drive;
};

static uint32_t frame_time(uint8_t rate)
{
	unsigned int hz = (rate & RATE_STEPS) * (rate & RATE_SLOW_STEPS ? 15 : 25);

	return hz ? 1000000 / hz : 0;
}

/* @rates has a nibble a group. */
static uint32_t group_frame_time(const uint8_t *rates, unsigned int index)
{
	return frame_time(rates[index / 2] >> (index % 2 ? 0 : 4));
}

/* From 3A and 3B; unknown ones count as the chip's first. */
static uint32_t line_frame_time(struct sim_model *m)
{
	const struct ssd_rate *rate = ssd_known_rate(m);

	if (!rate)
		rate = ssd_chip(m)->rates;
	return (m->panel->height + rate->dummy_lines) * rate->line_ns / 1000;
}

static struct group first_group(struct sim_model *m, const uint8_t *levels, unsigned int row,
				uint8_t frames_a, uint8_t frames_b, uint16_t runs)
{
	return (struct group){
		.pairs[0] = {
			{ levels[0] >> 2 * row & 3, levels[1] >> 2 * row & 3 },
			{ frames_a, frames_b },
			runs,
		},
		.runs = 1,
		.frame_us = line_frame_time(m),
	};
}

static struct group ssd1608_group(struct sim_model *m, unsigned int row, unsigned int index)
{
	const struct ssd1608_lut *lut = (const void *)ssd_regs(m)->lut;

	return first_group(m, lut->levels + 2 * index, row, lut->times[index] & 0xf,
			   lut->times[index] >> 4, 1);
}

static struct group ssd1673_group(struct sim_model *m, unsigned int row, unsigned int index)
{
	const struct ssd1673_lut *lut = (const void *)ssd_regs(m)->lut;
	uint8_t a = lut->times[2 * index], b = lut->times[2 * index + 1];

	return first_group(m, lut->levels + 2 * index, row, a & SSD1673_FRAMES, b & SSD1673_FRAMES,
			   (a >> 5 | b >> 5 << 3) + 1);
}

static struct group ssd1675_group(struct sim_model *m, unsigned int row, unsigned int index)
{
	unsigned int groups = ssd_chip(m)->lut_groups;
	const uint8_t *lut = ssd_regs(m)->lut;
	const struct ssd1675_group *all = (const void *)(lut + (SSD_ROWS + 1) * groups);
	const struct ssd1675_group *times = &all[index];
	uint8_t levels = lut[row * groups + index];

	return (struct group){
		.pairs = {
			{ { levels >> 6, levels >> 4 & 3 }, { times->a, times->b }, 1 },
			{ { levels >> 2 & 3, levels & 3 }, { times->c, times->d }, 1 },
		},
		.runs = times->repeat + 1,
		.frame_us = ssd_chip(m)->rates ? line_frame_time(m) :
			    group_frame_time((const uint8_t *)(all + groups), index),
	};
}

static struct group ssd1680_group(struct sim_model *m, unsigned int row, unsigned int index)
{
	const struct ssd1680_lut *lut = (const void *)ssd_regs(m)->lut;
	const struct ssd1680_group *times = &lut->groups[index];
	uint8_t levels = lut->levels[row][index];

	return (struct group){
		.pairs = {
			{ { levels >> 6, levels >> 4 & 3 }, { times->a, times->b },
			  times->repeat_ab + 1 },
			{ { levels >> 2 & 3, levels & 3 }, { times->c, times->d },
			  times->repeat_cd + 1 },
		},
		.runs = times->repeat + 1,
		.frame_us = group_frame_time(lut->rates, index),
	};
}

static struct pair ssd1683_pair(uint8_t first, uint8_t second, uint8_t runs)
{
	return (struct pair){
		{ first >> 6, second >> 6 },
		{ first & SSD1683_FRAMES, second & SSD1683_FRAMES },
		runs,
	};
}

static struct group ssd1683_group(struct sim_model *m, unsigned int row, unsigned int index)
{
	const struct ssd1683_lut *lut = (const void *)ssd_regs(m)->lut;
	const struct ssd1683_group *cell = &lut->tables[SSD_ROWS - row][index];

	return (struct group){
		.pairs = {
			ssd1683_pair(cell->a, cell->b, cell->runs_ab),
			ssd1683_pair(cell->c, cell->d, cell->runs_cd),
		},
		.runs = cell->runs,
		.frame_us = frame_time(lut->rate),
	};
}

/* Returns false beyond the last group. */
static bool get_group(struct sim_model *m, unsigned int row, unsigned int index,
		      struct group *group)
{
	static struct group (*const decoders[])(struct sim_model *, unsigned int, unsigned int) = {
		[SSD1608_LUT] = ssd1608_group, [SSD1673_LUT] = ssd1673_group,
		[SSD1675_LUT] = ssd1675_group, [SSD1680_LUT] = ssd1680_group,
		[SSD1683_LUT] = ssd1683_group,
	};

	if (index >= ssd_chip(m)->lut_groups)
		return false;
	*group = decoders[ssd_chip(m)->lut_layout](m, row, index);
	return true;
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
	const int steps[] = { [VSH1] = ink->step, [VSL] = -ink->step, [VSH2] = WEAK_STEP };

	if (level == GROUND || !frames)
		return;
	ink->last_drive = level;
	ink->darkness += steps[level] * frames;
	if (ink->darkness < 0)
		ink->darkness = 0;
	if (ink->darkness > DARKEST)
		ink->darkness = DARKEST;
}

/* Many equal pushes to and fro, each too short to reach a stop from the middle. */
static bool shakes(const struct ink *ink, const struct pair *pair)
{
	return pair->runs >= SHAKE_RUNS && BIT(pair->level[0]) + BIT(pair->level[1]) ==
	       BIT(VSH1) + BIT(VSL) && pair->frames[0] == pair->frames[1] && pair->frames[0] &&
	       pair->frames[0] * ink->step < DARKEST / 2;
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
			if (shakes(ink, pair))
				ink->darkness = DARKEST / 2;
		}
	}
}

static enum sim_ink run_row(struct sim_model *m, unsigned int row, bool on_white)
{
	const struct ssd_glass *glass = ssd_glass(m);
	struct ink ink = {
		.step = glass->ink_step ? glass->ink_step : FULL_STEP,
		.darkness = on_white ? 0 : DARKEST,
	};
	struct group group;
	unsigned int i;

	for (i = 0; get_group(m, row, i, &group); i++)
		run_group(&ink, &group);

	/* These work through VCOM and voltages of their own, so a driven row is taken on trust. */
	if (glass->colour && glass->inky_rows && ink.last_drive != GROUND)
		return row == SSD_ROWS - 1 ? ssd_colour(m) : row & 1 ? SIM_WHITE : SIM_BLACK;
	if (glass->colour && ink.last_drive == VSH2)
		return ssd_colour(m);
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

		if (waveform->unused_rows & BIT(row))
			continue;
		if (ink != waveform->ink[row][1])
			return SIM_PARTIAL;
		if (ink == SIM_DARK || ink == SIM_LIGHT)
			kind = SIM_GREY;
	}
	return kind;
}

/* Whether some row is pushed both ways. */
static bool flashes(struct sim_model *m)
{
	const struct pair *pair;
	unsigned int row, i, levels;
	struct group group;

	for (row = 0; row < SSD_ROWS; row++) {
		for (i = 0, levels = 0; get_group(m, row, i, &group); i++)
			for (pair = group.pairs; pair < group.pairs + 2; pair++)
				levels |= !!pair->frames[0] << pair->level[0] |
					  !!pair->frames[1] << pair->level[1];
		if (levels & BIT(VSH1) && levels & BIT(VSL))
			return true;
	}
	return false;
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
	waveform->unused_rows = 0;
	if (ssd_glass(m)->inky_rows)
		waveform->unused_rows = ssd_glass(m)->colour ? BIT(2) : BIT(2) | BIT(3);
	has_rates = time_rows(m, &us);
	waveform->kind = classify(waveform);
	if (ssd_has(m, SSD_DIRECT_PARTIAL) && waveform->kind == SIM_FULL && !flashes(m))
		waveform->kind = SIM_PARTIAL;
	waveform->ns = SIM_US(us) + SIM_MS(ssd_chip(m)->lut_overhead_ms);

	if (!has_rates)
		return "a group has no frame rate";
	return moves_ink ? NULL : "it moves no ink";
}
