"""What to solve: one flat set of named settings, which each of a scenario's cases may change.

Holdings are in percent of the stock of bonds here, as users see them, and shares in the model.
"""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import BeforeValidator, Field, model_validator

from qeevents.base.caller import either
from qeevents.base.errors import DataError, UsageError
from qeevents.base.text import listing
from qeevents.base.validation import validated
from qeevents.models.optimal_exit.economics.calibration import Calibration
from qeevents.models.optimal_exit.economics.policy import Episode, Rule, costless_holdings, hump

Policy = Literal["none", "net-worth", "spread", "programme", "fading", "path", "optimal", "joint"]
POLICY_TITLES: dict[Policy, str] = {
    "none": "No QE",
    "net-worth": "Net-worth rule",
    "spread": "Spread rule",
    "programme": "Programme",
    "fading": "Fading holdings",
    "path": "Own path",
    "optimal": "Optimal QE",
    "joint": "Optimal rate and QE",
}
NO_QE, OPTIMUM = "No QE", "Optimum"
"""The benchmarks that a case is compared with."""
_BELONGS_TO: dict[str, Policy] = {
    "kappa_R": "spread",
    **dict.fromkeys(("first", "ar1", "ar2"), "programme"),
    **dict.fromkeys(("size", "decay", "stop", "sizes"), "fading"),
    "holdings": "path",
}
"""Settings that only one policy uses. Giving one with another policy is an error."""


def _as_list(value: object) -> object:
    """Accept one number, or comma-separated text from a command line, in place of a list."""
    if isinstance(value, str):
        return [part.strip() for part in value.split(",")]
    return [value] if isinstance(value, int | float) else value


def _in_lower_case(value: object) -> object:
    return value.lower() if isinstance(value, str) else value


Percent = Annotated[float, Field(ge=-100, le=100)]
Size = Annotated[float, Field(ge=0, le=1000)]
_SizeInTable = Annotated[float, Field(ge=0, le=999)]  # the table also tries each size plus one
_Listed = BeforeValidator(_as_list)


class Case(Calibration):
    """One economy, one shock and one policy."""

    label: str = Field("", description="the case's name in tables and figures")
    shock: float = Field(-0.1, description="added to banks' net worth in quarter 1, in goods")
    policy: Annotated[Policy, BeforeValidator(_in_lower_case)] = Field(
        "none", description=", ".join(POLICY_TITLES)
    )
    cap: float = Field(100.0, ge=0, le=100, description="maximum holdings, % of bonds")
    lowest: float = Field(
        0.0, ge=-100, le=0, description="the planner's minimum holdings, % of bonds"
    )
    peg: int = Field(0, ge=0, le=40, description="quarters for which the rate is held at 1/beta")
    horizon: int = Field(300, ge=40, le=2000, description="quarters to solve")
    against_optimum: bool | None = Field(None, description="find the cost against optimal QE")
    kappa_R: float = Field(1000.0, ge=0, le=1e6, description="share held per unit of spread")
    first: Percent = Field(6.0, description="first holdings, % of bonds")
    ar1: float = Field(1.7, description="weight on last quarter's holdings")
    ar2: float = Field(-0.71, description="weight on those of the quarter before")
    size: Size | None = Field(None, description="first holdings, % of GDP; else a full offset")
    decay: float | None = Field(None, ge=0, le=1, description="share kept; else sigma/beta")
    stop: int | None = Field(None, ge=1, description="the last quarter with any holdings")
    holdings: tuple[Percent, ...] = Field((), description="a file, or a list from quarter 1 on")

    @property
    def name(self) -> str:
        return self.label or POLICY_TITLES[self.policy]

    @property
    def is_planned(self) -> bool:
        return self.policy in ("optimal", "joint")

    @property
    def wants_optimum(self) -> bool:
        """By default, only the user's own path is compared with the optimum."""
        asked = self.policy == "path" if self.against_optimum is None else self.against_optimum
        return asked and not self.is_planned

    @property
    def episode(self) -> Episode:
        p = Calibration(**{name: getattr(self, name) for name in Calibration.model_fields})
        return Episode(p, self.shock, self.horizon, self.peg, self.cap / 100)

    @property
    def rule(self) -> Rule:
        """The holdings of a policy that is given, not planned."""
        match self.policy:
            case "net-worth":
                return Rule(offsets_net_worth=True)
            case "spread":
                return Rule(kappa_R=self.kappa_R)
            case "programme":
                return Rule(hump(self.horizon, self.first / 100, self.ar1, self.ar2))
            case "fading":
                return self._fading()
            case "path":
                return Rule(np.pad(self.holdings, (0, self.horizon - len(self.holdings))) / 100)
        return Rule()

    def _fading(self) -> Rule:
        quarters = self.episode.quarters
        full_offset = costless_holdings(self.episode)[0]
        first = full_offset if self.size is None else self.size / 100 / self.debt_ratio
        decay = self.sigma / self.beta if self.decay is None else self.decay
        return Rule(first * decay ** (quarters - 1) * (quarters <= (self.stop or self.horizon)))

    def require_consistency(self) -> None:
        self.require_steady_state()
        if abs(self.shock) >= self.N_ss:
            raise ValueError(
                f"a shock of {self.shock:g} exceeds banks' whole net worth of {self.N_ss:.3g}. "
                "It is in goods, not percent: the paper's is -0.1"
            )
        if abs(self.ar2) >= 1 or abs(self.ar1) >= 1 - self.ar2:
            raise ValueError("the programme never dies out; keep |ar2| < 1 and |ar1| < 1 - ar2")
        if self.policy == "path" and not self.holdings:
            raise ValueError("the policy 'path' needs holdings: name a file, or list them")
        if len(self.holdings) > self.horizon:
            raise ValueError(
                f"the holdings run for {len(self.holdings)} quarters, past the horizon of "
                f"{self.horizon}; lengthen the horizon or shorten the path"
            )


class Scenario(Case):
    """Settings common to all cases. With `sizes`, it is a table of gains instead."""

    title: str = Field("", description="the heading of tables and figures")
    cases: tuple[Case, ...] = Field((), max_length=20, description="each changes some settings")
    sizes: Annotated[tuple[_SizeInTable, ...], _Listed] = Field(
        (), max_length=50, description="tabulate the gains from these sizes, % of GDP"
    )
    shocks: Annotated[tuple[float, ...], _Listed] = Field(
        (), max_length=50, description="tabulate those gains for each of these shocks"
    )

    @property
    def heading(self) -> str:
        return self.title or ("Policies compared" if self.cases else self.name)

    @property
    def common(self) -> dict[str, Any]:
        """The settings given that no case changes."""
        changed = {name for case in self.cases for name in case.model_fields_set}
        return self.model_dump(exclude_unset=True, exclude=changed)

    def case(self, **changes: Any) -> Case:
        return Case(**self.model_dump(include=set(Case.model_fields)) | changes)

    def all_cases(self) -> list[Case]:
        """Each case in full. One that has no label is named after what it changes."""
        listed = [case.model_dump(exclude_unset=True) for case in self.cases]
        return [self.case(**{"label": _label(own)} | own) for own in listed] or [self.case()]

    def changed(self, changes: Mapping[str, object]) -> "Scenario":
        """Apply a caller's settings. They must not replace a setting that any case sets itself."""
        kept = self.model_dump(exclude_unset=True)
        changes = {"policy": "path", **changes} if "holdings" in changes else changes
        replaced = set(changes)
        if str(changes.get("policy", self.policy)).strip().lower() != self.policy:
            replaced |= {"title", *_BELONGS_TO}
            kept.pop("label", None)
        if "shock" in changes:
            replaced.add("shocks")
        if clash := sorted(replaced & {name for case in kept.get("cases", ()) for name in case}):
            raise UsageError(
                f"This scenario's cases each have their own {listing(clash)}. Choose another "
                f"scenario, or edit a copy of this one{either(' (--write-scenario FILE)', '')}."
            )
        kept = {name: value for name, value in kept.items() if name not in replaced}
        try:
            return validated(Scenario, {**kept, **changes}, "In the settings given")
        except DataError as error:
            raise UsageError(str(error)) from None

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        if self.shocks and not self.sizes:
            raise ValueError("shocks is for a table of gains; add sizes, or use shock")
        if self.sizes and (self.cases or self.size is not None or self.against_optimum):
            raise ValueError("a table of gains (sizes) takes no cases, size or against_optimum")
        cases = self.all_cases()
        _reject_unused(self.model_fields_set, {case.policy for case in cases})
        for own, case in zip(self.cases, cases, strict=False):
            _reject_unused(own.model_fields_set, {case.policy}, f"in case {case.name!r}, ")
        for case in [*cases, *(self.case(shock=shock) for shock in self.shocks)]:
            try:
                case.require_consistency()
            except ValueError as fault:
                raise ValueError(
                    (f"in case {case.name!r}, " if self.cases else "") + str(fault)
                ) from None
        if len({case.name for case in cases}) < len(cases):
            raise ValueError("two cases have the same name; give each its own label")
        return self


def _label(own: Mapping[str, object]) -> str:
    return ", ".join(f"{name} {value}" for name, value in own.items() if name != "holdings")


def _reject_unused(given: set[str], policies: set[Policy], place: str = "") -> None:
    for name, policy in _BELONGS_TO.items():
        if name in given and policy not in policies:
            raise ValueError(
                f"{place}{name} would have no effect; remove it, or set the policy to {policy!r}"
            )
