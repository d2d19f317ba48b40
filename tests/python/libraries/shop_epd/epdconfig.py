# SPDX-License-Identifier: GPL-2.0-only
"""Has the shape of Waveshare's module of pins, and must never run."""


class Board:
    RST_PIN = 17
    DC_PIN = 25
    BUSY_PIN = 24

    def digital_write(self, pin, value):
        pass

    def spi_writebyte(self, data):
        pass

    def module_init(self):
        pass

    def module_exit(self):
        pass


raise OSError("GPIO busy")
