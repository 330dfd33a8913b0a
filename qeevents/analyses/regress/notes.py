"""Notes on regressions across events."""

import math
from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any

from qeevents.base.caller import option
from qeevents.base.notes import CAUTION, INFO, SERIOUS, Note, kind
from qeevents.base.text import counted, listing

_MOVES_IN_FULL = 3
_MOST_DECIMALS = 15


def _events(days: Sequence[date]) -> str:
    if len(days) == 1:
        return f"the event on {days[0]}"
    which = listing(days) if len(days) <= 5 else f"between {min(days)} and {max(days)}"
    return f"{len(days):,} events ({which})"


@kind(INFO)
def synthetic_surprises_taken() -> str:
    return (
        f"The events are the sample's synthetic surprises. Give your own with {option('events')}."
    )


@kind(CAUTION)
def events_lack_values(days: Sequence[date], columns: Sequence[str]) -> str:
    return f"Left out, as {' or '.join(columns)} is missing: {_events(days)}."


@kind(CAUTION)
def events_left_out(days: Sequence[date], reason: Note) -> str:
    return f"Left out: {_events(days)}{_because(days, reason)}."


@kind(CAUTION)
def events_lost_at_horizons(days: Sequence[date], reason: Note) -> str:
    return f"Left out at some horizons: {_events(days)}{_because(days, reason)}."


@kind(SERIOUS)
def missing_for_countries(column: str, countries: Sequence[str]) -> str:
    return f"The regression lacks {listing(countries, 30)}, where {column} is always missing."


def _counts(counts: Mapping[str, int]) -> str:
    return "; ".join(f"{count:,} {reason}" for reason, count in counts.items())


@kind(CAUTION)
def panel_rows_left_out(total: int, counts: Mapping[str, int]) -> str:
    return f"Of {total:,} rows, {sum(counts.values()):,} are left out: {_counts(counts)}."


@kind(CAUTION)
def days_left_out(counts: Mapping[str, int]) -> str:
    return f"Days left out: {_counts(counts)}."


@kind(SERIOUS)
def in_a_stale_run(series: object, length: int) -> str:
    return f"{series} has {length} or more equal quotes in a row"


@kind(SERIOUS)
def no_previous_change() -> str:
    return "the day before has no change to serve as the lag"


@kind(SERIOUS)
def no_panel_of(subject: str, reason: str) -> str:
    return f"There is no panel of {subject}. {reason}"


@kind(CAUTION)
def panel_splits_differ(splits: Sequence[str]) -> str:
    return (
        f"The countries have different splits ({listing(splits)}), so each channel's panel has "
        "only those that have it, and the channels do not add up. "
        f"{option('split')} sets one split for all."
    )


@kind(CAUTION)
def panel_of_one_country(country: str) -> str:
    return f"This panel has only one country, {country}. {option('country', 'all')} takes them all."


@kind(CAUTION)
def by_not_used(column: str) -> str:
    return (
        f"One regression covers all values of {column}. For each on its own, add "
        f"{option('group')}, {option('contrast')} or {option('daily')}."
    )


@kind(CAUTION)
def controls_limit_the_span(controls: Sequence[str], first: date, last: date) -> str:
    return f"The controls ({listing(controls)}) limit the data to {first} to {last}."


@kind(CAUTION)
def few_clusters(way: str, count: int) -> str:
    return (
        f"There are only {count} clusters by {way}. With fewer than about 20, clustered errors "
        "are too small."
    )


@kind(SERIOUS)
def negative_variance() -> str:
    return "Clustering in two ways gave no positive variance, so some errors are blank."


@kind(CAUTION)
def panel_changes_overlap(count: int, days: int, horizon: int | None) -> str:
    since = "At" if horizon is None else f"From horizon {horizon}, at"
    return (
        f"{since} {count} of {days} event days the change runs into that of the next. The errors "
        "treat days as independent, and so may be too small."
    )


@kind(SERIOUS)
def hac_with_few_events(counts: Mapping[str, int]) -> str:
    groups = listing(f"{name} has {count}" for name, count in counts.items())
    return (
        f"Newey-West errors are too small for a dummy with few events, by far with under ten: "
        f"{groups}. Leave out {option('errors')} for a test that keeps its size."
    )


def _because(days: Sequence[date], reason: Note) -> str:
    shared = len(days) == 1 or reason.kind in ("data_begin", "data_end", "no_common_days")
    return f", as {reason}" if shared else f"; at the first, {reason}"


@kind(SERIOUS)
def horizons_not_fitted(horizons: Sequence[int], reason: str) -> str:
    return f"No estimate at {counted(len(horizons), 'horizon')} ({listing(horizons, 4)}). {reason}"


@kind(SERIOUS)
def fault_in_regression(days: Sequence[date], fault: Note) -> str:
    lead = "; for example," if len(days) > 1 else ":"
    return f"Quotes are in doubt at {_events(days)}{lead} {fault}."


@kind(INFO)
def surprises_added_up(days: Sequence[date]) -> str:
    return f"Events share a trading day on {listing(days)}; their values are added up."


@kind(INFO)
def changes_overlap(horizon: int | None) -> str:
    since = "Some" if horizon is None else f"From horizon {horizon}, some"
    return f"{since} events' changes share days; the errors allow for that."


@kind(CAUTION)
def persistent_regressors(columns: Sequence[str]) -> str:
    return (
        f"Values of {listing(columns)} are alike from one event to the next, as surprises are not. "
        "Where changes overlap, their errors are then too small, even with that allowed for."
    )


@kind(CAUTION)
def few_events_regressed(count: int) -> str:
    return f"With only {count} events, robust errors are rough: do not lean on the stars."


@kind(CAUTION)
def qe_regressed_too_early(count: int, year: int) -> str:
    return (
        f"qe is no news of QE before {year}, and the sample has {counted(count, 'such event')}. "
        f"Altavilla et al. (2019) use it from {year}; so does {option('start', str(year))}."
    )


@kind(CAUTION)
def events_drive_result(days: Sequence[date], moves: Sequence[Mapping[str, Any]]) -> str:
    told = [_move(day, move) for day, move in zip(days, moves[:_MOVES_IN_FULL], strict=False)]
    rest = days[_MOVES_IN_FULL:]
    lead = "One event moves" if len(days) == 1 else f"{len(days)} events each move"
    others = f" Also {listing(rest, 20)}." if rest else ""
    return f"{lead} a coefficient by a standard error or more (DFBETAS). {' '.join(told)}{others}"


def _move(day: date, move: Mapping[str, Any]) -> str:
    when = "" if move["horizon"] is None else f" at horizon {move['horizon']}"
    digits = decimals(max(abs(move["without"]), abs(move["coef"])))
    return (
        f"Without {day}, {move['channel']} on {move['regressor']}{when} is "
        f"{move['without']:z.{digits}f}, not {move['coef']:z.{digits}f}."
    )


def decimals(largest: float) -> int:
    """Choose the number of decimals, so that a small coefficient does not show as 0.00."""
    if not 0 < largest < 0.05:
        return 2
    return min(1 - math.floor(math.log10(largest)), _MOST_DECIMALS)
