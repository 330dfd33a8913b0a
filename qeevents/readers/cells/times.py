"""Read times of day, and the names of time zones.

Events and quotes both use this table of zones.
"""

import re
from contextlib import suppress
from datetime import UTC, time, timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo

# People write CET and EST all year round, so a name stands for a place's clock.
_ZONE_NAMES = {
    "Europe/Berlin": "cet cest mez mesz frankfurt berlin brussels paris rome madrid",
    "Europe/London": "bst london",
    "Europe/Lisbon": "wet west lisbon",
    "Europe/Athens": "eet eest athens",
    "America/New_York": "et est edt eastern new_york washington",
    "Asia/Tokyo": "jst tokyo",
}
_ZONES = {name: zone for zone, names in _ZONE_NAMES.items() for name in names.split()}
_OFFSET = re.compile(r"(?i)(?:utc|gmt)? ?([+-])([01]?\d):?([0-5]\d)?")
_TIME = re.compile(
    r"(?i)(?P<hour>\d\d?)(?:[:.h](?P<minute>\d\d)(?::\d\d(?:[.,]\d+)?)?)?"
    r" *(?:(?P<half>[ap])\.?m\b\.?)? *(?P<zone>.*)"
)
_AFTER_A_DATE = re.compile(
    r"(?i)(.{6,40}?)(?:(?<=\d)t|,? +(?:at +)?)(\d\d?(?:[:h]\d\d| ?[ap]\.?m).*)"
)
_SERIAL = re.compile(r"(\d{5})[.,](\d+)")


def split_stamp(text: str) -> tuple[str, str]:
    """Split `2020-03-18 23:45 CET`, or a spreadsheet's 43908.99, into its day and its time."""
    if serial := _SERIAL.fullmatch(text):
        minutes = min(round(float(f"0.{serial[2]}") * 24 * 60), 24 * 60 - 1)
        return serial[1], f"{minutes // 60}:{minutes % 60:02}"
    match = _AFTER_A_DATE.fullmatch(text)
    return (match[1], match[2]) if match else (text, "")


def read_time(text: str, zone: str = "") -> time | None:
    """Read 13:45, 13h45, 2.15 pm or 14:00 ET. `zone` is for a time that names none."""
    match = _TIME.fullmatch(text)
    if not match or not (match["half"] or re.match(r"\d+[:hH]\d\d", text)):
        return None
    hour, minute = int(match["hour"]), int(match["minute"] or 0)
    if match["half"] and hour <= 12:
        hour = hour % 12 + 12 * (match["half"].lower() == "p")
    named = match["zone"] or zone
    clock = read_zone(named) if named else None
    if hour > 23 or minute > 59 or (named and clock is None):
        return None
    return time(hour, minute, tzinfo=clock)


def read_zone(text: str) -> tzinfo | None:
    name = text.strip("() ")
    if name.lower() in ("z", "utc", "gmt"):
        return UTC
    if offset := _OFFSET.fullmatch(name):
        ahead = timedelta(hours=int(offset[2]), minutes=int(offset[3] or 0))
        return timezone(ahead if offset[1] == "+" else -ahead)
    name = _ZONES.get(name.lower().removesuffix(" time").replace(" ", "_"), name)
    if re.fullmatch(r"[A-Za-z_]{1,20}(?:/[A-Za-z_-]{1,20}){1,2}", name):
        with suppress(LookupError, ValueError, OSError):
            return ZoneInfo(name)
    return None
