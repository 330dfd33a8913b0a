title: The programme, under other calibrations
policy: programme
cases:
  - {label: Baseline}
  - {label: rho_i 0.8, rho_i: 0.8}
  - {label: "rho_i 0.8, kappa_y 0", rho_i: 0.8, kappa_y: 0}
  - {label: kappa 1, kappa: 1}
  - {label: kappa 0.00009, kappa: 0.00009}
  - {label: Nominal bond, nominal_bond: true}
  - {label: Headroom 0.0015, headroom: 0.0015}
