"""Every model takes its scenario in the same ways."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qeevents.base.bundled import file_or_shipped
from qeevents.base.errors import UsageError
from qeevents.base.paths import PathLike
from qeevents.readers.formats.yaml_file import read_yaml

ScenarioLike = PathLike | Mapping[str, Any]
"""A YAML file, the name of a shipped scenario, or a mapping with the keys of such a file."""


@dataclass(frozen=True)
class ScenarioText:
    """A scenario not yet validated, what messages call it, and the folder that its files are in."""

    content: object
    name: str
    folder: Path


def read_scenario(
    source: ScenarioLike, shipped: Mapping[str, Path], folder: Path = Path()
) -> ScenarioText:
    if isinstance(source, Mapping):
        return ScenarioText(dict(source), "The scenario", folder)
    if not isinstance(source, str | os.PathLike):
        raise UsageError(
            f"A scenario is a name, a YAML file or a dict, but this is {type(source).__name__}."
        )
    path = file_or_shipped(source, shipped, "scenario", folder)
    name = path.stem if path in shipped.values() else str(path)
    return ScenarioText(read_yaml(path), name, path.parent)
