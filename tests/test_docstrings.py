"""Every public function says what it returns, and has an example that works."""

import doctest
import inspect
import re

import pytest

import qeevents

FUNCTIONS = [name for name in qeevents.__all__ if inspect.isfunction(getattr(qeevents, name))]
RUN_ELSEWHERE = ("download_file", "download_quotes", "surprises")
"""These need a server or a workbook, so the tests beside those run their examples."""


def run_example(name):
    """Run a function's example. Each column of the `table` that it makes must be described."""
    text = inspect.getdoc(getattr(qeevents, name))
    returns = re.search(r"\nReturns\n-+\n(.*)\nExamples\n", text, re.DOTALL)[1]
    example = doctest.DocTestParser().get_doctest(text, {"qeevents": qeevents}, name, None, 0)
    failed, tried = doctest.DocTestRunner().run(example, clear_globs=False)
    assert (failed, tried > 0) == (0, True)
    columns = getattr(example.globs.get("table"), "columns", [])
    assert [column for column in columns if f"`{column}`" not in returns] == []


@pytest.mark.parametrize("name", [name for name in FUNCTIONS if name not in RUN_ELSEWHERE])
def test_the_example_works_and_its_columns_are_described(name):
    if name in ("solve_exit", "exit_gains"):
        pytest.importorskip("casadi")
    run_example(name)


def test_every_warning_can_be_filtered_as_ours_or_as_a_user_warning():
    names = [name for name in qeevents.__all__ if name.endswith("Warning")]
    assert len(names) == 4
    assert all(issubclass(getattr(qeevents, name), qeevents.QeeventsWarning) for name in names)
    assert issubclass(qeevents.QeeventsWarning, UserWarning)
