"""The shadow-rate model's tables. Monthly ones show a row a year; their data have every month."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import date

import pandas as pd

from qeevents.base.caller import either
from qeevents.base.results import Result
from qeevents.models.shadow_rate.arguments import checked
from qeevents.models.shadow_rate.economics.filtered_curve import error_column
from qeevents.models.shadow_rate.economics.observations import maturity_text
from qeevents.models.shadow_rate.economics.pricing import METHODS
from qeevents.models.shadow_rate.fit import ShadowFit, result_to_show
from qeevents.models.shadow_rate.notes import fit_not_converged
from qeevents.models.shadow_rate.notes.balance_sheet import (
    effect_not_identified,
    implausible_effect,
)
from qeevents.models.shadow_rate.results import PATHS, About
from qeevents.output.layout import Number, Row, Table, day, frame_table
from qeevents.output.tables import Tables
from qeevents.quotes.names import years

_MONTHS_SHOWN_IN_FULL = 24
_MATURITIES_ACROSS = 8
_HORIZONS = (0, 12, 60)
"""Months. They are shown unless the caller has picked out others."""
_SHOWING_THE_EFFECT = ("rate", "summary", "parameters", "effect", "placebo")
_WITH_THE_EFFECT = ("Summary", "Parameters", "Effect")
_MEANINGS = {
    "q2": "Persistence of x2 in pricing",
    "S11": "Monthly shock to x1, points",
    "S21": "The same shock to x2, points",
    "S22": "Own monthly shock to x2, points",
    "PhiP11": "Physical transition matrix",
    "cP2": "Physical drift of x2, points",
    "sigma": "Measurement error, points",
    "d_size": "Points for 1% of GDP",
    "d_duration": "Points for a year",
    "L11": "Implied prices of risk",
}


@checked
def tabulate(
    result: ShadowFit | Result,
    name: str | None = None,
    effect_maturity: str | None = None,
    base: str | date | None = None,
) -> Tables:
    """Lay out a fit's table `name`, or the rows of a frame."""
    shown = result_to_show(result, name, effect_maturity, base)
    if shown.context["table"] == PATHS:
        return Tables(shown, lambda: [_paths(shown.table)])
    about = About(**shown.context)

    def tables() -> list[Table]:
        # A saved table does not include standard error, so repeat these warnings in its notes.
        warnings = fit_not_converged.only(shown.notes)
        if about.table in _SHOWING_THE_EFFECT:
            warnings += implausible_effect.only(shown.notes)
        laid_out = []
        for table in _LAYOUTS[about.table](about, shown.table):
            own = effect_not_identified.only(shown.notes) if table.name in _WITH_THE_EFFECT else []
            laid_out.append(replace(table, notes=[*map(str, own + warnings), *table.notes]))
        return laid_out

    return Tables(shown, tables)


def _paths(table: pd.DataFrame) -> Table:
    shown, notes = _yearly(table)
    held = sorted(set(shown["horizon_months"]))
    picked = len(held) <= len(_HORIZONS) and held != list(range(len(held)))
    horizons = held if picked else [h for h in _HORIZONS if h in held]
    wide = shown.pivot(index="date", columns="horizon_months").reset_index()
    columns = {"date": wide["date"]} | {
        f"{word} {f'in {maturity_text(h)}' if h else 'now'}": wide[name, h]
        for name, word in (("size_pct_gdp", "Size"), ("duration_years", "Duration"))
        for h in horizons or held[: len(_HORIZONS)]
    }
    headings: dict[str, str | tuple[str, int]] = {name: (name, 2) for name in columns}
    title = "The balance sheet as expected at each date: size in % of GDP, duration in years"
    return frame_table("Paths", title, pd.DataFrame(columns), headings | {"date": "Date"}, notes)


def _yearly(table: pd.DataFrame) -> tuple[pd.DataFrame, list[str]]:
    dates = table["date"]
    if dates.nunique() <= _MONTHS_SHOWN_IN_FULL:
        return table, []
    kept = (dates.dt.month == 12) | dates.isin([dates.min(), dates.max()])
    whole = either("--format csv", "the frame")
    return table[kept], [f"Year ends are shown; {whole} has all {dates.nunique()} months."]


def _origin(about: About) -> str:
    return f"The parameters are {about.origin}."


def _summary(about: About, table: pd.DataFrame) -> Iterator[Table]:
    fit = table.iloc[0]
    month, blank = f"{pd.Timestamp(fit['last']):%Y-%m}", float("nan")
    lines = [
        (f"Lower bound in {month}, percent", fit["bound"], blank, 2),
        (f"Shadow rate in {month}, percent", fit["shadow_rate"], fit["shadow_rate_se"], 2),
        (
            f"Effect on the {fit['effect_maturity']} yield in {month}, bp (not identified)",
            fit["effect_bp"],
            fit["effect_se_bp"],
            1,
        ),
        ("Root mean square error, bp", fit["rmse_bp"], blank, 1),
        ("Log-likelihood", fit["log_likelihood"], blank, 1),
        ("Log-likelihood with no balance sheet", fit["log_likelihood_without_d"], blank, 1),
        ("Robust p-value of no balance sheet (not reliable)", fit["p_without_d"], blank, 3),
    ]
    rows = [
        Row([label, Number(value, digits), Number(se, digits)])
        for label, value, se, digits in lines
        if pd.notna(value)
    ]
    note = f"{_origin(about)} Yields are priced by {fit['method']}."
    title = f"Shadow-rate model on {about.sample}"
    if fit["bounds_tried"] > 1:
        yield _across_bounds(about, fit)
    else:
        note += " The shadow rate's level rests on this one bound, so compare fits at others."
    yield Table("Summary", title, ["", "Value", "S.e."], rows, [note])


def _across_bounds(about: About, fit: pd.Series) -> Table:
    titles = {
        "shadow_rate": f"Shadow rate in {about.last_month}",
        "trough": "Its trough",
        "bound": "Added to the dated bound" if about.dated_bound else "Lower bound",
    }
    rows = [
        Row([title, Number(fit[f"lowest_{name}"], 2), Number(fit[f"highest_{name}"], 2)])
        for name, title in titles.items()
        if pd.notna(fit[f"lowest_{name}"])
    ]
    title = f"The shadow rate across {fit['bounds_tried']:.0f} lower bounds, percent"
    note = "The level rests on the bound, so quote this range. What follows is at the best fit."
    return Table("Range", title, ["", "From", "To"], rows, [note])


def _rate(about: About, table: pd.DataFrame) -> Iterator[Table]:
    yield from _summary(about, pd.DataFrame([about.summary]).fillna(math.nan))
    shown, notes = _yearly(table)
    known = about.has_covariance
    band = (
        "The 95% band covers uncertainty about the factors"
        f"{' and the parameters' if known else ''}, but takes "
        f"the {'' if known else 'parameters, the '}bound and the model as given."
    )
    columns: dict[str, str | tuple[str, int]] = {
        "date": "Date",
        "shadow_rate": ("Shadow", 2),
        "low": ("Low", 2),
        "high": ("High", 2),
        "bound": ("Bound", 2),
    }
    yield frame_table("Shadow rate", "The shadow rate, percent", shown, columns, [band, *notes])


def _parameters(about: About, table: pd.DataFrame) -> Iterator[Table]:
    columns: dict[str, str | tuple[str, int]] = {
        "parameter": "Name",
        "meaning": "Meaning",
        "estimate": ("Estimate", 4),
        "se": ("S.e.", 4),
    }
    notes = [
        f"{_origin(about)} The bound is {about.bound}, and yields are priced by "
        f"{about.method}. Points are percentage points a year."
    ]
    if about.has_robust_errors:
        columns["robust_se"] = ("Robust", 4)
        notes.append("Robust standard errors allow for autocorrelation (Newey-West); prefer them.")
    shown = table.assign(meaning=table["parameter"].map(_MEANINGS))
    yield frame_table("Parameters", "Parameters of the shadow-rate model", shown, columns, notes)


def _bounds(about: About, table: pd.DataFrame) -> Iterator[Table]:
    remarks = [
        ", ".join((["chosen"] if chosen else []) + (["did not converge"] if not converged else []))
        for chosen, converged in zip(table["chosen"], table["converged"], strict=True)
    ]
    columns: dict[str, str | tuple[str, int]] = {
        "bound": ("Added to path" if about.dated_bound else "Bound", 2),
        "log_likelihood": ("Log-likelihood", 1),
        "shadow_rate": ("Shadow rate", 2),
        "trough": ("Trough", 2),
        "month": "In",
        "remark": "",
    }
    note = f"Rates are in percent; the shadow rate is that of {about.last_month}, and the trough "
    note += "its lowest." if table["trough"].notna().any() else "was not saved: fit again for it."
    months = table["trough_date"].dt.strftime("%Y-%m").fillna("")
    shown, title = table.assign(month=months, remark=remarks), "The best fit at each lower bound"
    yield frame_table("Bounds", title, shown, columns, [f"{note} {_origin(about)}"])


def _yields(about: About, table: pd.DataFrame) -> Iterator[Table]:
    shown, notes = _yearly(table)
    maturities = sorted(table["maturity"].unique(), key=years)
    parts = -(-len(maturities) // _MATURITIES_ACROSS)
    across = -(-len(maturities) // parts)
    for start in range(0, len(maturities), across):
        these, rows = maturities[start : start + across], []
        for when, month in shown[shown["maturity"].isin(these)].groupby("date"):
            rates = month.set_index("maturity").reindex(these)
            rows += [
                Row([day(when), "Observed", *(Number(y, 2) for y in rates["observed"])]),
                Row(["", "Fitted", *(Number(y, 2) for y in rates["fitted"])], "detail"),
            ]
        title = f"Observed and fitted yields of {about.sample}, percent"
        yield Table(f"Yields from {these[0]}", title, ["Date", "", *these], rows, notes)


def _errors(about: About, table: pd.DataFrame) -> Iterator[Table]:
    columns: dict[str, str | tuple[str, int]] = {
        "maturity": "Maturity",
        "months": ("Months", 0),
        "mean_bp": ("Mean", 1),
        "rmse_bp": ("RMSE", 1),
        "largest_bp": ("Largest", 1),
        "autocorrelation": ("Autocorrelation", 2),
    }
    title = f"Observed less fitted yields of {about.sample}, basis points"
    yield frame_table("Errors", title, table, columns)


def _effect(about: About, table: pd.DataFrame) -> Iterator[Table]:
    shown, notes = _yearly(table)
    columns: dict[str, str | tuple[str, int]] = {
        "date": "Date",
        "observed": ("Observed", 2),
        "fitted": ("Fitted", 2),
        "counterfactual": ("Without", 2),
        "effect_bp": ("Effect, bp", 1),
        **({"se_bp": ("S.e., bp", 1)} if table["se_bp"].notna().any() else {}),
        "against_observed_bp": ("Vs observed, bp", 1),
    }
    note = (
        "Yields are in percent. Without is the yield if size and duration had stayed as in "
        f"{about.base_month}. The effect is that less the fitted yield, so easing is positive; "
        f"the last column subtracts the observed yield instead. {_origin(about)}"
    )
    title = f"The balance sheet's effect on the {table['maturity'].iloc[0]} yield"
    yield frame_table(
        "Effect", f"{title} of {about.sample} (not identified)", shown, columns, [note, *notes]
    )


def _placebo(about: About, table: pd.DataFrame) -> Iterator[Table]:
    columns: dict[str, str | tuple[str, int]] = {
        "paths": "Paths",
        "log_likelihood": ("Log-likelihood", 1),
        "effect_bp": ("Effect, bp", 1),
        "effect_se_bp": ("S.e.", 1),
        "p_without_d": ("p", 3),
        "remark": "",
    }
    shown = table.assign(
        paths=[f"{delay} months late" if delay else "As given" for delay in table["delay_months"]],
        remark=["" if converged else "did not converge" for converged in table["converged"]],
    )
    note = (
        f"Each row is a new fit, at the bound {about.bound}. Late paths are given to the wrong "
        "months, and so can have no true effect. If they fit about as well, or have as small a "
        "p-value of no balance sheet, the effect is not identified."
    )
    title = f"Placebos for the effect on the {table['effect_maturity'].iloc[0]} yield"
    yield frame_table("Placebo", f"{title} of {about.sample}", shown, columns, [note])


def _accuracy(about: About, table: pd.DataFrame) -> Iterator[Table]:
    columns: dict[str, str | tuple[str, int]] = {
        "date": "Date",
        "maturity": "Term",
        "monte_carlo": ("Yield, %", 3),
        "se_bp": ("S.e.", 2),
        **{error_column(method): (method, 2) for method in METHODS},
    }
    note = (
        "The yield is simulated at the filtered state, in the last month and where the longest "
        f"yield is lowest and highest. This fit uses {about.method}."
    )
    title = "Each approximation less the Monte Carlo yield, basis points"
    yield frame_table("Accuracy", title, table, columns, [note])


_LAYOUTS: dict[str, Callable[[About, pd.DataFrame], Iterator[Table]]] = {
    "rate": _rate,
    "summary": _summary,
    "parameters": _parameters,
    "bounds": _bounds,
    "yields": _yields,
    "errors": _errors,
    "effect": _effect,
    "accuracy": _accuracy,
    "placebo": _placebo,
}
