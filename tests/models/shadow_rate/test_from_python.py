"""Tables, figures and arguments, as a notebook meets them."""

import re
from inspect import signature

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import qeevents
from qeevents import ShadowFit, UsageError, balance_sheet_paths, fit_shadow_rate, read_shadow_fit
from qeevents.base.caller import Caller, called_by
from qeevents.models.shadow_rate.api import open_signalling
from qeevents.models.shadow_rate.results import FIGURES, TABLES
from tests.models.shadow_rate.cases import FORMAT_1


@pytest.fixture(scope="module")
def fit():
    return read_shadow_fit(FORMAT_1)


def lines(figure):
    return [line.get_xydata() for axes in figure.axes for line in axes.lines]


@pytest.mark.parametrize("name", TABLES)
def test_a_fit_and_its_frame_give_the_commands_table(run, fit, name):
    printed = run(f"shadow show {FORMAT_1} --table {name} --format latex").out
    assert qeevents.tabulate(fit, name).to_latex() == printed
    assert qeevents.tabulate(fit.table(name)).to_latex() == printed


def test_paths_give_the_commands_table(run):
    printed = run("shadow paths --format latex").out
    with called_by(Caller("flags")):
        assert qeevents.tabulate(balance_sheet_paths()).to_latex() == printed


@pytest.mark.parametrize("name", FIGURES)
def test_a_frame_in_any_order_gives_the_fits_figure(fit, name):
    frame = fit.table("yields" if name == "errors" else name).iloc[::-1]
    whole = lines(qeevents.plot(fit, name))
    assert whole
    np.testing.assert_equal(lines(qeevents.plot(frame, name)), whole)


def test_only_the_rows_left_are_drawn(fit):
    rates, yields = fit.table().iloc[-5:], fit.table("yields").query("maturity == '3m'")
    shadow, observed, _ = lines(qeevents.plot(rates))
    assert shadow[:, 1].tolist() == rates["shadow_rate"].tolist()
    assert observed[:, 1].tolist() == yields["observed"].iloc[-5:].tolist()


def test_a_yield_stays_under_its_maturity_when_others_are_filtered_out(fit):
    rows = fit.table("yields").iloc[[6, 0]]
    markdown = qeevents.tabulate(rows).to_markdown()
    cells = [[cell.strip() for cell in line.split("|")[3:5]] for line in markdown.splitlines()]
    long, short = (f"{rate:.2f}" for rate in rows["observed"])
    assert cells.index(["3m", "2y"]) < cells.index([short, ""]) < cells.index(["", long])


def test_paths_show_the_horizons_that_were_picked():
    paths = balance_sheet_paths().query("horizon_months in (6, 24)")
    paths = paths[paths["date"] == "2015-06-30"]
    assert "Size in 6m" in qeevents.tabulate(paths).to_markdown()
    expected = qeevents.plot(paths).axes[0].lines[-1]
    assert pd.Index(expected.get_xdata()).astype(str).tolist() == ["2015-12-31", "2017-06-30"]


def test_the_effect_keeps_its_maturity_and_base(fit):
    choice = {"effect_maturity": "1y", "base": "2011-06"}
    text = qeevents.tabulate(fit.table("effect", **choice)).to_markdown()
    assert text == qeevents.tabulate(fit, "effect", **choice).to_markdown()
    assert "2011-06" in text.splitlines()[-1]
    assert "1y yield" in text


def test_none_means_the_default(fit):
    pd.testing.assert_frame_equal(fit.table(None), fit.table("rate"))
    pd.testing.assert_frame_equal(balance_sheet_paths(horizon=None), balance_sheet_paths())


@pytest.mark.parametrize("table", [pa.table, pl.DataFrame])
def test_frames_of_other_libraries_with_their_own_names_and_units(fit, table):
    days, terms = pd.date_range("2012-01-31", periods=4, freq="ME"), ("1y", "2y", "3y")
    percent = {term: 0.5 + at / 5 + np.arange(4) / 50 for at, term in enumerate(terms)}
    filtered = fit.filter(
        table({"date": days, **{f"EUR{term}": 100 * percent[term] for term in terms}}),
        names={f"EUR{term}": f"ois.ESTR.{term}" for term in terms},
        units={f"EUR{term}": "bp" for term in terms},
        paths=table(balance_sheet_paths(horizon=36)),
        bound_path=table({"date": ["2010-01-01"], "bound": [-0.3]}),
    )
    observed = filtered.table("yields").query("maturity == '2y'")["observed"]
    np.testing.assert_allclose(observed, percent["2y"])
    assert (filtered.table()["bound"] == -0.3).all()


def test_polars_quotes_give_the_same_estimate_as_pandas(fit):
    rates = fit.table("yields").pivot(index="date", columns="maturity", values="observed")
    quotes = rates.add_prefix("yield.AAA.").reset_index()
    in_polars = pl.from_pandas(quotes).with_columns(pl.col("date").cast(pl.Date))
    one, other = (
        fit_shadow_rate(each, method="wu-xia", bound=-0.1) for each in (quotes, in_polars)
    )
    pd.testing.assert_frame_equal(one.table("parameters"), other.table("parameters"))


@pytest.mark.parametrize(
    "function",
    [fit_shadow_rate, balance_sheet_paths, ShadowFit.filter, ShadowFit.table],
)
def test_help_lists_every_option(function):
    headings = re.findall(r"(?m)^ *(\w+(?:, \w+)*)$", function.__doc__)
    assert set(signature(function).parameters) - {"self"} <= set(", ".join(headings).split(", "))


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda _: fit_shadow_rate(bounds=-0.1), "Did you mean 'bound'"),
        (lambda _: fit_shadow_rate(42), "int"),
        (lambda _: fit_shadow_rate(curve=5), "`curve` is 5. Give text"),
        (lambda _: fit_shadow_rate(max_steps="9"), "whole number"),
        (lambda _: fit_shadow_rate(linearisations=True), "whole number"),
        (lambda _: fit_shadow_rate(bound=True), "needs a value, not True"),
        (lambda _: fit_shadow_rate(paths=[1, 2]), "`paths` must be a frame"),
        (lambda _: fit_shadow_rate(extend="hold"), "`extend` lengthens the paths of `paths`"),
        (lambda _: balance_sheet_paths(pd.DataFrame()), "`scenario` must be"),
        (lambda _: balance_sheet_paths(gdp=1e4), "`gdp` and `gdp_growth` go with `holdings`"),
        (lambda _: read_shadow_fit(None), "a file's path"),
        (lambda _: open_signalling(3), "`shadow_fit` must be"),
        (lambda fit: fit.save(3), "a file's path"),
        (lambda fit: fit.filter(max_steps=3), "Unknown option"),
        (lambda fit: fit.table("effect", maturity="1y"), "Did you mean 'effect_maturity'"),
        (lambda fit: qeevents.tabulate(fit.table(), "effect"), "Pass the fit itself"),
        (lambda fit: qeevents.tabulate(fit.table("effect"), base="2012"), "already computed"),
        (lambda fit: qeevents.plot(fit.table("parameters")), "No figure"),
        (lambda fit: qeevents.plot(fit, "summary"), "Unknown figure"),
    ],
)
def test_a_wrong_call_is_refused_without_a_word_of_flags(fit, call, words):
    with pytest.raises(UsageError, match=words) as refusal:
        call(fit)
    assert "--" not in str(refusal.value)
