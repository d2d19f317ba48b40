# SPDX-License-Identifier: GPL-2.0-only
"""What other drivers take: their recordings, played on our models, with software for free."""
import os
import subprocess
from dataclasses import dataclass
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
DATA = Path(os.environ.get("EPAPER_TESTDATA", TOP.parent / "shared")).resolve()

# The recordings that may hold each peer's default; the first that exists does.
PEERS = {
    "GxEPD2": ["gxepd2-fast", "gxepd2"],
    "Waveshare": ["waveshare"],
    "Inky": ["inky"],
}
# Where a peer's partial refresh was recorded apart from its default
PARTIALS = {"Waveshare": ["waveshare-partial", "waveshare-fast-partial"]}


@dataclass(frozen=True)
class Step:
    name: str
    refreshes: int
    ms: float


def find(folder: str, names: list[str]) -> Path | None:
    return next((path for name in names
                 for path in sorted(DATA.glob(f"*recordings/{folder}/{name}.txt*"))), None)


def play(replayer: Path, recording: Path, panel: str, hz: int, out: Path) -> list[Step]:
    out.mkdir(parents=True, exist_ok=True)
    played = subprocess.run([replayer, "--panel", panel, "--hz", str(hz), "--out", out, recording],
                            capture_output=True, text=True)
    if played.returncode:
        raise SystemExit(f"{recording} does not play on {panel}:\n{played.stderr}")
    return [Step(name, int(refreshes), int(us) / 1000) for name, _, refreshes, us, *_
            in map(str.split, (out / "steps").read_text().splitlines())]


def page_ms(steps: list[Step]) -> float:
    """Its second whole picture, with the wake if it sleeps after every one."""
    second = [i for i, step in enumerate(steps)
              if step.refreshes and step.name in ("full", "fast", "wake")][1]
    before = steps[second - 1]
    return steps[second].ms + (before.ms if before.name == "wake" and not before.refreshes else 0)


def rested_ms(steps: list[Step]) -> float:
    """From its wake to the first picture, without the refresh that Waveshare spends on clearing."""
    total = 0.0
    for step in steps[[step.name for step in steps].index("wake"):]:
        if step.name != "clear":
            total += step.ms
            if step.refreshes:
                return total
    raise SystemExit("a recording shows no picture after its wake")


def measure(replayer: Path, panel: str, folder: str, hz: int,
            out: Path) -> dict[str, dict[str, float]]:
    """The ms of each peer that has a recording, by the keys of the guest's figures."""
    figures = {}
    for peer, names in PEERS.items():
        if not (recording := find(folder, names)):
            continue
        steps = play(replayer, recording, panel, hz, out / peer)
        page, rested = page_ms(steps), rested_ms(steps)
        if apart := find(folder, PARTIALS.get(peer, [])):
            steps = play(replayer, apart, panel, hz, out / peer)
        small = min((step.ms for step in steps if step.name == "partial" and step.refreshes),
                    default=page)
        figures[peer] = {"small": small, "page": page, "rested": rested}
    return figures


def measure_terminal(replayer: Path, panel: str, hz: int, out: Path) -> dict[str, dict[str, float]]:
    """As measure(), for an IT8951: each peer's quickest step of each kind that it has."""
    steps_of = {"small": "partial", "page": "grey", "scroll": "fast"}
    figures = {}
    for peer in ("GregDMeyer", "GxEPD2", "PaperTTY", "Waveshare"):
        if recording := find(panel, [peer.lower()]):
            steps = play(replayer, recording, panel, hz, out / panel / peer)
            figures[peer] = {key: min(times) for key, name in steps_of.items()
                             if (times := [step.ms for step in steps if step.name == name])}
    return figures
