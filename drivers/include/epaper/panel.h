/* SPDX-License-Identifier: GPL-2.0-only */
/* A family's tables: chips, kinds of refresh and panels. Pure, so tools read them too. */
#ifndef EPAPER_PANEL_H
#define EPAPER_PANEL_H

#include "frame.h"
#include "guard.h"
#include "waveform.h"
#include "wiring.h"

/**
 * struct epaper_step - a command of a script, which ends with an empty step
 * @bytes: the command, then its data
 */
struct epaper_step {
	struct epaper_bytes bytes;
};

#define EPAPER_STEP(...) { EPAPER_BYTES(__VA_ARGS__) }

enum epaper_border {
	EPAPER_BORDER_WHITE,
	EPAPER_BORDER_BLACK,
	EPAPER_BORDER_COLOUR,
	EPAPER_BORDER_COUNT
};

/**
 * struct epaper_profile - one kind of refresh; a family embeds it in its own struct
 * @waveform: the values to upload, if any
 * @busy_ms: how long the refresh takes at room temperature
 */
struct epaper_profile {
	struct epaper_waveform waveform;
	unsigned int busy_ms;
};

/**
 * enum epaper_drive - what a partial refresh must do, where it may carry greys
 * @EPAPER_DRIVE_QUICK: take pixels from black to white and back
 * @EPAPER_DRIVE_SOLID: take any grey to black or white
 * @EPAPER_DRIVE_GREYS: take any grey to any other, without a flash
 * @EPAPER_DRIVE_PICTURE: the same, as well as it can be done
 * @EPAPER_DRIVE_CLEAN: the same, and rid the pixels that stay of their ghosts
 */
enum epaper_drive {
	EPAPER_DRIVE_QUICK,
	EPAPER_DRIVE_SOLID,
	EPAPER_DRIVE_GREYS,
	EPAPER_DRIVE_PICTURE,
	EPAPER_DRIVE_CLEAN,
};

/**
 * struct epaper_job - one refresh
 * @mode: its kind
 * @profile: the panel's profile for it
 * @custom: the entry of the waveform file that applies, or NULL
 * @waveform: that of @profile, overlaid with @custom and the device tree's VCOM
 * @border: the ink around the pixels; a partial refresh leaves it alone
 * @next: the frame to show
 * @shown: in a partial refresh, the frame on the glass
 * @windows: covers all that differs between the two
 * @area: in a partial refresh, covers @windows and whatever is to be cleaned
 * @loaded: the rows of @next that &epaper_family.load has been given
 * @drive: of a partial refresh
 * @vcom_mv: the device tree's VCOM, or 0
 */
struct epaper_job {
	enum epaper_mode mode;
	const struct epaper_profile *profile;
	const struct epaper_waveform_entry *custom;
	struct epaper_waveform waveform;
	enum epaper_border border;
	const struct epaper_frame *next;
	const struct epaper_frame *shown;
	const struct epaper_region *windows;
	struct epaper_rect area;
	struct epaper_rect loaded;
	enum epaper_drive drive;
	u16 vcom_mv;
};

/**
 * struct epaper_vcom_scale - how a chip's register counts VCOM, in mV below ground
 * @zero_mv: what code 0 would be
 * @step_mv: 0 where the scale is not known
 * @min_mv: the least that the chip makes
 * @max_mv: the most
 */
struct epaper_vcom_scale {
	u16 zero_mv;
	u16 step_mv;
	u16 min_mv;
	u16 max_mv;
};

/**
 * struct epaper_reset - how a board's maker resets it, where that is not as Waveshare does
 * @pulses: how often; 0 leaves it to the chip's &struct epaper_timing
 * @pulse_ms: reset is held this long
 * @settle_ms: the pause after each pulse
 */
struct epaper_reset {
	u16 pulses;
	u16 pulse_ms;
	u16 settle_ms;
};

#define EPAPER_RESET(_pulses, _pulse_ms, _settle_ms) .reset = { _pulses, _pulse_ms, _settle_ms }

/**
 * struct epaper_timing - how long a chip takes, in ms
 * @pulse_ms: reset is held this long; Waveshare's boards cut the supply meanwhile, so it is short
 * @settle_ms: from the end of a reset until BUSY means something
 * @first_settle_ms: the same until the chip has answered: long enough for any other chip
 * @busy_after_reset: a reset moves BUSY, or else no panel is there
 * @command_ms: time-out of all but a refresh
 * @mono_ms: the shortest time-out of a refresh of black and white glass; slow glass gets more
 * @colour_ms: the same for colour glass
 */
struct epaper_timing {
	u16 pulse_ms;
	u16 settle_ms;
	u16 first_settle_ms;
	bool busy_after_reset;
	u32 command_ms;
	u32 mono_ms;
	u32 colour_ms;
};

#define EPAPER_USUAL_TIMING { \
	.pulse_ms = 2, .settle_ms = 20, .first_settle_ms = 200, \
	.command_ms = 2000, .mono_ms = 15000, .colour_ms = 90000, \
}

/**
 * struct epaper_packets - a framing without D/C: words of 16 bits, and an answer on MISO
 * @command: the first word of a packet that holds a command
 * @write: that of one that holds a parameter, or pixels
 * @read: that of one in which the chip sends a dummy word, then its answer
 * @most_bytes: that may follow it
 * @allowed: all that may ever be sent; ends with an empty entry
 *
 * A packet lasts while CS is low, and starts only when BUSY rests.
 */
struct epaper_packets {
	u16 command;
	u16 write;
	u16 read;
	u16 most_bytes;
	const struct epaper_permit *allowed;
};

/**
 * struct epaper_chip - a controller; a family may embed it in its own struct
 * @vendor: its maker, as in its compatible
 * @limits: its name, and what a waveform file may give it
 * @guard: what the bus refuses to send to it
 * @packets: its framing and guard, where it takes packets; else NULL
 * @memory_size: that of &epaper_bus.memory
 * @timing: its reset and its time-outs
 * @busy_high: the BUSY pin is high while it works
 * @rival: the chips with the other level, to name where the overlay seems wrong
 * @nudge: a harmless command that some boards need before they release BUSY
 * @unseen_ms: as in &struct epaper_panel, for each row that has none of its own
 * @sensor_needs_power: its temperature can be read only while the high voltage is on
 * @vcom: the scale of its VCOM register
 * @needs_vcom: VCOM has no safe default, and is printed on each panel's cable
 * @usual_hz: the clock that overlays give it
 * @max_write_hz: the fastest clock for writing
 * @max_read_hz: the fastest clock for reading, and for all packets but those of pixels
 * @select_each_byte: CS must rise after every byte
 * @two_selects: there are two of it, which share all but their selects. A select stays low from
 *	a command to its last byte.
 * @sleep_ends_partial: the first refresh after deep sleep must be a full one
 */
struct epaper_chip {
	const char *vendor;
	const struct epaper_limits *limits;
	struct epaper_guard guard;
	const struct epaper_packets *packets;
	size_t memory_size;
	struct epaper_timing timing;
	bool busy_high;
	const char *rival;
	struct epaper_bytes nudge;
	u32 unseen_ms;
	bool sensor_needs_power;
	struct epaper_vcom_scale vcom;
	bool needs_vcom;
	u32 usual_hz;
	u32 max_write_hz;
	u32 max_read_hz;
	bool select_each_byte;
	bool two_selects;
	bool sleep_ends_partial;
};

/**
 * struct epaper_panel - one product: a row of a family's panels.h
 * @name: as in its overlay
 * @compatible: in the device tree
 * @title: its maker, then what it is sold as
 * @aliases: the names of its vendors' drivers and of its glass, with spaces between
 * @twin: the panel that is easily taken for it and has the other BUSY level, or NULL
 * @wiring: its board's pins; zero for those of Waveshare's HATs
 * @reset: its board's reset
 * @unseen_ms: some of these boards work although BUSY never moves, and with "no-busy" a refresh
 *	gets this long
 * @eeprom: the variants by which an Inky's EEPROM names it
 * @chip: its controller
 * @quirks: bits that the family defines
 * @width: visible pixels of a row, in the RAM's orientation
 * @height: visible rows
 * @width_mm: of the pixels
 * @height_mm: of the pixels
 * @palette: its inks outside the grey mode
 * @red_or_yellow: the "ink" property chooses @palette
 * @mirrored: the glass shows each row of the RAM reversed
 * @fixed_border: no driver sets its border, so neither can the user
 * @has_sensor: &epaper_family.measure works on it
 * @partial_harms_colour: a partial refresh may spoil even the coloured pixels that stay
 * @profile: by &enum epaper_mode; NULL for the modes that it lacks
 * @cold: the full refresh to use in the cold, if that is another one
 * @new_glass: what the "new-glass" property selects instead, or NULL
 */
struct epaper_panel {
	const char *name;
	const char *compatible;
	const char *title;
	const char *aliases;
	const char *twin;
	struct epaper_wiring wiring;
	struct epaper_reset reset;
	u32 unseen_ms;
	struct epaper_bytes eeprom;
	const struct epaper_chip *chip;
	u32 quirks;
	u16 width;
	u16 height;
	u16 width_mm;
	u16 height_mm;
	enum epaper_palette palette;
	bool red_or_yellow;
	bool mirrored;
	bool fixed_border;
	bool has_sensor;
	bool partial_harms_colour;
	const struct epaper_profile *profile[EPAPER_MODE_COUNT];
	const struct epaper_profile *cold;
	const struct epaper_panel *new_glass;
};

/* The time of a refresh under "no-busy", or 0 for a panel that needs BUSY */
static inline u32 epaper_unseen_ms(const struct epaper_panel *panel)
{
	return panel->unseen_ms ?: panel->chip->unseen_ms;
}

#define EPAPER_SIZE(_width, _height, _width_mm, _height_mm) \
	.width = _width, .height = _height, .width_mm = _width_mm, .height_mm = _height_mm

/* Each takes a family's own profile, whose &struct epaper_profile is called base. */
#define EPAPER_FULL(_profile) .profile[EPAPER_MODE_FULL] = &(_profile).base
#define EPAPER_FAST(_profile) .profile[EPAPER_MODE_FAST] = &(_profile).base
#define EPAPER_PARTIAL(_profile) .profile[EPAPER_MODE_PARTIAL] = &(_profile).base
#define EPAPER_GREY(_profile) .profile[EPAPER_MODE_GREY] = &(_profile).base

/* What PRODUCT() stands for where panels.h is read as a table of &struct epaper_panel */
#define EPAPER_ROW(_name, _vendor, _model, _title, _aliases, ...) \
	{ .name = _name, .compatible = _vendor "," _model, .title = _title, .aliases = _aliases, \
	  __VA_ARGS__ },

#endif
