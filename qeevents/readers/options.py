"""What the user says about files that do not explain themselves."""

from collections.abc import Iterator, Mapping
from dataclasses import astuple, dataclass, field, fields
from typing import Any, Self

from qeevents.base.arguments import texts
from qeevents.base.caller import option
from qeevents.base.errors import UsageError, choose
from qeevents.quotes.countries import parse_country
from qeevents.quotes.names import CLAUSES, SeriesName, parse_maturity
from qeevents.quotes.units import BASIS_POINTS_IN
from qeevents.readers.assignments import ANY_COLUMN, Assignments, listed, text_by_column
from qeevents.readers.cells.dates import DATE_ORDERS
from qeevents.readers.cells.numbers import DECIMAL_MARKS
from qeevents.readers.name_patterns import STAR, NamePattern
from qeevents.readers.rolls import parse_rolls
from qeevents.readers.series.shifts import Shift, parse_shifts
from qeevents.readers.time_zones import parse_zone

REPEATS = ("first", "last")


@dataclass(frozen=True)
class Parts:
    """The parts of a name that the user supplies; empty where none is."""

    country: str = ""
    maturity: str = ""
    kind: str = ""
    index: str = ""
    currency: str = ""
    clause: str = ""

    def __bool__(self) -> bool:
        return any(astuple(self))


@dataclass(frozen=True)
class ReadOptions:
    """Mappings go by column, where `ANY_COLUMN` stands for a column left unsaid."""

    names: Mapping[str, SeriesName] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    date_order: str | None = None
    decimal: str | None = None
    country: str | None = None
    maturity: str | None = None
    kind: str | None = None
    sheet: tuple[str, ...] = ()
    repeats: str | None = None
    timezone: str | None = None
    shift: Mapping[str, tuple[Shift, ...]] = field(default_factory=dict)
    rolls: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    unroll: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    patterns: Mapping[str, NamePattern] = field(default_factory=dict)
    """Those of the given names that stand for several columns."""

    @classmethod
    def parse(
        cls,
        names: Assignments = None,
        units: Assignments = None,
        date_order: str | None = None,
        decimal: str | None = None,
        *,
        country: str | None = None,
        maturity: str | None = None,
        kind: str | None = None,
        sheet: object = None,
        repeats: str | None = None,
        timezone: str | None = None,
        shift: object = None,
        rolls: object = None,
        unroll: object = None,
    ) -> Self:
        sheets = [str(each) if type(each) is int else each for each in listed(sheet)]
        named = text_by_column(names, "names").items()
        return cls(
            {key: SeriesName.parse(name) for key, name in named if STAR not in name},
            {
                key: choose(unit, BASIS_POINTS_IN, "unit")
                for key, unit in text_by_column(units, "units").items()
            },
            date_order and choose(date_order, DATE_ORDERS, "date order"),
            decimal and choose(decimal, DECIMAL_MARKS, "decimal mark"),
            None if country is None else parse_country(*texts([country], "country")),
            None if maturity is None else parse_maturity(*texts([maturity], "maturity")),
            None if kind is None else _parse_kind(*texts([kind], "kind")),
            tuple(texts(sheets, "sheet")),
            None if repeats is None else choose(repeats, REPEATS, "choice among repeats"),
            None if timezone is None else parse_zone(timezone),
            parse_shifts(shift),
            parse_rolls(rolls, "rolls"),
            parse_rolls(unroll, "unroll"),
            {key: NamePattern.parse(key, name) for key, name in named if STAR in name},
        )

    @property
    def parts(self) -> Parts:
        kind, detail, clause = [*(self.kind or "").split("."), "", ""][:3]
        index, currency = (detail, "") if kind == "ois" else ("", detail)
        return Parts(self.country or "", self.maturity or "", kind, index, currency, clause)

    def over(self, other: "ReadOptions") -> "ReadOptions":
        """Combine two sets of options; where both speak, this one stands, but rolls add up."""
        combined: dict[str, Any] = {}
        for name in (each.name for each in fields(self)):
            own, theirs = getattr(self, name), getattr(other, name)
            combined[name] = {**theirs, **own} if isinstance(own, Mapping) else own or theirs
        for column in self.rolls.keys() & other.rolls.keys():
            combined["rolls"][column] += other.rolls[column]
        return ReadOptions(**combined)

    def to_apply(self) -> Iterator[tuple[str, str, str]]:
        """Yield the keyword, column and value of each option that must fit something in a file."""
        for keyword in ("names", "units", "shift", "rolls", "unroll"):
            for column, value in getattr(self, keyword).items():
                yield keyword, column, ",".join(map(str, listed(value)))
        yield from (("names", heading, str(each)) for heading, each in self.patterns.items())
        for keyword in ("country", "maturity", "kind", "sheet", "timezone"):
            if value := getattr(self, keyword):
                yield keyword, ANY_COLUMN, ",".join(map(str, listed(value)))


def _parse_kind(text: str) -> str:
    """A kind may carry what else its names need: `ois.ESTR`, `cds.USD` or `cds.USD.2014`."""
    kind, *details = text.strip().split(".")
    match choose(kind, ("yield", "ois", "cds"), "kind"), [each.upper() for each in details]:
        case plain, []:
            return plain
        case "ois", [index] if index != "INDEX":
            return SeriesName.parse(f"ois.{index}.1y").curve
        case "cds", [currency, *clause] if (
            len(currency) == 3 and currency.isalpha() and len(clause) < 2
        ):
            return ".".join(
                ["cds", currency, *(choose(each, CLAUSES, "clause") for each in clause)]
            )
    raise UsageError(
        f"{option('kind')} is {text!r}. Give yield; ois, or with its index like ois.ESTR; or cds, "
        "with its currency and clause like cds.USD or cds.EUR.2014."
    )
