# SPDX-License-Identifier: GPL-2.0-only
"""Waiting for a panel at boot, and saving its settings for the next."""

import pty
import select

from harness import SETTINGS, TIMEOUT, Panel, finish, refuse, start, succeed
from host_setup import STOCK, setup

WAITING = b"waiting for a panel"
RULES = "etc/udev/rules.d"


def set_up(root, number=0):
    """Only the node: the SPI controller has no driver yet."""
    node = root / f"sys/firmware/devicetree/base/soc/spi@7e204000/display@{number}"
    node.mkdir(parents=True)
    (node / "compatible").write_bytes(b"dke,depg0213bn\0solomon,ssd1680\0")
    return node


def run_udev(root):
    for name in ("run/udev/control", "usr/lib/udev/rules.d/72-epaper.rules"):
        (root / name).parent.mkdir(parents=True)
        (root / name).touch()


def begin(root, *arguments, **variables):
    """Returns the process, and whether it says on a terminal that it waits."""
    reader, terminal = pty.openpty()
    process = start(root, *arguments, stderr=terminal, variables=variables)
    ready = select.select([reader, process.stdout], [], [], TIMEOUT)[0]
    assert ready
    return process, reader in ready and WAITING in open(reader, "rb", closefd=False).readline()


def waits(root, *arguments, **variables):
    process, waiting = begin(root, *arguments, "get", "mode", **variables)
    process.kill()
    process.wait()
    return waiting


def test_it_waits_for_the_driver(root):
    set_up(root)
    process, waiting = begin(root, "get", "mode")
    Panel(root / "later")
    (root / "later/sys/bus").rename(root / "sys/bus")
    assert waiting and finish(process) == (0, b"auto\n", "")


def test_it_gives_up_without_advising_setup(root):
    set_up(root)
    refuse(root, "one is set up, but the driver has not taken it", "clear")


def test_it_waits_only_for_a_panel_that_is_set_up(root):
    assert not waits(root)
    node = set_up(root)
    for disabled in (node, node.parent):
        (disabled / "status").write_bytes(b"disabled\0")
        assert not waits(root)
        (disabled / "status").write_bytes(b"okay\0")
        assert waits(root)
    (node / "compatible").write_bytes(b"spidev\0")
    assert not waits(root)


def test_it_waits_for_the_second_panel_unless_the_first_is_named(root):
    set_up(root)
    Panel(root)
    assert not waits(root)
    set_up(root, 1)
    assert waits(root) and waits(root, "-dspi0.1") and not waits(root, "-dspi0.0")


def test_it_waits_for_udev_unless_udev_runs_it(root):
    panel = Panel(root)
    run_udev(root)
    assert waits(root) and not waits(root, SEQNUM="1234")
    (panel.folder / "sync").chmod(0o664)
    assert not waits(root)
    (root / "dev/epaper/spi0.0-fb").unlink()
    assert waits(root)
    (root / "usr/lib/udev/rules.d/72-epaper.rules").unlink()
    assert not waits(root)


def saved(root):
    return {path.name: path.read_text() for path in (root / RULES).iterdir()}


def test_save_keeps_one_file_for_each_panel(root):
    first, _ = Panel(root), Panel(root, 1, "gdew027w3")
    names = [f"00-epaper-saved-spi0.{number}.rules" for number in (0, 1)]
    refuse(root, "choose one with -d", "save")
    first.set(full_every=7)
    succeed(root, "save", "-dspi0.0")
    first.set(full_every=9)
    for device in ("spi0.0", "spi0.1"):
        succeed(root, "save", "-d", device)
    files = saved(root)
    assert sorted(files) == names
    assert 'ATTR{full_every}="9"' in files[names[0]] and '"7"' not in files[names[0]]
    assert 'KERNEL=="spi0.1"' in files[names[1]] and 'ATTR{panel}=="gdew027w3"' in files[names[1]]
    for key, value in SETTINGS.items():
        assert f'ATTR{{{key}}}="{value}"\n' in files[names[1]], key

    succeed(root, "save", "--remove", "-dspi0.0")
    assert list(saved(root)) == names[1:]
    (root / "sys").rename(root / "gone")
    succeed(root, "save", "--remove")
    assert not saved(root) and b"No settings" in succeed(root, "save", "--remove")


def test_a_saved_mounting_depends_on_the_overlay_s(root):
    panel = Panel(root)
    panel.set_property("rotation", -90)
    panel.set_property("margin-right", 4)
    panel.set(rotation=180, margins="1,2,3,4")
    succeed(root, "save")
    text, = saved(root).values()
    assert 'ATTR{rotation}=="270", ATTR{rotation}="180"\n' in text
    assert 'ATTR{margins}=="0,4,0,0", ATTR{margins}="1,2,3,4"\n' in text


def test_setup_warns_of_a_saved_value_that_would_win(root):
    Panel(root).set(rotation=90)
    succeed(root, "save")
    assert "turns rotation 0 into 90 at boot" in setup(root, STOCK, "depg0213bn", "rotation=0")[2]
    assert "saved" not in setup(root, STOCK, "depg0213bn", "speed=2000000")[2]


def test_save_names_a_rule_that_wins_and_leaves_it_alone(root):
    Panel(root)
    own = root / RULES / "70-epaper-local.rules"
    own.parent.mkdir(parents=True)
    text = ('# ATTR{mode}="full"\n'
            'KERNEL=="spi0.1", DRIVER=="epaper*", \\\n  ATTR{invert}="1"\n'
            'KERNEL=="spi0.0", ATTR{dither}=="none", ATTR{on_exit}="keep", ATTR{full_every}="30"\n')
    own.write_text(text)
    status, _, errors = finish(start(root, "save"))
    assert (status, errors) == (
        0, f"epaperctl: {own} sets full_every to 30, which wins over the saved 120\n")
    succeed(root, "save", "--remove")
    assert saved(root) == {own.name: text}


def test_save_says_when_it_cannot_write(root):
    Panel(root)
    (root / "etc").touch()
    refuse(root, "cannot write", "save")
