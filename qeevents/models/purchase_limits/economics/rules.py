"""The rules of a programme. Any of them can change by date."""

import math
from typing import Annotated

from pydantic import Field

from qeevents.base.validation import Schema
from qeevents.models.purchase_limits.economics.fields import (
    Billions,
    DepositRate,
    Floor,
    Share,
    Years,
)


class Rules(Schema):
    """The defaults are the ECB's rules of March 2015. In a change, only the keys given count."""

    monthly_bn: Billions = 60
    public_share: Share = 5 / 6
    supranational_share: Share = 0.12
    ecb_share: Share = 0.08
    capital_key: dict[str, Annotated[float, Field(ge=0, le=1e6)]] = Field(default_factory=dict)
    excluded: tuple[str, ...] = ()
    issue_limit: Share = 0.25
    issuer_limit: Share = 0.33
    supranational_issue_limit: Share = 0.25
    supranational_issuer_limit: Share = 0.33
    count_pepp: bool = True
    min_maturity_years: Years = 2
    max_maturity_years: Years = 31
    deposit_rate_pct: DepositRate = -0.2
    yield_floor_pct: Floor = "deposit_rate"
    agencies: bool = False
    reinvest: Share = 0
    run_off_cap_bn: Billions | None = None

    @property
    def window(self) -> tuple[int, int]:
        """The minimum and maximum time to maturity, in whole months."""
        return round(12 * self.min_maturity_years), round(12 * self.max_maturity_years)

    def floor(self, deposit_rate_pct: float) -> float:
        """The lowest yield that may be bought, in percent."""
        if self.yield_floor_pct == "none":
            return -math.inf
        if self.yield_floor_pct == "deposit_rate":
            return deposit_rate_pct
        return self.yield_floor_pct

    def after(self, change: "Rules") -> "Rules":
        """Apply a change. Countries that its capital key omits keep their previous key."""
        given = {key: getattr(change, key) for key in change.model_fields_set}
        capital_key = self.capital_key | change.capital_key
        return self.model_copy(update=given | {"capital_key": capital_key})

    def contradiction(self) -> str | None:
        """Say which rules cannot hold together, if any."""
        shortest, longest = self.window
        if not 1 <= shortest < longest - 1:
            return (
                "min_maturity_years must be a month or more, "
                "and max_maturity_years at least two months above it"
            )
        if self.supranational_share + self.ecb_share > 1:
            return "supranational_share and ecb_share add up to more than 100%. Lower one"
        if not any(self.capital_key.values()):
            return "capital_key is missing. Add one like {DE: 17.9973, FR: 14.1792}"
        return None
