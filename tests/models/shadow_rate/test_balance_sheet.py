from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from qeevents import DataError, UsageError
from qeevents.models.shadow_rate.api import balance_sheet_paths
from qeevents.models.shadow_rate.economics.balance_sheet import Paths, factors
from qeevents.models.shadow_rate.inputs import read_bound_path
from qeevents.models.shadow_rate.path_files import read_holdings, read_paths
from tests.models.shadow_rate.cases import noted

FLAT_GDP = "gdp: {annual: {2015-01: 100}, growth: 0}\n"  # so that size equals holdings
OLD = "OLD: {holdings: {2014-09: 24, 2015-09: 12}, maturity: 4}"
NEW = "NEW: {holdings: {2015-03: 10, 2015-09: 40}, maturity: 8}"
HOLDINGS = """month,issuer,holdings_bn,mean_maturity_years
2015-03-31,DE,30,10
2015-03-31,PT,10,6
2015-04-30,DE,60,9
2015-04-30,PT,0,
"""


def written(text, name="input.csv"):
    Path(name).write_text(text, encoding="utf-8")
    return name


def paths(programmes, rules=(), head=FLAT_GDP, **options):
    text = f"{head}programmes: {{{', '.join(programmes)}}}\nrules: [{', '.join(rules)}]\n"
    return balance_sheet_paths(written(text, "scenario.yaml"), **options)


def path(frame, month="2015-09", column="size_pct_gdp"):
    return frame.loc[frame["date"].dt.strftime("%Y-%m") == month, column].to_numpy()


def test_size_is_a_share_of_gdp_and_duration_a_weighted_mean():
    frame = paths([OLD, NEW], head="gdp: {quarterly: {2015-06: 100, 2015-12: 160}}\n")
    assert path(frame)[0] == pytest.approx(100 * 52 / 520)
    assert path(frame, column="duration_years")[0] == pytest.approx((12 * 4 + 40 * 8) / 52)
    assert noted(frame).loc["holdings_stay_level", "figures"] == {"programmes": ["OLD", "NEW"]}


def test_gdp_grows_at_each_rate_from_its_month():
    head = "gdp: {annual: {2015-12: 100}, growth: {2016-01: 10, 2017-01: 1.5}}\n"
    assert path(paths([NEW], head=head))[[3, 15, 27]] == pytest.approx([40, 40 / 1.1, 40 / 1.1165])


def test_by_launch_a_programme_is_unknown_before_it_starts():
    by_launch, foresight = paths([OLD, NEW]), paths([OLD, NEW], expectations="full-foresight")
    assert path(by_launch, "2015-02")[[0, 7]] == pytest.approx([19, 12])
    assert path(by_launch, "2015-03")[[0, 6]] == pytest.approx([28, 52])
    assert path(foresight, "2015-02")[[0, 7]] == pytest.approx([19, 52])


def test_an_announced_launch_is_expected_before_anything_is_held():
    frame = paths([NEW.replace("maturity", "launch: 2015-01, maturity")], start="2014-12")
    assert not path(frame, "2014-12").any()
    assert path(frame, "2015-01")[:3] == pytest.approx([0, 0, 10])


@pytest.mark.parametrize(
    ("rules", "expected"),
    [
        (["{rule: past-pace, programmes: OLD}"], {1: 51, 12: 40, 30: 40}),
        (
            ["{rule: lend, programme: NEW, amounts: {2015-12: 5, 2016-03: 7}}"],
            {2: 52, 3: 57, 6: 64},
        ),
        (["{rule: lend, programme: NEW, amounts: {2015-12: 5}, instead_of: OLD}"], {3: 52, 99: 52}),
        (["{rule: repay, programme: NEW, month: 2016-09, share: 0.3}"], {11: 52, 12: 40}),
        (["{rule: buy, programmes: NEW, monthly: 6, until: 2016-09}"], {1: 58, 12: 124, 13: 124}),
        (["{rule: run-down, programmes: NEW, until: 2016-07, level: 20}"], {5: 42, 10: 32, 11: 32}),
        (
            ["{rule: run-down, programmes: NEW, after: 2016-09, times_maturity: 1}"],
            {12: 52, 60: 32},
        ),
    ],
)
def test_each_rule(rules, expected):
    assert path(paths([OLD, NEW], rules))[list(expected)] == pytest.approx(list(expected.values()))


def test_purchases_are_divided_as_they_were():
    other = "OTHER: {holdings: {2015-02: 5, 2015-09: 15}, maturity: 2}"
    rule = (
        "{rule: buy, programmes: [NEW, OTHER], monthly: 10, until: 2015-10, "
        "shares_as_in: [2015-03, 2015-09]}"
    )
    durations = path(paths([NEW, other], [rule]), column="duration_years")
    assert durations[1] == pytest.approx((48 * 8 + 17 * 2) / 65)


def test_ageing_holdings_shorten_as_they_run_down():
    ageing = NEW.replace("maturity", "ageing: true, maturity")
    frame = paths([ageing], ["{rule: run-down, programmes: NEW, until: 2016-01}"])
    assert path(frame, column="duration_years")[:6] == pytest.approx([8, 6, 4, 2, 0, 0])


@pytest.mark.parametrize(
    ("programmes", "rule", "message"),
    [
        ([NEW], "{rule: past-pace, programmes: NEW, months: 3}", "rule 1.*did not shrink"),
        ([NEW], "{rule: past-pace, programmes: NEWW}", "Did you mean 'NEW'"),
        ([NEW], "{rule: repay, programme: NEW, month: 2015-09, share: 1}", "given up to 2015-09"),
        ([NEW], "{rule: repay, programme: NEW, month: 2016-09, share: 30}", "share.*or equal to 1"),
        ([NEW], "{rule: repay, programme: NEW, month: Sept, share: 1}", "like 2016-04"),
        ([NEW], "{rule: run-down, programmes: NEW}", "either `until` or"),
        ([NEW], "{rule: run-down, programmes: NEW, until: 2015-01}", "must come after"),
        ([NEW], "{rule: sell}", "past-pace"),
        ([OLD, NEW], "{rule: buy, programmes: [OLD, NEW], monthly: 1, until: 2016-01}", "divide"),
        (
            [OLD, NEW],
            "{rule: lend, programme: NEW, amounts: {2016-01: 20}, instead_of: OLD}",
            "zero",
        ),
        (["A: {holdings: {2015-01: 1}}"], "", "`maturity`"),
        (["A: {holdings: {2015-01: 1, 2015-01-31: 2}, maturity: 1}"], "", "2015-01-31"),
        (["A: {holdings: {2015-01: 1}, maturity: 1, launch: 2015-02}"], "", "before its launch"),
        (["A: {holdings: {2015-01: 1000}, maturity: 1}"], "", "1,000% of GDP"),
    ],
)
def test_a_faulty_scenario_is_refused_by_place(programmes, rule, message):
    with pytest.raises(DataError, match=f"scenario.yaml.*{message}"):
        paths(programmes, [rule])


@given(st.lists(st.tuples(st.floats(0.01, 1e3), st.floats(0, 30)), min_size=1, max_size=5))
def test_duration_lies_among_the_maturities(items):
    amounts, maturities = np.array(items).T[..., None]
    ((_, duration),) = factors(amounts, maturities, np.array([1e4]))
    assert maturities.min() - 1e-9 <= duration <= maturities.max() + 1e-9


def test_holdings_are_summed_over_issuers_and_end_with_the_file():
    frame = balance_sheet_paths(holdings=written(HOLDINGS), gdp=1000, gdp_growth=0, start="2015-02")
    assert path(frame, "2015-03") == pytest.approx([4, 6])
    assert path(frame, "2015-03", "duration_years") == pytest.approx([9, 9])
    assert path(frame, "2015-02").tolist() == [0] * 120
    from_frame = balance_sheet_paths(
        holdings=pd.read_csv("input.csv"), gdp=1000, gdp_growth=0, start="2015-02"
    )
    pd.testing.assert_frame_equal(from_frame, frame)


def test_a_scenario_takes_its_programmes_rows_from_a_file_beside_it():
    Path("own").mkdir()
    written(HOLDINGS.replace("issuer", "programme"), "own/held.csv")
    written(f"{FLAT_GDP}programmes: {{DE: {{file: held.csv}}}}", "own/scenario.yaml")
    assert path(balance_sheet_paths("own/scenario.yaml"), "2015-03")[:3] == pytest.approx(
        [30, 60, 60]
    )


def test_paths_read_back_as_written_and_stay_synthetic():
    frame = balance_sheet_paths(horizon=6)
    frame.sample(frac=1, random_state=0).to_csv("paths.csv", index=False)
    for source in ("paths.csv", frame):
        pd.testing.assert_frame_equal(read_paths(source).to_frame(), frame)
        assert read_paths(source).synthetic


def test_a_file_with_no_horizons_is_one_calendar_path():
    found = read_paths(written("date,size,duration\n2015-02,2,6\n2015-01,1,5\n2015-03,3,7\n"))
    assert found.covering(np.array([540, 541]), 2).tolist() == [[[1, 5], [2, 6]], [[2, 6], [3, 7]]]


def test_a_short_path_is_extended_only_on_request():
    short, month = Paths({540: np.array([[12, 0.125]])}, "paths.csv"), np.array([540])
    with pytest.raises(DataError, match=r"2015-01 covers 1 month.*needs 5.*extend=.hold"):
        short.covering(month, 5)
    assert short.covering(month, 5, "hold")[0, :, 0] == pytest.approx([12] * 5)
    assert short.covering(month, 5, "run-down")[0, :, 0] == pytest.approx([12, 8, 4, 0, 0])
    with pytest.raises(DataError, match="the first being 2015-02"):
        short.covering(month + 1, 1)


@pytest.mark.parametrize(
    ("reader", "text", "message"),
    [
        (read_paths, "date,horizon,size,duration\n2015-01-31,1,1,1", "lacks horizon 0"),
        (read_paths, "date,horizon,size,duration\n2015-01-31,0.5,1,1", "row 2, column B"),
        (read_paths, "date,horizon,size,duration\n2015-01-30,0,1,1\n2015-01-31,0,1,1", "twice"),
        (read_paths, "date,size,duration\n2015-01-31,900,1", "percent of annual GDP"),
        (read_paths, "date,size,duration\n2015-01-31,1,1\n2015-03-31,1,1", "row 3.*has no row"),
        (read_paths, "date,size,duration\n2015-01-31,1,1\n2015-01-31,1,1", "repeats a month"),
        (read_holdings, HOLDINGS + "2015-04-30,Total,60,9", "twice"),
        (read_holdings, HOLDINGS + "2015-04-30,DE,60,9", "row 6.*repeats"),
        (read_holdings, HOLDINGS + "2015-04-30,IT,5,", "row 6.*not a maturity"),
        (read_holdings, HOLDINGS + "2015-05-31,DE,90,9", "PT.*2015-05"),
        (read_bound_path, "date,bound\n2015-01-01,-40", "in percent, from -4.5 to 4.5"),
        (read_bound_path, "date,bound\n2015-01-01,0\n2015-01-01,0.1", "twice"),
    ],
)
def test_a_faulty_file_is_refused_by_place(reader, text, message):
    with pytest.raises(DataError, match=f"input.csv.*{message}"):
        reader(written(text))


@pytest.mark.parametrize(
    "options",
    [{"gdp": 1}, {"holdings": "input.csv"}, {"holdings": "input.csv", "gdp": -1}, {"horizon": 0}],
)
def test_a_wrong_call_is_refused(options):
    written(HOLDINGS)
    with pytest.raises(UsageError):
        balance_sheet_paths(**options)
