"""The report: one HTML page with an explorer."""
