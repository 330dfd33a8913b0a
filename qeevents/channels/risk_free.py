"""The risk-free rate of a country and maturity, and its division by a published term premium."""

from dataclasses import dataclass
from datetime import date

import numpy as np

from qeevents.base.arrays import Days
from qeevents.base.notes import Note
from qeevents.channels.notes import premium_of_another_curve, published_premium
from qeevents.quotes.calendar import home
from qeevents.quotes.countries import euro_entry
from qeevents.quotes.names import SeriesName
from qeevents.quotes.series import History, Quotes, shared_days

ESTR, EONIA = "ois.ESTR", "ois.EONIA"
EONIA_OVER_ESTR = 0.085  # percent; how EONIA was defined from October 2019

_EURO = "euro"


@dataclass(frozen=True)
class RiskFree:
    """A rate.

    Before its first quote, it may be extended back by the changes of an `earlier` one.
    """

    name: SeriesName
    earlier: SeriesName | None = None
    since: date | None = None
    """The day from which it is the country's rate, for one that took the euro late."""

    def history(self, quotes: Quotes) -> History:
        rate = quotes[self.name]
        if self.earlier is None:
            return rate
        earlier = quotes[self.earlier]
        joint = shared_days([rate, earlier])[:1]
        shift = (rate.on(joint) - earlier.on(joint))[0] if len(joint) else -EONIA_OVER_ESTR
        before = earlier.days < rate.days[0]
        return History(
            np.concatenate([earlier.days[before], rate.days]),
            np.concatenate([earlier.values[before] + shift, rate.values]),
        )

    def rolls(self, quotes: Quotes) -> dict[SeriesName, Days]:
        """Return the rate's rolls, and those of the earlier rate for as long as that is used."""
        rolls = {self.name: quotes.rolls(self.name)}
        if self.earlier:
            earlier = quotes.rolls(self.earlier)
            rolls[self.earlier] = earlier[earlier <= quotes[self.name].days[0]]
        return rolls

    def carried_back(self, quotes: Quotes, days: Days) -> int:
        """Count the leading `days` on which the rate is the earlier one's."""
        return int(np.searchsorted(days, quotes[self.name].days[0])) if self.earlier else 0


def risk_free_rate(
    quotes: Quotes, country: str, maturity: str, curve: str | None
) -> RiskFree | None:
    """Take `curve`, else €STR, else EONIA. The rate returned may not be stored."""
    if curve:
        return RiskFree(SeriesName.parse(f"{curve}.{maturity}"))
    entry = euro_entry(country)
    if entry is None:
        return None
    estr, eonia = (SeriesName.parse(f"{each}.{maturity}") for each in (ESTR, EONIA))
    if eonia not in quotes:
        return RiskFree(estr, since=entry)
    return RiskFree(estr, eonia, entry) if estr in quotes else RiskFree(eonia, since=entry)


def currency_area(issuer: str, day: date) -> str:
    """Name a country's currency on a day: as the euro, or else by the country."""
    entry = euro_entry(issuer)
    return _EURO if entry and day >= entry else issuer


def currency_of(rate: SeriesName, day: date) -> str | None:
    """Name a rate's currency as `currency_area` does, or None for an index that is new to us."""
    if rate.kind == "ois" and home(rate.issuer) == rate.issuer:
        return None
    return currency_area(home(rate.issuer), day)


@dataclass(frozen=True)
class PublishedPremium:
    """A `Signalling` that takes expected short rates to be the rate minus a stored term premium."""

    curve: str

    def __call__(self, quotes: Quotes, curve: str, maturity: str) -> History:
        rate, premium = (quotes[name] for name in self.series_read(quotes, curve, maturity))
        days = shared_days([rate, premium])
        return History(days, rate.on(days) - premium.on(days))

    def series_read(self, quotes: Quotes, curve: str, maturity: str) -> tuple[SeriesName, ...]:
        return tuple(SeriesName.parse(f"{each}.{maturity}") for each in (curve, self.curve))

    @property
    def notes(self) -> tuple[Note, ...]:
        return (published_premium(self.curve),)

    def remarks(self, quotes: Quotes, curve: str) -> tuple[Note, ...]:
        own = self.curve.replace("premium.", "yield.")
        return () if curve == own else (premium_of_another_curve(self.curve, curve),)
