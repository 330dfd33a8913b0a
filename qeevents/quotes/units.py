"""Units of quotes, and the check that a series is of a believable size."""

import numpy as np

from qeevents.base.arrays import Floats
from qeevents.base.notes import SERIOUS, Note, kind
from qeevents.quotes.names import SeriesName

NOISE_BP = 1e-9
"""A difference smaller than this is rounding error, and no move."""

BASIS_POINTS_IN = {"percent": 100.0, "bp": 1.0, "decimal": 10_000.0}

_USUAL_SPREAD_BP, _USUAL_RATE_BP = 80, 200
_LEAST_SPREAD_BP, _LEAST_RATE_PERCENT = 5, 0.15
_LOWEST_RATE_PERCENT, _LARGEST_RATE_PERCENT = -5, 40


def convert(values: Floats, unit: str, to: str) -> Floats:
    """Change units. Rounding removes binary noise, so that 0.28% is exactly 28 bp."""
    if unit == to:
        return values
    return np.round(values * BASIS_POINTS_IN[unit] / BASIS_POINTS_IN[to], 12)


def in_study_units(name: SeriesName, values: Floats) -> Floats:
    """Return basis points or, for a price, 100 ln(level), whose changes are returns in percent."""
    return 100 * np.log(values) if name.kind == "price" else values * BASIS_POINTS_IN[name.unit]


def implausible_size(name: SeriesName, values: Floats, read_in: str) -> str | None:
    """Say why quotes, now in the series' own unit, cannot have been in the unit `read_in`."""
    if name.kind in ("price", "spread"):
        return None
    median = float(np.median(np.abs(values)))
    if name.kind == "cds":
        wrong = median < 0.5 or (read_in == "decimal" and median > 50_000)
        return f"a CDS spread with a median size of {median:,g} bp" if wrong else None
    if median > _LARGEST_RATE_PERCENT:
        return f"a rate with a median size of {median:g}%"
    if name.kind == "rate":
        return None
    if np.mean(values < _LOWEST_RATE_PERCENT) > 0.25:
        return f"a rate that falls to {values.min():g}%"
    whole = len(values) >= 20 and median > 5 and (values == np.round(values)).all()
    moves = whole and np.mean(np.diff(values) != 0) > 0.5
    return f"a rate near {median:g}% that moves by whole points" if moves else None


def doubtful_size(name: SeriesName, values: Floats) -> Note | None:
    """Say why quotes may not be in the series' own unit, if they may not."""
    if name.kind in ("price", "spread"):
        return None
    largest = float(np.max(np.abs(values)))
    if name.kind == "cds":
        return spread_too_small(_LEAST_SPREAD_BP) if largest < _LEAST_SPREAD_BP else None
    if largest < _LEAST_RATE_PERCENT:
        return rate_too_small(_LEAST_RATE_PERCENT)
    return rate_too_large(largest) if name.kind == "ois" and largest > 10 else None


def likely_unit(name: SeriesName, values: Floats, read_in: str) -> str | None:
    """Name another unit in which quotes, now in the series' own, would be nearer a usual size."""
    median = float(np.median(np.abs(values))) * BASIS_POINTS_IN[name.unit]
    if not median:
        return None
    usual = _USUAL_SPREAD_BP if name.kind == "cds" else _USUAL_RATE_BP
    sizes = {unit: median * bp / BASIS_POINTS_IN[read_in] for unit, bp in BASIS_POINTS_IN.items()}
    nearest = min(sizes, key=lambda unit: abs(np.log(sizes[unit] / usual)))
    return None if nearest == read_in else nearest


def look_like_prices(values: Floats) -> bool:
    """A bond's price is near 100, and moves far less than a yield of 100 basis points does."""
    level, moves = np.median(values), np.abs(np.diff(values))
    return bool(60 < level < 160 and moves.any() and np.median(moves[moves > 0]) < 0.007 * level)


@kind(SERIOUS)
def spread_too_small(floor_bp: float) -> str:
    return f"never reaches {floor_bp:g} bp"


@kind(SERIOUS)
def rate_too_small(floor_percent: float) -> str:
    return f"never reaches {floor_percent:g}% in size"


@kind(SERIOUS)
def rate_too_large(largest_percent: float) -> str:
    return f"reaches {largest_percent:g}%"
