"""What people read: stars, second sums and notes."""

import json
import re
from pathlib import Path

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
    assert cells_after(lines_of(qeevents.abnormal(sample, split="spread")), "QE sum", 2) == [
        starred(*without.loc[channel, ["car_bp", "p_robust"]])
        for channel in ("yield", "risk_free", "spread")
    ]
    document = json.loads(run("abnormal --maturity 5y --split spread --format json").out)
    assert [row["car_bp"] for row in document["without_dummy"]] == pytest.approx(without["car_bp"])


def after_an_effect(first_bp, second_bp):
    """Study the second of two events, 30 days apart, that moved a random walk by so much."""
    quotes = reference.random_walk(days=900)
    events = pd.DataFrame({"date": quotes.index[[400, 430]]})
    for at, raw, size in zip(
        (400, 430), qeevents.abnormal(quotes, events)["raw_bp"], (first_bp, second_bp), strict=True
    ):
        quotes.iloc[at:] += (size - raw) / 100
    return qeevents.abnormal(quotes, events).iloc[1:]


def test_the_dummy_alone_neither_gives_a_star_nor_hides_one():
    empty = after_an_effect(-60, 0)
    assert empty["p_robust"].item() < 0.01
    assert "*" not in "".join(line for line in lines_of(empty) if line[:4] in ("2020", "with"))
    repeated = after_an_effect(-40, -40)
    assert repeated["p_robust"].item() > 0.1
    assert cells_after(lines_of(repeated), "without dummy")[0].endswith("***")
    assert "asks whether it moved" in " ".join(" ".join(lines_of(repeated)).split())


def test_the_second_estimate_is_shown_only_where_it_differs():
    seen = set()
    for size in (0, 8, 12, *range(14, 22), 40):
        table = after_an_effect(-1, -size)
        row = table.iloc[0]
        turns = (row["p_robust"] < 0.05) != (row["p_no_dummy"] < 0.05)
        assert abs(row["dummy_bp"]) < row["se_robust_bp"]
        assert any(line.startswith("without dummy") for line in lines_of(table)) == turns
        seen.add(turns)
    assert seen == {True, False}


def test_a_star_against_the_raw_move_is_explained():
    quotes = reference.random_walk(days=900)
    quotes = 3 + (quotes - 3).diff().fillna(0).add(0.3).cumsum() / 20
    quotes.iloc[500:] -= (quotes.iloc[501] - quotes.iloc[499]) - 0.005
    lines = lines_of(qeevents.abnormal(quotes, quotes.index[[500]], model="mean"))
    assert re.fullmatch(r"-\d+\.\d\*\*\*", cells_after(lines, "2020")[1])
    assert cells_after(lines, "raw change") == ["0.5"]
    assert any("lacks the sign of the raw change" in line for line in lines)


@pytest.mark.parametrize("ending", ["txt", "md", "tex", "xlsx"])
def test_brackets_may_hold_the_interval_or_the_p(run, sample, ending):
    row = qeevents.abnormal(sample, split="none").iloc[5]
    interval = f"{row['low_robust_bp']:.1f}, {row['high_robust_bp']:.1f}]"
    run(f"abnormal --maturity 5y --split none --brackets interval --out t.{ending}")
    if ending == "xlsx":
        assert interval in pd.read_excel("t.xlsx", 1, engine="openpyxl").to_string()
    else:
        assert interval in Path(f"t.{ending}").read_text("utf-8")
    assert (
        f"({row['p_confirmed']:.3f})" in run("abnormal --maturity 5y --split none --brackets p").out
    )


def test_the_default_table_is_short_and_says_that_a_date_is_the_thesiss(run):
    outcome = run("abnormal --maturity 5y")
    lines = outcome.out.splitlines()
    assert len(lines) <= 1.25 * 41  # its length before there were two estimates
    assert max(map(len, lines)) <= 80
    assert "announced it on 2020-03-12" in outcome.out
    assert len(outcome.err.splitlines()) == 1


def test_the_finding_rests_on_the_estimate_without_the_dummy(sample):
    qeevents.write_report("report.html", sample, split="none", group="QE")
    without = qeevents.abnormal(sample, split="none", group="QE", forecast_dummy=False).iloc[-1]
    assert f"Portugal fell by {-without['car_bp']:.1f} bp" in Path("report.html").read_text("utf-8")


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
    assert any(text in line for line in brief.notes[1:4] for text in serious)
    assert all(text in " ".join(every.notes) for text in notes["text"])
    assert any("2022-06-09" in line and "ois.ESTR.5y" in line for line in brief.notes)
