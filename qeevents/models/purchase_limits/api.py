"""Purchase limits: the public functions."""

from collections.abc import Iterable, Sequence
from datetime import date
from typing import Never

import pandas as pd

from qeevents.base.arguments import refuse_unknown
from qeevents.base.frames import FrameLike
from qeevents.base.paths import PathLike
from qeevents.models.purchase_limits.results import PurchaseRun, comparison
from qeevents.models.purchase_limits.runs import RunChoices, run_together
from qeevents.models.purchase_limits.scenario_files import SCENARIOS
from qeevents.models.scenarios import ScenarioLike


def simulate_purchases(
    scenario: ScenarioLike | None = SCENARIOS[0],
    *,
    to: str | date | None = None,
    buy_until: str | date | None = None,
    run_off: bool | None = None,
    reinvest: float | str | None = None,
    agencies: bool | None = None,
    bonds: FrameLike | PathLike | None = None,
    buckets: FrameLike | PathLike | None = None,
    issuer: str | Iterable[str] | None = None,
    date_order: str | None = None,
    decimal: str | None = None,
    holdings: PathLike | Sequence[PathLike] | None = None,
    start: str | date | None = None,
    pace: float | None = None,
    actual: PathLike | Sequence[PathLike] | None = None,
    **unknown: Never,
) -> PurchaseRun:
    """Run a purchase programme month by month, and return its tables.

    `tabulate` and `plot` take the run, or any of its frames, filtered or not. Its tables are
    "summary" (the default), "purchases", "holdings", "income", "run-off", "reserves",
    "headroom", "record" and "assumptions"; its figures, "holdings" (the default), "purchases",
    "run-off", "headroom" and "record".

    Parameters
    ----------
    scenario
        "march-2015" (the default), "later-rules", "august-2026", "pspp-2023", "pepp-2024", a YAML
        file, or a dict with such a file's keys.
    to
        The last month or year to show, such as "2019-12". Default: the scenario's.
    buy_until
        The last month or year of net purchases. Default: the scenario's.
    run_off
        Go on until all is repaid, unless `to` is given. Default: False.
    reinvest
        The share of redemptions to buy again, from 0 to 1 or "100%". Default: the scenario's.
    agencies
        Let agencies stand in when their country's bonds run out. Default: the scenario's.
    bonds
        A file or table (pandas, polars, Arrow) with `issuer`, `maturity` and `face_bn`, to replace
        the debt of the issuers that it names. Default: none.
    buckets
        The same, with `from_years` and `to_years` in place of `maturity`. Default: none.
    issuer
        Show only this issuer, or these. Default: all.
    date_order
        "dmy" or "mdy", for dates in `bonds` that could be either. Default: told from the list.
    decimal
        The decimal mark in `bonds` and `buckets`, "point" or "comma". Default: told from the list.
    holdings
        The ECB's breakdown file of the PSPP or the PEPP, or a list of both, whose figures on the
        eve of the start become the opening holdings. Default: the scenario's holdings.
    start
        The first month. Opening holdings keep their date, and run off until then. Default: the
        scenario's.
    pace
        Net purchases of the whole programme in every month, in billions. Default: the scenario's.
    actual
        The ECB's breakdown file or files, to set beside the run as its `record`. Default: none.
    """
    options = RunChoices(
        to,
        buy_until,
        run_off,
        reinvest,
        agencies,
        bonds,
        buckets,
        issuer,
        date_order,
        decimal,
        holdings,
        start,
        pace,
    )
    refuse_unknown(unknown, [*vars(options), "actual"])
    (run,) = run_together([SCENARIOS[0] if scenario is None else scenario], options, actual)
    return run


def compare_purchases(
    a: ScenarioLike,
    b: ScenarioLike,
    *,
    to: str | date | None = None,
    buy_until: str | date | None = None,
    run_off: bool | None = None,
    reinvest: float | str | None = None,
    agencies: bool | None = None,
    bonds: FrameLike | PathLike | None = None,
    buckets: FrameLike | PathLike | None = None,
    issuer: str | Iterable[str] | None = None,
    date_order: str | None = None,
    decimal: str | None = None,
    holdings: PathLike | Sequence[PathLike] | None = None,
    start: str | date | None = None,
    pace: float | None = None,
    **unknown: Never,
) -> pd.DataFrame:
    """Run two scenarios to the same month, and return their summaries side by side.

    There is a row an issuer. `tabulate` and `plot` take the frame, filtered or not.

    Parameters
    ----------
    a, b
        Each is a shipped scenario's name, a YAML file, or a dict with such a file's keys. The
        options apply to both.
    to
        The last month or year to show, such as "2019-12". Default: the later of the two ends.
    buy_until
        The last month or year of net purchases. Default: the scenario's.
    run_off
        Go on until all is repaid, unless `to` is given. Default: False.
    reinvest
        The share of redemptions to buy again, from 0 to 1 or "100%". Default: the scenario's.
    agencies
        Let agencies stand in when their country's bonds run out. Default: the scenario's.
    bonds
        A file or table (pandas, polars, Arrow) with `issuer`, `maturity` and `face_bn`, to replace
        the debt of the issuers that it names. Default: none.
    buckets
        The same, with `from_years` and `to_years` in place of `maturity`. Default: none.
    issuer
        Show only this issuer, or these. Default: all.
    date_order
        "dmy" or "mdy", for dates in `bonds` that could be either. Default: told from the list.
    decimal
        The decimal mark in `bonds` and `buckets`, "point" or "comma". Default: told from the list.
    holdings
        The ECB's breakdown file of the PSPP or the PEPP, or a list of both, whose figures on the
        eve of the start become the opening holdings. Default: the scenario's holdings.
    start
        The first month. Opening holdings keep their date, and run off until then. Default: the
        scenario's.
    pace
        Net purchases of the whole programme in every month, in billions. Default: the scenario's.
    """
    options = RunChoices(
        to,
        buy_until,
        run_off,
        reinvest,
        agencies,
        bonds,
        buckets,
        issuer,
        date_order,
        decimal,
        holdings,
        start,
        pace,
    )
    refuse_unknown(unknown, vars(options))
    return comparison(*run_together([a, b], options))
