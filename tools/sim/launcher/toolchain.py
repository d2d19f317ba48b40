# SPDX-License-Identifier: GPL-2.0-only
"""The compiler of a Debian release, whichever release the host runs.

Each kernel wants the gcc that built it, and programs for the guest must not need a newer C
library than it has. So the compilers come from those releases, and run on their own release's
dynamic loader and libraries. Unlike a chroot, that takes no privilege.
"""
import os
from dataclasses import dataclass
from pathlib import Path
from shlex import quote

from . import cache
from .archive import Archive, confine_links, host_architecture, merge_usr
from .host import write_script

GCC = {"bookworm": "gcc-12", "trixie": "gcc-14"}
TRIPLETS = {"arm64": "aarch64-linux-gnu", "amd64": "x86_64-linux-gnu", "armel": "arm-linux-gnueabi",
            "armhf": "arm-linux-gnueabihf"}
KBUILD_LIBRARIES = ["libelf1", "libssl3"]


@dataclass(frozen=True)
class Toolchain:
    root: Path
    architecture: str

    @property
    def prefix(self) -> str:
        return f"{self.root}/usr/bin/{TRIPLETS[self.architecture]}-"

    def adopt(self, folder: Path) -> None:
        """Makes the programs under folder run on this toolchain's libraries."""
        libraries = self.root / "usr" / "lib" / TRIPLETS[host_architecture()]
        loader = next(libraries.glob("ld-linux*.so.*"))
        for program in [path for path in folder.rglob("*") if is_program(path)]:
            binary = program.rename(program.with_name(f".{program.name}.elf"))
            write_script(program, f"exec {quote(str(loader))} --library-path "
                         f'{quote(str(libraries))} --argv0 "$0" {quote(str(binary))} "$@"')


def is_program(path: Path) -> bool:
    if path.is_symlink() or not path.is_file() or ".so" in path.suffixes:
        return False
    with path.open("rb") as file:
        return os.access(path, os.X_OK) and file.read(4) == b"\x7fELF"


def toolchain(suite: str, architecture: str) -> Toolchain:
    triplet, gcc = TRIPLETS[architecture], GCC[suite]
    native = architecture == host_architecture()
    packages = [gcc if native else f"{gcc}-{triplet.replace('_', '-')}", *KBUILD_LIBRARIES]

    def create(root: Path) -> None:
        merge_usr(root)
        Archive(suite, host_architecture()).unpack_with_dependencies(packages, root)
        confine_links(root)
        for folder in ["bin", "lib/gcc", "lib/gcc-cross", "libexec"]:
            Toolchain(root, architecture).adopt(root / "usr" / folder)
        (root / "usr" / "bin" / f"{triplet}-gcc").symlink_to(f"{triplet}-{gcc}")

    root = cache.entry(f"{gcc}-{architecture}", (1, suite, host_architecture(), packages),
                       f"fetching {gcc} for {architecture}", create)
    return Toolchain(root, architecture)
