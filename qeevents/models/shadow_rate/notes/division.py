"""Notes on the division of a risk-free rate into signalling and term premium."""

from qeevents.base.arrays import Days
from qeevents.base.notes import CAUTION, INFO, SERIOUS, kind
from qeevents.base.text import counted
from qeevents.models.shadow_rate.notes import check_words
from qeevents.models.shadow_rate.notes.balance_sheet import held_at


@kind(CAUTION)
def division_parameters(origin: str, bound: str) -> str:
    return (
        f"The shadow-rate parameters are {origin}. On a day when the curve lies below their bound "
        f"({bound}), the bound is lowered to that day's lowest rate, so moves in that rate count "
        "as signalling. Near the bound a curve says little about expectations, and the division "
        "is noisy."
    )


@kind(CAUTION)
def division_holds_balance_sheet(size: float, duration: float) -> str:
    return (
        f"In the division {held_at(size, duration)}; trust changes in the two parts more than "
        "their levels."
    )


@kind(CAUTION)
def division_of_other_curve(estimated_on: str, curve: str) -> str:
    return f"The shadow-rate fit was made on {estimated_on}, but divides {curve}."


@kind(CAUTION)
def division_below_bound(curve: str, days: Days, depth_bp: float) -> str:
    return (
        f"{curve} lies below the fit's bound on {_when(days)}, by up to {depth_bp:.0f} bp. A fit "
        "with a lower or dated bound suits it better."
    )


@kind(CAUTION)
def division_uncertain(curve: str, days: Days, maturity: str, doubt_bp: float) -> str:
    return (
        f"On {_when(days)}, {curve} is so near the bound that quite different states fit it. "
        f"Signalling is their weighted mean, and at {maturity} is uncertain by up to "
        f"{doubt_bp:.0f} bp."
    )


@kind(CAUTION)
def division_fits_poorly(curve: str, days: Days, margin_bp: float) -> str:
    return (
        f"The model misses {curve} by over {margin_bp:.0f} bp on {_when(days)}, and the term "
        "premium takes the error."
    )


@kind(INFO)
def division_from_eonia(days: Days) -> str:
    return f"The division takes EONIA less 8.5 bp for some €STR rates on {_when(days)}."


@kind(CAUTION)
def division_series_change(days: Days) -> str:
    return (
        f"The series behind the division differ from the day before on {_when(days)}, which can "
        "by itself move signalling against the term premium."
    )


@kind(SERIOUS)
def division_rate_frozen(days: Days) -> str:
    return (
        f"A rate behind the division is frozen on {_when(days)}, which holds signalling back. "
        f"{check_words()} finds the series."
    )


@kind(CAUTION)
def division_days_left_out(curve: str, days: Days) -> str:
    count = counted(len(days), "day")
    return f"{curve} has too few maturities for the division on {count}, left out."


def _when(days: Days) -> str:
    span = f"{days[0]} to {days[-1]}" if len(days) > 1 else days[0]
    return f"{counted(len(days), 'day')} ({span})"
