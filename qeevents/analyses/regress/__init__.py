"""`regress`: how each channel responds to measured surprises, across events."""
