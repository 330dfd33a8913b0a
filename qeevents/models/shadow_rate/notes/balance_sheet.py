"""Notes on the balance sheet and its effect."""

from collections.abc import Sequence
from datetime import date

from qeevents.base.caller import either, option
from qeevents.base.notes import CAUTION, INFO, SERIOUS, kind
from qeevents.base.text import listing


@kind(CAUTION)
def no_paths_given(size: float, duration: float) -> str:
    return f"No balance-sheet paths were given, so {held_at(size, duration)}."


@kind(CAUTION)
def synthetic_balance_sheet() -> str:
    return "The quotes are real, but the balance sheet is synthetic."


@kind(CAUTION)
def assumed_balance_sheet() -> str:
    where = either("`qeevents limits --table assumptions`", "the purchases' table `assumptions`")
    return f"The balance sheet rests on assumed inputs: see {where}."


@kind(CAUTION)
def one_programme_only() -> str:
    return (
        "Only these holdings count, so duration leaps from zero at their launch. Parameters "
        "estimated on the whole balance sheet would overstate the effect, and a fit on these "
        "alone may give it the wrong sign. To add refinancing operations and other programmes, "
        "name the file in a scenario."
    )


@kind(INFO)
def nothing_held_before(launch: date) -> str:
    return f"Nothing is held before {launch:%Y-%m}, so size and duration start at zero."


@kind(INFO)
def holdings_stay_level(programmes: Sequence[str]) -> str:
    return f"No rule moves {listing(programmes)}, so those holdings stay at their last known level."


@kind(CAUTION)
def estimated_without_balance_sheet() -> str:
    return "These parameters were estimated without a balance sheet, so it has no effect here."


@kind(SERIOUS)
def effect_not_identified() -> str:
    return (
        "The balance sheet's effect is not identified: on real yields, paths given to the wrong "
        "months fit as well as the true ones, and can have as small a p-value. "
        f"{option('table', 'placebo')} tries that on this curve."
    )


@kind(SERIOUS)
def implausible_effect(loadings: Sequence[str], maturity: str, day: date, effect_bp: float) -> str:
    return (
        f"The effect has an IMPLAUSIBLE sign. By these parameters {_more(loadings)} raises yields, "
        f"and its changes {'lowered' if effect_bp > 0 else 'raised'} the {maturity} yield by "
        f"{abs(effect_bp):.0f} bp in {day:%Y-%m}. Do not quote that as the effect of QE or QT: "
        "the balance sheet and yields react to the same news, and the model cannot tell that "
        "from cause and effect."
    )


@kind(CAUTION)
def implausible_loading(loadings: Sequence[str]) -> str:
    return (
        f"By these parameters {_more(loadings)} raises the shadow rate, significantly. That sign "
        "is implausible, so do not read the loadings as effects of policy."
    )


@kind(CAUTION)
def effect_not_testable(maturity: str, day: date) -> str:
    return (
        f"The effect on the {maturity} yield in {day:%Y-%m} cannot be tested against zero, as the "
        "parameters have no covariance."
    )


@kind(CAUTION)
def effect_not_significant(
    maturity: str, day: date, effect_bp: float, low_bp: float, high_bp: float
) -> str:
    return (
        f"The effect on the {maturity} yield in {day:%Y-%m}, {effect_bp:z.1f} bp, is not "
        f"distinguishable from zero: its 95% interval runs from {low_bp:z.1f} to {high_bp:z.1f} bp."
    )


def _more(loadings: Sequence[str]) -> str:
    words = {"size": "larger", "duration": "longer"}
    return f"a {' or '.join(words[name] for name in loadings)} balance sheet"


def held_at(size: float, duration: float) -> str:
    level = f"{size:.1f}% of GDP and {duration:.1f} years" if size or duration else "zero"
    return f"the balance sheet is held at {level}, and the latent factors take up its changes"
