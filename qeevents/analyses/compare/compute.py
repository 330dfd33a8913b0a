"""A study's estimates beside those that Neves (2025) publishes for Portugal."""

from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from qeevents.analyses.abnormal.compute import abnormal
from qeevents.analyses.compare.notes import (
    published_maturity_assumed,
    published_tables_differ,
    unlike_the_thesis,
)
from qeevents.analyses.study.estimates import ROBUST
from qeevents.analyses.study.fitting import OWN_REGRESSION, SECOND_ESTIMATE, Study
from qeevents.base.bundled import bundled
from qeevents.base.caller import option
from qeevents.base.errors import DataError, UsageError
from qeevents.base.results import Result
from qeevents.channels.selection import Selection
from qeevents.estimation.method import Method

_COUNTRY = "PT"
_UNSTATED_MATURITY = "5y"
_MATCH = ["date", "sum_of", "maturity", "channel"]
_COARSER = {
    "credit": ("default", "redenomination"),
    "spread": ("default", "redenomination", "credit", "segmentation"),
}
_COLUMNS = ["country", "maturity", "split", "curve", "group", "date", "label", "channel"]
_COLUMNS += [
    "car_bp",
    "se_bp",
    "p",
    "published_bp",
    "published_stars",
    "difference_bp",
    "table",
    "notes",
    *ROBUST,
    *SECOND_ESTIMATE,
    "raw_bp",
    "direct_bp",
    *OWN_REGRESSION,
]


def compare(study: Study) -> Result:
    """Return the estimates that have a published counterpart, with the differences."""
    if study.selection.countries not in ((), (_COUNTRY,)) or any(
        name.curve != f"yield.{_COUNTRY}" for name in study.selection.series
    ):
        raise UsageError(
            f"The thesis covers Portugal only, and its yields. Leave out {option('country')} "
            f"and {option('series')}, or give {_COUNTRY}."
        )
    result = abnormal(replace(study, selection=replace(study.selection, countries=(_COUNTRY,))))
    events, estimated = result.table["date"].notna(), result.table["car_bp"].notna()
    ours = pd.concat([_with_members(result.table[estimated]), result.table[events & ~estimated]])
    theirs = published()
    table = ours.sort_index().fillna({"sum_of": ""}).merge(theirs, on=_MATCH)
    if table.empty:
        raise DataError(
            "None of these estimates has a published counterpart. The thesis covers the sets "
            "qe-qt (6m, 2y, 5y, 7y and 10y), smp-omt and rate-rises (5y); "
            f"choose one with {option('events')}."
        )
    table["difference_bp"] = table["car_bp"] - table["published_bp"]
    notes = [*result.notes, *map(unlike_the_thesis, _departures(study, table, theirs))]
    if table["table"].str.contains("A11").any():
        notes.append(published_maturity_assumed(_UNSTATED_MATURITY))
    if (
        table["maturity"].eq("6m") & table["date"].isna() & table["table"].str.contains("A7")
    ).any():
        notes.append(published_tables_differ())
    return study.result("compare", table[_COLUMNS], notes)


def _departures(study: Study, table: pd.DataFrame, theirs: pd.DataFrame) -> Iterator[str]:
    selection = replace(study.selection, countries=(), maturities=(), split="auto")
    if study.method != Method() or selection != Selection():
        yield "settings"
    listed = set(map(pd.Timestamp, study.events.dates))
    sets = [set(dates.dropna()) for _, dates in theirs.groupby("table")["date"]]
    if listed not in sets and table["table"].ne("A11").any():
        yield "events"


def published() -> pd.DataFrame:
    """Return the thesis's figures, and their sums for the channels of coarser splits."""
    files = sorted(bundled("neves2025").glob("*.csv"))
    tables = pd.concat([pd.read_csv(file) for file in files], ignore_index=True)
    # Table A2 marks 5% significance and nothing else, which is two stars here.
    stars = tables["stars"].fillna(tables["significant_at_5pct"].map({"yes": 2, "no": 0}))
    tables = tables.assign(published_bp=tables["car_bp"].astype(float), published_stars=stars)
    tables = tables.fillna({"maturity": _UNSTATED_MATURITY, "group": "rates"})
    tables = _with_members(tables.astype({"date": "datetime64[s]"}))
    derived = [
        tables[tables["channel"].isin(parts) & (tables["table"] != "A11")]
        .groupby(_MATCH[:-1], dropna=False, as_index=False)
        .agg(published_bp=("published_bp", "sum"), table=("table", lambda t: "+".join(t.unique())))
        .assign(channel=channel)
        for channel, parts in _COARSER.items()
    ]
    every = pd.concat([tables, *derived]).drop_duplicates(_MATCH)
    return every[[*_MATCH, "published_bp", "published_stars", "table"]].astype(
        {"published_stars": "Int64"}
    )


def _with_members(table: pd.DataFrame) -> pd.DataFrame:
    """Identify each sum by its dates, so that it is compared only with a sum of the same events."""
    events = table[table["date"].notna()]
    members = {
        key: " ".join(sorted(set(dates.astype(str))))
        for key, dates in events.groupby(["group", "maturity"])["date"]
    }
    keys = zip(table["group"], table["maturity"], table["date"].isna(), strict=True)
    return table.assign(
        sum_of=[members[group, term] if is_sum else "" for group, term, is_sum in keys]
    )
