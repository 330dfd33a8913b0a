"""Advice for a failed download. Unlike a file, a reply cannot be edited or given a unit."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from qeevents.base.caller import either, option
from qeevents.base.errors import DataError, TableError


def load_command() -> str:
    return either("`qeevents load`", "`qeevents.load`")


def by_hand() -> str:
    return f"If this persists, save the data from the provider's site and use {load_command()}."


def span_options() -> str:
    return f"{option('start')} and {option('end')}"


@dataclass(frozen=True)
class Advice:
    """The remedies for one request.

    `loadable` says that its reply holds quotes, `dated` that it names a span, and `divisible`
    that it could name a shorter one.
    """

    address: str
    loadable: bool = False
    dated: bool = False
    divisible: bool = False

    @property
    def in_a_browser(self) -> str:
        then = f" and use {load_command()}" if self.loadable else ""
        return f"open {self.address} in a browser, save the file{then}."

    @property
    def by_hand(self) -> str:
        return f"If this persists, {self.in_a_browser}"

    @property
    def ask_for_less(self) -> str:
        return f"Ask for less with {span_options()}." if self.divisible else self.by_hand

    def for_status(self, status: int) -> str:
        dates = f": check {span_options()}" if self.dated else ""
        remedies = {
            400: f"It rejected the request{dates}. {self.by_hand}",
            401: "It wants a user name and password: check those in the base address.",
            403: f"It refuses access from here: try again later. {self.by_hand}",
            404: f"It has nothing at that address: check any base address. {self.by_hand}",
            406: f"It does not offer the format that we read. {self.by_hand}",
            407: (
                "The proxy wants a user name and password: check those in HTTPS_PROXY or "
                "HTTP_PROXY."
            ),
            429: "It is limiting requests: wait some minutes and try again.",
        }
        return remedies.get(status, f"Try again later. {self.by_hand}")


@contextmanager
def reading_a_reply() -> Iterator[None]:
    """Replace the readers' remedy, which is meant for a file, with one that suits a download."""
    try:
        yield
    except TableError as error:
        raise DataError(f"{error.finding} {by_hand()}") from None
