# SPDX-License-Identifier: GPL-2.0-only
"""What "setup" says of the other lines of config.txt, with small device trees of our own."""

import random
import re
import subprocess

from host_setup import LINE, NAME, SECOND, config, real_overlay, refuses, setup

PI4 = '"raspberrypi,4-model-b", "brcm,bcm2711"'
PI5 = '"raspberrypi,5-model-b", "brcm,bcm2712"'
BOARD = """/ {
    compatible = COMPATIBLE;
    aliases { spi0 = &spi0; spi1 = &spi1; };
    gpio: gpio {
        #gpio-cells = <2>;
        spi0_pins: spi0 { brcm,pins = <9 10 11>; };
        spi0_cs_pins: selects { brcm,pins = <8 7>; };
        i2c_pins: i2c { brcm,pins = <2 3>; };
        i2s_pins: i2s { I2S; };
    };
    i2s: i2s { status = "disabled"; pinctrl-0 = <&i2s_pins>; };
    i2c1: i2c { status = "disabled"; pinctrl-0 = <&i2c_pins>; };
    spi1: spi1 { status = "disabled"; };
    spi0: spi0 {
        status = "disabled";
        pinctrl-0 = <&spi0_pins &spi0_cs_pins>;
        cs-gpios = <&gpio 8 1>, <&gpio 7 1>;
        spidev0: spidev@0 { reg = <0>; };
        spidev1: spidev@1 { reg = <1>; };
    };
};"""
OVERLAYS = {
    "sound": '&i2s { status = "okay"; };',
    "clock": '&i2c1 { status = "okay"; clock@68 { reg = <0x68>; }; };',
    "wide": """&gpio { wide: wide { brcm,pins = <7 8 10 17>; }; idle { brcm,pins = <24>; }; };
        &{/} { wide { pinctrl-0 = <&wide>; }; };""",
    "hog": "&gpio { hog { gpio-hog; gpios = <24 0>; }; };",
    "expander": """&i2c1 { chip: chip { #gpio-cells = <1>; }; };
        &{/} { lamps { gpios = <&chip 17>, <0>, <&gpio 25 0>; }; };""",
    "can": """&spi0 { status = "okay";
            can: can@0 { reg = <0>; interrupt-parent = <&gpio>; interrupts = <12 8>; }; };
        / { __overrides__ { cs = <&can>, "reg:0"; irq = <&can>, "interrupts:0";
            spi1 = <&can>, "status=disabled"; }; };""",
    "lamp": """/ {
        fragment@0 { target-path = "/"; __overlay__ { lamp: lamp { gpios = <&gpio 18 0>; }; }; };
        fragment@1 { target = <&lamp>; __dormant__ { reset-gpio = <&gpio 17 0>; }; };
        __overrides__ {
            pin = <&lamp>, "gpios:4";
            low-byte = <&lamp>, "gpios.7";
            lit = <&lamp>, "status";
            unwired = <&lamp>, "gpios!";
            reset = <0>, "=1";
            fixed = <&lamp>, "gpios:4=24", <0>, "+1";
            cell = <&lamp>, "gpios:4=", <25>, <0>, "+1";
            any = <&lamp>, "gpios:4{,=18}";
            side = <&lamp>, "gpios:4{left=24,right=", <25>, "17,=4}", <0>, "-1";
        }; };""",
    "mover": """/ {
        frag: fragment@0 { target = <&spi1>; __overlay__ { device@0 { reg = <0>; }; }; };
        __overrides__ { spi0 = <&frag>, "target:0=", <&spi0>; path = <&frag>, "target-path"; };
        };""",
    "spi0-1cs": """/ {
        fragment@0 { target = <&spi0_cs_pins>; pins: __overlay__ { brcm,pins = <8>; }; };
        fragment@1 { target = <&spi0>; bus: __overlay__ {
            status = "okay"; cs-gpios = <&gpio 8 1>; }; };
        __overrides__ { cs0_pin = <&pins>, "brcm,pins:0", <&bus>, "cs-gpios:4"; }; };""",
}


def compile_tree(path, source):
    path.parent.mkdir(parents=True, exist_ok=True)
    subprocess.run(["dtc", "-q", "-@", "-O", "dtb", "-o", path], input=f"/dts-v1/; {source}",
                   text=True, check=True)


def boot_partition(root, *panels):
    """The Pi 5's I2S is on another pin here, to show whose tree is read."""
    boot = config(root).parent
    for name, compatible, i2s in (("bcm2711-4", PI4, "brcm,pins = <18 19 20 21>"),
                                  ("bcm2712-5", PI5, 'pins = "gpio19", "gpio24"')):
        compile_tree(boot / f"{name}.dtb",
                     BOARD.replace("COMPATIBLE", compatible).replace("I2S", i2s))
    for name, source in OVERLAYS.items():
        compile_tree(boot / f"overlays/{name}.dtbo", f"/plugin/; {source}")
    for name in panels:
        real_overlay(root, name)
    return boot


def be_a_pi5(root):
    (root / "proc/device-tree").mkdir(parents=True)
    (root / "proc/device-tree/compatible").write_text("raspberrypi,5-model-b\0brcm,bcm2712\0")


def clashes(root, text, *arguments):
    """Returns each pin or select that is named, with what it is. Nothing else may be said."""
    errors = setup(root, text + "\n", *(arguments or [NAME]))[2]
    said = re.findall(r"(\S+) is the panel's (\S+?)[, ]", errors)
    assert errors.count("\n") == len(said), errors
    return " ".join(sum(said, ()))


def test_settings_and_panels_clash_with_no_overlay_at_hand(root):
    for text, wanted in (
            ("dtparam=i2s=on", "18 PWR"), ("dtparam=i2s=off", ""), ("#dtparam=i2s=on", ""),
            ("gpio=4,22-24=op,dh", "24 BUSY"), (SECOND, ""), ("dtoverlay=unknown", ""),
            ("dtoverlay=epaper-gdew027w3,spi0-1", "25 D/C 17 RST 24 BUSY 18 PWR")):
        assert clashes(root, text) == wanted, text
    assert clashes(root, "dtparam=i2s=on", NAME, "no-power") == ""


def test_pins_are_read_from_each_overlay(root):
    boot_partition(root, NAME, "depg0213bn", "gdew027w3")
    for text, wanted in (
            ("sound", "18 PWR"), ("clock", ""), ("hog", "24 BUSY"), ("expander", "25 D/C"),
            ("wide", "17 RST 8 CS 7 SPI 10 SPI"), ("", ""),
            ("lamp", "18 PWR"), ("lamp,pin=4", ""), ("lamp:pin=0x11", "17 RST"),
            ("lamp\ndtparam=pin=24", "24 BUSY"), ("lamp\ndtoverlay=\ndtparam=pin=4", "18 PWR"),
            ("lamp,low-byte=25", "25 D/C"), ("lamp,lit=off", ""), ("lamp,unwired", ""),
            ("lamp,reset", "17 RST 18 PWR"), ("lamp,reset=off", "18 PWR"),
            ("lamp,fixed", "17 RST 24 BUSY"), ("lamp,cell", "25 D/C 17 RST"),
            ("lamp,side=left", "24 BUSY"), ("lamp,reset,side=right", "25 D/C"),
            ("lamp,side=17", "17 RST"), ("lamp,side=up", ""), ("lamp,any=24", "24 BUSY"),
            ("lamp,pin=x,unknown=4", "18 PWR"), ("lamp,pin=999", ""),
            ("epaper-gdew027w3,spi0-1,dc-gpio=5,no-power", "17 RST 24 BUSY")):
        assert clashes(root, f"dtoverlay={text}") == wanted, text
    assert clashes(root, f"{SECOND}[none]\ndtoverlay=sound") == ""


def test_chip_selects_are_read_from_each_overlay(root):
    boot_partition(root, NAME, "waveshare-13in3e")
    for text, wanted, *arguments in (
            ("can", "spi0-0 chip"), ("can,cs=1", ""), ("can,spi1", ""),
            ("can,cs=1,irq=25", "25 D/C"), ("can", "", NAME, "spi0-1"),
            ("can,cs=1", "spi0-1 chip", NAME, "spi0-1"), ("can,cs=1", "7 CS", "waveshare-13in3e"),
            ("mover", ""), ("mover,spi0", "spi0-0 chip"), ("mover,path=spi0", "spi0-0 chip"),
            ("spi0-1cs", ""), ("spi0-1cs,cs0_pin=25", "25 D/C"), ("lamp,pin=7", "7 SPI"),
            ("spi0-1cs\ndtoverlay=lamp,pin=7", ""),
            ("spi0-1cs,cs0_pin=5\ndtoverlay=lamp,pin=8", ""),
            ("spi0-1cs,cs0_pin=5\ndtoverlay=lamp,pin=5", "5 CS")):
        assert clashes(root, f"dtoverlay={text}", *arguments) == wanted, text


def test_the_running_board_chooses_the_tree_and_the_overlay(root):
    boot = boot_partition(root, NAME)
    compile_tree(boot / "overlays/overlay_map.dtb",
                 '/ { old { renamed = "lamp,pin=25"; }; hog { bcm2711; bcm2712 = "lamp"; }; };')
    text = "dtoverlay=sound\ndtoverlay=old\ndtoverlay=hog"
    assert clashes(root, text) == "18 PWR 25 D/C 24 BUSY"
    be_a_pi5(root)
    assert clashes(root, text) == "24 BUSY 25 D/C 18 PWR"


def test_buttons_and_touch_have_pins(root):
    keys, touch = "gdew027w3", "waveshare-2in13-v4"
    boot_partition(root, NAME, keys, touch)
    for text, wanted, *arguments in (
            ("dtoverlay=sound", "19 button", keys, "buttons", "no-power"),
            ("dtoverlay=sound", "", keys, "buttons=off", "no-power"),
            ("dtoverlay=lamp,pin=27", "27 touch", touch, "touch"),
            ("dtoverlay=lamp,pin=3", "3 touch", touch, "touch"),
            ("dtoverlay=lamp,pin=27", "", touch),
            ("dtparam=i2c_arm=on\ndtoverlay=clock", "", touch, "touch"),
            (f"dtoverlay=epaper-{keys},buttons", "5 D/C",
             NAME, "spi0-1,dc-gpio=5,reset-gpio=4,busy-gpio=12,no-power")):
        assert clashes(root, text, *arguments) == wanted, (text, arguments)

    refuses(root, "D/C cannot be GPIO 5, which 'buttons' takes", keys, "buttons", "dc-gpio=5")
    refuses(root, "which 'touch' takes", touch, "touch", "reset-gpio=22")
    refuses(root, "no parameter 'buttons'", NAME, "buttons")
    refuses(root, "no parameter 'touch'", keys, "touch")
    refuses(root, "epaperctl run", "epd2in9_V2", "touch")


def test_a_damaged_or_missing_file_stops_nothing(root):
    boot = boot_partition(root, NAME)
    lamp = (boot / "overlays/lamp.dtbo").read_bytes()
    (boot / "overlays/short.dtbo").write_bytes(lamp[:200])
    (boot / "overlays/empty.dtbo").touch()
    (boot / "overlays/folder.dtbo").mkdir()
    for name in ("short", "empty", "folder", "absent"):
        text, _, errors = setup(root, f"dtoverlay={name}\ndtoverlay=hog\n", NAME)
        assert f"{name}.dtbo is missing or damaged" in errors and "GPIO 24" in errors
        assert text.endswith(LINE)

    rng = random.Random(1)
    sound = [(boot / f"overlays/{name}.dtbo").read_bytes() for name in OVERLAYS] + [lamp] * 6
    lines = ""
    for number in range(400):
        blob = bytearray(rng.choice(sound))
        for _ in range(rng.randint(1, 3)):
            blob[rng.randrange(len(blob))] = rng.choice([0, 1, 2, 255, rng.randrange(256)])
        (boot / f"overlays/{number}.dtbo").write_bytes(blob)
        lines += f"dtoverlay={number},pin=17,side=right,cell,fixed,reset,spi0,cs=1,cs0_pin=5\n"
    text, _, errors = setup(root, lines, NAME)
    assert text == lines + LINE and "damaged" in errors and "GPIO 17" in errors

    # With no board's tree, the pins that an overlay names itself are still known.
    for tree in boot.glob("*.dtb"):
        tree.write_bytes(b"damaged")
    assert clashes(root, "dtoverlay=can,irq=24") == "24 BUSY spi0-0 chip"


def test_a_bus_that_cannot_serve_the_panel(root):
    for text, named in ((f"{LINE}dtparam=audio=on,spi=off\n", True), ("dtparam=spi=off\n", False),
                        (f"{LINE}dtparam=spi=off\ndtparam=spi=on\n", False)):
        assert ("spi=off' below the panel's line" in setup(root, text, NAME)[2]) == named, text

    no_miso = "dtoverlay=spi0-1cs,no_miso\n"
    assert "remove no_miso" in setup(root, no_miso, "waveshare-6in-it8951", "vcom=1500")[2]
    assert setup(root, no_miso, NAME)[2] == ""
    assert setup(root, "", NAME, "read-back")[2] == ""


def test_read_back_on_a_pi5(root):
    be_a_pi5(root)
    refuses(root, "read-back cannot work on a Pi 5", NAME, "read-back")
    assert setup(root, "", NAME, "read-back=off")[2] == ""
    text, _, errors = setup(root, "", "--config", config(root), NAME, "read-back")
    assert "read-back" in text and "warning: read-back cannot work" in errors
