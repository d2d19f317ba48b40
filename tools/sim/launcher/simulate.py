# SPDX-License-Identifier: GPL-2.0-only
"""One run of the guest, from the files that it is given to the verdict."""
import shutil
from collections.abc import Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from . import devicetree, kernels, pictures, products, qemu, systemd, terminal, userland, verdict
from .channel import Channel
from .host import TOP, need, run, write
from .results import OutputFolder, Results

INITRAMFS_HOOK = TOP / "packaging" / "initramfs-hook"


@dataclass(frozen=True)
class System:
    """What a boot needs, whatever the panel."""

    kernel: str
    coverage: bool
    extra_packages: Sequence[str]
    systemd: bool


@dataclass(frozen=True)
class Job:
    command: str
    overlay: str | None
    buttons: bool
    changes: Sequence[devicetree.Change]
    board_options: Sequence[str]
    copies: Sequence[Path]
    firmware: Sequence[Path]
    kernel_parameters: Sequence[str]
    must_bind: bool
    timeout: float
    virtual_time: bool
    terminal: bool
    monitor: bool
    splash: bool
    boots: int


class Stage:
    """The files of one run. They are copies, so no other run's build can disturb them."""

    def __init__(self, system: System, scratch: Path) -> None:
        need("kmod", "device-tree-compiler", *qemu.PACKAGES)
        self.scratch = scratch
        self.kernel = kernels.kernel(system.kernel)
        self.systemd = system.systemd
        self.initramfs = scratch / "initramfs"
        if system.systemd:
            self.guest = systemd.guest(self.kernel, system.extra_packages)
            self.tree = self.initramfs / "sim"
        else:
            self.guest = userland.guest(self.kernel.tools.architecture, system.extra_packages)
            self.tree = self.initramfs
        self.disk = self.guest.disk
        self.payload = self.guest.start_initramfs(self.tree, self.kernel.modules)
        self.library = self.payload / userland.GUEST_LIBRARY
        self._add_modules(system.coverage)
        self._add_programs()

    def _add_modules(self, coverage: bool) -> None:
        installed = self.tree / "lib" / "modules" / self.kernel.release / "updates"
        modules = [*products.board(self.kernel).copy("*.ko", installed),
                   *products.driver(self.kernel, coverage).copy("modules/*.ko", installed / "dkms")]
        if self.kernel.name == "debug":
            run(f"{self.kernel.tools.prefix}strip", "--strip-debug", *modules)
        run("depmod", "-b", self.tree, self.kernel.release)

    def _add_programs(self) -> None:
        sysroot = userland.sysroot(self.kernel.tools.architecture)
        products.guest_programs(sysroot).copy("tree/*", self.payload)
        products.epaperctl(sysroot).copy("epaperctl", self.payload / "usr/bin")
        products.base_tree(self.kernel).copy("base.dtb", self.library)
        products.overlays().copy("*.dtbo", self.library / "overlays")
        self._add_files(sorted(TOP.glob("packaging/*.rules")), "usr/lib/udev/rules.d")
        shutil.copytree(TOP / "tools/python/epaperctl",
                        self.payload / "usr/lib/python3/dist-packages/epaperctl",
                        ignore=shutil.ignore_patterns("__pycache__"))
        if self.systemd and INITRAMFS_HOOK.exists():
            write(self.payload / "etc/initramfs-tools/hooks/epaper", INITRAMFS_HOOK.read_text(),
                  0o755)
        if self.systemd:
            run(TOP / "packaging/stage-units", self.payload, "/usr")

    def _add_files(self, files: Sequence[Path], folder: str) -> None:
        (self.payload / folder).mkdir(parents=True, exist_ok=True)
        if files:
            # Readable by all, as tests run programs as other users too.
            run("cp", "-RL", "--preserve=mode", "--", *files, self.payload / folder)
            run("chmod", "-R", "u+w,a+rX", self.payload / folder)

    def add_job(self, job: Job) -> None:
        self._add_files(job.copies, "work")
        wanted = devicetree.final_value(job.changes, "firmware-name")
        self._add_files([*job.firmware, *(file for file in job.copies if file.name == wanted)],
                        "usr/lib/firmware")

    def connect(self, job: Job) -> None:
        overlay = self.library / "overlays" / f"epaper-{job.overlay}.dtbo" if job.overlay else None
        if overlay and job.buttons:
            shipped, overlay = overlay, self.scratch / "buttons.dtbo"
            devicetree.switch_on(shipped, "buttons", overlay)
        devicetree.compose(self.library / "base.dtb", overlay, job.changes,
                           self.scratch / "board.dtb")
        if job.boots > 1:
            self.disk = self.scratch / "root.img"
            run("cp", "--sparse=always", self.guest.disk, self.disk)

    def _write_orders(self, job: Job, number: int, glass: Mapping[str, bytes]) -> None:
        # Idle, a guest in virtual time would do nothing else but watch.
        orders = {"command": job.command, "boot": str(number),
                  "options": "".join(f"{line}\n" for line in job.board_options),
                  "terminal": terminal.description() if job.terminal else None,
                  "watch": None if job.virtual_time else "",
                  "monitor": "" if job.monitor else None,
                  "reboot": "" if number < job.boots else None}
        for name, text in orders.items():
            if text is not None:
                write(self.payload / "job" / name, text)
        for name, dump in glass.items():
            (self.payload / "job" / name).write_bytes(dump)

    def pack(self, job: Job, number: int, glass: Mapping[str, bytes], folder: Path) -> qemu.Setup:
        """The disk keeps the payload of a first boot, so a later one brings just its orders."""
        self._write_orders(job, number, glass)
        parameters = list(job.kernel_parameters)
        if self.systemd:
            systemd.pack_initramfs(self.initramfs, self.disk, self.kernel.release, folder)
            parameters[:0] = systemd.PARAMETERS + (systemd.SPLASH if job.splash
                                                   else systemd.NO_SPLASH)
        else:
            qemu.pack_initramfs(self.initramfs, folder)
        shutil.rmtree(self.payload)
        return qemu.Setup(qemu.machine(self.kernel.name), self.kernel.image, self.disk, job.timeout,
                          self.scratch / "board.dtb", parameters, keep_writes=job.boots > 1,
                          virtual_time=job.virtual_time, monitor=job.monitor)


def simulate(system: System, job: Job, out: OutputFolder, scratch: Path) -> list[str]:
    """Returns what went wrong, a line each."""
    stage = Stage(system, scratch)
    stage.add_job(job)
    stage.connect(job)
    out.put("stdout", b"")
    glass: Mapping[str, bytes] = {}
    for number in range(1, job.boots + 1):
        if number > 1:
            out.set_aside(f"boot-{number - 1}")
        folder = scratch / f"boot-{number}"
        folder.mkdir()
        results = Results(out, pictures.Look(devicetree.mounting(job.changes)))
        faults = boot(stage.pack(job, number, glass, folder), job, out, results, folder)
        if faults:
            return [f"boot {number}: {fault}" for fault in faults] if job.boots > 1 else faults
        glass = results.glass
        shutil.rmtree(folder)
    return []


def boot(setup: qemu.Setup, job: Job, out: OutputFolder, results: Results,
         folder: Path) -> list[str]:
    with closing(results), closing(Channel(folder, out, results, job.terminal)) as channel:
        try:
            interruption = qemu.boot(folder, setup, channel.poll)
        except qemu.Timeout as timeout:
            interruption = str(timeout)

    console = folder / qemu.CONSOLE
    log = verdict.with_last_words(results.notes.get("dmesg", ""),
                                  console.read_text(errors="replace") if console.exists() else "")
    out.put("dmesg", log.encode())
    return judge(job, results.notes, log, interruption) + verdict.kernel_warnings(log)


def judge(job: Job, notes: Mapping[str, str], log: str, interruption: str) -> list[str]:
    if ".status" not in notes:
        return [interruption or "the guest crashed; its last words are in dmesg"]

    faults = []
    if "unbound" in notes and job.must_bind:
        faults.append(verdict.probe_failure(log))
    if "error" in notes:
        faults.append(notes["error"].strip() or "the guest's set-up failed; see dmesg")
    elif notes[".status"] != "0":
        faults.append(f"COMMAND ended with status {notes['.status']}")
    if "error" not in notes or "stats" in notes:
        faults += verdict.broken_rules(notes.get("stats", ""), notes.get("reports", ""))
    return faults
