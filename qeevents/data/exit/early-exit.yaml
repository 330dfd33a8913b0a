title: Leaving too fast brings the recession back
policy: fading
against_optimum: true
cases:
  - {label: As banks recover}
  - {label: Sell all after 5 years, stop: 20}
  - {label: Shed 10% a quarter, decay: 0.9}
