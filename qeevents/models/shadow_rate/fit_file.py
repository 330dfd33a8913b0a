"""A fit as a JSON document. Whatever one version of qeevents writes, every later one reads."""

import json
import re
from dataclasses import asdict
from datetime import date

import numpy as np

from qeevents.base.caller import either
from qeevents.base.errors import DataError
from qeevents.base.validation import validated
from qeevents.models.shadow_rate.economics.estimate import Estimate, GridPoint
from qeevents.models.shadow_rate.economics.kalman import FilterSettings
from qeevents.models.shadow_rate.economics.observations import (
    Bound,
    Observations,
)
from qeevents.models.shadow_rate.economics.parameters import (
    NAMES,
)
from qeevents.models.shadow_rate.fit_schema import SavedFit, SavedSample
from qeevents.models.shadow_rate.notes import saved_with_fit

KIND = "qeevents shadow-rate fit"
FORMAT = 2
"""Format 1 stores a sample's notes as text. Format 2 stores them as data, and adds the troughs."""


def fit_text(estimate: Estimate, sample: Observations | None) -> str:
    """Write at full precision, with each list of numbers on one line."""
    bound, covariance = estimate.bound, estimate.covariance
    document = {
        "kind": KIND,
        "format": FORMAT,
        "synthetic": estimate.synthetic,
        "origin": estimate.origin,
        "curve": estimate.curve,
        "last_day": str(estimate.last_day),
        "converged": estimate.converged,
        "settings": asdict(estimate.settings),
        "bound": bound.level,
        "bound_path": dict(zip(map(str, bound.days), bound.steps.tolist(), strict=True)),
        "parameters": dict(zip(NAMES, estimate.parameters.vector.tolist(), strict=True)),
        "standard_errors": dict(estimate.errors),
        "robust_standard_errors": dict(estimate.robust_errors),
        "robust_covariance": None if covariance is None else covariance.tolist(),
        "grid": [asdict(point) for point in estimate.grid],
        "log_likelihood_without_d": estimate.log_likelihood_without_d,
        "typical_size_and_duration": estimate.typical_z,
        "sample": sample and _sample_document(sample),
    }
    text = json.dumps(document, indent=2, allow_nan=False, default=date.isoformat)
    return re.sub(r'\[\n([^][{}"]*)\]', lambda row: f"[{' '.join(row[1].split())}]", text) + "\n"


def _sample_document(sample: Observations) -> dict[str, object]:
    yields = [[None if np.isnan(y) else y for y in row] for row in sample.yields.tolist()]
    size, duration = (None, None) if sample.z is None else np.moveaxis(sample.z, -1, 0).tolist()
    return {
        "curve": sample.curve,
        "notes": [note.as_data() for note in sample.notes],
        "synthetic": sample.synthetic,
        "maturity_months": sample.maturities.tolist(),
        "yields": dict(zip(map(str, sample.days), yields, strict=True)),
        "size_pct_gdp": size,
        "duration_years": duration,
    }


def parse_fit(text: str, source: str) -> tuple[Estimate, Observations | None]:
    held = validated(SavedFit, _content(text, source), source)
    days = sorted(held.bound_path)
    steps = np.array([held.bound_path[day] for day in days])
    estimate = Estimate(
        held.parameters.built(),
        Bound(held.bound, np.array(days, "datetime64[D]"), steps),
        FilterSettings(**held.settings.model_dump()),
        held.origin,
        held.curve,
        held.last_day,
        held.converged,
        held.synthetic,
        held.standard_errors,
        held.robust_standard_errors,
        None if held.robust_covariance is None else np.array(held.robust_covariance),
        tuple(GridPoint(**point.model_dump()) for point in held.grid),
        held.log_likelihood_without_d,
        held.typical_size_and_duration,
    )
    return estimate, _observations(held.sample) if held.sample else None


def _content(text: str, source: str) -> dict[str, object]:
    remedy = f"Write one with {either('`qeevents shadow fit --save FILE`', '`ShadowFit.save`')}."
    try:
        content = json.loads(text)
    except json.JSONDecodeError as error:
        place = f"{source}, line {error.lineno}, column {error.colno}"
        raise DataError(f"{place}: this is not a saved fit ({error.msg}). {remedy}") from None
    except (RecursionError, ValueError):
        content = None
    if not isinstance(content, dict) or content.get("kind") != KIND:
        raise DataError(f"{source} is not a saved fit. {remedy}")
    version = content.get("format")
    if type(version) is not int or version < 1:
        raise DataError(f"{source}: the key 'format' should be a number such as 1. {remedy}")
    if version > FORMAT:
        raise DataError(
            f"{source} is a fit in format {version}, but this qeevents reads only up to format "
            f"{FORMAT}. Upgrade qeevents."
        )
    return content


def _observations(held: SavedSample) -> Observations:
    paths = (held.size_pct_gdp, held.duration_years)
    return Observations(
        np.array(list(held.yields), "datetime64[D]"),
        np.array(held.maturity_months),
        np.array(list(held.yields.values()), dtype=float),
        None if held.size_pct_gdp is None else np.moveaxis(np.array(paths), 0, -1),
        held.curve,
        tuple(saved_with_fit(n) if isinstance(n, str) else n.built() for n in held.notes),
        held.synthetic,
    )
