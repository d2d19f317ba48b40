# SPDX-License-Identifier: GPL-2.0-only
"""The Python package, against plain files. Each case has a process of its own, under "run"."""
import importlib
import inspect
import os
import random
import shutil
import signal
import subprocess
import sys
import warnings
from pathlib import Path

import harness
from PIL import Image

ROOT = Path(os.environ.get("EPAPERCTL_ROOT", "/nonexistent"))
SIZE, SIDEWAYS = (122, 250), (250, 122)
BLACK, WHITE, RED = (0, 0, 0), (255, 255, 255), (255, 0, 0)
SIX = [BLACK, WHITE, RED, (255, 255, 0), (0, 0, 255), (0, 255, 0)]


def panel(name="depg0213bn", rotation=0, **files):
    made = harness.Panel.at(ROOT)
    made.set(**{"panel": name, "rotation": rotation, "margins": "0,0,0,0", **files})
    if rotation % 180:
        made.set(size="250x122")
    return made


def frame(fake):
    size = tuple(map(int, fake.get("size").split("x")))
    return Image.frombytes("RGB", size, fake.fb.read_bytes(), "raw", "BGRX")


def expect(fake, picture, hints=None):
    assert frame(fake).tobytes() == picture.convert("RGB").tobytes()
    assert hints is None or fake.get("hints") == hints, fake.get("hints")


def noise(size=SIZE, colours=(BLACK, WHITE), seed=1):
    picture = Image.new("RGB", size)
    picture.putdata(random.Random(seed).choices(colours, k=size[0] * size[1]))
    return picture


def photo(size=SIZE):
    return Image.linear_gradient("L").rotate(20).resize(size)


def refused(message, call, *arguments, **keywords):
    try:
        call(*arguments, **keywords)
    except Exception as error:
        assert message in str(error) and not isinstance(error, OSError), repr(error)
    else:
        raise AssertionError(f"no error with {message}")


def package():
    sys.path.append(str(harness.TOP / "tools/python"))
    import epaperctl
    return epaperctl


def test_show_gives_the_frame_and_its_hints():
    fake = panel()
    shown = package().Panel()
    assert (shown.size, shown.inks, shown.modes[-1]) == (SIZE, ("black", "white"), "grey")
    for mode in ("1", "L", "P", "RGB", "RGBA", "CMYK"):
        shown.show(noise().convert(mode))
        expect(fake, noise(), "none")
    shown.show(photo(), mode="gray", dither="ordered")
    assert fake.get("hints") == "mode=grey dither=ordered"
    shown.show(photo(), now=True)
    assert fake.get("hints") == "min_interval_ms=0"
    shown.show(Image.new("RGBA", SIZE))
    expect(fake, Image.new("RGB", SIZE, WHITE))
    shown.show(Image.new("I;16", SIZE, 0x4040))
    expect(fake, Image.new("L", SIZE, 0x40))
    shown.show(Image.new("1", (10, 10)))
    assert [frame(fake).getpixel((60, y)) for y in (0, 125, 249)] == [WHITE, BLACK, WHITE]
    fake.set(invert=1)
    shown.clear()
    expect(fake, Image.new("1", SIZE))


def test_a_sideways_picture_lands_as_under_its_makers_library():
    """The command must agree."""
    for name, rotation, anticlockwise in (
            ("depg0213bn", 0, 90), ("depg0213bn", 90, 90), ("depg0213bn", 180, 90),
            ("depg0213bn", 270, 270), ("inky-phat", 0, 270), ("inky-phat", 90, 90),
            ("waveshare-5in79", 0, 270), ("waveshare-5in79b", 90, 270)):
        fake = panel(name, rotation, size="122x250")
        picture = noise(SIZE if rotation % 180 else SIDEWAYS)
        package().Panel().show(picture)
        expect(fake, picture.rotate(anticlockwise, expand=True))
        picture.save(ROOT / "picture.png")
        fake.fb.write_bytes(b"")
        harness.succeed(ROOT, "show", "picture.png")
        expect(fake, picture.rotate(anticlockwise, expand=True))


def test_vendors_colours_become_inks_but_not_in_a_photo():
    fake = panel(inks="black white green blue red yellow orange")
    package().Panel().show(noise(colours=[(255, 140, 0), RED]))
    expect(fake, noise(colours=[(255, 128, 0), RED]))
    package().Panel().show(noise(colours=[(0x80,) * 3, (0xc0,) * 3]), "grey")
    expect(fake, noise(colours=[(85,) * 3, (170,) * 3]))
    package().Panel().show(photo(), "grey")
    expect(fake, photo())


def test_errors_give_their_cause():
    fake = panel("waveshare-7in5-v2", modes="auto full partial")
    epaperctl = package()
    shown = epaperctl.Panel()
    refused("choose from auto, full, partial; newer glass", shown.show, noise(), "grey")
    refused("choose from auto, none", shown.show, noise(), dither="random")
    refused("takes a Pillow image, not str", shown.show, "photo.png")
    assert not fake.fb.read_bytes()
    refused("is not an e-paper panel; choose from spi0.0", epaperctl.Panel, "/dev/null")
    fake.set(sequence="8 7", errors=1, last_error="BUSY is stuck")
    refused("spi0.0: the refresh failed: BUSY is stuck", shown.device.wait, "0")

    harness.Panel(ROOT, 1, "gdew027w3")
    assert epaperctl.Panel().name == "waveshare-7in5-v2"
    del os.environ["EPAPER_DEVICE"]
    refused("several panels", epaperctl.Panel)
    for name in ("spi0.1", "gdew027w3", "fb1", "spi0.1-card", ROOT / "dev/epaper/spi0.1-fb"):
        assert epaperctl.Panel(name).name == "gdew027w3"


def test_the_packages_facts_are_those_of_the_project():
    import rows
    package()
    from epaperctl import panel as module
    assert list(module.HAVE_NEW_GLASS) == [row.name for row in rows.load() if row.new_glass_times]
    version = (harness.TOP / "debian/changelog").read_text().split("(")[1].split(")")[0]
    assert f'version = "{version}"' in (harness.TOP / "tools/python/pyproject.toml").read_text()


def test_each_format_of_buffer_arrives_exactly():
    from shop_epd import panels
    fake = panel()
    for cls, colours in ((panels.Mono, SIX[:2]), (panels.BottomUp, SIX[:2]), (panels.SixInks, SIX)):
        fake.set(inks="black white" if len(colours) == 2 else "black white yellow red blue green")
        epd = cls()
        for seed in range(4):
            picture = noise(SIDEWAYS if seed % 2 else SIZE, colours, seed)
            buffer = epd.getbuffer(picture)
            epd.display(bytes(buffer) if seed > 1 else buffer)
            expect(fake, panels.upright(picture), "mode=full")


def test_a_photo_arrives_before_its_dithering_unless_the_program_changes_it():
    from shop_epd import panels
    fake, epd = panel(), panels.Mono()
    buffer = epd.getbuffer(photo(SIDEWAYS))
    epd.display(buffer)
    expect(fake, panels.upright(photo(SIDEWAYS)))

    buffer[0] ^= 0x80
    epd.display(buffer)
    expect(fake, Image.frombytes("1", SIZE, bytes(buffer), "raw", "1;I"))
    epd.display([~byte for byte in buffer])
    expect(fake, Image.frombytes("1", SIZE, bytes(buffer)))


def test_the_overlays_rotation_changes_nothing_on_the_glass():
    from shop_epd import panels
    fake = panel(rotation=90)
    epd = panels.Mono()
    epd.display(epd.getbuffer(noise()))
    expect(fake, noise().rotate(90, expand=True))


def test_a_programs_picture_is_scaled_into_the_margins():
    from shop_epd import panels
    fake = panel(margins="50,1,75,60", size="61x125")
    epd = panels.Mono()
    picture = Image.new("1", SIZE, 1)
    picture.paste(0, (0, 0, 60, 124))
    epd.display(epd.getbuffer(picture))
    corners = [frame(fake).getpixel(at) for at in ((0, 0), (27, 59), (33, 59), (27, 65))]
    assert corners == [BLACK, BLACK, WHITE, WHITE], corners


def test_two_planes():
    from shop_epd import panels
    fake, epd = panel(inks="black white red"), panels.TwoPlanes()
    assert inspect.getfullargspec(epd.display).args == ["self", "imageblack", "imagered"]
    colour = noise(seed=2).convert("1")
    epd.display(epd.getbuffer(photo()), imagered=epd.getbuffer(colour))
    expect(fake, Image.composite(photo().convert("RGB"), Image.new("RGB", SIZE, RED), colour))


def test_the_programs_mode_is_the_pictures_hint():
    from shop_epd import panels
    fake, epd = panel(modes="auto full fast partial grey"), panels.Mono()
    buffer = epd.getbuffer(noise())
    for init, display, mode in ((epd.init_Fast, epd.display, "fast"),
                                (lambda: epd.init(epd.lut_partial_update), epd.display, "partial"),
                                (lambda: epd.init(1), epd.displayPartBaseImage, "full"),
                                (lambda: epd.init(epd.lut_full_update), epd.display, "full")):
        assert init() == 0
        display(buffer)
        expect(fake, noise(), f"mode={mode}")

    greys = epd.getbuffer_4Gray(noise(colours=[BLACK, (0x80,) * 3, (0xc0,) * 3]))
    epd.display_4Gray(greys)
    expect(fake, noise(colours=[BLACK, (85,) * 3, (170,) * 3]), "mode=grey")
    fake.set(modes="auto full")
    with warnings.catch_warnings(record=True) as said:
        epd.display_4Gray(greys)
    assert "greys are dithered" in str(said[0].message) and fake.get("hints") == "mode=full"


def test_a_window_from_a_whole_buffer_or_from_its_own():
    from shop_epd import panels
    fake, epd = panel(), panels.Mono()
    box, wanted = (16, 30, 48, 70), noise()
    epd.display(epd.getbuffer(wanted))
    epd.display_Partial(epd.getbuffer(noise(seed=2)), 17, 30, 44, 70)
    wanted.paste(noise(seed=2).crop(box), box)
    expect(fake, wanted, "mode=partial")
    epd.display_Partial([0xff] * 4 * 40, *box)
    wanted.paste(BLACK, box)
    expect(fake, wanted)


def test_a_clear_gives_way_to_a_picture_and_else_is_shown():
    from shop_epd import panels
    fake, epd = panel(), panels.Mono()
    epd.init(1)
    epd.Clear()
    assert not fake.fb.read_bytes()
    epd.display(epd.getbuffer(noise()))
    epd.sleep()
    expect(fake, noise(), "mode=full")

    epd.Clear(0xff)
    epd.sleep()
    expect(fake, Image.new("1", SIZE))
    for ending in ("Mono().Clear()", "atexit.register(Mono().Clear)", "ByMode().Clear(0)",
                   "Mono().Clear(); os.kill(os.getpid(), 15); time.sleep(99)"):
        epd.display(epd.getbuffer(noise()))
        status = subprocess.run([sys.executable, "-B", "-c", "import atexit, os, time; "
                                 f"from shop_epd.panels import *; {ending}"]).returncode
        assert status == (-15 if "kill" in ending else 0)
        expect(fake, Image.new("1", SIZE, 1))


def test_a_signals_handler_may_draw_while_a_picture_is_awaited():
    from shop_epd import panels
    fake, epd = panel(sequence="8 7"), panels.Mono()

    def leave(*_):
        fake.set(sequence="8 8")
        epd.Clear()
        epd.sleep()

    signal.signal(signal.SIGALRM, leave)
    buffer = epd.getbuffer(noise())
    signal.alarm(1)
    epd.display(buffer)
    expect(fake, Image.new("1", SIZE, 1))


def test_a_window_keeps_what_an_earlier_run_has_drawn():
    import numpy
    from shop_epd import panels
    fake, wanted = panel(rotation=90), noise()
    fake.fb.write_bytes(wanted.rotate(90, expand=True).tobytes("raw", "BGRX"))
    panels.Mono().display_Partial(numpy.full(8, 0xff), 8, 8, 16, 16)
    wanted.paste(BLACK, (8, 8, 16, 16))
    expect(fake, wanted.rotate(90, expand=True))


def test_what_cannot_be_served_is_an_error():
    import spidev
    from shop_epd import epdconfig, panels
    fake, epd = panel(), panels.Mono()
    refused("cannot serve raw access", epd.send_command, 0x12)
    refused("cannot serve raw transfers", lambda: epdconfig.SPI.writebytes2([1]))
    refused("opens spi0.0 itself", spidev.SpiDev, 0, 0)
    refused("opens spi0.0 itself", spidev.SpiDev().open, 0, 0)
    refused("the buffer has 3 bytes", epd.display, [1, 2, 3])
    refused("was given 64x64 pixels", epd.getbuffer, noise((64, 64)))
    other = panels.Mono()
    other.width = 400
    refused("is for a panel of 400x250, but depg0213bn has 122x250", other.init)
    refused("driven by another program", panels.Commanded().display, "sudo ./epd")
    assert not fake.fb.read_bytes() and panels.Lcd().getbuffer(None) == "its own"


def test_a_touch_hat_keeps_its_own_pins():
    import gpiozero
    from touch_epd import config
    assert config.module_init() == 0 and gpiozero.claimed == [config.INT]
    assert (config.digital_read(config.INT), config.i2c_readbyte(0)) == (1, "touched")
    refused("cannot serve raw transfers", config.spi_writebyte, [0x12])


def test_an_inky():
    import hat
    fake = panel("inky-phat-ssd1608-red", inks="black white red", borders="white black red")
    board = hat.Board()
    board.set_image(photo(SIDEWAYS), saturation=1)
    board.show()
    expect(fake, photo(SIDEWAYS).rotate(-90, expand=True), "mode=full saturation=75 border=white")

    board.set_image(Image.new("P", SIDEWAYS, hat.BLACK))
    board.set_pixel(3, 6 + 5, hat.RED)
    board.border_colour, board.v_flip = hat.RED, True
    board.show()
    wanted = Image.new("RGB", SIDEWAYS)
    wanted.putpixel((249 - 3, 5), RED)
    expect(fake, wanted.rotate(-90, expand=True), "mode=full border=red")
    refused("cannot serve raw commands", board._send_command, 0x12)


def test_an_it8951():
    import controller
    fake = panel()
    refused("is for an IT8951", controller.EPD)
    fake.set(controller="it8951", panel="waveshare-10in3-it8951", inks="black grey1 white")
    fake.set_property("vcom-millivolt", -1530)
    with warnings.catch_warnings(record=True) as said:
        epd = controller.EPD(vcom=-2.06)
    assert "stays at the overlay's -1.53 V" in str(said[0].message)

    wanted = photo()
    epd.load_img_area(wanted.tobytes())
    epd.display_area((0, 0), (epd.width, epd.height), 2)
    expect(fake, wanted.transpose(Image.FLIP_LEFT_RIGHT), "mode=full")
    epd.load_img_area(b"\xf0" * 64, xy=(8, 8), dims=(8, 8))
    epd.display_area((8, 8), (8, 8), 1)
    wanted.paste(255, (8, 8, 16, 16))
    expect(fake, wanted.transpose(Image.FLIP_LEFT_RIGHT), "mode=partial")
    refused("cannot serve raw commands", epd.read_register, 0)


def test_run_passes_the_command_on():
    script = "import os, sys; print(sys.argv[1:], os.environ['EPAPER_DEVICE']); sys.exit(7)"
    found = harness.finish(harness.start(ROOT, "run", sys.executable, "-c", script, "-h", "--json"))
    assert found == (7, b"['-h', '--json'] spi0.0\n", ""), found
    harness.refuse(ROOT, "cannot run nothing", "run", "--", "nothing", status=127)
    harness.refuse(ROOT, "usage: epaperctl run COMMAND", "run", status=2)


def test_a_venv_without_the_package_or_pillow():
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", ROOT / "venv"], check=True)
    pillow = Path(Image.__file__).parent.parent
    python = ROOT / "venv/bin/python"
    (ROOT / "only").mkdir()
    shutil.copy(importlib.import_module("spidev").__file__, ROOT / "only")
    subprocess.run([python, "-B", "-c",
                    f"import sys; sys.path += ['{ROOT}/only']; import json, spidev"], check=True)
    script = f"import sys; sys.path += ['{pillow}']; from shop_epd.panels import *; Mono().Clear()"
    subprocess.run([python, "-B", "-c", script], check=True)
    expect(panel(), Image.new("1", SIZE, 1))


if __name__ == "__main__":
    globals()[sys.argv[1]]()
