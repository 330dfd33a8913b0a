"""Find the faults in the stored quotes, and the splits that the quotes allow."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from qeevents.analyses.study.fitting import Study
from qeevents.base.errors import DataError
from qeevents.base.notes import INFO, kind
from qeevents.base.results import Result
from qeevents.base.text import listing
from qeevents.channels.selection import ALL, Selection
from qeevents.channels.split_choice import split_choices
from qeevents.quotes.names import SeriesName
from qeevents.quotes.quality import flat_runs, frequency, gaps, outliers, suspicious_pairs
from qeevents.quotes.series import History, Quotes
from qeevents.quotes.suspect_notes import cause_words, remedy
from qeevents.quotes.suspects import Suspect, suspects_in
from qeevents.quotes.timing.faults import TimingFault, timing_of
from qeevents.quotes.units import in_study_units

COLUMNS = ("finding", "series", "first", "last", "count", "value", "detail", "source")
TIMING_COLUMNS = ("other", "fault", "shift")

_OF_A_BOND = ("yield", "cds")

Finding = dict[str, object]


def check(study: Study, names: Sequence[SeriesName]) -> Result:
    """Return one row for each finding: series, gap, stale, spike, jump, pair, split, lacks,
    timing or suspect.
    """
    quotes = study.quotes
    names = [name for name in names if _is_selected(name, study.selection)]
    if not names:
        raise DataError("No stored series fits that choice. `qeevents series` lists them.")
    histories = {name: quotes[name] for name in names}
    findings = [
        {"series": str(name), **finding}
        for name in study.progress(names, "Checking")
        for finding in _series_findings(quotes, name, histories[name])
    ]
    findings += [
        {
            "finding": "pair",
            "series": str(pair.first),
            "detail": f"with {pair.second}: {pair.doubt}",
        }
        for pair in suspicious_pairs(histories)
    ]
    bonds = {SeriesName("yield", n.issuer, n.maturity) for n in names if n.kind in _OF_A_BOND}
    for bond in sorted(bonds, key=lambda name: name.order):
        findings += [{"series": str(bond), **each} for each in _split_findings(study, bond)]
    timing = timing_of(quotes)
    findings += [
        _timing_finding(quotes, fault)
        for name in study.progress(names, "Comparing")
        for fault in timing.faults(name)
    ]
    findings += [_suspect_finding(quotes, each) for n in names for each in suspects_in(quotes, n)]
    table = pd.DataFrame(findings, columns=[*COLUMNS, *TIMING_COLUMNS, "mend"])
    texts = ["detail", "source", *TIMING_COLUMNS, "mend"]
    table[texts] = table[texts].astype(object).fillna("").astype(str)
    types = {
        "first": "datetime64[s]",
        "last": "datetime64[s]",
        "count": "Int64",
        "value": "float64",
    }
    unchecked: dict[str, list[SeriesName]] = {}
    for name in names:
        if reason := timing.why_unchecked(name):
            unchecked.setdefault(reason, []).append(name)
    notes = [timing_not_checked(held, reason) for reason, held in unchecked.items()]
    return study.result("check", table.astype(types), notes)


def _is_selected(name: SeriesName, selection: Selection) -> bool:
    countries = () if ALL in selection.countries else selection.countries
    return (not countries or name.issuer in countries or name.kind == "ois") and (
        not selection.maturities or name.maturity in selection.maturities
    )


def _series_findings(quotes: Quotes, name: SeriesName, history: History) -> Iterator[Finding]:
    days, values = history.days, history.values
    spacing = frequency(days)

    def span(finding: str, first: int, last: int, **more: object) -> Finding:
        return {"finding": finding, "first": days[first], "last": days[last], **more}

    files = quotes.files(name)
    unchanged = float((values[1:] == values[:-1]).mean()) if len(days) > 1 else None
    yield span("series", 0, -1, count=len(days), value=unchanged, detail=spacing, source=files)
    for at in gaps(days):
        yield span("gap", at - 1, at, count=int((days[at] - days[at - 1]).astype(int)))
    for first, last in flat_runs(values):
        yield span("stale", first, last, count=last - first + 1, value=values[first])
    for outlier in outliers(days, in_study_units(name, values), quotes.rolls(name)):
        at = outlier.position
        yield span("spike" if outlier.reverses else "jump", at, at, value=outlier.change_bp)


def _timing_finding(quotes: Quotes, fault: TimingFault) -> Finding:
    return {
        "finding": "timing",
        "series": str(fault.series),
        "first": fault.first,
        "last": fault.last,
        "count": np.busday_count(fault.first, fault.last) + 1,
        "value": fault.lag,
        "detail": fault.note.text,
        "source": quotes.files(fault.series),
        "other": str(fault.other),
        "fault": fault.fault,
        "shift": fault.shift,
    }


def _suspect_finding(quotes: Quotes, suspect: Suspect) -> Finding:
    return {
        "finding": "suspect",
        "series": str(suspect.series),
        "first": suspect.first,
        "last": suspect.last,
        "count": len(suspect.days),
        "value": suspect.value,
        "detail": cause_words(suspect),
        "source": quotes.files(suspect.series),
        "fault": suspect.cause,
        "mend": remedy(suspects_in(quotes, suspect.series), quotes.folder),
    }


def _split_findings(study: Study, bond: SeriesName) -> Iterator[Finding]:
    for option in split_choices(study.quotes, bond, study.selection):
        if option.lacking:
            yield {"finding": "lacks", "detail": f"{option.split}: {listing(option.lacking)}"}
        elif option.plans:
            days = max(
                (plan.trading_days(plan.histories(study.quotes)) for plan in option.plans), key=len
            )
            if frequency(days) == "daily":
                span = {"first": days[0], "last": days[-1], "count": len(days)}
                yield {"finding": "split", **span, "detail": option.split}
            else:
                needs = listing(option.plans[0].needs)
                yield {
                    "finding": "lacks",
                    "detail": f"{option.split}: daily quotes of {needs} on the same days",
                }


@kind(INFO)
def timing_not_checked(series: Sequence[object], reason: str) -> str:
    return f"The timing of {listing(series, 4)} could not be checked: {reason}."
