# SPDX-License-Identifier: GPL-2.0-only
"""Changes to the rig's logs that the comparison must notice. Each keeps the number of lines."""

import re
from typing import NamedTuple


class Mutation(NamedTuple):
    panel: str
    pattern: str
    replacement: str
    # How the new difference begins
    sign: str

    def apply(self, log: str) -> str:
        changed, count = re.subn(self.pattern, self.replacement, log)
        assert count, f"the log has no {self.pattern}"
        return changed


COMMAND = r"(?:# cs-held\n)?data .*\n"
MUTATIONS = [
    Mutation("waveshare-1in64g", f"(cmd 60\n{COMMAND})(cmd 61\n{COMMAND})", r"\2\1",
             "order:registers=61"),
    Mutation("waveshare-2in13b-v3", f"(cmd 04\n(?:delay .*\n)*)(cmd 00\n{COMMAND})", r"\2\1",
             "order:00<04"),
    Mutation("waveshare-1in64g", "cmd 60\n", "cmd 65\n", "order:omits=60"),
    Mutation("inky-phat", "reset 0\ndelay .*\n", "reset 0\ndelay 2000\n", "reset:pulses=2/100"),
    Mutation("inky-phat", "(reset 1\n)(?:delay .*\n)", r"\1reset 0\n", "reset:pulses=100+"),
    Mutation("waveshare-2in13b-v4", "cmd 44\ndata 00 0F", "cmd 44\ndata 00 10", "window:size=136x"),
    Mutation("waveshare-2in13d", "cmd 91\n", "cmd 92\n", "window:refresh=whole/inside"),
    Mutation("depg0213bn", r"(cmd 26\n(?:# cs-held\n)?data )\w\w", r"\g<1>5A", "old:plane=other"),
]
