"""Files that ship with the package."""

from collections.abc import Mapping
from pathlib import Path

from qeevents.base.errors import DataError
from qeevents.base.files import is_file
from qeevents.base.guard import record_read
from qeevents.base.paths import PathLike, user_path
from qeevents.base.text import listing, suggestion

_PACKAGE = Path(__file__).parents[1]


def bundled(name: str) -> Path:
    """Return the path of a file or folder under `qeevents/data`.

    `sample_data` stands at the top of a checkout, where users look for it; building a wheel
    copies it in.
    """
    packaged = _PACKAGE / "data" / name
    path = packaged if packaged.exists() else _PACKAGE.parent / name
    for file in path.iterdir() if name == "sample_data" else ():
        record_read(file)
    return path


def file_or_shipped(
    source: PathLike, shipped: Mapping[str, Path], noun: str, folder: Path = Path()
) -> Path:
    """Resolve a `FILE|NAME` argument. A user's file comes before a shipped one of that name."""
    if is_file(path := user_path(source, folder)):
        return path
    name = str(source).lower()
    if name not in shipped:
        raise DataError(
            f"{path} is neither a file nor a shipped {noun}.{suggestion(name, shipped)} "
            f"The shipped ones are: {listing(shipped, 30)}."
        )
    return shipped[name]
