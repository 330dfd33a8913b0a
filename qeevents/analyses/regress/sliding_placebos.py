"""The default test of a daily regression: slide the pattern of events along the ordinary days.

A group's effect is a weighted sum of daily changes. Newey-West errors measure its variance from the
residuals on the event days, which the dummies make too small: with one event they are zero. Here
the same weights are laid over the residuals of ordinary days instead, at every offset. Each
residual is first rescaled from the volatility of its own time to that of the day it stands in for.
"""

import numpy as np

from qeevents.base.arrays import Flags, Floats
from qeevents.estimation.inference import LEVEL

FEWEST_ORDINARY_DAYS = 60
_NEIGHBOURS, _DECAY = 60, 0.94
_WEIGHT_OF_THE_WHOLE = 0.5  # beside about 32 for the neighbours, so that frozen quotes have a scale


def local_volatility(residuals: Floats, ordinary: Flags, window: int) -> Floats:
    """Return each day's weighted mean absolute residual, from the ordinary days on both sides.

    Days that could share a window with it are left out, as they are for an event.
    """
    side = np.concatenate([np.zeros(window - 1), _DECAY ** np.arange(_NEIGHBOURS)])
    kernel = np.concatenate([side[::-1], [0], side])

    def around(values: Floats) -> Floats:
        return np.convolve(values, kernel)[len(side) : -len(side)]

    sizes = np.abs(residuals) * ordinary
    whole = _WEIGHT_OF_THE_WHOLE * sizes.sum() / ordinary.sum()
    weight = around(ordinary.astype(float)) + _WEIGHT_OF_THE_WHOLE
    return np.asarray((around(sizes) + whole) / weight)


def placebo_effects(weights: Floats, residuals: Floats, ordinary: Flags, window: int) -> Floats:
    """Return a placebo for each effect and offset. `weights` has shape (effects, days)."""
    volatility = local_volatility(residuals, ordinary, window)
    standardised = (residuals / volatility)[ordinary]
    count = len(standardised)
    # There are fewer ordinary days than days, so their series starts again when it runs out.
    padded = np.pad(weights * volatility, [(0, 0), (0, -len(residuals) % count)])
    folded = padded.reshape(len(weights), -1, count).sum(axis=1)
    return np.fft.irfft(np.fft.rfft(folded).conj() * np.fft.rfft(standardised), count)


def tested_by_placebos(effects: Floats, placebos: Floats) -> dict[str, Floats]:
    """Return the standard error, the 95% interval and p. The interval excludes 0 if p < 5%."""
    sizes, count = np.sort(np.abs(placebos), axis=1), placebos.shape[1]
    margin = sizes[:, 1 - int(np.ceil(LEVEL * (count + 1)))]
    return {
        "se": np.sqrt((placebos**2).mean(axis=1)),
        "low": effects - margin,
        "high": effects + margin,
        "p": (1 + (sizes >= np.abs(effects)[:, None]).sum(axis=1)) / (count + 1),
    }
