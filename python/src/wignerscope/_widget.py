"""The widget that `explore` returns. Its other half is in src/notebook."""

from __future__ import annotations

import json
import math
import numbers
from typing import Any

import anywidget
import traitlets

from ._calls import CONTROL, Handle, call
from ._errors import InputError
from ._node import JAVASCRIPT
from ._pictures import Pictures, fetch
from ._results import Signal

Spans = dict[str, tuple[float, float]]


def _spans_of(value: Any, name: str) -> Spans | None:
    if value is None:
        return None
    try:
        spans = {axis: (float(low), float(high)) for axis, (low, high) in value.items()}
        if spans.keys() <= {"time", "band"} and all(-math.inf < low < high < math.inf for low, high in spans.values()):
            return spans or None
    except (AttributeError, TypeError, ValueError):
        pass
    allowed = 'None or {"time": (first, last), "band": (low, high)}, with finite numbers that rise'
    raise InputError(f"{name} is {value!r}, but it must be {allowed}.", name)


class Explorer(anywidget.AnyWidget):
    """A zoomable picture in a notebook.

    Attributes
    ----------
    selection, viewport
        The box that was drawn with Select, and the part that is in sight. Each is None or
        `{"time": (first, last), "band": (low, high)}`, in seconds and in hertz from the centre frequency. An axis
        that is left out is whole. They can be set, followed with `observe`, and given to `select_signal` as keywords.
    """

    _esm = (JAVASCRIPT / "notebook" / "widget.js").read_text(encoding="utf-8")

    selection = traitlets.Any(None, allow_none=True).tag(sync=True)
    viewport = traitlets.Any(None, allow_none=True).tag(sync=True)
    height = traitlets.Any().tag(sync=True)
    _setup = traitlets.Unicode().tag(sync=True)
    _first = traitlets.Dict().tag(sync=True)
    _settings = traitlets.Dict().tag(sync=True)

    _pictures: Pictures | None = None

    def __init__(self, explorer: Handle, signal: dict[str, Any] | None, height: int) -> None:
        header, cells = fetch(explorer, json.dumps({"draft": True}), True)
        super().__init__(height=height, _setup=explorer.call("setup"), _first={"header": header, "cells": cells})
        self._signal, self._pictures = signal, Pictures(explorer, self.send)
        self.on_msg(self._hear)

    def __repr__(self) -> str:
        return f"Explorer(viewport={self.viewport}, selection={self.selection})"

    def samples(self) -> Signal:
        """The selection's samples. Its band, if it has one, is filtered, tuned to 0 Hz and decimated."""
        if not self._signal:
            raise InputError("This view has no samples: it shows a channel, or it has been closed.")
        if not self.selection:
            raise InputError("Nothing is selected. Choose Select and drag a box, or set selection.", "selection")
        part = {"$handle": call("selectSignal", self._signal, self.selection)["handle"]}
        return Signal._of(call("readSignal", part, {}, CONTROL, progress=True))

    def close(self) -> None:
        """Removes its views, stops its work, and lets go of the signal."""
        if self._pictures:
            self._pictures.stop()
        self._signal = self._pictures = None
        super().close()

    @traitlets.validate("selection", "viewport")
    def _validate_spans(self, proposal: Any) -> Spans | None:
        return _spans_of(proposal["value"], proposal["trait"].name)

    @traitlets.validate("height")
    def _validate_height(self, proposal: Any) -> int:
        height = proposal["value"]
        if not (isinstance(height, numbers.Real) and 200 <= float(height) <= 4000):
            raise InputError(f"height is {height!r}, but it must be from 200 to 4,000 pixels.", "height")
        return round(float(height))

    def _hear(self, _widget: object, message: dict[str, Any], _buffers: object) -> None:
        if self._pictures:
            self._pictures.ask(message["view"], message["id"], message.get("request"))
