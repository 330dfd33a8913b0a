"""Dividing the risk-free rate by a term premium that someone has published."""

from dataclasses import dataclass

from qeevents.base.notes import Note
from qeevents.channels.notes import premium_of_another_curve, published_premium
from qeevents.quotes.names import SeriesName
from qeevents.quotes.series import History, Quotes, shared_days


@dataclass(frozen=True)
class PublishedPremium:
    """A `Signalling` whose expected short rates are what the stored premium leaves of the rate."""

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
