"""A fit's tables by name, each with the caveats that belong to it."""

from collections.abc import Callable
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from qeevents.base.arguments import choose
from qeevents.base.caller import option
from qeevents.base.errors import DataError, UsageError
from qeevents.base.notes import Note
from qeevents.base.results import Result
from qeevents.base.text import listing
from qeevents.models.shadow_rate import diagnostics, inputs
from qeevents.models.shadow_rate.economics.estimate import Estimate
from qeevents.models.shadow_rate.economics.filtered_curve import (
    FilteredCurve,
    bound_table,
    parameter_table,
)
from qeevents.models.shadow_rate.economics.observations import maturity_text
from qeevents.models.shadow_rate.economics.placebo import refits
from qeevents.models.shadow_rate.notes.balance_sheet import effect_not_identified
from qeevents.quotes.months import month_text, months_of

TABLES = (
    "rate",
    "summary",
    "parameters",
    "bounds",
    "yields",
    "errors",
    "effect",
    "accuracy",
    "placebo",
)
FIGURES = ("rate", "yields", "errors", "effect", "bounds")
"""The tables that can be drawn."""
ANALYSIS = "shadow_rate"
PATHS = "paths"
"""The table that `balance_sheet_paths` returns."""
_USUAL_MATURITY = 60


@dataclass(frozen=True)
class About:
    """Facts about a fit for titles and footnotes. They are stored in the frame's `attrs`."""

    table: str
    origin: str
    method: str
    converged: bool
    bound: str
    dated_bound: bool
    last_month: str
    has_covariance: bool
    has_robust_errors: bool
    sample: str = ""
    base_month: str = ""
    summary: dict[str, Any] = field(default_factory=dict)
    """The row of the summary table, which is printed above the table of the shadow rate."""
    shortest_maturity: str = ""
    shortest_yields: dict[str, float] = field(default_factory=dict)
    """The yields at the shortest maturity, by ISO date. They are drawn beside the shadow rate."""


@dataclass(frozen=True)
class FitResults:
    """A fit's tables and notes.

    The table "effect" shows how balance-sheet changes since the month `base` affect the yield at
    `maturity`, in months. The defaults are the first month and the maturity nearest to five years.
    """

    estimate: Estimate
    filtered_curve: FilteredCurve | None
    maturity: int | None = None
    base: int | None = None

    @property
    def synthetic(self) -> bool:
        return self.estimate.synthetic or bool(
            self.filtered_curve and self.filtered_curve.sample.synthetic
        )

    @property
    def has_effect(self) -> bool:
        return self.filtered_curve is not None and self.filtered_curve.sample.z is not None

    @cached_property
    def notes(self) -> tuple[Note, ...]:
        notes = [*diagnostics.about_estimate(self.estimate)]
        if self.filtered_curve:
            notes += [
                *self.filtered_curve.sample.notes,
                *diagnostics.about_sample(self.filtered_curve),
            ]
        if self.has_effect:
            notes += diagnostics.about_effect(self.estimate, self._effects)
        if self.has_effect or self.estimate.has_balance_sheet:
            notes.insert(0, effect_not_identified())
        return tuple(notes)

    def result(self, name: str) -> Result:
        name = choose(name, TABLES, "table")
        table = self.table(name)
        return Result(table, self.notes, self.synthetic, ANALYSIS, asdict(self._about(name)))

    def _about(self, name: str) -> About:
        estimate = self.estimate
        about = About(
            name,
            estimate.origin,
            estimate.settings.method,
            bool(estimate.converged),
            str(estimate.bound),
            estimate.bound.dated,
            f"{estimate.last_day:%Y-%m}",
            estimate.covariance is not None,
            bool(estimate.robust_errors),
        )
        if self.filtered_curve is None:
            return about
        sample = self.filtered_curve.sample
        base = month_text(months_of(sample.days)[self._base_position])
        about = replace(about, sample=f"{sample.curve}, {sample.span}", base_month=base)
        if name != "rate":
            return about
        shortest = zip(map(str, sample.days), sample.yields[:, 0].tolist(), strict=True)
        summary = self._summary().astype({"first": str, "last": str}).iloc[0]
        return replace(
            about,
            summary={
                str(key): None if pd.isna(value) else value
                for key, value in summary.to_dict().items()
            },
            shortest_maturity=maturity_text(sample.maturities[0]),
            shortest_yields={day: rate for day, rate in shortest if np.isfinite(rate)},
        )

    def table(self, name: str) -> pd.DataFrame:
        makers: dict[str, Callable[[], pd.DataFrame]] = {
            "rate": lambda: self._filtered.rate_table,
            "summary": self._summary,
            "parameters": lambda: parameter_table(self.estimate),
            "bounds": lambda: bound_table(self.estimate),
            "yields": lambda: self._filtered.yield_table,
            "errors": lambda: self._filtered.error_table,
            "effect": lambda: self._effects,
            "accuracy": lambda: self._filtered.accuracy_table,
            "placebo": lambda: self._placebos,
        }
        return makers[name]()

    @property
    def _filtered(self) -> FilteredCurve:
        if self.filtered_curve is None:
            raise DataError(
                "This fit holds parameters but no yields. Apply it to a curve with "
                "`qeevents shadow filter`, or in Python with its method `filter`."
            )
        return self.filtered_curve

    @cached_property
    def _effects(self) -> pd.DataFrame:
        curve = self._filtered
        if not self.has_effect:
            raise DataError(
                "This fit has no balance-sheet paths, so there is no effect to show. Give it some "
                f"with {option('paths')} or {option('scenario')}."
            )
        held = curve.sample.maturities
        if self.maturity is not None and self.maturity not in held:
            raise UsageError(
                f"{maturity_text(self.maturity)} is not among the fitted maturities. Choose from: "
                f"{listing(map(maturity_text, held), 30)}."
            )
        column = np.abs(held - (self.maturity or _USUAL_MATURITY)).argmin()
        return curve.effect_table(int(column), self._base_position)

    @cached_property
    def _placebos(self) -> pd.DataFrame:
        self.table("effect")  # refuses a fit that has no balance sheet
        inputs.require_estimable(self._filtered.sample)
        columns = ["log_likelihood", "effect_maturity", "effect_bp", "effect_se_bp", "p_without_d"]
        rows = []
        for delay, curve in refits(self.estimate, self._filtered.sample):
            summary = replace(self, estimate=curve.estimate, filtered_curve=curve).table("summary")
            rows.append({"delay_months": delay, **summary.loc[0, [*columns, "converged"]]})
        return pd.DataFrame(rows)

    @property
    def _base_position(self) -> int:
        sample = self._filtered.sample
        months = months_of(sample.days)
        if self.base is not None and self.base not in months:
            raise UsageError(
                f"The base month {month_text(self.base)} is outside the sample. Choose one from "
                f"{sample.span}."
            )
        return 0 if self.base is None else int(self.base - months[0])

    def _summary(self) -> pd.DataFrame:
        curve, estimate = self._filtered, self.estimate
        rates = curve.rate_table
        effect = self._effects.iloc[-1].to_dict() if self.has_effect else {}
        row = {
            "curve": curve.sample.curve,
            "first": rates["date"].iloc[0],
            "last": rates["date"].iloc[-1],
            "method": estimate.settings.method,
            "converged": estimate.converged,
            "bound": curve.bounds[-1],
            "log_likelihood": curve.filtered.log_likelihood[0],
            "rmse_bp": curve.rmse_bp,
            "shadow_rate": rates["shadow_rate"].iloc[-1],
            "shadow_rate_se": rates["se"].iloc[-1],
            "effect_maturity": effect.get("maturity", ""),
            "effect_bp": effect.get("effect_bp", np.nan),
            "effect_se_bp": effect.get("se_bp", np.nan),
            "log_likelihood_without_d": _or_nan(estimate.log_likelihood_without_d),
            "p_without_d": _or_nan(diagnostics.balance_sheet_p(estimate)),
            **_across_bounds(estimate),
        }
        return pd.DataFrame([row])


def _across_bounds(estimate: Estimate) -> dict[str, float]:
    """Return the range of the bound, the last shadow rate and the trough, over the bounds tried."""
    points = [point for point in estimate.grid if point.converged] or list(estimate.grid)
    ranges: dict[str, float] = {"bounds_tried": len(points)}
    for name in ("bound", "shadow_rate", "trough"):
        values = [_or_nan(getattr(point, name)) for point in points] or [np.nan]
        ranges |= {f"lowest_{name}": min(values), f"highest_{name}": max(values)}
    return ranges


def _or_nan(value: float | None) -> float:
    return np.nan if value is None else value
