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
    redemptions: PathLike | Sequence[PathLike] | None = None,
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
        "march-2015" (the default), "later-rules", "october-2026", "august-2026", "pspp-2023",
        "pepp-2024", a YAML file, or a dict with such a file's keys.
    to
        The last month or year to show, such as "2019-12". Default: the scenario's.
    buy_until
        The last month or year of net purchases. Default: the scenario's.
    run_off
        Continue until all holdings are repaid, unless `to` is given. Default: False.
    reinvest
        The share of redemptions to buy again, from 0 to 1 or "100%". Default: the scenario's.
    agencies
        Buy agencies' bonds when their country's bonds run out. Default: the scenario's.
    bonds
        A file or table (pandas, polars, Arrow) with `issuer`, `maturity` and `face_bn`, to replace
        the debt of the issuers that it names. Default: none.
    buckets
        The same, with `from_years` and `to_years` in place of `maturity`. Default: none.
    issuer
        Show only this issuer, or these. Default: all.
    date_order
        "dmy" or "mdy", for dates in `bonds` that could be either. Default: inferred from the list.
    decimal
        The decimal mark in `bonds` and `buckets`, "point" or "comma". Default: inferred.
    holdings
        The ECB's breakdown file of the PSPP or the PEPP, or a list of both, whose last figures
        before the start become the opening holdings. Default: the scenario's holdings.
    start
        The first month. Opening holdings keep their date, and run off until then. Default: the
        scenario's.
    pace
        Net purchases of the whole programme in every month, in billions. Default: the scenario's.
    actual
        The ECB's breakdown file or files, to compare with the run in its `record`. Default: none.
    redemptions
        The ECB's file of monthly redemptions of the APP or the PEPP, or a list of both. Opening
        holdings then follow them. Default: the scenario's, if it has any.

    Returns
    -------
    PurchaseRun
        An object with the attributes below. All except `title` and `notes` are pandas frames.
        Columns that end in `_bn` are in billions of euros, and those in `_mn` in millions. Bonds
        count at market value when bought (opening holdings at cost), except in the columns that
        end in `_face_bn`. A `month` is dated on its last day. Every frame except `assumptions` has
        a column `assumed`, which names the assumed inputs behind the row, or is "indirect" if only
        other issuers' inputs are assumed.

        - `title`: the scenario's title, with the issuers if only some are shown.
        - `notes`: what to know about this run, as a tuple of texts.
        - `purchases`: one row for each `month` and `issuer`.

          - `target_bn`, `reinvestment_target_bn`: planned purchases, and the part of them that
            reinvests redemptions.
          - `purchases_bn`, `ecb_bn`, `ncb_bn`: purchases including reinvestment, and the parts made
            by the ECB and by national central banks.
          - `stand_in_bn`: purchases of agencies' bonds in place of their country's. It is positive
            for the agency and negative for the country.
          - `shortfall_bn`: the part of the target that could not be bought, even from agencies.
          - `redemptions_bn`, `net_purchases_bn`: holdings repaid, and purchases minus redemptions.
          - `limit`: why less was bought than planned: the "issue" or "issuer" limit, "no debt" that
            is eligible, or an "excluded" issuer. Otherwise it is empty.

        - `holdings`: one row for each `month` and `issuer`, at the end of the month.

          - `holdings_bn`, `mean_maturity_years`: the holdings, and their mean time to maturity.
          - `eligible_face_bn`: the debt that is in the maturity window and not below the yield
            floor.
          - `held_face_bn`, `legacy_face_bn`: the eligible debt that is held, and the legacy
            holdings included in that amount.
          - `ceiling_face_bn`: the most eligible debt that the limits allow to be held.
          - `pspp_bn`, `pepp_bn`: what is left of each programme's opening holdings.

        - `income`: one row for each `year` and `issuer`.

          - `interest_mn`: the interest earned on the issuer's bonds.
          - `income_mn`: what the country's treasury receives, after the ECB's part is shared by
            capital key. An agency's income goes to its country. A supranational keeps its own row.
          - `funding_cost_mn`, `net_income_mn`: interest at the deposit rate on the reserves that
            paid for the bonds, shared in the same way, and income minus that cost.

        - `summary`: one row for each `issuer`. It has every amount of `purchases` and `income`,
          summed over the run, and these columns:

          - `kind`: "sovereign", "supranational" or "agency".
          - `opening_bn`, `holdings_bn`: the holdings at the start and at the end.
          - `limit_month`, `limit`: the first month in which a limit binds or no debt is eligible,
            and the reason. Without such a month, they are NaT and either "excluded" or empty.
          - `issue_limit_month`, `issuer_limit_month`: the first month in which each limit binds.
          - `key_pct`, `share_pct`, `drift_pp`: a country's capital key, its share of all countries'
            purchases beyond the reinvestment target (agencies included), and share minus key.

        - `totals`: one row for each `kind` of issuer, and one for "all". It has the sums of the
          summary's `target_bn`, `purchases_bn`, `shortfall_bn`, `income_mn`, `opening_bn`,
          `net_purchases_bn`, `funding_cost_mn` and `net_income_mn`.
        - `run_off`: one row for each `month`, for the issuers shown together.

          - `target_bn`, `purchases_bn`, `redemptions_bn`, `holdings_bn`, `mean_maturity_years`,
            `pspp_bn`, `pepp_bn`: as in `purchases` and `holdings`.
          - `repaid_pct`: redemptions so far, in percent of opening holdings plus purchases so far.
          - `pspp_amortised_bn`, `pepp_amortised_bn`: the premiums that holdings leave out. Add
            them for the ECB's cumulative net purchases.

        - `reserves`: one row for each `month`, always for the whole programme.

          - `deposit_rate_pct`: the deposit rate.
          - `reserves_bn`: opening holdings plus all announced purchases, whether or not they were
            made, minus the redemptions that are not due to be reinvested.
          - `income_mn`, `income_to_date_mn`: the central banks' income on these reserves, in the
            month and since the start. It is negative when they pay interest.
          - `public_reserves_bn`, `public_income_mn`, `public_income_to_date_mn`: the same for the
            reserves that paid for the public-sector bonds held.

        - `headroom`: one row for each `month` and `issuer` that is a country, measured before the
          month's purchases.

          - `eligible_face_bn`, `held_face_bn`, `held_pct`: the eligible debt, and the amount and
            percentage of it that is held, including the PEPP's holdings.
          - `room_bn`, `months`: how much more the limits allow to be bought, and for how many
            months that would last at `pace_bn`. Both are NaN if the country is excluded or has no
            debt in the maturity window.
          - `room_without_pepp_bn`, `months_without_pepp`: the same if the PEPP does not count.
          - `programme_pace_bn`, `pace_bn`: monthly public-sector purchases (50 if the scenario's
            pace is zero), and the country's part of them.

        - `record`: None without `actual`. Otherwise, one row for each `month` and `issuer` that the
          run and the files have in common. Agencies count with their country, and supranationals
          together as "SUPRA".

          - `holdings_bn`, `actual_bn`: simulated holdings, and the ECB's cumulative net purchases.
          - `error_bn`, `error_pct`: simulated minus actual, and the same in percent of actual.

        - `assumptions`: one row for each assumption that applies to the issuers shown.

          - `assumption`, `why`: its title, and the reason for it.
          - `input`, `issuers`: the kind of input that is assumed, and for which issuers, or "all".

    Examples
    --------
    >>> table = qeevents.simulate_purchases("march-2015").totals
    >>> table.set_index("kind")["target_bn"].round().to_dict()
    {'sovereign': 836.0, 'supranational': 114.0, 'all': 950.0}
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
        redemptions,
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
    redemptions: PathLike | Sequence[PathLike] | None = None,
    **unknown: Never,
) -> pd.DataFrame:
    """Run two scenarios to the same month, and return their summaries side by side.

    `tabulate` and `plot` take the frame, filtered or not.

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
        Continue until all holdings are repaid, unless `to` is given. Default: False.
    reinvest
        The share of redemptions to buy again, from 0 to 1 or "100%". Default: the scenario's.
    agencies
        Buy agencies' bonds when their country's bonds run out. Default: the scenario's.
    bonds
        A file or table (pandas, polars, Arrow) with `issuer`, `maturity` and `face_bn`, to replace
        the debt of the issuers that it names. Default: none.
    buckets
        The same, with `from_years` and `to_years` in place of `maturity`. Default: none.
    issuer
        Show only this issuer, or these. Default: all.
    date_order
        "dmy" or "mdy", for dates in `bonds` that could be either. Default: inferred from the list.
    decimal
        The decimal mark in `bonds` and `buckets`, "point" or "comma". Default: inferred.
    holdings
        The ECB's breakdown file of the PSPP or the PEPP, or a list of both, whose last figures
        before the start become the opening holdings. Default: the scenario's holdings.
    start
        The first month. Opening holdings keep their date, and run off until then. Default: the
        scenario's.
    pace
        Net purchases of the whole programme in every month, in billions. Default: the scenario's.
    redemptions
        The ECB's file of monthly redemptions of the APP or the PEPP, or a list of both. Opening
        holdings then follow them. Default: the scenario's, if it has any.

    Returns
    -------
    pandas.DataFrame
        One row for each issuer. Each difference is `b` minus `a`. An issuer that is missing from
        one scenario has amounts of zero there.

        - `issuer`: the country, supranational or agency.
        - `a_purchases_bn`, `b_purchases_bn`, `difference_purchases_bn`: all purchases, including
          reinvestment, in billions of euros at market value.
        - `a_shortfall_bn`, `b_shortfall_bn`, `difference_shortfall_bn`: the part of the target that
          could not be bought.
        - `a_holdings_bn`, `b_holdings_bn`, `difference_holdings_bn`: the holdings at the end.
        - `a_income_mn`, `b_income_mn`, `difference_income_mn`: what the country's treasury receives
          over the run, or the interest on a supranational's bonds, in millions of euros.
        - `a_limit_month`, `b_limit_month`: the first month in which a limit binds or no debt is
          eligible, or NaT if there is none.
        - `assumed`: the assumed inputs behind the row in either scenario, or "indirect" if only
          other issuers' inputs are assumed.
        - `a_net_income_mn`, `b_net_income_mn`, `difference_net_income_mn`: income minus interest at
          the deposit rate on the reserves that paid for the bonds.

    Examples
    --------
    >>> table = qeevents.compare_purchases("march-2015", "later-rules", to="2016-09", issuer="DE")
    >>> table[["a_purchases_bn", "b_purchases_bn"]].round(1).to_numpy().tolist()
    [[213.7, 238.3]]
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
        redemptions,
    )
    refuse_unknown(unknown, vars(options))
    return comparison(*run_together([a, b], options))
