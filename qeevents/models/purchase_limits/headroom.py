"""How much a programme that began in each month could buy of each country, and for how long."""

import numpy as np
import pandas as pd

from qeevents.base.arrays import Floats
from qeevents.base.errors import DataError
from qeevents.models.purchase_limits.economics.market import ONE_EURO, Offer
from qeevents.models.purchase_limits.economics.opening import PEPP
from qeevents.models.purchase_limits.sheet import Sheet

USUAL_PACE_BN = 50.0
"""Monthly public-sector purchases in 2015. This pace is used where a scenario's is zero."""


def headroom_frame(sheet: Sheet) -> pd.DataFrame:
    """Room is measured before the month's own purchases. It is NaN if none are allowed."""
    history = sheet.history
    rules = [terms.rules for terms in history.terms]
    pepp = history.opening.in_window(history.terms)[:, PEPP]
    counted = np.array([each.count_pepp for each in rules])[:, None]
    both = history.offers.counting(pepp * ~counted)
    without = history.offers.counting(-pepp * counted)
    budget = np.array([each.monthly_bn * each.public_share or USUAL_PACE_BN for each in rules])
    pace = budget[:, None] * history.in_force("share")
    buyable = (history.in_force("admitted") > 0) & (both.debt > ONE_EURO)

    def room(offer: Offer) -> Floats:
        return np.where(buyable, offer.price * np.maximum(offer.room, 0), np.nan)

    def divide(numerator: Floats, denominator: Floats) -> Floats:
        return numerator / np.where(denominator > ONE_EURO, denominator, np.nan)

    held = both.legacy + both.held
    frame = sheet.by_month_and_issuer(
        {
            "eligible_face_bn": both.eligible,
            "held_face_bn": held,
            "held_pct": 100 * divide(held, both.eligible),
            "room_bn": room(both),
            "months": divide(room(both), pace),
            "room_without_pepp_bn": room(without),
            "months_without_pepp": divide(room(without), pace),
            "pace_bn": pace,
            "programme_pace_bn": np.broadcast_to(budget[:, None], pace.shape),
        }
    )
    return frame[frame["issuer"].isin(history.scenario.named("sovereign"))].reset_index(drop=True)


def first_month_with_room(frame: pd.DataFrame, scenario: str) -> pd.DataFrame:
    """The rows of the first month, in which a new programme would begin."""
    rows: pd.DataFrame = frame[frame["month"] == frame["month"].min()]
    if rows["room_bn"].isna().all():
        raise DataError(
            f"{scenario} has no country with debt that may be bought, and so no headroom. "
            "Add its debt, or use the scenario october-2026."
        )
    return rows
