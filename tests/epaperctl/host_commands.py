# SPDX-License-Identifier: GPL-2.0-only
"""The command line, choosing a panel, status and waiting."""

import fcntl
import json
import os
import pty
import re
import select
import subprocess
import time

from harness import BUILD, TIMEOUT, TOP, Panel, finish, refuse, start, succeed


def start_waiting(panel, *arguments, **streams):
    """Returns once the command waits for the glass."""
    panel.set(sequence="8 7", sync="")
    process = start(panel.root, *arguments, **streams)
    deadline = time.monotonic() + TIMEOUT
    while panel.get("sync") != "1":
        assert time.monotonic() < deadline and process.poll() is None
        time.sleep(0.01)
    return process


def test_bad_command_lines(root):
    for message, *arguments in (
            ("give a command: status, show",), ("unknown command 'shoe'; choose from", "shoe"),
            ("usage: epaperctl show", "show"), ("usage: epaperctl clear", "clear", "now"),
            ("unknown option --fit", "show", "--fit", "a"), ("unknown option -x", "-x"),
            ("-d needs a value", "status", "-d"), ("not take --json", "wait", "--json"),
            ("choose from on, off", "console", "yes"), ("choose from mode, dither", "get", "x"),
            ("choose from mode, dither", "set", "../sync", "1"),
            ("usage: epaperctl waveform", "waveform", "build", "a"),
            ("choose from waveshare, inky", "probe", "--board", "x"),
            ("--busy takes a GPIO's number", "probe", "--busy", "none"),
            ("RST and BUSY cannot both be GPIO 17", "probe", "--busy", "17")):
        refuse(root, message, *arguments, status=2)


def test_help_and_manual_name_everything(root):
    source = (TOP / "tools/epaperctl/main.c").read_text()
    Panel(root)
    words = re.findall(r'{ "(\w+)",', source) + succeed(root, "get").decode().split()[::2]
    manual = (TOP / "tools/epaperctl/epaperctl.1").read_text()
    summary = succeed(root, "--help").decode()
    assert len(words) > 25
    assert not [word for word in words if word not in manual or word not in summary]
    assert re.fullmatch(rb"epaperctl \d+\.\d+\.\d+\n", succeed(root, "--version"))


def test_install_and_uninstall(root):
    def make(target):
        subprocess.run(["make", "-s", "-C", TOP / "tools/epaperctl", f"O={BUILD}", "-o", "all",
                        f"DESTDIR={root}", "PREFIX=/usr", target], check=True)
        return sorted(str(path.relative_to(root)) for path in root.rglob("*") if path.is_file())

    assert make("install") == ["usr/bin/epaperctl", "usr/share/man/man1/epaperctl.1"]
    assert make("uninstall") == []


def test_without_a_panel(root):
    refuse(root, "no panel found", "status")
    refuse(root, "dtparam=spi=on", "probe")


def test_each_way_to_name_a_panel(root):
    Panel(root)
    Panel(root, 1, "gdew027w3").set(mode="full")
    for device in ("spi0.1", "gdew027w3", "fb1", "dev/fb1", "dev/dri/card1", "spi0.1-fb",
                   "dev/epaper/spi0.1-fb", "dev/epaper/spi0.1-card"):
        assert succeed(root, "-d", device, "get", "mode") == b"full\n", device
    assert succeed(root, "get", "mode", "--device=spi0.0") == b"auto\n"

    both = "spi0.0 (depg0213bn, /dev/fb0), spi0.1 (gdew027w3, /dev/fb1)"
    refuse(root, f"choose one with -d: {both}", "status")
    refuse(root, f"/dev/null is not an e-paper panel; choose from {both}", "-d/dev/null", "wait")
    Panel(root, 2, "gdew027w3")
    refuse(root, "several panels", "-d", "gdew027w3", "status")


def test_status(root):
    Panel(root).set(state="waiting", next="rate-limit 171200", last_error="BUSY never moved")
    text = succeed(root, "status").decode()
    for line in ("panel +depg0213bn", "size +122x250", "modes +auto full partial grey",
                 "state +waiting .172 s more for the rate limit.*", "temperature +-2.5 C",
                 "partial refreshes +40", "last error +BUSY never moved", "full_every +120"):
        assert re.search(f"(?m)^{line}$", text), (line, text)


def test_status_as_json(root):
    panel = Panel(root)
    assert json.loads(succeed(root, "status", "--json")) == {
        "panel": "depg0213bn", "aliases": ["DEPG0213BN"], "rotation": 0,
        "controller": "ssd1680", "device": "spi0.0", "fbdev": "/dev/fb0",
        "card": "/dev/dri/card0", "width": 122, "height": 250, "inks": ["black", "white"],
        "modes": ["auto", "full", "partial", "grey"], "borders": ["white", "black"],
        "owner": "fbdev", "state": "asleep", "next": None, "progress": None, "temperature": -2.5,
        "full_refreshes": 3, "partial_refreshes": 40, "errors": 0, "last_error": None,
        "doubt": None,
        "settings": {"mode": "auto", "dither": "auto", "invert": 0, "border": "white",
                     "on_exit": "keep", "full_every": 120, "min_interval_ms": "auto",
                     "max_age_s": 86400, "sleep_after_ms": 5000, "saturation": 50,
                     "animation": "rest", "rotation": 0, "margins": "0,0,0,0"}}

    panel.set(last_error='a "b"\\\tc', dither="none", temperature="", progress="full 10 4000",
              next="retry 900")
    status = json.loads(succeed(root, "status", "--json"))
    assert status["last_error"] == 'a "b"\\\tc' and status["settings"]["dither"] == "none"
    assert status["progress"] == {"mode": "full", "elapsed_ms": 10, "expected_ms": 4000}
    assert status["next"] == {"what": "retry", "ms": 900} and status["temperature"] is None


def test_a_failed_output_is_an_error(root):
    Panel(root)
    with open("/dev/full", "wb") as full:
        status, _, errors = finish(start(root, "status", stdout=full))
    assert status == 1 and "No space left" in errors


def test_wait_says_why_and_ends_at_its_own_frame(root):
    panel = Panel(root)
    panel.set(state="waiting", next="rate-limit 60000")
    process = start_waiting(panel, "wait")
    assert re.search(b"60 s more for the rate limit.*show --now", process.stderr.readline())
    assert process.poll() is None
    panel.set(sequence="9 8")
    assert finish(process) == (0, b"", "")


def test_pictures_take_turns_unless_the_rate_limit_holds_one(root):
    panel = Panel(root)
    process = start_waiting(panel, "clear")
    with open(panel.fb, "rb") as node:
        try:
            fcntl.flock(node, fcntl.LOCK_EX | fcntl.LOCK_NB)
            raise AssertionError("the node is not locked")
        except BlockingIOError:
            panel.set(state="waiting", next="rate-limit 60000")
        fcntl.flock(node, fcntl.LOCK_EX)
    assert process.poll() is None
    panel.set(sequence="8 8")
    assert finish(process)[0] == 0


def test_wait_gives_the_cause(root):
    panel = Panel(root)
    process = start_waiting(panel, "wait")
    panel.set(last_error="BUSY is stuck", errors=1)
    assert finish(process) == (1, b"", "epaperctl: spi0.0: the refresh failed: BUSY is stuck\n")


def test_progress_on_a_terminal(root):
    panel = Panel(root)
    panel.set(state="refreshing", progress="full 12000 31000")
    reader, terminal = pty.openpty()
    process = start_waiting(panel, "refresh", stderr=terminal)
    assert select.select([reader], [], [], TIMEOUT)[0]
    assert b"refreshing (full, 12.0 s of about 31.0 s)" in os.read(reader, 4096)
    panel.set(sequence="8 8")
    assert finish(process)[0] == 0 and panel.get("refresh") == "1"


def test_a_compositor_before_or_during_the_wait(root):
    panel = Panel(root)
    process = start_waiting(panel, "clear")
    panel.set(owner="drm", sequence="8 8")
    status, _, errors = finish(process)
    assert status == 1 and "compositor" in errors

    panel.fb.write_bytes(b"")
    refuse(root, "a compositor or another DRM client holds /dev/dri/card0", "clear")
    assert not panel.fb.read_bytes()
