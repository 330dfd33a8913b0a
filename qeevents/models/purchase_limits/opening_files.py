"""Opening a scenario with the holdings in the ECB's breakdown files."""

import math
from collections.abc import Sequence
from typing import Any

from qeevents.base.caller import option
from qeevents.base.errors import DataError
from qeevents.base.notes import Note
from qeevents.models.purchase_limits import notes
from qeevents.models.purchase_limits.breakdown_files import SUPRANATIONALS, Breakdown
from qeevents.models.purchase_limits.debt_files import issuer_named
from qeevents.models.purchase_limits.economics.scenario import Scenario
from qeevents.quotes.months import month_number, month_text


def opening_holdings(
    scenario: Scenario, start: str, files: Sequence[Breakdown]
) -> tuple[dict[str, dict[str, Any]], list[Note]]:
    """Return issuer keys that set each programme to its file's last holdings before `start`."""
    issuers: dict[str, dict[str, Any]] = {name: {} for name in scenario.issuers}
    remarks: list[Note] = []
    for file in files:
        month = min(month_text(month_number(start) - 1), file.last)
        if month not in file.holdings.index:
            raise DataError(
                f"{file.name} has no holdings from before {start}, when the scenario starts. Use "
                f"a later one, such as august-2026, or move its start with {option('start')}."
            )
        for name, issuer in scenario.issuers.items():
            if before := issuer.holdings.get(file.programme):
                issuers[name][file.programme] = {"bn": 0, "maturity_years": before.maturity_years}
        unknown = []
        for code, (amount, years) in _held(file, month).items():
            if not (shares := _shares(code, scenario)):
                unknown.append(code)
            for name, share in shares.items():
                held = {"bn": amount * share, "maturity_years": years, "as_of": month}
                issuers[name][file.programme] = held
        if unknown:
            remarks.append(notes.holdings_left_out(file.name, unknown))
        if month < file.last and start == scenario.start:
            after = month_text(month_number(file.last) + 1)
            remarks.append(notes.later_holdings_unused(file.name, month, file.last, after))
    return issuers, remarks


def _held(file: Breakdown, month: str) -> dict[str, tuple[float, float]]:
    """Return each issuer's holdings and their mean maturity.

    A maturity of zero means that all bonds are repaid. Any amount left in the cumulative purchases
    is then a premium that was paid, so the issuer is left out.
    """
    held = {}
    for code in file.holdings:
        amount, years = float(file.holdings[code][month]), float(file.maturities[code][month])
        if amount > 0 and math.isnan(years):
            raise DataError(
                f"{file.name} gives no mean maturity for {code} in {month}. Use the ECB's whole "
                "file, with its block headed WAM."
            )
        if amount > 0 and years:
            held[str(code)] = amount, years
    return held


def _shares(code: str, scenario: Scenario) -> dict[str, float]:
    """The files give one total for supranationals, which is split in proportion to their debt."""
    if code != SUPRANATIONALS:
        name = issuer_named(code, scenario.named("sovereign"))
        return {name: 1.0} if name else {}
    debts = {name: scenario.issuers[name].rough_debt for name in scenario.named("supranational")}
    whole = sum(debts.values())
    return {name: debt / whole if whole else 1 / len(debts) for name, debt in debts.items()}
