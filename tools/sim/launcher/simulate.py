# SPDX-License-Identifier: GPL-2.0-only
"""One run of the guest, from the files that it is given to the verdict."""
import shutil
import sys
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

from . import devicetree, kernels, products, qemu, results, userland, verdict
from .host import TOP, need, run, write


@dataclass(frozen=True)
class System:
    """What a boot needs, whatever the panel."""

    kernel: str
    coverage: bool
    extra_packages: Sequence[str]


@dataclass(frozen=True)
class Job:
    command: str
    overlay: str | None
    changes: Sequence[devicetree.Change]
    board_options: Sequence[str]
    copies: Sequence[Path]
    firmware: Sequence[Path]
    kernel_parameters: Sequence[str]
    must_bind: bool
    timeout: float
    virtual_time: bool


class Stage:
    """The files of one boot. They are copies, so no other run's build can disturb them."""

    def __init__(self, system: System, scratch: Path) -> None:
        need("kmod", "device-tree-compiler")
        qemu.need_qemu()
        self.scratch = scratch
        self.kernel = kernels.kernel(system.kernel)
        self.guest = userland.guest(system.extra_packages)
        self.tree = scratch / "initramfs"
        self.payload = self.guest.start_initramfs(self.tree, self.kernel.modules)
        self.library = self.payload / userland.GUEST_LIBRARY
        self._add_modules(system.coverage)
        self._add_programs()

    def _add_modules(self, coverage: bool) -> None:
        extra = self.tree / "lib" / "modules" / self.kernel.release / "extra"
        modules = [*products.board(self.kernel).copy("*.ko", extra),
                   *products.driver(self.kernel, coverage).copy("modules/*.ko", extra)]
        run(f"{self.kernel.tools.prefix}strip", "--strip-debug", *modules)
        run("depmod", "-b", self.tree, self.kernel.release)

    def _add_programs(self) -> None:
        sysroot = userland.sysroot()
        products.guest_programs(sysroot).copy("tree/*", self.payload)
        products.epaperctl(sysroot).copy("epaperctl", self.payload / "usr/bin")
        products.base_tree().copy("base.dtb", self.library)
        products.overlays().copy("*.dtbo", self.library / "overlays")
        self._add_files(sorted(TOP.glob("packaging/*.rules")), "usr/lib/udev/rules.d")

    def _add_files(self, files: Sequence[Path], folder: str) -> None:
        (self.payload / folder).mkdir(parents=True, exist_ok=True)
        if files:
            # Readable by all, as tests run programs as other users too.
            run("cp", "-RL", "--preserve=mode", "--", *files, self.payload / folder)
            run("chmod", "-R", "u+w,a+rX", self.payload / folder)

    def add_job(self, job: Job) -> None:
        write(self.payload / "job/command", job.command)
        write(self.payload / "job/options", "".join(f"{line}\n" for line in job.board_options))
        self._add_files(job.copies, "work")
        wanted = devicetree.final_value(job.changes, "firmware-name")
        self._add_files([*job.firmware, *(file for file in job.copies if file.name == wanted)],
                        "usr/lib/firmware")

    def boot(self, job: Job, stdout: Path) -> str:
        """Returns why the guest did not end by itself, if so."""
        overlay = self.library / "overlays" / f"epaper-{job.overlay}.dtbo" if job.overlay else None
        dtb = self.scratch / "board.dtb"
        devicetree.compose(self.library / "base.dtb", overlay, job.changes, dtb)
        qemu.pack_initramfs(self.tree, self.scratch)
        shutil.rmtree(self.tree)

        with (self.scratch / qemu.OUTPUT).open("w+b") as output, stdout.open("wb") as kept:
            try:
                return qemu.boot(self.scratch, self.kernel.image, self.guest.disk, dtb=dtb,
                                 parameters=job.kernel_parameters, timeout=job.timeout,
                                 virtual_time=job.virtual_time,
                                 poll=lambda: relay(output, kept))
            except qemu.Timeout:
                return (f"the guest was stopped after {job.timeout:g} s; "
                        "if it was not hung, raise --timeout")


def relay(output: BinaryIO, kept: BinaryIO) -> None:
    news = output.read()
    kept.write(news)
    kept.flush()
    # A reader that has seen enough, such as head, does not end the run.
    with suppress(BrokenPipeError), open(sys.stdout.fileno(), "wb", closefd=False) as terminal:
        terminal.write(news)


def simulate(system: System, job: Job, out: results.OutputFolder, scratch: Path) -> list[str]:
    """Returns what went wrong, a line each."""
    stage = Stage(system, scratch)
    stage.add_job(job)
    interruption = stage.boot(job, out.claim("stdout"))

    staging = scratch / "results"
    results.unpack(scratch / qemu.RESULTS, staging)
    log = verdict.with_last_words(results.read(staging / "dmesg"),
                                  results.read(scratch / qemu.CONSOLE))
    write(staging / "dmesg", log)
    faults = judge(job, staging, log, interruption) + verdict.kernel_warnings(log)
    out.publish(staging, devicetree.mounting(job.changes))
    return faults


def judge(job: Job, staging: Path, log: str, interruption: str) -> list[str]:
    status, error, unbound = (results.take(staging / name)
                              for name in ["status", "error", "unbound"])
    if status is None:
        return [interruption or "the guest crashed; its last words are in dmesg"]

    faults = []
    if unbound is not None and job.must_bind:
        faults.append(verdict.probe_failure(log))
    if error is not None:
        faults.append(error or "the guest's set-up failed; see dmesg")
    elif status != "0":
        faults.append(f"COMMAND ended with status {status}")
    if error is None or (staging / "stats").exists():
        faults += verdict.broken_rules(results.read(staging / "stats"),
                                       results.read(staging / "reports"))
    return faults
