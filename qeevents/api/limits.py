"""Purchase limits: reading a scenario with its lists of debt, and running it."""

import math
import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from typing import Any, TypedDict, Unpack

import pandas as pd

from qeevents.bundled import bundled
from qeevents.errors import DataError, UsageError, choose, counted, listing, suggestion
from qeevents.files import PathLike, write_whole
from qeevents.models.purchase_limits import frames
from qeevents.models.purchase_limits.fields import month_name, month_number
from qeevents.models.purchase_limits.frames import PurchaseRun
from qeevents.models.purchase_limits.layers import overlaid, with_rules_throughout
from qeevents.models.purchase_limits.notes import on_dates, on_listed_debt
from qeevents.models.purchase_limits.scenario import Bond, Bucket, Scenario
from qeevents.models.purchase_limits.simulation import simulate
from qeevents.quotes.countries import country_named
from qeevents.readers.dates import DATE_ORDERS, parse_day
from qeevents.readers.numbers import DECIMAL_MARKS
from qeevents.readers.records import Headings, Records, find_header, read_records
from qeevents.readers.sheets import read_sheets
from qeevents.readers.yaml_file import read_yaml
from qeevents.validation import validated

SCENARIOS = ("march-2015", "later-rules")
_MOST_MONTHS = 200 * 12
_MOST_LAYERS = 10
_IMPLAUSIBLY_OLD_YEARS = 20

_ISSUER_AND_FACE: Headings = {
    "issuer": ("country",),
    "face_bn": ("face", "face value", "face value (bn)", "outstanding", "amount outstanding"),
}
_REQUIRED: dict[str, Headings] = {
    "bonds": {**_ISSUER_AND_FACE, "maturity": ("maturity date",)},
    "buckets": {**_ISSUER_AND_FACE, "from_years": ("from",), "to_years": ("to",)},
}
_TRAITS: Headings = {
    "price": ("clean price",),
    "yield_pct": ("yield", "yield %", "yield (%)", "ytm"),
    "legacy_bn": ("legacy",),
    "currency": (),
}
_OPTIONAL: dict[str, Headings] = {
    "bonds": {**_TRAITS, "isin": ()},
    "buckets": {**_TRAITS, "holdout": ()},
}

ScenarioLike = PathLike | Mapping[str, Any]
"""A YAML file, the name of a shipped scenario, or a mapping with the keys of such a file."""
DebtLike = PathLike | pd.DataFrame


class PurchaseOptions(TypedDict, total=False):
    """As on the command line. `run_off` goes on until all is repaid, unless `to` is given."""

    to: str | date | None
    buy_until: str | date | None
    run_off: bool
    reinvest: float | str | None
    agencies: bool | None
    bonds: DebtLike | None
    buckets: DebtLike | None
    issuer: str | Iterable[str] | None
    date_order: str | None
    decimal: str | None


def simulate_purchases(
    scenario: ScenarioLike = SCENARIOS[0], **options: Unpack[PurchaseOptions]
) -> PurchaseRun:
    """Run a purchase programme month by month, and return its tables."""
    (run,) = run_together([scenario], options)
    return run


def compare_purchases(
    a: ScenarioLike, b: ScenarioLike, **options: Unpack[PurchaseOptions]
) -> pd.DataFrame:
    """Run two scenarios to the same month, and return their summaries side by side."""
    return frames.compare(*run_together([a, b], options))


def run_together(scenarios: Iterable[ScenarioLike], options: PurchaseOptions) -> list[PurchaseRun]:
    """Apply the same options to each scenario, and run all as far as the longest."""
    known = PurchaseOptions.__annotations__
    for option in options.keys() - known:
        raise UsageError(f"Unknown option {option!r}.{suggestion(option, known)}")
    drafts = [_with_options(scenario, options) for scenario in scenarios]
    if to := options.get("to"):
        last = _month(to, "The end")
    else:
        last = max(_last_month(it.scenario, options.get("run_off", False)) for it in drafts)
    return [_run(draft, last, options.get("issuer") or ()) for draft in drafts]


def write_scenario(name: str, path: Path) -> None:
    """Copy a shipped scenario, with its comments, for the user to edit."""
    shipped = _shipped(choose(name, SCENARIOS, "shipped scenario"))
    if path.is_file():
        raise UsageError(f"{path} exists and may hold your edits. Remove it, or name another file.")
    write_whole(path, shipped.read_bytes())


@dataclass(frozen=True)
class _Draft:
    """A scenario being put together, with its name for messages and the notes so far."""

    scenario: Scenario
    name: str
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class _Spelling:
    date_order: str | None
    decimal: str | None


def _with_options(source: ScenarioLike, options: PurchaseOptions) -> _Draft:
    order, decimal = options.get("date_order"), options.get("decimal")
    spelling = _Spelling(
        order and choose(order, DATE_ORDERS, "date order"),
        decimal and choose(decimal, DECIMAL_MARKS, "decimal mark"),
    )
    draft = _read(source, Path(), spelling)
    draft = _with_lists(draft, options.get("buckets"), options.get("bonds"), spelling)
    scenario = draft.scenario
    rules = {
        key: value for key in ("reinvest", "agencies") if (value := options.get(key)) is not None
    }
    if "reinvest" in rules:
        rules["run_off_cap_bn"] = None
    try:
        if rules:
            scenario = with_rules_throughout(scenario, rules, "The options")
        if buy_until := options.get("buy_until"):
            month = _month(buy_until, "The last month of purchases")
            dates = {"buy_until": month, "to": scenario.to and max(month, scenario.to)}
            scenario = overlaid(scenario, dates, "The options")
    except DataError as error:
        raise UsageError(str(error)) from None
    title = draft.scenario.title or draft.name
    return replace(draft, scenario=scenario.model_copy(update={"title": title}))


def _month(day: str | date, what: str) -> str:
    return parse_day(day, what).isoformat()[:7]


def _last_month(scenario: Scenario, run_off: bool) -> str:
    if not run_off:
        return scenario.last_month
    timeline = scenario.timeline()
    longest = max(rules.window[1] for rules in timeline.values())
    return month_name(month_number(max(scenario.buy_until, *timeline)) + longest)


def _run(draft: _Draft, last: str, issuers: str | Iterable[str]) -> PurchaseRun:
    scenario = draft.scenario
    if not 0 <= month_number(last) - month_number(scenario.start) < _MOST_MONTHS:
        raise UsageError(
            f"{draft.name} starts in {scenario.start} and cannot run to {last}. "
            f"End it after its start, and within {_MOST_MONTHS // 12} years."
        )
    try:
        history = simulate(scenario, last)
    except DataError as error:
        raise DataError(f"{draft.name}: {error}") from None
    names = history.roster.names
    lists = [issuers] if isinstance(issuers, str) else issuers
    words = [word.strip() for each in lists for word in each.split(",") if word.strip() != "all"]
    chosen = [_issuer_named(word, names) or choose(word, names, "issuer") for word in words]
    notes = [*draft.notes, *on_dates(scenario, last)]
    shown = list(dict.fromkeys(chosen))
    title = f"{scenario.title} ({listing(shown)} only)" if shown else scenario.title
    return frames.tabulate(history, title, shown, notes)


def _shipped(name: str) -> Path:
    return bundled(f"limits/{name}.yaml")


def _read(source: ScenarioLike, folder: Path, spelling: _Spelling, depth: int = 0) -> _Draft:
    """Read a scenario over the one that it is based on. Paths in it count from its own folder."""
    content: object = source
    name = "The scenario"
    if not isinstance(source, Mapping):
        path, name = _find(source, folder)
        content, folder = read_yaml(path), path.parent
    if not isinstance(content, Mapping):
        raise DataError(
            f"{name} holds no scenario. Start it with a line like `based_on: march-2015`."
        )
    if (base := content.get("based_on")) and isinstance(base, str | os.PathLike):
        if depth == _MOST_LAYERS:
            raise DataError(f"{name}: Key 'based_on' leads round in a circle. Name another base.")
        under = _read(base, folder, spelling, depth + 1)
        scenario = overlaid(under.scenario, {**content, "based_on": str(base)}, name)
        draft = _Draft(scenario, name, under.notes)
    else:
        draft = _Draft(validated(Scenario, content, name), name)
    own = draft.scenario
    buckets, bonds = (folder / file if file else None for file in (own.bucket_file, own.bond_file))
    draft = _with_lists(draft, buckets, bonds, spelling)
    # What a file says is assumed stays so, even of the lists that it names.
    assumed = draft.scenario.assumed | {key: own.assumed[key] for key in content.get("assumed", ())}
    return replace(draft, scenario=draft.scenario.model_copy(update={"assumed": assumed}))


def _find(source: PathLike, folder: Path) -> tuple[Path, str]:
    path, word = folder / source, str(source).lower()
    if word in SCENARIOS and not path.is_file():
        return _shipped(word), word
    if not os.path.exists(path):  # noqa: PTH110 (Path.exists raises for a name that is too long)
        raise DataError(
            f"{path} is neither a file nor a shipped scenario.{suggestion(word, SCENARIOS)} "
            f"The shipped ones are: {', '.join(SCENARIOS)}."
        )
    return path, str(path)


def _with_lists(
    draft: _Draft, buckets: DebtLike | None, bonds: DebtLike | None, spelling: _Spelling
) -> _Draft:
    """Let lists of buckets and bonds take the place of the debt of the issuers that they name."""
    listed: dict[str, dict[str, list[dict[str, Any]]]] = {}
    notes = list(draft.notes)
    for kind, source in (("buckets", buckets), ("bonds", bonds)):
        if source is not None:
            records = _records(source, kind)
            rows = _rows(records, kind, draft.scenario, spelling)
            notes += _notes_on_rows([row for _, row in rows], records, draft.scenario.start)
            for issuer, row in rows:
                listed.setdefault(issuer, {}).setdefault(kind, []).append(row)
    if not listed:
        return draft
    layer = {"title": draft.scenario.title, "issuers": listed}
    scenario = overlaid(draft.scenario, layer, draft.name)
    notes += on_listed_debt(draft.scenario, scenario, listed)
    return _Draft(scenario, draft.name, tuple(notes))


def _records(source: DebtLike, kind: str) -> Records:
    if not isinstance(source, pd.DataFrame):
        return read_records(Path(source), _REQUIRED[kind], _OPTIONAL[kind])
    text = source.to_csv(index=any(source.index.names))
    for grid in read_sheets(text.encode(), f"the DataFrame of {kind}"):
        if len(source) and (header := find_header(grid, _REQUIRED[kind], _OPTIONAL[kind])):
            rows = range(header[0] + 1, grid.height)
            return Records({name: grid.cells(column, rows) for name, column in header[1].items()})
    raise DataError(
        f"The {kind} need at least one row, and the columns {listing(_REQUIRED[kind])}."
    )


def _rows(
    records: Records, kind: str, scenario: Scenario, spelling: _Spelling
) -> list[tuple[str, dict[str, Any]]]:
    """Check each row on its own, so that a message can name it."""
    schema = Bond if kind == "bonds" else Bucket
    columns = {
        name: _column(records, name, spelling) for name in schema.model_fields if name in records
    }
    _refuse_likely_slips(records, columns.get("maturity", []), scenario.start)
    cells, foreign, rows = records.columns["issuer"], _in_other_currencies(records), []
    issuers = {text: _issuer_named(text, scenario.issuers) for text in set(cells.texts())}
    for at, text in enumerate(cells.texts()):
        if (issuer := issuers[text]) is None:
            raise DataError(
                f"{cells.found(at)} is not among the scenario's issuers."
                f"{suggestion(text, scenario.issuers)} Add it there, or delete the row."
            )
        row = {name: values[at] for name, values in columns.items() if values[at] is not None}
        if at in foreign:  # still listed, so that it replaces the scenario's debt
            row |= {key: 0 for key in ("face_bn", "legacy_bn") if key in row}
        validated(schema, row, f"{cells.grid.name}, row {cells.rows[at] + 1}")
        rows.append((issuer, row))
    return rows


def _column(records: Records, name: str, spelling: _Spelling) -> list[Any]:
    if name == "maturity":
        return list(records.dates(name, spelling.date_order).tolist())
    if name == "holdout":
        return [text or None for text in records.texts(name)]
    amount, optional = name.endswith("_bn"), name == "legacy_bn"
    values = records.numbers(name, blanks=optional, thousands=amount, decimal=spelling.decimal)
    return [None if math.isnan(value) else value for value in values.tolist()]


def _refuse_likely_slips(records: Records, maturities: list[date], start: str) -> None:
    for at, due in enumerate(maturities):
        if due.year < int(start[:4]) - _IMPLAUSIBLY_OLD_YEARS:
            found = records.columns["maturity"].found(at)
            raise DataError(f"{found} reads as {due}. Write the year in four digits.")
    if "isin" in records:
        isins = pd.Series(records.texts("isin")).str.upper()
        for at in isins.index[isins.duplicated() & (isins != "")]:
            raise DataError(f"{records.columns['isin'].found(at)} is listed twice. Keep one row.")
    for at, text in enumerate(records.texts("yield_pct") if "yield_pct" in records else ()):
        if "bp" in text.lower():
            found = records.columns["yield_pct"].found(at)
            raise DataError(f"{found} is in basis points. Give yields in percent.")


def _in_other_currencies(records: Records) -> set[int]:
    currencies = records.texts("currency") if "currency" in records else ()
    return {
        at for at, text in enumerate(currencies) if text.upper() not in ("EUR", "EURO", "€", "")
    }


def _notes_on_rows(rows: list[dict[str, Any]], records: Records, start: str) -> Iterator[str]:
    file = records.columns["issuer"].grid.name
    foreign = len(_in_other_currencies(records))
    repaid = sum(str(row.get("maturity", start)) < start for row in rows)
    for count, why in ((foreign, "not in euros"), (repaid, f"repaid before {start}")):
        if count:
            yield f"{file}: left out {counted(count, 'row')} of debt {why}."
    if 0 < max(abs(row.get("yield_pct", 0)) for row in rows) < 0.1:
        yield f"{file}: every yield is under 0.1. They are read as percent, not as fractions."
    if absent := [name for name in ("price", "yield_pct") if name not in records]:
        yield f"{file} has no column {' or '.join(absent)}, so each issuer's is used."


def _issuer_named(text: str, issuers: Iterable[str]) -> str | None:
    """Match an issuer in any letter case, or a country by its name."""
    by_lower_case = {issuer.lower(): issuer for issuer in issuers}
    return by_lower_case.get(text.lower()) or by_lower_case.get((country_named(text) or "").lower())
