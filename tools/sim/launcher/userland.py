# SPDX-License-Identifier: GPL-2.0-only
"""The guest's Debian system, and the sysroot for programs that are to run in it."""
import os
import shutil
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from shlex import quote

from . import cache, qemu
from .archive import Archive, confine_links, merge_usr
from .host import LOG_TAIL_LINES, Failure, need, run, write, write_script
from .kernels import kernel
from .toolchain import toolchain

ARCHIVE = Archive("bookworm", "arm64")
PACKAGES = [
    "base-passwd", "bash", "busybox-static", "coreutils", "dash", "diffutils", "findutils", "grep",
    "libc-bin", "mount", "ncurses-base", "sed", "util-linux",
    "device-tree-compiler", "kbd", "kmod", "udev",
    "fbi", "libdrm-tests", "weston", "fontconfig", "fonts-dejavu-core",
    "libgdk-pixbuf2.0-bin", "libgpiod2", "shared-mime-info",
]
DEVELOPMENT_PACKAGES = ["libc6-dev", "libdrm-dev", "libgdk-pixbuf-2.0-dev", "libgpiod-dev"]
FOLDERS = ["dev", "proc", "sys", "run", "root", "mnt", "tmp", "var/tmp", "var/log", "work"]
UDEV_GROUPS = "input:x:101:\nkvm:x:102:\nrender:x:103:\nsgx:x:104:\n"
GUEST_LIBRARY = "usr/lib/epaper-sim"
MOUNT_ROOT = Path(__file__).with_name("mount-root")
PROVISION = Path(__file__).with_name("provision")
PROVISION_SECONDS = 900
SPARE_MEGABYTES = 512


@dataclass(frozen=True)
class Guest:
    folder: Path

    @property
    def disk(self) -> Path:
        return self.folder / "root.img"

    @property
    def busybox(self) -> Path:
        return self.folder / "busybox"

    def start_initramfs(self, tree: Path, modules: Path) -> Path:
        """Returns the folder in the new tree whose content will be laid over the disk."""
        shutil.copytree(modules, tree)
        for folder in ["bin", "payload"]:
            (tree / folder).mkdir()
        shutil.copy(self.busybox, tree / "bin")
        write(tree / "init", MOUNT_ROOT.read_text(), 0o755)
        return tree / "payload"


@dataclass(frozen=True)
class Sysroot:
    folder: Path

    @property
    def root(self) -> Path:
        return self.folder / "root"

    @property
    def cc(self) -> Path:
        return self.folder / "cc"

    @property
    def pkg_config(self) -> Path:
        return self.folder / "pkg-config"


def guest(extra_packages: Sequence[str] = ()) -> Guest:
    packages = sorted({*PACKAGES, *extra_packages})

    def create(folder: Path) -> None:
        with tempfile.TemporaryDirectory(dir=folder) as scratch:
            root = Path(scratch) / "root"
            fill_root(root, packages)
            shutil.copy(root / "usr/bin/busybox", Guest(folder).busybox)
            make_disk(root, Guest(folder).disk)
            provision(Guest(folder), Path(scratch))

    return Guest(cache.entry("guest", (1, ARCHIVE, packages, PROVISION.read_text()),
                             "making the guest's Debian system", create))


def fill_root(root: Path, packages: Sequence[str]) -> None:
    merge_usr(root)
    ARCHIVE.unpack_with_dependencies(packages, root)
    for folder in FOLDERS:
        (root / folder).mkdir(parents=True, exist_ok=True)
    for folder in ["tmp", "var/tmp"]:
        (root / folder).chmod(0o1777)
    masters = root / "usr/share/base-passwd"
    write(root / "etc/passwd", (masters / "passwd.master").read_text())
    write(root / "etc/group", (masters / "group.master").read_text() + UDEV_GROUPS)


def make_disk(root: Path, disk: Path) -> None:
    """The format is ext2, whose driver costs the debug kernel's build the least."""
    as_root = [] if os.geteuid() == 0 else ["fakeroot"]
    need("e2fsprogs", *as_root)
    megabytes = int(run("du", "-sm", root).split()[0]) + SPARE_MEGABYTES
    run(*as_root, "mke2fs", "-q", "-t", "ext2", "-b", "4096", "-d", root, disk, f"{megabytes}M")


def provision(target: Guest, scratch: Path) -> None:
    qemu.need_qemu()
    stock = kernel("6.12")
    tree = scratch / "initramfs"
    payload = target.start_initramfs(tree, stock.modules)
    write(payload / GUEST_LIBRARY / "init", PROVISION.read_text(), 0o755)
    qemu.pack_initramfs(tree, scratch)
    try:
        complaint = qemu.boot(scratch, stock.image, target.disk, keep_writes=True,
                              timeout=PROVISION_SECONDS)
    except qemu.Timeout:
        complaint = f"it took more than {PROVISION_SECONDS} s"
    console = [complaint] if complaint else (scratch / qemu.CONSOLE).read_text().splitlines()
    if "provisioned" not in console:
        raise Failure("\n".join(["the guest's first boot failed:", *console[-LOG_TAIL_LINES:]]))


def sysroot() -> Sysroot:
    tools = toolchain(ARCHIVE.suite, ARCHIVE.architecture)

    def create(folder: Path) -> None:
        target = Sysroot(folder)
        merge_usr(target.root)
        ARCHIVE.unpack_with_dependencies(DEVELOPMENT_PACKAGES, target.root)
        confine_links(target.root)
        root = quote(str(target.root))
        write_script(target.cc, f'exec {quote(tools.prefix)}gcc --sysroot={root} "$@"')
        write_script(target.pkg_config,
                     f"PKG_CONFIG_PATH= PKG_CONFIG_SYSROOT_DIR={root} PKG_CONFIG_LIBDIR="
                     f"{root}/usr/lib/aarch64-linux-gnu/pkgconfig:{root}/usr/share/pkgconfig "
                     'exec pkgconf "$@"')

    need("pkgconf")
    return Sysroot(cache.entry("sysroot", (1, ARCHIVE, DEVELOPMENT_PACKAGES, tools.root.name),
                               "fetching the guest's libraries", create))
