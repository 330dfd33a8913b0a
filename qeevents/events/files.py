"""Read events files: tables with or without a header, YAML and JSON."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from difflib import get_close_matches
from pathlib import Path
from typing import Any

import numpy as np

from qeevents.base.caller import option
from qeevents.base.errors import DataError, UsageError
from qeevents.base.paths import short_path
from qeevents.base.text import listing, suggestion
from qeevents.events.choices import ListChoices, date_option
from qeevents.events.listing import (
    HEADINGS,
    NEAR,
    TEXT_FIELDS,
    EventColumn,
    Listing,
    counted_columns,
    field_named,
    near_miss,
)
from qeevents.events.notes import dates_taken_from, keys_not_used, no_header, sheets_not_read
from qeevents.readers.cells.dates import is_month, looks_like_date, readings
from qeevents.readers.cells.numbers import looks_like_number
from qeevents.readers.cells.times import read_time, split_stamp
from qeevents.readers.formats import limits
from qeevents.readers.formats.encoding import refuse_other_code_pages
from qeevents.readers.formats.sheets import is_text, read_sheets
from qeevents.readers.formats.yaml_file import read_yaml
from qeevents.readers.grid import Cells, Grid, column_letters, folded, text_columns
from qeevents.readers.layouts.records import find_header, records_of, table_name

_ANNOUNCED = re.compile("announc|decision|statement")
_LATER = re.compile("effect|implement|settle|publi|minutes|matur|expir|updat|operation")
"""The headings of dates on which the news came, and of those that follow it."""


def table_listing(path: Path, choices: ListChoices) -> Listing:
    """Read the first sheet that has dates."""
    content = limits.read_bytes(path)
    if is_text(content):
        refuse_other_code_pages(content, table_name(path))
    grids = read_sheets(content, table_name(path), choices.sheet)
    if choices.sheet and not any(grid.sheet or grid.member for grid in grids):
        raise UsageError(f"{path} is no workbook. Leave out {option('sheet')}.")
    if len(choices.sheet) > 1:
        raise UsageError(f"Events are read from one sheet. Give {option('sheet')} only once.")
    found = _first_listing(grids, path, choices.date_heading)
    sheet = found.columns[0][1].grid.sheet
    if others := [grid.sheet for grid in grids if grid.sheet != sheet]:
        return replace(found, notes=[sheets_not_read(path.name, sheet, others), *found.notes])
    return found


def _first_listing(grids: Sequence[Grid], path: Path, date_heading: str | None) -> Listing:
    wanted = {"date": HEADINGS["date"]} if date_heading is None else {date_heading: ()}
    headed = [(grid, header) for grid in grids if (header := find_header(grid, wanted))]
    # A sheet that only describes the columns has their headings too, but no dates.
    dated = [each for each in headed if any(_is_day(c) for row in each[0].head for c in row)]
    for grid, (row, _) in dated or headed:
        (dates,) = records_of(grid, wanted).columns.values()
        return Listing(str(path), _beside(dates, grid.row(row)))
    for grid in map(_dates_rejoined, grids):
        for row, cells in enumerate(grid.head):
            if not _is_comment(cells) and any(map(_is_day, cells)):
                return _starting_at(grid, row, path, is_chosen=bool(date_heading))
    raise DataError(
        f"{path} has no header row with the column date, and no dates. "
        "Give each event a row, with a date like 2020-03-18."
    )


def _dates_rejoined(grid: Grid) -> Grid:
    """A bare list of dates like June 10, 2021 looks like a CSV of two columns."""
    if grid.separator == "," and len(grid.columns) == 2:
        lines = [", ".join(filter(None, grid.row(row))) for row in range(grid.height)]
        if any(re.fullmatch(r"\D+ \d\d?, \d{4}", line) and _is_day(line) for line in lines):
            return replace(grid, columns=text_columns([[line] for line in lines]))
    return grid


def _beside(dates: Cells, headings: list[str]) -> list[EventColumn]:
    return [(heading, dates.grid.cells(at, dates.rows)) for at, heading in enumerate(headings)]


def _starting_at(grid: Grid, first: int, path: Path, *, is_chosen: bool) -> Listing:
    """Read a table whose dates have no heading that we know, or no heading at all."""
    dated = [at for at, cell in enumerate(grid.head[first]) if _is_day(cell)]
    filled = [row for row in range(grid.height) if _is_filled(grid.row(row))]
    above = [row for row in filled if row < first]
    # A row above with digits where the date should be is an event with a mistyped date.
    while above and _is_mistyped_date(grid.head[above[-1]][dated[0]]):
        first = above.pop()
    rows = np.array([row for row in filled if row >= first], dtype=np.int64)
    headings = grid.row(above[-1]) if above else []
    used = {at for at, cell in enumerate(grid.head[first]) if cell}
    has_header = headings and all(headings[at] for at in used - {dated[0]})
    if not has_header:
        headings = [f"column {column_letters(at)}" for at in range(len(grid.columns))]
    if is_chosen:  # the user names the column of dates
        return Listing(str(path), _beside(grid.cells(0, rows), headings))
    if has_header:
        dates = grid.cells(_the_date_column(dated, headings, grid), rows)
        heading, headings[dates.column] = headings[dates.column], "date"
        note = dates_taken_from(path.name, heading or f"column {column_letters(dates.column)}")
        return Listing(str(path), _beside(dates, headings), notes=[note])
    dates = grid.cells(_the_date_column(dated, headings, grid), rows)
    roles = {"date": dates.column, **_guessed_roles(dates)}
    note = no_header(path.name, {name: column_letters(at) for name, at in roles.items()})
    for name, at in roles.items():
        headings[at] = name
    columns = [column for column in _beside(dates, headings) if any(column[1].texts())]
    return Listing(str(path), columns, notes=[note])


def _the_date_column(dated: list[int], headings: list[str], grid: Grid) -> int:
    """Among several, take the day of the announcement, or else the only one called a date."""
    spelt = {at: folded(headings[at]) for at in dated}
    announced = [at for at in dated if _ANNOUNCED.search(spelt[at])]
    named = [at for at in dated if "date" in spelt[at].split()]
    if len(dated) == 1 or len(announced) == 1:
        return (announced or dated)[0]
    if len(named) == 1 and not _LATER.search(spelt[named[0]]):
        return named[0]
    choices = " or ".join(date_option(headings[at]) for at in dated)
    raise DataError(
        f"{grid.name} has dates in several columns: {listing(headings[at] for at in dated)}. "
        f"Choose the day of the news with {choices}. Each event needs a row of its own."
    )


def _guessed_roles(dates: Cells) -> dict[str, int]:
    """Guess only what is certain: one column of times, and one of words, which are the labels."""
    found: dict[str, list[int]] = {"time": [], "label": []}
    for at in range(len(dates.grid.columns)):
        texts = list(filter(None, dates.grid.cells(at, dates.rows).texts()))
        if at != dates.column and not all(map(looks_like_number, texts)):
            found["time" if all(read_time(text) for text in texts) else "label"].append(at)
    return {name: columns[0] for name, columns in found.items() if len(columns) == 1}


def _is_day(text: str) -> bool:
    day = split_stamp(text)[0]
    compact = len(day) == len("20200318") and day.isdigit() and readings(day) is not None
    return compact or (looks_like_date(day) and not is_month(day))


def _is_mistyped_date(text: str) -> bool:
    return bool(readings(text) or re.fullmatch(r"\d.*\d|\w+\.? \d\d?,? \d{4}", text))


def _is_comment(cells: tuple[str, ...] | list[str]) -> bool:
    return cells[0].startswith("#")


def _is_filled(cells: list[str]) -> bool:
    return any(cells) and not _is_comment(cells)


SETTING_KEYS = ("window", "model", "dummy", "forecast_dummy", "exclude_events")
_TOP_KEYS = ("events", "bank", *SETTING_KEYS)
_EXAMPLE = "- {date: 2020-03-18, group: QE, label: PEPP launch}"


def yaml_listing(path: Path, date_heading: str | None = None) -> Listing:
    content = read_yaml(path)
    given = content if isinstance(content, dict) else {"events": content}
    top: dict[str, Any] = {
        folded(str(key)).replace(" ", "_").replace("-", "_"): given[key] for key in given
    }
    if "events" not in top and "note_details" in top:  # as `events --out NAME.json` writes it
        rows = (row for row in top.get("rows") or () if isinstance(row, dict))
        top = {"events": [{key: value or "" for key, value in row.items()} for row in rows]}
    listed = top.pop("events", None)
    if not isinstance(listed, list) or not listed:
        raise DataError(
            f"{path} lists no events. Start it with `events:` and add lines like `{_EXAMPLE}`."
        )
    outranked = {key for entry in listed if isinstance(entry, dict) for key in _outranked(entry)}
    entries = [
        _entry(entry, f"{path}, event {at}", outranked, date_heading or "date")
        for at, entry in enumerate(listed, start=1)
    ]
    keys = dict.fromkeys(key for entry in entries for key in entry)
    for key in keys:
        _refuse_mistyped_key(key, entries, path)
    columns = [(key, [entry.get(key) or "" for entry in entries]) for key in keys]
    unused = [key for key in top if key not in _TOP_KEYS]
    notes = [keys_not_used(path.name, unused, _TOP_KEYS)] if unused else []
    about = {key: value for key, value in top.items() if key in _TOP_KEYS}
    return Listing(str(path), counted_columns(f"{short_path(path)}, event", columns), about, notes)


def _outranked(keys: Iterable[object]) -> Iterator[str]:
    """Yield each key that has a better rival for its field, as `name` has in `label`."""
    for name, spellings in HEADINGS.items():
        rivals = [key for key in map(str, keys) if folded(key) in spellings]
        yield from sorted(rivals, key=lambda key: (key != name, spellings.index(folded(key))))[1:]


def _entry(entry: object, place: str, outranked: set[str], date: str) -> dict[str, str | None]:
    if isinstance(entry, str):
        return {"date": entry.strip()}
    if not isinstance(entry, dict):
        raise DataError(f"{place} is not an event. Write it like `{_EXAMPLE}`.")
    fields: dict[str, str | None] = {}
    for key, value in entry.items():
        name = field_named(str(key))
        if name is None or key in outranked:
            name = str(key).strip()
        if name == "country" and isinstance(value, list):
            fields[name] = ";".join(map(str, value))
        elif isinstance(value, dict | list):
            raise DataError(f"{place}: the {name} must be text. Put quotation marks around it.")
        else:
            fields[name] = None if value is None else str(value).strip()
    if not (fields.get("date") or fields.get(date)):
        near = next((key for key in fields if key != "date" and near_miss(key, ["date"])), None)
        hint = f" Is {near!r} meant to be 'date'?" if near else ""
        raise DataError(f"{place} has no date.{hint} Write it like `{_EXAMPLE}`.")
    return fields


def _refuse_mistyped_key(key: str, entries: list[dict[str, str | None]], path: Path) -> None:
    """Refuse a key that is a misspelt field, or the part of a label after an unquoted comma."""
    if field_named(key):
        return
    holders = {at: entry for at, entry in enumerate(entries, start=1) if key in entry}
    values = [entry[key] for entry in holders.values()]
    lacking = [name for name in TEXT_FIELDS if not any(name in each for each in holders.values())]
    meant = get_close_matches(folded(key), lacking, 1, NEAR)
    if meant or all(value is None for value in values):
        raise DataError(
            f"{path}, event {min(holders)}: unknown key {key!r}."
            f"{suggestion(key, meant)} Correct it, or give it a value and a "
            "name of its own. Text that holds a comma needs quotation marks."
        )
