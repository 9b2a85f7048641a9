"""What the package raises and warns of."""

from __future__ import annotations

import inspect
import warnings


class InputError(ValueError):
    """Bad input: an option, a channel or a file. `field` names the option at fault, where there is one."""

    def __init__(self, message: str, field: str | None = None) -> None:
        super().__init__(message)
        self.field = field


class BackendError(RuntimeError):
    """Node or one of its backends could not start, or could not finish."""


class WignerscopeWarning(UserWarning):
    """A result may not be what was meant, as when a spectrum aliases."""


def warn(message: str) -> None:
    """Points at the caller's own line, however deep in the package this is."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, WignerscopeWarning, stacklevel=level)
