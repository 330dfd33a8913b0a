"""Long tables, a row a quote: our own, the ECB's API, BPstat and LSEG's data frames."""

import re

from qeevents.base.errors import TableError
from qeevents.readers.cells.dates import looks_like_date
from qeevents.readers.cells.numbers import looks_like_number
from qeevents.readers.columns import Clue, Column, Place, row_groups
from qeevents.readers.grid import DATE_HEADINGS, Grid, folded
from qeevents.readers.layouts.header import Header, row_clues, tells_series_apart
from qeevents.readers.layouts.records import find_header, refuse_unheaded
from qeevents.readers.naming.fields import UNKNOWN, field_role, heading_unit, unit_named
from qeevents.readers.naming.tickers import is_ticker

_SERIES_HEADINGS = (
    "key",
    "series key",
    "series id",
    "series name",
    "bbk id",
    "ticker",
    "instrument",
    "ric",
    "security",
    "variable",
    "code",
    "name",
)
_VALUE_HEADINGS = ("obs value", "valor", "quote")
_BPSTAT_SERIES, _BPSTAT_DATE, _BPSTAT_VALUE = 0, 4, 5


def long_columns(grid: Grid, file_title: str) -> list[Column]:
    header = find_header(
        grid,
        {"series": _SERIES_HEADINGS, "date": (*DATE_HEADINGS, "trade date")},
        {"value": _VALUE_HEADINGS, "field": (), "unit": ("units",)},
    )
    if not header:
        return _bpstat_columns(grid)
    row, found = header
    body = range(row + 1, grid.height)
    if "value" in found:
        roles = {found["value"]: ""}
    else:
        fields = {column: field_role([text]) for column, text in enumerate(grid.head[row])}
        roles = {column: role for column, role in fields.items() if role not in ("", UNKNOWN)}
    width = max(at for at, text in enumerate(grid.head[row]) if text) + 1
    for column in range(width, len(grid.columns)):
        refuse_unheaded(grid.cells(column, body), bool)
    columns = _columns(grid, body, found, roles)
    # Where a country or maturity has a column too, the name alone may stand for several series.
    keyed = any(tells_series_apart(text) for text in grid.head[row])
    coded = folded(grid.head[row][found["series"]]) in ("key", "series key")
    return [] if keyed and not coded and not any(is_ticker(c.labels) for c in columns) else columns


def belgian_columns(grid: Grid, file_title: str) -> list[Column]:
    """The National Bank of Belgium spreads a series' key over three columns."""
    headings = [folded(text) for text in next(iter(grid.head), ())]
    wanted = ("freq", "irolobe2 matur", "irolobe2 type", "time period", "obs value")
    if not set(wanted) <= set(headings):
        return []
    *keys, date, value = map(headings.index, wanted)
    body, columns = range(1, grid.height), []
    dates = grid.cells(date, body)
    for texts, rows in row_groups(grid, keys, body):
        code = ".".join(["IROLOBE2", *texts])
        columns.append(Column(code, (code,), dates, grid.cells(value, rows), ""))
    return columns


def _bpstat_columns(grid: Grid) -> list[Column]:
    """BPstat's header is a comment, in either of two languages, so its columns go by position."""
    for row, cells in enumerate(grid.head if len(grid.columns) > _BPSTAT_VALUE else []):
        if re.fullmatch(r"\d{6,9}", cells[_BPSTAT_SERIES]) and looks_like_date(cells[_BPSTAT_DATE]):
            body = range(row, grid.height)
            return _columns(
                grid, body, {"series": _BPSTAT_SERIES, "date": _BPSTAT_DATE}, {_BPSTAT_VALUE: ""}
            )
    return []


def _columns(grid: Grid, body: range, found: dict[str, int], roles: dict[int, str]) -> list[Column]:
    series, date = found["series"], found["date"]
    dates = grid.cells(date, body)
    keys = [key for key in ("series", "field", "unit") if key in found]
    headings = grid.head[body.start - 1] if body.start else ()
    described = {at: text for at, text in enumerate(headings) if text and at not in (date, *roles)}
    fields = {at: [Clue(headings[at], Place.HEADING)] if role else [] for at, role in roles.items()}
    titles = Header(grid.head[: max(body.start - 1, 0)], 0, ()).titles
    columns = []
    for texts, rows in row_groups(grid, [found[key] for key in keys], body):
        said = dict(zip(keys, texts, strict=True))
        label, field = said["series"], said.get("field", "")
        unit = unit_named(said.get("unit", "")) or heading_unit([label])
        for column, role in roles.items():
            values = grid.cells(column, rows)
            if label:
                labels, role = tuple(filter(None, (label, field))), role or field_role([field])
                clues = (*fields[column], *row_clues(grid, described, int(rows[0])), *titles)
                columns.append(Column(label, labels, dates, values, role, unit=unit, clues=clues))
                continue
            days = grid.cells(date, rows).texts()
            for row, text, day in zip(rows, values.texts(), days, strict=True):
                if looks_like_number(text) and not day.isalpha():  # a row such as "Total"
                    raise TableError(
                        f"{grid.place(int(row), series)}: the quote {text} names no series.",
                        "Fill in the name, or delete the row.",
                    )
    return columns
