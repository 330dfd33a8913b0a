"""Loading five million quotes, wide and long, and a study on the store that they make."""

import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.measure import QEEVENTS, fastest, python, run, synthetic_csv, verdict

SERIES = 770  # of 6,500 days each


def measure():
    for shape in ("wide", "long"):
        with TemporaryDirectory() as folder:
            yield from _measure(shape, Path(folder))


def _measure(shape, folder):
    large, small = (synthetic_csv(folder, shape, count) for count in (SERIES, SERIES // 10))
    peaks = []

    def load(file):
        shutil.rmtree(folder / "big", ignore_errors=True)
        peaks.append(run([*QEEVENTS, "load", file, "--store", "big"], folder))

    plain = python(f"import pandas; pandas.read_csv({large!r}).to_parquet('plain.parquet')")
    baseline, tenth, whole = fastest(
        lambda: run(plain, folder), lambda: load(small), lambda: load(large), rounds=3
    )
    yield verdict(f"{shape}: load of 5 million quotes, seconds", whole)
    yield verdict(f"{shape}: in runs of read_csv and to_parquet", whole / baseline, most=3)
    yield verdict(f"{shape}: peak memory, GB", max(peaks) / 1e9, most=1.5)
    yield verdict(f"{shape}: in loads of a tenth as much", whole / tenth, most=12)
    study = [*QEEVENTS, "abnormal", "--country", "PT", "--maturity", "5y"]
    sample, stored = fastest(
        lambda: run(study, folder), lambda: run([*study, "--store", "big"], folder), rounds=7
    )
    yield verdict(
        f"{shape}: one-country study, in studies of the sample", stored / sample, most=1.3
    )
