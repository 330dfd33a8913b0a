"""Turning what a caller names (a frame, a store, a file, a bundled set) into what a study takes."""

from dataclasses import replace

import pandas as pd

from qeevents.analyses.pool.notes import market_not_used, settings_from_events
from qeevents.analyses.study.fitting import Study
from qeevents.analyses.study.settings import ChannelSettings, Settings
from qeevents.api.event_settings import settings_in
from qeevents.api.events import EventsLike, read_events
from qeevents.api.stores import QuotesLike, matching, open_quotes
from qeevents.base.caller import either, option, tracked
from qeevents.base.errors import DataError, UsageError, listing
from qeevents.base.plugins import provider
from qeevents.base.text import words
from qeevents.channels.selection import ALL
from qeevents.channels.term_premium import PublishedPremium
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
    signalling, synthetic = provider("shadow_fit")(settings.shadow_fit)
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
    quotes: QuotesLike, events: EventsLike, settings: Settings, *, varies_model: bool = False
) -> Study:
    frame = read_events(events, date_order=settings.date_order)
    return study_of(quotes, frame, settings, varies_model=varies_model)


def study_of(
    quotes: QuotesLike, frame: pd.DataFrame, settings: Settings, *, varies_model: bool = False
) -> Study:
    """Prepare a study of the events that `read_events` returned."""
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
