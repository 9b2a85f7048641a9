"""One call of the server, from its request to its result."""

from __future__ import annotations

import contextlib
import time
from collections.abc import Callable, Iterable, Iterator
from queue import Empty, SimpleQueue
from typing import Any

from numpy.typing import NDArray

from . import _frames
from ._connection import GRACE, Connection, Lease, Reader, connection, serial
from ._convert import Marker, in_python, python_name, to_library, to_python
from ._errors import BackendError, InputError, warn
from ._frames import Message
from ._progress import ProgressBar

Progress = bool | Callable[[float], object]

#: Where the library takes an engine, and where it takes the means to stop a call and to follow it.
ENGINE, CONTROL = {"$engine": True}, {"$control": True}
#: Seconds. A wait with no end would miss Node's death, and on Windows also Ctrl-C.
PATIENCE = 0.05


class LongArray(Marker):
    """Samples that Node fetches as it needs them."""

    def __init__(self, values: NDArray[Any]) -> None:
        self.reader = Reader(values)


class Items(Marker):
    """Values that Node takes one at a time. The iterable runs on the caller's thread, and may itself make calls."""

    def __init__(self, items: Iterable[Any]) -> None:
        self.items = iter(items)


class Handle(Marker):
    """An object that stays in Node. It remembers the call that made it, and makes it again in any other Node."""

    def __init__(self, request: Message, lease: Lease | None = None) -> None:
        self._request, self._lease = request, lease

    def __reduce__(self) -> tuple[type[Handle], tuple[Message]]:
        return Handle, (self._request,)

    def number_in(self, server: Connection) -> int:
        lease = self._lease
        if not lease or lease.connection is not server:
            with _Call(self._request, False) as again:
                lease = self._lease = again.answer()["handle"]
        return int(lease.handle)

    def call(self, method: str, *args: Any, progress: Progress = False) -> Any:
        return _result({"call": method, "of": self, "args": to_library(args)}, progress)


class _Call:
    def __init__(self, request: Message, progress: Progress) -> None:
        self._server, self._id, self._request = connection(), next(serial), request
        self._bar = ProgressBar(python_name(request["call"])) if progress is True else None
        self._follow = progress if callable(progress) else self._bar
        self._inbox: SimpleQueue[Message] = SimpleQueue()
        self._items: Iterator[Any] = iter(())
        self._is_over = False

    def __enter__(self) -> _Call:
        frame = _frames.encode({"id": self._id, **self._request}, self._marker_of)
        self._server.inboxes[self._id] = self._inbox
        self._server.send(frame)
        return self

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        try:
            if self._is_over or self._server.failure:
                return
            self.send({"cancel": self._id})
            # An iterator may be dropped on any thread, and is not waited for.
            if kind is not GeneratorExit and not self._has_stopped() and kind is KeyboardInterrupt:
                self._server.kill("wignerscope's Node process was killed, to stop a call that was interrupted.")
        finally:
            self._server.inboxes.pop(self._id, None)
            if self._bar:
                self._bar.clear()

    def _has_stopped(self) -> bool:
        deadline = time.monotonic() + GRACE
        with contextlib.suppress(Empty):
            while True:
                message = self._inbox.get(timeout=max(0, deadline - time.monotonic()))
                if "result" in message or "error" in message:
                    return True
        return False

    def _marker_of(self, value: Marker) -> Any:
        if isinstance(value, Handle):
            return value.number_in(self._server)
        if isinstance(value, LongArray):
            return value.reader.number
        assert isinstance(value, Items)
        self._items = value.items
        return {"$items": True}

    def send(self, message: Message) -> None:
        self._server.send(_frames.encode(message, self._marker_of))

    def _receive(self) -> Message:
        while True:
            failure = self._server.failure
            with contextlib.suppress(Empty):
                return self._inbox.get(block=not failure, timeout=PATIENCE)
            if failure:
                self._server.is_reported = True
                raise BackendError(f"{failure} The next call starts a new one.")

    def answer(self) -> Message:
        """Serves Node's questions until a result or an item comes."""
        while True:
            message = self._receive()
            self._is_over = "result" in message or "error" in message
            if "error" in message:
                raise _error_of(**message["error"])
            if "next" in message:
                self.send({"reply": message["ask"], "result": to_library(next(self._items, None))})
            elif "progress" not in message:
                return message
            elif self._follow:
                self._follow(message["progress"])


def _error_of(name: str, message: str, field: str | None = None) -> Exception:
    if name == "InputError":
        return InputError(in_python(message), field and in_python(field))
    return BackendError(in_python(message))


def _value_of(answer: Message, key: str) -> Any:
    for warning in answer.get("warnings", []):
        warn(in_python(warning))
    return to_python(answer[key])


def _result(request: Message, progress: Progress) -> Any:
    with _Call(request, progress) as running:
        answer = running.answer()
    value = _value_of(answer, "result")
    return {**value, "handle": Handle(request, answer["handle"])} if "handle" in answer else value


def _request_of(name: str, args: tuple[Any, ...], engine: Message | None) -> Message:
    return {"call": name, "args": to_library(args), "engine": to_library(engine or {})}


def call(name: str, *args: Any, engine: Message | None = None, progress: Progress = False) -> Any:
    """The result as plain data. If it has methods, its "handle" is the object itself."""
    return _result(_request_of(name, args, engine), progress)


def iterate(name: str, *args: Any, engine: Message | None = None, progress: Progress = False) -> Iterator[Any]:
    """The arguments are copied now, and the work starts with the first item."""
    request = _request_of(name, args, engine)

    def items() -> Iterator[Any]:
        with _Call(request, progress) as running:
            while "item" in (answer := running.answer()):
                yield _value_of(answer, "item")
                running.send({"reply": answer["ask"]})

    return items()
