"""Notes on each yield of a study: its split, its days, and the series behind it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

from qeevents.base.caller import option
from qeevents.base.notes import CAUTION, INFO, SERIOUS, Note, kind
from qeevents.base.text import listing
from qeevents.channels.cds import NEW_DEFINITIONS, one_leg_steps, unadjusted_rolls
from qeevents.channels.panel import Panel, Signalling, is_spliced
from qeevents.channels.risk_free import PublishedPremium, currency_area, currency_of
from qeevents.channels.selection import Selection
from qeevents.channels.split_choice import selected_bonds
from qeevents.estimation.method import Method
from qeevents.quotes.calendar import has_calendar
from qeevents.quotes.countries import ISDA_COUNTRIES, euro_entry
from qeevents.quotes.names import SeriesName


class YieldNotes:
    """Collects notes by yield, so that a note that applies to several yields is written once."""

    def __init__(self, *notes: Note) -> None:
        self._bonds: dict[Note, list[SeriesName]] = {note: [] for note in notes}

    def add(self, note: Note, bond: SeriesName | None = None) -> None:
        self._bonds.setdefault(note, []).extend([bond] if bond else [])

    @property
    def notes(self) -> tuple[Note, ...]:
        return tuple(
            note.placed(_bond_list(bonds), bonds) if bonds else note
            for note, bonds in self._bonds.items()
        )


def _bond_list(bonds: list[SeriesName]) -> str:
    if any(bond.kind != "yield" for bond in bonds):
        return listing(dict.fromkeys(bonds), 12)
    maturities: dict[str, list[str]] = {}
    for bond in dict.fromkeys(bonds):
        maturities.setdefault(bond.issuer, []).append(bond.maturity)
    countries: dict[str, list[str]] = {}
    for country, held in maturities.items():
        countries.setdefault(listing(held, 12), []).append(country)
    return "; ".join(f"{listing(names, 30)} {held}" for held, names in countries.items())


def plan_notes(
    panel: Panel, selection: Selection, method: Method, reasons: list[Note]
) -> Iterator[Note]:
    """Yield the notes on one yield: its split, its span, and what its series are."""
    plan, span = panel.plan, _span(panel)
    if not selection.series:
        yield split_taken(plan.recipe.split, panel.curve(), span, plan.recipe.remark)
    yield from reasons
    if cause := plan.cut_short(plan.histories(panel.quotes)):
        yield earlier_days_left_out(cause)
    if panel.carried_back:
        yield estr_carried_back().as_detail()
    if selection.delivery_share and not plan.recipe.needs_basis:
        yield delivery_share_unused()
    if plan.market and method.model != "market":
        yield only_market_days(plan.market)
    yield from _foreign_rate(panel)
    yield from _series_notes(panel)
    yield from _cds_notes(panel)


def _cds_notes(panel: Panel) -> Iterator[Note]:
    plan, contracts = panel.plan, panel.plan.recipe.cds
    if contracts and contracts[0].maturity != panel.maturity:
        yield cds_of_another_maturity(contracts[0].maturity)
    if plan.cds_rolls == "adjust":
        for name in (name for name in panel.inputs if name.kind == "cds"):
            yield cds_rolls_subtracted(name)
            if left := unadjusted_rolls(panel.quotes[name], panel.days):
                yield cds_rolls_not_adjusted(name, left)
    if not len(panel.days) or _span(panel)[1] < NEW_DEFINITIONS:
        return
    for name in contracts:
        if (
            plan.recipe.split == "credit"
            and name.clause == "2003"
            and name.issuer in ISDA_COUNTRIES
        ):
            newer = (replace(name, currency=each, clause="2014") for each in ("EUR", "USD"))
            stored = [each for each in newer if each in panel.quotes][:1]
            term = "" if name.maturity == panel.maturity else f"{name.maturity}."
            yield contract_omits_redenomination(name, [f"{term}{n.currency}.2014" for n in stored])
        in_euros = replace(name, currency="EUR")
        is_quanto = name.currency == "USD" and in_euros in contracts
        if is_quanto and (warning := one_leg_steps(panel.quotes, name, in_euros)):
            yield warning


def _span(panel: Panel) -> list[date]:
    return panel.days[[0, -1]].tolist() if len(panel.days) else []


def _series_notes(panel: Panel) -> Iterator[Note]:
    span = _span(panel)
    for name in panel.plan.needs:
        if is_spliced(name) and span and span[0] < NEW_DEFINITIONS <= span[1]:
            yield spliced(name, NEW_DEFINITIONS)
        for source in panel.quotes.sources[name]:
            for assumption in filter(None, (source.assumption, *source.doubts)):
                yield assumed_when_loading(source.file, assumption)
            if source.mends:
                yield mended_when_loading(name, source.mends).as_detail()
    if panel.maturity and not has_calendar(panel.country):
        yield no_calendar()


def _foreign_rate(panel: Panel) -> Iterator[Note]:
    if rate := panel.plan.risk_free:
        foreign = [
            currency_of(rate.name, day) not in (None, currency_area(panel.country, day))
            for day in _span(panel)
        ]
        if any(foreign):
            entry = euro_entry(panel.country) if not foreign[-1] else None
            yield other_currency(rate.name.curve, entry)


def currency_notes(panel: Panel, selection: Selection) -> Iterator[Note]:
    """Warn if one risk-free curve, of a currency unknown to us, serves several currencies."""
    rate = panel.plan.risk_free
    if rate and len(panel.days) and currency_of(rate.name, last := _span(panel)[1]) is None:
        bonds = selected_bonds(panel.quotes, selection)
        if len({currency_area(bond.issuer, last) for bond in bonds}) > 1:
            yield one_curve_for_several_currencies(rate.name.curve)


def division_notes(panel: Panel, signalling: Signalling | None) -> Iterator[Note]:
    rate = panel.plan.risk_free
    if signalling and rate is None:
        yield nothing_to_divide()
    elif signalling and rate:
        if not isinstance(signalling, PublishedPremium):
            yield division_rests_on_a_model()
        yield from (*signalling.notes, *signalling.remarks(panel.quotes, rate.name.curve))


@kind(INFO)
def split_taken(split: str, curve: str, span: Sequence[date], detail: Note | None) -> str:
    against = f" against {curve}" if curve else ""
    days = f", {span[0]} to {span[1]}" if span else ""
    return f"split `{split}`{against}{days}{f'; {detail}' if detail else ''}."


@kind(CAUTION)
def earlier_days_left_out(reason: Note) -> str:
    return f"earlier days are left out, as {reason}."


@kind(CAUTION)
def spliced(series: object, day: date) -> str:
    return f"before {day}, {series} quotes a 2003 contract, so that day's step is no news."


@kind(SERIOUS)
def other_currency(curve: str, until: date | None) -> str:
    return (
        f"{curve} is a rate of another currency{f' before {until}' if until else ''}, so the "
        "spread over it is not a price of credit or redenomination risk."
    )


@kind(SERIOUS)
def one_curve_for_several_currencies(curve: str) -> str:
    return f"These countries have different currencies, yet {curve} is the risk-free rate of all."


@kind(INFO)
def estr_carried_back() -> str:
    return "before its first quote, €STR is carried back by EONIA's changes."


@kind(CAUTION)
def delivery_share_unused() -> str:
    return "this split has no ISDA basis, so the delivery share does nothing."


@kind(INFO)
def only_market_days(series: object) -> str:
    return f"only days on which {series} has a quote are used."


@kind(CAUTION)
def assumed_when_loading(file: str, assumption: str) -> str:
    return f"when loading {file}, {assumption}."


@kind(CAUTION)
def division_rests_on_a_model() -> str:
    return (
        "The division of the risk-free rate into signalling and term premium rests on the "
        "shadow-rate model and its fit; the standard errors take that division as given."
    )


@kind(CAUTION)
def nothing_to_divide() -> str:
    return "With the split `none` there is no risk-free rate for the fit to divide."


@kind(CAUTION)
def cds_of_another_maturity(maturity: str) -> str:
    return (
        f"the CDS is the {maturity} contract, so segmentation also holds the difference in credit "
        "risk between the two maturities."
    )


@kind(SERIOUS)
def contract_omits_redenomination(series: object, better: Sequence[str]) -> str:
    remedy = (
        f"{option('cds', better[0])} takes a contract that does"
        if better
        else "Load a 2014 contract"
    )
    return f"{series} does not cover redenomination, so that news counts as segmentation. {remedy}."


@kind(CAUTION)
def cds_rolls_not_adjusted(series: object, days: Sequence[date]) -> str:
    return f"{series} has too few rolls to measure its usual jump, so {listing(days, 4)} stay in."


@kind(CAUTION)
def cds_rolls_subtracted(series: object) -> str:
    return f"the usual jump of {series} at a roll is taken off its changes, the raw ones too."


@kind(INFO)
def mended_when_loading(series: object, mends: Sequence[str]) -> str:
    return f"{series} was mended: {'; '.join(mends)}."


@kind(CAUTION)
def no_calendar() -> str:
    return (
        "we have no calendar of this market's holidays, so a quote that was filled in on one "
        f"counts as a trading day. {option('blank')} leaves such dates out of a load."
    )
