"""The optimal exit from QE: the public functions."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from qeevents.base.arguments import checked
from qeevents.base.caller import option
from qeevents.base.errors import QeeventsError, UsageError
from qeevents.base.results import Result
from qeevents.models.optimal_exit.economics.interrupts import interruptible
from qeevents.models.optimal_exit.economics.scenario import Scenario
from qeevents.models.optimal_exit.results import ANALYSIS, ExitSolution, framed
from qeevents.models.optimal_exit.scenario_files import open_scenario, shipped
from qeevents.models.scenarios import ScenarioLike

_SWITCHES = ("against_optimum", "nominal_bond")


def exit_scenarios() -> pd.DataFrame:
    """List the scenarios that ship with qeevents.

    Returns
    -------
    pandas.DataFrame
        One row for each scenario.

        - `name`: what to pass to `solve_exit`, or to `exit_gains` if it starts with "gains-".
        - `title`: a short description, which is also the heading of its tables and figures.

    Examples
    --------
    >>> table = qeevents.exit_scenarios()
    >>> table.set_index("name").loc["optimal", "title"]
    'Optimal QE under the Taylor rule'
    """
    rows = [(name, open_scenario(path).heading) for name, path in shipped().items()]
    table = pd.DataFrame(rows, columns=["name", "title"])
    return Result(table, analysis=ANALYSIS, context={"part": "scenarios"}).to_frame()


def solve_exit(scenario: ScenarioLike | None = "no-qe", **settings: object) -> ExitSolution:
    """Solve a scenario of the optimal-exit model, as in `solve_exit("optimal", cap=25)`.

    `tabulate` and `plot` take the solution, or its frames, filtered or not. Its tables are "paths"
    and "summary" (by default both); its figures, "paths" (the default) and "effects". Both
    functions show 40 quarters, unless `quarters` gives the last quarter to show.

    Parameters
    ----------
    scenario
        A name from `exit_scenarios()`, a YAML file, or a dict with such a file's keys. Default:
        "no-qe".
    **settings
        Each keyword overrides the scenario's setting. The defaults below apply if neither gives a
        value. None leaves a setting unchanged, except that it resets one whose default is None.

        shock=-0.1: added to banks' net worth in quarter 1, in goods
        policy="none": or "net-worth", "spread", "programme", "fading", "path", "optimal", "joint"
        cap=100.0: maximum holdings, % of bonds
        lowest=0.0: the planner's minimum holdings, % of bonds
        peg=0: quarters for which the rate is held at 1/beta
        horizon=300: quarters to solve
        against_optimum=None: find the cost against optimal QE; if None, only for "path"
        title="": the heading of tables and figures
        label="": the case's name in them
        cases=(): dicts of settings, each a case to solve

        Settings of one policy:

        kappa_R=1000.0: "spread": share held per unit of spread
        first=6.0: "programme": first holdings, % of bonds
        ar1=1.7: "programme": weight on last quarter's holdings
        ar2=-0.71: "programme": weight on those of the quarter before
        size=None: "fading": first holdings, % of GDP; if None, a full offset
        decay=None: "fading": share kept each quarter; if None, sigma/beta
        stop=None: "fading": the last quarter with any holdings
        holdings=(): "path": % of bonds, as a list from quarter 1 on, a Series
            by quarter, or a file or table (pandas, polars, Arrow) with `quarter` and `holdings`.
            Passing it also selects the policy "path".

        The quarterly calibration:

        beta=0.995: discount factor
        h=0.62: habit
        varphi=2.0: inverse Frisch elasticity
        L_ss=1/3: steady-state hours
        kappa=0.009: households' portfolio cost
        alpha=0.36: capital share
        delta=0.025: depreciation
        eta_i=5.17: investment adjustment cost
        epsilon=27/7: elasticity of demand
        gamma=0.92: Calvo probability
        gamma_p=0.23: price indexation
        sigma=0.97155955: bankers' survival rate
        Delta=0.83: risk weight of bonds
        phi_ss=6.0: steady-state leverage
        headroom=0.0: how far theta lies below 1/phi_ss
        government_share=0.2: government spending over GDP
        debt_ratio=0.7: long bonds over annual GDP
        household_share=0.75: households' share of bonds
        duration=28.0: bonds' duration in quarters
        nominal_bond=False: whether inflation erodes the bond's return
        kappa_pi=1.5: Taylor rule's weight on inflation
        kappa_y=0.125: Taylor rule's weight on output
        rho_i=0.0: Taylor rule's smoothing
        i_floor=1.0: floor on the gross quarterly rate
        tau=1e-06: resource cost of QE

    Returns
    -------
    ExitSolution
        An object with the attributes `paths`, `summary`, `benchmarks` and `notes`.

        `paths` is a frame with one row for each case and quarter.

        - `case`, `quarter`: the name of the case, and the quarter. The shock is in quarter 1.
        - `output`, `consumption`, `investment`, `net_worth` (of banks), `capital_price`,
          `bond_price`: 100 times the log deviation from the steady state.
        - `inflation`, `rate`, `spread`: inflation, the policy rate and the credit spread, in
          percent a year.
        - `holdings`, `bank_bonds`: the bonds held by the central bank and by banks, in percent of
          all bonds.
        - `holdings_gdp`: the market value of the central bank's bonds, in percent of annual GDP.
        - `leverage`: banks' risk-weighted assets over their net worth.
        - `binding`, `at_floor`, `at_cap`: whether the leverage limit binds, whether the rate is at
          its floor, and whether holdings are at the cap.
        - `output_effect`, `inflation_effect`: the difference from the same economy without QE, in
          percentage points. They are missing if no solution was found without QE.

        `summary` is a frame with one row for each case.

        - `case`, `policy`, `shock`: the name of the case, and these two of its settings.
        - `welfare`: welfare relative to the steady state, as the equivalent permanent change in
          consumption, in percent.
        - `gain`: `welfare` minus welfare without QE. It is missing if the effects are missing.
        - `cost`: welfare under optimal QE minus `welfare`. It is missing unless the case is
          compared with the optimum (see `against_optimum`).
        - `holdings_peak`, `holdings_peak_gdp`: the highest `holdings` and `holdings_gdp`, or zero
          if they are never positive.
        - `output_trough`, `inflation_trough`: the lowest `output` and `inflation`, or zero if they
          are never negative.
        - `output_effect`, `inflation_effect`: the effect that is farthest from zero, with its sign.
          If an earlier swing of the other sign is three quarters as wide, it is that one's peak.
        - `holdings_peak_quarter`, `output_trough_quarter`, `inflation_trough_quarter`,
          `output_effect_quarter`, `inflation_effect_quarter`: the first quarter in which that value
          is reached. It is missing if the value is missing or almost zero.
        - `binding`, `at_floor`, `at_cap`: the quarters in which that column of `paths` is true, as
          text such as "1-6, 9". The text is empty if there are none.
        - `output_reversal`, `output_reversal_quarter`, `inflation_reversal`,
          `inflation_reversal_quarter`: the widest effect of the other sign, and its quarter.
        - `welfare_eur`, `gain_eur`, `cost_eur`: those three as one payment, in euros, to a
          household that consumes 30,000 euros a year.

        `benchmarks` is a frame of the paths that the cases are compared with. It has one row for
        each case, benchmark and quarter, and is empty if no case has a benchmark.

        - `benchmark`: "No QE" or "Optimum".
        - The columns of `paths`, except `output_effect` and `inflation_effect`.

        `notes` is a tuple of texts that say what to know about the results.

    Examples
    --------
    >>> table = qeevents.solve_exit("programme").summary
    >>> table[["holdings_peak", "output_effect"]].round(2).to_dict("records")
    [{'holdings_peak': 17.28, 'output_effect': 0.17}]
    """
    chosen = _scenario_with("no-qe" if scenario is None else scenario, settings)
    if chosen.sizes:
        raise UsageError("This scenario is a table of gains. Pass it to exit_gains.")
    _require_casadi()
    from qeevents.models.optimal_exit.economics.experiments import solve

    tables, notes = solve(chosen)
    frames = {part: framed(part, table, chosen, notes) for part, table in tables.items()}
    return ExitSolution(notes=tuple(map(str, notes)), **frames)


def exit_gains(scenario: ScenarioLike | None = "gains-by-size", **settings: object) -> pd.DataFrame:
    """Find the gain from fading holdings of each size, after each shock.

    `tabulate` and `plot` take the frame, filtered or not.

    Parameters
    ----------
    scenario
        "gains-by-size" (the default), "gains-by-shock", a YAML file, or a dict with its keys.
    **settings
        Each keyword overrides the scenario's setting. None is treated as in `solve_exit`.

        sizes=(): first holdings to try, % of GDP
        shocks=(): shocks to try, in goods; if empty, `shock` is used

        The calibration and the other settings of `solve_exit` are accepted too, except `cases`,
        `size`, `against_optimum` and those of policies other than "fading".

    Returns
    -------
    pandas.DataFrame
        One row for each shock and size.

        - `shock`: the amount added to banks' net worth in quarter 1, in goods.
        - `size`: the holdings in quarter 1 before any cap, in percent of steady-state annual GDP.
        - `gain`: the welfare gain over no QE, as the equivalent permanent change in consumption, in
          percent.
        - `output_effect`: the difference from output without QE, in percentage points, in the
          quarter in which it is farthest from zero.
        - `marginal_gain`, `marginal_output_effect`: the same two measures for raising `size` by one
          percent of GDP.
        - `gain_eur`, `marginal_gain_eur`: the two gains as one payment, in euros, to a household
          that consumes 30,000 euros a year.

    Examples
    --------
    >>> table = qeevents.exit_gains(sizes=[5, 10])
    >>> table["output_effect"].round(2).tolist()
    [0.07, 0.14]
    """
    chosen = _scenario_with("gains-by-size" if scenario is None else scenario, settings)
    if not chosen.sizes:
        raise UsageError("This scenario lists no sizes. Pass it to solve_exit, or add sizes.")
    _require_casadi()
    from qeevents.models.optimal_exit.economics.experiments import gains

    table, notes = gains(chosen)
    return framed("gains", table, chosen, notes)


def _scenario_with(scenario: ScenarioLike, settings: Mapping[str, object]) -> Scenario:
    """Check the types of the keywords, then open the scenario with them.

    The schema accepts "no" as a boolean and True as a number, as YAML needs. Keywords are stricter.
    """
    for name, value in settings.items():
        if name in _SWITCHES and value is not None:
            checked(name, value, bool)
        elif name in Scenario.model_fields and isinstance(value, bool | np.bool_) and value:
            raise UsageError(f"{option(name)} is no switch. Give it a value in place of True.")
        elif name == "cap" and isinstance(value, bool | np.bool_):
            raise UsageError(f"{option(name)} is no switch. For no cap, give 100.")
    return open_scenario(scenario, settings)


@interruptible()
def _require_casadi() -> None:
    try:
        import casadi  # noqa: F401
    except ImportError:
        raise QeeventsError(
            "The optimal-exit model needs casadi, an optional extra. Get it with "
            '`pip install casadi`, or with `pip install ".[exit]"` in a clone of qeevents.'
        ) from None
