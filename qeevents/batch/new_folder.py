"""A new study folder."""

import shlex
import sys
from pathlib import Path

from qeevents.base.bundled import bundled
from qeevents.base.errors import DataError
from qeevents.base.files import write_whole
from qeevents.base.text import listing


def create_study_folder(folder: Path) -> list[Path]:
    """Write a study file, events, the sample and a Makefile; never over a file that differs."""
    # The Makefile calls this very installation, so that it works with no environment activated.
    command = f"{shlex.quote(sys.executable)} -m qeevents".replace("$", "$$").replace("#", r"\#")
    makefile = f"QEEVENTS ?= {command}\n\n".encode() + bundled("study.mk").read_bytes()
    contents = {
        folder / "study.yaml": bundled("study.yaml").read_bytes(),
        folder / "Makefile": makefile,
        folder / "events.yaml": bundled("events/qe-qt.yaml").read_bytes(),
    }
    for file in sorted(bundled("sample_data").glob("*.*")):
        contents[folder / "sample_data" / file.name] = file.read_bytes()
    in_the_way = [
        path
        for path, content in contents.items()
        if path.exists() and not (path.is_file() and path.read_bytes() == content)
    ]
    if in_the_way:
        raise DataError(
            f"Nothing was written, because these would be overwritten: {listing(in_the_way)}. "
            "Name a new folder."
        )
    for path, content in contents.items():
        if not path.exists():
            write_whole(path, content)
    return list(contents)
