from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from qeevents.cli.options import DateOrder, DecimalMark, Store
from qeevents.cli.output import PlainOutput


@dataclass(frozen=True)
class LoadFlags:
    """The load options. Each field has the name of a keyword of `qeevents.load`."""

    country: Annotated[
        str | None, Option(metavar="CODE", help="The country, where the file gives none.")
    ] = None
    maturity: Annotated[
        str | None, Option(metavar="TENOR", help="The maturity, where the file gives none.")
    ] = None
    kind: Annotated[
        str | None,
        Option(
            "--kind",
            metavar="KIND",
            help="yield, ois or cds; or like ois.ESTR, cds.USD, cds.EUR.2014.",
        ),
    ] = None
    sheet: Annotated[
        list[str] | None, Option(metavar="TITLE", help="Read only this sheet; may be repeated.")
    ] = None
    names: Annotated[
        list[str] | None,
        Option(
            "--as", metavar="[COLUMN=]SERIES", help='Name a column, or several: "x_*=yield.IT.*".'
        ),
    ] = None
    units: Annotated[
        list[str] | None,
        Option(
            "--unit",
            metavar="[COLUMN=]UNIT",
            help="percent, bp or decimal; or for a span, like 'x10 from DATE to DATE'.",
        ),
    ] = None
    date_order: DateOrder = None
    decimal: DecimalMark = None
    repeats: Annotated[
        str | None, Option(metavar="first|last", help="The row to keep where a date is repeated.")
    ] = None
    timezone: Annotated[
        str | None, Option(metavar="ZONE", help="Date time stamps in this zone, like Europe/Rome.")
    ] = None
    shift: Annotated[
        list[str] | None,
        Option(metavar="[COLUMN=]N", help="Move quotes N business days later, or -N earlier."),
    ] = None
    blank: Annotated[
        list[str] | None,
        Option(
            metavar="[COLUMN=]WHAT", help="Leave out a date, 'DATE to DATE', or a value like 0."
        ),
    ] = None
    swap_day_month: Annotated[
        list[str] | None,
        Option(metavar="[COLUMN=]YEARS", help="Swap days and months back: all, a year, or none."),
    ] = None
    rolls: Annotated[
        list[str] | None,
        Option("--roll", metavar="[COLUMN=]DATE", help="The first day on a new benchmark bond."),
    ] = None
    unroll: Annotated[
        list[str] | None, Option(metavar="[COLUMN=]DATE", help="Withdraw a roll, or all.")
    ] = None


def command(
    output: PlainOutput,
    paths: Annotated[
        list[Path] | None,
        Argument(metavar="PATH...", help="CSV, workbook, parquet, Stata or zip files, or folders."),
    ] = None,
    *,
    flags: LoadFlags,
    dry_run: Annotated[bool, Option("--dry-run", help="Show what would be stored.")] = False,
    store: Store = None,
) -> None:
    """Read yield, OIS and CDS exports into the store.

    Example: qeevents load rates.xlsx --maturity 10y
    """
    from qeevents.api.loading import load

    output.show(load(paths or (), store, dry_run=dry_run, **asdict(flags)))
