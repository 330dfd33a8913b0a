"""Read the cells of named columns as dates and numbers, in the units of the store."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from qeevents.base.arrays import Days, Flags, Floats, Integers
from qeevents.base.caller import option
from qeevents.base.errors import TableError
from qeevents.base.notes import Note
from qeevents.quotes.names import SeriesName
from qeevents.quotes.series import History
from qeevents.quotes.suspects import suspects
from qeevents.quotes.units import (
    convert,
    doubtful_size,
    implausible_size,
    likely_unit,
    look_like_prices,
)
from qeevents.readers.cells.date_columns import SheetDates
from qeevents.readers.cells.dates import FIRST_YEAR, is_too_early
from qeevents.readers.cells.numbers import looks_like_number, read_numbers
from qeevents.readers.columns import ANY_COLUMN, Column
from qeevents.readers.grid import QUOTE_DATE_HEADINGS, folded, label_key
from qeevents.readers.mends import BLANK, SWAP, Mend
from qeevents.readers.naming.choice import Named
from qeevents.readers.naming.given_names import column_keys
from qeevents.readers.naming.tickers import Ticker, is_ticker
from qeevents.readers.options import ReadOptions
from qeevents.readers.series.notes import (
    early_rows_dropped,
    one_sided_quotes,
    undated_row_dropped,
)
from qeevents.readers.series.pieces import Piece, mid_quotes

_NOUNS = {"yield": "a yield", "cds": "a CDS"}


class WrongSize(TableError):
    """Quotes of a size that cannot be believed in the unit in which they were read."""

    def __init__(self, finding: str, remedy: str, summary: str) -> None:
        super().__init__(finding, remedy, options=["units"])
        self.summary = summary


class Extractor:
    """Reads columns of one file, and adds to `used` the options that it applies."""

    def __init__(
        self,
        named: Sequence[Named],
        options: ReadOptions,
        used: set[tuple[str, str]],
    ) -> None:
        self._options, self._used = options, used
        self._notes: list[Note] = []
        self._mends: Sequence[Mend] = ()
        columns = (column.dates for each in named for column in each.columns)
        self._dates = SheetDates(columns, options.date_order, options.timezone)

    def as_written(self, named: Named, piece: Piece) -> History | None:
        """Return a piece on the days that the file gives, if a time zone has changed them."""
        dates = named.columns[0].dates
        days = self._dates.of(dates).as_written[piece.rows - dates.rows[0]]
        return None if np.array_equal(days, piece.days) else History(days, piece.values)

    def is_zoned(self, named: Named) -> bool:
        """Say whether a series' dates were found from times of day, in the zone that was given."""
        return self._dates.of(named.columns[0].dates).zoned

    def unit(self, named: Named) -> str:
        """Return the unit in which a series' cells are read."""
        return self._unit(named.columns[0], named.ticker.name)

    def is_stated(self, named: Named) -> bool:
        """Say whether the user has given a series' unit."""
        return bool(self._stated_unit(named.columns[0], named.ticker.name))

    def piece(self, named: Named, mends: Sequence[Mend] = ()) -> tuple[Piece, list[Note]]:
        """Return a series' quotes in the file's order, and what the user should be told of them."""
        self._notes, self._mends = [], mends
        piece, *others = (self._side(column, named.ticker) for column in named.columns)
        for other in others:
            piece, unpaired = mid_quotes(piece, other)
            if unpaired:
                self._notes.append(one_sided_quotes(named.ticker.name, unpaired))
        return piece.at(~np.isnan(piece.values)), list(dict.fromkeys(self._notes))

    def _side(self, column: Column, ticker: Ticker) -> Piece:
        """Read one column's dated rows. A missing quote is NaN."""
        rows, dates = _as_array(column.values.rows), self._dates.of(column.dates)
        self._notes += [replace(note, series=(str(ticker.name),)) for note in dates.notes]
        self._used |= {("timezone", ANY_COLUMN)} if dates.zoned else set()
        days = dates.days[rows - column.dates.rows[0]]
        undated = np.isnat(days)
        if undated.any():
            self._check_undated_rows(ticker.name, column, rows[undated], rows[~undated])
            rows, days = rows[~undated], days[~undated]
        values = self._values(column, ticker, days, rows if undated.any() else column.values.rows)
        return Piece(days, values, column.values.grid.name, rows)

    def _values(self, column: Column, ticker: Ticker, days: Days, rows: range | Integers) -> Floats:
        name = ticker.name
        if name.kind == "price":
            return self._prices(column, name, days, rows)
        unit = self._unit(column, name)
        cells = column.values.grid.cells(column.values.column, rows)
        numbers = read_numbers(cells, thousands=unit == "bp", decimal=self._options.decimal)
        self._notes += [replace(note, series=(str(name),)) for note in numbers.warnings]
        values = convert(numbers.values, unit, name.unit)
        by_default = ~np.isnan(values)
        for spelt, flags in numbers.units.items():
            values = np.where(flags, convert(numbers.values, spelt, name.unit), values)
            by_default &= ~flags
        by_default &= ~self._to_be_mended(name, days, values, unit)
        if not self._stated_unit(column, name) and by_default.any():
            self._check_size(column, ticker, History(days[by_default], values[by_default]), unit)
        return values

    def _to_be_mended(self, name: SeriesName, days: Days, values: Floats, unit: str) -> Flags:
        flags = np.zeros(len(days), dtype=bool)
        for mend in (each for each in self._mends if each.keyword != SWAP):
            flags |= mend.touches(name, days, values, unit)
        return flags

    def _unit(self, column: Column, name: SeriesName) -> str:
        if name.kind == "price":
            return name.unit
        return self._stated_unit(column, name) or column.unit or name.unit

    def _prices(
        self, column: Column, name: SeriesName, days: Days, rows: range | Integers
    ) -> Floats:
        cells = column.values.grid.cells(column.values.column, rows)
        numbers = read_numbers(cells, thousands=True, decimal=self._options.decimal)
        self._notes += [replace(note, series=(str(name),)) for note in numbers.warnings]
        faulty = (numbers.values <= 0) & ~self._to_be_mended(name, days, numbers.values, name.unit)
        if faulty.any():
            raise TableError(
                f"{cells.found(int(faulty.argmax()))} is not above zero, as {name} must be.",
                f"Clear the cell, leave it out with {option(BLANK)} or, if this is no level, name "
                f"it rate.{name.issuer}.",
            )
        return numbers.values

    def _stated_unit(self, column: Column, name: SeriesName) -> str | None:
        if not self._options.units or name.kind == "price":
            return None
        for key in (*column_keys(column, self._options.units), label_key(str(name)), ANY_COLUMN):
            if key in self._options.units:
                self._used.add(("units", key))
                return self._options.units[key]
        return None

    def _check_size(self, column: Column, ticker: Ticker, quotes: History, unit: str) -> None:
        name, values = ticker.name, quotes.values
        # A unit that the file states is trusted, unless the size puts the name itself in doubt.
        trusted = column.unit and unit != "decimal" and not ticker.inferred_from
        fault = None if trusted else implausible_size(name, values, unit)
        if fault and len(sound := _without_suspects(name, quotes)):
            fault = implausible_size(name, sound, unit)  # the check of values will name the rest
        if name.kind == "cds" and ticker.inferred_from and not fault:
            fault = "too small for a CDS spread" if doubtful_size(name, values) else None
        if fault:
            raise WrongSize(
                f"{column.values.grid.name}, column {column.title!r}: read in {unit}, this is "
                f"{fault}, which is not believable.",
                _remedy_for_size(column, name, quotes, unit),
                f"the size is not that of {_NOUNS.get(name.kind, 'a rate')} in {unit}",
            )

    def _check_undated_rows(
        self, name: SeriesName, column: Column, undated: Integers, dated: Integers
    ) -> None:
        """Skip rows that have no date, but only where that cannot hide a mistake.

        Otherwise stop.
        """
        grid = column.values.grid
        values, dates = (
            grid.cells(cells.column, undated) for cells in (column.values, column.dates)
        )
        first, last = (dated[0], dated[-1]) if len(dated) else (0, grid.height)
        early = [day for day in dates.texts() if is_too_early(day)]
        if early:
            self._notes.append(
                early_rows_dropped(name, grid.name, len(early), early[0], FIRST_YEAR)
            )
        for at, (row, value, day) in enumerate(
            zip(undated, values.texts(), dates.texts(), strict=True)
        ):
            if early and is_too_early(day):
                continue
            if looks_like_number(value):
                lost_formula = row == column.dates.rows[0] and (not day or day.startswith("#"))
                summary = row > last and day[:1].isalpha() and not any(map(str.isdigit, day))
                if not lost_formula and not summary:
                    raise TableError(
                        f"{dates.found(at)} is not a date, but the row holds the quote {value}.",
                        "Write the date like 2020-03-18, or delete the row.",
                    )
                self._notes.append(undated_row_dropped(name, *dates.cited(at)))
            elif (
                first < row < last and value not in column.labels and _is_header(value, day, column)
            ):
                raise TableError(
                    f"{values.place(at)}: a second table with other series starts here.",
                    "Put each table on a sheet or in a file of its own.",
                )


def _in_order(quotes: History) -> History:
    days, first = np.unique(quotes.days, return_index=True)
    return History(days, quotes.values[first])


def _without_suspects(name: SeriesName, quotes: History) -> Floats:
    quotes = _in_order(quotes)
    found = [each.days for each in suspects(name, quotes)]
    return quotes.values[~np.isin(quotes.days, np.concatenate(found))] if found else quotes.values


def _remedy_for_size(column: Column, name: SeriesName, quotes: History, unit: str) -> str:
    if name.kind == "yield" and look_like_prices(_in_order(quotes).values):
        renamed = option("names", {column.title: f"price.{name.issuer}_{name.maturity.upper()}"})
        return (
            "These look like prices. Export the bond's yield instead; or, to study the prices, "
            f"give {renamed}."
        )
    if other := likely_unit(name, quotes.values, unit):
        return f"If the values are in {other}, give {option('units', {str(name): other})}."
    return (
        f"Check the export. {option(BLANK)} leaves out a value that stands for missing. If the "
        f"values are right, give {option('units', {str(name): unit})}."
    )


def _is_header(value: str, day: str, column: Column) -> bool:
    if value and folded(day) in QUOTE_DATE_HEADINGS:
        return True
    return is_ticker([value] if day in column.inherited else [value, day])


def _as_array(rows: range | Integers) -> Integers:
    return np.arange(rows.start, rows.stop) if isinstance(rows, range) else rows
