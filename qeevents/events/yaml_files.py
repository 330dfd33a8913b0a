"""Events files in YAML or JSON."""

from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from qeevents.base.errors import DataError, suggestion
from qeevents.base.paths import short_path
from qeevents.events.listing import (
    HEADINGS,
    NEAR,
    TEXT_FIELDS,
    Listing,
    counted_columns,
    field_named,
    near_miss,
)
from qeevents.events.notes import keys_not_used
from qeevents.readers.formats.yaml_file import read_yaml
from qeevents.readers.grid import folded

SETTING_KEYS = ("window", "model", "forecast_dummy", "exclude_events")
_TOP_KEYS = ("events", "bank", *SETTING_KEYS)
_EXAMPLE = "- {date: 2020-03-18, group: QE, label: PEPP launch}"


def yaml_listing(path: Path) -> Listing:
    content = read_yaml(path)
    given = content if isinstance(content, dict) else {"events": content}
    top: dict[str, Any] = {
        folded(str(key)).replace(" ", "_").replace("-", "_"): given[key] for key in given
    }
    if "events" not in top and "note_details" in top:  # as `events --out NAME.json` writes it
        rows = (row for row in top.get("rows") or () if isinstance(row, dict))
        top = {"events": [{key: value or "" for key, value in row.items()} for row in rows]}
    listed = top.pop("events", None)
    if not isinstance(listed, list) or not listed:
        raise DataError(
            f"{path} lists no events. Start it with `events:` and add lines like `{_EXAMPLE}`."
        )
    outranked = {key for entry in listed if isinstance(entry, dict) for key in _outranked(entry)}
    entries = [
        _entry(entry, f"{path}, event {at}", outranked) for at, entry in enumerate(listed, start=1)
    ]
    keys = dict.fromkeys(key for entry in entries for key in entry)
    for key in keys:
        _refuse_slips(key, entries, path)
    columns = [(key, [entry.get(key) or "" for entry in entries]) for key in keys]
    unused = [key for key in top if key not in _TOP_KEYS]
    notes = [keys_not_used(path.name, unused, _TOP_KEYS)] if unused else []
    about = {key: value for key, value in top.items() if key in _TOP_KEYS}
    return Listing(str(path), counted_columns(f"{short_path(path)}, event", columns), about, notes)


def _outranked(keys: Iterable[object]) -> Iterator[str]:
    """Yield the keys that stand beside a better one for their field, as `name` beside `label`."""
    for name, spellings in HEADINGS.items():
        rivals = [key for key in map(str, keys) if folded(key) in spellings]
        yield from sorted(rivals, key=lambda key: (key != name, spellings.index(folded(key))))[1:]


def _entry(entry: object, place: str, outranked: set[str]) -> dict[str, str | None]:
    if isinstance(entry, str):
        return {"date": entry.strip()}
    if not isinstance(entry, dict):
        raise DataError(f"{place} is not an event. Write it like `{_EXAMPLE}`.")
    fields: dict[str, str | None] = {}
    for key, value in entry.items():
        name = field_named(str(key))
        if name is None or key in outranked:
            name = str(key).strip()
        if name == "country" and isinstance(value, list):
            fields[name] = ";".join(map(str, value))
        elif isinstance(value, dict | list):
            raise DataError(f"{place}: the {name} must be text. Put quotation marks around it.")
        else:
            fields[name] = None if value is None else str(value).strip()
    if not fields.get("date"):
        near = next((key for key in fields if key != "date" and near_miss(key, ["date"])), None)
        hint = f" Is {near!r} meant to be 'date'?" if near else ""
        raise DataError(f"{place} has no date.{hint} Write it like `{_EXAMPLE}`.")
    return fields


def _refuse_slips(key: str, entries: list[dict[str, str | None]], path: Path) -> None:
    """A key of the user's own is welcome, but not a misspelling or the tail of a label."""
    if field_named(key):
        return
    holders = {at: entry for at, entry in enumerate(entries, start=1) if key in entry}
    values = [entry[key] for entry in holders.values()]
    lacking = [name for name in TEXT_FIELDS if not any(name in each for each in holders.values())]
    meant = get_close_matches(folded(key), lacking, 1, NEAR)
    if meant or all(value is None for value in values):
        raise DataError(
            f"{path}, event {min(holders)}: unknown key {key!r}."
            f"{suggestion(key, meant)} Correct it, or give it a value and a "
            "name of its own. Text that holds a comma needs quotation marks."
        )
