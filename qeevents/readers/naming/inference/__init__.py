"""Infer a series' name from ordinary words: headings, titles, sheets, key columns and file names.

`vocabulary` lists the words, and `meaning` reads one text. `evidence` weighs all the texts around a
column, and `resolution` makes a name of them. `selection` keeps only the names that the
neighbouring columns do not contradict.
"""
