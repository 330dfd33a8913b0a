"""A panel regression of 19 countries' real 10y yields, at every ECB meeting."""

import os
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.measure import QEEVENTS, fastest, python, run, verdict

PANEL = [*QEEVENTS, "regress", "--panel", "--events", "all-meetings", "--risk-free", "yield.AAA"]
FILES = ("field/eurostat_daily_10y.xlsx", "study/ecb_aaa_curve.xlsx")


def measure():
    files = [Path(os.environ.get("QEEVENTS_MARKET_DATA", ""), each).absolute() for each in FILES]
    if not all(file.exists() for file in files):
        print(f"Skipped: set QEEVENTS_MARKET_DATA to the folder that holds {FILES[0]}.")
        return
    with TemporaryDirectory() as folder:
        run([*QEEVENTS, "load", *map(str, files)], folder)
        imports, panel = fastest(
            lambda: run(python("import pandas"), folder), lambda: run(PANEL, folder)
        )
    yield verdict("importing pandas, seconds", imports)
    yield verdict(
        "a panel of 19 countries at all meetings, in such imports", panel / imports, most=8
    )
