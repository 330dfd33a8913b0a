"""The link to the event study: the expected short rates in a risk-free rate, day by day."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from qeevents.base.arrays import Days, Flags
from qeevents.base.caller import option
from qeevents.base.errors import DataError
from qeevents.base.notes import Note
from qeevents.base.text import listing
from qeevents.models.shadow_rate.curves import USUAL_MATURITIES, Curve, daily_curve, held_maturities
from qeevents.models.shadow_rate.economics.daily_states import DailyStates
from qeevents.models.shadow_rate.economics.estimate import Estimate
from qeevents.models.shadow_rate.economics.filtered_curve import BP
from qeevents.models.shadow_rate.economics.observations import FEWEST_MATURITIES, maturity_text
from qeevents.models.shadow_rate.economics.signalling import expected_mean_rate, read_states
from qeevents.models.shadow_rate.notes import division as notes
from qeevents.models.shadow_rate.notes import fit_not_converged
from qeevents.quotes.names import SeriesName, years
from qeevents.quotes.series import History, Quotes

_SHORT, _LONG = 24, 60
"""Months. A quote at each end of the curve is needed to identify both level and slope."""
_POOR_FIT, _LARGE_STD = 0.25, 0.05
"""Percentage points."""


@dataclass(frozen=True)
class _Solved:
    quotes: Quotes
    curve: Curve
    states: DailyStates
    days_left_out: Days


@dataclass(frozen=True)
class ExpectedRates:
    """A `channels.panel.Signalling`. A curve's daily states are cached for all maturities."""

    estimate: Estimate
    fitted_maturities: tuple[int, ...] = ()
    _solved: dict[str, _Solved] = field(default_factory=dict, repr=False)

    def __call__(self, quotes: Quotes, curve: str, maturity: str) -> History:
        solved, months = self._solve(quotes, curve), max(round(12 * years(maturity)), 1)
        rates, _ = expected_mean_rate(self.estimate, solved.states, months)
        return History(solved.curve.days, rates)

    def series_read(self, quotes: Quotes, curve: str, maturity: str) -> tuple[SeriesName, ...]:
        used = self._solve(quotes, curve).curve.maturities
        return tuple(SeriesName.parse(f"{curve}.{months}m") for months in used)

    @property
    def notes(self) -> tuple[Note, ...]:
        """The caveats that apply to every curve."""
        estimate = self.estimate
        found = [] if estimate.converged else [fit_not_converged()]
        found.append(notes.division_parameters(estimate.origin, str(estimate.bound)))
        if estimate.has_balance_sheet:
            found.append(notes.division_holds_balance_sheet(*estimate.typical_z))
        return tuple(found)

    def remarks(self, quotes: Quotes, curve: str) -> tuple[Note, ...]:
        """The caveats about one curve, with the days that they affect."""
        return tuple(self._remarks(self._solve(quotes, curve)))

    def _remarks(self, solved: _Solved) -> Iterator[Note]:
        curve, states, estimate = solved.curve, solved.states, self.estimate
        name, days = curve.name, curve.days
        if name != estimate.curve:
            yield notes.division_of_other_curve(estimate.curve, name)
        if (depth := estimate.bound.on(days) - states.bounds).any():
            yield notes.division_below_bound(name, days[depth > 0], BP * depth.max())
        _, std = expected_mean_rate(estimate, states, _LONG)
        if (uncertain := std > _LARGE_STD).any():
            yield notes.division_uncertain(
                name, days[uncertain], maturity_text(_LONG), BP * std.max()
            )
        if (poor := states.misfit > _POOR_FIT).any():
            yield notes.division_fits_poorly(name, days[poor], BP * _POOR_FIT)
        if (borrowed := np.asarray(curve.borrowed.any(axis=1))).any():
            yield notes.division_from_eonia(days[borrowed])
        sources = np.isfinite(curve.rates) * (1 + curve.borrowed)
        if (changed := np.append(False, np.diff(sources, axis=0).any(axis=1))).any():
            yield notes.division_series_change(days[changed])
        if (stale := curve.frozen).any():
            yield notes.division_rate_frozen(days[stale])
        if len(solved.days_left_out):
            yield notes.division_days_left_out(name, solved.days_left_out)

    def _solve(self, quotes: Quotes, name: str) -> _Solved:
        solved = self._solved.get(name)
        if solved is None or solved.quotes is not quotes:
            wanted = sorted({*USUAL_MATURITIES, *self.fitted_maturities})
            held = [months for months in held_maturities(quotes, name) if months in wanted]
            daily = daily_curve(quotes, name, held)
            curve = daily.on(_identifies_state(daily))
            if not len(curve.days):
                raise DataError(
                    f"{name} has too few maturities to divide into signalling and term premium. A "
                    f"day needs {FEWEST_MATURITIES} of {listing(map(maturity_text, wanted), 30)}, "
                    f"with one of at most {maturity_text(_SHORT)} and one of at least "
                    f"{maturity_text(_LONG)}. Load more, or name a fuller curve with "
                    f"{option('risk_free')}."
                )
            bounds = self.estimate.bound.on(curve.days)
            states = read_states(self.estimate, curve.rates, curve.maturities, bounds)
            solved = _Solved(quotes, curve, states, np.setdiff1d(daily.days, curve.days))
            self._solved[name] = solved
        return solved


def _identifies_state(curve: Curve) -> Flags:
    quoted = np.isfinite(curve.rates)
    short, long = quoted[:, curve.maturities <= _SHORT], quoted[:, curve.maturities >= _LONG]
    enough = quoted.sum(axis=1) >= FEWEST_MATURITIES
    return np.asarray(enough & short.any(axis=1) & long.any(axis=1))
