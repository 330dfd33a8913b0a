"""What a report was made from: its settings in words, and hashes of its inputs."""

from collections.abc import Iterator, Sequence
from hashlib import sha256
from pathlib import Path

import pandas as pd

from qeevents.analyses.study.fitting import Study
from qeevents.base.version import __version__
from qeevents.quotes.names import SeriesName
from qeevents.report.explorer.commands import Call, Variable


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
        "forecast dummy": method.forecast_dummy if "dummy" in method.regressors else None,
        "exclude events": method.exclude_events,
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
