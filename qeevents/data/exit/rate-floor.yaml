title: No QE, and a rate that cannot fall freely
policy: none
cases:
  - {label: Taylor rule}
  - {label: Floor at 1.78%, i_floor: 1.00446}
  - {label: Pegged for 4 quarters, peg: 4}
