# SPDX-License-Identifier: GPL-2.0-only
"""The command line, and all that can be checked before anything is set up."""
import argparse
import os
import re
import shlex
from collections import Counter
from collections.abc import Callable, Collection, Sequence
from pathlib import Path
from typing import NoReturn

from . import devicetree, kernels, pi, products, terminal
from .facts import FACTS
from .host import Failure, not_a_choice

USAGE = """\
epaper-sim --panel NAME --out DIR [OPTION]... [-- COMMAND]
       epaper-sim --panel NAME --out DIR [--model KEY=VALUE]... --replay RECORDING
       epaper-sim [--kernel KERNEL] --prepare | --print WHAT
       epaper-sim [--panel NAME] --list"""
DESCRIPTION = """\
Boots Linux in QEMU with the driver and a model of the panel, runs COMMAND with sh -c as root,
waits for the glass to settle, and writes glass.png, glass-real.png, stats, bus.txt, reports,
stdout and dmesg to DIR. Fails if the driver does not bind, COMMAND fails, a rule of the panel is
broken, or the kernel warns. At a terminal COMMAND has it, and the default is a shell.
Documentation/simulator.md has the rest."""
TIMEOUT_SECONDS = 900
SHELL = "exec bash"
MOST_SPEED = 100000
GUEST_ONLY = ["copy", "firmware", "changes", "board", "glass", "second_panel", "no_overlay",
              "systemd", "monitor", "buttons"]


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise Failure(f"{message}; see --help")


def one_of(what: str, choices: Collection[str]) -> Callable[[str], str]:
    def check(name: str) -> str:
        if name not in choices:
            raise not_a_choice(what, name, choices)
        return name

    return check


def count_up_to(most: int) -> Callable[[str], int]:
    def check(text: str) -> int:
        if not text.isdecimal() or not 1 <= int(text) <= most:
            raise argparse.ArgumentTypeError(f"'{text}' is not a whole number from 1 to {most}")
        return int(text)

    return check


def readable(text: str) -> Path:
    if not os.access(text, os.R_OK):
        cause = "permission denied" if os.path.exists(text) else "no such file"
        raise Failure(f"cannot read {text}: {cause}")
    return Path(os.path.abspath(text))


def key_value(text: str) -> str:
    if not re.fullmatch(r"[\w-]+=.+", text):
        raise argparse.ArgumentTypeError(f"'{text}' is not of the form KEY=VALUE")
    return text


def package_names(text: str) -> list[str]:
    if not re.fullmatch(r"([a-z0-9][a-z0-9+.-]*([, ]+|$))+", text):
        raise argparse.ArgumentTypeError(f"'{text}' is not a list of Debian packages")
    return text.replace(",", " ").split()


def glass_name(text: str) -> str:
    return text if text == "none" else products.find_panel(text)


def add_panel_options(parser: Parser) -> None:
    add = parser.add_argument_group("the panel").add_argument
    add("--panel", metavar="NAME", type=products.find_panel,
        help="one of those in --list, or a vendor's name for it, such as epd7in3e")
    add("--set", metavar="PROP[=VALUE]", dest="changes", action="append", default=[],
        type=devicetree.parse_set, help="set a property of the panel's node, such as rotation=90")
    add("--unset", metavar="PROP", dest="changes", action="append", type=devicetree.parse_unset,
        help="remove a property, such as dc-gpios for the 9-bit mode")
    add("--buttons", action="store_true",
        help="give the overlay the parameter buttons, for simctl press")
    add("--speed", metavar="N", type=count_up_to(MOST_SPEED), default=1,
        help="BUSY runs N times faster")
    add("--model", metavar="KEY=VALUE", action="append", default=[], type=key_value,
        help="set an option of the panel's model, such as temperature=5")
    add("--board", metavar="KEY=VALUE", action="append", default=[], type=key_value,
        help="set an option of the virtual board, such as spi-9bit=1")
    add("--second-panel", metavar="NAME", type=products.find_panel,
        help="put another panel on chip select 1")
    add("--glass", metavar="NAME", type=glass_name,
        help="connect this panel, or none, in place of the one that the overlay names")
    add("--no-overlay", action="store_true", help="leave the panel to spidev")


def add_guest_options(parser: Parser) -> None:
    add = parser.add_argument_group("the guest").add_argument
    add("--kernel", type=one_of("kernel", kernels.NAMES), default="6.12",
        help=f"{', '.join(kernels.BOOTABLE)}; the default is %(default)s")
    add("--copy", metavar="FILE", action="append", default=[], type=readable,
        help="put a file or folder in COMMAND's working directory")
    add("--firmware", metavar="FILE", action="append", default=[], type=readable,
        help="put a file in /lib/firmware")
    add("--append", metavar="PARAMETER", action="append", default=[],
        help="add to the kernel's command line, such as drm.debug=0x1e")
    add("--no-console", dest="append", action="append_const", const="fbcon=map:9",
        help="keep fbcon off the panel")
    add("--allow-unbound", action="store_true", help="do not fail if the driver does not bind")
    add("--extra-packages", metavar="LIST", action="extend", default=[], type=package_names,
        help="add Debian packages, such as cage,seatd")
    add("--coverage", action="store_true", help="build the driver with gcov, for --kernel debug")
    add("--virtual-time", action="store_true",
        help="the guest's clock counts 1 ns for each instruction, and skips idle time")
    add("--timeout", metavar="SECONDS", type=count_up_to(1000000),
        help=f"stop a boot that runs longer; the default is {TIMEOUT_SECONDS}, none at a terminal")
    add("--monitor", action="store_true", help="connect a monitor, on a second card")
    add("--systemd", action="store_true", help="boot by Debian's initramfs and systemd")
    add("--plymouth", action="store_true", help="with --systemd, show plymouth's splash")
    add("--boots", metavar="N", type=count_up_to(100), default=1,
        help="with --systemd, boot N times with one disk and glass, and run COMMAND each time")


def add_pi_options(parser: Parser) -> None:
    add = parser.add_argument_group("an emulated Raspberry Pi").add_argument
    add("--machine", type=one_of("machine", pi.MACHINES),
        help=f"{' or '.join(pi.MACHINES)}: use a Pi's own SPI, DMA and GPIO drivers, in a small "
        "guest that serves few of the other options")
    add("--overlay", metavar="FILE", type=readable,
        help="apply this source or .dtbo to Debian's tree, in place of the shipped overlay")


def make_parser() -> Parser:
    parser = Parser(prog="epaper-sim", usage=USAGE, description=DESCRIPTION, allow_abbrev=False)
    parser.add_argument("--out", metavar="DIR", type=Path, help="where the results go")
    add_panel_options(parser)
    add_guest_options(parser)
    add_pi_options(parser)
    add = parser.add_argument_group("in place of COMMAND").add_mutually_exclusive_group() \
        .add_argument
    add("--replay", metavar="RECORDING", type=readable, help="play a recording into the model")
    add("--list", action="store_true", help="print each panel's name, width and height")
    add("--prepare", action="store_true", help="set up and build all that a run needs")
    add("--print", metavar="WHAT", type=one_of("such thing to print as", FACTS),
        help=f"set up and print one of {', '.join(FACTS)}")
    return parser


def parse(words: Sequence[str]) -> argparse.Namespace:
    split = words.index("--") if "--" in words else len(words)
    options = make_parser().parse_args(words[:split])
    command = words[split + 1:]
    if options.machine:
        pi.check_options(words[:split], options.changes)
        if not command and not options.prepare:
            raise Failure("an emulated Pi has no terminal, so give -- COMMAND")
    if options.overlay and (not options.machine or options.no_overlay or options.changes):
        raise Failure("--overlay needs --machine, and excludes --no-overlay, --set and --unset")
    if not command and terminal.is_present() and not any(
            [options.replay, options.list, options.prepare, options.print]):
        command = [SHELL]
    # One word is a shell's command line; several are a program and its arguments.
    options.command = command[0] if len(command) == 1 else shlex.join(command)

    if not options.print:
        one_of("bootable kernel", kernels.BOOTABLE)(options.kernel)
    if options.coverage and options.kernel != "debug":
        raise Failure("--coverage needs --kernel debug")
    if (options.plymouth or options.boots > 1) and not options.systemd:
        raise Failure("--plymouth and --boots need --systemd")
    if (options.systemd or options.monitor) and options.kernel == "debug":
        raise Failure("the debug kernel is too small for --systemd and --monitor")
    if not (options.list or options.prepare or options.print):
        check_run(options, has_command=bool(command))
    elif command:
        raise Failure("--list, --prepare and --print take no COMMAND")
    return options


def check_run(options: argparse.Namespace, has_command: bool) -> None:
    if not options.panel:
        raise Failure("--panel is missing; the choices are in --list")
    if not options.out:
        raise Failure("--out is missing: name a folder for the results")
    if has_command == bool(options.replay):
        raise Failure("give either -- COMMAND or --replay RECORDING; a shell needs a terminal")
    if options.replay and any(getattr(options, name) for name in GUEST_ONLY):
        raise Failure("a replay has no guest and no device tree; its one option is --model")
    if options.no_overlay and options.changes:
        raise Failure("with --no-overlay the panel has no node for --set or --unset to change")
    if options.buttons and (options.no_overlay or options.second_panel):
        raise Failure("--buttons needs the overlay, and the GPIOs that --second-panel takes")
    if options.buttons and not products.has_buttons(options.panel):
        raise Failure(f"the board of {options.panel} has no buttons; these have: "
                      f"{', '.join(filter(products.has_buttons, products.panel_names()))}")
    for files in [options.copy, options.firmware]:
        for name, count in Counter(file.name for file in set(files)).items():
            if count > 1:
                raise Failure(f"{count} files are called {name}; the guest can hold only one")
