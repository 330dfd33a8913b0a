"""Series names, units, the calendar, the store and quality checks."""
