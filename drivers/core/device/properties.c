// SPDX-License-Identifier: GPL-2.0-only
/* The hardware, as the panel's row, the device tree and a waveform file describe it. */

#include <linux/firmware.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "device.h"

/* The first compatible that names a row counts; without a device tree, the SPI device's name. */
static const struct epaper_panel *find_panel(const struct epaper_panel *row, struct spi_device *spi)
{
	const struct epaper_panel *found = NULL;
	int best = INT_MAX;

	for (; row->name; row++) {
		int rank = device_property_match_string(&spi->dev, "compatible", row->compatible);

		if (!strcmp(strchr(row->compatible, ',') + 1, spi->modalias))
			rank = 0;
		if (rank >= 0 && rank < best) {
			best = rank;
			found = row;
		}
	}

	return found;
}

static int read_panel(struct epaper_config *config, struct spi_device *spi,
		      const struct epaper_panel *rows)
{
	const struct epaper_panel *panel = find_panel(rows, spi);

	if (!panel)
		return dev_err_probe(&spi->dev, -ENODEV, "the compatible names no known panel\n");

	if (device_property_present(&spi->dev, "new-glass")) {
		if (!panel->new_glass)
			return dev_err_probe(&spi->dev, -EINVAL,
					     "new-glass does not apply: %s has one kind of glass\n",
					     panel->name);
		panel = panel->new_glass;
	}
	epaper_config_init(config, panel);
	config->rows = rows;

	return 0;
}

/* An overlay's parameter arrives as it was typed, and people type "rotation=-90". */
static int read_signed(struct device *dev, const char *property, s32 *value)
{
	return device_property_read_u32(dev, property, (u32 *)value);
}

static int read_mounting(struct epaper_config *config, struct device *dev)
{
	static const char *const margins[] = {
		[EPAPER_TOP] = "margin-top",
		[EPAPER_RIGHT] = "margin-right",
		[EPAPER_BOTTOM] = "margin-bottom",
		[EPAPER_LEFT] = "margin-left",
	};
	struct epaper_mounting *mounting = &config->mounting;
	struct epaper_screen screen;
	s32 degrees;
	int side;

	config->flip_x = device_property_present(dev, "flip-horizontal");
	config->flip_y = device_property_present(dev, "flip-vertical");

	if (device_property_present(dev, "rotation") &&
	    (read_signed(dev, "rotation", &degrees) || !epaper_mounting_turn(mounting, degrees)))
		return dev_err_probe(dev, -EINVAL, "rotation must be 0, 90, 180 or 270\n");

	for (side = 0; side < EPAPER_SIDES; side++)
		if (device_property_present(dev, margins[side]) &&
		    device_property_read_u32(dev, margins[side], &mounting->margins[side]))
			return dev_err_probe(dev, -EINVAL, "%s must be a number\n", margins[side]);
	if (!epaper_mounting_screen(mounting, config, &screen))
		return dev_err_probe(dev, -EINVAL, "the margins must leave %d pixels each way\n",
				     EPAPER_SCREEN_MIN);

	return 0;
}

static int read_ink(struct epaper_config *config, struct device *dev)
{
	const char *ink = "";

	if (!device_property_present(dev, "ink"))
		return 0;

	if (!config->panel->red_or_yellow)
		return dev_err_probe(dev, -EINVAL, "ink does not apply: %s has no choice of inks\n",
				     config->panel->name);

	device_property_read_string(dev, "ink", &ink);
	if (!strcasecmp(ink, "yellow"))
		config->palette = EPAPER_PALETTE_YELLOW;
	else if (strcasecmp(ink, "red"))
		return dev_err_probe(dev, -EINVAL, "ink must be red or yellow\n");

	return 0;
}

static int read_vcom(struct epaper_config *config, struct device *dev)
{
	const struct epaper_chip *chip = config->panel->chip;
	const struct epaper_vcom_scale *scale = &chip->vcom;
	s32 typed = 0;
	u32 mv;

	if (!device_property_present(dev, "vcom-millivolt")) {
		if (!chip->needs_vcom)
			return 0;
		return dev_err_probe(dev, -EINVAL,
				     "VCOM has no safe default: read it from the panel's flat cable, and for -1.53 V add vcom=-1530 to the overlay's line\n");
	}

	if (!scale->step_mv)
		return dev_err_probe(dev, -EINVAL,
				     "vcom-millivolt: the scale of the %s is not known; use a waveform file\n",
				     chip->limits->chip);
	/* It is always negative, so either sign means the same. */
	read_signed(dev, "vcom-millivolt", &typed);
	mv = abs((s64)typed);
	if (mv < scale->min_mv || mv > scale->max_mv)
		return dev_err_probe(dev, -EINVAL, "vcom-millivolt must be from %u to %u\n",
				     scale->min_mv, scale->max_mv);

	config->vcom = DIV_ROUND_CLOSEST(mv - scale->zero_mv, scale->step_mv);
	config->vcom_mv = mv;

	return 0;
}

/* Leaves @value alone where the property is absent. */
static int read_name(struct device *dev, const char *property, const char **value)
{
	if (device_property_present(dev, property) &&
	    (device_property_read_string(dev, property, value) || !**value))
		return dev_err_probe(dev, -EINVAL, "%s must be a name\n", property);

	return 0;
}

static const char *check_modes(struct epaper_config *config,
			       const struct epaper_waveform_file *file)
{
	u32 *cost_ms = config->traits.cost_ms;
	unsigned int i;

	for (i = 0; i < file->count; i++) {
		const struct epaper_waveform_entry *entry = &file->entry[i];

		if (config->panel->profile[entry->mode])
			continue;
		/* A fast refresh is a full one with another LUT, so any panel can gain it. */
		if (entry->mode != EPAPER_MODE_FAST)
			return "it has a mode that this panel lacks";
		if (!entry->waveform.field[EPAPER_FIELD_LUT].length)
			return "this panel has no fast mode, so the file must give its LUT";
		cost_ms[EPAPER_MODE_FAST] = cost_ms[EPAPER_MODE_FULL];
	}

	return NULL;
}

static void release_waveforms(void *firmware)
{
	release_firmware(firmware);
}

/* The panel's own waveform may harm other glass, so a bad file fails the probe. */
static int read_waveforms(struct epaper_config *config, struct device *dev)
{
	struct epaper_waveform_file *file;
	const struct firmware *firmware;
	const char *name = NULL;
	const char *fault;
	int ret;

	ret = read_name(dev, "firmware-name", &name);
	if (ret || !name)
		return ret;

	file = devm_kzalloc(dev, sizeof(*file), GFP_KERNEL);
	if (!file)
		return -ENOMEM;

	ret = request_firmware_direct(&firmware, name, dev);
	if (ret)
		return dev_err_probe(dev, ret,
				     "cannot load the waveform file %s from /lib/firmware\n", name);
	ret = devm_add_action_or_reset(dev, release_waveforms, (void *)firmware);
	if (ret)
		return ret;

	fault = epaper_waveform_parse(file, firmware->data, firmware->size,
				      config->panel->chip->limits) ?: check_modes(config, file);
	if (fault)
		return dev_err_probe(dev, -EINVAL, "bad waveform file %s: %s\n", name, fault);

	config->waveforms = file;

	return 0;
}

int epaper_config_read(struct epaper_config *config, struct spi_device *spi,
		       const struct epaper_panel *rows)
{
	struct device *dev = &spi->dev;

	config->no_console = device_property_present(dev, "linux,no-console");

	return read_panel(config, spi, rows) ?:
	       read_mounting(config, dev) ?:
	       read_ink(config, dev) ?:
	       read_vcom(config, dev) ?:
	       read_name(dev, "thermal-zone", &config->thermal_zone) ?:
	       read_waveforms(config, dev);
}
