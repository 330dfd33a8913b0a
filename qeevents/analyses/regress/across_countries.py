"""Panel regressions: a row for each country and event, and a dummy for each country."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np
from numpy.typing import NDArray

from qeevents.analyses.regress import notes
from qeevents.analyses.regress.changes import YieldChanges
from qeevents.analyses.regress.clustered import PanelDesign
from qeevents.analyses.regress.fits import (
    Fit,
    Record,
    at_each_horizon,
    cannot_tell_apart,
    fit_notes,
    on_side,
    too_few_events,
    with_contrast,
)
from qeevents.analyses.regress.least_squares import collinear_regressors
from qeevents.analyses.regress.sample import Sample
from qeevents.analyses.regress.settings import Specification
from qeevents.analyses.study.fitting import Study
from qeevents.analyses.study.raw_changes import change_in
from qeevents.base.arrays import Days, Floats, Integers
from qeevents.base.caller import option
from qeevents.base.errors import DataError
from qeevents.base.notes import Note
from qeevents.base.text import listing
from qeevents.events.event import COUNTRY_SEPARATOR
from qeevents.quotes.names import SeriesName
from qeevents.quotes.units import NOISE_BP

_FEW_CLUSTERS, _FEWEST_DAYS = 20, 3
_MUCH_OVERLAP = 0.25
"""The share of event days whose change runs into the next one's, beyond which a note warns."""
_REASONS = {
    "data_begin": "lie outside the data",
    "data_end": "lie outside the data",
    "no_common_days": "lie outside the data",
    "no_data_between": "fall in a gap in the quotes",
    "in_a_stale_run": "have stale quotes",
}


@dataclass(frozen=True)
class PanelRegressions:
    """The regressions of one maturity. A yield with no event only serves for comparison."""

    study: Study
    yields: Sequence[YieldChanges]
    sample: Sample
    spec: Specification

    def rows_and_notes(self) -> tuple[list[Record], list[Note]]:
        if self.spec.relative:
            self._require_something_to_compare()
        if (contrast := self.spec.contrast) and contrast.of_countries:
            held = {one.panel.country for one in self.yields}
            for side, name in self.spec.sides:
                if not any(contrast.side_of("", country) == side for country in held):
                    raise DataError(
                        f"The panel has no country of the side {name}. Load its quotes, or add it "
                        f"to {option('country')}."
                    )
        channels = dict.fromkeys(each for one in self.yields for each in one.panel.channels)
        channels |= dict.fromkeys(one.panel.whole for one in self.yields)
        said = self._notes_on_losses()
        lead, rows, fitted = list(map(str, said)), [], []
        failures = {}
        for channel in channels:
            try:
                fits, skipped = at_each_horizon(
                    self.spec.changes_end, partial(self._fits_at, channel), []
                )
            except DataError as error:
                failures[channel] = error
                continue
            fitted += fits
            said += skipped
            rows += [self._keys(fit) | row for fit in fits for row in fit.rows()]
        if not fitted:
            raise DataError(" ".join([*lead, str(list(failures.values())[-1])]))
        said += [notes.no_panel_of(name, str(error)) for name, error in failures.items()]
        splits = list(dict.fromkeys(one.panel.plan.recipe.split for one in self.yields))
        said += [notes.panel_splits_differ(splits)] if len(splits) > 1 else []
        return rows, [
            *said,
            *self._notes_on_overlap(),
            *panel_notes(fitted, self.sample, self.spec),
        ]

    def _require_something_to_compare(self) -> None:
        if len(self.yields) < 2:
            raise DataError(
                f"There is no other country to compare with. Add some to {option('country')}."
            )
        all_alike = len({tuple(sorted(one.rows)) for one in self.yields}) == 1
        if all_alike and not (self.spec.contrast and self.spec.contrast.of_countries):
            raise DataError(
                "Every event applies to every country, so at each one the relative changes add up "
                "to zero, and nothing can explain them. Give the events a column `country`, or "
                f"leave out {option('relative')}."
            )

    @cached_property
    def _cluster_days(self) -> Days:
        """Each event's earliest day 0. A country whose holiday delays it still shares its news."""
        dates, date_of = np.unique(self.sample.events["date"], return_inverse=True)
        earliest = np.full(len(dates), np.datetime64("9999-12-31"))
        for one in self.yields:
            placed = one.placement.usable(0)
            days = one.panel.days[one.placement.day_0[placed]]
            np.minimum.at(earliest, date_of[one.rows[placed]], days)
        return np.asarray(earliest[date_of])

    def _having(self, channel: str) -> list[YieldChanges]:
        """List the yields with a channel, but for one where it is zero by construction."""
        held = [one for one in self.yields if channel in one.panel.shown]
        return [one for one in held if not one.panel.is_zero_by_construction(channel)] or held

    def _fits_at(self, channel: str, end: int) -> list[Fit]:
        fits = []
        for side, name in self.spec.sides:
            parts = [self._rows(one, channel, end, side) for one in self._having(channel)]
            change, *design = (np.concatenate(column) for column in zip(*parts, strict=True))
            kept = ~np.isnan(change)
            rows = PanelDesign(*(column[kept] for column in design))
            with on_side(name):
                fit = panel_fit(channel, change[kept], rows, self.sample.on, self.spec)
            fits.append(replace(fit, horizon=end, side=name))
        return with_contrast(fits, self.spec.contrast)

    def _rows(
        self, one: YieldChanges, channel: str, end: int, side: int | None
    ) -> tuple[Floats, Floats, NDArray[np.str_], Days]:
        day_0, first_event, regressors = one.event_days(one.usable(end, side))
        start, stop = day_0 + self.spec.base, day_0 + end
        change = change_in(one.panel, channel, start, stop)
        if self.spec.relative:
            change -= self._mean_of_the_others(one, channel, start, stop)
            change[np.abs(change) < NOISE_BP] = 0  # a rate that all countries share cancels
        countries = np.full(len(day_0), one.panel.country)
        return change, regressors, countries, self._cluster_days[one.rows[first_event]]

    def _mean_of_the_others(
        self, one: YieldChanges, channel: str, start: Integers, stop: Integers
    ) -> Floats:
        """Average the other countries' changes between the same two dates; NaN if none has one.

        The change in their mean level would jump whenever a country's quotes began or ended.
        """
        total, count = np.zeros(len(start)), np.zeros(len(start))
        for other in self._having(channel):
            if other is not one:
                first, last, held = other.placement.between(*one.panel.days[[start, stop]])
                total[held] += change_in(other.panel, channel, first[held], last[held])
                count += held
        return total / np.where(count, count, np.nan)

    def _keys(self, fit: Fit) -> dict[str, str]:
        used = [one for one in self.yields if one.panel.country in fit.countries]
        keys = [self._keys_by_yield[one.bond] for one in used if fit.channel in one.panel.shown]
        return {
            name: ",".join(dict.fromkeys(filter(None, (each[name] for each in keys))))
            for name in keys[0]
        }

    @cached_property
    def _keys_by_yield(self) -> dict[SeriesName, dict[str, str]]:
        return {one.bond: one.keys(self.study, self.spec.changes_end) for one in self.yields}

    def _notes_on_losses(self) -> list[Note]:
        """Count the rows that the shortest change lacks, by reason."""
        end = min(self.spec.changes_end, key=lambda end: abs(end - self.spec.base))
        lost: Counter[str] = Counter()
        total = 0
        for one in self.yields:
            wanted = np.array([not self.spec.contrast or s is not None for s in one.sides], bool)
            usable = one.usable(end) & wanted
            total += int(wanted.sum())
            for event in np.flatnonzero(wanted & ~usable).tolist():
                reason = one.placement.obstacle(event, end).kind
                lost[_REASONS.get(reason, "span a change of bond or contract")] += 1
            for side, _ in self.spec.sides:
                change = self._rows(one, one.panel.whole, end, side)[0]
                lost["have no other country's change to compare with"] += np.isnan(change).sum()
                merged = int(one.usable(end, side).sum()) - len(change)
                lost["join another event on the same trading day"] += merged
        applied = {row for one in self.yields for row in one.rows.tolist()}
        elsewhere = len(self.sample.events) - len(applied)
        lost["are for countries outside the panel"] = elsewhere
        counts = {reason: int(count) for reason, count in lost.items() if count}
        return [notes.panel_rows_left_out(total + elsewhere, counts)] if counts else []

    def _notes_on_overlap(self) -> Iterator[Note]:
        for end in sorted(self.spec.changes_end, key=lambda end: abs(end - self.spec.base)):
            used = np.concatenate([one.rows[one.usable(end)] for one in self.yields])
            days = np.unique(self._cluster_days[used])
            close = np.busday_count(days[:-1], days[1:]) < abs(end - self.spec.base)
            if close.sum() > _MUCH_OVERLAP * len(days):
                horizon = end if self.spec.horizons else None
                yield notes.panel_changes_overlap(int(close.sum()), len(days), horizon)
                return


def panel_outcome_fits(sample: Sample, spec: Specification) -> list[Fit]:
    """Regress a column of the events, each of which is one country's."""
    events, outcome = sample.events, str(sample.outcome)
    countries = np.array(events.get("country", [""] * len(events)), dtype=str)
    if (unclear := (countries == "") | (np.char.count(countries, COUNTRY_SEPARATOR) > 0)).any():
        raise DataError(
            f"A panel of {outcome} needs one country for each event, in the column `country`, and "
            f"the event on {events['date'].iloc[int(unclear.argmax())]:%Y-%m-%d} has not. Add it."
        )
    sides = list(map(spec.side_of, events["group"], countries))
    days, fits = events["date"].to_numpy("datetime64[D]"), []
    for side, name in spec.sides:
        kept = np.array([each == side for each in sides])
        rows = PanelDesign(events[sample.on].to_numpy(float)[kept], countries[kept], days[kept])
        with on_side(name):
            fit = panel_fit(outcome, events[outcome].to_numpy(float)[kept], rows, sample.on, spec)
        fits.append(replace(fit, side=name))
    return with_contrast(fits, spec.contrast)


def panel_fit(
    name: str, outcome: Floats, rows: PanelDesign, on: Sequence[str], spec: Specification
) -> Fit:
    _require_identified(rows, on, spec.cluster)
    days, countries = (rows.clusters[way][0].tolist() for way in ("day", "country"))
    slopes = rows.fit(outcome, spec.cluster)
    return Fit(name, None, on, days, slopes, len(outcome), spec.errors, countries=tuple(countries))


def _require_identified(rows: PanelDesign, on: Sequence[str], cluster: Sequence[str]) -> None:
    days, countries = (len(rows.clusters[way][0]) for way in ("day", "country"))
    if days < _FEWEST_DAYS:
        raise too_few_events(on, _FEWEST_DAYS, days)
    if "country" in cluster and countries < 2:
        raise DataError(f"One country is only one cluster. Give {option('cluster', 'day')}.")
    if not on:
        return
    if len(rows.days) < (needed := countries + len(on) + 2):
        raise too_few_events(on, needed, len(rows.days))
    names, within = np.array(on), rows.within(rows.regressors)
    if (constant := np.ptp(within, axis=0) <= 1e-12 * np.abs(rows.regressors).max(axis=0)).any():
        raise DataError(
            f"There is no variation in {listing(names[constant])} within any country, and each "
            f"country has a dummy already. Take that out of {option('on')}."
        )
    if (collinear := collinear_regressors(within)).any():
        among = f"the {len(within)} rows used, given the countries' dummies"
        raise cannot_tell_apart(names[collinear], among, f"Take one out of {option('on')}.")
    for way in cluster or ["day"]:
        if lone := rows.lone_cluster(way):
            raise DataError(
                f"The {way} {lone[0]} alone fixes the coefficient of {listing(names[lone[1]])}, "
                f"so errors by {way} cannot be measured. Take that out of {option('on')}."
            )


def panel_notes(fits: Sequence[Fit], sample: Sample, spec: Specification) -> Iterator[Note]:
    for way in spec.cluster:
        fewest = min(len(fit.days if way == "day" else fit.countries) for fit in fits)
        if fewest < _FEW_CLUSTERS:
            yield notes.few_clusters(way, fewest)
    if len({country for fit in fits for country in fit.countries}) == 1:
        yield notes.panel_of_one_country(fits[0].countries[0])
    slopes = (fit.slopes.estimates for fit in fits)
    shown = slice(len(sample.on) or 1)
    if len(spec.cluster) > 1 and any(
        ((e.variance <= 0) & (e.coef != 0))[shown].any() for e in slopes
    ):
        yield notes.negative_variance()
    yield from fit_notes(fits, list(sample.events.columns), projected=bool(spec.horizons))
