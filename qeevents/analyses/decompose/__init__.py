"""`decompose`: the daily level of each channel."""
