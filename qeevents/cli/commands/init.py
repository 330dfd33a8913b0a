from pathlib import Path
from typing import Annotated

from typer import Argument

from qeevents.cli.output import say


def command(folder: Annotated[Path, Argument(metavar="DIR", help="The folder to make.")]) -> None:
    """Start a study folder: study.yaml, events and sample.

    Example: qeevents init my-study
    """
    from qeevents.batch.new_folder import create_study_folder

    for path in create_study_folder(folder):
        say(f"Wrote {path}")
    say(f"Next, in {folder}: `qeevents run`. Then name your own data in study.yaml.")
