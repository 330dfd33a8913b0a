import numpy as np
import pandas as pd
import pytest

import qeevents
from qeevents import regress
from qeevents.quotes.sample import synthetic_surprises_file


def lines_of(result):
    return [line.split() for line in repr(qeevents.tabulate(result)).splitlines()]


def test_the_table_sets_coefficients_over_their_errors():
    result = regress(maturity="5y", on="guidance,qe")
    lines = lines_of(result.query("regressor == 'qe'"))
    at = next(at for at, line in enumerate(lines) if line[:1] == ["qe"])
    errors = result.query("regressor == 'qe'")["se"].tolist()
    assert lines[at] == ["qe", "2.00***", "0.40", "0.50**", "0.20**", "0.90***"]
    assert lines[at + 1] == [f"({se:.2f})" for se in [errors[-1], *errors[:-1]]]
    assert lines[at + 2][:2] == ["Constant", f"{result['constant'].iloc[-1]:.2f}"]
    assert lines[at + 4] == ["N", *["39"] * 5]
    assert "with a constant and guidance" in " ".join(word for line in lines for word in line)


def test_small_coefficients_keep_their_digits_and_users_names_stay_text():
    amounts = 1e6 * np.arange(12.0)
    dates = pd.date_range("2020-01-06", periods=12, freq="W-MON")
    events = {
        "date": dates,
        "size_$ & %": amounts,
        "y": 3e-6 * amounts + np.tile([1, -1, -1, 1], 3),
    }
    result = regress(events=events, outcome="y", on="size_$ & %")
    latex = qeevents.tabulate(result).to_latex()
    assert "0.0000030" in latex
    assert r"size\_\$ \& \%" in latex
    assert qeevents.plot(result).axes[0].get_title("left") == "size_$ & %"


def test_the_coefficients_figure_has_each_interval():
    result = regress(maturity="5y", on="qe")
    figure = qeevents.plot(result)
    assert "Which channel does a QE surprise move?" in figure.get_suptitle()
    (panel,) = figure.axes
    drawn = [lines.get_segments()[0][:, 0] for lines in panel.collections]
    np.testing.assert_allclose(drawn, np.roll(result[["low", "high"]], 1, axis=0))
    assert panel.get_yticklabels()[0].get_text() == "Yield"


def test_the_responses_figure_follows_each_channel_however_rows_are_sorted():
    result = regress(maturity="5y", on="qe", split="spread", horizons="-2:12")
    panels = qeevents.plot(result.sort_values("coef")).axes
    for panel, channel in zip(panels, ["yield", "risk_free", "spread"], strict=True):
        path = result[result["channel"] == channel]
        days, values = panel.lines[0].get_data()
        assert list(days) == list(range(-2, 13))
        np.testing.assert_allclose(values, np.insert(path["coef"], 1, 0))
        assert panel.get_ylim()[0] <= path["low"].min() < path["high"].max() <= panel.get_ylim()[1]
    assert [line[1] for line in lines_of(result) if line[:1] == ["Day"]] == [
        *("-2", "0", "1", "2", "5", "10", "12")
    ]


@pytest.mark.parametrize("ending", ["json", "xlsx", "parquet", "md"])
def test_projections_and_outcomes_can_be_saved(run, tmp_path, ending):
    run(f"regress --maturity 5y --on qe --horizons 0:1 --out paths.{ending}")
    run(f"regress --outcome policy --out column.{ending}")
    assert {file.stem for file in tmp_path.iterdir() if file.stat().st_size} == {"paths", "column"}


def test_yields_with_different_splits_share_a_figure(sample):
    quotes = sample.drop(columns=sample.filter(like="cds.IT").columns)
    result = regress(quotes, synthetic_surprises_file(), country="PT,IT", on="qe", horizons="0:2")
    drawn = [panel.get_title("left") for panel in qeevents.plot(result).axes if panel.lines]
    assert len(drawn) == 5 + 3
    assert drawn[-1] == "Italy 5y\nSpread\non qe"
