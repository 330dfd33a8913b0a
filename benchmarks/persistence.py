"""Peak memory of the longest path: 250 days after every meeting, on 27 years of quotes."""

from collections.abc import Iterator
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd

import qeevents
from benchmarks.measure import QEEVENTS, run, verdict

_LEVELS = {
    "yield.PT.5y": 3.0,
    "ois.EONIA.5y": 2.0,
    "cds.PT.5y.EUR.2003": 150,
    "cds.PT.5y.USD.2003": 170,
}


def measure() -> Iterator[bool]:
    days = pd.bdate_range("1999-01-04", "2025-12-31")
    steps = np.random.default_rng(0).normal(0, 0.005, (len(days), len(_LEVELS)))
    synthetic = pd.DataFrame(
        np.exp(steps.cumsum(axis=0)) * list(_LEVELS.values()), days, list(_LEVELS)
    )
    with TemporaryDirectory() as folder:
        qeevents.load(synthetic, f"{folder}/store")
        for split in ("none", "credit"):
            line = f"persistence --events all-meetings --after 250 --split {split}"
            yield verdict(f"{line}: peak GB", run([*QEEVENTS, *line.split()], folder) / 1e9, most=1)
