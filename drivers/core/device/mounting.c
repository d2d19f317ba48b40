// SPDX-License-Identifier: GPL-2.0-only
/* The settings "rotation" and "margins"; see Documentation/ABI/sysfs-driver-epaper. */

#include <linux/console.h>
#include <linux/slab.h>
#include <linux/sysfs.h>

#include "device.h"

static struct epaper_mounting mounting_of(struct device *dev)
{
	struct epaper_display *epd = dev_get_drvdata(dev);
	struct epaper_mounting mounting;

	mutex_lock(&epd->inbox.lock);
	mounting = epd->inbox.mounting;
	mutex_unlock(&epd->inbox.lock);

	return mounting;
}

static ssize_t store(struct device *dev, const char *buf, size_t count,
		     bool (*parse)(char *text, struct epaper_mounting *mounting))
{
	char *text = kstrdup(buf, GFP_KERNEL);
	struct epaper_mounting mounting;
	int ret = -EINVAL;

	if (!text)
		return -ENOMEM;

	console_lock();
	mounting = mounting_of(dev);
	if (strlen(buf) == count && parse(text, &mounting))
		ret = epaper_display_mount(dev_get_drvdata(dev), &mounting);
	console_unlock();
	kfree(text);

	return ret ?: count;
}

static bool parse_rotation(char *text, struct epaper_mounting *mounting)
{
	s32 degrees;

	return !kstrtos32(text, 10, &degrees) && epaper_mounting_turn(mounting, degrees);
}

static ssize_t rotation_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	return store(dev, buf, count, parse_rotation);
}

static ssize_t rotation_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", mounting_of(dev).rotation);
}
static DEVICE_ATTR_RW(rotation);

/* @text has one number for all sides or one for each, and gets cut up. */
static bool parse_margins(char *text, struct epaper_mounting *mounting)
{
	unsigned int count;

	for (count = 0; text && count < EPAPER_SIDES; count++)
		if (kstrtou32(strsep(&text, ","), 10, &mounting->margins[count]))
			return false;
	if (count == 1)
		memset32(mounting->margins, mounting->margins[0], EPAPER_SIDES);

	return !text && (count == 1 || count == EPAPER_SIDES);
}

static ssize_t margins_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	return store(dev, buf, count, parse_margins);
}

static ssize_t margins_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct epaper_mounting mounting = mounting_of(dev);

	return sysfs_emit(buf, "%u,%u,%u,%u\n", mounting.margins[EPAPER_TOP],
			  mounting.margins[EPAPER_RIGHT], mounting.margins[EPAPER_BOTTOM],
			  mounting.margins[EPAPER_LEFT]);
}
static DEVICE_ATTR_RW(margins);

static struct attribute *mounting_attrs[] = {
	&dev_attr_rotation.attr,
	&dev_attr_margins.attr,
	NULL
};

const struct attribute_group epaper_mounting_group = {
	.attrs = mounting_attrs,
};
