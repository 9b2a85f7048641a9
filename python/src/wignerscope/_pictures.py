"""Fetches a widget's pictures from Node on a thread, so that the kernel stays free and a zoom can overtake them."""

from __future__ import annotations

import json
import threading
from collections.abc import Callable
from typing import Any

from ._calls import CONTROL, Handle, Progress
from ._convert import in_python

Send = Callable[[dict[str, Any], list[memoryview] | None], object]


class _Overtaken(Exception):
    pass


def fetch(explorer: Handle, request: str, progress: Progress) -> tuple[dict[str, Any], memoryview]:
    """A picture's header and its cells."""
    picture = explorer.call("picture", request, CONTROL, progress=progress)
    header = json.loads(picture["header"])
    header["frame"]["warnings"] = [in_python(warning) for warning in header["frame"]["warnings"]]
    return header, memoryview(picture["cells"]).cast("B")


class Pictures:
    """Each view waits for at most one picture. The newest request goes first, and views that ask alike share it."""

    def __init__(self, explorer: Handle, send: Send) -> None:
        self._explorer, self._send = explorer, send
        self._lock = threading.Lock()
        #: By the view's name and oldest first: the number and the text of its request.
        self._waiting: dict[str, tuple[int, str]] = {}
        self._is_working = False

    def ask(self, view: str, number: int, request: str | None) -> None:
        """With no request, the view has stopped waiting."""
        if request:
            self._send({"to": {view: number}}, None)
        with self._lock:
            self._waiting.pop(view, None)
            if not request:
                return
            self._waiting[view] = number, request
            if not self._is_working:
                threading.Thread(target=self._work, name="wignerscope-explore", daemon=True).start()
                self._is_working = True

    def stop(self) -> None:
        with self._lock:
            self._waiting.clear()

    def _newest(self) -> str | None:
        return next((request for _, request in reversed(self._waiting.values())), None)

    def _work(self) -> None:
        while True:
            with self._lock:
                if not (request := self._newest()):
                    self._is_working = False
                    return
            self._answer(request)

    def _answer(self, request: str) -> None:
        def follow(progress: float) -> None:
            with self._lock:
                if self._newest() != request:
                    raise _Overtaken
                to = {view: number for view, (number, _) in self._waiting.items()}
            self._send({"to": to, "progress": progress}, None)

        answer: dict[str, Any]
        try:
            header, cells = fetch(self._explorer, request, follow)
            answer, buffers = {"header": header}, [cells]
        except _Overtaken:
            return
        except Exception as error:
            # No cell is running, so the view is the only place to say it.
            answer, buffers = {"error": str(error) or repr(error)}, None
        with self._lock:
            to = {view: number for view, (number, asked) in self._waiting.items() if asked == request}
            for view in to:
                del self._waiting[view]
        if to:
            self._send({"to": to, **answer}, buffers)
