"""One yield's estimates without the dummy and with no model, for the report's explorer."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from qeevents.analyses.abnormal.compute import panel_table
from qeevents.analyses.study.fitting import FittedYield, Study, event_plan, fit_panel
from qeevents.base.arrays import Floats
from qeevents.channels.panel import build_panel
from qeevents.estimation.method import Method
from qeevents.estimation.placebo import ordinary_days, placebo_table
from qeevents.estimation.robust import null_of_sum, placebo_null

DEFAULT, WITHOUT_DUMMY, RAW = "default", "without_dummy", "raw"
BIN_WIDTH, BINS = 0.25, 24
"""Of |z|. The last bin has no upper end."""


@dataclass(frozen=True)
class Variant:
    """One way to estimate. `settings` are the changes to the study's own, and None removes one."""

    name: str
    settings: dict[str, Any]
    fitted: FittedYield
    table: pd.DataFrame


def variants(
    study: Study, fitted: FittedYield, table: pd.DataFrame, adjustment: str | None
) -> Iterator[Variant]:
    """Yield the study's own estimates, and then each variant that differs from them."""
    yield Variant(DEFAULT, {}, fitted, table)
    method = study.method
    if method.subtracts_dummy:
        without = fitted.without_dummy
        settings: dict[str, Any] = {"dummy": "fit-only", "forecast_dummy": None}
        yield Variant(WITHOUT_DUMMY, settings, without, panel_table(without, adjustment))
    if method.model != "none":
        raw = _raw(study, fitted)
        settings = {"model": "none", "market": None} | (
            {"constant": False} if method.constant else {}
        )
        if not study.selection.series:
            settings["split"] = raw.panel.plan.recipe.split
        yield Variant(RAW, settings, raw, panel_table(raw, adjustment))


def without_model(method: Method) -> Method:
    return replace(method, model="none", market=None, constant=False)


def _raw(study: Study, fitted: FittedYield) -> FittedYield:
    """Fit the model `none` to the same split. It needs no market, so may have more days."""
    panel = fitted.panel
    method = without_model(study.method)
    selection = replace(study.selection, split=panel.plan.recipe.split)
    plan, _ = event_plan(replace(study, method=method, selection=selection), panel.plan.bond)
    if plan != panel.plan:
        panel = build_panel(study.quotes, plan, study.signalling)
    return fit_panel(panel, fitted.events, method)


@dataclass(frozen=True)
class Standing:
    """The rank of an estimate's |z| among the placebo values of the robust test."""

    z: float
    counts: list[int]
    """The number of placebo values in each bin."""
    as_large: int
    assumed: bool
    """Whether an assumed distribution stood in for too few placebo days."""


def standings(variant: Variant) -> list[Standing | None]:
    """Return the rank for each row of the table, or None where it has no robust test."""
    timeline, table = variant.fitted.timeline, variant.table
    channels = len(variant.fitted.panel.shown)
    se = table["se_robust_bp"].to_numpy().reshape(-1, channels)
    z = np.abs(table["car_bp"].to_numpy().reshape(-1, channels) / se)
    subjects = table.iloc[::channels]
    placed, groups = subjects["day0"].notna().to_numpy(), subjects["group"].to_numpy()
    days = np.searchsorted(timeline.days, subjects["day0"].to_numpy("datetime64[D]"))
    zeros, first = np.unique(days[placed], return_index=True)
    placebos = placebo_table(timeline.days, ordinary_days(timeline), zeros)
    null, assumed = placebo_null(variant.fitted.regressions.z[:channels], placebos)
    found: list[Standing | None] = []
    for at, group in enumerate(groups):
        own = days[[at]] if placed[at] else np.unique(days[placed & (groups == group)])
        if np.isnan(z[at]).all():
            found += [None] * channels
            continue
        members = np.searchsorted(zeros, own)
        draws = null_of_sum(null[members], se[placed][first][members])
        found += map(_standing, z[at], draws, np.atleast_1d(assumed[members].any(axis=0)))
    return found


def _standing(z: float, null: Floats, assumed: bool) -> Standing | None:
    null = null[~np.isnan(null)]
    if np.isnan(z) or not len(null):
        return None
    bins = np.minimum(null / BIN_WIDTH, BINS - 1).astype(int)
    counts = np.bincount(bins, minlength=BINS).tolist()
    return Standing(float(z), counts, int(np.count_nonzero(null >= z - 1e-9)), bool(assumed))
