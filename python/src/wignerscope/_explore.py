"""`explore`, which alone needs anywidget."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal

from ._calls import ENGINE, call
from ._convert import either_case
from ._results import extra
from ._signals import Rate, SignalLike, signal_of

if TYPE_CHECKING:
    from ._widget import Explorer


@either_case
def explore(
    source: SignalLike | Mapping[str, Any],
    *,
    sample_rate: Rate = None,
    center_frequency: Rate = None,
    display: Literal["heatMap", "surface"] | None = None,
    scale: Literal["linear", "db"] | None = None,
    dynamic_range: float | None = None,
    colour_map: str | None = None,
    frequency_axis: Literal["linear", "log"] | None = None,
    height: int = 420,
    backend: str | None = None,
    **options: Any,
) -> Explorer:
    """Shows a signal or a channel's spectrum in a notebook, as a heat map or a surface that can be zoomed.

    Each zoom is computed anew. The browser is sent only pictures, so a record may be of any length.

    Parameters
    ----------
    source
        An array, a signal, an opened recording, a path, or a channel.
    sample_rate, center_frequency
        In hertz. They outrank the signal's own.
    display
        By default a signal is a heat map, and a channel a surface.
    scale, dynamic_range, colour_map
        As in `Result.plot`. For a signal the first two are by default chosen for each picture.
    frequency_axis
        By default as the bins are spaced.
    height
        Of the picture, in pixels.
    backend
        What computes, as in `analyze`.
    **options
        For a signal, those of `analyze`, or `resolution`, the window's length in seconds. The rest are chosen for each
        zoom. `start`, `duration` and `band` limit what there is to explore. For a channel, those of `spectrum`.
        Without `duration` or `hop`, it spans a speed profile, or else at least 4 s.

    Examples
    --------
    >>> view = ws.explore(x, sample_rate=2000)  # doctest: +SKIP
    >>> view.selection, view.samples()  # doctest: +SKIP
    """
    extra("anywidget")
    from ._widget import Explorer

    if isinstance(source, Mapping):
        signal, subject = None, {"channel": source}
        # The library refuses these by name.
        options |= {"sample_rate": sample_rate, "center_frequency": center_frequency}
    else:
        signal = signal_of(source, sample_rate, center_frequency)
        subject = {"signal": signal}
    options |= {"display": display, "scale": scale, "dynamic_range": dynamic_range, "colour_map": colour_map}
    options["frequency_axis"] = frequency_axis
    opened = call("openExplorer", ENGINE, subject, options, engine={"backend": backend})
    return Explorer(opened["handle"], signal, height)
