"""The longest commands, on the synthetic sample, against the same imports as start-up is."""

from itertools import count
from tempfile import TemporaryDirectory

from benchmarks.measure import QEEVENTS, fastest, python, run, verdict

STUDY = ["make", "study", "COUNTRIES=PT IT ES", "MATURITIES=6m 2y 5y 7y 10y"]


def measure():
    with TemporaryDirectory() as folder:
        run([*QEEVENTS, "init", "."], folder)
        fresh = (f"RESULTS=results{number}" for number in count())
        imports, study, again, report, sensitivity = fastest(
            lambda: run(python("import pandas, pyarrow.parquet"), folder),
            lambda: run([*STUDY, next(fresh)], folder),
            lambda: run([*STUDY, "RESULTS=results0"], folder),
            lambda: run([*QEEVENTS, "report", "--maturity", "5y"], folder),
            lambda: run([*QEEVENTS, "sensitivity", "--maturity", "5y"], folder),
            rounds=3,
        )
    yield verdict("importing pandas and pyarrow.parquet, seconds", imports)
    yield verdict("make study for 15 yields, in such imports", study / imports, most=25)
    yield verdict("the same again, with nothing to do, in such imports", again / imports)
    yield verdict("report --maturity 5y, in such imports", report / imports, most=6)
    yield verdict("sensitivity --maturity 5y, in such imports", sensitivity / imports, most=4)
