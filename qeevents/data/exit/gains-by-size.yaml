title: Gains from QE, by the size of the programme
policy: fading
sizes: [0, 2, 5, 8, 10, 11, 12, 13, 14, 15, 16]
