title: The rate and QE together, after a deeper loss
policy: joint
shock: -0.3
lowest: -100
cases:
  - {label: Uncapped}
  - {label: Cap 25%, cap: 25}
