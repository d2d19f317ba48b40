# SPDX-License-Identifier: GPL-2.0-only
"""A run on one of QEMU's Raspberry Pis, with the plugin in tools/sim/pi on its header."""
import re
import shutil
import tempfile
from collections.abc import Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from . import cache, devicetree, kernels, pictures, products, qemu, userland, verdict
from .archive import Archive, merge_usr
from .channel import Channel
from .devicetree import Change
from .host import Failure, make, need, run, write
from .results import OutputFolder, Results
from .simulate import Job, judge


@dataclass(frozen=True)
class Machine:
    """COMMAND's output has the UART that Debian's tree puts on the header, the log the other."""

    program: str
    model: str
    kernel: str
    output: str
    console: str


MACHINES = {
    "pi3": Machine("qemu-system-aarch64", "raspi3b", "6.12", "ttyS1",
                   "earlycon=pl011,0x3f201000"),
    "zero": Machine("qemu-system-arm", "raspi0", "armel-rpi", "ttyAMA0",
                    "earlycon=uart8250,mmio32,0x20215040"),
}
# The releases of QEMU whose internals fit pi/qemu.h, and the number of their plugin interface
PLUGIN_VERSIONS = {"7.2": 1, "10.0": 4}
OPTIONS = ["--machine", "--panel", "--out", "--copy", "--set", "--unset", "--speed", "--model",
           "--overlay", "--no-overlay", "--allow-unbound", "--append", "--no-console",
           "--virtual-time", "--timeout", "--prepare"]
# Each needs something that only the virtual board has.
UNSERVED_PROPERTIES = ["firmware-name", "thermal-zone"]
SOURCE = products.SIM / "pi"
FIRST_SELECT = 8
COMMAND_LINE = [
    # The console is the only record of the log, so it gets all of it.
    "console=none", "keep_bootcon", "ignore_loglevel", "printk.devkmsg=on", "panic=-1",
    # QEMU lacks registers that the driver of the power domains reads.
    "initcall_blacklist=bcm2835_power_driver_init",
]
START_OF_OUTPUT = b"\x02"
NOTE = re.compile(r"\] epaper-sim: (unbound|status) ?(.*)")
REBOOTED = re.compile(r"\] reboot: ")


def check_options(words: Iterable[str], changes: Sequence[Change]) -> None:
    for option in [word.partition("=")[0] for word in words if word.startswith("--")]:
        if option not in OPTIONS:
            raise Failure(f"an emulated Pi cannot serve {option}; it takes {', '.join(OPTIONS)}")
    for change in changes:
        if change.name in UNSERVED_PROPERTIES:
            raise Failure(f"an emulated Pi cannot serve the property {change.name}")
        if change == Change("dc-gpios", None):
            raise Failure("an emulated Pi cannot serve the 9-bit mode, so it needs dc-gpios")


def plugin_version(program: str) -> int:
    banner = run(program, "--version").partition("\n")[0]
    release = re.search(r"version (\d+\.\d+)", banner)
    if not release or release[1] not in PLUGIN_VERSIONS:
        raise Failure("an emulated Pi leans on QEMU's internals, and knows only those of "
                      f"{' and '.join(PLUGIN_VERSIONS)}; {program} is '{banner}'")
    return PLUGIN_VERSIONS[release[1]]


def plugin(version: int) -> products.Product:
    def build(out: Path) -> None:
        need("gcc", "libc6-dev")
        make(SOURCE, f"O={out}", f"PLUGIN_VERSION={version}")

    return products.Product(f"pi-plugin-{version}", [SOURCE, products.SIM / "model"], None, build)


def busybox(architecture: str) -> Path:
    archive = Archive(userland.SUITE, architecture)

    def create(folder: Path) -> None:
        with tempfile.TemporaryDirectory(dir=folder) as scratch:
            merge_usr(Path(scratch))
            archive.unpack(["busybox-static"], Path(scratch))
            shutil.copy(Path(scratch) / "bin/busybox", folder)

    return cache.entry("busybox", (1, archive), "fetching busybox", create) / "busybox"


def copy_libraries(program: Path, kernel: kernels.Kernel, root: Path, lib: Path) -> None:
    """Copies what the program is linked to, and what that is, from the sysroot."""
    listing = run(f"{kernel.tools.prefix}readelf", "--dynamic", program)
    for name in re.findall(r"\(NEEDED\).*\[(.*)\]", listing):
        if not (lib / name).exists():
            shutil.copy(next(root.glob(f"usr/lib/*-linux-*/{name}")), lib)
            copy_libraries(lib / name, kernel, root, lib)


class Stage:
    """The files of one run. The guest has no disk, so its initramfs is all of it."""

    def __init__(self, name: str, scratch: Path) -> None:
        need("kmod", "device-tree-compiler", *qemu.PACKAGES)
        self.machine = MACHINES[name]
        self.scratch = scratch
        self.plugin = plugin(plugin_version(self.machine.program)).copy("header.so", scratch)[0]
        self.kernel = kernels.kernel(self.machine.kernel)
        self.tree = scratch / "initramfs"
        self._add_modules()
        self._add_programs()

    def _add_modules(self) -> None:
        shutil.copytree(self.kernel.modules, self.tree)
        products.driver(self.kernel).copy(
            "modules/*.ko", self.tree / "lib/modules" / self.kernel.release / "updates")
        run("depmod", "-b", self.tree, self.kernel.release)

    def _add_programs(self) -> None:
        sysroot = userland.sysroot(self.kernel.tools.architecture)
        program = products.epaperctl(sysroot).copy("epaperctl", self.tree / "bin")[0]
        copy_libraries(program, self.kernel, sysroot.root, self.tree / "lib")
        shutil.copy(busybox(sysroot.architecture), self.tree / "bin")
        write(self.tree / "init", (SOURCE / "init").read_text(), 0o755)

    def add_job(self, job: Job) -> None:
        write(self.tree / "command", job.command)
        (self.tree / "work").mkdir()
        if job.copies:
            run("cp", "-RL", "--preserve=mode", "--", *job.copies, self.tree / "work")
            run("chmod", "-R", "u+w", self.tree / "work")
        qemu.pack_initramfs(self.tree, self.scratch)

    def device_tree(self, job: Job, own_overlay: Path | None) -> Path:
        """Debian's tree is changed only for a shipped overlay, which needs labels.dtsi."""
        dtb = self.scratch / "board.dtb"
        if own_overlay:
            devicetree.compose(self.kernel.pi_tree, self._compiled(own_overlay), [], dtb)
        elif job.overlay:
            source, base = self.scratch / "base.dts", self.scratch / "base.dtb"
            write(source, run("dtc", "-q", "-I", "dtb", "-O", "dts", self.kernel.pi_tree)
                  + (SOURCE / "labels.dtsi").read_text())
            run("dtc", "-q", "-@", "-o", base, source)
            shipped = products.overlays().copy(f"epaper-{job.overlay}.dtbo", self.scratch)[0]
            devicetree.compose(base, shipped, job.changes, dtb)
        else:
            return self.kernel.pi_tree
        return dtb

    def _compiled(self, overlay: Path) -> Path:
        """dtc tells a source from a blob by itself."""
        run("dtc", "-q", "-@", "-O", "dtb", "-o", self.scratch / "own.dtbo", overlay)
        return self.scratch / "own.dtbo"

    def command(self, job: Job, dtb: Path, settings: Sequence[str]) -> list[str | Path]:
        arguments = [f"./{self.plugin.name}", *settings]
        parameters = [*COMMAND_LINE, self.machine.console, f"output={self.machine.output}",
                      *job.kernel_parameters]
        # QEMU's first serial port is the PL011.
        files = [qemu.OUTPUT, qemu.CONSOLE]
        pl011, mini_uart = files if self.machine.output == "ttyAMA0" else reversed(files)
        return [self.machine.program, "-M", self.machine.model, "-nodefaults", "-display", "none",
                "-no-reboot", "-kernel", self.kernel.image, "-initrd", qemu.INITRAMFS, "-dtb", dtb,
                "-append", " ".join(parameters),
                "-serial", f"file:{pl011}", "-serial", f"file:{mini_uart}",
                "-plugin", ",".join(argument.replace(",", ",,") for argument in arguments),
                *(qemu.VIRTUAL_TIME if job.virtual_time else [])]


def wiring(panel: str) -> list[str]:
    """The board is wired as its shipped overlay says, whichever overlay the run applies."""
    source = (products.OVERLAYS / f"epaper-{panel}.dts").read_text()
    pins = {"LEFT": str(FIRST_SELECT)} | dict(
        re.findall(r"#define (RESET|BUSY|DC|POWER|LEFT|RIGHT)_GPIO (\d+)", source))
    return [f"pin_{wire.lower()}={pin}" for wire, pin in pins.items()]


def fitted_glass(changes: Sequence[Change]) -> list[str]:
    """As on the virtual board, the node says what glass is fitted."""
    ink, new_glass, vcom = (devicetree.final_value(changes, name)
                            for name in ["ink", "new-glass", "vcom-millivolt"])
    return [*([f"ink={ink}"] if ink else []),
            *(["new-glass=1"] if new_glass is not None else []),
            *([f"vcom={min(vcom[0], devicetree.CELL - vcom[0])}"] if isinstance(vcom, list)
              else [])]


def simulate(name: str, own_overlay: Path | None, job: Job, out: OutputFolder,
             scratch: Path) -> list[str]:
    """Returns what went wrong, a line each."""
    stage = Stage(name, scratch)
    stage.add_job(job)
    choice, *model_options = job.board_options
    settings = [choice, *wiring(choice.removeprefix("panel=")), *fitted_glass(job.changes),
                *model_options]
    command = stage.command(job, stage.device_tree(job, own_overlay), settings)

    out.put("stdout", b"")
    results = Results(out, pictures.Look(devicetree.mounting(job.changes)))
    with closing(Channel(scratch, out, results, False, START_OF_OUTPUT)) as channel:
        try:
            interruption = qemu.supervise(command, scratch, job.timeout, channel.poll)
        except qemu.Timeout as timeout:
            interruption = str(timeout)

    for file in [scratch / name for name in ["glass.pgm", "stats", "reports"]]:
        if file.exists():
            results.receive(file.name, file.read_bytes())
    console = scratch / qemu.CONSOLE
    log = console.read_text(errors="replace") if console.exists() else ""
    out.put("dmesg", log.encode())
    told = dict(NOTE.findall(log))
    # A COMMAND that reboots has no status of its own.
    status = {".status": told.get("status", "0")} if REBOOTED.search(log) else {}
    return (judge(job, results.notes | told | status, log, interruption)
            + verdict.kernel_warnings(log))
