"""The central banks whose working hours we know, and what follows from those for an event."""

from dataclasses import dataclass
from datetime import date, datetime, time
from zoneinfo import ZoneInfo

from qeevents.base.text import plain
from qeevents.events.market_hours import FRANKFURT, Close, close_of

ECB, FED, BANK_OF_ENGLAND = "ECB", "Fed", "Bank of England"


@dataclass(frozen=True)
class _Bank:
    spellings: tuple[str, ...]
    country: str
    assumed_hour: time
    """When news with no time of day is taken to come. It is before every European close."""


_BANKS = {
    ECB: _Bank(("ecb", "european central bank"), "DE", time(13, 45)),
    FED: _Bank(("fed", "federal reserve", "fomc"), "US", time(8, 15)),
    BANK_OF_ENGLAND: _Bank(("bank of england", "boe"), "GB", time(12, 0)),
}
KNOWN_BANKS = tuple(_BANKS)


def bank_named(text: str) -> str:
    """Return our spelling of a bank that we know, and any other name as it is."""
    name = plain(text.strip())
    spelt = " ".join(name.casefold().replace("_", " ").split()).removeprefix("the ").rstrip(".")
    return next((known for known, bank in _BANKS.items() if spelt in bank.spellings), name)


def bank_country(bank: str) -> str:
    """Return the country of a bank that we know, and otherwise an empty text."""
    return _BANKS[bank].country if bank in _BANKS else ""


def bank_clock(bank: str) -> ZoneInfo | None:
    """The clock of a time with no zone, where we know whose announcement it is."""
    return ZoneInfo(close_of(_BANKS[bank].country).zone) if bank in _BANKS else None


def on_bank_clock(moment: datetime, bank: str) -> datetime:
    return moment if moment.tzinfo else moment.replace(tzinfo=bank_clock(bank))


def assumed_moment(day: date, bank: str) -> datetime | None:
    """Put news that has only a date inside its bank's working day, if we know the bank."""
    if bank not in _BANKS:
        return None
    return datetime.combine(day, _BANKS[bank].assumed_hour, bank_clock(bank))


def home_close(countries: tuple[str, ...], bank: str) -> Close:
    """The close that dates an event in a list: its first country's, its bank's, or Frankfurt's."""
    if countries:
        return close_of(countries[0])
    return close_of(_BANKS[bank].country) if bank in _BANKS else FRANKFURT


def moment_behind(stamp: str, day: date, countries: tuple[str, ...], bank: str) -> datetime | None:
    """Read an `announced_at` cell, unless it is not what gave `day`: a date set by hand stands."""
    try:
        moment = on_bank_clock(datetime.fromisoformat(stamp), bank)
        closes = [home_close(countries, bank)]
        if not (countries or bank):  # the list may have been dated for a bank that it has lost
            closes += [home_close((), each) for each in _BANKS]
        return moment if ":" in stamp and any(c.day_of(moment) == day for c in closes) else None
    except (ValueError, OverflowError):
        return None
