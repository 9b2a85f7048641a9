"""The frames of `wignerscope rpc`: a header's length, that header in JSON, and the bytes of its arrays."""

from __future__ import annotations

import json
from collections.abc import Callable
from dataclasses import dataclass
from io import RawIOBase
from typing import Any

import numpy as np
from numpy.typing import NDArray

Message = dict[str, Any]
Frame = list[memoryview]


@dataclass(frozen=True)
class Binary:
    """An array that travels as bytes."""

    values: NDArray[Any]


def wire_type(dtype: np.dtype[Any]) -> np.dtype[Any]:
    """Single precision where that holds every value of the type, and otherwise double."""
    single, double = (np.complex64, np.complex128) if dtype.kind == "c" else (np.float32, np.float64)
    return np.dtype(single if np.can_cast(dtype, single) else double)


def _bytes_of(array: NDArray[Any]) -> memoryview:
    return array.reshape(-1).view(np.uint8).data


def encode(message: Message, marker_of: Callable[[Any], Any] = str) -> Frame:
    """`marker_of` stands in for whatever else JSON cannot hold."""
    arrays: list[NDArray[Any]] = []

    def default(value: Any) -> Any:
        if not isinstance(value, Binary):
            return marker_of(value)
        arrays.append(np.ascontiguousarray(value.values, wire_type(value.values.dtype)))
        return {"$array": len(arrays) - 1}

    text = json.dumps(message, default=default, allow_nan=False)
    listed = json.dumps([{"type": array.dtype.name, "length": array.size} for array in arrays])
    header = f'{text[:-1]}, "arrays": {listed}}}'.encode()
    return [memoryview(len(header).to_bytes(4, "little") + header), *map(_bytes_of, arrays)]


def write(pipe: RawIOBase, frame: Frame) -> None:
    for part in frame:
        while part:
            part = part[pipe.write(part) :]


def _fill(pipe: RawIOBase, target: memoryview) -> None:
    while target:
        count = pipe.readinto(target)
        if not count:
            raise EOFError
        target = target[count:]


def _read(pipe: RawIOBase, size: int) -> bytearray:
    data = bytearray(size)
    _fill(pipe, memoryview(data))
    return data


def _revived(value: Any, arrays: list[NDArray[Any]]) -> Any:
    if isinstance(value, list):
        return [_revived(item, arrays) for item in value]
    if not isinstance(value, dict):
        return value
    if "$array" in value:
        return arrays[value["$array"]]
    if "$number" in value:
        return float(value["$number"])
    return {key: _revived(field, arrays) for key, field in value.items()}


def read(pipe: RawIOBase) -> Message:
    """Each array is read straight into its own memory. Raises EOFError once the server has gone."""
    header = json.loads(_read(pipe, int.from_bytes(_read(pipe, 4), "little")))
    arrays = [np.empty(entry["length"], entry["type"]) for entry in header.pop("arrays")]
    for array in arrays:
        _fill(pipe, _bytes_of(array))
    return dict(_revived(header, arrays))
