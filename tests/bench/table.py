# SPDX-License-Identifier: GPL-2.0-only
"""The tables of Documentation/performance.md: one for each figure, with a row for each panel."""
from collections.abc import Iterator
from dataclasses import dataclass

FRAMEBUFFER_BYTES = 4
ABSENT = "-"

COMPARED = {
    "small": "A small change",
    "page": "Turning a page",
    "rested": "A picture after a rest",
}


@dataclass(frozen=True)
class Result:
    title: str
    ours: dict[str, float]
    peers: dict[str, dict[str, float]]

    def ms(self, key: str) -> float:
        return self.ours[f"{key}_ns"] / 1e6


def markdown(table: list[list[str]]) -> str:
    lines = [table[0], ["---", *["--:"] * (len(table[0]) - 1)], *table[1:]]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def compared(key: str, results: list[Result]) -> Iterator[list[str]]:
    peers = sorted({peer for result in results for peer in result.peers})
    yield ["ms", "ours", "with `sync`", "our waveform", *peers, "ours / best peer"]
    for result in results:
        theirs = {peer: figures[key] for peer, figures in result.peers.items()}
        yield [result.title,
               *(f"{result.ms(key + part):.0f}" for part in ("", "_hurried", "_waveform")),
               *(f"{theirs[peer]:.0f}" if peer in theirs else ABSENT for peer in peers),
               f"{result.ms(key) / min(theirs.values()):.2f}" if theirs else ABSENT]


def ours_alone(results: list[Result]) -> Iterator[list[str]]:
    yield ["", "SPI, MHz", "a small change from deep sleep, ms", "memory, KiB", "bytes a pixel"]
    for result in results:
        pixels = result.ours["pixels"]
        memory = result.ours["memory_bytes"] - FRAMEBUFFER_BYTES * pixels
        yield [result.title, f"{result.ours['spi_hz'] / 1e6:g}", f"{result.ms('wake'):.0f}",
               f"{memory / 1024:.0f}", f"{memory / pixels:.1f}"]


def report(results: list[Result]) -> str:
    tables = {title: compared(key, results) for key, title in COMPARED.items()}
    tables["Waking, and memory"] = ours_alone(results)
    return "\n\n".join(f"## {title}\n\n{markdown(list(rows))}" for title, rows in tables.items())
