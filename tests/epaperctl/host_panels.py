# SPDX-License-Identifier: GPL-2.0-only
"""Finding a panel by what its owner knows: in "panels", "setup", the simulator and the demo."""

import os
import random
import re
import subprocess

from harness import TOP, finish, refuse, start
from host_setup import NAME, all_rows, found, refuses, setup


def test_panels_lists_every_row(root):
    assert sorted(found(root)) == sorted(row.name for row in all_rows())
    for row in random.Random(1).sample(all_rows(), 8):
        for word in (row.name, *row.aliases.split()[:1]):
            assert row.name in found(root, word.swapcase()), word


def test_panels_finds_what_an_owner_knows(root):
    def having(wanted):
        return sorted(row.name for row in all_rows() if wanted(row))

    for word in ("epd7in5_V2", "EPD7IN5_v2", "epd7in5-v2"):
        assert found(root, word) == [NAME], word
    for word in ("gdey075t7", "7in5", "7.5 v2", "Waveshare 7.5inch e-Paper HAT V2", "uc8179"):
        assert NAME in found(root, word), word
    for word in ("7.5", '7.5"', "7.50 inch"):
        assert sorted(found(root, word)) == having(lambda row: ' 7.5"' in row.title), word
    for word in ("800x480", "480X800", "800 \xd7 480"):
        assert sorted(found(root, word)) == having(lambda r: {r.width, r.height} == {800, 480})
    assert found(root, "epd7in5") == ["waveshare-7in5-v1"]
    for word in ("2.1", "800x48", "-" * 300, "zzzz"):
        refuse(root, "no panel matches", "panels", "--", word)
    refuse(root, f"did you mean {NAME}?", "panels", "epd7im5_V2")


def search(root, words):
    """Returns the names that are found, and the remark."""
    status, out, errors = finish(start(root, "panels", words))
    assert status == 0, (words, errors)
    return {line.split()[0] for line in out.decode().splitlines()}, errors


def test_panels_finds_the_words_of_a_shop(root):
    for words, wanted in (
            ("spectra 6", " ".join(row.name for row in all_rows() if row.inks == "six")),
            ("7.3 spectra 6", "inky-impression-7in3-e6 waveshare-7in3e waveshare-photopainter"),
            ("4inch E Ink Spectra 6 (E6) Full Color E-Paper Display, 600\xd7400",
             "inky-impression-4in0-e6 waveshare-4in0e"),
            ('Inky Impression 7.3" (2025 Edition)', "inky-impression-7in3-e6"),
            ("5.65inch ACeP 7-Color E-Paper", "waveshare-5in65f"),
            ("7.3 7 colour", "inky-impression-7in3 waveshare-7in3f"),
            ("6", "waveshare-6in-it8951 waveshare-6in-hd-it8951"),
            ("touch", "waveshare-2in13-v2 waveshare-2in13-v3 waveshare-2in13-v4 waveshare-2in9-v2"),
            ("2.9inch Touch e-Paper HAT for Raspberry Pi, 296\xd7128, Black / White, SPI",
             "waveshare-2in9-v2"),
            ("weact 4.2", "waveshare-4in2-v2 waveshare-4in2b-v2"),
            ("WeAct Studio 2.13 black and white", "depg0213bn"),
            ("weact 2.9", "weact-2in9 weact-2in9-red"),
            ("weact 1.54", "weact-1in54"),
            ("weact 3.7", "weact-3in7"),
            ("FPC-A002", "adafruit-2in13-bonnet"),
            ("FPC-7528B", "adafruit-2in13-bonnet-legacy"),
            ("HINK-E0213A22", "adafruit-2in13-bonnet-ssd1675 adafruit-2in13-bonnet-ssd1675b"),
            ("PIM773", "inky-impression-7in3-e6")):
        assert search(root, words) == (set(wanted.split()), ""), words
    assert "inky-impression-13in3," in setup(root, "", "pim774")[0]
    # This alias was released, so WeAct's module with the same glass may not take it.
    assert "adafruit-3in7," in setup(root, "", "GDEY037T03")[0]

    source = (TOP / "tools/epaperctl/shops.c").read_text()
    listed = set(re.findall(r'\t{ "(.*?)"', source))
    assert listed and listed <= {row.name for row in all_rows()}


def test_panels_says_what_is_left_out(root):
    """The last three are each the start of another panel's name."""
    for words, title in (("epd12in48b_V2", '12.48" B'), ("12.48", '12.48" and the'),
                         ("1304x984", '12.48"'), ("epd3in52", '3.52"'),
                         ("epd1in54b", '1.54" B V1'), ("waveshare-3in52", '3.52"')):
        refuse(root, f"leaves out the Waveshare {title}", "panels", words)
        refuses(root, f"leaves out the Waveshare {title}", words)
    names, remark = search(root, "1.54 red")
    assert "waveshare-1in54b-v2" in names and 'leaves out the Waveshare 1.54" B V1' in remark
    # A slip of the finger is not put right with a panel of another size.
    refuse(root, "lists them all", "panels", "epd1in55b_V2")

    manual = (TOP / "Documentation/panels.md").read_text().split("## Left out")[1].split("##")[0]
    names = re.findall(r"\b[a-z]+-\d+in[\w-]+", manual)
    source = (TOP / "tools/epaperctl/shops.c").read_text()
    assert sorted(names) == sorted(re.findall(r'LEFT_OUT\("(.*?)"', source))
    for name in names:
        refuse(root, "leaves out", "panels", name)


def test_simulator_and_demo_take_the_names_of_setup(root):
    def run(program, *words, **environment):
        done = subprocess.run([TOP / "tools/sim" / program, *words], capture_output=True,
                              text=True, env={**os.environ, **environment}, check=False)
        return done.returncode, done.stdout, done.stderr

    for name in ("epd7in3e", "epaper-Waveshare_7in3E"):
        assert run("epaper-sim", "--list", "--panel", name)[:2] == (0, "waveshare-7in3e 800 480\n")
    # The demo checks the rotation after the name, and before it boots.
    for name, message in (("epd7in3e", "no ROTATION"), ("inky_uc8159", "several panels"),
                          ("epd7in3x", "did you mean waveshare-7in3e"), ("epd12in48", "leaves")):
        status, _, errors = run("demo", PANEL=name, ROTATION="1")
        assert status == 2 and message in errors and len(errors) < 200, errors
