"""Turns whatever stands for a signal into what the library takes."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._calls import CONTROL, Items, LongArray, call
from ._convert import path_of
from ._errors import InputError
from ._frames import Binary
from ._results import Opened, Record, Signal

SignalLike = Signal | Opened | str | os.PathLike[str] | ArrayLike
Rate = float | None

#: A longer array is not sent whole, so Node holds only the part that it works on.
LONGEST_SENT = 2**20


def _samples_of(signal: Any) -> NDArray[Any]:
    if isinstance(signal, Record):
        raise InputError(f"signal is a {type(signal).__name__}, but it must be samples.", "signal")
    if np.ma.is_masked(signal):
        raise InputError("signal has masked samples. Fill them first, as with signal.filled(0).", "signal")
    samples = np.asarray(signal)
    if samples.dtype.kind not in "biufc":
        raise InputError(f"signal holds {samples.dtype}, but it must hold real or complex numbers.", "signal")
    if samples.ndim == 0 or samples.size != max(samples.shape):
        raise InputError(
            f"signal has the shape {samples.shape}, but it must be one row or column of samples.", "signal"
        )
    return samples.reshape(-1)


def signal_of(signal: Any, sample_rate: Rate = None, center_frequency: Rate = None, whole: bool = False) -> Any:
    """The two keywords outrank the signal's own. With `whole`, even a long array goes with the call."""
    axes = {"sample_rate": sample_rate, "center_frequency": center_frequency}
    axes = {name: value for name, value in axes.items() if value is not None}
    if isinstance(signal, str | os.PathLike):
        opened = call("openRecording", path_of(signal), {**axes, **CONTROL}, progress=True)
        return {"$handle": opened["handle"], "sample_rate": opened["sample_rate"]}
    if isinstance(signal, Opened):
        return {"$handle": signal.handle, "sample_rate": signal._public()["sample_rate"], **axes}
    fields = signal._public() if isinstance(signal, Signal) else {"values": signal}
    samples = _samples_of(fields.pop("values"))
    if whole or samples.size <= LONGEST_SENT:
        return {**fields, **axes, "values": Binary(samples)}
    return {
        **fields,
        **axes,
        "$reader": LongArray(samples),
        "length": samples.size,
        "complex": samples.dtype.kind == "c",
    }


def reference_of(reference: Any, signal: dict[str, Any]) -> Any:
    """A second signal, which is at the rate of the first unless it has its own."""
    return None if reference is None else {"sample_rate": signal.get("sample_rate"), **signal_of(reference)}


def _is_list(signals: Any) -> bool:
    return isinstance(signals, list | tuple) and any(
        not isinstance(each, int | float | complex | np.number) for each in signals[:1]
    )


def signals_of(signals: Any, sample_rate: Rate = None, center_frequency: Rate = None) -> Any:
    """One signal, or one for each antenna: a list of them, or the rows of an array."""
    if _is_list(signals) or (isinstance(signals, np.ndarray) and signals.ndim == 2 and signals.shape[1] > 1):
        return [signal_of(each, sample_rate, center_frequency) for each in signals]
    return signal_of(signals, sample_rate, center_frequency)


def chunks_of(chunks: Iterable[Any], sample_rate: Rate = None, center_frequency: Rate = None) -> Items:
    return Items(signal_of(chunk, sample_rate, center_frequency, whole=True) for chunk in chunks)


def data_of(data: Any, sample_rate: Rate = None, center_frequency: Rate = None, whole: bool = False) -> Any:
    """What `write` takes: a result, a signal, a list of signals, or an iterator of tiles."""
    if isinstance(data, Iterator):
        return Items(data_of(tile, sample_rate, center_frequency, whole=True) for tile in data)
    if _is_list(data):
        tracks = [each.read() if isinstance(each, Opened) else each for each in data]
        return [signal_of(each, sample_rate, center_frequency, whole=True) for each in tracks]
    if isinstance(data, Record) and not isinstance(data, Signal | Opened):
        return data
    return signal_of(data, sample_rate, center_frequency, whole)
