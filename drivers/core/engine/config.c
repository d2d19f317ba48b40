// SPDX-License-Identifier: GPL-2.0-only
/* What follows from a panel's row: its traits, and the waveform of each job. Pure. */

#include "config.h"

/* The colour panels' sheets ask for this long between refreshes. */
#define COLOUR_INTERVAL_MS 180000

/* Fills a zeroed @config with what holds where the device tree says nothing. */
void epaper_config_init(struct epaper_config *config, const struct epaper_panel *panel)
{
	struct epaper_traits *traits = &config->traits;
	int mode;

	config->panel = panel;
	config->palette = panel->palette;

	for (mode = 0; mode < EPAPER_MODE_COUNT; mode++)
		if (panel->profile[mode])
			traits->cost_ms[mode] = panel->profile[mode]->busy_ms;

	traits->pixels = panel->width * panel->height;
	traits->sleep_ends_partial = panel->chip->sleep_ends_partial;
	traits->partial_greys = panel->palette == EPAPER_PALETTE_GREY16;
	if (panel->palette != EPAPER_PALETTE_MONO && !traits->partial_greys) {
		traits->rated_interval_ms = COLOUR_INTERVAL_MS;
		traits->partial_on_request = panel->profile[EPAPER_MODE_PARTIAL];
	}
}

/* The inks of the frames for a setting of "mode" */
enum epaper_palette epaper_config_palette(const struct epaper_config *config, u32 mode)
{
	if (config->traits.partial_greys)
		return mode == EPAPER_MODE_FAST ? EPAPER_PALETTE_MONO : config->palette;
	if (mode != EPAPER_MODE_GREY || !config->panel->profile[EPAPER_MODE_GREY])
		return config->palette;

	return EPAPER_PALETTE_GREY;
}

static const struct epaper_waveform_entry *find_custom(const struct epaper_config *config,
						       enum epaper_mode mode, int celsius)
{
	return config->waveforms ? epaper_waveform_find(config->waveforms, mode, celsius) : NULL;
}

/**
 * epaper_config_job() - choose the profile and the waveform of a job
 * @config: the hardware
 * @job: has its mode set
 * @situation: has the temperature
 */
void epaper_config_job(const struct epaper_config *config, struct epaper_job *job,
		       const struct epaper_situation *situation)
{
	const struct epaper_panel *panel = config->panel;
	int field;

	job->profile = panel->profile[job->mode];
	job->custom = find_custom(config, job->mode, situation->celsius);
	if (!job->profile) {
		/* A fast mode that the file added, perhaps not for this temperature */
		job->profile = panel->profile[EPAPER_MODE_FULL];
		if (!job->custom)
			job->custom = find_custom(config, EPAPER_MODE_FULL, situation->celsius);
	}
	if (job->mode == EPAPER_MODE_FULL && !job->custom && panel->cold &&
	    epaper_is_cold(situation))
		job->profile = panel->cold;

	job->waveform = job->profile->waveform;
	for (field = 0; job->custom && field < EPAPER_FIELD_COUNT; field++)
		if (job->custom->waveform.field[field].length)
			job->waveform.field[field] = job->custom->waveform.field[field];
	job->vcom_mv = config->vcom_mv;
	if (config->vcom_mv)
		job->waveform.field[EPAPER_FIELD_VCOM] = (struct epaper_bytes){ &config->vcom, 1 };
}
