"""Every step of one event's estimates, computed again with statsmodels for a reader to follow."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from typing import Any, ClassVar

import numpy as np
import pandas as pd

from qeevents.analyses.abnormal.compute import panel_table
from qeevents.analyses.study.fitting import FittedYield, Study, fitted_panels
from qeevents.analyses.study.yield_notes import YieldNotes
from qeevents.base.arrays import Floats
from qeevents.base.caller import option
from qeevents.base.errors import DataError, UsageError
from qeevents.base.host import ignoring_warnings
from qeevents.base.notes import INFO, kind
from qeevents.base.text import listing
from qeevents.channels.cds import cds_roll_dropped
from qeevents.channels.notes import benchmark_rolls, definitions_change
from qeevents.channels.split_choice import selected_bonds
from qeevents.estimation.placebo import ordinary_days, placebo_days
from qeevents.events.event import Event, Events
from qeevents.quotes.series import date_index

USUAL_MATURITY = "5y"
DIAGNOSTIC_LAGS = 5
_STEPS = (benchmark_rolls.name, definitions_change.name, cds_roll_dropped.name)


@dataclass(frozen=True)
class Explanation:
    """The working for one event, country and maturity. Figures are in basis points."""

    estimates: pd.DataFrame
    """The event's rows of `abnormal`."""
    quotes: pd.DataFrame
    """Each series and channel, on the window's days and on those that its forecast needs."""
    days: pd.DataFrame
    """A row for each channel and day used: its change, regressors, forecast and error."""
    coefficients: pd.DataFrame
    """statsmodels' regression table for each channel."""
    diagnostics: pd.DataFrame
    """For each channel, the parts of its variance and tests of its residuals."""
    placebos: pd.DataFrame
    """Each channel's t on each placebo day, and then its z, as `z_` and its name."""
    notes: tuple[str, ...]
    synthetic: bool

    analysis: ClassVar[str] = "explain"


def explain(study: Study, day: date) -> Explanation:
    yield_notes = YieldNotes()
    study = _one_bond(study)
    (bond,) = selected_bonds(study.quotes, study.selection)
    own = study.events_of(bond)
    study = replace(study, events=_only(own, own.known_as(day, study.events), day, yield_notes))
    day = study.events.reported[0].date
    (fitted,) = fitted_panels(study, yield_notes)
    day_0 = fitted.day_0(study.events.reported[0])
    if day_0 is None:
        obstacle = fitted.timeline.obstacle(day)
        on_a_step = obstacle and obstacle.kind in _STEPS
        remedy = "Choose another window or" if on_a_step else "Load more quotes, or choose another"
        raise DataError(
            f"{day} cannot be estimated for {fitted.panel.plan.bond}: {obstacle}. {remedy} date."
        )
    regressions = list(_regressions(fitted, day_0))
    rows = panel_table(fitted)
    estimates = study.result("abnormal", rows[rows["date"].notna()], yield_notes.notes)
    return Explanation(
        estimates.to_frame(),
        _quotes(fitted, day_0),
        pd.concat([days for days, _, _ in regressions], ignore_index=True),
        pd.concat([table for _, table, _ in regressions], ignore_index=True),
        pd.DataFrame([diagnostics for _, _, diagnostics in regressions]),
        placebo_statistics(fitted, day_0),
        tuple(note.text for note in estimates.notes),
        study.quotes.synthetic,
    )


def _one_bond(study: Study) -> Study:
    bonds = selected_bonds(study.quotes, study.selection)
    usual = [bond for bond in bonds if bond.maturity == USUAL_MATURITY]
    bonds = usual if usual and not study.selection.maturities else bonds
    if len(bonds) > 1 and study.selection.series:
        raise UsageError(f"`explain` shows one series. Name one of {listing(bonds)}.")
    if len(bonds) > 1:
        raise UsageError(
            f"`explain` shows one yield. Name one {option('country')} and one {option('maturity')}."
        )
    return replace(study, selection=study.selection.narrowed(bonds[0]))


def _only(events: Events, listed: Event | None, day: date, yield_notes: YieldNotes) -> Events:
    if listed:
        return replace(events, reported=(listed,))
    yield_notes.add(date_added(day))
    return replace(events, listed=(*events.listed, Event(day)), reported=(Event(day),))


def _quotes(fitted: FittedYield, day_0: int) -> pd.DataFrame:
    panel, window = fitted.panel, fitted.timeline.window(day_0)
    span = np.arange(window[0] - 1 - fitted.timeline.lags, window[-1] + 1)
    levels = {str(name): quotes for name, quotes in panel.inputs.items()}
    levels |= {**panel.details, **panel.channels}
    columns = {name: values[span] for name, values in levels.items()}
    return pd.DataFrame({"date": date_index(panel.days[span]), "day": span - day_0, **columns})


def placebo_statistics(fitted: FittedYield, day_0: int) -> pd.DataFrame:
    timeline = fitted.timeline
    days = np.sort(placebo_days(timeline.days, ordinary_days(timeline), day_0))
    columns = dict(zip(fitted.panel.shown, fitted.regressions.t[:, days], strict=False))
    robust = zip(fitted.panel.shown, fitted.regressions.z[:, days], strict=False)
    columns |= {f"z_{channel}": z for channel, z in robust}
    return pd.DataFrame({"date": date_index(timeline.days[days]), **columns})


def _regressions(
    fitted: FittedYield, day_0: int
) -> Iterator[tuple[pd.DataFrame, pd.DataFrame, dict[str, object]]]:
    regressions, timeline = fitted.regressions, fitted.timeline
    rows, window = timeline.rows(day_0), timeline.window(day_0)
    used, names = np.append(rows, window), list(timeline.method.regressors)
    fitted_on, forecast_from = (
        regressions.regressor_rows(rows),
        regressions.regressor_rows(window, forecast=True),
    )
    for at, (channel, levels) in enumerate(fitted.panel.channels.items()):
        change = regressions.design.changes[at]
        regressors = pd.DataFrame(np.vstack([fitted_on[at], forecast_from[at]]), columns=names)
        kept = _independent(regressors[: len(rows)])
        table = _regression_table(change[rows], regressors[: len(rows)][kept])
        expected = regressors[kept].to_numpy() @ table["coefficient"].to_numpy(float)
        days = pd.DataFrame(
            {
                "channel": channel,
                "role": ["estimation"] * len(rows) + ["window"] * len(window),
                "date": date_index(timeline.days[used]),
                "day": used - day_0,
                "level_bp": levels[used],
                "change_bp": change[used],
                **{name: regressors[name].to_numpy() for name in names},
                "expected_bp": expected,
                "abnormal_bp": change[used] - expected,
            }
        )
        w = fitted_on[at] @ regressions.leverage[:, at, day_0]
        residuals = (change[used] - expected)[: len(rows)]
        variance = float(regressions.covariance[at, at, day_0])
        diagnostics = {
            "channel": channel,
            "n_obs": len(rows),
            "dof": int(regressions.dof[at, day_0]),
            "residual_variance": variance,
            "leverage": float(w @ w),
            "stale_share": float(np.mean(change[rows] == 0)),
            **_residual_tests(residuals if variance else None, timeline.lags),
            "sigma": float(regressions.sigma[at, day_0]),
        }
        yield days, table.assign(channel=channel)[["channel", *table.columns]], diagnostics


def _independent(regressors: pd.DataFrame) -> list[str]:
    """Drop a regressor that is zero, or that the earlier ones explain, as the estimator does."""
    kept: list[str] = []
    for name in regressors.columns:
        if np.linalg.matrix_rank(regressors[[*kept, name]].to_numpy()) > len(kept):
            kept.append(name)
    return kept


def _regression_table(changes: Floats, regressors: pd.DataFrame) -> pd.DataFrame:
    from statsmodels.regression.linear_model import OLS

    columns = ["regressor", "coefficient", "se", "t", "p", "low", "high", "r_squared"]
    if regressors.columns.empty:
        return pd.DataFrame(columns=columns).astype(dict.fromkeys(columns[1:], "float64"))
    with np.errstate(all="ignore"):  # a perfect fit has no t
        fit = OLS(changes, regressors.to_numpy()).fit()
        values: list[Any] = [regressors.columns, fit.params, fit.bse, fit.tvalues, fit.pvalues]
        values += [*fit.conf_int().T, fit.rsquared]
    return pd.DataFrame(dict(zip(columns, values, strict=True)))


def _residual_tests(residuals: Floats | None, lags: int) -> dict[str, float]:
    """Return the p-values of Ljung-Box, Jarque-Bera and Engle's ARCH test."""
    from statsmodels.stats.diagnostic import acorr_ljungbox, het_arch
    from statsmodels.stats.stattools import jarque_bera

    names = ("p_autocorrelation", "p_normality", "p_arch")
    if residuals is None or len(residuals) <= 2 * DIAGNOSTIC_LAGS + 2:
        return dict.fromkeys(names, np.nan)
    with ignoring_warnings():
        box = acorr_ljungbox(residuals, [DIAGNOSTIC_LAGS], model_df=lags)["lb_pvalue"].iloc[0]
        values = box, jarque_bera(residuals)[1], het_arch(residuals, DIAGNOSTIC_LAGS)[1]
    return dict(zip(names, map(float, values), strict=True))


@kind(INFO)
def date_added(day: date) -> str:
    return f"{day} is not among the events, so it was added to them."
