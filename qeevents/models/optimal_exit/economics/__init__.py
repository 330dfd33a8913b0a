"""The model itself: it reads no file and shows nothing.

`calibration` and `equations` are the model. `simulator` solves it under a given policy, `planner`
finds the best one, and `solution` rejects any path that violates the model. `scenario` says what to
solve, `experiments` solves it, and `measures` converts the answer to the reported units.
"""
