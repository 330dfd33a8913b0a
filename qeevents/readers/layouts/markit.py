"""Markit's CDS composites: wide, with a column a maturity, and long, as WRDS serves them."""

import re
from collections.abc import Iterator

from qeevents.base.errors import UsageError
from qeevents.quotes.countries import country_named
from qeevents.quotes.names import parse_maturity
from qeevents.readers.columns import Column, row_groups
from qeevents.readers.grid import Grid, folded
from qeevents.readers.layouts.records import find_header
from qeevents.readers.naming.vendor_tickers import CDS_ISSUERS

_REQUIRED = {
    "date": (),
    "ticker": (),
    "tier": (),
    "currency": ("ccy",),
    "docclause": ("doc clause",),
}
_OPTIONAL = {"shortname": ("short name",), "tenor": (), "parspread": ("par spread",)}
_SOVEREIGN_TIER = "SNRFOR"
_SOVEREIGN_CLAUSES = {"CR": "2003", "CR14": "2014"}


def markit_columns(grid: Grid, file_title: str) -> list[Column]:
    """Each contract is a column of its own, so that currencies and clauses are never averaged."""
    header = find_header(grid, _REQUIRED, _OPTIONAL)
    if not header:
        return []
    row, found = header
    body = range(row + 1, grid.height)
    dates = grid.cells(found["date"], body)
    keys = [name for name in found if name not in ("date", "parspread")]
    columns = []
    groups = row_groups(grid, [found[key] for key in keys], body)
    contracts = [(dict(zip(keys, texts, strict=True)), rows) for texts, rows in groups]
    best_clause: dict[tuple[str, ...], str] = {}
    # In alphabetical order, the fullest cover of restructuring comes first: CR, MM, MR, XR.
    for contract, rows in sorted(contracts, key=lambda pair: pair[0]["docclause"].upper()):
        ticker, tier, currency, clause = (
            contract[key].upper() for key in ("ticker", "tier", "currency", "docclause")
        )
        name = contract.get("shortname", "")
        country = CDS_ISSUERS.get(ticker) or country_named(name)
        definitions = "2014" if clause.endswith("14") else "2003"
        best = best_clause.setdefault((ticker, tier, currency, definitions), clause)
        for maturity, column in _maturities(grid.head[row], found, contract):
            title = f"{ticker} {currency} {clause} {maturity}"
            labels = [title, ticker, name, f"{ticker} {maturity}", grid.head[row][column]]
            if country and clause in _SOVEREIGN_CLAUSES:
                labels.append(f"cds.{country}.{maturity}.{currency}.{_SOVEREIGN_CLAUSES[clause]}")
            columns.append(
                Column(
                    title if tier == _SOVEREIGN_TIER else f"{title} {tier}",
                    tuple(labels),
                    dates,
                    grid.cells(column, rows),
                    unit="decimal",
                    provider="Markit",
                    contract=(maturity, currency, definitions),
                    second_best=clause != best,
                    fault="" if tier == _SOVEREIGN_TIER else f"not of tier {_SOVEREIGN_TIER}",
                )
            )
    return columns


def _maturities(
    header: tuple[str, ...], found: dict[str, int], contract: dict[str, str]
) -> Iterator[tuple[str, int]]:
    if "tenor" in found and "parspread" in found:
        tenors = {found["parspread"]: contract["tenor"]}
    else:
        spreads = (re.fullmatch(r"spread ?(\d+[my])", folded(text)) for text in header)
        tenors = {column: match[1] for column, match in enumerate(spreads) if match}
    for column, tenor in tenors.items():
        try:
            yield parse_maturity(tenor), column
        except UsageError:  # an empty row, or Markit's "Spot"
            continue
