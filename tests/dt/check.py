# SPDX-License-Identifier: GPL-2.0-only
"""Prints TAP for the bindings, and for the built overlays in the folder given."""

import re
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(TOP / "tools/catalogue"))

import parameters  # noqa: E402
import rows  # noqa: E402

BINDINGS = sorted((TOP / "dt-bindings/display").glob("*.yaml"))
README = (TOP / "dt-bindings/overlays/README").read_text()
NODE = "/spi-0/display@0"
COMPATIBLE = r"[a-z]+,[a-z0-9-]+"

SOLOMON = ("17 1", "25 0", "24 32", "18 0")
ULTRACHIP = ("17 1", "25 0", "24 33", "18 0", "4000000")
SSD1673 = ("solomon,ssd1673", *SOLOMON, "4000000")
SSD1680, SSD1681, SSD1683 = ((f"solomon,ssd{n}", *SOLOMON, "10000000") for n in (1680, 1681, 1683))
UC8159, UC8176, UC8179 = ((f"ultrachip,uc{n}", *ULTRACHIP) for n in (8159, 8176, 8179))
RELEASED = {
    "aes400300b00": ("orientdisplay,aes400300b00", *SSD1683),
    "depg0213bn": ("dke,depg0213bn", *SSD1680),
    "epa122250a101a": ("gtk,epa122250a101a", *SSD1673),
    "gdew027w3": ("gooddisplay,gdew027w3", "ilitek,il91874", *ULTRACHIP),
    "htew075c21": ("heltec,htew075c21", *UC8159),
    "inky-impression-5in7": ("pimoroni,inky-impression-5in7", "ultrachip,uc8159",
                             "27 1", "22 0", "17 1", "", "3000000"),
    **{f"waveshare-{size}": (f"waveshare,epd-{size}", *chip) for size, chip in {
        "1in54-v2": SSD1681, "2in13-v1": SSD1673, "2in13-v3": SSD1680, "2in13-v4": SSD1680,
        "2in13b-v4": SSD1680, "2in66": SSD1680, "2in7-v2": SSD1680, "2in9-v2": SSD1680,
        "4in2-v1": UC8176, "4in2-v2": SSD1683, "5in65f": UC8159, "7in5-bc": UC8159,
        "7in5-v1": UC8159, "7in5-v2": UC8179}.items()},
}

# Panel, property, fdtput's type and the value. Without them the property is deleted.
GOOD_NODES = [
    ("inky-impression-7in3-e6", "no-busy", "u"),
    ("depg0213bn", "dc-gpios"),
    ("depg0213bn", "enable-gpios"),
    ("depg0213bn", "spi-3wire", "u"),
    ("depg0213bn", "spi-max-frequency", "u", "20000000"),
    ("depg0213bn", "rotation", "u", "270"),
    *(("depg0213bn", f"margin-{side}", "u", "12") for side in parameters.SIDES),
    ("gdew027w3", "flip-horizontal", "u"),
    ("gdew027w3", "flip-vertical", "u"),
    ("gdew027w3", "firmware-name", "s", "glass.bin"),
    ("htew075c21", "thermal-zone", "s", "room"),
    ("htew075c21", "vcom-millivolt", "u", "1500"),
    ("waveshare-7in5-bc", "ink", "s", "yellow"),
    ("waveshare-7in5-v2", "new-glass", "u"),
    ("waveshare-7in5-v2", "linux,no-console", "u"),
    ("inky-impression-5in7", "no-busy", "u"),
]
BAD_NODES = [
    ("depg0213bn", "reset-gpios"),
    ("gdew027w3", "busy-gpios"),
    ("htew075c21", "reg"),
    ("depg0213bn", "rotation", "u", "45"),
    ("depg0213bn", "rotate", "u", "90"),
    ("depg0213bn", "margin-top", "u", "1", "2"),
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
    ("waveshare-4in2-v1", "no-busy", "u"),
    ("waveshare-7in3e", "no-busy", "u"),
    ("waveshare-13in3e", "select-gpios"),
    ("waveshare-6in-it8951", "vcom-millivolt"),
    ("waveshare-6in-it8951", "vcom-millivolt", "u", "153"),
    ("waveshare-6in-it8951", "spi-3wire", "u"),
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
    for row in rows.load():
        if row.needs_vcom:
            run("fdtput", trees[row.name], NODE, "vcom-millivolt", "1530")
        # The Pi's way to let go of the selects is an empty list, on which dt-validate crashes.
        if 8 in row.cs:
            assert not get(trees[row.name], "/spi-0", "cs-gpios")
            run("fdtput", "-d", trees[row.name], "/spi-0", "cs-gpios")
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

    def validate(*trees):
        return run("dt-validate", "-s", schema, *trees)

    # A run is slow to start, but not every complaint names its file.
    suspect = validate(*good.values())
    for name, tree in good.items():
        yield f"{name} is accepted", suspect and validate(tree)
    with ThreadPoolExecutor() as pool:
        for case, complaint in zip(bad, pool.map(validate, bad.values())):
            yield f"{describe(*case)} is refused", "" if complaint else "no complaint"


def check_wiring(row, tree):
    # The GPIO's number and flags: 1 is active low, 16 a pull-up, 32 a pull-down.
    busy_flags = (0 if row.family == "ssd16xx" else 1) + [0, 32, 16][row.pull]
    pins = {"reset": f"{row.reset} 1", "dc": f"{row.dc} 0" if row.dc else "",
            "busy": f"{row.busy} {busy_flags}", "enable": f"{row.power} 0" if row.power else ""}
    wanted = (pins, [str(row.hz)], ["okay"], ["disabled"],
              ["disabled"] if 7 in row.cs else [])
    found = ({pin: " ".join(get(tree, NODE, f"{pin}-gpios")[1:]) for pin in pins},
             get(tree, NODE, "spi-max-frequency"), get(tree, "/spi-0", "status"),
             get(tree, "/spi-0/spidev@0", "status"), get(tree, "/spi-0/spidev@1", "status"))
    return "" if found == wanted else f"{found}, not {wanted}"


def check_released(trees):
    """The first twenty overlays keep their pins and clocks, whatever the rows say."""
    for name, wanted in RELEASED.items():
        pins = [" ".join(get(trees[name], NODE, f"{pin}-gpios")[1:])
                for pin in ("reset", "dc", "busy", "enable")]
        found = (*get(trees[name], NODE, "compatible"), *pins,
                 *get(trees[name], NODE, "spi-max-frequency"))
        yield f"{name} is as released", "" if found == wanted else f"{found}, not {wanted}"


def check_names(overlays, trees):
    pairs = [get(tree, NODE, "compatible") for tree in trees.values()]
    panels = {panel for panel, _ in pairs}
    chips = {chip for _, chip in pairs}
    yield "each overlay has its own compatible", "" if len(panels) == len(trees) else "one repeats"

    text = "".join(binding.read_text() for binding in BINDINGS)
    listed = re.findall(rf"(?:-|const:) ({COMPATIBLE})$", text, re.M)
    yield "the bindings name the overlays' panels", differences(panels | chips, listed)

    compatibles = [row.compatible for row in rows.load()]
    yield "the driver names the overlays' panels", differences(panels, compatibles)
    models = [compatible.partition(",")[2] for compatible in compatibles]
    yield "each compatible gives an SPI ID of its own that fits", " ".join(
        model for model in models if len(model) > 31 or models.count(model) > 1)

    table = re.search(r"is one of:\n((?: {12}.*\n)+)", README)[1]
    yield "the README names the overlays", differences(overlays, table.split())

    offered = {name for overlay in overlays.values()
               for name in run("fdtget", "-p", overlay, "/__overrides__").split()}
    listed = re.findall(r"^.{8}(\S+)", README[README.index("Params:"):], re.M)
    yield "the README names the parameters", differences(offered, listed)


def checks(overlays, work):
    """Yields each test's name, and what is wrong or an empty string."""
    yield "all that follows from the panels' rows is current", subprocess.run(
        [TOP / "tools/catalogue/generate", "--check"], stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT, text=True).stdout
    trees = apply_overlays(overlays, work)
    yield from check_schemas(trees, work)
    for row in rows.load():
        yield (f"{row.name} has its board's pins and clock, and frees spidev",
               check_wiring(row, trees[row.name]))
    yield from check_released(trees)
    yield from check_names(overlays, trees)
    yield from parameters.checks(overlays, work / "base.dtb", work)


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
