"""What each analysis adds to the results, made through the public functions."""

import re
from collections.abc import Callable, Container, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from inspect import signature
from itertools import product
from pathlib import Path, PurePosixPath
from typing import Any

import pandas as pd

import qeevents
from qeevents.analyses import ANALYSES
from qeevents.analyses.study.events_and_sums import require_estimates
from qeevents.analyses.study.settings import EventListSettings
from qeevents.base.arguments import words
from qeevents.base.errors import DataError, UsageError
from qeevents.base.files import write_whole
from qeevents.base.notes import CAUTION, Note, kind
from qeevents.base.results import Result
from qeevents.batch.analyses import (
    NO_FIGURE,
    PAPER_OPTIONS,
    PRODUCTS,
    SIDE_BY_SIDE,
    Keywords,
    function_of,
    options_for,
    view_parameters,
)
from qeevents.batch.study_file import StudyFile
from qeevents.channels.selection import ALL
from qeevents.output.formats import choose_format
from qeevents.quotes.countries import parse_country
from qeevents.quotes.names import parse_maturity

Job = Callable[[], None]
"""Writes a few files. All estimates are made before any job runs, so that faults show early."""
Yield = tuple[str, str]

_KEYS = ["country", "maturity"]
_YIELD = r"(?P<country>[A-Za-z]+)-(?P<maturity>[\w.]+)"
_GOALS = (
    rf"tables/{_YIELD}\.(txt|csv|tex|md|json|xlsx)",
    rf"channels/{_YIELD}\.parquet",
    rf"figures/{_YIELD}-(events|channels)\.(png|svg|pdf)",
)
"""The files that can be made for any yield, whether or not the study lists it."""


def study_for(goal: str, study: StudyFile) -> StudyFile:
    """Turn a study into one of the yield that a file is named for."""
    named = _yield_in(goal)
    if not named:
        raise UsageError(
            f"The study does not make {goal}. Beside its own files, it can make those of any "
            "yield, such as tables/IT-2y.csv, channels/IT-2y.parquet or figures/IT-2y-events.png."
        )
    settings = {key: value for key, value in study.settings.items() if key != "series"}
    return replace(study, settings=settings | named)


def is_outside_the_study(goal: str, study: StudyFile) -> bool:
    """Say whether a file is about a yield that the study surely does not cover."""
    for key, wanted in _yield_in(goal).items():
        listed = [word.lower() for word in words(study.settings.get(key))]
        if listed and ALL not in listed and wanted.lower() not in listed:
            return True
    return False


def _yield_in(goal: str) -> dict[str, str]:
    matches = (re.fullmatch(pattern, str(goal)) for pattern in _GOALS)
    return next((match.groupdict() for match in matches if match), {})


@dataclass
class Maker:
    """Makes a study's files in `folder`. `shown` lists the tables that the command prints.

    A `key` is the name of an entry under `make` or, for one that has no name, its analysis.
    """

    study: StudyFile
    store: Path
    folder: Path
    notes: list[Note] = field(default_factory=list)
    shown: list[str] = field(default_factory=list)
    _whole: dict[str, pd.DataFrame] = field(default_factory=dict)
    _of_entries: dict[str, Any] = field(default_factory=dict)

    def jobs(self) -> list[Job]:
        special = {
            "abnormal": self._abnormal,
            "decompose": self._decompose,
            "explain": self._explain,
            "report": self._report,
        }
        wanted = (name for name in PRODUCTS if name in self.study.make)
        jobs = [job for name in wanted for job in special.get(name, partial(self._plain, name))()]
        return jobs + [job for name in self.study.named for job in self._named_entry(name)]

    def make_alone(self, goal: str) -> None:
        """Make the one file that `study_for` has fitted the study to."""
        path = PurePosixPath(goal)
        if path.parts[0] == "tables":
            rows = self._noted(self._for_all_yields("abnormal"))
            self._tables("abnormal", rows, path.stem, [path.suffix[1:]])
        elif path.parts[0] == "channels":
            qeevents.tabulate(self._levels()).save(self.folder / path)
        elif path.stem.endswith("-events"):
            self._draw(
                "abnormal", self._noted(self._for_all_yields("abnormal")), self.folder / path
            )
        else:
            self._draw("decompose", self._levels(), self.folder / path, events=self._events())

    def _abnormal(self) -> Iterator[Job]:
        whole = self._for_all_yields("abnormal")
        yield partial(self._tables, "abnormal", whole, "abnormal", ["xlsx"])
        if ALL in map(str.lower, words(self.study.settings.get("country"))):
            for maturity, rows in whole.groupby("maturity", sort=False):
                yield partial(self._tables, "abnormal", rows, f"{ALL}-{maturity}")
        for name, rows in self._by_yield(whole):
            self.shown.append(f"tables/{name}.txt")
            yield partial(self._tables, "abnormal", rows, name)
            yield from self._figures("abnormal", rows, f"{name}-events")

    def _decompose(self) -> Iterator[Job]:
        events = self._events()
        # A yield is split alone, since its columns are those of its own split.
        for name, narrowed in self._each_yield():
            levels = self._levels(**narrowed)
            yield partial(qeevents.tabulate(levels).save, self.folder / f"channels/{name}.parquet")
            yield from self._figures("decompose", levels, f"{name}-channels", events=events)

    def _levels(self, **narrowed: Any) -> pd.DataFrame:
        return self._noted(self._call(qeevents.decompose, "decompose", **narrowed))

    def _events(self, key: str = "decompose") -> Any:
        options = self._options(key)
        given = {name: options.get(name) for name in EventListSettings.declared()}
        return qeevents.read_events(options["events"], **EventListSettings.of(given).reading)

    def _explain(self) -> Iterator[Job]:
        days = dict.fromkeys(words(self._options("explain")["day"]))
        for (name, narrowed), day in product(self._each_yield(), days):
            found = self._call(qeevents.explain, "explain", day=day, **narrowed)
            stem = f"{name}-explain-{_for_a_file(day)}"
            yield partial(self._tables, "explain", found, stem)
            yield from self._figures("explain", found, stem)

    def _report(self) -> Iterator[Job]:
        yield partial(self._call, qeevents.write_report, "report", path=self.folder / "report.html")

    def _plain(self, analysis: str) -> Iterator[Job]:
        whole = self._for_all_yields(analysis)
        yield partial(self._tables, analysis, whole, analysis)
        if "abnormal" not in self.study.make:
            self.shown.append(f"tables/{analysis}.txt")
        yield from self._figures_of(analysis, whole)

    def _figures_of(self, key: str, whole: pd.DataFrame) -> Iterator[Job]:
        """Draw a figure for each yield, or one for a result that is not by yield."""
        analysis, options = self._analysis(key), self._options(key)
        if analysis in ("check", "brief") or "outcome" in options or options.get("panel"):
            yield from self._figures(key, whole, key)
        elif ANALYSES[analysis].has_figures and not options.get("runs"):
            for name, rows in self._by_yield(whole):
                yield from self._figures(key, rows, f"{name}-{key}")

    def _named_entry(self, name: str) -> Iterator[Job]:
        """Make one file of tables, with all the entry's yields, under the entry's name."""
        analysis = self.study.named[name].analysis
        if analysis == "report":
            yield partial(
                self._call, qeevents.write_report, name, path=self.folder / f"{name}.html"
            )
            return
        if analysis == SIDE_BY_SIDE:
            columns = self._options(name)["of"]
            result: Any = {title: self._result_of(each) for title, each in columns.items()}
        else:
            result = self._result_of(name)
        yield partial(self._tables, name, result, name)
        if "abnormal" not in self.study.make:
            self.shown.append(f"tables/{name}.txt")
        if analysis in ("explain", "decompose"):
            marked = {"events": self._events(name)} if analysis == "decompose" else {}
            yield from self._figures(name, result, name, **marked)
        elif analysis != SIDE_BY_SIDE:
            yield from self._figures_of(name, result)

    def _result_of(self, name: str) -> Any:
        if name not in self._of_entries:
            try:
                found = self._call(function_of(self._analysis(name)), name)
                if isinstance(found, pd.DataFrame) and "car_bp" in self._noted(found):
                    require_estimates(found)
            except (DataError, UsageError) as error:
                error.args = (f"In the entry {name}: {error}",)
                raise
            self._of_entries[name] = found
        return self._of_entries[name]

    def _for_all_yields(self, analysis: str) -> pd.DataFrame:
        if analysis not in self._whole:
            whole = self._whole[analysis] = self._call(function_of(analysis), analysis)
            if analysis in self.study.make:
                self._noted(whole)
            if "car_bp" in whole:
                require_estimates(whole)
            if analysis == "abnormal":
                # A yield that was asked for by name must not be dropped: alone, it says why.
                found = set(whole[_KEYS].itertuples(index=False, name=None))
                for key in (key for key in self._named() if key not in found):
                    self._call(qeevents.abnormal, analysis, **dict(zip(_KEYS, key, strict=True)))
        return self._whole[analysis]

    def _named(self) -> dict[Yield, str]:
        """Return the yields that the study names explicitly, each with its name as the user wrote
        it.
        """
        countries, maturities = (words(self.study.settings.get(key)) for key in _KEYS)
        if ALL in map(str.lower, countries + maturities) or self.study.settings.get("series"):
            return {}
        return {
            (parse_country(country), parse_maturity(maturity)): f"{country}-{maturity}"
            for country, maturity in product(countries, maturities)
        }

    def _by_yield(self, whole: pd.DataFrame) -> Iterator[tuple[str, pd.DataFrame]]:
        if "series" in whole:
            yield from (
                (_for_a_file(str(n)), rows) for n, rows in whole.groupby("series", sort=False)
            )
            return
        for key in whole[_KEYS].drop_duplicates().itertuples(index=False, name=None):
            name = self._named().get(key) or "-".join(filter(None, key))
            yield _for_a_file(name), whole[whole[_KEYS].eq(list(key)).all(axis="columns")]

    def _each_yield(self) -> list[tuple[str, Keywords]]:
        """List each yield's name, and the settings that choose it alone."""
        if self.study.settings.get("series"):
            names = qeevents.list_series(self.store, words(self.study.settings["series"]))["series"]
            return [(_for_a_file(name), {"series": name}) for name in names]
        named = self._named()
        if not named:
            whole = self._for_all_yields("abnormal" if "abnormal" in self._whole else "decompose")
            keys = whole[_KEYS].drop_duplicates().itertuples(index=False, name=None)
            named = {key: "-".join(key) for key in keys}
        return [(_for_a_file(n), dict(zip(_KEYS, key, strict=True))) for key, n in named.items()]

    def _analysis(self, key: str) -> str:
        return self.study.named[key].analysis if key in self.study.named else key

    def _options(self, key: str) -> Keywords:
        named = self.study.named.get(key)
        own = named.options if named else self.study.make.get(key, {})
        shared = self.study.settings
        return {"events": self.study.events} | options_for(self._analysis(key), shared, own)

    def _call(self, function: Callable[..., Any], key: str, **more: Any) -> Any:
        given = {"quotes": self.store} | self._options(key) | more
        taken = signature(function).parameters
        return function(**{name: value for name, value in given.items() if name in taken})

    def _noted(self, result: pd.DataFrame) -> pd.DataFrame:
        for note in Result.of(result).notes:
            if not any(_repeats(note, earlier) for earlier in self.notes):
                self.notes.append(note)
        return result

    def _tables(
        self, key: str, result: object, stem: str, endings: list[str] | None = None
    ) -> None:
        paper = _among(self._options(key), PAPER_OPTIONS)
        separate = paper.pop("separate", False)
        if key in self.study.named and not paper.get("bare"):
            paper.setdefault("label", f"tab:{key}")
        elif "label" in paper and stem != key:  # a file for each yield, and so a label for each
            paper["label"] += f"-{stem.encode('ascii', 'ignore').decode()}"
        tables = qeevents.tabulate(result, **self._view_options(key, "tables") | paper)
        for ending in endings or self.study.tables:
            file = self.folder / "tables" / f"{stem}.{ending}"
            format = choose_format(None, file)
            apart = separate and format != "table"  # the text is what `run` prints
            for path, content in tables.files(file, format, separate=apart).items():
                if key in self.study.named and path.exists():
                    raise UsageError(f"Two entries would write tables/{path.name}. Rename {key}.")
                write_whole(path, content)

    def _figures(self, key: str, result: Any, stem: str, **more: Any) -> Iterator[Job]:
        if not self.study.figures or self._options(key).get("figure") == NO_FIGURE:
            return
        if (
            isinstance(result, pd.DataFrame)
            and "car_bp" in result
            and result["car_bp"].isna().all()
        ):
            self.notes.append(no_figure_without_estimates(stem))
            return
        for ending in self.study.figures:
            path = self.folder / "figures" / f"{stem}.{ending}"
            yield partial(self._draw, key, result, path, **more)

    def _draw(self, key: str, result: object, path: Path, **more: Any) -> None:
        from qeevents.output.figure_style import picture

        options = self._view_options(key, "figures") | more
        figure = self._options(key).get("figure")
        options["figure"] = None if figure == NO_FIGURE else figure
        write_whole(path, picture(qeevents.plot(result, **options), path.suffix[1:]))

    def _view_options(self, key: str, part: str) -> Keywords:
        analysis, options = self._analysis(key), self._options(key)
        if analysis == SIDE_BY_SIDE:
            # It takes the study's choice of stars and brackets if its columns' analysis does.
            column = next(iter(options["of"].values()))
            shared = _among(self._view_options(column, part), ("stars", "brackets"))
            own = _among(self.study.named[key].options, ("stars", "brackets"))
            return shared | own | {"table": options.get("channel")}
        return _among(options, view_parameters(analysis, part))


def _among(options: Keywords, names: Container[str]) -> Keywords:
    return {name: value for name, value in options.items() if name in names}


def _for_a_file(name: str) -> str:
    return re.sub(r"[^\w.-]", "_", name)


def _repeats(note: Note, earlier: Note) -> bool:
    """Say whether an earlier note says the same, of the same series or of more."""
    facts = [(n.kind, n.dates, {**n.figures, "place": None}) for n in (note, earlier)]
    return facts[0] == facts[1] and set(note.series) <= set(earlier.series)


@kind(CAUTION)
def no_figure_without_estimates(figure: str) -> str:
    return f"The figure {figure} is left out, as no event could be estimated; its table says why."
