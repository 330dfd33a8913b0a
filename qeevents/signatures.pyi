"""For editors and type checkers. Written by scripts/write_signatures.py: do not edit."""

from collections.abc import Iterable, Mapping
from datetime import date
from typing import Any

import pandas as pd

from qeevents.analyses.explain.compute import Explanation
from qeevents.api.downloading import download_file, download_quotes
from qeevents.api.events import EventsLike, list_events, read_events
from qeevents.api.loading import load, read_quotes
from qeevents.api.stores import QuotesLike, list_series, remove_series, stored_quotes, undo
from qeevents.api.surprises import surprises
from qeevents.base.arguments import Assignments, Sides, Words
from qeevents.base.errors import (
    BackupWarning,
    ConvergenceWarning,
    DataError,
    DataWarning,
    QeeventsError,
    QeeventsWarning,
    UsageError,
)
from qeevents.base.paths import PathLike
from qeevents.batch.running import run_study
from qeevents.display import list_notes, plot, tabulate
from qeevents.models.optimal_exit.api import exit_gains, exit_scenarios, solve_exit
from qeevents.models.purchase_limits.api import compare_purchases, simulate_purchases
from qeevents.models.shadow_rate.api import (
    ShadowFit,
    balance_sheet_paths,
    fit_shadow_rate,
    read_shadow_fit,
)

__all__ = [
    "BackupWarning",
    "ConvergenceWarning",
    "DataError",
    "DataWarning",
    "QeeventsError",
    "QeeventsWarning",
    "ShadowFit",
    "UsageError",
    "abnormal",
    "balance_sheet_paths",
    "brief",
    "check",
    "compare",
    "compare_purchases",
    "decompose",
    "download_file",
    "download_quotes",
    "exit_gains",
    "exit_scenarios",
    "explain",
    "fit_shadow_rate",
    "list_events",
    "list_notes",
    "list_series",
    "load",
    "persistence",
    "plot",
    "pool",
    "read_events",
    "read_quotes",
    "read_shadow_fit",
    "regress",
    "remove_series",
    "run_study",
    "sensitivity",
    "simulate_purchases",
    "solve_exit",
    "stored_quotes",
    "surprises",
    "tabulate",
    "undo",
    "write_report",
]

def abnormal(
    quotes: QuotesLike = None,
    events: EventsLike = None,
    *,
    adjust: str | None = None,
    start: str | date | None = None,
    end: str | date | None = None,
    country: Words = None,
    maturity: Words = None,
    split: str | None = "auto",
    benchmark: str | None = "DE",
    risk_free: str | None = None,
    delivery_share: float | None = 0.0,
    cds: str | None = None,
    cds_rolls: str | None = "warn",
    shadow_fit: Any = None,
    term_premium: str | None = None,
    series: Words = None,
    names: Any = None,
    units: Any = None,
    date_order: str | None = None,
    sheet: Any = None,
    event_names: Assignments | None = None,
    where: Assignments | None = None,
    group: Words = None,
    by: str | None = "group",
    window: str | tuple[int, int] | None = "0:1",
    estimation_days: int | None = 60,
    gap: int | None = 5,
    model: str | None = None,
    market: str | None = None,
    constant: bool | None = False,
    dummy: str | None = None,
    forecast_dummy: bool | None = True,
    exclude_events: bool | None = False,
) -> pd.DataFrame:
    """Estimate abnormal changes: a row for each event or group sum and channel, in basis points.

    With d a channel's daily change and QA a dummy for announcement days, the default model
    d(t) = alpha d(t-1) + beta QA(t) is fitted before each event, as in Neves (2025). `car_bp` is
    the change less that forecast, summed over the window. That forecast includes the mean effect of
    earlier announcements. To say that an announcement moved a yield, quote `no_dummy_bp` and
    `p_no_dummy`. An event that cannot be estimated keeps its rows, with the reason in `notes`.

    Parameters
    ----------
    quotes
        A pandas, polars or Arrow frame, wide or long, or the path of a store. Default: the store
        ./store, else the synthetic sample.
    events
        A frame with a column `date`, dates, a file, or a set such as "smp-omt". Default:
        ./events.yaml, else the set "qe-qt".
    adjust
        "holm" or "bh" adds `p_adjusted`: the robust p, corrected for many tests. Default: none.
    start, end
        Report only the events from this day, month or year to that. The others still enter the
        dummy, so no event's estimate changes. Default: all.
    country
        A country, several, or all. Default: PT, or the only one stored.
    maturity
        Such as 5y, several, or all. Default: all.
    split
        Which channels: auto, quanto, isda, relative, credit, spread or none. Default: 'auto'.
    benchmark
        The benchmark country of the splits quanto and relative. Default: 'DE'.
    risk_free
        The risk-free curve, such as yield.AAA. Default: ois.ESTR, else ois.EONIA.
    delivery_share
        The share of the 2014 CDS spread to take off the ISDA basis. Default: 0.0.
    cds
        The CDS to use: a whole name, or a part such as USD.2014 or 5y. Default: the yield's
        maturity, in EUR before USD.
    cds_rolls
        On days when a CDS contract rolls: warn, drop the change, or adjust it. Default: 'warn'.
    shadow_fit
        A shadow-rate fit, to divide risk-free into signalling and term premium. Default: none.
    term_premium
        Or divide it by a stored term premium, such as premium.US. Default: none.
    series
        Stored series, or patterns, to study alone in place of yields. Default: none.
    names
        For a frame: a dict from column to series name. Default: by heading.
    units
        For a frame: a dict from column to percent, bp or decimal. Default: percent; CDS in bp.
    date_order
        dmy or mdy, for events dated like 03/04/2020. Default: refuse those.
    sheet
        The events' sheet, by title or number. Default: the first with dates.
    event_names
        What a column of the events holds, like end_date=date: date, time, group, label or
        country. Default: by heading.
    where
        Keep only the events with such a value, like bank=ECB. Default: all.
    group
        Report only these groups' events. Default: all.
    by
        Sum by this column of the events, such as programme or kind. Default: 'group'.
    window
        The first and last trading day of the event window. Default: '0:1'.
    estimation_days
        The number of days to fit the model on. Default: 60.
    gap
        Those days end this many days before day 0. Default: 5.
    model
        ar1, none, mean or market. Default: ar1, or market if one is named.
    market
        The market model's series, or its curve. Default: none.
    constant
        Add a constant to the AR(1). Default: False.
    dummy
        Earlier events: subtract their mean effect (forecast, the default), allow for them in
        the fit (fit-only), leave their days out (exclude), or ignore them (none).
    forecast_dummy
        Turning this off is the same as the dummy fit-only. Default: True.
    exclude_events
        The same as the dummy exclude. Default: False.

    Returns
    -------
    pandas.DataFrame
        One row for each event or group sum, and each channel. Changes are in basis points.

        - `country`, `maturity`: the yield. `split` and `curve` name its split and its risk-free
          curve.
        - `group`, `date`, `label`: the event. The sum of a group has no date.
        - `day0`: the trading day on which the event counts.
        - `channel`: the part of the yield, or "yield" for the whole.
        - `raw_bp`: the change over the window.
        - `car_bp`: that change minus its forecast, the cumulative abnormal return.
        - `dummy_bp`: the part of the forecast that comes from the dummy.
        - `direct_bp`: the whole yield's estimate from its own regression, as a check on the sum of
          the channels.
        - `se_bp`, `low_bp`, `high_bp`, `t`, `p`: the standard error, 95% interval, statistic and
          p-value of the t test.
        - `p_placebo`: the share of ordinary days nearby whose t is as large.
        - `n_obs`: the number of estimation days.
        - `notes`: what to know about this row.
        - `p_adjusted`: only with `adjust`.
        - `se_robust_bp`, `low_robust_bp`, `high_robust_bp`, `p_robust`: the standard error, 95%
          interval and p-value of the robust test, which holds in turbulent weeks too.
        - `series`, `unit`: only for a series that is studied alone.
        - `no_dummy_bp`: the estimate with the dummy in the fit only. It says whether the event
          moved the yield, while `car_bp` says whether it differed from recent events.
        - `se_no_dummy_bp`, `p_no_dummy`, `low_no_dummy_bp`, `high_no_dummy_bp`: its robust test.
        - `p_confirmed`: the larger of `p_robust` and `p_no_dummy`, or 1 if the two estimates differ
          in sign. The stars of `car_bp` follow it.
        - `se_direct_bp`, `p_direct`: the robust test of `direct_bp`. `direct_no_dummy_bp` and
          `p_direct_no_dummy` are that regression's estimate and p without the dummy.

    Examples
    --------
    >>> table = qeevents.abnormal(maturity="5y")  # on the synthetic sample
    >>> table[table["date"] == "2020-06-04"]["channel"].tolist()
    ['risk_free', 'default', 'redenomination', 'segmentation', 'yield']
    """

def brief(
    day: str | date | None = None,
    quotes: QuotesLike = None,
    events: EventsLike = None,
    *,
    country: Words = None,
    maturity: Words = None,
    split: str | None = "auto",
    benchmark: str | None = "DE",
    risk_free: str | None = None,
    delivery_share: float | None = 0.0,
    cds: str | None = None,
    cds_rolls: str | None = "warn",
    shadow_fit: Any = None,
    term_premium: str | None = None,
    series: Words = None,
    names: Any = None,
    units: Any = None,
    date_order: str | None = None,
    sheet: Any = None,
    event_names: Assignments | None = None,
    where: Assignments | None = None,
    window: str | tuple[int, int] | None = "0:1",
    among: Any = None,
) -> pd.DataFrame:
    """Say what one announcement did: a row for each yield and channel, with its rank by size.

    Changes are raw, as in the column `raw_bp` of `abnormal`. If the window's last day is not in
    the data yet, the change runs to the last day that is, and is marked as provisional.

    Parameters
    ----------
    day
        The announcement's date, listed or not. Default: the latest listed event in the data.
    quotes
        A pandas, polars or Arrow frame, wide or long, or the path of a store. Default: the store
        ./store, else the synthetic sample.
    events
        A frame with a column `date`, dates, a file, or a set such as "fed". Default:
        ./events.yaml, else the ECB's meetings.
    country
        A country, several, or all. Default: PT, or the only one stored.
    maturity
        Such as 5y, several, or all. Default: all.
    split
        Which channels: auto, quanto, isda, relative, credit, spread or none. Default: 'auto'.
    benchmark
        The benchmark country of the splits quanto and relative. Default: 'DE'.
    risk_free
        The risk-free curve, such as yield.AAA. Default: ois.ESTR, else ois.EONIA.
    delivery_share
        The share of the 2014 CDS spread to take off the ISDA basis. Default: 0.0.
    cds
        The CDS to use: a whole name, or a part such as USD.2014 or 5y. Default: the yield's
        maturity, in EUR before USD.
    cds_rolls
        On days when a CDS contract rolls: warn, drop the change, or adjust it. Default: 'warn'.
    shadow_fit
        A shadow-rate fit, to divide risk-free into signalling and term premium. Default: none.
    term_premium
        Or divide it by a stored term premium, such as premium.US. Default: none.
    series
        Stored series, or patterns, to study alone in place of yields. Default: none.
    names
        For a frame: a dict from column to series name. Default: by heading.
    units
        For a frame: a dict from column to percent, bp or decimal. Default: percent; CDS in bp.
    date_order
        dmy or mdy, for events dated like 03/04/2020. Default: refuse those.
    sheet
        The events' sheet, by title or number. Default: the first with dates.
    event_names
        What a column of the events holds, like end_date=date: date, time, group, label or
        country. Default: by heading.
    where
        Keep only the events with such a value, like bank=ECB. Default: all.
    window
        The first and last trading day of the change. Default: '0:1'.
    among
        The events to rank it among. Default: the ECB's meetings; for another bank, its listed
        events.

    Returns
    -------
    pandas.DataFrame
        One row for each yield and channel. Changes and levels are in basis points.

        - `country`, `maturity`: the yield. `split` and `curve` name its split and its risk-free
          curve.
        - `date`, `label`, `day0`: the event, and the trading day on which it counts.
        - `channel`: the part of the yield, or "yield" for the whole.
        - `raw_bp`: the change from the close of `start` to that of `end`.
        - `before_bp`, `after_bp`: the levels at those closes.
        - `rank`, `out_of`, `since`, `among`: the change's place by size among `out_of` changes
          over the same window: itself, and those at the events `among` from `since` on.
        - `window`, `provisional`: the days of the change, and whether the data cut them short.
        - `notes`: what to know about this row.
        - `series`, `unit`: only for a series that is studied alone.

    Examples
    --------
    >>> table = qeevents.brief("2020-06-04", maturity="5y")  # on the synthetic sample
    >>> table.query("channel == 'yield'")[["rank", "out_of"]].to_numpy().tolist()
    [[1, 8]]
    """

def check(
    quotes: QuotesLike = None,
    series: Iterable[str] | None = (),
    *,
    country: Words = None,
    maturity: Words = None,
    split: str | None = "auto",
    benchmark: str | None = "DE",
    risk_free: str | None = None,
    delivery_share: float | None = 0.0,
    cds: str | None = None,
    cds_rolls: str | None = "warn",
    shadow_fit: Any = None,
    term_premium: str | None = None,
    names: Any = None,
    units: Any = None,
) -> pd.DataFrame:
    """List each series' span and faults, series with misaligned dates, and the possible splits.

    Parameters
    ----------
    quotes
        A pandas, polars or Arrow frame, wide or long, or the path of a store. Default: the store
        ./store, else the synthetic sample.
    series
        Names, or patterns such as "cds.PT.*". Default: all.
    country
        A country, several, or all. Default: PT, or the only one stored.
    maturity
        Such as 5y, several, or all. Default: all.
    split
        Which channels: auto, quanto, isda, relative, credit, spread or none. Default: 'auto'.
    benchmark
        The benchmark country of the splits quanto and relative. Default: 'DE'.
    risk_free
        The risk-free curve, such as yield.AAA. Default: ois.ESTR, else ois.EONIA.
    delivery_share
        The share of the 2014 CDS spread to take off the ISDA basis. Default: 0.0.
    cds
        The CDS to use: a whole name, or a part such as USD.2014 or 5y. Default: the yield's
        maturity, in EUR before USD.
    cds_rolls
        On days when a CDS contract rolls: warn, drop the change, or adjust it. Default: 'warn'.
    shadow_fit
        A shadow-rate fit, to divide risk-free into signalling and term premium. Default: none.
    term_premium
        Or divide it by a stored term premium, such as premium.US. Default: none.
    names
        For a frame: a dict from column to series name. Default: by heading.
    units
        For a frame: a dict from column to percent, bp or decimal. Default: percent; CDS in bp.

    Returns
    -------
    pandas.DataFrame
        One row for each finding.

        - `finding`: "series" (its coverage), "gap", "stale", "spike", "jump", "pair" (two series
          that look wrong together), "split" (one that is possible), "lacks" (what a split needs),
          "timing" (misaligned dates) or "suspect" (quotes that are probably wrong).
        - `series`, `source`: the series, and the files that it came from.
        - `first`, `last`, `count`: the first and last day of the finding, and its length.
        - `value`: the share of unchanged days for "series", the stale quote, the size of a spike or
          jump, or the lag in days for "timing".
        - `detail`: the finding in words.
        - `other`, `fault`, `shift`: for "timing", the reference series, the kind of fault, and the
          value of the load option `shift` that corrects it. For "suspect", `fault` is its cause.
        - `mend`: for "suspect", how to mend every suspect quote of that series.

    Examples
    --------
    >>> table = qeevents.check(series="yield.PT.5y")
    >>> table.query("finding == 'split'")["detail"].iloc[0]  # the richest split
    'quanto'
    """

def compare(
    quotes: QuotesLike = None,
    events: EventsLike = None,
    *,
    country: Words = None,
    maturity: Words = None,
    split: str | None = "auto",
    benchmark: str | None = "DE",
    risk_free: str | None = None,
    delivery_share: float | None = 0.0,
    cds: str | None = None,
    cds_rolls: str | None = "warn",
    shadow_fit: Any = None,
    term_premium: str | None = None,
    series: Words = None,
    names: Any = None,
    units: Any = None,
    date_order: str | None = None,
    sheet: Any = None,
    event_names: Assignments | None = None,
    where: Assignments | None = None,
    group: Words = None,
    by: str | None = "group",
    window: str | tuple[int, int] | None = "0:1",
    estimation_days: int | None = 60,
    gap: int | None = 5,
    model: str | None = None,
    market: str | None = None,
    constant: bool | None = False,
    dummy: str | None = None,
    forecast_dummy: bool | None = True,
    exclude_events: bool | None = False,
) -> pd.DataFrame:
    """Set the estimates for Portugal beside those that Neves (2025) publishes.

    Parameters
    ----------
    quotes
        A pandas, polars or Arrow frame, wide or long, or the path of a store. Default: the store
        ./store, else the synthetic sample.
    events
        A frame with a column `date`, dates, a file, or a set such as "smp-omt". Default:
        ./events.yaml, else the set "qe-qt".
    country
        A country, several, or all. Default: PT, or the only one stored.
    maturity
        Such as 5y, several, or all. Default: all.
    split
        Which channels: auto, quanto, isda, relative, credit, spread or none. Default: 'auto'.
    benchmark
        The benchmark country of the splits quanto and relative. Default: 'DE'.
    risk_free
        The risk-free curve, such as yield.AAA. Default: ois.ESTR, else ois.EONIA.
    delivery_share
        The share of the 2014 CDS spread to take off the ISDA basis. Default: 0.0.
    cds
        The CDS to use: a whole name, or a part such as USD.2014 or 5y. Default: the yield's
        maturity, in EUR before USD.
    cds_rolls
        On days when a CDS contract rolls: warn, drop the change, or adjust it. Default: 'warn'.
    shadow_fit
        A shadow-rate fit, to divide risk-free into signalling and term premium. Default: none.
    term_premium
        Or divide it by a stored term premium, such as premium.US. Default: none.
    series
        Stored series, or patterns, to study alone in place of yields. Default: none.
    names
        For a frame: a dict from column to series name. Default: by heading.
    units
        For a frame: a dict from column to percent, bp or decimal. Default: percent; CDS in bp.
    date_order
        dmy or mdy, for events dated like 03/04/2020. Default: refuse those.
    sheet
        The events' sheet, by title or number. Default: the first with dates.
    event_names
        What a column of the events holds, like end_date=date: date, time, group, label or
        country. Default: by heading.
    where
        Keep only the events with such a value, like bank=ECB. Default: all.
    group
        Report only these groups' events. Default: all.
    by
        Sum by this column of the events, such as programme or kind. Default: 'group'.
    window
        The first and last trading day of the event window. Default: '0:1'.
    estimation_days
        The number of days to fit the model on. Default: 60.
    gap
        Those days end this many days before day 0. Default: 5.
    model
        ar1, none, mean or market. Default: ar1, or market if one is named.
    market
        The market model's series, or its curve. Default: none.
    constant
        Add a constant to the AR(1). Default: False.
    dummy
        Earlier events: subtract their mean effect (forecast, the default), allow for them in
        the fit (fit-only), leave their days out (exclude), or ignore them (none).
    forecast_dummy
        Turning this off is the same as the dummy fit-only. Default: True.
    exclude_events
        The same as the dummy exclude. Default: False.

    Returns
    -------
    pandas.DataFrame
        One row for each estimate that the thesis publishes too.

        - `country`, `maturity`: the yield. `split` and `curve` name its split and its risk-free
          curve.
        - `group`, `date`, `label`: the event. The sum of a group has no date.
        - `channel`: the part of the yield, or "yield" for the whole.
        - `car_bp`, `se_bp`, `p`: our estimate, with its standard error and p-value by the t test.
        - `published_bp`, `published_stars`, `table`: the thesis's estimate, its stars, and the
          table that has it.
        - `difference_bp`: our estimate minus the thesis's.
        - `notes`: what to know about this row.
        - `se_robust_bp`, `low_robust_bp`, `high_robust_bp`, `p_robust`: the standard error, 95%
          interval and p-value of the robust test. Quote these.
        - `no_dummy_bp`, `se_no_dummy_bp`, `p_no_dummy`, `p_confirmed`, `low_no_dummy_bp`,
          `high_no_dummy_bp`: the estimate without the dummy, as in `abnormal`.
        - `raw_bp`, `direct_bp`, `se_direct_bp`, `p_direct`, `direct_no_dummy_bp`,
          `p_direct_no_dummy`: the raw change and the yield's own regression, as in `abnormal`.

    Examples
    --------
    >>> table = qeevents.compare(maturity="5y")
    >>> table["country"].unique().tolist()
    ['PT']
    """

def decompose(
    quotes: QuotesLike = None,
    *,
    start: str | date | None = None,
    end: str | date | None = None,
    country: Words = None,
    maturity: Words = None,
    split: str | None = "auto",
    benchmark: str | None = "DE",
    risk_free: str | None = None,
    delivery_share: float | None = 0.0,
    cds: str | None = None,
    cds_rolls: str | None = "warn",
    shadow_fit: Any = None,
    term_premium: str | None = None,
    series: Words = None,
    names: Any = None,
    units: Any = None,
) -> pd.DataFrame:
    """Split yields into channels: a row for each day, country and maturity, in basis points.

    Parameters
    ----------
    quotes
        A pandas, polars or Arrow frame, wide or long, or the path of a store. Default: the store
        ./store, else the synthetic sample.
    start, end
        The first and last day, month or year. Default: all days.
    country
        A country, several, or all. Default: PT, or the only one stored.
    maturity
        Such as 5y, several, or all. Default: all.
    split
        Which channels: auto, quanto, isda, relative, credit, spread or none. Default: 'auto'.
    benchmark
        The benchmark country of the splits quanto and relative. Default: 'DE'.
    risk_free
        The risk-free curve, such as yield.AAA. Default: ois.ESTR, else ois.EONIA.
    delivery_share
        The share of the 2014 CDS spread to take off the ISDA basis. Default: 0.0.
    cds
        The CDS to use: a whole name, or a part such as USD.2014 or 5y. Default: the yield's
        maturity, in EUR before USD.
    cds_rolls
        On days when a CDS contract rolls: warn, drop the change, or adjust it. Default: 'warn'.
    shadow_fit
        A shadow-rate fit, to divide risk-free into signalling and term premium. Default: none.
    term_premium
        Or divide it by a stored term premium, such as premium.US. Default: none.
    series
        Stored series, or patterns, to study alone in place of yields. Default: none.
    names
        For a frame: a dict from column to series name. Default: by heading.
    units
        For a frame: a dict from column to percent, bp or decimal. Default: percent; CDS in bp.

    Returns
    -------
    pandas.DataFrame
        One row for each trading day, country and maturity. Levels are in basis points.

        - `date`, `country`, `maturity`: the day and the yield.
        - `split`, `curve`: the split, and its risk-free curve.
        - `yield`: the whole yield.
        - `risk_free`, `default`, `redenomination`, `segmentation`: the channels, which add up to
          the yield. Other splits have `credit` or `spread`, and a divided risk-free rate has
          `signalling` and `term_premium`.
        - `quanto`, `benchmark_quanto`, `iearp`, `isda_basis`: the steps from CDS to redenomination,
          where the split has them.

    Examples
    --------
    >>> table = qeevents.decompose(maturity="5y", start="2020-03", end="2020-03")
    >>> len(table)  # the trading days of that month
    22
    """

def explain(
    day: str | date,
    quotes: QuotesLike = None,
    events: EventsLike = None,
    *,
    country: Words = None,
    maturity: Words = None,
    split: str | None = "auto",
    benchmark: str | None = "DE",
    risk_free: str | None = None,
    delivery_share: float | None = 0.0,
    cds: str | None = None,
    cds_rolls: str | None = "warn",
    shadow_fit: Any = None,
    term_premium: str | None = None,
    series: Words = None,
    names: Any = None,
    units: Any = None,
    date_order: str | None = None,
    sheet: Any = None,
    event_names: Assignments | None = None,
    where: Assignments | None = None,
    group: Words = None,
    by: str | None = "group",
    window: str | tuple[int, int] | None = "0:1",
    estimation_days: int | None = 60,
    gap: int | None = 5,
    model: str | None = None,
    market: str | None = None,
    constant: bool | None = False,
    dummy: str | None = None,
    forecast_dummy: bool | None = True,
    exclude_events: bool | None = False,
) -> Explanation:
    """Return the working behind one event's estimates, for one country and maturity.

    Parameters
    ----------
    day
        An event's date. Any other day is added to the events.
    quotes
        A pandas, polars or Arrow frame, wide or long, or the path of a store. Default: the store
        ./store, else the synthetic sample.
    events
        A frame with a column `date`, dates, a file, or a set such as "smp-omt". Default:
        ./events.yaml, else the set "qe-qt".
    country
        A country, several, or all. Default: PT, or the only one stored.
    maturity
        Such as 5y, several, or all. Default: all.
    split
        Which channels: auto, quanto, isda, relative, credit, spread or none. Default: 'auto'.
    benchmark
        The benchmark country of the splits quanto and relative. Default: 'DE'.
    risk_free
        The risk-free curve, such as yield.AAA. Default: ois.ESTR, else ois.EONIA.
    delivery_share
        The share of the 2014 CDS spread to take off the ISDA basis. Default: 0.0.
    cds
        The CDS to use: a whole name, or a part such as USD.2014 or 5y. Default: the yield's
        maturity, in EUR before USD.
    cds_rolls
        On days when a CDS contract rolls: warn, drop the change, or adjust it. Default: 'warn'.
    shadow_fit
        A shadow-rate fit, to divide risk-free into signalling and term premium. Default: none.
    term_premium
        Or divide it by a stored term premium, such as premium.US. Default: none.
    series
        Stored series, or patterns, to study alone in place of yields. Default: none.
    names
        For a frame: a dict from column to series name. Default: by heading.
    units
        For a frame: a dict from column to percent, bp or decimal. Default: percent; CDS in bp.
    date_order
        dmy or mdy, for events dated like 03/04/2020. Default: refuse those.
    sheet
        The events' sheet, by title or number. Default: the first with dates.
    event_names
        What a column of the events holds, like end_date=date: date, time, group, label or
        country. Default: by heading.
    where
        Keep only the events with such a value, like bank=ECB. Default: all.
    group
        Report only these groups' events. Default: all.
    by
        Sum by this column of the events, such as programme or kind. Default: 'group'.
    window
        The first and last trading day of the event window. Default: '0:1'.
    estimation_days
        The number of days to fit the model on. Default: 60.
    gap
        Those days end this many days before day 0. Default: 5.
    model
        ar1, none, mean or market. Default: ar1, or market if one is named.
    market
        The market model's series, or its curve. Default: none.
    constant
        Add a constant to the AR(1). Default: False.
    dummy
        Earlier events: subtract their mean effect (forecast, the default), allow for them in
        the fit (fit-only), leave their days out (exclude), or ignore them (none).
    forecast_dummy
        Turning this off is the same as the dummy fit-only. Default: True.
    exclude_events
        The same as the dummy exclude. Default: False.

    Returns
    -------
    Explanation
        An object that holds six frames, and `notes` and `synthetic`.

        - `estimates`: the event's rows of `abnormal`.
        - `quotes`: `date`, `day`, and the level of each series and channel around the event.
        - `days`: for each `channel` and day used, its `role`, `date`, `day`, `level_bp`,
          `change_bp`, regressors, `expected_bp` and `abnormal_bp`.
        - `coefficients`: for each `channel` and `regressor`, the `coefficient`, `se`, `t`, `p`,
          `low`, `high` and `r_squared`.
        - `diagnostics`: for each `channel`, the parts of its variance and the tests of its
          residuals.
        - `placebos`: for each placebo `date`, every channel's t, and its z under the name
          `z_CHANNEL`.

    Examples
    --------
    >>> working = qeevents.explain("2020-06-04")
    >>> working.days.query("channel == 'default'")["role"].value_counts().to_dict()
    {'estimation': 60, 'window': 2}
    """

def persistence(
    quotes: QuotesLike = None,
    events: EventsLike = None,
    *,
    before: int | None = 5,
    after: int | None = 20,
    country: Words = None,
    maturity: Words = None,
    split: str | None = "auto",
    benchmark: str | None = "DE",
    risk_free: str | None = None,
    delivery_share: float | None = 0.0,
    cds: str | None = None,
    cds_rolls: str | None = "warn",
    shadow_fit: Any = None,
    term_premium: str | None = None,
    series: Words = None,
    names: Any = None,
    units: Any = None,
    date_order: str | None = None,
    sheet: Any = None,
    event_names: Assignments | None = None,
    where: Assignments | None = None,
    group: Words = None,
    by: str | None = "group",
    window: str | tuple[int, int] | None = "0:1",
    estimation_days: int | None = 60,
    gap: int | None = 5,
    model: str | None = None,
    market: str | None = None,
    constant: bool | None = False,
    dummy: str | None = None,
    forecast_dummy: bool | None = True,
    exclude_events: bool | None = False,
) -> pd.DataFrame:
    """Return the cumulative effect on each trading day around each event, with 95% bands.

    Parameters
    ----------
    quotes
        A pandas, polars or Arrow frame, wide or long, or the path of a store. Default: the store
        ./store, else the synthetic sample.
    events
        A frame with a column `date`, dates, a file, or a set such as "smp-omt". Default:
        ./events.yaml, else the set "qe-qt".
    before, after
        The trading days to follow either side of day 0. Default: 5 and 20.
    country
        A country, several, or all. Default: PT, or the only one stored.
    maturity
        Such as 5y, several, or all. Default: all.
    split
        Which channels: auto, quanto, isda, relative, credit, spread or none. Default: 'auto'.
    benchmark
        The benchmark country of the splits quanto and relative. Default: 'DE'.
    risk_free
        The risk-free curve, such as yield.AAA. Default: ois.ESTR, else ois.EONIA.
    delivery_share
        The share of the 2014 CDS spread to take off the ISDA basis. Default: 0.0.
    cds
        The CDS to use: a whole name, or a part such as USD.2014 or 5y. Default: the yield's
        maturity, in EUR before USD.
    cds_rolls
        On days when a CDS contract rolls: warn, drop the change, or adjust it. Default: 'warn'.
    shadow_fit
        A shadow-rate fit, to divide risk-free into signalling and term premium. Default: none.
    term_premium
        Or divide it by a stored term premium, such as premium.US. Default: none.
    series
        Stored series, or patterns, to study alone in place of yields. Default: none.
    names
        For a frame: a dict from column to series name. Default: by heading.
    units
        For a frame: a dict from column to percent, bp or decimal. Default: percent; CDS in bp.
    date_order
        dmy or mdy, for events dated like 03/04/2020. Default: refuse those.
    sheet
        The events' sheet, by title or number. Default: the first with dates.
    event_names
        What a column of the events holds, like end_date=date: date, time, group, label or
        country. Default: by heading.
    where
        Keep only the events with such a value, like bank=ECB. Default: all.
    group
        Report only these groups' events. Default: all.
    by
        Sum by this column of the events, such as programme or kind. Default: 'group'.
    window
        The first and last trading day of the event window. Default: '0:1'.
    estimation_days
        The number of days to fit the model on. Default: 60.
    gap
        Those days end this many days before day 0. Default: 5.
    model
        ar1, none, mean or market. Default: ar1, or market if one is named.
    market
        The market model's series, or its curve. Default: none.
    constant
        Add a constant to the AR(1). Default: False.
    dummy
        Earlier events: subtract their mean effect (forecast, the default), allow for them in
        the fit (fit-only), leave their days out (exclude), or ignore them (none).
    forecast_dummy
        Turning this off is the same as the dummy fit-only. Default: True.
    exclude_events
        The same as the dummy exclude. Default: False.

    Returns
    -------
    pandas.DataFrame
        One row for each event or group sum, trading day and channel.

        - `country`, `maturity`: the yield. `split` and `curve` name its split and its risk-free
          curve.
        - `group`, `date`, `label`: the event. The sum of a group has no date.
        - `day`: the trading day, counted from day 0.
        - `channel`: the part of the yield, or "yield" for the whole.
        - `raw_bp`, `car_bp`, `dummy_bp`: as in `abnormal`, summed from the first day to this one.
        - `se_bp`, `low_bp`, `high_bp`, `t`, `p`: the t test of that sum.
        - `notes`: what to know about this path.
        - `se_robust_bp`, `low_robust_bp`, `high_robust_bp`, `p_robust`: the standard error, 95%
          interval and p-value of the robust test. Quote these.
        - `no_dummy_bp`, `se_no_dummy_bp`, `p_no_dummy`, `p_confirmed`, `low_no_dummy_bp`,
          `high_no_dummy_bp`: the path and its band without the dummy, as in `abnormal`.
        - `direct_bp`, `se_direct_bp`, `p_direct`, `direct_no_dummy_bp`, `p_direct_no_dummy`: the
          path of the yield's own regression, as in `abnormal`.

    Examples
    --------
    >>> table = qeevents.persistence(maturity="5y", before=1, after=3)
    >>> table["day"].unique().tolist()
    [-1, 0, 1, 2, 3]
    """

def pool(
    quotes: QuotesLike = None,
    events: EventsLike = None,
    *,
    across: str | None = "both",
    easing: str | None = None,
    tightening: str | None = None,
    contrast: Sides = None,
    country: Words = None,
    maturity: Words = None,
    split: str | None = "auto",
    benchmark: str | None = "DE",
    risk_free: str | None = None,
    delivery_share: float | None = 0.0,
    cds: str | None = None,
    cds_rolls: str | None = "warn",
    shadow_fit: Any = None,
    term_premium: str | None = None,
    series: Words = None,
    names: Any = None,
    units: Any = None,
    date_order: str | None = None,
    sheet: Any = None,
    event_names: Assignments | None = None,
    where: Assignments | None = None,
    group: Words = None,
    by: str | None = "group",
    window: str | tuple[int, int] | None = "0:1",
    estimation_days: int | None = 60,
    gap: int | None = 5,
    model: str | None = None,
    market: str | None = None,
    constant: bool | None = False,
    dummy: str | None = None,
    forecast_dummy: bool | None = True,
    exclude_events: bool | None = False,
) -> pd.DataFrame:
    """Test each group's mean effect: a row for each pool, channel and test.

    Parameters
    ----------
    quotes
        A pandas, polars or Arrow frame, wide or long, or the path of a store. Default: the store
        ./store, else the synthetic sample.
    events
        A frame with a column `date`, dates, a file, or a set such as "smp-omt". Default:
        ./events.yaml, else the set "qe-qt".
    across
        Average over "events", "countries" or "both". Default: "both".
    easing, tightening
        Two groups to test for equal size. Default: QE or easing, and QT or tightening.
    contrast
        Two sets of groups or of countries whose means to compare, such as "QE:QT" or
        "IT,ES:DE,FR". The second may be "rest". Default: none.
    country
        A country, several, or all. Default: PT, or the only one stored.
    maturity
        Such as 5y, several, or all. Default: all.
    split
        Which channels: auto, quanto, isda, relative, credit, spread or none. Default: 'auto'.
    benchmark
        The benchmark country of the splits quanto and relative. Default: 'DE'.
    risk_free
        The risk-free curve, such as yield.AAA. Default: ois.ESTR, else ois.EONIA.
    delivery_share
        The share of the 2014 CDS spread to take off the ISDA basis. Default: 0.0.
    cds
        The CDS to use: a whole name, or a part such as USD.2014 or 5y. Default: the yield's
        maturity, in EUR before USD.
    cds_rolls
        On days when a CDS contract rolls: warn, drop the change, or adjust it. Default: 'warn'.
    shadow_fit
        A shadow-rate fit, to divide risk-free into signalling and term premium. Default: none.
    term_premium
        Or divide it by a stored term premium, such as premium.US. Default: none.
    series
        Stored series, or patterns, to study alone in place of yields. Default: none.
    names
        For a frame: a dict from column to series name. Default: by heading.
    units
        For a frame: a dict from column to percent, bp or decimal. Default: percent; CDS in bp.
    date_order
        dmy or mdy, for events dated like 03/04/2020. Default: refuse those.
    sheet
        The events' sheet, by title or number. Default: the first with dates.
    event_names
        What a column of the events holds, like end_date=date: date, time, group, label or
        country. Default: by heading.
    where
        Keep only the events with such a value, like bank=ECB. Default: all.
    group
        Report only these groups' events. Default: all.
    by
        Sum by this column of the events, such as programme or kind. Default: 'group'.
    window
        The first and last trading day of the event window. Default: '0:1'.
    estimation_days
        The number of days to fit the model on. Default: 60.
    gap
        Those days end this many days before day 0. Default: 5.
    model
        ar1, none, mean or market. Default: ar1, or market if one is named.
    market
        The market model's series, or its curve. Default: none.
    constant
        Add a constant to the AR(1). Default: False.
    dummy
        Earlier events: subtract their mean effect (forecast, the default), allow for them in
        the fit (fit-only), leave their days out (exclude), or ignore them (none).
    forecast_dummy
        Turning this off is the same as the dummy fit-only. Default: True.
    exclude_events
        The same as the dummy exclude. Default: False.

    Returns
    -------
    pandas.DataFrame
        One row for each pool, channel and test.

        - `country`, `maturity`, `group`: what is pooled. Several countries have commas between
          them.
        - `date`: the event, if the pool is across countries only.
        - `channel`: the part of the yield, or "yield" for the whole.
        - `n`, `mean_bp`: the number of abnormal changes, and their mean.
        - `test`, `statistic`, `p`: a test that the mean is zero. The test "equal_size" asks instead
          whether easing and tightening cancel, and "difference" whether a contrast's sides differ.
          Their `mean_bp` is the sum, or the difference, of the sides' means.
        - `notes`: what to know about this test.
        - `mean_no_dummy_bp`, `statistic_no_dummy`, `p_no_dummy`: the mean and this row's test, with
          the dummy in the fit only. They say whether the events moved the yield.
        - `p_sign_flip`: on the row "robust", the test of whether such events move it on average.
          It needs six event days.
        - `p_confirmed`: the larger of `p` and `p_no_dummy`, or 1 if their statistics' signs differ.
        - `direct_bp`, `p_direct`, `direct_no_dummy_bp`, `p_direct_no_dummy`: on the yield's row
          "robust", the two means and tests by its own regression, and not as a sum of channels.
        - `first_side`, `second_side`, `first_events`, `second_events`, `first_bp`, `second_bp`: on
          the rows "equal_size" and "difference", each side's name, number of events and mean.
        - `low_bp`, `high_bp`: on those rows, the 95% interval of `mean_bp`.
        - `first_no_dummy_bp`, `second_no_dummy_bp`, `low_no_dummy_bp`, `high_no_dummy_bp`: the
          same with the dummy in the fit only.

    Examples
    --------
    >>> table = qeevents.pool(maturity="5y")
    >>> table.query("test == 'robust' and channel == 'yield'")["group"].tolist()
    ['QE', 'QT']
    """

def regress(
    quotes: QuotesLike = None,
    events: EventsLike = None,
    *,
    start: str | date | None = None,
    end: str | date | None = None,
    country: Words = None,
    maturity: Words = None,
    split: str | None = "auto",
    benchmark: str | None = "DE",
    risk_free: str | None = None,
    delivery_share: float | None = 0.0,
    cds: str | None = None,
    cds_rolls: str | None = "warn",
    shadow_fit: Any = None,
    term_premium: str | None = None,
    series: Words = None,
    names: Any = None,
    units: Any = None,
    date_order: str | None = None,
    sheet: Any = None,
    event_names: Assignments | None = None,
    where: Assignments | None = None,
    on: Words = None,
    outcome: str | None = None,
    errors: str | None = None,
    window: str | tuple[int, int] | None = "0:1",
    horizons: str | tuple[int, int] | None = None,
    group: Words = None,
    by: str | None = "group",
    contrast: Sides = None,
    panel: bool | None = False,
    cluster: Words = None,
    relative: bool | None = False,
    daily: bool | None = False,
    controls: Words = None,
    lag: bool | None = False,
    hac_lags: int | None = None,
    drop_stale: int | None = None,
) -> pd.DataFrame:
    """Regress each channel's change on surprises or events: a row a channel and regressor.

    With y a channel's level and x an event's columns, y(t + h) - y(t - 1) = a + b'x + e is fitted
    by least squares, a row an event. Changes are raw, so the channels' `coef` add up to the
    yield's. With `panel`, all countries share one regression. With `daily`, a row is a day, and x
    holds dummies for each group's events.

    Parameters
    ----------
    quotes
        A pandas, polars or Arrow frame, wide or long, or the path of a store. Default: the store
        ./store, else the synthetic sample.
    events
        A frame or file with a column `date` and columns of numbers, such as `surprises` returns.
        Default: ./events.yaml; or, if that has no numbers, the sample's synthetic surprises.
    start, end
        Use the events, and with `daily` the days, from this day, month or year to that.
        Default: all.
    country
        A country, several, or all. Default: PT, or the only one stored.
    maturity
        Such as 5y, several, or all. Default: all.
    split
        Which channels: auto, quanto, isda, relative, credit, spread or none. Default: 'auto'.
    benchmark
        The benchmark country of the splits quanto and relative. Default: 'DE'.
    risk_free
        The risk-free curve, such as yield.AAA. Default: ois.ESTR, else ois.EONIA.
    delivery_share
        The share of the 2014 CDS spread to take off the ISDA basis. Default: 0.0.
    cds
        The CDS to use: a whole name, or a part such as USD.2014 or 5y. Default: the yield's
        maturity, in EUR before USD.
    cds_rolls
        On days when a CDS contract rolls: warn, drop the change, or adjust it. Default: 'warn'.
    shadow_fit
        A shadow-rate fit, to divide risk-free into signalling and term premium. Default: none.
    term_premium
        Or divide it by a stored term premium, such as premium.US. Default: none.
    series
        Stored series, or patterns, to study alone in place of yields. Default: none.
    names
        For a frame: a dict from column to series name. Default: by heading.
    units
        For a frame: a dict from column to percent, bp or decimal. Default: percent; CDS in bp.
    date_order
        dmy or mdy, for events dated like 03/04/2020. Default: refuse those.
    sheet
        The events' sheet, by title or number. Default: the first with dates.
    event_names
        What a column of the events holds, like end_date=date: date, time, group, label or
        country. Default: by heading.
    where
        Keep only the events with such a value, like bank=ECB. Default: all.
    on
        The events' columns to regress on. Default: target, timing, guidance and qe; else policy
        and information.
    outcome
        Regress this column of the events, with no quotes. Default: each channel.
    errors
        Standard errors. Across events: hc3, the default, or hc1. In a panel: jackknife. Daily:
        placebo, the default, or hac.
    window
        The first and last trading day of the change. Default: '0:1'.
    horizons
        Local projections: the change from day -1 to each of these days. Default: none.
    group
        Use only these groups' events. Default: all.
    by
        The column of the events that holds their groups. Default: 'group'.
    contrast
        Set groups or countries against each other, like QE:QT or IT,ES:DE,FR. Default: none.
    panel
        Fit one regression to all countries, with a dummy for each. Default: False.
    cluster
        Cluster a panel's errors by day, country or day,country. Default: a jackknife over days.
    relative
        In a panel, subtract the other countries' mean change. Default: False.
    daily
        Regress every day's change on dummies for each group's events. Default: False.
    controls
        Stored series whose changes enter a daily regression. Default: none.
    lag
        Add the previous day's change to a daily regression. Default: False.
    hac_lags
        The lags of Newey-West errors. Default: 4 (N/100)^(2/9), rounded down.
    drop_stale
        Count a run of this many equal quotes as missing. Default: keep all quotes.

    Returns
    -------
    pandas.DataFrame
        One row for each yield, channel, horizon and regressor.

        - `country`, `maturity`, `channel`: what is regressed. With `outcome`, `channel` holds the
          name of that column. A panel's countries have commas between them.
        - `horizon`: the last day of the change.
        - `regressor`: the column of the events, or "mean" if there is none. With `daily`, a group,
          whose `coef` is the total effect of its events; a control; or "lag".
        - `coef`, `se`, `low`, `high`, `p`: its coefficient, robust standard error, 95% interval and
          p-value.
        - `n`: the number of rows regressed: events, pairs of country and event, or days.
        - `r2`, `constant`, `se_constant`, `p_constant`: the regression's R squared, and its
          constant with standard error and p-value. A panel's is the mean of its country effects.
        - `mean`: the mean of what is regressed.
        - `events`, `first`, `last`: the number of event days, and the first and last day used.
        - `split`, `curve`: how the yield was split, and against which risk-free curve.
        - `errors`: the kind of standard error in this row, such as "hc3" or "hac 9".
        - `side`: with `contrast`, one side's name or "difference". For the means of easing and
          tightening there is also "sum", which is zero if they are of equal size.

    Examples
    --------
    >>> table = qeevents.regress(maturity="5y", on="guidance,qe")  # on synthetic surprises
    >>> table.query("channel == 'yield'")["regressor"].tolist()
    ['guidance', 'qe']
    """

def sensitivity(
    quotes: QuotesLike = None,
    events: EventsLike = None,
    *,
    grid: Mapping[str, Any] | None = None,
    runs: bool | None = False,
    country: Words = None,
    maturity: Words = None,
    split: str | None = "auto",
    benchmark: str | None = "DE",
    risk_free: str | None = None,
    delivery_share: float | None = 0.0,
    cds: str | None = None,
    cds_rolls: str | None = "warn",
    shadow_fit: Any = None,
    term_premium: str | None = None,
    series: Words = None,
    names: Any = None,
    units: Any = None,
    date_order: str | None = None,
    sheet: Any = None,
    event_names: Assignments | None = None,
    where: Assignments | None = None,
    group: Words = None,
    by: str | None = "group",
    window: str | tuple[int, int] | None = "0:1",
    estimation_days: int | None = 60,
    gap: int | None = 5,
    model: str | None = None,
    market: str | None = None,
    constant: bool | None = False,
    dummy: str | None = None,
    forecast_dummy: bool | None = True,
    exclude_events: bool | None = False,
) -> pd.DataFrame:
    """Return each estimate's range over a grid of settings.

    Parameters
    ----------
    quotes
        A pandas, polars or Arrow frame, wide or long, or the path of a store. Default: the store
        ./store, else the synthetic sample.
    events
        A frame with a column `date`, dates, a file, or a set such as "smp-omt". Default:
        ./events.yaml, else the set "qe-qt".
    grid
        Replaces the values of estimation_days, gap, window, model, dummy or delivery_share, as in
        {"gap": [2, 5, 20], "window": ["0:1"]}. Default: three or four values of each.
    runs
        Return a row for every setting, and not their summary. Default: False.
    country
        A country, several, or all. Default: PT, or the only one stored.
    maturity
        Such as 5y, several, or all. Default: all.
    split
        Which channels: auto, quanto, isda, relative, credit, spread or none. Default: 'auto'.
    benchmark
        The benchmark country of the splits quanto and relative. Default: 'DE'.
    risk_free
        The risk-free curve, such as yield.AAA. Default: ois.ESTR, else ois.EONIA.
    delivery_share
        The share of the 2014 CDS spread to take off the ISDA basis. Default: 0.0.
    cds
        The CDS to use: a whole name, or a part such as USD.2014 or 5y. Default: the yield's
        maturity, in EUR before USD.
    cds_rolls
        On days when a CDS contract rolls: warn, drop the change, or adjust it. Default: 'warn'.
    shadow_fit
        A shadow-rate fit, to divide risk-free into signalling and term premium. Default: none.
    term_premium
        Or divide it by a stored term premium, such as premium.US. Default: none.
    series
        Stored series, or patterns, to study alone in place of yields. Default: none.
    names
        For a frame: a dict from column to series name. Default: by heading.
    units
        For a frame: a dict from column to percent, bp or decimal. Default: percent; CDS in bp.
    date_order
        dmy or mdy, for events dated like 03/04/2020. Default: refuse those.
    sheet
        The events' sheet, by title or number. Default: the first with dates.
    event_names
        What a column of the events holds, like end_date=date: date, time, group, label or
        country. Default: by heading.
    where
        Keep only the events with such a value, like bank=ECB. Default: all.
    group
        Report only these groups' events. Default: all.
    by
        Sum by this column of the events, such as programme or kind. Default: 'group'.
    window
        The first and last trading day of the event window. Default: '0:1'.
    estimation_days
        The number of days to fit the model on. Default: 60.
    gap
        Those days end this many days before day 0. Default: 5.
    model
        ar1, none, mean or market. Default: ar1, or market if one is named.
    market
        The market model's series, or its curve. Default: none.
    constant
        Add a constant to the AR(1). Default: False.
    dummy
        Earlier events: subtract their mean effect (forecast, the default), allow for them in
        the fit (fit-only), leave their days out (exclude), or ignore them (none).
    forecast_dummy
        Turning this off is the same as the dummy fit-only. Default: True.
    exclude_events
        The same as the dummy exclude. Default: False.

    Returns
    -------
    pandas.DataFrame
        One row for each event or group sum, and each channel.

        - `country`, `maturity`: the yield. `split` and `curve` name its split and its risk-free
          curve.
        - `group`, `date`, `label`: the event. The sum of a group has no date.
        - `channel`: the part of the yield, or "yield" for the whole.
        - `car_bp`, `p`, `p_robust`: the estimate and its p-values under your own settings.
        - `min_bp`, `lower_quartile_bp`, `median_bp`, `upper_quartile_bp`, `max_bp`: its range over
          the grid.
        - `same_sign`: the share of settings that give the same sign.
        - `significant`, `significant_robust`: the share that are significant at 5%, by the t test
          and by the robust test.
        - `same_verdict`, `same_verdict_robust`: the share that agree with your own settings on
          significance and, if significant, on the sign.
        - `n_settings`, `notes`: how many settings gave an estimate, and what to know about this
          row.
        - `no_dummy_bp`, `se_no_dummy_bp`, `p_no_dummy`, `p_confirmed`, `low_no_dummy_bp`,
          `high_no_dummy_bp`: the estimate without the dummy, as in `abnormal`.
        - `raw_bp`, `se_robust_bp`, `direct_bp`, `se_direct_bp`, `p_direct`, `direct_no_dummy_bp`,
          `p_direct_no_dummy`: the other figures of `abnormal` that decide an estimate's stars.
        - With `runs`, there is a row for each setting, with `estimation_days`, `gap`, `window`,
          `model`, `dummy` and `delivery_share`, and then `car_bp`, `se_bp`, `p`, `se_robust_bp` and
          `p_robust`.

    Examples
    --------
    >>> table = qeevents.sensitivity(maturity="5y", group="QT", grid={"gap": [5], "window": "0:1"})
    >>> bool((table["min_bp"] <= table["car_bp"]).all())
    True
    """

def write_report(
    path: PathLike,
    quotes: QuotesLike = None,
    events: EventsLike = None,
    *,
    adjust: str | None = None,
    stars: str | None = "robust",
    notes: str | None = "brief",
    brackets: str | None = "se",
    country: Words = None,
    maturity: Words = None,
    split: str | None = "auto",
    benchmark: str | None = "DE",
    risk_free: str | None = None,
    delivery_share: float | None = 0.0,
    cds: str | None = None,
    cds_rolls: str | None = "warn",
    shadow_fit: Any = None,
    term_premium: str | None = None,
    series: Words = None,
    names: Any = None,
    units: Any = None,
    date_order: str | None = None,
    sheet: Any = None,
    event_names: Assignments | None = None,
    where: Assignments | None = None,
    group: Words = None,
    by: str | None = "group",
    window: str | tuple[int, int] | None = "0:1",
    estimation_days: int | None = 60,
    gap: int | None = 5,
    model: str | None = None,
    market: str | None = None,
    constant: bool | None = False,
    dummy: str | None = None,
    forecast_dummy: bool | None = True,
    exclude_events: bool | None = False,
) -> None:
    """Run a study and write it as one self-contained HTML page.

    It opens on an overview in which any estimate can be looked into, and prints as a plain report.

    Parameters
    ----------
    path
        The file to write.
    quotes
        A pandas, polars or Arrow frame, wide or long, or the path of a store. Default: the store
        ./store, else the synthetic sample.
    events
        A frame with a column `date`, dates, a file, or a set such as "smp-omt". Default:
        ./events.yaml, else the set "qe-qt".
    adjust
        "holm" or "bh" corrects p-values for testing many events. Default: none.
    stars
        The test that stars follow: "robust", "t", "placebo" or "adjusted". Default: "robust".
    notes
        "brief" or "all". Default: "brief".
    brackets
        What stands under an estimate in a table: "se", "interval" or "p". Default: "se".
    country
        A country, several, or all. Default: PT, or the only one stored.
    maturity
        Such as 5y, several, or all. Default: all.
    split
        Which channels: auto, quanto, isda, relative, credit, spread or none. Default: 'auto'.
    benchmark
        The benchmark country of the splits quanto and relative. Default: 'DE'.
    risk_free
        The risk-free curve, such as yield.AAA. Default: ois.ESTR, else ois.EONIA.
    delivery_share
        The share of the 2014 CDS spread to take off the ISDA basis. Default: 0.0.
    cds
        The CDS to use: a whole name, or a part such as USD.2014 or 5y. Default: the yield's
        maturity, in EUR before USD.
    cds_rolls
        On days when a CDS contract rolls: warn, drop the change, or adjust it. Default: 'warn'.
    shadow_fit
        A shadow-rate fit, to divide risk-free into signalling and term premium. Default: none.
    term_premium
        Or divide it by a stored term premium, such as premium.US. Default: none.
    series
        Stored series, or patterns, to study alone in place of yields. Default: none.
    names
        For a frame: a dict from column to series name. Default: by heading.
    units
        For a frame: a dict from column to percent, bp or decimal. Default: percent; CDS in bp.
    date_order
        dmy or mdy, for events dated like 03/04/2020. Default: refuse those.
    sheet
        The events' sheet, by title or number. Default: the first with dates.
    event_names
        What a column of the events holds, like end_date=date: date, time, group, label or
        country. Default: by heading.
    where
        Keep only the events with such a value, like bank=ECB. Default: all.
    group
        Report only these groups' events. Default: all.
    by
        Sum by this column of the events, such as programme or kind. Default: 'group'.
    window
        The first and last trading day of the event window. Default: '0:1'.
    estimation_days
        The number of days to fit the model on. Default: 60.
    gap
        Those days end this many days before day 0. Default: 5.
    model
        ar1, none, mean or market. Default: ar1, or market if one is named.
    market
        The market model's series, or its curve. Default: none.
    constant
        Add a constant to the AR(1). Default: False.
    dummy
        Earlier events: subtract their mean effect (forecast, the default), allow for them in
        the fit (fit-only), leave their days out (exclude), or ignore them (none).
    forecast_dummy
        Turning this off is the same as the dummy fit-only. Default: True.
    exclude_events
        The same as the dummy exclude. Default: False.

    Returns
    -------
    None
        The page is written to `path`.

    Examples
    --------
    >>> qeevents.write_report("report.html", maturity="5y", group="QT", split="none")
    """
