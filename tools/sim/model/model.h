/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A panel as seen from its connector: pins in, BUSY and ink out.
 *
 * The models are portable C, built into the virtual board and into host
 * programs. They never allocate, sleep or read a clock. The caller serialises
 * all calls on one model and passes a time, in ns, that never goes back.
 */
#ifndef SIM_MODEL_H
#define SIM_MODEL_H

#ifdef __KERNEL__
#include <linux/types.h>
#else
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#endif

#define SIM_NEVER (~(uint64_t)0)

enum sim_ink {
	SIM_BLACK,
	SIM_WHITE,
	SIM_DARK,
	SIM_LIGHT,
	SIM_RED,
	SIM_YELLOW,
	SIM_GREEN,
	SIM_BLUE,
	SIM_ORANGE,
	/* Grey n of 16 is SIM_GREY_0 + n, except for the four that have a name above. */
	SIM_GREY_0,
	SIM_INK_COUNT = SIM_GREY_0 + 16
};

/* As 0xRRGGBB, in the pure colours of glass.png. */
static inline uint32_t sim_ink_rgb(unsigned int ink)
{
	static const uint32_t named[SIM_GREY_0] = {
		[SIM_BLACK] = 0x000000, [SIM_WHITE] = 0xffffff, [SIM_DARK] = 0x555555,
		[SIM_LIGHT] = 0xaaaaaa, [SIM_RED] = 0xff0000, [SIM_YELLOW] = 0xffff00,
		[SIM_GREEN] = 0x00ff00, [SIM_BLUE] = 0x0000ff, [SIM_ORANGE] = 0xff8000,
	};

	return ink < SIM_GREY_0 ? named[ink] : (ink - SIM_GREY_0) * 0x111111;
}

/* The kind of glass, which decides what its inks really look like. */
enum sim_inks { SIM_PLAIN, SIM_FOUR_INKS, SIM_SPECTRA_6, SIM_ACEP, SIM_16_GREYS };

/* Those that a chip holds under E Ink's names. */
enum sim_waveform {
	SIM_UNNAMED,
	SIM_INIT,
	SIM_DU,
	SIM_GC16,
	SIM_GL16,
	SIM_A2,
	SIM_DU4,
	SIM_WAVEFORM_COUNT
};

enum sim_refresh_kind { SIM_FULL, SIM_FAST, SIM_GREY, SIM_PARTIAL };

struct sim_chip;
struct sim_model;

/**
 * struct sim_panel - one kind of glass
 * @name: as in `--panel`
 * @width: visible pixels of a row, in the RAM's orientation
 * @height: visible rows
 * @chip: the controller's model
 * @data: the controller model's own facts about this glass
 * @same_as: the panel whose glass this is under another name, or NULL
 * @inks: the kind of glass
 * @mirrored: the glass shows RAM mirrored left to right
 */
struct sim_panel {
	const char *name;
	uint16_t width;
	uint16_t height;
	const struct sim_chip *chip;
	const void *data;
	const char *same_as;
	enum sim_inks inks;
	bool mirrored;
};

/**
 * struct sim_stats - counts since sim_model_init()
 * @full_refreshes: whole-glass refreshes begun; fast and grey ones too
 * @partial_refreshes: differential refreshes begun
 * @fast_refreshes: the fast ones among @full_refreshes
 * @grey_refreshes: the grey ones among @full_refreshes
 * @waveforms: refreshes begun, by their waveform
 * @flashes: refreshes that flash: the full ones, and INIT or GC16 on any area
 * @flashed_pixels: the sum of their areas
 * @bytes: commands and data written
 * @violations: rules broken
 * @warnings: advice ignored
 * @resets: hardware resets
 * @refresh_end: when BUSY of the newest refresh ends or ended
 * @waveform_ns: the waveform's own part of that refresh, without power switching
 * @kind: of that refresh
 * @border: the border's ink
 * @high_voltage: the booster runs
 * @asleep: in deep sleep or standby, or without power
 * @refreshing: a waveform runs
 */
struct sim_stats {
	uint32_t full_refreshes;
	uint32_t partial_refreshes;
	uint32_t fast_refreshes;
	uint32_t grey_refreshes;
	uint32_t waveforms[SIM_WAVEFORM_COUNT];
	uint32_t flashes;
	uint64_t flashed_pixels;
	uint64_t bytes;
	uint32_t violations;
	uint32_t warnings;
	uint32_t resets;
	uint64_t refresh_end;
	uint64_t waveform_ns;
	enum sim_refresh_kind kind;
	enum sim_ink border;
	bool high_voltage;
	bool asleep;
	bool refreshing;
};

/* Hears of each broken rule (@violation) and each warning. */
typedef void (*sim_report_fn)(void *context, bool violation, const char *rule,
			      const char *detail);

/* Both return NULL where there is no such panel. The caller serialises them. */
const struct sim_panel *sim_panel_at(unsigned int index);
const struct sim_panel *sim_panel_find(const char *name);
/* The folder of its model. */
const char *sim_family_name(const struct sim_panel *panel);
/* 1, or 2 where each half of the glass has a chip with a CS of its own. */
unsigned int sim_select_count(const struct sim_panel *panel);
/* It has no D/C: each CS-low period is a packet, and it answers on MISO. */
bool sim_has_packets(const struct sim_panel *panel);

/* Words for the files of stats. */
const char *sim_ink_name(enum sim_ink ink);
const char *sim_inks_name(enum sim_inks inks);
const char *sim_waveform_name(enum sim_waveform waveform);

/* A new model has white glass, no power, and RES# and CS high. */
size_t sim_model_size(const struct sim_panel *panel);
struct sim_model *sim_model_init(void *memory, const struct sim_panel *panel,
				 sim_report_fn report, void *context);

/* Sets an option of the glass or injects a fault. Returns NULL, or why not. */
const char *sim_model_set(struct sim_model *model, uint64_t now, const char *key,
			  const char *value);

void sim_power(struct sim_model *model, uint64_t now, bool on);
void sim_reset_pin(struct sim_model *model, uint64_t now, bool level);
void sim_select(struct sim_model *model, uint64_t now, bool selected, unsigned int spi_mode);
/* Which chips CS reaches from here on, as a mask. Returns false if the panel lacks one. */
bool sim_address_chips(struct sim_model *model, uint64_t now, unsigned int mask);
/* The levels of all selects at once: a bit for each that is low, the left chip's first. */
void sim_select_chips(struct sim_model *model, uint64_t now, unsigned int mask,
		      unsigned int spi_mode);
/* @now is the end of the byte; @data is D/C, from its pin or from a ninth bit. */
void sim_write(struct sim_model *model, uint64_t now, uint32_t hz, bool data, uint8_t byte);
uint8_t sim_read(struct sim_model *model, uint64_t now, uint32_t hz, bool data);
/* As sim_write(), and returns what MISO carried meanwhile: 0 unless the panel has packets. */
uint8_t sim_exchange(struct sim_model *model, uint64_t now, uint32_t hz, bool data, uint8_t byte);

/* The electrical level of BUSY, and the next time at which it may change or a refresh ends. */
bool sim_busy_pin(struct sim_model *model, uint64_t now);
uint64_t sim_next_event(struct sim_model *model, uint64_t now);
/* Whether that level means busy on this chip. */
bool sim_busy_asserted(struct sim_model *model, uint64_t now);

/* One enum sim_ink a visible pixel, row by row, as seen. Ink moves when a refresh ends. */
const uint8_t *sim_glass(struct sim_model *model, uint64_t now);
/* Whether that is RAM mirrored left to right. */
bool sim_mirrored(const struct sim_model *model);
void sim_get_stats(struct sim_model *model, uint64_t now, struct sim_stats *stats);

/* All that shapes the drive at present, as KEY=VALUE words. Valid until the next call. */
const char *sim_settings(struct sim_model *model);

/* The host is gone for good: reports what it left unsafe. */
void sim_finish(struct sim_model *model, uint64_t now);

#endif
