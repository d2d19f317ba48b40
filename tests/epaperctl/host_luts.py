# SPDX-License-Identifier: GPL-2.0-only
"""Tables as people paste them from vendors' code: each builds to the right bytes, or is refused."""

import random

from harness import finish, start
from host_waveforms import build, refuse_text

GROUP = bytes([0x48, 0x10, 0x01, 0x00, 0x00, 0x01])
LENGTHS = {"uc8179": [42] * 5,
           **dict.fromkeys(("il91874", "uc8151", "uc8176"), [44, 42, 42, 42, 42])}
SSD1673 = bytes([0x18, *bytes(15), 0x0C, 0x02]).ljust(29, b"\0")
SSD1680 = bytes([0x40] * 60 + [0x0A] * 84 + [0x22] * 6 + [0] * 3)
VOLTAGES = bytes([0x22, 0x17, 0x41, 0x00, 0x32, 0x36])


def head(chip):
    return f"chip {chip}\nmode partial\nlut\n"


def paste(chip, *arrays, names="abcdefg"):
    """Array n is on line 4 + n."""
    return head(chip) + "".join(
        f"const uint8_t Panel_42::{name}[] PROGMEM = {{ {', '.join(map(hex, array))} }};\n"
        for name, array in zip(names, arrays))


def exact(root, chip, *tables):
    padded = [table.ljust(length, b"\0") for table, length in zip(tables, LENGTHS[chip])]
    file = build(root, head(chip) + b"".join(padded).hex(" "))
    assert b"".join(padded) in file
    return file


def test_each_array_is_padded_or_trimmed_by_itself(root):
    rng = random.Random(1)
    for chip in [*LENGTHS] * 3:
        tables = [bytes(rng.randrange(0x40, 256) for _ in range(6 * rng.randint(1, 7)))
                  for _ in range(5)]
        arrays = [table + bytes(rng.choice([0, 1, 2, 6, 18])) for table in tables]
        assert build(root, paste(chip, *arrays)) == exact(root, chip, *tables), arrays


def test_lengths_that_add_up_do_not_shift_a_table(root):
    arrays = [GROUP.ljust(length, b"\0") for length in (42, 44, 42, 42, 42)]
    assert build(root, paste("uc8176", *arrays)) == exact(root, "uc8176", *[GROUP] * 5)
    joined = b"".join(arrays)
    refuse_text(root, "lut must have 210 bytes", paste("uc8179", joined))


def test_only_zeros_are_dropped(root):
    refuse_text(root, "line 6: table 22 has 42 bytes, but byte 48 of this array is not zero",
                paste("uc8176", GROUP, GROUP, GROUP * 8, GROUP, GROUP))
    refuse_text(root, "must have 29 bytes (58 are given)", paste("ssd1673", SSD1673, SSD1673))
    assert (build(root, paste("ssd1680", SSD1680 + bytes(6))) ==
            build(root, paste("ssd1680", SSD1680)))
    assert (build(root, paste("ssd1680", SSD1680 + VOLTAGES + bytes(2))) ==
            build(root, paste("ssd1680", SSD1680 + VOLTAGES)))


def test_each_chip_s_tail_becomes_its_fields(root):
    for chip, length, tail, fields in (
            ("ssd1675a", 70, "15 41 A8 32 30 0A", "gate 15 source 41 A8 32 rate 30 0A"),
            ("ssd1675b", 100, "15 41 A8 32 30 0A", "gate 15 source 41 A8 32 rate 30 0A"),
            ("ssd1677", 105, "17 41 A8 32 30 00 00", "gate 17 source 41 A8 32 vcom 30")):
        table = b"\x40" * length
        assert (build(root, paste(chip, table + bytes.fromhex(tail))) ==
                build(root, paste(chip, table) + fields)), chip
        refuse_text(root, "starts with 32", paste(chip, b"\x32" + table))


def test_a_chip_without_tables_says_so_before_any_other_fault(root):
    for chip, cause in (("uc8276", "in its OTP"), ("uc8159", "its tables are in flash"),
                        ("jd79661", "its maker's waveforms")):
        refuse_text(root, cause, head(chip) + "lut_20[] = { 0x01, T1 + T2 };")


def test_a_command_byte_is_refused(root):
    for chip, table in (("ssd1673", SSD1673), ("ssd1673", SSD1673 + b"\0"),
                        ("ssd1673", SSD1673[:18]), ("ssd1680", SSD1680),
                        ("ssd1680", SSD1680 + VOLTAGES)):
        refuse_text(root, "line 4: this array starts with 32, the command",
                    paste(chip, b"\x32" + table))
    refuse_text(root, "starts with 32", head("ssd1673") + (b"\x32" + SSD1673).hex(" "))
    for length in (6, 41, 42, 44, 60):
        refuse_text(root, "line 5: this array starts with 21, the command",
                    paste("uc8176", GROUP, b"\x21" + GROUP.ljust(length, b"\0"), *[GROUP] * 3))


def test_a_level_that_looks_like_the_command_stays(root):
    tables = [bytes([0x20 + number]) + GROUP[1:] for number in range(5)]
    assert build(root, paste("uc8179", *tables)) == exact(root, "uc8179", *tables)
    assert b"\x32" + SSD1673[1:] in build(root, paste("ssd1673", b"\x32" + SSD1673[1:]))


def test_a_short_table_of_sections_is_padded_with_a_warning(root):
    for chip, table in (("ssd1673", SSD1673), ("ssd1680", SSD1680)):
        text = paste(chip, table.rstrip(b"\0")).encode()
        status, out, errors = finish(start(root, "waveform", "build", "-", "-"), text)
        assert (status, out) == (0, build(root, paste(chip, table)))
        assert "line 4: added" in errors and "missing anywhere else" in errors, errors


def test_what_lacks_more_than_zeros_is_refused(root):
    for message, text in (
            ("12 bytes are missing before them", paste("ssd1680", SSD1680[12:] + VOLTAGES)),
            ("look like a table for the ssd168", paste("ssd1683", SSD1680)),
            ("look like a table for the ssd168", paste("ssd1683", SSD1680 + VOLTAGES)),
            ("must have 153 bytes (29 are given)", paste("ssd1680", SSD1673)),
            ("line 4: this array's 11 bytes end in the middle of a group of 6",
             paste("uc8176", GROUP[1:] + GROUP, *[GROUP] * 4)),
            ("never closed", paste("uc8176", *[GROUP] * 5).rstrip("};\n")),
            ("takes 5 arrays, for tables 20 to 24, not 4", paste("uc8176", *[GROUP] * 4)),
            ("leave out the one for the border", paste("uc8179", *[GROUP] * 6))):
        refuse_text(root, message, text)


def test_both_branches_of_a_condition_are_never_joined(root):
    text = paste("uc8176", *[GROUP * 2] * 5)
    refuse_text(root, "line 5: an array cannot have #if", text.replace("{", "{\n#if 1\n", 1))
    assert build(root, text + "#if it fades, raise vcom") == build(root, text)


def test_registers_in_names_decide_the_order(root):
    tables = [bytes([0x40 + number]) + GROUP[1:] for number in range(5)]
    wanted = exact(root, "uc8176", *tables)
    for pattern in ("lut_2{}_partial", "EPD_lut_R2{}"):
        order = (0, 1, 2, 4, 3)
        assert build(root, paste("uc8176", *[tables[number] for number in order],
                                 names=map(pattern.format, order))) == wanted
    refuse_text(root, "line 8: this array is named for table 23, so it must be number 4",
                paste("uc8176", *tables, names=[*"abcd", "lut_23"]))


def test_tables_that_vendors_swap_need_their_registers(root):
    tables = [GROUP, GROUP, GROUP, b"\xa0" + GROUP[1:], b"\x10" + GROUP[1:]]
    names = ["lut_vcom", "lut_ww", "lut_bw"]
    refuse_text(root, "line 7: some vendors' drivers send wb to 23 and bb to 24, and some swap",
                paste("uc8176", *tables, names=names + ["lut_wb", "lut_bb"]))
    for last in (["lut_23", "lut_24"], ["lut_23_wb", "lut_24_bb"], ["lut_bb", "lut_wb"]):
        assert (build(root, paste("uc8176", *tables, names=names + last)) ==
                exact(root, "uc8176", *tables))
