"""The series that a check-up finds a day or some hours out."""

from collections.abc import Iterator

import pandas as pd

from qeevents.base.caller import option
from qeevents.base.errors import listing
from qeevents.base.notes.timing import APART, EARLY, HOURS, LATE, MISSED, days_out, shift_option
from qeevents.output.layout import Row, Table, day
from qeevents.report.tables.check_words import counted_pattern, more

_TITLE = "Series that are out of time"
_HEADER = ["Series", "Fault", "Against", "From", "To"]
_GRAVITY = (LATE, EARLY, APART, HOURS, MISSED)
_MOST_ROWS, _MOST_NAMED, _MOST_SHIFTS, _MOST_COUNTRIES = 8, 2, 8, 30
_MEANINGS = {
    APART: "Ahead, behind: either series may be the one that is out. A third source would tell.",
    HOURS: "Hours late: part of each day's news shows the next day, as in a morning's quote. No "
    "shift mends that: use closing quotes, or a window that ends a day later.",
    MISSED: "Move missed: a large move on the first day shows only on the second.",
}
_REACH = "A fault may reach further than the data can show, and to the rest of its file."


def timing_list(timing: pd.DataFrame) -> Table:
    rows = [_row(timing.iloc[[at]]) for at in range(len(timing))]
    return Table("timing", _TITLE, _HEADER, rows, list(_notes(timing, None)))


def timing_summary(timing: pd.DataFrame) -> Table:
    """Give one row to the series of one file and kind that share a fault."""
    keys = [
        timing["fault"].map(_GRAVITY.index),
        timing["first"].astype(str).where(timing["fault"] == MISSED, ""),
        timing["source"],
        timing["series"].str.partition(".")[0],
        timing["value"],
    ]
    groups = [group for _, group in timing.groupby(keys)]
    shown, rows = pd.concat(groups[:_MOST_ROWS]), list(map(_row, groups[:_MOST_ROWS]))
    merged = f"A row may stand for several series; {option('full', True)} has each one's days."
    notes = [
        *[merged] * (len(rows) < len(shown)),
        *(said for group in groups[:_MOST_ROWS] for said in _countries_behind(group)),
        *more(len(timing) - len(shown), "fault"),
        *_notes(shown, _MOST_SHIFTS),
    ]
    return Table("timing", _TITLE, _HEADER, rows, notes)


def _row(group: pd.DataFrame) -> Row:
    fault, lag = group["fault"].iloc[0], int(group["value"].iloc[0])
    words = {
        HOURS: "hours late",
        MISSED: "move missed",
        APART: f"{days_out(lag)} {'behind' if lag > 0 else 'ahead'}",
    }.get(fault, f"{days_out(lag)} {fault}")
    witness = str(group.groupby("other")["count"].sum().idxmax())
    span = day(group["first"].min()), day(group["last"].max())
    names = group["series"].unique()
    named = ", ".join(names) if len(names) <= _MOST_NAMED else counted_pattern(names)
    return Row([named, words, witness, *span])


def _countries_behind(group: pd.DataFrame) -> Iterator[str]:
    """Say which countries a row's star stands for."""
    names = group["series"].unique()
    issuers = dict.fromkeys(name.split(".")[1] for name in names)
    if len(names) > _MOST_NAMED and len(issuers) > 1:
        yield f"{counted_pattern(names)} covers {listing(sorted(issuers), _MOST_COUNTRIES)}."


def _notes(timing: pd.DataFrame, most_shifts: int | None) -> Iterator[str]:
    faults = set(timing["fault"])
    yield from (meaning for fault, meaning in _MEANINGS.items() if fault in faults)
    if faults != {MISSED}:
        yield _REACH
    mendable = timing[timing["shift"] != ""]
    if not mendable.empty:
        yield "To mend them, load the file again with these. Their dates are good to about a week."
        shown = mendable.iloc[:most_shifts]
        yield from map(shift_option, shown["series"], shown["shift"])
        yield from more(len(mendable) - len(shown), "shift")
