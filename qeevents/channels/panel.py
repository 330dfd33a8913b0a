"""One country's yield at one maturity, split into channels on its trading days."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from typing import Protocol

import numpy as np

from qeevents.base.arrays import Days, Floats
from qeevents.base.notes import Note
from qeevents.channels import notes
from qeevents.channels.cds import NEW_DEFINITIONS, dropped_rolls, without_rolls
from qeevents.channels.notes import benchmark_rolls, definitions_change
from qeevents.channels.risk_free import PublishedPremium, RiskFree
from qeevents.channels.splits import Recipe
from qeevents.quotes.calendar import open_days
from qeevents.quotes.countries import euro_entry
from qeevents.quotes.names import SeriesName
from qeevents.quotes.series import History, Quotes, shared_days
from qeevents.quotes.units import BASIS_POINTS_IN, in_study_units


class Signalling(Protocol):
    """A model that finds the expected short rates in a risk-free rate."""

    def __call__(self, quotes: Quotes, curve: str, maturity: str) -> History:
        """Return that part of the rate, in percent."""

    def series_read(self, quotes: Quotes, curve: str, maturity: str) -> tuple[SeriesName, ...]:
        """Name the series that it is found from."""

    @property
    def notes(self) -> tuple[Note, ...]:
        """Caveats that hold for any curve."""

    def remarks(self, quotes: Quotes, curve: str) -> tuple[Note, ...]:
        """Return the caveats that apply to one curve."""


@dataclass(frozen=True)
class Plan:
    """The series that a panel is made from. For a series that is studied alone, that is `bond`."""

    bond: SeriesName
    recipe: Recipe
    risk_free: RiskFree | None = None
    market: SeriesName | None = None
    delivery_share: float = 0.0
    cds_rolls: str = "warn"

    @property
    def needs(self) -> tuple[SeriesName, ...]:
        rate = (self.risk_free.name,) if self.risk_free else ()
        return (self.bond, *rate, *self.recipe.cds)

    def histories(self, quotes: Quotes) -> dict[SeriesName, History]:
        held = {name: quotes[name] for name in (*self.needs, self.market) if name}
        if self.risk_free:
            held[self.risk_free.name] = self.risk_free.history(quotes)
        return held

    @property
    def start(self) -> tuple[date, Note] | None:
        """The first day on which this split is valid, with the reason. None if it always is."""
        starts = []
        if self.recipe.needs_basis:
            starts.append((NEW_DEFINITIONS, notes.no_basis_before(NEW_DEFINITIONS)))
        entry = self.risk_free and self.risk_free.since
        if "redenomination" in self.recipe.uses:
            entry = euro_entry(self.bond.issuer)
        if entry:
            starts.append((entry, notes.not_yet_in_the_euro(self.bond.issuer, entry)))
        return max(starts, key=lambda start: start[0], default=None)

    def cut_short(self, histories: Mapping[SeriesName, History]) -> Note | None:
        """Say why early days are left out although every series has them, if any are."""
        start = self.start
        if start and all(held.days[0] < np.datetime64(start[0]) for held in histories.values()):
            return start[1]
        return None

    def trading_days(self, histories: Mapping[SeriesName, History]) -> Days:
        """Business days on which every series has a quote. Nothing is filled in."""
        days = shared_days(histories.values())
        if start := self.start:
            days = days[days >= np.datetime64(start[0])]
        return open_days(self.bond.issuer, days)


@dataclass(frozen=True)
class Panel:
    """Levels in basis points, each of shape (days,). The channels add up to the yield."""

    quotes: Quotes
    plan: Plan
    days: Days
    inputs: Mapping[SeriesName, Floats]
    channels: Mapping[str, Floats]
    uses: Mapping[str, tuple[SeriesName, ...]]
    """The series behind each channel, and behind the yield."""
    details: Mapping[str, Floats] = field(default_factory=dict)
    carried_back: int = 0
    """The number of leading days on which the risk-free rate is EONIA's, moved to meet €STR."""
    providers: Mapping[SeriesName, set[str]] = field(default_factory=dict)
    lag_of: Mapping[str, Floats] = field(default_factory=dict)
    """For a channel that is regressed on another series' lag and not its own, that series."""
    divided_by: tuple[SeriesName, ...] = ()
    """The further series that divide the risk-free rate into signalling and a term premium."""
    adjusted: "Panel | None" = None
    """The same panel without the CDS' usual jumps at rolls, if the plan says to adjust those."""

    @property
    def for_changes(self) -> "Panel":
        """The panel whose levels are differenced. The levels that are shown are always our own."""
        return self.adjusted or self

    @property
    def country(self) -> str:
        return self.plan.bond.issuer

    @property
    def maturity(self) -> str:
        return self.plan.bond.maturity

    @property
    def bond_yield(self) -> Floats:
        return self.inputs[self.plan.bond]

    @cached_property
    def shown(self) -> list[str]:
        """The channels that get a row: each of the split's, then the whole."""
        return list(dict.fromkeys([*self.channels, self.whole]))

    @property
    def whole(self) -> str:
        """What the channels add up to: `yield`, or the kind of a series that is studied alone."""
        return self.plan.bond.kind

    def is_zero_by_construction(self, channel: str) -> bool:
        """Say whether a channel is what is left of a yield that is its own risk-free rate."""
        rate = self.plan.risk_free
        return bool(rate and rate.name == self.plan.bond and channel == self.plan.recipe.rest)

    @cached_property
    def discontinuities(self) -> dict[int, Note]:
        dropped: dict[int, Note] = {}
        if self.plan.cds_rolls == "drop":
            for name in reversed([name for name in self.inputs if name.kind == "cds"]):
                dropped |= dropped_rolls(name, self.days)
        return dropped | discontinuities(self._rolls, self.days)

    def rolls_of(self, name: SeriesName) -> Days:
        """Return the days on which one of the `inputs` passes to another bond."""
        rate = self.plan.risk_free
        if rate and rate.name == name:
            return np.unique(np.concatenate(list(rate.rolls(self.quotes).values())))
        return self.quotes.rolls(name)

    @property
    def _rolls(self) -> dict[SeriesName, Days]:
        rolls = {name: self.quotes.rolls(name) for name in (*self.inputs, *self.divided_by)}
        return rolls | (self.plan.risk_free.rolls(self.quotes) if self.plan.risk_free else {})

    def curve(self, first_day: int = 0) -> str:
        """Name the risk-free curve behind a result that uses the days from `first_day` on."""
        if self.plan.risk_free is None:
            return ""
        joined = max(first_day, 0) < self.carried_back
        return self.plan.risk_free.name.curve + ("+EONIA" if joined else "")

    def keys(self, first_day: int = 0) -> dict[str, str]:
        """The columns that start every row of results."""
        return {
            "country": self.country,
            "maturity": self.maturity,
            "split": self.plan.recipe.split,
            "curve": self.curve(first_day),
        }


def build_panel(quotes: Quotes, plan: Plan, signalling: Signalling | None = None) -> Panel:
    panel = _panel(quotes, plan, signalling, adjusted=False)
    if plan.cds_rolls == "adjust" and any(name.kind == "cds" for name in panel.inputs):
        return replace(panel, adjusted=_panel(quotes, plan, signalling, adjusted=True))
    return panel


def _panel(quotes: Quotes, plan: Plan, signalling: Signalling | None, *, adjusted: bool) -> Panel:
    histories = plan.histories(quotes)
    days = plan.trading_days(histories)
    expected = None
    divided_by: tuple[SeriesName, ...] = ()
    if signalling and plan.risk_free:
        expected = signalling(quotes, plan.risk_free.name.curve, plan.bond.maturity)
        divided_by = signalling.series_read(quotes, plan.risk_free.name.curve, plan.bond.maturity)
        days = np.intersect1d(days, expected.days)
    inputs = {name: in_study_units(name, held.on(days)) for name, held in histories.items()}
    if adjusted:
        inputs |= {n: without_rolls(held, days) for n, held in histories.items() if n.kind == "cds"}
    recipe = plan.recipe
    details = recipe.premia(inputs, plan.delivery_share)
    channels = {name: details.pop(name) for name in recipe.uses}
    uses = dict(recipe.uses)
    if plan.risk_free:
        channels = {"risk_free": inputs[plan.risk_free.name], **channels}
        uses["risk_free"] = (plan.risk_free.name,)
    channels[recipe.rest] = inputs[plan.bond] - sum(channels.values())
    uses[plan.bond.kind] = (plan.bond,)
    # The parts of a CDS spread cancel in what is left, so only the whole spread enters it.
    uses[recipe.rest] = plan.needs[: 2 + bool(recipe.cds)]
    carried_back = plan.risk_free.carried_back(quotes, days) if plan.risk_free else 0
    providers = {name: {source.provider for source in quotes.sources[name]} for name in inputs}
    panel = Panel(quotes, plan, days, inputs, channels, uses, details, carried_back, providers)
    if isinstance(signalling, PublishedPremium) and plan.needs == (plan.bond, plan.bond):
        del channels[recipe.rest]  # the yield is itself the rate, so nothing is left over
    if not expected:
        return panel
    signalling_bp = expected.on(days) * BASIS_POINTS_IN["percent"]
    return _divided(replace(panel, divided_by=divided_by), signalling_bp)


def _divided(panel: Panel, signalling: Floats) -> Panel:
    """Put signalling and the term premium in the place of the risk-free channel.

    Both keep that channel's regressors. OLS is then linear, so their CARs add up to its CAR.
    """
    channels = dict(panel.channels)
    rate = channels.pop("risk_free")
    parts = {"signalling": signalling, "term_premium": rate - signalling}
    return replace(
        panel,
        channels=parts | channels,
        uses={**panel.uses, **dict.fromkeys(parts, panel.uses["risk_free"])},
        details={"risk_free": rate, **panel.details},
        lag_of=dict.fromkeys(parts, rate),
    )


def is_spliced(name: SeriesName) -> bool:
    """Say whether a series would pass from a 2003 contract to a 2014 one on `NEW_DEFINITIONS`."""
    return name.kind == "cds" and name.clause != "2003"


def discontinuities(rolls: Mapping[SeriesName, Days], days: Days) -> dict[int, Note]:
    """Find the days on which a series passes to another bond or contract, with the reason."""
    found = {}
    for name, rolled in rolls.items():
        reasons = {day: benchmark_rolls(name, day) for day in rolled.tolist()}
        if is_spliced(name):
            reasons[NEW_DEFINITIONS] = definitions_change(name, NEW_DEFINITIONS)
        for day, reason in reasons.items():
            if 0 < (at := int(np.searchsorted(days, np.datetime64(day)))) < len(days):
                found[at] = reason
    return found
