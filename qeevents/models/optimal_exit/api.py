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
    """List the scenarios that ship with qeevents: `name` and `title`."""
    rows = [(name, open_scenario(path).heading) for name, path in shipped().items()]
    table = pd.DataFrame(rows, columns=["name", "title"])
    return Result(table, analysis=ANALYSIS, context={"part": "scenarios"}).to_frame()


def solve_exit(scenario: ScenarioLike | None = "no-qe", **settings: object) -> ExitSolution:
    """Solve a scenario of the optimal-exit model, as in `solve_exit("optimal", cap=25)`.

    `tabulate` and `plot` take the solution, or its frames, filtered or not. Its tables are "paths"
    and "summary" (by default both); its figures, "paths" (the default) and "effects". Either shows
    40 quarters, unless `quarters` names the last.

    Parameters
    ----------
    scenario
        A name from `exit_scenarios()`, a YAML file, or a dict with such a file's keys. Default:
        "no-qe".
    **settings
        Each replaces the scenario's own; the defaults below hold where that is silent too. None
        leaves a setting as it is, or restores a default of None.

        shock=-0.1: added to banks' net worth in quarter 1, in goods
        policy="none": or "net-worth", "spread", "programme", "fading", "path", "optimal", "joint"
        cap=100.0: most holdings, % of bonds
        lowest=0.0: the planner's least holdings, % of bonds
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
        holdings=(): "path", which it implies: % of bonds, as a list from quarter 1 on, a Series
            by quarter, or a file or table (pandas, polars, Arrow) with `quarter` and `holdings`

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
    """
    chosen = _chosen("no-qe" if scenario is None else scenario, settings)
    if chosen.sizes:
        raise UsageError("This scenario is a table of gains. Pass it to exit_gains.")
    _require_casadi()
    from qeevents.models.optimal_exit.economics.experiments import solve

    tables, notes = solve(chosen)
    frames = {part: framed(part, table, chosen, notes) for part, table in tables.items()}
    return ExitSolution(notes=tuple(map(str, notes)), **frames)


def exit_gains(scenario: ScenarioLike | None = "gains-by-size", **settings: object) -> pd.DataFrame:
    """Find the gain from fading holdings of each size, after each shock.

    There is a row a shock and size. `tabulate` and `plot` take the frame, filtered or not.

    Parameters
    ----------
    scenario
        "gains-by-size" (the default), "gains-by-shock", a YAML file, or a dict with its keys.
    **settings
        Each replaces the scenario's own, and None leaves it.

        sizes=(): first holdings to try, % of GDP
        shocks=(): shocks to try, in goods; if none, the one `shock`

        So do the calibration and the other settings that `solve_exit` lists, but for `cases`,
        `size`, `against_optimum` and those of policies other than "fading".
    """
    chosen = _chosen("gains-by-size" if scenario is None else scenario, settings)
    if not chosen.sizes:
        raise UsageError("This scenario lists no sizes. Pass it to solve_exit, or add sizes.")
    _require_casadi()
    from qeevents.models.optimal_exit.economics.experiments import gains

    table, notes = gains(chosen)
    return framed("gains", table, chosen, notes)


def _chosen(scenario: ScenarioLike, settings: Mapping[str, object]) -> Scenario:
    """The schema reads "no" as a switch and True as a number, as YAML needs; keywords may not."""
    for name, value in settings.items():
        if name in _SWITCHES and value is not None:
            checked(name, value, bool)
        elif name in Scenario.model_fields and isinstance(value, bool | np.bool_) and value:
            raise UsageError(f"{option(name)} is no switch. Give it a value in place of True.")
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
