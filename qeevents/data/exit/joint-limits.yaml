title: The rate and QE together, under limits on holdings
policy: joint
lowest: -100
cases:
  - {label: Free}
  - {label: Never negative, lowest: 0}
  - {label: Cap 5%, cap: 5}
