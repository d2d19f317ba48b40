# SPDX-License-Identifier: GPL-2.0-only
"""The virtual machine. Its files lie in one scratch folder, under the names below."""
import os
import subprocess
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from .host import environment, run

INITRAMFS = "initramfs.cpio"
CONSOLE = "console.log"
OUTPUT = "output"
RESULTS = "results"
INPUT = "input"

PACKAGES = ["qemu-system-arm", "cpio"]
# The CPU of a Pi 4; for 16 KiB pages, that of a Pi 5. 32 bits get one core, as on a Zero W:
# a second one never starts in virtual time.
USUAL_MACHINE = ["qemu-system-aarch64", "-M", "virt", "-cpu", "cortex-a72", "-smp", "2"]
MACHINES = {
    "16k": ["qemu-system-aarch64", "-M", "virt", "-cpu", "cortex-a76", "-smp", "2"],
    "armhf": ["qemu-system-arm", "-M", "virt,highmem=off", "-cpu", "cortex-a7", "-smp", "1"],
}
EQUIPMENT = ["-m", "1024", "-nodefaults", "-nic", "none", "-display", "none", "-no-reboot"]
# Warnings go to the serial console too, where they outlive a crash.
COMMAND_LINE = "console=ttyAMA0 no_console_suspend loglevel=5 log_buf_len=4M panic=-1"
# An instruction takes 1 ns, and an idle guest's clock jumps to its next timer.
VIRTUAL_TIME = ["-icount", "shift=0,sleep=off", "-rtc", "clock=vm"]
MONITOR = ["-global", "virtio-mmio.force-legacy=false",
           "-device", "virtio-gpu-device,xres=640,yres=480"]
POLL_SECONDS = 0.03


class Timeout(Exception):
    """The guest ran for too long, and was stopped."""


@dataclass(frozen=True)
class Setup:
    machine: Sequence[str]
    image: Path
    disk: Path
    timeout: float
    dtb: Path | None = None
    parameters: Sequence[str] = ()
    keep_writes: bool = False
    virtual_time: bool = False
    monitor: bool = False


def machine(kernel: str) -> list[str]:
    return [*MACHINES.get(kernel, USUAL_MACHINE), *EQUIPMENT]


def dump_device_tree(of: Sequence[str], dtb: Path) -> None:
    run(*of, "-machine", f"dumpdtb={dtb.name}", cwd=dtb.parent)


def pack_initramfs(tree: Path, scratch: Path) -> None:
    run("sh", "-c", 'find . -print0 | cpio -0 -o -H newc -R 0:0 -O "$0"', scratch / INITRAMFS,
        cwd=tree)


def command_for(setup: Setup) -> list[str | Path]:
    return [
        *setup.machine, "-kernel", setup.image, "-initrd", INITRAMFS,
        "-append", " ".join([COMMAND_LINE, *setup.parameters]),
        *(["-dtb", str(setup.dtb)] if setup.dtb else []),
        *(VIRTUAL_TIME if setup.virtual_time else []),
        "-serial", f"file:{CONSOLE}",
        "-drive", "if=none,id=root,format=raw,file=disk,cache=unsafe,"
        f"snapshot={'off' if setup.keep_writes else 'on'}",
        "-device", "virtio-blk-device,drive=root",
        "-device", "virtio-serial-device,max_ports=4",
        "-chardev", f"file,id=output,path={OUTPUT}",
        "-device", "virtserialport,nr=1,chardev=output",
        "-chardev", f"file,id=results,path={RESULTS}",
        "-device", "virtserialport,nr=2,chardev=results",
        "-chardev", f"pipe,id=input,path={INPUT}",
        "-device", "virtserialport,nr=3,chardev=input",
        *(MONITOR if setup.monitor else []),
    ]


def boot(scratch: Path, setup: Setup, poll: Callable[[], None] = lambda: None) -> str:
    (scratch / "disk").symlink_to(setup.disk)
    os.mkfifo(scratch / INPUT)
    return supervise(command_for(setup), scratch, setup.timeout, poll)


def supervise(command: Sequence[str | Path], scratch: Path, timeout: float,
              poll: Callable[[], None]) -> str:
    """Runs the guest to its end, calling poll() meanwhile. Returns QEMU's complaint, if any."""
    deadline = time.monotonic() + timeout
    log = scratch / "qemu.log"
    with log.open("w") as log_file:
        # QEMU must not outlive us, however we end.
        qemu = subprocess.Popen(["setpriv", "--pdeathsig", "KILL", *command], cwd=scratch,
                                stdin=subprocess.DEVNULL, stdout=log_file, stderr=log_file,
                                env=environment() | {"TMPDIR": str(scratch)})
    try:
        while qemu.poll() is None:
            if time.monotonic() > deadline:
                raise Timeout(f"the guest was stopped after {timeout:g} s; "
                              "if it was not hung, raise --timeout")
            time.sleep(POLL_SECONDS)
            poll()
    finally:
        qemu.kill()
        qemu.wait()
        poll()
    if qemu.returncode:
        return log.read_text().strip() or f"QEMU ended with status {qemu.returncode}"
    return ""
