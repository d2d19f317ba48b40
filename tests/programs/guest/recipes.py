# SPDX-License-Identifier: GPL-2.0-only
"""Runs each recipe as the manual prints it, compares the glass, and prints TAP."""
import contextlib
import os
import random
import re
import shutil
import signal
import subprocess
import sys
import textwrap
import time
from functools import partial
from pathlib import Path

from PIL import Image

GLASS = Path("/sys/kernel/debug/epaper-sim/0/glass")
DEVICE = Path("/sys/bus/spi/devices/spi0.0")
# Six of the first one's inks are pure colours, so a swapped channel shows.
COLOUR_PANEL, WIDTH, HEIGHT = "waveshare-5in65f linux,no-console", 600, 448
QUICK_PANEL = "aes400300b00 linux,no-console"
LARGE_PANEL = "waveshare-10in3-it8951"
# The model's codes for the inks that are pure colours.
INKS = {0: "000000", 1: "ffffff", 4: "ff0000", 5: "ffff00", 6: "00ff00", 7: "0000ff"}
BLACK, WHITE = 0, 1
USER = 1000
HOME = Path("/tmp/home")
PATIENCE_S = 300
# These end by themselves, and must leave their last picture on the glass.
ENDING = ("ffmpeg", "mpv", "mplayer", "GStreamer on fbdev", "RGB565")
# GStreamer would first load all its hundreds of plugins.
PLUGINS = ("coreelements", "png", "imagefreeze", "videoconvertscale", "fbdevsink", "kms")
# The left half is white, by fbterm's own code for a background, and the right has a line of text.
MENU = r"""#!/bin/sh
set -- $(stty size)
printf '\033[?25l\033[2J\033[H\033[2;15}'
for row in $(seq 2 $1); do printf "%$(($2 / 2))s\n"; done
printf '\033[0;1;37m\033[1;%dHSome text' $(($2 * 3 / 4))
until [ -e stop ]; do sleep 1; done
"""
PROMPT = """#!/bin/sh
printf 'login: '
until [ -e stop ]; do sleep 1; done
"""


def shell(command):
    subprocess.run(command, shell=True, check=True, stdin=subprocess.DEVNULL)


def plug(panel):
    shell(f"simctl plug {panel} && udevadm settle")


def stat(key):
    return int(re.search(rf"(?m)^{key} (.*)", GLASS.with_name("stats").read_text())[1])


def refreshes():
    return stat("full_refreshes") + stat("partial_refreshes")


def frames():
    return int((DEVICE / "sequence").read_text().split()[0])


def read_recipes():
    """A recipe is the indented blocks under a "###". A fenced one is a file that it names."""
    recipes = {}
    for part in re.findall(r"(?ms)^### (.*?)(?=^##|\Z)", Path("clients.md").read_text()):
        title, text = part.split("\n", 1)
        for block in re.findall(r"(?ms)^```\w*\n(# (\S+)\n.*?)^```$", text):
            (HOME / block[1]).write_text(block[0])
            text = text.replace(block[0], "")
        recipes[title] = textwrap.dedent("".join(re.findall(r"(?m)^    .*\n", text)))
    return recipes


def make_card(seed, name):
    """Blocks of ink of 7 by 5 pixels, which show any shift. Returns the glass for it."""
    blocks = Image.new("P", (WIDTH // 7 + 1, HEIGHT // 5 + 1))
    blocks.putdata(random.Random(seed).choices(list(INKS), k=blocks.width * blocks.height))
    blocks.putpalette(bytes.fromhex("".join(INKS.get(code, "000000") for code in range(8))))
    card = blocks.resize((blocks.width * 7, blocks.height * 5), Image.NEAREST)
    card = card.crop((0, 0, WIDTH, HEIGHT))
    card.convert("RGB").save(HOME / name, compress_level=1)
    return card.tobytes()


def shows_menu(glass):
    picture = Image.frombytes("L", (WIDTH, HEIGHT), glass)

    def share(ink, *box):
        inks = picture.crop(box).tobytes()
        return inks.count(ink) / len(inks)

    return (share(WHITE, 0, 0, WIDTH * 2 // 5, HEIGHT * 4 // 5) == 1 and
            share(BLACK, WIDTH * 3 // 5, 40, WIDTH, HEIGHT) == 1 and
            0.02 < share(WHITE, WIDTH * 3 // 5, 0, WIDTH, 20) < 0.3)


def set_up():
    shutil.copytree("guest", HOME)
    plugins = HOME / "plugins"
    plugins.mkdir()
    for name in PLUGINS:
        library = next(Path("/usr/lib").glob(f"*/gstreamer-1.0/libgst{name}.so"))
        (plugins / library.name).symlink_to(library)
    os.environ.update(HOME=str(HOME), XDG_RUNTIME_DIR=str(HOME), LANG="C.UTF-8",
                      GST_PLUGIN_SYSTEM_PATH=str(plugins))
    for name, script in ("menu", MENU), ("prompt", PROMPT):
        (HOME / name).write_text(script)
        (HOME / name).chmod(0o755)
    shell(f"chown -R {USER} {HOME} && chmod 700 {HOME}")
    subprocess.Popen(["seatd", "-g", "video", "-l", "silent"], stdin=subprocess.DEVNULL)

    make_card(1, "frame0.png")
    wanted = make_card(2, "photo.png")
    for frame in range(1, 4):
        (HOME / f"frame{frame}.png").symlink_to("photo.png")
    shell(f"cd {HOME} && ffmpeg -v error -r 2 -i frame%d.png -c:v ffv1 -pix_fmt bgr0 film.mkv")
    return wanted


@contextlib.contextmanager
def running(recipe, log):
    """All but the recipes with sudo run as a member of the group video."""
    user = {} if "sudo " in recipe else {"user": USER, "group": USER, "extra_groups": ["video"]}
    with log.open("w") as output:
        program = subprocess.Popen(["sh", "-ec", recipe.replace("sudo ", "")], cwd=HOME,
                                   stdin=subprocess.DEVNULL, stdout=output, stderr=output,
                                   start_new_session=True, **user)
    try:
        yield program
    finally:
        shell(f"simctl snap {log.stem}")
        # No signal reaches the session that openvt starts, so the script there watches for a file.
        (HOME / "stop").touch()
        with contextlib.suppress(ProcessLookupError):
            os.killpg(program.pid, signal.SIGTERM)
        program.wait()
        time.sleep(5)
        (HOME / "stop").unlink()


def wait_until(condition, complaint):
    deadline = time.monotonic() + PATIENCE_S
    while not condition():
        assert time.monotonic() < deadline, complaint
        time.sleep(1)


def shows_picture(recipe, log, ends, is_right):
    plug(COLOUR_PANEL)
    with running(recipe, log) as program:
        wait_until(lambda: program.poll() is not None or not ends and is_right(GLASS.read_bytes()),
                   "it does not end" if ends else "the picture never comes")
        assert program.poll() == (0 if ends else None), f"its status is {program.returncode}"
        shell("epaperctl wait")
        assert is_right(GLASS.read_bytes()), "the glass shows something else"


def blinks_cheaply(recipe, log):
    """The refreshes of the program's start count too."""
    plug(QUICK_PANEL)
    with running(recipe, log):
        wait_until(refreshes, "the picture never comes")
        time.sleep(120)
        print(f"# {frames()} frames and {refreshes()} refreshes in two minutes")
        assert frames() > 100, "the cursor does not blink"
        assert refreshes() <= 15, "too many refreshes"
        assert stat("asleep"), "the panel is awake"


def console_size():
    rows, columns = Path("/dev/vcsa1").read_bytes()[:2]
    return columns, rows


def enlarges_the_font(recipe, log):
    plug(LARGE_PANEL)
    assert console_size() == (234, 87), "the kernel's font gives another size"
    with running(recipe, log) as program:
        assert program.wait() == 0, f"its status is {program.returncode}"
        colours = "".join(f"\033[{code // 8};{30 + code % 8}m#" for code in range(16))
        Path("/dev/tty1").write_text(f"\033c{colours}\033[0m\n")
        shell("head -n 40 clients.md >/dev/tty1 && epaperctl wait")
        assert console_size() == (117, 43), "the font gives another size"
        assert len(set(GLASS.read_bytes())) == 2, "the text is not in two inks"


def list_cases():
    wanted = set_up()
    recipes = read_recipes()
    cases = {"A larger font": partial(enlarges_the_font, recipes.pop("A larger font"))}
    for title, recipe in recipes.items():
        cases[title] = partial(shows_picture, recipe, ends=title in ENDING,
                               is_right=shows_menu if title == "fbterm" else wanted.__eq__)
    cases["Qt blinking"] = partial(blinks_cheaply, recipes["Qt"].replace("app.py", "form.py"))
    cases["fbterm blinking"] = partial(blinks_cheaply, recipes["fbterm"].replace("menu", "prompt"))
    return cases


def main():
    cases = list_cases()
    titles = sys.argv[1:] or list(cases)
    if unknown := set(titles) - set(cases):
        sys.exit(f"no case is called {unknown.pop()}; there are {', '.join(cases)}")

    failed = False
    sys.stdout.reconfigure(line_buffering=True)
    print(f"TAP version 13\n1..{len(titles)}")
    for number, title in enumerate(titles, 1):
        log = Path(os.environ["SIM_OUT"], f"{title.replace(' ', '-')}.log")
        try:
            cases[title](log)
            print("ok", number, title)
        except AssertionError as fault:
            failed = True
            print("not ok", number, title)
            for line in [fault, *log.read_text(errors="replace").splitlines()[-15:]]:
                print("#", line)
    return failed


sys.exit(main())
