"""The bundled catalogue of ECB announcements and meeting days, and filters on events."""

import re
from collections.abc import Sequence
from datetime import date

import pandas as pd

from qeevents.base.arguments import choose
from qeevents.base.bundled import bundled

MISDATED = {(date(2020, 3, 10), "APP +120 bn"): date(2020, 3, 12)}
"""Events that the thesis dates wrongly, by date and label, with the day of the announcement."""

LAST_YEARS = {
    "meetings": 2026,
    "all-meetings": 2026,
    "announcements": 2024,
    "fed": 2025,
    "boe": 2025,
}
"""The sets that aim to be complete, each with the last year that it covers."""


def _read(name: str) -> pd.DataFrame:
    return pd.read_csv(bundled(f"events/{name}.csv"), dtype=str, keep_default_na=False)


def _dated(frame: pd.DataFrame) -> pd.DataFrame:
    return frame.astype({"date": "datetime64[s]", "announced": "datetime64[s]"})


def announcements() -> pd.DataFrame:
    return _dated(_read("announcements"))


def meetings() -> pd.DataFrame:
    """Return the decision days from 2009, the years that the announcements cover."""
    return _described(_read("meetings"))


def all_meetings() -> pd.DataFrame:
    return _described(pd.concat([_read("meetings-1999-2008"), _read("meetings")]))


def _described(days: pd.DataFrame) -> pd.DataFrame:
    """Give each decision day what the catalogue says was announced on it."""
    said = _read("announcements")
    frame = days.merge(said.drop(columns=["confirmed_by", "url"]), on="announced", how="left")
    frame["date"] = frame["date"].fillna(frame["announced"])
    recalled = frame["confirmed_by"].map({"model-recalled": ", date model-recalled"}).fillna("")
    frame["label"] = frame["label"].fillna("Governing Council meeting" + recalled)
    frame["kind"] = frame["scheduled"].map({"yes": "scheduled", "no": "unscheduled"})
    return _dated(frame[list(said.columns)].fillna(""))


def values_of(events: pd.DataFrame, column: str) -> list[str]:
    return sorted({part for text in map(str, events[column]) for part in _parts(text)})


def filtered(events: pd.DataFrame, column: str, wanted: Sequence[str], what: str) -> pd.DataFrame:
    """Keep the events that have any wanted value; `APP;PSPP` has both."""
    if not wanted:
        return events
    chosen = {choose(word, values_of(events, column), what).lower() for word in wanted}
    return events[[bool(chosen.intersection(_parts(str(text).lower()))) for text in events[column]]]


def _parts(text: str) -> list[str]:
    return [part for part in re.split(r"\s*;\s*", text) if part]
