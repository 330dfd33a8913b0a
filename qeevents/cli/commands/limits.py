from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from qeevents.base.arguments import choose
from qeevents.base.errors import UsageError
from qeevents.cli.options import DateOrder, DecimalMark
from qeevents.cli.output import FigureOutput, TableOutput, refuse_outputs, say

_TABLES = (
    "summary",
    "purchases",
    "holdings",
    "income",
    "run-off",
    "reserves",
    "headroom",
    "record",
    "assumptions",
)
_FIGURES = ("holdings", "purchases", "run-off", "headroom", "record")


@dataclass(frozen=True)
class RunOptions:
    to: Annotated[
        str | None,
        Option(metavar="DATE", help="Last month or year to show. Default: the scenario's."),
    ] = None
    buy_until: Annotated[
        str | None, Option(metavar="DATE", help="Last month or year of net purchases.")
    ] = None
    start: Annotated[
        str | None, Option("--from", metavar="MONTH", help="First month. Default: the scenario's.")
    ] = None
    pace: Annotated[
        float | None,
        Option(metavar="BN", help="Net purchases a month, in billions. Default: the scenario's."),
    ] = None
    holdings: Annotated[
        list[Path] | None,
        Option(metavar="FILE", help="Open with the ECB's PSPP or PEPP breakdown. Repeat for both."),
    ] = None
    redemptions: Annotated[
        list[Path] | None,
        Option(metavar="FILE", help="Follow the ECB's APP or PEPP redemptions. Repeat for both."),
    ] = None
    reinvest: Annotated[
        str | None,
        Option(metavar="SHARE", help="Share of redemptions to buy again, from 0 to 1 or 100%."),
    ] = None
    agencies: Annotated[
        bool | None, Option(help="Buy agencies' bonds when their country's own bonds run out.")
    ] = None
    bonds: Annotated[
        Path | None, Option(metavar="FILE", help="A bond list to replace its issuers' debt.")
    ] = None
    buckets: Annotated[
        Path | None, Option(metavar="FILE", help="Maturity buckets to replace their issuers' debt.")
    ] = None
    date_order: DateOrder = None
    decimal: DecimalMark = None
    issuer: Annotated[
        list[str] | None, Option(metavar="NAME", help="Show only this issuer, or a comma list.")
    ] = None


def command(
    options: RunOptions,
    output: TableOutput,
    picture: FigureOutput,
    scenario: Annotated[
        str,
        Argument(
            metavar="FILE|NAME",
            help="A YAML file, october-2026, august-2026, march-2015, later-rules, pspp-2023 "
            "or pepp-2024.",
        ),
    ] = "march-2015",
    table: Annotated[
        str | None, Option(metavar="NAME", help=f"One of: {', '.join(_TABLES)}. Default: summary.")
    ] = None,
    figure: Annotated[
        str | None,
        Option(metavar="NAME", help=f"What --plot draws: {', '.join(_FIGURES)}."),
    ] = None,
    against: Annotated[
        str | None, Option(metavar="FILE|NAME", help="Set a second scenario beside the first.")
    ] = None,
    actual: Annotated[
        list[Path] | None,
        Option(
            metavar="FILE", help="Show the record: the run beside an ECB breakdown. Repeatable."
        ),
    ] = None,
    write_scenario: Annotated[
        Path | None, Option(metavar="FILE", help="Only write a copy of a shipped scenario to edit.")
    ] = None,
) -> None:
    """Simulate how holdings run off, and when limits bind.

    Example: qeevents limits october-2026 --table headroom
    """
    if against and actual:
        raise UsageError("--actual sets one scenario beside the record. Leave out --against.")
    table = choose(table or ("record" if actual else "summary"), _TABLES, "table")
    if against and (figure or table != "summary"):
        raise UsageError("--against has one table and one figure. Leave out --table and --figure.")
    if options.issuer and table == "reserves":
        raise UsageError("Reserves are those of the whole programme. Leave out --issuer.")
    if write_scenario and (options != RunOptions() or against or actual):
        raise UsageError("--write-scenario copies a scenario as shipped. Leave out other options.")
    figure = picture.choose(figure, _FIGURES, default=table)
    if not actual and "record" in (table, figure):
        raise UsageError("The record needs the ECB's breakdown files. Give them with --actual.")

    from qeevents.models.purchase_limits import api, scenario_files

    if write_scenario:
        refuse_outputs(output, picture)
        scenario_files.write_scenario(scenario, write_scenario)
        say(f"Wrote {write_scenario}")
        return

    if against:
        comparison = api.compare_purchases(scenario, against, **asdict(options))
        output.show(comparison)
        picture.show(comparison)
        return

    keywords = {**asdict(options), "actual": actual}
    run = api.simulate_purchases(scenario, run_off=table == "run-off", **keywords)
    output.show(run, table)
    # Only run-off goes on until all is repaid, so the figure may need a run of its own.
    if picture.plot and (table == "run-off") != (figure == "run-off"):
        run = api.simulate_purchases(scenario, run_off=figure == "run-off", **keywords)
    picture.show(run, figure)
