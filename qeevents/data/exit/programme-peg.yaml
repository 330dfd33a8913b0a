title: The programme, with the rate pegged at first
policy: programme
peg: 4
