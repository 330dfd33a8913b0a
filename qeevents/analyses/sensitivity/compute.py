"""How far each estimate moves when the analyst's choices do."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import product
from operator import itemgetter
from typing import Any

import numpy as np
import pandas as pd

from qeevents.analyses.sensitivity.grid import SETTINGS, SettingsGrid, describe, grid_methods
from qeevents.analyses.study.estimates import YieldEstimates
from qeevents.analyses.study.events_and_sums import EventOrSum, days_0, events_and_sums
from qeevents.analyses.study.fitting import (
    OWN_REGRESSION,
    SECOND_ESTIMATE,
    FittedYield,
    Study,
    design_of,
    fitted_panels,
)
from qeevents.analyses.study.yield_notes import YieldNotes
from qeevents.base.arrays import Flags, Floats, Integers
from qeevents.base.caller import silent
from qeevents.base.notes import INFO, Note, kind
from qeevents.base.results import Result
from qeevents.channels.panel import Panel, build_panel
from qeevents.estimation.estimator import Regressions
from qeevents.estimation.inference import LEVEL
from qeevents.estimation.method import Method
from qeevents.estimation.placebo import ordinary_days, placebo_table
from qeevents.estimation.rolling import RollingFit
from qeevents.estimation.significance import EventTests, Figures, Null, null_of_versions
from qeevents.estimation.timeline import Timeline
from qeevents.estimation.volatility import LocalMoments

_FIGURES = ("car_bp", "se_bp", "p", "se_robust_bp", "p_robust")
_FOR_THE_STARS = (*SECOND_ESTIMATE, "raw_bp", "se_robust_bp", "direct_bp", *OWN_REGRESSION)
"""With these, the summary gives an estimate the same stars as `abnormal` does."""
_picked = itemgetter(*_FIGURES)


def sensitivity(study: Study, grid: SettingsGrid, *, runs: bool = False) -> Result:
    """Return a row for each estimate; or, with `runs`, one for each estimate and setting."""
    yield_notes = YieldNotes(*study.events.notes)
    methods = grid_methods(study.method, grid)
    # Each panel has a progress bar of its own.
    panels = fitted_panels(replace(study, progress=silent), yield_notes)
    tables = [_panel_sensitivity(study, fitted, methods, grid, runs) for fitted in panels]
    return study.result("sensitivity", pd.concat(tables, ignore_index=True), yield_notes.notes)


def _panel_sensitivity(
    study: Study,
    fitted: FittedYield,
    methods: Sequence[Method],
    grid: SettingsGrid,
    every_run: bool,
) -> pd.DataFrame:
    held, channels = list(events_and_sums(fitted)), fitted.panel.shown
    shares = [study.selection.delivery_share]
    if fitted.panel.plan.recipe.needs_basis:
        shares = list(dict.fromkeys([*shares, *grid.delivery_share]))
    plan, zeros = fitted.panel.plan, days_0(held)
    panels = [
        build_panel(study.quotes, replace(plan, delivery_share=share), study.signalling)
        for share in shares
    ]
    settings = list(product(methods, shares))
    estimated = _Estimates(fitted, panels, held, zeros, max(each.gap for each in methods))
    # Shape: (methods, shares, figures, subjects, channels)
    results = np.empty((len(methods), len(shares), len(_FIGURES), len(held), len(channels)))
    by_fit = sorted(range(len(methods)), key=lambda at: _fit_key(methods[at]))
    for at in study.progress(by_fit, f"Varying {plan.bond}"):
        results[at] = estimated.under(methods[at])[..., : len(channels)]
    by_figure = np.moveaxis(results, 2, 0).reshape(len(_FIGURES), len(settings), -1)
    figures = dict(zip(_FIGURES, by_figure, strict=True))
    keys = pd.DataFrame([{**each.keys, "channel": name} for each in held for name in channels])
    keys = keys.astype({"date": "datetime64[s]"})
    remarks = [each.notes[name] for each in held for name in channels]
    if not every_run:
        own = YieldEstimates(fitted, held).figures()
        second = {name: own[name].ravel() for name in _FOR_THE_STARS}
        return keys.assign(**_summary(figures, remarks), **second)
    described = pd.DataFrame(
        [(*describe(method), share) for method, share in settings], columns=SETTINGS
    )
    runs = keys.merge(described, how="cross")
    runs = runs.assign(**{name: values.T.ravel() for name, values in figures.items()})
    return runs[runs["car_bp"].notna()]


def _fit_key(method: Method) -> tuple[int, tuple[str, ...], tuple[int, ...]]:
    """Methods with the same key run the same regressions."""
    left_out = tuple(sorted({0, *method.window.offsets})) if method.exclude_events else ()
    return method.estimation_days, method.regressors, left_out


@dataclass
class _Estimates:
    """Estimates one yield under method after method, and reuses what they have in common."""

    fitted: FittedYield
    panels: Sequence[Panel]
    held: Sequence[EventOrSum]
    zeros: Integers
    longest_gap: int
    _fits: dict[object, list[RollingFit]] = field(default_factory=dict)
    _recent: dict[tuple[int, bool], LocalMoments] = field(default_factory=dict)
    _placebos: dict[bytes, Integers] = field(default_factory=dict)
    _nulls: dict[object, Null] = field(default_factory=dict)

    def _fits_for(self, timeline: Timeline) -> list[RollingFit]:
        if (key := _fit_key(timeline.method)) not in self._fits:
            self._fits, self._nulls = {key: []}, {}
            for at, panel in enumerate(self.panels):
                design = design_of(panel, timeline)
                kind = at, timeline.method.model == "market"
                recent = self._recent.setdefault(kind, LocalMoments(design))
                self._fits[key].append(RollingFit(design, self.longest_gap, recent))
        return self._fits[key]

    def _null_for(self, versions: Sequence[Regressions]) -> Null:
        """Return the placebo distribution. It does not depend on whether the dummy is forecast."""
        timeline = versions[0].timeline
        if (key := (timeline.method.gap, timeline.method.window)) not in self._nulls:
            ordinary = ordinary_days(timeline)
            if (days := ordinary.tobytes()) not in self._placebos:
                self._placebos[days] = placebo_table(timeline.days, ordinary, self.zeros)
            self._nulls = {key: null_of_versions(versions, self._placebos[days])}
        return self._nulls[key]

    def under(self, method: Method) -> Floats:
        """Return an array of the shape (panels, figures, subjects, channels + 1)."""
        timeline = self.fitted.timeline.under(method)
        fits = self._fits_for(timeline)
        shape = (len(_FIGURES), len(self.held), len(fits), len(fits[0].dof) + 1)
        results = np.full(shape, np.nan)
        # A sum counts only under settings that can estimate all of its events.
        estimable = timeline.estimable[self.zeros]
        members = {at: own for at, own in self._members.items() if estimable[own].all()}
        single = {at: own[0] for at, own in members.items() if len(own) == 1}
        versions = [Regressions(fit, timeline) for fit in fits]
        tests = EventTests.of_versions(versions, self.zeros, self._null_for(versions))
        each = np.array(_picked(tests.each(intervals=False)))
        results[:, list(single)] = each[:, list(single.values())]
        for at in members.keys() - single.keys():
            results[:, at] = _picked(tests.summed(members[at], intervals=False))
        return results.transpose(2, 0, 1, 3)

    @cached_property
    def _members(self) -> dict[int, Integers]:
        return {at: each.among(self.zeros) for at, each in enumerate(self.held) if each.days}


def _summary(figures: Figures, remarks: Sequence[Sequence[Note]]) -> dict[str, Any]:
    """Summarise over the settings, which are the rows of each array.

    The first is the study's own.
    """
    car = figures["car_bp"]
    cars = pd.DataFrame(car)
    run = cars.count()

    def share(flags: Flags) -> Floats:
        return np.asarray(np.sum(flags & ~np.isnan(car), axis=0) / run.where(run > 0))

    same_sign = np.sign(car) == np.sign(car[0])

    def verdicts(p: Floats, ending: str) -> dict[str, Floats]:
        significant = p < LEVEL
        same = (significant == significant[0]) & (same_sign | ~significant)
        return {f"significant{ending}": share(significant), f"same_verdict{ending}": share(same)}

    notes = [
        (*own, *([settings_without_estimate(len(car) - count)] if 0 < count < len(car) else []))
        for own, count in zip(remarks, run, strict=True)
    ]
    return {
        "car_bp": car[0],
        "p": figures["p"][0],
        "min_bp": cars.min(),
        "lower_quartile_bp": cars.quantile(0.25),
        "median_bp": cars.median(),
        "upper_quartile_bp": cars.quantile(0.75),
        "max_bp": cars.max(),
        "same_sign": share(same_sign),
        **verdicts(figures["p"], ""),
        "n_settings": run,
        "notes": notes,
        "p_robust": figures["p_robust"][0],
        **verdicts(figures["p_robust"], "_robust"),
    }


@kind(INFO)
def settings_without_estimate(settings: int) -> str:
    return f"{settings} settings cannot estimate it"
