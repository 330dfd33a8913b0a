"""The explorer's figures, and the commands that it says will give them again."""

import re
import zlib
from base64 import b64decode
from io import BytesIO
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import qeevents
from tests.estimation import reference
from tests.readers.helpers import write
from tests.report.pages import packed, quickly, spelt, text_of

OWN_EVENTS = """
bank: Fed
window: "0:2"
constant: true
events:
  - {date: 2020-03-18, group: QE, kind: launch}
  - {date: 2020-04-08, group: QE, kind: more, country: IT}
  - {date: 2020-06-04, group: QE, kind: more}
  - {date: 2030-01-02, group: QE, kind: more}
  - {date: 2022-06-09, group: QT, kind: end}
"""


@pytest.fixture(autouse=True)
def _quickly():
    with quickly():
        yield


def assert_reproduced(estimate_of, p=None, ends="_robust_bp"):
    """Run each yield's command for each estimate, and find every one of its cells in the result."""
    data, cells = packed()
    for (subject, estimate), own in cells.groupby(["subject", "estimate"]):
        rows = estimate_of(data["subjects"][subject]["commands"][estimate][0])
        assert own["car"].tolist() == rows["car_bp"].map(spelt).tolist()
        assert own["low"].tolist() == rows[f"low{ends}"].map(spelt).tolist()
        assert own["high"].tolist() == rows[f"high{ends}"].map(spelt).tolist()
        assert (
            own["significant"].tolist()
            == ((rows[p] if p else reference.starred_p(rows)) < 0.05).tolist()
        )
    return data, cells


@pytest.fixture
def shell(run):
    return lambda command: run(command.removeprefix("qeevents ") + " --format csv").frame


@pytest.mark.parametrize(
    ("flags", "estimates"),
    [
        ("--country PT,IT --events 'my events.yaml' --group QE --by kind --delivery-share 0.1", 3),
        ("--split relative --benchmark ES --window -1:1 --gap 7 --estimation-days 45", 3),
        ("--market yield.ES --exclude-events --events 2020-03-18,2020-06-04", 2),
        ("--shadow-fit published --no-forecast-dummy", 2),
        ("--series 'cds.*.USD.2014' --country PT,IT --model none", 1),
    ],
)
def test_the_command_gives_the_cells_figures(run, shell, flags, estimates):
    write(OWN_EVENTS, "my events.yaml")
    run(f"report --maturity 5y {flags}")
    data, _ = assert_reproduced(shell)
    assert len(data["estimates"]) == estimates


@pytest.mark.parametrize(
    ("flags", "p", "ends"),
    [("--stars t", "p", "_bp"), ("--stars adjusted --adjust holm", "p_adjusted", "_robust_bp")],
)
def test_marks_and_intervals_follow_the_chosen_test(run, shell, flags, p, ends):
    run(f"report --maturity 5y --split spread {flags}")
    data, _ = assert_reproduced(shell, p, ends)
    assert "--stars" not in data["subjects"][0]["commands"]["raw"][2]  # `explain` has none


def test_frames_get_a_call_in_python():
    quotes = reference.random_walk(names=("yield.US.10y", "premium.US.10y", "price.BANKS"))
    quotes.loc["2020-06-01", "price.BANKS"] = np.nan  # a day that only the raw change has
    events = pd.DataFrame({"date": ["2020-06-10", "2020-09-10"], "group": "G"})
    settings = {"term_premium": "premium.US", "market": "price.BANKS"}
    qeevents.write_report("report.html", quotes, events, **settings)
    known = {"qeevents": qeevents, "quotes": quotes, "events": events}
    data, cells = assert_reproduced(lambda command: eval(command, known))
    _, before, after = data["subjects"][0]["commands"]["default"]
    working = eval(f"{before}2020-06-10{after}", known)
    assert spelt(working.estimates["car_bp"][0]) == cells["car"][0]
    assert "The term premium is the stored series premium.US" in text_of()


def test_a_runs_report_names_the_store_where_it_ends_up(run, shell):
    write(reference.random_walk().to_csv(), "data/quotes.csv")
    write("data: data\nevents: 2020-06-10\nmake: [report]\n", "study.yaml")
    run("run")
    Path("results/report.html").rename("report.html")
    data, _ = assert_reproduced(shell)
    assert "--store results/store" in data["subjects"][0]["commands"]["default"][0]


def test_placebos_are_those_of_the_robust_test(run):
    run("report --maturity 5y")
    _, cells = packed()
    assert cells["bins"].map(sum).tolist() == [500 if day else 2000 for day in cells["date"]]
    counted = cells[cells["asLarge"] > 0]
    shares = (1 + counted["asLarge"]) / (1 + counted["placebos"])
    figures = counted["robustP"].map(lambda words: float(re.sub(r"[^\d.]", "", words)))
    assert shares.to_numpy() == pytest.approx(figures.to_numpy(), abs=5.01e-4)
    z = qeevents.explain("2020-03-18").placebos["z_default"].abs()
    expected, _ = np.histogram(z, [*np.arange(0, 6, 0.25), np.inf])
    own = cells.query("estimate == 'default' and date == '2020-03-18' and channel == 'default'")
    assert own["bins"].item() == np.trim_zeros(expected.tolist(), "b")


def test_the_shade_deepens_at_the_legends_steps(run):
    run("report --maturity 5y")
    data, cells = packed()
    steps, car = np.array(data["steps"]["bp"], dtype=float), cells["car"].astype(float)
    clear = ~car.abs().isin(steps)
    expected = np.sign(car) * [(steps < abs(each)).sum() for each in car]
    assert cells["shade"][clear].tolist() == expected[clear].tolist()
    assert set(cells["shade"]) >= {-4, 0, 4}


def test_news_that_markets_date_differently_is_one_event():
    quotes = reference.random_walk(names=("yield.US.10y", "yield.DE.10y"))
    events = pd.DataFrame({"date": ["2020-06-10"], "time": "14:00", "timezone": "America/New_York"})
    qeevents.write_report("report.html", quotes, events, country="US,DE")
    data, cells = packed()
    assert [event["date"] for event in data["events"]] == ["2020-06-10"]
    assert cells["day"].unique().tolist() == ["2020-06-10", "2020-06-11"]
    assert "1 event on 2020-06-10" in text_of()


def test_a_named_yield_with_no_estimate_keeps_its_cells_and_does_not_lead():
    quotes = reference.random_walk(names=("yield.US.10y", "yield.DE.10y"))
    quotes.loc["2020":, "yield.US.10y"] = np.nan
    qeevents.write_report("report.html", quotes, "2020-06-10", country="US,DE", maturity="10y")
    data, cells = packed()
    assert data["subjects"][data["lead"]]["country"] == "DE"
    assert (cells["car"] == "").tolist() == [True] * 3 + [False] * 3


def test_the_download_without_the_dummy_has_no_dummy_in_any_column():
    qeevents.write_report("report.html", maturity="5y")
    text = re.search(r'id="csv">([^<]*)', Path("report.html").read_text(encoding="utf-8"))[1]
    rows = pd.read_csv(BytesIO(zlib.decompress(b64decode(text))))
    shown = rows.query("date == '2020-06-04' and channel == 'yield'").set_index("estimate")
    table = qeevents.abnormal(maturity="5y", forecast_dummy=False)
    expected = table[(table["date"] == "2020-06-04") & (table["channel"] == "yield")]
    assert shown.loc["without_dummy", "direct_bp"] == pytest.approx(-36.4, abs=0.05)
    assert expected["direct_bp"].item() == pytest.approx(-36.4, abs=0.05)
