# SPDX-License-Identifier: GPL-2.0-only
"""The tables of Documentation/performance.md: one for each figure, with a row for each panel."""
from collections.abc import Iterator
from dataclasses import dataclass

FRAMEBUFFER_BYTES = 4
GREY_BITS = 4
ABSENT = "-"

COMPARED = {
    "small": "A small change",
    "page": "Turning a page",
    "rested": "A picture after a rest",
}
TERMINAL = {
    "key": "A key on the console",
    "small": "A small change",
    "page": "A picture of sixteen greys",
    "scroll": "Scrolling a full console",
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


def report_terminal(result: Result) -> str:
    ours, peers = result.ours, sorted(result.peers)
    table = [["ms", "ours", "with `sync`", "our waveform", *peers]]
    for key, title in TERMINAL.items():
        table.append([title,
                      *(f"{result.ms(key + part):.1f}" if f"{key}{part}_ns" in ours else ABSENT
                        for part in ("", "_hurried", "_waveform")),
                      *(f"{result.peers[peer][key]:.1f}" if key in result.peers[peer] else ABSENT
                        for peer in peers)])
    wire_ms = ours["pixels"] * GREY_BITS * 1000 / ours["spi_hz"]
    share = result.ms("page") / (wire_ms + result.ms("page_waveform"))
    return (f"## A terminal on the {result.title}, at {ours['spi_hz'] / 1e6:g} MHz\n\n"
            f"{markdown(table)}\n\n"
            f"The picture takes {share:.2f} times its wire and waveform. "
            f"The small change is {ours['small_bytes']:.0f} bytes.\n"
            f"Fifty keys at ten a second all arrive, with {ours['typing_flashes']:.0f} flashes. "
            f"Memory is {ours['memory_bytes'] / ours['pixels'] - FRAMEBUFFER_BYTES:.1f} "
            "bytes a pixel.")
