"""What a reader must know about how a panel was made."""

from collections.abc import Iterator
from datetime import date

from qeevents.base.notes import Note
from qeevents.channels import notes
from qeevents.channels.discontinuities import is_spliced
from qeevents.channels.panel import Panel, Signalling
from qeevents.channels.risk_free import currency_area, currency_of
from qeevents.channels.selection import Selection
from qeevents.channels.split_choice import selected_bonds
from qeevents.channels.splits import NEW_DEFINITIONS
from qeevents.channels.term_premium import PublishedPremium
from qeevents.estimation.method import Method
from qeevents.quotes.euro import euro_entry


def plan_notes(
    panel: Panel, selection: Selection, method: Method, reasons: list[Note]
) -> Iterator[Note]:
    """Yield the notes on one yield: its split, its span, and what its series are."""
    plan, span = panel.plan, _span(panel)
    if not selection.series:
        yield notes.split_taken(plan.recipe.split, panel.curve(), span, plan.recipe.remark, reasons)
    if cause := plan.cut_short(plan.histories(panel.quotes)):
        yield notes.earlier_days_left_out(cause)
    if panel.carried_back:
        yield notes.estr_carried_back()
    if selection.delivery_share and not plan.recipe.needs_basis:
        yield notes.delivery_share_unused()
    if plan.market and method.model != "market":
        yield notes.only_market_days(plan.market)
    yield from _foreign_rate(panel)
    yield from _series_notes(panel)


def _span(panel: Panel) -> list[date]:
    return panel.days[[0, -1]].tolist() if len(panel.days) else []


def _series_notes(panel: Panel) -> Iterator[Note]:
    span = _span(panel)
    for name in panel.plan.needs:
        if is_spliced(name) and span and span[0] < NEW_DEFINITIONS <= span[1]:
            yield notes.spliced(name, NEW_DEFINITIONS)
        for source in panel.quotes.sources[name]:
            if source.assumption:
                yield notes.assumed_when_loading(source.file, source.assumption)


def _foreign_rate(panel: Panel) -> Iterator[Note]:
    if rate := panel.plan.risk_free:
        foreign = [
            currency_of(rate.name, day) not in (None, currency_area(panel.country, day))
            for day in _span(panel)
        ]
        if any(foreign):
            entry = euro_entry(panel.country) if not foreign[-1] else None
            yield notes.other_currency(rate.name.curve, entry)


def currency_notes(panel: Panel, selection: Selection) -> Iterator[Note]:
    """A curve of a currency that we do not know is still wrong for all but one of several."""
    rate = panel.plan.risk_free
    if rate and len(panel.days) and currency_of(rate.name, last := _span(panel)[1]) is None:
        bonds = selected_bonds(panel.quotes, selection)
        if len({currency_area(bond.issuer, last) for bond in bonds}) > 1:
            yield notes.one_curve_for_several_currencies(rate.name.curve)


def division_notes(panel: Panel, signalling: Signalling | None) -> Iterator[Note]:
    rate = panel.plan.risk_free
    if signalling and rate is None:
        yield notes.nothing_to_divide()
    elif signalling and rate:
        if not isinstance(signalling, PublishedPremium):
            yield notes.division_rests_on_a_model()
        yield from (*signalling.notes, *signalling.remarks(panel.quotes, rate.name.curve))
