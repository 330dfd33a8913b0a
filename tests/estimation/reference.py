"""The method written out plainly, one statsmodels regression at a time.

It shares no code with the package, and is what the batched estimator is held to.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.linalg import sqrtm
from statsmodels.regression.linear_model import OLS

CHANNELS = ["risk_free", "default", "redenomination", "segmentation"]


def channels_of(quotes, split="quanto", country="PT", share=0.0):
    """Return 5y channels in basis points, on the days when every series used has a quote."""

    def cds(who, currency, clause=2014):
        return quotes[f"cds.{who}.5y.{currency}.{clause}"]

    def basis(who):
        return cds(who, "EUR") * (1 - share) - cds(who, "EUR", 2003)

    bond = 100 * quotes[f"yield.{country}.5y"]
    if split == "none":
        return bond.dropna().to_frame("yield")
    parts = {"risk_free": 100 * quotes["ois.ESTR.5y"]}
    if split == "credit":
        parts["credit"] = cds(country, "EUR")
    elif split != "spread":
        if split == "isda":
            redenomination = basis(country)
        else:
            quantos = [cds(who, "USD") - cds(who, "EUR") for who in (country, "DE")]
            redenomination = quantos[0] - quantos[1] + basis("DE")
        parts |= {"default": cds(country, "EUR") - redenomination, "redenomination": redenomination}
    parts["spread" if split == "spread" else "segmentation"] = bond - sum(parts.values())
    return pd.DataFrame(parts).dropna()


@dataclass
class Estimate:
    car: pd.Series
    se: pd.Series
    dof: pd.Series
    weights: pd.DataFrame
    covariance: pd.DataFrame


def estimate(levels, dates, day, *, window=(0, 1), estimation_days=60, gap=5, model="ar1",
             constant=False, forecast_dummy=True, exclude_events=False, market=None):  # fmt: skip
    spans = levels.index.to_series().diff().dt.days
    changes = levels.diff().where(spans <= 7, axis=0)
    zeros = [z for z in levels.index.searchsorted(pd.to_datetime(dates)) if z < len(levels)]
    dummy = pd.Series(np.isin(np.arange(len(levels)), zeros), levels.index, float)
    zero = levels.index.searchsorted(pd.Timestamp(day))
    last_break = max([0, *np.flatnonzero(spans[: zero + 1] > 7)])
    rows = [at for at in range(zero - gap - estimation_days + 1, zero - gap + 1) if at > last_break]
    offsets = range(window[0], window[1] + 1)
    if exclude_events:
        rows = [at for at in rows if not any(at - z in {0, *offsets} for z in zeros)]
    days = [zero + offset for offset in offsets]

    cars, dofs, residuals, weights = {}, {}, {}, {}
    for name, change in changes.items():
        x = {}
        if model == "ar1":
            x["lag"] = change.shift()
        if model == "market":
            x["market"] = market.reindex(levels.index).diff()
        if constant or model in ("mean", "market"):
            x["constant"] = 1.0
        if model != "none" and not exclude_events:
            x["dummy"] = dummy
        x = pd.DataFrame(x, levels.index)
        whole = x.notna().all(axis=1).to_numpy()
        used = [at for at in rows if whole[at]]
        x = x.loc[:, (x.iloc[used] != 0).any()]
        future = x.iloc[days].sum()
        if "dummy" in future and not forecast_dummy:
            future["dummy"] = 0.0
        cars[name], residuals[name] = change.iloc[days].sum(), change.iloc[used]
        w = pd.Series(0.0, levels.index[used])
        if len(x.columns):
            fit = OLS(change.iloc[used], x.iloc[used]).fit()
            cars[name] -= fit.params @ future
            residuals[name], w = fit.resid, x.iloc[used] @ (fit.normalized_cov_params @ future)
        dofs[name] = len(used) - len(x.columns)
        weights[name] = pd.concat([-w, pd.Series(1.0, levels.index[days])])

    car, dof, e, a = (
        pd.Series(cars),
        pd.Series(dofs),
        pd.DataFrame(residuals),
        pd.DataFrame(weights),
    )
    covariance = e.T @ e / np.sqrt(np.outer(dof, dof))
    terms = covariance * (a.T @ a)
    se = pd.Series(np.sqrt(np.diag(terms)), car.index)
    se["yield"], car["yield"], dof["yield"] = np.sqrt(terms.sum().sum()), car.sum(), dof.min()
    return Estimate(car, se, dof, a, covariance)


def group_se(estimates):
    """Return the standard error of a sum of events, for each channel and the yield."""

    def length(frames):
        return np.sqrt((pd.concat(frames).groupby(level=0).sum() ** 2).sum())

    se = length([each.weights * np.sqrt(np.diag(each.covariance)) for each in estimates])
    rotated = [each.weights @ sqrtm(each.covariance.to_numpy()).real for each in estimates]
    se["yield"] = np.sqrt((length(rotated) ** 2).sum())
    return se


def sigma(levels, day, first=0):
    """Return the deviation on the eve of a window, of each channel and of their sum."""
    changes = levels.assign(**{"yield": levels.sum(axis=1)}).diff().iloc[1:]
    eve = levels.index[levels.index.searchsorted(pd.Timestamp(day)) + first - 1]
    of_cds = changes.columns.isin(["default", "redenomination", "credit"])
    slow, fast = ((changes[:eve] ** 2).ewm(alpha=each).mean().iloc[-1] for each in (0.06, 0.08))
    return np.sqrt(fast.where(of_cds, slow))


def robust_se(estimates, sigmas):
    """Return the robust standard error of one event, or of a sum of several."""

    def squared_length(frames):
        return (pd.concat(frames).groupby(level=0).sum() ** 2).sum()

    pairs = list(zip(estimates, sigmas, strict=True))
    own = squared_length([each.weights * s[each.weights.columns] for each, s in pairs])
    own["yield"] = squared_length([each.weights * s["yield"] for each, s in pairs]).mean()
    return np.sqrt(own)


def random_walk(seed=0, start="2019-01-01", days=600, names=("yield.TR.5y",)):
    """Quotes on every weekday, with daily changes of about 5 bp. TR has no calendar."""
    steps = np.random.default_rng(seed).normal(0, 0.05, (days, len(names)))
    return pd.DataFrame(3 + steps.cumsum(axis=0), pd.bdate_range(start, periods=days), list(names))


def starred_p(rows):
    """Return the p that the stars of `car_bp` follow: every estimate that must agree has a veto."""

    def one(row):
        others = [(row.no_dummy_bp, row.p_no_dummy)]
        if abs(row.direct_bp - row.car_bp) > row.se_robust_bp:
            others.append((row.direct_bp, row.p_direct))
        return max([row.p_robust, *(1 if other * row.car_bp < 0 else p for other, p in others)])

    return rows.apply(one, axis="columns")
