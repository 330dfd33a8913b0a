# A balance-sheet scenario for `qeevents shadow`.
#
# The programmes, their first months and the form of the rules follow Ajevskis (2016). Every
# holding, maturity and GDP figure is SYNTHETIC. Put in your own, then delete the next line.
synthetic: true

expectations: by-launch  # or full-foresight

# Nominal GDP in EUR bn, as `annual` or `quarterly` figures. Months between them are
# interpolated. After the last, each rate of growth (percent a year) holds from its month.
gdp:
  quarterly: {2009-06: 2250, 2011-06: 2400, 2013-06: 2450, 2015-06: 2550}
  growth: {2015-07: 2.5, 2017-01: 3.0, 2020-01: 1.5}

# Month-end holdings in EUR bn and mean maturities in years; months between are interpolated.
# In place of both, `file: holdings.csv` reads the columns month, holdings_bn and
# mean_maturity_years. `ageing: true` shortens the maturity as the holdings run down.
programmes:
  LTRO:
    holdings:
      {2009-07: 600, 2010-12: 300, 2011-11: 350, 2012-03: 1000, 2013-01: 950, 2014-08: 400,
       2015-03: 120, 2015-09: 100}
    maturity: {2009-07: 0.7, 2010-07: 0.2, 2011-11: 0.2, 2012-03: 2.8, 2015-01: 0.2}
  CBPP:
    holdings: {2009-07: 5, 2010-06: 55, 2011-06: 55, 2015-09: 20}
    maturity: 4
  SMP:
    holdings: {2010-05: 30, 2011-07: 80, 2012-02: 200, 2015-09: 120}
    maturity: 4.5
  CBPP2:
    holdings: {2011-11: 2, 2012-10: 15, 2015-09: 9}
    maturity: 4.5
  TLTRO:
    holdings: {2014-09: 80, 2014-12: 200, 2015-06: 360, 2015-09: 360}
    maturity: {2014-09: 4, 2018-09: 0}
  CBPP3:
    holdings: {2014-10: 5, 2015-02: 50, 2015-09: 120}
    maturity: 6
  ABSPP:
    holdings: {2014-11: 0.5, 2015-02: 3, 2015-09: 17}
    maturity: 20
  PSPP:
    holdings: {2015-03: 48, 2015-09: 336}
    maturity: 8

# Holdings stay level after their last month unless a rule moves them. Rules apply in order.
rules:
  - {rule: past-pace, programmes: [CBPP, CBPP2, SMP], months: 12}
  - rule: lend
    programme: TLTRO
    amounts: {2015-10: 20, 2015-12: 20, 2016-03: 20}
    instead_of: LTRO
  - {rule: lend, programme: TLTRO, amounts: {2016-06: 60}}
  - {rule: repay, programme: TLTRO, month: 2016-09, share: 0.3}
  - {rule: repay, programme: TLTRO, month: 2018-09, share: 1}
  - {rule: run-down, programmes: [LTRO], after: 2016-03, until: 2016-09, level: 50}
  - rule: buy
    programmes: [CBPP3, ABSPP, PSPP]
    monthly: 60
    until: 2016-09
    shares_as_in: [2015-03, 2015-06]
  - {rule: run-down, programmes: [CBPP3, ABSPP], after: 2016-09, times_maturity: 1}
  - {rule: run-down, programmes: [PSPP], after: 2016-09, until: 2025-09}
