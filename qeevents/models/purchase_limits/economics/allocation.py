"""How the budget is divided among issuers, and between the ECB and national central banks."""

from dataclasses import dataclass

import numpy as np

from qeevents.base.arrays import Flags, Floats, Integers
from qeevents.models.purchase_limits.economics.rules import Rules
from qeevents.models.purchase_limits.economics.scenario import Scenario


@dataclass(frozen=True, eq=False)
class Roster:
    """The issuers of a run. `home` points from an agency to its country, else to itself."""

    names: list[str]
    kinds: list[str]
    home: Integers

    @classmethod
    def of(cls, scenario: Scenario) -> "Roster":
        """Sovereigns, then supranationals, then agencies if the rules ever allow them."""
        names = scenario.named("sovereign") + scenario.named("supranational")
        if any(rules.agencies for rules in scenario.timeline().values()):
            names += scenario.named("agency")
        issuers = [scenario.issuers[name] for name in names]
        home = [names.index(it.country or name) for name, it in zip(names, issuers, strict=True)]
        return cls(names, [issuer.kind for issuer in issuers], np.array(home))

    def are(self, kind: str) -> Flags:
        return np.array([each == kind for each in self.kinds])

    def at_home(self, amounts: Floats) -> Floats:
        """Add each agency's amount to its country's."""
        return sum_by(self.home, amounts, len(self.home))


@dataclass(frozen=True, eq=False)
class Terms:
    """What one set of rules means for each issuer."""

    rules: Rules
    deposit_rate_pct: float
    key: Floats
    share: Floats
    quota: Floats
    ecb_share: Floats
    issue_limit: Floats
    issuer_limit: Floats
    admitted: Flags
    standing_in: Flags

    @property
    def floor(self) -> float:
        return self.rules.floor(self.deposit_rate_pct)


def sum_by(group: Integers, amounts: Floats, groups: int) -> Floats:
    return np.bincount(group, amounts, groups).astype(np.float64, copy=False)


def ratio(above: Floats, below: Floats) -> Floats:
    """Divide, and return zero where the denominator is not positive."""
    return np.divide(above, below, out=np.zeros(np.shape(above)), where=below > 0)


def terms_of(rules: Rules, roster: Roster, opening_debt: Floats, deposit_rate_pct: float) -> Terms:
    """Share out the month's public-sector budget B.

    A country's quota is B (1 - s) k, with s the supranationals' share and k its capital key over
    the sum of all keys. Supranationals share B s in proportion to their opening debt.
    """
    supranational = roster.are("supranational")
    keys = np.array([rules.capital_key.get(name, 0.0) for name in roster.names])
    k = keys / keys.sum()
    weights = opening_debt * supranational if opening_debt[supranational].any() else supranational
    B, s = rules.monthly_bn * rules.public_share, rules.supranational_share
    admitted = np.array([name not in rules.excluded for name in roster.names])
    return Terms(
        rules,
        deposit_rate_pct,
        key=k,
        share=(1 - s) * k + s * weights / (weights.sum() or 1),
        quota=B * (1 - s) * k + B * s * weights / (weights.sum() or 1),
        ecb_share=np.where(supranational, 0, rules.ecb_share / ((1 - s) or 1)),
        issue_limit=np.where(supranational, rules.supranational_issue_limit, rules.issue_limit),
        issuer_limit=np.where(supranational, rules.supranational_issuer_limit, rules.issuer_limit),
        admitted=admitted,
        standing_in=roster.are("agency") & admitted & admitted[roster.home] & rules.agencies,
    )


def reinvested_share(rules: Rules, redemptions: float) -> float:
    """The share of redemptions to buy again: more than `reinvest` if run-off is capped."""
    if rules.run_off_cap_bn is None or not redemptions:
        return rules.reinvest
    return max(rules.reinvest, 1 - rules.run_off_cap_bn * rules.public_share / redemptions)


def stand_in(gap: Floats, capacity: Floats, roster: Roster) -> Floats:
    """What agencies sell to fill their country's `gap`, each in proportion to its `capacity`."""
    filled = np.minimum(1, ratio(gap, roster.at_home(capacity)))
    return capacity * filled[roster.home]
