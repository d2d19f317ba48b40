# SPDX-License-Identifier: GPL-2.0-only
"""Drives an SSD1680 through each vendor's way to the pins, for the recorder."""
import time

from . import epdconfig


class Panel:
    def show(self, picture):
        for level in (0, 1):
            self.reset(level)
            time.sleep(0.01)
        self.send(0x12)
        self.wait()
        for command, *data in ([0x01, 249, 0, 0], [0x11, 3], [0x44, 0, 15], [0x45, 0, 0, 249, 0],
                               [0x18, 0x80], [0x4e, 0], [0x4f, 0, 0],
                               [0x24, *picture.convert("1").tobytes()], [0x22, 0xf7], [0x20]):
            self.send(command, data)
        self.wait()

    def wait(self):
        while self.busy():
            time.sleep(0.005)


class ByEpdconfig(Panel):
    def reset(self, level):
        epdconfig.digital_write(epdconfig.RST_PIN, level)

    def busy(self):
        return epdconfig.digital_read(epdconfig.BUSY_PIN)

    def send(self, command, data=()):
        for index, value in enumerate([command, *data]):
            epdconfig.digital_write(epdconfig.DC_PIN, index > 0)
            epdconfig.spi_writebyte([value])


class ByGpiod(Panel):
    def __init__(self):
        import gpiodevice
        import spidev
        chip = gpiodevice.find_chip_by_platform()
        self.lines = chip.request_lines(config={8: {"output_value": 1}})
        self.bus = spidev.SpiDev()
        self.bus.max_speed_hz = 488000

    def reset(self, level):
        self.lines.set_value(27, level)

    def busy(self):
        return self.lines.get_value(17)

    def send(self, command, data=()):
        for is_data, values in enumerate(([command], data)):
            self.lines.set_value(8, 0)
            self.lines.set_value(22, is_data)
            self.bus.xfer3(values)
            self.lines.set_value(8, 1)


class ByDigitalio(Panel):
    def __init__(self):
        import board
        from digitalio import DigitalInOut
        self.cs, self.dc, self.rst, self.bsy = map(
            DigitalInOut, (board.CE0, board.D22, board.D27, board.D17))
        self.bus = board.SPI()
        self.bus.configure(baudrate=1000000)

    def reset(self, level):
        self.rst.value = level

    def busy(self):
        return self.bsy.value

    def send(self, command, data=()):
        self.cs.value = False
        for self.dc.value, values in enumerate(([command], data)):
            self.bus.write(bytearray(values))
        self.cs.value = True
