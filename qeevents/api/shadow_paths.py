"""Reading what the shadow-rate model takes besides yields: the balance sheet and a dated bound."""

from collections.abc import Mapping
from datetime import date
from pathlib import Path

import numpy as np
import pandas as pd

from qeevents.arrays import Flags, Floats, Integers
from qeevents.bundled import bundled
from qeevents.errors import DataError, UsageError, listing
from qeevents.files import PathLike
from qeevents.models.shadow_rate.balance_sheet import LARGEST_SIZE, LONGEST_DURATION, Paths
from qeevents.models.shadow_rate.observations import (
    LARGEST_BOUND,
    Bound,
    month_text,
    months_of,
)
from qeevents.models.shadow_rate.scenario import (
    Gdp,
    Holdings,
    Outlook,
    Scenario,
    holdings_paths,
    scenario_paths,
)
from qeevents.readers.dates import parse_day
from qeevents.readers.headings import DATE_HEADINGS
from qeevents.readers.records import Headings, Records, find_header, read_records
from qeevents.readers.sheets import read_sheets
from qeevents.readers.yaml_file import read_yaml
from qeevents.validation import validated

SYNTHETIC_SCENARIO = "synthetic"

TableLike = pd.DataFrame | PathLike
"""A frame, or a CSV file or workbook."""

_DATE = (*DATE_HEADINGS, "month")
_SIZE_AND_DURATION = {
    "size": ("size_pct_gdp",),
    "duration": ("duration_years", "duration_years_assumed"),
}
_LARGEST_HOLDINGS = 1e9


def parse_month(value: str | date, what: str) -> int:
    return int(np.datetime64(parse_day(value, what, month_start=True), "M").astype(int))


def synthetic_scenario_file() -> Path:
    return bundled("shadow/synthetic.yaml")


def open_scenario(source: PathLike, outlook: Outlook) -> Paths:
    """Build the paths of a scenario. The files that it names are found from its own folder."""
    path, name = Path(source), str(source)
    if name.lower() == SYNTHETIC_SCENARIO and not path.is_file():
        path, name = synthetic_scenario_file(), "The synthetic scenario"
    scenario = validated(Scenario, read_yaml(path), name)
    files = {
        key: read_holdings(path.parent / programme.file, key)
        for key, programme in scenario.programmes.items()
        if programme.file
    }
    return scenario_paths(scenario, files, name, outlook)


def open_holdings(source: TableLike, gdp: float, growth: float, outlook: Outlook) -> Paths:
    """Build paths from one programme's holdings, with `gdp` as annual GDP in their first month."""
    holdings = read_holdings(source)
    content = {"annual": {month_text(min(holdings.amounts)): gdp}, "growth": growth}
    try:
        economy = validated(Gdp, content, "GDP")
    except DataError:
        raise UsageError(
            "Give GDP in EUR bn a year, like 10500, and its growth in percent a year, like 1.5."
        ) from None
    return holdings_paths(holdings, economy, _name(source), outlook)


def read_holdings(source: TableLike, programme: str | None = None) -> Holdings:
    """Add up the issuers of each month. Where rows name their programme, take one's only."""
    records = _records(
        source,
        {"month": _DATE, "holdings_bn": (), "mean_maturity_years": ()},
        {"issuer": (), "programme": ()},
    )
    months = months_of(records.dates("month"))
    amounts = _within(records, "holdings_bn", _LARGEST_HOLDINGS, "EUR bn", thousands=True)
    maturities = _within(records, "mean_maturity_years", LONGEST_DURATION, "years", blanks=True)
    _refuse(records, "mean_maturity_years", np.isnan(maturities) & (amounts > 0), "is no maturity")
    labels = {name: records.texts(name) for name in ("issuer", "programme") if name in records}
    rows = pd.DataFrame({"month": months, **labels})
    _refuse(
        records, "month", rows.duplicated().to_numpy(), "repeats an earlier row's month and issuer"
    )
    if "issuer" in rows:
        totals = rows["issuer"].str.lower().isin(["total", "sum", "all"]).to_numpy()
        _refuse(records, "issuer", totals, "would count the holdings twice")
    rows = rows.assign(amount=amounts, weighted=amounts * np.nan_to_num(maturities))
    if programme and "programme" in rows:
        rows = rows[rows["programme"].str.lower() == programme.lower()]
        if rows.empty:
            held = listing(dict.fromkeys(labels["programme"]))
            raise DataError(
                f"{_name(source)} has no rows of {programme}, only of {held}. Add some."
            )
    if "issuer" in rows:
        _require_every_issuer(rows, _name(source))
    sums = rows.groupby("month")[["amount", "weighted"]].sum()
    mean = (sums["weighted"] / sums["amount"]).fillna(0)
    return Holdings(*(dict(zip(sums.index, by, strict=True)) for by in (sums["amount"], mean)))


def _require_every_issuer(rows: pd.DataFrame, source: str) -> None:
    """An issuer may start late, but a row that goes missing would pass for a sale."""
    listed = pd.crosstab(rows["month"], rows["issuer"]) > 0
    if len(absent := np.argwhere((listed.cummax() & ~listed).to_numpy())):
        month, issuer = absent[0]
        raise DataError(
            f"{source}: {listed.columns[issuer]} has no row for {month_text(listed.index[month])}. "
            "Add one, with 0 if nothing is held."
        )


def read_paths(source: TableLike) -> Paths:
    """Read a row for each date and horizon. With no horizons, the rows are one calendar path."""
    records = _records(
        source,
        {"date": _DATE, **_SIZE_AND_DURATION},
        {"horizon_months": ("horizon",), "synthetic": ()},
    )
    months = months_of(records.dates("date"))
    size = _within(records, "size", LARGEST_SIZE, "percent of annual GDP")
    z = np.column_stack([size, _within(records, "duration", LONGEST_DURATION, "years")])
    if "horizon_months" in records:
        by_month = _by_horizon(records, months, z, _name(source))
    else:
        _refuse(records, "date", pd.Index(months).duplicated(), "repeats a month, with no horizon")
        order = months.argsort()
        after_gap = np.isin(months, months[order][1:][np.diff(months[order]) > 1])
        _refuse(records, "date", after_gap, "follows a month that has no row")
        by_month = {int(month): z[order][at:] for at, month in enumerate(months[order])}
    marks = records.texts("synthetic") if "synthetic" in records else []
    synthetic = any(mark.lower() not in ("", "false", "0", "no") for mark in marks)
    return Paths(by_month, _name(source), synthetic=synthetic)


def _by_horizon(records: Records, months: Integers, z: Floats, source: str) -> Mapping[int, Floats]:
    horizons = records.numbers("horizon_months")
    _refuse(records, "horizon_months", (horizons < 0) | (horizons % 1 > 0), "is not 0, 1, 2, ...")
    repeated = pd.MultiIndex.from_arrays([months, horizons]).duplicated()
    _refuse(records, "horizon_months", repeated, "stands twice for its month")
    by_month = {}
    for month in np.unique(months):
        rows = np.flatnonzero(months == month)
        rows = rows[horizons[rows].argsort()]
        if (wrong := horizons[rows] != np.arange(len(rows))).any():
            raise DataError(
                f"{source}: the path of {month_text(month)} lacks horizon {wrong.argmax()}. Give "
                "every horizon from 0, which is that month itself."
            )
        by_month[int(month)] = z[rows]
    return by_month


def read_bound_path(source: TableLike) -> Bound:
    records = _records(source, {"date": _DATE, "bound": ("deposit_rate", "rate")})
    days, steps = records.dates("date"), records.numbers("bound")
    _refuse(records, "bound", np.abs(steps) > LARGEST_BOUND, "is no lower bound in percent")
    _refuse(records, "date", pd.Index(days).duplicated(), "stands twice")
    return Bound(0.0, np.sort(days), steps[days.argsort()])


def _name(source: TableLike) -> str:
    return "The DataFrame" if isinstance(source, pd.DataFrame) else str(source)


def _records(source: TableLike, required: Headings, optional: Headings | None = None) -> Records:
    """A frame goes by way of CSV, so that it meets the same checks as a file."""
    if not isinstance(source, pd.DataFrame):
        return read_records(Path(source), required, optional)
    if not source.empty:
        text = source.to_csv(index=source.index.names != [None])
        grid, *_ = read_sheets(text.encode(), _name(source))
        if header := find_header(grid, required, optional):
            rows = np.arange(header[0] + 1, grid.height)
            return Records({name: grid.cells(column, rows) for name, column in header[1].items()})
    raise DataError(f"The DataFrame needs at least one row, and the columns {listing(required)}.")


def _within(
    records: Records,
    name: str,
    most: float,
    unit: str,
    *,
    blanks: bool = False,
    thousands: bool = False,
) -> Floats:
    values = records.numbers(name, blanks=blanks, thousands=thousands)
    _refuse(records, name, (values < 0) | (values > most), f"is not from 0 to {most:,.0f} {unit}")
    return values


def _refuse(records: Records, name: str, faulty: Flags, fault: str) -> None:
    if faulty.any():
        found = records.columns[name].found(int(faulty.argmax()))
        raise DataError(f"{found} {fault}. Correct that row.")
