"""Files that ship with the package."""

from pathlib import Path

_PACKAGE = Path(__file__).parent


def bundled(name: str) -> Path:
    """Return the path of a file or folder under `qeevents/data`.

    `events.yaml` and `sample_data` stand at the top of a checkout, where users look for them;
    building a wheel copies them in.
    """
    packaged = _PACKAGE / "data" / name
    return packaged if packaged.exists() else _PACKAGE.parent / name
