"""One series of quotes, and a collection of them that reads each only when it is asked for."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any, Self

import numpy as np
import pandas as pd

from qeevents.base.arrays import Days, Floats
from qeevents.base.caller import either
from qeevents.base.errors import DataError
from qeevents.base.notes import Note
from qeevents.base.text import listing, suggestion
from qeevents.quotes.names import SeriesName, years


@dataclass(frozen=True)
class History:
    """Quotes in rising order of date, one a day, with none missing."""

    days: Days
    values: Floats

    def __len__(self) -> int:
        return len(self.days)

    def on(self, days: Days) -> Floats:
        """Return the quotes of `days`, every one of which this history must hold."""
        return self.values[np.searchsorted(self.days, days)]

    def to_pandas(self) -> "pd.Series[float]":
        return pd.Series(self.values, index=date_index(self.days))


def date_index(days: Days) -> pd.DatetimeIndex:
    """Return days as the index that every frame of quotes has."""
    return pd.DatetimeIndex(days.astype("datetime64[s]"), name="date")


def shared_days(histories: Iterable[History]) -> Days:
    """Return the days on which every history has a quote."""
    first, *others = histories
    days = first.days
    for other in others:
        days = np.intersect1d(days, other.days, assume_unique=True)
    return days


def inventory_table(series: Iterable[tuple[SeriesName, Days, str]]) -> pd.DataFrame:
    """Return each series' span, count, unit and source, from its name, days and files."""
    rows = [
        (str(name), days.min(), days.max(), len(days), name.unit, files)
        for name, days, files in series
    ]
    frame = pd.DataFrame(rows, columns=["series", "first", "last", "count", "unit", "source"])
    return frame.astype({"first": "datetime64[s]", "last": "datetime64[s]"})


def series_command() -> str:
    return either("`qeevents series`", "`qeevents.list_series`")


@dataclass(frozen=True)
class Source:
    """Where quotes came from, and what had to be assumed to name them."""

    file: str
    provider: str = ""
    sha256: str = ""
    assumption: str = ""
    rolls: tuple[str, ...] = ()
    """The ISO dates on which, as the user declares, the series is first quoted on a new bond."""
    shift: str = ""
    """The business days by which the quotes were moved, if they were."""
    inferred_from: str = ""
    """The words from which the name was inferred, if no ticker or user gave it."""
    timezone: str = ""
    """The zone in which quotes with a time of day were dated, if one was given."""
    mends: tuple[str, ...] = ()
    """The mends that the user asked for, such as `blank 2020-04-17`."""
    doubts: tuple[str, ...] = ()
    """What was presumed or doubted about the values. Every study repeats it."""

    def __post_init__(self) -> None:
        for name in ("rolls", "mends", "doubts"):  # JSON gives lists
            object.__setattr__(self, name, tuple(getattr(self, name)))


@dataclass(frozen=True)
class Quotes:
    """Named series: yields and OIS in percent, CDS in basis points."""

    sources: Mapping[SeriesName, tuple[Source, ...]]
    read: Callable[[SeriesName], History]
    synthetic: bool = False
    notes: tuple[Note, ...] = ()
    """What was skipped, assumed or doubted when they were read from a caller's frame."""
    folder: Path | None = None
    """The store that they are in, if they were opened from one."""

    @cached_property
    def remembered(self) -> dict[object, Any]:
        """The results of slow checks on these quotes, so that each is made once."""
        return {}

    @classmethod
    def holding(cls, histories: Mapping[SeriesName, History], source: Source) -> Self:
        """Wrap histories that are already in memory."""
        return cls(dict.fromkeys(histories, (source,)), histories.__getitem__)

    def __contains__(self, name: SeriesName) -> bool:
        return name in self.sources

    def __getitem__(self, name: SeriesName) -> History:
        self.require(name)
        return self.read(name)

    def require(self, name: SeriesName) -> None:
        if name not in self:
            near = suggestion(str(name), map(str, self.sources))
            raise DataError(f"{name} is not stored.{near} {series_command()} lists what is.")

    @property
    def names(self) -> list[SeriesName]:
        return sorted(self.sources, key=lambda name: name.order)

    def files(self, name: SeriesName) -> str:
        """Name the files that a series came from."""
        return ", ".join(dict.fromkeys(source.file for source in self.sources[name]))

    def rolls(self, name: SeriesName) -> Days:
        """Return the declared days on which a series' change is a change of bond, in order."""
        declared = {day for source in self.sources.get(name, ()) for day in source.rolls}
        return np.array(sorted(declared), dtype="datetime64[D]")

    def includes(self, other: "Quotes") -> bool:
        """Say whether every quote and roll of `other` is here too."""
        for name in other.sources:
            if name not in self or not np.isin(other.rolls(name), self.rolls(name)).all():
                return False
            ours, theirs = self[name], other[name]
            if not np.isin(theirs.days, ours.days).all():
                return False
            if not np.array_equal(ours.on(theirs.days), theirs.values):
                return False
        return True

    def with_rolls(self, rolls: Mapping[SeriesName, Iterable[str]]) -> Self:
        """Put these rolls in the place of those that the named series have."""
        sources = dict(self.sources)
        for name, days in rolls.items():
            *earlier, last = dict.fromkeys(replace(each, rolls=()) for each in sources[name])
            sources[name] = (*earlier, replace(last, rolls=tuple(sorted(set(days)))))
        return replace(self, sources=sources)

    def maturities(self, curve: str) -> list[str]:
        """List the maturities at which a curve, such as `yield.PT`, is held; shortest first."""
        held = (name.maturity for name in self.sources if name.curve == curve)
        return sorted(filter(None, held), key=years)

    def curve(self, curve: str) -> pd.DataFrame:
        """Return a curve in percent: a row a date and a column a maturity, shortest first."""
        names = [SeriesName.parse(f"{curve}.{maturity}") for maturity in self.maturities(curve)]
        if not names:
            held = sorted({name.curve for name in self.sources if name.kind in ("yield", "ois")})
            raise DataError(
                f"The curve {curve} is not stored. Load it, or choose from: {listing(held, 30)}."
            )
        return self.to_frame(names).set_axis([name.maturity for name in names], axis="columns")

    def to_frame(self, names: Iterable[SeriesName] | None = None) -> pd.DataFrame:
        """Return a row a date and a column a series."""
        columns = {str(name): self[name].to_pandas() for name in names or self.names}
        frame = pd.DataFrame(columns).sort_index().rename_axis("date")
        frame.attrs["synthetic"] = self.synthetic
        return frame
