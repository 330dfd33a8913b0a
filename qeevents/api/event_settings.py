"""The bank and the study options that a list of events may bring with it."""

from collections.abc import Iterable, Mapping
from typing import Any

import pandas as pd

from qeevents.base.errors import UsageError, choose
from qeevents.base.notes import Note
from qeevents.estimation.method import MODELS, parse_window
from qeevents.events.banks import KNOWN_BANKS, bank_named
from qeevents.events.listing import SETTINGS_COLUMN
from qeevents.events.notes import bank_not_known, setting_not_used, settings_differ
from qeevents.events.yaml_files import SETTING_KEYS

_SWITCHES = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


def bank_and_settings(
    about: Mapping[str, object], source: str
) -> tuple[str, dict[str, Any], list[Note]]:
    """Check what a source says of all its events. A value that we cannot use may be a remark."""
    checked, notes = {}, []
    for key, value in about.items():
        try:
            if value is not None:
                checked[key] = _checked(choose(key, ("bank", *SETTING_KEYS), "setting"), value)
        except UsageError as error:
            notes.append(setting_not_used(source, key, str(error)))
    bank = checked.pop("bank", "")
    if bank and bank not in KNOWN_BANKS:
        notes.append(bank_not_known(source, bank, KNOWN_BANKS))
    return bank, checked, notes


def with_settings_column(table: pd.DataFrame, settings: Mapping[str, Any]) -> pd.DataFrame:
    """Write settings into every row that has none, so that no format or join can lose them."""
    if not settings:
        return table
    text = " ".join(f"{key}={str(value).lower()}" for key, value in settings.items())
    cells: Iterable[str] = table.get(SETTINGS_COLUMN, [""] * len(table))
    return table.assign(**{SETTINGS_COLUMN: [cell or text for cell in cells]})


def settings_in(table: pd.DataFrame) -> tuple[dict[str, Any], list[Note]]:
    """Return the settings on which all the events agree. Joined lists may bring different ones."""
    brought, notes = [], []
    for cell in dict.fromkeys(table.get(SETTINGS_COLUMN, [""])):
        written = dict(word.partition("=")[::2] for word in str(cell).split())
        _, settings, faults = bank_and_settings(written, f"The column {SETTINGS_COLUMN}")
        brought.append(settings)
        notes += faults
    shared = {
        key: value
        for key, value in brought[0].items()
        if all(other.get(key) == value for other in brought)
    }
    if disputed := dict.fromkeys(key for each in brought for key in each if key not in shared):
        notes.append(settings_differ(list(disputed)))
    return shared, notes


def _checked(key: str, value: object) -> Any:
    if key == "window":
        return str(parse_window(value))
    if key == "model":
        return choose(str(value), MODELS, "model")
    if key != "bank":
        if str(value).lower() not in _SWITCHES:
            raise UsageError(f"{value!r} is neither true nor false. Write one of those.")
        return _SWITCHES[str(value).lower()]
    if not isinstance(value, str):
        raise UsageError(f"Write one name, such as {', '.join(KNOWN_BANKS)}.")
    return bank_named(value)
