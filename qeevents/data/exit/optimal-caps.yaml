title: Optimal QE under a cap on holdings
policy: optimal
cases:
  - {label: Uncapped}
  - {label: Cap 15%, cap: 15}
  - {label: Cap 14%, cap: 14}
