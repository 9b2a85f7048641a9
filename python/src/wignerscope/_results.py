"""What the generated result classes have in common."""

from __future__ import annotations

import dataclasses
import importlib
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal, Self, TypeVar

import numpy as np
from numpy.typing import DTypeLike, NDArray

from ._calls import CONTROL, Handle, Progress, call
from ._convert import python_name
from ._frames import Binary

if TYPE_CHECKING:
    import xarray
    from matplotlib.axes import Axes


def extra(module: str) -> Any:
    """Imports a package that is optional."""
    try:
        return importlib.import_module(module)
    except ModuleNotFoundError as error:
        package = module.split(".")[0]
        raise ModuleNotFoundError(f"This needs {package}. Run: pip install {package}", name=error.name) from error


def _brief(value: Any) -> str:
    return f"<{value.dtype} {value.shape}>" if isinstance(value, np.ndarray) else repr(value)


@dataclass(kw_only=True, eq=False, repr=False)
class Record:
    """A result with named fields."""

    @classmethod
    def _of(cls, fields: dict[str, Any]) -> Self:
        return cls(**{each.name: fields[each.name] for each in dataclasses.fields(cls) if each.name in fields})

    def _public(self) -> dict[str, Any]:
        fields = {each.name: getattr(self, each.name) for each in dataclasses.fields(self) if each.repr}
        return {name: value for name, value in fields.items() if value is not None}

    def _fields_to_send(self) -> dict[str, Any]:
        fields = self._public().items()
        return {name: Binary(value) if isinstance(value, np.ndarray) else value for name, value in fields}

    def __repr__(self) -> str:
        return (
            f"{type(self).__name__}({', '.join(f'{name}={_brief(value)}' for name, value in self._public().items())})"
        )


Kind = TypeVar("Kind", bound=Record)


def each_of(kind: type[Kind], value: Any) -> Kind | list[Kind]:
    """A result, or a list with one for each antenna."""
    return [kind._of(each) for each in value] if isinstance(value, list) else kind._of(value)


@dataclass(kw_only=True, eq=False, repr=False)
class Result(Record):
    """Arrays with their axes and units."""

    #: The library's description of the arrays.
    layout: dict[str, Any] = field(default_factory=dict, repr=False)

    @classmethod
    def _of(cls, fields: dict[str, Any]) -> Self:
        if "layout" in fields and "values" in fields:
            fields["values"] = fields["values"].reshape(fields["layout"]["shape"])
        return super()._of(fields)

    @property
    def dimensions(self) -> tuple[str, ...]:
        """The names of the arrays' dimensions, slowest first."""
        return tuple(self.layout["dimensions"])

    @property
    def shape(self) -> tuple[int, ...]:
        """The size of each dimension."""
        name = next(name for name, about in self._variables().items() if "along" not in about)
        return tuple(getattr(self, name).shape)

    @property
    def units(self) -> dict[str, str]:
        """The unit of each array, by its field. A pure number has none."""
        return {name: about.get("unit", "") for name, about in self._variables().items()}

    def _variables(self) -> dict[str, dict[str, str]]:
        return {python_name(name): about for name, about in self.layout["variables"].items()}

    def _fields_to_send(self) -> dict[str, Any]:
        fields = super()._fields_to_send()
        return {**fields, "shape": self.shape, "dimensions": self.dimensions} if len(self.dimensions) > 2 else fields

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        if not hasattr(self, "values"):
            raise TypeError(f"A {type(self).__name__} has several arrays. Take one of {', '.join(self.units)}.")
        return np.array(self.values, dtype) if copy else np.asarray(self.values, dtype)

    def to_xarray(self) -> xarray.DataArray | xarray.Dataset:
        """A DataArray of `values`, or a Dataset for a table, with its axes and units. It shares the memory."""
        xr = extra("xarray")
        # A tile of a data set knows its place in the whole.
        outer = zip(self.dimensions[:-2], getattr(self, "offsets", None) or [], self.shape, strict=False)
        coordinates: dict[str, Any] = {name: first + np.arange(size) for name, first, size in outer}
        data = {}
        for name, about in self._variables().items():
            labels = {"long_name": about["name"]} | ({"units": about["unit"]} if "unit" in about else {})
            if "along" in about:
                coordinates[about["name"].lower()] = (about["along"], getattr(self, name), labels)
            else:
                data[name] = (self.dimensions, getattr(self, name), labels)
        # NetCDF, which xarray saves to, has only numbers and text for attributes.
        facts = {name: value for name, value in self._public().items() if type(value) in (int, float, str)}
        if warnings := getattr(self, "warnings", None):
            facts["warnings"] = "\n".join(warnings)
        table: xarray.Dataset = xr.Dataset(data, coordinates, facts)
        return table["values"].rename(None).assign_attrs(facts) if "values" in data else table

    def plot(
        self,
        ax: Axes | None = None,
        *,
        scale: Literal["linear", "db"] | None = None,
        dynamic_range: float | None = None,
        colour_map: str | None = None,
        frequency_axis: Literal["linear", "log"] | None = None,
        index: int | tuple[int, ...] = (),
    ) -> Any:
        """Draws it with Matplotlib, as the command would, and returns the Axes, or one for each panel of a table.

        Parameters
        ----------
        ax
            Where to draw. By default a new figure. A table with several panels takes a list of Axes.
        scale
            By default it suits the values.
        dynamic_range
            Decibels from the peak to the floor.
        colour_map
            `viridis`, `inferno`, `magma`, `cividis` or `diverging`.
        frequency_axis
            By default as the bins are spaced. `log` shows only positive frequencies.
        index
            For a data set: which realization and antennas, in the order of `dimensions`. By default the first.
        """
        from ._plot import plot

        options = dict(scale=scale, dynamic_range=dynamic_range, colour_map=colour_map, frequency_axis=frequency_axis)
        return plot(self, ax, index, options)


@dataclass(eq=False, repr=False)
class Signal(Result):
    """Samples with their rate. Any function that takes a signal takes one of these."""

    values: NDArray[Any]
    """The samples, real or complex."""
    sample_rate: float
    """In hertz."""
    start: float = 0
    """The first sample lies at `start / sample_rate` seconds."""
    center_frequency: float | None = None
    """The radio frequency that 0 Hz stands for."""

    def __post_init__(self) -> None:
        self.values = np.asanyarray(self.values)
        time = {"name": "Time", "unit": "s", "along": "time"}
        self.layout = {"dimensions": ["time"], "variables": {"times": time, "values": {"name": "Signal"}}}

    def __len__(self) -> int:
        return len(self.values)

    @property
    def times(self) -> NDArray[np.float64]:
        """Seconds, one for each sample."""
        return (self.start + np.arange(len(self), dtype=np.float64)) / self.sample_rate


@dataclass(kw_only=True, eq=False, repr=False)
class Opened(Record):
    """A recording that stays in Node. Its file is closed when this object goes."""

    handle: Handle = field(repr=False)

    def _fields_to_send(self) -> dict[str, Any]:
        return {"$handle": self.handle}

    def read(self, offset: int | None = None, count: int | None = None, *, progress: Progress = True) -> Signal:
        """Reads `count` samples from `offset` on into memory. By default it reads them all."""
        return Signal._of(call("readSignal", self, {"offset": offset, "count": count}, CONTROL, progress=progress))
