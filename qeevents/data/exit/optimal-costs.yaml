title: Optimal QE at three costs
policy: optimal
cases:
  - {label: tau 1e-9, tau: 1e-9}
  - {label: tau 1e-6, tau: 1e-6}
  - {label: tau 1e-5, tau: 1e-5}
