/* SPDX-License-Identifier: GPL-2.0-only */
/* Small files that must outlive a power cut. */
#ifndef EPAPERCTL_DURABLE_H
#define EPAPERCTL_DURABLE_H

int durable_open_folder(const char *path);
int durable_write(int folder, const char *name, const char *text);

#endif
