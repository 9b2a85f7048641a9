"""Draws what the library says a plot shows, with Matplotlib."""

from __future__ import annotations

import dataclasses
from typing import Any

import numpy as np

from ._calls import CONTROL, call
from ._errors import InputError
from ._results import Result, Signal, extra
from ._signals import signal_of

INCHES_PER_PANEL = 2.2


def _label(measure: dict[str, Any]) -> str:
    return f"{measure['name']} ({measure['unit']})" if measure.get("unit") else str(measure["name"])


def _one_grid(result: Any, index: int | tuple[int, ...]) -> tuple[Result, str]:
    """One grid of a data set, and a title that says which."""
    outer = result.dimensions[:-2]
    given = np.atleast_1d(index).astype(int).tolist()
    place = given + [0] * (len(outer) - len(given))
    if len(place) > len(outer) or any(not -size <= at < size for at, size in zip(place, result.shape, strict=False)):
        raise InputError(f"index is {index}, but the shape before the rows is {result.shape[:-2]}.", "index")
    if not outer:
        return result, ""
    layout = {**result.layout, "dimensions": result.dimensions[-2:]}
    firsts = getattr(result, "offsets", None) or [0] * len(outer)
    places = zip(outer, firsts, place, result.shape, strict=False)
    title = ", ".join(f"{name} {first + at % size}" for name, first, at, size in places)
    return dataclasses.replace(result, values=result.values[tuple(place)], layout=layout), title


def _heat_map(ax: Any, x: dict[str, Any], y: dict[str, Any], cells: Any, bar: dict[str, Any], cone: Any = None) -> None:
    colours = extra("matplotlib.colors").ListedColormap(np.reshape(bar["colours"], (-1, 4)) / 255)
    image = cells.reshape(len(x["edges"]) - 1, -1).T
    mesh = ax.pcolormesh(
        x["edges"], y["edges"], image, cmap=colours, vmin=bar["low"], vmax=bar["high"], rasterized=True
    )
    ax.set(xlabel=_label(x), ylabel=_label(y), yscale=y.get("scale", "linear"))
    if cone is not None:
        style = {"facecolor": "none", "edgecolor": "white", "hatch": "//", "alpha": 0.5, "linewidth": 0.5}
        ax.fill_between(x["edges"], y["edges"][0], cone, label="Cone of influence", **style)
        ax.margins(0)
    ax.figure.colorbar(mesh, ax=ax, label=_label(bar))


def _lines(axes: Any, x: dict[str, Any], panels: list[dict[str, Any]]) -> None:
    for ax, panel in zip(axes, panels, strict=True):
        for series in panel["series"]:
            ax.plot(
                series["x"], series["y"], label=series.get("label"), linewidth=1, marker="." * (len(series["x"]) < 30)
            )
        ax.set(ylabel=_label(panel), yscale=panel["scale"])
        if "range" in panel:
            ax.set_ylim(panel["range"]["first"], panel["range"]["last"])
        ax.grid(alpha=0.3)
        if len(panel["series"]) > 1:
            ax.legend(fontsize="small", ncols=1 + len(panel["series"]) // 9)
    axes[-1].set_xlabel(_label(x))
    if x.get("scale") == "log":
        axes[-1].set_xscale("log", nonpositive="mask")


def plot(result: Result, ax: Any, index: int | tuple[int, ...], options: dict[str, Any]) -> Any:
    pyplot = extra("matplotlib.pyplot")
    result, title = _one_grid(result, index)
    width, height = pyplot.rcParams["figure.figsize"]
    axes = None if ax is None else np.ravel(ax)
    # More cells than pixels would let Matplotlib drop a narrow peak. The axes and the colour bar take part of the room.
    room = np.array([width, height]) * pyplot.rcParams["figure.dpi"] * 0.85 if axes is None else axes[0].bbox.size
    pixels = {"rows": max(1, int(0.8 * room[0])), "columns": max(1, int(0.9 * room[1]))}
    drawing = call(
        "plotOf", signal_of(result) if isinstance(result, Signal) else result, {**options, **pixels}, CONTROL
    )
    count = len(drawing.get("panels", [drawing]))
    if axes is None:
        size = (width, max(height, INCHES_PER_PANEL * count))
        axes = pyplot.subplots(count, sharex=True, squeeze=False, figsize=size, layout="constrained")[1][:, 0]
    if len(axes) != count:
        raise InputError(f"ax has {len(axes)} Axes, but this plot has {count} panels. Give one for each.", "ax")
    if "panels" in drawing:
        _lines(axes, **drawing)
    else:
        _heat_map(axes[0], **drawing)
    if title:
        axes[0].set_title(title, fontsize="medium")
    return axes[0] if count == 1 else axes
