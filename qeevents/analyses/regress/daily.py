"""Daily regressions: every day's change, on dummies for each group's events and on controls."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.linalg import block_diag

from qeevents.analyses.regress import notes
from qeevents.analyses.regress.changes import YieldChanges
from qeevents.analyses.regress.fits import (
    Record,
    cannot_tell_apart,
    constant_columns,
)
from qeevents.analyses.regress.least_squares import collinear_regressors, constant_regressors
from qeevents.analyses.regress.losses import notes_on_losses
from qeevents.analyses.regress.settings import DIFFERENCE, LAG, MEAN, SUM
from qeevents.analyses.regress.sliding_placebos import (
    FEWEST_ORDINARY_DAYS,
    placebo_effects,
    tested_by_placebos,
)
from qeevents.analyses.study.fitting import Study
from qeevents.analyses.study.raw_changes import Placement, change_in
from qeevents.base.arrays import Flags, Floats, Integers
from qeevents.base.caller import option
from qeevents.base.errors import DataError
from qeevents.base.notes import Note
from qeevents.base.text import listing
from qeevents.channels.panel import discontinuities
from qeevents.estimation.contrast import Estimates
from qeevents.estimation.timeline import shifted
from qeevents.quotes.names import SeriesName
from qeevents.quotes.suspect_notes import suspect_warnings
from qeevents.quotes.units import NOISE_BP, in_study_units

_ENOUGH_FOR_HAC = 30
_A_MONTH = 21


class _Effect(NamedTuple):
    """A weighted sum of the dummies' coefficients. `weights` has an entry for each group."""

    regressor: str
    side: str
    weights: Floats
    events: int


@dataclass(frozen=True)
class DailyRegressions:
    """One yield's regressions, on the days that it shares with the controls."""

    study: Study
    changes: YieldChanges

    def rows_and_notes(self) -> tuple[list[Record], list[Note]]:
        spec = self.changes.spec
        said = list(notes_on_losses(self._placement, spec.ends))
        try:
            self._require_enough()
            rows = [row for channel in self.changes.panel.shown for row in self._fit(channel)]
        except DataError as error:
            raise DataError(" ".join(map(str, [f"{self.changes.bond}:", *said, error]))) from None
        days = self._placement.days[self._rows].tolist()
        keys = self.changes.keys(self.study, spec.ends) | {"horizon": spec.window.last}
        keys |= {"curve": self.changes.panel.curve(int(self._shared[self._rows[0] - 1]))}
        keys |= {"n": len(days), "first": days[0], "last": days[-1]}
        return [keys | row for row in rows], [*said, *self._notes()]

    @cached_property
    def _controls(self) -> list[SeriesName]:
        bond = self.changes.bond
        named = (self.study.series_at(each, bond.maturity) for each in self.changes.spec.controls)
        if bond in (controls := list(dict.fromkeys(named))):
            raise DataError(f"It cannot be its own control. Take it out of {option('controls')}.")
        return controls

    @cached_property
    def _shared(self) -> Integers:
        """The positions, among the yield's days, of those on which every control has a quote."""
        days = self.changes.panel.days
        quoted = [np.isin(days, self.study.quotes[name].days) for name in self._controls]
        return np.flatnonzero(np.all([np.ones(len(days), bool), *quoted], axis=0))

    @cached_property
    def _placement(self) -> Placement:
        own, days = self.changes.placement, self.changes.panel.days[self._shared]
        # A change that is missing stays so when it becomes part of a longer one.
        moved = {
            int(np.searchsorted(self._shared, at)): why for at, why in own.discontinuities.items()
        }
        missing = {at: why for at, why in moved.items() if 0 < at < len(days)}
        rolls = {name: self.study.quotes.rolls(name) for name in self._controls}
        return replace(own, days=days, discontinuities=discontinuities(rolls, days) | missing)

    def _has_row(self, has_change: Flags) -> Flags:
        return has_change & shifted(has_change, -1) if self.changes.spec.lag else has_change

    @cached_property
    def _windows(self) -> Integers:
        """Each event's days, shape (events, days of the window)."""
        return np.asarray(self._placement.day_0[:, None] + self.changes.spec.window.offsets)

    @cached_property
    def _whole(self) -> Flags:
        """Flag the events that have a row for every day of their window."""
        placement = self._placement
        has_row = np.flatnonzero(self._has_row(placement.has_change))
        usable = placement.usable(self.changes.spec.window.last)
        return np.asarray(usable & np.isin(self._windows, has_row).all(axis=1))

    @cached_property
    def _in_span(self) -> Flags:
        """Flag the days that were asked for. An event on the last of them keeps its window."""
        spec, days = self.changes.spec, self._placement.days
        inside = (days >= np.datetime64(spec.start)) & (days <= np.datetime64(spec.end))
        inside[self._windows[self._whole]] = True
        return np.asarray(inside)

    @cached_property
    def _rows(self) -> Integers:
        """The days regressed. What is left of a broken window is no ordinary day, and goes too."""
        placement = self._placement
        broken = self._windows[placement.placed & ~self._whole]
        days = np.flatnonzero(self._in_span & self._has_row(placement.has_change))
        return np.setdiff1d(days, np.setdiff1d(broken, self._windows[self._whole]))

    @cached_property
    def _groups(self) -> dict[str, Integers]:
        """The windows of each group's events. Two on one trading day count as one."""
        groups = np.array(self.changes.groups)
        return {
            str(name): np.unique(self._windows[self._whole & (groups == name)], axis=0)
            for name in dict.fromkeys(groups[self._whole])
        }

    def _title(self, group: str) -> str:
        return group or ("No group" if len(self._groups) > 1 else "All events")

    @cached_property
    def _dummies(self) -> Floats:
        """A column for each group and day of the window."""
        flags = [np.isin(self._rows, day) for held in self._groups.values() for day in held.T]
        return np.column_stack(flags).astype(float)

    @property
    def _ordinary(self) -> Flags:
        return np.asarray(~self._dummies.any(axis=1))

    @cached_property
    def _effects(self) -> list[_Effect]:
        """List each group's total or, in a contrast, each side's mean effect at an event."""
        spec = self.changes.spec
        counts = np.array([len(windows) for windows in self._groups.values()])
        if not spec.contrast:
            totals = zip(self._groups, np.diag(counts), counts, strict=True)
            return [_Effect(self._title(group), "", *total) for group, *total in totals]
        effects = []
        for side, name in spec.sides:
            held = counts * [spec.side_of(group, "") == side for group in self._groups]
            if not held.any():
                raise DataError(f"No event of {name} can be used. Contrast other groups.")
            effects.append(_Effect(MEAN, name, held / held.sum(), held.sum()))
        first, second = effects
        signs = {DIFFERENCE: -1} | ({SUM: 1} if spec.contrast.is_easing_and_tightening else {})
        return effects + [
            _Effect(MEAN, side, first.weights + sign * second.weights, counts.sum())
            for side, sign in signs.items()
        ]

    def _require_enough(self) -> None:
        days = self.changes.panel.days
        for name in self._controls:
            quoted = self.study.quotes[name].days
            within = days[(days >= quoted[0]) & (days <= quoted[-1])]
            if np.isin(within, quoted).sum() <= len(within) / 2:
                raise DataError(
                    f"{name} has a quote on few or none of its days. Choose a daily series of the "
                    "same years as the control."
                )
        if not self._groups:
            raise DataError("No event can be used. Give events within the data.")
        if (ordinary := int(self._ordinary.sum())) < FEWEST_ORDINARY_DAYS:
            raise DataError(
                f"A daily regression needs {FEWEST_ORDINARY_DAYS} days outside the events' "
                f"windows, and there are {ordinary}. Give a longer span, or fewer events."
            )

    def _change(self, channel: str, back: int = 0) -> Floats:
        rows = self._rows - back
        return change_in(self.changes.panel, channel, self._shared[rows - 1], self._shared[rows])

    def _others(self, channel: str) -> dict[str, Floats]:
        """Return the regressors beside the dummies, by name."""
        others = {}
        for name in self._controls:
            levels = in_study_units(name, self.study.quotes[name].on(self._placement.days))
            others[str(name)] = levels[self._rows] - levels[self._rows - 1]
        if self.changes.spec.lag and np.ptp(lagged := self._change(channel, 1)):
            others[LAG] = lagged
        return others

    def _require_identified(self, others: dict[str, Floats]) -> None:
        window = len(self.changes.spec.window)
        names = np.append(np.repeat(list(map(self._title, self._groups)), window), list(others))
        regressors = np.column_stack([self._dummies, *others.values()])
        among = f"the {len(regressors):,} days used"
        if (constant := constant_regressors(regressors.round(9))).any():
            raise DataError(
                f"There is no variation in the changes of {listing(names[constant])} across "
                f"{among}. Take that out of {option('controls')}."
            )
        if (collinear := collinear_regressors(regressors)).any():
            remedy = "Leave one out, or join groups whose events share their days."
            raise cannot_tell_apart(names[collinear], among, remedy)

    def _fit(self, channel: str) -> Iterator[Record]:
        from statsmodels.regression.linear_model import OLS
        from statsmodels.stats.sandwich_covariance import cov_hac

        spec, change, others = self.changes.spec, self._change(channel), self._others(channel)
        self._require_identified(others)
        design = np.column_stack([self._dummies, *others.values(), np.ones(len(change))])
        model = OLS(change, design, hasconst=True)
        fit = model.fit()
        of_groups = np.repeat([each.weights for each in self._effects], len(spec.window), axis=1)
        sums = block_diag(of_groups, np.eye(len(others) + 1))
        lags = int(4 * (len(change) / 100) ** (2 / 9)) if spec.hac_lags is None else spec.hac_lags
        covariance = cov_hac(fit, min(lags, len(change) - 1), use_correction=False)
        # A channel that never moves, or that is itself a control, leaves only rounding error.
        has_errors = np.abs(fit.resid).max() > NOISE_BP
        variance = np.einsum("ij,jk,ik->i", sums, covariance, sums) * has_errors
        coef = sums @ fit.params
        figures = {"coef": coef, **Estimates(coef, variance, fit.df_resid).tested}
        count, errors = len(of_groups), [f"hac {lags}"] * len(coef)
        if spec.errors == "placebo" and has_errors:
            weights = sums[:count] @ model.pinv_wexog
            placebos = placebo_effects(weights, fit.resid, self._ordinary, len(spec.window))
            for name, values in tested_by_placebos(coef[:count], placebos).items():
                figures[name][:count] = values
        errors[:count] = errors[:count] if spec.errors == "hac" else [spec.errors] * count
        r2 = fit.rsquared if np.ptp(change) else np.nan
        shared = {"channel": channel, "r2": r2, "mean": change.mean()}
        named = [(each.regressor, each.side, each.events) for each in self._effects]
        named += [(name, "", 0) for name in others]
        for at, (regressor, side, events) in enumerate(named):
            own = {"regressor": regressor, "side": side, "events": events, "errors": errors[at]}
            own |= {name: values[at] for name, values in figures.items()}
            yield shared | constant_columns(figures, -1) | own

    def _notes(self) -> Iterator[Note]:
        spec, placement = self.changes.spec, self._placement
        own = self.changes.panel.days
        asked = (own >= np.datetime64(spec.start)) & (own <= np.datetime64(spec.end))
        if (asked & ((own < placement.days[0]) | (own > placement.days[-1]))).sum() > _A_MONTH:
            yield notes.controls_limit_the_span(
                list(map(str, self._controls)), *placement.days[[0, -1]].tolist()
            )
        lost: Counter[str] = Counter()
        for name in self._controls:
            lacking = asked & ~np.isin(own, self.study.quotes[name].days)
            lost[f"have no quote of {name}"], asked = int(lacking.sum()), asked & ~lacking
        unused = self._in_span.copy()
        unused[: 1 + spec.lag] = unused[self._rows] = False  # the first days never have a row
        lost["follow a gap, a roll or a stale quote"] = int(unused.sum())
        if counts := {reason: count for reason, count in lost.items() if count}:
            yield notes.days_left_out(counts)
        if len(days := placement.dates[placement.usable(spec.window.last) & ~self._whole]):
            yield notes.events_left_out(days.tolist(), notes.no_previous_change())
        if spec.errors == "hac":
            counts = {self._title(group): len(held) for group, held in self._groups.items()}
            if few := {name: count for name, count in counts.items() if count < _ENOUGH_FOR_HAC}:
                yield notes.hac_with_few_events(few)
        yield from suspect_warnings(self.study.quotes, self._controls, self.study.quotes.folder)
        yield from self.changes.notes_on_faults(spec.ends)
