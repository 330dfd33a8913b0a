"""Reading the ECB's breakdowns of the PSPP and the PEPP by issuer, as they are published.

A file has titled blocks, each with issuers down and months across: net purchases in millions of
euros, with a cumulative last column; the mean maturity (WAM) of holdings; and that of the eligible
universe, which is not read. Months are written like 31/03/2015 or Mar-20. A scenario can open
with the holdings in such a file.
"""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from qeevents.base.caller import option
from qeevents.base.errors import DataError, UsageError
from qeevents.base.notes import Note
from qeevents.base.paths import PathLike, user_path
from qeevents.models.purchase_limits import notes
from qeevents.models.purchase_limits.debt_files import issuer_named
from qeevents.models.purchase_limits.economics.scenario import Scenario
from qeevents.quotes.countries import country_named
from qeevents.quotes.months import month_number, month_text
from qeevents.readers.cells.dates import parse_dates, readings
from qeevents.readers.cells.numbers import read_numbers
from qeevents.readers.formats import limits
from qeevents.readers.formats.sheets import read_sheets
from qeevents.readers.grid import Grid, folded
from qeevents.readers.options import ReadOptions

SUPRANATIONALS = "SUPRA"
_TOTAL = "Total"
_FIRST_MONTHS = {"pspp": "2015-03", "pepp": "2020-03"}
_NAMED = re.compile(r"(pspp|public sector purchase)|pepp|pandemic")
_MONTH_NAMES = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH_AND_YEAR = re.compile(rf"({'|'.join(_MONTH_NAMES)})[a-z]*[- ](?:20)?(\d\d)")
AS_PUBLISHED = "Use the file as the ECB publishes it."


@dataclass(frozen=True, eq=False)
class Breakdown:
    """A programme's holdings at cost, in billions, and their mean maturity in years.

    Both have one row per month, written like 2015-03, and one column per issuer.
    """

    name: str
    programme: str
    holdings: pd.DataFrame
    maturities: pd.DataFrame
    notes: tuple[Note, ...]

    @property
    def last(self) -> str:
        return str(self.holdings.index[-1])


def read_breakdowns(paths: Sequence[PathLike], read_options: ReadOptions) -> list[Breakdown]:
    files = [_read(user_path(path), read_options) for path in paths]
    seen: dict[str, str] = {}
    for file in files:
        if file.programme in seen:
            raise UsageError(
                f"{seen[file.programme]} and {file.name} are both of the "
                f"{file.programme.upper()}. Give one file for each programme."
            )
        seen[file.programme] = file.name
    return files


@dataclass(frozen=True)
class _Block:
    grid: Grid
    title: str
    header: int
    rows: dict[str, int]

    def by_month(self, read_options: ReadOptions, *, thousands: bool) -> pd.DataFrame:
        """The block's numbers, with one row per month, and a row "cumulative" if it has one."""
        # In the ECB's "-2,957" the comma separates thousands. That cannot be inferred from a file
        # that has only whole numbers.
        decimal = read_options.decimal or ("point" if self.grid.separator in (",", "") else None)
        rows = np.array(list(self.rows.values()), dtype=np.int64)
        numbers = {
            label: read_numbers(
                self.grid.cells(column, rows), thousands=thousands, decimal=decimal
            ).values
            for label, column in self._columns(read_options).items()
        }
        return pd.DataFrame(numbers, list(self.rows)).T

    def _columns(self, read_options: ReadOptions) -> dict[str, int]:
        cells = self.grid.row(self.header)
        headed = [at for at, text in enumerate(cells) if at and text]
        texts = [as_a_day(cells[at]) for at in headed]
        days = parse_dates(
            texts, lambda at: self.grid.place(self.header, headed[at]), read_options.date_order
        )
        columns: dict[str, int] = {}
        for at, day in zip(headed, days, strict=True):
            label = f"{day:%Y-%m}" if day else "cumulative"
            if label in columns or not (day or "cumulative" in folded(cells[at])):
                fault = "repeats a month" if day else "is not one month, like 31/03/2015 or Mar-20"
                place = self.grid.place(self.header, at)
                raise DataError(f"{place}: {cells[at][:60]!r} {fault}. {AS_PUBLISHED}")
            columns[label] = at
        return columns


def as_a_day(text: str) -> str:
    if named := _MONTH_AND_YEAR.fullmatch(text.lower()):
        return f"20{named[2]}-{_MONTH_NAMES.index(named[1]) + 1:02}-01"
    return text


def _read(path: Path, read_options: ReadOptions) -> Breakdown:
    name = str(path)
    grids = read_sheets(limits.read_bytes(path), name)
    blocks = [block for grid in grids for block in _blocks(grid)]
    bought = next((block for block in blocks if "net purchases" in block.title), None)
    if bought is None:
        raise DataError(
            f"{name} has no block of net purchases with countries down and months across. Give "
            "the ECB's PSPP_breakdown_history.csv, or its "
            "PEPP_public_sector_securities_breakdown_history.csv."
        )
    if _TOTAL not in bought.rows:
        raise DataError(
            f"{name}: the net purchases have no row Total, so they may be cut short. {AS_PUBLISHED}"
        )
    programme = _programme(bought.grid, path)
    flows = bought.by_month(read_options, thousands=True)
    holdings = _cumulated(flows, name, programme)
    wam = [it for it in blocks if "wam" in it.title and "eligible" not in it.title]
    maturities = wam[0].by_month(read_options, thousands=False) if wam else pd.DataFrame()
    issuers = holdings.drop(columns=_TOTAL)
    return Breakdown(
        name,
        programme,
        issuers / 1000,
        maturities.reindex(index=issuers.index, columns=issuers.columns),
        tuple(_check_totals(name, flows, holdings)),
    )


def _blocks(grid: Grid) -> Iterator[_Block]:
    """A block is a title, a row of months, and a row for each issuer down to the total."""
    title, header = "", 0
    while header < len(grid.head):
        label, *cells = grid.head[header]
        if re.search("net purchases|wam", folded(label)):
            title = folded(label)
        if title and sum(bool(readings(as_a_day(cell))) for cell in cells[:3] if cell) > 1:
            block = _Block(grid, title, header, _issuers_under(grid, header))
            yield block
            title, header = "", max(block.rows.values(), default=header)
        header += 1


def _issuers_under(grid: Grid, header: int) -> dict[str, int]:
    rows: dict[str, int] = {}
    for row, (label, *cells) in enumerate(grid.head[header + 1 :], header + 1):
        if _TOTAL in rows or (label and not any(cells) and not _issuer(label)):
            break
        if label or any(cells):
            if (issuer := _issuer(label)) is None or issuer in rows:
                fault = "is repeated" if issuer else "is no issuer"
                raise DataError(f"{grid.place(row, 0)}: {label[:60]!r} {fault}. {AS_PUBLISHED}")
            rows[issuer] = row
    return rows


def _issuer(label: str) -> str | None:
    plain = folded(label).rstrip("* ").removeprefix("the ")
    if plain.startswith("supranational"):
        return SUPRANATIONALS
    return _TOTAL if plain == "total" else country_named(plain)


def _programme(grid: Grid, path: Path) -> str:
    for text in (*(row[0] for row in grid.head), path.name):
        if named := _NAMED.search(folded(text)):
            return "pspp" if named[1] else "pepp"
    raise DataError(f"{path} does not say whether it is of the PSPP or the PEPP. {AS_PUBLISHED}")


def _cumulated(flows: pd.DataFrame, name: str, programme: str) -> pd.DataFrame:
    """Holdings are the sum of all net purchases, so no month may be missing."""
    monthly = flows.drop(index="cumulative", errors="ignore").sort_index()
    monthly = monthly.loc[: monthly.last_valid_index()]
    first = month_number(_FIRST_MONTHS[programme])
    for t in range(max(len(monthly), 1)):
        if (month := month_text(first + t)) not in monthly.index:
            raise DataError(
                f"{name} has no net purchases for {month}. Holdings are their sum from "
                f"{_FIRST_MONTHS[programme]} on. {AS_PUBLISHED}"
            )
    # A blank is read as zero only if the issuer has a cumulative figure to check the sum against.
    checked = flows.reindex(["cumulative"]).notna().all()
    for issuer in monthly.columns[monthly.isna().any() & ~checked]:
        month = str(monthly[issuer].isna().idxmax())
        raise DataError(f"{name}: net purchases of {issuer} in {month} are missing. Fill them in.")
    return monthly.fillna(0).cumsum()


def _check_totals(name: str, flows: pd.DataFrame, holdings: pd.DataFrame) -> Iterator[Note]:
    """Each figure is rounded to a million, so allow an error of half a million per figure."""
    last = holdings.iloc[-1]
    stated = flows.reindex(["cumulative"]).iloc[0]
    for issuer in last.index[(last - stated).abs() > len(holdings) / 2 + 1]:
        yield notes.breakdown_does_not_add_up(name, issuer, last[issuer], stated[issuer])
    if abs((summed := last.drop(_TOTAL).sum()) - last[_TOTAL]) > holdings.size / 2:
        yield notes.breakdown_does_not_add_up(name, "all issuers", summed, last[_TOTAL])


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
                f"a later one, such as october-2026, or move its start with {option('start')}."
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
