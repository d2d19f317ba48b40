# SPDX-License-Identifier: GPL-2.0-only
"""What is built from this checkout, under build/sim, and only when it is stale."""
import shutil
import subprocess
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from . import cache, qemu
from .host import BUILD, TOP, Failure, make, need, progress, run, write
from .kernels import Kernel
from .userland import Sysroot

OVERLAYS = TOP / "dt-bindings" / "overlays"
SIM = TOP / "tools" / "sim"


@dataclass(frozen=True)
class Product:
    """A folder that build() fills from the sources, with the given tools.

    Even a make with nothing to do takes seconds where Kbuild is involved, so it runs only when
    a source file has changed. A change of tools, which make would not notice, starts afresh.
    """

    name: str
    sources: Sequence[Path]
    tools: object
    build: Callable[[Path], None]

    @property
    def folder(self) -> Path:
        return BUILD / self.name

    def update(self) -> Path:
        with cache.locked(self.folder):
            self._update()
        return self.folder

    def copy(self, pattern: str, destination: Path) -> list[Path]:
        """Copies what matches, before another run can rebuild it."""
        destination.mkdir(parents=True, exist_ok=True)
        with cache.locked(self.folder):
            self._update()
            found = sorted(self.folder.glob(pattern))
            run("cp", "-R", "--preserve=mode", *found, destination)
        return [destination / path.name for path in found]

    def _update(self) -> None:
        stamp = self.folder / f".built-with-{cache.digest((TOP, self.tools))}"
        state = self._source_state()
        if stamp.exists() and stamp.read_text() == state:
            return
        if self.folder.exists() and not stamp.exists():
            shutil.rmtree(self.folder)
        write(stamp, "")
        need("make")
        with progress(f"building {self.name}", quiet_seconds=1):
            self.build(self.folder)
        write(stamp, state)

    def _source_state(self) -> str:
        files = sorted(path for source in self.sources for path in [source, *source.rglob("*")]
                       if path.is_file())
        return cache.digest([(path, path.stat().st_mtime_ns, path.stat().st_size)
                             for path in files])


def panel_names() -> list[str]:
    return sorted(path.stem.removeprefix("epaper-") for path in OVERLAYS.glob("epaper-*.dts"))


def name_finder() -> Product:
    def build(out: Path) -> None:
        need("gcc", "libc6-dev")
        make(TOP / "tools" / "catalogue", f"O={out}", str(out / "find-panel"))

    sources = [TOP / "tools" / folder for folder in ["catalogue", "epaperctl", "include"]]
    return Product("find-panel", [*sources, TOP / "drivers"], None, build)


def find_panel(name: str) -> str:
    """The panel that "epaperctl setup" takes the name for, by epaperctl's own code."""
    if name in panel_names():
        return name
    found = subprocess.run([name_finder().update() / "find-panel", name], capture_output=True,
                           text=True, errors="replace", check=False)
    if found.returncode:
        raise Failure(found.stderr.strip().removeprefix("find-panel: ")
                      .replace("epaperctl panels", "epaper-sim --list"))
    return found.stdout.strip()


def has_buttons(panel: str) -> bool:
    return "BUTTON1_GPIO" in (OVERLAYS / f"epaper-{panel}.dts").read_text()


def kbuild_arguments(kernel: Kernel) -> list[str]:
    """Debugging information takes a good part of the compiler's time, and no guest gets it."""
    return [*kernel.make_arguments, *([] if kernel.name == "debug" else ["KCFLAGS=-g0"])]


def driver(kernel: Kernel, coverage: bool = False) -> Product:
    profile = ["GCOV_PROFILE=y"] if coverage else []
    return Product(f"driver-{kernel.name}{'-coverage' if coverage else ''}",
                   [TOP / "drivers", TOP / "Kbuild", TOP / "Makefile"], kernel,
                   lambda out: make(TOP, "modules", f"BUILD={out}", *kbuild_arguments(kernel),
                                    *profile))


def board(kernel: Kernel) -> Product:
    return Product(f"board-{kernel.name}", [SIM / "board", SIM / "model"], kernel,
                   lambda out: make(SIM / "board", f"O={out}", *kbuild_arguments(kernel)))


def guest_programs(sysroot: Sysroot) -> Product:
    return Product(f"guest-{sysroot.architecture}", [SIM / "guest", SIM / "model" / "model.h"],
                   sysroot, lambda out: make(SIM / "guest", f"O={out}", f"CC={sysroot.cc}"))


def epaperctl(sysroot: Sysroot) -> Product:
    folder = TOP / "tools" / "epaperctl"
    shared = [TOP / "drivers", TOP / "tools" / "include", TOP / "tools" / "catalogue"]
    return Product(f"epaperctl-{sysroot.architecture}", [folder, *shared], sysroot,
                   lambda out: make(folder, f"O={out}", f"CC={sysroot.cc}",
                                    f"PKG_CONFIG={sysroot.pkg_config}"))


def overlays() -> Product:
    def build(out: Path) -> None:
        need("cpp", "device-tree-compiler")
        make(OVERLAYS, f"O={out}")

    return Product("overlays", [OVERLAYS], None, build)


def base_tree(kernel: Kernel) -> Product:
    """QEMU's device tree with the virtual board in it."""
    board_nodes = SIM / "board" / "board.dtsi"
    machine = qemu.machine(kernel.name)

    def build(out: Path) -> None:
        need("device-tree-compiler")
        qemu.dump_device_tree(machine, out / "qemu.dtb")
        nodes = run("dtc", "-q", "-I", "dtb", "-O", "dts", out / "qemu.dtb")
        write(out / "base.dts", nodes + board_nodes.read_text())
        run("dtc", "-q", "-@", "-o", out / "base.dtb", out / "base.dts")

    return Product(f"base-tree-{kernel.name}", [board_nodes, Path("/usr/bin") / machine[0]],
                   machine, build)


def replayer() -> Product:
    def build(out: Path) -> None:
        need("gcc", "libc6-dev")
        make(SIM / "replay", f"O={out}")

    return Product("replay", [SIM / "replay", SIM / "model"], None, build)
