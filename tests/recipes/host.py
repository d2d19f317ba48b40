# SPDX-License-Identifier: GPL-2.0-only
"""The host's part of tests/recipes/run. Usage: host.py OUT STEP"""
import os
import re
import shutil
import subprocess
import sys
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from PIL import Image, ImageChops, ImageDraw, ImageStat

TOP = Path(__file__).resolve().parents[2]
OUT = Path(sys.argv[1])
FILES = OUT / "files"
SIM = OUT / "sim"
# What the page's first block leaves of 800x480
MARGIN = 10
SIZE = (780, 460)
COLOURS = {"1.png": (255, 0, 0), "3.png": (0, 0, 255), "4.png": (0, 255, 0)}
# It notes its arguments. Root can have no sandbox, and a test has no business with other hosts.
BROWSER = """#!/bin/sh
echo "$*" >arguments
exec /usr/bin/chromium-headless-shell --no-sandbox --no-proxy-server \\
    --host-resolver-rules='MAP * ~NOTFOUND, EXCLUDE 127.0.0.1' "$@"
"""
LATE_PAGE = b"""<!DOCTYPE html><body style="height: 900px">
<div id="box" style="position: fixed; inset: 0"></div><script>
setTimeout(async () => box.style.border = await (await fetch("/border")).text(), 3000)</script>"""


class Pages(BaseHTTPRequestHandler):
    def do_GET(self):
        self.send_response(200)
        self.send_header("Content-Type", "text/html")
        self.end_headers()
        self.wfile.write(b"1px solid black" if self.path == "/border" else LATE_PAGE)


def extract():
    """Writes each block to a file that is named after its heading, and makes the photos."""
    for section in (TOP / "Documentation/recipes.md").read_text().split("\n## "):
        blocks = re.findall(r"^```\w+\n(.*?)^```", section, re.M | re.S)
        if blocks:
            block, = blocks
            (FILES / section.splitlines()[0].lower().replace(" ", "-")).write_text(block)
    assert sorted(path.name for path in FILES.iterdir()) == [
        "a-dashboard", "a-menu-on-buttons", "a-photo-frame", "a-unit-of-your-own",
        "hanging-the-panel"], "a block has no test, or a test has no block"

    (FILES / "photos").mkdir()
    (FILES / "photos/2.png").write_text("not a picture")
    for name, colour in COLOURS.items():
        portrait = Image.new("RGB", (390, 600), "white")
        ImageDraw.Draw(portrait).ellipse((120, 10, 270, 160), colour)
        portrait.save(FILES / "photos" / name)


def another_interval_starts_at_boot():
    """Asks systemd what the page's lines leave of the timer."""
    advice = (TOP / "Documentation/recipes.md").read_text().split("For another interval")[1]
    lines = re.findall("`(.*?)`", advice.split("each on a line")[0].split(" enter ")[1])
    units = OUT / "units"
    (units / "epaper-dashboard.timer.d").mkdir(parents=True, exist_ok=True)
    (units / "epaper-dashboard.timer.d/override.conf").write_text("\n".join(lines) + "\n")
    (units / "epaper-dashboard.service").write_text("[Service]\nExecStart=/bin/true\n")
    timer = shutil.copy(TOP / "packaging/systemd/epaper-dashboard.timer", units)
    dump = subprocess.check_output(
        ["systemd-analyze", "verify", "--man=no", timer], stderr=subprocess.DEVNULL, text=True,
        env={**os.environ, "SYSTEMD_LOG_LEVEL": "debug"})
    times = sorted(re.findall(r"(On\w+Sec): (.*)", dump))
    assert times == [("OnActiveSec", "0"), ("OnUnitActiveSec", "1h")], times


def screenshot(url, size, folder):
    browser = OUT / "bin/chromium-headless-shell"
    browser.parent.mkdir(exist_ok=True)
    browser.write_text(BROWSER)
    browser.chmod(0o755)
    folder.mkdir(exist_ok=True)
    return subprocess.run(
        [TOP / "packaging/systemd/screenshot", url, "{}x{}".format(*size), "page.png"], cwd=folder,
        env={"PATH": f"{browser.parent}:{os.defpath}", "HOME": OUT}).returncode


def draw_dashboard():
    page = Path(shutil.copy(TOP / "Documentation/pictures/dashboard.html", FILES))
    assert screenshot(page.as_uri(), SIZE, FILES) == 0
    assert Image.open(FILES / "page.png").size == SIZE
    arguments = FILES / "arguments"
    arguments.write_text(arguments.read_text().replace(FILES.as_uri(), "file:///srv"))


def draws_what_scripts_fetch():
    with ThreadingHTTPServer(("127.0.0.1", 0), Pages) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        assert screenshot(f"http://127.0.0.1:{server.server_port}/", (250, 122), OUT / "late") == 0
    wanted = Image.new("L", (250, 122), "white")
    ImageDraw.Draw(wanted).rectangle((0, 0, 249, 121), outline="black")
    assert Image.open(OUT / "late/page.png").convert("L").tobytes() == wanted.tobytes()


def fails_without_a_page():
    for url in [(OUT / "absent.html").as_uri(), ""]:
        assert screenshot(url, SIZE, OUT / "absent") != 0
        assert not (OUT / "absent/page.png").exists()


def seen(name):
    """What the viewer sees inside the mat, under which all must be white."""
    glass = Image.open(SIM / name).convert("RGB").rotate(180)
    box = (MARGIN, MARGIN, MARGIN + SIZE[0], MARGIN + SIZE[1])
    inside = glass.crop(box)
    glass.paste("white", box)
    assert glass.getcolors() == [(800 * 480, (255, 255, 255))], f"{name} has ink under the mat"
    return inside


def stats(name):
    return dict(line.split(" ", 1) for line in (SIM / name).read_text().splitlines())


def dark(picture):
    return picture.convert("L").point(lambda level: 255 * (level < 60))


def shows_the_dashboard():
    page = dark(Image.open(FILES / "page.png"))
    for name in ["dashboard-1.png", "dashboard-2.png"]:
        shown = ImageChops.multiply(page, dark(seen(name)))
        share = ImageStat.Stat(shown).sum[0] / ImageStat.Stat(page).sum[0]
        assert share > 0.9, f"{name} has {share:.0%} of the page's dark pixels"


def has_photo(name, photo):
    """The head is there only if the top of the portrait was kept."""
    head = seen(name).crop((340, 120, 440, 220))
    assert max(head.getcolors())[1] == COLOURS[photo], f"{name} has {head.getcolors()}"


def shows_the_menu():
    has_photo("press-1.png", "1.png")
    has_photo("press-2.png", "3.png")
    menu, again, status = (seen(f"{name}.png") for name in ["menu", "again", "status"])
    assert menu.tobytes() == again.tobytes()
    for picture, lines in [(menu, 4), (status, 2)]:
        rows = bytes(dark(picture).getprojection()[1])
        # The dot of an i is too low to count as a line.
        assert len(re.findall(b"\1{20,}", rows)) == lines


def shows_photos():
    """The menu's last photo was 4.png."""
    for folder, photo in [("boot-3", "1.png"), (".", "3.png")]:
        has_photo(f"{folder}/glass.png", photo)
        counts = stats(f"{folder}/stats")
        assert [counts[key] for key in ["full_refreshes", "high_voltage", "asleep"]] == [
            "1", "0", "1"], counts


def print_time():
    for folder in ["boot-3", "."]:
        counts = stats(f"{folder}/stats")
        if counts["full_refreshes"] != "1":
            continue
        seconds = (int(counts["refresh_end_ns"]) - int(counts["waveform_ns"])) / 1e9
        print(f"# the frame's refresh began {seconds:.1f} s after the kernel's start")


globals()[sys.argv[2]]()
