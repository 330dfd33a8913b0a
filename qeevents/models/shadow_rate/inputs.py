"""Convert a caller's options into a sample, settings and bounds for the shadow-rate model.

A bound may change with the date. It is then the ECB's deposit rate, or a user's own path.
"""

import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from qeevents.api.stores import QuotesLike, named_store, open_quotes
from qeevents.base.arguments import choose, words
from qeevents.base.caller import option
from qeevents.base.errors import DataError, UsageError
from qeevents.base.files import is_file
from qeevents.base.notes import Note
from qeevents.base.text import counted, suggestion
from qeevents.models import deposit_rate
from qeevents.models.shadow_rate import notes
from qeevents.models.shadow_rate.curves import (
    AAA,
    FEWEST_MONTHS,
    default_curve,
    month_end_sample,
    whole_months,
)
from qeevents.models.shadow_rate.economics.balance_sheet import EXTENSIONS
from qeevents.models.shadow_rate.economics.kalman import MOST_LINEARISATIONS, FilterSettings
from qeevents.models.shadow_rate.economics.observations import (
    LARGEST_BOUND,
    LARGEST_RATE,
    Bound,
    Observations,
)
from qeevents.models.shadow_rate.economics.pricing import METHODS
from qeevents.models.shadow_rate.economics.scenario import Outlook
from qeevents.models.shadow_rate.economics.simulation import DAYS, MATURITIES, synthetic_sample
from qeevents.models.shadow_rate.notes.balance_sheet import synthetic_balance_sheet
from qeevents.models.shadow_rate.path_files import (
    open_scenario,
    read_paths,
    synthetic_scenario_file,
)
from qeevents.quotes.months import months_of
from qeevents.quotes.names import SeriesName, parse_curve
from qeevents.quotes.series import History, Quotes, Source
from qeevents.readers.cells.dates import parse_span
from qeevents.readers.grid import DATE_HEADINGS
from qeevents.readers.layouts.records import TableLike, read_records

Numbers = float | str | Iterable[float | str] | None
"""One number or several, perhaps as text with commas between them."""


def given_options(**options: Any) -> dict[str, Any]:
    """Drop the options left unset."""
    return {key: value for key, value in options.items() if value is not None}


def open_sample(
    quotes: QuotesLike, options: Mapping[str, Any], usual_curve: str = ""
) -> Observations:
    first, last = parse_span(options.get("start"), options.get("end"))
    curve = parse_curve(options["curve"]) if "curve" in options else None
    maturities = [whole_months(word) for word in words(options.get("maturity")) if word != "all"]
    names, units = options.get("names"), options.get("units")
    nothing_named = all(each is None for each in (quotes, names, units, named_store(None)))
    simulated = nothing_named and curve in (None, AAA)
    held = synthetic_quotes() if simulated else open_quotes(quotes, names, units)
    curve = curve or default_curve(held, first, last, usual_curve)
    return _with_paths(month_end_sample(held, curve, maturities, first, last), options)


def synthetic_quotes() -> Quotes:
    """A month-end curve, simulated from the model under the synthetic scenario."""
    paths = open_scenario(synthetic_scenario_file(), Outlook())
    _, yields = synthetic_sample(paths)
    histories = {
        SeriesName.parse(f"{AAA}.{months}m"): History(DAYS, rates.round(4))
        for months, rates in zip(MATURITIES, yields.T, strict=True)
    }
    return replace(Quotes.holding(histories, Source("simulation")), synthetic=True)


def _with_paths(sample: Observations, options: Mapping[str, Any]) -> Observations:
    months, n = months_of(sample.days), int(sample.maturities.max())
    if "paths" in options and "scenario" in options:
        raise UsageError(
            f"{option('paths')} and {option('scenario')} each give the balance sheet. "
            "Leave one out."
        )
    if "extend" in options and "paths" not in options:
        raise UsageError(
            f"{option('extend')} lengthens the paths of {option('paths')}. "
            "Add those, or leave it out."
        )
    if "paths" in options:
        paths = read_paths(options["paths"])
    elif "scenario" in options:
        paths = open_scenario(options["scenario"], Outlook(n, int(months[0])))
    else:
        return sample
    extension = choose(options["extend"], EXTENSIONS, "extension") if "extend" in options else None
    notes = paths.notes
    if paths.synthetic and not sample.synthetic:
        notes += (synthetic_balance_sheet(),)
    return replace(
        sample,
        z=paths.covering(months, n, extension),
        notes=sample.notes + notes,
        synthetic=sample.synthetic or paths.synthetic,
    )


def require_estimable(sample: Observations) -> None:
    months = int(np.isfinite(sample.yields).any(axis=1).sum())
    if months < FEWEST_MONTHS:
        raise DataError(
            f"{sample.curve} has quotes in {counted(months, 'month')} of this span, and a fit "
            f"needs {FEWEST_MONTHS}. Widen {option('start')} and {option('end')}, or load more."
        )
    if np.nanmax(np.nanstd(sample.yields, axis=0)) < 0.01:
        raise DataError(
            f"{sample.curve} moves by less than a basis point in this span. If it was loaded from "
            f"decimals, load it again with {option('units', 'decimal')}."
        )
    if sample.z is not None and not np.ptp(sample.z, axis=(0, 1)).all():
        raise DataError(
            "The balance sheet's size or duration never changes in this span, so its effect "
            "cannot be estimated. Widen the span, or fit without a balance sheet."
        )


def parse_settings(options: Mapping[str, Any], default: FilterSettings) -> FilterSettings:
    passes = options.get("linearisations", default.linearisations)
    if not 1 <= passes <= MOST_LINEARISATIONS:
        raise UsageError(f"Linearisations must be from 1 to {MOST_LINEARISATIONS}, not {passes}.")
    state = _numbers(options.get("first_state"), "The first state", LARGEST_RATE)
    if state and len(state) != 2:
        raise UsageError("The first state is two numbers in percent, like 3.3,-1.4.")
    variance = _numbers(options.get("first_variance", default.first_variance), "The variance", 1e4)
    if len(variance) != 1 or variance[0] <= 0:
        raise UsageError("The first variance is one number above zero, like 4.")
    return replace(
        default,
        method=choose(options.get("method", default.method), METHODS, "method"),
        linearisations=passes,
        first_state=(state[0], state[1]) if state else None,
        first_variance=variance[0],
    )


def parse_levels(options: Mapping[str, Any]) -> tuple[float, ...]:
    return _numbers(options.get("bound"), "The bound, in percent,", LARGEST_BOUND)


def _numbers(given: Numbers, what: str, largest: float) -> tuple[float, ...]:
    texts = words(given if given is None or isinstance(given, Iterable) else [given])
    values = np.asarray(pd.to_numeric(pd.Series(texts, dtype=object), errors="coerce"), dtype=float)
    if (wrong := ~(np.abs(values) <= largest)).any():
        raise UsageError(
            f"{what} must be a number from {-largest:g} to {largest:g}, with a decimal point, "
            f"not {texts[int(wrong.argmax())]!r}."
        )
    return tuple(values.tolist())


DEPOSIT_RATE = "deposit-rate"


def with_bound_path(sample: Observations, source: TableLike | None) -> tuple[Observations, Bound]:
    """Open the path that `source` names, and add to `sample` the notes that go with it."""
    if source is None:
        return sample, Bound()
    if _names_deposit_rate(source):
        path, remedy = _deposit_rate_path(), "Give"
        sample = replace(sample, notes=(*sample.notes, *_about_deposit_rate(sample)))
    else:
        path, remedy = read_bound_path(source), "Add an earlier row, or give"
    if path.days[0] > sample.days[0]:
        raise DataError(
            f"The path of the bound starts on {path.days[0]}, after the sample does on "
            f"{sample.days[0]}. {remedy} a later {option('start')}."
        )
    return sample, path


def read_bound_path(source: TableLike) -> Bound:
    columns = {"date": (*DATE_HEADINGS, "month"), "bound": ("deposit_rate", "rate")}
    records = read_records(source, columns)
    days, steps = records.dates("date"), records.numbers("bound")
    fault = f"is not a lower bound in percent, from {-LARGEST_BOUND:g} to {LARGEST_BOUND:g}"
    records.refuse("bound", np.abs(steps) > LARGEST_BOUND, fault)
    records.refuse("date", pd.Index(days).duplicated(), "appears twice")
    return Bound(0.0, np.sort(days), steps[days.argsort()])


def _names_deposit_rate(source: TableLike) -> bool:
    """Whether `source` names the bundled path. A user's file of the same name takes priority."""
    if not isinstance(source, str | os.PathLike) or is_file(source):
        return False
    name = str(source).lower()
    if name != DEPOSIT_RATE:
        raise DataError(
            f"{source} is neither a file nor a shipped path of the bound."
            f"{suggestion(name, [DEPOSIT_RATE])} The shipped one is {DEPOSIT_RATE}."
        )
    return True


def _deposit_rate_path() -> Bound:
    """Cap the rate at zero: the model treats a bound as permanent, and a positive rate is not."""
    changes = deposit_rate.changes()
    days, steps = np.array([*changes], "datetime64[D]"), np.minimum([*changes.values()], 0.0)
    moved = np.diff(steps, prepend=np.inf) != 0
    return Bound(0.0, days[moved], steps[moved])


def _about_deposit_rate(sample: Observations) -> Iterator[Note]:
    if len(above := sample.days[deposit_rate.on_days(sample.days) > 0]):
        yield notes.deposit_rate_above_zero(above)
    if sample.days[-1].astype("datetime64[M]") > np.datetime64(deposit_rate.KNOWN_UNTIL):
        yield notes.deposit_rate_assumed(deposit_rate.KNOWN_UNTIL)
