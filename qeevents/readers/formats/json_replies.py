"""The JSON replies of BPstat and DBnomics, fresh or saved from a browser, become long tables."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from typing import Literal

from qeevents.quotes.errors import TableError
from qeevents.readers.grid import Grid, text_columns
from qeevents.readers.json_documents import Part, parse_json
from qeevents.readers.jsonstat import Dataset

Observation = tuple[str, str, str]
"""A series' code, a date and a value."""

_DATES = "reference_date"


class _Coordinate(Part):
    dimension_id: int | str
    category_id: int | str


class _PlacedSeries(Part):
    id: int | str
    dimension_category: Sequence[_Coordinate] = ()


class _Extension(Part):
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


class _ListedSeries(Part):
    series_code: str = ""
    period: list[str]
    value: list[float | Literal["NA"] | None]


class _Listing(Part):
    docs: list[_ListedSeries]


class DbnomicsReply(Part):
    """Each series has a list of periods, and beside it a list of values."""

    series: _Listing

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
            case _:
                raise TableError(
                    f"{name} is JSON, but no reply of BPstat or DBnomics with quotes in it.",
                    "Save the data as CSV.",
                )
    except ValueError as fault:
        raise TableError(
            f"{name} is not a sound reply of BPstat or DBnomics: {fault}.",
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
