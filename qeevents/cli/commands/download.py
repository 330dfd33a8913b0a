from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from qeevents.base.errors import UsageError
from qeevents.cli.options import End, Start, Store
from qeevents.cli.output import Format, PlainOutput, say


def command(
    what: Annotated[
        list[str] | None,
        Argument(
            metavar="WHAT",
            help="euro-area (every country's 10y to April 2025, and the AAA 10y); "
            "euro-area-current (eight countries' up to today); a provider (bpstat, ecb, "
            "bundesbank, bde, fred, bdi, boe, nbb, riksbank, eurostat), a curve (yield.PT, "
            "ois.SONIA) or a series (yield.PT.5y); or the ECB's files (ea-mpd, pspp, pepp, "
            "app-redemptions, pepp-redemptions). Default: yield.PT, and yield.AAA at the same "
            "maturities.",
        ),
    ] = None,
    format: Format = None,
    out: Annotated[
        Path | None,
        Option(
            metavar="FILE",
            help="Write the table to a .txt, .csv, .json, .md, .tex, .parquet or .xlsx. For one "
            "of the ECB's files, its new name.",
        ),
    ] = None,
    start: Start = None,
    end: End = None,
    dry_run: Annotated[
        bool, Option("--dry-run", help="Download, and show what would be stored.")
    ] = False,
    store: Store = None,
    timeout: Annotated[
        float, Option(metavar="SECONDS", help="Longest silence; a reply may take 5 times this.")
    ] = 60.0,
    retries: Annotated[int, Option(metavar="N", help="Further attempts after a failure.")] = 3,
    base_url: Annotated[
        str | None,
        Option(
            metavar="URL", help="Ask this scheme and host instead. Default: $QEEVENTS_BASE_URL."
        ),
    ] = None,
) -> None:
    """Download free yields into the store, or the ECB's files.

    Example: qeevents download yield.PT yield.AAA --from 2019
    """
    from qeevents.api.downloading import download_quotes
    from qeevents.download.connection import Connection
    from qeevents.download.published import FILES, save_files
    from qeevents.download.selection import words_in

    words = words_in(what)
    if words and all(word.lower() in FILES for word in words):
        for flag, given in {"from": start, "to": end, "store": store, "format": format}.items():
            if given is not None:
                raise UsageError(f"{words[0]} is a file, saved as published. Leave out --{flag}.")
        connection = Connection.parse(base_url, timeout, retries)
        for _, note in save_files(words, out, connection, dry_run=dry_run):
            say(note.text)
        return
    PlainOutput(format, out).show(
        download_quotes(
            what,
            store,
            start=start,
            end=end,
            dry_run=dry_run,
            timeout=timeout,
            retries=retries,
            base_url=base_url,
        )
    )
