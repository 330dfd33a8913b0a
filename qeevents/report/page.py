"""Render the report as one self-contained HTML page, and put its finding into sentences."""

from base64 import b64encode
from collections.abc import Iterator, Sequence
from contextlib import suppress
from hashlib import sha256
from importlib.resources import files
from typing import Any

import pandas as pd
from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from qeevents.analyses.abnormal.layout import Layout
from qeevents.analyses.presentation.stars import ROBUST_TEST, Test
from qeevents.analyses.presentation.tables import rows_of
from qeevents.analyses.presentation.words import (
    channel_title,
    method_words,
    subject_words,
    unit_words,
    whole_rows,
    window_words,
)
from qeevents.analyses.study.estimates import SMALLEST_BP
from qeevents.analyses.study.quote_faults import quotes_in_doubt
from qeevents.base.caller import Progress
from qeevents.base.errors import QeeventsError
from qeevents.base.results import SYNTHETIC_NOTICE
from qeevents.base.text import counted, listing, plain
from qeevents.estimation.inference import LEVEL
from qeevents.output.figure_style import picture, styled
from qeevents.output.formats.html import html_table
from qeevents.output.layout import Table, day
from qeevents.quotes.countries import country_name
from qeevents.report.explorer.packing import Packed
from qeevents.report.sections import Contents, Picture, sections

_SCREEN_DPI = 120
_SCRIPTS = ("elements", "study", "address", "charts", "overview", "detail", "start")
"""Joined in this order into the page's one script."""


def render_page(contents: Contents, explorer: Packed, progress: Progress) -> str:
    table, synthetic = contents.estimates.table, contents.estimates.synthetic
    layout, method, bonds = contents.layout, contents.layout.method, contents.bonds
    lead, shown = bonds.pop(contents.lead), list(sections(contents))
    pictures = [each for section in shown for each in section.pictures]
    others = [
        rows
        for rows in bonds.values()
        if ("series" in rows or rows["maturity"].iloc[0] == lead["maturity"].iloc[0])
        and rows["car_bp"].notna().any()
    ]
    script, bank = _script(), contents.estimates.context["bank"] or "the"
    return (
        _environment(synthetic)
        .get_template("report.html")
        .render(
            title=f"What {bank} announcements did to {_subjects(table)}",
            scope=_scope(explorer.dates),
            synthetic=SYNTHETIC_NOTICE if synthetic else "",
            finding=list(finding(lead, layout)),
            elsewhere=[
                " ".join(group_findings(rows, layout)) or event_finding(rows, layout)
                for rows in others
            ],
            sections=shown,
            images={each: _image(each, synthetic) for each in progress(pictures, "Drawing")},
            explorer=explorer,
            script=Markup(script),
            script_hash=Markup(b64encode(sha256(script.encode()).digest()).decode()),
            alone="series" in table,
            splits=table["split"].unique().tolist(),
            divided=table["channel"].eq("signalling").any(),
            regressed=not isinstance(contents.regressions, str | None),
            units=unit_words(table),
            test=layout.test,
            method=method,
            method_words=method_words(method),
            window_words=window_words(method),
            settings=contents.settings,
            hashes=contents.hashes,
        )
    )


def _environment(synthetic: bool) -> Environment:
    environment = Environment(
        loader=PackageLoader("qeevents.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: plain(value) if type(value) is str else value,
    )
    mark = " (synthetic)" if synthetic else ""
    environment.filters.update(as_html=lambda table: Markup(html_table(table, table.title + mark)))
    environment.tests.update(
        table=lambda part: isinstance(part, Table), picture=lambda part: isinstance(part, Picture)
    )
    return environment


def _script() -> str:
    folder = files("qeevents.report") / "explorer" / "scripts"
    return "\n".join((folder / f"{name}.js").read_text(encoding="utf-8") for name in _SCRIPTS)


def _subjects(table: pd.DataFrame) -> str:
    countries, maturities = table["country"].unique(), table["maturity"].unique()
    if len(countries) == len(maturities) == 1:
        return subject_words(table)
    if "series" in table:
        return f"{table['series'].nunique()} series"
    yields = f"{maturities[0]} yields" if len(maturities) == 1 else "yields"
    whose = country_name(countries[0]) if len(countries) == 1 else f"{len(countries)} countries"
    return f"the {yields} of {whose}"


def _scope(dates: Sequence[str]) -> str:
    first, last = dates[0], dates[-1]
    span = f"on {first}" if first == last else f"from {first} to {last}"
    return f"{counted(len(dates), 'event')} {span}"


def _image(each: Picture, synthetic: bool) -> str:
    """Draw a figure as a data URL; or not at all, if it would be too crowded."""
    kind, media = ("png", "png") if each.dense else ("svg", "svg+xml")
    with suppress(QeeventsError):
        figure = styled(each.drawing, synthetic=synthetic)
        content = picture(figure, kind, outlines=False, dpi=_SCREEN_DPI)
        return f"data:image/{media};base64,{b64encode(content).decode()}"
    return ""


def finding(rows: pd.DataFrame, layout: Layout) -> Iterator[str]:
    """Yield paragraphs on one yield's rows: its groups, its largest event, and what stands out."""
    yield from group_findings(rows, layout)
    yield event_finding(rows, layout)
    events = whole_rows(rows).dropna(subset="date")
    if missing := int(events["car_bp"].isna().sum()):
        yield f"{missing} of the {len(events)} events could not be estimated, and are in no sum."
    doubted = rows[rows["notes"].map(quotes_in_doubt)]["date"].dropna().unique()
    if faulty := [day(date) for date in doubted]:
        yield f"Take care with {listing(faulty)}: the notes under the table report faulty quotes."
    judged = layout.test.judged(events)
    p = judged["p_stars_no_dummy" if layout.test.is_default else "p_stars"]
    if tested := int(p.notna().sum()):
        what = "move" if layout.test.is_default else "table's estimate"
        yield (
            f"By the {layout.test.name} test, the {what} stands out from ordinary days at the 5% "
            f"level for {int((p < LEVEL).sum())} of {counted(tested, 'event')}."
        )


def group_findings(rows: pd.DataFrame, layout: Layout) -> Iterator[str]:
    for group, held in rows[rows["car_bp"].notna()].groupby("group", sort=False):
        if held["date"].isna().any():
            events = counted(held["day0"].nunique(), f"{group} announcement")
            yield f"Over {events}, {_movement(held[held['date'].isna()], layout)}"


def event_finding(rows: pd.DataFrame, layout: Layout) -> str:
    held = largest_event(rows)
    date, label = held.iloc[0][["date", "label"]]
    name = f"{day(date)}{f' ({label})' if label else ''}"
    return f"The largest move came on {name}: {_movement(held, layout)}"


def largest_event(rows: pd.DataFrame) -> pd.DataFrame:
    """Return the rows of the event that moved the yield most."""
    events = whole_rows(rows).dropna(subset="date")
    largest = events.iloc[int(events["no_dummy_bp"].abs().argmax())]
    return rows[rows["date"].eq(largest["date"]) & rows["group"].eq(largest["group"])]


def _movement(rows: pd.DataFrame, layout: Layout) -> str:
    """Say how far a yield moved. That is a question for the estimate without the dummy."""
    whole = next(rows_of(layout.test.judged(whole_rows(rows))))
    unit = unit_words(rows, short=True)
    text = f"{subject_words(rows)} {_change_words(whole, unit, layout.test)}."
    if not (channels := rows[rows["channel"] != whole.channel]).empty:
        main = channels.iloc[int(channels["no_dummy_bp"].abs().argmax())]
        name = channel_title(main["channel"]).lower()
        text += f" The largest channel was {name}, at {main['no_dummy_bp']:+.1f} {unit}."
    if abs(whole.direct_no_dummy_bp - whole.no_dummy_bp) > whole.se_no_dummy_bp:
        text += f" The yield's own regression gives {whole.direct_no_dummy_bp:+.1f} {unit}."
    if whole.no_dummy_bp * whole.raw_bp <= 0:
        text += f" The raw change was {whole.raw_bp:+.1f} {unit}."
    if abs(whole.dummy_bp) >= SMALLEST_BP:
        text += (
            f" The tables lead with {whole.car_bp:+.1f} {unit}, from which the dummy subtracts the "
            "mean effect of earlier announcements."
        )
    return text


def _change_words(row: Any, unit: str, test: Test) -> str:
    change = row.no_dummy_bp
    text = (
        f"{'fell' if change < 0 else 'rose'} by {abs(change):.1f} {unit} beyond its normal change"
    )
    if test.robust or test.two_estimates:  # the estimate without the dummy has no other test
        test, low, high = ROBUST_TEST, row.low_no_dummy_bp, row.high_no_dummy_bp
        significant = row.p_stars_no_dummy < LEVEL
    else:
        low, high, significant = row.low_bp, row.high_bp, row.p < LEVEL
    if pd.notna(low):
        text += f" ({test.intervals} interval {low:+.1f} to {high:+.1f})"
        if low <= 0 <= high:
            text += ", which is not significant"
        elif not significant:
            text += " as the sum of its channels, but its own regression does not confirm that"
    return text
