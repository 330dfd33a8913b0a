"""A shadow-rate model of the yield curve with balance-sheet factors.

After V. Ajevskis (2016), Latvijas Banka Working Paper 2/2016. A period is a month, and rates,
factors and volatilities are in percent a year. In array shapes, `sets` counts the parameter sets
or days that are handled at once, `n` is the longest maturity in months, and J counts maturities.
"""
