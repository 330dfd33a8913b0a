"""Telling the user which columns got no name, and what would give them one."""

from collections.abc import Sequence

from qeevents.base.caller import option
from qeevents.base.errors import TableError
from qeevents.base.notes import CAUTION, Note, kind
from qeevents.base.text import listing
from qeevents.readers.columns import Column, varying
from qeevents.readers.grid import PATH_MARK
from qeevents.readers.naming.choice import Naming
from qeevents.readers.naming.fields import UNKNOWN, quote_roles
from qeevents.readers.naming.given_names import Family, calls, family_among
from qeevents.readers.naming.inference.meaning import meaning_of
from qeevents.readers.naming.inference.resolution import DERIVED, NOT_UNDERSTOOD

_MOST_REASONS = 6
_ASK = "What are the values?"
_PLURALS = {"yield": "government yields", "ois": "OIS rates", "cds": "CDS spreads"}
_OWN_NAMES = "spread.NAME, rate.NAME or price.NAME"
_NAMES = (
    "yield.COUNTRY.MATURITY for a government's yield, ois.INDEX.MATURITY or "
    f"cds.COUNTRY.MATURITY.CURRENCY.CLAUSE; or, for anything else, {_OWN_NAMES}."
)


def skipped_notes(file: str, naming: Naming) -> list[Note]:
    return [
        columns_skipped(file, titles, f"{reason}; {how}" if how else reason)
        for titles, reason in _by_reason(naming)
        for how in [naming.remedies.get(reason)]
    ]


def nothing_known(file: str, naming: Naming) -> TableError:
    if not naming.skipped:
        return TableError(
            f"{file}: found no column of dates with quotes beside it.",
            "A plain file has a header such as date,yield.PT.5y and a row a day.",
        )
    reasons = [columns_and_reason(*skipped) for skipped in _by_reason(naming)]
    found = "; ".join(
        reasons[:_MOST_REASONS] + (["and others"] if len(reasons) > _MOST_REASONS else [])
    )
    offered = naming.remedies.keys() & set(naming.skipped.values())
    return TableError(
        f"{file}: no column names a known series. Found {found}.",
        _remedy(naming),
        options=["country", "maturity", "kind"] if offered else ["names"],
    )


def _remedy(naming: Naming) -> str:
    """Suggest options with placeholders.

    Never guess a country or maturity, as users paste hints.
    """
    usable = [column for column in naming.skipped if not column.fault]
    if not usable:
        return "Export it again."
    likely = varying([c for c in usable if c.holds_numbers and naming.skipped[c] != DERIVED])
    roles = quote_roles("yield", {column.role for column in likely}) or (UNKNOWN,)
    quotes = [column for column in likely if column.role in roles]
    column = calls(quotes)[0] if len(quotes) == 1 else "COLUMN"
    naming_it = f"a column with {option('names', {column: 'SERIES'})}, where SERIES is {_NAMES}"
    reasons = list(naming.skipped.values())
    if offered := [reason for reason in naming.remedies if reason in reasons]:
        reason = max(offered, key=reasons.count)
        how = naming.remedies[reason]
        is_open = reason in naming.any_quantity
        otherwise = f" Or name {naming_it}" if len(quotes) == 1 or is_open else ""
        how = f"{how[0].upper()}{how[1:]}, filling in what stands in capitals.{otherwise}"
        return f"{_ASK} {how}" if is_open else how
    strange = [c for c in likely if c.labels and naming.skipped[c] in ("", NOT_UNDERSTOOD)]
    family = family_among([c.title if c.role else c.labels[-1] for c in strange])
    return _for_a_family(family, strange) if family else f"{_ASK} Name {naming_it}"


def _for_a_family(family: Family, columns: Sequence[Column]) -> str:
    """Offer a pattern for each kind that the words around the columns leave open."""
    clues = {clue.text for column in columns for clue in column.clues}
    possible = [each for each in _PLURALS if not (each == "ois" and family.country)]
    said = {each for text in clues for each in meaning_of(text).kinds}
    kinds = [each for each in possible if each in said] or possible
    offers = "; ".join(
        f"if {_PLURALS[each]}, with {option('names', {family.heading: family.name(each)})}"
        for each in kinds
    )
    unit = " UNIT is y for years or m for months." if "UNIT" in family.maturity else ""
    return (
        f"{_ASK} Name all those like {family.heading!r}, filling in what stands in capitals: "
        f"{offers}.{unit} Name any other quantity one column at a time, as {_OWN_NAMES}."
    )


def _by_reason(naming: Naming) -> list[tuple[list[str], str]]:
    loaded = [column for named in naming.named for column in named.columns]
    titles, places = {c.title for c in loaded}, {(c.dates, c.values.column) for c in loaded}
    by_reason: dict[str, dict[str, None]] = {}
    for column, reason in naming.skipped.items():
        title = column.title
        if (column.dates, column.values.column) not in places:
            title = title.rpartition(PATH_MARK)[2]  # the whole of a panel's column
        if title in titles:
            title = column.labels[-1] if column.role else PATH_MARK.join(column.path[-2:]) or title
        by_reason.setdefault(reason, {})[title] = None
    return [(list(listed), reason) for reason, listed in by_reason.items()]


@kind(CAUTION)
def columns_skipped(file: str, columns: Sequence[str], reason: str) -> str:
    return f"{file}: skipped {columns_and_reason(columns, reason)}."


def columns_and_reason(columns: Sequence[str], reason: str) -> str:
    return listing(map(repr, columns), 30) + (f": {reason.rstrip('.')}" if reason else "")
