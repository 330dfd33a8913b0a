"""Find series whose dates are misaligned, by a day or by some hours. Nothing is ever moved.

`comparisons` pairs each series with reference series. `leads` finds the days on which one of a pair
lags the other. `attribution` decides which of the two is misdated, and `faults` gives the result.
"""
