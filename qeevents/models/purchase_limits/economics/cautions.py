"""Finding inputs that are valid, but may not be what was meant."""

from collections.abc import Iterable, Iterator

import numpy as np

from qeevents.base.arrays import Floats
from qeevents.base.notes import Note
from qeevents.models.purchase_limits import notes
from qeevents.models.purchase_limits.economics.scenario import Scenario
from qeevents.models.purchase_limits.economics.simulation import Simulation
from qeevents.quotes.months import month_number, month_text

_SIZE_FACTOR = 10
_RATES_APART_PP = 0.5


def on_dates(scenario: Scenario, last: str) -> Iterator[Note]:
    """Warn that extending the run, or a later change of pace, does not extend net purchases."""
    late = [
        month
        for month, change in scenario.changes.items()
        if month > scenario.buy_until and "monthly_bn" in change.model_fields_set
    ]
    buys = any(rules.monthly_bn for rules in scenario.timeline().values())
    if buys and (late or last > max(scenario.buy_until, scenario.last_month)):
        yield notes.net_purchases_end(scenario.title, scenario.buy_until, min(late, default=None))


def on_holdings(scenario: Scenario) -> Iterator[Note]:
    """Warn if holdings predate the month before the start, so their run-off is simulated."""
    month_before = month_text(month_number(scenario.start) - 1)
    dated = {
        (programme, held.as_of)
        for issuer in scenario.issuers.values()
        for programme, held in issuer.holdings.items()
        if held.as_of
        and held.as_of < month_before
        and not _is_published(scenario, programme, held.as_of)
    }
    for programme, month in sorted(dated):
        yield notes.holdings_run_forward(programme.upper(), month, scenario.start)


def _is_published(scenario: Scenario, programme: str, as_of: str) -> bool:
    """Say whether redemptions are known for every month from some holdings' date to the start."""
    months = map(month_text, range(month_number(as_of) + 1, month_number(scenario.start)))
    return set(months) <= scenario.programme(programme).redemptions_bn.keys()


def on_deposit_rate(history: Simulation, actual_pct: Floats, known_until: str) -> Iterator[Note]:
    """Add notes where the ECB's rate is not known, and where the scenario's is far from it."""
    start = month_number(history.scenario.start)
    known = max(month_number(known_until) - start + 1, 0)
    if any(terms.rules.deposit_rate_pct == "actual" for terms in history.terms[known:]):
        yield notes.deposit_rate_held(known_until, float(actual_pct[-1]))
    own = history.in_force("deposit_rate_pct")
    gaps = np.nan_to_num(np.abs(own - actual_pct)[:known])
    if gaps.max(initial=0) > _RATES_APART_PP:
        t = int(gaps.argmax())
        yield notes.deposit_rate_not_the_ecbs(
            history.scenario.title, month_text(start + t), float(own[t]), float(actual_pct[t])
        )


def on_listed_debt(before: Scenario, after: Scenario, issuers: Iterable[str]) -> Iterator[Note]:
    """Warn if a list of debt omits legacy holdings, or changes the debt tenfold or more."""
    listed = {name: after.issuers[name] for name in issuers}
    if spread := [name for name, issuer in listed.items() if issuer.legacy_bn]:
        yield notes.legacy_holdings_spread(spread)
    for name, issuer in listed.items():
        old, new = before.issuers[name].rough_debt, issuer.rough_debt
        if old and not old / _SIZE_FACTOR < new < old * _SIZE_FACTOR:
            yield notes.debt_of_another_size(name, round(new, 1), round(old, 1))
