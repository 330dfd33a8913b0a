"""The shadow rate comes as a range, and the balance sheet's effect never without its warning."""

import pytest

import qeevents
from tests.tools import kinds

SHORT = {"start": "2012-10", "end": "2015-09", "maturity": "3m,1y,2y", "method": "wu-xia"}


@pytest.fixture(scope="module")
def fit():
    return qeevents.fit_shadow_rate(scenario="synthetic", bound=[-0.2, -0.1], **SHORT)


def test_the_first_table_is_the_range_across_bounds(fit):
    rates = fit.table("bounds")["shadow_rate"]
    first = qeevents.tabulate(fit).tables()[0]
    assert "across 2 lower bounds" in first.title
    assert [cell.value for cell in first.body[0][1:]] == [rates.min(), rates.max()]


@pytest.mark.parametrize("name", ["rate", "summary", "parameters", "effect"])
def test_every_table_of_the_effect_has_the_warning(fit, name):
    assert "effect is not identified" in qeevents.tabulate(fit, name).to_latex()
    assert "effect_not_identified" in kinds(fit.table(name))[None]


def test_the_figure_and_a_table_with_no_notes_have_it_too(fit):
    assert "Not identified" in " ".join(qeevents.plot(fit, "effect").get_suptitle().split())
    for name in ("summary", "effect"):
        assert "not identified" in " ".join(str(qeevents.tabulate(fit, name, notes="none")).split())


def test_a_placebo_is_a_fit_on_paths_of_the_wrong_months(fit):
    placebos = fit.table("placebo")
    assert placebos["delay_months"].tolist() == [0, 7, 14, 21, 28]
    paths = qeevents.balance_sheet_paths("synthetic", start="2012-10").query("date < '2015-10'")
    months = paths["date"].unique()
    late = paths.assign(
        date=paths["date"].map(dict(zip(months, [*months[7:], *months[:7]], strict=True)))
    )
    bound = fit.table("summary")["bound"].item()
    expected = qeevents.fit_shadow_rate(paths=late, bound=bound, **SHORT).table("summary").iloc[0]
    columns = ["log_likelihood", "effect_bp"]
    assert placebos.loc[1, columns].tolist() == pytest.approx(expected[columns].tolist(), abs=1e-3)
    assert "7 months late" in str(qeevents.tabulate(placebos))
