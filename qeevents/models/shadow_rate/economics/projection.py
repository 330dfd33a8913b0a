"""Rules that project each programme's holdings beyond its last known month. Amounts are EUR bn.

Holdings stay constant until a rule changes them, and rules apply in the order written.
"""

from dataclasses import dataclass
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import BeforeValidator, Field, model_validator

from qeevents.base.arrays import Floats, Integers
from qeevents.base.text import suggestion
from qeevents.base.validation import Schema
from qeevents.quotes.months import checked_month, month_number, month_text

Month = Annotated[int, BeforeValidator(lambda text: month_number(checked_month(text)))]
Amount = Annotated[float, Field(ge=0, le=1e9)]
Names = Annotated[
    list[str], BeforeValidator(lambda v: [v] if isinstance(v, str) else v), Field(min_length=1)
]


class RuleError(Exception):
    """A rule cannot be applied. The caller adds its place in the scenario."""


@dataclass
class Account:
    """One programme's holdings and mean maturity on the ledger's months; rules change them."""

    name: str
    launch: int
    last_known: int
    amounts: Floats
    maturities: Floats


@dataclass(frozen=True)
class Ledger:
    months: Integers
    accounts: dict[str, Account]

    def __getitem__(self, name: str) -> Account:
        if name not in self.accounts:
            near = suggestion(name, self.accounts) or " Add it under `programmes`."
            raise RuleError(f"there is no programme {name!r}.{near}")
        return self.accounts[name]

    def at(self, values: Floats, month: int) -> float:
        return float(np.interp(month, self.months, values))

    def projected(self, name: str, month: int) -> Account:
        """Return an account that is to change from `month` on."""
        account = self[name]
        if month <= account.last_known:
            raise RuleError(
                f"the holdings of {name} are given up to {month_text(account.last_known)}, so no "
                f"rule can change them in {month_text(month)}. Name a later month."
            )
        return account


class PastPace(Schema):
    """Go on shrinking in a straight line, at the pace of the last `months`, down to zero."""

    rule: Literal["past-pace"]
    programmes: Names
    months: int = Field(12, ge=1, le=600)

    def apply(self, ledger: Ledger) -> None:
        for account in (ledger[name] for name in self.programmes):
            last, ahead = account.last_known, ledger.months - account.last_known
            level, earlier = (ledger.at(account.amounts, m) for m in (last, last - self.months))
            if last - self.months < account.launch or (level and earlier <= level):
                raise RuleError(
                    f"{account.name} did not shrink over the {self.months} months to "
                    f"{month_text(last)}. Change `months`, or use the rule run-down."
                )
            line = np.maximum(level + (level - earlier) / self.months * ahead, 0)
            account.amounts = np.where(ahead > 0, line, account.amounts)


class Lend(Schema):
    """Add an amount in each month named, and subtract it from the programme `instead_of`."""

    rule: Literal["lend"]
    programme: str
    amounts: dict[Month, Amount] = Field(min_length=1)
    instead_of: str | None = None

    def apply(self, ledger: Ledger) -> None:
        added = sum(amount * (ledger.months >= month) for month, amount in self.amounts.items())
        ledger.projected(self.programme, min(self.amounts)).amounts += added
        if self.instead_of:
            other = ledger.projected(self.instead_of, min(self.amounts))
            other.amounts -= added
            if other.amounts.min() < 0:
                raise RuleError(f"{other.name} would fall below zero. Lower the amounts.")


class Repay(Schema):
    """Take off a share of what is outstanding in one month."""

    rule: Literal["repay"]
    programme: str
    month: Month
    share: float = Field(ge=0, le=1)

    def apply(self, ledger: Ledger) -> None:
        account = ledger.projected(self.programme, self.month)
        repaid = self.share * ledger.at(account.amounts, self.month)
        account.amounts = np.maximum(account.amounts - repaid * (ledger.months >= self.month), 0)


class Buy(Schema):
    """Buy `monthly` in total each month, split as the programmes grew during `shares_as_in`."""

    rule: Literal["buy"]
    programmes: Names
    monthly: Amount
    until: Month
    shares_as_in: tuple[Month, Month] | None = None

    def apply(self, ledger: Ledger) -> None:
        accounts = [ledger.projected(name, self.until) for name in self.programmes]
        for account, share in zip(accounts, self._shares(ledger, accounts), strict=True):
            months = np.clip(ledger.months, account.last_known, self.until) - account.last_known
            account.amounts += share * self.monthly * months

    def _shares(self, ledger: Ledger, accounts: list[Account]) -> Floats:
        if len(accounts) == 1:
            return np.ones(1)
        if not self.shares_as_in:
            raise RuleError("say how to divide the purchases: `shares_as_in: [2015-03, 2015-06]`.")
        first, last = self.shares_as_in
        growth = np.array(
            [ledger.at(a.amounts, last) - ledger.at(a.amounts, first - 1) for a in accounts]
        )
        if growth.min() < 0 or not growth.any() or last > min(a.last_known for a in accounts):
            raise RuleError("`shares_as_in` must span known months in which these programmes grew.")
        return np.asarray(growth / growth.sum())


class RunDown(Schema):
    """Move in a straight line to `level`, by `until` or over a multiple of the mean maturity."""

    rule: Literal["run-down"]
    programmes: Names
    after: Month | None = None
    until: Month | None = None
    times_maturity: float | None = Field(None, gt=0, le=100)
    level: Amount = 0.0

    @model_validator(mode="after")
    def _one_pace(self) -> Self:
        if (self.until is None) == (self.times_maturity is None):
            raise ValueError("give either `until` or `times_maturity`")
        return self

    def apply(self, ledger: Ledger) -> None:
        for name in self.programmes:
            start = ledger[name].last_known if self.after is None else self.after
            account = ledger.projected(name, start + 1)
            life = 12 * (self.times_maturity or 0) * ledger.at(account.maturities, start)
            end = start + max(life, 1) if self.until is None else self.until
            if end <= start:
                raise RuleError(f"`until` must come after {month_text(start)}.")
            ends = ledger.at(account.amounts, start), self.level
            line = np.interp(ledger.months, (start, end), ends)
            account.amounts = np.where(ledger.months > start, line, account.amounts)


Rule = Annotated[PastPace | Lend | Repay | Buy | RunDown, Field(discriminator="rule")]
