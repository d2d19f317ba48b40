/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The IT8951 boards. Each is written here alone; "make panels" derives the rest.
 *
 * PRODUCT(name, vendor and model of the compatible, title, aliases, fields of &struct epaper_panel)
 *
 * The first alias is the LUT version that the board reports, where that is known.
 */

#define IT8951_HAT \
	.chip = &it8951, .wiring = { .reset = 17, .busy = 24, .pull = EPAPER_PULL_DOWN }, \
	.palette = EPAPER_PALETTE_GREY16, .fixed_border = true, \
	.profile = { [EPAPER_MODE_FULL] = &greys, [EPAPER_MODE_FAST] = &solid, \
		     [EPAPER_MODE_PARTIAL] = &quick, [EPAPER_MODE_GREY] = &greys }

PRODUCT("waveshare-6in-it8951", "waveshare", "epd-6in-it8951",
	"Waveshare 6\" HAT", "M641 IT8951",
	IT8951_HAT, EPAPER_SIZE(800, 600, 122, 91))

PRODUCT("waveshare-6in-hd-it8951", "waveshare", "epd-6in-hd-it8951",
	"Waveshare 6\" HD HAT", "M841_TFAB512 IT8951",
	IT8951_HAT, EPAPER_SIZE(1448, 1072, 122, 91))

PRODUCT("waveshare-7in8-it8951", "waveshare", "epd-7in8-it8951",
	"Waveshare 7.8\" HAT", "M841_TFA2812 IT8951",
	IT8951_HAT, EPAPER_SIZE(1872, 1404, 158, 119))

PRODUCT("waveshare-9in7-it8951", "waveshare", "epd-9in7-it8951",
	"Waveshare 9.7\" HAT", "M841 IT8951",
	IT8951_HAT, EPAPER_SIZE(1200, 825, 203, 139))

PRODUCT("waveshare-10in3-it8951", "waveshare", "epd-10in3-it8951",
	"Waveshare 10.3\" HAT", "M841_TFA5210 IT8951",
	IT8951_HAT, EPAPER_SIZE(1872, 1404, 210, 157), .mirrored = true)

PRODUCT("waveshare-13in3-it8951", "waveshare", "epd-13in3-it8951",
	"Waveshare 13.3\" HAT", "IT8951",
	IT8951_HAT, EPAPER_SIZE(1600, 1200, 270, 203))

#undef PRODUCT
