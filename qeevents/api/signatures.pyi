"""For editors and type checkers. Written by scripts/write_signatures.py: do not edit."""

from collections.abc import Iterable, Mapping
from datetime import date
from typing import Any

import pandas as pd

from qeevents.analyses.explain.compute import Explanation
from qeevents.api.events import EventsLike
from qeevents.api.stores import QuotesLike
from qeevents.base.paths import PathLike
from qeevents.base.text import Words

def abnormal(
    quotes: QuotesLike = None,
    events: EventsLike = None,
    *,
    adjust: str | None = None,
    country: Words = None,
    maturity: Words = None,
    split: str | None = "auto",
    benchmark: str | None = "DE",
    risk_free: str | None = None,
    delivery_share: float | None = 0.0,
    shadow_fit: Any = None,
    term_premium: str | None = None,
    series: Words = None,
    names: Any = None,
    units: Any = None,
    group: Words = None,
    by: str | None = "group",
    date_order: str | None = None,
    window: str | tuple[int, int] | None = "0:1",
    estimation_days: int | None = 60,
    gap: int | None = 5,
    model: str | None = None,
    market: str | None = None,
    constant: bool | None = False,
    forecast_dummy: bool | None = True,
    exclude_events: bool | None = False,
) -> pd.DataFrame:
    """Estimate abnormal changes: a row for each event or group sum and channel, in basis points.

    With d a channel's daily change and QA a dummy for announcement days, the default model
    d(t) = alpha d(t-1) + beta QA(t) is fitted before each event, as in Neves (2025). `car_bp` is
    the change less that forecast, summed over the window. Judge it by `p_robust` and its interval,
    which hold in turbulent weeks too. An event that cannot be estimated keeps its rows, with no
    figures and the reason in `notes`.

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
    group
        Report only these groups' events. Default: all.
    by
        Sum by group, programme or kind. Default: 'group'.
    date_order
        dmy or mdy, for events dated like 03/04/2020. Default: refuse those.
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
    forecast_dummy
        Subtract earlier events' mean effect, as Neves (2025) does. Default: True.
    exclude_events
        Fit without other events' windows, and with no dummy. Default: False.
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
    shadow_fit: Any = None,
    term_premium: str | None = None,
    names: Any = None,
    units: Any = None,
) -> pd.DataFrame:
    """List each series' span and faults, series that are out of time, and the possible splits.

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
    shadow_fit
        A shadow-rate fit, to divide risk-free into signalling and term premium. Default: none.
    term_premium
        Or divide it by a stored term premium, such as premium.US. Default: none.
    names
        For a frame: a dict from column to series name. Default: by heading.
    units
        For a frame: a dict from column to percent, bp or decimal. Default: percent; CDS in bp.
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
    shadow_fit: Any = None,
    term_premium: str | None = None,
    series: Words = None,
    names: Any = None,
    units: Any = None,
    group: Words = None,
    by: str | None = "group",
    date_order: str | None = None,
    window: str | tuple[int, int] | None = "0:1",
    estimation_days: int | None = 60,
    gap: int | None = 5,
    model: str | None = None,
    market: str | None = None,
    constant: bool | None = False,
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
    group
        Report only these groups' events. Default: all.
    by
        Sum by group, programme or kind. Default: 'group'.
    date_order
        dmy or mdy, for events dated like 03/04/2020. Default: refuse those.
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
    forecast_dummy
        Subtract earlier events' mean effect, as Neves (2025) does. Default: True.
    exclude_events
        Fit without other events' windows, and with no dummy. Default: False.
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
    shadow_fit: Any = None,
    term_premium: str | None = None,
    series: Words = None,
    names: Any = None,
    units: Any = None,
    group: Words = None,
    by: str | None = "group",
    date_order: str | None = None,
    window: str | tuple[int, int] | None = "0:1",
    estimation_days: int | None = 60,
    gap: int | None = 5,
    model: str | None = None,
    market: str | None = None,
    constant: bool | None = False,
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
    group
        Report only these groups' events. Default: all.
    by
        Sum by group, programme or kind. Default: 'group'.
    date_order
        dmy or mdy, for events dated like 03/04/2020. Default: refuse those.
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
    forecast_dummy
        Subtract earlier events' mean effect, as Neves (2025) does. Default: True.
    exclude_events
        Fit without other events' windows, and with no dummy. Default: False.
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
    shadow_fit: Any = None,
    term_premium: str | None = None,
    series: Words = None,
    names: Any = None,
    units: Any = None,
    group: Words = None,
    by: str | None = "group",
    date_order: str | None = None,
    window: str | tuple[int, int] | None = "0:1",
    estimation_days: int | None = 60,
    gap: int | None = 5,
    model: str | None = None,
    market: str | None = None,
    constant: bool | None = False,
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
    group
        Report only these groups' events. Default: all.
    by
        Sum by group, programme or kind. Default: 'group'.
    date_order
        dmy or mdy, for events dated like 03/04/2020. Default: refuse those.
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
    forecast_dummy
        Subtract earlier events' mean effect, as Neves (2025) does. Default: True.
    exclude_events
        Fit without other events' windows, and with no dummy. Default: False.
    """

def pool(
    quotes: QuotesLike = None,
    events: EventsLike = None,
    *,
    across: str | None = "both",
    easing: str | None = None,
    tightening: str | None = None,
    country: Words = None,
    maturity: Words = None,
    split: str | None = "auto",
    benchmark: str | None = "DE",
    risk_free: str | None = None,
    delivery_share: float | None = 0.0,
    shadow_fit: Any = None,
    term_premium: str | None = None,
    series: Words = None,
    names: Any = None,
    units: Any = None,
    group: Words = None,
    by: str | None = "group",
    date_order: str | None = None,
    window: str | tuple[int, int] | None = "0:1",
    estimation_days: int | None = 60,
    gap: int | None = 5,
    model: str | None = None,
    market: str | None = None,
    constant: bool | None = False,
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
    group
        Report only these groups' events. Default: all.
    by
        Sum by group, programme or kind. Default: 'group'.
    date_order
        dmy or mdy, for events dated like 03/04/2020. Default: refuse those.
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
    forecast_dummy
        Subtract earlier events' mean effect, as Neves (2025) does. Default: True.
    exclude_events
        Fit without other events' windows, and with no dummy. Default: False.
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
    shadow_fit: Any = None,
    term_premium: str | None = None,
    series: Words = None,
    names: Any = None,
    units: Any = None,
    on: Words = None,
    outcome: str | None = None,
    errors: str | None = "hc3",
    window: str | tuple[int, int] | None = "0:1",
    horizons: str | tuple[int, int] | None = None,
    group: Words = None,
    date_order: str | None = None,
) -> pd.DataFrame:
    """Regress each channel's change on surprises: a row a channel, horizon and regressor.

    With y a channel's level and x an event's columns, y(t + h) - y(t - 1) = a + b'x + e is fitted
    by least squares, a row an event. Changes are raw, so the channels' `coef` add up to the
    yield's. `low` and `high` bound a 95% interval, and `horizon` is the change's last day.

    Parameters
    ----------
    quotes
        A pandas, polars or Arrow frame, wide or long, or the path of a store. Default: the store
        ./store, else the synthetic sample.
    events
        A frame or file with a column `date` and columns of numbers, such as `surprises` returns.
        Default: ./events.yaml; or, if that has no numbers, the sample's synthetic surprises.
    start, end
        Use the events from this day, month or year to that. Default: all.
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
    on
        The events' columns to regress on. Default: target, timing, guidance and qe; else policy
        and information.
    outcome
        Regress this column of the events, with no quotes. Default: each channel.
    errors
        Robust errors: hc1 or hc3. Default: 'hc3'.
    window
        The first and last trading day of the change. Default: '0:1'.
    horizons
        Local projections: the change from day -1 to each of these days. Default: none.
    group
        Use only these groups' events. Default: all.
    date_order
        dmy or mdy, for events dated like 03/04/2020. Default: refuse those.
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
    shadow_fit: Any = None,
    term_premium: str | None = None,
    series: Words = None,
    names: Any = None,
    units: Any = None,
    group: Words = None,
    by: str | None = "group",
    date_order: str | None = None,
    window: str | tuple[int, int] | None = "0:1",
    estimation_days: int | None = 60,
    gap: int | None = 5,
    model: str | None = None,
    market: str | None = None,
    constant: bool | None = False,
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
    group
        Report only these groups' events. Default: all.
    by
        Sum by group, programme or kind. Default: 'group'.
    date_order
        dmy or mdy, for events dated like 03/04/2020. Default: refuse those.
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
    forecast_dummy
        Subtract earlier events' mean effect, as Neves (2025) does. Default: True.
    exclude_events
        Fit without other events' windows, and with no dummy. Default: False.
    """

def write_report(
    path: PathLike,
    quotes: QuotesLike = None,
    events: EventsLike = None,
    *,
    adjust: str | None = None,
    stars: str | None = "robust",
    notes: str | None = "brief",
    country: Words = None,
    maturity: Words = None,
    split: str | None = "auto",
    benchmark: str | None = "DE",
    risk_free: str | None = None,
    delivery_share: float | None = 0.0,
    shadow_fit: Any = None,
    term_premium: str | None = None,
    series: Words = None,
    names: Any = None,
    units: Any = None,
    group: Words = None,
    by: str | None = "group",
    date_order: str | None = None,
    window: str | tuple[int, int] | None = "0:1",
    estimation_days: int | None = 60,
    gap: int | None = 5,
    model: str | None = None,
    market: str | None = None,
    constant: bool | None = False,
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
    group
        Report only these groups' events. Default: all.
    by
        Sum by group, programme or kind. Default: 'group'.
    date_order
        dmy or mdy, for events dated like 03/04/2020. Default: refuse those.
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
    forecast_dummy
        Subtract earlier events' mean effect, as Neves (2025) does. Default: True.
    exclude_events
        Fit without other events' windows, and with no dummy. Default: False.
    """
