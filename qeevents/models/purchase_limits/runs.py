"""How the options of the public functions change a scenario, and running it."""

import math
import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from typing import Any

from qeevents.base.arguments import checked, choose, given_or
from qeevents.base.caller import option
from qeevents.base.errors import DataError, UsageError
from qeevents.base.frames import as_pandas
from qeevents.base.paths import PathLike
from qeevents.models import deposit_rate
from qeevents.models.purchase_limits import frames, notes
from qeevents.models.purchase_limits.breakdown_files import (
    Breakdown,
    opening_holdings,
    read_breakdowns,
)
from qeevents.models.purchase_limits.debt_files import issuer_named
from qeevents.models.purchase_limits.economics.allocation import Roster
from qeevents.models.purchase_limits.economics.cautions import (
    on_dates,
    on_deposit_rate,
    on_holdings,
)
from qeevents.models.purchase_limits.economics.layers import overlaid, with_rules_throughout
from qeevents.models.purchase_limits.economics.opening import Opening, life_in_months
from qeevents.models.purchase_limits.economics.scenario import Scenario
from qeevents.models.purchase_limits.economics.simulation import simulate
from qeevents.models.purchase_limits.record import record_frame
from qeevents.models.purchase_limits.redemption_files import Redemptions, read_redemptions
from qeevents.models.purchase_limits.results import PurchaseRun
from qeevents.models.purchase_limits.scenario_files import Draft, read_draft, with_lists
from qeevents.models.purchase_limits.sheet import Sheet
from qeevents.models.scenarios import ScenarioLike
from qeevents.quotes.months import month_number, month_text
from qeevents.readers.cells.dates import parse_day
from qeevents.readers.layouts.records import TableLike
from qeevents.readers.options import ReadOptions

_MAX_MONTHS = 200 * 12
_MAX_PACE_BN = 5000


@dataclass(frozen=True)
class RunChoices:
    """The options as the caller gave them, before they are checked."""

    to: str | date | None
    buy_until: str | date | None
    run_off: bool | None
    reinvest: object
    agencies: object
    bonds: object
    buckets: object
    issuer: object
    date_order: str | None
    decimal: str | None
    holdings: object
    start: str | date | None
    pace: object
    redemptions: object


def run_together(
    scenarios: Iterable[ScenarioLike], options: RunChoices, actual: object = None
) -> list[PurchaseRun]:
    """Apply the same options to each scenario, and run them all to the same last month."""
    run_off, issuers = given_or("run_off", options.run_off, False), _issuers(options.issuer)
    read_options = ReadOptions.parse({"date_order": options.date_order, "decimal": options.decimal})
    opening = read_breakdowns(_files("holdings", options.holdings), read_options)
    record = read_breakdowns(_files("actual", actual), read_options)
    due = read_redemptions(_files("redemptions", options.redemptions), read_options)
    drafts = [_with_options(scenario, options, opening, read_options) for scenario in scenarios]
    drafts = [_with_redemptions(draft, due) for draft in drafts]
    if options.to:
        last = _month(options.to, "The end")
    else:
        last = max(_last_month(draft.scenario, run_off) for draft in drafts)
    return [_run(draft, last, issuers, record) for draft in drafts]


def _issuers(given: object) -> list[str]:
    if given is None:
        return []
    lists = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    if not all(isinstance(each, str) for each in lists):
        raise UsageError(f"{option('issuer')} is a name or a list of names, not {given!r}.")
    words = [word.strip() for each in lists if each for word in str(each).split(",")]
    return [word for word in words if word != "all"]


def _files(keyword: str, given: object) -> list[PathLike]:
    if given is None:
        return []
    files: list[Any] = list(given) if isinstance(given, list | tuple) else [given]
    if not all(isinstance(each, str | os.PathLike) for each in files):
        raise UsageError(
            f"{option(keyword)} is one of the ECB's files, or a list of them, "
            f"not {type(given).__name__}."
        )
    return files


def _debt_list(keyword: str, given: object) -> TableLike | None:
    if given is None or isinstance(given, str | os.PathLike):
        return given
    if (frame := as_pandas(given)) is None:
        raise UsageError(f"{option(keyword)} is a file or a table, not {type(given).__name__}.")
    return frame


def _with_options(
    source: ScenarioLike,
    options: RunChoices,
    opening: Sequence[Breakdown],
    read_options: ReadOptions,
) -> Draft:
    buckets, bonds = _debt_list("buckets", options.buckets), _debt_list("bonds", options.bonds)
    draft = with_lists(read_draft(source, Path(), read_options), buckets, bonds, read_options)
    title = draft.scenario.title or draft.name
    draft = _with_opening(draft, options, opening)
    scenario = draft.scenario
    given = {"reinvest": options.reinvest, "agencies": options.agencies}
    rules: dict[str, object] = {key: value for key, value in given.items() if value is not None}
    if "agencies" in rules:
        rules["agencies"] = checked("agencies", options.agencies, bool)
    if "reinvest" in rules:
        rules["run_off_cap_bn"] = None
    if options.pace is not None:
        rules["monthly_bn"] = _pace(options.pace)
    try:
        if rules:
            scenario = with_rules_throughout(scenario, rules, "The options")
        if options.buy_until:
            month = _month(options.buy_until, "The last month of purchases")
            dates = {"buy_until": month, "to": scenario.to and max(month, scenario.to)}
            scenario = overlaid(scenario, dates, "The options")
    except DataError as error:
        raise UsageError(str(error)) from None
    return replace(draft, scenario=scenario.model_copy(update={"title": title}))


def _with_opening(draft: Draft, options: RunChoices, opening: Sequence[Breakdown]) -> Draft:
    """Move the start, and take the last holdings before it from the ECB's files."""
    if not (options.start or opening):
        return draft
    scenario = draft.scenario
    start = _month(options.start, "The start") if options.start else scenario.start
    issuers, remarks = opening_holdings(scenario, start, opening)
    unpriced = (scenario.issuers[name] for name, held in issuers.items() if held)
    if any(it.yield_pct is None and it.holdings_yield_pct is None for it in unpriced):
        raise DataError(
            f"{draft.name} is a scenario of {scenario.start[:4]}, and does not say what all these "
            "holdings earn. Name the scenario october-2026, or add holdings_yield_pct to your own."
        )
    layer: dict[str, object] = {
        "start": start,
        "buy_until": max(start, scenario.buy_until),
        "to": scenario.to and max(start, scenario.to),
        "issuers": issuers,
    }
    # buy_until cannot lie before the start, but purchases that had ended must not begin again.
    if start > scenario.buy_until and not options.buy_until:
        layer["rules"] = {"monthly_bn": 0}
    said = (*draft.notes, *(note for file in opening for note in file.notes), *remarks)
    return Draft(overlaid(scenario, layer, draft.name), draft.name, said)


def _with_redemptions(draft: Draft, files: Sequence[Redemptions]) -> Draft:
    """Let the files' months take the place of the scenario's, and keep its other months."""
    if not files:
        return draft
    programmes = {file.programme: {"redemptions_bn": file.by_month} for file in files}
    layer = {"title": draft.scenario.title, "programmes": programmes}
    scenario, said = overlaid(draft.scenario, layer, draft.name), list(draft.notes)
    for file in files:
        kinds = {it.kind for it in scenario.issuers.values() if file.programme in it.holdings}
        if not kinds or max(file.by_month) < scenario.start:
            said.append(notes.redemptions_unused(file.name, file.programme.upper()))
        elif "supranational" not in kinds:
            said.append(notes.redemptions_include_supranationals(file.name))
    return Draft(scenario, draft.name, tuple(said))


def _pace(given: object) -> float:
    pace: float = checked("pace", given, float)
    if not 0 <= pace <= _MAX_PACE_BN:
        raise UsageError(
            f"{option('pace')} is {pace:g}. Give billions a month, from 0 to {_MAX_PACE_BN:,}."
        )
    return pace


def _month(day: str | date, what: str) -> str:
    return parse_day(day, what).isoformat()[:7]


def _last_month(scenario: Scenario, run_off: bool) -> str:
    if not run_off:
        return scenario.last_month
    timeline = scenario.timeline()
    longest = max(rules.window[1] for rules in timeline.values())
    ends = [month_number(max(scenario.buy_until, *timeline)) + longest]
    ends += [
        month_number(scenario.start) + math.ceil(life_in_months(held.maturity_years))
        for issuer in scenario.issuers.values()
        for held in issuer.holdings.values()
    ]
    if scenario.programmes:  # published redemptions change how long the rest takes
        months = Opening.of(scenario, Roster.of(scenario)).months_to_run_off
        ends.append(month_number(scenario.start) + math.ceil(months))
    return month_text(max(ends))


def _run(draft: Draft, last: str, issuers: list[str], actual: Sequence[Breakdown]) -> PurchaseRun:
    scenario = draft.scenario
    if not 0 <= month_number(last) - month_number(scenario.start) < _MAX_MONTHS:
        raise UsageError(
            f"{draft.name} starts in {scenario.start} and cannot run to {last}. "
            f"End it after its start, and within {_MAX_MONTHS // 12} years."
        )
    months = range(month_number(scenario.start), month_number(last) + 1)
    rates = deposit_rate.monthly_means(map(month_text, months))
    try:
        history = simulate(scenario, rates)
    except DataError as error:
        raise DataError(f"{draft.name}: {error}") from None
    names = history.roster.names
    chosen = [issuer_named(word, names) or choose(word, names, "issuer") for word in issuers]
    shown = list(dict.fromkeys(chosen))
    sheet = Sheet(history, shown or names)
    tables = frames.tidy_tables(sheet)
    said = [*draft.notes, *on_dates(scenario, last), *on_holdings(scenario)]
    if actual:
        tables["record"], remarks = record_frame(sheet, actual)
        said += [*(note for file in actual for note in file.notes), *remarks]
    on_income = tuple(on_deposit_rate(history, rates, deposit_rate.KNOWN_UNTIL))
    published = (month for it in scenario.programmes.values() for month in it.redemptions_bn)
    said = list(dict.fromkeys(said))
    return PurchaseRun.of(
        tables, scenario.title, shown, tuple(said), on_income, max(published, default="")
    )
