# SPDX-License-Identifier: GPL-2.0-only
"""The command "setup", on a folder that stands in for the boot partition."""

import functools
import os
import pty
import random
import re
import resource
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

from harness import BUILD, SAMPLES, TOP, Panel, finish, refuse, start, succeed

sys.path.append(str(TOP / "tools/catalogue"))
import rows  # noqa: E402

NAME = "waveshare-7in5-v2"
LINE = f"dtoverlay=epaper-{NAME},console=off\n"
SECOND = ("dtoverlay=epaper-depg0213bn,spi0-1\n"
          "dtparam=dc-gpio=5,reset-gpio=6,busy-gpio=12,no-power\n")
STOCK = "# Comment\ndtparam=audio=on\ndtoverlay=vc4-kms-v3d\n\n[cm4]\notg_mode=1\n\n[all]\n"

all_rows = functools.cache(rows.load)


def config(root, text=None):
    path = root / "boot/firmware/config.txt"
    if text is not None:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text.encode())
    return path


def setup(root, text, *arguments):
    """Returns the new file, the output and the warnings."""
    path = config(root, text)
    status, out, errors = finish(start(root, "setup", *arguments))
    assert status == 0, (arguments, errors)
    return path.read_bytes().decode(), out.decode(), errors


def refuses(root, message, *arguments, status=2):
    path = config(root, STOCK)
    path.with_name("config.txt.epaper.bak").unlink(missing_ok=True)
    refuse(root, message, "setup", *arguments, status=status)
    assert path.read_text() == STOCK and not list(path.parent.glob("config.txt.*"))


def found(root, *word):
    return [line.split()[0] for line in succeed(root, "panels", *word).decode().splitlines()]


def real_overlay(root, name, folder="overlays"):
    built = config(root).parent / folder
    subprocess.run(["make", "-s", "-C", TOP / "dt-bindings/overlays", f"O={built}",
                    built / f"epaper-{name}.dtbo"], check=True)
    return built / f"epaper-{name}.dtbo"


def test_setup_adds_the_line_once(root):
    config(root, "").chmod(0o640)
    text, out, errors = setup(root, STOCK, NAME)
    assert (text, errors) == (STOCK + LINE, "") and f"  + {LINE}" in out
    assert config(root).stat().st_mode & 0o777 == 0o640

    text, out, _ = setup(root, None, NAME)
    assert text == STOCK + LINE and "already" in out
    files = {path.name: path.read_text() for path in config(root).parent.iterdir()}
    assert files == {"config.txt": text, "config.txt.epaper.bak": STOCK}


def test_setup_takes_any_name_and_the_console(root):
    for name in ("epd7in5_V2", "EPD7IN5_V2", f"epaper-{NAME}", "Waveshare_7in5_V2"):
        assert setup(root, "", name)[0] == LINE, name
    assert setup(root, "", "--console", NAME)[0] == f"dtoverlay=epaper-{NAME}\n"
    assert setup(root, "", NAME, "console=on")[0] == f"dtoverlay=epaper-{NAME},console=on\n"


def test_setup_suggests_and_does_not_guess(root):
    for typed in ("wavshare-7in5-v2", "epd7in5_V2x", "7.5 v2", "GDEY075T7-T01"):
        refuses(root, NAME, typed)
    refuses(root, "'epaperctl panels' lists them all", "toaster")
    refuses(root, "unknown panel ''", "")
    refuses(root, "give the panel's name")
    refuses(root, "raspi-config nonint do_i2c 0")


def at_terminal(root, typed, *arguments):
    keyboard, terminal = pty.openpty()
    process = start(root, "setup", *arguments, stdin=terminal)
    os.write(keyboard, typed)
    result = finish(process, None)
    os.close(keyboard)
    os.close(terminal)
    return result


def test_setup_asks_at_a_terminal(root):
    path = config(root, "")
    assert at_terminal(root, b"7.5\n\x04")[0] == 1 and path.read_text() == ""
    number = found(root, "7.5").index(NAME) + 1
    status, _, said = at_terminal(root, f"toaster\n7.5\n{number}\n".encode())
    assert status == 0 and "No panel matches" in said and path.read_text() == LINE


def test_setup_is_read_by_all_boards_and_keeps_line_ends(root):
    crlf = LINE.replace("\n", "\r\n")
    for before, added in (("[pi4]\narm_boost=1\n", f"[all]\n{LINE}"),
                          ("[none]\n", f"[all]\n{LINE}"),
                          ("[all]\n [gpio4=1]", f"\n[all]\n{LINE}"), ("#[pi4]\n", LINE),
                          ("a=1\r\n[pi5]\r\n", f"[all]\r\n{crlf}"), ("a=1\r\nb=2", f"\r\n{crlf}"),
                          ("a=1\nb=\xe9\r\n", LINE), (f"[none]\n{LINE}[all]\n", LINE)):
        assert setup(root, before, NAME)[0] == before + added, before


def test_setup_replaces_only_the_panel_on_its_select(root):
    old = "dtoverlay=epaper-gdew027w3,rotation=90\n"
    for before, after in (
            (f"a=1\n{old}b=2\n", f"a=1\n{LINE}b=2\n"),
            (f"{SECOND}{old}", f"{SECOND}{LINE}"),
            (f"{old}{SECOND}", f"{LINE}{SECOND}"),
            (f"{old}{old}#{old}", f"{LINE}#{old}"),
            (f"[pi4]\n{old}", f"[pi4]\n[all]\n{LINE}"),
            (" dtoverlay=epaper-retired:spi0-0", LINE),
            ("dtoverlay=epaper-gdew027w3\ndtparam=spi0-1,no-power\n", None),
            (f"{old}dtparam=vcom=1500\ndtparam=audio=on,no-power\ndtoverlay=x\ndtparam=speed=1\n",
             f"{LINE}dtparam=audio=on\ndtoverlay=x\ndtparam=speed=1\n")):
        assert setup(root, before, NAME)[0] == (after or before + LINE), before

    text, out, _ = setup(root, old + SECOND, NAME, "spi0-1")
    assert text == f"{old}dtoverlay=epaper-{NAME},spi0-1,console=off\n"
    assert "  - dtparam=dc-gpio=5" in out


def test_setup_keeps_what_is_not_its_own(root):
    """On random files: the other lines stay in order, and a second run changes nothing."""
    others = ["", "# x", "[pi4]", "[all]", "[none]", "dtparam=audio=on", "dtoverlay=dwc2", "a b"]
    for seed in range(12):
        rng = random.Random(seed)
        end = rng.choice(["\n", "\r\n"])
        lines = ["#", *rng.choices(others + ["dtoverlay=epaper-gdew027w3"] * 2, k=12)]
        text = setup(root, end.join(lines) + end, NAME)[0]
        kept = [line for line in text.split(end)[:-1] if "epaper" not in line]
        before = [line for line in lines if "epaper" not in line]
        assert kept in (before, before + ["[all]"]), seed
        above = text.split(LINE.strip())
        assert len(above) == 2 and ["[all]", *re.findall(r"\[.*]", above[0])][-1] == "[all]", seed
        assert setup(root, None, NAME)[0] == text, seed


def test_setup_and_probe_deal_with_spi0_0cs(root):
    config(root, "dtparam=spi=on\ndtoverlay=spi0-0cs\n")
    refuse(root, "dtoverlay=spi0-0cs", "probe")
    text, out, _ = setup(root, None, NAME)
    assert text == f"dtparam=spi=on\n#dtoverlay=spi0-0cs\n{LINE}" and "chip select" in out
    refuse(root, "spidev0.0 is missing", "probe")

    # Until the reboot, the running device tree still has an empty list.
    selects = root / "sys/class/spi_master/spi0/of_node/cs-gpios"
    selects.parent.mkdir(parents=True)
    selects.touch()
    refuse(root, "dtoverlay=spi0-0cs", "probe")
    selects.write_bytes(bytes(24))
    refuse(root, "spidev0.0 is missing", "probe")


def test_setup_remove_gives_the_panel_back(root):
    refuses(root, "unknown panel", "--remove", "nothing")
    refuses(root, "usage: epaperctl setup --remove", "--remove", NAME, "rotation=90")
    before = f"dtparam=spi=on\ndtoverlay=spi0-0cs\n{STOCK}"
    for name in ("inky-phat", NAME):
        text, out, _ = setup(root, before, name, "rotation=90")
        assert "now needs: epaperctl run" in out
        assert setup(root, text, "--remove")[0] == before

    # The owner made this one a comment, and another panel stays.
    own = f"#dtoverlay=spi0-0cs\n{STOCK}"
    assert setup(root, setup(root, own, NAME)[0], "--remove")[0] == own
    assert setup(root, STOCK + LINE + SECOND, "--remove", "epd7in5_V2")[0] == STOCK + SECOND
    text, out, _ = setup(root, STOCK, "--remove")
    assert text == STOCK and "does not set up a panel" in out


def test_setup_and_a_refused_mode_name_new_glass(root):
    assert "epd7in5_V2_old" in setup(root, STOCK, "epd7in5_V2")[1]
    assert "older glass" not in setup(root, STOCK, "epd7in5_V2", "new-glass")[1]
    Panel(root, name=NAME).set(modes="auto full partial")
    refuse(root, "with the parameter new-glass", "show", "--mode", "grey", "-")


def test_setup_follows_includes(root):
    before = "include user.txt\ninclude absent.txt\ninclude config.txt\n"
    user = config(root, before).with_name("user.txt")
    user.write_text("dtoverlay=spi0-0cs\ndtoverlay=epaper-gdew027w3\n[pi4]\ndtparam=i2s=on\n")
    text, _, errors = setup(root, None, NAME)
    assert text == before and "dtparam=i2s=on" in errors
    assert user.read_text() == f"#dtoverlay=spi0-0cs\n{LINE}[pi4]\ndtparam=i2s=on\n"
    user.write_text("[pi4]\n")
    assert setup(root, "include user.txt\n", NAME)[0] == f"include user.txt\n[all]\n{LINE}"


def test_setup_writes_values_as_the_firmware_reads_them(root):
    for typed, written in (("rotate=-90", None), ("vcom=-1500", None), ("3wire=off", None),
                           ("ink=Yellow", "ink=yellow"), ("no-power=OFF", "no-power=off"),
                           ("vcom=-1.53V", "vcom=1530"), ("busy-gpio=023", "busy-gpio=23"),
                           ("speed=4MHz", "speed=4000000"), ("speed=1.5M", "speed=1500000"),
                           ("speed=500 kHz", "speed=500000"),
                           ("no-power=0,power-gpio=27", None), ("no-busy", None)):
        assert setup(root, "", "htew075c21", typed)[0] == \
            f"dtoverlay=epaper-htew075c21,{written or typed},console=off\n"

    many = ("spi0-1 dc-gpio=5 reset-gpio=6 busy-gpio=12 power-gpio=13 flip-horizontal "
            "rotation=270 speed=2000000 thermal-zone=outside").split()
    first, second = setup(root, "", NAME, *many)[0].splitlines()
    assert len(first) <= 98 and second.startswith("dtparam=")
    assert f"{first},{second[8:]}".split(",")[1:] == many + ["console=off"]
    assert setup(root, None, NAME, "spi0-1")[0].count("\n") == 1


def test_setup_refuses_bad_parameters(root):
    for message, *words in (
            ("no parameter 'rotaton'; choose from", "rotaton=90"),
            ("no parameter 'ink'", "ink=red"),
            ("no parameter 'no-busy'", "no-busy"), ("0, 90, 180 or 270", "rotation=45"),
            ("0, 90, 180 or 270", "rotation"), ("vcom must be from", "vcom=9000"),
            ("vcom must be from", "vcom=nan"), ("on or off", "console=maybe"),
            ("or 2MHz", "speed=4"), ("or 2MHz", "speed=4000"), ("or 2MHz", "speed=400MHz"),
            ("or 2MHz", "speed=4MB"), ("or 2MHz", "speed=nan"),
            ("BCM number", "dc-gpio=-1"), ("a name", "waveform="),
            ("a name", "thermal-zone=a\tb"), ("too long", "thermal-zone=" + "a" * 90),
            ("not a path", "waveform=/a"), ("without a value", "spi0-1=off"),
            ("not both", "3wire", "dc-gpio=5"), ("not both", "no-power", "power-gpio=5"),
            ("not both", "spi1-0", "read-back"), ("not both", "--console", "console=off"),
            ("give it once", "rotate=90", "rotation=0"), ("give it once", "spi0-0", "spi0-1"),
            ("RST and BUSY cannot both be GPIO 17", "busy-gpio=17"), ("SPI bus", "dc-gpio=8"),
            ("not take --device", "-d", "spi0.1")):
        refuses(root, message, NAME, *words)
    refuses(root, "red or yellow", "htew075c21", "ink=blue")


def test_setup_checks_the_waveform_file(root):
    assert "will not start without" in setup(root, "", "depg0213bn", "waveform=own.bin")[2]
    (root / "lib/firmware").mkdir(parents=True)
    (root / "lib/firmware/own.bin").write_bytes((SAMPLES / "version-1.bin").read_bytes())
    assert setup(root, "", "depg0213bn", "waveform=own.bin")[2] == ""
    refuse(root, "bad waveform file", "setup", NAME, "waveform=own.bin")


def test_setup_wants_vcom_where_it_has_no_default(root):
    """Of all rows, exactly those that say so."""
    def run(row):
        path = root / f"{row.name}.txt"
        path.touch()
        status, _, errors = finish(start(root, "setup", "--config", path, row.name))
        if row.needs_vcom:
            assert status == 2 and "printed on the panel's cable" in errors, row.name
            assert at_terminal(root, b"15\n-1.53\n", "--config", path, row.name)[0] == 0
        vcom = ",vcom=1530" if row.needs_vcom else ""
        assert path.read_text() == f"dtoverlay=epaper-{row.name}{vcom},console=off\n", errors

    with ThreadPoolExecutor(2) as pool:
        list(pool.map(run, {(row.chip, row.busy, *row.cs): row for row in all_rows()}.values()))


def test_setup_offers_the_overlays_own_parameters(root):
    kinds = {(*row.options, bool(row.dc), bool(row.cs[1])): row for row in all_rows()}
    with_parts = [row for row in all_rows() if row.name in ("gdew027w3", "waveshare-2in13-v4")]
    for row in (*kinds.values(), *with_parts):
        listed = subprocess.check_output(
            ["fdtget", "-p", real_overlay(root, row.name), "/__overrides__"], text=True)
        config(root, "")
        errors = finish(start(root, "setup", row.name, "nothing", "vcom=1500"))[2]
        offered = errors.split("choose from ")[1].strip().split(", ")
        # The driver alone knows whether a chip's VCOM can be set.
        assert {*offered, "vcom"} == {*listed.split()}, row.name


def test_setup_notices_an_overlay_of_another_version(root):
    overlay = real_overlay(root, NAME)
    subprocess.run(["fdtput", "-d", overlay, "/__overrides__", "console"], check=True)
    refuses(root, "lacks the parameter console", NAME, status=1)
    overlay.write_bytes(overlay.read_bytes()[:500])
    assert "missing or damaged" in setup(root, "", NAME)[2]


def test_setup_takes_margins(root):
    def written(*words):
        lines = setup(root, "", "depg0213bn", "--console", *words)[0]
        return " ".join(lines.replace("\ndtparam=", ",").strip().split(",")[1:])

    assert written("margins=045") == "margins=45"
    assert written("margins=1,2,3,4", "3wire") == \
        "margin-top=1 margin-right=2 margin-bottom=3 margin-left=4 3wire"
    # The panel is 122 wide and 250 high.
    for words in ("margins=9 margin-top=209", "margin-left=90", "margin-left=218 rotate=-90"):
        assert written(*words.split()) == words
    for message, *words in (
            ("92 of the 122 pixels in width", "margins=46"), ("in width", "margin-right=91"),
            ("in height", "margins=9", "margin-top=210"), ("or four", "margins=1,2"),
            ("in height", "rotation=270", "margins=45,0,46,0"), ("or four", "margins=1,2,3,4,5"),
            ("of pixels", "margins=1,-2,3,4"), ("of pixels", "margins"),
            ("of pixels", "margins=5mm"), ("margins first", "margin-top=1", "margins=2"),
            ("give it once", "margins=1,2,3,4", "margin-top=1")):
        refuses(root, message, "depg0213bn", *words)


def test_setup_sees_past_a_byte_order_mark(root):
    assert setup(root, "\ufeffdtoverlay=epaper-gdew027w3\n", NAME)[0] == "\ufeff" + LINE
    assert setup(root, "\ufeff[pi4]\n", NAME)[0] == f"\ufeff[pi4]\n[all]\n{LINE}"
    assert "GPIO 18" in setup(root, "\ufeffdtparam=i2s=on\n", NAME)[2]


def test_setup_puts_spi1_below_its_overlay(root):
    assert "needs dtoverlay=spi1-1cs" in setup(root, "", NAME, "spi1-0")[2]
    bus = "dtoverlay=spi1-1cs,cs0_pin=16\n"
    text, _, errors = setup(root, config(root).read_text() + bus, NAME, "spi1-0")
    assert (text, errors) == (f"{bus}dtoverlay=epaper-{NAME},spi1-0,console=off\n", "")


def test_setup_and_the_installer_follow_the_prefixes(root):
    data = root / "share"
    script = data / "boot-overlays"
    real_overlay(root, NAME, data / "overlays")
    script.symlink_to(TOP / "packaging/boot-overlays")
    boot = config(root, "").parent
    for folder in ("overlays", "new/overlays", "new/dt", "shared/overlays", "dt"):
        (boot / folder).mkdir(parents=True)
    for folder in ("new/overlays", "new/dt"):
        (boot / folder / "README").touch()

    for text, place in (("", "overlays/"), ("os_prefix=new/\r\n", "new/overlays/"),
                        ("os_prefix=shared/\n", "overlays/"), ("overlay_prefix=dt/x-\n", "dt/x-"),
                        ("os_prefix=new/\noverlay_prefix=dt/\n", "new/dt/")):
        assert f"{boot}/{place}epaper-{NAME}.dtbo" in setup(root, text, NAME)[2], text
        subprocess.run([script, "copy", boot], check=True, stdout=subprocess.DEVNULL)
        assert setup(root, text, NAME)[2] == "", text
        subprocess.run([script, "remove", boot], check=True)
        assert not list(boot.rglob("*.dtbo")), text


def test_setup_finds_the_file_or_says_so(root):
    refuse(root, "found no config.txt", "setup", NAME)
    refuse(root, "No such file", "setup", "--config", "absent", NAME)
    refuse(root, "not a small, regular file", "setup", "--config", ".", NAME)
    old = root / "boot/config.txt"
    old.parent.mkdir()
    old.write_text("DO NOT EDIT THIS FILE\n\nThe file you are looking for has moved to "
                   "/boot/firmware/config.txt\n")
    refuse(root, "mount the boot partition", "setup", NAME)
    old.write_text("a=1\n", encoding="utf-16")
    refuse(root, "not plain text", "setup", NAME)
    old.write_text("")
    succeed(root, "setup", NAME)
    assert old.read_text() == LINE

    (root / "link").symlink_to(old)
    succeed(root, "setup", "--config", "link", "--console", NAME)
    assert (root / "link").is_symlink() and "console" not in old.read_text()


def test_setup_cut_short_leaves_the_old_file(root):
    """The disk takes only so many bytes: then the write fails, or the program dies in it."""
    for room in (10, len(STOCK) + 10):
        for action, wanted in ((signal.SIG_IGN, 1), (signal.SIG_DFL, -signal.SIGXFSZ)):
            def limit():
                signal.signal(signal.SIGXFSZ, action)
                resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
                resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))

            path = config(root, STOCK)
            status, _, errors = finish(start(root, "setup", NAME, preexec_fn=limit))
            assert status == wanted and path.read_text() == STOCK, errors
    assert setup(root, None, NAME)[0] == STOCK + LINE
    assert len(list(path.parent.iterdir())) == 2


def test_probe_and_eeprom_on_scripted_boards(root):
    tool = TOP / "tools/epaperctl"
    subprocess.run(["cc", "-Wall", "-Werror", "-D_GNU_SOURCE", f"-I{tool}", "-o", root / "boards",
                    *(f"-I{TOP / folder}" for folder in ("tools/include", "tools/catalogue",
                                                         "drivers/include")),
                    "-fsanitize=address,undefined", TOP / "tests/epaperctl/boards.c",
                    *(BUILD / name for name in ("inky.o", "util.o", "probe/examine.o"))],
                   check=True)
    subprocess.run([root / "boards"], check=True)
