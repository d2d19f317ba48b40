# SPDX-License-Identifier: GPL-2.0-only
"""Pins and a bus that write what a vendor's library sends as a recording for the models."""
import itertools
import sys
import types
from importlib.machinery import ModuleSpec

WAVESHARE = {"RST": 17, "DC": 25, "CS": 8, "BUSY": 24, "PWR": 18, "CS_M": 8, "CS_S": 7}


class Wires:
    def __init__(self):
        self.lines = []
        self.is_data = False
        self.selected = {}
        self.starts_command = False
        # Whichever level a library waits for comes at every other look.
        self.levels = itertools.cycle((0, 1))

    def reset(self, level):
        self.lines.append(f"reset {int(bool(level))}")

    def select(self, chip, level):
        """For the panels with two chips"""
        self.selected[chip] = not level
        self.starts_command = True

    def send(self, values, by_select=False):
        values = [values] if isinstance(values, int) else list(values)
        words = [f"{int(value) & 0xff:02X}" for value in values]
        if self.starts_command:
            self.lines.append(f"chips {sum(chip for chip, on in self.selected.items() if on)}")
        if self.starts_command if by_select else not self.is_data:
            self.lines.append(f"cmd {words.pop(0)}")
        self.starts_command = False
        if words and self.selected:
            self.lines.append("# cs-held")
        if words:
            self.lines.append(f"{'data' if self.selected else 'bytes'} {' '.join(words)}")

    def busy(self):
        self.lines.append("wait 1000")
        return next(self.levels)

    def delay(self, seconds):
        self.lines.append(f"delay {int(min(seconds, 2) * 1e6)}")


wires = Wires()


def fill_epdconfig(module):
    def digital_write(pin, level):
        if pin == WAVESHARE["RST"]:
            wires.reset(level)
        elif pin == WAVESHARE["DC"]:
            wires.is_data = level
        elif has_two_chips() and pin in (8, 7):
            wires.select(1 if pin == 8 else 2, level)

    def has_two_chips():
        return "epd13in3E" in sys.modules

    def send(values, length=None):
        wires.send(values, by_select=has_two_chips())

    def send_unless_query(value):
        """The 4.2" B asks its chip which it is, which no recording can say."""
        if wires.is_data or value != 0x2f:
            send(value)

    vars(module).update(
        {f"{prefix}{name}_PIN": pin for name, pin in WAVESHARE.items() for prefix in ("", "EPD_")},
        digital_write=digital_write, digital_read=lambda pin: wires.busy(),
        spi_writebyte=send, spi_writebyte2=send, SPI=types.SimpleNamespace(writebytes2=send),
        DEV_SPI_write=send_unless_query,
        DEV_SPI_read=lambda: int("waveshare_epd.epd4in2b_V2_old" not in sys.modules),
        delay_ms=lambda ms: wires.delay(ms / 1000),
        module_init=lambda *_, **__: wires.delay(0.1) or 0, module_exit=lambda *_, **__: None)


class Finder:
    """Supplies every module that is called epdconfig."""

    def find_spec(self, name, path, target=None):
        return ModuleSpec(name, self) if name.endswith("epdconfig") else None

    def create_module(self, spec):
        return None

    def exec_module(self, module):
        fill_epdconfig(module)


class InkyPins:
    """What gpiod.request_lines() gives Pimoroni's library"""

    def set_value(self, pin, level):
        if pin == 27:
            wires.reset(level)
        elif pin == 22:
            wires.is_data = level
        elif pin in (26, 16):
            wires.select(1 if pin == 26 else 2, level)

    def get_value(self, pin):
        return wires.busy()

    def wait_edge_events(self, timeout):
        wires.busy()
        return True

    def read_edge_events(self):
        return []


class InkyChip:
    def line_offset_from_id(self, pin):
        return pin

    def request_lines(self, **_):
        return InkyPins()


class InkyBus:
    def open(self, *_):
        pass

    def xfer3(self, values):
        wires.send(values)

    writebytes = writebytes2 = xfer = xfer3


def install():
    sys.meta_path.insert(0, Finder())
    sys.modules["spidev"] = types.SimpleNamespace(SpiDev=InkyBus)
    sys.modules["gpiodevice"] = types.SimpleNamespace(
        find_chip_by_platform=InkyChip, check_pins_available=lambda *_: True)
