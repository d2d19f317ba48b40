// SPDX-License-Identifier: GPL-2.0-only
/* The settings, and the hints that overrule them; see Documentation/ABI/sysfs-driver-epaper. */

#include <linux/slab.h>
#include <linux/sysfs.h>

#include "device.h"

#define DAY_MS	(24 * 60 * 60 * MSEC_PER_SEC)
#define YEAR_S	(365 * 24 * 60 * 60)

const char *const epaper_mode_names[] = {
	[EPAPER_MODE_FULL] = "full",
	[EPAPER_MODE_FAST] = "fast",
	[EPAPER_MODE_PARTIAL] = "partial",
	[EPAPER_MODE_GREY] = "grey",
	[EPAPER_MODE_AUTO] = "auto",
};

/* Each of these gives the word for a setting's value, or NULL if this panel lacks it. */

static const char *mode_word(const struct epaper_display *epd, u32 value)
{
	if (value != EPAPER_MODE_AUTO && !epd->config.traits.cost_ms[value])
		return NULL;

	return epaper_mode_names[value];
}

static const char *dither_word(const struct epaper_display *epd, u32 value)
{
	static const char *const words[] = {
		[EPAPER_DITHER_AUTO] = "auto",
		[EPAPER_DITHER_NONE] = "none",
		[EPAPER_DITHER_ORDERED] = "ordered",
		[EPAPER_DITHER_DIFFUSION] = "diffusion",
	};

	return words[value];
}

static const char *border_word(const struct epaper_display *epd, u32 value)
{
	if (value == EPAPER_BORDER_WHITE)
		return "white";
	if (epd->config.panel->fixed_border)
		return NULL;
	if (value == EPAPER_BORDER_BLACK)
		return "black";
	if (epd->config.palette == EPAPER_PALETTE_MONO)
		return NULL;

	return epd->config.palette == EPAPER_PALETTE_YELLOW ? "yellow" : "red";
}

static const char *on_exit_word(const struct epaper_display *epd, u32 value)
{
	return value ? "clear" : "keep";
}

static const char *animation_word(const struct epaper_display *epd, u32 value)
{
	return value ? "show" : "rest";
}

/**
 * struct setting - a file that holds one field of &struct epaper_settings
 * @attr: the file
 * @index: of the field, by EPAPER_SETTING()
 * @max: its highest value
 * @word: names its values; NULL for a number
 */
struct setting {
	struct device_attribute attr;
	unsigned int index;
	u32 max;
	const char *(*word)(const struct epaper_display *epd, u32 value);
};

static u32 *setting_field(struct epaper_display *epd, const struct setting *setting)
{
	return (u32 *)&epd->inbox.settings + setting->index;
}

static bool is_interval(const struct setting *setting)
{
	return setting->index == EPAPER_SETTING(policy.min_interval_ms);
}

/* Adds @value to @buf in the form in which it can be written, and returns its length. */
static int emit_value(char *buf, int at, const struct epaper_display *epd,
		      const struct setting *setting, u32 value)
{
	if (setting->word)
		return sysfs_emit_at(buf, at, "%s", setting->word(epd, value));
	if (is_interval(setting) && value == EPAPER_INTERVAL_AUTO)
		return sysfs_emit_at(buf, at, "auto");

	return sysfs_emit_at(buf, at, "%u", value);
}

static ssize_t setting_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct setting *setting = container_of(attr, struct setting, attr);
	struct epaper_display *epd = dev_get_drvdata(dev);
	int length;

	mutex_lock(&epd->inbox.lock);
	length = emit_value(buf, 0, epd, setting, *setting_field(epd, setting));
	mutex_unlock(&epd->inbox.lock);

	return length + sysfs_emit_at(buf, length, "\n");
}

static bool setting_parse(const struct epaper_display *epd, const struct setting *setting,
			  const char *text, u32 *value)
{
	if (is_interval(setting) && sysfs_streq(text, "auto")) {
		*value = EPAPER_INTERVAL_AUTO;
		return true;
	}
	if (!setting->word)
		return !kstrtou32(text, 10, value) && *value <= setting->max;

	if (sysfs_streq(text, "gray"))
		text = "grey";
	for (*value = 0; *value <= setting->max; ++*value) {
		const char *word = setting->word(epd, *value);

		if (word && sysfs_streq(text, word))
			return true;
	}

	return false;
}

static ssize_t setting_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	const struct setting *setting = container_of(attr, struct setting, attr);
	struct epaper_display *epd = dev_get_drvdata(dev);
	u32 value;

	if (strlen(buf) != count || !setting_parse(epd, setting, buf, &value))
		return -EINVAL;

	mutex_lock(&epd->inbox.lock);
	*setting_field(epd, setting) = value;
	epd->inbox.asked++;
	/* Settings often come just ahead of a picture, so they settle like one. */
	epd->inbox.changed_at = epaper_now();
	epaper_inbox_kick(&epd->inbox);
	mutex_unlock(&epd->inbox.lock);

	return count;
}

#define SETTING(_name, _field, _max, _word)					\
	static struct setting setting_##_name = {				\
		.attr = __ATTR(_name, 0644, setting_show, setting_store),	\
		.index = EPAPER_SETTING(_field),				\
		.max = _max,							\
		.word = _word,							\
	}

SETTING(mode, policy.mode, EPAPER_MODE_AUTO, mode_word);
SETTING(dither, dither, EPAPER_DITHER_DIFFUSION, dither_word);
SETTING(invert, invert, 1, NULL);
SETTING(saturation, saturation, EPAPER_SATURATION_MAX, NULL);
SETTING(border, border, EPAPER_BORDER_COLOUR, border_word);
SETTING(animation, show_animation, 1, animation_word);
SETTING(on_exit, clear_on_exit, 1, on_exit_word);
SETTING(full_every, policy.full_every, U16_MAX, NULL);
SETTING(min_interval_ms, policy.min_interval_ms, DAY_MS, NULL);
SETTING(max_age_s, policy.max_age_s, YEAR_S, NULL);
SETTING(sleep_after_ms, policy.sleep_after_ms, DAY_MS, NULL);

static ssize_t emit_words(char *buf, const struct epaper_display *epd,
			  const struct setting *setting, u32 first)
{
	int length = 0;
	u32 i;

	for (i = 0; i <= setting->max; i++) {
		const char *word = setting->word(epd, (first + i) % (setting->max + 1));

		if (word)
			length += sysfs_emit_at(buf, length, "%s ", word);
	}
	buf[length - 1] = '\n';

	return length;
}

static ssize_t modes_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return emit_words(buf, dev_get_drvdata(dev), &setting_mode, EPAPER_MODE_AUTO);
}
static DEVICE_ATTR_RO(modes);

static ssize_t borders_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return emit_words(buf, dev_get_drvdata(dev), &setting_border, EPAPER_BORDER_WHITE);
}
static DEVICE_ATTR_RO(borders);

static struct attribute *settings_attrs[] = {
	&setting_mode.attr.attr,
	&setting_dither.attr.attr,
	&setting_invert.attr.attr,
	&setting_saturation.attr.attr,
	&setting_border.attr.attr,
	&setting_animation.attr.attr,
	&setting_on_exit.attr.attr,
	&setting_full_every.attr.attr,
	&setting_min_interval_ms.attr.attr,
	&setting_max_age_s.attr.attr,
	&setting_sleep_after_ms.attr.attr,
	NULL
};

const struct attribute_group epaper_settings_group = {
	.attrs = settings_attrs,
};

static const struct setting *setting_at(unsigned int place)
{
	return container_of(settings_attrs[place], struct setting, attr.attr);
}

static ssize_t hints_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct epaper_display *epd = dev_get_drvdata(dev);
	struct epaper_hints hints;
	unsigned int i;
	int length = 0;

	mutex_lock(&epd->inbox.lock);
	hints = epd->inbox.hints;
	mutex_unlock(&epd->inbox.lock);

	for (i = 0; settings_attrs[i]; i++) {
		const struct setting *setting = setting_at(i);

		if (!(hints.given & BIT(setting->index)))
			continue;
		length += sysfs_emit_at(buf, length, "%s%s=", length ? " " : "",
					setting->attr.attr.name);
		length += emit_value(buf, length, epd, setting, hints.value[setting->index]);
	}

	return length + sysfs_emit_at(buf, length, "%s\n", length ? "" : "none");
}

/* @text is KEY=VALUE, and gets cut up. */
static bool parse_hint(const struct epaper_display *epd, char *text, struct epaper_hints *hints)
{
	const char *key = strsep(&text, "=");
	unsigned int i;

	for (i = 0; text && settings_attrs[i]; i++) {
		const struct setting *setting = setting_at(i);

		if (strcmp(key, setting->attr.attr.name))
			continue;
		hints->given |= BIT(setting->index);
		return setting_parse(epd, setting, text, &hints->value[setting->index]);
	}

	return false;
}

static ssize_t hints_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct epaper_display *epd = dev_get_drvdata(dev);
	char *copy = kstrdup(buf, GFP_KERNEL), *rest;
	bool valid = strlen(buf) == count;
	struct epaper_hints hints = {};

	if (!copy)
		return -ENOMEM;

	rest = sysfs_streq(copy, "none") ? NULL : strim(copy);
	while (rest && valid)
		valid = parse_hint(epd, strsep(&rest, " "), &hints);
	kfree(copy);
	if (!valid)
		return -EINVAL;

	epaper_picture_announce(epd, &hints);

	return count;
}
static DEVICE_ATTR_RW(hints);

static struct attribute *choices_attrs[] = {
	&dev_attr_modes.attr,
	&dev_attr_borders.attr,
	&dev_attr_hints.attr,
	NULL
};

const struct attribute_group epaper_choices_group = {
	.attrs = choices_attrs,
};
