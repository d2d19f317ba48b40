# SPDX-License-Identifier: GPL-2.0-only
"""The guest's Debian system, and the sysroot for programs that are to run in it."""
import os
import re
import shutil
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from shlex import quote

from . import cache, qemu
from .archive import Archive, confine_links, merge_usr
from .host import LOG_TAIL_LINES, Failure, need, run, say, write, write_script
from .kernels import Kernel, kernel
from .toolchain import TRIPLETS, toolchain

SUITE = "bookworm"
PACKAGES = [
    "base-passwd", "bash", "busybox-static", "coreutils", "dash", "diffutils", "findutils", "grep",
    "libc-bin", "mount", "ncurses-base", "sed", "util-linux",
    "device-tree-compiler", "kbd", "kmod", "udev",
    "fbi", "libdrm-tests", "weston", "fontconfig", "fonts-dejavu-core",
    "libfdt1", "libgdk-pixbuf2.0-bin", "libgpiod2", "liblcms2-2", "libvips42", "shared-mime-info",
]
# Packages and their scripts count on these without saying so.
ESSENTIAL_PACKAGES = ["base-files", "dpkg", "gzip", "init-system-helpers", "mawk", "ncurses-bin",
                      "perl-base", "sysvinit-utils"]
# The kernel of a disk's first boot, for each architecture.
FIRST_KERNELS = {"arm64": "6.12", "armhf": "armhf"}
DEVELOPMENT_PACKAGES = ["libc6-dev", "libdrm-dev", "libfdt-dev", "libgdk-pixbuf-2.0-dev",
                        "libgpiod-dev", "libjpeg-dev", "liblcms2-dev"]
FOLDERS = ["dev", "proc", "sys", "run", "root", "mnt", "tmp", "var/tmp", "var/log", "work"]
UDEV_GROUPS = "input:x:101:\nkvm:x:102:\nrender:x:103:\nsgx:x:104:\n"
GUEST_LIBRARY = "usr/lib/epaper-sim"
MOUNT_ROOT = Path(__file__).with_name("mount-root")
PROVISION = Path(__file__).with_name("provision")
PROVISION_SECONDS = 3600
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
    architecture: str

    @property
    def root(self) -> Path:
        return self.folder / "root"

    @property
    def cc(self) -> Path:
        return self.folder / "cc"

    @property
    def pkg_config(self) -> Path:
        return self.folder / "pkg-config"


def guest(architecture: str, extra_packages: Sequence[str] = ()) -> Guest:
    return make_guest(kernel(FIRST_KERNELS[architecture]), extra_packages, {})


def make_guest(first: Kernel, extra_packages: Sequence[str], files: Mapping[str, str]) -> Guest:
    """The files are in place before the first boot, which ends by running provision/last."""
    archive = Archive(SUITE, first.tools.architecture)
    extras = sorted({*extra_packages} - {*PACKAGES})

    def create(folder: Path) -> None:
        with tempfile.TemporaryDirectory(dir=folder) as scratch:
            root = Path(scratch) / "root"
            fill_root(root, archive, extras)
            for name, text in files.items():
                write(root / name, text)
            shutil.copy(root / "usr/bin/busybox", Guest(folder).busybox)
            make_disk(root, Guest(folder).disk)
            provision(Guest(folder), first, Path(scratch))

    recipe = (2, archive, PACKAGES, extras and [*extras, *ESSENTIAL_PACKAGES], files,
              PROVISION.read_text())
    return Guest(cache.entry("guest", recipe, "making the guest's Debian system", create))


def fill_root(root: Path, archive: Archive, extras: Sequence[str]) -> None:
    """The usual packages work without their install scripts; any others get theirs run."""
    packages = [*PACKAGES, *extras, *(ESSENTIAL_PACKAGES if extras else [])]
    merge_usr(root)
    archive.unpack_with_dependencies(packages, root, known_to_dpkg=bool(extras))
    usual = set(archive.install_order(PACKAGES))
    write(root / "provision/order", "".join(f"{name}\n" for name in archive.install_order(packages)
                                            if name not in usual))
    (root / "provision/bin").mkdir()
    # No script may start a daemon.
    write_script(root / "usr/sbin/policy-rc.d", "exit 101")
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


def provision(target: Guest, first: Kernel, scratch: Path) -> None:
    need(*qemu.PACKAGES)
    tree = scratch / "initramfs"
    payload = target.start_initramfs(tree, first.modules)
    write(payload / GUEST_LIBRARY / "init", PROVISION.read_text(), 0o755)
    qemu.pack_initramfs(tree, scratch)
    try:
        complaint = qemu.boot(scratch, qemu.Setup(qemu.machine(first.name), first.image,
                                                  target.disk, PROVISION_SECONDS, keep_writes=True))
    except qemu.Timeout:
        complaint = f"it took more than {PROVISION_SECONDS} s"
    console = complaint or (scratch / qemu.CONSOLE).read_text(errors="replace")
    lines = console.splitlines()
    if "provisioned" not in lines:
        raise Failure("\n".join(["the guest's first boot failed:", *lines[-LOG_TAIL_LINES:]]))
    for warning in re.findall(r"^the install script .*", console, re.MULTILINE):
        say(warning)


def sysroot(architecture: str) -> Sysroot:
    archive = Archive(SUITE, architecture)
    tools = toolchain(SUITE, architecture)

    def create(folder: Path) -> None:
        target = Sysroot(folder, architecture)
        merge_usr(target.root)
        archive.unpack_with_dependencies(DEVELOPMENT_PACKAGES, target.root)
        confine_links(target.root)
        root = quote(str(target.root))
        write_script(target.cc, f'exec {quote(tools.prefix)}gcc --sysroot={root} "$@"')
        write_script(target.pkg_config,
                     f"PKG_CONFIG_PATH= PKG_CONFIG_SYSROOT_DIR={root} PKG_CONFIG_LIBDIR="
                     f"{root}/usr/lib/{TRIPLETS[architecture]}/pkgconfig:"
                     f'{root}/usr/share/pkgconfig exec pkgconf "$@"')

    need("pkgconf")
    return Sysroot(cache.entry("sysroot", (1, archive, DEVELOPMENT_PACKAGES, tools.root.name),
                               "fetching the guest's libraries", create), architecture)
