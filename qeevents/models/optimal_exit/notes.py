"""The wording of every note on the optimal exit. Holdings are in percent of the bonds."""

from collections.abc import Sequence
from itertools import groupby

import numpy as np

from qeevents.base.arrays import Flags
from qeevents.base.caller import option
from qeevents.base.notes import CAUTION, INFO, SERIOUS, kind


@kind(CAUTION)
def lowest_not_used() -> str:
    return (
        "The setting lowest limits only the planner, so it does nothing here. Remove it, or choose "
        "the policy optimal or joint."
    )


@kind(CAUTION)
def banks_sell_short(quarters: Sequence[int]) -> str:
    return (
        f"Banks' bond holdings are negative in {_quarters_text(quarters)}: the model lets "
        "banks sell short, which real ones could not do on such a scale."
    )


@kind(CAUTION)
def central_bank_sells_short(quarters: Sequence[int], lowest: float) -> str:
    return (
        f"The central bank's holdings are negative in {_quarters_text(quarters)}, down to "
        f"{lowest:.2f}% of the bonds: this policy has it sell short."
    )


@kind(CAUTION)
def limit_never_binds(but_for_a_trace: bool) -> str:
    trace = " (except very slightly, from the cost of QE)" if but_for_a_trace else ""
    return (
        f"Banks' leverage limit never binds here{trace}, with QE or without. The model has no "
        "other channel, so buying or selling bonds does nothing, however fast; only the cost "
        "`tau` remains. This says nothing about real sales. A larger loss, such as "
        f"{option('shock', -0.1)}, makes the limit bind."
    )


@kind(INFO)
def limit_kept_loose() -> str:
    return (
        "These holdings keep banks' leverage limit from ever binding, so selling at this pace "
        "does nothing, and holding more would add nothing."
    )


@kind(SERIOUS)
def economy_unsettled(horizon: int) -> str:
    return (
        f"The economy may not have settled by quarter {horizon}, when it is taken to be "
        "back at its steady state. That distorts the results, welfare above all; "
        "try a longer horizon."
    )


@kind(CAUTION)
def long_peg(longest_sound: int) -> str:
    return (
        f"Under a peg of more than {longest_sound} quarters the model's responses can "
        "explode or change sign. This path is an equilibrium, but perhaps not the only one."
    )


@kind(INFO)
def holdings_cut_to_cap(cap: float, quarters: Sequence[int]) -> str:
    return f"Holdings were cut to the cap of {cap:g}% in {_quarters_text(quarters)}."


@kind(CAUTION)
def cap_like_a_fraction(cap: float) -> str:
    return f"The cap is in percent: {cap:g} means {cap:g}% of the bonds."


@kind(CAUTION)
def holdings_like_fractions(largest: float) -> str:
    return (
        f"Holdings are read as percent of the bonds, so yours never exceed {largest:g}%. "
        "If they are fractions, multiply them by 100."
    )


@kind(CAUTION)
def holdings_end_abruptly(quarter: int, holdings: float) -> str:
    return (
        f"The path ends in quarter {quarter} at {holdings:g}%, so all "
        "that is left is sold in the next. Add quarters if that is not meant."
    )


@kind(SERIOUS)
def no_solution_without_qe() -> str:
    return "No solution was found without QE, so the gain and the effects are left blank."


@kind(CAUTION)
def policy_beats_optimum() -> str:
    return (
        "This policy beats the optimum, so its cost is negative. Either its holdings go "
        "below the planner's (`lowest`), or the planner's local optimum is not the best."
    )


@kind(CAUTION)
def planner_stopped_early(rounds: int) -> str:
    return (
        f"The search for the optimum was stopped after {rounds} rounds while still "
        "improving: its path satisfies the model, but a somewhat better one exists."
    )


def _quarters_text(quarters: Sequence[int]) -> str:
    flags = np.isin(np.arange(1, max(quarters) + 1), quarters)
    return f"quarter{'s' if len(quarters) > 1 else ''} {spells(flags)}"


def spells(flags: Flags) -> str:
    """Write the flagged quarters as ranges, as in "1-6, 9"."""
    runs = [
        [quarter for quarter, _ in run]
        for flagged, run in groupby(enumerate(flags, start=1), key=lambda pair: pair[1])
        if flagged
    ]
    return ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else f"{run[0]}" for run in runs)
