"""The check of values, and the mends that it offers."""

import re
import shlex
import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import qeevents
from qeevents import DataError
from qeevents.quotes.names import SeriesName
from qeevents.quotes.series import History
from qeevents.quotes.suspect_notes import mend_of
from qeevents.quotes.suspects import suspects
from qeevents.quotes.swapped_dates import swapped
from scripts import fault_rates
from tests.estimation import reference
from tests.tools import CHECKOUT, kinds, noted

CASES = CHECKOUT / "tests/cases/quotes"
IT = "yield.IT.10y"


def command_in(text):
    """Return the one command that a message offers, without the program's name."""
    (command,) = set(re.findall(r"`qeevents (load [^`]+)`", text))
    return command


def load(run, file, **expected):
    shutil.copy(CASES / file, file)
    return run(f"load {file}", **expected)


def estimate(run, day, more=""):
    return run(f"abnormal --events {day} --format csv {more}").frame.iloc[0]


@pytest.mark.parametrize("file", ["swapped_dates.csv", "swapped_dates_calm.csv"])
def test_swapped_dates_stop_the_load_and_its_command_mends_them(run, file):
    said = load(run, file, status=1).err
    assert "the day and the month seem swapped" in said
    assert not Path("store").exists()
    run(command_in(said))
    stored = qeevents.stored_quotes()
    assert stored.index.equals(qeevents.read_quotes(CASES / "swapped_dates_truth.csv").index)
    if file == "swapped_dates.csv":
        assert estimate(run, "2021-06-10")["car_bp"] == pytest.approx(22.9, abs=0.05)


def test_swapped_dates_that_are_stored_already_are_mended_in_place(run):
    truth = qeevents.read_quotes(CASES / "swapped_dates_truth.csv")
    for mend in ("the study's command", "loading again"):
        qeevents.load(CASES / "swapped_dates.csv", swap_day_month="none")
        if mend == "loading again":
            qeevents.load(CASES / "swapped_dates.csv", swap_day_month=True)
        else:
            run(command_in(run("abnormal --events 2021-06-10").err))
        pd.testing.assert_frame_equal(qeevents.stored_quotes(), truth)
        shutil.rmtree("store")


@pytest.mark.parametrize(
    ("file", "words", "day", "more", "raw"),
    [
        ("two_units.csv", "factor of 100, from 2021-05-24", "2021-09-30", "", -1.6),
        (
            "tenth.csv",
            "factor of 10, from 2021-05-24 to 2021-07-16",
            "2021-06-24",
            "--maturity 3m",
            -5.4,
        ),
    ],
)
def test_a_span_in_another_unit(run, file, words, day, more, raw):
    said = load(run, file).err
    assert words in said
    checked = run("check").out
    assert command_in(checked) == command_in(said)
    assert "--roll" not in checked
    before = qeevents.stored_quotes()
    assert "suspect" not in run(command_in(said)).err
    assert estimate(run, day, more)["raw_bp"] == pytest.approx(raw)
    assert "unit x10" in run("series").out
    run("undo")
    pd.testing.assert_frame_equal(qeevents.stored_quotes(), before)


def test_a_unit_for_a_span_may_be_named():
    mended = qeevents.read_quotes(CASES / "two_units.csv", units="decimal from 2021-05-24")
    assert mended.loc[["2021-05-21", "2021-05-24"], IT].tolist() == [2.263, 2.279]
    in_bp = pd.DataFrame({IT: [226.3, 2.279]}, pd.to_datetime(["2021-05-21", "2021-05-24"]))
    both = qeevents.read_quotes(in_bp, units=["bp", "percent from 2021-05-24"])
    assert both[IT].tolist() == [2.263, 2.279]


def test_a_price_long_before_an_event_is_named_in_the_study(run):
    said = load(run, "far_spike.csv").err
    assert "price seems to stand among the yields, on 2020-04-17" in said
    study = run("abnormal --events 2020-12-10")
    assert "2020-04-17" in study.out
    assert command_in(study.err) == command_in(said)
    run(command_in(said))
    truth = qeevents.abnormal(qeevents.read_quotes(CASES / "far_spike_truth.csv"), "2020-12-10")
    assert estimate(run, "2020-12-10")["se_robust_bp"] == pytest.approx(
        truth["se_robust_bp"][0], 0.01
    )
    assert "suspect" not in run("abnormal --events 2020-12-10").err


def test_a_suspect_quote_that_no_figure_uses_gets_no_note():
    quotes = reference.random_walk(days=2000)
    quotes.iloc[100] = 101.5
    near, far = (kinds(qeevents.abnormal(quotes, quotes.index[[at]])) for at in (400, 1500))
    assert "suspect_quotes" in near[None]
    assert "suspect_quotes_used" in near[0]
    assert not {"suspect_quotes", "suspect_quotes_used"} & (far[None] | far[0])


@pytest.mark.parametrize(("file", "code"), [("zeros.csv", "0"), ("missing_code.csv", "-999.99")])
def test_a_value_that_stands_for_missing(run, file, code):
    said = load(run, file).err
    assert f"the value {code} seems to stand for missing" in said
    run(f"load {file} --blank {code}")  # the store drops what the first load put there
    assert float(code) not in qeevents.stored_quotes().to_numpy()
    if code != "0":
        assert 2 < estimate(run, "2021-06-10")["se_robust_bp"] < 4


def test_a_study_file_holds_a_mend_as_its_warning_spells_it(run):
    shutil.copy(CASES / "missing_code.csv", "a.csv")
    study = "data: a.csv\nevents: 2021-06-10\nmake: [abnormal]\nfigures: []\n"
    Path("study.yaml").write_text(study)
    (entry,) = set(re.findall(r"`(blank: [^`]+)`, under `load:`", run("run").err))
    Path("study.yaml").write_text(f"{study}load:\n  {entry}\n")
    assert "suspect" not in run("run").err
    assert pd.read_csv("results/tables/IT-10y.csv")["se_robust_bp"][0] < 4


def test_the_python_call_that_a_warning_gives_runs():
    note = noted(qeevents.load(CASES / "missing_code.csv", "my store"), "suspect_quotes")
    eval(re.search("`(.+)`", note["text"].item())[1])
    assert qeevents.stored_quotes("my store")[IT].min() > 0


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        ("--blank soon", "no value, day or span"),
        ("--unit 'miles from 2021-01-01'", "Unknown unit"),
        ("--swap-day-month june", "Give all, a year"),
        ("--blank 'nothing=0'", "fits no column"),
    ],
)
def test_a_mend_that_cannot_be_made_is_refused(flags, said):
    keyword, value = shlex.split(flags)
    keyword = {"--unit": "units"}.get(keyword, keyword[2:].replace("-", "_"))
    with pytest.raises(qeevents.QeeventsError, match=said):
        qeevents.load(CASES / "zeros.csv", **{keyword: value})
    assert not Path("store").exists()


def test_no_mend_can_empty_a_stored_series():
    qeevents.load(CASES / "zeros.csv")
    with pytest.raises(DataError, match="Remove the series"):
        qeevents.load(blank={"yield.SE.10y": "from 2000"})


def test_a_curve_in_decimals_gets_one_message(run):
    said = load(run, "curve_decimal.csv").err
    assert said.count("Warning") == 1
    assert "--unit decimal" in said
    assert "Warning" not in run("load curve_decimal.csv --unit decimal").err
    assert qeevents.stored_quotes()["ois.EONIA.1y"].iloc[0] == 3.115


def test_one_command_mends_two_shifted_files(run):
    shutil.copytree(CASES / "two_shifted", "exports")
    run(command_in(run("load exports", status=1).err))
    assert qeevents.stored_quotes().notna().all(axis=None)


def test_a_filled_in_holiday_is_dropped_or_the_missing_calendar_is_named():
    quotes = qeevents.read_quotes(CASES / "brazil_padded.csv")
    brazil = qeevents.abnormal(quotes, "2021-09-06")
    assert brazil["raw_bp"].item() == pytest.approx(100 * (9.533 - 9.248))
    assert "no_calendar" not in kinds(brazil)[None]
    assert (
        "no_calendar"
        in kinds(qeevents.abnormal(quotes.set_axis(["yield.TR.10y"], axis=1), "2021-09-06"))[None]
    )


def test_check_says_why_it_cannot_check_a_lone_series_timing(run, sample):
    load(run, "far_spike_truth.csv")
    assert re.search(
        "timing of yield.AT.10y could not be checked.*none is stored", run("check").err
    )
    assert "timing_not_checked" not in kinds(qeevents.check(sample))[None]


@given(st.dates(pd.Timestamp("1950-01-01").date(), pd.Timestamp("2100-01-01").date()))
def test_a_swap_exchanges_day_and_month(day):
    expected = day.replace(month=day.day, day=day.month) if day.day <= 12 else day
    assert swapped(np.array([day], "datetime64[D]")).item() == expected


@given(st.integers(0, 10_000), st.sampled_from(list(fault_rates.FAULTS)))
def test_any_injected_fault_is_named_and_its_mend_restores_the_series(seed, fault):
    quotes = (reference.random_walk(seed, names=[IT]) / 3 + 3).round(3)
    name, days = SeriesName.parse(IT), quotes.index.to_numpy("datetime64[D]")
    sound = History(days, quotes[IT].to_numpy())
    assert not suspects(name, sound)
    inject, causes = fault_rates.FAULTS[fault]
    faulty, where = inject(np.random.default_rng(seed), sound)
    found = suspects(name, faulty)
    assert fault_rates.is_named(found, where, causes)
    keyword, value = mend_of(found[0])
    mended = qeevents.read_quotes(faulty.to_pandas().to_frame(IT), **{keyword: value})
    np.testing.assert_allclose(mended[IT], quotes[IT][mended.index])
    assert len(mended) == len(quotes) - len(where) * (keyword == "blank")


def test_real_crises_and_rates_near_zero_are_not_suspect(market):
    files = ["study/datastream_cds_5y.xlsx", "study/ecb_aaa_curve.xlsx", "field/jgbcme_all.csv"]
    for file in files:
        assert "suspect_quotes" not in kinds(qeevents.read_quotes(market / file))[None]
