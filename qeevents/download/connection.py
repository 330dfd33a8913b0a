"""The user's options for reaching the providers, and the parts of a web address."""

import os
from dataclasses import dataclass, field
from typing import Self
from urllib.parse import unquote_to_bytes, urlsplit

from qeevents.base.arguments import given_or, whole_number
from qeevents.base.caller import option
from qeevents.base.errors import UsageError

BASE_URL_VARIABLE = "QEEVENTS_BASE_URL"
DEFAULT_TIMEOUT = 60.0
DEFAULT_RETRIES = 3

_MOST_TIMEOUT = 3600
_MOST_RETRIES = 10
_TIMEOUTS_IN_DEADLINE = 5


@dataclass(frozen=True)
class Connection:
    """Time limits and retries. `origin`, if set, replaces the address of every provider."""

    timeout: float
    retries: int
    origin: str | None = None
    credentials: tuple[bytes, bytes] | None = field(default=None, repr=False)

    @classmethod
    def parse(cls, base_url: str | None, timeout: float | None, retries: int | None) -> Self:
        timeout = given_or("timeout", timeout, DEFAULT_TIMEOUT)
        if not 0 < timeout <= _MOST_TIMEOUT:
            raise UsageError(
                f"{option('timeout')} is {timeout!r}. "
                f"Give seconds, above 0 and at most {_MOST_TIMEOUT}."
            )
        retries = DEFAULT_RETRIES if retries is None else retries
        retries = whole_number(option("retries"), retries, 0, _MOST_RETRIES)
        # An empty address is refused: a script's unset variable must not mean "go live".
        if base_url is not None:
            return cls(timeout, retries, *_base(base_url, option("base_url")))
        if from_environment := os.environ.get(BASE_URL_VARIABLE):
            return cls(timeout, retries, *_base(from_environment, BASE_URL_VARIABLE))
        return cls(timeout, retries)

    def origin_for(self, home: str) -> str:
        return self.origin or home

    @property
    def deadline(self) -> float:
        """Seconds for one whole reply; `timeout` bounds only each silence within it."""
        return self.timeout * _TIMEOUTS_IN_DEADLINE


def _base(address: str, given_by: str) -> tuple[str, tuple[bytes, bytes] | None]:
    address = str(address).strip()
    origin = origin_of(address)
    if not origin or target_of(address) != "/" or "#" in address:
        # The address is not quoted, since there is no telling which part of it is a password.
        raise UsageError(
            f"{given_by} must be a scheme and a host with no path, like https://mirror:8443. "
            "Percent-encode any special characters in a user name or password."
        )
    parts = urlsplit(address)
    if parts.username is None:
        return origin, None
    user, password = (os.fsencode(text or "") for text in (parts.username, parts.password))
    return origin, (unquote_to_bytes(user), unquote_to_bytes(password))


_DEFAULT_PORTS = {"http": 80, "https": 443}


def origin_of(address: str) -> str | None:
    """Return scheme, host and port in one spelling and without credentials; None if unfit."""
    try:
        parts = urlsplit(address)
        host, port = parts.hostname, parts.port
    except ValueError:
        return None
    if parts.scheme not in _DEFAULT_PORTS or not host or port == 0:
        return None
    if not all(letter.isalnum() or letter in ".-_:" for letter in host):
        return None
    host = f"[{host}]" if ":" in host else host
    suffix = "" if port in (None, _DEFAULT_PORTS[parts.scheme]) else f":{port}"
    return f"{parts.scheme}://{host}{suffix}"


def target_of(address: str) -> str:
    """Return the path and query. They start with a slash, so they cannot lengthen a host."""
    parts = urlsplit(address)
    return (parts.path or "/") + (f"?{parts.query}" if parts.query else "")
