# SPDX-License-Identifier: GPL-2.0-only
"""The kernels: Debian's stock ones, and a small build with the debugging aids."""
import lzma
import re
import shutil
import tempfile
from dataclasses import dataclass
from pathlib import Path
from shlex import quote

from . import cache
from .archive import Archive, confine_links, host_architecture, merge_usr
from .host import TOP, Failure, make, need, run, write, write_script
from .toolchain import Toolchain, toolchain

SOURCE_PACKAGE = "linux-source-6.12"
DEBUG_CONFIG = Path(__file__).with_name("debug.config")
KERNEL_ARCH = {"arm64": "arm64", "amd64": "x86", "armel": "arm", "armhf": "arm"}

# With what they depend on, these are all the kernel's own modules that the guest has.
GUEST_MODULES = [
    "virtio_mmio", "virtio_blk", "virtio_console", "ext4", "crc32c_generic",
    "drm_kms_helper", "drm_shmem_helper", "drm_client_lib", "fb_sys_fops", "sysimgblt",
    "spidev", "i2c-dev", "hwmon", "evdev", "uinput", "udmabuf", "vgem", "vkms", "virtio_gpu",
    "gpio_keys", "spi_bcm2835", "bcm2835_wdt",
]


@dataclass(frozen=True)
class Stock:
    """One of Debian's kernels, the newest of a flavour whose version begins with series."""

    suite: str
    architecture: str
    series: str
    flavour: str

    def release(self, packages: set[str]) -> str:
        """Goes by the headers, not by the meta packages.

        Those come with the signed image, which can lag an upload by days. Until then they name
        headers that the archive has dropped.
        """
        headers = re.compile(rf"linux-headers-(?={re.escape(self.series)})"
                             rf"([\d.]+(-\d+|\+[^-]+)-{self.flavour})")
        releases = [match[1] for match in map(headers.fullmatch, packages) if match]
        if not releases:
            raise Failure(f"{self.suite} has no linux-headers-{self.series}*-{self.flavour}")
        return max(releases, key=lambda release: list(map(int, re.findall(r"\d+", release))))


STOCK = {
    "6.1": Stock("bookworm", "arm64", "6.1.", "arm64"),
    "6.12": Stock("bookworm", "arm64", "6.12.", "arm64"),
    "latest": Stock("trixie-backports", "arm64", "", "arm64"),
    "16k": Stock("bookworm", "arm64", "6.12.", "arm64-16k"),
    "armhf": Stock("bookworm", "armhf", "6.12.", "armmp"),
    "armel-rpi": Stock("bookworm", "armel", "6.1.", "rpi"),
    "amd64": Stock("bookworm", "amd64", "6.12.", "amd64"),
}
BOOTABLE = ["6.1", "6.12", "latest", "debug", "16k", "armhf"]
# The kernels of the emulated Raspberry Pis, and the device trees that they keep for those.
PI_TREES = {"6.12": "bcm2837-rpi-3-b.dtb", "armel-rpi": "bcm2835-rpi-zero.dtb"}
NAMES = list(dict.fromkeys([*BOOTABLE, *STOCK]))


@dataclass(frozen=True)
class Kernel:
    """A cached kernel. One that only serves to build against has no image and no modules."""

    name: str
    folder: Path
    tools: Toolchain
    modpost: Path | None = None

    @property
    def kdir(self) -> Path:
        return self.folder / "build"

    @property
    def image(self) -> Path:
        return self.folder / "Image"

    @property
    def pi_tree(self) -> Path:
        return self.folder / PI_TREES[self.name]

    @property
    def modules(self) -> Path:
        """A root that holds lib/modules/RELEASE."""
        return self.folder / "modules"

    @property
    def release(self) -> str:
        return next((self.modules / "lib" / "modules").iterdir()).name

    @property
    def make_arguments(self) -> list[str]:
        return [f"KDIR={self.kdir}", f"ARCH={KERNEL_ARCH[self.tools.architecture]}",
                f"CROSS_COMPILE={self.tools.prefix}",
                *([f"MODPOST={self.modpost}"] if self.modpost else [])]


def guest_architecture(name: str) -> str:
    return STOCK[name].architecture if name in STOCK and name in BOOTABLE else "arm64"


def kernel(name: str) -> Kernel:
    for folder in [TOP, cache.home()]:
        if re.search(r"[\s:]", str(folder)):
            raise Failure(f"Kbuild cannot work in '{folder}': the path has a space or a colon")
    return debug_kernel() if name == "debug" else stock_kernel(name)


def stock_kernel(name: str) -> Kernel:
    stock = STOCK[name]
    tools = toolchain(stock.suite.removesuffix("-backports"), stock.architecture)

    def create(folder: Path) -> None:
        archive = Archive(stock.suite, stock.architecture)
        release = stock.release(archive.names("linux-headers-"))
        fetch_headers(archive, release, Kernel(name, folder, tools))
        if name in [*BOOTABLE, *PI_TREES]:
            fetch_image(archive, release, Kernel(name, folder, tools))

    folder = cache.entry(f"linux-{name}", (2, stock, tools.root.name, GUEST_MODULES),
                         f"fetching Linux {name}", create)
    if KERNEL_ARCH[stock.architecture] != "arm":
        return Kernel(name, folder, tools)
    return Kernel(name, folder, tools, arm_modpost(stock, folder))


def arm_modpost(stock: Stock, kernel_folder: Path) -> Path:
    """Debian's 64-bit modpost misjudges a 32-bit of_device_id's size, so Arm's own is emulated."""
    package = next(kernel_folder.glob("headers/usr/lib/linux-kbuild-*")).name

    def create(root: Path) -> None:
        merge_usr(root)
        Archive(stock.suite, stock.architecture).unpack([package, "libc6"], root)
        confine_links(root)
        program = root / "usr/lib" / package / "scripts/mod/modpost.real-lsb-32"
        write_script(root / "modpost",
                     f'exec qemu-arm -L {quote(str(root))} {quote(str(program))} "$@"')

    need("qemu-user")
    return cache.entry("modpost", (1, stock, package), "fetching Arm's modpost", create) / "modpost"


def fetch_headers(archive: Archive, release: str, target: Kernel) -> None:
    root = target.folder / "headers"
    headers = f"linux-headers-{release}"
    packages = {headers} | archive.dependencies(headers,
                                                re.compile(r"linux-(headers|kbuild|base)-\d"))
    kbuild = {package for package in packages if package.startswith("linux-kbuild")}
    merge_usr(root)
    archive.unpack(packages - kbuild, root)
    Archive(archive.suite, host_architecture()).unpack(kbuild, root)
    confine_links(root)
    target.tools.adopt(next(root.glob("usr/lib/linux-kbuild-*")))

    kdir = next(root.glob("usr/src/linux-headers-*/Module.symvers")).parent
    target.kdir.symlink_to(kdir.relative_to(target.folder))
    edit(kdir / "Makefile", r"(?<=[ =])/usr/src/", f"{root}/usr/src/")
    edit(kdir / ".kernelvariables", r"\Z", f"override CROSS_COMPILE = {target.tools.prefix}\n")
    # BTF for modules takes pahole, and nothing here reads it.
    edit(kdir / ".kernelvariables", r"\Z", "override PAHOLE = no-pahole\n")
    edit(kdir / "include/config/auto.conf", r"CONFIG_DEBUG_INFO_BTF.*\n", "")
    edit(kdir / "include/config/auto.conf", r"(?<=CONFIG_PAHOLE_VERSION=).*", "0")


def edit(path: Path, pattern: str, replacement: str) -> None:
    write(path, re.sub(pattern, lambda _: replacement, path.read_text()))


def fetch_image(archive: Archive, release: str, target: Kernel) -> None:
    # The unsigned image comes with the headers. Newer kernels have it in three parts, and
    # nothing is signed for 32-bit Arm.
    known = archive.names("linux-")
    choices = [{f"linux-image-{release}-unsigned"},
               {f"linux-{part}-{release}" for part in ["binary-unsigned", "modules", "base"]}]
    packages = next((names for names in choices if names <= known), {f"linux-image-{release}"})
    with tempfile.TemporaryDirectory(dir=target.folder) as scratch:
        root = Path(scratch)
        merge_usr(root)
        archive.unpack(packages, root)
        shutil.copy(next(path for path in root.rglob("vmlinuz*") if not path.is_symlink()),
                    target.image)
        if target.name in PI_TREES:
            shutil.copy(next(root.rglob(target.pi_tree.name)), target.pi_tree)
        keep_guest_modules(next(root.glob("usr/lib/modules/*")), target)


def keep_guest_modules(installed: Path, target: Kernel) -> None:
    """Copies GUEST_MODULES, and the modules that they depend on, unpacked.

    They lose their BTF and their signature, whose checks would slow each boot.
    """
    need("kmod")
    available = {module_name(path.name): path for path in installed.rglob("*.ko*")}
    kept = target.modules / "lib" / "modules" / installed.name
    (kept / "kernel").mkdir(parents=True)
    pending = [module_name(name) for name in GUEST_MODULES]
    while pending:
        source = available.pop(pending.pop(), None)
        if source:
            module = kept / "kernel" / source.name.removesuffix(".xz")
            data = source.read_bytes()
            module.write_bytes(lzma.decompress(data) if source.suffix == ".xz" else data)
            run(f"{target.tools.prefix}strip", "--strip-debug", "--remove-section=.BTF",
                "--remove-section=.BTF.*", module)
            pending += map(module_name, run("modinfo", "-F", "depends", module).split(","))
    for index in ["modules.builtin", "modules.builtin.modinfo"]:
        shutil.copy(installed / index, kept)
    write(kept / "modules.order", "")
    run("depmod", "-b", target.modules, installed.name)


def module_name(file_name: str) -> str:
    return file_name.strip().partition(".")[0].replace("-", "_")


def kernel_source() -> Path:
    def create(folder: Path) -> None:
        need("xz-utils")
        with tempfile.TemporaryDirectory(dir=folder) as scratch:
            Archive("bookworm", "arm64").unpack([SOURCE_PACKAGE], Path(scratch))
            # AMD's register lists are a third of the tree.
            run("tar", "-x", "-f", f"{scratch}/usr/src/{SOURCE_PACKAGE}.tar.xz", "-C", folder,
                "--no-same-owner", "--exclude=*/drivers/gpu/drm/amd/include")

    return cache.entry("source", (1, SOURCE_PACKAGE), "fetching the kernel's source",
                       create) / SOURCE_PACKAGE


# Without CONFIG_INET, which would add minutes to the build, some 6.12 releases keep a call from
# TCP's own code, which never runs then, to a function that they leave out.
WITHOUT_INET = "CFLAGS_request_sock.o=-D__reqsk_free=machine_halt"


def debug_kernel() -> Kernel:
    tools = toolchain("bookworm", "arm64")
    wanted = [line for line in DEBUG_CONFIG.read_text().splitlines() if line.startswith("CONFIG_")]
    source = kernel_source()

    def create(folder: Path) -> None:
        need("make", "gcc", "libc6-dev", "flex", "bison", "bc", "kmod")
        target = Kernel("debug", folder, tools)
        arguments = [f"O={target.kdir}", *target.make_arguments]
        make(source, *arguments, f"KCONFIG_ALLCONFIG={DEBUG_CONFIG}", "allnoconfig")
        lost = set(wanted) - set((target.kdir / ".config").read_text().splitlines())
        if lost:
            raise Failure(f"the kernel's configuration refuses {', '.join(sorted(lost))}")
        make(source, *arguments, WITHOUT_INET, "Image", "modules")
        make(source, *arguments, f"INSTALL_MOD_PATH={target.modules}", "modules_install")
        (target.modules / "lib" / "modules" / target.release / "build").unlink()
        (target.kdir / "arch/arm64/boot/Image").rename(target.image)

    folder = cache.entry("linux-debug", (1, source.parent.name, tools.root.name, wanted),
                         "building the debug kernel, which takes minutes", create)
    return Kernel("debug", folder, tools)
