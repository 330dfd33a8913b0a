"""What people read: stars, second sums and notes."""

import json
import re

import pandas as pd
import pytest

import qeevents
from tests.estimation import reference


def lines_of(result, name=None, **options):
    return str(qeevents.tabulate(result, name, **options)).splitlines()


def cells_after(lines, start, skip=0):
    at = next(at for at, line in enumerate(lines) if line.startswith(start))
    return re.findall(r"\(?-?\d+\.\d\)?\**", lines[at + skip])


def starred(estimate, p):
    return f"{estimate:z.1f}" + "*" * sum(p < level for level in (0.1, 0.05, 0.01))


@pytest.mark.parametrize(
    ("stars", "se", "p"), [(None, "se_robust_bp", "p_robust"), ("t", "se_bp", "p")]
)
def test_brackets_stars_and_intervals_follow_the_chosen_test(sample, stars, se, p):
    table = qeevents.abnormal(sample, split="none")
    lines, row = lines_of(table, stars=stars), table.iloc[1]
    assert cells_after(lines, "2020-03-18")[1] == starred(row["car_bp"], row[p])
    assert cells_after(lines, "2020-03-18", 1) == [f"({row[se]:.1f})"]
    drawn = qeevents.plot(table, stars=stars).axes[0].collections[0].get_segments()[1][:, 0]
    assert drawn.tolist() == row[[se.replace("se", "low"), se.replace("se", "high")]].tolist()


def test_a_sum_that_the_dummy_moves_is_also_given_without_it(run, sample):
    without = qeevents.abnormal(sample, split="spread", forecast_dummy=False)
    without = without.query("label == 'QE sum'").set_index("channel")
    lines = lines_of(qeevents.abnormal(sample, split="spread"))
    assert cells_after(lines, "without dummy") == [
        starred(*without.loc[channel, ["car_bp", "p_robust"]])
        for channel in ("yield", "risk_free", "spread")
    ]
    assert sum(line.startswith("without dummy") for line in lines) == 1  # QT's events lie far apart
    document = json.loads(run("abnormal --maturity 5y --split spread --format json").out)
    assert [row["car_bp"] for row in document["without_dummy"]] == pytest.approx(without["car_bp"])


def test_so_is_one_whose_verdict_it_turns():
    quotes = reference.random_walk(days=900)
    events = pd.DataFrame({"date": quotes.index[[400, 430]], "group": "G"})
    quotes.iloc[400:] -= (qeevents.abnormal(quotes, events)["raw_bp"][0] + 1) / 100
    turned = 0
    for size in (8, 12, *range(19, 27), 40):
        moved = quotes.sub(size / 100 * (quotes.index >= quotes.index[430]), axis=0)
        usual, without = (qeevents.abnormal(moved, events, forecast_dummy=each) for each in (1, 0))
        (car, p), (other, other_p) = (
            each.loc[2, ["car_bp", "p_robust"]] for each in (usual, without)
        )
        much = abs(car - other) > min(abs(car), abs(other)) / 4
        turns = (p < 0.05) != (other_p < 0.05)
        assert any(line.startswith("without dummy") for line in lines_of(usual)) == (much or turns)
        turned += turns and not much
    assert turned


def test_the_finding_gives_both_sums(sample):
    qeevents.write_report("report.html", sample, split="none", group="QE")
    without = qeevents.abnormal(sample, split="none", group="QE", forecast_dummy=False).iloc[-1]
    with open("report.html", encoding="utf-8") as page:  # noqa: PTH123
        assert f"without that, it fell by {-without['car_bp']:.1f} bp" in page.read()


def test_a_sum_that_lacks_events_is_marked(sample):
    table = qeevents.abnormal(sample[:"2023-06"])
    for name in ("channels", "maturities", "sums", "detail"):
        assert "(part)" in " ".join(lines_of(table, name))
    assert "(part)" not in " ".join(lines_of(qeevents.abnormal(sample)))


def test_notes_are_few_and_the_serious_come_first(sample):
    sample.loc["2022-06-01":"2022-06-20", "ois.ESTR.5y"] = 1.0
    table = qeevents.abnormal(sample, "meetings")
    (brief,), (every,) = (qeevents.tabulate(table, notes=each).tables() for each in (None, "all"))
    notes = qeevents.list_notes(table).dropna(subset="row")
    serious = set(notes[notes["severity"] == "serious"]["text"])
    assert len(brief.notes) < 15 < 150 < len(every.notes)
    assert any(text in line for line in brief.notes[1:3] for text in serious)
    assert all(text in " ".join(every.notes) for text in notes["text"])
    assert any("2022-06-09" in line and "ois.ESTR.5y" in line for line in brief.notes)
