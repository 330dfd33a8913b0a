"""What the explorer keeps of each yield or series, after its fit has been released from memory."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from qeevents.analyses.abnormal.variants import Standing, Variant, standings
from qeevents.analyses.presentation.words import channel_title, in_order
from qeevents.analyses.study.fitting import FittedYield
from qeevents.base.arrays import Floats, Integers
from qeevents.channels.selection import unit_of
from qeevents.events.event import Event
from qeevents.quotes.countries import country_name
from qeevents.quotes.names import SeriesName
from qeevents.report.explorer.commands import Call

WHOLE = "yield"
"""The explorer's name for the sum of the channels, also when that is a series studied alone."""
_DAYS_AROUND = 10


@dataclass(frozen=True)
class Subject:
    """`rows` holds every variant's rows, named in `estimate`, and `standings` has one for each."""

    name: SeriesName
    rows: pd.DataFrame
    standings: Sequence[Standing | None]
    about: dict[str, Any]


def subject_of(variants: Iterable[Variant], call: Call, *, alone: bool) -> Subject:
    held = list(variants)
    panel = held[0].fitted.panel
    name, country = panel.plan.bond, country_name(panel.country)
    about = {
        "country": str(name) if alone else panel.country,
        "countryName": str(name) if alone else country,
        "maturity": "" if alone else panel.maturity,
        "title": str(name) if alone else f"{country} {panel.maturity}",
        "split": "" if alone else panel.plan.recipe.split,
        "unit": _unit(name),
        "channels": [WHOLE] if alone else in_order(panel.shown),
        "commands": {each.name: call.commands(name, alone, each.settings) for each in held},
        "quotes": _quotes(held[0].fitted),
    }
    rows = pd.concat([each.table.assign(estimate=each.name) for each in held], ignore_index=True)
    rows["moment"] = _moments(rows, held[0].fitted)
    rows["title"] = _titles(rows, held[0].fitted)
    return Subject(name, rows, [one for each in held for one in standings(each)], about)


def _moments(rows: pd.DataFrame, fitted: FittedYield) -> list[str]:
    """Say when each row's event came, if that is known, since markets may date it differently."""
    known = {(e.date, e.group): str(e.moment) for e in fitted.events.reported if e.moment}
    return [known.get(key, "") for key in zip(rows["date"].dt.date, rows["group"], strict=True)]


def _titles(rows: pd.DataFrame, fitted: FittedYield) -> list[str]:
    """Name each row's event with its programme. A sum keeps its label."""
    known = {(e.date, e.group, e.label): _title(e) for e in fitted.events.reported}
    keys = zip(rows["date"].dt.date, rows["group"], rows["label"], strict=True)
    return [known.get((date, group, label), label) for date, group, label in keys]


def _title(event: Event) -> str:
    """Readers remember the day of the news, so give it where the market answered on a later one."""
    if event.moment and event.moment.date() != event.date:
        return f"{event.title} (announced {event.moment.date()})".strip()
    return event.title


def _quotes(fitted: FittedYield) -> dict[str, Any]:
    """Keep the days near events. `spans` has each date's first day, its day 0 and its last."""
    panel, spans = fitted.panel, _spans(fitted)
    near = np.zeros(len(panel.days), dtype=bool)
    for first, _, last in spans.values():
        near[first : last + 1] = True
    kept = np.flatnonzero(near)
    parts = {name: levels for name, levels in panel.channels.items() if name != panel.whole}
    bond, rate = panel.plan.bond, panel.plan.risk_free
    drawn = {bond, rate.name if rate and "risk_free" in parts else None}
    lines = [(WHOLE, str(bond), _unit(bond), panel.bond_yield)]
    lines += [(name, channel_title(name), "bp", parts[name]) for name in in_order(parts)]
    lines += [("", str(n), _unit(n), held) for n, held in panel.inputs.items() if n not in drawn]
    return {
        "days": panel.days[kept].astype(str).tolist(),
        "spans": {day: np.searchsorted(kept, span).tolist() for day, span in spans.items()},
        "lines": [
            {"channel": channel, "title": title, "unit": unit, "levels": _spelt(levels[kept])}
            for channel, title, unit, levels in lines
        ],
    }


def _unit(name: SeriesName) -> str:
    return unit_of(name.kind).replace("basis points", "bp")


def _spelt(levels: Floats) -> list[str]:
    return [f"{level:z.1f}" for level in levels.tolist()]


def _spans(fitted: FittedYield) -> dict[str, Integers]:
    timeline, window = fitted.timeline, fitted.timeline.method.window
    spans = {}
    for event in fitted.events.reported:
        if timeline.is_quoted(event.date):
            at = timeline.day_0(event.date)
            first = max(at + min(window.first, 0) - _DAYS_AROUND, timeline.stretch[0][at])
            last = min(at + max(window.last, 0) + _DAYS_AROUND, timeline.stretch[1][at])
            spans[str(event.date)] = np.array([first, at, last])
    return spans
