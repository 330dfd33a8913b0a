"""A scenario: holdings, GDP and projection rules, and the balance-sheet paths that they give."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import BeforeValidator, Field, model_validator

from qeevents.base.arrays import Floats, Integers
from qeevents.base.errors import DataError
from qeevents.base.notes import Note
from qeevents.base.validation import Schema
from qeevents.models.shadow_rate.economics.balance_sheet import LARGEST_SIZE, Paths, factors
from qeevents.models.shadow_rate.economics.projection import (
    Account,
    Amount,
    Ledger,
    Month,
    Rule,
    RuleError,
)
from qeevents.models.shadow_rate.notes import balance_sheet as notes
from qeevents.quotes.months import month_ends, month_text

EXPECTATIONS = ("by-launch", "full-foresight")
LONG_RUN_GROWTH = 1.5
"""Percent a year; the paper's assumption for GDP beyond the forecast."""

LARGEST_AMOUNT = 1e9
"""EUR bn."""
GROWTH_RANGE = (-50, 100)

_ALWAYS = "1900-01"
_Years = Annotated[float, Field(ge=0, le=100)]
_Level = Annotated[float, Field(gt=0, le=LARGEST_AMOUNT)]
_Growth = Annotated[float, Field(ge=GROWTH_RANGE[0], le=GROWTH_RANGE[1])]
_DATED = BeforeValidator(lambda value: value if isinstance(value, dict) else {_ALWAYS: value})
"""Accepts a single number for a value that never changes."""


def _line(points: Mapping[int, float], months: Integers) -> Floats:
    """Interpolate linearly between the points, and hold the end values constant beyond them."""
    known = sorted(points)
    return np.asarray(np.interp(months, known, [points[month] for month in known]))


@dataclass(frozen=True)
class Holdings:
    """A programme's amount in EUR bn and its mean maturity in years, each by month."""

    amounts: Mapping[int, float]
    maturities: Mapping[int, float]
    assumed: bool = False


class Gdp(Schema):
    """Nominal GDP in EUR bn. Each rate of growth, in percent a year, holds from its month."""

    annual: dict[Month, _Level] = Field(default_factory=dict)
    quarterly: dict[Month, _Level] = Field(default_factory=dict)
    growth: Annotated[dict[Month, _Growth], _DATED, Field(min_length=1)] = Field(
        default_factory=lambda: {0: LONG_RUN_GROWTH}
    )

    @model_validator(mode="after")
    def _one_series(self) -> Self:
        if bool(self.annual) == bool(self.quarterly):
            raise ValueError("give either `annual` or `quarterly` figures, like {2015-06: 10400}")
        return self

    def on(self, months: Integers) -> Floats:
        """Annual GDP: interpolated between the figures given, and growing outside them."""
        levels = self.annual or {month: 4 * level for month, level in self.quarterly.items()}
        calendar = np.arange(min(months[0], *levels), max(months[-1], *levels) + 1)
        starts = sorted(self.growth)
        in_force = np.maximum(np.searchsorted(starts, calendar, side="right") - 1, 0)
        rates = np.array([self.growth[start] for start in starts])[in_force]
        index = np.cumprod((1 + rates / 100) ** (1 / 12))
        nearest = np.clip(months, min(levels), max(levels))
        grown = index[months - calendar[0]] / index[nearest - calendar[0]]
        return np.asarray(_line(levels, months) * grown)


class Programme(Schema):
    """Holdings are listed here, or are in a `file`. Its launch is its first month of holdings."""

    holdings: dict[Month, Amount] = Field(default_factory=dict)
    file: str | None = None
    maturity: Annotated[dict[Month, _Years], _DATED] = Field(default_factory=dict)
    launch: Month | None = None
    ageing: bool = False

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if bool(self.holdings) == bool(self.file):
            raise ValueError("give either `holdings`, like {2015-03: 47}, or a `file` of them")
        if self.holdings and not self.maturity:
            raise ValueError("give the `maturity` of these holdings, in years")
        return self


class Scenario(Schema):
    synthetic: bool = False
    expectations: Literal["by-launch", "full-foresight"] = "by-launch"
    gdp: Gdp
    programmes: dict[str, Programme] = Field(min_length=1)
    rules: list[Rule] = Field(default_factory=list)


@dataclass(frozen=True)
class Outlook:
    """Paths are `horizons` months long. They start in the month `first`, or with the holdings."""

    horizons: int = 120
    first: int | None = None
    expectations: str | None = None
    """Overrides the scenario's."""


def holdings_paths(holdings: Holdings, gdp: Gdp, source: str, outlook: Outlook) -> Paths:
    """Return the paths of one programme. It is not projected, so they end at its last month."""
    scenario = Scenario(gdp=gdp, programmes={source: Programme(file=source)})
    paths, last = (
        scenario_paths(scenario, {source: holdings}, source, outlook),
        max(holdings.amounts),
    )
    by_month = {
        month: path[: last - month + 1] if path.any() else path
        for month, path in paths.by_month.items()
    }
    return Paths(by_month, source, (notes.one_programme_only(),))


def scenario_paths(
    scenario: Scenario, files: Mapping[str, Holdings], source: str, outlook: Outlook
) -> Paths:
    """Return a path for each month up to the last of known holdings.

    `files` has the holdings read from the scenario's files, by programme. Under "by-launch", a
    month's path counts only the programmes launched by then, each with all its later holdings.
    """
    known = {
        name: Holdings(
            programme.holdings or files[name].amounts, programme.maturity or files[name].maturities
        )
        for name, programme in scenario.programmes.items()
    }
    given = [month for holdings in known.values() for month in holdings.amounts]
    first, last = min(given) if outlook.first is None else outlook.first, max(given)
    if first > last:
        raise DataError(
            f"{source} has no holdings after {month_text(last)}. Add later ones, or start earlier."
        )
    # Even for short paths, project far enough to see which programmes the rules move.
    months = np.arange(min(first, *given), last + max(outlook.horizons, Outlook.horizons))
    foresight = (outlook.expectations or scenario.expectations) == "full-foresight"
    ledger = _projected(scenario, known, months, source)
    accounts = list(ledger.accounts.values())
    amounts = np.array([account.amounts for account in accounts])
    maturities = np.array([account.maturities for account in accounts])
    launches = np.array([account.launch for account in accounts])
    gdp = scenario.gdp.on(months)
    if (largest := factors(amounts, maturities, gdp)[:, 0].max()) > LARGEST_SIZE:
        raise DataError(
            f"{source}: holdings reach {largest:,.0f}% of GDP, and the limit is "
            f"{LARGEST_SIZE:,.0f}%. Give both in billions of euros."
        )
    by_month = {}
    for month in range(first, last + 1):
        counted = (launches <= month) | foresight
        ahead = slice(month - months[0], month - months[0] + outlook.horizons)
        by_month[month] = factors(amounts[counted, ahead], maturities[counted, ahead], gdp[ahead])
    return Paths(by_month, source, tuple(_assumptions(ledger, first)), scenario.synthetic)


def _projected(
    scenario: Scenario, known: Mapping[str, Holdings], months: Integers, source: str
) -> Ledger:
    ledger = Ledger(months, {})
    for name, holdings in known.items():
        amounts = _line(holdings.amounts, months) * (months >= min(holdings.amounts))
        first_held = int(months[(amounts > 0).argmax()] if amounts.any() else max(holdings.amounts))
        launch = scenario.programmes[name].launch
        if launch is not None and launch > first_held and amounts.any():
            raise DataError(
                f"{source}: {name} has holdings in {month_text(first_held)}, before its launch. "
                "Correct one or the other."
            )
        ledger.accounts[name] = Account(
            name,
            first_held if launch is None else launch,
            max(holdings.amounts),
            amounts,
            _line(holdings.maturities, months),
        )
    for number, rule in enumerate(scenario.rules, start=1):
        try:
            rule.apply(ledger)
        except RuleError as error:
            raise DataError(f"{source}, rule {number} ({rule.rule}): {error}") from None
    for name, account in ledger.accounts.items():
        if scenario.programmes[name].ageing:
            account.maturities = account.maturities * _share_of_peak(account.amounts)
    return ledger


def _share_of_peak(amounts: Floats) -> Floats:
    """In an even run-down, the mean maturity falls in step with the holdings."""
    peak = np.maximum.accumulate(amounts)
    return np.asarray(np.divide(amounts, peak, out=np.ones_like(amounts), where=peak > 0))


def _assumptions(ledger: Ledger, first: int) -> Iterator[Note]:
    launch = min(account.launch for account in ledger.accounts.values())
    if first < launch:
        yield notes.nothing_held_before(month_ends(np.array([launch]))[0].item())
    level = [
        account.name
        for account in ledger.accounts.values()
        if account.amounts[-1] and not np.ptp(account.amounts[ledger.months >= account.last_known])
    ]
    if level:
        yield notes.holdings_stay_level(level)
