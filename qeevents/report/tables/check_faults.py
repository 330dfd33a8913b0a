"""The gaps, stale runs, spikes and jumps that a check-up finds."""

from collections.abc import Hashable, Iterator, Mapping
from typing import Any

import pandas as pd

from qeevents.base.caller import option
from qeevents.base.errors import counted, listing
from qeevents.output.layout import Number, Row, Table, day
from qeevents.report.tables.check_words import counted_pattern, more

FAULTS = {"gap": "Gaps", "stale": "Stale runs", "spike": "Spikes", "jump": "Jumps"}

_GRAVITY = ("spike", "stale", "gap", "jump")
_WORST, _MOST_ROWS, _MOST_NAMED = 4, 12, 3
_MOSTLY = 0.5
_MEANINGS = {
    "spike": "A spike is a very large change that the next day reverses.",
    "stale": "A stale run is 6 or more equal quotes.",
    "gap": "A gap is over 7 days between daily quotes.",
    "jump": "A jump is a very large change that lasts, as after news or a change of bond.",
}


def fault_counts(findings: pd.DataFrame) -> Table:
    series = _counted(findings)
    rows = [
        Row([name, Number(quotes, 0), Number(100 * unchanged, 0), *(Number(n, 0) for n in counts)])
        for name, quotes, unchanged, *counts in series[
            ["series", "count", "value", *FAULTS]
        ].itertuples(index=False)
    ]
    note = " ".join([*(_MEANINGS[fault] for fault in FAULTS), "Nothing has been altered."])
    header = ["Series", "Quotes", "Unchanged, %", *FAULTS.values()]
    return Table("faults", "Faults in each series", header, rows, [note])


def overview(findings: pd.DataFrame) -> Table:
    """Count the faults of each series or, where those are many, of each family of series."""
    series = _counted(findings)
    parts = series["series"].str.split(".")
    kinds, issuers = parts.str[0], parts.str[1]
    # A kind with few issuers gets a row for each; one with many, a row in all.
    few = issuers.where(issuers.groupby(kinds).transform("nunique") <= _MOST_ROWS // 3, "")
    for keys in ([series["series"]], [kinds, issuers], [kinds, few], [kinds]):
        if (groups := series.groupby(keys, sort=False)).ngroups <= _MOST_ROWS:
            break
    rows = [
        Row(
            [
                counted_pattern(group["series"]),
                day(group["first"].min()),
                day(group["last"].max()),
                *(Number(group[fault].sum(), 0) for fault in FAULTS),
            ]
        )
        for _, group in groups
    ]
    header = ["Series", "First", "Last", *FAULTS.values()]
    title = f"The {counted(len(series), 'series')} checked"
    return Table("series", title, header, rows, list(_overview_notes(series)))


def _overview_notes(series: pd.DataFrame) -> Iterator[str]:
    sparse = series[~series["detail"].isin(["daily", "unknown"])]
    if len(sparse):
        names = sparse["series"] + " (" + sparse["detail"] + ")"
        yield f"Not daily, so no use in a study: {listing(names, _MOST_NAMED)}."
    flat = series[series["value"] > _MOSTLY].sort_values("value", ascending=False, kind="stable")
    if len(flat):
        yield f"Unchanged on most days: {listing(flat['series'], _MOST_NAMED)}."
    yield f"Nothing has been altered. {option('full', True)} lists each series with its source."


def _counted(findings: pd.DataFrame) -> pd.DataFrame:
    """Return the rows `series`, with the number of faults of each kind."""
    series = findings[findings["finding"] == "series"]
    counts = pd.crosstab(findings["series"], findings["finding"])
    counts = counts.reindex(index=series["series"], columns=list(FAULTS), fill_value=0)
    return series.join(counts, on="series")


def fault_list(faults: pd.DataFrame, worst_only: bool) -> Table:
    listed = pd.concat([_worst(faults, kind) for kind in _GRAVITY]) if worst_only else faults
    rows = [
        Row(
            [
                row["series"],
                row["finding"],
                day(row["first"]),
                day(row["last"]) if row["last"] != row["first"] else "",
                _extent(row),
            ]
        )
        for row in listed.to_dict("records")
    ]
    kinds = set(faults["finding"])
    notes = [" ".join(_MEANINGS[kind] for kind in _GRAVITY if kind in kinds)] * worst_only
    if "jump" in kinds:
        notes.append(
            f"If the benchmark bond changed, declare that day with {option('rolls')} when loading."
        )
    notes += more(len(faults) - len(listed), "fault")
    title = "The largest faults" if len(listed) < len(faults) else "Where the faults are"
    return Table("where", title, ["Series", "Fault", "From", "To", "Size"], rows, notes)


def _worst(faults: pd.DataFrame, kind: str) -> pd.DataFrame:
    """Take the largest of a kind. Where there are many, each curve shows only its largest."""
    own = faults[faults["finding"] == kind]
    size = own["count"].astype("float64").fillna(own["value"].abs())
    own = own.loc[size.sort_values(ascending=False, kind="stable").index]
    curves = own["series"].str.extract(r"^(\w+\.[^.]+)", expand=False)
    turn = own.groupby(curves).cumcount()
    return own[turn.rank(method="first") <= _WORST]


def _extent(row: Mapping[Hashable, Any]) -> str:
    if row["finding"] == "gap":
        return f"{row['count']} days"
    if row["finding"] == "stale":
        return f"{row['count']} quotes of {row['value']:g}"
    return f"{row['value']:+,.0f}{'%' if row['series'].startswith('price.') else ' bp'}"
