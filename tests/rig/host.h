/* SPDX-License-Identifier: GPL-2.0-only */
/* In the engine's place: makes pictures, runs a family's sequences, and looks at the glass. */
#ifndef RIG_HOST_H
#define RIG_HOST_H

#include "bus/control.h"
#include "engine/config.h"
#include "rng.h"
#include "wires.h"

/**
 * struct subject - what a test is about
 * @row: the panel, as its overlay names it
 * @new_glass: with that parameter
 * @glass: the model on the wires
 */
struct subject {
	const struct epaper_panel *row;
	bool new_glass;
	const struct sim_panel *glass;
};

/**
 * struct host - one panel on the wires
 * @panel: its row, after the parameters
 * @family: its sequences
 * @config: as the core would have it
 * @situation: has the temperature
 * @bus: the driver's own
 * @border: for the next refresh
 * @solid: sixteen greys are painted in black and white alone
 * @worn: the next partial refresh cleans this
 * @next: the picture to show
 * @shown: the one before
 * @rng: for the pictures
 * @cause: of the last error
 */
struct host {
	const struct epaper_panel *panel;
	const struct epaper_family *family;
	struct epaper_config config;
	struct epaper_situation situation;
	struct epaper_bus bus;
	enum epaper_border border;
	bool solid;
	struct epaper_rect worn;
	struct epaper_frame next;
	struct epaper_frame shown;
	struct rng rng;
	char cause[EPAPER_CAUSE_SIZE];
};

extern const char *const mode_names[EPAPER_MODE_COUNT];

#define expect(condition, ...) ((condition) ? (void)0 : fail(__LINE__, __VA_ARGS__))
__printf(2, 3) void fail(int line, const char *format, ...);

/* @property is a boolean of the device tree, or NULL. */
void host_plug(struct host *host, const struct subject *subject, const char *property, FILE *log);
void host_paint(struct host *host, struct epaper_rect rect);
void host_paint_all(struct host *host, enum epaper_mode mode);
/* These two return the bus's error, after making the panel safe as the engine does. */
int host_refresh(struct host *host, enum epaper_mode mode);
int host_rest(struct host *host, bool sleep);
/* A refresh that must succeed, break no rule, and leave the picture on the glass */
void host_show(struct host *host, enum epaper_mode mode);
void host_unplug(struct host *host);

#endif
