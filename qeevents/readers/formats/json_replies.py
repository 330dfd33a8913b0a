"""The JSON replies of BPstat, DBnomics and the Riksbank become tables, whether fetched or saved.

BPstat sends JSON-stat 2.0 (json-stat.org): a cube of values, flattened with the last dimension
fastest. Every fault is a ValueError that says in a phrase what is wrong.
"""

import json
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import datetime
from functools import cached_property
from math import prod
from typing import Literal, Self

from pydantic import BaseModel, ConfigDict, ValidationError, model_validator

from qeevents.base.errors import TableError
from qeevents.readers.grid import Grid, text_columns


class JsonPart(BaseModel):
    """A part of a JSON document. It is strict, so `true` is never 1. Unknown keys are ignored."""

    model_config = ConfigDict(frozen=True, strict=True, allow_inf_nan=False)

    @classmethod
    def of(cls, document: object) -> Self:
        try:
            return cls.model_validate(document)
        except ValidationError as error:
            fault = max(error.errors(), key=lambda each: len(each["loc"]))
            if fault["type"] == "value_error":
                raise ValueError(str(fault["ctx"]["error"])) from None
            # Pydantic adds steps such as `list[...]` to tell the members of a union apart.
            key = ".".join(str(step)[:40] for step in fault["loc"] if "[" not in str(step))
            state = "is missing" if fault["type"] == "missing" else "holds the wrong kind of value"
            raise ValueError(f"{key or 'the document'} {state}") from None


def parse_json(content: bytes) -> object:
    try:
        return json.loads(content, object_pairs_hook=_unique_keys)
    except (json.JSONDecodeError, UnicodeError, RecursionError):
        raise ValueError("it is not JSON, or is cut short") from None


def _unique_keys(pairs: list[tuple[str, object]]) -> dict[str, object]:
    unique = dict(pairs)
    if len(unique) < len(pairs):
        raise ValueError("an object repeats a key")
    return unique


_FLAT_INDEX = re.compile(r"0|[1-9][0-9]{0,17}")


class Category(JsonPart):
    index: list[str | int] | dict[str, int] | None = None
    label: dict[str, object] | None = None

    @cached_property
    def positions(self) -> dict[str, int]:
        if isinstance(self.index, dict):
            return self.index
        # Only a lone category may go without an index, since labels have no order.
        names = list(self.label or ())[:1] if self.index is None else self.index
        return {str(name): position for position, name in enumerate(names)}

    def fills(self, size: int) -> bool:
        """Whether each of `size` positions has exactly one category."""
        listed = self.label if self.index is None else self.index
        taken = sorted(self.positions.values())
        return len(listed or ()) == size and taken == list(range(size))


class Dimension(JsonPart):
    category: Category


class Dataset(JsonPart):
    """`value` lists every cell, or maps the flat indices of some cells in any order."""

    id: list[str | int]
    size: list[int]
    dimension: dict[str, Dimension]
    value: list[float | None] | dict[str, float | None]

    @cached_property
    def axes(self) -> dict[str, dict[str, int]]:
        """Each dimension's categories with their positions, slowest dimension first."""
        return {str(name): self.dimension[str(name)].category.positions for name in self.id}

    @model_validator(mode="after")
    def _check_shape(self) -> Self:
        if not self.value:
            return self  # an empty answer need not describe a cube
        names = [str(name) for name in self.id]
        if not len(names) == len(set(names)) == len(self.size):
            raise ValueError("id and size do not list the same dimensions")
        for name, size in zip(names, self.size, strict=True):
            if name not in self.dimension or not self.dimension[name].category.fills(size):
                raise ValueError(f"dimension {name[:40]!r} does not index {size} categories")
        cells = prod(self.size)
        if isinstance(self.value, list):
            if len(self.value) != cells:
                raise ValueError("the number of values is not the number of cells")
        elif not all(_FLAT_INDEX.fullmatch(key) and int(key) < cells for key in self.value):
            raise ValueError("a value is keyed by something other than the index of a cell")
        return self

    def along(self, axis: str, positions: Mapping[str, int]) -> dict[str, float]:
        """Return the values along one axis by category, at `positions` on all the others."""
        if not self.value:
            return {}
        start, step = 0, 0
        for name, categories in self.axes.items():
            start = start * len(categories) + (0 if name == axis else positions[name])
            step = 1 if name == axis else step * len(categories)
        values = {name: self._cell(start + step * at) for name, at in self.axes[axis].items()}
        return {name: value for name, value in values.items() if value is not None}

    def _cell(self, index: int) -> float | None:
        return self.value[index] if isinstance(self.value, list) else self.value.get(str(index))


Observation = tuple[str, str, str]
"""A series' code, a date and a value."""

_DATES = "reference_date"


class _Coordinate(JsonPart):
    dimension_id: int | str
    category_id: int | str


class _PlacedSeries(JsonPart):
    id: int | str
    dimension_category: Sequence[_Coordinate] = ()


class _Extension(JsonPart):
    series: list[_PlacedSeries]
    next_page: str | None = None


class BpstatReply(Dataset):
    """The cube has no dimension of series: the extension places each one on the other axes."""

    extension: _Extension

    def observations(self) -> Iterator[Observation]:
        if not self.value:
            return
        if _DATES not in self.axes:
            raise ValueError(f"it has no dimension {_DATES}")
        placed = {str(series.id): self._positions(series) for series in self.extension.series}
        if not placed:
            raise ValueError("it does not say which series its values belong to")
        if len({tuple(each.values()) for each in placed.values()}) < len(self.extension.series):
            raise ValueError("it does not give each series a place of its own")
        for code, positions in placed.items():
            for day, value in self.along(_DATES, positions).items():
                yield code, _day(day), repr(value)

    def _positions(self, series: _PlacedSeries) -> dict[str, int]:
        positions = {}
        for axis, categories in self.axes.items():
            if axis == _DATES:
                continue
            places = series.dimension_category
            stated = [each.category_id for each in places if str(each.dimension_id) == axis]
            # An axis with one category need not be stated.
            fitting = set(map(str, stated or categories))
            if len(fitting) != 1 or (category := fitting.pop()) not in categories:
                raise ValueError(
                    f"series {series.id} has no clear place in dimension {axis[:40]!r}"
                )
            positions[axis] = categories[category]
        return positions


class _ListedSeries(JsonPart):
    series_code: str = ""
    period: list[str]
    value: list[float | Literal["NA"] | None]


class _SeriesList(JsonPart):
    docs: list[_ListedSeries]


class DbnomicsReply(JsonPart):
    """Each series has a list of periods, and beside it a list of values."""

    series: _SeriesList

    def observations(self, asked: str = "value") -> Iterator[Observation]:
        """A lone series that states no code goes by `asked`."""
        for listed in self.series.docs:
            if not listed.series_code and len(self.series.docs) > 1:
                raise ValueError("it does not say which series its values belong to")
            if len(listed.period) != len(listed.value):
                raise ValueError("the number of values is not the number of periods")
            for period, value in zip(listed.period, listed.value, strict=True):
                if isinstance(value, float):
                    yield listed.series_code or asked, period, repr(value)


class _DatedValue(JsonPart):
    date: str
    value: float | None


class RiksbankReply(JsonPart):
    """The reply is a bare list, and does not say which series it holds."""

    rows: list[_DatedValue]

    def observations(self, asked: str) -> Iterator[Observation]:
        for row in self.rows:
            if row.value is not None:
                yield asked, _day(row.date), repr(row.value)


def long_grid(name: str, observations: Iterable[Observation]) -> Grid | None:
    """Lay observations out a row each. None stands for no rows."""
    rows = list(observations)
    return Grid(name, text_columns([("series", "date", "value"), *rows])) if rows else None


def read_json(content: bytes, name: str) -> Grid:
    """Read a saved reply. Its keys tell whose it is."""
    try:
        match document := parse_json(content):
            case {"extension": {"series": _}}:
                grid = long_grid(name, BpstatReply.of(document).observations())
            case {"series": {"docs": _}}:
                grid = long_grid(name, DbnomicsReply.of(document).observations())
            case [{"date": _, "value": _}, *_]:
                code = re.search(r"[A-Z]{2}GVB\d+Y", name)
                rows = RiksbankReply.of({"rows": document}).observations(
                    code[0] if code else "value"
                )
                grid = long_grid(name, rows)
            case _:
                raise TableError(
                    f"{name} is JSON, but no reply of a provider with quotes in it.",
                    "Save the data as CSV.",
                )
    except ValueError as fault:
        raise TableError(
            f"{name} is not a sound reply of a provider: {fault}.",
            "Save it again, whole and as raw data.",
        ) from None
    if grid is None:
        raise TableError(f"{name} holds no quotes.", "Ask for a longer span, and save it again.")
    return grid


def _day(text: str) -> str:
    try:
        return datetime.fromisoformat(text).date().isoformat()
    except ValueError:
        raise ValueError(f"{text[:40]!r} is not a date") from None
