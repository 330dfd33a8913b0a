"""Build a study from a caller's arguments: frames, stores, files and bundled sets of events."""

from collections.abc import Callable
from dataclasses import replace
from inspect import cleandoc
from typing import TypeVar

import pandas as pd

from qeevents.analyses.study.fitting import Study
from qeevents.analyses.study.notes import market_not_used, settings_from_events
from qeevents.analyses.study.settings import ChannelSettings, StudySettings
from qeevents.api.events import EventsLike, read_events, settings_in
from qeevents.api.stores import QuotesLike, matching, open_quotes
from qeevents.base.arguments import words
from qeevents.base.caller import either, option, tracked
from qeevents.base.errors import DataError, UsageError
from qeevents.base.options import with_settings
from qeevents.base.text import listing
from qeevents.channels.risk_free import PublishedPremium
from qeevents.channels.selection import ALL
from qeevents.events.choices import refuse_a_calendar
from qeevents.events.event import Events
from qeevents.quotes.names import SeriesName
from qeevents.quotes.series import Quotes


def open_selection(quotes: QuotesLike, settings: ChannelSettings) -> Study:
    """Prepare a study that has no events."""
    opened = open_quotes(quotes, settings.names, settings.units)
    selection = replace(settings.selection, series=_series_alone(opened, settings))
    study = Study(opened, selection, progress=tracked)
    if settings.premium_curve:
        return replace(study, signalling=PublishedPremium(settings.premium_curve))
    if settings.shadow_fit is None:
        return study
    from qeevents.models.shadow_rate.api import open_signalling  # slow, and seldom needed

    signalling, synthetic = open_signalling(settings.shadow_fit)
    if synthetic and not opened.synthetic:
        fitting = either("`qeevents shadow fit`", "`fit_shadow_rate`")
        raise DataError(
            "That shadow-rate fit was made on synthetic data, and these quotes are real. "
            f"Fit the model on your own curve with {fitting}."
        )
    return replace(study, signalling=signalling)


def _series_alone(quotes: Quotes, settings: ChannelSettings) -> tuple[SeriesName, ...]:
    """Return the series named; or, where there is no yield, the only series that fits."""
    named, selection = words(settings.series), settings.selection
    if not named and (selection.split != "auto" or any(n.kind == "yield" for n in quotes.sources)):
        return ()
    fitting = [
        name
        for name in matching(quotes, named)
        if (not selection.countries or {ALL, name.issuer} & set(selection.countries))
        and name.maturity in (selection.maturities or [name.maturity])
    ]
    if not named:
        return tuple(fitting) if len(fitting) == 1 else ()
    if not fitting:
        raise UsageError(
            f"No series of {listing(named)} is of that country and maturity. "
            f"Leave out {option('country')} and {option('maturity')}."
        )
    rows: dict[tuple[str, str], SeriesName] = {}
    for name in fitting:
        if (twin := rows.setdefault((name.issuer, name.maturity), name)) != name:
            raise UsageError(
                f"{twin} and {name} have one issuer and maturity, so would share their rows. "
                "Study them one at a time."
            )
    return tuple(fitting)


def open_study(
    quotes: QuotesLike, events: EventsLike, settings: StudySettings, *, varies_model: bool = False
) -> Study:
    frame = read_events(events, **settings.reading)
    return study_of(quotes, frame, settings, varies_model=varies_model)


def study_of(
    quotes: QuotesLike, frame: pd.DataFrame, settings: StudySettings, *, varies_model: bool = False
) -> Study:
    """Prepare a study of the events that `read_events` returned."""
    refuse_a_calendar(frame)
    listed = Events.of(frame, words(settings.group), settings.by)
    notes = list(listed.notes)
    if own := settings.beside(settings_in(frame)[0]):
        settings = type(settings).of({**own, **settings.keywords()})
        notes.append(settings_from_events(own))
    method = settings.method
    if method.market and method.model != "market" and not varies_model:
        notes.append(market_not_used(method.model, method.market))
    study = replace(open_selection(quotes, settings), method=method)
    return study.with_events(replace(listed, notes=tuple(notes)))


Returned = TypeVar("Returned")

_INPUTS = {
    "{quotes}": """quotes
    A pandas, polars or Arrow frame, wide or long, or the path of a store. Default: the store
    ./store, else the synthetic sample.""",
    "{events}": """events
    A frame with a column `date`, dates, a file, or a set such as "smp-omt". Default:
    ./events.yaml, else the set "qe-qt".""",
}


def study_function(function: Callable[..., Returned]) -> Callable[..., Returned]:
    """Give a public function a keyword for each setting, and the shared parts of its docstring."""
    text = cleandoc(function.__doc__ or "")
    for mark, entry in _INPUTS.items():
        text = text.replace(mark, entry)
    function.__doc__ = text
    return with_settings(function)
