# SPDX-License-Identifier: GPL-2.0-only
"""usage: recorder.py CASE FOLDER. Tests "python3 -m epaperctl.record"."""
import os
import subprocess
import sys
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
WORK = Path(sys.argv[2], sys.argv[1])
SHOW = """
from shop_epd import wired
record.step("full")
wired.{}().show(record.card((122, 250)))
record.expect(record.card((122, 250), seed={}))
"""
PINS = """
from shop_epd.epdconfig import *
from shop_epd import epdconfig
def command(value):
    digital_write(epdconfig.DC_PIN, 0)
    spi_writebyte([value])
"""


def record(script, *options, out="peer.txt", busy="high"):
    (WORK / "script.py").write_text(f"from epaperctl import record\n{script}")
    return subprocess.run(
        [sys.executable, "-B", "-m", "epaperctl.record", "--busy", busy, *options, out,
         "script.py"], cwd=WORK, capture_output=True, text=True,
        env={**os.environ, "PYTHONPATH": f"{TOP}/tools/python:{TOP}/tests/python/libraries"})


def recorded(script, *options, **more):
    done = record(script, *options, **more)
    assert not done.returncode, done.stderr
    return (WORK / "peer.txt").read_text()


def replay(name):
    return subprocess.run([TOP / "build/replay/epaper-replay", "--panel", "waveshare-2in13-v4",
                           "--stats", WORK / name], capture_output=True, text=True)


def test_each_vendors_pins_replay_to_the_picture():
    for kind, hz, framing in (("ByEpdconfig", 4000000, "bytes"), ("ByGpiod", 488000, "data"),
                              ("ByDigitalio", 1000000, "# cs-held\ndata")):
        text = recorded(SHOW.format(kind, 0), "--peer", "A shop")
        assert text.startswith("# peer: A shop\n# file: ") and "wired.py\n" in text, text[:200]
        assert (f"# spi-hz: {hz}\nstep full\nreset 0\ndelay 10000\nreset 1\ndelay 10000\n"
                f"cmd 12\nwait 5000\ncmd 01\n{framing} F9 00 00\n") in text, text[:400]
        assert text.endswith("cmd 20\nwait 5000\nexpect peer-1.png\n")
        assert not replay("peer.txt").returncode, replay("peer.txt").stderr


def test_a_packed_recording_shows_a_wrong_picture():
    record(SHOW.format("ByGpiod", 1), out="new/peer.txt.xz")
    assert (WORK / "new/peer.txt.xz").read_bytes().startswith(b"\xfd7zXZ")
    assert "differs from peer-1.png" in replay("new/peer.txt.xz").stderr


def test_polls_reads_and_a_wait_for_busy():
    text = recorded(PINS + """
command(0x04)
command(0x71)
while not digital_read(24):
    command(0x71)
    delay_ms(20)
command(0x2f)
command(DEV_SPI_read())
while digital_read(24):
    pass
""", "--answer", "02", busy="low")
    assert text.endswith("cmd 04\nwait 20000 71\ncmd 2F\n# read-ignored 1\ncmd 02\n# until-busy\n")


def test_two_chips_without_dc():
    text = recorded(PINS + """
for pins in ([epdconfig.EPD_CS_S_PIN], [8, 7]):
    for pin in pins:
        digital_write(pin, 0)
    for value in (0x10, 1, ~1):
        spi_writebyte(value)
    for pin in pins:
        digital_write(pin, 1)
""")
    assert text.endswith("".join(f"chips {mask}\ncmd 10\n# cs-held\ndata 01 FE\n" for mask in "23"))


def test_the_eeprom_is_read():
    script = PINS + "import smbus2\ncommand(smbus2.SMBus(1).read_i2c_block_data(0x50, 0, 29)[6])"
    assert recorded(script, "--eeprom", "400,300,2,8").endswith("cmd 08\n")


def test_a_failure_keeps_the_last_recording():
    good = SHOW.format("ByGpiod", 0)
    text = recorded(good)
    for message, done in (("sent no command", record("")),
                          ("ZeroDivisionError", record(good + "1 / 0")),
                          ("one word", record("record.step('a b')")),
                          ("invalid eeprom", record(good, "--eeprom", "1,2,3,999")),
                          ("OUT must be", record(good, out="script.py")),
                          ("cannot write", record(good, out="peer.txt/peer.txt"))):
        assert done.returncode and message in done.stderr, done.stderr
    assert (WORK / "peer.txt").read_text() == text


WORK.mkdir()
globals()[sys.argv[1]]()
