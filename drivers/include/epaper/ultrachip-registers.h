/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands and traits that all UltraChip controllers share. Pure. */
#ifndef EPAPER_ULTRACHIP_REGISTERS_H
#define EPAPER_ULTRACHIP_REGISTERS_H

#include "panel.h"

#define UC_PANEL_SETTING	0x00
#define UC_POWER_SETTING	0x01
#define UC_POWER_OFF		0x02
#define UC_POWER_OFF_TIMING	0x03
#define UC_POWER_ON		0x04
#define UC_SOFT_START		0x06
#define UC_DEEP_SLEEP		0x07
#define   UC_SLEEP_KEY		0xa5
#define UC_REFRESH		0x12
#define UC_FRAME_RATE		0x30
#define UC_MEASURE		0x40
#define UC_SENSOR		0x41
#define UC_INTERVAL		0x50	/* also the border, and the polarity of the data */
#define UC_TCON			0x60
#define UC_RESOLUTION		0x61
#define UC_STATUS		0x71
#define UC_SENSE_VCOM		0x80
#define UC_VCOM			0x82
#define UC_PROGRAM_MODE		0xa0
#define UC_PROGRAM_OTP		0xa1
#define UC_READ_OTP		0xa2
#define UC_POWER_SAVING		0xe3

#define UC_MAX_READ_HZ		6600000

/* The start of a &struct epaper_chip */
#define UC_CHIP \
	.timing = EPAPER_USUAL_TIMING, \
	.rival = "a Solomon SSD16xx one", \
	.nudge = EPAPER_BYTES(UC_STATUS), \
	.usual_hz = 4000000, \
	.max_write_hz = 10000000

#endif
