# SPDX-License-Identifier: GPL-2.0-only
"""Each panel gets the short cases of cases.c, and the smallest panel of each kind the long ones."""

import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

HERE = Path(__file__).resolve().parent
TOP = HERE.parents[1]
sys.path[:0] = [str(TOP / "tools/catalogue"), str(TOP / "tests/proved")]

import differences  # noqa: E402
import mutations  # noqa: E402
import proved  # noqa: E402
import rows  # noqa: E402
import traffic  # noqa: E402
import uc81xx  # noqa: E402

ROWS = rows.load()
PARTIAL = rows.MODES.index("partial")
VERDICTS = []
FINDINGS = []
REASONS = differences.reasons()
LISTED = differences.findings()
LEFT_OUT = re.findall(r"[a-z]+-[0-9][-\w]+", (TOP / "Documentation/panels.md").read_text()
                      .partition("## Left out")[2].partition("\n## ")[0])
PACKET_FAULTS = [
    ("first", "miso-low", "MISO"), ("first", "miso-high", "MISO"), ("later", "miso-low", "MISO"),
    ("later", "miso-high", "MISO"), ("first", "vcom-ignored", "VCOM"),
    ("later", "engine-stuck", "never ended"), ("later", "power-loss", "supply"),
    ("first", "busy-silent", "BUSY"), ("first", "busy-stuck", "BUSY")]
TWINS = [("waveshare-4in2b-v2", "waveshare-4in2b-v2-uc"),
         ("waveshare-4in2-v1", "waveshare-4in2-v2"),
         ("waveshare-2in13b-v3", "waveshare-2in13b-v4"), ("gdew027w3", "waveshare-2in7-v2")]

QUIRKS = ["late-power-off 40 stray-edges 1 refresh-percent 50",
          "late-power-off 900 open-drain-busy 1 busy-pull up refresh-percent 200"]
# An overlay, and the glass that its refresh's length gives away
DOUBTS = [("waveshare-2in13-v2", "waveshare-2in13-v4"), ("waveshare-7in5-v2", "waveshare-7in5b-v2"),
          ("waveshare-7in5b-v2", "waveshare-7in5-v2"),
          ("waveshare-7in5-v2+new-glass", "waveshare-7in5b-v2")]


def rig(*arguments):
    done = subprocess.run([TOP / "build/rig/rig", *arguments], stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, text=True)
    assert done.returncode == 0, done.stdout or f"status {done.returncode}"
    return done.stdout.strip()


def variants(row):
    return [row.name, f"{row.name}+new-glass"] if row.new_glass_times else [row.name]


def smallest(kind):
    """One row for each value of kind(row)."""
    by_size = sorted(ROWS, key=lambda row: -row.width * row.height)
    return sorted({kind(row): row for row in by_size}.values(), key=lambda row: row.name)


def facts(row, key):
    """The words after the key and the chip's name in the family's file of facts, or None."""
    for line in (HERE / "facts" / row.family).read_text().splitlines():
        words = line.partition("#")[0].split()
        if words[:1] == [key] and row.chip in words[1].split(","):
            return words[2:]
    return None


def run_modes(row, name, change=None):
    """The traffic is replayed into a fresh model, which tells the settings at each refresh."""
    with tempfile.NamedTemporaryFile() as file:
        log = Path(file.name)
        rig("modes", name, log)
        verdicts = proved.check(row.name, log)
        if change:
            log.write_text(change(log.read_text()))
        return verdicts, traffic.check(row.name, log, [one.refresh for one in verdicts],
                                       has_third_ink=bool(row.palette))


def course_faults(row, found):
    listed = {(one.mode, one.recording, word) for one in LISTED if one.panel == row.name
              for word in one.differences}
    return differences.unstated(REASONS, row, found) or sorted(
        f"{one.mode} against {one.recording}: {word} is not in found.txt"
        for one in found for word in one.differences
        if (one.mode, one.recording, word) not in listed)


def check_modes(row, name):
    verdicts, found = run_modes(row, name)
    VERDICTS.extend(verdicts)
    FINDINGS.extend(found)
    faults = sorted({str(verdict) for verdict in verdicts if not verdict.passes})
    faults += course_faults(row, found)
    assert not faults, "\n".join(faults)


def check_mutation_fails(mutation):
    row, = (row for row in ROWS if row.name == mutation.panel)
    faults = course_faults(row, run_modes(row, row.name, mutation.apply)[1])
    assert any(mutation.sign in fault for fault in faults), faults or "it passes"


def check_idle_reason_fails():
    idle = REASONS[0]._replace(patterns=["old:plane=never"])
    assert "old:plane=never" in "".join(differences.unused([*REASONS, idle], ROWS, LISTED))


def check_all_differences_occur():
    assert not proved.unused(VERDICTS), proved.unused(VERDICTS)
    changed = (set(differences.text_of(FINDINGS).splitlines()) ^
               set(differences.FOUND.read_text().splitlines()))
    assert not changed, "\n".join([*sorted(changed), "run tests/rig/run --update; make panels"])
    idle = list(differences.unused(REASONS, ROWS, FINDINGS))
    assert not idle, "\n".join(idle)


def update():
    """Rewrites the list of what is found, and prints what it leaves to be stated or struck."""
    runs = [(row, name) for row in ROWS for name in variants(row)]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(lambda run: run_modes(*run)[1], runs))
    found = [one for some in results for one in some]
    differences.FOUND.write_text(differences.text_of(found))
    faults = [fault for (row, _), some in zip(runs, results)
              for fault in differences.unstated(REASONS, row, some)]
    return "\n".join([*faults, *differences.unused(REASONS, ROWS, found)]) or None


def check_all_models_have_rows():
    missing = set(proved.table.panels()) - {row.name for row in ROWS} - set(LEFT_OUT)
    assert not missing, missing


def check_guard(row):
    refused, wanted = rig("guard", row.name).split(), facts(row, "refuses")
    assert refused == wanted, f"it refuses {refused}, not {wanted}"


def check_prints(wanted, *arguments):
    found = rig(*arguments).split()
    assert found == wanted, f"{found}, not {wanted}"


def packet_tests(boards):
    first = boards[0]
    yield (f"{first.chip}: the bus passes only the guide's commands",
           partial(check_prints, facts(first, "allows"), "packet-guard", first.name))
    for hold in "01":
        yield (f"{first.chip}: a random run with hrdy-hold={hold}",
               partial(rig, "random", first.name, "3" + hold, "hrdy-hold", hold))
    for when, fault, words in PACKET_FAULTS:
        yield (f"{first.chip}: {fault} {when}",
               partial(rig, "packet-fault", first.name, when, fault, words))
    for row, other in zip(boards, boards[1:] + boards[:1]):
        yield (f"the overlay of {row.name} names {other.name}",
               partial(rig, "other-board", row.name, other.name))
        wanted = "du du gc16 gc16 gc16" if "13in3" in row.name else "du a2 gl16 gc16 gc16"
        yield (f"{row.name} gives each change its waveform",
               partial(check_prints, wanted.split(), "drives", row.name))


def check_small_change(row):
    sent, most = int(rig("small-change", row.name)), facts(row, "small-change")
    assert most and sent <= int(most[0]), f"{sent} bytes, where the best peer sends {most}"


def tests():
    chips = smallest(lambda row: row.chip)
    for row in ROWS:
        for name in variants(row):
            yield f"{name} shows each mode as a vendor does", partial(check_modes, row, name)
            yield f"{name} shows each border", partial(rig, "borders", name)
            yield (f"{name} works with the quirks of healthy boards",
                   lambda name=name: [rig("quirks", name, *quirks.split()) for quirks in QUIRKS])
        others = [other.name for other in chips if other.family != row.family]
        others += ["waveshare-13in3e"] * (row.family == "colour")
        yield (f"{row.name} leaves the OTP of every other family alone",
               lambda row=row, others=others: [rig("wrong-glass", name, *others)
                                               for name in variants(row)])
    for row in smallest(lambda row: (row.chip, row.palette, *map(bool, row.times))):
        name = variants(row)[-1]
        yield f"{row.chip}: a random run on {name}", partial(rig, "random", name, "7")
        yield f"{row.chip}: BUSY fails on {name}", partial(rig, "busy", name)
    for row in smallest(lambda row: (row.chip, bool(row.palette))):
        yield f"{row.chip}: each message to {row.name} fails", partial(rig, "sweep", row.name)
    for row in smallest(lambda row: (row.chip, bool(row.palette), row.times[0] // 5000)):
        yield f"{row.chip}: slow glass is waited for on {row.name}", partial(rig, "slow", row.name)
    for row in ROWS:
        if row.may_hide_busy and row.name.startswith("inky"):
            yield f"{row.name} runs on time alone", partial(rig, "no-busy", row.name)
    for ours, theirs in TWINS + [pair[::-1] for pair in TWINS]:
        yield f"the overlay of {ours} names {theirs}", partial(rig, "twin", ours, theirs)
    for name in ("inky-phat-ssd1608", "inky-what-ssd1683", "inky-what-ssd1683-red"):
        yield f"{name} takes a VCOM of its own", partial(rig, "vcom", name)
        yield f"{name} tells the temperature", partial(rig, "sensor-between", name)
    for ours, theirs in DOUBTS:
        yield (f"a refresh under the overlay of {ours} gives {theirs} away",
               partial(check_prints, [theirs], "doubt", ours, theirs))
    for mutation in mutations.MUTATIONS:
        yield (f"the comparison notices {mutation.sign} on {mutation.panel}",
               partial(check_mutation_fails, mutation))
    yield "the comparison notices a reason that explains nothing", check_idle_reason_fails
    yield "each model has a row, or is said to be left out", check_all_models_have_rows
    yield from uc81xx.tests(rig, ROWS)
    yield from packet_tests(sorted((row for row in ROWS if not row.dc),
                                   key=lambda row: row.width * row.height))
    for row in chips:
        if row.dc:
            yield f"{row.chip}: the bus refuses the OTP's commands", partial(check_guard, row)
    for row in smallest(lambda row: (row.chip, bool(row.times[PARTIAL]))):
        if row.times[PARTIAL]:
            yield (f"{row.chip}: a small change costs no more bytes than any peer's",
                   partial(check_small_change, row))


def outcome(test):
    try:
        test[1]()
    except (AssertionError, proved.Refused) as error:
        return str(error)
    return None


def main():
    if sys.argv[1:] == ["--update"]:
        return update()
    chosen = [test for test in tests() if all(word in test[0] for word in sys.argv[1:])]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        faults = list(pool.map(outcome, chosen))
    if not sys.argv[1:]:
        chosen.append(("each stated difference occurs", check_all_differences_occur))
        faults.append(outcome(chosen[-1]))
    print(f"TAP version 13\n1..{len(chosen)}")
    for number, ((name, _), fault) in enumerate(zip(chosen, faults), 1):
        print(f"{'ok' if fault is None else 'not ok'} {number} {name}")
        for line in (fault or "").splitlines()[-12:]:
            print(f"# {line}")
    return any(fault is not None for fault in faults)


if __name__ == "__main__":
    sys.exit(main())
