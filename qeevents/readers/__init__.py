"""Files, frames and providers' replies become quotes.

`loading` finds the files, `stages` takes each one through the four stages, and `collector` joins
the results. The stages are `formats`, `layouts`, `naming` and `cells`. The package `series` then
builds each series from its cells, with its unit, shifts and rolls.
"""
