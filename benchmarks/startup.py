"""Whole commands against the imports that no such tool can do without."""

from tempfile import TemporaryDirectory

from benchmarks.measure import QEEVENTS, fastest, python, run, verdict


def measure():
    with TemporaryDirectory() as empty:
        imports, study, help_page, brief = fastest(
            lambda: run(python("import pandas, pyarrow.parquet"), empty),
            lambda: run([*QEEVENTS, "abnormal", "--maturity", "5y"], empty),
            lambda: run([*QEEVENTS, "--help"], empty),
            lambda: run([*QEEVENTS, "brief"], empty),
            rounds=9,
        )
    yield verdict("importing pandas and pyarrow.parquet, seconds", imports)
    yield verdict("abnormal --maturity 5y, in such imports", study / imports, most=2)
    yield verdict("brief, in such imports", brief / imports, most=2)
    yield verdict("--help, in such imports", help_page / imports, most=0.5)
