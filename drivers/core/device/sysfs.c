// SPDX-License-Identifier: GPL-2.0-only
/* Settings, requests and status; see Documentation/ABI/sysfs-driver-epaper. */

#include <linux/sysfs.h>

#include "device.h"

#define DAY_MS	(24 * 60 * 60 * MSEC_PER_SEC)
#define YEAR_S	(365 * 24 * 60 * 60)

static const char *const mode_names[] = {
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

	return mode_names[value];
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

/**
 * struct setting - a file that holds one field of &struct epaper_settings
 * @attr: the file
 * @offset: of the field
 * @max: its highest value
 * @word: names its values; NULL for a number
 */
struct setting {
	struct device_attribute attr;
	size_t offset;
	u32 max;
	const char *(*word)(const struct epaper_display *epd, u32 value);
};

static u32 *setting_field(struct epaper_display *epd, const struct setting *setting)
{
	return (void *)&epd->inbox.settings + setting->offset;
}

static bool is_interval(const struct setting *setting)
{
	return setting->offset == offsetof(struct epaper_settings, policy.min_interval_ms);
}

static ssize_t setting_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct setting *setting = container_of(attr, struct setting, attr);
	struct epaper_display *epd = dev_get_drvdata(dev);
	u32 value;

	mutex_lock(&epd->inbox.lock);
	value = *setting_field(epd, setting);
	mutex_unlock(&epd->inbox.lock);

	if (setting->word)
		return sysfs_emit(buf, "%s\n", setting->word(epd, value));
	if (is_interval(setting) && value == EPAPER_INTERVAL_AUTO)
		value = epd->config.traits.rated_interval_ms;

	return sysfs_emit(buf, "%u\n", value);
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
		.offset = offsetof(struct epaper_settings, _field),		\
		.max = _max,							\
		.word = _word,							\
	}

SETTING(mode, policy.mode, EPAPER_MODE_AUTO, mode_word);
SETTING(dither, dither, EPAPER_DITHER_DIFFUSION, dither_word);
SETTING(invert, invert, 1, NULL);
SETTING(saturation, saturation, EPAPER_SATURATION_MAX, NULL);
SETTING(border, border, EPAPER_BORDER_COLOUR, border_word);
SETTING(on_exit, clear_on_exit, 1, on_exit_word);
SETTING(full_every, policy.full_every, U16_MAX, NULL);
SETTING(min_interval_ms, policy.min_interval_ms, DAY_MS, NULL);
SETTING(max_age_s, policy.max_age_s, YEAR_S, NULL);
SETTING(sleep_after_ms, policy.sleep_after_ms, DAY_MS, NULL);

static bool is_one(const char *buf, size_t count)
{
	return strlen(buf) == count && sysfs_streq(buf, "1");
}

/* A frame of an animation counts as done though it is left out, so a waiter needs a later count. */
static void ask_again(struct epaper_inbox *inbox)
{
	mutex_lock(&inbox->lock);
	if (inbox->status.looping || inbox->status.done != inbox->asked) {
		inbox->asked++;
		epaper_inbox_kick(inbox);
	}
	mutex_unlock(&inbox->lock);
}

static ssize_t sync_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	struct epaper_display *epd = dev_get_drvdata(dev);
	int ret;

	if (!is_one(buf, count))
		return -EINVAL;

	ret = epaper_sync(epd, false);
	if (ret)
		return ret;
	ask_again(&epd->inbox);

	return count;
}
static DEVICE_ATTR_WO(sync);

static ssize_t refresh_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	if (!is_one(buf, count))
		return -EINVAL;

	return epaper_sync(dev_get_drvdata(dev), true) ?: count;
}
static DEVICE_ATTR_WO(refresh);

/* A read-only file; the arguments after the format may use `epd`, whose lock is held. */
#define STATUS(_name, ...)								\
	static ssize_t _name##_show(struct device *dev, struct device_attribute *attr,	\
				    char *buf)						\
	{										\
		struct epaper_display *epd = dev_get_drvdata(dev);				\
		ssize_t length;								\
											\
		mutex_lock(&epd->inbox.lock);							\
		length = sysfs_emit(buf, __VA_ARGS__);					\
		mutex_unlock(&epd->inbox.lock);						\
		return length;								\
	}										\
	static DEVICE_ATTR_RO(_name)

static const char *const state_names[] = {
	[EPAPER_ASLEEP] = "asleep",
	[EPAPER_IDLE] = "idle",
	[EPAPER_WAITING] = "waiting",
	[EPAPER_REFRESHING] = "refreshing",
	[EPAPER_FAILED] = "failed",
};

static const char *const ink_names[] = {
	[EPAPER_PALETTE_MONO] = "black white",
	[EPAPER_PALETTE_RED] = "black white red",
	[EPAPER_PALETTE_YELLOW] = "black white yellow",
	[EPAPER_PALETTE_SEVEN] = "black white green blue red yellow orange",
	[EPAPER_PALETTE_FOUR] = "black white yellow red",
	[EPAPER_PALETTE_SIX] = "black white yellow red blue green",
	[EPAPER_PALETTE_GREY] = "black grey5 grey10 white",
	[EPAPER_PALETTE_GREY16] =
		"black grey1 grey2 grey3 grey4 grey5 grey6 grey7 grey8 grey9 grey10 grey11 grey12 grey13 grey14 white",
};

STATUS(panel, "%s\n", epd->config.panel->name);
STATUS(controller, "%s\n", epd->config.panel->chip->limits->chip);
STATUS(size, "%dx%d\n", epd->inbox.wanted.width, epd->inbox.wanted.height);
STATUS(inks, "%s\n", ink_names[epd->config.palette]);
STATUS(state, "%s\n", state_names[epd->inbox.status.state]);
STATUS(sequence, "%llu %llu\n", epd->inbox.asked, epd->inbox.status.done);
STATUS(full_refreshes, "%u\n", epd->inbox.status.full_refreshes);
STATUS(partial_refreshes, "%u\n", epd->inbox.status.partial_refreshes);
STATUS(errors, "%u\n", epd->inbox.status.errors);
STATUS(last_error, "%s\n", epd->inbox.status.errors ? epd->inbox.status.last_error : "none");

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

static ssize_t next_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	static const char *const reasons[] = {
		[EPAPER_FOR_NOTHING] = "none",
		[EPAPER_FOR_SETTLING] = "settling",
		[EPAPER_FOR_ANIMATION] = "animation",
		[EPAPER_FOR_RATE_LIMIT] = "rate-limit",
		[EPAPER_FOR_RETRY] = "retry",
		[EPAPER_FOR_POWER_OFF] = "power-off",
		[EPAPER_FOR_CLEAN_UP] = "clean-up",
		[EPAPER_FOR_SLEEP] = "sleep",
		[EPAPER_FOR_MAX_AGE] = "max-age",
	};
	struct epaper_display *epd = dev_get_drvdata(dev);
	enum epaper_reason reason = EPAPER_FOR_NOTHING;
	s64 ms = 0;

	mutex_lock(&epd->inbox.lock);
	if (epd->inbox.status.state != EPAPER_REFRESHING && epd->inbox.status.plan.action) {
		reason = epd->inbox.status.plan.reason;
		ms = max(epd->inbox.status.plan.until - epaper_now(), 0LL);
	}
	mutex_unlock(&epd->inbox.lock);

	return sysfs_emit(buf, "%s %lld\n", reasons[reason], ms);
}
static DEVICE_ATTR_RO(next);

static ssize_t progress_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct epaper_display *epd = dev_get_drvdata(dev);
	const struct epaper_status *status = &epd->inbox.status;
	ssize_t length;

	mutex_lock(&epd->inbox.lock);
	if (status->state == EPAPER_REFRESHING)
		length = sysfs_emit(buf, "%s %lld %u\n", mode_names[status->plan.mode],
				    epaper_now() - status->started_at,
				    epd->config.traits.cost_ms[status->plan.mode]);
	else
		length = sysfs_emit(buf, "none 0 0\n");
	mutex_unlock(&epd->inbox.lock);

	return length;
}
static DEVICE_ATTR_RO(progress);

static ssize_t last_refresh_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct epaper_display *epd = dev_get_drvdata(dev);
	struct epaper_timed last;

	mutex_lock(&epd->inbox.lock);
	last = epd->inbox.status.last_refresh;
	mutex_unlock(&epd->inbox.lock);

	return sysfs_emit(buf, "%s %u %u\n", last.expected_ms ? mode_names[last.mode] : "none",
			  last.busy_ms, last.expected_ms);
}
static DEVICE_ATTR_RO(last_refresh);

static ssize_t owner_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", epaper_fbdev_hidden(dev_get_drvdata(dev)) ? "drm" : "fbdev");
}
static DEVICE_ATTR_RO(owner);

static ssize_t temperature_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	int millicelsius;

	return epaper_temperature(dev_get_drvdata(dev), &millicelsius) ?:
	       sysfs_emit(buf, "%d\n", millicelsius);
}
static DEVICE_ATTR_RO(temperature);

static struct attribute *epaper_attrs[] = {
	&setting_mode.attr.attr,
	&setting_dither.attr.attr,
	&setting_invert.attr.attr,
	&setting_saturation.attr.attr,
	&setting_border.attr.attr,
	&setting_on_exit.attr.attr,
	&setting_full_every.attr.attr,
	&setting_min_interval_ms.attr.attr,
	&setting_max_age_s.attr.attr,
	&setting_sleep_after_ms.attr.attr,
	&dev_attr_sync.attr,
	&dev_attr_refresh.attr,
	&dev_attr_panel.attr,
	&dev_attr_controller.attr,
	&dev_attr_size.attr,
	&dev_attr_inks.attr,
	&dev_attr_modes.attr,
	&dev_attr_borders.attr,
	&dev_attr_state.attr,
	&dev_attr_sequence.attr,
	&dev_attr_next.attr,
	&dev_attr_progress.attr,
	&dev_attr_owner.attr,
	&dev_attr_full_refreshes.attr,
	&dev_attr_partial_refreshes.attr,
	&dev_attr_last_refresh.attr,
	&dev_attr_errors.attr,
	&dev_attr_last_error.attr,
	&dev_attr_temperature.attr,
	NULL
};

static const struct attribute_group epaper_group = {
	.attrs = epaper_attrs,
};

const struct attribute_group *epaper_groups[] = { &epaper_group, NULL };
EXPORT_SYMBOL_GPL(epaper_groups);
