title: Holdings that lean against the credit spread
policy: spread
cases:
  - {label: kappa_R 10, kappa_R: 10}
  - {label: kappa_R 100, kappa_R: 100}
  - {label: kappa_R 1e3, kappa_R: 1e3}
  - {label: kappa_R 1e4, kappa_R: 1e4}
  - {label: kappa_R 1e5, kappa_R: 1e5}
