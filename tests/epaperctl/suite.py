# SPDX-License-Identifier: GPL-2.0-only
"""Runs each test_ function in an empty folder of its own, then the guest's tests; prints TAP."""

import importlib
import re
import sys
import tempfile
import traceback
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import simulator


def run_on_host(name, function):
    try:
        with tempfile.TemporaryDirectory(prefix="epaperctl-") as folder:
            function(Path(folder))
    except Exception:
        return [(name, traceback.format_exc(limit=-2))]
    return [(name, None)]


def host_tests():
    for path in sorted(Path(__file__).parent.glob("host_*.py")):
        module = importlib.import_module(path.stem)
        for name, function in vars(module).items():
            if name.startswith("test_"):
                yield f"{module.__name__}: {name[5:]}".replace("_", " "), function


def main(words):
    def chosen(name):
        return not words or any(word in name for word in words)

    count = failures = 0
    print("TAP version 13")
    # The host's tests run beside the guest, which keeps little more than one core busy.
    with ThreadPoolExecutor(1) as host, ThreadPoolExecutor(1) as guest:
        jobs = [host.submit(run_on_host, *test) for test in host_tests() if chosen(test[0])]
        jobs += [guest.submit(simulator.boot, name) for name in simulator.BOOTS
                 if chosen(f"guest {name}")]
        for job in jobs:
            for name, failure in job.result():
                count += 1
                failures += failure is not None
                print(f"{'ok' if failure is None else 'not ok'} {count} {name}", flush=True)
                if failure:
                    print(re.sub("(?m)^", "# ", failure.rstrip()))
    print(f"1..{count}")
    return int(failures > 0 or not count)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
