"""One side's mean against another's: two sets of groups or countries, or easing and tightening."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from qeevents.analyses.pool.classical_tests import EventKey, Observation
from qeevents.analyses.pool.notes import no_test, splits_differ
from qeevents.analyses.pool.rows import Member, Record
from qeevents.base.notes import Note
from qeevents.estimation.contrast import Estimates, Scores, combined
from qeevents.estimation.inference import confirmed_p
from qeevents.quotes.units import NOISE_BP

EQUAL_SIZE, DIFFERENCE = "equal_size", "difference"
COLUMNS = (
    *("first_side", "second_side", "first_events", "second_events"),
    *("first_bp", "second_bp", "low_bp", "high_bp"),
    *("first_no_dummy_bp", "second_no_dummy_bp", "low_no_dummy_bp", "high_no_dummy_bp"),
)


def contrast_row(test: str, names: Sequence[str], sides: Sequence[Sequence[Member]]) -> Record:
    """Test the difference of two sides' means or, for `EQUAL_SIZE`, their sum."""
    first, notes = _compared(test, [[each.estimate.observation for each in s] for s in sides])
    second, _ = _compared(test, [[each.without_dummy.observation for each in s] for s in sides])
    splits = list(dict.fromkeys(member.split for side in sides for member in side))
    if test == DIFFERENCE and len(splits) > 1:
        notes += (splits_differ(splits),)
    both = np.array([first["statistic"], first["p"], second["statistic"], second["p"]])
    row: Record = {"n": sum(map(len, sides)), "test": test, "notes": notes}
    row["p_confirmed"] = float(confirmed_p(*both))
    for place, name, side in zip(("first", "second"), names, sides, strict=True):
        row |= {f"{place}_side": name, f"{place}_events": len({each.event for each in side})}
    for name, figure in first.items():
        unit = "" if name in ("statistic", "p") else "_bp"
        row |= {f"{name}{unit}": figure, f"{name}_no_dummy{unit}": second[name]}
    return row


def _compared(
    test: str, sides: Sequence[Sequence[Observation]]
) -> tuple[dict[str, float], tuple[Note, ...]]:
    events = sorted({each.event for side in sides for each in side})
    numbers = {event: at for at, event in enumerate(events)}
    first, second = (_mean_over_events(side, numbers, test == DIFFERENCE) for side in sides)
    joint = combined(first, second, -1 if test == DIFFERENCE else 1)
    figures = {"first": first.coef[0], "second": second.coef[0], "mean": joint.coef[0]}
    if not joint.variance[0] >= NOISE_BP**2:
        reason = "one_event" if np.isnan(joint.variance[0]) else "no_variation"
        blank = dict.fromkeys(("low", "high", "p", "statistic"), np.nan)
        return figures | blank, (no_test(reason),)
    tested = {name: values[0] for name, values in joint.tested.items()}
    return figures | {"statistic": joint.coef[0] / tested.pop("se"), **tested}, ()


def _mean_over_events(
    side: Sequence[Observation], numbers: dict[EventKey, int], may_pair: bool
) -> Estimates:
    """Average over the countries at each event first, since they share its news."""
    cars = pd.Series([each.car for each in side])
    means = cars.groupby(np.array([numbers[each.event] for each in side])).mean()
    values, count = means.to_numpy(float), len(means)
    if count < 2:
        return Estimates(np.array([values[0]]), np.full(1, np.nan), 1)
    scores = (values - values.mean())[None] / np.sqrt(count * (count - 1))
    return Estimates(
        np.array([values.mean()]),
        np.array([values.var(ddof=1) / count]),
        count - 1,
        [Scores(means.index.to_numpy(), scores)] if may_pair else [],
    )
