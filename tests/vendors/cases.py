# SPDX-License-Identifier: GPL-2.0-only
"""What there is to run in a folder of checkouts, and on which panel."""
import re
import struct
from dataclasses import dataclass
from pathlib import Path

# Of each kind of Inky: its overlay, then the size, colour and variant in its EEPROM
INKYS = {
    "inky-phat-red-ht": (212, 104, 2, 1), "inky-phat-ssd1608-yellow": (250, 122, 3, 12),
    "inky-phat-ssd1608": (250, 122, 1, 10), "inky-phat-4colour": (250, 122, 7, 23),
    "inky-what-red": (400, 300, 2, 7), "inky-what-ssd1683-red": (400, 300, 2, 18),
    "inky-what-4colour": (400, 300, 7, 24), "inky-impression-5in7": (600, 448, 5, 14),
    "inky-impression-4in0": (640, 400, 5, 16), "inky-impression-7in3": (800, 480, 5, 20),
    "inky-impression-7in3-e6": (800, 480, 6, 22), "inky-impression-4in0-e6": (600, 400, 6, 25),
    "inky-impression-13in3": (1600, 1200, 6, 21),
}
# Those that need no network and end by themselves
INKY_EXAMPLES = {
    "identify.py": ["inky-phat-red-ht"],
    "logo.py": ["inky-phat-red-ht", "inky-phat-ssd1608-yellow", "inky-what-red"],
    "name-badge.py --name Ada": ["inky-phat-ssd1608", "inky-what-ssd1683-red"],
    "clean.py --number 1": ["inky-phat-red-ht"],
    "tests/border.py red": ["inky-phat-red-ht"],
    "phat/calendar-phat.py": ["inky-phat-red-ht", "inky-phat-ssd1608-yellow"],
    "phat/hello-world-4-colour.py": ["inky-phat-4colour"],
    "what/hello-world-4-colour.py": ["inky-what-4colour"],
    "what/dither-image-what.py --image inky/examples/what/resources/pattern-1.jpg":
        ["inky-what-red"],
    "7color/clear.py": ["inky-impression-4in0"],
    "7color/colour-palette.py --type css --file /dev/null": ["inky-impression-5in7"],
    "7color/cycle.py": ["inky-impression-5in7"],
    "7color/hello_world.py": ["inky-impression-7in3"],
    "7color/stripes.py": ["inky-impression-5in7"],
    "7color/image.py --file inky/examples/7color/images/inky-4.0-ships.jpg":
        ["inky-impression-4in0"],
    "spectra6/hello_world.py": ["inky-impression-4in0-e6", "inky-impression-13in3"],
    "spectra6/stripes.py": ["inky-impression-7in3-e6"],
    "spectra6/image.py --file inky/examples/spectra6/images/shipping-picture-inky7.jpg":
        ["inky-impression-7in3-e6"],
}
# A function of guest/programs.py, its name for the model, and our overlay
PROGRAMS = [
    ("inkypi", "inky", "inky-impression-7in3-e6"), ("inkypi", "inky", "inky-phat-ssd1608-yellow"),
    ("inkypi", "epd7in5_V2", "waveshare-7in5-v2"), ("inkypi", "epd7in3e", "waveshare-7in3e"),
    ("inkypi", "epd2in13b_V4", "waveshare-2in13b-v4"),
    ("pwnagotchi", "waveshare2in13_V4.WaveshareV4", "waveshare-2in13-v4"),
    ("pwnagotchi", "waveshare2in13_V3.WaveshareV3", "waveshare-2in13-v3"),
    ("pwnagotchi", "waveshare2in13_V2.WaveshareV2", "waveshare-2in13-v2"),
    ("pwnagotchi", "inky.Inky", "inky-phat-red-ht"),
    ("inkycal", "epd_7_in_5_v2", "waveshare-7in5-v2"),
    ("inkycal", "epd_7_in_5_v2_colour", "waveshare-7in5b-v2"),
    ("inkycal", "epd_4_in_2", "waveshare-4in2-v1"),
    ("paperpi", "epd2in7", "gdew027w3"), ("paperpi", "epd5in65f", "waveshare-5in65f"),
    ("paperpi", "HD", "waveshare-6in-it8951"),
    ("omni_epd", "waveshare_epd.epd7in5_V2", "waveshare-7in5-v2"),
    ("omni_epd", "waveshare_epd.epd2in9", "waveshare-2in9-v1"),
    ("omni_epd", "waveshare_epd.it8951", "waveshare-6in-it8951"),
    ("omni_epd", "inky.auto", "inky-impression-5in7"),
    ("mendhak", "1", "waveshare-7in5-v1"), ("mendhak", "2", "waveshare-7in5-v2"),
    ("mendhak", "2B", "waveshare-7in5b-v2"),
    ("touch_hat", "epd2in13_V4", "waveshare-2in13-v4"),
]
# Where the library by itself puts something else on the model than its program drew
ONE_ROW_OFF = "by itself, the library shows every row one too high"
KNOWN = {
    "epd_3in97_test": ONE_ROW_OFF, "epd_4in26_test": ONE_ROW_OFF, "epd_5in0_test": ONE_ROW_OFF,
    "epd_7in5_HD_test": ONE_ROW_OFF,
    "epd_2in9_V2_test": "by itself, the library shows its greys 8 columns to the right",
    "epd_2in9d_test": "by itself, the library shows its partial refreshes as negatives",
    "epd_3in7_test": "by itself, the library's clear leaves the last picture on the model",
}
INKS = {"": "", "red": " red", "yellow": " yellow", "red or yellow": " red",
        "four": " yellow red", "six": " yellow red blue green",
        "seven": " green blue red yellow orange", "16 greys": " grey1"}


@dataclass(frozen=True)
class Case:
    name: str
    row: object
    # Relative to the folder of the checkouts, in which it runs
    command: list
    new_glass: bool = False

    @property
    def folder(self):
        return re.sub(r"\W+", "-", self.name)

    @property
    def environment(self):
        row = self.row
        width, height, colour, variant = INKYS.get(row.name, (0, 0, 0, 0))
        return {"PANEL_SIZE": f"{row.width}x{row.height}",
                "PANEL_INKS": f"black white{INKS[row.inks]}",
                "PANEL_BUSY": str(int(row.chip.startswith("ssd16"))),
                "INKY_EEPROM": struct.pack("<HHBBB22p", width, height, colour, 12, variant,
                                           b"").hex()}


def waveshare_examples(top, rows, left_out):
    examples = [*top.glob("e-Paper/RaspberryPi_JetsonNano/python/examples/*.py"),
                *top.glob("e-Paper/E-paper_Separate_Program/*/RaspberryPi*/python/examples/*.py")]
    for path in sorted(examples):
        module = re.search(r"import (epd\d\w+)", path.read_text(errors="replace"))[1]
        found = [row for row in rows if module.lower() in row.aliases.lower().split()]
        found.sort(key=lambda row: not row.name.startswith("waveshare-"))
        name = f"waveshare {'separate ' * ('Separate' in str(path))}{path.stem}"
        if not found:
            left_out.append(name)
            continue
        yield Case(name, found[0], [str(path.relative_to(top))],
                   bool(found[0].new_glass_times) and not module.endswith("_old"))


def load(top, rows):
    """Returns the cases, and the examples for panels that the driver lacks."""
    by_name = {row.name: row for row in rows}
    left_out = []
    cases = list(waveshare_examples(top, rows, left_out))
    cases += [Case(f"inky {command.split()[0]} on {panel}", by_name[panel],
                   f"inky/examples/{command}".split())
              for command, panels in INKY_EXAMPLES.items() for panel in panels]
    cases += [Case(f"program {program} {model} on {panel}", by_name[panel],
                   [str(Path("guest/programs.py")), program, model])
              for program, model, panel in PROGRAMS]
    return cases, left_out
