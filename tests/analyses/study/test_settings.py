"""Loose arguments each get the right answer or a UsageError, in Python's own words."""

import ast
import inspect
import pydoc

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import qeevents
from qeevents.analyses.study.settings import StudySettings
from scripts import write_signatures

STUDIES = [qeevents.abnormal, qeevents.persistence, qeevents.pool, qeevents.sensitivity]


@pytest.fixture
def usual(sample):
    return qeevents.abnormal(sample)


def same(table, expected):
    pd.testing.assert_frame_equal(table, expected)


def test_none_is_the_default_of_every_option(sample, usual):
    keywords = list(inspect.signature(qeevents.abnormal).parameters)[1:]
    same(qeevents.abnormal(sample, **dict.fromkeys(keywords)), usual)
    assert set(usual["split"]) == {"quanto"}
    same(qeevents.persistence(sample, before=None, after=None), qeevents.persistence(sample))


def test_the_defaults_shown_are_those_used(sample, usual):
    shown = list(inspect.signature(qeevents.abnormal).parameters.values())[1:]
    same(qeevents.abnormal(sample, **{each.name: each.default for each in shown}), usual)


@pytest.mark.parametrize(
    "options",
    [
        {"exclude_events": "False"},
        {"forecast_dummy": "no"},
        {"constant": 2},
        {"constant": [True]},
        {"maturity": 5},
        {"window": 2},
        {"window": (0, 1, 2)},
        {"gap": "5"},
        {"gap": True},
        {"estimation_days": 60.5},
        {"delivery_share": "0.1"},
        {"country": 3},
        {"split": 1},
        {"risk_free": ["yield.AAA"]},
        {"adjust": True},
        {"shadow_fit": 3},
        {"model": "market"},
        {"group": object()},
    ],
    ids=lambda options: str(options)[:24],
)
def test_a_wrong_option_is_a_usage_error_without_flags(sample, options):
    with pytest.raises(qeevents.UsageError) as error:
        qeevents.abnormal(sample, **options)
    assert "--" not in str(error.value)


def test_numpy_scalars_and_pairs_are_fine(sample, usual):
    same(qeevents.abnormal(sample, gap=np.int64(5), constant=np.False_, window=[0, 1]), usual)


@pytest.mark.parametrize("day", [pd.Timestamp("2021-03-15"), np.datetime64("2021-03-15")], ids=repr)
def test_one_date_is_one_event(sample, day):
    same(qeevents.abnormal(sample, day), qeevents.abnormal(sample, ["2021-03-15"]))


def test_a_grid_takes_single_values_and_pairs(sample):
    grid = {"gap": 9, "window": [(0, 2)], "model": "ar1", "estimation_days": [], "dummy": []}
    runs = qeevents.sensitivity(sample, grid=grid, runs=True, split="none")
    assert (set(runs["gap"]), set(runs["window"])) == ({5, 9}, {"0:1", "0:2"})
    for wrong in ({"grid": 5}, {"runs": "yes"}):
        with pytest.raises(qeevents.UsageError):
            qeevents.sensitivity(sample, **wrong)


@pytest.mark.parametrize(
    "convert",
    [pl.from_pandas, lambda f: pl.from_pandas(f).lazy(), pa.table, lambda f: f.to_dict("list")],
    ids=["polars", "lazy", "arrow", "dict"],
)
def test_frames_of_other_libraries(sample, usual, convert):
    quotes, events = convert(sample.reset_index()), convert(qeevents.read_events())
    same(qeevents.abnormal(quotes, events), usual)


def test_a_frame_takes_names_and_units(sample):
    mine = (100 * sample[["yield.PT.5y"]]).set_axis(["mine"], axis="columns")
    table = qeevents.abnormal(mine, names={"mine": "yield.PT.5y"}, units={"mine": "bp"})
    same(table.drop(columns="notes"), qeevents.abnormal(sample, split="none").drop(columns="notes"))


@pytest.mark.parametrize("function", STUDIES)
def test_help_gives_every_option_with_its_meaning_and_default(function):
    text = " ".join(pydoc.render_doc(function, renderer=pydoc.plaintext).split())
    for name, declared in StudySettings.declared().items():
        assert f"{name} {declared.metadata['meaning']}" in text
    assert "before day 0. Default: 5." in text


def test_editors_see_what_help_shows():
    def outline(source):
        functions = (n for n in ast.parse(source).body if isinstance(n, ast.FunctionDef))
        return {each.name: (ast.unparse(each.args), ast.get_docstring(each)) for each in functions}

    written = write_signatures.TARGET.read_text(encoding="utf-8")
    assert outline(written) == outline(write_signatures.stubs()), "Run scripts.write_signatures"
