import warnings
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer
from typer import Argument, Option

from qeevents.base.arguments import choose
from qeevents.base.errors import ConvergenceWarning, DataError, UsageError
from qeevents.base.files import announce, write_new
from qeevents.cli.declare import SETTINGS, with_option_groups
from qeevents.cli.options import End, Start, Store
from qeevents.cli.output import FigureOutput, TableOutput, refuse_outputs, say

if TYPE_CHECKING:
    from qeevents.models.shadow_rate.api import ShadowFit

app = typer.Typer(
    no_args_is_help=True,
    help="""Estimate the shadow rate and the balance sheet's effect.

    Example: qeevents shadow fit --curve yield.AAA --from 2009-07 --to 2015-09
    """,
    **SETTINGS,
)

Saved = Annotated[str, Argument(metavar="FILE|published", help="A saved fit, or the paper's.")]
Save = Annotated[Path | None, Option("--save", metavar="FILE", help="Save the fit, as JSON.")]
Scenario = Annotated[
    str | None, Option(metavar="FILE|synthetic", help="A scenario for the balance sheet.")
]


@dataclass(frozen=True)
class Model:
    """The options that `fit_shadow_rate` and `ShadowFit.filter` share."""

    curve: Annotated[
        str | None, Option(metavar="NAME", help="Default: ois.ESTR, ois.EONIA or yield.AAA.")
    ] = None
    start: Start = None
    end: End = None
    maturity: Annotated[
        list[str] | None, Option(metavar="TERMS", help="Such as 1y,5y,10y. Default: 3m to 10y.")
    ] = None
    scenario: Scenario = None
    paths: Annotated[
        Path | None, Option(metavar="FILE", help="Ready paths of the balance sheet; see `paths`.")
    ] = None
    extend: Annotated[
        str | None, Option(metavar="hold|run-down", help="How paths that are too short go on.")
    ] = None
    bound: Annotated[
        list[str] | None,
        Option(metavar="PERCENT", help="The lower bound; `fit` takes a comma list to try."),
    ] = None
    bound_path: Annotated[
        str | None,
        Option(
            metavar="FILE|deposit-rate",
            help="A bound by date: a file of date,bound, or the ECB's rate. --bound is added.",
        ),
    ] = None
    method: Annotated[
        str | None, Option(metavar="NAME", help="cumulant2, taylor, cumulant1 or wu-xia.")
    ] = None
    linearisations: Annotated[
        int | None, Option(metavar="N", help="More than 1 a month iterates the filter.")
    ] = None
    first_state: Annotated[
        str | None, Option(metavar="X1,X2", help="The first prediction. Default: from the curve.")
    ] = None
    first_variance: Annotated[
        float | None, Option(metavar="NUMBER", help="That prediction's variance. Default: 4.")
    ] = None

    @property
    def options(self) -> Any:
        return asdict(self)


@dataclass(frozen=True)
class View:
    table: Annotated[
        str | None,
        Option(
            metavar="NAME",
            help="rate (the default), summary, parameters, bounds, yields, errors, effect, "
            "accuracy or placebo.",
        ),
    ] = None
    figure: Annotated[
        str | None,
        Option(metavar="NAME", help="rate, yields, errors, effect or bounds. Default: as --table."),
    ] = None
    effect_maturity: Annotated[
        str | None, Option(metavar="TERM", help="The yield of the effect. Default: 5y.")
    ] = None
    base: Annotated[
        str | None,
        Option(
            metavar="MONTH", help="Freeze the balance sheet as it was then. Default: the first."
        ),
    ] = None

    @property
    def wants_effect(self) -> bool:
        named = f"{self.table} {self.figure}".lower().split()
        return bool({"effect", "placebo"} & set(named) or self.effect_maturity or self.base)

    def check(self, picture: FigureOutput) -> None:
        """Refuse a wrong name before the work, not after it."""
        from qeevents.models.shadow_rate.results import FIGURES, TABLES

        choose(self.table or TABLES[0], TABLES, "table")
        picture.choose(self.figure, FIGURES)

    def show(self, fit: "ShadowFit", output: TableOutput, picture: FigureOutput) -> None:
        from qeevents.models.shadow_rate.results import FIGURES

        effect = {"effect_maturity": self.effect_maturity, "base": self.base}
        output.show(fit, self.table or None, **effect)
        figure = picture.choose(self.figure, FIGURES, default=(self.table or "").strip().lower())
        picture.show(fit, figure, **effect)


def _keep(fit: "ShadowFit", path: Path | None) -> None:
    if path:
        fit.save(path)
        announce(path)


@app.command("fit")
@with_option_groups
def fit_command(
    model: Model,
    view: View,
    output: TableOutput,
    picture: FigureOutput,
    file: Save = None,
    max_steps: Annotated[int, Option(metavar="N", help="Steps allowed at each bound.")] = 100,
    store: Store = None,
) -> None:
    """Estimate the model on a curve's month ends.

    Example: qeevents shadow fit --curve yield.AAA --from 2009-07 --to 2015-09 --save fit.json
    """
    from qeevents.models.shadow_rate.api import fit_shadow_rate

    view.check(picture)
    if view.wants_effect and not (model.paths or model.scenario):
        raise UsageError("An effect needs a balance sheet. Add --paths or --scenario.")
    # The command says so in its notes and its exit status.
    with warnings.catch_warnings(action="ignore", category=ConvergenceWarning):
        fit = fit_shadow_rate(store, max_steps=max_steps, **model.options)
    _keep(fit, file)
    view.show(fit, output, picture)
    if not fit.converged:
        raise DataError(
            f"The fit did not converge. Raise --max-steps from {max_steps}, or try "
            "--linearisations 3, another --bound or another span."
        )


@app.command("filter")
@with_option_groups
def filter_command(
    source: Saved,
    model: Model,
    view: View,
    output: TableOutput,
    picture: FigureOutput,
    file: Save = None,
    store: Store = None,
) -> None:
    """Apply a fit's parameters to a curve, without estimating them.

    Example: qeevents shadow filter published --scenario synthetic --table effect
    """
    from qeevents.models.shadow_rate.api import read_shadow_fit

    view.check(picture)
    fit = read_shadow_fit(source).filter(store, **model.options)
    _keep(fit, file)
    view.show(fit, output, picture)


@app.command("show")
@with_option_groups
def show_command(source: Saved, view: View, output: TableOutput, picture: FigureOutput) -> None:
    """Show the tables and figures of a saved fit.

    Example: qeevents shadow show published --table parameters
    """
    from qeevents.models.shadow_rate.api import read_shadow_fit

    view.check(picture)
    view.show(read_shadow_fit(source), output, picture)


@app.command("paths")
@with_option_groups
def paths_command(
    output: TableOutput,
    picture: FigureOutput,
    scenario: Scenario = None,
    holdings: Annotated[
        Path | None, Option(metavar="FILE", help="What `qeevents limits --table holdings` wrote.")
    ] = None,
    gdp: Annotated[
        float | None, Option(metavar="BN", help="Annual GDP in the first month of --holdings.")
    ] = None,
    gdp_growth: Annotated[
        float | None, Option(metavar="PERCENT", help="Its growth a year. Default: 1.5.")
    ] = None,
    start: Start = None,
    horizon: Annotated[int, Option(metavar="MONTHS", help="The length of each path.")] = 120,
    expectations: Annotated[
        str | None, Option(metavar="NAME", help="by-launch (the default) or full-foresight.")
    ] = None,
    write_scenario: Annotated[
        Path | None, Option(metavar="FILE", help="Write the synthetic scenario, to edit, and stop.")
    ] = None,
) -> None:
    """Build the balance sheet's expected size and duration.

    Example: qeevents shadow paths --scenario synthetic --out paths.csv
    """
    from qeevents.models.shadow_rate.api import balance_sheet_paths
    from qeevents.models.shadow_rate.path_files import synthetic_scenario_file

    if write_scenario:
        refuse_outputs(output, picture)
        write_new(write_scenario, synthetic_scenario_file().read_bytes())
        say(f"Wrote {write_scenario}")
        return
    paths = balance_sheet_paths(
        scenario,
        holdings=holdings,
        gdp=gdp,
        gdp_growth=gdp_growth,
        start=start,
        horizon=horizon,
        expectations=expectations,
    )
    output.show(paths)
    picture.show(paths)
