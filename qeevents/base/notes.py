"""Notes: what a reader should know about a result, held as data.

A function marked `@kind` gives the words of one kind of note, and calling it gives a `Note`. Each
such function lives beside the code that raises it. Its name is public. Code asks for a note's kind,
and never for its text.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import date, datetime
from enum import StrEnum
from functools import cached_property, partial
from inspect import signature
from typing import Any, Generic, ParamSpec, Self

Facts = ParamSpec("Facts")
_SCALARS = (float, int, bool, str)


class Severity(StrEnum):
    """How much a note matters. The most important comes first."""

    SERIOUS = "serious"
    """A figure may be wrong, or is missing."""
    CAUTION = "caution"
    """The figures stand, but are easy to misread."""
    INFO = "info"
    """What was done."""

    @property
    def rank(self) -> int:
        return list(Severity).index(self)


SERIOUS, CAUTION, INFO = Severity


@dataclass(frozen=True)
class Note:
    """One note. `figures` holds, by name, the facts that are neither series nor dates."""

    kind: str
    severity: Severity
    series: tuple[str, ...]
    dates: tuple[date, ...]
    figures: Mapping[str, Any]
    wording: Callable[[], str] = field(compare=False, repr=False)

    @cached_property
    def text(self) -> str:
        return self.wording()

    def __str__(self) -> str:
        return self.text

    def __hash__(self) -> int:
        simple = (each for each in self.figures.items() if not isinstance(each[1], list | dict))
        return hash((self.kind, self.series, self.dates, frozenset(simple)))

    def __reduce__(self) -> tuple[Any, ...]:
        return Note.from_data, (self.as_data(),)

    def placed(self, place: str, series: Iterable[object] = ()) -> "Note":
        """Return a copy that says where it applies, such as in one file or to some series."""
        return replace(
            self,
            series=tuple(dict.fromkeys([*map(str, series), *self.series])),
            figures={**self.figures, "place": place},
            wording=lambda: f"{place}: {self.text}",
        )

    def as_detail(self) -> "Note":
        """Return a copy that a reader sees only on asking for all notes."""
        return replace(self, figures={**self.figures, "only_in_full": True})

    @property
    def is_detail(self) -> bool:
        return "only_in_full" in self.figures

    def as_data(self) -> dict[str, Any]:
        """Return what JSON can hold."""
        return {
            "kind": self.kind,
            "severity": self.severity.value,
            "series": list(self.series),
            "dates": [day.isoformat() for day in self.dates],
            "figures": dict(self.figures),
            "text": self.text,
        }

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> Self:
        series, dates = tuple(data["series"]), tuple(map(date.fromisoformat, data["dates"]))
        wording = partial(str, data["text"])
        return cls(
            data["kind"], Severity(data["severity"]), series, dates, data["figures"], wording
        )


class Kind(Generic[Facts]):
    """Makes notes of one kind.

    Arguments whose names end in `series` become a note's series, those that are dates its dates,
    and the rest its figures. One that is itself a note, such as a reason, adds its own.
    """

    def __init__(self, wording: Callable[Facts, str], severity: Severity) -> None:
        self.name, self.severity, self._wording = wording.__name__, severity, wording

    @cached_property
    def _parameters(self) -> list[str]:
        return list(signature(self._wording).parameters)

    def __call__(self, *args: Facts.args, **kwargs: Facts.kwargs) -> Note:
        series: list[str] = []
        dates: list[date] = []
        figures: dict[str, Any] = {}
        for name, fact in (*zip(self._parameters, args, strict=False), *kwargs.items()):
            if type(fact) in _SCALARS and not name.endswith("series"):  # by far the commonest
                figures[name] = None if type(fact) is float and not math.isfinite(fact) else fact
                continue
            items = list(_items(fact))
            for inner in (item for item in items if isinstance(item, Note)):
                series += inner.series
                dates += inner.dates
                figures = {**inner.figures, **figures}
            if name.endswith("series"):
                series += map(str, items)
            elif items and all(isinstance(item, date) for item in items):
                dates += [day.date() if isinstance(day, datetime) else day for day in items]
            else:
                figures[name] = _figure(fact)
        wording = partial(self._wording, *args, **kwargs)
        return Note(self.name, self.severity, tuple(series), tuple(dates), figures, wording)

    def among(self, notes: Iterable[Note]) -> bool:
        return any(note.kind == self.name for note in notes)

    def only(self, notes: Iterable[Note]) -> list[Note]:
        return [note for note in notes if note.kind == self.name]


def kind(severity: Severity) -> Callable[[Callable[Facts, str]], Kind[Facts]]:
    """Declare a kind of note, named after the function that words it."""
    return lambda wording: Kind(wording, severity)


@kind(CAUTION)
def remark(text: str) -> str:
    """A note in someone else's words, such as one that a user wrote into a table."""
    return text


def _items(fact: Any) -> Iterator[Any]:
    fact = fact.tolist() if hasattr(fact, "tolist") else fact  # NumPy's arrays and scalars
    if isinstance(fact, list | tuple):
        for item in fact:
            yield from _items(item)
    elif fact is not None:
        yield fact


def _figure(fact: Any) -> Any:
    fact = fact.tolist() if hasattr(fact, "tolist") else fact
    if isinstance(fact, Note):
        return fact.kind
    if isinstance(fact, list | tuple):
        return [_figure(item) for item in fact]
    if isinstance(fact, Mapping):
        return {str(key): _figure(item) for key, item in fact.items()}
    if isinstance(fact, float):
        return fact if math.isfinite(fact) else None
    return fact if fact is None or isinstance(fact, int | str) else str(fact)
