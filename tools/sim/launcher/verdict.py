# SPDX-License-Identifier: GPL-2.0-only
"""What went wrong in a run, read from the kernel's log and the model's reports."""
import re

KERNEL_WARNING = re.compile("|".join([
    r"\bWARNING: ", r"\bBUG: ", r"kernel BUG at", r"\bOops\b", r"Internal error: ",
    r"Unable to handle kernel", r"Kernel panic", r"\bUBSAN: ", r"\*ERROR\*",
    r"INFO: task .* blocked", r"INFO: trying to register non-static key", r"INFO: rcu_\w+ .*stall",
    r"kmemleak: \d+ new suspected", r"irq \d+: nobody cared",
]))
DRIVER_LINE = re.compile(r"\bspi0\.0: |\bepaper(_\w+)?: ")
# The driver core's own summary, which adds nothing to the driver's line.
PROBE_SUMMARY = re.compile(r"probe (of|with driver) .* failed with error")
MOST_LINES = 5


def messages(log: str) -> list[str]:
    return [re.sub(r"^\[[ \d.]+\] ", "", line) for line in log.splitlines()]


def first_few(lines: list[str], file: str) -> list[str]:
    distinct = list(dict.fromkeys(lines))
    hidden = len(distinct) - MOST_LINES
    return distinct[:MOST_LINES] + ([f"{hidden} more are in {file}"] if hidden > 0 else [])


def kernel_warnings(log: str) -> list[str]:
    return first_few([f"the kernel warned: {line}" for line in messages(log)
                      if KERNEL_WARNING.search(line)], "dmesg")


def broken_rules(stats: str, reports: str) -> list[str]:
    count = re.search(r"^violations (\d+)$", stats, re.MULTILINE)
    if not count:
        return ["the board left no stats"]
    if not int(count[1]):
        return []
    rules = [f"rule broken: {rule}" for rule in re.findall(r"^violation (.*)", reports, re.M)]
    return first_few(rules, "reports") or [f"{count[1]} rules were broken"]


def probe_failure(log: str) -> str:
    lines = [line for line in messages(log) if DRIVER_LINE.search(line)
             and "taint" not in line]
    telling = [line for line in lines if not PROBE_SUMMARY.search(line)] or lines
    return f"the driver did not bind: {telling[-1] if telling else 'see dmesg'}"


def with_last_words(dmesg: str, console: str) -> str:
    """Adds what only the serial console has: a crash, or lines that were cleared from dmesg."""
    known = set(dmesg.splitlines())
    return dmesg + "".join(f"{line}\n" for line in console.splitlines() if line not in known)
