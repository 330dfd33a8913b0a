"""How fast to unwind QE, after Karadi and Nakov, "Optimal Exit from QE" (draft of June 2019).

A quarterly New Keynesian economy, nonlinear and under perfect foresight, in which a loss of bank
equity makes a leverage limit bind and the central bank relieves it by holding long bonds.

`calibration` and `equations` are the model. `simulator` solves it under a given policy, `planner`
finds the best one, and `solution` refuses any path that breaks it. `scenario` says what to solve,
`experiments` does so, and `measures` puts the answer in reported units.
"""
