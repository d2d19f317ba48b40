/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Between the part that all models share (pins, time, BUSY, glass, faults) and
 * a controller's own part (commands, registers, RAM, waveforms).
 */
#ifndef SIM_CHIP_H
#define SIM_CHIP_H

#include "model.h"

#ifdef __KERNEL__
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/string.h>
#else
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
#endif
#define BIT(n)			(1UL << (n))
#define __printf(text, first)	__attribute((format(printf, text, first)))

static inline uint64_t div_u64(uint64_t dividend, uint32_t divisor)
{
	return dividend / divisor;
}
#endif

#define SIM_US(n)		((uint64_t)(n) * 1000)
#define SIM_MS(n)		((uint64_t)(n) * 1000000)

#define SIM_NO_COMMAND		(-1)
/* UltraChip's status poll. It harms no chip, so drivers probe with it. */
#define SIM_POLL_COMMAND	0x71
#define SIM_MAX_PARAMS		256

/**
 * struct sim_chip - a controller
 * @busy_level: the level of BUSY while it is asserted
 * @busy_asleep: BUSY is asserted in deep sleep
 * @polled: it knows %SIM_POLL_COMMAND, which then reaches @command even while busy
 * @two_selects: the panel has a second chip, with a CS of its own; see &sim_model.chips
 * @framed_by_select: the first byte after a select falls is the command, whatever D/C says
 * @busy_at_command: a command may assert BUSY before its first parameter has come
 * @write_hz: the fastest clock for writing
 * @read_hz: the fastest clock for reading
 * @power_up_ns: the least time from power to the first byte
 * @reset_pulse_ns: the shortest RES# pulse
 * @reset_recovery_ns: the least time from the end of that pulse to the first byte
 * @busy_delay_ns: how long after its cause BUSY is asserted
 * @blind_wait_ms: the longest that a working driver allows a refresh when BUSY shows nothing
 * @otp_commands: the commands that write OTP or flash, or prepare to
 * @otp_command_count: their number
 * @state_size: bytes wanted at &sim_model.state; they start as zeros
 * @power_up: forget registers and RAM
 * @interrupt: optional; RES# falls or the power goes
 * @reset: RES# has risen
 * @command: &sim_model.command begins. Returns false to have it and its data dropped.
 * @data: a data byte, already counted and stored in &sim_model.params
 * @end: the command is over, since another, a reset or the end of the run follows
 * @read: the next byte that the chip drives; &sim_model.reads came before it
 * @packet_start: CS has fallen. A chip with packets has this and the next two, in place of
 *	@command, @data and @read; @end is called for a reset and the end of the run.
 * @exchange: takes a byte from MOSI, and returns that on MISO
 * @packet_end: CS has risen
 * @describe: tells all that shapes the drive, through sim_setting(), in a fixed order
 * @done: optional; a busy period has ended, and the ink has moved
 * @tolerates: optional; asked in a replay only, whether breaking @rule right now is a
 *	known quirk of a peer. The chip then acts on the traffic as usual.
 */
struct sim_chip {
	bool busy_level;
	bool busy_asleep;
	bool polled;
	bool two_selects;
	bool framed_by_select;
	bool busy_at_command;
	uint32_t write_hz;
	uint32_t read_hz;
	uint32_t power_up_ns;
	uint32_t reset_pulse_ns;
	uint32_t reset_recovery_ns;
	uint32_t busy_delay_ns;
	uint32_t blind_wait_ms;
	const uint8_t *otp_commands;
	unsigned int otp_command_count;
	size_t (*state_size)(const struct sim_panel *panel);
	void (*power_up)(struct sim_model *m);
	void (*interrupt)(struct sim_model *m);
	void (*reset)(struct sim_model *m);
	bool (*command)(struct sim_model *m);
	void (*data)(struct sim_model *m, uint8_t byte);
	void (*end)(struct sim_model *m);
	uint8_t (*read)(struct sim_model *m);
	void (*packet_start)(struct sim_model *m);
	uint8_t (*exchange)(struct sim_model *m, uint8_t byte);
	void (*packet_end)(struct sim_model *m);
	void (*describe)(struct sim_model *m);
	void (*done)(struct sim_model *m);
	bool (*tolerates)(struct sim_model *m, const char *rule);
};

enum sim_read_line { SIM_READ_WIRED, SIM_READ_LOW, SIM_READ_HIGH };
enum sim_pull { SIM_PULL_NONE, SIM_PULL_UP, SIM_PULL_DOWN };

#define SIM_UNSET (-1)
#define SIM_VERSION_LENGTH 16

/**
 * struct sim_options - what sim_model_set() has chosen
 * @replay: tolerate the peers' quirks
 * @speed: BUSY runs this many times faster
 * @temperature: of the glass, in degrees Celsius
 * @ping_pong: 0 or 1, or %SIM_UNSET for the module's own habit
 * @reset_loses_ram: RES# loses RAM, where the chip would keep it
 * @yellow: the third ink is yellow
 * @new_glass: the later revision of a glass that has two; %SIM_UNSET means in a replay only
 * @read_line: an enum sim_read_line
 * @vcom_mv: the magnitude of a VCOM to accept beside the listed ones, or 0; on an IT8951,
 *	the one printed on the cable
 * @custom_waveform: accept any well-formed waveform within the chip's limits
 * @mirrored: 0 or 1; starts as &sim_panel.mirrored
 * @late_power_off_ms: how long after 02 BUSY is asserted, on a chip where it may then stay so
 * @stray_edges: BUSY glitches after a register write or a reset
 * @open_drain_busy: the board never drives BUSY high
 * @busy_pull: the host's resistor on BUSY, an enum sim_pull
 * @refresh_percent: the share of its usual time that a refresh takes
 * @hrdy_hold: HRDY stays low through a waveform; %SIM_UNSET means in a replay only
 * @hrdy_us: how long HRDY drops after a command or a parameter
 * @reset_vcom_mv: an IT8951's VCOM after a reset, or 0 for the board's own
 * @buffer: the address of its image buffer, or 0 for the board's own
 * @firmware: its firmware's version, or "" for the board's own
 * @lut: the same for its waveforms
 */
struct sim_options {
	int replay;
	int speed;
	int temperature;
	int ping_pong;
	int reset_loses_ram;
	int yellow;
	int new_glass;
	int read_line;
	int vcom_mv;
	int custom_waveform;
	int mirrored;
	int late_power_off_ms;
	int stray_edges;
	int open_drain_busy;
	int busy_pull;
	int refresh_percent;
	int hrdy_hold;
	int hrdy_us;
	int reset_vcom_mv;
	int buffer;
	char firmware[SIM_VERSION_LENGTH + 1];
	char lut[SIM_VERSION_LENGTH + 1];
};

/**
 * struct sim_faults - what has been injected
 * @stuck: BUSY is held asserted
 * @unwired: BUSY is held idle
 * @silent: the same, but the host is meant to cope, so it excuses nothing
 * @needs_poll: BUSY is released only by %SIM_POLL_COMMAND
 * @spi_error: transfers are being lost
 * @slow_ms: the real time of every refresh, or 0
 * @late_us: extra delay before BUSY is asserted
 * @miso: an enum sim_read_line
 * @engine_stuck: the chip claims that a refresh runs
 * @vcom_ignored: it keeps its VCOM
 * @device_info: the panel that it claims to be, or NULL
 * @grace: the host cannot yet know of a fault, so broken rules do not count
 * @misled: nor can it know what the glass shows, until a sound full refresh
 */
struct sim_faults {
	bool stuck;
	bool unwired;
	bool silent;
	bool needs_poll;
	bool spi_error;
	int slow_ms;
	int late_us;
	int miso;
	bool engine_stuck;
	bool vcom_ignored;
	const struct sim_panel *device_info;
	bool grace;
	bool misled;
};

/**
 * struct sim_refresh - one run of a waveform
 * @kind: how it is counted, and what may follow it
 * @waveform_ns: the waveform's own time
 * @switching_ns: what else the same busy period holds, such as power switching
 * @border: the border's ink afterwards
 * @waveform: its name, if the chip picks it for the temperature by itself
 * @hidden: BUSY does not show it
 * @top: the first row in which &sim_model.target may differ from the glass
 * @rows: the number of such rows, or 0 for the whole glass
 * @columns: the width of the area, if @rows is given
 */
struct sim_refresh {
	enum sim_refresh_kind kind;
	uint64_t waveform_ns;
	uint64_t switching_ns;
	enum sim_ink border;
	enum sim_waveform waveform;
	bool hidden;
	uint16_t top;
	uint16_t rows;
	uint16_t columns;
};

enum sim_glass_state { SIM_GLASS_UNKNOWN, SIM_GLASS_CLEAN, SIM_GLASS_GREY };

/**
 * struct sim_model - one panel. A chip writes only to @state and @target.
 * @panel: the glass
 * @state: the chip's own
 * @glass: the ink, one enum sim_ink a pixel
 * @target: the ink after the coming refresh; equal to @glass between refreshes
 * @glass_state: what the last refresh left
 * @options: see there
 * @faults: see there
 * @stats: see there
 * @now: the time of the event in hand
 * @hz: the clock of the byte in hand
 * @command: the command in hand, or %SIM_NO_COMMAND
 * @count: its data bytes so far
 * @params: the first of them
 * @reads: bytes read since the command
 * @selection_bytes: bytes since CS fell, the one in hand included
 * @cs_held: CS has stayed low since the command
 * @busy: the chip is at work
 * @chips: a bit for each chip that hears the byte in hand
 */
struct sim_model {
	const struct sim_panel *panel;
	void *state;
	uint8_t *glass;
	uint8_t *target;
	enum sim_glass_state glass_state;
	struct sim_options options;
	struct sim_faults faults;
	struct sim_stats stats;
	uint64_t now;
	uint32_t hz;
	int command;
	uint32_t count;
	uint8_t params[SIM_MAX_PARAMS];
	uint32_t reads;
	uint32_t selection_bytes;
	bool cs_held;
	bool busy;
	unsigned int chips;

	/* private: pins */
	bool powered;
	bool in_reset;
	bool selected;
	bool sleeping;
	bool dozing;
	bool dropping;
	unsigned int spi_mode;
	uint64_t powered_at;
	uint64_t reset_at;
	uint64_t ready_at;

	/* private: BUSY and the glass */
	uint64_t busy_from;
	uint64_t busy_until;
	uint64_t overdue_at;
	uint64_t idle_since;
	uint64_t pause_until;
	uint64_t held_from;
	uint64_t glitch_from;
	uint64_t glitch_until;
	bool awaits_poll;
	bool busy_held;
	struct sim_refresh refresh;
	uint32_t partials_in_a_row;

	/* private: reports; a rule is reported once for each command */
	sim_report_fn report;
	void *context;
	const char *reported[8];
	unsigned int reported_count;
	char detail[256];

	/* private: the line that sim_settings() returns */
	char settings[512];
};

/*
 * Write the rule's name as a literal on the line of the call: the tests find it
 * there and demand a case that breaks it. Those that return bool return false
 * where a replay tolerates the breach.
 */
__printf(3, 4) bool sim_violation(struct sim_model *m, const char *rule, const char *format, ...);
/* For a wrong belief about the ink, which a loss of power excuses until a full refresh. */
__printf(3, 4) bool sim_ink_violation(struct sim_model *m, const char *rule,
				      const char *format, ...);
/* For what may do lasting harm: neither a replay nor a fault excuses it. */
__printf(3, 4) void sim_damage(struct sim_model *m, const char *rule, const char *format, ...);
__printf(3, 4) void sim_warning(struct sim_model *m, const char *rule, const char *format, ...);
/* A rule is told once for each command. A chip with packets says when the next begins. */
void sim_report_anew(struct sim_model *m);

/* Asserts BUSY for @ns of the chip's time. */
void sim_busy(struct sim_model *m, uint64_t ns);
/* The same, but BUSY shows the work only after @late_ns of real time. */
void sim_busy_late(struct sim_model *m, uint64_t late_ns, uint64_t ns);
/* Asserts BUSY, and moves the ink to &sim_model.target when that ends. */
void sim_refresh(struct sim_model *m, const struct sim_refresh *refresh);
/* Asserts BUSY for @ns of the chip's time, apart from any refresh. */
void sim_pause(struct sim_model *m, uint64_t ns);
/* Whether a chip with packets would be within its rights to miss one. */
bool sim_not_ready(const struct sim_model *m);
/* Asserts BUSY after @late_ns of real time, until released or reset. The chip still listens. */
void sim_hold_busy(struct sim_model *m, uint64_t late_ns);
void sim_release_busy(struct sim_model *m);
void sim_high_voltage(struct sim_model *m, bool on);
/* Deep sleep, until RES#. */
void sim_sleep(struct sim_model *m);
/* A rest in which the chip still listens. */
void sim_doze(struct sim_model *m, bool dozing);

/**
 * struct sim_proof - settings that are known to work on a glass
 * @glass: the panel's name; NULL ends a table
 * @kind: the refresh that they make
 * @settings: as sim_settings() gives them
 * @source: the recording, or the code or datasheet
 */
struct sim_proof {
	const char *glass;
	enum sim_refresh_kind kind;
	const char *settings;
	const char *source;
};

/* Adds one KEY=VALUE to the line. A setting that is as the reset left it is left out. */
__printf(2, 3) void sim_setting(struct sim_model *m, const char *format, ...);
/* Adds a register under its command's code, unless @count is 0. */
void sim_setting_bytes(struct sim_model *m, unsigned int command, const uint8_t *bytes,
		       size_t count);
/* Stands for a LUT in a line, as %08X. */
uint32_t sim_digest(const uint8_t *bytes, size_t count);
/* Whether two lines agree in all of @keys, which spaces separate. */
bool sim_same(const char *line, const char *other, const char *keys);
/* A setting of up to 15 hex digits, or %SIM_UNSET. */
int64_t sim_number(const char *line, const char *key);
/* The first proof for this glass after @proof, which may be NULL; NULL after the last. */
const struct sim_proof *sim_next_proof(const struct sim_model *m, const struct sim_proof *proof);

/**
 * struct sim_family - one folder of models
 * @name: the folder
 * @panels: a NULL name ends them. Not const: a %SIM_SAME_GLASS row is filled in at its first use.
 * @proofs: its proved.inc and cited.inc
 */
struct sim_family {
	const char *name;
	struct sim_panel *panels;
	const struct sim_proof *proofs;
};

/* A row for the glass of an earlier row, sold under another name. */
#define SIM_SAME_GLASS(alias, original) { .name = alias, .same_as = original }

extern const struct sim_family sim_it8951;
extern const struct sim_family sim_packed;
extern const struct sim_family sim_ssd16xx;
extern const struct sim_family sim_ultrachip;

#endif
