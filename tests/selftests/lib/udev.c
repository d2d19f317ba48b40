// SPDX-License-Identifier: GPL-2.0-only
#include "udev.h"
#include "util.h"

#define CONTROL "/run/udev/control"

void udev_start(void)
{
	if (!exists(CONTROL))
		shell("/lib/systemd/systemd-udevd --daemon >/dev/null 2>&1");
}

void udev_stop(void)
{
	if (exists(CONTROL))
		shell("udevadm control --exit --timeout=%d && rm -f " CONTROL, PATIENCE_MS / 1000);
	if (!exists("/sys/module/epaper_ssd16xx") || !exists("/sys/module/epaper_uc81xx") ||
	    !exists("/sys/module/epaper_uc8159"))
		shell("modprobe -a epaper-ssd16xx epaper-uc81xx epaper-uc8159");
}
