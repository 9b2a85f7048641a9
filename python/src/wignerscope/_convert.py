"""Between Python's values and names and the library's."""

from __future__ import annotations

import functools
import math
import os
import re
from collections.abc import Callable, Mapping
from typing import Any, ParamSpec, TypeVar

import numpy as np

from ._errors import InputError
from ._frames import Binary
from ._names import SNAKE_CASE

CAMEL_CASE = {snake: camel for camel, snake in SNAKE_CASE.items()}
#: A longer list of numbers, such as a speed profile, is quicker as bytes.
LONGEST_JSON_ARRAY = 1024

Parameters = ParamSpec("Parameters")
Returned = TypeVar("Returned")


class Marker:
    """Stands for something that JSON cannot hold, and is left as it is until the call is sent."""


def to_library(value: Any, name: str = "an argument") -> Any:
    """A copy in plain JSON, with the library's names. Unknown keys stay as typed, so that an error can quote them."""
    if isinstance(value, np.generic):
        value = float(value) if isinstance(value, np.floating) else value.item()
    if isinstance(value, float) and not math.isfinite(value):
        return {"$number": str(value).replace("inf", "Infinity").replace("nan", "NaN")}
    if value is None or isinstance(value, str | int | float | Binary | Marker):
        return value
    if hasattr(value, "_fields_to_send"):
        return to_library(value._fields_to_send(), name)
    if isinstance(value, Mapping):
        fields: dict[str, Any] = {}
        for key, field in value.items():
            if field is None:
                continue
            if (known := CAMEL_CASE.get(key, str(key))) in fields:
                raise InputError(f"{python_name(known)} is given twice, once as {known}.", python_name(known))
            fields[known] = to_library(field, python_name(known))
        return fields
    if isinstance(value, list | tuple | range):
        return [to_library(item, name) for item in value]
    if hasattr(value, "__array__"):
        array = np.asarray(value)
        if array.ndim == 1 and array.size > LONGEST_JSON_ARRAY and array.dtype.kind in "iuf":
            return Binary(array.astype(np.float64))
        return to_library(array.tolist(), name)
    raise InputError(f"{name} is a {type(value).__name__}, but it must be a real number, text, a list or a dict.", name)


def python_name(name: str) -> str:
    return SNAKE_CASE.get(name, name)


def to_python(value: Any) -> Any:
    if isinstance(value, list):
        return [to_python(item) for item in value]
    if not isinstance(value, dict):
        return value
    fields = {python_name(key): to_python(field) for key, field in value.items()}
    if isinstance(fields.get("warnings"), list):
        fields["warnings"] = [in_python(warning) for warning in fields["warnings"]]
    return fields


def path_of(path: str | os.PathLike[str]) -> str:
    """In full, since Node stays in the folder in which it started."""
    return os.path.join(os.getcwd(), os.path.expanduser(os.fsdecode(path)))


#: What the library says, and what Python says for it. Keywords are not fields of `grid`, nor samples two arrays.
_PHRASES: list[tuple[str, str | Callable[[re.Match[str]], str]]] = [
    (r"\b(?:grid|options|selection|call|view)\.(?=[a-z]\w*(?:[ .\[]|$))", ""),
    (r"\bsignal(?:\[\d+\])?\.(?=sampleRate|centerFrequency)", ""),
    (r"(?<=\w|\])\.(?:real|imag)\b", ""),
    (r"\btrue or false\b", "True or False"),
    (r"(?<=is )(?:true|false)(?=, but)", lambda match: match[0].title()),
    (r"(?<=is )null(?=, but)", "None"),
    (r"\ban object\b", "a dict"),
    (r"\bask for tiles\b", "use the function's _tiles form"),
    (r"(?<![\w-])[a-z]+[A-Z]\w*", lambda match: python_name(match[0])),
]
#: The user's own text: a file's name at the start, a path, or anything in quotes.
_VERBATIM = re.compile(r'(^[^:\n]*\.\w+: |"[^"]*"|(?<!\S)(?:/|[A-Z]:\\)\S+)')


def in_python(message: str) -> str:
    """The library's message, in Python's names."""
    parts = _VERBATIM.split(message)
    for pattern, replacement in _PHRASES:
        parts[::2] = [re.sub(pattern, replacement, part) for part in parts[::2]]
    return "".join(parts)


def either_case(function: Callable[Parameters, Returned]) -> Callable[Parameters, Returned]:
    """Lets keywords be in camel case too, as they are in a scenario file."""

    @functools.wraps(function)
    def called(*args: Any, **keywords: Any) -> Returned:
        renamed = {python_name(name): value for name, value in keywords.items()}
        if len(renamed) < len(keywords):
            raise TypeError(f"{function.__name__}() got a keyword in both snake case and camel case")
        return function(*args, **renamed)

    return called
