"""`pool`: the mean effect across events or countries, and tests of it."""
