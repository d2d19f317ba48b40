# SPDX-License-Identifier: GPL-2.0-only
"""Prints TAP for the bindings, and for the built overlays in the folder given."""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
BINDINGS = sorted((TOP / "dt-bindings/display").glob("*.yaml"))
README = (TOP / "dt-bindings/overlays/README").read_text()
NODE = "/spi-0/display@0"
COMPATIBLE = r"[a-z]+,[a-z0-9-]+"
INKY = "inky-impression-5in7"

# Panel, property, fdtput's type and the value. Without them the property is deleted.
GOOD_NODES = [
    ("depg0213bn", "dc-gpios"),
    ("depg0213bn", "enable-gpios"),
    ("depg0213bn", "spi-3wire", "u"),
    ("depg0213bn", "spi-max-frequency", "u", "20000000"),
    ("depg0213bn", "rotation", "u", "270"),
    ("gdew027w3", "flip-horizontal", "u"),
    ("gdew027w3", "flip-vertical", "u"),
    ("gdew027w3", "firmware-name", "s", "glass.bin"),
    ("htew075c21", "thermal-zone", "s", "room"),
    ("htew075c21", "vcom-millivolt", "u", "1500"),
    ("waveshare-7in5-bc", "ink", "s", "yellow"),
    ("waveshare-7in5-v2", "new-glass", "u"),
]
BAD_NODES = [
    ("depg0213bn", "reset-gpios"),
    ("gdew027w3", "busy-gpios"),
    ("htew075c21", "reg"),
    ("depg0213bn", "rotation", "u", "45"),
    ("depg0213bn", "rotate", "u", "90"),
    ("depg0213bn", "flip-horizontal", "u", "1"),
    ("depg0213bn", "spi-max-frequency", "u", "20000001"),
    ("epa122250a101a", "spi-max-frequency", "u", "4000001"),
    ("gdew027w3", "spi-max-frequency", "u", "10000001"),
    ("htew075c21", "spi-max-frequency", "u", "10000001"),
    ("depg0213bn", "compatible", "s", "dke,depg0213bn"),
    ("depg0213bn", "compatible", "s", "dke,depg0213bn", "solomon,ssd1683"),
    ("htew075c21", "compatible", "s", "ultrachip,uc8159"),
    ("htew075c21", "ink", "s", "green"),
    ("depg0213bn", "ink", "s", "red"),
    ("waveshare-7in5-v1", "ink", "s", "red"),
    ("waveshare-4in2-v1", "new-glass", "u"),
]


def run(*command):
    """Returns all that the command prints: dt-schema's tools complain, but exit with 0."""
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    if done.returncode:
        sys.exit(f"Bail out! {command[0]} failed: {done.stdout}")
    return done.stdout


def get(tree, node, name):
    return run("fdtget", "-d", "", tree, node, name).split()


def differences(ours, theirs):
    return " ".join(sorted(set(ours) ^ set(theirs)))


def apply_overlays(overlays, work):
    base = work / "base.dtb"
    run("dtc", "-q", "-@", "-o", base, TOP / "tests/dt/base.dts")
    trees = {name: work / f"{name}.dtb" for name in overlays}
    for name, tree in trees.items():
        run("fdtoverlay", "-i", base, "-o", tree, overlays[name])
    return trees


def build_example(binding, work):
    source = work / f"{binding.stem}.dts"
    source.write_text(run("dt-extract-example", binding))
    run("dtc", "-q", "-o", source.with_suffix(".dtb"), source)
    return source.with_suffix(".dtb")


def change_node(trees, panel, name, *value):
    tree = trees[panel].with_name("_".join((panel, name, *value)) + ".dtb")
    shutil.copy(trees[panel], tree)
    if value:
        run("fdtput", "-t", value[0], tree, NODE, name, *value[1:])
    else:
        run("fdtput", "-d", tree, NODE, name)
    return tree


def describe(panel, name, *value):
    return " ".join((panel, "with" if value else "without", name, *value[1:]))


def check_schemas(trees, work):
    folder = TOP / "dt-bindings"
    for binding in BINDINGS:
        yield f"{binding.name} is a valid binding", run("dt-doc-validate", "-u", folder, binding)

    good = {f"the example of {binding.name}": build_example(binding, work)
            for binding in BINDINGS if "examples:" in binding.read_text()}
    good.update({f"the overlay {name}": tree for name, tree in trees.items()})
    good.update({describe(*case): change_node(trees, *case) for case in GOOD_NODES})
    bad = {case: change_node(trees, *case) for case in BAD_NODES}

    schema = work / "schema.json"
    run("dt-mk-schema", "-j", "-o", schema, folder)
    # One run a tree, since not every complaint names its file.
    for name, tree in good.items():
        yield f"{name} is accepted", run("dt-validate", "-s", schema, tree)
    for case, tree in bad.items():
        complaint = run("dt-validate", "-s", schema, tree)
        yield f"{describe(*case)} is refused", "" if complaint else "no complaint"


def check_wiring(name, tree):
    chip = get(tree, NODE, "compatible")[1]
    solomon = chip.startswith("solomon,")
    # The GPIO's number and flags: 1 is active low, 32 a pull-down.
    if name == INKY:
        pins = {"reset": "27 1", "dc": "22 0", "busy": "17 1", "enable": ""}
        clock = 3
    else:
        pins = {"reset": "17 1", "dc": "25 0", "busy": "24 32" if solomon else "24 33",
                "enable": "18 0"}
        clock = 10 if solomon and chip != "solomon,ssd1673" else 4
    wanted = (pins, [f"{clock}000000"], ["okay"], ["disabled"], [])
    found = ({pin: " ".join(get(tree, NODE, f"{pin}-gpios")[1:]) for pin in pins},
             get(tree, NODE, "spi-max-frequency"), get(tree, "/spi-0", "status"),
             get(tree, "/spi-0/spidev@0", "status"), get(tree, "/spi-0/spidev@1", "status"))
    return "" if found == wanted else f"{found}, not {wanted}"


def check_names(overlays, trees):
    pairs = [get(tree, NODE, "compatible") for tree in trees.values()]
    panels = {panel for panel, _ in pairs}
    chips = {chip for _, chip in pairs}
    yield "each overlay has its own compatible", "" if len(panels) == len(trees) else "one repeats"

    text = "".join(binding.read_text() for binding in BINDINGS)
    listed = re.findall(rf"(?:-|const:) ({COMPATIBLE})$", text, re.M)
    yield "the bindings name the overlays' panels", differences(panels | chips, listed)

    text = "".join(source.read_text() for source in (TOP / "drivers").glob("*/*.c"))
    matched = set(re.findall(f'"({COMPATIBLE})"', text)) - chips
    yield "the driver names the overlays' panels", differences(panels, matched)

    table = re.search(r"is one of:\n((?: {12}.*\n)+)", README)[1]
    yield "the README names the overlays", differences(overlays, table.split())

    parameters = {name for overlay in overlays.values()
                  for name in run("fdtget", "-p", overlay, "/__overrides__").split()}
    listed = re.findall(r"^.{8}(\S+)", README[README.index("Params:"):], re.M)
    yield "the README names the parameters", differences(parameters, listed)


def checks(overlays, work):
    """Yields each test's name, and what is wrong or an empty string."""
    trees = apply_overlays(overlays, work)
    yield from check_schemas(trees, work)
    for name, tree in trees.items():
        yield f"{name} has its board's pins and clock, and frees spidev", check_wiring(name, tree)
    yield from check_names(overlays, trees)


def main():
    overlays = {source.stem.removeprefix("epaper-"): Path(sys.argv[1], f"{source.stem}.dtbo")
                for source in sorted((TOP / "dt-bindings/overlays").glob("epaper-*.dts"))}
    failed = False
    print("TAP version 13")
    with tempfile.TemporaryDirectory() as work:
        for number, (name, fault) in enumerate(checks(overlays, Path(work)), 1):
            print(f"{'not ok' if fault else 'ok'} {number} {name}")
            for line in fault.splitlines():
                print(f"# {line}")
            failed |= bool(fault)
    print(f"1..{number}")
    return failed


if __name__ == "__main__":
    sys.exit(main())
