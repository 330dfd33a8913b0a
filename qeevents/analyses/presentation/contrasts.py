"""The table of a contrast: both sides, their difference and its interval."""

from collections.abc import Sequence

from qeevents.output.layout import Cell, Legend, Number, stars

DIFFERENCE_WORDS = Legend(
    "The interval holds the differences that the data cannot rule out. If it is wide, the lack of "
    "stars does not show that the two sides are alike."
)
SUM_WORDS = Legend("The sum is zero if easing and tightening are of equal size.")


def contrast_header(sides: Sequence[str], joint: str = "Difference") -> list[str]:
    return ["", *sides, joint, "95% interval", "p"]


def contrast_cells(
    sides: Sequence[Number], joint: float, interval: tuple[float, float], p: float, digits: int = 1
) -> list[Cell]:
    low, high = interval
    bounds = Number(low, digits, bracketed=True, upper=high)
    return [*sides, Number(joint, digits, stars(p)), bounds, Number(p, 3)]
