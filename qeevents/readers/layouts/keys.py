"""Headings of the columns, or rows, whose cells say which series a quote belongs to."""

import re
from collections.abc import Mapping

from qeevents.readers.cells.numbers import looks_like_number
from qeevents.readers.columns import Clue, Place
from qeevents.readers.grid import Grid, folded

_COUNTRY = re.compile(
    r"(country|ctry|cntry|pais|paese|pays|land|nation|issuer|sovereign|geo|location|entity|iso"
    r"|ref area|reference area) ?(name|code|id|iso|\(labels\)|\(codes\))? ?[23]?c?:?"
)
_MATURITY = re.compile(
    r"(.* )?(maturity|matur|tenor|term|laufzeit|echeance|scadenza|plazo|prazo|maturidade)"
    r"( \(?(in )?(years?|months?|label)\)?)?:?|(years|months):?"
)
_SERIES = re.compile(r"series( name)?|name|variable|field|type|kind")
_REMARKS = re.compile(r"status|flag|comment|note|source|conf|update|weekday|event")


def tells_series_apart(heading: str) -> bool:
    return bool(_COUNTRY.fullmatch(folded(heading))) or heads_maturities(heading)


def heads_maturities(heading: str) -> bool:
    return bool(_MATURITY.fullmatch(folded(heading)))


def heads_remarks(heading: str) -> bool:
    return bool(_REMARKS.search(folded(heading)))


def place_under(heading: str) -> Place:
    """Say what sort of clue the cells under a heading are."""
    if _COUNTRY.fullmatch(folded(heading)):
        return Place.COUNTRY_COLUMN
    own = heads_maturities(heading) or _SERIES.fullmatch(folded(heading))
    return Place.KEY_COLUMN if own else Place.DESCRIPTION


def as_maturity(text: str, heading: str) -> str:
    """Give a number the unit that its heading states: under "years", 0.24999 is "3 months"."""
    unit = re.search("year|month|week", folded(heading))
    if not re.fullmatch(r"\d{1,3}(\.\d+)?", text) or not unit:
        return text.removesuffix(".0")
    if unit[0] == "week":
        return f"{text} weeks"
    months = float(text) * (12 if unit[0] == "year" else 1)
    return f"{round(months)} months" if abs(months - round(months)) < 0.05 else f"{text} {unit[0]}"


def row_clues(grid: Grid, headings: Mapping[int, str], row: int) -> list[Clue]:
    """Return what one row says in the columns with these headings, the surest first."""
    clues = []
    for column, heading in headings.items():
        text = grid.cells(column, range(row, row + 1)).text(0)
        if looks_like_number(text):
            text = as_maturity(text, heading) if heads_maturities(heading) else ""
        if text and not heads_remarks(heading):
            clues.append(Clue(text, place_under(heading)))
    return sorted(dict.fromkeys(clues), key=lambda clue: not clue.place.is_own)
