# SPDX-License-Identifier: GPL-2.0-only
"""How "show" turns a picture, keeps codes sharp, and gives vendors' colours their inks."""

import subprocess

from PIL import Image, ImageOps

import pictures
from harness import SIZE, Panel, refuse
from host_pictures import distance, drawn_box
from pictures import clean, save

PURE = {"black": 0x000000, "white": 0xFFFFFF, "green": 0x00FF00, "blue": 0x0000FF,
        "red": 0xFF0000, "yellow": 0xFFFF00, "orange": 0xFF8000}
SEVEN = " ".join(PURE)
SIX = "black white yellow red blue green"
FOUR = "black white yellow red"
SIXTEEN = " ".join(["black", *(f"grey{level}" for level in range(1, 15)), "white"])
# Inky's colours at full saturation, in the order of the inks
INKY = (
    (SEVEN, (0x393039, 0xFFFFFF, 0x3A5B46, 0x3D3B5E, 0x9C484B, 0xD0BE47, 0xB16A49)),
    (SEVEN, (0x000000, 0xD9F2FF, 0x037C4C, 0x1B2EC6, 0xF55022, 0xFFFF44, 0xEF792C)),
    (SIX, (0x000000, 0xA1A4A5, 0xD0BE47, 0x9C484B, 0x3D3B5E, 0x3A5B46)),
    (FOUR, (0x0D0D0D, 0x474747, 0x513E0A, 0x2A0D0A)),
)


def rgb(colour):
    return tuple(colour.to_bytes(3, "big"))


def dots(colours):
    """Each pixel differs from its neighbours, as in a dithered picture."""
    picture = Image.new("RGB", SIZE)
    picture.putdata([colours[(x + y) % len(colours)]
                     for y in range(SIZE[1]) for x in range(SIZE[0])])
    return picture


def greys(levels):
    return dots([(level,) * 3 for level in levels])


def test_rotate_turns_clockwise(root):
    panel = Panel(root)
    for degrees in (0, 90, 180, 270, -90):
        stored = clean().rotate(degrees, expand=True)
        assert not distance(panel.show(save(stored), f"--rotate={degrees}"), clean()), degrees
    mirrored = pictures.turned_jpeg(clean().rotate(90, expand=True), 5)
    assert distance(panel.show(mirrored, "--rotate", "90"), clean()) <= 2
    for word in ("45", "", "left", "90 180"):
        refuse(root, "--rotate takes 0, 90, 180 or 270", "show", "--rotate", word, "-", status=2)


def test_only_the_panel_s_size_on_its_side_turns_by_itself(root):
    panel = Panel(root)
    lying = clean().rotate(-90, expand=True)
    for data in (save(lying), pictures.pdf(lying)):
        assert not distance(panel.show(data), clean())
    assert drawn_box(panel.show(save(lying), "--rotate", "0")) == (0, 95, 122, 155)
    assert drawn_box(panel.show(save(lying.resize((251, 122))))) == (0, 95, 122, 154)


def scan(root, frame):
    """Without any tone, since the glass would get dots for it."""
    assert {colour for _, colour in frame.getcolors()} == {(0, 0, 0), (255, 255, 255)}
    ImageOps.expand(frame, 8, "white").resize((414, 798), Image.NEAREST).save(root / "frame.png")
    return subprocess.run(["zbarimg", "-q", "--raw", "--nodbus", root / "frame.png"],
                          capture_output=True, text=True).stdout.strip()


def test_a_qr_code_scans(root):
    panel = Panel(root)
    for length, size, margin, options in ((5, 1, 4, []), (70, 1, 4, []), (70, 1, 0, []),
                                          (70, 2, 2, []), (70, 10, 4, []), (200, 1, 4, []),
                                          (70, 3, 4, ["--stretch"])):
        text = ("https://example.org/" * 10)[:length]
        code = subprocess.run(["qrencode", "-s", str(size), "-m", str(margin), "-o", "-", text],
                              capture_output=True, check=True).stdout
        assert scan(root, panel.show(code, *options)) == text, (length, size, margin)


def test_a_barcode_s_bars_keep_their_ratios(root):
    panel = Panel(root)
    left = "0001101 0011001 0010011 0111101 0100011 0110001 0101111 0111011 0110111 0001011".split()
    digits = "12345670"
    right = "".join(left[int(digit)] for digit in digits[4:]).translate({48: 49, 49: 48})
    bars = f"{0:07}101{''.join(left[int(digit)] for digit in digits[:4])}01010{right}101{0:07}"
    code = Image.frombytes("L", (len(bars), 1), bytes(255 * (bar == "0") for bar in bars))
    code = code.resize((len(bars), 30), Image.NEAREST)
    assert scan(root, panel.show(save(code), "--rotate", "90")) == digits
    assert scan(root, panel.show(save(code))) == digits


def test_a_small_photo_is_enlarged_smoothly_to_the_edges(root):
    photo = Image.effect_noise((50, 50), 60).point(lambda value: min(value, 200))
    frame = Panel(root).show(save(photo))
    assert drawn_box(frame) == (0, 64, 122, 186)
    assert distance(frame.crop(drawn_box(frame)),
                    photo.resize((122, 122), Image.NEAREST).convert("RGB")) > 30


def test_inky_s_colours_get_their_inks(root):
    panel = Panel(root)
    for inks, saturated in INKY:
        panel.set(inks=inks)
        pure = [rgb(PURE[name]) for name in inks.split()]
        plain = [(255, 140, 0) if colour == (255, 128, 0) else colour for colour in pure]
        for share in (0, 1 / 3, 0.5, 1):
            blend = [tuple(int(a * (1 - share) + b * share) for a, b in zip(colour, rgb(full)))
                     for colour, full in zip(plain, saturated)]
            assert not distance(panel.show(save(dots(blend))), dots(pure)), (inks, share)


def test_vendors_greys_get_their_inks(root):
    panel = Panel(root)
    four, ours = greys([0, 0x80, 0xC0, 255]), greys([0, 85, 170, 255])
    for picture in (four, ours):
        picture.paste((99, 99, 99), (0, 0, 9, 9))
    assert not distance(panel.show(save(four)), four)
    panel.set(mode="grey")
    for picture in (four, ours):
        assert not distance(panel.show(save(picture)), ours)

    panel.set(inks=SIXTEEN)
    for step in (16, 17):
        assert not distance(panel.show(save(greys(range(0, 256, step)))), greys(range(0, 256, 17)))


def test_other_pictures_keep_their_colours(root):
    panel = Panel(root)
    page = Image.new("RGB", SIZE, "white")
    page.paste(Image.effect_noise((40, 40), 40))
    for settings in ({"inks": SEVEN}, {"inks": SIX}, {"inks": FOUR}, {"inks": SIXTEEN},
                     {"inks": "black white", "mode": "grey"}):
        panel.set(**settings)
        for picture in (page, greys([0, 0xD1]), greys(range(0, 256, 17)),
                        dots([(255, 255, 255), (33, 150, 243), (76, 175, 80)])):
            assert not distance(panel.show(save(picture)), picture), settings


def test_fill_can_keep_the_top(root):
    panel = Panel(root)
    for degrees in (0, 90, 180, 270):
        head = clean().rotate(degrees, expand=True)
        portrait = Image.new("RGB", (head.width, 3 * head.height), "red")
        portrait.paste(head)
        turn = f"--rotate={degrees}"
        assert not distance(panel.show(save(portrait), "--fill=top", turn), clean()), degrees
        assert panel.show(save(portrait), "--fill", turn).getcolors()[0][1] == (255, 0, 0)

    wide = Image.new("RGB", (3 * SIZE[0], SIZE[1]), "red")
    wide.paste(clean(), (SIZE[0], 0))
    assert not distance(panel.show(save(wide), "--fill=top"), clean())
    refuse(root, "give --fill or --fill=top", "show", "--fill=up", "-", status=2)


def test_margins_do_not_change_the_turn(root):
    """The mat leaves an upright window of a glass that lies."""
    panel = Panel(root, name="inky-what")
    panel.set(margins="0,189,50,189")
    assert not distance(panel.show(save(clean().rotate(-90, expand=True))), clean())

    panel.set(panel="depg0213bn", margins="125,61,125,61")
    whole = clean().rotate(-90, expand=True).resize((500, 244), Image.NEAREST)
    assert distance(panel.show(save(whole)), panel.show(save(whole), "--rotate=270")) == 0
