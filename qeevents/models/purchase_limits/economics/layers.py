"""Applying changes to a scenario: another file's keys, a list of debt, or options."""

from collections.abc import Mapping
from typing import Any

from qeevents.base.validation import validated
from qeevents.models.purchase_limits.economics.rules import Rules
from qeevents.models.purchase_limits.economics.scenario import Input, Scenario
from qeevents.quotes.months import month_number, month_text

Content = Mapping[str, Any]
"""What a scenario file holds, before it has been checked."""

_NOT_INHERITED = {"title", "based_on", "bond_file", "bucket_file"}
# The depth to which each section merges key by key. Below it, new values replace old ones.
_DEPTHS = {"rules": 2, "changes": 3, "profiles": 1, "issuers": 2, "programmes": 3, "assumed": 1}
_SUPERSEDES = {
    "profile": ("buckets", "bonds"),
    "buckets": ("profile", "bonds", "debt_bn", "total_debt_bn"),
    "bonds": ("profile", "buckets", "debt_bn", "total_debt_bn"),
    "debt_bn": ("total_debt_bn",),
    "total_debt_bn": ("debt_bn",),
    "legacy_bn": ("legacy_path",),
    "legacy_path": ("legacy_bn",),
}
_SUPPLIES: dict[str, tuple[Input, ...]] = {
    "profile": ("maturities",),
    "buckets": ("debt", "maturities"),
    "bonds": ("debt", "maturities"),
    "debt_bn": ("debt",),
    "total_debt_bn": ("debt",),
    "price": ("price",),
    "yield_pct": ("yield",),
    "legacy_bn": ("legacy",),
    "legacy_path": ("legacy",),
    "issuance_bn": ("issuance",),
}


def overlaid(base: Scenario, layer: Content, source: str) -> Scenario:
    """Return `base` with the keys of `layer`. An input that is replaced is no longer assumed."""
    content = base.model_dump(exclude_unset=True, exclude=_NOT_INHERITED)
    start = str(layer.get("start", base.start)).strip()
    if start != base.start:
        _date_holdings(content, base)
    _drop_overridden_changes(content, _mapping(layer.get("rules")), start)
    for name, given in _mapping(layer.get("issuers")).items():
        if name in base.issuers:
            _drop_superseded(content, name, _keys_given(_mapping(given)))
    for key, value in layer.items():
        content[key] = _merged(content.get(key), value, _DEPTHS.get(key, 0))
    return validated(Scenario, content, source)


def with_rules_throughout(scenario: Scenario, rules: Content, source: str) -> Scenario:
    """Set some rules for every month, whatever the scenario's changes say of them."""
    validated(Rules, rules, source)  # so that an error is reported once, not for every change
    changes = dict.fromkeys(scenario.changes, rules)
    return overlaid(scenario, {"rules": rules, "changes": changes}, source)


def _date_holdings(content: dict[str, Any], base: Scenario) -> None:
    """Holdings keep their own date when the start is moved."""
    month_before = month_text(month_number(base.start) - 1)
    for name, issuer in base.issuers.items():
        for programme, held in issuer.holdings.items():
            content["issuers"][name][programme]["as_of"] = held.as_of or month_before


def _drop_overridden_changes(content: dict[str, Any], rules: Content, start: str) -> None:
    """`rules` apply at the start, so remove their keys from inherited changes up to then."""
    for month, change in content.get("changes", {}).items():
        if month <= start:
            for key in rules.keys() - {"capital_key"}:
                change.pop(key, None)
            for country in _mapping(rules.get("capital_key")):
                change.get("capital_key", {}).pop(country, None)


def _mapping(value: object) -> Content:
    """Treat a value that is not a mapping as empty. Schema validation reports it later."""
    return value if isinstance(value, Mapping) else {}


def _merged(old: object, new: object, depth: int) -> object:
    if not (depth and isinstance(old, Mapping) and isinstance(new, Mapping)):
        return new
    return {**old, **{key: _merged(old.get(key), value, depth - 1) for key, value in new.items()}}


def _keys_given(issuer: Content) -> set[str]:
    """An issuer's own keys, and those that its buckets or bonds give in its place."""
    listed = issuer.get("buckets") or issuer.get("bonds")
    parts = [set(_mapping(part)) for part in listed] if isinstance(listed, list) else []
    everywhere = set.intersection(*parts) if parts else set()
    legacy = {"legacy_bn"} if any("legacy_bn" in part for part in parts) else set()
    return set(issuer) | everywhere | legacy


def _drop_superseded(content: dict[str, Any], name: str, keys: set[str]) -> None:
    """Drop what the new `keys` of an issuer supersede, and unmark those inputs as assumed."""
    for key in keys:
        for old in (key, *_SUPERSEDES.get(key, ())):
            content["issuers"][name].pop(old, None)
    supplied = {each for key in keys for each in _SUPPLIES.get(key, ())}
    for assumption in content.get("assumed", {}).values():
        if assumption["input"] in supplied:
            marked = content["issuers"] if (named := assumption.get("issuers")) is None else named
            assumption["issuers"] = [other for other in marked if other != name]
