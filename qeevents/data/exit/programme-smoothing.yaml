# Picked from 18 trials for coming near the paper's figures. A lead, not the paper's calibration.
title: The programme, under a Taylor rule with smoothing
policy: programme
shock: -0.2
rho_i: 0.93
kappa_pi: 2.74
kappa_y: 0.03
