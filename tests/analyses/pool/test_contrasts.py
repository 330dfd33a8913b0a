import pytest
from scipy import stats

import qeevents


def means_by_event(column="car_bp", **options):
    table = qeevents.abnormal(maturity="5y", **options).query("channel == 'yield'")
    return table.dropna(subset="date").groupby(["group", "date"])[column].mean()


def row_of(test, **options):
    table = qeevents.pool(maturity="5y", **options)
    return table[(table["test"] == test) & (table["channel"] == "yield")].iloc[0]


@pytest.mark.parametrize(("test", "sign"), [("difference", 1), ("equal_size", -1)])
@pytest.mark.parametrize(("column", "own"), [("car_bp", ""), ("no_dummy_bp", "_no_dummy")])
def test_two_groups_get_welchs_interval(test, sign, column, own):
    means = means_by_event(column, country="all")
    welch = stats.ttest_ind(means["QE"], sign * means["QT"], equal_var=False)
    row = row_of(test, country="all", contrast="QE:QT")
    names = [f"{name}{own}_bp" for name in ("first", "second", "low", "high")]
    expected = [means["QE"].mean(), means["QT"].mean(), *welch.confidence_interval(), welch.pvalue]
    assert row[[*names, f"p{own}"]].tolist() == pytest.approx(expected)
    assert row[["first_side", "first_events", "second_events"]].tolist() == ["QE", 4, 4]


def test_two_sets_of_countries_are_paired_at_each_event():
    paired = stats.ttest_rel(
        means_by_event(country="PT")["QE"], means_by_event(country="IT,ES")["QE"]
    )
    row = row_of("difference", contrast="PT:IT,ES")
    expected = [*paired.confidence_interval(), paired.pvalue]
    assert row[["low_bp", "high_bp", "p"]].tolist() == pytest.approx(expected)


def test_a_contrast_only_adds_rows(run):
    plain, more = (
        run(f"pool --maturity 5y --format csv {own}").out for own in ("", "--contrast QE,QT")
    )
    assert more.startswith(plain)
    assert len(more) > len(plain)


def test_the_table_of_equal_size_warns_against_reading_symmetry_into_it(run):
    text = " ".join(run("pool --maturity 5y").out.split())
    assert "QE QT Sum 95% interval p" in text
    assert "Events 4 4" in text
    assert "does not show that the two sides are alike" in text


def test_a_side_with_no_estimate_is_an_error():
    with pytest.raises(qeevents.DataError, match="do not both have an estimate"):
        qeevents.pool(maturity="5y", country="PT", contrast="PT:IT")
