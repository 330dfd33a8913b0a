"""What an estimate says about a sample, as tidy tables. Rates are in percent unless named _bp."""

from dataclasses import asdict, dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

from qeevents.base.arrays import Floats, Integers
from qeevents.base.caller import either
from qeevents.base.errors import DataError
from qeevents.models.shadow_rate.economics.estimate import Estimate
from qeevents.models.shadow_rate.economics.kalman import Filtered, run_filter
from qeevents.models.shadow_rate.economics.observations import Observations, maturity_text
from qeevents.models.shadow_rate.economics.parameters import (
    NAMES,
    RISK_PRICE_NAMES,
    Parameters,
    delta_variance,
    nudged,
)
from qeevents.models.shadow_rate.economics.pricing import METHODS, SEARCH_TERMS, Pricer
from qeevents.models.shadow_rate.economics.simulation import monte_carlo
from qeevents.quotes.series import date_index

BP = 100
Z_95 = 1.959963984540054


def parameter_table(estimate: Estimate) -> pd.DataFrame:
    """The free parameters, and then the prices of risk that they imply."""
    names, parameters = pd.Series([*NAMES, *RISK_PRICE_NAMES]), estimate.parameters
    columns = {
        "parameter": names,
        "estimate": np.append(parameters.vector, parameters.risk_prices),
        "se": names.map(dict(estimate.errors)).astype(float),
        "robust_se": names.map(dict(estimate.robust_errors)).astype(float),
    }
    kept = estimate.has_balance_sheet | ~names.str.startswith("d_")
    return pd.DataFrame(columns)[kept].reset_index(drop=True)


def bound_table(estimate: Estimate) -> pd.DataFrame:
    if not estimate.grid:
        how = either("`qeevents shadow fit`", "`fit_shadow_rate`")
        raise DataError(f"These parameters come with no grid of bounds. Estimate one with {how}.")
    table = pd.DataFrame(map(asdict, estimate.grid))
    troughs, days = table.pop("trough"), table.pop("trough_date")
    return table.assign(
        chosen=table["log_likelihood"] == table["log_likelihood"].max(),
        trough=troughs.astype(float),
        trough_date=date_index(np.array(days.tolist(), dtype="datetime64[D]")),
    )


@dataclass(frozen=True)
class FilteredCurve:
    """An estimate applied to a sample. Yields use the exact variance W, not Mehler's series."""

    estimate: Estimate
    sample: Observations

    @cached_property
    def filtered(self) -> Filtered:
        estimate = self.estimate
        return run_filter(estimate.parameters, estimate.bound, self._data, estimate.settings)

    @cached_property
    def bounds(self) -> Floats:
        return self.estimate.bound.on(self.sample.days)

    @cached_property
    def fitted(self) -> Floats:
        """The model's yields at the filtered states; shape (T, J)."""
        return self._yields(self.sample.maturities, self._data.paths)

    @property
    def errors_bp(self) -> Floats:
        return BP * (self.sample.yields - self.fitted)

    @property
    def rmse_bp(self) -> float:
        return float(np.sqrt(np.nanmean(self.errors_bp**2)))

    @cached_property
    def rate_table(self) -> pd.DataFrame:
        """The shadow rate. Its variance is 1'P 1, plus parameter uncertainty if that is known."""
        rate, variance = self.filtered.shadow_rate[0], self.filtered.P[0].sum(axis=(1, 2))
        if self._nudged and self.estimate.covariance is not None:
            _, filtered = self._nudged
            variance = variance + delta_variance(filtered.shadow_rate, self.estimate.covariance)
        se = np.sqrt(variance)
        return self._by_month(
            shadow_rate=rate,
            low=rate - Z_95 * se,
            high=rate + Z_95 * se,
            se=se,
            bound=self.bounds,
            short_rate=np.maximum(rate, self.bounds),
            x1=self.filtered.x[0, :, 0],
            x2=self.filtered.x[0, :, 1],
            n_yields=np.isfinite(self.sample.yields).sum(axis=1),
        )

    @cached_property
    def yield_table(self) -> pd.DataFrame:
        days, count = self.sample.days, len(self.sample.maturities)
        columns = {
            "date": date_index(days.repeat(count)),
            "maturity": self._maturities * len(days),
            "observed": self.sample.yields.ravel(),
            "fitted": self.fitted.ravel(),
            "error_bp": self.errors_bp.ravel(),
        }
        return pd.DataFrame(columns)

    @cached_property
    def error_table(self) -> pd.DataFrame:
        """Observed less fitted yields, by maturity."""
        errors = pd.DataFrame(self.errors_bp, columns=self._maturities)
        centred = errors - errors.mean()
        columns = {
            "months": errors.count(),
            "mean_bp": errors.mean(),
            "rmse_bp": (errors**2).mean() ** 0.5,
            "largest_bp": errors.abs().max(),
            "autocorrelation": (centred * centred.shift()).sum() / (centred**2).sum(),
        }
        return pd.DataFrame(columns).rename_axis("maturity").reset_index()

    @cached_property
    def accuracy_table(self) -> pd.DataFrame:
        """Each approximation less Monte Carlo, where the longest yield is lowest and highest,
        and in the last month."""
        longest, days = self.fitted[:, -1], self.sample.days
        at = np.unique([longest.argmin(), longest.argmax(), len(days) - 1])
        parameters, maturities = self.estimate.parameters, self.sample.maturities
        state = self.filtered.x[0, at], self._data.paths[at] @ parameters.d[0], self.bounds[at]
        exact, se = monte_carlo(Pricer(parameters, maturities), *state)
        columns = {
            "date": date_index(days[at].repeat(len(maturities))),
            "maturity": self._maturities * len(at),
            "monte_carlo": exact.ravel(),
            "se_bp": BP * se.ravel(),
        }
        for method in METHODS:
            approximate, _ = Pricer(parameters, maturities, method).price(*state)
            columns[error_column(method)] = BP * (approximate - exact).ravel()
        return pd.DataFrame(columns)

    def effect_table(self, column: int, base: int) -> pd.DataFrame:
        """Reprice maturity number `column` with z frozen at its value in month number `base`.

        The states stay as filtered. The effect is the counterfactual less the fitted yield, so
        that easing is positive; the paper subtracts the observed yield instead.
        """
        maturity, z = self.sample.maturities[[column]], self._data.paths
        frozen = np.broadcast_to(z[base, 0], z.shape)
        observed, fitted = self.sample.yields[:, column], self.fitted[:, column]
        counterfactual, size_only, duration_only = (
            self._yields(maturity, np.where(reset, frozen, z))[:, 0]
            for reset in ([True, True], [True, False], [False, True])
        )
        effect, se = BP * (counterfactual - fitted), BP * self._effect_errors(maturity, frozen)
        return self._by_month(
            maturity=self._maturities[column],
            observed=observed,
            fitted=fitted,
            counterfactual=counterfactual,
            effect_bp=effect,
            se_bp=se,
            low_bp=effect - Z_95 * se,
            high_bp=effect + Z_95 * se,
            against_observed_bp=BP * (counterfactual - observed),
            size_only_bp=BP * (size_only - fitted),
            duration_only_bp=BP * (duration_only - fitted),
            size_pct_gdp=z[:, 0, 0],
            duration_years=z[:, 0, 1],
        )

    def _effect_errors(self, maturity: Integers, frozen: Floats) -> Floats:
        """Delta-method standard errors, which let the filtered states vary with the parameters."""
        if not self._nudged or self.estimate.covariance is None:
            return np.full(len(self.sample.days), np.nan)
        sets, filtered = self._nudged
        pricer = Pricer(sets, maturity, self.estimate.settings.method, SEARCH_TERMS)
        effects = [
            pricer.price(x, sets.d @ without.T, b)[0] - pricer.price(x, sets.d @ actual.T, b)[0]
            for x, without, actual, b in zip(
                filtered.x.swapaxes(0, 1), frozen, self._data.paths, self.bounds, strict=True
            )
        ]
        return np.sqrt(delta_variance(np.hstack(effects), self.estimate.covariance))

    @cached_property
    def _data(self) -> Observations:
        if self.sample.z is not None:
            return self.sample
        return replace(self.sample, z=self.sample.paths + self.estimate.typical_z)

    @cached_property
    def _nudged(self) -> tuple[Parameters, Filtered] | None:
        estimate = self.estimate
        if estimate.covariance is None:
            return None
        sets = Parameters.of(nudged(estimate.parameters.vector, len(estimate.covariance)))
        return sets, run_filter(
            sets, estimate.bound, self._data, estimate.settings, terms=SEARCH_TERMS, same_side=True
        )

    @property
    def _maturities(self) -> list[str]:
        return [maturity_text(months) for months in self.sample.maturities]

    def _yields(self, maturities: Integers, z: Floats) -> Floats:
        parameters = self.estimate.parameters
        pricer = Pricer(parameters, maturities, self.estimate.settings.method)
        return pricer.price(self.filtered.x[0], z @ parameters.d[0], self.bounds)[0]

    def _by_month(self, **columns: object) -> pd.DataFrame:
        return pd.DataFrame({"date": date_index(self.sample.days), **columns})


def error_column(method: str) -> str:
    """Name the column of the accuracy table that holds a method's errors."""
    return f"{method.replace('-', '_')}_bp"
