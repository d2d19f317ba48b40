# SPDX-License-Identifier: GPL-2.0-only
"""The virtual machine. Its files lie in one scratch folder, under the names below."""
import subprocess
import time
from collections.abc import Callable, Sequence
from pathlib import Path

from .host import environment, need, run

INITRAMFS = "initramfs.cpio"
CONSOLE = "console.log"
OUTPUT = "output"
RESULTS = "results.tar"

PROGRAM = "qemu-system-aarch64"
MACHINE = [PROGRAM, "-M", "virt", "-cpu", "cortex-a72", "-smp", "2", "-m", "1024",
           "-nodefaults", "-nic", "none", "-display", "none", "-no-reboot"]
# Warnings go to the serial console too, where they outlive a crash.
COMMAND_LINE = "console=ttyAMA0 loglevel=5 log_buf_len=4M panic=-1"
# An instruction takes 1 ns, and an idle guest's clock jumps to its next timer.
VIRTUAL_TIME = ["-icount", "shift=0,sleep=off", "-rtc", "clock=vm"]
POLL_SECONDS = 0.05


class Timeout(Exception):
    """The guest ran for too long, and was stopped."""


def need_qemu() -> None:
    need("qemu-system-arm", "cpio")


def dump_device_tree(dtb: Path) -> None:
    run(*MACHINE, "-machine", f"dumpdtb={dtb.name}", cwd=dtb.parent)


def pack_initramfs(tree: Path, scratch: Path) -> None:
    run("sh", "-c", 'find . -print0 | cpio -0 -o -H newc -R 0:0 -O "$0"', scratch / INITRAMFS,
        cwd=tree)


def boot(scratch: Path, image: Path, disk: Path, *, timeout: float, dtb: Path | None = None,
         parameters: Sequence[str] = (), keep_writes: bool = False, virtual_time: bool = False,
         poll: Callable[[], None] = lambda: None) -> str:
    """Runs the guest to its end, calling poll() meanwhile. Returns QEMU's complaint, if any."""
    (scratch / "disk").symlink_to(disk)
    command: list[str | Path] = [
        # QEMU must not outlive us, however we end.
        "setpriv", "--pdeathsig", "KILL", *MACHINE,
        "-kernel", image, "-initrd", INITRAMFS, "-append", " ".join([COMMAND_LINE, *parameters]),
        *(["-dtb", str(dtb)] if dtb else []),
        *(VIRTUAL_TIME if virtual_time else []),
        "-serial", f"file:{CONSOLE}",
        "-drive", f"if=none,id=root,format=raw,file=disk,snapshot={'off' if keep_writes else 'on'}",
        "-device", "virtio-blk-device,drive=root",
        "-device", "virtio-serial-device",
        "-chardev", f"file,id=output,path={OUTPUT}",
        "-device", "virtserialport,nr=1,chardev=output",
        "-chardev", f"file,id=results,path={RESULTS}",
        "-device", "virtserialport,nr=2,chardev=results",
    ]
    deadline = time.monotonic() + timeout
    log = scratch / "qemu.log"
    with log.open("w") as log_file:
        machine = subprocess.Popen(command, cwd=scratch, stdin=subprocess.DEVNULL, stdout=log_file,
                                   stderr=log_file, env=environment() | {"TMPDIR": str(scratch)})
    try:
        while machine.poll() is None:
            if time.monotonic() > deadline:
                raise Timeout
            time.sleep(POLL_SECONDS)
            poll()
    finally:
        machine.kill()
        machine.wait()
        poll()
    if machine.returncode:
        return log.read_text().strip() or f"{PROGRAM} ended with status {machine.returncode}"
    return ""
