# The PSPP and the PEPP from October 2026, running off as the ECB expects. To try a new programme,
# add `rules: {monthly_bn: 20}`. Debt, rules and the PEPP's countries are those of august-2026.
#
# All figures are in EUR bn, and are model-transcribed from the ECB's files: the PSPP's holdings at
# cost at the end of September from PSPP_breakdown_history.csv, and expected redemptions from
# APP_redemptions_history.csv and PEPP_redemptions_history.csv, as estimated at the end of 2025.
title: PSPP and PEPP from October 2026
based_on: august-2026
start: 2026-10

programmes:
  pspp:
    amortised_bn: 199.1       # cumulative net purchases less amortised holdings, in August
    redemptions_bn: {
      2026-10: 18.215, 2026-11: 28.397, 2026-12: 7.420, 2027-01: 13.473,
      2027-02: 23.270, 2027-03: 8.239, 2027-04: 27.014, 2027-05: 22.109,
      2027-06: 16.903, 2027-07: 29.798, 2027-08: 13.389, 2027-09: 10.251,
      2027-10: 24.924, 2027-11: 21.127, 2027-12: 2.949
    }
  pepp:
    amortised_bn: 74
    redemptions_bn: {         # September carries the holdings of August forward
      2026-09: 6.723, 2026-10: 10.557, 2026-11: 15.543, 2026-12: 5.670,
      2027-01: 7.513, 2027-02: 18.171, 2027-03: 4.014, 2027-04: 20.061,
      2027-05: 12.210, 2027-06: 8.933, 2027-07: 14.791, 2027-08: 10.142,
      2027-09: 8.962, 2027-10: 19.364, 2027-11: 13.390, 2027-12: 4.158
    }

issuers:
  DE: {pspp: {bn: 431.93, maturity_years: 6.53}}
  FR: {pspp: {bn: 359.63, maturity_years: 5.96}}
  IT: {pspp: {bn: 277.96, maturity_years: 7.40}}
  ES: {pspp: {bn: 225.45, maturity_years: 6.95}}
  NL: {pspp: {bn: 96.59, maturity_years: 6.88}}
  BE: {pspp: {bn: 69.90, maturity_years: 5.94}}
  AT: {pspp: {bn: 55.02, maturity_years: 6.57}}
  PT: {pspp: {bn: 41.81, maturity_years: 6.18}}
  IE: {pspp: {bn: 32.44, maturity_years: 7.20}}
  FI: {pspp: {bn: 31.82, maturity_years: 7.22}}
  SK: {pspp: {bn: 13.60, maturity_years: 7.09}}
  SI: {pspp: {bn: 9.23, maturity_years: 7.40}}
  LT: {pspp: {bn: 4.27, maturity_years: 9.87}}
  LU: {pspp: {bn: 3.40, maturity_years: 3.50}}
  LV: {pspp: {bn: 3.07, maturity_years: 7.17}}
  CY: {pspp: {bn: 3.04, maturity_years: 8.17}}
  MT: {pspp: {bn: 1.32, maturity_years: 8.26}}
  EE: {pspp: {bn: 0.60, maturity_years: 4.20}}
  SUPRA:
    pspp: {bn: 194.93, maturity_years: 8.27}
    pepp: {bn: 136.7, maturity_years: 8.28, as_of: 2026-08}

assumed:
  Run-off:
    input: holdings
    why: >-
      The ECB publishes redemptions only in total, and here until December 2027. By country, and
      after that month, the share left after t years is taken to be (1 - t / 4W)^3, with W the mean
      maturity. The shipped figures are model-transcribed.
  Amortised premiums:
    input: holdings
    why: Only each programme's total is published. It is shared in proportion to holdings.
  Supranationals in the PEPP:
    input: holdings
    issuers: [SUPRA]
    why: >-
      Their amount is the PEPP's public-sector total less its countries, and their maturity is that
      of the PSPP's supranationals.
  Prices:
    input: price
    why: Bonds trade at par, and holdings at amortised cost count as if that were their face value.
