title: Gains from QE, by the size of the shock
policy: fading
sizes: [10]
# Holdings of 10% of GDP just offset a shock of -0.0746.
shocks: [0, -0.02, -0.05, -0.0746, -0.1, -0.15, -0.2, -0.3, -0.4]
