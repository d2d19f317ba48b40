# SPDX-License-Identifier: GPL-2.0-only
"""The *.cases files: short scripts, each with the rules that it must be seen to break.

    define NAME         a macro, up to the next define or test; `use NAME` pastes it
    test WORDS          a case, played strictly
    panel NAME...       the panels to play it on
    breaks RULE...      exactly these violations; none without this line
    warns RULE...       at least these warnings
    stat KEY VALUE      a line of the final stats
    ink X Y COLOUR      a pixel of the final glass
    send XX [XX...]     a command and its data
    held XX [XX...]     the same in one CS-low period
    tell XXXX [XXXX...] an IT8951's command and parameters, a packet each, after HRDY
    answer XXXX...      a packet that reads these words, after HRDY
    fill XX N           N bytes of pixels, in the largest packets allowed

All other lines go to epaper-replay as they are. The files of a family lie in
one folder, named as its model's is, and share their macros.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache, partial
from pathlib import Path

from PIL import Image

from harness import HERE, TOP, Test, play, table

INKS = {
    "black": (0, 0, 0), "dark": (85, 85, 85), "light": (170, 170, 170),
    "white": (255, 255, 255), "red": (255, 0, 0), "yellow": (255, 255, 0),
    "green": (0, 255, 0), "blue": (0, 0, 255), "orange": (255, 128, 0),
} | {f"grey-{n}": (17 * n,) * 3 for n in range(16)}
PACKET_BYTES = 2048
REPORT = re.compile(r'\bsim_(?:violation|ink_violation|damage|neglect|warning)\(\w+, "([\w-]+)"')

Macros = dict[str, list[str]]


def events(keyword: str, words: list[str]) -> list[str]:
    def wire(words: list[str]) -> str:
        return bytes.fromhex("".join(word.zfill(4) for word in words)).hex(" ")

    match keyword, words:
        case "send" | "held", [command]:
            return [f"cmd {command}"]
        case "send", [command, *data]:
            return [f"cmd {command}", "bytes " + " ".join(data)]
        case "held", [command, *data]:
            return [f"cmd {command}", "# cs-held", "data " + " ".join(data)]
        case "tell", [command, *parameters]:
            return ["wait 0", f"packet 60 00 {wire([command])}",
                    *(f"words {wire([word])}" for word in parameters)]
        case "answer", _:
            return ["wait 0", f"packet 10 00 = 00 00 {wire(words)}"]
        case "fill", [byte, count]:
            return ["wait 0", *(f"packet 00 00 {byte}*{min(left, PACKET_BYTES)}"
                                for left in range(int(count), 0, -PACKET_BYTES))]
    return [" ".join([keyword, *words])]


@dataclass
class Case:
    name: str
    script: list[str] = field(default_factory=list)
    words: dict[str, list[str]] = field(
        default_factory=lambda: {"panel": [], "breaks": [], "warns": []})
    checks: dict[str, list[list[str]]] = field(default_factory=lambda: {"stat": [], "ink": []})

    def add(self, line: str, macros: Macros) -> None:
        keyword, *rest = line.split()
        if keyword == "use":
            for name in rest:
                for pasted in macros[name]:
                    self.add(pasted, macros)
        elif keyword in self.words:
            self.words[keyword] += rest
        elif keyword in self.checks:
            self.checks[keyword].append(rest)
        else:
            self.script += events(keyword, rest)


@cache
def read_family(family: str) -> tuple[Macros, list[Case]]:
    blocks: dict[str, Macros] = {"define": {}, "test": {}}
    for path in sorted(HERE.glob(f"{family}/*.cases")):
        block: list[str] = []
        for line in filter(None, map(str.strip, path.read_text().splitlines())):
            keyword, _, name = line.partition(" ")
            if keyword in blocks:
                assert name not in blocks[keyword], f"{path.name}: a second '{line}'"
                block = blocks[keyword][name] = []
            else:
                block.append(line)

    cases = []
    for name, lines in blocks["test"].items():
        case = Case(name)
        for line in lines:
            case.add(line, blocks["define"])
        assert case.words["panel"], f"test '{name}' names no panel"
        cases.append(case)
    return blocks["define"], cases


def check(case: Case, panel: str, folder: Path) -> None:
    result = play(panel, "\n".join(case.script), folder, "--strict", files=bool(case.checks["ink"]))
    assert not result.mismatches(), result.errors
    assert result.rules("violation") == set(case.words["breaks"]), \
        f"should break {case.words['breaks']}\n{result.errors}"
    assert result.rules("warning") >= set(case.words["warns"]), \
        f"should warn of {case.words['warns']}\n{result.errors}"
    assert result.status == bool(case.words["breaks"]), f"exit status {result.status}"
    for key, value in case.checks["stat"]:
        assert result.stats()[key] == value, f"{key} is {result.stats()[key]}, not {value}"
    if case.checks["ink"]:
        with Image.open(result.out / "glass.png") as glass:
            for x, y, ink in case.checks["ink"]:
                found = glass.getpixel((int(x), int(y)))
                assert found == INKS[ink], f"pixel {x},{y} is {found}, not {ink}"


def rules_in(family: str) -> set[str]:
    """The rules of a family's sources; for "", those of the common part."""
    return {rule for path in (TOP / "tools/sim/model" / family).glob("*.c")
            for rule in REPORT.findall(path.read_text())}


def check_covered(family: str, cases: list[Case], _folder: Path) -> None:
    rules = rules_in(family)
    assert rules, "found no rule in the sources"
    seen = {rule for case in cases for rule in case.words["breaks"] + case.words["warns"]}
    assert rules <= seen, f"no case for {sorted(rules - seen)}"
    page = f"Documentation/models/{family}.md" if family else "Documentation/models.md"
    manual = (TOP / page).read_text()
    missing = sorted(rule for rule in rules if f"`{rule}`" not in manual)
    assert not missing, f"{page} lacks {missing}"


def tests() -> Iterator[Test]:
    everything = []
    for family in table.families():
        _, cases = read_family(family)
        everything += cases
        for case in cases:
            for panel in case.words["panel"]:
                yield f"{family}: {case.name} ({panel})", partial(check, case, panel)
        yield (f"{family}: every rule has a case and is in the manual",
               partial(check_covered, family, cases))
    yield "every common rule has a case and is in the manual", \
        partial(check_covered, "", everything)
