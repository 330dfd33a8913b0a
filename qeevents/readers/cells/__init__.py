"""The fourth stage of a load: the text of cells becomes dates, times and numbers.

The earlier stages use it too, to ask whether a cell looks like a date or a number.
"""
