"""A scenario: the rules, their changes, the issuers' debt, and which inputs are assumed."""

from collections.abc import Iterable, Iterator
from datetime import date
from typing import Literal, Self, get_args

from pydantic import Field, model_validator

from qeevents.base.text import suggestion
from qeevents.base.validation import Schema
from qeevents.models.purchase_limits.economics.fields import (
    Billions,
    DatedBillions,
    Month,
    Percent,
    Price,
    Years,
)
from qeevents.models.purchase_limits.economics.rules import Rules

Input = Literal["debt", "maturities", "price", "yield", "legacy", "issuance", "holdings", "rules"]
INPUTS: tuple[Input, ...] = get_args(Input)
PROGRAMMES = ("pspp", "pepp")
_LARGEST_BOND_BN = 500


class Debt(Schema):
    """Some of an issuer's debt. What is left out here is taken from the issuer."""

    face_bn: Billions
    legacy_bn: Billions | None = None
    price: Price | None = None
    yield_pct: Percent | None = None

    @model_validator(mode="after")
    def _legacy_is_part_of_it(self) -> Self:
        if (self.legacy_bn or 0) > self.face_bn:
            raise ValueError("legacy_bn is more than face_bn, of which it is a part. Correct one")
        return self


class Bucket(Debt):
    """Debt spread evenly between two times to maturity, measured at the start of the run."""

    from_years: Years
    to_years: Years
    holdout: bool = False

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if self.to_years <= self.from_years:
            raise ValueError("to_years must be more than from_years")
        if self.holdout and self.legacy_bn:
            raise ValueError("a holdout has no legacy holdings. Remove holdout or legacy_bn")
        return self


class Bond(Debt):
    maturity: date = Field(lt=date(2200, 1, 1))

    @model_validator(mode="after")
    def _is_in_billions(self) -> Self:
        if self.face_bn > _LARGEST_BOND_BN:
            raise ValueError(
                f"a face value of {self.face_bn:,.0f} is over the limit of {_LARGEST_BOND_BN} "
                "for one bond. Give it in billions of euros"
            )
        return self


class Holding(Schema):
    """What a programme holds of an issuer at the end of the month `as_of`, or else at the start."""

    bn: Billions
    maturity_years: float = Field(gt=0, le=40)
    as_of: Month | None = None


class Programme(Schema):
    """What is published of a programme's opening holdings only in total, over all issuers."""

    amortised_bn: Billions = 0
    """Premiums that the holdings at cost include, but that are written off and never repaid."""
    redemptions_bn: dict[Month, Billions] = Field(default_factory=dict)


class Issuer(Schema):
    """`debt_bn` and `issuance_bn` cover 2 to 31 years to maturity, whatever the rules' window."""

    kind: Literal["sovereign", "supranational", "agency"] = "sovereign"
    country: str | None = None
    profile: str | None = None
    buckets: tuple[Bucket, ...] = ()
    bonds: tuple[Bond, ...] = ()
    debt_bn: Billions | None = None
    total_debt_bn: Billions | None = None
    price: Price = 100
    yield_pct: Percent | None = None
    issuance_bn: DatedBillions = Field(default_factory=dict)
    legacy_bn: Billions | None = None
    legacy_path: DatedBillions = Field(default_factory=dict)
    pspp: Holding | None = None
    pepp: Holding | None = None
    holdings_yield_pct: Percent | None = None

    @property
    def holdings(self) -> dict[str, Holding]:
        return {name: held for name in PROGRAMMES if (held := getattr(self, name))}

    @property
    def rough_debt(self) -> float:
        """The size of its debt, in whichever way that is given."""
        listed = sum(part.face_bn for part in (*self.buckets, *self.bonds))
        return self.debt_bn or self.total_debt_bn or listed

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if sum(map(bool, (self.profile, self.buckets, self.bonds))) > 1:
            raise ValueError("give only one of profile, buckets and bonds")
        if (self.kind == "agency") != (self.country is not None):
            raise ValueError("an agency needs a country, and no other kind of issuer takes one")
        if self.debt_bn is not None and self.total_debt_bn is not None:
            raise ValueError("give only one of debt_bn and total_debt_bn")
        if self.kind == "agency" and self.holdings:
            raise ValueError("opening holdings of an agency count as its country's. Move them")
        if self.legacy_path and self.legacy_bn is not None:
            raise ValueError("give only one of legacy_bn and legacy_path")
        if self.legacy_path and self.bonds:
            raise ValueError("a legacy_path cannot be tested bond by bond. Give legacy_bn instead")
        return self


class Assumption(Schema):
    """An input that was not published. Without `issuers`, it holds for all of them."""

    input: Input
    issuers: tuple[str, ...] | None = None
    why: str = ""


class Scenario(Schema):
    title: str = ""
    based_on: str | None = None
    start: Month
    buy_until: Month
    to: Month | None = None
    rules: Rules
    changes: dict[Month, Rules] = Field(default_factory=dict)
    profiles: dict[str, tuple[Bucket, ...]] = Field(default_factory=dict)
    issuers: dict[str, Issuer]
    programmes: dict[Literal["pspp", "pepp"], Programme] = Field(default_factory=dict)
    bond_file: str | None = None
    bucket_file: str | None = None
    assumed: dict[str, Assumption] = Field(default_factory=dict)

    @property
    def last_month(self) -> str:
        """Where a run stops unless it is told otherwise."""
        return self.to or self.buy_until

    def timeline(self) -> dict[str, Rules]:
        """The rules in force from the first month, and from each change after it."""
        rules = self.rules
        timeline = {self.start: rules}
        for month, change in sorted(self.changes.items()):
            timeline[max(month, self.start)] = rules = rules.after(change)
        return timeline

    def programme(self, name: str) -> Programme:
        return next((it for key, it in self.programmes.items() if key == name), Programme())

    def named(self, kind: str) -> list[str]:
        return [name for name, issuer in self.issuers.items() if issuer.kind == kind]

    def assumed_inputs(self, issuer: str) -> list[Input]:
        marked = {
            assumption.input
            for assumption in self.assumed.values()
            if assumption.issuers is None or issuer in assumption.issuers
        }
        return [each for each in INPUTS if each in marked]

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        for faults in (self._unknown_names(), self._wrong_dates(), self._wrong_rules()):
            for key, fault in faults:
                raise ValueError(f"Key {key!r}: {fault}")
        return self

    def _unknown_names(self) -> Iterator[tuple[str, str]]:
        sovereigns = self.named("sovereign")
        dated = {f"changes.{month}": change for month, change in self.changes.items()}
        for place, rules in {"rules": self.rules, **dated}.items():
            yield from _unknown(f"{place}.capital_key", rules.capital_key, sovereigns, "sovereigns")
            yield from _unknown(f"{place}.excluded", rules.excluded, self.issuers, "issuers")
        for name, it in self.issuers.items():
            yield from _unknown(f"issuers.{name}.country", [it.country], sovereigns, "sovereigns")
            yield from _unknown(f"issuers.{name}.profile", [it.profile], self.profiles, "profiles")
        for title, assumption in self.assumed.items():
            key = f"assumed.{title}.issuers"
            yield from _unknown(key, assumption.issuers or (), self.issuers, "issuers")

    def _wrong_dates(self) -> Iterator[tuple[str, str]]:
        for key, month in (("buy_until", self.buy_until), ("to", self.to)):
            if month and month < self.start:
                yield key, f"{month} is before the start, {self.start}. Give a later month"
        for name, issuer in self.issuers.items():
            for key in ("issuance_bn", "legacy_path"):
                if min(getattr(issuer, key), default=self.start) > self.start:
                    yield f"issuers.{name}.{key}", f"add an amount for the start, {self.start}"
            for key, held in issuer.holdings.items():
                if held.as_of and held.as_of >= self.start:
                    yield (
                        f"issuers.{name}.{key}",
                        f"these are the holdings at the end of {held.as_of}, too late for a start "
                        f"in {self.start}. Start after that month, or give earlier holdings",
                    )

    def _wrong_rules(self) -> Iterator[tuple[str, str]]:
        timeline = self.timeline()
        for month, rules in timeline.items():
            key = f"changes.{month}" if month in self.changes else "rules"
            if fault := rules.contradiction():
                yield key, fault
            if rules.supranational_share and not self.named("supranational"):
                yield key, "no issuer is a supranational. Add one, or set supranational_share: 0"
            if rules.agencies and not self.named("agency"):
                yield key, "no issuer is an agency. Add one, or leave agencies off"
        for name in self.named("sovereign"):
            if name not in timeline[max(timeline)].capital_key:
                yield "rules.capital_key", f"{name!r} has no key. Add one, or give it another kind"


def _unknown(
    key: str, names: Iterable[str | None], known: Iterable[str], what: str
) -> Iterator[tuple[str, str]]:
    for name in names:
        if name is not None and name not in known:
            remedy = suggestion(name, known) or " Add it there, or remove it here."
            yield key, f"{name!r} is not among the scenario's {what}.{remedy}"
