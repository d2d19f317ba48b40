/* SPDX-License-Identifier: GPL-2.0-only */
/* The hardware of one panel, and the refreshes that follow from it. Pure. */
#ifndef EPAPER_CONFIG_H
#define EPAPER_CONFIG_H

#include <epaper/panel.h>

#include "mounting.h"
#include "plan.h"

#define EPAPER_ROOM_CELSIUS 22

/**
 * struct epaper_config - the hardware, from the device tree; constant after probe
 * @panel: the row; it lives in a family's module, so it is gone after unbinding
 * @rows: all of its family's, which end with an empty one; likewise
 * @palette: the inks outside the grey mode
 * @flip_x: the picture is to be mirrored along the rows of the unrotated panel
 * @flip_y: the same along its columns
 * @mounting: the rotation and the margins to start with
 * @traits: for the planner
 * @waveforms: the waveform file, or NULL
 * @vcom_mv: VCOM as the device tree sets it, or 0
 * @vcom: the same as the value of a one-byte register
 * @thermal_zone: the name of the zone that has the panel's temperature, or NULL
 * @no_console: the text console must stay off the panel
 * @reads_sensor: the chip's own sensor can be read; the engine finds that out
 */
struct epaper_config {
	const struct epaper_panel *panel;
	const struct epaper_panel *rows;
	enum epaper_palette palette;
	bool flip_x;
	bool flip_y;
	struct epaper_mounting mounting;
	struct epaper_traits traits;
	const struct epaper_waveform_file *waveforms;
	u16 vcom_mv;
	u8 vcom;
	const char *thermal_zone;
	bool no_console;
	bool reads_sensor;
};

void epaper_config_init(struct epaper_config *config, const struct epaper_panel *panel);
enum epaper_palette epaper_config_palette(const struct epaper_config *config, u32 mode);
void epaper_config_job(const struct epaper_config *config, struct epaper_job *job,
		       const struct epaper_situation *situation);

#endif
