// SPDX-License-Identifier: GPL-2.0-only
/* Requests and status; see Documentation/ABI/sysfs-driver-epaper. */

#include <linux/sysfs.h>

#include "device.h"

static bool is_one(const char *buf, size_t count)
{
	return strlen(buf) == count && sysfs_streq(buf, "1");
}

static ssize_t sync_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	if (!is_one(buf, count))
		return -EINVAL;

	return epaper_sync(dev_get_drvdata(dev), false) ?: count;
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
STATUS(size, "%dx%d\n", epd->inbox.screen.width, epd->inbox.screen.height);
STATUS(inks, "%s\n", ink_names[epd->config.palette]);
STATUS(state, "%s\n", state_names[epd->inbox.status.state]);
STATUS(sequence, "%llu %llu\n", epd->inbox.asked, epd->inbox.status.done);
STATUS(full_refreshes, "%u\n", epd->inbox.status.full_refreshes);
STATUS(partial_refreshes, "%u\n", epd->inbox.status.partial_refreshes);
STATUS(errors, "%u\n", epd->inbox.status.errors);
STATUS(last_error, "%s\n", epd->inbox.status.errors ? epd->inbox.status.last_error : "none");
STATUS(doubt, "%s\n", epd->inbox.status.doubt[0] ? epd->inbox.status.doubt : "none");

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
		length = sysfs_emit(buf, "%s %lld %u\n", epaper_mode_names[status->plan.mode],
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

	return sysfs_emit(buf, "%s %u %u\n",
			  last.expected_ms ? epaper_mode_names[last.mode] : "none", last.busy_ms,
			  last.expected_ms);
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
	&dev_attr_sync.attr,
	&dev_attr_refresh.attr,
	&dev_attr_panel.attr,
	&dev_attr_controller.attr,
	&dev_attr_size.attr,
	&dev_attr_inks.attr,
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
	&dev_attr_doubt.attr,
	&dev_attr_temperature.attr,
	NULL
};

static const struct attribute_group epaper_group = {
	.attrs = epaper_attrs,
};

const struct attribute_group *epaper_groups[] = {
	&epaper_group, &epaper_choices_group, &epaper_mounting_group, &epaper_settings_group, NULL
};
EXPORT_SYMBOL_GPL(epaper_groups);
