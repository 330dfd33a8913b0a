"""Which codes to ask of which provider, for the providers, curves and series that a user names."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from qeevents.base.arguments import texts
from qeevents.base.caller import either, option
from qeevents.base.errors import DataError, UsageError
from qeevents.base.notes import CAUTION, INFO, Note, kind
from qeevents.base.text import listing, suggestion
from qeevents.download.provider import Provider, by_series
from qeevents.download.providers import (
    bde,
    bdi,
    boe,
    bpstat,
    bundesbank,
    ecb,
    eurostat,
    fred,
    nbb,
    riksbank,
)
from qeevents.download.published import FILES
from qeevents.download.remedies import load_command
from qeevents.quotes.countries import in_euro_area
from qeevents.quotes.mixtures import other_sources, source_labels
from qeevents.quotes.names import SeriesName, parse_curve
from qeevents.quotes.series import Quotes

PROVIDERS = {
    module.PROVIDER.key: module.PROVIDER
    for module in (bpstat, ecb, bundesbank, bde, fred, bdi, boe, nbb, riksbank, eurostat)
}
"""Of two providers that have a series, the earlier supplies it."""
EURO_AREA, CURRENT = "euro-area", "euro-area-current"
_ONLY_IF_NAMED = ("nbb", "riksbank")
"""A series that Eurostat has too comes from these only by name, as scripts rely on its source."""

_Offers = dict[str, list[SeriesName]]
"""Series by their provider's key."""


@dataclass(frozen=True)
class Wanted:
    """One series, with the one provider that is asked for it."""

    name: SeriesName
    provider: Provider
    code: str


def words_in(what: str | Iterable[str] | None) -> list[str]:
    return [word.strip() for text in texts(what, "what") for word in text.split(",")]


def select(what: str | Iterable[str] | None) -> tuple[list[Wanted], list[Note]]:
    """With nothing named, take Portugal's curve and the AAA curve at the same maturities."""
    in_turn = sorted(PROVIDERS, key=lambda key: key in _ONLY_IF_NAMED)
    usual = {key: list(by_series(PROVIDERS[key].codes)) for key in in_turn}
    offered = {
        key: by_series([*each.codes, *each.further_codes]) for key, each in PROVIDERS.items()
    }
    known = {key: list(offered[key]) for key in in_turn}
    named = [_named(word, usual, known) for word in words_in(what)]
    named = named or [_over_aaa("bpstat", usual)]
    chosen: dict[SeriesName, Wanted] = {}
    notes = []
    for key, provider in PROVIDERS.items():
        asked = {name for each in named for name in each.get(key, ())}
        for name, code in offered[key].items():
            if name in asked and name in chosen:
                notes.append(
                    national_source_preferred(name, chosen[name].provider.name, provider.name)
                )
            elif name in asked:
                chosen[name] = Wanted(name, provider, code)
    return list(chosen.values()), notes


def _over_aaa(key: str, usual: _Offers) -> _Offers:
    """A provider's yields, and the AAA curve to stand in for the risk-free rate beside them."""
    return {key: usual[key], "ecb": [replace(name, issuer="AAA") for name in usual[key]]}


def _current(usual: _Offers) -> _Offers:
    """Each euro country's 10y yield from a provider that still publishes it, and the AAA 10y."""
    chosen: dict[SeriesName, str] = {}
    for key in (key for key in usual if key != "eurostat"):
        for name in usual[key]:
            if name.maturity == "10y" and in_euro_area(name.issuer):
                chosen.setdefault(name, key)
    return {key: [name for name in chosen if chosen[name] == key] for key in chosen.values()}


def _named(word: str, usual: _Offers, known: _Offers) -> _Offers:
    if word.lower() in usual:
        return {word.lower(): usual[word.lower()]}
    if word.lower() == EURO_AREA:
        return _over_aaa("eurostat", usual)
    if word.lower() == CURRENT:
        return _current(usual)
    if word.count(".") > 1:
        name = SeriesName.parse(word)
        for key, names in known.items():
            if name in names:
                return {key: [name]}
        raise _not_offered(name, usual, known)
    if word.lower().startswith(("yield.", "ois.")):
        curve = parse_curve(word)
        if found := _curve(curve, usual) or _curve(curve, known):
            return found
    raise _unknown(word, usual)


def _curve(curve: str, usual: _Offers) -> _Offers:
    for key, held in usual.items():
        if names := [name for name in held if name.curve == curve]:
            return {key: names}
    return {}


def _not_offered(name: SeriesName, usual: _Offers, known: _Offers) -> UsageError:
    offers = _curve(name.curve, usual) or _curve(name.curve, known)
    others = [each.maturity for held in offers.values() for each in held]
    if not others:
        return _unknown(str(name), usual)
    return UsageError(
        f"No free provider has {name}. For {name.curve}, choose from: {listing(others, 20)}; "
        f"or export it from a terminal and use {load_command()}."
    )


def _unknown(word: str, usual: _Offers) -> UsageError:
    if word.lower() in FILES:
        call = either(f"qeevents download {word}", f'qeevents.download_file("{word}")')
        return UsageError(f"{word} is a file, and no quotes. Fetch it apart: `{call}`.")
    national = (name.curve for key, held in usual.items() if key != "eurostat" for name in held)
    curves = list(dict.fromkeys(national))
    # The nearest spelling of a curve is another country, which is no help.
    near = "" if "." in word else suggestion(word, [*usual, EURO_AREA, CURRENT, *FILES, *curves])
    return UsageError(
        f"Cannot download {word!r}.{near} Name {EURO_AREA}, {CURRENT}, a provider "
        f"({listing(usual, 20)}), a curve ({listing([*curves, 'ois.SONIA'], 20)}, or any euro "
        "country's), a series of one, or a file "
        f"({listing(FILES)}). Export anything else, such as CDS and the euro's OIS rates, from a "
        f"terminal and use {load_command()}."
    )


_LAID_OVER_FILES = ("bpstat", "ecb", "bundesbank", "bde", "fred")
"""These providers may update a series that came from a file, with a warning. Scripts rely on it."""


def spare_other_sources(
    wanted: Sequence[Wanted], stored: Quotes
) -> tuple[list[Wanted], list[Note]]:
    """Leave out the series that are stored from another source, and return notes on those."""
    if stored.synthetic:
        return list(wanted), []  # the store refuses real quotes, and says why
    free, spared = [], dict[str, list[Wanted]]()
    for each in wanted:
        others = other_sources(stored, each.name, each.provider.name)
        harmonised = any(source.provider == PROVIDERS["eurostat"].name for source in others)
        if not others or (each.provider.key in _LAID_OVER_FILES and not harmonised):
            free.append(each)
        else:
            spared.setdefault(each.provider.name, []).append(each)
    notes = []
    for provider, group in spared.items():
        names = [each.name for each in group]
        held = [source for name in names for source in other_sources(stored, name, provider)]
        notes.append(series_left_alone(names, source_labels(held), provider))
    if not free:
        raise DataError(" ".join([*map(str, notes), "Nothing was stored."]))
    return free, notes


@kind(INFO)
def national_source_preferred(series: object, provider: str, other: str) -> str:
    return f"{series} is taken from {provider} alone, and not from {other}."


@kind(CAUTION)
def series_left_alone(series: Sequence[object], held: Sequence[str], provider: str) -> str:
    remove = either("`qeevents remove`", "`qeevents.remove_series`")
    return (
        f"Not fetched from {provider}: {listing(series, 25)}, already stored from "
        f"{listing(held)}. Two sources in one series would show false moves. To change source, "
        f"use {remove} first, or name another {option('store')}."
    )
