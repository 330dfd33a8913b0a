"""The report as a reader meets it: at a desk, on a phone, with scripts off and in print."""

import csv
import subprocess
from io import StringIO
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import qeevents
from tests.estimation import reference
from tests.estimation.reference import starred_p
from tests.report.pages import downloaded, is_firefox, launched, opened, quickly, spelt, text_of
from tests.tools import program

MARKUP, FORMULA = "</script><img src=x><b>50% & more", "=1+1"
STUDY = "--country PT,IT --maturity 2y,5y --split credit"
ESTIMATES = {
    "Abnormal (default)": "",
    "Without the dummy": "--no-forecast-dummy",
    "Raw": "--model none",
}
CHOSEN = "#grid [aria-selected=true]"
DIFFERS = "\N{DOUBLE DAGGER}"
WIDTHS = [1280, 360]


@pytest.fixture(scope="module", params=["chromium", "firefox"])
def browser(request):
    with launched(request.param) as started:
        yield started


@pytest.fixture(scope="module")
def events(tmp_path_factory):
    path = tmp_path_factory.mktemp("events") / "events.json"
    listed = qeevents.read_events("qe-qt").replace({"PEPP launch": MARKUP, "APP +120 bn": FORMULA})
    listed = listed.assign(date=listed["date"].astype(str))[["date", "group", "label"]]
    path.write_text(f'{{"events": {listed.to_json(orient="records")}}}')
    return path


@pytest.fixture(scope="module")
def report(events):
    path = events.with_name("report.html")
    with quickly(drawn=True):
        qeevents.write_report(path, None, events, country="PT,IT", maturity="2y,5y", split="credit")
    return path


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def grid(page):
    rows = "[...document.querySelectorAll('#grid tbody tr')]"
    texts = page.evaluate(f"{rows}.map(row => [...row.cells].slice(1).map(td => td.textContent))")
    return [[text.replace("\N{MINUS SIGN}", "-").rstrip(DIFFERS) for text in row] for row in texts]


def said(page, selector):
    return " ".join(page.inner_text(selector).replace("\N{MINUS SIGN}", "-").split())


def saved(page):
    name, text = downloaded(page, "Save as CSV")
    return name, pd.read_csv(StringIO(text))


def skip_in_firefox(browser):
    if is_firefox(browser):
        pytest.skip("Playwright can neither emulate print nor turn scripts off in Firefox")


def as_shown(rows, across):
    """Sums come first, and then events by date."""
    stars = starred_p(rows).map(lambda p: "*" * sum(p < level for level in (0.1, 0.05, 0.01)))
    rows = rows.assign(text=rows["car_bp"].map(spelt) + stars, date=rows["date"].fillna(""))
    table = rows.pivot(index=["date", "group"], columns=across, values="text")
    return table[rows[across].unique()].to_numpy().tolist()


@pytest.mark.parametrize("width", WIDTHS)
def test_the_overview_and_its_csv_are_those_of_abnormal(browser, report, events, run, width):
    with opened(browser, report, width) as page:
        for title, flags in ESTIMATES.items():
            table = run(f"abnormal {STUDY} {flags} --format csv --events", events).frame
            press(page, title)
            press(page, "Maturities")
            page.get_by_label("Country", exact=True).select_option(label="Italy")
            page.get_by_label("Channel", exact=True).select_option(label="Yield")
            assert grid(page) == as_shown(
                table.query("country == 'IT' and channel == 'yield'"), "maturity"
            )
            press(page, "Countries")
            page.get_by_label("Maturity", exact=True).select_option(label="2y")
            page.get_by_label("Channel", exact=True).select_option(label="Credit")
            rows = table.query("maturity == '2y' and channel == 'credit'")
            assert grid(page) == as_shown(rows, "country")
            name, found = saved(page)
            assert name.startswith("synthetic")
            assert list(found) == [*table, "estimate", "p_shown"]
            found, rows = (
                each.sort_values(["country", "label"], ignore_index=True)[list(table)]
                for each in (found, rows)
            )
            pd.testing.assert_frame_equal(found, rows, check_dtype=False, rtol=6e-4, atol=6e-5)
        assert {MARKUP, f"'{FORMULA}"} <= set(found["label"])
        assert {MARKUP, FORMULA} <= set(page.locator("#grid small").all_text_contents())
        assert page.locator("#explorer img").count() == 0


@pytest.mark.parametrize("width", WIDTHS)
def test_a_cell_shows_its_event(browser, report, events, run, width):
    table = run(f"abnormal {STUDY} --format csv --events", events).frame
    rows = table.query("country == 'IT' and maturity == '5y' and date == '2020-06-04'")
    whole = rows.iloc[-1]
    with opened(browser, report, width) as page:
        page.locator("#grid tr", has_text="2020-06-04").locator("td").nth(1).click()
        assert page.locator(f"{CHOSEN}:focus").count() == 1  # so that the keys go on from it
        assert page.locator("#detail h2").bounding_box()["y"] < 800
        assert said(page, "#detail header").startswith("2020-06-04 PEPP +600 bn Italy 5y, yield")
        for row in rows.itertuples():
            assert f"{row.low_robust_bp:.1f} to {row.high_robust_bp:.1f}" in said(page, ".channels")
        assert f"{round(501 * whole['p_robust']) - 1} of 500 ordinary" in said(page, ".placebos")
        assert "The dummy flips the sign" in said(page, ".remarks")
        page.locator(".quotes svg").focus()
        page.keyboard.press("ArrowRight")
        quote = 100 * qeevents.stored_quotes(series="yield.IT.5y").loc["2020-06-05"].item()
        assert said(page, "#tip").startswith(f"2020-06-05, day +1 yield.IT.5y: {quote:.1f} bp")
        estimates, working = page.locator("#detail code").all_text_contents()
        for command in (estimates, f"{working} --table estimates"):
            again = run(command.removeprefix("qeevents ") + " --format csv").frame
            figure = again.query("date == '2020-06-04' and channel == 'yield'")["car_bp"].item()
            assert said(page, ".figure") == f"{figure:+.1f} bp"


def test_values_on_hover_and_from_the_keyboard(browser, report):
    with opened(browser, report) as page:
        assert MARKUP in said(page, "#detail h2")  # it opens on the largest move
        page.locator("#grid td").first.hover()
        assert f"QE sum {grid(page)[0][0].rstrip('*')} bp" in said(page, "#tip")
        page.mouse.move(0, 0)
        assert not page.is_visible("#tip")
        page.focus("#save")
        for key in ("Tab", "ArrowDown", "ArrowRight"):
            page.keyboard.press(key)
        assert page.locator(f"{CHOSEN}:focus").count() == 1
        assert said(page, "#tip").startswith("Italy 5y, yield 2020-06-04")
        assert said(page, CHOSEN).rstrip(DIFFERS) in said(page, ".figure")
        assert said(page, CHOSEN).endswith(DIFFERS)
        assert "without the dummy asks whether it moved" in said(page, "#detail")
        for key in ("Home", "Enter"):
            page.keyboard.press(key)
        assert said(page, "#detail h2:focus") == "QE sum"
        assert page.locator(".members tr").count() == 4
        page.get_by_role("tab", name="Explore").press("ArrowLeft")
        assert page.is_visible(".finding")
        page.get_by_role("tab", name="Tables").click()
        page.locator("select:visible").select_option(label="Italy 2y")
        assert said(page, ".caption:visible").startswith("Italy 2y")
        assert page.locator("table:visible").count() == 1


@pytest.mark.parametrize(("width", "scripts"), [(1280, False), (360, False), (800, True)])
def test_the_static_report_remains_without_scripts_and_in_print(browser, report, width, scripts):
    skip_in_firefox(browser)
    with opened(browser, report, width, scripts=scripts) as page:
        if scripts:
            page.evaluate("window.print = () => {}, null")
            press(page, "Print all tabs")
            page.emulate_media(media="print")
        headings = page.locator("h2:visible").all_inner_texts()
        assert headings[:2] == ["Finding", "Estimates"]
        assert headings[-3:] == ["Data warnings", "Method", "Provenance"]
        assert page.locator("button:visible, select:visible").count() == 0
        assert page.locator("img:visible").count() == 13
        assert all(page.evaluate("[...document.images].map(image => image.naturalWidth)"))
        overflow = "[...document.querySelectorAll('.table .scroll')].map(e => e.scrollWidth - e.clientWidth)"  # noqa: E501
        assert width < 600 or max(page.evaluate(overflow)) <= 1  # a phone scrolls them sideways
        sizes = "[...document.querySelectorAll('td')].map(e => parseFloat(getComputedStyle(e).fontSize))"  # noqa: E501
        assert scripts or min(page.evaluate(sizes)) >= 12
        assert MARKUP in page.inner_text(".finding")
        assert "Synthetic" in page.inner_text(".banner")


def test_the_view_survives_a_reload_a_link_and_back_and_the_tabs_follow_it(browser, report):
    with opened(browser, report) as page:
        first = grid(page)
        press(page, "Raw")
        page.get_by_label("Maturity", exact=True).select_option(label="2y")
        page.locator("#grid tr", has_text="2020-06-04").locator("td").nth(1).click()
        chosen, link = (grid(page), said(page, "#detail header")), page.url
        assert chosen[0] != first
        page.get_by_role("tab", name="Tables").click()
        assert said(page, ".caption:visible").startswith("Italy 2y")
        page.reload()
        page.wait_for_selector(".caption:visible")
        assert said(page, ".caption:visible").startswith("Italy 2y")
        page.locator("select:visible").focus()
        page.go_back()
        page.wait_for_selector("#grid td")
        assert said(page, "#tabs :focus") == "Explore"
        assert (grid(page), said(page, "#detail header")) == chosen
        page.go_back()
        page.go_back()
        page.wait_for_selector("[data-key='Estimate default'][aria-pressed=true]")
        assert grid(page) == first
    with opened(browser, report, view=link.partition("#")[2]) as page:
        assert (grid(page), said(page, "#detail header")) == chosen
    with opened(
        browser, report, view="country=XX&tab=Explore&show=Gone&estimate=constructor&event=1"
    ) as page:
        assert grid(page) == first


def test_an_event_is_found_by_its_programme_or_the_day_of_its_news(browser):
    with quickly():
        qeevents.write_report("report.html", None, "announcements", maturity="5y")
    with opened(browser, Path("report.html")) as page:
        page.fill("#search", "pepp 2020-03-18")
        page.locator("#matches button").press("Enter")
        assert page.locator(f"{CHOSEN}:focus").count() == 1
        assert said(page, "#detail h2").startswith("2020-03-19 PEPP")
        cut = "[...document.querySelectorAll('#grid th :is(div, small)')].some(e => e.scrollWidth > e.clientWidth)"  # noqa: E501
        assert not page.evaluate(cut)
        page.fill("#search", "no such words")
        assert said(page, "#matches") == "No event of this overview matches."


def test_the_headings_stay_while_the_grid_scrolls(browser, report):
    with opened(browser, report) as page:
        page.set_viewport_size({"width": 1280, "height": 250})
        assert page.evaluate("byId('grid').scrollTop = 100, byId('grid').scrollTop") == 100
        heading, frame = (
            page.locator(each).last.bounding_box() for each in ("#grid thead th", "#grid")
        )
        assert heading["y"] == pytest.approx(frame["y"], abs=3)


def test_it_opens_on_the_finding_of_the_whole_study_with_one_picture(browser, report, events, run):
    table = run(f"abnormal {STUDY} --format csv --events", events).frame.query("channel == 'yield'")
    moves, sums = table.dropna(subset="date")["no_dummy_bp"], table.query("label == 'QE sum'")
    with opened(browser, report, view="") as page:
        text = said(page, ".headline")
        assert len(text.split()) < 220
        assert f"{(sums['no_dummy_bp'] < 0).sum()} of 4 yields fell" in text
        assert f"from {sums['no_dummy_bp'].min():+.1f} bp" in text
        assert f"were: {moves[moves.abs().idxmax()]:+.1f} bp" in text
        picture = page.locator("img:visible").bounding_box()
        assert picture["y"] + picture["height"] < 800


def test_a_doubt_goes_with_a_later_countrys_figure(browser):
    quotes = reference.random_walk(names=("yield.AT.10y", "yield.LT.10y"))
    quotes["yield.LT.10y"] = quotes["yield.LT.10y"].iloc[::25].reindex(quotes.index).ffill()
    events = pd.DataFrame({"date": ["2020-06-04", "2020-09-10"], "group": "G"})
    with quickly():
        qeevents.write_report("report.html", quotes, events, country="AT,LT")
    with opened(browser, Path("report.html"), view="") as page:
        assert "bp (?) for Lithuania 10y" in said(page, ".headline")
        assert "Take care" not in said(page, ".finding")
        page.locator("select:visible").focus()
        page.locator("select:visible").select_option(label="Lithuania")
        assert "yield.LT.10y is mostly flat" in said(page, ".finding")
        assert page.locator("select:focus").count() == 1


@pytest.mark.parametrize("tab", ["Explore", "Tables"])
def test_a_table_is_saved_as_shown(browser, report, tab):
    with opened(browser, report, view=f"tab={tab}") as page:
        table = page.locator("table:visible").first
        shown = table.evaluate("t => [...t.rows].map(r => [...r.cells].map(c => c.textContent))")
        shown = [[text.replace("\N{MINUS SIGN}", "-") for text in row[1:]] for row in shown]
        text = downloaded(page, "Save as shown")[1]
        title, *rows = csv.reader(text.splitlines())
        assert "synthetic" in title[0]
        assert [row[1:] for row in rows[: len(shown)]] == shown
        assert not [row for row in rows if row[0].startswith("=")]
        latex = downloaded(page, "Save as LaTeX")[1]
    assert r"\textless{}b\textgreater{}50\% \& more" in latex
    start = r"\documentclass{article}\usepackage{booktabs,graphicx}\begin{document}"
    Path("paper.tex").write_text(f"{start}\n{latex}\\end{{document}}", encoding="utf-8")
    command = [program("pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "paper.tex"]
    assert b"Overfull" not in subprocess.run(command, capture_output=True, check=True).stdout


def test_copied_rows_keep_their_columns_and_a_picture_can_be_saved(browser, report):
    with opened(browser, report, view="tab=Tables") as page:
        copied = page.locator("table:visible").evaluate("""table => {
            getSelection().selectAllChildren(table);
            const copy = new ClipboardEvent("copy", { clipboardData: new DataTransfer() });
            document.dispatchEvent(copy);
            return copy.clipboardData.getData("text/plain");
        }""")
        columns = page.locator("table:visible th").count()
        assert {line.count("\t") for line in copied.split("\n")} == {columns - 1}
        assert "<svg" in downloaded(page, "Save the picture")[1]


def test_the_csv_has_the_p_that_the_stars_follow(browser, report):
    with opened(browser, report) as page:
        stars = [text.count("*") for row in grid(page) for text in row]
        assert any(stars)
        assert [
            sum(p < level for level in (0.1, 0.05, 0.01)) for p in saved(page)[1]["p_shown"]
        ] == stars


def test_print_gives_the_view(browser, report):
    skip_in_firefox(browser)
    with opened(browser, report, 800, view="tab=Tables&country=IT&maturity=2y") as page:
        page.emulate_media(media="print")
        assert said(page, ".caption:visible").startswith("Italy 2y")
        assert page.locator("table:visible").count() == 1
        assert page.locator("button:visible, select:visible").count() == 0


def test_many_events_are_paged_and_each_gap_says_why(browser):
    quotes = reference.random_walk(names=("yield.PT.5y", "ois.ESTR.5y", "yield.US.5y"))
    days = [pd.Timestamp("2001-01-04"), *pd.date_range("2019-06-06", periods=40, freq="14D")]
    events = pd.DataFrame({"date": days, "group": "G", "country": [""] * 40 + ["PT"]})
    quotes.loc["2020-11":, "yield.US.5y"] = np.nan
    with quickly():
        qeevents.write_report("report.html", quotes, events, country="PT,US")
    with opened(browser, Path("report.html")) as page:
        assert said(page, "#grid thead") == "Event Portugal United States"
        assert "“spread” for Portugal; “none” for United States" in said(page, "#overview-method")
        assert "later events (1) have no estimate" in said(page, "#overview-method")
        page.locator(CHOSEN).press("End")
        assert said(page, "#pager span") == "31 to 40 of 40"
        assert [row[1] for row in grid(page)[-2:]] == ["n/a", "\N{EN DASH}"]
        assert all(text.endswith("\N{DAGGER}") for text in grid(page)[0])
        page.locator("#grid .missing").last.click()
        assert "No estimate Serious Not estimated" in said(page, "#detail")
        page.locator("#strip canvas").click(position={"x": 2, "y": 2})
        assert said(page, "#detail header").startswith("2019-06-06 Portugal")
        press(page, "Later \N{RIGHTWARDS ARROW}")
        assert said(page, "#pager span") == "11 to 20 of 40"
        assert len(saved(page)[1]) == 2 * 41 - 1
        page.get_by_label("Channel", exact=True).select_option(label="Spread")
        page.locator("#grid .absent").first.click()
        assert "has no such channel. US 5y: Not" in said(page, "#detail")
        page.get_by_role("tab", name="Tables").click()
        assert page.locator("tr.plain:visible").first.locator(".n").first.inner_text()
        assert "--notes" not in text_of()
