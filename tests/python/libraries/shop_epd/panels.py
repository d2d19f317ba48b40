# SPDX-License-Identifier: GPL-2.0-only
"""Classes with the shapes of Waveshare's, each with one of their ways to lay out a buffer."""
from PIL import Image

from . import epdconfig

SIZE = (122, 250)


def upright(image):
    return image if image.size == SIZE else image.transpose(Image.ROTATE_90)


def packed(image, colours, bits):
    palette = Image.new("P", (1, 1))
    palette.putpalette([value for colour in colours for value in colour])
    return list(upright(image).convert("RGB").quantize(palette=palette).tobytes("raw", f"P;{bits}"))


class Base:
    def __init__(self):
        self.width, self.height = SIZE
        self.reset_pin = epdconfig.RST_PIN
        self.lut_full_update, self.lut_partial_update = [1], [2]

    def send_command(self, command):
        epdconfig.digital_write(epdconfig.DC_PIN, 0)


class Mono(Base):
    """A set bit is black."""

    def ReadBusy(self):
        self.send_command(0x71)

    def init(self, lut=None):
        self.send_command(0x04)

    def init_Fast(self):
        self.send_command(0x04)

    def getbuffer(self, image):
        return bytearray(upright(image).convert("1").tobytes("raw", "1;I"))

    def getbuffer_4Gray(self, image):
        return packed(image, [(tone,) * 3 for tone in (0x00, 0x80, 0xc0, 0xff)], 2)

    def display(self, image):
        self.send_command(0x13)

    def display_4Gray(self, image):
        self.send_command(0x13)

    def displayPartBaseImage(self, image):
        self.send_command(0x13)

    def display_Partial(self, Image, Xstart, Ystart, Xend, Yend):
        self.send_command(0x13)

    def Clear(self, color=0x00):
        self.send_command(0x13)

    def sleep(self):
        self.send_command(0x07)


class BottomUp(Base):
    def ReadBusy(self):
        self.send_command(0x71)

    def getbuffer(self, image):
        return list(upright(image).transpose(Image.FLIP_TOP_BOTTOM).convert("1").tobytes())

    def display(self, image):
        self.send_command(0x24)


class TwoPlanes(Base):
    def busy(self):
        self.send_command(0x71)

    def getbuffer(self, image):
        return list(upright(image).convert("1").tobytes())

    def display(self, imageblack, imagered):
        self.send_command(0x24)


class SixInks(Base):
    def ReadBusyH(self):
        self.send_command(0x71)

    def getbuffer(self, image):
        return packed(image, [(0, 0, 0), (255, 255, 255), (255, 255, 0), (255, 0, 0), (0, 0, 0),
                              (0, 0, 255), (0, 255, 0)], 4)

    def display(self, image):
        self.send_command(0x10)

    def Clear(self, color=0x11):
        self.send_command(0x10)


class ByMode(Base):
    def ReadBusy(self):
        self.send_command(0x71)

    def getbuffer(self, image):
        return list(upright(image).convert("1").tobytes())

    def Clear(self, mode):
        self.send_command(0x24)


class Commanded:
    def getbuffer(self, image):
        return "a command line"

    def display(self, command):
        raise OSError("it has reached the bus")


class Lcd:
    """No e-paper, though it has a getbuffer() too"""

    def getbuffer(self, image):
        return "its own"
