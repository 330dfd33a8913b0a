"""Render the report as one self-contained HTML page."""

from base64 import b64encode
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from hashlib import sha256
from importlib.resources import files

import pandas as pd
from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from qeevents.analyses.presentation.words import (
    method_words,
    subject_title,
    subject_words,
    unit_words,
    window_words,
)
from qeevents.base.caller import Progress
from qeevents.base.errors import QeeventsError
from qeevents.base.results import SYNTHETIC_NOTICE
from qeevents.base.text import counted, plain
from qeevents.output.figure_style import picture, styled
from qeevents.output.formats.html import html_table
from qeevents.output.layout import Table
from qeevents.output.paper import without_advice
from qeevents.quotes.countries import country_name
from qeevents.report import finding_figure
from qeevents.report.explorer.packing import Packed
from qeevents.report.finding import comparable_moves, finding, short_finding, study_finding
from qeevents.report.sections import Contents, Notes, Picture, sections

_SCREEN_DPI = 120
_SCRIPTS = ("elements", "study", "address", "charts", "overview", "detail", "saving", "start")
"""Joined in this order into the page's one script."""


def render_page(contents: Contents, explorer: Packed, progress: Progress) -> str:
    table, synthetic = contents.estimates.table, contents.estimates.synthetic
    layout, method, bonds = contents.layout, contents.layout.method, contents.bonds
    lead, shown = bonds.pop(contents.lead), list(sections(contents))
    pictures = [each for section in shown for each in section.pictures]
    moves = comparable_moves(table, lead, layout.test)
    headline = Picture("The finding", partial(finding_figure.plot, moves))
    pictures.insert(0, headline)
    is_many = moves["name"].nunique() > 1
    own = {_place(lead): list(finding(lead, layout))} | {
        _place(rows): list(short_finding(rows, layout))
        for rows in bonds.values()
        if ("series" in rows or rows["maturity"].iloc[0] == lead["maturity"].iloc[0])
        and rows["car_bp"].notna().any()
    }
    script, bank = _script(), contents.estimates.context["bank"] or "the"
    return (
        _environment(synthetic)
        .get_template("report.html")
        .render(
            title=f"What {bank} announcements did to {_subjects(table)}",
            scope=_scope(explorer.dates),
            synthetic=SYNTHETIC_NOTICE if synthetic else "",
            finding=list(study_finding(moves)) if is_many else own.pop(_place(lead)),
            headline=headline,
            own_findings=own,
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


def _place(rows: pd.DataFrame) -> str:
    return subject_title(rows) if "series" in rows else country_name(rows["country"].iloc[0])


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

    def as_html(table: Table) -> Markup:
        """The reader of a mailed page can give no option, so the notes offer none."""
        shown = replace(table, notes=without_advice(table.notes))
        return Markup(html_table(shown, table.title + mark))

    environment.filters.update(as_html=as_html)
    environment.tests.update(
        table=lambda part: isinstance(part, Table),
        picture=lambda part: isinstance(part, Picture),
        notes=lambda part: isinstance(part, Notes),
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
