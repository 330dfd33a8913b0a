import os
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from qeevents.base.text import counted
from qeevents.cli.options import Adjust, Brackets, EventsFile, Notes, Stars, StudyFlags
from qeevents.cli.output import say, show


def command(
    file: Annotated[
        Path | None, Argument(metavar="FILE", help="The study file. Default: study.yaml.")
    ] = None,
    data: Annotated[
        list[str] | None, Option(metavar="PATH", help="Exports, a folder of them, or a store.")
    ] = None,
    events: EventsFile = None,
    results: Annotated[str | None, Option(metavar="DIR", help="Default: results.")] = None,
    force: Annotated[bool, Option("--force", help="Run even if nothing has changed.")] = False,
    goal: Annotated[
        str | None,
        Option(metavar="FILE", help="A result to make for any yield, such as tables/IT-2y.csv."),
    ] = None,
    *,
    settings: StudyFlags,
    adjust: Adjust = None,
    stars: Stars = None,
    brackets: Brackets = None,
    notes: Notes = None,
) -> None:
    """Make all the tables, figures and report of a study file.

    Options take the place of what the file says. With --data, no file is needed.

    Example: qeevents run study.yaml
    """
    from qeevents.base.results import SYNTHETIC_NOTICE, Result
    from qeevents.batch.running import run_study
    from qeevents.display import tabulate

    settings |= {"adjust": adjust, "stars": stars, "notes": notes, "brackets": brackets}
    made = run_study(
        file, data=data, events=events, results=results, force=force, goal=goal, **settings
    )
    result = Result.of(made)
    folder = Path(result.context["results"])
    if result.synthetic:
        say(SYNTHETIC_NOTICE)
    for text in tabulate(made).said:
        say(text)
    show("\n".join((folder / name).read_text("utf-8") for name in result.context["shown"]))
    states = made["state"].value_counts()
    done = [f"{counted(states[s], 'file')} {s}" for s in ("written", "removed") if s in states]
    say(f"{' and '.join(done) or 'All is up to date'} in {folder}{os.sep}")
