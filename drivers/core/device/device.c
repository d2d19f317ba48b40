// SPDX-License-Identifier: GPL-2.0-only
/* A panel's life: probe, unbind, suspend and shutdown. */

#include <linux/dma-mapping.h>
#include <linux/module.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_file.h>
#include <drm/drm_gem.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_ioctl.h>

#include "../compat.h"
#include "../engine/engine.h"
#include "device.h"

/**
 * struct epaper - one panel
 * @display: what the clients and sysfs see of it
 * @engine: the thread that alone talks to it; constant
 */
struct epaper {
	struct epaper_display display;
	struct epaper_engine *engine;
};

static struct epaper_engine *engine_of(struct device *dev)
{
	struct epaper_display *epd = dev_get_drvdata(dev);

	return container_of(epd, struct epaper, display)->engine;
}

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

/* Brings all that was drawn so far into the inbox. */
static void flush_clients(struct epaper_display *epd)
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
int epaper_sync(struct epaper_display *epd, bool clean)
{
	struct epaper_inbox *inbox = &epd->inbox;
	int ret = 0;

	flush_clients(epd);

	mutex_lock(&epd->inbox.lock);
	if (clean && !inbox->drawn) {
		ret = -ENODATA;
	} else {
		epaper_inbox_wake_spot(inbox);
		inbox->asked += clean;
		inbox->clean |= clean;
		inbox->hurry = true;
		epaper_inbox_kick(&epd->inbox);
	}
	mutex_unlock(&epd->inbox.lock);

	return ret;
}

static void unplug(void *data)
{
	struct epaper_display *epd = data;

	flush_clients(epd);
	drm_dev_unplug(&epd->drm);
	drm_atomic_helper_shutdown(&epd->drm);
}

/**
 * epaper_probe() - the probe function of every family
 * @spi: matched a &struct epaper_driver
 *
 * Nothing is sent to the panel until something is drawn. Unbinding undoes the
 * steps in reverse: the clients go first, then the engine leaves the panel safe.
 *
 * Return: 0, or a negative error code.
 */
int epaper_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	const struct epaper_driver *driver;
	struct epaper_display *epd;
	struct epaper *panel;
	int ret;

	driver = container_of(dev->driver, struct epaper_driver, spi.driver);
	panel = devm_drm_dev_alloc(dev, &epaper_drm_driver, struct epaper, display.drm);
	if (IS_ERR(panel))
		return PTR_ERR(panel);
	epd = &panel->display;
	spi_set_drvdata(spi, epd);

	/* Importing a dma-buf maps it for this device, which SPI gives no mask. */
	if (!dev->coherent_dma_mask) {
		ret = dma_coerce_mask_and_coherent(dev, DMA_BIT_MASK(64));
		if (ret)
			dev_dbg(dev, "no DMA mask, so no dma-buf import: %d\n", ret);
	}

	ret = epaper_config_read(&epd->config, spi, driver->panels) ?:
	      epaper_inbox_init(&epd->inbox, &epd->drm, &epd->config);
	if (ret)
		return ret;

	panel->engine = epaper_engine_start(&epd->drm, driver->family, &epd->config, &epd->inbox);
	ret = PTR_ERR_OR_ZERO(panel->engine) ?:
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
	flush_clients(spi_get_drvdata(spi));
	epaper_engine_stop(engine_of(&spi->dev));
}
EXPORT_SYMBOL_GPL(epaper_shutdown);

/* The pipe holds no hardware state, so only the engine has to stop. */
static int epaper_suspend(struct device *dev)
{
	flush_clients(dev_get_drvdata(dev));
	epaper_engine_suspend(engine_of(dev));

	return 0;
}

static int epaper_resume(struct device *dev)
{
	epaper_engine_resume(engine_of(dev));

	return 0;
}

/* Since the hibernation image was made, another kernel may have drawn on the glass. */
static int epaper_restore(struct device *dev)
{
	epaper_engine_forget_glass(engine_of(dev));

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
