"""A fault in the quotes reaches the notes of every analysis."""

import qeevents
from tests.analyses.sensitivity.test_compute import SMALL_GRID
from tests.tools import noted


def test_every_command_warns_of_a_frozen_quote(sample):
    sample.loc["2022-06-01":"2022-06-20", "ois.ESTR.5y"] = 1.0
    tables = [qeevents.abnormal(sample), qeevents.persistence(sample), qeevents.compare(sample)]
    for table in [*tables, qeevents.sensitivity(sample, grid=SMALL_GRID)]:
        rates = table[table["channel"] == "risk_free"]
        assert set(noted(rates, "frozen")["label"]) == {"APP buying ends"}
        assert set(noted(rates, "sum_in_doubt")["dates"].sum()) == {"2022-06-09"}
    assert noted(qeevents.pool(sample), "fault_in_pool")["figures"].item()["fault"] == "frozen"
