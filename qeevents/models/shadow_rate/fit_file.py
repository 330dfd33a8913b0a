"""A fit as a JSON document. Whatever one version of qeevents writes, every later one reads."""

import json
import re
from dataclasses import asdict
from datetime import date
from typing import Annotated, Self

import numpy as np
from pydantic import (
    AfterValidator,
    Field,
    JsonValue,
    NonNegativeFloat,
    PositiveFloat,
    model_validator,
)

from qeevents.base.caller import either
from qeevents.base.errors import DataError
from qeevents.base.notes import Note, Severity
from qeevents.base.validation import Schema, validated
from qeevents.models.shadow_rate.economics.estimate import Estimate, GridPoint
from qeevents.models.shadow_rate.economics.kalman import MOST_LINEARISATIONS, FilterSettings
from qeevents.models.shadow_rate.economics.observations import (
    FEWEST_MATURITIES,
    LARGEST_RATE,
    LONGEST_MATURITY,
    Bound,
    Observations,
)
from qeevents.models.shadow_rate.economics.parameters import (
    NAMES,
    WITHOUT_D,
    Parameters,
    spectral_radius,
)
from qeevents.models.shadow_rate.economics.pricing import METHODS
from qeevents.models.shadow_rate.notes import saved_with_fit
from qeevents.quotes.months import months_of


def _known_method(name: str) -> str:
    if name not in METHODS:
        raise ValueError(f"should be one of {', '.join(METHODS)}, but is {name[:60]!r}")
    return name


_Rate = Annotated[float, Field(ge=-LARGEST_RATE, le=LARGEST_RATE)]
_Deviation = Annotated[float, Field(ge=1e-6, le=LARGEST_RATE)]
_Passes = Annotated[int, Field(ge=1, le=MOST_LINEARISATIONS)]


class _Parameters(Schema):
    q2: float = Field(gt=0, lt=1)
    S11: _Deviation
    S21: _Rate
    S22: _Deviation
    PhiP11: float
    PhiP12: float
    PhiP21: float
    PhiP22: float
    cP2: _Rate
    sigma: _Deviation
    d_size: _Rate
    d_duration: _Rate

    @model_validator(mode="after")
    def _stationary(self) -> Self:
        if spectral_radius(self.built().PhiP)[0] > 1:
            raise ValueError("PhiP has a root above 1, so expected rates would explode")
        return self

    def built(self) -> Parameters:
        return Parameters.of([getattr(self, name) for name in NAMES])


class _SavedSettings(Schema):
    method: Annotated[str, AfterValidator(_known_method)]
    linearisations: _Passes = 1
    first_linearisations: _Passes = 5
    first_state: tuple[_Rate, _Rate] | None = None
    first_variance: PositiveFloat = 4.0


class _GridPoint(Schema):
    bound: float
    log_likelihood: float
    shadow_rate: float
    converged: bool
    trough: float | None = None
    trough_date: date | None = None


class _Note(Schema):
    kind: str
    severity: Severity
    series: tuple[str, ...]
    dates: tuple[date, ...]
    figures: dict[str, JsonValue]
    text: str

    def built(self) -> Note:
        return Note.from_data(self.model_dump(mode="json"))


class SavedSample(Schema):
    curve: str
    notes: tuple[str | _Note, ...] = ()
    synthetic: bool
    maturity_months: list[Annotated[int, Field(ge=1, le=LONGEST_MATURITY)]] = Field(
        min_length=FEWEST_MATURITIES
    )
    yields: dict[date, list[_Rate | None]] = Field(min_length=1)
    size_pct_gdp: list[list[NonNegativeFloat]] | None = None
    duration_years: list[list[NonNegativeFloat]] | None = None

    @model_validator(mode="after")
    def _shapes_agree(self) -> Self:
        maturities, rows = self.maturity_months, list(self.yields.values())
        if maturities != sorted(set(maturities)):
            raise ValueError("maturity_months must rise")
        if (np.diff(months_of(np.array(list(self.yields), "datetime64[D]"))) != 1).any():
            raise ValueError("yields must have one date in each month, in order")
        if {len(row) for row in rows} != {len(maturities)} or set(rows[0]) == {None}:
            raise ValueError("yields must have an entry for each maturity, and start with a quote")
        paths = (self.size_pct_gdp, self.duration_years)
        wanted = [maturities[-1]] * len(rows)
        if paths != (None, None) and any([*map(len, each or [])] != wanted for each in paths):
            raise ValueError("size and duration must each have a full path for every date")
        return self


class SavedFit(Schema):
    kind: str
    format: int
    synthetic: bool
    origin: str
    curve: str
    last_day: date
    converged: bool
    settings: _SavedSettings
    bound: _Rate
    bound_path: dict[date, _Rate] = Field(default_factory=dict)
    parameters: _Parameters
    standard_errors: dict[str, NonNegativeFloat] = Field(default_factory=dict)
    robust_standard_errors: dict[str, NonNegativeFloat] = Field(default_factory=dict)
    robust_covariance: list[list[float]] | None = None
    grid: list[_GridPoint] = Field(default_factory=list)
    log_likelihood_without_d: float | None = None
    typical_size_and_duration: tuple[float, float] = (0.0, 0.0)
    sample: SavedSample | None = None

    @model_validator(mode="after")
    def _covariance_fits(self) -> Self:
        free = len(NAMES) if self.parameters.built().d.any() else WITHOUT_D
        rows = self.robust_covariance
        if rows is not None and [*map(len, rows)] not in ([free] * free, [len(NAMES)] * len(NAMES)):
            raise ValueError(f"robust_covariance must have {free} rows of {free} numbers")
        return self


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
