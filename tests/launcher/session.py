# SPDX-License-Identifier: GPL-2.0-only
"""Sits at a terminal, types into the guest's shell and watches DIR. Usage: session.py LAUNCHER"""
import fcntl
import os
import pty
import select
import struct
import sys
import termios
import time
from pathlib import Path

from PIL import Image

PATIENCE_SECONDS = 600
OUT = Path("session")
screen = b""


def until(condition, what):
    global screen
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not condition():
        assert time.monotonic() < deadline, f"no {what} in {screen}"
        if select.select([terminal], [], [], 0.05)[0]:
            try:
                screen += os.read(terminal, 4096)
            except OSError:
                assert condition(), f"the run ended without {what}: {screen}"


def type_and_see(keys, answer):
    global screen
    screen = b""
    os.write(terminal, keys)
    until(lambda: answer in screen, answer)


def resize(rows, columns):
    fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("HHHH", rows, columns, 0, 0))


def is_all(name, level):
    file = OUT / name
    return file.exists() and Image.open(file).convert("L").getextrema() == (level, level)


launcher, terminal = pty.fork()
if not launcher:
    os.execv(sys.argv[1], [sys.argv[1], "--panel", "depg0213bn", "--out", OUT, "--speed", "50",
                           "--no-console"])
resize(31, 97)
modes = termios.tcgetattr(terminal)

until(lambda: b"# " in screen, "prompt")
type_and_see(b"stty size </dev/tty\r", b"31 97\r\n")
resize(40, 255)
type_and_see(b"stty size\r", b"40 255\r\n")
type_and_see(b"sh -c 'echo $((6 * 7)); exec sleep 1000'\r", b"42\r\n")
type_and_see(b"\x03", b"# ")
type_and_see(b"echo status $?\r", b"status 130")

until(lambda: is_all("glass.png", 255), "white glass")
os.write(terminal, b"dd if=/dev/zero of=/dev/fb0 bs=122000 count=1; simctl settle; simctl snap a\r")
until(lambda: is_all("glass.png", 0) and is_all("glass-real.png", 75), "black glass")
until(lambda: is_all("a.png", 0), "snapshot")
assert not (OUT / "stats").exists()

type_and_see(b"exit 3\r", b"COMMAND ended with status 3")
assert os.waitstatus_to_exitcode(os.waitpid(launcher, 0)[1]) == 1
assert termios.tcgetattr(terminal) == modes
assert b"40 255\n" in (OUT / "stdout").read_bytes()
