"""Reading the balance sheet: scenarios, holdings and precomputed paths."""

from collections.abc import Mapping
from datetime import date
from pathlib import Path

import numpy as np
import pandas as pd

from qeevents.base.arrays import Floats, Integers
from qeevents.base.bundled import bundled
from qeevents.base.errors import DataError, UsageError
from qeevents.base.paths import user_path
from qeevents.base.text import listing
from qeevents.base.validation import validated
from qeevents.models.scenarios import ScenarioLike, read_scenario
from qeevents.models.shadow_rate.economics.balance_sheet import (
    LARGEST_SIZE,
    LONGEST_DURATION,
    Paths,
)
from qeevents.models.shadow_rate.economics.scenario import (
    GROWTH_RANGE,
    LARGEST_AMOUNT,
    Gdp,
    Holdings,
    Outlook,
    Scenario,
    holdings_paths,
    scenario_paths,
)
from qeevents.quotes.months import month_number, month_text, months_of
from qeevents.readers.cells.dates import parse_day
from qeevents.readers.grid import DATE_HEADINGS
from qeevents.readers.layouts.records import Records, TableLike, read_records, table_name

SYNTHETIC_SCENARIO = "synthetic"

_DATE = (*DATE_HEADINGS, "month")
_SIZE_AND_DURATION = {
    "size": ("size_pct_gdp",),
    "duration": ("duration_years", "duration_years_assumed"),
}


def parse_month(value: str | date, what: str) -> int:
    return month_number(parse_day(value, what, month_start=True))


def synthetic_scenario_file() -> Path:
    return bundled("shadow/synthetic.yaml")


def open_scenario(source: ScenarioLike, outlook: Outlook) -> Paths:
    """Build the paths of a scenario. The files that it names are relative to its own folder."""
    text = read_scenario(source, {SYNTHETIC_SCENARIO: synthetic_scenario_file()})
    scenario = validated(Scenario, text.content, text.name)
    files = {
        key: read_holdings(user_path(programme.file, text.folder), key)
        for key, programme in scenario.programmes.items()
        if programme.file
    }
    paths = scenario_paths(scenario, files, text.name, outlook)
    return paths.marked(any(holdings.assumed for holdings in files.values()))


def open_holdings(source: TableLike, gdp: float, growth: float, outlook: Outlook) -> Paths:
    """Build paths from one programme's holdings, with `gdp` as annual GDP in their first month."""
    holdings = read_holdings(source)
    content = {"annual": {month_text(min(holdings.amounts)): gdp}, "growth": growth}
    try:
        economy = validated(Gdp, content, "GDP")
    except DataError:
        least, most = GROWTH_RANGE
        raise UsageError(
            f"Give GDP in EUR bn a year, like 10500 (above 0, up to {LARGEST_AMOUNT:,.0f}), and "
            f"its growth in percent a year, like 1.5 (from {least} to {most})."
        ) from None
    return holdings_paths(holdings, economy, table_name(source), outlook).marked(holdings.assumed)


def read_holdings(source: TableLike, programme: str | None = None) -> Holdings:
    """Add up the issuers of each month. If rows name their programme, keep only `programme`."""
    records = read_records(
        source,
        {"month": _DATE, "holdings_bn": (), "mean_maturity_years": ()},
        {"issuer": (), "programme": (), "assumed": ()},
    )
    months = months_of(records.dates("month"))
    amounts = _within(records, "holdings_bn", LARGEST_AMOUNT, "EUR bn", thousands=True)
    maturities = _within(records, "mean_maturity_years", LONGEST_DURATION, "years", blanks=True)
    records.refuse("mean_maturity_years", np.isnan(maturities) & (amounts > 0), "is not a maturity")
    labels = {name: records.texts(name) for name in ("issuer", "programme") if name in records}
    rows = pd.DataFrame({"month": months, **labels})
    records.refuse(
        "month", rows.duplicated().to_numpy(), "repeats an earlier row's month and issuer"
    )
    if "issuer" in rows:
        totals = rows["issuer"].str.lower().isin(["total", "sum", "all"]).to_numpy()
        records.refuse("issuer", totals, "would count the holdings twice")
    rows = rows.assign(amount=amounts, weighted=amounts * np.nan_to_num(maturities))
    if programme and "programme" in rows:
        rows = rows[rows["programme"].str.lower() == programme.lower()]
        if rows.empty:
            held = listing(dict.fromkeys(labels["programme"]))
            raise DataError(
                f"{table_name(source)} has no rows of {programme}, only of {held}. Add some."
            )
    if "issuer" in rows:
        _require_every_issuer(rows, table_name(source))
    sums = rows.groupby("month")[["amount", "weighted"]].sum()
    mean = (sums["weighted"] / sums["amount"]).fillna(0)
    amount, maturity = (dict(zip(sums.index, by, strict=True)) for by in (sums["amount"], mean))
    return Holdings(amount, maturity, _is_marked(records, "assumed"))


def _is_marked(records: Records, name: str) -> bool:
    marks = records.texts(name) if name in records else []
    return any(mark.lower() not in ("", "false", "0", "no") for mark in marks)


def _require_every_issuer(rows: pd.DataFrame, source: str) -> None:
    """An issuer may start late, but a missing row after that would be mistaken for a sale."""
    listed = pd.crosstab(rows["month"], rows["issuer"]) > 0
    if len(absent := np.argwhere((listed.cummax() & ~listed).to_numpy())):
        month, issuer = absent[0]
        raise DataError(
            f"{source}: {listed.columns[issuer]} has no row for {month_text(listed.index[month])}. "
            "Add one, with 0 if nothing is held."
        )


def read_paths(source: TableLike) -> Paths:
    """Read a row for each date and horizon.

    Without a horizon column, each month's path is its own row and all later rows.
    """
    records = read_records(
        source,
        {"date": _DATE, **_SIZE_AND_DURATION},
        {"horizon_months": ("horizon",), "synthetic": (), "assumed": ()},
    )
    months = months_of(records.dates("date"))
    size = _within(records, "size", LARGEST_SIZE, "percent of annual GDP")
    z = np.column_stack([size, _within(records, "duration", LONGEST_DURATION, "years")])
    if "horizon_months" in records:
        by_month = _by_horizon(records, months, z, table_name(source))
    else:
        records.refuse("date", pd.Index(months).duplicated(), "repeats a month, with no horizon")
        order = months.argsort()
        after_gap = np.isin(months, months[order][1:][np.diff(months[order]) > 1])
        records.refuse("date", after_gap, "follows a month that has no row")
        by_month = {int(month): z[order][at:] for at, month in enumerate(months[order])}
    paths = Paths(by_month, table_name(source), synthetic=_is_marked(records, "synthetic"))
    return paths.marked(_is_marked(records, "assumed"))


def _by_horizon(records: Records, months: Integers, z: Floats, source: str) -> Mapping[int, Floats]:
    horizons = records.numbers("horizon_months")
    records.refuse("horizon_months", (horizons < 0) | (horizons % 1 > 0), "is not 0, 1, 2, ...")
    repeated = pd.MultiIndex.from_arrays([months, horizons]).duplicated()
    records.refuse("horizon_months", repeated, "appears twice for its month")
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
    records.refuse(name, (values < 0) | (values > most), f"is not from 0 to {most:,.0f} {unit}")
    return values
