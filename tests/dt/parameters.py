# SPDX-License-Identifier: GPL-2.0-only
"""What the parameters for margins, the pull on BUSY, buttons and touch do to a board's tree.

Raspberry Pi's dtmerge applies them where it is on the PATH. Debian lacks it, so elsewhere
apply_parameter() reads the few forms of __overrides__ that these parameters use.
"""
import re
import shutil
import subprocess
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "tools/sim"))

from launcher.devicetree import switch_on  # noqa: E402

SIDES = ["top", "right", "bottom", "left"]
PANEL = "/spi-0/display@0"
KEYS = "/epaper-buttons"
TOUCH = "/i2c-1/touchscreen@14"
PROG_KEYS = [148, 149, 202, 203]
LOW_AND_PULLED_UP = 17
BUTTONS = {
    **{f"inky-impression-{size}": [5, 6, 16, 24]
       for size in ["4in0", "4in0-e6", "5in7", "7in3", "7in3-e6"]},
    "inky-impression-13in3": [5, 6, 25, 24],
    **{name: [5, 6, 13, 19] for name in
       ["gdew027w3", "waveshare-2in7-v2", "waveshare-2in7b-v1", "waveshare-2in7b-v2"]},
    **{f"adafruit-2in13-bonnet{kind}": [5, 6] for kind in ["", "-legacy", "-ssd1675", "-ssd1675b"]},
}
TOUCH_HATS = [f"waveshare-2in13-v{version}" for version in (2, 3, 4)]
# Waveshare's example draws at a touch's own coordinates, and turns the picture by 180 degrees on
# its way to the RAM. So the sensor calls the RAM's pixel (10, 20) this:
FINGER = (111, 229)
# Where a client draws to reach that pixel, at each rotation
CLIENT = {0: (10, 20), 90: (20, 111), 180: (111, 229), 270: (229, 10)}


def run(*command):
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout


def numbers(tree, node, name):
    return [int(word) for word in run("fdtget", "-d", "", tree, node, name).split()]


def names(tree, node, kind="-p"):
    return run("fdtget", kind, tree, node).split()


def apply_parameter(overlay, name, value):
    data = bytes(int(byte, 16) for byte in
                 run("fdtget", "-t", "bx", overlay, "/__overrides__", name).split())
    paths = [run("fdtget", overlay, "/__symbols__", label).strip()
             for label in names(overlay, "/__symbols__")]
    nodes = {numbers(overlay, path, "phandle")[0]: path for path in paths}
    for phandle, order in re.findall(rb"(.{4})([^\0]+)\0", data, re.S):
        node, order = nodes.get(int.from_bytes(phandle, "big")), order.decode()
        if not node:
            assert re.fullmatch(r"=\d+", order), order
            if value != "off":
                switch_on(overlay, name, overlay)
        elif order.endswith(":0"):
            run("fdtput", "-t", "i", "--", overlay, node, order[:-2], value)
        elif cell := re.fullmatch(r"(.*):(\d+){(.*)}", order):
            cells = numbers(overlay, node, cell[1])
            cells[int(cell[2]) // 4] = dict(entry.split("=") for entry in cell[3].split(","))[value]
            run("fdtput", "-t", "i", "--", overlay, node, cell[1], *map(str, cells))
        else:
            flag, entries = re.fullmatch(r"(.*)\?{(.*)}", order).groups()
            lookup = dict(entry.split("=") for entry in entries.split(","))
            run("fdtput", overlay, node, flag)
            if lookup.get(value, lookup[""]) == "0":
                run("fdtput", "-d", overlay, node, flag)


def merge(base, overlay, work, words):
    tree = work / "merged.dtb"
    if shutil.which("dtmerge"):
        run("dtmerge", base, tree, overlay, *words.split())
        return tree
    changed = Path(shutil.copy(overlay, work / "changed.dtbo"))
    for word in words.split():
        apply_parameter(changed, *word.partition("=")[::2])
    run("fdtoverlay", "-i", base, "-o", tree, changed)
    return tree


def reported(tree):
    """Where the input core says that FINGER is, by drivers/input/touchscreen.c."""
    flags = names(tree, TOUCH)
    point = [numbers(tree, TOUCH, f"touchscreen-size-{axis}")[0] - 1 - raw
             if f"touchscreen-inverted-{axis}" in flags else raw for axis, raw in zip("xy", FINGER)]
    return tuple(point[::-1] if "touchscreen-swapped-x-y" in flags else point)


def pins(tree, node):
    return {pin for name in names(tree, node) if name.endswith("gpios")
            for pin in numbers(tree, node, name)[1::3]}


def same(wanted, found):
    return "" if wanted == found else f"{found}, not {wanted}"


def check_margins(merged):
    for words, wanted in {"margins=8": [[8]] * 4, "margins=8 margin-left=3": [[8], [8], [8], [3]],
                          "margin-top=1 margin-right=2 margin-bottom=3": [[1], [2], [3], []],
                          "": [[]] * 4}.items():
        tree = merged("waveshare-7in5-v2", words)
        yield (f"the margins of '{words}'",
               same(wanted, [numbers(tree, PANEL, f"margin-{side}") for side in SIDES]))


def check_pull(merged):
    for name, pin, level in ("depg0213bn", 24, 0), ("inky-impression-7in3-e6", 17, 1):
        for pull, flag in {"up": 16, "down": 32, "none": 64}.items():
            tree = merged(name, f"busy-pull={pull}")
            yield (f"{name} takes busy-pull={pull}",
                   same([pin, level | flag], numbers(tree, PANEL, "busy-gpios")[1:]))


def check_buttons(merged):
    for name, wanted in BUTTONS.items():
        tree = merged(name, "buttons")
        keys = [f"{KEYS}/{key}" for key in sorted(names(tree, KEYS, "-l"))]
        chip, = numbers(tree, "/gpio-chip", "phandle")
        yield f"{name} has its buttons", same(
            [[code, chip, pin, LOW_AND_PULLED_UP] for code, pin in zip(PROG_KEYS, wanted)],
            [numbers(tree, key, "linux,code") + numbers(tree, key, "gpios") for key in keys])
        yield f"{name} needs none of their pins", same(set(), pins(tree, PANEL) & {*wanted})
    for words in ["", "buttons=off"]:
        yield (f"'{words}' leaves the buttons alone",
               same(False, KEYS[1:] in names(merged("gdew027w3", words), "/", "-l")))


def check_touch(merged):
    for name in TOUCH_HATS:
        tree = merged(name, "touch")
        yield f"{name} has its touch screen", same(
            ("goodix,gt1151\nokay\n", [0x14], [27, 2], [27, 0], [22, 16], set(), CLIENT[0]),
            (run("fdtget", tree, TOUCH, "compatible", "/i2c-1", "status"),
             numbers(tree, TOUCH, "reg"), numbers(tree, TOUCH, "interrupts"),
             numbers(tree, TOUCH, "irq-gpios")[1:], numbers(tree, TOUCH, "reset-gpios")[1:],
             pins(tree, PANEL) & pins(tree, TOUCH), reported(tree)))
    cases = {f"touch rotation={angle}": angle for angle in range(-270, 360, 90)}
    cases.update({"rotate=90 touch": 90, "rotation=90 touch rotation=0": 0})
    for words, angle in cases.items():
        tree = merged(TOUCH_HATS[-1], words)
        yield f"with '{words}' a touch lands on its pixel", same(
            (CLIENT[angle % 360], [angle]), (reported(tree), numbers(tree, PANEL, "rotation")))
    for words in ["rotation=90", "touch=off"]:
        tree = merged(TOUCH_HATS[-1], words)
        yield f"'{words}' leaves I2C alone", same(
            ("disabled\n", []), (run("fdtget", tree, "/i2c-1", "status"),
                                 names(tree, "/i2c-1", "-l")))


def checks(overlays, base, work):
    def merged(name, words):
        return merge(base, overlays[name], work, words)

    offers = {name: names(overlay, "/__overrides__") for name, overlay in overlays.items()}
    for parameter, boards in {"buttons": BUTTONS, "touch": TOUCH_HATS}.items():
        yield (f"just the boards with {parameter} offer it",
               same(sorted(boards), sorted(name for name in offers if parameter in offers[name])))
    for check in check_margins, check_pull, check_buttons, check_touch:
        yield from check(merged)
