"""The wording of every note on a purchase programme. Months are written like 2015-03."""

from collections.abc import Sequence

from qeevents.base.caller import either, option
from qeevents.base.notes import CAUTION, INFO, SERIOUS, kind
from qeevents.base.text import counted, listing


@kind(CAUTION)
def net_purchases_end(scenario: str, buy_until: str, unused_change: str | None) -> str:
    unused = f", before the change of monthly_bn in {unused_change}" if unused_change else ""
    return (
        f"{scenario}: net purchases end with {buy_until}{unused}. "
        f"To buy for longer, use {either('--buy-until', 'the keyword')} or the key buy_until."
    )


@kind(CAUTION)
def legacy_holdings_spread(issuers: Sequence[str]) -> str:
    return (
        f"No row gives the legacy holdings of {listing(issuers)}, so the scenario's are assumed "
        "to be spread like the debt. Fill in a column legacy_bn to place them."
    )


@kind(SERIOUS)
def debt_of_another_size(issuer: str, listed_bn: float, scenario_bn: float) -> str:
    return (
        f"The list gives {issuer} a debt of {listed_bn:,.1f} bn in place of {scenario_bn:,.1f} bn. "
        "Check that it is complete, and in billions."
    )


@kind(INFO)
def debt_not_in_euros(file: str, rows: int) -> str:
    return f"{file}: left out {counted(rows, 'row')} of debt not in euros."


@kind(INFO)
def debt_already_repaid(file: str, rows: int, start: str) -> str:
    return f"{file}: left out {counted(rows, 'row')} of debt repaid before {start}."


@kind(SERIOUS)
def debt_yields_like_fractions(file: str, under: float) -> str:
    return f"{file}: every yield is under {under:g}. They are read as percent, not as fractions."


@kind(CAUTION)
def debt_columns_absent(file: str, columns: Sequence[str]) -> str:
    return f"{file} has no column {' or '.join(columns)}, so each issuer's is used."


@kind(SERIOUS)
def breakdown_does_not_add_up(file: str, issuer: str, summed_mn: float, stated_mn: float) -> str:
    return (
        f"{file}: net purchases of {issuer} add up to {summed_mn:,.0f} mn, which is used, but the "
        f"file's own total is {stated_mn:,.0f} mn. Check that it is as the ECB published it."
    )


@kind(CAUTION)
def holdings_left_out(file: str, issuers: Sequence[str]) -> str:
    return (
        f"{file}: left out the holdings of {listing(issuers)}, because the scenario has no such "
        "issuer."
    )


@kind(INFO)
def later_holdings_unused(file: str, used: str, latest: str, start: str) -> str:
    return (
        f"{file}: the holdings of {used} are used, as the scenario starts after that month. To "
        f"open with those of {latest}, add {option('start', start)}."
    )


@kind(CAUTION)
def holdings_run_forward(programme: str, as_of: str, start: str) -> str:
    return (
        f"The {programme}'s holdings are those of {as_of}. They are taken to have run off until "
        f"{start}, with nothing bought or reinvested."
    )


@kind(CAUTION)
def record_not_simulated(file: str, issuers: Sequence[str]) -> str:
    return f"{file}: left out {listing(issuers)}, of which the scenario has no such holdings."


@kind(INFO)
def deposit_rate_held(known_until: str, rate_pct: float) -> str:
    return (
        f"After {known_until} the deposit rate is assumed to stay at {rate_pct:.2f}%. For another "
        "path, set deposit_rate_pct under the scenario's changes."
    )


@kind(CAUTION)
def deposit_rate_not_the_ecbs(scenario: str, month: str, own_pct: float, actual_pct: float) -> str:
    return (
        f"{scenario}: the deposit rate is {own_pct:.2f}% in {month}, when the ECB's was "
        f"{actual_pct:.2f}%. For net income at the ECB's rate, set deposit_rate_pct: actual."
    )


@kind(CAUTION)
def redemptions_unused(file: str, programme: str) -> str:
    return (
        f"{file} is not used, as the run has no opening holdings of the {programme} in its months."
    )


@kind(SERIOUS)
def redemptions_include_supranationals(file: str) -> str:
    return (
        f"{file} includes supranationals' bonds, which this scenario lacks, so the countries' "
        "holdings run off too fast. The scenario october-2026 has them."
    )


@kind(CAUTION)
def spans_differ(first: str, second: str) -> str:
    return (
        f"A runs from {first} and B from {second}, so their purchases and income are sums over "
        f"different spans. {option('start')} gives both one start."
    )
