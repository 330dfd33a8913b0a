"""An estimate of the model, and how it was reached."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date

from qeevents.base.arrays import Floats
from qeevents.models.shadow_rate.economics.kalman import FilterSettings
from qeevents.models.shadow_rate.economics.observations import Bound
from qeevents.models.shadow_rate.economics.parameters import Parameters


@dataclass(frozen=True)
class GridPoint:
    """The best fit at one lower bound. `shadow_rate` is that of the last month.

    `trough` is the lowest shadow rate of the sample. A fit saved in format 1 does not have it.
    """

    bound: float
    log_likelihood: float
    shadow_rate: float
    converged: bool
    trough: float | None = None
    trough_date: date | None = None


@dataclass(frozen=True)
class Estimate:
    """Parameters, with all that is needed to judge them and to use them on other quotes."""

    parameters: Parameters
    bound: Bound
    settings: FilterSettings
    origin: str
    """Where the parameters come from, in words that follow "The parameters are"."""
    curve: str
    last_day: date
    """The last day of the estimation sample."""
    converged: bool = True
    synthetic: bool = False
    errors: Mapping[str, float] = field(default_factory=dict)
    """Standard errors by name, from the information matrix."""
    robust_errors: Mapping[str, float] = field(default_factory=dict)
    covariance: Floats | None = None
    """The robust covariance matrix of the free parameters."""
    grid: tuple[GridPoint, ...] = ()
    log_likelihood_without_d: float | None = None
    typical_z: tuple[float, float] = (0.0, 0.0)
    """The sample's mean size and duration, at which z is held when no paths are given."""

    @property
    def has_balance_sheet(self) -> bool:
        return bool(self.parameters.d.any())
