"""The ways of splitting a yield's spread over the risk-free rate into channels.

Everything is in basis points at one maturity, after Neves (2025). Any premium may be negative.
To add a split, add a function that yields its recipes to `RECIPES`, and its name to `SPLITS`
or `NAMED_SPLITS`.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field

from qeevents.base.arrays import Floats
from qeevents.base.notes import Note
from qeevents.channels import notes
from qeevents.channels.selection import CdsChoice
from qeevents.quotes.countries import EURO_AREA, ISDA_COUNTRIES
from qeevents.quotes.names import SeriesName

Levels = Mapping[SeriesName, Floats]


def quanto(usd: Floats, eur: Floats) -> Floats:
    return usd - eur


def iearp(country_quanto: Floats, benchmark_quanto: Floats) -> Floats:
    """The intra-euro-area redenomination premium."""
    return country_quanto - benchmark_quanto


def isda_basis(cds_2014: Floats, cds_2003: Floats, delivery_share: float) -> Floats:
    """What the 2014 definitions add, less the part put down to asset package delivery."""
    return cds_2014 - cds_2003 - delivery_share * cds_2014


@dataclass(frozen=True)
class Recipe:
    """One way to make a split from CDS series.

    `uses` lists the CDS behind each premium, in the order shown. `premia` computes those
    channels and any intermediate series. `rest` is the channel that takes what is left.
    """

    split: str
    uses: Mapping[str, tuple[SeriesName, ...]] = field(default_factory=dict)
    premia: Callable[[Levels, float], dict[str, Floats]] = lambda cds, delivery_share: {}
    rest: str = "segmentation"
    remark: Note | None = None
    needs_basis: bool = False

    @property
    def cds(self) -> tuple[SeriesName, ...]:
        return tuple(dict.fromkeys(name for names in self.uses.values() for name in names))


class NotApplicable(Exception):
    """No data could make this split valid for this country."""

    def __init__(self, reason: Note) -> None:
        self.reason = reason


def _cds(country: str, maturity: str, currency: str, clause: str) -> SeriesName:
    return SeriesName("cds", country, maturity, currency, clause)


def _basis_remark(country: str, currency: str) -> Note | None:
    return notes.basis_in_dollars(country) if currency == "USD" else None


def _quanto_recipes(
    country: str, maturity: str, benchmark: str, choice: CdsChoice
) -> Iterator[Recipe]:
    if country not in EURO_AREA:
        raise NotApplicable(notes.split_needs_the_euro())
    for currency in choice.currencies():
        yield _quanto_recipe(country, maturity, benchmark, currency)


def _quanto_recipe(country: str, maturity: str, benchmark: str, currency: str) -> Recipe:
    usd, eur = (_cds(country, maturity, each, "2014") for each in ("USD", "EUR"))
    benchmark_usd, benchmark_eur = (_cds(benchmark, maturity, c, "2014") for c in ("USD", "EUR"))
    new, old = (_cds(benchmark, maturity, currency, clause) for clause in ("2014", "2003"))

    def premia(cds: Levels, delivery_share: float) -> dict[str, Floats]:
        own = quanto(cds[usd], cds[eur])
        theirs = quanto(cds[benchmark_usd], cds[benchmark_eur])
        basis = isda_basis(cds[new], cds[old], delivery_share)
        redenomination = iearp(own, theirs) + basis
        return {
            "default": cds[eur] - redenomination,
            "redenomination": redenomination,
            "quanto": own,
            "benchmark_quanto": theirs,
            "iearp": iearp(own, theirs),
            "isda_basis": basis,
        }

    series = (eur, usd, benchmark_eur, benchmark_usd, old)
    uses = {"default": series, "redenomination": series}
    return Recipe(
        "quanto", uses, premia, remark=_basis_remark(benchmark, currency), needs_basis=True
    )


def _isda_recipes(
    country: str, maturity: str, benchmark: str, choice: CdsChoice
) -> Iterator[Recipe]:
    if country not in ISDA_COUNTRIES:
        raise NotApplicable(notes.split_needs_g7_or_aaa(ISDA_COUNTRIES))
    for currency in choice.currencies():
        yield _isda_recipe(country, maturity, currency)


def _isda_recipe(country: str, maturity: str, currency: str) -> Recipe:
    new, old = (_cds(country, maturity, currency, clause) for clause in ("2014", "2003"))

    def premia(cds: Levels, delivery_share: float) -> dict[str, Floats]:
        redenomination = isda_basis(cds[new], cds[old], delivery_share)
        return {"default": cds[new] - redenomination, "redenomination": redenomination}

    uses = {"default": (new, old), "redenomination": (new, old)}
    return Recipe("isda", uses, premia, remark=_basis_remark(country, currency), needs_basis=True)


def _relative_recipes(
    country: str, maturity: str, benchmark: str, choice: CdsChoice
) -> Iterator[Recipe]:
    if country not in EURO_AREA:
        raise NotApplicable(notes.split_needs_the_euro())
    if country == benchmark:
        raise NotApplicable(notes.split_needs_another_benchmark(country))
    for clause in choice.clauses():
        yield _relative_recipe(country, maturity, benchmark, clause)


def _relative_recipe(country: str, maturity: str, benchmark: str, clause: str) -> Recipe:
    """The IEARP alone (De Santis), which needs two currencies but only one clause."""
    eur, usd, benchmark_eur, benchmark_usd = series = tuple(
        _cds(who, maturity, currency, clause)
        for who in (country, benchmark)
        for currency in ("EUR", "USD")
    )

    def premia(cds: Levels, delivery_share: float) -> dict[str, Floats]:
        own, theirs = quanto(cds[usd], cds[eur]), quanto(cds[benchmark_usd], cds[benchmark_eur])
        return {
            "default": cds[eur] - iearp(own, theirs),
            "redenomination": iearp(own, theirs),
            "quanto": own,
            "benchmark_quanto": theirs,
        }

    uses = {"default": series, "redenomination": series}
    return Recipe("relative", uses, premia, remark=notes.relative_to_benchmark(benchmark, clause))


def _credit_recipes(
    country: str, maturity: str, benchmark: str, choice: CdsChoice
) -> Iterator[Recipe]:
    for currency in choice.currencies():
        for clause in choice.clauses():
            yield _credit_recipe(_cds(country, maturity, currency, clause))


def _credit_recipe(name: SeriesName) -> Recipe:
    return Recipe(
        "credit",
        {"credit": (name,)},
        lambda cds, _: {"credit": cds[name]},
        remark=notes.credit_series(name),
    )


RECIPES: dict[str, Callable[[str, str, str, CdsChoice], Iterator[Recipe]]] = {
    "quanto": _quanto_recipes,
    "isda": _isda_recipes,
    "relative": _relative_recipes,
    "credit": _credit_recipes,
    "spread": lambda *_: iter([Recipe("spread", rest="spread")]),
    "none": lambda *_: iter([Recipe("none", rest="yield")]),
}
"""Each split's recipes for a country, CDS maturity, benchmark and choice of CDS; best first."""


CHANNELS = (
    "risk_free",
    "signalling",
    "term_premium",
    "default",
    "redenomination",
    "credit",
    "segmentation",
    "spread",
)
