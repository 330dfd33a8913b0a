from itertools import combinations
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from matplotlib.colors import to_hex
from matplotlib.text import Text

import qeevents
from qeevents.analyses.presentation.figures import CHANNEL_LOOKS

SMALL_GRID = {"window": [], "gap": []}
DATA = {
    "channels": lambda: qeevents.decompose(maturity="2y,5y"),
    "curves": qeevents.decompose,
    "events": lambda: qeevents.abnormal(maturity="5y"),
    "curve": qeevents.abnormal,
    "countries": lambda: qeevents.abnormal(country="all", maturity="5y"),
    "check": lambda: qeevents.check(maturity="5y"),
    "explain": lambda: qeevents.explain("2020-03-18"),
    "persistence": lambda: qeevents.persistence(maturity="5y"),
    "sensitivity": lambda: qeevents.sensitivity(maturity="5y", grid=SMALL_GRID),
}


def drawn(result, name=None, **options):
    figure = qeevents.plot(result, name, **options)
    figure.draw_without_rendering()
    return figure


@pytest.mark.parametrize("kind", DATA)
def test_titles_labels_and_legends_are_whole_and_apart(kind):
    result = DATA[kind]()
    for narrow in (False, True):
        figure = drawn(result, None if kind in qeevents.__all__ else kind, narrow=narrow)
        parts = [*figure.texts, *figure.legends]
        for axes in figure.axes:
            titles = [child for child in axes.get_children() if isinstance(child, Text)]
            parts += [*titles, axes.xaxis.label, axes.yaxis.label]
        boxes = [
            each.get_window_extent()
            for each in parts
            if not isinstance(each, Text) or each.get_text()
        ]
        assert "Synthetic" in figure.get_suptitle()
        assert all(figure.bbox.padded(2).count_contains(box.corners()) == 4 for box in boxes)
        assert not any(one.padded(-1).overlaps(other) for one, other in combinations(boxes, 2))


def test_the_estimates_drawn_are_the_tables_in_each_channels_colour():
    table = qeevents.abnormal(maturity="5y")
    for axes, channel in zip(drawn(table).axes, ["yield", "risk_free"], strict=False):
        assert (
            axes.lines[0].get_xdata().tolist()
            == table[table["channel"] == channel]["car_bp"].tolist()
        )
        assert to_hex(axes.lines[0].get_color()) == CHANNEL_LOOKS[channel].colour.lower()
        assert axes.get_xlabel() == "Basis points"


def test_a_gap_is_drawn_as_a_gap_and_a_negative_premium_below_zero():
    levels = qeevents.decompose(maturity="5y")
    levels = levels[levels["date"].dt.year != 2021]
    axes = drawn(levels).axes[0]
    line = pd.Series(axes.lines[0].get_ydata(), axes.lines[0].get_xdata())
    assert line[line.isna()].index.year.tolist() == [2021]
    lowest = min(
        path.vertices[:, 1].min() for area in axes.collections for path in area.get_paths()
    )
    assert lowest == pytest.approx(levels["segmentation"].min())
    assert lowest < 0
    assert np.all([len(area.get_paths()) == 2 for area in axes.collections])


def test_channels_differ_without_colour():
    assert len({look.marker for look in CHANNEL_LOOKS.values()}) == len(CHANNEL_LOOKS)


@pytest.mark.parametrize(
    ("ending", "start"), [("png", b"\x89PNG"), ("svg", b"<?xml"), ("pdf", b"%PDF")]
)
def test_each_kind_of_file(run, ending, start):
    run(f"decompose --maturity 5y --split none --plot a.{ending}")
    assert Path(f"a.{ending}").read_bytes().startswith(start)


def test_a_sum_that_lacks_events_is_set_apart():
    quotes = qeevents.stored_quotes(series=["*.PT.*", "ois.*"])
    quotes.loc["2023":, "yield.PT.10y"] = np.nan
    table = qeevents.abnormal(quotes, maturity="5y,10y", group="QT", split="spread")
    joined, apart, *_ = drawn(table, "curve").axes[0].lines
    assert np.isnan([joined.get_ydata(), apart.get_ydata()]).tolist() == [
        [False, True],
        [True, False],
    ]
    labels = [tick.get_text() for tick in drawn(table).axes[0].get_yticklabels()]
    assert [label for label in labels if "sum" in label] == ["QT sum", "QT sum (part)"]
