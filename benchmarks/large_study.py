"""A large study of real yields: 105 of them, at every ECB meeting since 1999."""

import os
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.measure import QEEVENTS, fastest, python, run, verdict

STUDY = [*QEEVENTS, "abnormal", "--events", "all-meetings", "--country", "all", "--split", "none"]


def measure():
    file = Path(os.environ.get("QEEVENTS_MARKET_DATA", ""), "field", "yields.xlsx").absolute()
    if not file.exists():
        print("Skipped: set QEEVENTS_MARKET_DATA to the folder that holds field/yields.xlsx.")
        return
    with TemporaryDirectory() as folder:
        run([*QEEVENTS, "load", str(file)], folder)
        imports, tables, csv = fastest(
            lambda: run(python("import pandas, pyarrow.parquet"), folder),
            lambda: run(STUDY, folder),
            lambda: run([*STUDY, "--format", "csv"], folder),
        )
        peak = run(STUDY, folder)
    yield verdict("importing pandas and pyarrow.parquet, seconds", imports)
    yield verdict(
        "105 yields at all meetings, as tables, in such imports", tables / imports, most=10
    )
    yield verdict("the same as CSV, in such imports", csv / imports, most=10)
    yield verdict("its peak memory, GB", peak / 1e9, most=0.4)
