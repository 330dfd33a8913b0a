title: Costless QE offsets the loss in full (Proposition 1)
policy: optimal
tau: 0
