# SPDX-License-Identifier: GPL-2.0-only
"""Has the shape of a Touch HAT's module, which has the panel's pins and the touch chip's."""
import gpiozero
import spidev

EPD_RST_PIN = 17
EPD_BUSY_PIN = 24
INT = 27

spi = spidev.SpiDev(0, 0)
pins = {EPD_RST_PIN: gpiozero.LED(EPD_RST_PIN), EPD_BUSY_PIN: gpiozero.Button(EPD_BUSY_PIN),
        INT: gpiozero.Button(INT)}


def digital_write(pin, value):
    pins[pin].on()


def digital_read(pin):
    return pins[pin].value


def spi_writebyte(data):
    spi.writebytes(data)


def i2c_readbyte(register):
    return "touched"


def module_init():
    spi.mode = 0
    return 0
