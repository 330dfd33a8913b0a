"""What a saved fit of any format may hold."""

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

from qeevents.base.notes import Note, Severity
from qeevents.base.validation import Schema
from qeevents.models.shadow_rate.economics.kalman import MOST_LINEARISATIONS
from qeevents.models.shadow_rate.economics.observations import (
    FEWEST_MATURITIES,
    LARGEST_RATE,
    LONGEST_MATURITY,
)
from qeevents.models.shadow_rate.economics.parameters import (
    NAMES,
    WITHOUT_D,
    Parameters,
    spectral_radius,
)
from qeevents.models.shadow_rate.economics.pricing import METHODS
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
