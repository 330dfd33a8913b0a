"""The class `ShadowFit`, which gives Python users a fitted model and its tables."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from typing import ClassVar

import pandas as pd

from qeevents.api.stores import QuotesLike
from qeevents.base.arguments import Words, choose
from qeevents.base.errors import UsageError
from qeevents.base.files import write_whole
from qeevents.base.frames import FrameLike
from qeevents.base.paths import PathLike, user_path
from qeevents.base.results import Result
from qeevents.models.scenarios import ScenarioLike
from qeevents.models.shadow_rate import inputs, notes
from qeevents.models.shadow_rate.arguments import checked
from qeevents.models.shadow_rate.curves import whole_months
from qeevents.models.shadow_rate.economics.estimate import Estimate
from qeevents.models.shadow_rate.economics.filtered_curve import FilteredCurve
from qeevents.models.shadow_rate.economics.observations import Observations
from qeevents.models.shadow_rate.fit_file import fit_text
from qeevents.models.shadow_rate.inputs import Numbers, with_bound_path
from qeevents.models.shadow_rate.path_files import parse_month
from qeevents.models.shadow_rate.results import ANALYSIS, PATHS, TABLES, FitResults


@dataclass(frozen=True, eq=False, repr=False)
class ShadowFit:
    """The model's parameters, and the month-end curve to which they were last applied.

    Get one from `fit_shadow_rate` or `read_shadow_fit`. It may be passed as `shadow_fit` to
    `decompose` and `abnormal`, and to `tabulate` and `plot`, which take the arguments of `table`.
    """

    analysis: ClassVar[str] = ANALYSIS

    _estimate: Estimate
    _sample: Observations | None

    def __repr__(self) -> str:
        flags = (", synthetic" if self.synthetic else "") + (
            ", NOT converged" if not self.converged else ""
        )
        return f"<ShadowFit: parameters {self._estimate.origin}{flags}>"

    @property
    def converged(self) -> bool:
        """Whether the search reached a maximum of the likelihood."""
        return self._estimate.converged

    @property
    def synthetic(self) -> bool:
        """Whether the parameters, the quotes or the balance sheet are synthetic."""
        return self._default_results.synthetic

    @checked
    def table(
        self,
        name: str | None = "rate",
        *,
        effect_maturity: str | None = None,
        base: str | date | None = None,
    ) -> pd.DataFrame:
        """Return one of the fit's tables as a frame, which `tabulate` and `plot` also take.

        `attrs["notes"]` holds the caveats that the command prints.

        Parameters
        ----------
        name
            "rate" (the default), "summary", "parameters", "bounds", "yields", "errors", "effect",
            "accuracy" or "placebo". The last fits the model five more times.
        effect_maturity
            The yield on which the balance sheet's effect is found. Default: that nearest to 5y.
        base
            The month at which the counterfactual freezes the balance sheet. Default: the first.
        """
        results = results_of(self, effect_maturity, base)
        return results.result("rate" if name is None else name).to_frame()

    @checked
    def filter(
        self,
        quotes: QuotesLike = None,
        *,
        curve: str | None = None,
        start: str | date | None = None,
        end: str | date | None = None,
        maturity: Words = None,
        paths: FrameLike | PathLike | None = None,
        scenario: ScenarioLike | None = None,
        extend: str | None = None,
        bound: Numbers = None,
        bound_path: FrameLike | PathLike | None = None,
        method: str | None = None,
        linearisations: int | None = None,
        first_state: Numbers = None,
        first_variance: float | None = None,
        names: Mapping[str, str] | None = None,
        units: Mapping[str, str] | str | None = None,
    ) -> "ShadowFit":
        """Apply these parameters to a curve, without estimating them again.

        Parameters
        ----------
        quotes
            A frame (pandas, polars or Arrow) or the path of a store. Default: the default store, or
            a synthetic curve if there is no store.
        curve
            Such as "ois.ESTR". Default: the fit's own if stored, else as in `fit_shadow_rate`.
        start, end
            The span, such as "2009-07". Default: all the quotes.
        maturity
            Three or more, such as "1y,5y,10y". Default: the usual ones from 3m to 10y.
        paths
            The balance sheet, as `balance_sheet_paths` returns it, or a file. Default: none.
        scenario
            In place of `paths`: a YAML file, a dict with its keys, or "synthetic". Default: none.
        extend
            How to extend `paths` that are too short: "hold" or "run-down". Default: refuse them.
        bound
            The lower bound, in percent. Default: the fit's.
        bound_path
            "deposit-rate", or a frame or file, as in `fit_shadow_rate`. Default: the fit's bound.
        method
            Pricing: "cumulant2", "taylor", "cumulant1" or "wu-xia". Default: the fit's.
        linearisations
            The number per month. More than 1 gives the iterated filter. Default: the fit's.
        first_state
            The first prediction of the two factors, in percent. Default: from the curve.
        first_variance
            That prediction's variance. Default: the fit's.
        names
            The series in each column, such as {"EUR5Y": "ois.ESTR.5y"}. Default: the column names.
        units
            The units of a frame's columns, such as {"EUR5Y": "bp"}. Default: percent.
        """
        given = inputs.given_options(
            curve=curve,
            start=start,
            end=end,
            maturity=maturity,
            paths=paths,
            scenario=scenario,
            extend=extend,
            bound=bound,
            bound_path=bound_path,
            method=method,
            linearisations=linearisations,
            first_state=first_state,
            first_variance=first_variance,
            names=names,
            units=units,
        )
        estimate = self._estimate
        settings, levels = (
            inputs.parse_settings(given, estimate.settings),
            inputs.parse_levels(given),
        )
        if len(levels) > 1:
            raise UsageError("Filtering takes one bound. To compare several, estimate the model.")
        sample = inputs.open_sample(quotes, given, estimate.curve)
        if sample.curve != estimate.curve:
            note = notes.filtered_on_other_curve(estimate.curve, sample.curve)
            sample = replace(sample, notes=(*sample.notes, note))
        # That likelihood belongs to the sample and settings of the estimation.
        estimate = replace(estimate, settings=settings, log_likelihood_without_d=None)
        if levels or "bound_path" in given:
            sample, path = with_bound_path(sample, given.get("bound_path"))
            lower = replace(path, level=sum(levels))
            note = notes.filtered_at_other_bound(str(estimate.bound), str(lower))
            estimate = replace(estimate, bound=lower)
            sample = replace(sample, notes=(*sample.notes, note))
        return ShadowFit(estimate, sample)

    @checked
    def save(self, path: PathLike) -> None:
        """Write JSON to `path`. It includes the month-end yields, so it needs no store.

        If a different file is already at `path`, it is kept beside the new one as NAME.1.bak.
        """
        estimate = replace(self._estimate, synthetic=self.synthetic)
        write_whole(user_path(path), fit_text(estimate, self._sample).encode(), keep_old=True)

    @cached_property
    def _default_results(self) -> FitResults:
        curve = FilteredCurve(self._estimate, self._sample) if self._sample else None
        return FitResults(self._estimate, curve)


def results_of(fit: ShadowFit, maturity: str | None, base: str | date | None) -> FitResults:
    if maturity is None and base is None:
        return fit._default_results
    results = replace(
        fit._default_results,
        maturity=None if maturity is None else whole_months(maturity),
        base=None if base is None else parse_month(base, "The base month"),
    )
    results.table("effect")  # refuses choices that would otherwise be ignored
    return results


def result_to_show(
    shown: ShadowFit | Result, name: str | None, maturity: str | None, base: str | date | None
) -> Result:
    """Return a fit's table `name`, or else the one table that a frame holds."""
    if isinstance(shown, ShadowFit):
        usual = "rate" if shown._sample else "parameters"
        return results_of(shown, maturity, base).result(usual if name is None else name)
    if maturity is not None or base is not None:
        raise UsageError(
            "This frame is already computed. Give `effect_maturity` and `base` to `table`."
        )
    held = shown.context["table"]
    if name is not None and choose(name, (*TABLES, PATHS), "table") != held:
        raise UsageError(f"This frame holds the table {held!r}, not {name!r}. Pass the fit itself.")
    return shown
