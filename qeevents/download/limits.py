"""Limits on what a provider may send or ask for, set well above real use."""

from qeevents.readers.formats.limits import MEBIBYTE

REPLY_BYTES = 128 * MEBIBYTE
"""Both as sent and once decompressed."""
PAGES = 100
REDIRECTS = 5
RETRY_AFTER_SECONDS = 120
