# SPDX-License-Identifier: GPL-2.0-only
"""Stands in for the modules through which the vendors' libraries reach the pins and the bus."""
from __future__ import annotations

import sys
from collections.abc import Iterable, Sequence
from importlib.machinery import ModuleSpec
from types import ModuleType, SimpleNamespace
from typing import Any

from .wires import wires

WAVESHARE = {"RST": 17, "DC": 25, "CS": 8, "BUSY": 24, "PWR": 18, "CS_M": 8, "CS_S": 7}
# Pimoroni's and Adafruit's boards share their pins.
RESET, DC, BUSY, CS, FIRST_CS, SECOND_CS = 27, 22, 17, 8, 26, 16


def waveshare_write(pin: int, level: int) -> None:
    if pin == WAVESHARE["RST"]:
        wires.reset(level)
    elif pin == WAVESHARE["DC"]:
        wires.is_data = bool(level)
    elif wires.has_two_chips and pin in (WAVESHARE["CS_M"], WAVESHARE["CS_S"]):
        # With one chip, epdconfig leaves CS to the SPI controller.
        wires.select(1 if pin == WAVESHARE["CS_M"] else 2, level)


def waveshare_pin(name: str) -> int:
    pin = name.removeprefix("EPD_").removesuffix("_PIN")
    if pin not in WAVESHARE:
        raise AttributeError(f"the recorder's epdconfig has no {name}")
    wires.has_two_chips |= pin == "CS_S"
    return WAVESHARE[pin]


class Epdconfig:
    """Supplies every module that is called epdconfig."""

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        loader: Any = self
        return ModuleSpec(name, loader) if name.rpartition(".")[2] == "epdconfig" else None

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        def send(values: int | Iterable[int], length: int = 0) -> None:
            wires.send(values)

        vars(module).update(
            __getattr__=waveshare_pin, digital_write=waveshare_write,
            digital_read=lambda pin: wires.busy(), spi_writebyte=send, spi_writebyte2=send,
            SPI=SpiDev(), DEV_SPI_write=send, DEV_SPI_nwrite=send, DEV_SPI_read=wires.read,
            delay_ms=lambda ms: wires.delay(ms / 1000),
            module_init=lambda *_, **__: 0, module_exit=lambda *_, **__: None)


class Lines:
    """A chip of gpiod's, and the lines that it hands out"""

    def line_offset_from_id(self, pin: int) -> int:
        wires.has_two_chips |= pin == SECOND_CS
        return pin

    def request_lines(self, config: dict[int, dict[str, int]], **_: object) -> Lines:
        for pin, settings in config.items():
            if "output_value" in settings:
                self.set_value(pin, settings["output_value"])
        return self

    def set_value(self, pin: int, level: int) -> None:
        if pin == RESET:
            wires.reset(level)
        elif pin == DC:
            wires.is_data = bool(level)
        elif pin in (CS, FIRST_CS, SECOND_CS):
            wires.select(2 if pin == SECOND_CS else 1, level)

    def get_value(self, pin: int) -> int:
        return wires.busy()

    def wait_edge_events(self, timeout: object) -> bool:
        wires.wait()
        return True

    def read_edge_events(self) -> list[object]:
        return []


class SpiDev:
    def open(self, *_: int) -> None:
        pass

    def __setattr__(self, name: str, value: int) -> None:
        if name == "max_speed_hz":
            wires.hz = value

    def xfer3(self, values: Iterable[int]) -> None:
        wires.send(values)

    writebytes = writebytes2 = xfer = xfer2 = xfer3


class DigitalInOut:
    def __init__(self, pin: int) -> None:
        if pin not in (RESET, DC, BUSY, CS):
            raise ValueError("the recorder has CS on CE0, D/C on D22, RST on D27 and BUSY on D17")
        self.pin = pin

    @property
    def value(self) -> int:
        return wires.busy()

    @value.setter
    def value(self, level: int) -> None:
        Lines().set_value(self.pin, level)


class BusioSpi:
    def __init__(self, *_: object, **__: object) -> None:
        pass

    def try_lock(self) -> bool:
        return True

    def unlock(self) -> None:
        pass

    def configure(self, baudrate: int, **_: int) -> None:
        wires.hz = baudrate

    def write(self, values: Sequence[int], start: int = 0, end: int | None = None) -> None:
        wires.send(values[start:end])

    def write_readinto(self, values: Sequence[int], answer: bytearray) -> None:
        wires.send(values)
        answer[:] = bytes(len(answer))


def supply(name: str, **contents: object) -> None:
    sys.modules[name] = ModuleType(name)
    vars(sys.modules[name]).update(contents)


def names(text: str) -> SimpleNamespace:
    return SimpleNamespace(**{name: number for number, name in enumerate(text.split())})


def install(eeprom: bytes = b"") -> None:
    def read_eeprom(*_: int) -> list[int]:
        if not eeprom:
            raise OSError("no EEPROM")
        return list(eeprom)

    sys.meta_path.insert(0, Epdconfig())
    supply("spidev", SpiDev=SpiDev)
    supply("gpiod", LineSettings=dict)
    supply("gpiod.line", Value=names("INACTIVE ACTIVE"), Direction=names("INPUT OUTPUT"),
           Bias=names("DISABLED PULL_UP PULL_DOWN"), Edge=names("RISING FALLING BOTH"))
    supply("gpiodevice", find_chip_by_platform=Lines, check_pins_available=lambda *_: True)
    supply("smbus2", SMBus=lambda _: SimpleNamespace(
        write_i2c_block_data=lambda *_: None, read_i2c_block_data=read_eeprom))

    supply("board", SPI=BusioSpi, SCK=11, MOSI=10, MISO=9, CE0=CS,
           **{f"D{pin}": pin for pin in range(28)})
    supply("busio", SPI=BusioSpi)
    supply("digitalio", DigitalInOut=DigitalInOut, Direction=names("INPUT OUTPUT"))
    supply("micropython", const=lambda value: value)
    supply("adafruit_bus_device", spi_device=None)
    supply("circuitpython_typing")
    supply("circuitpython_typing.pil", Image=object)
