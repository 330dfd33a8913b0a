"""Ramsey-optimal QE: the planner commits in quarter 1 to the paths that maximise welfare.

An interior-point method cannot handle complementary slackness directly. A penalty does not enforce
it either: the planner gains by violating it, and the solver still reports success. So each round
fixes which constraints bind in each quarter, and the shadow prices show where to switch regime.
"""

from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from qeevents.base.arrays import Flags
from qeevents.base.errors import DataError
from qeevents.models.optimal_exit.economics.equations import slack, taylor_rate
from qeevents.models.optimal_exit.economics.optimiser import Bounds, Optimiser, Optimum
from qeevents.models.optimal_exit.economics.policy import Episode, Pairs, Rule, costless_holdings
from qeevents.models.optimal_exit.economics.simulator import simulate
from qeevents.models.optimal_exit.economics.solution import TOLERANCE, NoSolution, Solution
from qeevents.models.optimal_exit.notes import planner_stopped_early

MOST_ROUNDS = 12
_WORTH_ANOTHER_ROUND = 1e-4
_WORTH_SWITCHING = 1e-3
_LOOSE = 1e-5
_NEGLIGIBLE_HOLDINGS = 0.002
_OUTPUT_TOLERANCE = 1e-6
"""Percent of output by which the simulator may differ from the planner."""


@dataclass(frozen=True)
class Mandate:
    """The minimum share of bonds that the planner must hold, and whether it also sets the rate."""

    lowest: float = 0.0
    joint: bool = False

    def limits(self, solution: Solution) -> Pairs:
        """The planner's bounds. A pair (x, 0) only requires that x is not negative."""
        v, episode = solution.v, solution.episode
        off_peg = episode.pegged * (v.i - episode.p.R_ss)
        return {
            "lowest holdings": (v.Gamma - self.lowest, 0),
            "cap": (episode.cap - v.Gamma, 0),
            "rate floor": (v.i - episode.p.i_floor, 0),
            "rate peg": (off_peg, off_peg),
        }


@dataclass(frozen=True, eq=False)
class _Regimes:
    """The quarters in which the leverage limit is loose, and the Taylor rule is at its floor."""

    loose: Flags
    floored: Flags

    @classmethod
    def like(cls, start: Solution, floor: float) -> "_Regimes":
        """Guess the regimes from a path that may have ignored the floor."""
        v = start.v
        loose = slack(v, start.episode.p) > _LOOSE
        if _breaks_floor(start, floor):
            # The search goes wrong if quarters with holdings start with a loose limit.
            loose &= v.Gamma < _NEGLIGIBLE_HOLDINGS
        return cls(loose, v.i < floor + TOLERANCE)

    def bounds(self, episode: Episode, mandate: Mandate) -> Bounds:
        p, pegged = episode.p, episode.pegged > 0
        off_rule = pegged | mandate.joint
        floored = self.floored & ~off_rule
        return {
            "Gamma": (mandate.lowest, episode.cap),
            "lam": (0, np.where(self.loose, 0, np.inf)),
            "slack": (0, np.where(self.loose, np.inf, 0)),
            "i": (
                np.where(pegged, p.R_ss, p.i_floor),
                np.where(pegged, p.R_ss, np.where(floored, p.i_floor, np.inf)),
            ),
            "gap": (np.where(off_rule, -np.inf, 0), np.where(off_rule | floored, np.inf, 0)),
        }

    def switched(self, optimum: Optimum) -> "_Regimes | None":
        """Return the regimes for the next round, or None if no quarter should switch.

        A regime fixes one variable of each complementary pair and leaves the other free. A quarter
        switches if the free one is at its bound and freeing the fixed one would raise welfare.
        """
        v, p = optimum.solution.v, optimum.solution.episode.p
        pays = {name: price > _WORTH_SWITCHING for name, price in optimum.shadow_prices.items()}
        banks = np.where(
            self.loose, (slack(v, p) < 1e-6) & pays["lam"], (v.lam < 1e-6) & pays["slack"]
        )
        rate = np.where(
            self.floored,
            (v.i - taylor_rate(v, p) < 1e-7) & pays["i"],
            (v.i - p.i_floor < 1e-7) & pays["gap"],
        )
        return _Regimes(self.loose ^ banks, self.floored ^ rate) if (banks | rate).any() else None


def plan(episode: Episode, mandate: Mandate) -> Solution:
    """Return the checked optimum, which is a local one, or raise NoSolution."""
    needed = costless_holdings(episode)
    costless = Rule(np.minimum(needed, episode.cap))
    is_first_best = not needed.any() or (episode.p.tau == 0 and needed.max() <= episode.cap)
    if is_first_best or (episode.cap == mandate.lowest and not mandate.joint):
        return simulate(episode, costless)
    if episode.p.tau == 0:
        raise DataError(
            "with tau = 0 and a cap that binds, many paths are equally good. Set tau to 1e-9."
        )
    search = _Search(Optimiser(episode), mandate)
    # Under the Taylor rule, imposing the floor in the first round can make that round infeasible.
    first = episode if mandate.joint else episode.without_floor()
    starts = _starts(episode.without_floor(), costless)
    found = max((search.run(first, start) for start in starts), key=_welfare)
    if _breaks_floor(found, episode.p.i_floor):
        found = search.run_with_floor(episode, found)
    if not mandate.joint:
        found = confirmed(episode, found)
    found.check(mandate.limits(found))
    return found


def _starts(episode: Episode, costless: Rule) -> list[Solution]:
    """Return the starting points of the search: a full offset, and sometimes the path without QE.

    If QE is so costly that welfare is higher without it, the optimum may lie near either path.
    """
    offset = simulate(episode, costless)
    with suppress(NoSolution):
        if (no_qe := simulate(episode, Rule())).W > offset.W:
            return [offset, no_qe]
    return [offset]


def _breaks_floor(solution: Solution, floor: float) -> bool:
    return bool((solution.v.i < floor - TOLERANCE).any())


def _welfare(solution: Solution) -> float:
    return solution.W


@dataclass(frozen=True)
class _Search:
    optimiser: Optimiser
    mandate: Mandate

    def run(self, episode: Episode, start: Solution) -> Solution:
        """Switch regimes until welfare stops improving, and keep the best path that was seen."""
        regimes = _Regimes.like(start, episode.p.i_floor)
        seen = [] if _breaks_floor(start, episode.p.i_floor) else [Solution(episode, start.levels)]
        last, so_far = start, -np.inf
        for _ in range(MOST_ROUNDS):
            optimum = self.optimiser.maximise(episode, last, regimes.bounds(episode, self.mandate))
            seen.append(last := optimum.solution)
            switched = regimes.switched(optimum)
            if switched is None or last.W - so_far < _WORTH_ANOTHER_ROUND * abs(last.W):
                return max(seen, key=_welfare)
            regimes, so_far = switched, last.W
        note = planner_stopped_early(MOST_ROUNDS)
        return replace(max(seen, key=_welfare), notes=(note,))

    def run_with_floor(self, episode: Episode, unfloored: Solution) -> Solution:
        try:
            return self.run(episode, unfloored)
        except NoSolution:
            # The floor deepens the recession, so it may bind for longer than it was violated.
            return self.run(episode, simulate(episode, Rule(unfloored.v.Gamma)))


def confirmed(episode: Episode, found: Solution) -> Solution:
    """Simulate the planner's holdings as a given policy, and check that output is the same."""
    simulated = simulate(episode, Rule(found.v.Gamma))
    distance = 100 * np.abs(np.log(simulated.v.Y / found.v.Y)).max()
    if distance > _OUTPUT_TOLERANCE:
        raise NoSolution(f"simulating the optimiser's policy moves output by {distance:.1g}%")
    return replace(simulated, notes=found.notes)
