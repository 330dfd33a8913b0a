"""The third stage of a load: decide which series each column holds.

A name that the user gives comes first, then a known ticker, and then a name that is inferred from
the words around the column. `choice` applies them in that order.
"""
