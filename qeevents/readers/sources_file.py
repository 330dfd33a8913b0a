"""`sources.yaml`: the options of `load`, written down beside the files for batch runs."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any

from pydantic import Field

from qeevents.base.caller import Caller, called_by
from qeevents.base.errors import DataError, UsageError
from qeevents.base.validation import Schema, validated
from qeevents.readers.formats.yaml_file import read_yaml
from qeevents.readers.options import ReadOptions

SOURCES_FILE = "sources.yaml"


class _Entry(Schema):
    names: str | dict[str, str] | None = Field(None, alias="as")
    unit: str | dict[str, str] | None = None
    date_order: str | None = None
    decimal: str | None = None
    country: str | None = None
    maturity: str | None = None
    kind: str | None = None
    sheet: str | list[str] | None = None
    repeats: str | None = None
    timezone: str | None = None
    shift: Any = None
    rolls: str | list[str] | dict[str, str | list[str]] | None = None
    skip: bool = False


class _SourcesFile(Schema):
    files: dict[str, _Entry] = Field(default_factory=dict)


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
    files = validated(_SourcesFile, read_yaml(path) or {}, str(path)).files
    options = {}
    for pattern, entry in files.items():
        try:
            given = entry.model_dump(exclude={"unit", "skip"})
            with called_by(Caller("keys")):
                options[pattern] = ReadOptions.parse(units=entry.unit, **given)
        except UsageError as error:
            raise DataError(f"{path}, under {pattern!r}: {error}") from None
    return Sources(options, tuple(pattern for pattern, entry in files.items() if entry.skip))
