"""Solving a scenario: each case and its benchmarks, or the gains by size of shock and of QE."""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cache
from itertools import product

import pandas as pd

from qeevents.base.caller import tracked
from qeevents.base.errors import DataError
from qeevents.base.notes import Note
from qeevents.models.optimal_exit.economics.cautions import (
    cautions,
    gathered,
    on_settings,
    on_the_limit,
)
from qeevents.models.optimal_exit.economics.measures import landmarks, path_table, peak, reversals
from qeevents.models.optimal_exit.economics.planner import Mandate, plan
from qeevents.models.optimal_exit.economics.policy import Episode, Rule
from qeevents.models.optimal_exit.economics.scenario import NO_QE, OPTIMUM, Case, Scenario
from qeevents.models.optimal_exit.economics.simulator import simulate
from qeevents.models.optimal_exit.economics.solution import (
    NoSolution,
    Solution,
    consumption_equivalent,
    in_euros,
)
from qeevents.models.optimal_exit.notes import no_solution_without_qe, policy_beats_optimum

_BEATS_OPTIMUM = 1e-3
"""The tolerance of the planner's search, as a share of the welfare loss at the optimum."""


@dataclass(frozen=True, eq=False)
class _Outcome:
    paths: pd.DataFrame
    welfare: float
    notes: tuple[Note, ...]

    @classmethod
    def of(cls, solution: Solution) -> "_Outcome":
        welfare = consumption_equivalent(solution.W, solution.episode.p)
        return cls(path_table(solution), welfare, solution.notes)


class _Solver:
    """Solves the cases of one scenario, which often share their benchmarks."""

    def __init__(self) -> None:
        self._planned: Callable[[Episode, Mandate], Solution] = cache(plan)
        self._no_qe = cache(_without_qe)

    def outcome(self, case: Case) -> _Outcome:
        with _errors_labelled(case.name):
            solution = self._optimum(case) if case.is_planned else simulate(case.episode, case.rule)
        outcome = _Outcome.of(solution)
        return replace(outcome, notes=(*outcome.notes, *cautions(case, outcome.paths)))

    def benchmarks(self, case: Case) -> dict[str, _Outcome]:
        found = {}
        if case.policy != "none" and (no_qe := self._no_qe(replace(case.episode, cap=1.0))):
            found[NO_QE] = _Outcome.of(no_qe)
        if case.wants_optimum:
            with _errors_labelled(f"The optimum to compare with {case.name!r}"):
                found[OPTIMUM] = _Outcome.of(self._optimum(case))
        return found

    def _optimum(self, case: Case) -> Solution:
        return self._planned(case.episode, Mandate(case.lowest / 100, case.policy == "joint"))


def _without_qe(episode: Episode) -> Solution | None:
    """Return None if no solution is found. After a large shock there may be one only with QE."""
    try:
        return simulate(episode, Rule())
    except NoSolution:
        return None


@contextmanager
def _errors_labelled(what: str) -> Iterator[None]:
    try:
        yield
    except NoSolution as failure:
        raise NoSolution(
            f"{what}: no solution was found, because {failure}. There may be none when the rate "
            "is stuck for long: try a smaller shock, a shorter peg or a lower i_floor."
        ) from None
    except DataError as error:
        raise DataError(f"{what}: {error}") from None


def solve(scenario: Scenario) -> tuple[dict[str, pd.DataFrame], tuple[Note, ...]]:
    """Solve every case, or raise a DataError that names the one that cannot be solved."""
    solver = _Solver()
    paths, rows, references, notes = [], [], [], {}
    for case in tracked(scenario.all_cases(), "Solving"):
        own, benchmarks = solver.outcome(case), solver.benchmarks(case)
        no_qe = own if case.policy == "none" else benchmarks.get(NO_QE)
        best = benchmarks.get(OPTIMUM)
        effects = {
            f"{name}_effect": own.paths[name] - no_qe.paths[name] if no_qe else math.nan
            for name in ("output", "inflation")
        }
        paths.append(own.paths.assign(**effects, case=case.name))
        references += [
            other.paths.assign(case=case.name, benchmark=name) for name, other in benchmarks.items()
        ]
        welfare = {
            "welfare": own.welfare,
            "gain": own.welfare - no_qe.welfare if no_qe else math.nan,
            "cost": best.welfare - own.welfare if best else math.nan,
        }
        rows.append(
            {
                "case": case.name,
                "policy": case.policy,
                "shock": case.shock,
                **welfare,
                **landmarks(paths[-1]),
                **reversals(paths[-1]),
                **{f"{name}_eur": in_euros(each, case) for name, each in welfare.items()},
            }
        )
        notes[case.name] = [*own.notes, *_benchmark_notes(own, no_qe, best)]
    summary = pd.DataFrame(rows)
    summary = summary.astype({name: "Int64" for name in summary if str(name).endswith("_quarter")})
    no_references = own.paths.assign(case="", benchmark="").iloc[:0]
    tables = {
        "paths": pd.concat(paths, ignore_index=True),
        "summary": summary,
        "benchmarks": pd.concat(references or [no_references], ignore_index=True),
    }
    return tables, (*on_settings(scenario), *gathered(notes))


def _benchmark_notes(
    own: _Outcome, no_qe: _Outcome | None, best: _Outcome | None = None
) -> Iterator[Note]:
    if not no_qe:
        yield no_solution_without_qe()
    elif own is not no_qe:
        yield from on_the_limit(own.paths, no_qe.paths)
    if best:
        yield from best.notes
        if own.welfare - best.welfare > _BEATS_OPTIMUM * abs(best.welfare) + 1e-10:
            yield policy_beats_optimum()


def gains(scenario: Scenario) -> tuple[pd.DataFrame, tuple[Note, ...]]:
    """Find the gain over no QE from fading holdings of each size, and from 1% of GDP more."""
    solver = _Solver()

    @cache
    def outcome(shock: float, size: float) -> _Outcome:
        label = f"Shock {shock:g} at size {size:g}"
        return solver.outcome(scenario.case(label=label, shock=shock, size=size))

    rows, notes = [], {}
    grid = product(
        dict.fromkeys(scenario.shocks or [scenario.shock]), dict.fromkeys(scenario.sizes)
    )
    for shock, size in tracked(list(grid), "Solving"):
        no_qe, own, larger = (outcome(shock, each) for each in (0, size, size + 1))
        rows.append(
            {
                "shock": shock,
                "size": size,
                "gain": own.welfare - no_qe.welfare,
                "output_effect": peak(own.paths["output"] - no_qe.paths["output"]),
                "marginal_gain": larger.welfare - own.welfare,
                "marginal_output_effect": peak(larger.paths["output"] - own.paths["output"]),
                "gain_eur": in_euros(own.welfare - no_qe.welfare, scenario),
                "marginal_gain_eur": in_euros(larger.welfare - own.welfare, scenario),
            }
        )
        notes[f"Shock {shock:g} at size {size:g}"] = [*own.notes, *_benchmark_notes(own, no_qe)]
    return pd.DataFrame(rows), (*on_settings(scenario), *gathered(notes))
