"""Reading lists of bonds and of maturity buckets for the purchase-limits model."""

import math
from collections.abc import Iterable, Iterator
from datetime import date
from typing import Any

import pandas as pd

from qeevents.base.errors import DataError
from qeevents.base.notes import Note
from qeevents.base.text import suggestion
from qeevents.base.validation import validated
from qeevents.models.purchase_limits import notes
from qeevents.models.purchase_limits.economics.scenario import Bond, Bucket, Scenario
from qeevents.quotes.countries import country_named
from qeevents.readers.layouts.records import Headings, Records, TableLike, read_records
from qeevents.readers.options import ReadOptions

_IMPLAUSIBLY_OLD_YEARS = 20
_LIKE_A_FRACTION = 0.1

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


def read_debt(
    source: TableLike, kind: str, scenario: Scenario, read_options: ReadOptions
) -> tuple[list[tuple[str, dict[str, Any]]], list[Note]]:
    """Read `bonds` or `buckets`; return each row with its issuer, and notes on what was read."""
    records = read_records(source, _REQUIRED[kind], _OPTIONAL[kind])
    rows = _rows(records, kind, scenario, read_options)
    return rows, list(_notes_on_rows([row for _, row in rows], records, scenario.start))


def _rows(
    records: Records, kind: str, scenario: Scenario, read_options: ReadOptions
) -> list[tuple[str, dict[str, Any]]]:
    """Check each row on its own, so that a message can name it."""
    schema = Bond if kind == "bonds" else Bucket
    columns = {
        name: _column(records, name, read_options)
        for name in schema.model_fields
        if name in records
    }
    _refuse_likely_mistakes(records, columns.get("maturity", []), scenario.start)
    cells, foreign, rows = records.columns["issuer"], _in_other_currencies(records), []
    issuers = {text: issuer_named(text, scenario.issuers) for text in set(cells.texts())}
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


def _column(records: Records, name: str, read_options: ReadOptions) -> list[Any]:
    if name == "maturity":
        return list(records.dates(name, read_options.date_order).tolist())
    if name == "holdout":
        return [text or None for text in records.texts(name)]
    amount, optional = name.endswith("_bn"), name == "legacy_bn"
    values = records.numbers(name, blanks=optional, thousands=amount, decimal=read_options.decimal)
    return [None if math.isnan(value) else value for value in values.tolist()]


def _refuse_likely_mistakes(records: Records, maturities: list[date], start: str) -> None:
    for at, due in enumerate(maturities):
        if due.year < int(start[:4]) - _IMPLAUSIBLY_OLD_YEARS:
            found = records.columns["maturity"].found(at)
            raise DataError(f"{found} reads as {due}. Write the year in four digits.")
    if "isin" in records:
        isins = pd.Series(records.texts("isin")).str.upper()
        records.refuse("isin", (isins.duplicated() & (isins != "")).to_numpy(), "is listed twice")


def _in_other_currencies(records: Records) -> set[int]:
    currencies = records.texts("currency") if "currency" in records else ()
    return {
        at for at, text in enumerate(currencies) if text.upper() not in ("EUR", "EURO", "€", "")
    }


def _notes_on_rows(rows: list[dict[str, Any]], records: Records, start: str) -> Iterator[Note]:
    file = records.columns["issuer"].grid.name
    foreign = len(_in_other_currencies(records))
    repaid = sum(str(row.get("maturity", start)) < start for row in rows)
    if foreign:
        yield notes.debt_not_in_euros(file, foreign)
    if repaid:
        yield notes.debt_already_repaid(file, repaid, start)
    if 0 < max(abs(row.get("yield_pct", 0)) for row in rows) < _LIKE_A_FRACTION:
        yield notes.debt_yields_like_fractions(file, _LIKE_A_FRACTION)
    if absent := [name for name in ("price", "yield_pct") if name not in records]:
        yield notes.debt_columns_absent(file, absent)


def issuer_named(text: str, issuers: Iterable[str]) -> str | None:
    """Match an issuer in any letter case, or a country by its name."""
    by_lower_case = {issuer.lower(): issuer for issuer in issuers}
    return by_lower_case.get(text.lower()) or by_lower_case.get((country_named(text) or "").lower())
