# SPDX-License-Identifier: GPL-2.0-only
"""What other drivers take: their recordings, played on our models, with software for free."""
import lzma
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

# The start of a wake: the reset pulse and the soft reset, with their delays.
RESET = re.compile(r"^step wake\n((?:(?:delay|reset|wait|cmd 12|#).*\n)+)", re.MULTILINE)
# An SSD16xx that is switched off by a command of its own.
POWER_OFF = re.compile(r"^cmd 22\nbytes [8C]3\n", re.MULTILINE)


@dataclass(frozen=True)
class Step:
    name: str
    bytes: int
    refreshes: int
    ms: float
    waveform_ms: float

    @property
    def overhead_ms(self) -> float:
        return self.ms - self.waveform_ms


class Peer:
    """Times are those besides the waveform, so that ours can stand in for a different one."""

    def __init__(self, replayer: Path, recording: Path, panel: str, hz: int, out: Path) -> None:
        data = recording.read_bytes()
        text = (lzma.decompress(data) if recording.suffix == ".xz" else data).decode()
        text = RESET.sub(r"step reset\n\1step wake\n", text)
        text = POWER_OFF.sub(r"step power-off\n\g<0>", text)
        text = re.sub(r"^expect ", f"expect {recording.parent}/", text, flags=re.MULTILINE)
        out.mkdir(parents=True, exist_ok=True)
        (out / "recording").write_text(text)
        played = subprocess.run([replayer, "--panel", panel, "--hz", str(hz), "--out", out,
                                 out / "recording"], capture_output=True, text=True)
        if played.returncode:
            raise SystemExit(f"{recording} does not play on {panel}:\n{played.stderr}")
        self.steps = [Step(name, int(size), int(refreshes), int(us) / 1000, int(waveform) / 1000)
                      for name, size, refreshes, us, waveform
                      in map(str.split, (out / "steps").read_text().splitlines())]

    def named(self, name: str) -> list[Step]:
        return [step for step in self.steps if step.name == name]

    def since_wake(self) -> list[Step]:
        return self.steps[self.steps.index(self.named("reset")[-1]):]

    def warm(self) -> Step:
        """Its quickest way to show a small change, which for some is a whole frame."""
        return min((step for step in self.named("partial") or self.named("full")
                    if step.refreshes == 1), key=lambda step: step.ms)

    def small_after_sleep_ms(self) -> float | None:
        """None was recorded, so this is its reset and its first small change, with the set-up."""
        if not self.named("partial"):
            return None
        return self.named("reset")[-1].ms + self.named("partial")[0].overhead_ms

    def full_after_sleep_ms(self) -> float:
        """Up to the first picture. The refresh that Waveshare spends on clearing is left out."""
        total = 0.0
        for step in self.since_wake():
            if step.name != "clear":
                total += step.overhead_ms
                if step.refreshes:
                    return total
        raise SystemExit("a recording shows no picture after its wake")

    def power_off_ms(self) -> float:
        return sum(step.ms for step in self.since_wake() if step.name == "power-off")
