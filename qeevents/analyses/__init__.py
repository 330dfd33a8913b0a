"""The questions that an event study answers, with one folder for each.

Every folder has `api.py` (the public function), `compute.py` and `tables.py`, and most have
`figures.py`. `study` and `presentation` hold what they share.
"""

from typing import NamedTuple


class Analysis(NamedTuple):
    """Where an analysis lives, and under which heading `qeevents --help` lists its command."""

    package: str
    heading: str
    has_figures: bool = True


GET_DATA, ESTIMATE, TEST = "Get the data", "Estimate", "See how far to trust it"

ANALYSES = {
    "check": Analysis("qeevents.analyses.check", GET_DATA),
    "abnormal": Analysis("qeevents.analyses.abnormal", ESTIMATE),
    "decompose": Analysis("qeevents.analyses.decompose", ESTIMATE),
    "explain": Analysis("qeevents.analyses.explain", TEST),
    "sensitivity": Analysis("qeevents.analyses.sensitivity", TEST),
    "persistence": Analysis("qeevents.analyses.persistence", TEST),
    "pool": Analysis("qeevents.analyses.pool", TEST, has_figures=False),
    "regress": Analysis("qeevents.analyses.regress", ESTIMATE),
    "compare": Analysis("qeevents.analyses.compare", TEST, has_figures=False),
}
"""A line here makes an analysis a public function, a key of study files and an entry in the help.

A study file makes its analyses in this order.
"""
