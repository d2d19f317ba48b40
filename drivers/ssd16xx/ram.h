/* SPDX-License-Identifier: GPL-2.0-only */
/* Where a pixel lies in the RAM of an SSD16xx. */
#ifndef SSD16XX_RAM_H
#define SSD16XX_RAM_H

#include <epaper/bus.h>

void ssd16xx_set_geometry(struct epaper_bus *bus);
void ssd16xx_set_window(struct epaper_bus *bus, struct epaper_rect window);
void ssd16xx_write_inky_ram(struct epaper_bus *bus, u8 ram, const struct epaper_frame *frame,
			    struct epaper_plane plane, u8 blank);
void ssd16xx_write_ram(struct epaper_bus *bus, u8 ram, const struct epaper_frame *frame,
		       struct epaper_plane plane, struct epaper_rect window);

#endif
