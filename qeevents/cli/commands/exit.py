from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from qeevents.base.arguments import choose
from qeevents.base.errors import UsageError
from qeevents.cli.declare import SETTINGS, with_option_groups
from qeevents.cli.output import FigureOutput, TableOutput, refuse_outputs, say

app = typer.Typer(no_args_is_help=True, **SETTINGS)


@app.callback()
def _group() -> None:
    """Ask how fast to unwind QE, in the model of Karadi and Nakov.

    Example: qeevents exit run optimal --cap 15
    """


def _percent(text: str) -> float:
    return float(text.removesuffix("%"))


@dataclass(frozen=True)
class SettingOptions:
    shock: Annotated[
        float | None,
        Option(metavar="GOODS", help="Added to banks' net worth; -0.1 is a loss of 3.5%."),
    ] = None
    policy: Annotated[
        str | None,
        Option(
            metavar="NAME", help="none, net-worth, spread, programme, fading, optimal or joint."
        ),
    ] = None
    holdings: Annotated[
        Path | None,
        Option(metavar="FILE", help="Your own path: columns quarter and holdings, % of bonds."),
    ] = None
    cap: Annotated[
        float | None,
        Option(metavar="PERCENT", parser=_percent, help="Most that may be held, % of bonds."),
    ] = None
    peg: Annotated[int | None, Option(metavar="N", help="Hold the rate for N quarters.")] = None
    against_optimum: Annotated[
        bool | None,
        Option(help="Find the welfare cost against optimal QE. Default: for your own path."),
    ] = None
    others: Annotated[
        list[str] | None,
        Option("--set", metavar="NAME=VALUE", help="Any other setting, such as tau=1e-5."),
    ] = None

    def given(self) -> dict[str, object]:
        settings = {name: value for name, value in asdict(self).items() if value is not None}
        for pair in settings.pop("others", ()):
            name, _, value = (part.strip() for part in pair.partition("="))
            if not (name and value):
                raise UsageError(f"--set {pair} should be NAME=VALUE, such as --set tau=1e-5.")
            if name in settings:
                raise UsageError(f"{name} is set twice. Leave one out.")
            settings[name] = value
        return settings


@app.command()
@with_option_groups
def run(
    settings: SettingOptions,
    output: TableOutput,
    picture: FigureOutput,
    scenario: Annotated[
        str, Argument(metavar="FILE|NAME", help="A YAML file, or a name from `exit scenarios`.")
    ] = "no-qe",
    table: Annotated[
        str | None, Option(metavar="NAME", help="paths or summary. Default: both; in csv, paths.")
    ] = None,
    figure: Annotated[
        str | None, Option(metavar="NAME", help="paths (the default), or effects against no QE.")
    ] = None,
    quarters: Annotated[
        int, Option(metavar="N", min=2, help="Quarters to show and draw; csv has all.")
    ] = 40,
    write_scenario: Annotated[
        Path | None, Option(metavar="FILE", help="Solve nothing, but write a copy to edit.")
    ] = None,
) -> None:
    """Solve a scenario: a shock to banks, and one or more policies.

    Example: qeevents exit run no-qe --shock -0.1 --plot no-qe.png
    """
    from qeevents.models.optimal_exit import api, scenario_files
    from qeevents.models.optimal_exit.tables import TABLES

    chosen = scenario_files.open_scenario(scenario, settings.given())
    if chosen.sizes and (table or figure):
        raise UsageError("Gains have one table and one figure. Leave out --table and --figure.")
    table = choose(table, TABLES, "table") if table else None
    figure = picture.choose(figure, ("paths", "effects"))
    if write_scenario:
        refuse_outputs(output, picture)
        scenario_files.write_scenario(chosen, write_scenario)
        say(f"Wrote {write_scenario}")
    elif chosen.sizes:
        gains = api.exit_gains(chosen.model_dump(exclude_unset=True))
        output.show(gains)
        picture.show(gains)
    else:
        solution = api.solve_exit(chosen.model_dump(exclude_unset=True))
        output.show(solution, table, quarters=quarters)
        picture.show(solution, figure, quarters=quarters)


@app.command()
@with_option_groups
def scenarios(output: TableOutput) -> None:
    """List the scenarios that ship with qeevents.

    Example: qeevents exit scenarios
    """
    from qeevents.models.optimal_exit.api import exit_scenarios

    output.show(exit_scenarios())
