# SPDX-License-Identifier: GPL-2.0-only
"""Stands in for Waveshare's module of pins and SPI, which claims the pins as it is imported."""
from __future__ import annotations

import builtins
import dis
import time
from collections.abc import Iterator
from types import CodeType, ModuleType
from typing import Any

from .glass import glass, refuse, refusing

# The libraries through which the module reaches the pins and the bus
HARDWARE = ("gpiozero", "RPi", "spidev")


class Nothing:
    """A pin or a bus that the driver has. Setting it up or closing it needs nothing done."""

    def __getattr__(self, name: str) -> Any:
        if name.startswith(("write", "xfer", "read")):
            refuse(f"raw transfers ({name})")
        return lambda *arguments, **keywords: None


class WithoutPins:
    """A GPIO or SPI library whose calls leave the panel's pins and bus alone."""

    def __init__(self, real: ModuleType, pins: set[int]) -> None:
        self._real = real
        self._pins = pins

    def __getattr__(self, name: str) -> Any:
        value = getattr(self._real, name)
        if isinstance(value, ModuleType):
            return WithoutPins(value, self._pins)
        if not callable(value):
            return value

        def call(*arguments: Any, **keywords: Any) -> Any:
            if name == "SpiDev" or (arguments and arguments[0] in list(self._pins)):
                return Nothing()
            return value(*arguments, **keywords)

        return call


def _pins(code: CodeType) -> Iterator[tuple[str, int]]:
    """Each NAME_PIN = NUMBER at the top level and in classes, read without running them"""
    steps = [step for step in dis.get_instructions(code) if step.opname != "EXTENDED_ARG"]
    for load, store in zip(steps, steps[1:]):
        if (store.opname == "STORE_NAME" and store.argval.endswith("_PIN") and
                isinstance(load.argval, int)):
            yield store.argval, load.argval
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from _pins(inner)


def _run_for_touch(module: ModuleType, code: CodeType, pins: dict[str, int]) -> None:
    """A Touch HAT's module also has the touch chip's pins and I2C, which must go on working."""
    ours = {pin for name, pin in pins.items() if name.startswith("EPD_")}

    def importing(name: str, *arguments: Any, **keywords: Any) -> Any:
        real = builtins.__import__(name, *arguments, **keywords)
        return WithoutPins(real, ours) if name.split(".")[0] in HARDWARE else real

    vars(module)["__builtins__"] = {**vars(builtins), "__import__": importing}
    exec(code, vars(module))


def _leave(*arguments: Any, **keywords: Any) -> None:
    glass().finish()


def stand_in(module: ModuleType, code: CodeType, names: set[str]) -> None:
    """Fills the module in place of its code. The names are those that the code would define."""
    # The first board in the file is the Raspberry Pi.
    pins = dict(reversed(list(_pins(code))))
    if any(name.startswith("i2c_") for name in names):
        _run_for_touch(module, code, pins)
        return

    raw = {name: refusing(f"raw access to the pins or the bus ({name})") for name in names
           if name.lower().startswith(("digital_", "spi_", "dev_spi_"))}
    vars(module).update(
        pins, **raw, SPI=Nothing(), module_exit=_leave,
        module_init=lambda *arguments, **keywords: 0, delay_ms=lambda ms: time.sleep(ms / 1000))
    setattr(module, "implementation", module)
