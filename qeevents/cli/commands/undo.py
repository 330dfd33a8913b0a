from typing import Annotated

from typer import Option

from qeevents.cli.options import Store
from qeevents.cli.output import PlainOutput


def command(
    output: PlainOutput,
    redo: Annotated[bool, Option("--redo", help="Go forward again after an undo.")] = False,
    dry_run: Annotated[bool, Option("--dry-run", help="Show what would be altered.")] = False,
    store: Store = None,
) -> None:
    """Take back the last load, download or removal.

    Each call goes one change further back, up to five.

    Example: qeevents undo --dry-run
    """
    from qeevents.api.stores import undo

    output.show(undo(store, redo=redo, dry_run=dry_run))
