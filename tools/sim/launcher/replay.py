# SPDX-License-Identifier: GPL-2.0-only
"""The models on the host, with no guest."""
import subprocess
from collections.abc import Sequence
from pathlib import Path

from . import pictures, products
from .host import run
from .results import OutputFolder


def program(scratch: Path) -> Path:
    return products.replayer().copy("epaper-replay", scratch)[0]


def list_panels(scratch: Path) -> str:
    return run(program(scratch), "--list")


def replay(recording: Path, panel: str, model_options: Sequence[str], out: OutputFolder,
           scratch: Path) -> int:
    staging = scratch / "results"
    staging.mkdir()
    options = [word for option in model_options for word in ["--model", option]]
    player = subprocess.run([program(scratch), "--panel", panel, "--out", staging, *options,
                             "--", recording])
    for file in staging.iterdir():
        if file.name == "glass.png":
            stats = dict(line.split() for line in (staging / "stats").read_text().splitlines())
            out.put_glass(file.read_bytes(), pictures.Look(), stats["inks"])
        else:
            out.put(file.name, file.read_bytes())
    return player.returncode
