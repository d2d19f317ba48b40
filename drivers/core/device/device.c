// SPDX-License-Identifier: GPL-2.0-only
/* A panel's life: probe, unbind, suspend and shutdown. */

#include <linux/dma-mapping.h>
#include <linux/module.h>
#include <linux/vmalloc.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_file.h>
#include <drm/drm_gem.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_ioctl.h>
#include <drm/drm_managed.h>

#include "compat.h"
#include "device.h"

DEFINE_DRM_GEM_FOPS(epaper_fops);

static const struct drm_driver epaper_drm_driver = {
	.driver_features = DRIVER_GEM | DRIVER_MODESET | DRIVER_ATOMIC,
	.fops = &epaper_fops,
	DRM_GEM_SHMEM_DRIVER_OPS,
	.master_drop = epaper_fbdev_master_drop,
	.name = "epaper",
	.desc = "SPI e-paper panel",
	EPAPER_DRIVER_DATE
	.major = 1,
};

static void free_memory(struct drm_device *drm, void *memory)
{
	vfree(memory);
}

/* Zeroed pages that live as long as @epd. kmalloc() would round a frame up by as much again. */
void *epaper_alloc(struct epaper *epd, size_t size)
{
	void *memory = vzalloc(size);

	if (!memory || drmm_add_action_or_reset(&epd->drm, free_memory, memory))
		return NULL;

	return memory;
}

/* Brings all that was drawn so far into the inbox. */
static void flush_clients(struct epaper *epd)
{
	epaper_kms_flush(epd);
	epaper_fbdev_flush(epd);
}

/**
 * epaper_sync() - have all that was drawn so far shown without settling
 * @epd: the panel
 * @clean: with a full refresh, even if nothing changed
 *
 * Return: 0, or -ENODATA if there is no frame for @clean to show.
 */
int epaper_sync(struct epaper *epd, bool clean)
{
	struct epaper_inbox *inbox = &epd->inbox;
	int ret = 0;

	flush_clients(epd);

	mutex_lock(&epd->lock);
	if (clean && !inbox->drawn) {
		ret = -ENODATA;
	} else {
		inbox->asked += clean;
		inbox->clean |= clean;
		inbox->hurry = true;
		epaper_inbox_kick(epd);
	}
	mutex_unlock(&epd->lock);

	return ret;
}

static void unplug(void *data)
{
	struct epaper *epd = data;

	flush_clients(epd);
	drm_dev_unplug(&epd->drm);
	drm_atomic_helper_shutdown(&epd->drm);
}

/**
 * epaper_probe() - the probe function of every family
 * @spi: matched an entry whose data is a &struct epaper_panel
 *
 * Nothing is sent to the panel until something is drawn. Unbinding undoes the
 * steps in reverse: the clients go first, then the engine leaves the panel safe.
 *
 * Return: 0, or a negative error code.
 */
int epaper_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct epaper *epd;
	int ret;

	epd = devm_drm_dev_alloc(dev, &epaper_drm_driver, struct epaper, drm);
	if (IS_ERR(epd))
		return PTR_ERR(epd);
	spi_set_drvdata(spi, epd);

	/* Importing a dma-buf maps it for this device, which SPI gives no mask. */
	if (!dev->coherent_dma_mask) {
		ret = dma_coerce_mask_and_coherent(dev, DMA_BIT_MASK(64));
		if (ret)
			dev_dbg(dev, "no DMA mask, so no dma-buf import: %d\n", ret);
	}

	ret = epaper_config_read(&epd->config, spi) ?:
	      epaper_inbox_init(epd) ?:
	      epaper_engine_init(epd, spi) ?:
	      epaper_temperature_init(epd) ?:
	      epaper_kms_init(epd) ?:
	      epaper_fbdev_init(epd) ?:
	      drm_dev_register(&epd->drm, 0) ?:
	      devm_add_action_or_reset(dev, unplug, epd);
	if (ret)
		return ret;

	return epaper_fbdev_register(epd);
}
EXPORT_SYMBOL_GPL(epaper_probe);

void epaper_shutdown(struct spi_device *spi)
{
	struct epaper *epd = spi_get_drvdata(spi);

	flush_clients(epd);
	epaper_engine_stop(epd);
}
EXPORT_SYMBOL_GPL(epaper_shutdown);

/* The pipe holds no hardware state, so only the engine has to stop. */
static int epaper_suspend(struct device *dev)
{
	struct epaper *epd = dev_get_drvdata(dev);

	flush_clients(epd);
	epaper_engine_suspend(epd);

	return 0;
}

static int epaper_resume(struct device *dev)
{
	epaper_engine_resume(dev_get_drvdata(dev));

	return 0;
}

/* Since the hibernation image was made, another kernel may have drawn on the glass. */
static int epaper_restore(struct device *dev)
{
	epaper_engine_forget_glass(dev_get_drvdata(dev));

	return epaper_resume(dev);
}

const struct dev_pm_ops epaper_pm_ops = {
	.suspend = epaper_suspend,
	.resume = epaper_resume,
	.freeze = epaper_suspend,
	.thaw = epaper_resume,
	.poweroff = epaper_suspend,
	.restore = epaper_restore,
};
EXPORT_SYMBOL_GPL(epaper_pm_ops);

MODULE_DESCRIPTION("Core of the SPI e-paper panel drivers");
MODULE_LICENSE("GPL");
