from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import qeevents
from qeevents.analyses.study.settings import EventListSettings
from qeevents.cli.options import End, EventListFlags, Start
from qeevents.cli.output import Format, PlainOutput, save


def command(
    source: Annotated[
        str,
        Argument(
            metavar="[FILE|NAME]",
            help="An events file; the ECB's announcements, meetings, all-meetings, qe-qt, smp-omt "
            "or rate-rises; fed or boe; or a paper's list: gagnon-2011, kvj-2011, joyce-2011 or "
            "knv-2018.",
        ),
    ] = "announcements",
    programme: Annotated[
        list[str] | None, Option(metavar="NAME", help="Such as APP, PEPP or TPI, or a comma list.")
    ] = None,
    direction: Annotated[
        list[str] | None, Option(metavar="NAME", help="easing or tightening; or any other group.")
    ] = None,
    kind: Annotated[list[str] | None, Option(metavar="NAME", help="Such as launch.")] = None,
    core: Annotated[bool, Option("--core", help="Only the main announcements.")] = False,
    start: Start = None,
    end: End = None,
    *,
    listing: EventListFlags,
    format: Format = None,
    out: Annotated[
        Path | None, Option(metavar="FILE", help="Write a .yaml events file, or any table format.")
    ] = None,
) -> None:
    """List central banks' announcements, or write an events file.

    Example: qeevents events --programme PEPP --from 2020 --to 2021 --out pepp.yaml
    """
    from qeevents.events.tables import events_yaml
    from qeevents.readers.formats.yaml_file import YAML_SUFFIXES

    result = qeevents.list_events(
        source,
        programme=programme,
        direction=direction,
        kind=kind,
        core=core,
        start=start,
        end=end,
        **EventListSettings.of(listing).reading,
    )
    if out and out.suffix.lower() in YAML_SUFFIXES:
        save(out, events_yaml(result), keep_old=True)
    else:
        PlainOutput(format, out).show(result)
