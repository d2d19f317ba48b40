# SPDX-License-Identifier: GPL-2.0-only
"""The rows of the table: one panel's figures beside its peers', the limits and the verdicts."""
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from peers import Peer

PEERS = {"gxepd2": "GxEPD2", "waveshare": "Waveshare"}
FRAMEBUFFER_BYTES = 4
ABSENT = "-"

Row = tuple[str, str]


@dataclass(frozen=True)
class Panel:
    name: str
    recordings: str
    power_on_ms: int
    frame_bytes: int
    # A small change after deep sleep can do without a flash, and then needs RAM filled anew.
    wakes_quietly: bool = False
    sleep_loses_ram: bool = False


@dataclass(frozen=True)
class Column:
    panel: Panel
    ours: dict[str, float]
    peers: dict[str, Peer]

    def ms(self, key: str) -> float:
        return self.ours[f"{key}_ns"] / 1e6

    @property
    def wire_ms(self) -> float:
        return self.panel.frame_bytes * 8000 / self.ours["spi_hz"]

    @property
    def has_partial(self) -> bool:
        return not self.ours["warm_flashes"]

    def of_peers(self, figure: Callable[[Peer], float | None]) -> dict[str, float]:
        return {name: value for name, peer in self.peers.items()
                if (value := figure(peer)) is not None}


def verdict(*met: bool) -> Row:
    return "target", "met" if all(met) else "**missed**"


def peer_rows(figures: dict[str, float], form: str = ".1f") -> Iterator[Row]:
    for name, title in PEERS.items():
        yield title, format(figures[name], form) if name in figures else ABSENT


def beats(ours: float, figures: dict[str, float]) -> bool:
    return all(ours <= figure for figure in figures.values())


def settling(column: Column, name: str) -> Row:
    return "settling, apart", str(round(column.ms(name) - column.ms(f"{name}_hurried")))


def warm_time(column: Column) -> Iterator[Row]:
    waveform = column.ms("warm_waveform")
    ours = column.ms("warm" if column.has_partial else "warm_hurried")
    peers = column.of_peers(lambda peer: peer.warm().overhead_ms + (
        waveform if peer.named("partial") else column.ms("full_waveform")))
    yield "A 32x16 change, warm: ms", f"{ours:.1f}"
    yield settling(column, "warm")
    yield from peer_rows(peers)
    yield "waveform", f"{waveform:.1f}"
    yield "limit: 1.05 x that", f"{1.05 * waveform:.1f}"
    yield verdict(beats(column.ms("warm"), peers), column.ms("warm") <= 1.05 * waveform)


def warm_bytes(column: Column) -> Iterator[Row]:
    ours = column.ours["warm_bytes"]
    peers = column.of_peers(lambda peer: peer.warm().bytes)
    yield "The same: bytes", f"{ours:.0f}"
    yield from peer_rows(peers, ".0f")
    if column.has_partial and "gxepd2" in peers:
        yield verdict(ours <= peers["gxepd2"])


def after_sleep(column: Column) -> Iterator[Row]:
    ours, waveform = column.ms("wake_hurried"), column.ms("wake_waveform")
    flashes = bool(column.ours["wake_flashes"])
    refill = column.wire_ms if column.panel.sleep_loses_ram else 0

    def time_of(peer: Peer) -> float:
        if not column.panel.wakes_quietly:
            return waveform + peer.full_after_sleep_ms() + peer.power_off_ms()
        small = peer.small_after_sleep_ms()
        if small is None:
            return column.ms("full_waveform") + peer.full_after_sleep_ms()
        return waveform + small + refill

    peers = column.of_peers(time_of)
    yield "The same after deep sleep: ms", f"{ours:.1f}"
    yield settling(column, "wake")
    yield "flashes", "yes" if flashes else "no"
    yield "a minute clock's fifth tick flashes", "yes" if column.ours["clock_flashes"] else "no"
    yield from peer_rows(peers)
    yield verdict(beats(column.ms("wake"), peers), not (flashes and column.panel.wakes_quietly))


def full_refresh(column: Column) -> Iterator[Row]:
    ours, waveform = column.ms("full_hurried"), column.ms("full_waveform")
    peers = column.of_peers(
        lambda peer: waveform + peer.full_after_sleep_ms() + peer.power_off_ms())
    power_off = max(column.of_peers(Peer.power_off_ms).values(), default=0)
    limit = 1.1 * (waveform + column.panel.power_on_ms + column.wire_ms)
    yield "A full refresh from sleep: ms", f"{ours:.1f}"
    yield settling(column, "full")
    yield from peer_rows(peers)
    yield "in GxEPD2's: a separate power-off", f"{power_off:.0f}" if power_off else ABSENT
    yield "waveform", f"{waveform:.1f}"
    yield "limit: 1.10 x (that, power-on, wire)", f"{limit:.1f}"
    yield verdict(beats(ours, peers), ours <= limit)


def corners(column: Column) -> Iterator[Row]:
    ours, limit = column.ours["corners_bytes"], 2 * column.ours["warm_bytes"]
    yield "Two opposite corners: bytes", f"{ours:.0f}"
    yield "refreshes", f"{column.ours['corners_refreshes']:.0f}"
    yield "limit: one refresh, and bytes", f"{limit:.0f}"
    yield verdict(ours <= limit, column.ours["corners_refreshes"] == 1)


def typing(name: str, title: str, column: Column) -> Iterator[Row]:
    ours, lost = column.ms(name), column.ours[f"{name}_lost"]
    limit = 2.2 * column.ms("warm_waveform")
    yield title, f"{ours:.0f}"
    yield "keys lost", f"{lost:.0f}"
    if column.has_partial:
        yield "limit: 2.2 partial refreshes", f"{limit:.0f}"
        yield verdict(ours <= limit, not lost)


def commit_while_busy(column: Column) -> Iterator[Row]:
    busy, idle = column.ms("busy_commit"), column.ms("changed_commit")
    yield "A commit during a refresh: µs", f"{1000 * busy:.0f}"
    yield "that refresh, s", f"{column.ms('busy') / 1000:.0f}"
    yield "on an idle panel; limit: 1.2 x", f"{1000 * idle:.0f}"
    yield verdict(busy <= 1.2 * idle)


def same_frame(column: Column) -> Iterator[Row]:
    same, changed = (column.ms(f"{name}_commit") + column.ms(f"{name}_engine")
                     for name in ("same", "changed"))
    yield "Taking in an unchanged frame: µs", f"{1000 * same:.0f}"
    yield "a changed one; limit: a fifth", f"{1000 * changed:.0f}"
    yield "the commits' share of the two", "{:.0f}, {:.0f}".format(
        1000 * column.ms("same_commit"), 1000 * column.ms("changed_commit"))
    yield verdict(same <= changed / 5)


def idle(column: Column) -> Iterator[Row]:
    yield "An idle hour: wake-ups", f"{column.ours['idle_wakeups']:.0f}"
    yield verdict(not column.ours["idle_wakeups"], not column.ours["idle_reads"])


def while_busy(column: Column) -> Iterator[Row]:
    yield "During a full refresh: reads of BUSY", f"{column.ours['busy_reads']:.0f}"
    yield "wake-ups", f"{column.ours['busy_wakeups']:.0f}"
    yield verdict(not column.ours["busy_reads"], not column.ours["busy_wakeups"])


def memory(column: Column) -> Iterator[Row]:
    pixels = column.ours["pixels"]
    ours = column.ours["memory_bytes"] - FRAMEBUFFER_BYTES * pixels
    yield "Memory: bytes a pixel; limit: 10", f"{ours / pixels:.2f}"
    yield "KiB", f"{ours / 1024:.0f}"
    yield verdict(ours <= 10 * pixels)


MEASURES: list[Callable[[Column], Iterator[Row]]] = [
    warm_time, warm_bytes, after_sleep, full_refresh, corners,
    partial(typing, "typing", "Typing, the slowest key: ms"),
    partial(typing, "typing_asleep", "Typing that starts in deep sleep: ms"),
    commit_while_busy, same_frame, idle, while_busy, memory,
]


def rows(columns: list[Column]) -> Iterator[list[str]]:
    yield ["", *(column.panel.name for column in columns)]
    yield ["SPI clock, MHz", *(f"{column.ours['spi_hz'] / 1e6:g}" for column in columns)]
    for measure in MEASURES:
        cells = [dict(measure(column)) for column in columns]
        for index, label in enumerate(max(cells, key=len)):
            yield [label if index else f"**{label}**", *(cell.get(label, ABSENT) for cell in cells)]


def markdown(table: list[list[str]]) -> str:
    first, *widths = (max(map(len, column)) for column in zip(*table))
    lines = [[row[0].ljust(first), *map(str.rjust, row[1:], widths)] for row in table]
    lines.insert(1, ["-" * first, *("-" * (width - 1) + ":" for width in widths)])
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)
