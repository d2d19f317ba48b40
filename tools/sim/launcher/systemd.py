# SPDX-License-Identifier: GPL-2.0-only
"""A guest that boots as Raspberry Pi OS does: by Debian's initramfs, and then systemd."""
import shutil
from collections.abc import Sequence
from pathlib import Path

from . import qemu, userland
from .host import Failure, run, write_script
from .kernels import Kernel

PACKAGES = ["systemd", "systemd-sysv", "dbus", "login", "libpam-systemd", "initramfs-tools", "zstd",
            "plymouth", "plymouth-themes"]
# The last "console" is the one that systemd writes to. On a busy host a unit can need more than
# systemd's usual 90 s to start.
PARAMETERS = ["rdinit=/sim/start", "console=tty1", "root=/dev/vda", "rootfstype=ext2", "rw",
              "fsck.mode=skip", "plymouth.ignore-serial-consoles",
              "systemd.default_timeout_start_sec=900"]
SPLASH = ["quiet", "splash"]
NO_SPLASH = ["plymouth.enable=0"]

# No shutdown stops it, and the "@" in its name has it spared from the last killing.
SUPERVISOR = """\
[Unit]
Description=The simulator's supervisor
DefaultDependencies=no
After=basic.target
IgnoreOnIsolate=yes
[Service]
ExecStart=@/usr/lib/epaper-sim/supervise @supervise
StandardOutput=file:/dev/kmsg
IgnoreSIGPIPE=no
TasksMax=infinity
[Install]
WantedBy=multi-user.target
"""
INITRAMFS_CONFIG = "MODULES=dep\nRESUME=none\nCOMPRESS=zstd\nCOMPRESSLEVEL=1\n"
LAST_STEP = """\
systemctl enable epaper-sim.service
plymouth-set-default-theme spinner
update-initramfs -c -k "$(uname -r)"
"""
# Debian's initramfs finds the board as it would find hardware, and nothing else of ours.
START = """\
/sim/bin/busybox chroot /sim /init hardware
/sim/bin/busybox rm -r /sim
exec /init "$@"\
"""


def guest(kernel: Kernel, extra_packages: Sequence[str]) -> userland.Guest:
    return userland.make_guest(kernel, [*PACKAGES, *extra_packages], {
        f"boot/config-{kernel.release}": (kernel.kdir / ".config").read_text(),
        "etc/hostname": "epaper-sim\n",
        "etc/initramfs-tools/conf.d/epaper-sim": INITRAMFS_CONFIG,
        "etc/systemd/system/epaper-sim.service": SUPERVISOR,
        "provision/last": LAST_STEP,
    })


def pack_initramfs(tree: Path, disk: Path, release: str, scratch: Path) -> None:
    """The tree holds sim/ alone. The kernel unpacks it, and the disk's initramfs beside it."""
    write_script(tree / "sim" / "start", START)
    qemu.pack_initramfs(tree, scratch)
    debians = scratch / "initrd.img"
    run("debugfs", "-R", f"dump /boot/initrd.img-{release} {debians.name}", disk, cwd=scratch)
    if not debians.exists():
        raise Failure(f"the guest's disk has no /boot/initrd.img-{release}")
    with (scratch / qemu.INITRAMFS).open("ab") as both, debians.open("rb") as second:
        shutil.copyfileobj(second, both)
