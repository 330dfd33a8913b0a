"""The tables of `check`: misaligned dates, faults in single series, and possible splits."""

from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import pandas as pd

from qeevents.base.arguments import given_or
from qeevents.base.caller import option
from qeevents.base.results import Result
from qeevents.base.text import counted, listing
from qeevents.channels.selection import SPLITS
from qeevents.output.layout import Command, Number, Row, Table, day, frame_table
from qeevents.output.tables import Tables
from qeevents.quotes.countries import ECB_CURVES
from qeevents.quotes.timing.faults import APART, EARLY, HOURS, LATE, MISSED, days_out, shift_option

__all__ = ["fault_counts", "pair_tables", "tabulate"]

_MOST_PAIRS, _MOST_SUSPECTS = 5, 8
_NEXT_QUOTE_WITHIN = pd.Timedelta(days=5)
_SERIES_COLUMNS: dict[str, str | tuple[str, int]] = {
    "series": "Series",
    "first": "First",
    "last": "Last",
    "detail": "Spacing",
    "source": "Source",
}


def tabulate(result: Result, full: bool = False) -> Tables:
    lay_out = _everything if given_or("full", full, False) else _summary
    return Tables(result, lambda: list(lay_out(result.table)))


def pair_tables(findings: pd.DataFrame) -> Iterator[Table]:
    """Yield the serious faults in full: suspect quotes, timing, and suspicious pairs."""
    yield from _suspect_quotes(findings, None)
    if not (timing := _of(findings, "timing")).empty:
        yield timing_list(timing)
    yield from _suspicious_pairs(findings, None)


def _summary(findings: pd.DataFrame) -> Iterator[Table]:
    """Yield the tables with the most serious first, each cut to a fixed length."""
    yield from _suspect_quotes(findings, _MOST_SUSPECTS)
    if not (timing := _of(findings, "timing")).empty:
        yield timing_summary(timing)
    yield from _suspicious_pairs(findings, _MOST_PAIRS)
    if not (faults := _unexplained(findings)).empty:
        yield fault_list(faults, worst_only=True)
    if not _of(findings, "series").empty:
        yield overview(findings)
    if not (choices := _of(findings, "split", "lacks")).empty:
        yield split_summary(choices)


def _everything(findings: pd.DataFrame) -> Iterator[Table]:
    yield from pair_tables(findings)
    if not (series := _of(findings, "series")).empty:
        yield frame_table("series", "Series", series, _SERIES_COLUMNS)
        yield fault_counts(findings)
    if not (faults := _unexplained(findings)).empty:
        yield fault_list(faults, worst_only=False)
    if not (choices := _of(findings, "split", "lacks")).empty:
        yield splits(choices)


def _suspect_quotes(findings: pd.DataFrame, most: int | None) -> Iterator[Table]:
    if not (found := _of(findings, "suspect")).empty:
        # Every series gets a row before any gets a second.
        turns = found.groupby("series").cumcount().rank(method="first")
        shown = found[turns <= (most or len(found))]
        notes: list[str] = [Command(f"Mend them {mend}") for mend in shown["mend"].unique()]
        notes += _note_on_the_rest(len(found) - len(shown), "suspect")
        columns = {"series": "Series", "first": "From", "last": "To", "detail": "Likely cause"}
        yield frame_table("suspects", "Suspect quotes", shown, columns, notes)


def _unexplained(findings: pd.DataFrame) -> pd.DataFrame:
    """Return the faults of single series, less those that suspect quotes explain.

    A change of unit shows as a jump too, and the advice for a jump would only hide it.
    """
    faults = _of(findings, *FAULTS)
    for row in _of(findings, "suspect").to_dict("records"):
        near = faults["first"].between(row["first"], row["last"] + _NEXT_QUOTE_WITHIN)
        faults = faults[~(near & faults["series"].eq(row["series"]))]
    return faults


def _suspicious_pairs(findings: pd.DataFrame, most: int | None) -> Iterator[Table]:
    if not (pairs := _of(findings, "pair")).empty:
        shown = pairs.iloc[:most]
        notes = _note_on_the_rest(len(pairs) - len(shown), "pair")
        columns = {"series": "Series", "detail": "Doubt"}
        yield frame_table("pairs", "Suspicious pairs", shown, columns, notes)


def _of(findings: pd.DataFrame, *kinds: str) -> pd.DataFrame:
    return findings[findings["finding"].isin(kinds)]


_TIMING_TITLE = "Series with misaligned dates"
_TIMING_HEADER = ["Series", "Fault", "Against", "From", "To"]
_TIMING_ORDER = (LATE, EARLY, APART, HOURS, MISSED)
_MOST_TIMING_ROWS, _MOST_NAMES_IN_A_ROW, _MOST_SHIFTS, _MOST_COUNTRIES = 8, 2, 8, 30
_TIMING_MEANINGS = {
    APART: "Ahead, behind: either series may be the one that is out. A third source would tell.",
    HOURS: "Hours late: part of each day's news shows the next day, as in a morning's quote. No "
    "shift mends that: use closing quotes, or a window that ends a day later.",
    MISSED: "Move missed: a large move on the first day shows only on the second.",
}
_REACH = "A fault may reach further than the data can show, and to the rest of its file."


def timing_list(timing: pd.DataFrame) -> Table:
    rows = [_timing_row(timing.iloc[[at]]) for at in range(len(timing))]
    return Table("timing", _TIMING_TITLE, _TIMING_HEADER, rows, list(_timing_notes(timing, None)))


def timing_summary(timing: pd.DataFrame) -> Table:
    """Give one row to the series of one file and kind that share a fault."""
    keys = [
        timing["fault"].map(_TIMING_ORDER.index),
        timing["first"].astype(str).where(timing["fault"] == MISSED, ""),
        timing["source"],
        timing["series"].str.partition(".")[0],
        timing["value"],
    ]
    groups = [group for _, group in timing.groupby(keys)]
    shown, rows = (
        pd.concat(groups[:_MOST_TIMING_ROWS]),
        list(map(_timing_row, groups[:_MOST_TIMING_ROWS])),
    )
    merged = f"A row may stand for several series; {option('full', True)} has each one's days."
    notes = [
        *([merged] if len(rows) < len(shown) else []),
        *(said for group in groups[:_MOST_TIMING_ROWS] for said in _countries_behind(group)),
        *_note_on_the_rest(len(timing) - len(shown), "fault"),
        *_timing_notes(shown, _MOST_SHIFTS),
    ]
    return Table("timing", _TIMING_TITLE, _TIMING_HEADER, rows, notes)


def _timing_row(group: pd.DataFrame) -> Row:
    fault, lag = group["fault"].iloc[0], int(group["value"].iloc[0])
    words = {
        HOURS: "hours late",
        MISSED: "move missed",
        APART: f"{days_out(lag)} {'behind' if lag > 0 else 'ahead'}",
    }.get(fault, f"{days_out(lag)} {fault}")
    reference = str(group.groupby("other")["count"].sum().idxmax())
    span = day(group["first"].min()), day(group["last"].max())
    names = group["series"].unique()
    named = ", ".join(names) if len(names) <= _MOST_NAMES_IN_A_ROW else counted_pattern(names)
    return Row([named, words, reference, *span])


def _countries_behind(group: pd.DataFrame) -> Iterator[str]:
    """Say which countries a row's star stands for."""
    names = group["series"].unique()
    issuers = dict.fromkeys(name.split(".")[1] for name in names)
    if len(names) > _MOST_NAMES_IN_A_ROW and len(issuers) > 1:
        yield f"{counted_pattern(names)} covers {listing(sorted(issuers), _MOST_COUNTRIES)}."


def _timing_notes(timing: pd.DataFrame, most_shifts: int | None) -> Iterator[str]:
    faults = set(timing["fault"])
    yield from (meaning for fault, meaning in _TIMING_MEANINGS.items() if fault in faults)
    if faults != {MISSED}:
        yield _REACH
    mendable = timing[timing["shift"] != ""]
    if not mendable.empty:
        yield "To mend them, load the file again with these. Their dates are good to about a week."
        shown = mendable.iloc[:most_shifts]
        yield from map(shift_option, shown["series"], shown["shift"])
        yield from _note_on_the_rest(len(mendable) - len(shown), "shift")


FAULTS = {"gap": "Gaps", "stale": "Stale runs", "spike": "Spikes", "jump": "Jumps"}

_FAULT_ORDER = ("spike", "stale", "gap", "jump")
_WORST, _MOST_FAMILIES, _MOST_NAMED_SERIES = 4, 12, 3
_MOSTLY = 0.5
_FAULT_MEANINGS = {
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
    note = " ".join([*(_FAULT_MEANINGS[fault] for fault in FAULTS), "Nothing has been altered."])
    header = ["Series", "Quotes", "Unchanged, %", *FAULTS.values()]
    return Table("faults", "Faults in each series", header, rows, [note])


def overview(findings: pd.DataFrame) -> Table:
    """Count the faults of each series or, where those are many, of each family of series."""
    series = _counted(findings)
    parts = series["series"].str.split(".")
    kinds, issuers = parts.str[0], parts.str[1]
    # A kind with few issuers gets a row for each; one with many, a row in all.
    few = issuers.where(issuers.groupby(kinds).transform("nunique") <= _MOST_FAMILIES // 3, "")
    for keys in ([series["series"]], [kinds, issuers], [kinds, few], [kinds]):
        if (groups := series.groupby(keys, sort=False)).ngroups <= _MOST_FAMILIES:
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
        yield f"Not daily, so no use in a study: {listing(names, _MOST_NAMED_SERIES)}."
    flat = series[series["value"] > _MOSTLY].sort_values("value", ascending=False, kind="stable")
    if len(flat):
        yield f"Unchanged on most days: {listing(flat['series'], _MOST_NAMED_SERIES)}."
    yield f"Nothing has been altered. {option('full', True)} lists each series with its source."


def _counted(findings: pd.DataFrame) -> pd.DataFrame:
    """Return the rows `series`, with the number of faults of each kind."""
    series = findings[findings["finding"] == "series"]
    counts = pd.crosstab(findings["series"], findings["finding"])
    counts = counts.reindex(index=series["series"], columns=list(FAULTS), fill_value=0)
    return series.join(counts, on="series")


def fault_list(faults: pd.DataFrame, worst_only: bool) -> Table:
    listed = pd.concat([_worst(faults, kind) for kind in _FAULT_ORDER]) if worst_only else faults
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
    notes = (
        [" ".join(_FAULT_MEANINGS[kind] for kind in _FAULT_ORDER if kind in kinds)]
        if worst_only
        else []
    )
    if "jump" in kinds:
        notes.append(
            f"If the benchmark bond changed, declare that day with {option('rolls')} when loading."
        )
    notes += _note_on_the_rest(len(faults) - len(listed), "fault")
    title = "The largest faults" if len(listed) < len(faults) else "Where the faults are"
    return Table("where", title, ["Series", "Fault", "From", "To", "Size"], rows, notes)


def _worst(faults: pd.DataFrame, kind: str) -> pd.DataFrame:
    """Take the largest faults of one kind.

    Every curve gets a row before any curve gets a second.
    """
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


_SPLIT_TITLE = "Splits that the data allow"
_NO_STUDY = "no study"
_SPLIT_HEADER = ["Yield", "Richest split", "Export next"]
_FEW_YIELDS, _MOST_SPLIT_ROWS, _MOST_NAMED_YIELDS = 2, 4, 3


@dataclass(frozen=True)
class _SplitStatus:
    """The richest split that one yield allows, and what the richer splits would need."""

    bond: str
    split: str
    span: str
    wanted: list[str]
    """For each richer split, nearest first: its name, a colon, and what it lacks."""


def splits(findings: pd.DataFrame) -> Table:
    rows = []
    for each in _split_statuses(findings):
        wanted = [f"for {detail}" for detail in each.wanted] or [""]
        rows.append(Row([each.bond, each.split + each.span, wanted[0]]))
        rows += [Row(["", "", text], "detail") for text in wanted[1:]]
    return Table("splits", _SPLIT_TITLE, _SPLIT_HEADER, rows)


def split_summary(findings: pd.DataFrame) -> Table:
    """Give one row to the yields that have the same split and the same one next."""
    if findings["series"].nunique() <= _FEW_YIELDS:
        return splits(findings)
    alike: dict[tuple[str, str], list[_SplitStatus]] = {}
    for each in _split_statuses(findings):
        following = each.wanted[0].partition(":")[0] if each.wanted else ""
        alike.setdefault((each.split, following), []).append(each)
    groups = sorted(alike.values(), key=lambda group: (*SPLITS, _NO_STUDY).index(group[0].split))
    rows = [
        Row(
            [
                listing((each.bond for each in group), _MOST_NAMED_YIELDS),
                group[0].split,
                f"for {group[0].wanted[0]}" if group[0].wanted else "",
            ]
        )
        for group in groups[:_MOST_SPLIT_ROWS]
    ]
    notes = [
        f"The last column is for the row's first yield. {option('full', True)} has each yield, its "
        "days, and what every richer split lacks."
    ]
    left_out = sum(map(len, groups[_MOST_SPLIT_ROWS:]))
    return Table(
        "splits", _SPLIT_TITLE, _SPLIT_HEADER, rows, [*notes, *_note_on_the_rest(left_out, "yield")]
    )


def _split_statuses(findings: pd.DataFrame) -> Iterator[_SplitStatus]:
    for series, held in findings.groupby("series", sort=False):
        bond = str(series).removeprefix("yield.").replace(".", " ")
        possible = held["finding"].eq("split").to_numpy()
        if not possible.any():
            last = held["detail"].iloc[-1]
            yield _SplitStatus(bond, _NO_STUDY, "", [last.replace("none:", "any study:", 1)])
            continue
        at = int(possible.argmax())
        best, richer = held.iloc[at], held["detail"].iloc[:at].tolist()
        untraded = [f"cds.{curve}." for curve in ECB_CURVES]
        richer = [each for each in richer if not any(name in each for name in untraded)]
        span = f", {day(best['first'])} to {day(best['last'])}"
        yield _SplitStatus(bond, best["detail"], span, richer[::-1])


def _note_on_the_rest(left_out: int, noun: str) -> list[str]:
    """Return the note on what a table leaves out, if it leaves out anything."""
    return (
        [f"{option('full', True)} adds {counted(left_out, f'other {noun}')}."]
        if left_out > 0
        else []
    )


def counted_pattern(names: Iterable[str]) -> str:
    """Name several series at once, with a star where they differ: `ois.EONIA.* (27)`."""
    split = [name.split(".") for name in dict.fromkeys(names)]
    parts = [same[0] if len(set(same)) == 1 else "*" for same in zip(*split, strict=False)]
    while parts[-2:] == ["*", "*"]:
        parts.pop()
    return ".".join(parts) + (f" ({len(split)})" if len(split) > 1 else "")
