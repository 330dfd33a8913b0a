"""`sources.yaml`: the options of `load`, written down beside the files for batch runs."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any

from pydantic import Field, create_model

from qeevents.base.caller import Caller, called_by
from qeevents.base.errors import DataError, UsageError
from qeevents.base.validation import Schema, validated
from qeevents.readers.formats.yaml_file import read_yaml
from qeevents.readers.options import PARSERS, ReadOptions

SOURCES_FILE = "sources.yaml"


_KEYS = {"names": "as", "units": "unit"}
"""The options whose keys in this file differ from their keywords."""
_OPTION_FIELDS: dict[str, Any] = {
    keyword: (Any, Field(None, alias=_KEYS.get(keyword, keyword)))
    for keyword in PARSERS
    if keyword != "unroll"
}
_Entry = create_model("_Entry", __base__=Schema, skip=(bool, False), **_OPTION_FIELDS)


class _SourcesFile(Schema):
    files: dict[str, _Entry] = Field(default_factory=dict)  # type: ignore[valid-type]


@dataclass(frozen=True)
class Sources:
    """A folder's `sources.yaml`: options by pattern of file name, and files to pass over."""

    options: Mapping[str, ReadOptions] = field(default_factory=dict)
    skipped: tuple[str, ...] = ()

    def options_for(self, file: Path) -> ReadOptions:
        combined = ReadOptions()
        for pattern, options in self.options.items():
            if fits(file, pattern):
                combined = options.over(combined)
        return combined

    def skips(self, file: Path) -> bool:
        return any(fits(file, pattern) for pattern in self.skipped)


def fits(file: Path, pattern: str) -> bool:
    name, pattern = file.name.casefold(), pattern.casefold()
    return name == pattern or fnmatchcase(name, pattern)


def read_sources(folder: Path) -> Sources:
    path = next(filter(Path.is_file, [folder / SOURCES_FILE, folder / "sources.yml"]), None)
    if path is None:
        return Sources()
    files = validated(_SourcesFile, read_yaml(path) or {}, str(path)).model_dump()["files"]
    options = {}
    for pattern, entry in files.items():
        try:
            with called_by(Caller("keys")):
                options[pattern] = ReadOptions.parse(entry)
        except UsageError as error:
            raise DataError(f"{path}, under {pattern!r}: {error}") from None
    return Sources(options, tuple(pattern for pattern, entry in files.items() if entry["skip"]))
