"""Series names, such as `yield.PT.5y`, `ois.ESTR.5y` and `cds.PT.5y.EUR.2014`."""

import re
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Self

from qeevents.base.arguments import choose
from qeevents.base.errors import UsageError
from qeevents.quotes.countries import parse_country

CLAUSES = ("2014", "2003", "unknown")
OVERNIGHT = "1d"
OWN_KINDS = ("price", "rate", "spread")
"""A user's own series, such as `price.DAX`: it has a name, but no issuer and no maturity."""
ROLL_PREFIX = "roll."
"""In a frame, the column `roll.yield.PT.5y` marks the benchmark rolls of `yield.PT.5y`."""
OWN_NAME = r"[^\W\d_][\w&-]{0,39}"

_EXAMPLES = "yield.PT.5y, ois.ESTR.5y or cds.PT.5y.EUR.2014"
_UNITS = {"cds": "bp", "spread": "bp", "price": "level"}
_YEARS_IN = {"d": 1 / 365, "w": 7 / 365, "m": 1 / 12, "y": 1.0}
_MATURITY = re.compile(
    r"([0-9]{1,4}(?:\.[0-9]{1,2})?)[ -]?(d|days?|w|wks?|weeks?|m|mos?|months?|y|yrs?|years?)"
)


@lru_cache(maxsize=256)
def parse_maturity(text: str) -> str:
    """Return a maturity in its one spelling: `5Y`, `5yr` and `60m` are all `5y`."""
    spelt = str(text).strip().lower()
    if spelt in ("on", "o/n", "overnight"):
        return OVERNIGHT
    if match := _MATURITY.fullmatch(spelt):
        count, unit = Fraction(match[1]), match[2][0]
        if unit == "y":
            count, unit = count * 12, "m"
        if count > 0 and count.denominator == 1:
            return f"{count / 12}y" if unit == "m" and count % 12 == 0 else f"{count}{unit}"
    raise UsageError(f"{text!r} is not a maturity. Write it like 1w, 6m or 5y.")


def years(maturity: str) -> float:
    """Return the length in years of a maturity that `parse_maturity` has spelt."""
    return int(maturity[:-1]) * _YEARS_IN[maturity[-1]]


def parse_curve(text: str) -> str:
    """Return the name of a curve, which is a rate's name less its maturity: `ois.ESTR`."""
    kind, _, issuer = text.strip().partition(".")
    if kind.lower() not in ("yield", "ois") or not issuer or "." in issuer:
        raise UsageError(
            f"{text!r} is not a curve. Name one without a maturity, like ois.ESTR or yield.AAA."
        )
    return SeriesName.parse(f"{kind}.{issuer}.1y").curve


@dataclass(frozen=True)
class SeriesName:
    """What a series measures. `issuer` is a country, AAA, an OIS's index or a user's own name."""

    kind: str
    issuer: str
    maturity: str
    currency: str = ""
    clause: str = ""

    @classmethod
    def parse(cls, text: str) -> Self:
        """Read a name in any letter case, or raise a UsageError that says what is wrong."""
        kind, *parts = (part.strip() for part in text.upper().split("."))
        try:
            match kind, parts:
                case "YIELD" | "PREMIUM", [country, maturity]:
                    return cls(kind.lower(), parse_country(country), parse_maturity(maturity))
                case "OIS", [index, maturity] if re.fullmatch(r"[A-Z€][A-Z0-9]{1,11}", index):
                    index = "ESTR" if index in ("€STR", "ESTER") else index
                    return cls("ois", index, parse_maturity(maturity))
                case "CDS", [country, maturity, money, clause] if re.fullmatch("[A-Z]{3}", money):
                    clause = choose(clause, CLAUSES, "clause")
                    return cls(
                        "cds", parse_country(country), parse_maturity(maturity), money, clause
                    )
                case _, [own] if kind.lower() in OWN_KINDS and re.fullmatch(OWN_NAME, own):
                    return cls(kind.lower(), own, "")
                case _ if kind.lower() in OWN_KINDS:
                    raise UsageError(
                        f"after `{kind.lower()}.` comes one word of up to 40 letters, digits, _ "
                        f"and -, with a letter first, like {kind.lower()}.MY_SERIES."
                    )
        except UsageError as error:
            raise UsageError(f"{text!r} is not a series name: {error}") from None
        raise UsageError(f"{text!r} is not a series name. Write it like {_EXAMPLES}.")

    def __str__(self) -> str:
        parts = (self.kind, self.issuer, self.maturity, self.currency, self.clause)
        return ".".join(part for part in parts if part)

    @property
    def curve(self) -> str:
        return f"{self.kind}.{self.issuer}"

    @property
    def unit(self) -> str:
        """The unit in which quotes of this series are held."""
        return _UNITS.get(self.kind, "percent")

    @property
    def order(self) -> tuple[str, str, str, str, float]:
        """A sort key that keeps each curve together, shortest maturity first."""
        length = years(self.maturity) if self.maturity else 0.0
        return self.kind, self.issuer, self.currency, self.clause, length
