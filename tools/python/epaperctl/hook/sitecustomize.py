# SPDX-License-Identifier: GPL-2.0-only
"""Watches a program's imports for the vendors' libraries, and hands those to epaperctl.vendors.

Python runs this file at its start, from PYTHONPATH. Programs carry private and renamed copies of
the libraries, so a module is known by the names that it defines. The package itself is loaded only
for such a module: a program may start other Pythons that have no Pillow.
"""
from __future__ import annotations

import importlib
import importlib.util
import os
import sys
from importlib.machinery import ExtensionFileLoader, PathFinder, SourceFileLoader
from types import CodeType, ModuleType
from typing import Any

HERE = os.path.dirname(os.path.realpath(__file__))
ROOT = os.environ.get("EPAPERCTL_ROOT", "")
# The adapter for a class that has all of these methods
SHAPES = {
    "waveshare": {"getbuffer"},
    "inky": {"set_pixel", "show", "_update", "_send_command"},
    "it8951": {"load_img_area", "display_area", "update_system_info"},
}


def adapter(name: str) -> Any:
    """Loads the package from beside this file, which a venv's path need not reach."""
    if "epaperctl" not in sys.modules:
        spec = PathFinder.find_spec("epaperctl", [os.path.dirname(os.path.dirname(HERE))])
        assert spec and spec.loader
        package = sys.modules["epaperctl"] = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(package)
    return importlib.import_module(f"epaperctl.vendors.{name}")


def names_in(code: CodeType) -> set[str]:
    """Those of a module's top level and of its classes' bodies"""
    bodies = [inner for inner in code.co_consts
              if isinstance(inner, CodeType) and "__module__" in inner.co_names]
    return {name for part in (code, *bodies) for name in part.co_names}


def has_busy_pin(names: set[str]) -> bool:
    """Waveshare's LCDs have a module of the same shape for their pins, but none for BUSY."""
    return any(name.endswith("BUSY_PIN") for name in names)


def run_source(loader: SourceFileLoader, module: ModuleType) -> None:
    code = loader.get_code(module.__name__)
    assert code
    names = names_in(code)
    if {"digital_write", "module_init"} <= names and has_busy_pin(names):
        adapter("epdconfig").stand_in(module, code, names)
        return

    exec(code, vars(module))
    for name, shape in SHAPES.items():
        if not shape <= names:
            continue
        for value in list(vars(module).values()):
            if (isinstance(value, type) and value.__module__ == module.__name__ and
                    shape <= vars(value).keys()):
                adapter(name).adapt(value, module)


def guard_spidev(module: ModuleType) -> None:
    """Tells a program that opens the panel's SPI device itself why that cannot work."""
    real: Any = module.SpiDev

    def check(bus: int = -1, device: int = -1, client: int = -1) -> None:
        """The constructor and open() have different names for the chip select."""
        spi = f"spi{bus}.{max(device, client)}"
        if os.path.exists(f"{ROOT}/sys/bus/spi/devices/{spi}/full_every"):
            raise RuntimeError(f"epaperctl run cannot serve a program that opens {spi} itself: the "
                               "driver alone talks to the panel. See Documentation/vendors.md")

    def checked(method: Any) -> Any:
        def call(self: Any, *arguments: int, **keywords: int) -> None:
            check(*arguments, **keywords)
            method(self, *arguments, **keywords)
        return call

    setattr(module, "SpiDev", type("SpiDev", (real,), {"__init__": checked(real.__init__),
                                                       "open": checked(real.open)}))


run_extension_unwatched = ExtensionFileLoader.exec_module


def run_extension(loader: ExtensionFileLoader, module: ModuleType) -> None:
    run_extension_unwatched(loader, module)
    if module.__name__ == "spidev":
        guard_spidev(module)


def run_hidden_sitecustomize() -> None:
    """This file hides the system's own of the same name."""
    spec = PathFinder.find_spec("sitecustomize", [folder for folder in sys.path
                                                  if os.path.realpath(folder) != HERE])
    if spec and spec.loader:
        spec.loader.exec_module(importlib.util.module_from_spec(spec))


setattr(SourceFileLoader, "exec_module", run_source)
setattr(ExtensionFileLoader, "exec_module", run_extension)
run_hidden_sitecustomize()
