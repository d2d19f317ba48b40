# SPDX-License-Identifier: GPL-2.0-only
"""The command "waveform", the chips' limits, and a short run of the fuzzer."""

import codecs
import resource
import signal
import struct
import subprocess
import zlib

from harness import BUILD, SAMPLES, TOP, finish, refuse, start, succeed

HEAD = "chip ssd1680\nmode full\n"

# For each chip and field: values at its limits, then values just beyond them.
LIMITS = {
    ("ssd1608", "lut"): (["01 " * 30], ["01 " * 29, "01 " * 31]),
    ("ssd1608", "booster"): (["D7 D6 9D"], ["D7 56 9D", "D7 D6 9D 0F"]),
    ("ssd1608", "gate"): ([], ["10 0A"]),
    ("ssd1619a", "source"): (["07 AC 32", "41 AC 32"], ["08 AC 32"]),
    ("ssd1675a", "lut"): (["01 " * 70], ["01 " * 69, "01 " * 71]),
    ("ssd1675a", "booster"): ([], ["8B 9C 96 0F"]),
    ("ssd1675b", "lut"): (["01 " * 100], ["01 " * 70]),
    ("ssd1677", "lut"): (["01 " * 105], ["01 " * 100]),
    ("ssd1677", "source"): (["41 A8 32"], ["07 AC 32"]),
    ("ssd1677", "booster"): (["AE C7 C3 C0 40"], ["AE C7 C3 C0"]),
    ("ssd1680", "booster"): (["8B 9C 96 0F"], ["8B 9C 16 0F", "8B 9C 96"]),
    ("uc8151", "booster"): (["17 17 17"], ["17 17 28 17"]),
    ("uc8179", "booster"): (["17 17 27 17"], ["17 17 17"]),
    ("ssd1673", "lut"): (["01 " * 29], ["01 " * 28, "01 " * 30]),
    ("ssd1673", "gate"): (["02 00", "10 0A"], ["01 00", "11 0A", "10 0B", "10"]),
    ("ssd1673", "source"): (["19"], ["1A", "19 19"]),
    ("ssd1673", "vcom"): (["A8"], ["A8 00"]),
    ("ssd1673", "rate"): (["7F 0F"], ["80 0F", "7F 10", "1A"]),
    ("ssd1673", "end"): ([], ["22"]),
    ("ssd1680", "lut"): (["01 " * 153], ["01 " * 152, "01 " * 154]),
    ("ssd1680", "gate"): (["00", "03", "17"], ["02", "18", "17 00"]),
    ("ssd1680", "source"): (["21 00 0A", "4B 4B 3A", "41 8E 32", "41 CC 32"],
                            ["20 00 32", "4C 00 32", "41 42 32", "41 8D 32", "41 CD 32",
                             "41 00 09", "41 00 3B", "41 00"]),
    ("ssd1680", "end"): (["02", "07", "22"], ["23"]),
    ("ssd1680", "power"): ([], ["03 00 2B 2B"]),
    ("ssd1681", "vcom"): (["78"], ["79"]),
    ("ssd1683", "lut"): (["01 " * 227], ["01 " * 153]),
    ("il91874", "lut"): (["01 " * 212], ["01 " * 210]),
    ("il91874", "power"): (["03 03 2B 2B", "03 00 2B 2B 2B"],
                           ["02 00 2B 2B", "03 04 2B 2B", "03 00 2C 2B", "03 00 2B 2B 2C",
                            "03 00 2B", "03 00 2B 2B 00 00"]),
    ("il91874", "vcom"): (["4E"], ["4F"]),
    ("il91874", "rate"): (["0F", "3A", "90", "C2"], ["10", "C1", "E0", "3A 3A"]),
    ("uc8176", "rate"): (["09", "3F"], ["07", "38", "41"]),
    ("uc8176", "gate"): ([], ["17"]),
    ("uc8179", "lut"): (["01 " * 210], ["01 " * 212]),
    ("uc8179", "power"): (["07 07 3F 3F", "17 17 3F 3F 0D"],
                          ["06 07 3F 3F", "07 08 3F 3F", "07 07 3F 40"]),
    ("uc8179", "rate"): (["0F"], ["10"]),
    ("uc8159", "power"): (["37 03", "37 00 3C 3C"], ["36 00", "37 04", "37 00 3C", "37 00 3C 3D"]),
    ("uc8159", "vcom"): (["02", "50"], ["01", "51"]),
    ("uc8159", "lut"): ([], ["00"]),
}


def build(root, text):
    data = text.encode() if isinstance(text, str) else text
    return succeed(root, "waveform", "build", "-", "-", data=data)


def dump(root, data):
    return succeed(root, "waveform", "dump", "-", data=data).decode()


def refuse_text(root, message, text):
    refuse(root, message, "waveform", "build", "-", "-", data=text.encode())


def test_the_layout_is_as_documented(root):
    body = (b"EPAPERWF\1\1" + b"uc8159".ljust(14, b"\0") + struct.pack("Bbb", 2, -5, 14) +
            b"\2" + b"\3\0\2\0\x37\x00" + b"\4\0\1\0\x1e")
    text = "chip uc8159\n\nmode partial\ntemperature -5 14\npower 37 00\nvcom 1E\n"
    assert build(root, text) == body + struct.pack("<I", zlib.crc32(body))
    assert dump(root, build(root, text)) == text


def test_a_file_of_version_1_still_opens(root):
    """samples/version-1.bin is never built again."""
    text = dump(root, (SAMPLES / "version-1.bin").read_bytes())
    assert text == dump(root, build(root, (SAMPLES / "ssd1680.txt").read_bytes()))
    assert text.startswith("chip ssd1680\n\nmode partial\ntemperature -128 9\nlut\n\t00 40 00")
    assert text.endswith("22 22 00 00 00\ngate 17\nsource 41 00 32\nvcom 36\nend 22\n")


def test_the_manual_s_examples_build(root):
    blocks = (TOP / "Documentation/waveforms.md").read_text().split("```")[1::2]
    texts = [block for block in blocks if "\nchip " in block]
    assert texts and all(build(root, text) for text in texts)


def test_encodings_line_ends_and_case(root):
    text = (SAMPLES / "ssd1680.txt").read_text() + "# 10 °C, −3 V\n"
    wanted = build(root, text)
    for variant in (text.replace("\n", "\r\n"), text.replace("\n", "\r"), text.upper(),
                    text.lower(), text.rstrip() + "\n\x1a", text.replace(" ", "\xa0"),
                    text.replace("-128", "−128"), text.encode("utf-8-sig"),
                    text.encode("latin-1", "replace"), text.encode("utf-16-le"),
                    text.encode("utf-16-be"), codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
                    codecs.BOM_UTF16_LE + text.replace("\n", "\r\n").encode("utf-16-le")):
        assert build(root, variant) == wanted, variant[:40]


def test_hex_as_people_paste_it(root):
    wanted = build(root, HEAD + "source 41 00 32")
    for paste in ("source: 41h, 0h, 32h", "source = 41 0 32", "source = {0x41,0,0X32,};",
                  "source[3] = { 0x41, 0x0, 0x32 };", "source\nV_2[3] PROGMEM =\n{0x41, 0, 0x32}",
                  "source static const UBYTE v[] = {0x41, /* 5,\n6 */ 0x00, 0x32 // 7\n};",
                  "source\nself.v = [ # 1 = 2\n0x41, 0x00,\n0x32]", "source v = (0x41, 0, 0x32)",
                  "source\nv = bytearray([0x41, 0x00, 0x32])", 'source\nV = b"\\x41\\x00" b"\\x32"',
                  "source\na[] = {0x41, 0x00};\nb[] = {0x32};"):
        assert build(root, HEAD + paste) == wanted, paste


def test_vendors_surplus_bytes(root):
    head = "chip ssd1673\nmode full\nlut " + "01 " * 29
    assert build(root, head + "00") == build(root, head)
    head = "chip ssd1683\nmode grey\nlut " + "01 " * 227
    assert (build(root, head + "07 17 41 A8 32 30") ==
            build(root, head + "end 07 gate 17 source 41 A8 32 vcom 30"))
    refuse_text(root, "line 3: source: VSH1", head + "07 17 4F A8 32 30")
    refuse_text(root, "line 4: vcom is given twice", head + "07 17 41 A8 32 30\nvcom 20")


def test_errors_name_their_line(root):
    for message, text in (
            ("line 1: there is no waveform", ""),
            ("line 2: expected a line such as 'chip ssd1680'", "\nmode full"),
            ("line 1: unknown chip 'ssd1'; choose from ", "chip ssd1\n"),
            ("ssd1680, ssd1681, ssd1683", "chip ssd1\n"),
            ("line 2: expected a line such as 'mode partial'", "chip ssd1680\r\nvcom 10"),
            ("line 2: unknown mode 'auto'; choose from full, fast", "chip ssd1680\rmode auto"),
            ("line 3: a file is for one chip", HEAD + "chip ssd1681"),
            ("line 2: an entry has no values", HEAD),
            ("line 3: '36' needs a field", HEAD + "36"),
            ("line 4: 'vcmo' is not a byte in hex, nor one of", HEAD + "gate 17\nvcmo = 36"),
            ("line 5: '0x100' is not a byte", HEAD + "lut /*\n*/\n0x100"),
            ("line 3: 't1' is not a byte", HEAD + "lut {0x00, T1}"),
            ("line 3: '50' could be hex or decimal: write 0x50 or 0x32", HEAD + "vcom [50]"),
            ("line 3: '32' could be hex or decimal", HEAD + "source 0x41, 0, 32"),
            ("line 3: lut must have 153 bytes (2 are given)", HEAD + "lut\n00\n00\nvcom 10"),
            ("line 3: lut has too many bytes", HEAD + "lut " + "00 " * 600),
            ("line 3: vcom has no bytes", HEAD + "vcom\ngate 17"),
            ("line 4: this comment never ends", HEAD + "vcom 10\n/* gate 17\n"),
            ("line 3: temperature takes", HEAD + "temperature 0 128"),
            ("line 3: temperature takes", HEAD + "temperature 0\nvcom 10"),
            ("line 2: a range of temperatures runs backwards", HEAD + "temperature 9 0 vcom 10"),
            ("line 4: an entry is never used", HEAD + "vcom 10\nmode full temperature 0 9 vcom 11"),
            ("line 34: a file holds at most 32 entries", "chip ssd1680\n" + "".join(
                f"mode full temperature {degrees} {degrees} vcom 10\n" for degrees in range(33)))):
        refuse_text(root, message, text)


def test_each_chip_s_limits(root):
    for (chip, field), (good, bad) in LIMITS.items():
        head = f"chip {chip}\nmode full\n{field} "
        for value in good:
            assert bytes.fromhex(value) in build(root, head + value)
        for value in bad:
            refuse_text(root, f"line 3: {field}" if good else " takes only ", head + value)


def test_bad_files_are_not_dumped(root):
    good = (SAMPLES / "version-1.bin").read_bytes()
    other = good[:-4].replace(b"ssd1680", b"ssd9999")
    for message, data in (("not a waveform file", b"chip ssd1680"), ("checksum", good[:-1]),
                          ("version", good[:8] + b"\2" + good[9:]),
                          ("a chip that this", other + struct.pack("<I", zlib.crc32(other)))):
        refuse(root, message, "waveform", "dump", "-", data=data)
    refuse(root, "too large", "waveform", "dump", "/dev/zero")


def test_nothing_is_lost_on_an_error(root):
    def without_room():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (10, 10))

    def contents():
        return {path.name: path.read_bytes() for path in root.iterdir()}

    (root / "good.txt").write_text(HEAD + "vcom 10")
    (root / "bad.txt").write_text(HEAD + "vcom 79")
    succeed(root, "waveform", "build", SAMPLES / "uc8159.txt", "old.bin")
    before = contents()

    refuse(root, "bad.txt, line 3", "waveform", "build", "bad.txt", "old.bin")
    refuse(root, "bad.txt, line 3", "waveform", "build", "bad.txt", "new.bin")
    refuse(root, "left alone", "waveform", "build", "good.txt", "good.txt")
    refuse(root, "the text comes first", "waveform", "build", "old.bin", "good.txt")
    refuse(root, "not a regular file", "waveform", "build", "good.txt", ".")
    refuse(root, "No such file", "waveform", "build", "good.txt", "gone/new.bin")
    process = start(root, "waveform", "build", "good.txt", "old.bin", preexec_fn=without_room)
    assert finish(process)[0] == 1
    assert contents() == before

    (root / "link.bin").symlink_to("old.bin")
    succeed(root, "waveform", "build", "good.txt", "link.bin")
    assert "vcom 10" in dump(root, (root / "old.bin").read_bytes())


def test_fuzzing_both_parsers(root):
    for parser in ("text", "file"):
        done = subprocess.run([BUILD / "fuzz", parser, "1", "5000", *sorted(SAMPLES.glob("*.txt"))],
                              capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        accepted, _, _, tried = done.stdout.split()
        assert 100 < int(accepted) < int(tried), done.stdout
