# SPDX-License-Identifier: GPL-2.0-only
"""The command "overlay": what dtc and fdtoverlay make of its output, on three makers' trees."""

import shutil
import subprocess

from harness import finish, refuse, start, succeed
from host_setup import LINE, config, refuses, setup

BUS = '#address-cells = <1>; #size-cells = <0>; status = "disabled";'
PI = f"""compatible = "raspberrypi,3-model-b", "brcm,bcm2837";
soc {{
    gpio: gpio@7e200000 {{ compatible = "brcm,bcm2835-gpio"; gpio-controller; #gpio-cells = <2>;
        gpio-line-names = "ID_SDA", "ID_SCL", "SDA1"; }};
    spi: spi@7e204000 {{ compatible = "brcm,bcm2835-spi"; {BUS} }};
    spi1: spi@7e215080 {{ compatible = "brcm,bcm2835-aux-spi"; {BUS} }};
}};
led {{ gpios = <&gpio 29 0>; }};"""
ROCKCHIP = f"""compatible = "radxa,rockpi4b", "rockchip,rk3399";
aliases {{ gpio1 = &gpio1; gpio4 = &gpio4; spi1 = &spi1; }};
spi1: spi@ff1d0000 {{ compatible = "rockchip,rk3399-spi"; {BUS} pinctrl-0 = <&clock>;
    cs-gpios = <&gpio1 10 1>;
    dev@0 {{ compatible = "armbian,spi-dev"; reg = <0>; }}; }};
pinctrl {{ compatible = "rockchip,rk3399-pinctrl";
    gpio1: gpio@ff730000 {{ compatible = "rockchip,gpio-bank"; gpio-controller;
        #gpio-cells = <2>; }};
    gpio4: gpio@ff790000 {{ compatible = "rockchip,gpio-bank"; gpio-controller;
        #gpio-cells = <2>; }};
    spi1 {{ clock: spi1-clk {{ rockchip,pins = <1 9 2>; }}; }};
}};"""
ALLWINNER = f"""compatible = "xunlong,orangepi-zero3", "allwinner,sun50i-h618";
soc {{
    pio: pinctrl@300b000 {{ compatible = "allwinner,sun50i-h616-pinctrl"; gpio-controller;
        #gpio-cells = <3>;
        spi1-pins {{ function = "spi1"; }}; spi1-cs0-pin {{ function = "spi1"; }}; }};
    pinctrl@7022000 {{ compatible = "allwinner,sun50i-h616-r-pinctrl"; gpio-controller;
        #gpio-cells = <3>; }};
    spi@5010000 {{ compatible = "allwinner,sun8i-h3-spi"; #address-cells = <1>; #size-cells = <0>;
        flash@0 {{ compatible = "jedec,spi-nor"; reg = <0>; }}; }};
    spi@5011000 {{ compatible = "allwinner,sun8i-h3-spi"; {BUS} }};
}};
led {{ gpios = <&pio 2 12 0>; }};"""
PANEL = "waveshare-7in5-v2"
PI_GPIO, PI_BUS = "/soc/gpio@7e200000", "/soc/spi@7e204000"
ROCKCHIP_PINS = ["reset-gpio=GPIO4_C2", "busy-gpio=gpio4:21", "dc-gpio=GPIO1_A3", "no-power"]
ALLWINNER_PINS = ["reset-gpio=PC7", "busy-gpio=PL2", "dc-gpio=pinctrl@300b000:7:4", "no-power"]
NO_LABELS = "make it again after each kernel upgrade"


def run(*command, data=None):
    return subprocess.run(command, input=data, stdout=subprocess.PIPE, check=True).stdout


class Board:
    """Its tree is in a file, and in the folder where a running kernel shows it."""

    def __init__(self, root, source, labels=True):
        self.root, self.base, self.merged = root, root / "base.dtb", root / "merged.dtb"
        root.mkdir(exist_ok=True)
        run("dtc", "-q", *["-@"] * labels, "-o", self.base,
            data=f"/dts-v1/; / {{ {source} }};".encode())
        self.unpack("/")

    def unpack(self, node):
        folder = self.root / f"sys/firmware/devicetree/base{node}"
        folder.mkdir(parents=True)
        for name in run("fdtget", "-p", self.base, node).decode().split():
            data = run("fdtget", "-t", "bx", self.base, node, name).split()
            (folder / name).write_bytes(bytes(int(byte, 16) for byte in data))
        for child in run("fdtget", "-l", self.base, node).decode().split():
            self.unpack(f"{node}{child}/")

    def apply(self, *words):
        """Returns the warnings."""
        status, source, warnings = finish(start(self.root, "overlay", *words))
        assert status == 0, warnings
        run("dtc", "-q", "-@", "-o", self.root / "panel.dtbo", data=source)
        run("fdtoverlay", "-i", self.base, "-o", self.merged, self.root / "panel.dtbo")
        return warnings

    def text(self, node, name):
        return run("fdtget", "-t", "s", self.merged, node, name).decode().strip()

    def cells(self, node, name):
        return [int(cell) for cell in run("fdtget", "-t", "u", self.merged, node, name).split()]

    def handle(self, node):
        return self.cells(node, "phandle")[0]

    def names(self, node):
        return set(run("fdtget", "-p", self.merged, node).decode().split())


def test_a_pi_gets_the_pins_of_the_panels_board(root):
    board, node = Board(root, PI), f"{PI_BUS}/display@0"
    assert board.apply(PANEL) == ""
    gpio, group = board.handle(PI_GPIO), f"{PI_GPIO}/epaper-gpio9-pins"
    assert board.text(node, "compatible") == "waveshare,epd-7in5-v2 ultrachip,uc8179"
    assert [board.cells(node, f"{name}-gpios") for name in ("reset", "busy", "dc", "enable")] == [
        [gpio, 17, 1], [gpio, 24, 33], [gpio, 25, 0], [gpio, 18, 0]]
    assert board.cells(node, "spi-max-frequency") == [4000000]
    assert "linux,no-console" in board.names(node)
    assert board.text(PI_BUS, "status") == "okay"
    assert board.cells(PI_BUS, "cs-gpios") == [gpio, 8, 1]
    assert board.cells(PI_BUS, "pinctrl-0") == [board.handle(group)]
    assert board.cells(group, "brcm,pins") + board.cells(group, "brcm,function") == [9, 10, 11, 4]

    board.apply("inky-impression-13in3", "spi0-1", "busy-gpio=SDA1")
    assert board.cells(PI_BUS, "cs-gpios") == [0, gpio, 7, 1]
    assert board.cells(f"{PI_BUS}/display@1", "select-gpios") == [gpio, 26, 1, gpio, 16, 1]
    assert board.cells(f"{PI_BUS}/display@1", "busy-gpios")[1] == 2

    refuse(root, "give cs-gpio= a pin that nothing uses", "overlay", "waveshare-13in3e", status=2)
    board.apply("waveshare-13in3e", "cs-gpio=26")
    assert board.cells(PI_BUS, "cs-gpios") == [gpio, 26, 1]
    assert "/led also uses the pin of dc-gpio" in board.apply(PANEL, "dc-gpio=29")


def test_pins_that_the_gpio_controller_sets_are_not_claimed_again(root):
    board = Board(root, PI.replace('"SDA1";', """"SDA1"; pinctrl-0 = <&alt0>;
        alt0: alt0 { brcm,pins = <4 5 7 8 9 10 11>; brcm,function = <4>; };"""))
    board.apply(PANEL)
    assert board.text(PI_BUS, "status") == "okay" and "pinctrl-0" not in board.names(PI_BUS)


def test_the_parameters_of_setup_become_properties(root):
    board, node = Board(root, PI), f"{PI_BUS}/display@0"
    board.apply("--console", "waveshare-7in5-bc", "speed=2MHz", "rotate=-90", "margins=1,2,3,4",
                "3wire", "no-power", "ink=yellow", "vcom=-1500", "busy-pull=up", "flip-vertical",
                "flip-horizontal=off", "thermal-zone=case", "read-back")
    numbers = {"spi-max-frequency": 2000000, "rotation": 270, "margin-top": 1, "margin-right": 2,
               "margin-bottom": 3, "margin-left": 4, "vcom-millivolt": 1500, "reg": 0}
    assert {name: board.cells(node, name)[0] for name in numbers} == numbers
    assert board.names(node) - set(numbers) == {
        "compatible", "reset-gpios", "busy-gpios", "ink", "flip-vertical", "thermal-zone",
        "spi-3wire"}
    assert (board.text(node, "ink"), board.cells(node, "busy-gpios")[2]) == ("yellow", 17)

    board.apply("depg0213bn", "margins=5", "margin-left=0", "busy-pull=none")
    assert board.cells(node, "margin-top") + board.cells(node, "margin-left") == [5, 0]
    assert board.cells(node, "busy-gpios")[2] == 64


def test_rockchips_banks_with_labels_and_without(root):
    bus = "/spi@ff1d0000"
    for labels in True, False:
        board = Board(root / str(labels), ROCKCHIP, labels)
        assert (NO_LABELS in board.apply(PANEL, "spi1-0", *ROCKCHIP_PINS)) != labels
        one, four = board.handle("/pinctrl/gpio@ff730000"), board.handle("/pinctrl/gpio@ff790000")
        assert [board.cells(f"{bus}/display@0", f"{name}-gpios")
                for name in ("reset", "busy", "dc")] == [[four, 18, 1], [four, 21, 33], [one, 3, 0]]
        assert (board.text(bus, "status"), board.text(f"{bus}/dev@0", "status")) == (
            "okay", "disabled")
        assert board.cells(bus, "cs-gpios") == [one, 10, 1]

        board.apply(PANEL, "spi1-1", "cs-gpio=GPIO4_D0", *ROCKCHIP_PINS)
        four = board.handle("/pinctrl/gpio@ff790000")
        assert board.cells(bus, "cs-gpios") == [one, 10, 1, four, 24, 1]
        assert board.cells(bus, "num-cs") == [2] and "status" not in board.names(f"{bus}/dev@0")


def test_allwinners_three_cells_and_pin_groups(root):
    board, bus, pio = Board(root, ALLWINNER, False), "/soc/spi@5011000", "/soc/pinctrl@300b000"
    board.apply(PANEL, "bus=spi@5011000", "pins=spi1-pins+spi1-cs0-pin", *ALLWINNER_PINS)
    first, second = board.handle(pio), board.handle("/soc/pinctrl@7022000")
    assert [board.cells(f"{bus}/display@0", f"{name}-gpios") for name in ("reset", "busy", "dc")
            ] == [[first, 2, 7, 1], [second, 0, 2, 33], [first, 7, 4, 0]]
    assert board.cells(bus, "pinctrl-0") == [board.handle(f"{pio}/spi1-pins"),
                                             board.handle(f"{pio}/spi1-cs0-pin")]
    assert board.cells("/led", "gpios")[0] == first

    board.apply(PANEL, "bus=spi@5011000", "pins=spi1:PH5+PH6+PH7", *ALLWINNER_PINS)
    group = f"{pio}/epaper-spi1-pins"
    assert board.cells(bus, "pinctrl-0") == [board.handle(group)]
    assert (board.text(group, "function"), board.text(group, "pins")) == ("spi1", "PH5 PH6 PH7")

    for message, words in {
        "no SPI bus spi1; for bus= it has: spi@5010000, spi@5011000": ["spi1-0"],
        "chip select 0 belongs to /soc/spi@5010000/flash@0": ["bus=/soc/spi@5010000"],
        "gives spi@5010000 no chip select 1": ["bus=spi@5010000", "cs=1"],
        "has no pins yet": ["bus=spi@5011000"],
        "no pin group spi2-pins; for SPI it has: spi1-": ["bus=spi@5011000", "pins=spi2-pins"],
    }.items():
        refuse(root, message, "overlay", PANEL, *words, *ALLWINNER_PINS)
    words = ["overlay", PANEL, "bus=spi@5011000", "pins=none"]
    refuse(root, "name the SPI bus", "overlay", PANEL, status=2)
    refuse(root, "give reset-gpio=, busy-gpio=, dc-gpio=, power-gpio= or no-power", *words,
           status=2)
    for name, message in {"17": "a name such as PC7", "GPIO1_A0": "no GPIO", "PC32": "end at 31",
                          "pinctrl@300b000:5": "BANK:LINE"}.items():
        refuse(root, message, *words, f"reset-gpio={name}")


def test_what_cannot_apply_is_named(root):
    refuse(root, "has no device tree", "overlay", PANEL)
    Board(root, PI)
    for message, words in {
        "buttons cannot apply": "gdew027w3 buttons",
        "touch cannot apply": "waveshare-2in13-v4 touch",
        "dc-gpio cannot apply": "waveshare-6in-it8951 vcom=1500 dc-gpio=5",
        "no parameter 'left-gpio'": f"{PANEL} left-gpio=5",
        "give dc-gpio or 3wire, not both": f"{PANEL} 3wire dc-gpio=5",
        "bus is given twice": f"{PANEL} spi0-0 spi0-1",
        "busy-pull must be up, down or none": f"{PANEL} busy-pull",
        "reset-gpio and dc-gpio are both line 17": f"{PANEL} dc-gpio=17",
        "power-gpio and cs-gpio are both line 18": f"{PANEL} spi1-0",
        "GPIO 10 belongs to the SPI bus": f"{PANEL} dc-gpio=10",
        "read-back cannot work on spi@7e215080": f"{PANEL} spi1-2 read-back",
    }.items():
        refuse(root, message, "overlay", *words.split(), status=2)
    for message, word in {"end at 53": "dc-gpio=54", "no GPIO 'PC7'": "dc-gpio=PC7",
                          "no chip select 2": "spi0-2", "no SPI bus spi4": "spi4-0"}.items():
        refuse(root, message, "overlay", PANEL, word)


def test_a_file_serves_in_place_of_the_running_tree(root):
    board = Board(root, PI)
    assert succeed(root, "overlay", "--tree", board.base, PANEL) == succeed(root, "overlay", PANEL)
    board.apply(PANEL)
    refuse(root, "a panel on that chip select already", "overlay", "--tree", board.merged, PANEL)
    refuse(root, "not a compiled device tree", "overlay", "--tree", "/dev/null", PANEL)


def test_setup_refuses_where_its_line_cannot_work(root):
    way = "'epaperctl overlay NAME'"
    refuse(root, way, "setup", PANEL)
    (root / "boot").mkdir()
    (root / "boot/armbianEnv.txt").touch()
    refuse(root, "armbian-add-overlay", "setup", PANEL)

    debian = "# Do not modify this file! Use /etc/default/raspi-firmware-custom\n"
    path = config(root, debian + LINE)
    refuse(root, "name it in /etc/default/raspi-firmware-custom", "setup", "depg0213bn")
    refuse(root, way, "setup", "--config", path, PANEL)
    assert path.read_text() == debian + LINE
    assert setup(root, None, "--remove")[0] == debian

    mainline = Board(root, PI)
    refuses(root, "the running tree is not one", PANEL, status=1)
    assert setup(root, "", "--config", path, PANEL)[0] == LINE
    tree = path.with_name("bcm2711-rpi-4-b.dtb")
    shutil.copy(mainline.base, tree)
    refuses(root, f"{tree.name} is not one", "--config", path, PANEL, status=1)

    # A card for Raspberry Pi OS may be prepared in a chroot on any board.
    shutil.copy(Board(root / "own", PI + "spidev0: spidev@0 {};").base, tree)
    assert setup(root, "", PANEL)[0] == LINE
