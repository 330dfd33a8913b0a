"""Join the series from all the files of one load into one set of quotes."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from qeevents.base.caller import either, option
from qeevents.base.errors import DataError, TableError
from qeevents.base.notes import Note
from qeevents.quotes.names import SeriesName
from qeevents.quotes.series import History, Quotes
from qeevents.readers.notes import inferred_series_left_out, name_assumed, names_inferred
from qeevents.readers.options import ReadOptions
from qeevents.readers.series.assembly import Found
from qeevents.readers.series.doubts import most_rows_left_out
from qeevents.readers.series.pieces import joined
from qeevents.readers.stages import FileContents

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
    """The quotes that were shifted, on the days that their files give."""
    incidental: frozenset[SeriesName] = frozenset()
    """Series that were only found beside those asked for. They never replace stored quotes."""
    superseded: Mapping[SeriesName, Sequence[History]] = field(default_factory=dict)
    """The quotes that were mended, as they were before. The store drops any that it holds."""


@dataclass
class Collector:
    """Gathers the files, or the providers' replies, that make up one load."""

    notes: list[Note] = field(default_factory=list)
    _found: dict[SeriesName, list[Found]] = field(default_factory=dict)
    _incidental: dict[SeriesName, list[Found]] = field(default_factory=dict)
    _named_by_ticker: set[SeriesName] = field(default_factory=set)
    _files_by_synthetic: dict[bool, str] = field(default_factory=dict)
    _used: set[tuple[str, str]] = field(default_factory=set)

    def add(self, contents: FileContents, *, optional: bool = False) -> None:
        """Add one file. All the series of an `optional` file are incidental."""
        if optional and (not contents.synthetic) in self._files_by_synthetic:
            raise DataError("Synthetic and real quotes never share a store.")
        for each in contents.series:
            ticker = each.named.ticker
            among = self._incidental if optional or each.incidental else self._found
            among.setdefault(ticker.name, []).append(each)
            if not (optional or ticker.inferred_from):
                self._named_by_ticker.add(ticker.name)
        self.notes += contents.notes
        self._used |= contents.used_options
        self._files_by_synthetic[contents.synthetic] = contents.file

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
                raise TableError(f"{given} {why}", "Leave it out.", options=[keyword])
            raise TableError(
                f"{given} fits no column that was read.",
                f"{look} without it to see the columns' names.",
                options=[keyword],
            )

    def reading(self) -> Reading:
        if len(self._files_by_synthetic) > 1:
            raise DataError(
                f"{self._files_by_synthetic[True]} is synthetic and "
                f"{self._files_by_synthetic[False]} is not; the two never share a store. "
                "Load them apart."
            )
        histories = {name: _joined(name, found) for name, found in self._found.items()}
        incidental = dict(self._incidental_histories())
        histories |= incidental
        if not histories:
            raise TableError(
                " ".join(["No quotes were found.", *map(str, self.notes)]), "Check the export."
            )
        kept = self._found | {name: self._incidental[name] for name in incidental}
        sources = {name: tuple({each.source: None for each in kept[name]}) for name in kept}
        notes = [*_notes([each for found in kept.values() for each in found]), *self.notes]
        notes.sort(key=lambda note: note.kind != most_rows_left_out.name)
        return Reading(
            Quotes(sources, histories.__getitem__, True in self._files_by_synthetic),
            each_once(notes),
            {name: sum((each.withdrawn for each in found), ()) for name, found in kept.items()},
            {name: [e.as_written for e in found if e.as_written] for name, found in kept.items()},
            frozenset(incidental.keys() - self._named_by_ticker),
            {name: [e.superseded for e in found if e.superseded] for name, found in kept.items()},
        )

    def _incidental_histories(self) -> Iterator[tuple[SeriesName, History]]:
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
    """Merge notes with the same text, such as those on a date column that several series share."""
    joint: dict[str, Note] = {}
    for note in notes:
        earlier = joint.setdefault(note.text, note)
        series = tuple(dict.fromkeys(earlier.series + note.series))
        joint[note.text] = replace(earlier, series=series)
    return tuple(joint.values())
