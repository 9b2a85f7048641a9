"""The line that follows a long call."""

from __future__ import annotations

import math
import sys
import time

QUIET_SECONDS = 1.0
CELLS = 30


class ProgressBar:
    """On a terminal or in a notebook, one line that is redrawn and then wiped. In a log, a line for each tenth."""

    def __init__(self, label: str) -> None:
        self._label, self._started = label, time.monotonic()
        self._width = self._tenths = 0

    def __call__(self, fraction: float) -> None:
        elapsed = time.monotonic() - self._started
        if elapsed < QUIET_SECONDS or not 0 < fraction < 1 or not sys.stderr:
            return
        left = math.ceil(elapsed * (1 - fraction) / fraction)
        line = f"{self._label} [{'#' * int(fraction * CELLS):-<{CELLS}}] {int(100 * fraction):3}%  {left} s left"
        if sys.stderr.isatty() or "ipykernel" in sys.modules:
            self._width = max(self._width, len(line))
            print("\r" + line.ljust(self._width), end="", file=sys.stderr, flush=True)
        elif int(10 * fraction) > self._tenths:
            self._tenths = int(10 * fraction)
            print(line, file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._width:
            print("\r" + " " * self._width, end="\r", file=sys.stderr, flush=True)
