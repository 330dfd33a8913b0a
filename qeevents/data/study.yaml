# A whole study: `qeevents run` makes all of it. Paths start at this file's folder.

# Your exports: a folder, a file, a pattern such as exports/*.csv, a store, or a list of those.
# The sample is synthetic, and its figures describe no real market.
data: sample_data

# An events file; a set such as qe-qt, smp-omt or meetings; or a programme such as PEPP.
events: events.yaml

# Lists, or `all`.
countries: [PT]
maturities: [5y]

# How to read the exports, where they leave doubt: any keyword of `qeevents.load`.
load:
  # names: {My 5y: yield.PT.5y}
  # units: percent
  # date_order: dmy

# Any option of `qeevents abnormal --help`, with _ for -.
settings:
  # window: "0:2"
  # risk_free: yield.AAA
  # dummy: fit-only
  # adjust: holm
  # stars: placebo

# Each analysis may have options of its own, and its own settings.
make:
  - abnormal
  - decompose
  - report
  # - check
  # - explain: {day: 2020-06-04}
  # - sensitivity: {grid: {gap: [2, 5, 20]}}
  # - persistence: {after: 20}
  # - pool
  # - regress: {events: sample_data/synthetic_surprises.yaml, on: [guidance, qe]}
  # - compare

tables: [txt, csv, tex]  # or md, json, xlsx
figures: [png]           # or svg, pdf; [] for none
results: results
