"""Series' names from what people write: headings, titles, sheets, key columns and files' names.

`meaning` reads one text, `resolution` gathers a column's texts into a name, and `selection` keeps
only the names that the values and the neighbouring columns bear out.
"""
