"""Reading and writing scenarios, and reading paths of holdings."""

import json
import os
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path

import numpy as np
import pandas as pd
import yaml

from qeevents.base.arrays import Floats
from qeevents.base.bundled import bundled
from qeevents.base.errors import DataError
from qeevents.base.files import write_new
from qeevents.base.frames import as_pandas
from qeevents.base.paths import user_path
from qeevents.base.validation import validated
from qeevents.models.optimal_exit.economics.calibration import Calibration
from qeevents.models.optimal_exit.economics.scenario import Scenario
from qeevents.models.scenarios import ScenarioLike, read_scenario
from qeevents.readers.layouts.records import TableLike, read_records

_HEADINGS = {"quarter": ("quarters", "t"), "holdings": ("holdings (%)", "holdings %", "Gamma")}


def open_scenario(source: ScenarioLike, settings: Mapping[str, object] | None = None) -> Scenario:
    """Read a scenario from a file or by its name, and apply the caller's `settings` to it."""
    text = read_scenario(source, shipped())
    content = _with_holdings_read(text.content, text.folder)
    if isinstance(content, dict) and isinstance(cases := content.get("cases"), list):
        content["cases"] = [_with_holdings_read(case, text.folder) for case in cases]
    scenario = validated(Scenario, content, text.name)
    changes = {
        name: value
        for name, value in (settings or {}).items()
        if value is not None or not _ignores_none(name, scenario)
    }
    if "holdings" in changes:
        changes["holdings"] = _given_holdings(changes["holdings"])
    return scenario.changed(changes)


def _ignores_none(name: str, scenario: Scenario) -> bool:
    """Whether to ignore a keyword of None. It only resets a setting whose default is None."""
    field = Scenario.model_fields.get(name)
    return field is not None and (field.default is not None or getattr(scenario, name) is None)


def shipped() -> dict[str, Path]:
    return dict(sorted((path.stem, path) for path in bundled("exit").glob("*.yaml")))


def _with_holdings_read(settings: object, folder: Path) -> object:
    """Read the file of holdings, if one is named. Its path is relative to the scenario's folder."""
    if isinstance(settings, dict) and isinstance(name := settings.get("holdings"), str):
        return settings | {"holdings": read_holdings(user_path(name, folder))}
    return settings


def read_holdings(source: TableLike) -> list[float]:
    """Read a CSV, workbook or frame with the columns `quarter` and `holdings`."""
    records = read_records(source, _HEADINGS)
    holdings = records.numbers("holdings")
    if (impossible := np.abs(holdings) > 100).any():
        raise DataError(
            f"{records.columns['holdings'].found(int(impossible.argmax()))} is more than all the "
            "bonds. Give holdings in percent of the stock of bonds, from -100 to 100."
        )
    return _by_quarter(records.numbers("quarter"), holdings, records.columns["quarter"].found)


def _given_holdings(given: object) -> object:
    if isinstance(given, pd.Series):
        given = pd.DataFrame({"quarter": given.index, "holdings": given.to_numpy()})
    if isinstance(given, str | os.PathLike):
        return read_holdings(given)
    frame = as_pandas(given)
    return given if frame is None else read_holdings(frame)


def _by_quarter(quarters: Floats, holdings: Floats, found: Callable[[int], str]) -> list[float]:
    """Put the rows in order. A gap is an error, since it could mean either zero or no change."""
    order = np.argsort(quarters, kind="stable")
    for due, at in enumerate(order, start=1):
        if quarters[at] != due:
            raise DataError(
                f"{found(int(at))} was found where quarter {due} was expected. Number the quarters "
                "1, 2, 3 and so on, each once; the shock comes in quarter 1."
            )
    return [float(value) for value in holdings[order]]


def write_scenario(scenario: Scenario, path: Path) -> None:
    """Write a scenario to a new file, with all other settings as comments."""
    write_new(path, "".join(_scenario_lines(scenario)).encode())


def _scenario_lines(scenario: Scenario) -> Iterator[str]:
    given = scenario.model_dump(mode="json", exclude_unset=True)
    for name in sorted(given, key=lambda name: (name != "title", name == "cases")):
        nested = isinstance(given[name], list)
        yield yaml.safe_dump(
            {name: given[name]},
            default_flow_style=None if nested else False,
            sort_keys=False,
            allow_unicode=True,
        )
    calibration = list(Calibration.model_fields)
    others = [name for name in Scenario.model_fields if name not in calibration]
    for heading, names in (("Other settings", others), ("The calibration", calibration)):
        yield f"\n# {heading}, at the defaults. Remove a line's first # to change it.\n"
        for name in (name for name in names if name not in given):
            field = Scenario.model_fields[name]
            setting = f"{name}: {json.dumps(field.default)}"
            yield f"#{setting:<27} # {field.description}\n"
