# SPDX-License-Identifier: GPL-2.0-only
"""The host: its paths, its programs, and what the user is told."""
import os
import subprocess
import sys
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

TOP = Path(__file__).resolve().parents[3]
BUILD = TOP / "build" / "sim"
JOBS = len(os.sched_getaffinity(0))

PROGRESS_SECONDS = 20
LOG_TAIL_LINES = 40

# A calling make, or a shell that is set up for another target, must not steer our builds.
FOREIGN_VARIABLES = {
    "MAKEFLAGS", "MFLAGS", "MAKELEVEL", "MAKEOVERRIDES", "ARCH", "CROSS_COMPILE", "KDIR", "BUILD",
    "O", "M", "CC", "CFLAGS", "CPPFLAGS", "LDFLAGS", "LLVM", "KBUILD_OUTPUT",
}


class Failure(Exception):
    """Ends the program; the message is all that the user sees."""


def not_a_choice(what: str, name: str, choices: Iterable[str]) -> Failure:
    return Failure(f"there is no {what} '{name}'; the choices are {', '.join(choices)}")


def say(message: str) -> None:
    print(f"epaper-sim: {message}", file=sys.stderr, flush=True)


@contextmanager
def progress(what: str, quiet_seconds: float = 0) -> Iterator[None]:
    """Announces a step that outlasts quiet_seconds, and reminds the user while it runs."""
    done = threading.Event()
    start = time.monotonic()

    def remind() -> None:
        if done.wait(quiet_seconds):
            return
        say(what)
        while not done.wait(PROGRESS_SECONDS):
            say(f"{what}: {time.monotonic() - start:.0f} s")

    thread = threading.Thread(target=remind, daemon=True)
    thread.start()
    try:
        yield
    finally:
        done.set()
        thread.join()


def environment() -> dict[str, str]:
    kept = {key: value for key, value in os.environ.items() if key not in FOREIGN_VARIABLES}
    return kept | {"LC_ALL": "C", "PATH": f"{os.environ.get('PATH', os.defpath)}:/usr/sbin:/sbin"}


def run(*command: str | Path, cwd: Path | None = None) -> str:
    """Returns the command's output, or fails with the end of what it printed."""
    # Children inherit our locks, so that one which outlives us keeps its folder to itself.
    result = subprocess.run(command, cwd=cwd, env=environment(), stdin=subprocess.DEVNULL,
                            capture_output=True, text=True, errors="replace", close_fds=False)
    if result.returncode:
        tail = (result.stderr or result.stdout).splitlines()[-LOG_TAIL_LINES:]
        raise Failure("\n".join([f"this failed: {' '.join(map(str, command))}", *tail]))
    return result.stdout


def make(folder: Path, *arguments: str) -> None:
    run("make", "-s", f"-j{JOBS}", "-C", folder, *arguments)


def need(*packages: str) -> None:
    if subprocess.run([TOP / "tools" / "need", *packages]).returncode:
        raise Failure(f"cannot install these packages: {' '.join(packages)}")


def write(path: Path, text: str, mode: int = 0o644) -> None:
    """Makes path a new file, and never writes through a link that is in its place."""
    path.parent.mkdir(parents=True, exist_ok=True)
    path.unlink(missing_ok=True)
    path.write_text(text)
    path.chmod(mode)


def write_script(path: Path, body: str) -> None:
    write(path, f"#!/bin/sh\n{body}\n", 0o755)
