"""An issuer's debt at the start of the programme, by the month in which it falls due."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from qeevents.base.arrays import Flags, Floats
from qeevents.base.errors import DataError
from qeevents.models.purchase_limits.economics.fields import stepwise
from qeevents.models.purchase_limits.economics.scenario import Bond, Bucket, Debt, Issuer, Scenario
from qeevents.quotes.months import month_number

_REFERENCE = (24, 372)
"""The months to maturity that `debt_bn` and `issuance_bn` cover. They are fixed, because if they
followed the rules' window, widening that window would add no debt."""


@dataclass(frozen=True, eq=False)
class Stock:
    """An issuer's debt, with one part for each bucket or bond.

    A part falls due evenly between `first` and `last`, in months from the start. For a bond, they
    span its month of maturity. `price` is market value over face value. `issuance` and
    `legacy_path` have one entry per month.
    """

    bond_by_bond: bool
    first: Floats
    last: Floats
    face: Floats
    legacy: Floats
    price: Floats
    yield_pct: Floats
    holdout: Flags
    issuance: Floats
    legacy_path: Floats

    @property
    def buyable(self) -> Flags:
        """An issuer with holdouts has nothing else that can be bought."""
        return self.holdout if self.holdout.any() else ~self.holdout

    @property
    def reference_face(self) -> Floats:
        """Each part's face value with 2 to 31 years left."""
        return self.face * _share_between(self.first, self.last, *_REFERENCE)

    def ladder(self, months: int) -> Floats:
        """The share of each part that falls due in each month, shape (parts, months)."""
        month = np.arange(months)
        return _share_between(self.first[:, None], self.last[:, None], month, month + 1)

    def like_new_issues(self, floor: float) -> Flags:
        """Which parts new issues resemble: those that can be bought, if there are any."""
        in_range = self.reference_face > 0
        for parts in (self.buyable & (self.yield_pct >= floor), self.buyable):
            if (parts & in_range).any():
                return parts & in_range
        return in_range

    def issue_profile(self, floor: float, months: int) -> Floats:
        """w: how a euro of new issues is spread, shape (parts, months)."""
        face = self.ladder(months) * (self.face * self.like_new_issues(floor))[:, None]
        face[:, : _REFERENCE[0]] = face[:, _REFERENCE[1] :] = 0
        return face / (face.sum() or 1)

    @property
    def reach(self) -> int:
        """The number of months needed to cover the maturity of every part and every new issue."""
        return max(int(np.ceil(self.last.max(initial=0))), _REFERENCE[1])


def opening_stock(scenario: Scenario, name: str, months: int) -> Stock:
    """Fill gaps in buckets or bonds with the issuer's values, and scale them to its totals."""
    issuer = scenario.issuers[name]
    parts: Sequence[Bucket | Bond] = (
        scenario.profiles[issuer.profile] if issuer.profile else issuer.buckets or issuer.bonds
    )
    admitted = any(name not in rules.excluded for rules in scenario.timeline().values())
    if admitted and not parts and not issuer.holdings:
        raise _fault(name, "no debt is given. Add a profile, buckets or bonds, or exclude it")
    first, last = np.array([_span(part, scenario.start) for part in parts]).reshape(-1, 2).T
    holdout = np.array([isinstance(part, Bucket) and part.holdout for part in parts], dtype=bool)
    face = np.array([part.face_bn for part in parts]) * (last > 0)
    in_reference = float(face @ _share_between(first, last, *_REFERENCE))
    issuance = stepwise(issuer.issuance_bn, scenario.start, months) / 12
    if not in_reference and (issuer.debt_bn or issuance.any()):
        raise _fault(name, "debt_bn and issuance_bn need some debt of 2 to 31 years as a pattern")
    if issuer.debt_bn is not None and in_reference:
        face *= issuer.debt_bn / in_reference
    if issuer.total_debt_bn and not face.any():
        raise _fault(name, "total_debt_bn needs a profile, buckets or bonds as a pattern")
    if issuer.total_debt_bn is not None and face.any():
        face *= issuer.total_debt_bn / face.sum()
    return Stock(
        bond_by_bond=bool(issuer.bonds),
        first=first,
        last=last,
        face=face,
        legacy=_legacy(name, issuer, parts, face * ~holdout, first, last),
        price=np.array([part.price or issuer.price for part in parts]) / 100,
        yield_pct=np.array([_yield(name, issuer, part) for part in parts]),
        holdout=holdout,
        issuance=issuance,
        legacy_path=stepwise(issuer.legacy_path, scenario.start, months),
    )


def _span(part: Bucket | Bond, start: str) -> tuple[float, float]:
    if isinstance(part, Bucket):
        return 12 * part.from_years, 12 * part.to_years
    month = month_number(part.maturity.isoformat()[:7]) - month_number(start)
    return float(month), month + 1.0


def _share_between(first: Floats, last: Floats, low: ArrayLike, high: ArrayLike) -> Floats:
    """The share of each span from `first` to `last` that lies between `low` and `high`."""
    overlap = np.minimum(last, high) - np.maximum(first, low)
    share: Floats = np.maximum(overlap, 0) / (last - first)
    return share


def _yield(name: str, issuer: Issuer, part: Debt) -> float:
    for yield_pct in (part.yield_pct, issuer.yield_pct):
        if yield_pct is not None:
            return yield_pct
    raise _fault(name, "yield_pct is missing. Give it here, or for every bucket or bond")


def _legacy(
    name: str, issuer: Issuer, parts: Sequence[Debt], face: Floats, first: Floats, last: Floats
) -> Floats:
    """Take the parts' own legacy holdings as the pattern, or else the debt under 31 years."""
    if issuer.legacy_path:
        return np.zeros(len(parts))
    legacy: Floats = np.array([part.legacy_bn or 0.0 for part in parts]) * (last > 0)
    if issuer.legacy_bn is not None:
        pattern = legacy if legacy.any() else face * _share_between(first, last, 0, _REFERENCE[1])
        legacy = issuer.legacy_bn * pattern / (pattern.sum() or 1)
    if (legacy > face + 1e-9).any() or (issuer.legacy_bn and not legacy.any()):
        raise _fault(
            name,
            "the legacy holdings exceed the debt that they are part of. "
            "Lower legacy_bn, or give all of the issuer's debt",
        )
    return legacy


def _fault(name: str, fault: str) -> DataError:
    return DataError(f"Key {f'issuers.{name}'!r}: {fault}.")
