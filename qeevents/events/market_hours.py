"""The day to which news belongs: that of the first close after it."""

from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from functools import cache
from importlib.resources import files
from zoneinfo import ZoneInfo

from qeevents.quotes.countries import in_euro_area

_FRIDAY = 4


@dataclass(frozen=True)
class Close:
    """When a bond market's day ends. With no `zone`, that is on whichever clock the news gives."""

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
