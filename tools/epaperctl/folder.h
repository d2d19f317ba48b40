/* SPDX-License-Identifier: GPL-2.0-only */
/* Going through a folder of pictures, one for each run. */
#ifndef EPAPERCTL_FOLDER_H
#define EPAPERCTL_FOLDER_H

#include "picture/picture.h"

bool is_folder(const char *path);
const unsigned char *folder_next_frame(const char *path, const char *spi,
				       const struct layout *layout);

#endif
