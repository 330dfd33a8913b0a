"""Build each series of one file: read its cells, apply shifts and rolls, and drop doubtful ones."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TypeVar

import numpy as np

from qeevents.base.arrays import Days
from qeevents.base.caller import option
from qeevents.base.errors import TableError
from qeevents.base.notes import Note
from qeevents.quotes.names import SeriesName
from qeevents.quotes.series import History, Source
from qeevents.readers.columns import ANY_COLUMN
from qeevents.readers.grid import label_key
from qeevents.readers.mends import SWAP, Mend, mended
from qeevents.readers.naming.choice import Named, Naming
from qeevents.readers.naming.given_names import column_keys
from qeevents.readers.naming.inference.resolution import doubt_about
from qeevents.readers.options import ReadOptions
from qeevents.readers.series.dating import Dated, refuse_wrong_dates
from qeevents.readers.series.extraction import Extractor, WrongSize
from qeevents.readers.series.notes import (
    quotes_moved,
    repeats_settled,
    roll_column_without_series,
    roll_without_quote,
    ticker_contested,
)
from qeevents.readers.series.pieces import Piece
from qeevents.readers.series.shifts import moved

Value = TypeVar("Value")

_MAIN_KINDS = ("yield", "ois", "cds")


@dataclass(frozen=True)
class Found:
    """One file's part of a series, with its source and its notes."""

    named: Named
    piece: Piece
    source: Source
    as_written: History | None = None
    """The quotes on the days that the file gives, if they were moved from those."""
    withdrawn: tuple[str, ...] = ()
    notes: Sequence[Note] = ()
    incidental: bool = False
    """Whether the series only stands beside those that the file was loaded for."""
    superseded: History | None = None
    """The quotes as they were before any mend. A store that holds them must drop them."""
    read_in: str = ""
    """The unit, if nobody stated it."""
    swap_is_settled: bool = False


def _moved_roll(roll: str, old_days: Days, new_days: Days) -> str:
    """Move a roll with the first quote of the new bond."""
    day = np.datetime64(roll)
    later = np.flatnonzero(old_days >= day)
    return str(new_days[later[0]]) if len(later) and old_days[0] <= day else roll


def _mended(
    name: SeriesName, piece: Piece, mends: Sequence[Mend], unit: str, notes: list[Note]
) -> Piece:
    """Apply some mends to a piece, and add what they did to `notes`."""
    if not mends:
        return piece
    result = mended(name, piece.history, mends, unit)
    notes += result.notes
    return replace(piece.on(result.history.days, result.positions), values=result.history.values)


@dataclass
class SeriesReader:
    """Reads the named columns of one file, and records which options it has `used`.

    If some columns have firm names, the others are incidental. A fault in an incidental column
    skips that column, and does not stop the load.
    """

    naming: Naming
    options: ReadOptions
    source: Source
    downloaded: bool
    rolls_in_columns: Mapping[SeriesName, set[str]]
    used: set[tuple[str, str]] = field(default_factory=set)

    def read(self, *, alone: bool) -> list[Found]:
        stated = [named for named in self.naming.named if not named.ticker.inferred_from]
        inferred = [named for named in self.naming.named if named.ticker.inferred_from]
        found = self._uncontested(list(self._found(self._plainest(stated))))
        found += self._without_spreads(list(self._found(inferred)))
        if not self.downloaded:
            found = self._on_the_right_days(found, alone=alone)
        return found

    def unused_rolls(self, file: str) -> list[Note]:
        return [
            roll_column_without_series(name, file)
            for name, days in self.rolls_in_columns.items()
            if days and ("roll column", str(name)) not in self.used
        ]

    def _is_incidental(self, named: Named) -> bool:
        return self._has_firm_names and not named.ticker.is_firm

    @cached_property
    def _has_firm_names(self) -> bool:
        """A user who gives a country, a maturity or a kind wants the inferred series too."""
        if self.downloaded or self.options.parts:
            return False
        return any(named.ticker.is_firm for named in self.naming.named)

    def _may_be_skipped(self, named: Named) -> bool:
        """Say whether a fault only skips this series, as in a share price beside the yields."""
        name = named.ticker.name
        if self._is_incidental(named):
            return True
        if self.downloaded or name.kind in _MAIN_KINDS or name in self.naming.given:
            return False
        return any(each.ticker.name.kind in _MAIN_KINDS for each in self.naming.named)

    def _found(self, series: Sequence[Named]) -> Iterator[Found]:
        extractor = Extractor(series, self.options, self.used)
        for named in series:
            try:
                found = self._one(named, extractor)
            except TableError as error:
                if named.ticker.inferred_from and isinstance(error, WrongSize):
                    self._skip(
                        named,
                        f"{error.summary}; if it is one, give its unit with {option('units')}",
                    )
                elif self._may_be_skipped(named):
                    self._skip(named, str(error))
                else:
                    raise
                continue
            if len(found.piece):
                yield found
            else:
                self._skip(named, "no quotes")

    def _one(self, named: Named, extractor: Extractor) -> Found:
        name, column = named.ticker.name, named.columns[0]
        mends = self._mends(named)
        piece, notes = extractor.piece(named, mends)
        piece, repeated = piece.in_order(name, self.options.repeats)
        if repeated:
            notes.append(repeats_settled(name, repeated, str(self.options.repeats)))
        as_written, unit, unmended = (
            extractor.as_written(named, piece),
            extractor.unit(named),
            piece,
        )
        piece = _mended(name, piece, [m for m in mends if m.keyword == SWAP], unit, notes)
        shifts = next(iter(self._given("shift", self.options.shift, named, most=1)), ())
        in_file = self._rolls_in_file(named)
        if any(shift.days for shift in shifts) and len(piece):
            new_days, positions = moved(name, piece.history, shifts)
            before, piece = piece, piece.on(new_days, positions)
            in_file = {_moved_roll(day, before.days[positions], new_days) for day in in_file}
            as_written = as_written or before.history
            notes.append(quotes_moved(name, ", ".join(map(str, shifts)), len(before) - len(piece)))
        # The dates of these mends are those in the store, so they come after any shift.
        unmended = unmended if any(m.keyword == SWAP for m in mends) else piece
        piece = _mended(name, piece, [m for m in mends if m.keyword != SWAP], unit, notes)
        declared = {day for days in self._given("rolls", self.options.rolls, named) for day in days}
        days = np.array(sorted(declared), dtype="datetime64[D]")
        notes += (
            [roll_without_quote(name, day) for day in days[~np.isin(days, piece.days)].tolist()]
            if declared
            else []
        )
        withdrawn = sum(self._given("unroll", self.options.unroll, named), ())
        declared |= in_file
        source = replace(
            self.source,
            provider=column.provider or named.ticker.provider,
            assumption=named.ticker.assumption,
            inferred_from=named.ticker.inferred_from,
            rolls=tuple(sorted(declared)),
            shift=", ".join(map(str, shifts)),
            timezone=str(self.options.timezone) if extractor.is_zoned(named) else "",
            mends=tuple(mend.record for mend in mends),
        )
        return Found(
            named,
            piece,
            source,
            as_written,
            withdrawn,
            notes,
            self._is_incidental(named),
            superseded=unmended.history if mends else None,
            read_in="" if extractor.is_stated(named) else unit,
            swap_is_settled=any(mend.keyword == SWAP for mend in mends),
        )

    def _mends(self, named: Named) -> list[Mend]:
        keys = dict.fromkeys(self._keys(self.options.mends, named))
        found = [(key, mend) for key in keys for mend in self.options.mends[key]]
        self.used |= {(mend.keyword, key) for key, mend in found}
        return list(dict.fromkeys(mend for _, mend in found))

    def _rolls_in_file(self, named: Named) -> set[str]:
        """Find the rolls that the file marks, also if the user has given the series a new name."""
        column = named.columns[0]
        own = {label_key(str(named.ticker.name)), *map(label_key, column.labels)}
        rolls = set()
        for name, days in self.rolls_in_columns.items():
            if label_key(str(name)) in own:
                self.used.add(("roll column", str(name)))
                rolls |= days
        # A frame's `attrs` only repeat its roll columns, but earlier releases had nothing else.
        for heading, listed in column.values.grid.rolls.items():
            if label_key(heading) in own:
                rolls.update(listed)
        return rolls

    def _given(
        self, keyword: str, given: Mapping[str, Value], named: Named, most: int | None = None
    ) -> list[Value]:
        """Return an option's values for a series, from the most specific key to the least."""
        fitting = self._keys(given, named)[:most]
        self.used |= {(keyword, key) for key in fitting}
        return [given[key] for key in fitting]

    def _keys(self, given: Mapping[str, object], named: Named) -> list[str]:
        own = *column_keys(named.columns[0], given), label_key(str(named.ticker.name)), ANY_COLUMN
        return [key for key in own if key in given]

    def _skip(self, named: Named, reason: str) -> None:
        self.naming.skipped[named.columns[0]] = reason

    def _plainest(self, stated: Sequence[Named]) -> list[Named]:
        """Skip a ticker on a sheet of changes, if a plain sheet has the same ticker."""
        plain = {named.ticker.name for named in stated if not named.ticker.contested}
        kept = []
        for named in stated:
            if named.ticker.contested and named.ticker.name in plain:
                self._skip(named, named.ticker.contested)
            else:
                kept.append(named)
        return kept

    def _uncontested(self, stated: Sequence[Found]) -> list[Found]:
        """Keep a ticker under a title such as "Changes", with a warning, unless the values agree
        with it.
        """
        kept = []
        for found in stated:
            ticker = found.named.ticker
            if not ticker.contested:
                kept.append(found)
            elif doubt := doubt_about(found.piece.values, suspect=True):
                self._skip(found.named, f"{ticker.contested}, and {doubt}")
            else:
                warning = ticker_contested(ticker.name, self.source.file, ticker.contested)
                kept.append(replace(found, notes=[*found.notes, warning]))
        return kept

    def _without_spreads(self, inferred: Sequence[Found]) -> list[Found]:
        """Keep only levels. Where one country is all zeros, the others are spreads over it."""

        def table(found: Found) -> tuple[object, ...]:
            name, column = found.named.ticker.name, found.named.columns[0]
            return name.kind, name.maturity, column.dates

        zeros = {table(f) for f in inferred if len(f.piece) >= 3 and not f.piece.values.any()}
        kept = []
        for found in inferred:
            beside_zeros = (
                "a column of zeros beside it suggests spreads" if table(found) in zeros else ""
            )
            if doubt := doubt_about(found.piece.values) or beside_zeros:
                self._skip(found.named, doubt)
            else:
                kept.append(found)
        return kept

    def _on_the_right_days(self, found: Sequence[Found], *, alone: bool) -> list[Found]:
        """Refuse or skip series whose dates are clearly wrong."""
        optional = [each for each in found if self._may_be_skipped(each.named)]
        kept = [each for each in found if not self._may_be_skipped(each.named)]
        refuse_wrong_dates(self._dated(kept), whole_load=alone)
        for each in optional:
            try:
                refuse_wrong_dates(self._dated([each]), whole_load=False)
            except TableError as error:
                self._skip(each.named, str(error))
            else:
                kept.append(each)
        return kept

    def _dated(self, found: Sequence[Found]) -> list[Dated]:
        return [
            Dated(
                e.named, e.piece, e.as_written is not None, e.source.shift == "0", e.swap_is_settled
            )
            for e in found
        ]
