# SPDX-License-Identifier: GPL-2.0-only
"""Runs the models' tests and prints TAP."""

import multiprocessing
import sys
import tempfile
from pathlib import Path

import cases
import proofs
import recordings
import replayer
import variations
from harness import Skip, Test, table

MOST_LINES_OF_A_FAILURE = 12
# The workers inherit it, so a test need not be pickled.
TESTS: list[Test] = []


def run(number: int) -> str:
    name, function = TESTS[number - 1]
    try:
        with tempfile.TemporaryDirectory(prefix="epaper-models-") as folder:
            function(Path(folder))
    except Skip as reason:
        return f"ok {number} {name} # SKIP {reason}"
    except (AssertionError, OSError, KeyError, table.Refused) as error:
        lines = f"{type(error).__name__}: {error}".splitlines()[:MOST_LINES_OF_A_FAILURE]
        return "\n# ".join([f"not ok {number} {name}", *lines])
    return f"ok {number} {name}"


def main(words: list[str]) -> int:
    modules = cases, replayer, proofs, recordings, variations
    TESTS.extend(test for module in modules for test in module.tests()
                 if not words or any(word in test[0] for word in words))
    print(f"TAP version 13\n1..{len(TESTS)}", flush=True)
    failed = not TESTS
    with multiprocessing.get_context("fork").Pool() as pool:
        for report in pool.imap(run, range(1, len(TESTS) + 1), chunksize=4):
            print(report)
            failed |= report.startswith("not ok")
    return int(failed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
