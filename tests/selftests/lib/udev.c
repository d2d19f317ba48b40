// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>

#include "binding.h"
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
	for (char **module = split_words(FAMILY_MODULES); *module; module++)
		if (!exists(text("/sys/module/epaper_%s", strchr(*module, '-') + 1)))
			shell("modprobe %s", *module);
}
