"""The explorer's data. A cell is one row of `abnormal`, under one variant of the estimate."""

import json
import zlib
from base64 import b64encode
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from math import isnan
from string import punctuation
from typing import Any
from unicodedata import normalize

import numpy as np
import pandas as pd

from qeevents.analyses.abnormal.layout import Layout
from qeevents.analyses.abnormal.variants import (
    BIN_WIDTH,
    BINS,
    DEFAULT,
    RAW,
    WITHOUT_DUMMY,
    without_model,
)
from qeevents.analyses.presentation.figures import channel_look
from qeevents.analyses.presentation.further_rows import (
    OWN_REGRESSION_WORDS,
    RAW_CHANGE_WORDS,
    TWO_QUESTIONS,
)
from qeevents.analyses.presentation.words import channel_title, in_order, method_words, p_words
from qeevents.analyses.study.notes import sum_incomplete
from qeevents.base.arrays import Floats
from qeevents.base.notes import INFO, Note
from qeevents.base.results import Result
from qeevents.base.text import plain
from qeevents.channels.notes import split_not_taken
from qeevents.estimation.inference import LEVEL
from qeevents.output.formats.latex import latex_character
from qeevents.output.formats.machine import as_csv
from qeevents.output.layout import Number, stars
from qeevents.output.tables import Tables
from qeevents.quotes.names import years
from qeevents.report.explorer.subjects import WHOLE, Subject

_SHADES = 4
_ROUND_STEPS = [digit * 10.0**power for power in range(-2, 6) for digit in (1, 2, 5)]
_CAUTIONS = {
    "dummyDiffers": ("dummy_differs", TWO_QUESTIONS),
    "ownDiffers": ("own_differs", OWN_REGRESSION_WORDS),
    "againstRaw": ("against_raw", RAW_CHANGE_WORDS),
}
"""Where a table has a further row, a cell has a mark. Each names its flag, and gives its words."""
_EVENT_KEYS = ["date", "group", "label", "moment"]


@dataclass(frozen=True)
class Packed:
    """`data` and `csv` are deflated and in base 64, so no label can end their element."""

    data: str
    csv: str
    """A heading, and then a line for each cell."""
    dates: Sequence[str]
    """Of the events, in order."""


def pack(subjects: Sequence[Subject], estimates: Result, layout: Layout, lead: int) -> Packed:
    rows = pd.concat(
        [each.rows.assign(subject=at) for at, each in enumerate(subjects)], ignore_index=True
    )
    units = np.array([each.about["unit"] for each in subjects])[rows["subject"]]
    alone = "series" in estimates.table
    channels = pd.Series(WHOLE, rows.index) if alone else rows["channel"]
    events, event_of = _events(rows)
    sizes = rows["car_bp"].abs().where(rows["date"].notna())
    steps = {unit: _steps(sizes[units == unit].dropna()) for unit in dict.fromkeys(units.tolist())}
    notes: dict[Note, int] = {}

    def numbered(held: Iterable[Note]) -> list[int]:
        return [notes.setdefault(note, len(notes)) for note in held]

    cells = {
        "estimate": rows["estimate"].tolist(),
        "subject": rows["subject"].tolist(),
        "event": event_of,
        "day": _days(rows["date"]),
        "channel": channels.tolist(),
        "shade": _shades(rows["car_bp"].to_numpy(), units, steps),
        "part": [int(sum_incomplete.among(held)) for held in rows["notes"]],
        "notes": [numbered(held) for held in rows["notes"]],
        **_figures(rows, layout),
        **_standings(subjects, rows),
    }
    about = [
        each.about
        | {
            "notes": numbered(_notes_on(each, estimates)),
            "splitReasons": _split_reasons(each, estimates),
        }
        for each in subjects
    ]
    window, own = layout.method.window, rows["subject"].eq(lead) & rows["estimate"].eq(DEFAULT)
    data = {
        "synthetic": estimates.synthetic,
        "lead": lead,
        "largest": event_of[int(sizes.where(own & channels.eq(WHOLE)).fillna(-1).argmax())],
        "window": [window.first, window.last],
        "intervals": layout.test.intervals,
        "test": layout.test.name,
        "cautions": {key: words for key, (_, words) in _CAUTIONS.items()},
        "estimates": _estimates(set(rows["estimate"]), layout),
        "maturities": [""] if alone else sorted(set(rows["maturity"]), key=years),
        "channels": {name: _channel(name, alone) for name in in_order(channels)},
        "steps": {unit: [f"{step:g}" for step in held] for unit, held in steps.items()},
        "bins": {"width": BIN_WIDTH, "edges": [f"{at * BIN_WIDTH:g}" for at in range(BINS)]},
        "events": events,
        "subjects": about,
        "cells": cells,
        "notes": [[note.severity.value, _sentence(note)] for note in notes],
    }
    data["latex"] = _latex_spellings(
        json.dumps([events, data["notes"], [each["title"] for each in about]], ensure_ascii=False)
    )
    text = json.dumps(data, separators=(",", ":"), allow_nan=False)
    dates = [event["date"] for event in events if event["date"]]
    return Packed(_deflated(text), _deflated(_csv(rows, estimates, layout)), dates)


def _events(rows: pd.DataFrame) -> tuple[list[dict[str, str]], list[int]]:
    """List the sums, and then the events by date; and say which each row is.

    News that one market got a day after another is one event, under the earlier date.
    """
    earliest = rows.groupby("moment")["date"].transform("min")
    dated = rows.assign(date=_days(rows["date"].where(rows["moment"] == "", earliest)))
    keys = list(zip(*(dated[name].tolist() for name in _EVENT_KEYS), strict=True))
    order = {key: at for at, key in enumerate(sorted(dict.fromkeys(keys), key=lambda k: k[0]))}
    # A market that answered a day later adds the day of the news, which the earliest does not need.
    titles = dated.assign(own=rows["date"]).sort_values("own").groupby(_EVENT_KEYS)["title"].first()
    events = [
        dict(zip([*_EVENT_KEYS, "title"], map(plain, (*key, titles[key])), strict=True))
        for key in order
    ]
    return events, [order[key] for key in keys]


def _days(dates: "pd.Series[Any]") -> list[str]:
    return list(dates.dt.strftime("%Y-%m-%d").fillna("").tolist())


def _steps(sizes: "pd.Series[float]") -> list[float]:
    """Choose round sizes at which the shade deepens. One scale serves all channels."""
    large = float(sizes.quantile(0.99)) if len(sizes) else 0
    nearest = np.abs(np.array(_ROUND_STEPS) - large).argmin()
    top = max(int(nearest) + 1, _SHADES)
    return _ROUND_STEPS[top - _SHADES : top]


def _shades(car: Floats, units: Any, steps: dict[str, list[float]]) -> list[int]:
    shades, car = np.zeros(len(car), dtype=int), np.nan_to_num(car)
    for unit, held in steps.items():
        depth = np.searchsorted(held, np.abs(car), side="right") * np.sign(car).astype(int)
        shades = np.where(units == unit, depth, shades)
    return list(shades.tolist())


def _figures(rows: pd.DataFrame, layout: Layout) -> dict[str, list[Any]]:
    """Spell each figure as the tables do, so that the script rounds nothing."""
    test = layout.test
    columns = {"car": "car_bp", "low": test.column("low"), "high": test.column("high")}
    judged = test.judged(rows)
    p = judged["p_stars"].tolist()
    return {
        **{key: [Number(x).text for x in rows[name].tolist()] for key, name in columns.items()},
        "p": [_p_words(each) for each in p],
        "stars": [stars(each) for each in p],
        "significant": [int(each < LEVEL) for each in p],
        **{key: judged[name].astype(int).tolist() for key, (name, _) in _CAUTIONS.items()},
    }


def _p_words(p: float) -> str:
    return "" if isnan(p) else p_words(p).replace(" ", "\N{NO-BREAK SPACE}")


def _standings(subjects: Sequence[Subject], rows: pd.DataFrame) -> dict[str, list[Any]]:
    held = [standing for each in subjects for standing in each.standings]
    return {
        "bins": [each and np.trim_zeros(each.counts, "b") for each in held],
        "placebos": [each and sum(each.counts) for each in held],
        "asLarge": [each and each.as_large for each in held],
        "assumed": [each and int(each.assumed) for each in held],
        "z": [each and f"{each.z:.2f}" for each in held],
        "robustP": [_p_words(each) for each in rows["p_robust"].tolist()],
    }


def _notes_on(subject: Subject, estimates: Result) -> list[Note]:
    """Pick the study's warnings that hold for one yield, whatever the event."""
    return [
        note
        for note in estimates.notes
        if note.severity != INFO
        and ("place" not in note.figures or str(subject.name) in note.series)
    ]


def _split_reasons(subject: Subject, estimates: Result) -> str:
    """Say why a yield has no split with more channels."""
    return " ".join(
        _sentence(note)
        for note in estimates.notes
        if note.kind == split_not_taken.name and str(subject.name) in note.series
    )


def _latex_spellings(text: str) -> dict[str, str]:
    """Say how LaTeX spells the characters of the user's text and of the page's own tables."""
    characters = sorted({*normalize("NFC", text), *punctuation, *"\u2212\u00b2\u20ac"})
    spelt = {each: latex_character(each) for each in characters}
    marks = {"\N{DAGGER}": r"\dag{}", "\N{DOUBLE DAGGER}": r"\ddag{}"}
    return {each: its for each, its in spelt.items() if its != each} | marks


def _sentence(note: Note) -> str:
    text = plain(note.text).replace("`", "")
    starts_with_a_word = text.partition(" ")[0].rstrip(",").isalpha()
    text = text[:1].upper() + text[1:] if starts_with_a_word else text
    return text if text.endswith((".", "?")) else f"{text}."


def _estimates(names: Collection[str], layout: Layout) -> dict[str, dict[str, str]]:
    method = layout.method
    own = "Raw" if method.model == "none" else "Abnormal"
    offered = {
        DEFAULT: (f"{own} (default)", "default", f"{own} change", method),
        WITHOUT_DUMMY: (
            "Without the dummy",
            "without the dummy",
            "Abnormal change without the dummy",
            replace(method, forecast_dummy=False),
        ),
        RAW: ("Raw", "raw", "Raw change", without_model(method)),
    }
    return {
        name: {"title": title, "short": short, "noun": noun, "method": method_words(its)}
        for name, (title, short, noun, its) in offered.items()
        if name in names
    }


def _channel(name: str, alone: bool) -> dict[str, str]:
    title = "Whole series" if alone else channel_title(name)
    short = title if alone else channel_title(name, short=True)
    return {"title": title, "short": short, "colour": channel_look(name).colour}


def _csv(rows: pd.DataFrame, estimates: Result, layout: Layout) -> str:
    """Write `abnormal`'s columns, `estimate` and `p_shown`. Every digit would double the page."""
    if "series" in estimates.table:
        keys = ["country", "maturity"]
        rows = rows.merge(
            estimates.table[[*keys, "series", "unit"]].drop_duplicates(), "left", keys
        )
    table = rows[[*estimates.table.columns, "estimate"]].assign(
        p_shown=layout.test.judged(rows)["p_stars"]
    )
    chances = [name for name in table.columns if name.partition("_")[0] == "p"]
    table = table.round({name: 4 for name in table.select_dtypes("float") if name not in chances})
    table = table.assign(**{name: [float(f"{p:.4g}") for p in table[name]] for name in chances})
    return as_csv(Tables(replace(estimates, table=table), list))


def _deflated(text: str) -> str:
    return b64encode(zlib.compress(text.encode())).decode()
