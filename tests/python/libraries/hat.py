# SPDX-License-Identifier: GPL-2.0-only
"""Has the shape of Pimoroni's class for a pHAT, whose array has spare rows."""
import numpy

WHITE, BLACK, RED, YELLOW = 0, 1, 2, 2


class Board:
    def __init__(self):
        self.width, self.height, self.rotation, self.offset_y = 250, 122, -90, 6
        self.colour, self.border_colour = "red", WHITE
        self.h_flip = self.v_flip = False
        self.buf = numpy.zeros((136, 250), numpy.uint8)

    def set_pixel(self, x, y, code):
        self.buf[y][x] = code

    def set_image(self, image, saturation=0.5):
        self.buf[6:128] = image if image.mode == "P" else numpy.array(image.convert("1")) == 0

    def show(self, busy_wait=True):
        self._update(self.buf)

    def _update(self, buf):
        self._send_command(self.border_colour)

    def _send_command(self, command):
        raise OSError("GPIO busy")
