# SPDX-License-Identifier: GPL-2.0-only
"""What "set" and the options of "show" write for the words that people type."""

from harness import SIZE, Panel, refuse, succeed
from pictures import save
from PIL import Image


def test_each_spelling_does_what_it_says(root):
    panel = Panel(root)
    for typed, key, value in (
            ("mode gray", "mode", "grey"), ("mode Grey", "mode", "grey"),
            ("mode=full", "mode", "full"), ("mode = fast", "mode", "fast"),
            ("MODE= Partial", "mode", "partial"), ("mode=full -d spi0.0", "mode", "full"),
            ("invert on", "invert", "1"), ("invert OFF", "invert", "0"),
            ("invert=true", "invert", "1"), ("invert False", "invert", "0"),
            ("invert yes", "invert", "1"), ("dither off", "dither", "none"),
            ("dither on", "dither", "auto"), ("full-every off", "full_every", "0"),
            ("max_age_s never", "max_age_s", "0"), ("border Black", "border", "black"),
            ("saturation 0.5", "saturation", "50"), ("saturation .29", "saturation", "29"),
            ("saturation 1.0", "saturation", "100"), ("saturation 0,7", "saturation", "70"),
            ("saturation 1", "saturation", "1"), ("saturation 80%", "saturation", "80"),
            # The driver refuses these. 0 would mean "at once", not "never".
            ("sleep_after_ms off", "sleep_after_ms", "off"), ("full_every on", "full_every", "on"),
            ("saturation 1.5", "saturation", "1.5"), ("saturation -0.5", "saturation", "-0.5")):
        panel.set(**{key: "unset"})
        succeed(root, "set", *typed.split())
        assert panel.get(key) == value, (typed, panel.get(key))
    assert succeed(root, "get", "Full-Every") == b"on\n"


def test_one_whole_setting_is_needed(root):
    panel = Panel(root)
    for typed in ("mode", "mode=full invert=1", "mode full fast"):
        refuse(root, "usage: epaperctl set KEY VALUE", "set", *typed.split(), status=2)
    assert (panel.get("mode"), panel.get("invert")) == ("auto", "0")


def test_show_gives_hints_and_changes_no_setting(root):
    panel = Panel(root)
    picture = save(Image.new("RGB", SIZE, "white"))
    panel.show(picture, "--mode", "Gray", "--dither=off")
    assert panel.get("hints") == "mode=grey dither=none"
    assert (panel.get("mode"), panel.get("dither")) == ("auto", "auto")
    assert b"mode=grey dither=none" in succeed(root, "status")
    refuse(root, "has its own dither", "set", "dither", "ordered", status=0)
    panel.show(picture)
    assert panel.get("hints") == "none"

    for option, message in (("--mode=fast", "choose from auto, full, partial, grey"),
                            ("--mode=full, partial", "mode cannot be"),
                            ("--dither=", "choose from auto, none, ordered, diffusion")):
        refuse(root, message, "show", option, "-", data=picture)


def test_show_on_a_driver_from_before_hints(root):
    panel = Panel(root)
    (panel.folder / "hints").unlink()
    picture = Image.new("RGB", SIZE, "white")
    assert panel.show(save(picture)).tobytes() == picture.tobytes()
    refuse(root, "reboot", "show", "--mode=full", "-", data=save(picture))


def test_now_lifts_the_rate_limit_for_one_picture(root):
    panel = Panel(root)
    panel.show(save(Image.new("RGB", SIZE, "white")), "--now", "--mode=full")
    assert panel.get("hints") == "mode=full min_interval_ms=0"
    assert panel.get("min_interval_ms") == "auto"


def test_a_driver_from_before_rotation_and_margins(root):
    panel = Panel(root)
    panel.set_property("rotation", 180)
    for key in ("rotation", "margins"):
        (panel.folder / key).unlink()
        refuse(root, "reboot", "set", key, "0")
    assert b'"rotation": 180,' in succeed(root, "status", "--json")
    for command in ("status", "get", "save"):
        assert b"margins" not in succeed(root, command)
    panel.show(save(Image.new("RGB", SIZE, "white")))
