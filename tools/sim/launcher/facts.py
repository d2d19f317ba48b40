# SPDX-License-Identifier: GPL-2.0-only
"""The answers to --print, which let other scripts use what the simulator has set up."""
from collections.abc import Callable

from . import archive, kernels, userland


def sysroot(kernel: str) -> userland.Sysroot:
    return userland.sysroot(kernels.guest_architecture(kernel))


# Each is given the name of the kernel.
FACTS: dict[str, Callable[[str], object]] = {
    "make-args": lambda name: " ".join(kernels.kernel(name).make_arguments),
    "kdir": lambda name: kernels.kernel(name).kdir,
    "cross-compile": lambda name: kernels.kernel(name).tools.prefix,
    "kernel-source": lambda _: kernels.kernel_source(),
    "cc": lambda name: sysroot(name).cc,
    "pkg-config": lambda name: sysroot(name).pkg_config,
    "sysroot": lambda name: sysroot(name).root,
    "mirror": lambda _: archive.mirrors().main,
    "security-mirror": lambda _: archive.mirrors().security,
}
