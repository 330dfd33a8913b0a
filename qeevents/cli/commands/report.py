from pathlib import Path
from typing import Annotated

from typer import Option

import qeevents
from qeevents.base.errors import UsageError
from qeevents.base.files import announce
from qeevents.cli.options import Adjust, Brackets, EventsFile, Notes, Stars, Store, StudyFlags
from qeevents.cli.output import say


def command(
    settings: StudyFlags,
    store: Store = None,
    events: EventsFile = None,
    out: Annotated[Path, Option(metavar="FILE", help="The .html file to write.")] = Path(
        "report.html"
    ),
    adjust: Adjust = None,
    stars: Stars = None,
    brackets: Brackets = None,
    notes: Notes = None,
) -> None:
    """Write the whole study as one HTML page.

    Example: qeevents report --country PT,IT --maturity 5y --out report.html
    """
    from qeevents.api.stores import open_quotes
    from qeevents.base.results import SYNTHETIC_NOTICE

    if out.suffix.lower() not in (".html", ".htm"):
        raise UsageError(f"The report is a web page, so end {out} in .html; a browser prints it.")
    settings |= {"adjust": adjust, "stars": stars, "notes": notes, "brackets": brackets}
    qeevents.write_report(out, store, events, **settings)
    if open_quotes(store).synthetic:
        say(SYNTHETIC_NOTICE)
    announce(out)
