"""Which yields to study, and the split with the most channels that their data allow."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from qeevents.base.arrays import Days
from qeevents.base.caller import option
from qeevents.base.errors import DataError
from qeevents.base.notes import Note
from qeevents.base.text import listing, suggestion
from qeevents.channels import notes
from qeevents.channels.panel import Plan
from qeevents.channels.risk_free import risk_free_rate
from qeevents.channels.selection import ALL, NAMED_SPLITS, SPLITS, Selection
from qeevents.channels.splits import RECIPES, NotApplicable, Recipe
from qeevents.quotes.countries import AAA, ECB_CURVES
from qeevents.quotes.names import SeriesName
from qeevents.quotes.quality import sparse_frequency
from qeevents.quotes.series import Quotes

DEFAULT_COUNTRY = "PT"


def selected_bonds(quotes: Quotes, selection: Selection) -> list[SeriesName]:
    """List the yields that were asked for. One that was named explicitly may not be stored."""
    if selection.series:
        return list(selection.series)
    stored = sorted({name.issuer for name in quotes.sources if name.kind == "yield"})
    if not stored:
        alone = "".join(
            f", or study a series alone, as with {option('series', str(name))}"
            for name in quotes.names[:1]
        )
        raise DataError(
            f"No government yield is stored. Load one, such as yield.PT.5y{alone}. "
            "`qeevents series` lists what is there."
        )
    countries = list(selection.countries) or [_default_country(quotes, stored)]
    if ALL in countries:
        countries = [
            each for each in stored if each not in ECB_CURVES or each in countries
        ] or stored
    bonds = []
    for country in countries:
        if country not in stored:
            raise DataError(
                f"No yield of {country} is stored.{suggestion(country, stored)} "
                f"Load one, or choose from: {listing(stored, 30)}."
            )
        maturities = selection.maturities or quotes.maturities(f"yield.{country}")
        bonds += [SeriesName("yield", country, maturity) for maturity in maturities]
    return bonds


def _default_country(quotes: Quotes, stored: list[str]) -> str:
    countries = [each for each in stored if each not in ECB_CURVES] or stored
    if DEFAULT_COUNTRY in countries:
        return DEFAULT_COUNTRY
    named = {
        name.issuer
        for name, sources in quotes.sources.items()
        if name.kind == "yield" and not all(source.inferred_from for source in sources)
    }
    if len(explicit := [each for each in countries if each in named]) == 1:
        return explicit[0]
    if len(countries) > 1:
        raise DataError(
            f"Choose a country with {option('country')}. Stored: {listing(countries, 30)}."
        )
    return countries[0]


@dataclass(frozen=True)
class SplitChoice:
    """One split: the plans that can make it, or the series or the rule that prevent it."""

    split: str
    plans: tuple[Plan, ...] = ()
    lacking: tuple[SeriesName, ...] = ()
    refusal: Note | None = None

    @property
    def obstacle(self) -> Note:
        if self.refusal:
            return self.refusal
        if all(name.kind == "cds" for name in self.lacking):
            if self.split == "credit":
                return notes.split_lacks_a_cds(self.lacking[0].issuer, self.lacking[0].maturity)
            if self.split == "relative":
                return notes.split_lacks_a_pair(self.lacking)
        return notes.split_lacks(self.lacking)


def split_choices(
    quotes: Quotes, bond: SeriesName, selection: Selection, market: SeriesName | None = None
) -> Iterator[SplitChoice]:
    """Say for each split, richest first, how it could be made."""
    rate = risk_free_rate(quotes, bond.issuer, bond.maturity, selection.risk_free)
    named, term = selection.split in NAMED_SPLITS, selection.cds.maturity or bond.maturity
    for split in (selection.split, "none") if named else SPLITS:
        try:
            recipes = list(RECIPES[split](bond.issuer, term, selection.benchmark, selection.cds))
            if split != "none" and rate is None:
                raise NotApplicable(notes.split_needs_a_curve(bond.issuer))
        except NotApplicable as error:
            yield SplitChoice(split, refusal=error.reason)
            continue
        plans = [
            Plan(
                bond,
                recipe,
                None if split == "none" else rate,
                market,
                selection.delivery_share,
                selection.cds_rolls,
            )
            for recipe in recipes
        ]
        lacks = [tuple(name for name in plan.needs if name not in quotes) for plan in plans]
        possible = tuple(plan for plan, lack in zip(plans, lacks, strict=True) if not lack)
        yield SplitChoice(split, possible, min(lacks, key=len))


@dataclass(frozen=True)
class Coverage:
    """A measure of how useful some trading days are: the events estimated, or the days covered."""

    noun: str
    count: Callable[[Days], int]
    settles_for_less: bool = False
    """Whether a split that covers less than half is still better than no split."""


def choose_plan(
    quotes: Quotes,
    bond: SeriesName,
    selection: Selection,
    coverage: Coverage,
    market: SeriesName | None = None,
) -> tuple[Plan, list[Note]]:
    """Take the first plan that covers over half of what the yield alone covers, and say why."""
    if selection.series:
        return Plan(
            bond, Recipe("none", rest=bond.kind), market=market, cds_rolls=selection.cds_rolls
        ), []
    if bond not in quotes:
        held = listing(quotes.maturities(bond.curve), 30)
        raise DataError(f"{bond} is not stored. Load it, or choose a maturity from: {held}.")
    if selection.risk_free and selection.split != "none":
        _require_rate(quotes, SeriesName.parse(f"{selection.risk_free}.{bond.maturity}"))
    choices = list(split_choices(quotes, bond, selection, market))

    def count(plan: Plan) -> int:
        return coverage.count(plan.trading_days(plan.histories(quotes)))

    whole = count(choices[-1].plans[0])
    if selection.split != "auto":
        choices = [_required(next(c for c in choices if c.split == selection.split), bond)]
    elif selection.cds:
        choices = _with_chosen_cds(choices, bond, selection)
    counts: list[tuple[int, Plan]] = []
    for plan in (plan for choice in choices for plan in choice.plans):
        counts.append((count(plan), plan))
        if counts[-1][0] > whole / 2:
            break
    chosen = _best_plan(counts, whole, coverage)
    passed_over = choices[: [choice.split for choice in choices].index(chosen.recipe.split)]
    said = _notes_on(passed_over, lambda each: _why_not(quotes, each, counts, whole, coverage.noun))
    if selection.split == "auto" and "redenomination" not in chosen.recipe.uses:
        relative = _relative_plans(quotes, bond, selection, market)
        if any(count(plan) > whole / 2 for plan in relative):
            said.append(notes.relative_gives_more_channels())
    return chosen, said


def _notes_on(passed_over: list[SplitChoice], why_not: Callable[[SplitChoice], Note]) -> list[Note]:
    by_reason: dict[Note, list[str]] = {}
    for choice in passed_over:
        if not (choice.split == "isda" and choice.refusal):
            by_reason.setdefault(why_not(choice), []).append(choice.split)
    return [notes.split_not_taken(splits, why).as_detail() for why, splits in by_reason.items()]


def _with_chosen_cds(
    choices: list[SplitChoice], bond: SeriesName, selection: Selection
) -> list[SplitChoice]:
    """A user who chose a CDS wants a split that uses it, so `auto` does not fall back on none."""
    wanted = ("credit",) if selection.cds.names_a_contract else ("quanto", "isda", "credit")
    choices = [choice for choice in choices if choice.split in wanted]
    if not any(choice.plans for choice in choices):
        credit = choices[-1]
        reason = credit.refusal or notes.split_lacks(credit.lacking)
        raise DataError(
            f"{bond.issuer} {bond.maturity} cannot be split with that CDS: {reason}. "
            f"`qeevents series` lists the contracts that {option('cds')} can name."
        )
    return choices


def _relative_plans(
    quotes: Quotes, bond: SeriesName, selection: Selection, market: SeriesName | None
) -> tuple[Plan, ...]:
    if selection.cds.names_a_contract:
        return ()
    return next(split_choices(quotes, bond, replace(selection, split="relative"), market)).plans


def _require_rate(quotes: Quotes, rate: SeriesName) -> None:
    """Require the risk-free rate. For the AAA curve, suggest a download and not a similar name."""
    if rate.issuer == AAA and rate not in quotes:
        raise DataError(
            f"{rate} is not stored. Load it, fetch it with `qeevents download {rate}`, "
            f"or leave out {option('risk_free')}."
        )
    quotes.require(rate)


def _required(choice: SplitChoice, bond: SeriesName) -> SplitChoice:
    start = f"The split `{choice.split}` cannot be made for {bond.issuer} {bond.maturity}"
    if choice.refusal:
        raise DataError(
            f"{start}: {choice.refusal}. Choose another, or leave {option('split')} out."
        )
    if not choice.plans:
        raise DataError(
            f"{start}: {choice.obstacle}. Load what it lacks, or leave {option('split')} out."
        )
    return choice


def _best_plan(counts: list[tuple[int, Plan]], whole: int, coverage: Coverage) -> Plan:
    last_count, last = counts[-1]
    best_count, best = max(counts[:-1] or counts, key=lambda pair: pair[0])
    if last.recipe.split == "none":
        # If nothing can be estimated, the richest split at least gives the expected columns.
        return best if not whole or (coverage.settles_for_less and best_count) else last
    return last if last_count > best_count else best


def _why_not(
    quotes: Quotes, choice: SplitChoice, counts: list[tuple[int, Plan]], whole: int, noun: str
) -> Note:
    reached = [(count, plan) for count, plan in counts if plan.recipe.split == choice.split]
    if not reached:
        lacks_cds = any(name.kind == "cds" for name in choice.lacking)
        if lacks_cds and not any(name.kind == "cds" for name in quotes.sources):
            return notes.split_lacks_any_cds()
        return choice.obstacle
    count, plan = max(reached, key=lambda pair: pair[0])
    cause = plan.cut_short(plan.histories(quotes))
    return notes.split_covers_too_little(count, whole, noun, cause)


def require_daily(quotes: Quotes, plan: Plan) -> None:
    for name in (*plan.needs, *filter(None, [plan.market])):
        if spacing := sparse_frequency(quotes[name].days):
            raise DataError(
                f"{name} holds {spacing} quotes, and an event study needs daily ones. "
                "Export it again at daily frequency."
            )
