title: Optimal QE under a tight cap and a raised rate floor
policy: optimal
cap: 5
cases:
  - {label: Floor at zero}
  - {label: Floor at 1.92%, i_floor: 1.0048}
