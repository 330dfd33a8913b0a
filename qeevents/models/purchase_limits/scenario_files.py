"""Reading a scenario, with those that it is based on and the lists of debt that it names."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from qeevents.base.arguments import choose
from qeevents.base.bundled import bundled
from qeevents.base.errors import DataError
from qeevents.base.files import write_new
from qeevents.base.notes import Note
from qeevents.base.paths import user_path
from qeevents.base.validation import validated
from qeevents.models.purchase_limits.debt_files import read_debt
from qeevents.models.purchase_limits.economics.cautions import on_listed_debt
from qeevents.models.purchase_limits.economics.layers import overlaid
from qeevents.models.purchase_limits.economics.scenario import Scenario
from qeevents.models.scenarios import ScenarioLike, read_scenario
from qeevents.readers.layouts.records import TableLike
from qeevents.readers.options import ReadOptions

SCENARIOS = ("march-2015", "later-rules", "august-2026", "pspp-2023", "pepp-2024", "october-2026")
_MOST_LAYERS = 10


def write_scenario(name: str, path: Path) -> None:
    """Copy a shipped scenario, with its comments, for the user to edit."""
    shipped = _shipped(choose(name, SCENARIOS, "shipped scenario"))
    write_new(path, shipped.read_bytes())


@dataclass(frozen=True)
class Draft:
    """A scenario being put together, with its name for messages and the notes so far."""

    scenario: Scenario
    name: str
    notes: tuple[Note, ...] = ()


def _shipped(name: str) -> Path:
    return bundled(f"limits/{name}.yaml")


def read_draft(
    source: ScenarioLike, folder: Path, read_options: ReadOptions, depth: int = 0
) -> Draft:
    """Read a scenario and apply it to its base. Paths in it are relative to its own folder."""
    text = read_scenario(source, {word: _shipped(word) for word in SCENARIOS}, folder)
    content, name, folder = text.content, text.name, text.folder
    if not isinstance(content, Mapping):
        raise DataError(
            f"{name} holds no scenario. Start it with a line like `based_on: march-2015`."
        )
    if (base := content.get("based_on")) and isinstance(base, str | os.PathLike):
        if depth == _MOST_LAYERS:
            raise DataError(
                f"{name}: Key 'based_on' leads round in a circle, or through more than the limit "
                f"of {_MOST_LAYERS} files. Name another base."
            )
        under = read_draft(base, folder, read_options, depth + 1)
        scenario = overlaid(under.scenario, {**content, "based_on": str(base)}, name)
        draft = Draft(scenario, name, under.notes)
    else:
        draft = Draft(validated(Scenario, content, name), name)
    own = draft.scenario
    buckets, bonds = (
        user_path(file, folder) if file else None for file in (own.bucket_file, own.bond_file)
    )
    draft = with_lists(draft, buckets, bonds, read_options)
    # An input that a file marks as assumed keeps that mark, even if the file's own list gives it.
    assumed = draft.scenario.assumed | {key: own.assumed[key] for key in content.get("assumed", ())}
    return replace(draft, scenario=draft.scenario.model_copy(update={"assumed": assumed}))


def with_lists(
    draft: Draft, buckets: TableLike | None, bonds: TableLike | None, read_options: ReadOptions
) -> Draft:
    """Let lists of buckets and bonds take the place of the debt of the issuers that they name."""
    listed: dict[str, dict[str, list[dict[str, Any]]]] = {}
    notes = list(draft.notes)
    for kind, source in (("buckets", buckets), ("bonds", bonds)):
        if source is not None:
            rows, remarks = read_debt(source, kind, draft.scenario, read_options)
            notes += remarks
            for issuer, row in rows:
                listed.setdefault(issuer, {}).setdefault(kind, []).append(row)
    if not listed:
        return draft
    layer = {"title": draft.scenario.title, "issuers": listed}
    scenario = overlaid(draft.scenario, layer, draft.name)
    notes += on_listed_debt(draft.scenario, scenario, listed)
    return Draft(scenario, draft.name, tuple(notes))
