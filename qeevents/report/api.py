"""The public function `write_report`: run a whole study, and record its settings and inputs."""

import os
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from hashlib import sha256
from pathlib import Path

import pandas as pd

from qeevents.analyses.abnormal.compute import abnormal
from qeevents.analyses.abnormal.layout import parse_layout
from qeevents.analyses.abnormal.variants import variants
from qeevents.analyses.check.compute import check
from qeevents.analyses.decompose.compute import levels_frame
from qeevents.analyses.explain.compute import USUAL_MATURITY, placebo_statistics
from qeevents.analyses.persistence.compute import AFTER, BEFORE, persistence
from qeevents.analyses.regress.settings import Specification, usual_regressors
from qeevents.analyses.sensitivity.compute import sensitivity
from qeevents.analyses.sensitivity.grid import SettingsGrid
from qeevents.analyses.study.events_and_sums import require_estimates
from qeevents.analyses.study.fitting import FittedYield, Study
from qeevents.analyses.study.opening import study_function, study_of
from qeevents.analyses.study.settings import StudySettings
from qeevents.api.events import EventsLike, events_file, read_events
from qeevents.api.stores import QuotesLike
from qeevents.base.arguments import choose, words
from qeevents.base.errors import DataError
from qeevents.base.files import write_whole
from qeevents.base.paths import PathLike, user_path
from qeevents.base.results import Result
from qeevents.base.version import __version__
from qeevents.estimation.inference import ADJUSTMENTS
from qeevents.quotes.names import SeriesName
from qeevents.report.explorer.commands import Call, Variable, call_of
from qeevents.report.explorer.packing import pack
from qeevents.report.explorer.subjects import Subject, subject_of
from qeevents.report.finding import largest_event
from qeevents.report.page import render_page
from qeevents.report.sections import Contents, Robustness


@study_function
def write_report(
    path: PathLike,
    quotes: QuotesLike = None,
    events: EventsLike = None,
    *,
    adjust: str | None = None,
    stars: str | None = "robust",
    notes: str | None = "brief",
    brackets: str | None = "se",
    settings: StudySettings,
) -> None:
    """Run a study and write it as one self-contained HTML page.

    It opens on an overview in which any estimate can be looked into, and prints as a plain report.

    Parameters
    ----------
    path
        The file to write.
    {quotes}
    {events}
    adjust
        "holm" or "bh" corrects p-values for testing many events. Default: none.
    stars
        The test that stars follow: "robust", "t", "placebo" or "adjusted". Default: "robust".
    notes
        "brief" or "all". Default: "brief".
    brackets
        What stands under an estimate in a table: "se", "interval" or "p". Default: "se".

    Returns
    -------
    None
        The page is written to `path`.

    Examples
    --------
    >>> qeevents.write_report("report.html", maturity="5y", group="QT", split="none")
    """
    frame = read_events(events, **settings.reading)
    study = study_of(quotes, frame, settings)
    adjust = choose(adjust, ADJUSTMENTS, "adjustment") if adjust else None
    stars = stars or "robust"
    call = call_of(
        quotes, events, settings, adjust=adjust, stars=None if stars == "robust" else stars
    )
    kept = _FitSummaries(study, call, adjust)
    estimates = abnormal(study, adjust, kept.visit)
    layout = parse_layout(estimates, "channels", stars, notes or "brief", brackets or "se")
    require_estimates(estimates.table)
    names = [name for name in study.quotes.names if name in kept.series]
    lead = kept.lead()
    contents = Contents(
        replace(estimates, table=_with_programmes(estimates.table, study)),
        layout,
        study.events.listed,
        _around_events(
            study.result("decompose", pd.concat(kept.levels), ()).table, estimates.table
        ),
        check(Study(study.quotes), names),
        _robustness(study, lead, estimates.table),
        _regressions(study, frame, settings),
        settings_used(study, estimates.table, call, layout.test.name),
        input_hashes(study, names, _files(events, settings)),
    )
    place = [each.name for each in kept.subjects].index(lead.panel.plan.bond)
    explorer = pack(kept.subjects, estimates, layout, place)
    write_whole(user_path(path), render_page(contents, explorer, study.progress).encode())


@dataclass
class _FitSummaries:
    """What the report needs from each fit. It is taken at once, so that few fits are in memory."""

    study: Study
    call: Call
    adjustment: str | None
    subjects: list[Subject] = field(default_factory=list)
    levels: list[pd.DataFrame] = field(default_factory=list)
    series: set[SeriesName | None] = field(default_factory=set)
    _leads: list[FittedYield] = field(default_factory=list)

    def visit(self, fitted: FittedYield, table: pd.DataFrame) -> None:
        panel, rate = fitted.panel, fitted.panel.plan.risk_free
        held = variants(self.study, fitted, table, self.adjustment)
        self.subjects.append(subject_of(held, self.call, alone=bool(self.study.selection.series)))
        self.levels.append(levels_frame(panel))
        self.series |= {*panel.inputs, rate.earlier if rate else None}
        if table["car_bp"].notna().any() and (not self._leads or self._is_usual(fitted)):
            self._leads = [fitted]

    def _is_usual(self, fitted: FittedYield) -> bool:
        panel = fitted.panel
        return panel.country == self.lead().panel.country and panel.maturity == USUAL_MATURITY

    def lead(self) -> FittedYield:
        """The report leads with the first country that has an estimate, at 5y if it has there."""
        return self._leads[0]


def _with_programmes(table: pd.DataFrame, study: Study) -> pd.DataFrame:
    """Lead each label with its programme, unless events of several programmes share the label."""
    titles = {(event.label, event.title) for event in study.events.reported}
    uses = Counter(label for label, _ in titles)
    return table.assign(
        label=table["label"].replace({label: title for label, title in titles if uses[label] == 1})
    )


def _around_events(levels: pd.DataFrame, table: pd.DataFrame) -> pd.DataFrame:
    """Keep a year on each side of the events, so that a distant crisis does not set the scale."""
    year = pd.DateOffset(years=1)
    near = levels["date"].between(table["day0"].min() - year, table["day0"].max() + year)
    return levels[near].reset_index(drop=True)


def _robustness(study: Study, fitted: FittedYield, table: pd.DataFrame) -> Robustness:
    panel = fitted.panel
    rows = table[table["country"].eq(panel.country) & table["maturity"].eq(panel.maturity)]
    largest = largest_event(rows)
    one = replace(study.selection.narrowed(panel.plan.bond), split=panel.plan.recipe.split)
    study, window = replace(study, selection=one), study.method.window
    days = max(BEFORE, -window.first), max(AFTER, window.last)
    return Robustness(
        largest,
        placebo_statistics(fitted, fitted.timeline.day_0(largest["date"].iloc[0].date())),
        sensitivity(study, SettingsGrid()),
        persistence(study, *days),
    )


def _regressions(
    study: Study, events: pd.DataFrame, settings: StudySettings
) -> Result | str | None:
    """Regress on the events' surprises, if they carry any; or say why that cannot be done."""
    if not usual_regressors(events):
        return None
    from qeevents.analyses.regress.compute import regress_channels

    spec = Specification(window=study.method.window, groups=tuple(words(settings.group)))
    try:
        return regress_channels(study, events, spec)
    except DataError as error:
        return str(error)


def _files(events: EventsLike, settings: StudySettings) -> list[Path]:
    named = (events_file(events), settings.shadow_fit)
    paths = [user_path(each) for each in named if isinstance(each, str | os.PathLike)]
    return [path for path in paths if path.is_file()]


def settings_used(study: Study, table: pd.DataFrame, call: Call, test: str) -> dict[str, object]:
    """List only the settings that bear on these results."""
    method, events = study.method, study.events
    settings = {
        "qeevents version": __version__,
        **dict(_subjects(study, table, call)),
        "events": f"{len(events.reported)} reported of {len(events.listed)} listed",
        "central bank": events.bank,
        "summed by": call.keywords.get("by", "group") if table["date"].isna().any() else None,
        "window": str(method.window),
        "estimation days": method.estimation_days,
        "gap": method.gap,
        "model": method.model,
        "market": method.market,
        "constant": "constant" in method.regressors,
        "dummy": method.dummy if method.model != "none" or method.exclude_events else None,
        "CDS": call.keywords.get("cds"),
        "CDS rolls": call.keywords.get("cds_rolls"),
        "adjust": call.keywords.get("adjust") or "none",
        "stars": test,
    }
    return {
        name: ("no", "yes")[value] if isinstance(value, bool) else value
        for name, value in settings.items()
        if value not in (None, "")
    }


def _subjects(study: Study, table: pd.DataFrame, call: Call) -> Iterator[tuple[str, object]]:
    def listed(column: str) -> str:
        return ", ".join(filter(None, table[column].unique()))

    if "series" in table:
        yield "series", listed("series")
        return
    splits = set(table["split"])
    yield "countries", listed("country")
    yield "maturities", listed("maturity")
    yield (
        "split",
        listed("split") + (" (chosen by auto)" if study.selection.split == "auto" else ""),
    )
    yield "risk-free curve", listed("curve")
    if splits & {"quanto", "relative"}:
        yield "benchmark", study.selection.benchmark
    if splits & {"quanto", "isda"}:
        yield "delivery share", study.selection.delivery_share
    yield "term premium", call.keywords.get("term_premium")
    fit = call.keywords.get("shadow_fit")
    yield "shadow fit", "one passed in Python" if isinstance(fit, Variable) else fit


def input_hashes(
    study: Study, names: Sequence[SeriesName], files: Sequence[Path]
) -> list[tuple[str, str]]:
    """Hash each source file, and also the quotes and events as the study saw them."""
    sources = {source for name in names for source in study.quotes.sources[name] if source.sha256}
    hashes = sorted({(source.file, source.sha256) for source in sources})
    hashes += [(file.name, sha256(file.read_bytes()).hexdigest()) for file in files]
    quotes = sha256()
    for name in names:
        history = study.quotes[name]
        quotes.update(str(name).encode() + history.days.tobytes() + history.values.tobytes())
    listed = sha256(repr(study.events.listed).encode())
    return [
        *hashes,
        ("the quotes used", quotes.hexdigest()),
        ("the events used", listed.hexdigest()),
    ]
