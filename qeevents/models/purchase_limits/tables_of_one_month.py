"""The tables that show one month of a longer frame: headroom, and the record."""

from collections.abc import Iterator

import numpy as np

from qeevents.base.caller import either, option
from qeevents.base.results import Result
from qeevents.models.purchase_limits.headroom import first_month_with_room
from qeevents.models.purchase_limits.marks import Columns, ending_in_sum, marked, with_sum
from qeevents.models.purchase_limits.record import with_errors
from qeevents.models.purchase_limits.results import heading, month_of
from qeevents.output.layout import Table


def headroom(result: Result) -> Iterator[Table]:
    rows = first_month_with_room(result.table, heading(result))
    with_pepp = not np.allclose(rows["room_bn"], rows["room_without_pepp_bn"], equal_nan=True)
    without: Columns = {
        "room_without_pepp_bn": ("Room, no PEPP", 1),
        "months_without_pepp": ("Months, no PEPP", 1),
    }
    columns: Columns = {
        "issuer": "Issuer",
        "eligible_face_bn": ("Eligible", 1),
        "held_pct": ("Held, %", 1),
        "pace_bn": ("Pace", 2),
        "room_bn": ("Room", 1),
        "months": ("Months", 1),
        **(without if with_pepp else {}),
    }
    amounts = ["eligible_face_bn", "held_face_bn", "pace_bn", "room_bn", "room_without_pepp_bn"]
    summed = with_sum(rows, amounts)
    summed["held_pct"] = 100 * summed["held_face_bn"] / summed["eligible_face_bn"]
    notes = [
        "Room: the limit times eligible debt, less what is held of it"
        + (", with the PEPP counted and without" if with_pepp else "")
        + ". Pace: the country's part, by capital key, of public-sector purchases of "
        f"{rows['programme_pace_bn'].iloc[0]:g} bn a month; see {option('pace')}. Months: room "
        "over pace, as if no debt were added and no holding ran off.",
        "Room is rough: it is a difference of two large amounts, and neither is known bond by "
        "bond. Each point of error in the share held moves it by 1% of eligible debt.",
        *_other_months(result, "first"),
    ]
    title = f"{heading(result)}: headroom in {month_of(rows['month'].iloc[0])}, billion euros"
    yield ending_in_sum(marked("headroom", title, summed, columns, notes))


def record(result: Result) -> Iterator[Table]:
    """Show the last month, because errors have had the most time to accumulate by then."""
    columns: Columns = {
        "issuer": "Issuer",
        "holdings_bn": ("Simulated", 1),
        "actual_bn": ("Actual", 1),
        "error_bn": ("Error", 1),
        "error_pct": ("Error, %", 1),
    }
    rows = result.table[result.table["month"] == result.table["month"].max()]
    notes = ["Actual: the ECB's cumulative net purchases, agencies with their country."]
    if (actual := rows["actual_bn"].sum()) > 0:
        errors = rows["error_bn"].abs().sum()
        notes.append(
            f"Whatever their sign, the errors add up to {errors:,.1f} bn, or "
            f"{errors / actual:.1%} of actual holdings."
        )
    summed = with_errors(with_sum(rows, ["holdings_bn", "actual_bn"]))
    month = month_of(rows["month"].iloc[0])
    title = f"{heading(result)}: simulated and actual holdings in {month}, billion euros"
    notes += _other_months(result, "last")
    yield ending_in_sum(marked("record", title, summed, columns, notes))


def _other_months(result: Result, which: str) -> list[str]:
    whole = either("--format csv", "the frame")
    several = result.table["month"].nunique() > 1
    return [f"The {which} month is shown; {whole} has all months."] if several else []
