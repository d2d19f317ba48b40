# SPDX-License-Identifier: GPL-2.0-only
"""Has the shape of the class EPD in the package IT8951."""


class EPD:
    def __init__(self, vcom=-1.5):
        raise OSError("GPIO busy")

    def update_system_info(self):
        raise OSError("GPIO busy")

    def load_img_area(self, buf, xy=None, dims=None):
        raise OSError("GPIO busy")

    def display_area(self, xy, dims, display_mode):
        raise OSError("GPIO busy")

    def read_register(self, address):
        self.spi.write_cmd(0x10, address)
