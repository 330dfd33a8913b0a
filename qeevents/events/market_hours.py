"""When markets close and central banks speak. News belongs to the first close after it."""

from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from functools import cache
from importlib.resources import files
from unicodedata import normalize
from zoneinfo import ZoneInfo

from qeevents.base.text import plain
from qeevents.quotes.countries import in_euro_area

_FRIDAY = 4


@dataclass(frozen=True)
class Close:
    """When a bond market's day ends. With no `zone`, the news' own time zone is used."""

    at: time
    zone: str = ""
    city: str = ""

    def __str__(self) -> str:
        return f"{self.at:%H:%M} in {self.city}" if self.city else f"{self.at:%H:%M}"

    def day_of(self, moment: datetime) -> date:
        """A moment with no time zone is on this market's clock."""
        if moment.tzinfo and self.zone:
            moment = moment.astimezone(ZoneInfo(self.zone))
        day = moment.date()
        if moment.time() < self.at:
            return day
        return day + timedelta(days=1 if day.weekday() < _FRIDAY else 7 - day.weekday())


_USUAL_HOUR = time(17, 30)
FRANKFURT = Close(_USUAL_HOUR, "Europe/Berlin", "Frankfurt")
_CLOSES = {
    **dict.fromkeys(("CH", "CZ", "DK", "HU", "NO", "PL", "RO", "SE"), FRANKFURT),
    "AU": Close(time(16, 30), "Australia/Sydney", "Sydney"),
    "GB": Close(time(16, 30), "Europe/London", "London"),
    "JP": Close(time(15, 0), "Asia/Tokyo", "Tokyo"),
    "NZ": Close(time(17, 0), "Pacific/Auckland", "Wellington"),
    "SG": Close(time(16, 30), "Asia/Singapore", "Singapore"),
    "US": Close(time(15, 30), "America/New_York", "New York"),
}
# The time-zone database lists another zone first for these countries.
_MAIN_ZONES = {
    "BR": "America/Sao_Paulo",
    "CA": "America/Toronto",
    "RU": "Europe/Moscow",
    "UA": "Europe/Kyiv",
}


def close_of(country: str) -> Close:
    if in_euro_area(country):
        return FRANKFURT
    if country in _CLOSES:
        return _CLOSES[country]
    zone = _MAIN_ZONES.get(country) or _first_zones().get(country, "")
    return Close(_USUAL_HOUR, zone, zone.rpartition("/")[2].replace("_", " "))


@cache
def _first_zones() -> dict[str, str]:
    """Map each country to the first of its zones in the time-zone database."""
    lines = files("tzdata").joinpath("zoneinfo", "zone.tab").read_text("utf-8").splitlines()
    rows = [line.split("\t") for line in lines if not line.startswith("#")]
    return {country: zone for country, _, zone, *_ in reversed(rows)}


def closes_before_the_fed(country: str) -> bool:
    """Say whether a market closes before the Fed's usual statement, at 14:00 in New York."""
    statement = datetime(2021, 6, 16, 14, tzinfo=ZoneInfo("America/New_York"))
    return close_of(country).day_of(statement) > statement.date()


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
    spelt = (
        " ".join(normalize("NFKC", name).casefold().replace("_", " ").split())
        .removeprefix("the ")
        .rstrip(".")
    )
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
    """Give news that has only a date a time in its bank's working day, if we know the bank."""
    if bank not in _BANKS:
        return None
    return datetime.combine(day, _BANKS[bank].assumed_hour, bank_clock(bank))


def home_close(countries: tuple[str, ...], bank: str) -> Close:
    """The close that dates an event in a list: its first country's, its bank's, or Frankfurt's."""
    if countries:
        return close_of(countries[0])
    return close_of(_BANKS[bank].country) if bank in _BANKS else FRANKFURT


def moment_behind(stamp: str, day: date, countries: tuple[str, ...], bank: str) -> datetime | None:
    """Read an `announced_at` cell. Return None if it does not give `day`, which a user then set."""
    try:
        moment = on_bank_clock(datetime.fromisoformat(stamp), bank)
        closes = [home_close(countries, bank)]
        if not (countries or bank):  # the list may have been dated for a bank that it has lost
            closes += [home_close((), each) for each in _BANKS]
        return moment if ":" in stamp and any(c.day_of(moment) == day for c in closes) else None
    except (ValueError, OverflowError):
        return None
