"""`manifest.json`: all that a study's results depend on, and the files that it made."""

import json
import os
import platform
from collections.abc import Iterable, Iterator
from dataclasses import asdict
from functools import cache
from hashlib import sha256
from importlib.metadata import version
from pathlib import Path, PureWindowsPath
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Field, ValidationError

import qeevents
from qeevents.analyses.study.settings import StudySettings
from qeevents.api.events import DEFAULT_FILE
from qeevents.base.errors import DataError
from qeevents.base.files import failure_reason
from qeevents.base.guard import sha256_of
from qeevents.base.paths import real_path, short_path, user_path
from qeevents.base.validation import Schema
from qeevents.batch.study_file import StudyFile

MANIFEST = "manifest.json"

_PACKAGE = real_path(Path(qeevents.__file__).parent)
_LIBRARIES = (
    *("numpy", "pandas", "pyarrow", "scipy", "statsmodels", "matplotlib"),
    *("holidays", "tzdata", "python-dateutil", "babel"),  # trading days, clocks and dates
    *("python-calamine", "openpyxl", "pyyaml", "pydantic", "xlsxwriter", "jinja2"),
)

Hashes = dict[str, str | None]


def _within_the_results(name: str) -> str:
    """Refuse a path outside the results.

    A run removes listed files, and anyone can edit the list.
    """
    path = PureWindowsPath(name)  # which splits at both kinds of slash
    if path.anchor or ".." in path.parts or not path.parts:
        raise ValueError("leads out of the results")
    return name


OutputName = Annotated[str, AfterValidator(_within_the_results)]


class Manifest(Schema):
    """`inputs` and `outputs` give each file's SHA-256. No clock is read, so a rerun is the same."""

    kind: Literal["qeevents study manifest"] = "qeevents study manifest"
    format: Literal[1] = 1
    synthetic: bool = False
    versions: dict[str, str] = Field(default_factory=dict)
    study: dict[str, Any] = Field(default_factory=dict)
    default_settings: dict[str, Any] = Field(default_factory=dict)
    inputs: Hashes = Field(default_factory=dict)
    outputs: dict[OutputName, str] = Field(default_factory=dict)
    shown: list[OutputName] = Field(default_factory=list)
    notes: list[dict[str, Any]] = Field(default_factory=list)
    checksum: str = ""
    """The SHA-256 of all the rest. Earlier versions wrote none."""

    @property
    def is_intact(self) -> bool:
        return self.checksum == self._own_checksum()

    def as_bytes(self) -> bytes:
        content = self.model_dump() | {"checksum": self._own_checksum()}
        return (json.dumps(content, indent=2) + "\n").encode()

    def _own_checksum(self) -> str:
        return sha256(json.dumps(self.model_dump(exclude={"checksum"})).encode()).hexdigest()


def read_manifest(results: Path) -> Manifest | None:
    """Return the last run's manifest.

    Without one, no file in the folder counts as made by a run.
    """
    try:
        content = json.loads((results / MANIFEST).read_bytes())
        return Manifest.model_validate(content) if "kind" in content else None
    except (OSError, ValueError, TypeError, RecursionError, ValidationError):
        return None


def recipe(study: StudyFile) -> dict[str, Any]:
    """Return the parts of a manifest that are known before any file is read."""
    versions = {"qeevents": qeevents.__version__, "qeevents_sha256": _program_hash()}
    versions |= {"python": platform.python_version()} | {each: version(each) for each in _LIBRARIES}
    defaults = {
        name: each.default
        for name, each in StudySettings.declared().items()
        if name not in study.settings and each.default is not None
    }
    described = {"versions": versions, "study": asdict(study), "default_settings": defaults}
    as_read_back: dict[str, Any] = json.loads(json.dumps(described))
    return as_read_back


def named_files(study: StudyFile, data: list[Path], file: Path | None) -> list[Path]:
    """List the files that a run might read, so that one which appears is noticed too."""
    found = [file] if file else []
    for path in data:
        inside = sorted(path.rglob("*")) if path.is_dir() else []
        found += [each for each in inside if not _is_hidden(each.relative_to(path))] or [path]
        found += [path.parent / name for name in ("sources.yaml", "sources.yml") if not inside]
    named = [each.options for each in study.named.values()]
    found += map(
        user_path, _texts([study.events or DEFAULT_FILE, study.settings, study.make, named])
    )
    return list(filter(os.path.isfile, found))


def with_files_read(named: Hashes, read: Iterable[Path]) -> Hashes:
    """Add the files that other files pointed to.

    Those that we ship count as part of the program.
    """
    known = {real_path(user_path(name)) for name in named}
    others = [path for path in read if path not in known and _PACKAGE not in path.parents]
    here = real_path(user_path(""))
    inside = (user_path(p.relative_to(here)) if here in p.parents else p for p in sorted(others))
    return named | hashes(inside)


def hashes(files: Iterable[Path]) -> Hashes:
    return {short_path(file).as_posix(): hash_of(file) for file in files}


def hash_of(file: Path) -> str | None:
    try:
        return sha256_of(file) if file.is_file() else None
    except OSError as error:
        raise DataError(
            f"Cannot read {file}: {failure_reason(file, error)}. Nothing was changed."
        ) from None


def _is_hidden(path: Path) -> bool:
    return any(part.startswith((".", "~$")) for part in path.parts)


def _texts(value: object) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list):
        for each in value.values() if isinstance(value, dict) else value:
            yield from _texts(each)


def _program_hash() -> str:
    """Hash the program, since a checkout can change while its version stays the same."""
    data = (_PACKAGE / "data").rglob("*.*")
    return sha256((_code_hash() + _hash_of_all(data)).encode()).hexdigest()


@cache
def _code_hash() -> str:
    """Hash the code only once, since a running process keeps what it has imported."""
    return _hash_of_all(p for p in _PACKAGE.rglob("*.*") if _PACKAGE / "data" not in p.parents)


def _hash_of_all(paths: Iterable[Path]) -> str:
    digest = sha256()
    for path in sorted(paths):
        name = path.relative_to(_PACKAGE)
        if "__pycache__" not in name.parts and not _is_hidden(name) and path.is_file():
            digest.update(name.as_posix().encode() + path.read_bytes())
    return digest.hexdigest()
