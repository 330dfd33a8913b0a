"""The tables of one load, whatever they came from, become quotes."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from hashlib import sha256
from pathlib import PurePath

from qeevents.base.caller import either, option
from qeevents.base.errors import DataError
from qeevents.base.notes import Note
from qeevents.quotes.errors import TableError
from qeevents.quotes.names import SeriesName
from qeevents.quotes.sample import SYNTHETIC_MARK
from qeevents.quotes.series import History, Quotes, Source
from qeevents.readers.assignments import ANY_COLUMN
from qeevents.readers.formats.sheets import read_sheets
from qeevents.readers.grid import Grid
from qeevents.readers.naming.choice import name_columns
from qeevents.readers.naming.hints import nothing_known, skipped_notes
from qeevents.readers.notes import (
    inferred_series_left_out,
    name_assumed,
    names_inferred,
    roll_column_without_series,
)
from qeevents.readers.options import ReadOptions
from qeevents.readers.series.assembly import FileReader, Found, file_columns
from qeevents.readers.series.pieces import joined
from qeevents.readers.series.rolls import take_roll_columns

_WHY_UNUSED = {
    "sheet": "fits nothing: no workbook was read.",
    "timezone": "changes nothing: no date that was read has a time of day.",
}


@dataclass(frozen=True)
class Reading:
    """Quotes, with what was skipped, assumed or doubted on the way."""

    quotes: Quotes
    notes: tuple[Note, ...] = ()
    withdrawn: Mapping[SeriesName, tuple[str, ...]] = field(default_factory=dict)
    """The stored rolls that this load takes back."""
    as_written: Mapping[SeriesName, Sequence[History]] = field(default_factory=dict)
    """Quotes that were moved, on the days that their files give."""
    incidental: frozenset[SeriesName] = frozenset()
    """Series that came along with those asked for, and so must not displace any."""


@dataclass
class Collector:
    """Gathers the files, or the replies of web sources, that make up one load.

    Of what is `downloaded`, nobody asked for the other columns, and nobody can state a unit.
    """

    downloaded: bool = False
    notes: list[Note] = field(default_factory=list)
    _found: dict[SeriesName, list[Found]] = field(default_factory=dict)
    _incidental: dict[SeriesName, list[Found]] = field(default_factory=dict)
    _tickered: set[SeriesName] = field(default_factory=set)
    _files_by_synthetic: dict[bool, str] = field(default_factory=dict)
    _used: set[tuple[str, str]] = field(default_factory=set)

    def add(
        self,
        content: bytes,
        file: str,
        options: ReadOptions,
        *,
        alone: bool = True,
        folders: Sequence[str] = (),
        optional: bool = False,
    ) -> None:
        """Read one file. All the series of an `optional` one are incidental."""
        source = Source(PurePath(file).name, sha256=sha256(content).hexdigest())
        grids = read_sheets(content, file, options.sheet)
        del content
        self.add_grids(
            grids, file, source, options, alone=alone, folders=folders, optional=optional
        )

    def add_grids(
        self,
        grids: Sequence[Grid],
        file: str,
        source: Source,
        options: ReadOptions,
        *,
        alone: bool,
        folders: Sequence[str] = (),
        optional: bool = False,
    ) -> None:
        synthetic = _is_synthetic(grids)
        if optional and (not synthetic) in self._files_by_synthetic:
            raise DataError("Synthetic and real quotes never share a store.")
        columns, rolls = take_roll_columns(file_columns(grids, file, folders), options)
        naming = name_columns(columns, options, alone=alone, inferring=not self.downloaded)
        stated = any(not named.ticker.inferred_from for named in naming.named)
        firm = any(named.ticker.is_firm for named in naming.named) and not self.downloaded
        incidental = firm and not options.parts
        reader = FileReader(naming, options, source, self.downloaded, incidental, rolls)
        found = reader.read(alone=alone)
        if not found and not stated:
            raise nothing_known(file, naming)
        for each in found:
            ticker = each.named.ticker
            among = (
                self._incidental if optional or reader.is_incidental(each.named) else self._found
            )
            among.setdefault(ticker.name, []).append(each)
            self._tickered |= set() if optional or ticker.inferred_from else {ticker.name}
        if not self.downloaded:
            self.notes += skipped_notes(file, naming)
        for name, days in rolls.items():
            if days and ("roll column", str(name)) not in reader.used:
                self.notes.append(roll_column_without_series(name, file))
        self._used |= reader.used | {("names", key) for key in naming.used_names}
        self._used |= {(keyword, ANY_COLUMN) for keyword in _borne_out(options, found, grids)}
        self._files_by_synthetic[synthetic] = file

    def unused(self, options: ReadOptions) -> Iterator[tuple[str, str, str]]:
        """Yield the keyword, column and value of each option that was applied nowhere."""
        return (given for given in options.to_apply() if given[:2] not in self._used)

    def refuse_unused(self, options: ReadOptions) -> None:
        for keyword, column, value in self.unused(options):
            given = either(
                f"{option(keyword)} {f'{column}=' if column else ''}{value}",
                option(keyword, {column: value} if column else value),
            )
            look = either("Run the load with --dry-run and", "Call `qeevents.read_quotes`")
            if why := _WHY_UNUSED.get(keyword):
                raise DataError(f"{given} {why} Leave it out.")
            raise DataError(
                f"{given} fits no column that was read. "
                f"{look} without it to see the columns' names."
            )

    def reading(self) -> Reading:
        if len(self._files_by_synthetic) > 1:
            raise DataError(
                f"{self._files_by_synthetic[True]} is synthetic and "
                f"{self._files_by_synthetic[False]} is not; the two never share a store. "
                "Load them apart."
            )
        histories = {name: _joined(name, found) for name, found in self._found.items()}
        incidental = dict(self._spare_histories())
        histories |= incidental
        if not histories:
            raise TableError(
                " ".join(["No quotes were found.", *map(str, self.notes)]), "Check the export."
            )
        kept = self._found | {name: self._incidental[name] for name in incidental}
        sources = {name: tuple({each.source: None for each in kept[name]}) for name in kept}
        return Reading(
            Quotes(sources, histories.__getitem__, True in self._files_by_synthetic),
            each_once([*_notes([each for found in kept.values() for each in found]), *self.notes]),
            {name: sum((each.withdrawn for each in found), ()) for name, found in kept.items()},
            {name: [e.as_written for e in found if e.as_written] for name, found in kept.items()},
            frozenset(incidental.keys() - self._tickered),
        )

    def _spare_histories(self) -> Iterator[tuple[SeriesName, History]]:
        for name, found in self._incidental.items():
            file = found[0].source.file
            try:
                if name in self._found:
                    raise TableError(f"{self._found[name][0].source.file} has it too.")
                yield name, _joined(name, found)
            except TableError as error:
                self.notes.append(inferred_series_left_out(name, file, error.finding))


def _joined(name: SeriesName, found: Sequence[Found]) -> History:
    return joined(name, [each.piece for each in found])


def _borne_out(options: ReadOptions, found: Sequence[Found], grids: Sequence[Grid]) -> list[str]:
    """List the options for a whole file that fit what was read from it."""
    names = [each.named.ticker.name for each in found]
    fitting = {
        "country": any(name.issuer == options.country for name in names),
        "maturity": any(name.maturity == options.maturity for name in names),
        "kind": any(name.kind == options.parts.kind for name in names),
        "sheet": any(grid.sheet or grid.member for grid in grids),
    }
    return [keyword for keyword, fits in fitting.items() if fits]


def _notes(found: Sequence[Found]) -> Iterator[Note]:
    assumed: dict[str, dict[SeriesName, None]] = {}
    inferred: dict[str, dict[SeriesName, str]] = {}
    for each in found:
        yield from each.notes
        name, source = each.named.ticker.name, each.source
        if source.assumption:
            assumed.setdefault(source.assumption, {})[name] = None
        if source.inferred_from:
            inferred.setdefault(source.file, {})[name] = source.inferred_from
    for file, origins in inferred.items():
        yield names_inferred(file, list(origins), list(origins.values()))
    for assumption, names in assumed.items():
        yield name_assumed(list(names), assumption)


def each_once(notes: Iterable[Note]) -> tuple[Note, ...]:
    """Join the notes that several series share, such as those on their one column of dates."""
    joint: dict[str, Note] = {}
    for note in notes:
        earlier = joint.setdefault(note.text, note)
        series = tuple(dict.fromkeys(earlier.series + note.series))
        joint[note.text] = replace(earlier, series=series)
    return tuple(joint.values())


def _is_synthetic(grids: Sequence[Grid]) -> bool:
    tops = (" ".join(row).lower() for grid in grids for row in grid.head[:10])
    return any(grid.synthetic for grid in grids) or any(SYNTHETIC_MARK in top for top in tops)
