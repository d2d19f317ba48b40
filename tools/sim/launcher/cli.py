# SPDX-License-Identifier: GPL-2.0-only
"""The entry point: does what the command line asks, and turns the outcome into a status."""
import math
import os
import signal
import sys
import tempfile
from argparse import Namespace
from pathlib import Path
from typing import NoReturn

from . import devicetree, pi, products, replay, terminal
from .facts import FACTS
from .host import Failure, say
from .options import TIMEOUT_SECONDS, parse
from .results import OutputFolder
from .simulate import Job, Stage, System, simulate

RUN_FAILED = 1
COULD_NOT_RUN = 2
SIGNALLED = 128


def board_options(options: Namespace) -> list[str]:
    absent = options.glass == "none"
    return [f"panel={options.panel if absent or not options.glass else options.glass}",
            f"speed={options.speed}",
            *(["fault=no-panel"] if absent else []),
            *([f"panel1={options.second_panel}"] if options.second_panel else []),
            *options.model, *options.board]


def job_of(options: Namespace) -> Job:
    at_terminal = terminal.is_present() and not options.machine
    return Job(command=options.command,
               overlay=None if options.no_overlay else options.panel,
               buttons=options.buttons,
               changes=[*devicetree.cable_vcom(options.panel, options.model), *options.changes],
               board_options=board_options(options),
               copies=list(dict.fromkeys(options.copy)),
               firmware=list(dict.fromkeys(options.firmware)),
               kernel_parameters=options.append,
               must_bind=not (options.allow_unbound or options.no_overlay or options.glass),
               timeout=options.timeout or (math.inf if at_terminal else TIMEOUT_SECONDS),
               terminal=at_terminal,
               monitor=options.monitor,
               splash=options.plymouth,
               boots=options.boots,
               virtual_time=options.virtual_time)


def execute(options: Namespace, scratch: Path) -> int:
    system = System(options.kernel, options.coverage, options.extra_packages, options.systemd)
    if options.list:
        # A few models have no driver, and so serve only for a replay.
        names = [options.panel] if options.panel else products.panel_names()
        print(*(line for line in replay.list_panels(scratch).splitlines()
                if line.split()[0] in names), sep="\n")
    elif options.print:
        print(FACTS[options.print](options.kernel))
    elif options.prepare and options.machine:
        pi.Stage(options.machine, scratch)
    elif options.prepare:
        Stage(system, scratch)
    else:
        return run_panel(options, system, scratch)
    return 0


def run_panel(options: Namespace, system: System, scratch: Path) -> int:
    out = OutputFolder(options.out)
    if options.replay:
        out.clear([options.replay])
        status = replay.replay(options.replay, options.panel, options.model, out, scratch)
        return RUN_FAILED if status else 0

    out.clear([*options.copy, *options.firmware, *filter(None, [options.overlay])])
    if options.machine:
        faults = pi.simulate(options.machine, options.overlay, job_of(options), out, scratch)
    else:
        faults = simulate(system, job_of(options), out, scratch)
    for fault in faults:
        say(fault)
    return RUN_FAILED if faults else 0


def main() -> NoReturn:
    # As an exception, a signal unwinds: QEMU is stopped and the scratch folder removed.
    for number in [signal.SIGINT, signal.SIGTERM, signal.SIGHUP]:
        if signal.getsignal(number) is not signal.SIG_IGN:
            signal.signal(number, lambda received, _: sys.exit(SIGNALLED + received))
    # The guest's folders take their modes from ours.
    os.umask(0o022)
    try:
        options = parse(sys.argv[1:])
        with tempfile.TemporaryDirectory(prefix="epaper-sim.") as scratch:
            sys.exit(execute(options, Path(scratch)))
    except (Failure, OSError) as error:
        say(str(error))
        sys.exit(COULD_NOT_RUN)
