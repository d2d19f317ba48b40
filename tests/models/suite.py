# SPDX-License-Identifier: GPL-2.0-only
"""Runs the models' tests and prints TAP."""

import os
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import cases
import recordings
import replayer
import variations
from harness import Skip, Test

MOST_LINES_OF_A_FAILURE = 12


def run(number: int, test: Test) -> str:
    name, function = test
    try:
        with tempfile.TemporaryDirectory(prefix="epaper-models-") as folder:
            function(Path(folder))
    except Skip as reason:
        return f"ok {number} {name} # SKIP {reason}"
    except (AssertionError, OSError, KeyError) as error:
        lines = f"{type(error).__name__}: {error}".splitlines()[:MOST_LINES_OF_A_FAILURE]
        return "\n# ".join([f"not ok {number} {name}", *lines])
    return f"ok {number} {name}"


def main(words: list[str]) -> int:
    modules = cases, replayer, recordings, variations
    tests = [test for module in modules for test in module.tests()
             if not words or any(word in test[0] for word in words)]
    print(f"TAP version 13\n1..{len(tests)}")
    failed = not tests
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for report in pool.map(run, range(1, len(tests) + 1), tests):
            print(report)
            failed |= report.startswith("not ok")
    return int(failed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
