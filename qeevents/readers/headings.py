"""Headings that several readers know."""

DATE_HEADINGS = (
    "date",
    "dates",
    "exchange date",
    "observation date",
    "time period",
    "timestamp",
    "datetime",
    "reference date",
    "reference period",
    "periodo de referencia",
    "data",
    "datum",
    "fecha",
    "day",
)
