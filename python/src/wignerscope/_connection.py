"""The one Node process that serves this interpreter."""

from __future__ import annotations

import atexit
import contextlib
import itertools
import os
import subprocess
import sys
import tempfile
import threading
from io import RawIOBase
from queue import SimpleQueue
from typing import Any, cast
from weakref import WeakValueDictionary

from numpy.typing import NDArray

from . import _frames, _node
from ._errors import warn
from ._frames import Binary, Frame, Message

#: Seconds that Node has to stop by itself before it is killed.
GRACE = 1.0

serial = itertools.count(1)


class Reader:
    """A long array, which Node reads in ranges for as long as this object lives."""

    alive: WeakValueDictionary[int, Reader] = WeakValueDictionary()

    def __init__(self, values: NDArray[Any]) -> None:
        self.values, self.number = values, next(serial)
        self.alive[self.number] = self

    def __reduce__(self) -> tuple[type[Reader], tuple[NDArray[Any]]]:
        return Reader, (self.values,)


class Lease:
    """An object in Node, which is released when this one goes."""

    def __init__(self, connection: Connection, handle: int) -> None:
        self.connection, self.handle = connection, handle
        self._release = _frames.encode({"release": handle})

    def __del__(self) -> None:
        self.connection.send(self._release)


class Connection:
    """Two threads own the pipes. Ctrl-C reaches only the caller's thread, so it can never tear a frame."""

    def __init__(self) -> None:
        command = _node.command()
        self._log = tempfile.TemporaryFile()  # noqa: SIM115
        # In a session of its own, Node does not hear the terminal's Ctrl-C.
        self.process = subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            bufsize=0,
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        self._input, self._output = cast(RawIOBase, self.process.stdin), cast(RawIOBase, self.process.stdout)
        _widen(self._input, self._output)
        #: Why it has ended, once it has, and whether a caller has heard that.
        self.failure: str | None = None
        self.is_reported = False
        self.inboxes: dict[int, SimpleQueue[Message]] = {}
        self._outbox: SimpleQueue[Frame | Message | None] = SimpleQueue()
        self._receiver = threading.Thread(target=self._receive_all, name="wignerscope-receive", daemon=True)
        self._receiver.start()
        threading.Thread(target=self._send_all, name="wignerscope-send", daemon=True).start()

    def send(self, frame: Frame) -> None:
        if not self.failure:
            self._outbox.put(frame)

    def kill(self, reason: str) -> None:
        self.failure, self.is_reported = self.failure or reason, True
        self.process.kill()
        self._receiver.join(GRACE)

    def close(self) -> None:
        """The end of its input tells Node to leave, which lets it remove any half-written file."""
        self._outbox.put(None)
        self._receiver.join(GRACE)
        self.kill("Python is exiting.")

    def disown(self) -> None:
        """For a forked child, whose copies of the pipes would keep the parent's Node alive."""
        self.failure, self.process.returncode = "This call belongs to the process from which this one was forked.", 0
        for file in (self._input, self._output):
            file.close()

    def _send_all(self) -> None:
        with contextlib.suppress(OSError), self._input:
            while (item := self._outbox.get()) is not None:
                _frames.write(self._input, _samples_for(item) if isinstance(item, dict) else item)
                del item

    def _dispatch(self, message: Message) -> None:
        if "read" in message:
            self._outbox.put(message)
            return
        if "handle" in message:
            message["handle"] = Lease(self, message["handle"])
        if inbox := self.inboxes.get(message["id"]):
            inbox.put(message)

    def _receive_all(self) -> None:
        try:
            while True:
                self._dispatch(_frames.read(self._output))
        except EOFError:
            cause = ""
        except (MemoryError, ValueError) as error:
            cause = f"Its answer could not be read: {error!r}"
            self.process.kill()
        code = self.process.wait()
        with self._log, self._output:
            self._log.seek(0)
            said = cause or self._log.read().decode(errors="replace").strip()[-2000:]
        how = f"was killed by signal {-code}" if code < 0 else f"ended with exit code {code}"
        self.failure = self.failure or f"wignerscope's Node process {how}. {said}".strip()
        self._outbox.put(None)


def _samples_for(question: Message) -> Frame:
    reply = {"reply": question["ask"]}
    reader, offset = Reader.alive.get(question["read"]), question["offset"]
    if not reader:
        return _frames.encode({**reply, "error": "The array is no longer there."})
    try:
        return _frames.encode(
            {**reply, "result": {"values": Binary(reader.values[offset : offset + question["count"]])}}
        )
    except MemoryError as error:
        return _frames.encode({**reply, "error": str(error)})


def _widen(*pipes: RawIOBase) -> None:
    """A pipe holds 64 KiB by default, and each time that it fills, the two processes take turns."""
    if sys.platform == "linux":
        import fcntl

        for pipe in pipes:
            with contextlib.suppress(OSError):
                fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, 2**20)


_lock = threading.RLock()
_current: Connection | None = None


def connection() -> Connection:
    """Starts Node on first use, and again after it has died."""
    global _current
    with _lock:
        if _current and not _current.failure and _current.process.poll() is None:
            return _current
        dead, _current = _current, None
        if dead and not dead.is_reported:
            dead.close()
            warn(f"{dead.failure} A new one takes its place.")
        _current = Connection()
        return _current


@atexit.register
def _close() -> None:
    if _current:
        _current.close()


def _after_fork() -> None:
    global _current, _lock
    if _current:
        _current.disown()
    _current, _lock = None, threading.RLock()


if hasattr(os, "register_at_fork"):
    # The lock keeps a fork from falling between Node's start and `_current` knowing of it.
    os.register_at_fork(
        before=lambda: _lock.acquire(), after_in_parent=lambda: _lock.release(), after_in_child=_after_fork
    )
