# SPDX-License-Identifier: GPL-2.0-only
"""What the UC81xx's sources do around a refresh, and no setting shows."""

import re
import tempfile
from functools import partial
from pathlib import Path
from typing import NamedTuple

MANUAL = Path(__file__).resolve().parents[2] / "Documentation/waveforms.md"
RESET, SETTING, POWER_OFF, POWER_ON, BOOSTER = "reset", "00", "02", "04", "06"
OLD, REFRESH, NEW, WINDOW, WINDOW_IN, WINDOW_OUT = "10", "12", "13", "90", "91", "92"
VCOM = "82"
TEMPERATURE = "E5"

# The last byte of the window in which the source refreshes, or None where it drives the whole glass
WINDOWS = {
    "waveshare-7in5-v2": None, "waveshare-7in5-v2+new-glass": None,  # GxEPD2
    "waveshare-5in83-v2": None, "waveshare-5in83-v2+new-glass": None,  # GxEPD2
    "waveshare-4in2-v1": 0x28,  # Waveshare
    "waveshare-2in9d": 0x01, "waveshare-2in13d": 0x01, "adafruit-3in7+new-glass": 0x01,  # GxEPD2
}
# The old plane of the maker's full refresh
OLD_PLANES = {
    "waveshare-7in5-v2": "negative", "waveshare-7in5-v2+new-glass": "negative",
    "waveshare-5in83-v2": "white", "waveshare-5in83-v2+new-glass": "same",
    "waveshare-2in9d": "black", "waveshare-2in9-des": "unwritten",
    "waveshare-4in2-v1": "black", "adafruit-5in83": "white", "adafruit-7in5": "white",
    "adafruit-2in9-flex": "black", "adafruit-2in13-flex": "white", "adafruit-3in7": "black",
}
QUICK_ON_COLOUR = ["waveshare-7in5b-v2", "waveshare-7in5b-v2+new-glass", "waveshare-2in13b-v3",
                   "waveshare-2in9b-v3"]


class Event(NamedTuple):
    step: str
    command: str
    data: bytearray


def traffic(run):
    """The commands and resets that run() writes to the file that it is given."""
    with tempfile.NamedTemporaryFile("r") as log:
        run(log.name)
        lines = [line.split() for line in log if line.strip()]
    events, step = [], ""
    for word, *rest in lines:
        if word == "step":
            step = rest[0]
        elif word in ("cmd", "reset"):
            events.append(Event(step, rest[0] if word == "cmd" else RESET, bytearray()))
        elif word in ("data", "bytes"):
            for byte, _, count in (each.partition("*") for each in rest):
                events[-1].data.extend(bytes.fromhex(byte) * int(count or 1))
    return events


def states(events, command, step=None):
    """At each such command, the data that each other one has had since the reset."""
    found, state = [], {}
    for event in events:
        if event.command == RESET:
            state = {}
        if event.command == WINDOW_OUT:
            state.pop(WINDOW, None)
        state[event.command] = event.data
        if event.command == command and step in (None, event.step):
            found.append(dict(state))
    assert found, f"{command} was never sent"
    return found


def check_window(modes, wanted):
    for state in states(traffic(modes), REFRESH, "partial"):
        found = state[WINDOW][-1] if WINDOW in state else None
        assert found == wanted, f"the window ends with {found}, not {wanted}"


def check_old_plane(modes, wanted):
    state = states(traffic(modes), REFRESH, "full")[0]
    new = state[NEW]
    planes = {"same": new, "negative": bytes(byte ^ 0xff for byte in new),
              "white": b"\xff" * len(new), "black": bytes(len(new)), "unwritten": None}
    assert state.get(OLD) == planes[wanted], f"the old plane is not {wanted}"


def check_reset_between_refreshes(modes):
    events, swapped = traffic(modes), False
    assert len(states(events, REFRESH, "partial")) > 1
    for event in events:
        if event.command == RESET or event.command == SETTING and not event.data[0] & 1:
            swapped = False
        assert not swapped or event.command not in (OLD, NEW), "a plane follows a refresh"
        swapped |= event.command == REFRESH


def check_no_window(modes):
    events = traffic(modes)
    assert states(events, REFRESH, "partial")
    assert not {event.command for event in events} & {WINDOW, WINDOW_IN, WINDOW_OUT}


def check_temperature_before_power(modes):
    events = traffic(modes)
    forced, powered = False, False
    for event in events:
        assert event.command != TEMPERATURE or not powered, "it follows the power"
        forced |= event.command == TEMPERATURE
        powered = event.command == POWER_ON or powered and event.command != POWER_OFF
    assert forced


def check_sensor(sensor):
    sent = {event.command for event in traffic(sensor) if event.step == "measure"}
    assert "40" in sent and POWER_ON not in sent, sent


def check_probing(noise):
    """A 13.3" E that an earlier try has switched on would not show itself at the next."""
    events = traffic(noise)
    tries = [at for at, event in enumerate(events)
             if (event.command, event.data.hex()) == (VCOM, POWER_ON)]
    assert len(tries) == 3, f"the write was tried {len(tries)} times"
    assert all(events[at - 1].command == events[at + 1].command == RESET for at in tries)


def check_recipe(rig, name, blocks, wanted):
    """The manual's examples, by their place in its section, hold whenever the power comes on."""
    examples = MANUAL.read_text().partition("## The booster")[2].split("```")[1::2]
    entries = [f"{mode}={value.replace(' ', '')}" for block in blocks
               for mode, value in re.findall(r"mode (\w+)\nbooster (.*)", examples[block])]
    for state in states(traffic(lambda log: rig("booster", name, log, *entries)), POWER_ON):
        assert state.get(BOOSTER) == bytes.fromhex(wanted), f"it starts with {state.get(BOOSTER)}"


def tests(rig, rows):
    def modes(name):
        return partial(rig, "modes", name)

    for name, wanted in WINDOWS.items():
        yield f"{name} has its source's window", partial(check_window, modes(name), wanted)
    for name, wanted in OLD_PLANES.items():
        yield f"{name} has its maker's old plane", partial(check_old_plane, modes(name), wanted)
    yield ("uc8253: a reset undoes the swap of the planes",
           partial(check_reset_between_refreshes, modes("adafruit-3in7+new-glass")))
    yield ("each try of the probing write stands between two resets",
           partial(check_probing, partial(rig, "noise", "waveshare-2in9d")))
    for name in ["weact-3in7", "waveshare-5in83-v2+new-glass", "waveshare-7in5b-v2+new-glass"]:
        yield (f"{name} gets its false temperature before the power",
               partial(check_temperature_before_power, modes(name)))
    for name in QUICK_ON_COLOUR:
        yield (f"{name} has a quick refresh that opens no window",
               partial(check_no_window, modes(name)))
        yield (f"{name}: the bus refuses a window even after a quick refresh",
               partial(rig, "window-refused", name))
    for row in rows:
        if row.family == "uc81xx" and row.has_sensor:
            yield (f"{row.name} is measured without the high voltage",
                   partial(check_sensor, partial(rig, "sensor", row.name)))
    for name, blocks, wanted in [("waveshare-7in5-v2", [0], "27271817"),
                                 ("waveshare-7in5-v2+new-glass", [0, 1], "27271817"),
                                 ("adafruit-7in5", [2], "17172817")]:
        yield (f"{name} takes the manual's booster in every mode",
               partial(check_recipe, rig, name, blocks, wanted))
