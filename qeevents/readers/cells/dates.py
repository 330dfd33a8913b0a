"""Read dates in any spelling. Whether the day or the month comes first is decided by the column."""

import re
from calendar import monthrange
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import pairwise

import numpy as np

from qeevents.base.arrays import Days
from qeevents.base.caller import option
from qeevents.base.errors import TableError, UsageError
from qeevents.readers.grid import Cells, folded

# English, Portuguese, Spanish, German, French and Italian, without accents.
_MONTH_NAMES = (
    "january janeiro enero januar janner janvier gennaio",
    "february fevereiro febrero februar fevrier febbraio",
    "march marco marzo marz maerz mrz mars",
    "april abril avril aprile",
    "may maio mayo mai maggio",
    "june junho junio juni juin giugno",
    "july julho julio juli juillet luglio",
    "august agosto aout",
    "september setembro septiembre setiembre septembre settembre",
    "october outubro octubre oktober octobre ottobre",
    "november novembro noviembre novembre",
    "december dezembro diciembre dezember decembre dicembre",
)
_MONTHS = {
    name[:length]: month
    for month, names in enumerate(_MONTH_NAMES, start=1)
    for name in names.split()
    for length in (3, 4, 5, len(name))
    if name[:length] != "jui"  # juin or juillet
}
_WEEKDAY = re.compile(
    r"^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*|mo|di|mi|do|fr|sa|so|dienstag|mittwoch|donnerstag"
    r"|freitag|samstag|sonntag|lun[a-z]*|mardi|martes|martedi|merc[a-z]*|miercoles|jeudi|jueves"
    r"|giovedi|ven[a-z]*|viernes|sab[a-z]*|samedi|dimanche|dom[a-z]*|[a-z]+-feira)\b\.?,? *"
)
_SHORT_WEEKDAYS = (
    "mar",
    "mer",
    "jeu",
    "sam",
    "dim",
    "mie",
    "jue",
    "vie",
    "gio",
    "seg",
    "ter",
    "qua",
    "qui",
    "sex",
)
_TIME = re.compile(
    r"(?:t|,? +)(\d{1,2}):(\d\d)(?::\d\d(?:[.,]\d+)?)? *([ap]m)? *"
    r"(z|[a-z]{3,4}|[+-]\d\d:?(?:\d\d)?)?$"
)
_ISO = re.compile(r"\d{4}-\d\d-\d\d", re.ASCII)
_BARE = re.compile(r"[0-9/.-]*")
_FILLER = re.compile(r"(?<=\d)(?:st|nd|rd|th|er|o)\b|\b(?:de|del|of)\b")
_SERIAL = re.compile(r"([1-7]\d{4})(?:[.,]\d+)?", re.ASCII)
_UNIX_TIME = re.compile(r"([1-9]\d{8}|1\d{9})(?:000|\d{3}(?<=\d{13}))?(?:\.\d+)?", re.ASCII)
_EARLY_YEAR = re.compile(r"(?<![\d.,])1[678]\d\d(?!\d)|(?<=\.\d\d\.)1[678]\d\d$")
_EXCEL_DAY_ZERO, _UNIX_DAY_ZERO = date(1899, 12, 30), date(1970, 1, 1)
FIRST_YEAR, _LAST_YEAR = 1900, 2199


@dataclass(frozen=True)
class Readings:
    """A date read day first and month first. They are one for a spelling that leaves no doubt."""

    dmy: date | None
    mdy: date | None
    ordered: bool = False
    """True for a spelling such as 03/04/2020, whose meaning depends on the order."""


def readings(text: str) -> Readings | None:
    """Read a date in any spelling. A month alone is dated on its last day."""
    if len(text) > 60:
        return None
    if _ISO.fullmatch(text):  # by far the commonest, so it goes first
        iso = _date(text[:4], int(text[5:7]), int(text[8:]))
        return Readings(iso, iso) if iso else None
    spelt = (
        text if _BARE.fullmatch(text) else _TIME.sub("", _WEEKDAY.sub("", folded(text).lstrip("'")))
    )
    if serial := _SERIAL.fullmatch(spelt):
        day = _EXCEL_DAY_ZERO + timedelta(days=int(serial[1]))
        return Readings(day, day)
    if unix := _UNIX_TIME.fullmatch(spelt):
        day = _UNIX_DAY_ZERO + timedelta(seconds=int(unix[1]))
        return Readings(day, day)
    if match := re.fullmatch(r"(\d\d?) ?([-/. ]) ?(\d\d?) ?\2 ?(\d\d|\d{4})\.?", spelt):
        first, second, year = int(match[1]), int(match[3]), match[4]
        both = Readings(_date(year, second, first), _date(year, first, second), ordered=True)
        return both if both.dmy or both.mdy else None
    certain = _in_digits(spelt) or _with_month_name(spelt)
    return Readings(certain, certain) if certain else None


def clock(text: str) -> tuple[timedelta, str] | None:
    """Return a date's time of day and its zone as written, if it has a time."""
    if unix := _UNIX_TIME.fullmatch(text):
        return timedelta(seconds=int(unix[1]) % 86_400), "utc"
    if not (match := _TIME.search(text.lower())):
        return None
    hours = int(match[1]) % 12 + 12 * (match[3] == "pm") if match[3] else int(match[1])
    return timedelta(hours=hours, minutes=int(match[2])), match[4] or ""


def is_too_early(text: str) -> bool:
    """Say whether text is a date from before `FIRST_YEAR`."""
    if len(text) < 7:
        return False
    later = _EARLY_YEAR.sub("2000", text, count=1)
    return later != text and looks_like_date(later)


def is_month(text: str) -> bool:
    """Say whether a date names only its month, as 2023Jul and 2023-07 do."""
    return re.fullmatch(r"\d{4}\D+\d{0,2}|(?:\d\d?[-/]|\D+)\d{4}|\D+\d\d", text.strip()) is not None


def looks_like_date(text: str) -> bool:
    """Say whether text is a date that could not just as well be a number."""
    text = text.strip()
    if len(text) < 6 or text.replace(",", "", 1).replace(".", "", 1).lstrip("-").isdigit():
        return False
    return readings(text) is not None


def _in_digits(spelt: str) -> date | None:
    if match := re.fullmatch(r"(\d{4})[-/. m](\d\d?)[-/. d](\d\d?)|(\d{4})(\d\d)(\d\d)", spelt):
        year, month, day = (part for part in match.groups() if part)
        return _date(year, int(month), int(day))
    if match := re.fullmatch(r"(\d{4})[-/m](\d\d?)", spelt):
        return _date(match[1], int(match[2]))
    if match := re.fullmatch(r"(\d\d?)[-/](\d{4})", spelt):
        return _date(match[2], int(match[1]))
    return None


def _with_month_name(spelt: str) -> date | None:
    if not re.fullmatch(r"[a-z0-9 ,./-]+", spelt):
        return None
    parts = re.findall(r"[a-z]+|\d+", _FILLER.sub(" ", spelt))
    numbers = [part for part in parts if part.isdigit()]
    words = [part for part in parts if not part.isdigit()]
    if len(words) == 2 and parts[0] in _SHORT_WEEKDAYS:
        del words[0]
    if len(words) != 1 or words[0] not in _MONTHS:
        return None
    month = _MONTHS[words[0]]
    match numbers:
        case [year] if len(year) == 4 or (len(year) == 2 and parts[-1] == year):
            return _date(year, month)
        case [year, day] if len(year) == 4:
            return _date(year, month, int(day))
        case [day, year]:
            return _date(year, month, int(day))
    return None


def _date(year: str, month: int, day: int | None = None) -> date | None:
    number = int(year)
    if len(year) == 2:
        latest = date.today().year + 1
        number = latest - (latest - number) % 100
    if not (FIRST_YEAR <= number <= _LAST_YEAR and 1 <= month <= 12):
        return None
    try:
        return date(number, month, monthrange(number, month)[1] if day is None else day)
    except (ValueError, OverflowError):
        return None


DATE_ORDERS = ("dmy", "mdy")
_TOO_MANY_FOR_CHANCE = 8


def read_dates(columns: Sequence[Cells], order: str | None) -> list[Days]:
    """Read the date columns of one sheet, which share an order. Other text gives NaT."""
    coded = [cells.distinct() for cells in columns]
    texts = list(dict.fromkeys(text for distinct, _ in coded for text in distinct))

    def place(position: int) -> str:
        text = texts[position]
        cells = next(c for c, (seen, _) in zip(columns, coded, strict=True) if text in seen)
        return cells.place(cells.texts().index(text))

    day_of = dict(zip(texts, parse_dates(texts, place, order), strict=True))
    return [
        np.array([day_of[text] for text in distinct], dtype="datetime64[D]")[codes]
        for distinct, codes in coded
    ]


def parse_dates(
    texts: Sequence[str], place: Callable[[int], str], order: str | None = None
) -> list[date | None]:
    """Read texts as dates. `order` settles only what the texts leave open."""
    read = [readings(text) for text in texts]
    dated = {position: reading for position, reading in enumerate(read) if reading}

    def cell(position: int) -> str:
        return f"{place(position)}: {texts[position]!r}"

    _refuse_year_first(texts, dated, cell)
    day_first = _order(dated, cell, order) == "dmy"
    return [(each.dmy if day_first else each.mdy) if each else None for each in read]


def parse_day(value: object, what: str, *, month_start: bool = False) -> date:
    """Read a date given as an argument. A month or year alone means its last day, or its first."""
    text = str(value).strip()
    if len(text) == 4 and text.isdigit():
        text += "-01" if month_start else "-12"
    reading = readings(text)
    options = {reading.dmy, reading.mdy} - {None} if reading else set()
    day = options.pop() if len(options) == 1 else None
    if day is None:
        raise UsageError(f"{what} {value!r} is not a clear date. Write it like 2020-03-18.")
    return day.replace(day=1) if month_start and is_month(text) else day


def parse_span(start: str | date | None, end: str | date | None) -> tuple[date, date]:
    """Read the two ends of a span, either of which may be open."""
    first = date.min if _is_open(start) else parse_day(start, "The start", month_start=True)
    last = date.max if _is_open(end) else parse_day(end, "The end")
    if first > last:
        raise UsageError(f"The span starts on {first}, after its end on {last}. Swap the two.")
    return first, last


def _is_open(end: object) -> bool:
    return end is None or (isinstance(end, str) and not end)


def _order(dated: dict[int, Readings], cell: Callable[[int], str], given: str | None) -> str:
    ordered = {position: reading for position, reading in dated.items() if reading.ordered}
    day_first = next((at for at, reading in ordered.items() if not reading.mdy), None)
    month_first = next((at for at, reading in ordered.items() if not reading.dmy), None)
    if day_first is not None and month_first is not None:
        raise TableError(
            f"{cell(day_first)} has the day first, but {cell(month_first)} has the month first.",
            "Write all dates in one order.",
        )
    proof = month_first if day_first is None else day_first
    if proof is not None:
        if _half_converted(list(dated.values())):
            raise TableError(
                f"{cell(proof)} is text, while every date up to the 12th of a month is in another "
                "form. A spreadsheet has probably swapped day and month in those.",
                "Export the file again, with dates like 2020-03-18.",
            )
        return "mdy" if day_first is None else "dmy"
    doubtful = next((at for at, reading in ordered.items() if reading.dmy != reading.mdy), None)
    if doubtful is None:
        return "dmy"
    if order := given or _implied_order(list(dated.values())):
        return order
    raise TableError(
        f"{cell(doubtful)} may have the day or the month first, and no other date settles it.",
        f"Say which with {option('date_order', 'dmy')} or {option('date_order', 'mdy')}, "
        "or write dates like 2020-03-18.",
        options=["date_order"],
    )


def _refuse_year_first(
    texts: Sequence[str], dated: dict[int, Readings], cell: Callable[[int], str]
) -> None:
    """Refuse dates like 20-03-16, 20-03-17, 20-03-18, where the last field counts the days."""
    short = {at: re.findall(r"\d+", texts[at])[:3] for at, each in dated.items() if each.ordered}
    steps = [
        before[:2] == after[:2] and len(after[2]) == 2 for before, after in pairwise(short.values())
    ]
    if len(steps) > 1 and sum(steps) > len(steps) / 2:
        raise TableError(
            f"{cell(next(iter(short)))} and the dates after it may have the year first.",
            "Write years in four digits, like 2020-03-18.",
        )


def _half_converted(dates: list[Readings]) -> bool:
    """Detect a spreadsheet that swapped day and month in the dates it could, and left the rest as
    text.
    """
    converted = [reading.dmy for reading in dates if not reading.ordered and reading.dmy]
    left = [reading for reading in dates if reading.ordered]
    return (
        min(len(converted), len(left)) >= _TOO_MANY_FOR_CHANCE
        and all(day.day <= 12 for day in converted)
        and not any(reading.dmy and reading.mdy for reading in left)
    )


def _implied_order(dates: list[Readings]) -> str | None:
    candidates = {
        "dmy": np.array([reading.dmy for reading in dates], dtype="datetime64[D]"),
        "mdy": np.array([reading.mdy for reading in dates], dtype="datetime64[D]"),
    }
    certain = sum(not reading.ordered for reading in dates)
    if certain > len(dates) / 2:
        # A few dates typed in another format: the rows around them tell which is meant.
        fitting = [order for order, days in candidates.items() if _in_sequence(days)]
    elif len(dates) >= 3:
        # A field that is always 01 is the day of a monthly series.
        fitting = [
            order
            for order, days in candidates.items()
            if (days == days.astype("datetime64[M]")).all()
        ]
    else:
        fitting = []
    return fitting[0] if len(fitting) == 1 else None


def _in_sequence(days: Days) -> bool:
    steps = np.diff(days).astype(int)
    return bool((steps >= 0).all() or (steps <= 0).all())
