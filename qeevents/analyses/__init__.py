"""The questions that an event study answers, with one folder for each.

Every folder has `api.py` (the public function), `compute.py` and `tables.py`, and most have
`figures.py`. `study` and `presentation` hold what they share.
"""

from typing import NamedTuple


class Analysis(NamedTuple):
    """Where an analysis lives, and under which heading `qeevents --help` lists its command."""

    package: str
    heading: str
    has_figures: bool


GET_DATA, ESTIMATE, TEST = "Get the data", "Estimate", "See how far to trust it"

ANALYSES = {
    "check": Analysis("qeevents.analyses.check", GET_DATA, has_figures=True),
    "brief": Analysis("qeevents.analyses.brief", ESTIMATE, has_figures=True),
    "abnormal": Analysis("qeevents.analyses.abnormal", ESTIMATE, has_figures=True),
    "decompose": Analysis("qeevents.analyses.decompose", ESTIMATE, has_figures=True),
    "explain": Analysis("qeevents.analyses.explain", TEST, has_figures=True),
    "sensitivity": Analysis("qeevents.analyses.sensitivity", TEST, has_figures=True),
    "persistence": Analysis("qeevents.analyses.persistence", TEST, has_figures=True),
    "pool": Analysis("qeevents.analyses.pool", TEST, has_figures=False),
    "regress": Analysis("qeevents.analyses.regress", ESTIMATE, has_figures=True),
    "compare": Analysis("qeevents.analyses.compare", TEST, has_figures=False),
}
"""A line here makes an analysis a public function, a key of study files and an entry in the help.

A study file makes its analyses in this order.
"""
