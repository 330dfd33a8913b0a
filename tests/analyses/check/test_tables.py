import pandas as pd

from qeevents.analyses.check.tables import timing_summary
from qeevents.quotes.timing.faults import HOURS


def test_a_row_for_several_countries_says_which_they_are():
    day = pd.Timestamp("2020-01-02")
    shared = {"fault": HOURS, "first": day, "last": day, "value": 1, "count": 50}
    timing = pd.DataFrame({"series": ["yield.IT.10y", "yield.BE.10y", "yield.ES.10y"]}).assign(
        **shared, source="yields.csv", other="yield.FR.10y", shift=""
    )
    assert "yield.*.10y (3) covers BE, ES, IT." in timing_summary(timing).notes
