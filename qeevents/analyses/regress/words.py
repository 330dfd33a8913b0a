"""How a regression is described, in the titles and notes of its tables and figures."""

from collections.abc import Iterator

import pandas as pd

from qeevents.analyses.presentation.words import (
    STARS,
    channel_title,
    in_order,
    split_words,
    subject_title,
    unit_words,
    window_words,
)
from qeevents.analyses.regress import notes
from qeevents.analyses.regress.settings import DAILY, LAG, MEAN, PANEL
from qeevents.base.notes import Note
from qeevents.base.results import Result
from qeevents.base.text import listing
from qeevents.estimation.method import Method, parse_window
from qeevents.events.surprises import FACTORS, SHOCKS
from qeevents.output.layout import Legend, day
from qeevents.quotes.names import SeriesName

_UNDER_THE_TABLE = (
    *(notes.hac_with_few_events, notes.few_clusters, notes.few_events_regressed),
    *(notes.negative_variance, notes.panel_changes_overlap, notes.persistent_regressors),
    *(notes.panel_of_one_country, notes.panel_splits_differ, notes.missing_for_countries),
    *(notes.events_lack_values, notes.events_left_out, notes.panel_rows_left_out),
    *(notes.controls_limit_the_span, notes.days_left_out, notes.events_drive_result),
)
"""A table that goes into a paper leaves the other notes on the whole result behind."""


def subjects(result: Result) -> Iterator[tuple[str, pd.DataFrame]]:
    """Yield the title and rows of each yield, series, panel or outcome."""
    table, outcome = result.table, result.context.get("outcome")
    if result.context["design"] != PANEL:
        for _, rows in table.groupby(["country", "maturity"], sort=False):
            yield outcome or subject_title(rows), rows
        return
    kinds = table["channel"] if "series" in table else pd.Series("yield", table.index)
    for (maturity, kind), rows in table.groupby([table["maturity"], kinds], sort=False):
        what = outcome or f"{maturity} {'yields' if kind == 'yield' else channel_title(str(kind))}"
        yield f"Panel of {what.strip()}", rows


def outcomes(result: Result, rows: pd.DataFrame, *, short: bool = False) -> dict[str, str]:
    """Return the title of each thing regressed, the yield first."""
    if outcome := result.context.get("outcome"):
        return {outcome: outcome}
    channels = in_order(rows["channel"]) or list(rows["channel"].unique())
    return {channel: channel_title(channel, short=short) for channel in channels}


def are_surprises(rows: pd.DataFrame) -> bool:
    return set(rows["regressor"]) <= {*FACTORS, *SHOCKS}


def slope_unit(result: Result, rows: pd.DataFrame) -> str:
    """Name the unit of the coefficients. Only our own surprises are known to be in basis points."""
    if not result.context["on"]:
        return "in its own unit" if "outcome" in result.context else unit_words(rows)
    per = "per basis point of surprise" if are_surprises(rows) else "per unit of the regressor"
    return per if "outcome" in result.context else f"{unit_words(rows)} {per}"


def change_words(result: Result) -> str:
    context = result.context
    if "outcome" in context:
        return "response" if context["on"] else MEAN
    relative = " less the other countries' mean" if context["relative"] else ""
    if context["projected"]:
        return f"change from day -1{relative}"
    window = parse_window(context["window"])
    days = window_words(Method(window, gap=max(1, 1 - window.first)))
    if context["design"] == DAILY:
        return f"{'mean' if context['sides'] else 'total'} effect of the events over {days}"
    return f"change over {days}{relative}"


def errors_words(errors: str) -> str:
    """Name a kind of standard error, as the column `errors` gives it."""
    kind, _, detail = errors.partition(" ")
    return {
        "jackknife": "Jackknife errors over event days",
        "cluster": f"Errors clustered by {detail.replace(',', ' and by ')}",
        "hac": f"Newey-West errors with {detail} lag{'' if detail == '1' else 's'}",
        "placebo": "Errors from placebos on ordinary days",
    }.get(kind, f"{errors.upper()} standard errors")


def legend(result: Result, rows: pd.DataFrame) -> list[str]:
    """Return the notes under a table: how it was estimated, and what to beware of."""
    split = "" if "outcome" in result.context else split_words(rows).replace(",", ", ")
    first, *others = rows["errors"].unique()
    errors = f"{errors_words(first)} are in brackets"
    if first == "placebo":
        errors += f"; for other terms, {errors_words(others[0]) if others else 'Newey-West errors'}"
    lines = [Legend(f"{split}{_method_words(result, rows)} {errors}. {STARS}.")]
    if first == "placebo":
        lines.append(
            Legend(
                "A group's stars come from the placebos themselves, so they cannot be read from "
                "the ratio of its effect to its error."
            )
        )
    return [*lines, *_warnings(result, rows)]


def _method_words(result: Result, rows: pd.DataFrame) -> str:
    context = result.context
    span = f"from {day(rows['first'].min())} to {day(rows['last'].max())}"
    hidden = [name for name in context["on"] if name not in set(rows["regressor"])]
    stale = context["drop_stale"]
    dropped = f" Runs of {stale} equal quotes count as missing." if stale else ""
    if context["design"] == DAILY:
        controls = rows.loc[rows["events"] == 0, "regressor"].unique()
        words = "A group's effect is the sum of its coefficients, times its number of events."
        words = "Each side is its events' mean." if context["sides"] else words
        if context["sides"] and len(controls):
            words += f" Controls: {listing(controls, 30)}."
        elif len(controls):
            words += " A control's coefficient is per unit of its own change."
        if LAG in controls and rows["channel"].nunique() > 1:
            words += " Each channel has its own lag, so they do not add up to the yield."
        return (
            f"Least squares on daily changes {span}, with a dummy for each group and day of the "
            f"window. {words}{dropped}"
        )
    apart = " Each side is fitted apart." if context["sides"] and context["on"] else ""
    countries = sorted({code for codes in rows["country"] for code in codes.split(",")})
    named = f"countries ({', '.join(countries)}) and their "
    across = f"{named if context['design'] == PANEL else ''}events"
    if not context["on"]:
        return f"Means across {across} {span}.{dropped}"
    constant = "a dummy for each country" if context["design"] == PANEL else "a constant"
    controls_words = f" and {', '.join(hidden)}" if hidden else ""
    return f"Least squares across {across} {span}, with {constant}{controls_words}.{apart}{dropped}"


def _warnings(result: Result, rows: pd.DataFrame) -> Iterator[str]:
    maturity = rows["maturity"].iloc[0]
    countries = {code for codes in rows["country"] for code in codes.split(",")}

    def applies(note: Note) -> bool:
        own = [SeriesName.parse(name) for name in note.series]
        if not own:
            return bool(note.figures.get("place", maturity) == maturity)
        return any(name.issuer in countries and name.maturity == maturity for name in own)

    own = list(filter(applies, result.notes))
    yield from (
        note.text for kind in _UNDER_THE_TABLE for note in kind.only(own) if not note.is_detail
    )
    if places := [note.figures["place"] for note in notes.fault_in_regression.only(own)]:
        yield f"Quotes are in doubt at some events of {listing(dict.fromkeys(places), 30)}."
